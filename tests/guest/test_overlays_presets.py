# SPDX-License-Identifier: GPL-2.0
"""The overlays' graphic chips and modules, each on its simulated chip."""

import re
import time
import unittest
from pathlib import Path

from support.guest import pi
from support.guest.presets import PRESETS
from support.guest.system import modprobe, shell, write

KERNELS = '6.12',

# Parameter: the name of the simulated chip, and of the driver's
CHIPS = {'st7565r': 'st7565r', 'st7567': 'st7567a', 'uc1701': 'uc1701x',
         'nt7534': 'nt7534'}
TRACING = Path('/sys/kernel/tracing')


def stage(machine):
    pi.stage(machine)
    machine.add_kernel_modules('leds/leds-is31fl32xx.c', 'ledtrig-default-on')


def board(line, chip, pins=None, **options):
    return pi.PiBoard(line, pins, {'sim,chip': CHIPS[chip]}, **options)


def module(name, *settings, **options):
    preset = PRESETS[name]
    return board(','.join(['splc501c-spi', name, *settings]), preset.chip,
                 {'a0': preset.pin_a0, 'reset': preset.pin_reset}, **options)


class Chips(unittest.TestCase):
    BOARDS = [(board(f'splc501c-{bus},{chip}', chip), CHIPS[chip])
              for chip in CHIPS for bus in ('spi', '8080', '6800')]

    def test_each_draws_on_every_bus(self):
        pixels = {(0, 0), (131, 0), (66, 33), (0, 64), (131, 64)}
        for chosen, name in self.BOARDS:
            with self.subTest(chosen.line), chosen.running() as display, \
                    display.open() as framebuffer:
                framebuffer.draw(pixels)
                self.assertEqual((display.get('chip'), display.dots()),
                                 (name, pixels))


class Presets(unittest.TestCase):
    BOARDS = {name: module(name) for name in PRESETS}
    OVERRIDDEN = module('mini12864', 'mirror_y=off', 'mirror_x', 'contrast=9',
                        'speed=33000000')

    def test_each_sets_its_chip_up_as_the_makers_code_does(self):
        """All of that code starts at line 0, and draws from column 0 on."""
        for name, preset in PRESETS.items():
            with self.subTest(name), self.BOARDS[name].running() as display, \
                    display.open() as framebuffer:
                self.assertEqual(framebuffer.variable[:2],
                                 (preset.width, preset.height))
                pixels = {(0, 0), (1, 9),
                          (preset.width - 1, preset.height - 1)}
                framebuffer.draw(pixels)
                self.assertEqual(display.dots(), {
                    (131 - x if preset.mirror_x else x,
                     63 - y if preset.mirror_y else y) for x, y in pixels})
                state = display.state
                self.assertEqual(
                    (display.get('chip'), state.adc_reverse, state.com_reverse,
                     state.start_line, state.bias, state.ratio, state.volume,
                     state.power_control, state.max_speed_hz),
                    (CHIPS[preset.chip], preset.mirror_x, preset.mirror_y, 0,
                     preset.bias, preset.ratio, preset.contrast, 7, 4000000))

    def test_later_parameters_override_it(self):
        with self.OVERRIDDEN.running() as display:
            state = display.state
            self.assertEqual((state.adc_reverse, state.com_reverse,
                              state.volume, state.max_speed_hz),
                             (True, False, 9, 33000000))


class GfxHatLight(unittest.TestCase):
    """The SN3218 is not simulated; the test reads what is written to it."""

    HAT = module('gfxhat', modules=['leds-is31fl32xx'], i2c_listener=0x54)
    # Its registers
    RUNNING, FIRST_PWM, FIRST_ENABLE, UPDATE = 0x00, 0x01, 0x13, 0x16

    def setUp(self):
        modprobe('ledtrig-default-on')
        shell(f'mount -t tracefs none {TRACING}')
        self.addCleanup(shell, f'umount {TRACING}')
        (TRACING / 'trace').write_text('')
        write(TRACING / 'events/smbus/smbus_write/enable', 1)
        self.addCleanup(write, TRACING / 'events/smbus/smbus_write/enable', 0)

    def outputs(self):
        """Return the level of each of the 18 outputs, as last latched."""
        time.sleep(0.5)
        registers, latched = [0] * 0x18, None
        for number, value in re.findall(r'a=054 .* c=(\w+) .*\[(\w+)\]',
                                        (TRACING / 'trace').read_text()):
            registers[int(number, 16)] = int(value, 16)
            if int(number, 16) == self.UPDATE:
                latched = list(registers)
        return [latched[self.FIRST_PWM + output] * registers[self.RUNNING] *
                (latched[self.FIRST_ENABLE + output // 6] >> output % 6 & 1)
                for output in range(18)]

    def test_it_comes_on_and_each_colour_of_each_zone_can_be_set(self):
        with self.HAT.running():
            self.assertEqual(self.outputs(), [255] * 18)
            for zone in range(1, 7):
                for step, colour in enumerate(('red', 'green', 'blue')):
                    write(f'/sys/class/leds/{colour}:backlight-{zone}/'
                          'brightness', zone * 10 + step)
            # The order of zones and colours is that of Pimoroni's library.
            self.assertEqual(self.outputs(),
                             [zone * 10 + step for zone in (3, 2, 1, 6, 5, 4)
                              for step in (2, 1, 0)])

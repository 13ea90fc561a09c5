# SPDX-License-Identifier: GPL-2.0
"""The five I2C boards, each through the kernel's driver for its expander."""

import time
import unittest
from pathlib import Path

from support.guest.pi import PiBoard, stage  # noqa: F401

KERNELS = '6.12', 'newest'

TEXT = ['Hello, Pi', '0123456789ABCDEF']
LEDS = Path('/sys/class/leds')


def ports(*pins):
    """Return a board's whole wiring, given the pin on each port in turn."""
    return {'rw': None, 'backlight': None,
            **{pin: port for port, pin in enumerate(pins) if pin}}


DATA = 'd4', 'd5', 'd6', 'd7'
COMMON = ports('rs', 'rw', 'e', 'backlight', *DATA)
MJKDZ = ports(*DATA, 'e', 'rw', 'rs', 'backlight')
LCDXIO = ports(*DATA, 'rs', 'rw', 'e', 'backlight')
ADAFRUIT = ports('', 'rs', 'e', *DATA, 'backlight')
PLATE = ports(*[''] * 6, 'red', 'green', 'blue', *DATA[::-1], 'e', 'rw', 'rs')


def at(address):
    return {'sim,address': address}


def plate(*settings):
    return PiBoard(','.join(['splc780d-mcp23017', *settings]), PLATE,
                   modules=['leds-gpio'], front=at(0x20))


class Boards(unittest.TestCase):
    # Each with the expander's driver, and the level that lights the backlight
    BOARDS = [
        (PiBoard(line, wiring, front=at(address)), driver, lit)
        for line, wiring, address, driver, lit in (
            ('splc780d-i2c', COMMON, 0x27, 'pcf857x', True),
            ('splc780d-i2c,addr=0x3f', COMMON, 0x3f, 'pcf857x', True),
            ('splc780d-i2c,mjkdz', MJKDZ, 0x20, 'pcf857x', False),
            ('splc780d-i2c,lcdxio', LCDXIO, 0x20, 'pcf857x', False),
            ('splc780d-mcp23008', ADAFRUIT, 0x20, 'mcp230xx', True),
            ('splc780d-mcp23008,addr=0x27', ADAFRUIT, 0x27, 'mcp230xx', True))]

    def test_each_shows_text_and_switches_its_light(self):
        for board, driver, lit in self.BOARDS:
            with self.subTest(board.line), board.running() as display:
                self.assertEqual(display.device.name,
                                 f'{board.name}:{board.overlay}')
                self.assertTrue(list(Path('/sys/bus/i2c/drivers', driver).glob(
                    f'*-{board.front["sim,address"]:04x}')))
                self.assertEqual(display.state.backlight, lit)
                self.assertEqual(display.show('\f' + '\n'.join(TEXT)), TEXT)
                display.set('backlight', 'off')
                self.assertEqual(display.settle().backlight, not lit)


class Plate(unittest.TestCase):
    PLAIN = plate()
    GREEN = plate('pin_bl=7', 'backlight_timeout_ms=2000')
    ALL_LEDS = plate('pin_bl=5', 'red', 'blue')

    def check_lit(self, display, *colours):
        state = display.settle()
        self.assertEqual(tuple(colour for colour in ('red', 'green', 'blue')
                               if getattr(state, colour)), colours)

    def switch(self, colour, level):
        (LEDS / f'{colour}:backlight/brightness').write_text(str(level))

    def test_it_shows_text_while_each_colour_is_switched(self):
        with self.PLAIN.running() as display:
            self.assertEqual(display.device.name,
                             f'{self.PLAIN.name}:splc780d-mcp23017')
            self.check_lit(display, 'red')
            display.set('text', '\n'.join(TEXT))
            self.switch('green', 1)
            self.check_lit(display, 'red', 'green')
            self.switch('blue', 1)
            display.set('backlight', 'off')
            self.check_lit(display, 'green', 'blue')
            self.switch('green', 0)
            self.check_lit(display, 'blue')
            self.assertEqual(display.rows(), TEXT)

    def test_another_colour_can_be_the_backlight(self):
        with self.GREEN.running() as display:
            display.set('text', 'awake')
            self.check_lit(display, 'green')
            self.switch('red', 1)
            time.sleep(2.5)
            self.check_lit(display, 'red')

    def test_all_three_can_be_leds_and_start_lit(self):
        with self.ALL_LEDS.running() as display:
            self.check_lit(display, 'red', 'blue')
            self.switch('red', 0)
            self.switch('green', 1)
            self.check_lit(display, 'green', 'blue')

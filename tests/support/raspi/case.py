# SPDX-License-Identifier: GPL-2.0
"""The tests that each of QEMU's Pi machines has to pass."""

import random

from . import machine, trace

DEFAULT_PINS = {'rs': 20, 'e': 21, 'd4': 6, 'd5': 13, 'd6': 19, 'd7': 26}
OTHER_PINS = {'rs': 23, 'e': 16, 'd4': 17, 'd5': 27, 'd6': 22, 'd7': 5}
BACKPACK_PORTS = {'rs': 0, 'e': 2, 'd4': 4, 'd5': 5, 'd6': 6, 'd7': 7}
A0, CHIP_SELECT = 24, 8

CONFIG = ('splc780d',
          'splc780d,node_name=splc780d-door,charlcd=off,pin_rs=23,pin_en=16,'
          'pin_d4=17,pin_d5=27,pin_d6=22,pin_d7=5',
          'splc780d-i2c,charlcd=off', 'splc501c-spi')

SCRIPT = r'''
sleep 1
echo hello >/dev/lcd
cd /sys/bus/platform/drivers/splc780d
printf 'Second\ndisplay' >splc780d-door/text
printf 'Behind a\nbackpack' | tee *i2c*/text
show </picture
echo "line length $(cat /sys/class/graphics/fb0/stride), on $(uname -m)"
'''

WIDTH, HEIGHT, LINE_LENGTH = 132, 65, 20


class PiTests:
    """Mix this into a TestCase that has MODEL and ARCHITECTURE."""

    @classmethod
    def setUpClass(cls):
        generator = random.Random(1)
        cls.dark = {(x, y) for y in range(HEIGHT) for x in range(WIDTH)
                    if generator.random() < 0.5}
        picture = b''.join(
            sum(1 << x for x in range(WIDTH) if (x, y) in cls.dark)
            .to_bytes(LINE_LENGTH, 'little') for y in range(HEIGHT))
        cls.console, cls.trace = machine.boot(cls.MODEL, CONFIG, SCRIPT,
                                              {'picture': picture})

    def test_it_runs_without_a_warning(self):
        self.assertIn(f'line length {LINE_LENGTH}, on {self.ARCHITECTURE}',
                      self.console)
        self.assertNotRegex(self.console, 'WARNING:|BUG:|update failed')

    def test_dev_lcd_reaches_the_default_pins(self):
        self.assertEqual(
            trace.text(trace.gpio_levels(self.trace), DEFAULT_PINS),
            ['hello', ''], self.console)

    def test_a_second_copy_of_the_overlay_drives_a_second_display(self):
        self.assertEqual(
            trace.text(trace.gpio_levels(self.trace), OTHER_PINS),
            ['Second', 'display'], self.console)

    def test_text_reaches_a_backpack(self):
        self.assertEqual(
            trace.text(trace.expander_levels(self.trace, 0x27),
                       BACKPACK_PORTS), ['Behind a', 'backpack'], self.console)

    def test_a_picture_in_a_mapping_goes_out_on_spi(self):
        self.assertEqual(trace.picture(self.trace, A0, CHIP_SELECT), self.dark,
                         self.console)

# SPDX-License-Identifier: GPL-2.0
"""A shipped overlay applied and removed at run time, as by dtoverlay."""

import shutil
import unittest

from support.guest.board import PLATFORM, Board, node, overlay
from support.guest.character import DEV_LCD, CharacterDisplay
from support.guest.system import wait_for

KERNELS = 'debug',

PINS = {20: 'rs', 21: 'e', 6: 'd4', 13: 'd5', 19: 'd6', 26: 'd7'}

# The kernel looks the overlay's labels up, so they have to be the Pi's own.
PI = Board(node(
    'panel', {'compatible': 'test,splc780d-sim', 'label': 'BOARD',
              'sim,columns': 16, 'sim,rows': 2},
    node('gpio: gpio', {
        'gpio-controller': True, '#gpio-cells': 2,
        'sim,wiring': [PINS.get(line, '') for line in range(28)]}),
    node('pwm: pwm', {'#pwm-cells': 3})), ['splc780d'])


def stage(machine):
    from support.pi.firmware import built_overlays
    shutil.copy(built_overlays() / 'splc780d.dtbo', machine.root)


class Live(unittest.TestCase):
    display = CharacterDisplay(PI.name, PLATFORM / 'devices/splc780d')

    def test_the_display_comes_and_goes_with_the_overlay(self):
        with PI.plugged():
            for text in 'first', 'second':
                with overlay('/splc780d.dtbo'):
                    wait_for(lambda: self.display.bound)
                    self.assertEqual(self.display.show('\f' + text),
                                     [text, ''])
                self.assertFalse(self.display.device.exists())
            self.display.check_violations()

    def test_an_open_dev_lcd_outlives_the_overlay(self):
        with PI.plugged():
            with overlay('/splc780d.dtbo'):
                wait_for(lambda: self.display.bound)
                lcd = open(DEV_LCD, 'wb', buffering=0)
            with lcd:
                sent = self.display.sent
                lcd.write(b'to nobody')
                self.display.settle()
                self.assertEqual(self.display.sent, sent)
                with overlay('/splc780d.dtbo'):
                    wait_for(lambda: self.display.bound)
                    lcd.write(b'\fback again')
                    self.assertEqual(self.display.rows(), ['back again', ''])

# SPDX-License-Identifier: GPL-2.0
"""Debian's kernel as it is shipped, which has no charlcd core."""

import subprocess
import unittest
from pathlib import Path

from support.guest.character import DEV_LCD, CharacterBoard
from support.guest.system import KernelLog, rmmod, shell

KERNELS = 'shipped',

BOARD = CharacterBoard()


def stage(machine):
    from support.rig import lcdctl

    lcdctl.stage(machine)


class WithoutTheCore(unittest.TestCase):
    def test_only_dev_lcd_is_absent(self):
        with BOARD.running() as lcd:
            self.assertNotIn('charlcd_register',
                             Path('/proc/kallsyms').read_text().split())
            self.assertFalse(DEV_LCD.exists())
            self.assertEqual(lcd.get('charlcd'), '0')
            self.assertTrue(lcd.settle().backlight)

            lcd.set('text', 'one\ntwo')
            self.assertEqual(lcd.rows(), ['one', 'two'])
            shell('lcdctl text three four && lcdctl set backlight off')
            self.assertEqual(lcd.rows(), ['three', 'four'])
            self.assertFalse(lcd.state.backlight)

    def test_glyphs_and_the_cursor_need_no_core(self):
        with BOARD.running() as lcd:
            lcd.set('glyph2', '0102030405060708')
            lcd.set('cursor_position', '5 1')
            lcd.set('cursor_shape', 'underline')
            shell('lcdctl text a\ue002')
            self.assertEqual(lcd.dots(1, 0), [1, 2, 3, 4, 5, 6, 7, 8])
            self.assertEqual((lcd.state.cursor, lcd.state.cursor_at),
                             (True, [5, 1]))

    def test_the_log_names_the_option(self):
        rmmod('splc780d')
        log = KernelLog()
        with BOARD.running():
            line, = log.matching('CONFIG_CHARLCD')
            self.assertIn('/dev/lcd', line)

    def test_the_doctor_names_the_option_and_not_dkms(self):
        with BOARD.running():
            report = subprocess.run(['lcdctl', 'doctor'], text=True,
                                    stdout=subprocess.PIPE).stdout
        self.assertIn('CONFIG_CHARLCD', report)
        self.assertNotIn('dkms', report.lower())

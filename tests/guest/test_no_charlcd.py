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

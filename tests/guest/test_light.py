# SPDX-License-Identifier: GPL-2.0
"""A graphic display's backlight and backlight_timeout_ms."""

import time
import unittest

from support.guest.graphic import GraphicBoard
from support.guest.system import KernelLog, suspend, write

KERNELS = '6.12',

SETTINGS = 'backlight', 'backlight_timeout_ms'
PRESETS = {'sunplus,backlight-off': True, 'sunplus,backlight-timeout-ms': 1500}

PLAIN = GraphicBoard(backlight=True)
PRESET = GraphicBoard(backlight=True, lcd=PRESETS)
TIMED = GraphicBoard(backlight=True,
                     lcd={'sunplus,backlight-timeout-ms': 1500})
NO_LIGHT = GraphicBoard(lcd=PRESETS)


class Light(unittest.TestCase):
    def settings(self, lcd):
        return [lcd.get(name) for name in SETTINGS]

    def test_the_switch_leaves_the_picture_and_the_brightness(self):
        with PLAIN.running(refresh=300) as lcd, lcd.open() as fb:
            self.assertEqual((self.settings(lcd), lcd.lit), (['1', '0'], True))
            light, = PLAIN.device('backlight').glob('backlight/*')
            write(light / 'brightness', 1)
            lcd.set('backlight', 'off')
            self.assertEqual((lcd.get('backlight'), lcd.lit), ('0', False))

            # Nothing else turns it on again.
            fb.draw({(1, 2)})
            fb.blank(4)
            fb.blank(0)
            suspend()
            time.sleep(0.7)
            self.assertEqual((lcd.dots(), lcd.lit), ({(1, 2)}, False))

            lcd.set('backlight', 'on')
            self.assertEqual(lcd.state.pwm[0]['duty'], 1250000)

    def test_a_blanked_display_stays_dark(self):
        with PLAIN.running() as lcd, lcd.open() as fb:
            fb.blank(4)
            lcd.set('backlight', 1)
            fb.draw({(1, 2)})
            self.assertEqual((lcd.get('backlight'), lcd.lit), ('1', False))
            fb.blank(0)
            self.assertTrue(lcd.lit)

    def test_only_a_changed_picture_restarts_the_timeout(self):
        with PLAIN.running(refresh=500) as lcd, lcd.open() as fb:
            lcd.set('backlight_timeout_ms', 2000)
            for x, wait, lit in ((1, 1.5, True), (2, 1.5, True), (2, 1, False),
                                 (2, 0, False), (3, 0, True), (3, 2.5, False)):
                fb.draw({(x, 0)})
                time.sleep(wait)
                self.assertEqual(lcd.lit, lit, (x, wait))
            self.assertEqual(self.settings(lcd), ['1', '2000'])
            lcd.set('backlight_timeout_ms', 0)
            time.sleep(3)
            self.assertTrue(lcd.lit)

    def test_switching_on_and_unblanking_restart_it_without_a_refresh(self):
        with TIMED.running() as lcd, lcd.open() as fb:
            for wake in (lambda: None, lambda: lcd.set('backlight', 1),
                         lambda: (fb.blank(4), fb.blank(0))):
                wake()
                self.assertTrue(lcd.lit)
                time.sleep(2)
                self.assertFalse(lcd.lit)

    def test_inverting_is_a_change(self):
        with TIMED.running() as lcd:
            for invert, lit in (0, False), (1, True), (1, False):
                time.sleep(2)
                lcd.set('invert', invert)
                self.assertEqual(lcd.lit, lit)

    def test_it_works_while_the_bus_fails(self):
        with TIMED.running() as lcd, lcd.open() as fb:
            lcd.control('fail 1000')
            fb.draw({(1, 2)})
            time.sleep(8)
            self.assertFalse(lcd.lit)
            lcd.set('backlight', 1)
            self.assertTrue(lcd.lit)
            lcd.control('fail 0')

    def test_the_properties_give_the_first_values(self):
        with PRESET.running() as lcd:
            self.assertEqual((self.settings(lcd), lcd.lit),
                             (['0', '1500'], False))

            # Also if the light is on beforehand, as a boot loader leaves it
            light, = PRESET.device('backlight').glob('backlight/*')
            for change in lcd.unbind, lcd.bind:
                write(light / 'bl_power', 0)
                change()
                self.assertEqual((light / 'bl_power').read_text(), '4\n')

    def test_a_bad_value_is_refused_and_changes_nothing(self):
        with PLAIN.running() as lcd:
            for name, value, allowed in (
                    ('backlight', 128, '0, 1, off or on'),
                    ('backlight_timeout_ms', 86400001, '0 to 86400000')):
                log = KernelLog()
                self.assertRaises(OSError, lcd.set, name, value)
                self.assertTrue(log.matching(f'{name} must be {allowed}'))
            self.assertEqual((self.settings(lcd), lcd.lit), (['1', '0'], True))

    def test_without_a_backlight_there_are_no_attributes(self):
        log = KernelLog()
        with NO_LIGHT.running() as lcd:
            self.assertTrue(log.matching('no effect without the backlight'))
            self.assertEqual(
                [name for name in SETTINGS if (lcd.device / name).exists()],
                [])

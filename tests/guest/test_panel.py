# SPDX-License-Identifier: GPL-2.0
"""The graphic panel: buses, bonding, modes and power."""

import os
import random
import re
import subprocess
import time
import unittest
from pathlib import Path

from support.guest.graphic import GraphicBoard, check_refused
from support.guest.panel import POSTED, RP1
from support.guest.system import KernelLog, modprobe, rmmod, suspend, write

FRAMEBUFFERS = Path('/sys/class/graphics')

SPI = GraphicBoard()
BUSES = {
    'spi': SPI,
    'spi, mode 3': GraphicBoard(lcd={'spi-cpol': True, 'spi-cpha': True}),
    'spi, no reset': GraphicBoard(unwired=['reset']),
    'spi, Pi 5': GraphicBoard(chip=RP1),
    'spi-gpio': GraphicBoard('spi-gpio'),
    '8080': GraphicBoard('8080'),
    '8080, bare': GraphicBoard('8080', unwired=['cs', 'rd']),
    '8080, Pi 5': GraphicBoard('8080', chip=RP1),
    '6800': GraphicBoard('6800'),
    '6800, bare': GraphicBoard('6800', unwired=['cs', 'rw']),
    '6800, Pi 5': GraphicBoard('6800', chip=RP1),
}
UNANNOUNCED_POSTING = GraphicBoard('8080', chip=POSTED)
TOO_FAST = GraphicBoard(lcd={'spi-max-frequency': 32000000})
SLOW = GraphicBoard(lcd={'spi-max-frequency': 1000000})

# A picture turned clockwise: where (x, y) lands on glass of w by h
TURNS = {0: lambda x, y, w, h: (x, y),
         90: lambda x, y, w, h: (w - 1 - y, x),
         180: lambda x, y, w, h: (w - 1 - x, h - 1 - y),
         270: lambda x, y, w, h: (y, h - 1 - x)}
ROTATED = {angle: GraphicBoard(lcd={'rotation': angle}) for angle in TURNS}


def bonded(offset, mirror_x=False, mirror_y=False, height=64, rotation=0):
    board = GraphicBoard(lcd={
        'sunplus,width': 128, 'sunplus,height': height,
        'sunplus,column-offset': offset, 'sunplus,mirror-x': mirror_x,
        'sunplus,mirror-y': mirror_y, 'rotation': rotation})

    def place(x, y):
        x, y = TURNS[rotation](x, y, 128, height)
        return (offset + (127 - x if mirror_x else x),
                height - 1 - y if mirror_y else y)
    return board, place


BONDED = [*(bonded(offset, mirror) for offset in (0, 2, 4)
            for mirror in (False, True)),
          bonded(0, mirror_y=True), bonded(4, True, True, 32),
          bonded(1, True, True, 50, 90)]
START_LINE = GraphicBoard(lcd={'sunplus,start-line': 32})

TUNED = GraphicBoard(lcd={
    'sunplus,bias': 7, 'sunplus,resistor-ratio': 7, 'sunplus,contrast': 45,
    'sunplus,power-control': 3, 'sunplus,driving-mode': 0xc0})
PRESET = GraphicBoard(lcd={
    'sunplus,invert': True, 'sunplus,blink-pages': 0x81,
    'sunplus,indicator': 'slow', 'sunplus,dither': 'ordered',
    'sunplus,max-fps': 10, 'sunplus,refresh-interval-ms': 700,
    'sunplus,contrast': 33, 'sunplus,bits-per-pixel': 8})
WRONG_PRESETS = {f'sunplus,{name} must be {allowed}': GraphicBoard(
    lcd={f'sunplus,{name}': value}) for name, value, allowed in (
        ('blink-pages', 256, '0 to 255'), ('max-fps', 0, '1 to 1000'),
        ('indicator', 'blink', 'off, fast, slow or on'),
        ('dither', 1, 'none or ordered'),
        ('refresh-interval-ms', 86400001, '0 to 86400000'))}
POWERED = [GraphicBoard(bus, supply=True, backlight=True)
           for bus in ('spi', '8080')]
OUTSIDE_SUPPLY = [
    GraphicBoard(lcd={'sunplus,power-control': 0}),
    GraphicBoard('8080', lcd={'sunplus,power-control': 1}),
    GraphicBoard(lcd={'sunplus,power-control': 0}, supply=True)]

LETTER_F = {(x, y) for y, row in enumerate(['####', '#', '###', '#', '#'])
            for x in range(len(row))}
GENERATOR = random.Random(501)
NOISE = {(GENERATOR.randrange(132), GENERATOR.randrange(65))
         for _ in range(900)}


def border(variable):
    right, bottom = variable.xres - 1, variable.yres - 1
    return ({(x, y) for x in range(right + 1) for y in (0, bottom)} |
            {(x, y) for y in range(bottom + 1) for x in (0, right)})


class Buses(unittest.TestCase):
    def test_every_bus_shows_the_same_picture(self):
        for name, board in BUSES.items():
            with self.subTest(name), board.running() as lcd, lcd.open() as fb:
                self.assertEqual(lcd.dots(), set())
                fb.draw(NOISE)
                self.assertEqual(lcd.dots(), NOISE)
                lcd.control('clear')
                lcd.set('refresh_interval_ms', 300)
                time.sleep(0.4)
                self.assertEqual(lcd.dots(), NOISE)
                self.assertGreater(lcd.sent, 0)
                self.assertEqual(lcd.get('errors'), '0')

    def test_the_panel_catches_bunched_strobes(self):
        with UNANNOUNCED_POSTING.plugged():
            self.assertGreater(
                UNANNOUNCED_POSTING.display().settle().violations, 0)

    def test_the_clock_is_at_most_4_mhz(self):
        for board, speed, messages in (TOO_FAST, 4000000, 1), \
                (SPI, 4000000, 0), (SLOW, 1000000, 0):
            log = KernelLog()
            with board.running() as lcd:
                self.assertEqual(lcd.state.max_speed_hz, speed)
                self.assertEqual(len(log.matching('using 4000000 Hz')),
                                 messages)


class Glass(unittest.TestCase):
    def test_a_border_and_a_letter_at_each_rotation(self):
        for angle, board in ROTATED.items():
            with self.subTest(angle), board.running() as lcd:
                for depth in 1, 16:
                    with lcd.open(depth) as fb:
                        self.assertEqual(fb.variable[:2], (65, 132)
                                         if angle % 180 else (132, 65))
                        dots = border(fb.variable) | {
                            (x + 3, y + 2) for x, y in LETTER_F}
                        fb.draw(dots)
                    self.assertEqual(lcd.dots(), {
                        TURNS[angle](*dot, 132, 65) for dot in dots})

    def test_narrow_and_mirrored_glass(self):
        for board, place in BONDED:
            with self.subTest(board.source), board.running() as lcd, \
                    lcd.open() as fb:
                dots = LETTER_F | {(fb.variable.xres - 1,
                                    fb.variable.yres - 1)}
                fb.draw(dots)
                self.assertEqual(lcd.dots(), {place(*dot) for dot in dots})

    def test_the_start_line_leaves_the_65th_row(self):
        with START_LINE.running() as lcd, lcd.open() as fb:
            fb.draw({(1, 0), (2, 32), (3, 63), (4, 64)})
            self.assertEqual(lcd.dots(), {(1, 32), (2, 0), (3, 31), (4, 64)})


class Modes(unittest.TestCase):
    def drive(self, lcd):
        state = lcd.state
        return (state.bias, state.ratio, state.volume, state.power_control,
                state.driving_mode)

    def test_properties(self):
        with SPI.running() as lcd:
            self.assertEqual(self.drive(lcd), (9, 4, 28, 7, -1))
        with TUNED.running() as lcd:
            self.assertEqual(self.drive(lcd), (7, 7, 45, 3, 0xc0))

    def test_each_attribute_has_a_property_for_its_first_value(self):
        values = {'invert': '1', 'blink_pages': '0x81', 'indicator': 'slow',
                  'dither': 'ordered', 'max_fps': '10', 'contrast': '33',
                  'refresh_interval_ms': '700'}
        with PRESET.running(refresh=None) as lcd, lcd.open() as fb:
            self.assertEqual({
                path.name: lcd.get(path.name) for path in lcd.device.iterdir()
                if path.is_file() and path.stat().st_mode & 0o200 and
                path.name not in ('uevent', 'driver_override')}, values)
            state = lcd.state
            self.assertEqual((state.inverted, state.blink_pages,
                              state.indicator), (True, 0x81, 2))
            # The glass never showed the defaults.
            self.assertNotIn(('C', 0xa6), [entry[1:] for entry in lcd.log])
            os.write(fb.fd, b'\x80' * 132 * 65)
            self.assertAlmostEqual(len(lcd.dots()), 132 * 65 / 2, delta=200)

    def test_a_wrong_first_value_is_refused_before_anything_is_sent(self):
        check_refused(self, WRONG_PRESETS)

    def test_attributes_reach_the_chip(self):
        with SPI.running() as lcd, lcd.open() as fb:
            fb.draw(LETTER_F)
            for name, text, field, value in (
                    ('contrast', '63', 'volume', 63),
                    ('contrast', '0', 'volume', 0),
                    ('invert', '1', 'inverted', True),
                    ('invert', '0', 'inverted', False),
                    ('blink_pages', '0xf4', 'blink_pages', 0xf4),
                    ('indicator', 'fast', 'indicator', 1),
                    ('indicator', 'slow', 'indicator', 2),
                    ('indicator', 'on', 'indicator', 3),
                    ('indicator', 'off', 'indicator', 0)):
                lcd.set(name, text + '\n')
                self.assertEqual(getattr(lcd.state, field), value)
                self.assertEqual(lcd.get(name), text)
            self.assertEqual(lcd.dots(), LETTER_F)

    def test_contrast_stops_at_12_volts(self):
        with TUNED.running() as lcd:
            log = KernelLog()
            with self.assertRaises(OSError):
                lcd.set('contrast', 46)
            self.assertTrue(log.matching('contrast must be 0 to 45'))
            self.assertEqual((lcd.get('contrast'), lcd.state.volume),
                             ('45', 45))


class Power(unittest.TestCase):
    def test_all_ram_is_written_before_the_display_goes_on(self):
        for board in POWERED:
            with board.running() as lcd:
                log = [entry[1:] for entry in lcd.log]
                self.assertEqual(log.index(('C', 0xaf)), len(log) - 1)
                self.assertEqual([kind for kind, _ in log].count('D'), 9 * 132)
                lcd.unbind()
                state = lcd.state
                self.assertEqual((state.powered, state.pwm[0]['duty']),
                                 (False, 0))

    def test_reset_is_not_held_across_an_outside_supply(self):
        for board in OUTSIDE_SUPPLY:
            with board.running() as lcd:
                with lcd.open() as fb:
                    fb.draw(LETTER_F)
                suspend()
                self.assertEqual(lcd.dots(), LETTER_F)
                lcd.unbind()
                state = lcd.settle()
                if state.powered:
                    self.assertEqual((state.in_reset, state.power_save),
                                     (False, 'sleep'))

    def test_reset_is_held_where_the_chip_makes_its_own_supply(self):
        with SPI.running() as lcd:
            lcd.unbind()
            self.assertTrue(lcd.state.in_reset)

    def test_waking_from_sleep_leaves_the_indicator_as_wanted(self):
        with SPI.running() as lcd, lcd.open() as fb:
            fb.draw(LETTER_F)
            for name, value in ('off', 0), ('slow', 2):
                lcd.set('indicator', 'off')
                fb.blank(4)
                lcd.set('indicator', name)
                fb.blank(0)
                self.assertEqual((lcd.dots(), lcd.state.indicator),
                                 (LETTER_F, value))

    def test_blanking_is_power_save(self):
        for board in POWERED:
            with board.running(refresh=300) as lcd, lcd.open() as fb:
                self.assertGreater(lcd.state.pwm[0]['duty'], 0)
                fb.blank(4)
                fb.draw(LETTER_F)
                time.sleep(0.7)
                state = lcd.state
                self.assertEqual((state.power_save, state.pwm[0]['duty']),
                                 ('sleep', 0))
                lcd.set('indicator', 'on')
                self.assertEqual(lcd.state.power_save, 'standby')
                fb.blank(0)
                self.assertEqual(lcd.dots(), LETTER_F)
                self.assertGreater(lcd.state.pwm[0]['duty'], 0)
                self.assertEqual(lcd.get('errors'), '0')


def monitors_switch_backlights():
    """From 6.16 they do so only with CONFIG_FB_BACKLIGHT."""
    version = tuple(map(int, re.findall(r'\d+', os.uname().release)[:2]))
    return version < (6, 16) or not subprocess.call(
        ['grep', '-qw', 'fb_bl_notify_blank', '/proc/kallsyms'])


def blank_a_monitor():
    modprobe('splc-monitor')
    try:
        monitor, = (name.parent for name in FRAMEBUFFERS.glob('fb*/name')
                    if name.read_text() == 'monitor\n')
        write(monitor / 'blank', 0)
        write(monitor / 'blank', 4)
    finally:
        rmmod('splc-monitor')


class Backlight(unittest.TestCase):
    def test_blanking_leaves_other_backlights(self):
        for board in SPI, POWERED[1]:
            with POWERED[0].running() as other, board.running() as lcd, \
                    lcd.open() as fb:
                fb.blank(0)
                fb.blank(4)
                self.assertTrue(other.lit)
                self.assertEqual(lcd.state.power_save, 'sleep')
                if board is not SPI:
                    self.assertFalse(lcd.lit)

    def test_a_refresh_brings_back_the_light_that_a_monitor_took(self):
        with POWERED[0].running() as lcd:
            blank_a_monitor()
            self.assertEqual(lcd.lit, not monitors_switch_backlights())
            lcd.set('refresh_interval_ms', 300)
            time.sleep(0.4)
            self.assertTrue(lcd.lit)

    def test_a_refresh_leaves_off_a_light_that_is_switched_off(self):
        with POWERED[0].running(refresh=300) as lcd:
            lcd.set('backlight', 0)
            blank_a_monitor()
            time.sleep(0.4)
            self.assertFalse(lcd.lit)

    def test_bl_power_lasts_until_the_next_unblanking(self):
        with POWERED[0].running(refresh=250) as lcd, lcd.open() as fb:
            light, = Path('/sys/class/backlight').iterdir()
            write(light / 'bl_power', 4)
            time.sleep(0.3)
            self.assertFalse(lcd.lit)
            fb.blank(4)
            fb.blank(0)
            self.assertTrue(lcd.lit)

    def test_a_new_framebuffer_does_not_say_that_it_is_blank(self):
        with SPI.running() as lcd:
            blank = lcd.device / 'graphics' / lcd.node.name / 'blank'
            self.assertIn(blank.read_text(), ('', '0\n'))

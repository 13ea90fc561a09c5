# SPDX-License-Identifier: GPL-2.0
"""Displays that look after themselves: noise, failures, idling and suspend."""

import contextlib
import re
import time
import unittest
from pathlib import Path

from support.guest.character import CharacterBoard, lcd_write
from support.guest.graphic import GraphicBoard
from support.guest.system import KernelLog, suspend

CHARACTER = {'4-bit': CharacterBoard(), '8-bit': CharacterBoard(width=8),
             'backpack': CharacterBoard(i2c=True),
             'polled': CharacterBoard(lcd={'sunplus,busy-flag': True})}
POWERED_CHARACTER = CharacterBoard(supply=True, pwm=True)
GRAPHIC = {bus: GraphicBoard(bus) for bus in ('spi', '8080', '6800')}
POWERED_GRAPHIC = [GraphicBoard(bus, supply=True, backlight=True)
                   for bus in ('spi', '6800')]

SCREEN = ('\x1b[LI\x1b[LG00102030405060708;\f  Tank 5€ \0\n  à 30°C'
          '\x1b[LL\x1b[Lb')
DOTS = {(x, (x * x) % 65) for x in range(132)} | {(3, 64)}
MS = 1000000


def character_looks(lcd):
    state = lcd.settle()
    used = {code for row in state.glass for code in row if 0 <= code < 8}
    return (state.glass, [state.cgram[code * 8:][:8] for code in sorted(used)],
            state.cursor, state.blink, state.cursor_at, state.large_font,
            state.increment, state.auto_shift, state.half_byte)


def graphic_looks(lcd):
    state = vars(lcd.settle())
    return {name: state[name] for name in (
        'glass', 'inverted', 'bias', 'ratio', 'volume', 'power_control',
        'blink_pages', 'indicator', 'test_mode', 'read_modify_write')}


class HealingCase(unittest.TestCase):
    def check_heals(self, lcd, looks, faults):
        """Each fault spoils the display, and 10 s later it is as it was."""
        right = looks(lcd)
        for fault in faults:
            with self.subTest(fault):
                # Just after a refresh is the longest that a fault can wait.
                lcd.set('refresh_interval_ms', lcd.get('refresh_interval_ms'))
                lcd.control(*fault.split(', '))
                self.assertNotEqual(looks(lcd), right)
                time.sleep(7)
                self.assertEqual(looks(lcd), right)
                self.assertFalse(lcd.state.excused)


class Character(HealingCase):
    def test_noise(self):
        for name, board in CHARACTER.items():
            with self.subTest(name), board.running(refresh=None) as lcd:
                self.assertEqual(lcd.get('refresh_interval_ms'), '5000')
                lcd_write(SCREEN)
                self.check_heals(lcd, character_looks, [
                    'dip', 'command 18', 'command 08', 'command 0f',
                    'command 05', 'command 24', 'command 34', 'command 01',
                    'command 41, data 1f', 'data 58'])
                self.assertEqual(lcd.show('\fnext'), ['next', ''])

    def test_a_stray_strobe_of_any_value_then_more_text(self):
        for name, board in CHARACTER.items():
            with board.running(refresh=1000) as lcd:
                lcd_write(SCREEN)
                right = character_looks(lcd)
                for nibble in range(0, 16, 5 if name == 'backpack' else 1):
                    with self.subTest(name, nibble=nibble):
                        lcd.control(f'strobe {nibble:x}')
                        lcd.show('\fgarbled')
                        lcd_write(SCREEN.removeprefix('\x1b[LI'))
                        time.sleep(1.2)
                        self.assertEqual(character_looks(lcd), right)

    def test_one_refresh_mends_each_interface_state(self):
        for name in '4-bit', '8-bit':
            with CHARACTER[name].running() as lcd:
                lcd_write(SCREEN)
                right = character_looks(lcd)
                for state in range(18):
                    with self.subTest(name, state=state):
                        lcd.control(f'interface {state}')
                        lcd.set('refresh_interval_ms', 500)
                        time.sleep(0.6)
                        self.assertEqual(character_looks(lcd), right)

    def disturbance(self, board, screen):
        with board.running(refresh=None) as lcd:
            lcd.show(screen)
            lcd.control('clear', 'mark')
            time.sleep(11)
            self.assertGreaterEqual(lcd.state.data, 2 * 32)
            return lcd.state.disturbed_ns

    def test_a_refresh_disturbs_no_cell(self):
        for name, board in CHARACTER.items():
            with self.subTest(name):
                self.assertEqual(self.disturbance(board, SCREEN + '\x1b[Lc'),
                                 0)

    def test_a_failed_i2c_message_is_mended(self):
        with CHARACTER['backpack'].running(refresh=None) as lcd:
            for good in range(6):
                lcd.control(f'fail 1 {good}')
                lcd_write(f'\fafter {good} good')
                time.sleep(6)
                self.assertEqual(lcd.rows(), [f'after {good} good', ''])

    def test_suspend_cuts_the_power_and_resume_restores_everything(self):
        with POWERED_CHARACTER.running() as lcd:
            lcd_write(SCREEN + '\x1b[L+')
            lcd.set('contrast', 30)
            right, pwm = character_looks(lcd), lcd.state.pwm
            lcd.control('clear')
            suspend()
            self.assertEqual(character_looks(lcd), right)
            self.assertEqual(lcd.state.pwm, pwm)
            self.assertIn(('C', 0x01), [entry[1:] for entry in lcd.log])


class Graphic(HealingCase):
    def test_noise(self):
        for name, board in GRAPHIC.items():
            with self.subTest(name), board.running(refresh=None) as lcd, \
                    lcd.open() as fb:
                self.assertEqual(lcd.get('refresh_interval_ms'), '5000')
                fb.draw(DOTS)
                self.check_heals(lcd, graphic_looks, [
                    'command a1, command c8', 'dip', 'reset', 'flip 3 70 81',
                    'flip 8 131 01', 'command ae', 'command a5', 'command a7',
                    'command ae, command a5', 'command 55', 'command 28',
                    'command a3', 'command 21', 'command 81, command 05',
                    'command d5, command ff', 'command ad, command 03',
                    'command e0, flip 0 0 ff', 'command e2', 'command f5'])

    def test_a_refresh_disturbs_no_dot(self):
        for name, board in GRAPHIC.items():
            with self.subTest(name), board.running(refresh=None) as lcd, \
                    lcd.open() as fb:
                fb.draw(DOTS)
                lcd.control('clear', 'mark')
                time.sleep(11)
                self.assertGreater(lcd.sent, 0)
                self.assertEqual(lcd.state.disturbed_ns, 0)

    def test_read_back_counts_and_mends_only_what_is_wrong(self):
        for name in '8080', '6800':
            with GRAPHIC[name].running(refresh=None) as lcd:
                lcd.control('flip 2 9 10', 'clear')
                time.sleep(11)
                self.assertEqual((lcd.get('errors'), lcd.state.data), ('1', 1))
                lcd.control('command a1')
                time.sleep(11)
                self.assertEqual(lcd.get('errors'), '2')

    def test_a_failed_transfer_is_sent_again(self):
        with GRAPHIC['spi'].running() as lcd, lcd.open() as fb:
            for good in range(4):
                dots = {(good, 0), (good, 40)}
                lcd.control(f'fail 1 {good}')
                fb.draw(dots)
                self.assertEqual(lcd.dots(), dots)
                self.assertEqual(lcd.get('errors'), str(good + 1))

    def test_a_failed_power_up_starts_again(self):
        with POWERED_GRAPHIC[0].running() as lcd:
            for good in 0, 1, 10, 19:
                lcd.unbind()
                lcd.control(f'fail 1 {good}')
                lcd.bind()
                with lcd.open() as fb:
                    fb.draw(DOTS)
                self.assertEqual((lcd.dots(), lcd.get('errors')), (DOTS, '1'))

    def test_a_dead_bus_is_tried_ever_more_rarely_and_quietly(self):
        with GRAPHIC['spi'].running() as lcd, lcd.open() as fb:
            log = KernelLog()
            lcd.control('fail 1000')
            for step in range(30):
                fb.draw({(step, 0)})
                time.sleep(1)
            # Nine doublings from 10 ms take 5 s; then one try each 5 s
            self.assertIn(int(lcd.get('errors')), range(12, 16))
            self.assertEqual(len(log.matching('update failed')), 1)
            lcd.control('fail 0')
            time.sleep(6)
            self.assertEqual(lcd.dots(), {(29, 0)})
            self.assertEqual(len(log.matching('the display is back')), 1)

    def test_suspend_cuts_the_power_and_resume_restores_everything(self):
        for board in POWERED_GRAPHIC:
            with board.running() as lcd, lcd.open() as fb:
                fb.draw(DOTS)
                for name, value in ('contrast', 40), ('invert', 1), \
                        ('indicator', 'slow'), ('blink_pages', 6):
                    lcd.set(name, value)
                right, pwm = graphic_looks(lcd), lcd.state.pwm
                lcd.control('clear')
                suspend()
                self.assertEqual(graphic_looks(lcd), right)
                self.assertEqual(lcd.state.pwm, pwm)
                self.assertEqual(lcd.state.data, 9 * 132)

                fb.blank(1)
                suspend()
                self.assertEqual(lcd.settle().power_save, 'standby')
                fb.blank(0)
                self.assertEqual(graphic_looks(lcd), right)


class Idle(unittest.TestCase):
    def high_priority_wakeups(self):
        """Return (thread, count) for each high-priority kernel worker."""
        found = set()
        for status in Path('/proc').glob('[0-9]*/status'):
            with contextlib.suppress(FileNotFoundError, ProcessLookupError):
                found.update(re.findall(
                    r'(?s)^Name:\s+kworker/0:\d+H.*\nPid:\s+(\d+)'
                    r'.*\nvoluntary_ctxt_switches:\s+(\d+)',
                    status.read_text()))
        self.assertTrue(found)
        return found

    def test_without_the_refresh_nothing_runs(self):
        with CHARACTER['4-bit'].running() as text, \
                GRAPHIC['spi'].running() as graphic, graphic.open() as fb:
            text.show(SCREEN)
            fb.map()[0] = 1
            time.sleep(6)
            for lcd in text, graphic:
                lcd.control('clear')
            before = self.high_priority_wakeups()
            time.sleep(60)
            # The kernel ends spare workers when it sees fit.
            self.assertLessEqual(self.high_priority_wakeups(), before)
            self.assertEqual((text.state.transfers, graphic.state.transfers),
                             (0, 0))

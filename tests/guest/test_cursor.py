# SPDX-License-Identifier: GPL-2.0
"""A refresh under a visible cursor, which goes step by step."""

import time
import unittest

from support.guest.character import NOMINAL, CharacterBoard, lcd_write

# The others are too slow to keep the times, or add nothing.
KERNELS = '6.12', 'newest'

RATED = {'sunplus,exec-time-us': 38, 'sunplus,clear-time-us': 1520}
DEFAULT = CharacterBoard(20, 4)
# How long the cursor may be out, in ms. "Home" takes 4.1 by default.
BOARDS = {
    'default': (DEFAULT, 4.5),
    'quick home': (CharacterBoard(20, 4, sim=NOMINAL,
                                  lcd={'sunplus,clear-time-us': 1520}), 2),
    'rated': (CharacterBoard(20, 4, sim=NOMINAL, lcd=RATED), 2),
    'two chips': (CharacterBoard(40, 4, sim=NOMINAL, lcd=RATED), 2),
    'polled': (CharacterBoard(20, 4, sim=NOMINAL,
                              lcd={'sunplus,busy-flag': True}), 2),
    'backpack': (CharacterBoard(20, 4, i2c=True), 10)}

SCREEN = '\x1b[LC\x1b[LB\f' + ''.join(
    f'\x1b[LG{slot}{"1f" * 8};{chr(slot)}' for slot in range(8)) + '\n\n> '


class Refresh(unittest.TestCase):
    def test_the_cursor_is_out_only_briefly_and_all_is_sent(self):
        for name, (board, limit) in BOARDS.items():
            with self.subTest(name), board.running() as lcd:
                lcd.show(SCREEN)
                lcd.control('clear', 'mark')
                lcd.set('refresh_interval_ms', 2000)
                time.sleep(3.9)
                state = lcd.state
                self.assertEqual(state.data, (64 + 80) * len(lcd.chips))
                self.assertEqual(state.cursor_at, [2, 2])
                self.assertLessEqual(state.disturbed_ns / 1e6, limit)

    def test_text_and_the_cursor_may_change_in_the_middle(self):
        with DEFAULT.running() as lcd:
            for change in 'x', '\x1b[Lc\x1b[Lbx':
                lcd.set('refresh_interval_ms', 0)
                lcd.show(SCREEN)
                lcd.control('command e7', 'data 21', 'clear')
                lcd.set('refresh_interval_ms', 2000)
                time.sleep(2.1)
                lcd_write(change)
                self.assertTrue(0 < lcd.state.data < 64 + 80)
                self.assertEqual(lcd.rows()[1:], ['', '> x', ''])

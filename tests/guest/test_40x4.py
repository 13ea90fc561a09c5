# SPDX-License-Identifier: GPL-2.0
"""A character display with two chips."""

import time
import unittest

from support.guest.character import DATA, NOMINAL, CharacterBoard, lcd_write
from support.guest.lcdctl import stage
from support.guest.panel import RP1
from support.guest.system import KernelLog, shell, suspend

__all__ = ['stage']

PLAIN = CharacterBoard(40, 4, supply=True)
POLLED = CharacterBoard(40, 4, sim=NOMINAL, lcd={'sunplus,busy-flag': True})
BOARDS = {
    '4-bit': PLAIN, '8-bit': CharacterBoard(40, 4, width=8), 'polled': POLLED,
    'Pi 5': CharacterBoard(40, 4, chip=RP1),
    'backpack': CharacterBoard(40, 4, i2c=True), '27x4': CharacterBoard(27, 4),
    '20x4': CharacterBoard(20, 4, wiring=[*DATA[4:], 'rs', 'e2', 'e'])}

SYMBOLS = ''.join(map(chr, range(0x21, 0x7b))).replace('\\', '') * 2
SCREEN = '\f\x1b[LC\x1b[Lbzero €\none\ntwo €\nthree'


def looks(lcd):
    return (lcd.rows(), lcd.dots(5, 0), lcd.dots(4, 2), lcd.state.cursor_at,
            [(chip.state.cursor, chip.state.blink) for chip in lcd.chips])


class Wiring(unittest.TestCase):
    def test_every_cell_through_dev_lcd_and_the_attributes(self):
        for name, board in BOARDS.items():
            with self.subTest(name), board.running() as lcd:
                rows = [SYMBOLS[y * board.columns:][:board.columns]
                        for y in range(4)]
                self.assertEqual(lcd.get('size'), f'{board.columns}x4')
                self.assertEqual(lcd.show('\f' + 'cut\n'.join(rows)), rows)
                rows.reverse()
                lcd.set('text', '\n'.join(rows))
                self.assertEqual(lcd.rows(), rows)
                self.assertEqual(lcd.get('text'), '\n'.join(rows))

    def test_a_stuck_flag_in_the_second_chip_falls_back(self):
        with POLLED.running() as lcd:
            log = KernelLog()
            lcd.chips[1].control('stick-busy 1')
            self.assertEqual(lcd.show('\fa\nb\nc\nd'), ['a', 'b', 'c', 'd'])
            self.assertEqual(len(log.matching('busy flag is stuck')), 1)


class OneDisplay(unittest.TestCase):
    def setUp(self):
        self.lcd = self.enterContext(PLAIN.running())
        self.lcd.show('\x1b[LI\x1b[Lc\x1b[Lb')

    def test_lcdctl_fills_all_four_rows(self):
        rows = [letter.ljust(39, '.') + letter for letter in 'abcd']
        shell('lcdctl text ' + ' '.join(rows))
        self.assertEqual(self.lcd.rows(), rows)

    def test_a_row_goes_to_its_own_chip_alone(self):
        for y in range(4):
            self.lcd.control('clear')
            self.lcd.set(f'row{y}', 'abc')
            self.assertEqual(self.lcd.rows()[y], 'abc')
            self.assertEqual([chip.sent for chip in self.lcd.chips],
                             [4, 0] if y < 2 else [0, 4])

    def test_only_the_chip_that_holds_the_cursor_shows_it(self):
        lcd_write('\x1b[LC\x1b[LB')
        for x, y in (0, 0), (39, 3), (39, 1), (0, 2), (5, 0):
            self.lcd.show(f'\x1b[Lx{x}y{y};')
            self.assertEqual(self.lcd.state.cursor_at, [x, y])
            self.assertEqual(
                [(chip.state.cursor, chip.state.blink)
                 for chip in self.lcd.chips], [(y < 2,) * 2, (y >= 2,) * 2])

    def test_drawn_and_defined_glyphs_on_both_halves(self):
        heart = [0, 10, 31, 31, 14, 4, 0, 0]
        self.lcd.show(f'\x1b[LG0{bytes(heart).hex()};\0€\n\n\n\0€~')
        self.assertEqual([self.lcd.dots(0, y) for y in (0, 3)], [heart] * 2)
        euro, tilde = self.lcd.dots(1, 0), self.lcd.dots(2, 3)
        self.assertEqual(self.lcd.dots(1, 3), euro)
        self.assertTrue(any(euro) and any(tilde) and euro != tilde)

    def test_shift_and_display_off_reach_both(self):
        self.assertEqual(self.lcd.show('ab\ncd\nef\ngh\x1b[LL'),
                         [f'{row[1]:39}{row[0]}'
                          for row in ('ab', 'cd', 'ef', 'gh')])
        self.lcd.show('\x1b[Ld')
        self.assertIs(self.lcd.state.display, False)
        lcd_write('\x1b[LD')

    def test_the_longest_text_reads_back(self):
        text = '\n'.join(['\U0001f600' * 40] * 4)
        self.lcd.set('text', text)
        self.assertEqual(self.lcd.get('text'), text)

    def test_either_chip_heals(self):
        lcd_write(SCREEN)
        right = looks(self.lcd)
        for number, chip in enumerate(self.lcd.chips):
            for faults in (['dip'], ['command 18'], ['strobe 3', 'data 58'],
                           ['command 01']):
                with self.subTest(faults, chip=number):
                    self.lcd.set('refresh_interval_ms', 5000)
                    chip.control(*faults)
                    self.assertNotEqual(looks(self.lcd), right)
                    time.sleep(6)
                    self.assertEqual(looks(self.lcd), right)

    def test_resume_restores_both(self):
        lcd_write(SCREEN)
        right = looks(self.lcd)
        self.lcd.control('clear')
        suspend()
        self.assertEqual(looks(self.lcd), right)
        for chip in self.lcd.chips:
            self.assertIn(('C', 0x01), [entry[1:] for entry in chip.log])

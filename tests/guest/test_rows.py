# SPDX-License-Identifier: GPL-2.0
"""The attributes row0 to row3."""

import errno
import unittest

from support.guest.character import CharacterBoard, lcd_write
from support.guest.system import shell

SIZES = [CharacterBoard(16, 1), CharacterBoard(16, 2), CharacterBoard(20, 4)]


class Names(unittest.TestCase):
    def test_there_is_one_for_each_row(self):
        for board in SIZES:
            with board.running() as lcd:
                names = [f'row{y}' for y in range(board.rows)]
                self.assertEqual(
                    sorted(path.name for path in lcd.device.glob('row*')),
                    names)
                for name in names:
                    shell(f'echo {name} > {lcd.device}/{name}')
                self.assertEqual(lcd.rows(), names)
                self.assertEqual([lcd.get(name) for name in names], names)


class Rows(unittest.TestCase):
    def setUp(self):
        self.lcd = self.enterContext(SIZES[2].running())
        lcd_write('\f\x1b[Lc\x1b[Lbzero\nthe first row\ntwo\nthree')

    def test_a_write_replaces_its_row_and_no_other(self):
        for text, row in (('new', 'new'), ('\n', ''), ('a\nb\nc', 'a'),
                          ('\ufeffa\u0308\tb\r\n', '\xe1 b'),
                          ('\f\x1b[2Jx', '[2Jx'), ('x' * 4095, 'x' * 20)):
            with self.subTest(text[:20]):
                self.lcd.set('row1', text)
                self.assertEqual(self.lcd.rows(),
                                 ['zero', row, 'two', 'three'])

    def test_a_read_gives_its_row_whoever_wrote_it(self):
        self.assertEqual((self.lcd.device / 'row1').read_text(),
                         'the first row\n')
        self.lcd.set('text', '\n\n5 €  ')
        self.assertEqual([self.lcd.get(f'row{y}') for y in range(4)],
                         ['', '', '5 €', ''])

    def test_dev_lcd_goes_on_in_the_middle_of_a_character(self):
        lcd_write(b' \xc3')
        self.lcd.set('row0', 'ö')
        self.assertEqual(self.lcd.show(b'\xa4!'),
                         ['\xef', 'the first row', 'two', 'three \xe1!'])

    def test_a_refusal_loses_nothing(self):
        for text, code in (('x' * 4096, errno.EFBIG),
                           ('x'.encode('utf-16'), errno.EILSEQ)):
            with self.assertRaises(OSError) as caught:
                self.lcd.set('row0', text)
            self.assertEqual(caught.exception.errno, code)
            self.assertEqual(self.lcd.get('row0'), 'zero')

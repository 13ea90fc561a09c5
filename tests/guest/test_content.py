# SPDX-License-Identifier: GPL-2.0
"""The attributes for the user's glyphs, the cursor, and display on and off."""

import errno
import time
import unittest

from support.guest.character import CharacterBoard, lcd_write
from support.guest.system import KernelLog

KERNELS = '6.12', 'debug'

FIRST = CharacterBoard()
TWO_CHIPS = CharacterBoard(40, 4)

USER_GLYPHS = ''.join(chr(0xe000 + slot) for slot in range(8))
HEART = '000a1f1f0e040000'


def rows_of(slot):
    return [3 * slot + row for row in range(8)]


class ContentCase(unittest.TestCase):
    """lcd has /dev/lcd, and second does not."""

    def setUp(self):
        self.lcd = self.enterContext(FIRST.running())
        self.lcd.show('\x1b[LI\x1b[Lc\x1b[Lb')

    def second(self):
        second = self.enterContext(TWO_CHIPS.running())
        self.assertEqual(second.get('charlcd'), '0')
        return second

    def check_refusals(self, name, message, cases):
        before = self.lcd.get(name)
        self.lcd.settle()
        self.lcd.control('clear')
        for value, number in cases:
            with self.subTest(value):
                time.sleep(1)       # the messages' rate limit
                log = KernelLog()
                with self.assertRaises(OSError) as caught:
                    self.lcd.set(name, value)
                self.assertEqual(caught.exception.errno, number)
                self.assertTrue(log.matching(f'{name} must be {message}'))
                self.assertEqual(self.lcd.get(name), before)
        self.assertEqual(self.lcd.settle().transfers, 0)


class Glyphs(ContentCase):
    def test_all_eight_in_text_and_rows_on_a_second_display(self):
        lcd = self.second()
        self.assertEqual(lcd.get('glyph7'), '0' * 16)
        for slot in range(8):
            lcd.set(f'glyph{slot}', bytes(rows_of(slot)).hex())
        lcd.set('text', USER_GLYPHS)
        lcd.set('row3', USER_GLYPHS[::-1])
        self.assertEqual([lcd.dots(x, 0) for x in range(8)],
                         [rows_of(slot) for slot in range(8)])
        self.assertEqual(lcd.dots(0, 3), rows_of(7))
        self.assertEqual(lcd.get('text').split('\n'),
                         [USER_GLYPHS, '', '', USER_GLYPHS[::-1]])
        self.assertEqual(self.lcd.get('glyph7'), '0' * 16)

    def test_they_are_the_glyphs_of_the_escape(self):
        lcd_write(f'\x1b[LG3{HEART.upper()};')
        self.assertEqual(self.lcd.get('glyph3'), HEART)
        self.lcd.set('glyph4', bytes(rows_of(4)).hex())
        lcd_write('\ue003\4\x0e\ue008')
        self.assertEqual([self.lcd.dots(x, 0) for x in (0, 1)],
                         [list(bytes.fromhex(HEART)), rows_of(4)])
        self.assertEqual(self.lcd.rows()[0][3], '?')
        self.assertEqual(self.lcd.get('row0'), '\ue003\ue004\ue006\ue008')

    def test_a_glyph_on_the_display_changes_with_its_attribute(self):
        self.lcd.set('text', '€')
        slot = ord(self.lcd.rows()[0])
        euro = self.lcd.dots(0, 0)
        self.lcd.set('text', '€' + USER_GLYPHS[slot])
        for rows in rows_of(1), rows_of(2):
            self.lcd.set(f'glyph{slot}', bytes(rows).hex())
            self.assertEqual([self.lcd.dots(x, 0) for x in (0, 1)],
                             [euro, rows])

    def test_raw_does_not_decode_them(self):
        self.lcd.set('charset', 'raw')
        self.lcd.set('text', '\ue001')
        self.assertEqual(self.lcd.rows()[0], '\xee\x80\x81')
        self.lcd.set('text', b'\0\7')
        self.assertEqual(self.lcd.get('row0'), '\ue000\ue007')

    def test_values_as_people_save_them(self):
        for slot, text in enumerate((HEART + '\n', f'\ufeff{HEART}\r\n',
                                     f' {HEART.upper()} ')):
            self.lcd.set(f'glyph{slot}', text)
            self.assertEqual(self.lcd.get(f'glyph{slot}'), HEART)

    def test_a_bad_value_changes_nothing(self):
        self.lcd.set('glyph0', HEART)
        self.lcd.set('text', '\ue000')
        self.check_refusals('glyph0', '16 hexadecimal digits', [
            (value, errno.EINVAL) for value in (
                '\n', '1' * 14, '1' * 15, '1' * 17, '1' * 15 + 'g',
                '1' * 16 + ';', '0x' + '1' * 14, '1' * 8 + ' ' + '1' * 8,
                '1' * 4000)])


class Cursor(ContentCase):
    def test_each_shape(self):
        lcd = self.second()
        self.assertEqual(lcd.get('cursor_shape'), 'off')
        for shape, shown in (('underline', (True, False)),
                             ('blink', (False, True)), ('both', (True, True)),
                             ('off', (False, False))):
            lcd.set('cursor_shape', shape + '\n')
            state = lcd.settle()
            self.assertEqual((state.cursor, state.blink), shown)
            self.assertEqual(lcd.get('cursor_shape'), shape)

    def test_the_position_stays_while_text_changes(self):
        lcd = self.second()
        lcd.set('cursor_shape', 'underline')
        for text, x, y in (('39 3', 39, 3), ('\ufeff 010\t 1\r\n', 10, 1),
                           ('0 2\n', 0, 2)):
            lcd.set('cursor_position', text)
            self.assertEqual(lcd.settle().cursor_at, [x, y])
            lcd.set('text', f'{x}\n{y}')
            lcd.set('row2', f'{x}')
            self.assertEqual(lcd.settle().cursor_at, [x, y])
            self.assertEqual(lcd.get('cursor_position'), f'{x} {y}')

    def test_dev_lcd_keeps_its_position_and_takes_the_cursor_back(self):
        lcd_write('ab\x1b[LB')
        self.assertEqual((self.lcd.get('cursor_position'),
                          self.lcd.get('cursor_shape')), ('2 0', 'blink'))
        self.lcd.set('cursor_position', '9 1')
        self.assertEqual(self.lcd.show('c'), ['abc', ''])
        self.assertEqual(self.lcd.state.cursor_at, [3, 0])

    def test_off_the_display_it_reads_as_the_nearest_cell(self):
        lcd_write('\x1b[Lx99y9;')
        self.assertEqual(self.lcd.get('cursor_position'), '15 1')

    def test_a_bad_position_changes_nothing(self):
        self.lcd.set('cursor_shape', 'both')
        self.lcd.set('cursor_position', '3 1')
        self.check_refusals(
            'cursor_position', 'a column, 0 to 15, and a row, 0 to 1', [
                *((value, errno.ERANGE) for value in (
                    '16 0', '0 2', '4294967296 0')),
                *((value, errno.EINVAL) for value in (
                    '\n', '1', '1 0 0', '1,0', '-1 0', '1 x', '1 ' * 100))])


class Display(ContentCase):
    def test_off_keeps_the_text_and_the_backlight(self):
        lcd = self.second()
        self.assertEqual(lcd.get('display'), '1')
        lcd.set('display', 'off')
        lcd.set('text', 'hidden')
        self.assertTrue(lcd.settle().backlight)
        self.assertEqual([chip.state.display for chip in lcd.chips],
                         [False, False])
        self.assertEqual(lcd.get('display'), '0')
        lcd.set('display', 1)
        self.assertEqual(lcd.rows()[0], 'hidden')
        self.assertTrue(lcd.state.display)

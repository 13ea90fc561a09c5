# SPDX-License-Identifier: GPL-2.0
"""A character display from the moment that its module is loaded."""

import contextlib
import os
import time
import unittest

from support.guest.character import CharacterBoard, lcd_write
from support.guest.system import rmmod

PLAIN = CharacterBoard()
DARK = CharacterBoard(lcd={'sunplus,backlight-off': True})
# A newline, and a backslash and an n as config.txt leaves them
GREETING, ESCAPED = (CharacterBoard(lcd={'sunplus,greeting': text})
                     for text in (r'Pump 3\n20°C', r'Pump 3\\n20°C'))
SILENT = CharacterBoard(lcd={'sunplus,greeting': ''})

GREETED = ['Pump 3', '20\xdfC']


@contextlib.contextmanager
def booted(board):
    """Give the display as a boot leaves it: /dev/lcd has never been open."""
    rmmod('splc780d')
    with board.running() as lcd:
        yield lcd


class Start(unittest.TestCase):
    def test_the_backlight_stays_on_and_the_cursor_is_off(self):
        with booted(PLAIN) as lcd:
            time.sleep(60)
            self.assertEqual(lcd.rows()[0],
                             f'Linux-{os.uname().release}'[:16])
            self.assertEqual(lcd.show('hello\n'), ['hello', ''])
            state = lcd.state
            self.assertEqual((state.backlight, state.cursor, state.blink),
                             (True, False, False))

    def test_the_first_escape_for_the_light_works_at_once_and_lasts(self):
        for board, escape, lit in (PLAIN, '-', False), (DARK, '+', True):
            with self.subTest(escape), booted(board) as lcd:
                self.assertEqual(lcd.state.backlight, not lit)
                for byte in '\x1b[L' + escape:
                    lcd_write(byte)
                self.assertEqual(lcd.settle().backlight, lit)
                time.sleep(6)
                self.assertEqual(lcd.state.backlight, lit)

    def test_escapes_and_the_attribute_take_turns(self):
        with booted(PLAIN) as lcd:
            for step, lit in (('-', 0), ('on', 1), ('-', 0), ('+', 1),
                              ('off', 0), ('+', 1), ('-+-', 0), ('+-+', 1)):
                if step.isalpha():
                    lcd.set('backlight', step)
                else:
                    lcd_write(''.join('\x1b[L' + sign for sign in step))
                self.assertEqual((lcd.settle().backlight,
                                  lcd.get('backlight')), (lit, str(lit)), step)
            lcd_write('[L- \x1b[Lx1;L-')
            self.assertTrue(lcd.settle().backlight)

    def test_the_first_open_keeps_the_text(self):
        with booted(PLAIN) as lcd:
            lcd.set('text', 'up')
            self.assertEqual(lcd.show('\x1b[L+'), ['up', ''])
            self.assertEqual(lcd.show('\x1b[Ly1;on'), ['up', 'on'])
            self.assertEqual(lcd.show('\f'), ['', ''])


class Greeting(unittest.TestCase):
    def test_nothing_else_shows_before_it(self):
        for board, rows in ((GREETING, GREETED), (ESCAPED, GREETED),
                            (SILENT, ['', ''])):
            with self.subTest(board.name), booted(board) as lcd:
                self.assertEqual(lcd.rows(), rows)
                self.assertEqual(
                    {chr(byte) for _, kind, byte in lcd.log
                     if kind == 'D'} - {' '}, set(''.join(rows)) - {' '})

    def test_escapes_leave_it(self):
        with booted(GREETING) as lcd:
            self.assertEqual(
                lcd.show('\x1b[L+\x1b[LC\x1b[Lc\x1b[LG01f;\x1b[Lx2y1;\r'),
                GREETED)

    def test_the_first_text_replaces_it_whole(self):
        with booted(GREETING) as lcd:
            for name, text, rows in (
                    (None, 'a', ['a', '']), (None, '\f', ['', '']),
                    (None, '\x1b[Lx2y1;a', ['', '  a']),
                    ('text', 'a', ['a', '']), ('row1', 'a', ['', 'a'])):
                with self.subTest(name, text=text):
                    self.assertEqual(lcd.rows(), GREETED)
                    if name:
                        lcd.set(name, text)
                    else:
                        lcd_write(text)
                    self.assertEqual(lcd.rows(), rows)
                    self.assertEqual(lcd.show('\x1b[Lx9y0;b')[1], rows[1])
                lcd.unbind()
                lcd.bind()

    def test_a_display_without_dev_lcd_has_one_too(self):
        with booted(PLAIN), GREETING.running() as lcd:
            self.assertEqual((lcd.get('charlcd'), lcd.rows()), ('0', GREETED))

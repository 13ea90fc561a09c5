# SPDX-License-Identifier: GPL-2.0
"""The Python package's CharLCD, with the charlcd core and without it."""

import errno
import os
import random
import unittest

from support.guest.character import CharacterBoard
from support.guest.lcdctl import renamed

KERNELS = '6.12', 'shipped'

SMALL = CharacterBoard()
LARGE = CharacterBoard(20, 4, pwm=True)
ONE_ROW = CharacterBoard(16, 1)
LARGEST = CharacterBoard(40, 4)

ARROW = 4, 14, 21, 4, 4, 4, 4, 0


def stage(machine):
    from support import clients
    clients.stage_splc_lcd(machine)


class Case(unittest.TestCase):
    def open(self, *name, **options):
        # The host imports this file too, and lacks the package.
        from splc_lcd import CharLCD
        return self.enterContext(CharLCD(*name, **options))

    def assertAdvises(self, advice):
        from splc_lcd import DisplayError
        return self.assertRaisesRegex(DisplayError, advice)


class OnSmall(Case):
    @classmethod
    def setUpClass(cls):
        cls.display = cls.enterClassContext(SMALL.running())

    def setUp(self):
        self.lcd = self.open()

    def written(self, *texts):
        self.lcd.clear()
        for text in texts:
            self.lcd.write_string(text)
        return self.display.rows()


class Text(OnSmall):
    def test_line_feed_and_carriage_return(self):
        self.assertEqual(self.written('ab\ncd\rE'), ['ab', 'E cd'])
        self.assertEqual(self.lcd.cursor_pos, (1, 1))
        for move, position in ((self.lcd.lf, (0, 1)), (self.lcd.cr, (0, 0)),
                               (self.lcd.crlf, (1, 0)),
                               (self.lcd.home, (0, 0))):
            move()
            self.assertEqual(self.lcd.cursor_pos, position)

    def test_automatic_line_breaks(self):
        full = '0123456789abcdef'
        self.assertEqual(self.written(full + 'x'), [full, 'x'])
        self.assertEqual(self.written(full * 2 + 'x'), ['x' + full[1:], full])
        for pair in '\r\n', '\n\r':
            self.assertEqual(self.written(full, pair, 'x'), [full, 'x'])
        self.assertEqual(self.written(full + '\r\n\r\nx'),
                         ['x' + full[1:], ''])

    def test_without_them_text_runs_off_the_edge_and_shifts_in(self):
        self.lcd.auto_linebreaks = False
        self.assertEqual(self.written('0123456789abcdefXYZ\r\nlow'),
                         ['0123456789abcdef', 'low'])
        self.lcd.shift_display(-2)
        self.assertEqual(self.display.rows(), ['23456789abcdefXY', 'w'])
        self.lcd.shift_display(5)
        self.lcd.write_string('er')
        self.lcd.rows[0] = 'fixed'
        self.assertEqual(self.display.rows(), ['fixed', '   lower'])
        self.lcd.home()
        self.assertEqual(self.display.rows()[1], 'lower')

    def test_writing_at_a_position_keeps_the_rest(self):
        self.written('Time 12:00\r\nDate')
        self.lcd.cursor_pos = 0, 8
        self.lcd.write_string('59')
        self.assertEqual(self.display.rows(), ['Time 12:59', 'Date'])

    def test_positions_count_cells_as_the_driver_does(self):
        for text, cells in (('°C', 2), ('u\u0308', 1), ('\ufeffa\u200d', 1),
                            ('ガ', 2), ('a…', 4), ('\t\x1b\x85', 3),
                            ('☀\ufe0f', 1), ('\u1112\u119e', 1),
                            ('\udc80', 1)):
            with self.subTest(ascii(text)):
                self.assertEqual(self.written(text, '|')[0][cells:], '|')
                self.assertEqual(self.lcd.cursor_pos, (0, cells + 1))
        self.assertEqual(self.written('Gru\u0308ße')[0], 'Gr\xf5\xe2e')

    def test_glyphs_and_codes(self):
        self.addCleanup(self.display.set, 'charset', 'a00')
        for charset in 'a00', 'raw':
            self.display.set('charset', charset)
            self.lcd = self.open()
            self.lcd.create_char(0, ARROW)
            self.lcd.create_char(7, [0xff] * 8)
            self.lcd.write_string('\0\7')
            # Together, 0xc3 and 0xa4 would be UTF-8.
            for code in 8, 0xc3, 0xa4, 0x5c, 0x7f, ord('A'):
                self.lcd.write(code)
            self.assertEqual(self.display.rows()[0][3:], '\xc3\xa4\\\x7fA')
            for x, glyph in enumerate([ARROW, (0x1f,) * 8, ARROW]):
                self.assertEqual(tuple(self.display.dots(x, 0)), glyph)

    def test_bad_arguments_change_nothing(self):
        lcd = self.lcd
        self.written('keep')
        for error, cause, name, value in (
                (ValueError, '2 rows and 16 columns', 'cursor_pos', (2, 0)),
                (ValueError, '2 rows and 16 columns', 'cursor_pos', (0, 16)),
                (ValueError, r'is \(row, column\)', 'cursor_pos', 3),
                (ValueError, "'hide', 'line' or", 'cursor_mode', 'block'),
                (ValueError, "is 'left', not", 'text_align_mode', 'up'),
                (NotImplementedError, 'offered', 'text_align_mode', 'right'),
                (NotImplementedError, 'offered', 'write_shift_mode',
                 'display'),
                (NotImplementedError, 'knob', 'contrast', 0.5)):
            with self.assertRaisesRegex(error, cause):
                setattr(lcd, name, value)
        for error, cause, method, *arguments in (
                (ValueError, '0 to 7', lcd.create_char, 8, ARROW),
                (ValueError, '8 rows', lcd.create_char, 0, ARROW[1:]),
                (ValueError, '0 to 255', lcd.write, 256),
                (TypeError, 'takes a str', lcd.write_string, 21.5),
                (IndexError, 'no row 2', lcd.rows.__setitem__, 2, 'a'),
                (NotImplementedError, 'charset raw', lcd.write, 0x10),
                (NotImplementedError, 'raw commands', lcd.command, 1)):
            with self.assertRaisesRegex(error, cause):
                method(*arguments)
        lcd.text_align_mode, lcd.write_shift_mode = 'left', 'cursor'
        lcd.write_string('!')
        self.assertEqual(self.display.rows(), ['keep!', ''])


class Modes(OnSmall):
    def cursor(self):
        state = self.display.settle()
        shows = state.cursor or state.blink
        return state.cursor_at if shows else None, state.cursor, state.blink

    def test_the_cursor_follows_the_text_and_the_shift(self):
        self.written('abc')
        self.lcd.cursor_mode = 'line'
        self.assertEqual(self.cursor(), ([3, 0], True, False))
        self.lcd.cursor_mode = 'blink'
        self.lcd.write_string('\nd')
        self.assertEqual(self.cursor(), ([4, 1], False, True))
        self.lcd.shift_display(-5)
        self.assertEqual(self.cursor(), (None, False, False))
        self.lcd.cursor_pos = 0, 6
        self.assertEqual(self.cursor(), ([1, 0], False, True))
        self.lcd.cursor_mode = 'hide'
        self.assertEqual(self.cursor(), (None, False, False))

    def test_display_and_backlight(self):
        self.written('kept')
        for on in False, True:
            self.lcd.display_enabled = self.lcd.backlight_enabled = on
            state = self.display.settle()
            self.assertEqual([state.display, state.backlight,
                              self.lcd.display_enabled,
                              self.lcd.backlight_enabled], [on] * 4)
        self.assertEqual(self.display.rows(), ['kept', ''])

    def test_the_constructor_starts_afresh_unless_told_not_to(self):
        self.written('30°C old')
        self.lcd.cursor_mode = 'line'
        self.lcd.backlight_enabled = False
        self.open(clear=False).write_string('2')
        self.assertEqual(self.display.rows(), ['20\xdfC old', ''])
        self.assertEqual(self.cursor(), ([8, 0], True, False))
        self.assertFalse(self.display.state.backlight)

        self.lcd.display_enabled = False
        self.open()
        self.assertEqual(self.display.rows(), ['', ''])
        self.assertEqual(self.cursor(), (None, False, False))
        self.assertTrue(self.display.state.backlight)
        self.open(backlight_enabled=False)
        self.assertFalse(self.display.settle().backlight)

    def test_close(self):
        self.lcd.close()
        files = os.listdir('/proc/self/fd')
        self.written('stays')
        self.lcd.close()
        self.assertEqual(self.display.rows(), ['stays', ''])
        self.lcd.close(clear=True)
        self.assertEqual(self.display.rows(), ['', ''])
        self.assertEqual(os.listdir('/proc/self/fd'), files)

    def test_programs_share_it_by_rows(self):
        self.lcd.rows[0] = 'mine, and much too long'
        self.open(clear=False).rows[-1] = 'yours\n'
        self.assertEqual(self.display.rows(), ['mine, and much t', 'yours'])
        self.lcd.rows[0] = 'short'
        self.lcd.write_string('S')
        self.assertEqual(self.display.rows(), ['Short', 'yours'])
        self.assertEqual([self.lcd.rows[1], *self.lcd.rows],
                         ['yours', 'Short', 'yours'])


class Displays(Case):
    def test_a_second_display_by_its_name(self):
        with SMALL.running() as first, LARGE.running() as second:
            with self.assertAdvises(f'several.*{second.device.name}'):
                self.open()
            with self.assertAdvises(f"named 'x'.*{first.device.name}"):
                self.open('x')
            lcd = self.open(second.device.name)
            self.assertEqual((lcd.size, second.get('charlcd')), ((20, 4), '0'))
            lcd.create_char(3, ARROW)
            lcd.cursor_pos = 3, 19
            lcd.write_string('\3second')
            lcd.contrast = 0.3
            self.open(first.device.name).write_string('first')
            self.assertEqual((first.rows()[0], second.rows()[0]),
                             ('first', 'second'))
            self.assertEqual(tuple(second.dots(19, 3)), ARROW)
            self.assertEqual((second.get('contrast'), lcd.contrast),
                             ('30', 0.3))
            # The plain overlay gives its device the driver's name.
            with renamed(other=first, splc780d=second):
                self.assertEqual(self.open('splc780d').size, (20, 4))

    def test_the_shift_is_the_controllers(self):
        for board, text, rows in (
                (LARGE, 'a\r\nb\r\nc\r\nd', [f'{x:>20}' for x in 'cdab']),
                (LARGEST, 'a\r\nb\r\nc\r\nd', [f'{x:>40}' for x in 'abcd']),
                (ONE_ROW, 'ab', ['b'])):
            with board.running() as display:
                lcd = self.open()
                lcd.write_string(text)
                lcd.shift_display(-1)
                self.assertEqual(display.rows(), rows)

    def test_random_text_lands_where_the_cursor_says(self):
        chance = random.Random(1)
        with LARGE.running() as display:
            lcd = self.open()
            for _ in range(40):
                lcd.write_string(''.join(chance.choices(
                    'ab \r\n\0\t°…中\u0301\u200d', k=chance.randrange(30))))
                row, column = lcd.cursor_pos
                lcd.write_string('|')
                self.assertEqual(display.get(f'row{row}')[column], '|')
                lcd.cursor_pos = row, column
                lcd.write_string('.')

    def test_errors_say_what_to_do(self):
        with self.assertAdvises("no character display found; run 'lcdctl"):
            self.open()
        with SMALL.running() as display:
            os.seteuid(1000)
            try:
                with self.assertAdvises('adduser .* video') as caught:
                    self.open()
            finally:
                os.seteuid(0)
            self.assertEqual(caught.exception.errno, errno.EACCES)

            lcd = self.open()
            display.unbind()
            for use in lcd.clear, lambda: lcd.rows[0], lambda: lcd.contrast:
                with self.assertAdvises("gone away; run 'lcdctl doctor'"):
                    use()

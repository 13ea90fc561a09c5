# SPDX-License-Identifier: GPL-2.0
"""/dev/lcd: geometries, control characters and escapes."""

import itertools
import random
import time
import unittest

from support.guest.character import DEV_LCD, CharacterBoard, as_text, lcd_write
from support.guest.system import shell

LCD_16X2 = CharacterBoard(16, 2)
LCD_20X4 = CharacterBoard(20, 4)
LCD_16X4 = CharacterBoard(16, 4)
LCD_16X1 = CharacterBoard(16, 1)
SINGLE_LINE = CharacterBoard(16, 1, lcd={'sunplus,single-line': True},
                             sim={'sim,single-line': True})
GEOMETRIES = [LCD_16X1, SINGLE_LINE, CharacterBoard(8, 2), LCD_16X2,
              CharacterBoard(20, 2), CharacterBoard(40, 2), LCD_16X4, LCD_20X4,
              CharacterBoard(8, 1), CharacterBoard(80, 1),
              CharacterBoard(20, 4, width=8)]
WIDE_PITCH = CharacterBoard(16, 4, lcd={'internal-buffer-width': 20},
                            sim={'sim,columns': 20})
KEEPS_ADDRESS = CharacterBoard(sim={'sim,keeps-address': True})
NO_WRAP = CharacterBoard(20, 4, sim={'sim,no-wrap': True})
# A Winstar OLED, as troubleshooting.rst has it set
OLED = CharacterBoard(sim={'sim,clear-time-ns': 6200000},
                      lcd={'sunplus,clear-time-us': 7000})
EXPANDER = CharacterBoard(20, 4, chip={'sim,can-sleep': True})

GLASS_RESPONSE_NS = 150000000
SYMBOLS = ''.join(map(chr, range(0x21, 0x7b))).replace('\\', '')


class Geometry(unittest.TestCase):
    def test_echo_from_a_shell(self):
        with LCD_16X2.running() as lcd:
            shell('echo hello > /dev/lcd')
            self.assertEqual(lcd.rows(), ['hello', ''])

    def test_every_cell_of_every_size(self):
        for board in GEOMETRIES:
            with self.subTest(board.source), board.running() as lcd:
                rows = [SYMBOLS[y * board.columns:][:board.columns]
                        for y in range(board.rows)]
                self.assertEqual(lcd.show('\f' + '\n'.join(rows)), rows)
                self.assertEqual(lcd.get('size'),
                                 f'{board.columns}x{board.rows}')

    def test_16x1_has_its_right_half_on_the_second_line(self):
        with LCD_16X1.running() as lcd:
            self.assertEqual(lcd.show('\f0123456789ABCDEF'),
                             ['0123456789ABCDEF'])
            self.assertEqual(lcd.state.ddram[0x40], ord('8'))

    def test_a_long_row_does_not_spill_into_the_third(self):
        with LCD_20X4.running() as lcd:
            self.assertEqual(lcd.show('\fabcdefghijklmnopqrstuvwxyzAB'),
                             ['abcdefghijklmnopqrst', '', '', ''])

    def test_16x4_row_addresses(self):
        with LCD_16X4.running() as lcd:
            lcd.show('\f\x1b[Lx0y2;A\x1b[Lx0y3;B')
            ddram = lcd.state.ddram
            self.assertEqual(bytes([ddram[0x10], ddram[0x50]]), b'AB')

    def test_internal_buffer_width(self):
        with WIDE_PITCH.running() as lcd:
            self.assertEqual(lcd.show('\f1\n2\n3\n4'), ['1', '2', '3', '4'])

    def test_a_position_off_the_screen_draws_nothing(self):
        for board in LCD_16X2, LCD_20X4, LCD_16X1:
            with board.running() as lcd:
                before = lcd.show('\fkept\x1b[LC')
                for place in (f'x{board.columns}y0', f'x0y{board.rows}',
                              'x40y0', 'x0y5', 'x255y255', 'x4294967296y0',
                              'x0y4294967296', f'y{2 ** 48}',
                              'x2147483648y0', 'x0y2147483648'):
                    with self.subTest(place):
                        self.assertEqual(
                            lcd.show(f'\x1b[L{place};Xé\x1b[Lk'), before)
                self.assertEqual(lcd.show('\b\b\x1b[LlY'), before)
                self.assertFalse(lcd.state.cursor)
                self.assertEqual(lcd.show('\x1b[HK')[0], 'Kept')
                self.assertTrue(lcd.state.cursor)


class Escapes(unittest.TestCase):
    def setUp(self):
        self.lcd = self.enterContext(LCD_16X2.running())
        self.lcd.show('\x1b[LI\x1b[Lc\x1b[Lb')

    def after(self, data):
        lcd_write(data)
        return self.lcd.settle()

    def test_control_characters(self):
        for data, rows in (
                ('one\ntwo', ['one', 'two']),
                ('one\ntwo\nX', ['Xne', 'two']),
                ('long line\rab\n', ['ab', '']),
                ('abc\bX', ['abX', '']),
                ('abc\b', ['ab', '']),
                ('ab\r\b\b\bX', ['Xb', '']),
                ('0123456789abcdef\bX', ['0123456789abcdeX', '']),
                ('a\tb', ['a b', '']),
                ('a\nb\x1b[2Jc', ['c', '']),
                ('abc\nd\x1b[HX', ['Xbc', 'd']),
                ('abc\x1b[Ll\x1b[LlX', ['aXc', '']),
                ('\x1b[Lla\x1b[Lrb', ['a b', '']),
                ('abcdef\x1b[Lx2;\x1b[LkX', ['abX', '']),
                ('\x1b[Ly1x15;Z', ['', ' ' * 15 + 'Z']),
                ('0123456789abcdef\x1b[Ly1;X', ['0123456789abcdef', ''])):
            with self.subTest(data):
                self.assertEqual(self.lcd.show('\f' + data), rows)

    def test_cr_lf_is_as_lf(self):
        for pieces, rows in (
                (['one\r\ntwo\r\n'], ['one', 'two']),
                (['one\r', '\ntwo\r\r', '\n'], ['one', 'two']),
                (['long row\nx\x1b[Hab\r\n'], ['ab', 'x']),
                (['x' * 127 + '\r\ny'], ['x' * 16, 'y']),
                (['one\x1b[H\r\n'], ['', '']),
                (['12345\r   \n'], ['', '']),
                (['12345\r\x1b[Lk'], ['', '']),
                (['one\ntwo\x1b[Lx0y0;\n'], ['', 'two'])):
            with self.subTest(pieces):
                for piece in '\f', *pieces:
                    lcd_write(piece)
                self.assertEqual(self.lcd.rows(), rows)

    def test_any_stream_gives_the_same_with_cr_lf(self):
        source = random.Random(1)
        words = [*[b'\n'] * 4, b'ab', b'0123456789', b' ', b'\b', b'\t',
                 b'\xc3', b'\xa9', b'\x1b[H', b'\x1b[Lx9y1;', b'\x1b[Lk',
                 b'\x1b[Lx99;', b'\x1b[Ll', b'\rq']
        for _ in range(40):
            stream = b'\f' + b''.join(source.choices(words, k=30)) + b'!'
            lcd_write(stream)
            expected = self.lcd.get('text')
            lcd_write(stream.replace(b'\n', b'\r\n'))
            self.assertEqual(self.lcd.get('text'), expected, stream)

    def test_two_rom_codes_that_happen_to_be_utf_8(self):
        codes = b'\xd8\xae\xb3\xc9\xbd\xb9'
        self.assertEqual(self.lcd.show(codes)[0], codes.decode('latin-1'))
        self.assertEqual(self.lcd.show('\fä°µ')[0], '\xe1\xdf\xe4')
        # A second byte under 0xa1 is no katakana, and text is always UTF-8.
        self.assertEqual(self.lcd.show(b'\f\xd8\xa0')[0], '?')
        self.lcd.set('text', codes[:2])
        self.assertEqual(self.lcd.rows()[0], '?')

    def test_display_cursor_and_blink(self):
        for letter, field in ('D', 'display'), ('C', 'cursor'), ('B', 'blink'):
            for escape, on in (letter.lower(), False), (letter, True):
                self.assertEqual(getattr(self.after('\x1b[L' + escape), field),
                                 on, escape)
        self.assertEqual(self.after('ab\ncde').cursor_at, [3, 1])
        self.assertEqual(self.after('x' * 20).cursor_at, [15, 1])

    def test_display_shift(self):
        self.assertEqual(self.lcd.show('abc\ndef\x1b[LL'), ['bc', 'ef'])
        self.assertEqual(self.lcd.show('\x1b[LR' * 3), ['  abc', '  def'])
        self.assertEqual(self.lcd.show('\x1b[LR' * 38), ['abc', 'def'])
        self.assertEqual(self.lcd.show('\x1b[LL\fnew'), ['new', ''])

    def test_custom_glyphs(self):
        for slot in range(8):
            rows = [slot + row for row in range(8)]
            lcd_write(f'\x1b[LG{slot}{bytes(rows).hex()};{chr(slot)}')
            self.assertEqual(self.lcd.dots(slot, 0), rows)
        lcd_write('\x1b[LG01F1f;\x1b[LG9ffff;!')
        self.assertEqual(self.lcd.dots(0, 0), [31, 31, 2, 3, 4, 5, 6, 7])
        self.assertEqual(self.lcd.rows()[0], '\0\1\2\3\4\5\6\7!')

    def test_one_line_and_the_large_font(self):
        state = self.after('top\nlow\x1b[Ln\x1b[LF')
        self.assertEqual((state.two_lines, state.large_font), (False, True))
        self.assertEqual(self.lcd.rows(), ['top', '\0' * 16])
        state = self.after('\x1b[LN\x1b[Lf')
        self.assertEqual((state.two_lines, state.large_font), (True, False))
        self.assertEqual(self.lcd.rows(), ['top', 'low'])

    def test_backlight(self):
        time.sleep(5)
        self.assertTrue(self.after('\x1b[L+').backlight)
        self.assertFalse(self.after('\x1b[L-').backlight)
        self.assertTrue(self.after('\x1b[L*').backlight)
        time.sleep(5)
        self.assertFalse(self.lcd.state.backlight)

    def test_reinitialise(self):
        self.lcd.show('ab\ncd\x1b[Ld\x1b[LL\x1b[Ln\x1b[LF')
        self.lcd.control('interface 7')
        self.assertEqual(self.lcd.show('\x1b[LInew'), ['new', ''])
        state = self.lcd.state
        self.assertEqual((state.cursor, state.blink, state.large_font),
                         (True, True, False))

    def test_reinitialising_100_times_never_writes_while_busy(self):
        for count in range(100):
            lcd_write('\x1b[LIabcdefghijklmnop\nqrstuvwxyz012345\f')
            time.sleep(count * 0.0001)
        self.assertEqual(self.lcd.show('end'), ['end', ''])
        self.lcd.check_violations()


class Updates(unittest.TestCase):
    def test_clear_on_a_clone_that_keeps_its_address(self):
        with KEEPS_ADDRESS.running() as lcd:
            lcd.show('\fabc')
            self.assertEqual(lcd.show('\fX'), ['X', ''])
            lcd.unbind()
            lcd.bind()
            self.assertEqual(lcd.show('Y'), ['Y', ''])

    def test_a_controller_whose_address_does_not_run_on(self):
        rows = [SYMBOLS[y * 20:][:20] for y in range(4)]
        with NO_WRAP.running(refresh=500) as lcd:
            self.assertEqual(lcd.show('\f' + '\n'.join(rows)), rows)
            lcd.control('command c0', 'data 20')
            time.sleep(1)
            self.assertEqual(lcd.rows(), rows)

    def test_a_controller_whose_clear_is_slow(self):
        with OLED.running() as lcd:
            self.assertEqual(lcd.show('\fat once'), ['at once', ''])
            lcd.control('clear')
            lcd.set('refresh_interval_ms', 500)
            time.sleep(0.6)
            self.assertIn(('C', 0x02), [entry[1:] for entry in lcd.log])
            self.assertEqual(lcd.rows(), ['at once', ''])

    def test_only_changed_cells_are_sent(self):
        screen = '\fTime 12:00:0{}\nsecond\nthird\nfourth row, in full.'
        with LCD_20X4.running() as lcd:
            lcd.show('\x1b[Lc\x1b[Lb' + screen.format(1))
            lcd.control('clear')
            lcd.show(screen.format(1))
            self.assertEqual(lcd.sent, 0)
            lcd.show(screen.format(2))
            self.assertEqual([entry[1:] for entry in lcd.log],
                             [('C', 0x80 + 12), ('D', ord('2'))])

    def test_a_clear_waits_for_its_text(self):
        with LCD_16X2.running() as lcd:
            lcd.show('\fsame à\nlonger text')
            lcd.control('clear')
            lcd_write('\f')
            time.sleep(0.005)
            self.assertEqual(lcd.show('same à\nlonger')[1], 'longer')
            self.assertEqual([byte for _, kind, byte in lcd.log
                              if kind == 'D'], [ord(' ')] * 4)

    def test_frequent_clears_do_not_keep_old_text(self):
        with LCD_16X2.running() as lcd:
            lcd.show('\fold and long')
            for _ in range(60):
                lcd_write('\fnew')
                time.sleep(0.005)
            self.assertEqual(as_text(lcd.state.glass)[0].rstrip(), 'new')

    def test_write_does_not_wait_for_the_bus(self):
        with EXPANDER.running() as lcd:
            lcd.show('\f')
            lcd.control('clear', 'stall 20')
            # The first finds the worker idle; the others find it on the bus.
            for letter in 'xy':
                lcd_write('\f' + '\n'.join([letter * 20] * 4))
                time.sleep(1)
            lcd.set('text', 'last')
            self.assertEqual(lcd.state.transfers, 0)
            time.sleep(20)
            self.assertEqual(lcd.rows(), ['last', '', '', ''])

    def test_the_panel_keeps_up_with_a_writer_that_never_pauses(self):
        with LCD_16X2.running() as lcd, open(DEV_LCD, 'wb', 0) as device:
            lcd.control('clear')
            start = now = time.monotonic_ns()
            while now < start + 2 * GLASS_RESPONSE_NS:
                device.write(b'\f%d' % now * 20)
                now = time.monotonic_ns()
            times = [when for when, kind, _ in lcd.log
                     if kind == 'D' and when < now]
            gaps = [later - earlier for earlier, later
                    in itertools.pairwise([start, *times, now])]
            self.assertLess(max(gaps), GLASS_RESPONSE_NS)

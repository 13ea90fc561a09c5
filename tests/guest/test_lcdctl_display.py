# SPDX-License-Identifier: GPL-2.0
"""lcdctl's list, text, clear, get, set and test, as the display shows them."""

import os
import re
import signal
import subprocess
import time

from support.guest.character import CharacterBoard, as_text
from support.guest.graphic import GraphicBoard
from support.guest.lcdctl import (USER, LcdctlCase, letter_f, pbm_frames,
                                  png_of, read_until, renamed, stage)
from support.guest.system import KernelLog, shell, wait_for

__all__ = ['stage']
KERNELS = '6.12', 'newest'

SMALL = CharacterBoard()
LARGE = CharacterBoard(20, 4, pwm=True)
LARGEST = CharacterBoard(40, 4)
SWAPPED = CharacterBoard(width=8, wiring=[
    'd0', 'd1', 'd2', 'd3', 'd4', 'd5', 'd6', 'd7', 'rs', 'e'],
    chip={'sim,wiring': ['d1', 'd0', 'd2', 'd3', 'd4', 'd5', 'd6', 'd7', 'rs',
                         'e']})
MISSIZED = CharacterBoard(lcd={'display-width-chars': 20})
SPI = GraphicBoard()
TURNED = GraphicBoard('8080', lcd={'rotation': 90})
WIDE = [GraphicBoard(bus, slave=True) for bus in ('spi', '8080')]
STRONG = [GraphicBoard(variant=chip, lcd={'sunplus,resistor-ratio': 7,
                                          'sunplus,contrast': 5})
          for chip in ('splc501c', 'st7565r', 'uc1701x')]
LIT = GraphicBoard(backlight=True)
RELATED = GraphicBoard(variant='st7567a')

ALL_DOTS = {(x, y) for x in range(132) for y in range(65)}


class Finding(LcdctlCase):
    def test_without_a_display_each_command_points_to_doctor(self):
        for words in (['list'], ['text', 'a'], ['image', '-'], ['get'],
                      ['set', 'contrast', 1], ['test'], ['clear']):
            self.fails("display found; 'lcdctl doctor'", *words)

    def test_list_names_every_display(self):
        with SMALL.running() as first, LARGE.running() as second, \
                SPI.running() as spi, TURNED.running() as turned:
            self.assertCountEqual(
                map(str.split, self.succeeds('list').splitlines()),
                [[first.device.name, 'splc780d', '16x2', '/dev/lcd'],
                 [second.device.name, 'splc780d', '20x4', '-'],
                 [spi.device.name, 'splc501c', '132x65', str(spi.node)],
                 [turned.device.name, 'splc501c', '65x132', str(turned.node)]])
            self.fails("no display is named 'oled'", '-d', 'oled', 'list')

    def test_two_of_a_kind_need_a_name(self):
        with SMALL.running() as first, LARGE.running() as second:
            self.fails('2 displays could be meant', 'text', 'a')
            self.fails('2 displays could be meant', '-d', 'splc780d', 'get')
            self.fails("no display is named 'x'", '-d', 'x', 'text', 'a')
            self.succeeds('-d', first.device.name, 'text', 'first')
            self.succeeds('text', 'second', '--display', second.device.name)
            self.assertEqual((first.rows()[0], second.rows()[0]),
                             ('first', 'second'))
            # The plain overlay gives its device the driver's name.
            with renamed(other=first, splc780d=second):
                self.succeeds('-d', 'splc780d', 'clear')
            self.assertEqual((first.rows()[0], second.rows()[0]),
                             ('first', ''))

    def test_one_of_each_kind_needs_none(self):
        with SMALL.running() as text, SPI.running() as graphic:
            self.succeeds('text', 'mine')
            self.succeeds('image', '-', input=png_of(132, 65, letter_f()))
            self.succeeds('set', 'contrast', 17)
            self.assertEqual(text.rows(), ['mine', ''])
            self.assertEqual(graphic.dots(), letter_f())
            self.assertEqual(graphic.state.volume, 17)
            self.assertEqual(self.succeeds('-d', 'splc780d', 'get', 'size'),
                             '16x2\n')
            self.succeeds('text', '--size', 12, '')
            self.assertEqual((text.rows()[0], graphic.dots()), ('mine', set()))
            self.fails('need a graphic display', '-dsplc780d', 'image', '-')

    def test_clear_blanks_either_kind(self):
        with SPI.running() as graphic:
            self.succeeds('test', 'fill')
            with SMALL.running() as text:
                text.set('text', 'one\ntwo')
                self.succeeds('clear')
                self.assertEqual((text.rows(), graphic.dots()),
                                 (['', ''], ALL_DOTS))
            self.succeeds('clear')
            self.assertEqual(graphic.dots(), set())


class Text(LcdctlCase):
    def setUp(self):
        self.display = self.enterContext(SMALL.running())

    def shown(self, *words, **options):
        self.succeeds('text', *words, **options)
        return self.display.rows()

    def test_wrap_and_alignment(self):
        self.assertEqual(self.shown('The quick brown fox jumps'),
                         ['The quick brown', 'fox jumps'])
        self.assertEqual(self.shown('-a', 'center', 'Outside', '-5°C'),
                         ['    Outside', '      -5\xdfC'])
        self.assertEqual(self.shown('--no-wrap', 'The quick brown fox'),
                         ['The quick brown', ''])
        self.assertEqual(self.shown(''), ['', ''])

    def test_the_driver_counts_cells_as_lcdctl_does(self):
        for text in 'ガ|', 'ぱ|', 'a…|', 'u\u0308|', '\u1112\u1161\u11ab|', '😀|':
            with self.subTest(text):
                self.assertEqual(self.shown('-aright', text)[0][15:], '|')

    def test_files_from_other_systems(self):
        text = '\ufeffGru\u0308ße\r\n30°C\r\n'
        expected = ['Gr\xf5\xe2e', '30\xdfC']
        for encoding in 'utf-8', 'utf-16-le', 'utf-32-be':
            with self.subTest(encoding):
                self.display.set('text', 'old')
                self.assertEqual(self.shown(input=text.encode(encoding)),
                                 expected)
        self.display.set('text', 'old')
        self.assertEqual(self.shown('-e', 'windows-1252',
                                    input='Grüße\n30°C'.encode('cp1252')),
                         expected)

    def test_escapes_are_no_commands(self):
        self.display.set('backlight', 1)
        rows = self.shown(input=b'\x1b[31mred\x1b[0m\f\b!\n\x1b[L-\x1b[Ld')
        self.assertEqual(rows, ['red!', '-d'])
        self.assertTrue(self.display.state.display)
        self.assertEqual(self.display.get('backlight'), '1')

    def test_refused_text_leaves_the_display_alone(self):
        self.shown('keep')
        sent = self.display.sent
        self.fails('line 2 is not UTF-8', 'text', input=b'a\nGr\xfc\xdfe')
        self.fails('longer than 64 KiB', 'text', input=b'a' * 65537)
        self.fails('join the group video', 'text', 'mine', **USER)
        self.assertEqual(self.display.rows(), ['keep', ''])
        self.assertEqual(self.display.sent, sent)

    def test_it_works_while_dev_lcd_is_held(self):
        with open('/dev/lcd', 'wb'):
            self.assertEqual(self.shown('in spite'), ['in spite', ''])

    def test_marquee_shows_each_step(self):
        line = 'abcdefghijklmnopqr'
        process = self.start('text', '-m', '-s', 100, '-l', 1, line, 'still')
        wait_for(lambda: as_text(self.display.state.glass)[1].strip())
        frames = []
        while process.poll() is None:
            frames.append(tuple(as_text(self.display.state.glass)))
            time.sleep(0.03)
        belt = f'{line}    {line}'
        for step in range(1, 22):
            self.assertIn((belt[step:step + 16], 'still'.ljust(16)), frames)
        self.assertEqual(process.returncode, 0)
        self.assertEqual(self.display.rows(), [line[:16], 'still'])

    def test_a_signal_ends_the_marquee_at_its_start(self):
        process = self.start('text', '--marquee', 'abcdefghijklmnopqr')
        wait_for(lambda: self.display.get('text').startswith('d'))
        process.terminate()
        self.assertEqual(process.wait(), 0)
        self.assertEqual(self.display.rows(), ['abcdefghijklmnop', ''])

    def test_the_marquee_ends_when_the_display_goes(self):
        process = self.start('text', '--marquee', 'abcdefghijklmnopqr')
        wait_for(lambda: self.display.get('text').startswith('b'))
        self.display.unbind()
        self.assertEqual(process.wait(), 1)
        self.assertIn(self.display.device.name, process.stderr.read())

    def test_follow_scrolls_as_lines_arrive(self):
        process = self.start('text', '--follow')
        for line, rows in (('one', ['one', '']), ('two', ['one', 'two']),
                           ('six', ['two', 'six']), ('\fnew', ['new', ''])):
            print(line, file=process.stdin, flush=True)
            wait_for(lambda: self.display.rows() == rows)
        self.assertEqual(process.communicate(), ('', ''))

    def test_big_digits_fit_the_glyph_slots(self):
        self.succeeds('text', '--big', '20:48')
        full, none = [0x1f] * 4, [0] * 4
        for x, y, dots in ((0, 0, full[:3] + none[:2] + full[:3]),
                           (5, 0, full + none), (5, 1, none + full)):
            self.assertEqual(list(self.display.dots(x, y)), dots)
        self.assertNotIn('?', ''.join(self.display.rows()))

    def test_the_preview_foretells_the_question_marks(self):
        text = 'é中Ж😀ア≠ẞ☃λ'
        for charset in 'a00', 'a02', '002a', '003a':
            self.display.set('charset', charset)
            notice = self.call('text', '-p16x2', '-c', charset, text)[2]
            self.assertEqual([cell == '?' for cell in self.shown(text)[0]],
                             [letter in notice for letter in text], charset)


class GraphicText(LcdctlCase):
    def check(self, display, size, *words, turn=lambda x, y: (x, y)):
        self.succeeds('text', *words)
        dots, = pbm_frames(self.succeeds('text', '-p', size, *words))
        self.assertGreater(len(dots), 100)
        self.assertEqual(display.dots(), {turn(*dot) for dot in dots})

    def test_the_display_shows_the_preview_at_each_depth(self):
        with SPI.running() as display:
            for depth in 1, 8, 32:
                with display.open(depth):
                    self.check(display, '132x65', f'Grüße, мир, مرحبا {depth}')

    def test_a_hidden_page_that_is_panned_to(self):
        with SPI.running() as display, display.open(16) as framebuffer:
            framebuffer.change(yres_virtual=130)
            framebuffer.pan(65)
            self.check(display, '132x65', 'The second page')

    def test_a_turned_display(self):
        with TURNED.running() as display:
            self.check(display, '65x132', '-aright', 'The quick brown fox',
                       turn=lambda x, y: (131 - y, x))


class TwoChips(LcdctlCase):
    def test_a_40x4(self):
        rows = [letter * 40 for letter in 'abcd']
        with LARGEST.running() as display:
            self.assertIn(' 40x4 ', self.succeeds('list'))
            self.succeeds('text', ''.join(rows))
            self.assertEqual(display.rows(), rows)
            self.succeeds('text', '--follow', input=b'1\n2\n3\n4\n5\n')
            self.assertEqual(display.rows(), list('2345'))
            self.succeeds('status', '--once', *['{fill}x'] * 4)
            self.assertEqual(display.rows(), ['x'.rjust(40)] * 4)
            self.succeeds('test', 'size')
            self.assertEqual([row[39] for row in display.rows()], list('ABCD'))

            self.succeeds('text', '--big', '--align', 'right', '0')
            self.assertEqual(list(display.dots(38, 0)), [0x1f] * 4 + [0] * 4)
            self.assertEqual(list(display.dots(38, 3)), [0] * 4 + [0x1f] * 4)

    def test_a_264x65_is_one_display(self):
        for board in WIDE:
            with self.subTest(board.bus), board.running() as display:
                self.assertRegex(self.succeeds('list'), r'\A.* 264x65 .*\n\Z')
                for words in (['text', 'Across the seam. ' * 15],
                              ['status', '-o', 'left{fill}right']):
                    self.succeeds(*words)
                    self.assertEqual(
                        [display.dots()],
                        pbm_frames(self.succeeds(*words, '-p264x65')))
                self.succeeds('image', '-', input=png_of(4, 5, letter_f()))
                self.assertEqual(display.dots(), letter_f(13, 106))
                self.succeeds('set', 'invert', 'on')
                self.assertIs(display.settle().inverted, True)


class Attributes(LcdctlCase):
    def check_get_lists_all(self, display, *more):
        others = re.compile(r'text|row.|glyph.|cursor_.*|display|uevent|'
                            'modalias|driver_override')
        self.assertCountEqual(
            self.succeeds('get').splitlines(),
            [f'{path.name}={display.get(path.name)}'
             for path in display.device.iterdir()
             if path.is_file() and not others.fullmatch(path.name)] + [*more])

    def test_character_display(self):
        with SMALL.running() as display:
            self.succeeds('set', 'backlight', 'off')
            self.assertFalse(display.settle().backlight)
            self.assertEqual(self.succeeds('get', 'backlight'), '0\n')
            display.set('text', 'Grüße\nb')
            self.assertEqual(self.succeeds('get', 'text'), 'Grüße\nb\n')
            self.fails('has no contrast', 'set', 'contrast', 5)
        with LARGE.running() as display:
            self.check_get_lists_all(display, 'brightness=2')

    def test_glyphs_cursor_and_display(self):
        with SMALL.running() as display:
            self.succeeds('set', 'glyph7', '000a1f1f0e040001')
            self.succeeds('text', '-aright', '\ue007!')
            self.assertEqual(bytes(display.dots(14, 0)).hex(),
                             '000a1f1f0e040001')
            self.assertEqual(self.succeeds('get', 'row0').strip(), '\ue007!')
            self.fails("refuses '1f' for glyph7: glyph7 must be",
                       'set', 'glyph7', '1f')
            self.assertEqual(self.succeeds('get', 'glyph7'),
                             '000a1f1f0e040001\n')

            self.succeeds('set', 'cursor_position', '3 1')
            self.assertEqual(self.advice('cursor_shape', 'underline'), '')
            state = display.settle()
            self.assertEqual((state.cursor, state.address), (True, 0x43))
            self.succeeds('set', 'display', 'off')
            self.assertFalse(display.settle().display)

    def test_graphic_display(self):
        with SPI.running() as display:
            self.succeeds('set', 'invert', 'on')
            self.succeeds('set', 'blink_pages', '0x03')
            state = display.settle()
            self.assertEqual((state.inverted, state.blink_pages), (True, 3))
            self.check_get_lists_all(display)

    def test_the_chip_is_named_and_so_is_what_it_lacks(self):
        with RELATED.running():
            self.assertTrue(self.succeeds('get').startswith('chip=st7567a\n'))
            self.fails('(st7567a) has no blink_pages', 'set', 'blink_pages', 1)
            self.fails('(st7567a) has no indicator', 'get', 'indicator')

    def advice(self, *words):
        """Return the last line that set prints on a terminal."""
        if not os.path.exists('/dev/pts/ptmx'):
            shell('mkdir -p /dev/pts && mount -t devpts none /dev/pts')
        ours, theirs = os.openpty()
        self.addCleanup(os.close, ours)
        self.addCleanup(os.close, theirs)
        subprocess.run([self.program, 'set', *words], stdout=theirs,
                       check=True)
        os.write(theirs, b'end\n')
        seen = b''
        while not seen.endswith(b'end\r\n'):
            seen += os.read(ours, 4096)
        return ['', *seen.decode().splitlines()][-2]

    def test_a_terminal_gets_the_line_that_keeps_a_setting(self):
        with SMALL.running() as text, SPI.running():
            for name, value, kept in (
                    ('backlight', '0', 'off'), ('farewell', 'off', 'off'),
                    ('invert', '1', 'on'), ('contrast', '0x1e', '30'),
                    ('charset', '002a', '002a')):
                self.assertEqual(self.advice(name, value),
                                 f'dtparam={name}={kept}')
            self.assertEqual(self.succeeds('set', 'invert', 'off'), '')
            text.set('text', 'first')
            self.assertEqual(self.advice('row1', 'second'), '')
            self.assertEqual(text.rows(), ['first', 'second'])

    def test_a_refusal_gives_the_reason_of_the_driver(self):
        with LARGE.running() as display:
            self.succeeds('set', 'contrast', 40)
            for value in 101, -1, 'high', '':
                self.fails(f"'{value}' for contrast: contrast must be 0 to "
                           '100', 'set', 'contrast', value)
            (display.device / 'contrast').chmod(0o666)
            self.fails("see 'lcdctl set --help'", 'set', 'contrast', 101,
                       **USER)
            self.assertEqual(display.get('contrast'), '40')


class Light(LcdctlCase):
    @staticmethod
    def percent(display):
        pwm = display.settle().pwm[0]
        return 100 * pwm['duty'] // pwm['period'] if pwm['enabled'] else 0

    def test_on_a_graphic_display(self):
        with LIT.running() as display:
            self.succeeds('set', 'backlight', 'off')
            self.assertEqual(self.percent(display), 0)
            self.succeeds('set', 'backlight', 'on')
            self.succeeds('set', 'brightness', 1)
            self.assertEqual(self.percent(display), 25)
            for value in 4, -1, '', '1%':
                self.fails(f"is 0 to 3, not '{value}'",
                           'set', 'brightness', value)
            self.fails('join the group video', 'set', 'brightness', 3, **USER)
            self.assertEqual(self.succeeds('get', 'brightness'), '1\n')
            self.succeeds('set', 'backlight_timeout_ms', 500)
            time.sleep(1)
            self.assertEqual(self.percent(display), 0)

    def test_with_one_of_each_kind_the_character_display_is_meant(self):
        with LIT.running() as graphic, LARGE.running() as text:
            self.succeeds('set', 'brightness', 3)
            self.succeeds('-d', 'splc501c', 'set', 'brightness', 1)
            self.assertEqual([*map(self.percent, (text, graphic))], [100, 25])
            self.succeeds('set', 'backlight', 'off')
            self.assertEqual([*map(self.percent, (text, graphic))], [0, 25])
            self.succeeds('set', 'backlight_timeout_ms', 7)
            self.assertEqual(self.succeeds('get', 'backlight_timeout_ms'),
                             '7\n')
            self.assertEqual(graphic.get('backlight_timeout_ms'), '0')

    def test_where_there_is_none_to_set(self):
        with SPI.running(), SMALL.running():
            self.fails('has no backlight; that needs pin_bl',
                       '-d', 'splc501c', 'set', 'backlight', 'off')
            self.fails('has no brightness; that needs backlight_pwm',
                       '-d', 'splc780d', 'set', 'brightness', 1)


class Patterns(LcdctlCase):
    def test_character_patterns_show_as_printed(self):
        with SMALL.running() as display:
            self.succeeds('test', 'fill')
            self.assertEqual(display.rows(), ['\xff' * 16] * 2)
            for pattern, rows in (
                    ('lines', ['ABDH1248ABDH1248'] * 2),
                    ('size', ['A23456789012345A', 'B23456789012345B'])):
                self.assertIn('\n'.join(rows), self.succeeds('test', pattern))
                self.assertEqual(display.rows(), rows)
            self.assertIn('knob', self.succeeds('test', 'contrast'))
            display.set('charset', 'raw')
            self.succeeds('test', 'fill')
            self.assertEqual(display.rows(), ['\xff' * 16] * 2)

    def test_lines_reveals_a_swap(self):
        with SWAPPED.plugged():
            display = SWAPPED.display()
            printed = self.succeeds('test', 'lines').splitlines()[1:3]
            self.assertNotEqual(display.rows(), printed)
            # The swap also makes the controller write from right to left.
            self.assertIn(b'BADH2148'[::-1], bytes(display.state.ddram))

    def test_size_reveals_a_wrong_width(self):
        with MISSIZED.running() as display:
            self.succeeds('test', 'size')
            self.assertEqual(display.rows()[0], 'A234567890123456')

    def test_all_four_run_and_restore_the_contrast(self):
        with LARGE.running() as display:
            display.set('contrast', 42)
            output = self.succeeds('test', '--delay', 8)
            self.assertRegex(output, r'(?s)^fill:.*\nlines:.*\ncontrast 0\n'
                                     r'.*\ncontrast 100\n.*\nsize:')
            self.assertEqual(display.get('contrast'), '42')
            self.assertEqual(display.rows()[3], 'D234567890123456789D')

    def test_graphic_patterns(self):
        with SPI.running() as display:
            self.succeeds('test', 'fill')
            self.assertEqual(display.dots(), ALL_DOTS)
            self.succeeds('test', 'lines')
            self.assertEqual({(x, y) for x, y in display.dots()
                              if x < 32 and y < 8},
                             {(x, x // 4) for x in range(32)})
            self.succeeds('test', 'size')
            dots = display.dots()
            self.assertLess({(x, y) for x, y in ALL_DOTS
                             if x in (0, 131) or y in (0, 64)}, dots)
            self.assertFalse({(131 - x, y) for x, y in dots} == dots or
                             {(x, 64 - y) for x, y in dots} == dots)

    def test_the_sweep_reaches_the_chip_and_a_signal_undoes_it(self):
        with SPI.running() as display:
            before = display.state.volume
            process = self.start('test', 'contrast')
            for level in 0, 3, 6:
                read_until(process, f'contrast {level}\n')
                self.assertEqual(display.settle().volume, level)
            process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(), 1)
            self.assertEqual(display.settle().volume, before)

    def test_the_sweep_stops_below_the_voltage_limit(self):
        limits = []
        for board in STRONG:
            with board.running() as display:
                log = KernelLog()
                limit = int(display.get('max_contrast'))
                self.assertIn(f'contrast {limit}\nMore than {limit} would',
                              self.succeeds('test', '-t', 80, 'contrast'))
                self.assertEqual(display.settle().volume, 5)
                self.assertEqual(log.matching('contrast'), [])
                limits.append(limit)
        self.assertEqual(limits[0], 45)
        self.assertEqual(len(set(limits)), len(STRONG), limits)

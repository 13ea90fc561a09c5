# SPDX-License-Identifier: GPL-2.0
"""lcdctl text, by its preview."""

import os
import select
import subprocess
import unicodedata

from support.host.lcdctl import HostCase
from support.rig import lcdctl
from support.rig.system import need, run

TEXT = 'text', '--preview', '16x2'
FOLLOW = *TEXT, '--follow'
DECODING = 'text/decode', 'text/escape', 'text/text', 'text/tidy'


class Properties(HostCase):
    def test_decoding(self):
        self.check_parts('test-decode', *DECODING)

    def test_streams(self):
        self.check_parts('test-stream', 'text/scrollback', *DECODING)

    def test_layout(self):
        self.check_parts('test-layout', 'text/layout', 'text/cells',
                         *DECODING)


class Text(HostCase):
    def test_every_way_to_save_a_text_gives_the_same_rows(self):
        clean = 'Grüße\taus Köln ガ\n21 °C…\n'
        for form, newline, encoding in (
                ('NFC', '\n', 'utf-8'), ('NFD', '\r\n', 'utf-8-sig'),
                ('NFD', '\r', 'utf-16'), ('NFC', '\r\n', 'utf-32')):
            text = unicodedata.normalize(form, clean).replace('\n', newline)
            self.assertEqual(
                self.succeeds('text', '-p20x2', '-aright',
                              input=text.encode(encoding)),
                '   Grüße aus Köln ガ\n            21 °C...\n')

    def test_other_encodings_need_their_name(self):
        for encoding, cause in (('Shift_JIS', 'line 1 is not UTF-8'),
                                ('UTF-16BE', '--encoding UTF-16BE')):
            data = 'A 円'.encode(encoding)
            self.fails(cause, *TEXT, input=data)
            self.assertEqual(self.succeeds(*TEXT, '-e', encoding, input=data),
                             'A 円\n\n')
        self.fails("unknown encoding 'klingon'", *TEXT, '-eklingon', 'a')

    def test_arguments_are_only_text(self):
        self.assertEqual(self.succeeds(*TEXT, '-1 %s%n $(id)', '--', '-m\\n'),
                         '-1 %s%n $(id)\n-m\\n\n')

    def test_lost_text_gets_a_notice(self):
        self.assertEqual(
            self.call(*TEXT, 'a', 'b', 'c'),
            (0, 'a\nb\n', 'lcdctl: the text was cut to fit 16x2\n'))

    def test_the_limit_is_64_kib(self):
        self.assertEqual(self.succeeds(*TEXT, '-n', input=b'a' * 65536),
                         'a' * 16 + '\n\n')
        self.fails('longer than 64 KiB', *TEXT, 'a' * 65537)
        with open('/dev/zero', 'rb') as endless:
            self.fails('longer than 64 KiB', *TEXT, stdin=endless)

    def test_what_programs_send_to_a_terminal_leaves_only_the_text(self):
        need('ncurses-bin')
        (self.folder / 'OK').touch()
        for terminal in 'xterm', 'linux', 'screen':
            for script in ('echo "$(tput bold)OK$(tput sgr0)"',
                           'tput sc; tput civis; echo OK; tput rc',
                           r'printf "\033]0;pi@home: ~\aOK"',
                           'ls --hyperlink=always --color=always'):
                with self.subTest(terminal=terminal, script=script):
                    sent = run('sh', '-c', script, cwd=self.folder,
                               env={**os.environ, 'TERM': terminal})
                    self.assertIn('\x1b', sent)
                    self.assertEqual(self.succeeds(*TEXT, input=sent.encode()),
                                     'OK\n\n')

    def test_a_string_of_the_device_tree(self):
        self.assertEqual(self.succeeds(*TEXT, input=b'Model B\0'),
                         'Model B\n\n')

    def test_a_dash_is_text_but_as_a_file_is_the_input(self):
        self.assertEqual(self.succeeds(*TEXT, '-', input=b'hi\n'), '-\n\n')
        self.assertEqual(self.succeeds(*TEXT, '--file', '-', input=b'hi\n'),
                         'hi\n\n')
        (self.folder / 'a').write_text('saved')
        self.assertEqual(self.succeeds(*TEXT, '--file', self.folder / 'a'),
                         'saved\n\n')
        self.fails('b: No such file', *TEXT, '--file', self.folder / 'b')

    def test_input_that_does_not_end_gets_a_notice_and_is_kept(self):
        process = self.start(*TEXT)
        print('one', file=process.stdin, flush=True)
        self.assertIn('--follow', process.stderr.readline())
        self.assertEqual(process.communicate('two'), ('one\ntwo\n', ''))

    def test_a_preview_names_what_would_be_question_marks(self):
        self.assertEqual(self.call(*TEXT, 'ア中? 😀中é'), (
            0, 'ア中? 😀中é\n\n', 'lcdctl: the display would show ? for '
            '中 (U+4E2D), 😀 (U+1F600)\n'))
        self.fails('? for ア (U+30A2)', *TEXT, '--charset', 'a02', 'ア',
                   status=0)


class Follow(HostCase):
    def last(self, data, *words):
        return self.succeeds(*FOLLOW, *words, input=data).split('\n')[-3:-1]

    def send(self, process, text):
        """Return the next screen."""
        print(text, end='', file=process.stdin, flush=True)
        self.assertTrue(select.select([process.stdout], [], [], 30)[0])
        return [process.stdout.readline()[:-1] for _ in range(2)]

    def test_each_screen_is_printed_as_it_changes(self):
        process = self.start(*FOLLOW)
        for text, rows in (('one\n', ['one', '']), ('two\n', ['one', 'two']),
                           ('10%', ['two', '10%']), ('\r5%', ['two', '5%']),
                           ('\f', ['', '']), ('new\n', ['new', ''])):
            self.assertEqual(self.send(process, text), rows)
        self.assertEqual(process.communicate('\x1b[m'), ('', ''))
        self.assertEqual(process.returncode, 0)

    def test_it_acts_like_a_terminal(self):
        for data, rows in (
                (b'a\r\nb\r\nc\r\r\n', ['b', 'c']),
                (b'a\nb\n\n', ['b', '']),
                (b'a\nloading\rdone\r', ['a', 'done']),
                (b'a\nb\r\x1b[K', ['a', '']),
                (b'a\nb\x1b[K\x1b[2Kc\x1b[Gd\x1b[K', ['a', 'd']),
                (b'a\nwait |\b/', ['a', 'wait /']),
                (b'a\nb\n\x1b[H\x1b[2J\x1b[3Jc\n', ['c', '']),
                (b'a\nb\n\x1b[H\x1b[Jc\n', ['c', '']),
                (b'a\nb\x1bcc', ['c', '']),
                (b'a\nThe quick brown fox jumps over the lazy dog',
                 ['fox jumps over', 'the lazy dog']),
                (b'\xef\xbb\xbfGru\xcc\x88n\0\n', ['Grün', '']),
                ('a\r\nü'.encode('utf-16'), ['a', 'ü'])):
            with self.subTest(data):
                self.assertEqual(self.last(data), rows)

    def test_a_control_string_without_its_end_costs_only_its_line(self):
        process = self.start(*FOLLOW)
        self.assertEqual(self.send(process, 'one\n\x1bPx\ntwo\n')[1], 'two')
        for start in *'P_X^k]', ']0;', ']52;c;', ']1337;File=':
            for end in '\n', '\r\n', '\r', '\f', '\u2028':
                with self.subTest(start=start, end=end):
                    data = f'one\n\x1b{start}x{end}two\nthree\n'.encode()
                    self.assertEqual(self.last(data), ['two', 'three'])
        self.assertEqual(self.succeeds(*TEXT, input=b'one\x1bPx\ntwo\n'),
                         'one\ntwo\n')
        # A bell after plain words does not end the string.
        self.assertEqual(self.last(b'\x1bPx\na b\nc\a\n'), ['a b', 'c'])

    def test_a_control_string_of_many_lines_leaves_no_trace(self):
        for start, end in (b'\x1bPq', b'\x1b\\'), (b'\x1b]52;c;', b'\a'):
            data = b'a\nb' + start + b'YQ\r\n' * 50 + end
            self.assertEqual(self.last(data + b'c'), ['a', 'bc'])
        # More lines than are kept push out the text before them.
        data = b'a\n\x1bPq' + b'~~-\n' * 500 + b'\x1b\\b'
        self.assertEqual(self.last(data), ['b', ''])

    def test_options(self):
        self.assertEqual(self.last(b'a\n' + b'b' * 16 + b'c' * 5000, '-n'),
                         ['a', 'b' * 16])
        self.assertEqual(self.last(b'\xe9', '-aright', '-eLATIN1'),
                         ['é'.rjust(16), ''])
        self.assertEqual(self.last(b'1\n0\n', '--big'), ['█▀█', '█▄█'])

    def test_refusals(self):
        self.fails('do not go together', *FOLLOW, '-m', status=2)
        self.fails('takes no lines', *FOLLOW, 'a', status=2)
        self.fails("unknown encoding 'klingon'", *FOLLOW, '-eklingon')
        self.fails('Is a directory', *FOLLOW, '--file', self.folder)

    def test_a_bad_byte_does_not_end_it(self):
        status, output, errors = self.call(*FOLLOW, input=b'\xe9a\xff\nb')
        self.assertEqual((status, output[-6:]), (0, '\ufffda\ufffd\nb\n'))
        self.assertEqual(errors.count('is not UTF-8'), 1)

    def flood(self, program):
        """Return the rows shown, and the KiB that a million lines added."""
        def peak():
            with open(f'/proc/{process.pid}/status') as status:
                return next(int(line.split()[1]) for line in status
                            if line.startswith('VmHWM'))

        output = self.folder / 'screens'
        with open(output, 'w') as file, subprocess.Popen(
                [program, *FOLLOW], stdin=subprocess.PIPE,
                stdout=file) as process:
            lines = b''.join(b'%d\n' % number for number in range(200000))
            process.stdin.write(lines)
            before = peak()
            process.stdin.write(lines * 4 + b'x' * 4000000 + b'\n' + lines)
            growth = peak() - before
        self.assertEqual(process.returncode, 0)
        return output.read_text().splitlines(), growth

    def test_a_flood_shows_the_newest_lines(self):
        rows, _ = self.flood(self.program)
        self.assertEqual(rows[-2:], ['199998', '199999'])
        self.assertLess(len(rows), 10000)

    def test_a_flood_takes_constant_memory(self):
        # Showing the first screen, which may fall in between, takes 450 KiB.
        _, growth = self.flood(lcdctl.plain())
        self.assertLess(growth, 1024)


class Big(HostCase):
    def rows(self, size, *words):
        return self.succeeds('text', '--big', '-p', size, *words).splitlines()

    def test_a_clock_in_two_rows_and_in_four(self):
        self.assertEqual(self.rows('16x2', '10:47'), [
            '▀█  █▀█•█▄█ ▀▀█',
            '▄█▄ █▄█•  █   █'])
        self.assertEqual(self.rows('20x4', '-aright', '-2.5°C'), [
            '        ▀▀█   █▀▀',
            '     ▄▄ ▄▄█   █▄▄',
            '        █       █',
            '        █▄▄ ▄ ▄▄█ °C'])

    def test_a_clock_with_seconds_fits_20x4(self):
        self.assertEqual(self.rows('20x4', '12:34:56'), [
            '▄▌ ▀▜ ▀▜ ▌▐ ▛▀ ▛▀',
            ' ▌ ▄▟•▄▟ ▙▟•▙▄ ▙▄',
            ' ▌ ▌ • ▐  ▐• ▐ ▌▐',
            '▄▙ ▙▄ ▄▟  ▐ ▄▟ ▙▟'])

    def test_narrow_digits_differ_and_fit_the_glyph_slots(self):
        digits = {'\n'.join(self.rows('2x4', digit)) for digit in range(10)}
        self.assertEqual(len(digits), 10)
        self.assertEqual(set(''.join(digits)), set('▀▄▌▐▙▟▛▜ \n'))

    def test_two_lines_share_four_rows(self):
        self.assertEqual(self.rows('20x4', '0', '4'),
                         ['█▀█', '█▄█', '█▄█', '  █'])

    def test_all_figures_differ_and_leave_glyph_slots_over(self):
        for size in '40x2', '40x4':
            figures = {'\n'.join(self.rows(size, '--', figure))
                       for figure in '0123456789:.-'}
            self.assertEqual(len(figures), 13)
            self.assertLessEqual(len(set(''.join(figures)) - {' ', '\n'}), 5)

    def test_a_reading_is_never_cut(self):
        self.assertEqual(self.fails('too wide for big digits', *TEXT, '-b',
                                    '12345', status=0), '12345\n\n')
        frames = self.rows('4x2', '-m', '-s10', '-l1', '07')
        self.assertEqual(frames[6:8], [' ▀▀█', '   █'])

    def test_refusals(self):
        self.fails('leave out --size', *TEXT, '-b', '-S20', status=2)
        self.fails('two rows or more', 'text', '-b', '-p16x1', '1')
        self.fails('than raw', *TEXT, '-b', '-craw', '1')

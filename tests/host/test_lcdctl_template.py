# SPDX-License-Identifier: GPL-2.0
"""The templates of lcdctl status, and its unit for systemd."""

import os

from support.host.lcdctl import HostCase
from support.rig.system import ROOT, need, run

STATUS = 'status', '--once', '--preview', '16x2'
UNIT = ROOT / 'packaging/splc-lcd-status.service'


class Template(HostCase):
    def row(self, line, value=b''):
        """Return a row, in whose template @ is a field that has the value."""
        (self.folder / 'value').write_bytes(value)
        line = line.replace('@', f'file:{self.folder}/value')
        return self.succeeds(*STATUS, line).split('\n')[0]

    def test_properties(self):
        self.check_parts('test-template', 'status/template', 'status/summary',
                         'text/text')

    def test_widths_fills_and_braces(self):
        self.assertEqual(self.row('{{{@:4}}}{fill}ガ}', b'7\n'),
                         '{   7}       ガ}')
        self.assertEqual(self.row('{@:2}', b'1234'), '1234')
        self.assertEqual(self.row('{fill}a{fill}b'), '       a       b')

    def test_spaces_at_the_end_of_a_line_do_not_count(self):
        self.assertEqual(self.row('{fill}{@}|  ', b'7 \t\r\n'), '7|'.rjust(16))

    def test_bars(self):
        for value, bar in ((b'0', '    '), (b'50%', '██  '), (b'62.5', '██▌ '),
                           (b'250', '████'), (b'-5', '    '), (b'nan', '    '),
                           (b'\xef\xbb\xbf100\r\n', '████')):
            self.assertEqual(self.row('[{@:bar4}]', value), f'[{bar}]')
        self.assertEqual(self.row('A {@:bar} {@}%', b'50'), 'A █████      50%')

    def test_a_value_is_only_text(self):
        for value, row in ((b'{host} $(id) %n', '{host} $(id) %n|'),
                           (b'\x1b[1ma\x1b[2J\x1b]0;', 'a|'),
                           (b'u\xcc\x88\xc2\x85b\nc', 'ü b|')):
            self.assertEqual(self.row('{@}|', value), row)
        self.assertEqual(self.row('{time:a%nb}'), 'a b')

    def test_what_cannot_be_read(self):
        os.mkfifo(self.folder / 'fifo')
        self.assertEqual(self.row(f'{{@s}} {{disk:{self.folder}/no}} '
                                  f'{{file:{self.folder}/fifo}}|'), '-- -- |')

    def test_time_and_disk_agree_with_other_programs(self):
        before = run('date', '+%F %H:%M')
        self.assertIn(self.row('{date} {time}') + '\n',
                      (before, run('date', '+%F %H:%M')))
        self.assertRegex(self.row('{time:%H:%M:%S}'), r'^\d\d:\d\d:\d\d$')
        self.assertAlmostEqual(int(self.row('{disk}')[:-1]),
                               int(run('df', '--output=pcent', '/')
                                   .split()[1][:-1]), delta=2)

    def test_a_file_as_windows_saves_it(self):
        data = 'Tür {{\r\n{fill}x\r\n'.encode('utf-16')
        self.assertEqual(self.succeeds(*STATUS, '--file', '-', input=data),
                         'Tür {\n' + 'x'.rjust(16) + '\n')

    def test_a_preview_goes_on_until_it_is_stopped(self):
        process = self.start('status', '-p2x1', '-t1', '{time:%S}')
        self.assertNotEqual(process.stdout.readline(),
                            process.stdout.readline())
        process.terminate()
        self.assertEqual(process.wait(), 0)

    def test_mistakes_name_their_line(self):
        for cause, line in (
                ('line 2: unknown field {ip}', '{ip}'),
                ('line 2: a { has no }', '{host'),
                ('{host} is no percentage', '{host:bar}'),
                ("{cpu} takes a width or bar, not 'baz'", '{cpu:baz}'),
                ('{cpu:bar0} must be 1 to 256', '{cpu:bar0}'),
                ('{file} needs a path', '{file}'),
                ('more than 256 fields', '{host}' * 300)):
            self.assertEqual(self.fails(cause, *STATUS, 'a', line), '')
        self.fails('template is empty', *STATUS, '-i-', input=b'\r\n')
        self.fails('cut to fit 16x2', *STATUS, 'a' * 17, status=0)


class Unit(HostCase):
    def test_systemd_accepts_it(self):
        need('systemd')
        unit = self.folder / UNIT.name
        unit.write_text(UNIT.read_text().replace(
            'ExecStart=lcdctl ', f'ExecStart={self.program} '))
        self.assertNotIn(UNIT.name, run('systemd-analyze', 'verify',
                                        '--man=no', unit))

# SPDX-License-Identifier: GPL-2.0
"""The templates of lcdctl status, and its unit for systemd."""

import itertools
import os
import signal
import socketserver
import subprocess
import threading
import unicodedata
from pathlib import Path

from support.guest.lcdctl import pbm_frames
from support.guest.system import wait_for
from support.host.lcdctl import HostCase
from support.host.templates import TemplateCase
from support.rig.system import ROOT, need, run

STATUS = 'status', '--once', '--preview', '16x2'
EXAMPLES = ROOT / 'examples/status'
UNIT = ROOT / 'packaging/splc-lcd-status.service'


class RowCase(TemplateCase):
    def row(self, line, value=b''):
        self.put(value)
        return self.succeeds(*STATUS, self.expand(line)).split('\n')[0]

    def unreadable(self, cause, line, value=b''):
        self.put(value)
        self.assertEqual(self.fails(cause, *STATUS, self.expand(line),
                                    status=0), '--\n\n')

    def rows(self, process, count):
        """Return the next rows. On a busy host, a field may be late."""
        rows = (row[:-1] for row in process.stdout if row[:2] != '--')
        return list(itertools.islice(rows, count))


class Template(RowCase):
    def test_properties(self):
        self.check_parts(
            'test-template', 'status/[fhnostv]*', 'status/wifi',
            'status/line', 'status/page-text', 'base/pause', 'system/sysfs',
            'text/text', 'text/tidy', 'text/escape')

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
        for line in '{@s}', '{disk:$s}', '{temp:$s*}':
            self.unreadable(f'line 1: {self.expand(line)}: No such file', line)
        self.unreadable('no such interface', '{address:nonesuch}')
        self.unreadable('no such interface', '{rx:nonesuch}')
        self.unreadable('no such Wi-Fi interface', '{ssid:nonesuch}')

    def test_a_value_in_another_encoding_gets_a_notice(self):
        for encoding in 'latin1', 'utf-16':
            self.put('Tür'.encode(encoding))
            self.assertIn('it is not in UTF-8',
                          self.call(*STATUS, self.expand('{@}'))[2])

    def test_a_long_value_ends_with_a_whole_character(self):
        self.assertEqual(self.row('{@}|', ('\u200b' * 84 + 'ää').encode()),
                         'ä|')

    def test_a_fifo_is_left_alone_and_its_writer_lives(self):
        fifo = self.folder / 'fifo'
        os.mkfifo(fifo)
        writer = self.enterContext(subprocess.Popen(
            ['sh', '-c', 'exec >"$0"; seq 100000', fifo]))
        self.addCleanup(writer.kill)
        wait_for(lambda: ') S ' in Path(f'/proc/{writer.pid}/stat')
                 .read_text(), 60)
        self.unreadable('it is a FIFO', f'{{file:{fifo}}}')
        self.assertIsNone(writer.poll())
        self.assertEqual(len(fifo.read_text().split()), 100000)
        self.assertEqual(writer.wait(), 0)

    def test_an_inherited_pipe_is_read(self):
        reader, writer = os.pipe()
        os.write(writer, b'piped\n')
        os.close(writer)
        with open(reader) as pipe:
            self.assertEqual(self.succeeds(*STATUS, '{file:/dev/stdin}',
                                           stdin=pipe), 'piped\n\n')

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

    def test_pages_and_comments_however_they_are_saved(self):
        text = '{# Über {temp}}\n{page:9}\nTür\n{page}\nx\n'
        for data in (text, '\ufeff' + text, text.replace('\n', '\r\n'),
                     unicodedata.normalize('NFD', text)):
            self.assertEqual(
                self.succeeds(*STATUS, '-i-', input=data.encode()), 'Tür\n\n')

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
                ('line 2: {host:bar}: the field is not a n', '{host:bar}'),
                ('line 2: {load:bar}: the field is not a p', '{load:bar}'),
                ('line 2: {cpu:baz}: unknown option', '{cpu:baz}'),
                ('{cpu:bar0}: the width must be 1 to 256', '{cpu:bar0}'),
                ('{file}: it needs a path', '{file}'),
                ('{temp:}: it needs a path', '{temp:}'),
                ('scale takes a factor', '{file:/a:scale=1/1000}'),
                ('round takes 0 to 9', '{temp:/a:round=10}'),
                ('range takes two different', '{cpu:range=5..5:bar}'),
                ('only one of cut and scroll', '{host:cut3:scroll}'),
                ('only one of a width', '{cpu:graph:frame}'),
                ('given twice', '{cpu:round=1:round=2}'),
                ('not for a bar or graph', '{cpu:scroll:bar}'),
                ('more than cut or scroll', '{host:cut3:4}'),
                ('every is for a graph', '{cpu:every=5}'),
                ('nor the name of an interface', '{address:../a}'),
                ('line 2: {page} must be on a line of its own', '{page}b'),
                ('line 2: {page} takes 1 to 3600 seconds', '{page:0}'),
                ('line 2: no line follows this {page}', '{page}'),
                ('line 2: a comment must be on a line of', '{# a} {temp}'),
                ('line 2: {temp:/a:rund=1}: an option is', '{temp:/a:rund=1}'),
                ('or is a second size', '{image:/a:20:30}'),
                ('line 2: the template has more than 256', '{host}' * 300)):
            self.assertEqual(self.fails(cause, *STATUS, 'a', line), '')
        self.fails('template is empty', *STATUS, '-i-', input=b'\r\n')
        self.fails('cut to fit 16x2', *STATUS, 'a' * 17, status=0)


class Numbers(RowCase):
    def test_a_temperature_probe(self):
        slave = b'77 01 : crc=b3 %s\n77 01 4b 46 7f ff 09 10 b3 t=23437\n'
        for value, row in ((b'23437\n', '23.4°C 74.2°F'),
                           (slave % b'YES', '23.4°C 74.2°F'),
                           (b'\xef\xbb\xbf23450\r\n', '23.5°C 74.2°F'),
                           (b'-10062', '-10.1°C 13.9°F'),
                           (b'-40', '0.0°C 31.9°F')):
            self.assertEqual(self.row('{temp:$} {temp_f:$}', value), row)
        self.unreadable('checksum is wrong', '{temp:$}', slave % b'NO')
        for value in b'23.4', b'warm', b'':
            self.unreadable('number of millidegrees', '{temp:$}', value)

    def test_scaling_rounding_and_ranges(self):
        for line, value, row in (
                ('{@:scale=0.001}', b'23437', '23.437'),
                ('{@:scale=0.001:round=2:7}V', b'4995 mV', '   5.00V'),
                ('{@:round}', b'-0.4', '0'), ('{@:round=2}', b'1.005', '1.01'),
                ('{temp:$:round=0}', b'23500', '24°C'),
                ('{@:range=-10..30:bar4}|', b'15', '██▌ |'),
                ('{@:bar4:range=4..0}|', b'1', '███ |'),
                ('{@:scale=0.001:range=3..5:bar4}|', b'4000', '██  |'),
                ('{temp_f:$:bar4}{temp_f:$:range=0..122:bar4}', b'50000',
                 '██  ████')):
            self.assertEqual(self.row(line, value), row, line)
        self.unreadable('not start with a number', '{@:round=1}', b'off')
        self.unreadable('has a comma', '{@:round=1}', b'23,5')

    def test_the_first_match_of_a_pattern_counts(self):
        self.put(b'2000', 'value-b')
        self.put(b'1000', 'value-a')
        line = '{temp:$-*} {@-?}'
        self.assertEqual(self.row(line), '1.0°C 1000')
        self.put(b'as written', 'value-?')
        self.assertEqual(self.row('{@-?}'), 'as written')
        self.assertEqual(self.row('{disk:$-[ab]}'), self.row('{disk:$}'))


class ReleasedPaths(RowCase):
    """Every one of these was a path before there were options."""

    def test_a_file_whose_name_ends_like_an_option(self):
        for end in (':scroll', ':graph', ':cut3', ':frame8', ':scale=2',
                    ':round=x', ':scroll:cut', ':5:scroll', ':bar=3'):
            self.put(b'50.0', f'value{end}')
            self.assertEqual(
                self.row(f'{{@{end}}}|{{@{end}:5}}|{{@{end}:bar2}}|', b'7'),
                '50.0| 50.0|█ |', end)
        (self.folder / 'value:graph2').mkdir()
        self.assertRegex(self.row('{disk:$:graph2}'), r'^\d+%$')

    def test_a_folder_whose_whole_name_is_an_option(self):
        self.assertRegex(self.row('{disk:frame9}'), r'^\[.{7}\]$')
        (self.folder / 'frame9').symlink_to('/proc')
        self.fails('its file system has no size', *STATUS, '{disk:frame9}',
                   cwd=self.folder, status=0)
        self.assertRegex(self.succeeds('status', '-op40x4', cwd=self.folder),
                         r'Disk \[.{7}\]')

    def test_such_a_file_may_come_later(self):
        self.put(b'short name')
        process = self.preview('16x1', '-t1', '{@:cut5}')
        self.assertEqual(self.rows(process, 1), ['short'])
        self.put(b'the long name', 'value:cut5')
        self.assertEqual(self.rows(process, 1), ['the long name'])

    def test_what_only_resembles_an_option_stays_in_the_path(self):
        for end in ':5:7', ':bar:7', ':frame1.txt', ':scrolled', ':cut3/a':
            self.put(b'other')
            self.assertIn('No such file',
                          self.call(*STATUS, self.expand(f'{{@{end}}}'))[2])

    def test_a_time_format_takes_no_option(self):
        self.assertEqual(self.row('{time:a:cut1}{date:b:graph}'),
                         'a:cut1b:graph')


class LongText(RowCase):
    def test_cutting(self):
        for line, value, row in (
                ('{@:cut4}|', 'abcdef', 'abcd|'), ('{@:cut4}|', 'ab', 'ab|'),
                ('{@:cut4:4}|', 'ab', '  ab|'),
                ('{@:cut4}|', 'aガガ', 'aガ |'),
                ('{@:cut}{fill}12:34', 'a' * 20, 'a' * 11 + '12:34'),
                ('{@:cut} {@:cut2} {@:cut}', 'abcdefgh', 'abcdef ab abcdef'),
                ('{@:cut}{@:bar}', '99 bottles', '99 bottl███████▉')):
            self.assertEqual(self.row(line, value.encode()), row, line)

    def test_a_text_that_fits_stands_still(self):
        self.assertEqual(self.row('{@:scroll}{fill}12:34', b'abc'),
                         'abc        12:34')
        self.assertEqual(self.row('{@:scroll5}|', b'abc'), 'abc  |')

    def test_a_long_title_scrolls_beside_the_clock(self):
        title = 'A rather long title'
        self.put(title.encode())
        loop = f'{title}    ' * 3
        for align in 'left', 'right':
            process = self.preview('16x1', '-s10', '-a', align,
                                   '{@:scroll}{fill}{time:12.34}')
            self.assertEqual(self.rows(process, 30),
                             [loop[x:x + 11] + '12.34' for x in range(30)])


class Running(RowCase):
    def test_sigusr1_turns_the_page(self):
        process = self.preview('8x1', '{# a comment}', '{page:3600}', 'one',
                               '{page:3600}', 'two')
        for row in 'one', 'two', 'one':
            self.assertEqual(self.rows(process, 1), [row])
            process.send_signal(signal.SIGUSR1)
        process.terminate()
        self.assertEqual(process.wait(), 0)

    def test_a_changed_template_is_taken_up_unless_it_is_wrong(self):
        template = self.folder / 'template'
        self.put(b'one\n', 'template')
        process = self.preview('8x1', '-t1', '-i', str(template))
        self.assertEqual(self.rows(process, 1), ['one'])
        self.put(b'wrong\n{ip}\n', 'template')
        self.assertIn('line 2: unknown field {ip}', process.stderr.readline())
        self.assertIn('the old page stays', process.stderr.readline())
        template.unlink()
        self.assertIn('No such file', process.stderr.readline())
        self.put(b'two\n', 'template')
        self.assertEqual(self.rows(process, 1), ['two'])


class Mpd(socketserver.StreamRequestHandler):
    """As much of the Music Player Daemon as mpc asks for"""

    REPLIES = {
        'status': 'state: pause\nsong: 0\nsongid: 1\ntime: 60:240\n',
        'currentsong': 'file: a.ogg\nTitle: Gymnopédie No. 1 for piano\n'
                       'Artist: Erik Satie\nPos: 0\nId: 1\n'}

    def handle(self):
        in_list = False
        self.wfile.write(b'OK MPD 0.23.5\n')
        for line in self.rfile:
            command = line.decode().split()[0]
            reply = self.REPLIES.get(command, '')
            if command.startswith('command_list'):
                in_list = command.endswith('begin')
            elif in_list:
                reply += 'list_OK\n'
            self.wfile.write((reply + 'OK\n' * (not in_list)).encode())


class Examples(RowCase):
    def show(self, name, size, old='', new=''):
        kind = 'graphic' if size == '132x65' else size
        text = (EXAMPLES / f'{name}-{kind}.template').read_text()
        return self.succeeds('status', '-op', size, '-i-',
                             input=text.replace(old, str(new)).encode())

    def check_graphic(self, name, old, new, changed, value):
        """The page is whole, and shows a change in one of its files."""
        before, = pbm_frames(self.show(name, '132x65', old, new))
        changed.write_text(value)
        after, = pbm_frames(self.show(name, '132x65', old, new))
        self.assertGreater(len({(x, y) for x, y in before ^ after if y > 11}),
                           50)

    def test_the_thermometer(self):
        probe = self.folder / '28-0316a279/temperature'
        probe.parent.mkdir()
        probe.write_text('23437\n')
        paths = '/sys/bus/w1/devices', self.folder
        self.assertRegex(self.show('thermometer', '16x2', *paths),
                         r'\A23\.4°C     \d\d:\d\d\n {15}[▄▅]\n\Z')
        self.assertRegex(self.show('thermometer', '20x4', *paths),
                         r':\d\d\n23\.4°C +74\.2°F\n0 \[███████▋     \] 40\n'
                         r'5 h +[▄▅]\n\Z')
        self.check_graphic('thermometer', *paths, probe, '-5000\n')

    def test_now_playing(self):
        need('mpc')
        server = self.enterContext(socketserver.UnixStreamServer(
            str(self.folder / 'mpd'), Mpd))
        threading.Thread(target=server.serve_forever, args=[0.02]).start()
        self.addCleanup(server.shutdown)
        # The script is to end after its first round.
        self.put(b'#!/bin/sh\nkill $PPID\n', 'sleep')
        (self.folder / 'sleep').chmod(0o755)
        files = self.folder / 'files'
        subprocess.run([EXAMPLES / 'now-playing.sh', files], timeout=120, env={
            'MPD_HOST': server.server_address, 'LC_ALL': 'C.UTF-8',
            'PATH': f'{self.folder}:{os.environ["PATH"]}'})

        paths = '/run/now-playing', files
        self.assertEqual(self.show('now-playing', '16x2', *paths),
                         'Gymnopédie No. 1\n⏸ ██        1:00\n')
        self.assertEqual(self.show('now-playing', '20x4', *paths),
                         'Gymnopédie No. 1 for\nErik Satie\n'
                         '⏸ 1:00          4:00\n[████▌             ]\n')
        self.check_graphic('now-playing', *paths, files / 'percent', '90%\n')


class Unit(HostCase):
    def test_systemd_accepts_it(self):
        need('systemd')
        unit = self.folder / UNIT.name
        unit.write_text(UNIT.read_text().replace(
            'ExecStart=lcdctl ', f'ExecStart={self.program} '))
        self.assertNotIn(UNIT.name, run('systemd-analyze', 'verify',
                                        '--man=no', unit))

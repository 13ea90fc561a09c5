# SPDX-License-Identifier: GPL-2.0
"""lcdctl without a display: its command line and its build."""

import graphlib
import re
import unittest

from support.host.lcdctl import HostCase
from support.rig import lcdctl
from support.rig.kernels import compiler
from support.rig.system import ROOT, need, run

COMMANDS = 'list text status image clear get set test doctor wiring'.split()
TOOLS = ROOT / 'tools'
FOLDERS = ('commands doctor wiring status bootconfig display system text '
           'graphics base').split()


class CommandLine(HostCase):
    def test_mistakes_exit_with_2(self):
        for cause, line in (
                ('no command given', ''),
                ("unknown command 'show'", 'show'),
                ('unknown option --loud', '--loud list'),
                ('option -d needs a value', '-d'),
                ('unknown option -x', 'text -p1x1 -x'),
                ('option --align needs a value', 'text -p1x1 --align'),
                ('left, center or right', 'text -p1x1 -a middle'),
                ("10 to 60000, not '1.5'", 'text -p1x1 -m -s 1.5'),
                ('need --marquee', 'text -p1x1 -l 2'),
                ("such as 1-2, not '2-1'", 'text --row 2-1'),
                ("such as 1-2, not '4'", 'status --row 4'),
                ("such as 1-2, not '01'", 'text --row 01'),
                ("such as 1-2, not ''", 'text --row='),
                ('--row needs a character display', 'text -r0 -p132x65'),
                ('--big needs two rows', 'text -r1 --big'),
                ("1 to 86400, not '0'", 'text --hold 0'),
                ('--hold does not go with --follow', 'text -H1 -f'),
                ('--hold does not go with --loops', 'text -H1 -m -l1'),
                ('--hold needs a display', 'text -H1 -p16x2'),
                ("1x1 to 80x4, not '16x0'", 'text -p 16x0'),
                ('too few arguments', 'image'),
                ("unexpected argument 'b'", 'list b'),
                ("unknown attribute '../uevent'", 'set ../uevent add'),
                ('size can only be read', 'set size 20x4'),
                ("'lcdctl text'", 'set text a'),
                ("contrast or size, not 'x'", 'test x'),
                ('splc780d has no pin_d0', 'wiring pin_d0=4'),
                ("pin_en takes a whole number", 'wiring pin_en=GPIO5'),
                ('pin_rs and pin_en are both GPIO 20', 'wiring pin_en=20'),
                ('uses no GPIO pins', 'wiring -g none -c splc780d-i2c'),
                ('name one overlay', 'wiring pin_en=4 splc780d-8bit'),
                ('need --drive', 'wiring --low'),
                ("en or all, not 'rw'", 'wiring -g none --drive rw')):
            with self.subTest(line):
                self.fails(cause, *line.split(), status=2)

    def test_help_and_manual_agree_with_the_options(self):
        need('groff-base')
        manual = run('groff', '-man', '-Tascii', '-P-cbou', '-ww', '-rHY=0',
                     ROOT / 'tools/lcdctl.1')
        self.assertNotIn('warning', manual)
        overview = self.succeeds('--help')
        for command in COMMANDS:
            text = self.succeeds(command, '--help')
            self.assertRegex(overview, f'\n  {command} +\\w')
            self.assertRegex(text, f'(?s)^Usage: lcdctl {command}.*Example')
            self.assertRegex(manual, f'\n   {command}\\b')
            self.assertLessEqual(max(map(len, text.splitlines())), 80)
            for option in re.findall(r'-\w, --[\w-]+', text):
                self.assertIn(option, manual)

    def test_a_preview_keeps_to_its_rows(self):
        self.assertEqual(self.succeeds('text', '-p4x4', '-r1-2', 'one two'),
                         '\none\ntwo\n\n')
        self.fails("no row 2; the display's last is 1",
                   'text', '-p16x2', '-r1-2', 'a')

    def test_version(self):
        self.assertEqual(self.succeeds('--version'),
                         'lcdctl ' + (ROOT / 'VERSION').read_text())

    def test_lost_output_is_a_failure(self):
        self.assertEqual(
            run('sh', '-c', '"$0" -V >/dev/full; echo $?', self.program),
            'lcdctl: cannot write to standard output: No space left on '
            'device\n1\n')


class Includes(unittest.TestCase):
    @staticmethod
    def included(path):
        return re.findall(r'#include "(.*)"', path.read_text())

    def test_they_run_down_the_list_of_folders(self):
        sources = list(TOOLS.glob('*/*.[ch]'))
        self.assertCountEqual({path.parent.name for path in sources}, FOLDERS)
        for path in sources:
            allowed = FOLDERS[FOLDERS.index(path.parent.name):]
            for header in self.included(path):
                self.assertIn(header.split('/')[0], allowed, path)

    def test_no_two_files_include_each_other(self):
        uses = {}
        for path in TOOLS.glob('*/*.[ch]'):
            part = f'{path.parent.name}/{path.stem}'
            uses.setdefault(part, set()).update(
                {header[:-2] for header in self.included(path)} - {part})
        self.assertIn('base/memory',
                      graphlib.TopologicalSorter(uses).static_order())


class Build(HostCase):
    def test_no_warning_on_32_bit_arm(self):
        # libjpeg has a header for each architecture; the host's stands in.
        triplet = lcdctl.host_compiler().removesuffix('-gcc')
        folder = lcdctl.make('armhf', f'CC={compiler("armhf")}gcc',
                             f'CPPFLAGS=-idirafter /usr/include/{triplet}',
                             'CFLAGS=-O2 -Werror', 'objects')
        self.assertEqual((folder / 'main.o').read_bytes()[:5], b'\x7fELF\1')

    def test_install_and_uninstall(self):
        def installed(target):
            lcdctl.make('host', target, 'PREFIX=/usr',
                        f'DESTDIR={self.folder}/a b')
            return {str(path.relative_to(self.folder))
                    for path in self.folder.rglob('*') if path.is_file()}

        self.assertEqual(installed('install'), {
            'a b/usr/bin/lcdctl', 'a b/usr/share/man/man1/lcdctl.1',
            'a b/usr/share/man/man5/lcdctl-status.5'})
        self.assertEqual(installed('uninstall'), set())

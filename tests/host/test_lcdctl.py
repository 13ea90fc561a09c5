# SPDX-License-Identifier: GPL-2.0
"""lcdctl without a display: its input, its command line and its build.

Nothing here may reach a display or a pin that the host happens to have.
"""

import re
import tempfile
import unicodedata
import zlib
from pathlib import Path

from e2e.lcdctl import LcdctlCase, chunk, letter_f, png, png_of
from pi.firmware import OVERLAYS, merge, parameters
from pi.models import pi3
from rig import lcdctl
from rig.kernels import compiler
from rig.system import ROOT, need, run

from .test_overlays import HEADER, display

COMMANDS = 'list text image get set test doctor wiring'.split()
TEXT = 'text', '--preview', '16x2'
IMAGE = 'image', '--preview', '4x5', '-'


class HostCase(LcdctlCase):
    def setUp(self):
        self.program = lcdctl.for_host()
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))


class Properties(HostCase):
    def check(self, name, *parts):
        program = self.folder / name
        run(lcdctl.host_compiler(), *lcdctl.SANITIZED, '-Wall', '-Wextra',
            '-I', ROOT / 'tools', '-o', program,
            ROOT / f'tests/tools/{name}.c', ROOT / 'tests/tools/check.c',
            *(self.program.with_name(f'{part}.o') for part in parts),
            '-lunistring', '-lpng')
        self.assertRegex(run(program), r'\A[1-9]\d* checks passed\n\Z')

    def test_decoding(self):
        self.check('test-decode', 'decode', 'util')

    def test_layout(self):
        self.check('test-layout', 'layout', 'decode', 'util')

    def test_scaling_and_dithering(self):
        self.check('test-picture', 'picture', 'util')

    def test_image_files(self):
        self.check('test-image', 'image', 'image-pbm', 'image-png', 'picture',
                   'util')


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


class Image(HostCase):
    def dots(self, data, *words):
        rows = self.succeeds(*IMAGE, *words, input=data).split()[3:]
        return {(x, y) for y, row in enumerate(rows)
                for x, dot in enumerate(row) if dot == '1'}

    def test_every_kind_of_png(self):
        shape = letter_f()
        palette = chunk(b'PLTE', b'\0\0\x40\0\0\0') + chunk(b'tRNS', b'\xff\0')
        for colour, depth, dark, light, extra in (
                (0, 16, b'\x10\xff', b'\xf0\0', b''),
                (0, 8, b'\0', b'\1', chunk(b'tRNS', b'\0\1')),
                (2, 8, b'\0\0\xff', b'\xff\xff\0', b''),
                (3, 8, b'\0', b'\1', palette),
                (4, 8, b'\0\xff', b'\0\x20', b''),
                (4, 16, b'\0\0\xff\xff', bytes(4), b''),
                (6, 8, b'\0\0\0\xff', bytes(4), chunk(b'gAMA', b'\0\1\0\0')),
                (6, 16, bytes(6) + b'\xff\xff', bytes(8), b'')):
            rows = [b''.join(dark if (x, y) in shape else light
                             for x in range(4)) for y in range(5)]
            with self.subTest(colour=colour, depth=depth):
                data = png(4, 5, rows, depth, colour, extra=extra)
                self.assertEqual(self.dots(data, '-n'), shape)
        one_bit = png(4, 5, [[0], [0x70], [0x10], [0x70], [0x70]], depth=1)
        self.assertEqual(self.dots(one_bit), shape)

    def test_options(self):
        data = png_of(8, 10, letter_f(2))
        everything = {(x, y) for x in range(4) for y in range(5)}
        self.assertEqual(self.dots(data), letter_f())
        self.assertEqual(self.dots(data, '--invert'), everything - letter_f())
        self.assertEqual(self.dots(data, '--scale', 'none'),
                         {(x, y) for x in range(4) for y in (2, 3)})
        self.assertEqual(self.dots(b'P1 1 1 1', '-sstretch'), everything)
        grey = png(4, 5, [[100] * 4] * 5)
        self.assertEqual(self.dots(grey, '--no-dither'), everything)
        self.assertLess(self.dots(grey), everything)

    def test_refusals(self):
        good = png_of(4, 5, letter_f())
        for cause, data in (
                ('the file is empty', b''),
                ('not a PNG or PBM image', b'<html>'),
                ('JPEG is not supported', b'\xff\xd8\xff\xe0'),
                ('broken PNG: the file ends too soon', good[:-1]),
                ('broken PNG', good.replace(b'\r\n', b'\n')),
                ('broken PNG', png(4, 5, [bytes(4)] * 4)),
                ('4097x4096 is too large', png(4097, 4096, [])),
                ('2147483647x1 is too large', png(2 ** 31 - 1, 1, [])),
                ('65536x65536 is too large', b'P4 65536 65536 ')):
            with self.subTest(cause):
                self.fails(cause, *IMAGE, input=data)

    def test_unreadable_files(self):
        huge = self.folder / 'huge.png'
        with open(huge, 'wb') as file:
            file.truncate(5 << 30)
        for cause, path in (('larger than 64 MiB', huge),
                            ('larger than 64 MiB', '/dev/zero'),
                            ('Is a directory', self.folder),
                            ('a?b?[2J: No such file', 'a\nb\x1b[2J')):
            self.fails(cause, *IMAGE[:-1], path)

    def test_gigabytes_of_packed_text_are_passed_over(self):
        bomb = chunk(b'zTXt', b'k\0\0' + zlib.compress(bytes(7 << 20))) * 900
        path = self.folder / 'bomb.png'
        path.write_bytes(png(1, 1, [[0]], extra=bomb))
        output = run('prlimit', '--cpu=2', self.program, *IMAGE[:-1], path)
        self.assertEqual(output.split()[3], '1111')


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
                ('uses no GPIO pins', 'wiring splc780d-i2c'),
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

    def test_version(self):
        self.assertEqual(self.succeeds('--version'),
                         'lcdctl ' + (ROOT / 'VERSION').read_text())

    def test_lost_output_is_a_failure(self):
        self.assertEqual(
            run('sh', '-c', '"$0" -V >/dev/full; echo $?', self.program),
            'lcdctl: cannot write to standard output: No space left on '
            'device\n1\n')


class Pinout(HostCase):
    def table(self, *words):
        rows = self.succeeds('wiring', *words).splitlines()[1:]
        return {name: (int(gpio), int(place))
                for name, gpio, place in map(str.split, rows)}

    @staticmethod
    def pins_of(line):
        tree = merge(pi3(), line)
        node = display(tree)[1]
        pins = {}
        for name in filter(re.compile('.*-gpios').match, node.properties):
            lines = node.cells(name)[1::3]
            short = {'enable': 'en', 'backlight': 'bl'}.get(name[:-6],
                                                            name[:-6])
            names = [f'd{bit}' for bit in range(8)][-len(lines):]
            pins.update(zip(names if short == 'data' else [short], lines))
        if 'backlight' in node.properties:
            light = tree.by_phandle()[node.cells('backlight')[0]]
            pins['bl'] = light.cells('gpios')[1]
        return {name: (gpio, HEADER.index(str(gpio)) + 1)
                for name, gpio in pins.items()}

    def test_defaults_and_parameters_are_those_of_the_overlays(self):
        for overlay in set(OVERLAYS) - {'splc780d-i2c'}:
            names = sorted(name for name in parameters(overlay)
                           if name.startswith('pin_'))
            for first in None, 0, 14:
                line = ','.join([overlay] + [
                    f'{name}={first + number}'
                    for number, name in enumerate(names) if first is not None])
                with self.subTest(line):
                    self.assertEqual(self.table(line), self.pins_of(line))

    def test_a_word_that_names_no_pin_gets_a_notice(self):
        self.assertEqual(self.call('wiring', 'pn_en=4')[::2], (
            0, "lcdctl: ignoring 'pn_en=4', which names no pin\n"))


class Build(HostCase):
    def test_no_warning_on_32_bit_arm(self):
        folder = lcdctl.make('armhf', f'CC={compiler("armhf")}gcc',
                             'CFLAGS=-O2 -Werror', 'objects')
        self.assertEqual((folder / 'main.o').read_bytes()[:5], b'\x7fELF\1')

    def test_install_and_uninstall(self):
        def installed(target):
            lcdctl.make('host', target, 'PREFIX=/usr',
                        f'DESTDIR={self.folder}/a b')
            return {str(path.relative_to(self.folder))
                    for path in self.folder.rglob('*') if path.is_file()}

        self.assertEqual(installed('install'), {
            'a b/usr/bin/lcdctl', 'a b/usr/share/man/man1/lcdctl.1'})
        self.assertEqual(installed('uninstall'), set())

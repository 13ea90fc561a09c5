# SPDX-License-Identifier: GPL-2.0
"""What 1.0.0 and 1.1.0 offer keeps working: the half that needs no kernel.

The expectations are written out here, or are 1.0.0's own overlays in
tests/support/released. Classes whose names end in 1_1 hold what 1.1.0 added.
A failure means that the product has to change, not this file.
"""

import hashlib
import re
import unittest

from support.guest.board import Raw, node
from support.guest.lcdctl import LcdctlCase, letter_f, pbm_frames, png
from support.host.doctor import PiCase
from support.host.lcdctl import HostCase
from support.host.pictures import drawn, saved
from support.host.trees import display, only_displays, tree_with
from support.pi import schema
from support.pi.firmware import RELEASED, merge, parameters, released_overlays
from support.pi.models import pi3
from support.pi.tree import cells, string
from support.rig import lcdctl
from support.rig.system import ROOT, run

CHARACTER = ('node_name=door pin_rs=4 pin_en=4 pin_rw=4 pin_bl=4 pin_d4=1 '
             'pin_d5=1 pin_d6=1 pin_d7=1 bl_active_low display_width=20 '
             'display_height=4 buffer_width=20 single_line charset=a02 '
             'exec_time_us=53 clear_time_us=2160 contrast_pwm=1 ')
GRAPHIC = ('pin_a0=4 pin_reset=4 pin_bl=4 bl_active_low backlight_pwm=1 '
           'width=128 height=64 column_offset=4 start_line=32 mirror_x '
           'mirror_y rotation=270 depth=16 contrast=40 ratio=5 bias=7 '
           'power_control=3 driving_mode=0xc0 ')
LOW_NIBBLE = 'pin_d0=4 pin_d1=4 pin_d2=4 pin_d3=4 '
PARALLEL = (GRAPHIC + LOW_NIBBLE + 'pin_d4=4 pin_d5=4 pin_d6=4 pin_d7=4 '
            'pin_cs=4 node_name=door ')

# Each parameter of each overlay, with a value that is not its default
SETTINGS = {
    'splc780d': CHARACTER + 'busy_flag backlight_pwm=1',
    'splc780d-8bit': CHARACTER + LOW_NIBBLE + 'busy_flag backlight_pwm=1',
    'splc780d-i2c': CHARACTER + 'addr=0x3f i2c-path=i2c0',
    'splc501c-spi': GRAPHIC + 'cs=1 spi1_cs=2 speed=1000000',
    'splc501c-8080': PARALLEL + 'pin_wr=4 pin_rd=4',
    'splc501c-6800': PARALLEL + 'pin_en=4 pin_rw=4',
}


def outcome(line, **options):
    """Return the tree that a line gives, with paths in place of phandles."""
    tree = merge(pi3(), line, **options)
    paths = {node.properties['phandle']: path.encode()
             for path, node in tree.walk() if 'phandle' in node.properties}
    before = pi3().flat()
    found = {}
    for (path, name), value in tree.flat().items():
        if name == 'phandle' or before.get((path, name)) == value:
            continue
        if name.endswith('gpios') or name in ('backlight', 'pwms'):
            size = len(cells(0, 0, 0)) if name != 'pwms' else len(value)
            value = [(paths[value[at:at + 4]], value[at + 4:at + size])
                     for at in range(0, len(value), size)]
        found[path, name] = value
    return found


class Overlays(unittest.TestCase):
    maxDiff = None

    def test_the_kept_sources_are_untouched(self):
        sources = b''.join(path.read_bytes()
                           for path in sorted(RELEASED.iterdir()))
        self.assertEqual(hashlib.sha256(sources).hexdigest()[:16],
                         'd91c7112a581276f')

    def test_every_parameter_is_tried_here(self):
        for name, settings in SETTINGS.items():
            self.assertCountEqual(
                [setting.split('=')[0] for setting in settings.split()],
                parameters(name, released_overlays))

    def test_todays_overlays_give_the_trees_that_the_released_ones_do(self):
        for name, settings in SETTINGS.items():
            each = settings.split()
            for words in [[], each, each[::-1], *zip(each)]:
                line = ','.join([name, *words])
                with self.subTest(line):
                    self.assertEqual(outcome(line),
                                     outcome(line, overlays=released_overlays))


class Bindings(unittest.TestCase):
    def test_the_released_overlays_trees_are_valid(self):
        lines = [*SETTINGS,
                 'splc780d,pin_rw=4,busy_flag,pin_bl=5,contrast_pwm=1',
                 'splc780d,backlight_pwm=0,display_height=1,single_line',
                 'splc780d,display_width=80,display_height=1,charset=raw',
                 'splc780d,display_width=40,buffer_width=40,charset=a00',
                 'splc780d,display_width=20,display_height=4,charset=a02',
                 'splc780d,exec_time_us=10,clear_time_us=500',
                 'splc780d,exec_time_us=10000,clear_time_us=100000',
                 'splc501c-spi,width=1,height=1,column_offset=131,mirror_x',
                 'splc501c-spi,width=132,height=65,start_line=63,mirror_y',
                 'splc501c-8080,pin_rd=4,pin_bl=18,ratio=5,contrast=63,bias=7',
                 'splc501c-6800,pin_rw=4,ratio=7,contrast=45,bias=9',
                 *(f'splc501c-spi,rotation={rotation},depth={depth},'
                   f'power_control={power},driving_mode={mode}'
                   for rotation, depth, power, mode in (
                       (0, 1, 0, 0), (90, 8, 1, 0x40), (180, 16, 3, 0x80),
                       (270, 32, 7, 0xc0)))]
        found = schema.complaints(
            only_displays(merge(pi3(), line, overlays=released_overlays))
            for line in lines)
        self.assertEqual(found, [[]] * len(lines))

    def test_properties_that_no_parameter_sets_are_valid(self):
        line = Raw('<&gpio 0 0>')
        both = {'vdd-supply': Raw('<&other>'), 'sunplus,posted-writes': True}
        self.assertEqual(schema.complaints(
            tree_with(node('display', both | properties)) for properties in (
                {'compatible': 'sunplus,splc780d', 'rs-gpios': line,
                 'data-gpios': Raw(', '.join([line] * 4)),
                 'enable-gpios': line, 'display-width-chars': 16,
                 'display-height-chars': 2},
                {'compatible': 'sunplus,splc501c', 'reg': 0, 'a0-gpios': line,
                 'spi-cpol': True, 'spi-cpha': True})), [[], []])


class FormsCase(LcdctlCase):
    def check(self, line, expected, **options):
        """Run a line in which -a|--align stands for each of its forms."""
        for form in 0, -1:
            words = [word.split('|')[form] for word in line.split()]
            with self.subTest(words):
                status, output, errors = self.call(*words, **options)
                self.assertEqual((status, output), (0, expected), errors)


class Lcdctl(FormsCase):
    def setUp(self):
        self.program = lcdctl.for_host()

    def test_help_and_version(self):
        for option in '-h', '--help':
            overview = self.succeeds(option)
            for command in ('list', 'text', 'image', 'get', 'set', 'test',
                            'doctor', 'wiring'):
                self.assertIn(command, overview)
                self.assertIn(f'lcdctl {command}',
                              self.succeeds(command, option))
        for option in '-V', '--version':
            self.assertRegex(self.succeeds(option), r'\Alcdctl \d\S*\n\Z')

    def test_text(self):
        text = 'text -p|--preview 8x2 '
        self.check(text + 'one two', 'one\ntwo\n')
        self.check(text, 'one two\nthree\n', input=b'one two three')
        self.check(text + '-n|--no-wrap', 'one two\n\n',
                   input=b'one two three')
        self.check(text + '-5 -- -n', '-5\n-n\n')
        self.check(text + '-', '-\n\n', input=b'unread')
        self.check(text + 'a b c', 'a\nb\n')
        self.check(text + '-e|--encoding latin1', 'ä\n\n', input=b'\xe4')
        self.check(text, 'ä\nb\n', input='ä\r\nb'.encode('utf-16'))
        for align, row in ('left', 'ab'), ('center', '   ab'), \
                ('right', '      ab'):
            self.check(f'{text} -a|--align {align} ab', f'{row}\n\n')

    def test_image(self):
        def check(options, data, *rows):
            self.check(f'image -p|--preview 4x2 {options} -',
                       '\n'.join(['P1', '4 2', *rows, '']), input=data)

        dot, grey = b'P1 1 1 1', png(4, 2, [[100] * 4] * 2)
        check('', b'P4 4 2\n\xc0\x10', '1100', '0001')
        check('', png(4, 2, [[0, 255, 255, 255], [255] * 4]), '1000', '0000')
        check('', dot, '0110', '0110')
        check('-i|--invert', dot, '1001', '1001')
        check('-s|--scale fit', dot, '0110', '0110')
        check('-s|--scale stretch', dot, '1111', '1111')
        check('-s|--scale none', b'P1 2 2 1 0 0 1', '0100', '0010')
        check('-n|--no-dither', grey, '1111', '1111')
        self.assertIn('0', self.succeeds('image', '-p4x2', '-', input=grey))

    def test_wiring_prints_the_default_pins(self):
        four = 'd4 6 31, d5 13 33, d6 19 35, d7 26 37, '
        eight = 'd0 17 11, d1 27 13, d2 22 15, d3 5 29, ' + four
        graphic = 'a0 24 18, reset 25 22'
        for words, pins in (
                ('', four + 'rs 20 38, en 21 40'),
                ('splc780d pin_en=16', four + 'rs 20 38, en 16 36'),
                ('dtoverlay=splc780d,pin_rw=4,pin_bl=18',
                 four + 'rs 20 38, en 21 40, rw 4 7, bl 18 12'),
                ('splc780d-8bit', eight + 'rs 20 38, en 21 40'),
                ('splc501c-spi', graphic),
                ('splc501c-spi pin_scl=11 pin_si=10 pin_cs=8',
                 'scl 11 23, si 10 19, cs 8 24, ' + graphic),
                ('splc501c-8080 pin_rd=4',
                 eight + 'wr 21 40, rd 4 7, cs 23 16, ' + graphic),
                ('splc501c-6800', eight + 'en 21 40, cs 23 16, ' + graphic)):
            rows = self.succeeds('wiring', *words.split()).splitlines()[1:]
            self.assertEqual([' '.join(row.split()) for row in rows],
                             pins.split(', '), words)

    def test_a_failure_exits_with_1(self):
        for line, data in (('text -p 8x2', b'\xff'), ('image -p 4x2 -', b'x'),
                           ('text -p 8x2', b'a' * 65537),
                           ('image -p 4x2 /nonexistent', b'')):
            self.fails('', *line.split(), input=data)

    def test_a_mistake_on_the_command_line_exits_with_2(self):
        for line in ('', 'nonsense', '--nonsense list', '-d', 'list extra',
                     'text --nonsense', 'text -p 8x2 -a middle', 'text -p 8x0',
                     'text -p 8x2 -l 2', 'text -m -s 9', 'image',
                     'image -s huge -', 'get nonsense', 'set contrast',
                     'set size 20x4', 'test nonsense', 'test -t soon',
                     'doctor extra', 'wiring nonsense', 'wiring pin_d0=4',
                     'wiring pin_en=20', 'wiring --low'):
            with self.subTest(line):
                self.fails('', *line.split(), status=2)


CHARACTER_OVERLAYS = ('splc780d', 'splc780d-8bit', 'splc780d-i2c',
                      'splc780d-mcp23008', 'splc780d-mcp23017')
GRAPHIC_OVERLAYS = 'splc501c-spi', 'splc501c-8080', 'splc501c-6800'
SECOND_E = 'display_width=40,display_height=4,pin_en2'


class Overlays1_1(unittest.TestCase):
    maxDiff = None

    # Overlays, a setting, and the property that is all it changes
    SETTINGS = [(overlays, *row) for overlays, rows in (
        (CHARACTER_OVERLAYS, (
            ('backlight=off', 'sunplus,backlight-off', b''),
            ('backlight_timeout_ms=9', 'sunplus,backlight-timeout-ms',
             cells(9)),
            ('charset=002a', 'sunplus,charset', string('002a')),
            ('charset=003a', 'sunplus,charset', string('003a')),
            ('contrast=100', 'sunplus,contrast', cells(100)),
            ('farewell=off', 'sunplus,no-farewell', b''),
            (r'greeting=a b\nc', 'sunplus,greeting', string('a b\nc')),
            ('refresh_interval_ms=0', 'sunplus,refresh-interval-ms',
             cells(0)))),
        (GRAPHIC_OVERLAYS, (
            ('blink_pages=0xff', 'sunplus,blink-pages', cells(255)),
            ('dither=ordered', 'sunplus,dither', string('ordered')),
            ('indicator=slow', 'sunplus,indicator', string('slow')),
            ('invert', 'sunplus,invert', b''),
            ('max_fps=1000', 'sunplus,max-fps', cells(1000)),
            ('refresh_interval_ms=86400000', 'sunplus,refresh-interval-ms',
             cells(86400000)))),
        (['splc501c-spi'], (
            ('cs2=1', 'sunplus,slave-chip-select', cells(1)),)))
        for row in rows]

    # A line, and the lines that it gives the display; ! is active low
    LINES = {
        f'splc780d,{SECOND_E}=16': {'enable': '21 16'},
        f'splc780d-8bit,{SECOND_E}=16,pin_en=4': {'enable': '4 16'},
        f'splc780d-i2c,{SECOND_E}=1': {'enable': '2 1', 'rw': ''},
        f'splc780d-mcp23008,{SECOND_E}=0': {'enable': '2 0'},
        f'splc780d-mcp23017,{SECOND_E}=5': {'enable': '13 5'},
        'splc501c-8080,pin_cs2=16,width=264': {'cs': '!23 !16'},
        'splc501c-6800,pin_cs2=16,pin_cs=4': {'cs': '!4 !16'},
        'splc780d-i2c,mjkdz': {'rs': '6', 'rw': '5', 'enable': '4',
                               'data': '0 1 2 3', 'backlight': '!7'},
        'splc780d-i2c,lcdxio': {'rs': '4', 'rw': '5', 'enable': '6',
                                'data': '0 1 2 3', 'backlight': '!7'},
        'splc780d-mcp23008': {'rs': '1', 'rw': '', 'enable': '2',
                              'data': '3 4 5 6', 'backlight': '7'},
        'splc780d-mcp23017': {'rs': '15', 'rw': '14', 'enable': '13',
                              'data': '12 11 10 9', 'backlight': '!6'},
        **{f'splc780d-{chip},pin_rs=7,pin_rw=6,pin_en=5,pin_d4=4,pin_d5=3,'
           'pin_d6=2,pin_d7=1,pin_bl=0,bl_active_low':
           {'rs': '7', 'rw': '6', 'enable': '5', 'data': '4 3 2 1',
            'backlight': '!0'} for chip in ('mcp23008', 'mcp23017')}}

    def test_settings_set_their_property(self):
        for overlays, setting, name, value in self.SETTINGS:
            for overlay in overlays:
                plain, changed = (display(merge(pi3(), line))[1].properties
                                  for line in (overlay,
                                               f'{overlay},{setting}'))
                self.assertEqual(changed, plain | {name: value}, overlay)

    def test_boards_and_second_chips_have_their_lines(self):
        for line, expected in self.LINES.items():
            _, lcd = display(merge(pi3(), line))
            for name, lines in expected.items():
                lcd.properties.setdefault(f'{name}-gpios', b'')
                values = lcd.cells(f'{name}-gpios')
                self.assertEqual(['!' * low + str(number) for number, low
                                  in zip(values[1::3], values[2::3])],
                                 lines.split(), (line, name))

    def test_expanders_and_their_addresses(self):
        for line, bus, compatible, address in (
                ('i2c,mjkdz', 'i2c_arm', 'nxp,pcf8574', 0x20),
                ('i2c,lcdxio', 'i2c_arm', 'nxp,pcf8574', 0x20),
                ('mcp23008', 'i2c_arm', 'microchip,mcp23008', 0x20),
                ('mcp23017', 'i2c_arm', 'microchip,mcp23017', 0x20),
                ('mcp23008,addr=0x21,i2c-path=i2c0', 'i2c0',
                 'microchip,mcp23008', 0x21),
                ('mcp23017,addr=0x22,i2c-path=i2c0', 'i2c0',
                 'microchip,mcp23017', 0x22)):
            chip, = merge(pi3(), f'splc780d-{line}').labelled(bus).children
            self.assertEqual((chip.strings('compatible'), chip.cells('reg')),
                             ([compatible], [address]))

    def test_the_mcp_overlays_have_the_parameters_of_1_0(self):
        for name in 'splc780d-mcp23008', 'splc780d-mcp23017':
            self.assertLessEqual(parameters('splc780d-i2c', released_overlays),
                                 parameters(name))

    def test_the_trees_are_valid(self):
        lines = [*self.LINES, *(f'{overlays[0]},{setting}'
                                for overlays, setting, _, _ in self.SETTINGS)]
        found = schema.complaints(only_displays(merge(pi3(), line))
                                  for line in lines)
        self.assertEqual(found, [[]] * len(lines))


class Lcdctl1_1(FormsCase, HostCase):
    def row(self, template, value):
        """Return a row, in whose template @ is a field that has the value."""
        (self.folder / 'a:b').write_text(value)
        return self.succeeds('status', '--once', '--preview', '16x1',
                             template.replace('@', f'file:{self.folder}/a:b'))

    def pixels(self, *words):
        frame, = pbm_frames(self.succeeds('text', '-p', '132x65', *words))
        return frame

    def height(self, *words):
        rows = {y for _, y in self.pixels(*words, 'H')}
        return max(rows) - min(rows) + 1

    def test_text_on_a_character_display(self):
        (self.folder / 'text').write_text('one\ntwo\n')
        self.check(f'text -p 8x2 -i|--file {self.folder}/text', 'one\ntwo\n')
        self.check('text -p 8x2 -i|--file -', 'in\n\n', input=b'in')
        for follow in '-f', '--follow':
            self.assertRegex(self.succeeds('text', '-p8x2', follow,
                                           input=b'a\nb\nx\rc\n'), 'b\nc\n$')
        for big in '-b', '--big':
            rows = self.succeeds('text', '-p16x2', big, '12:34').splitlines()
            self.assertEqual([len(row) > 12 for row in rows], [True, True])
        for charset in '-c', '--charset':
            self.succeeds('text', '-p8x2', charset, 'a00', 'ｱ')
            self.fails('ｱ', 'text', '-p8x2', charset, '003a', 'ｱ', status=0)

    def test_text_on_a_graphic_display(self):
        for size, font, big in (('-S', '-F', '-b'),
                                ('--size', '--font', '--big')):
            self.assertLess(self.height(), self.height(size, 30))
            self.assertLess(self.height(size, 30), self.height(big))
            self.assertLess(*(len(self.pixels(size, 30, font, name, 'H'))
                              for name in ('DejaVu Sans', 'DejaVu Sans:bold')))

    def test_image_formats_and_background(self):
        for kind in 'JPEG', 'GIF', 'BMP':
            self.assertEqual(pbm_frames(self.succeeds(
                'image', '-np4x5', '-',
                input=saved(drawn('L', 0, 255, 8), kind))), [letter_f()])
        image = 'image -p 4x1 -b|--background '
        for background, data, row in (
                ('light', b'P1 2 1 1 0', '0100'),
                ('auto', b'P1 2 1 1 0', '0100'),
                ('dark', b'P1 2 1 1 0', '1101'),
                ('light', b'#define a_width 2\n#define a_height 1\n'
                          b'static char a_bits[] = { 0x01 };', '0100')):
            self.check(f'{image}{background} -', f'P1\n4 1\n{row}\n',
                       input=data)

    def test_status_options(self):
        status = 'status -o|--once -p|--preview 4x2 -t|--interval 3600 '
        self.check(status + 'a b', 'a\nb\n')
        self.check(status + '-a|--align right a', '   a\n\n')
        self.check(status + '-i|--file - -e|--encoding latin1', 'ä\n\n',
                   input=b'\xe4')

    def test_the_syntax_of_templates(self):
        for template, value, row in (
                ('{@}|', '23437\nsecond line', '23437|'),
                ('{@}|', '\ufeff a {host} \r\n', ' a {host}|'),
                ('{{{@:4}}}}', '7', '{   7}}'), ('{@:2}', '1234', '1234'),
                ('{{page}} a:b', '', '{page} a:b'),
                ('{fill}a{fill}b  ', '', '       a       b'),
                ('[{@:bar4}]', '62.5%', '[██▌ ]'),
                ('[{@:bar4}]', '250', '[████]'),
                ('[{@:bar4}]', '-1', '[    ]'),
                ('A {@:bar} {@}%', '50', 'A █████      50%'),
                ('{time:a:scroll}|', '', 'a:scroll|'),
                ('{date:graph:7}|', '', '  graph|')):
            self.assertEqual(self.row(template, value), row + '\n', template)

    def test_a_value_that_cannot_be_read(self):
        self.check('status -op 8x1 {file:/nonexistent}{disk:/nonexistent}',
                   '----\n')


class Wiring1_1(PiCase):
    def test_wiring_of_backpacks_and_from_config_txt(self):
        def pins(*words):
            return re.findall(r'^(rs|en2?) +(\w+)',
                              self.succeeds('wiring', *words), re.M)

        self.assertEqual(pins('splc780d-i2c,mjkdz'),
                         [('rs', '6'), ('en', '4')])
        self.pi.configure(f'dtoverlay=splc780d,{SECOND_E}=16\n'
                          'dtparam=pin_rs=25\n')
        for option in '-f', '--config':
            self.assertEqual(pins(option),
                             [('rs', '25'), ('en', '21'), ('en2', '16')])


class Make1_1(unittest.TestCase):
    def plan(self, *words):
        """Return what make would run, without running it or other makes."""
        return run('make', '-Bn', 'MAKE=true', *words, cwd=ROOT)

    def test_each_target_does_its_job(self):
        for words, expected in (
                ('KDIR=/kernel', r'-C /kernel M=\S+ modules'),
                ('modules KDIR=/kernel', r'-C /kernel M=\S+ modules'),
                ('overlays', 'build/overlays/splc780d.dtbo'),
                ('tools', '-C tools'), ('deb', 'dpkg-buildpackage'),
                ('install', 'install .*/usr/local/lib/systemd/system'),
                ('install-source DESTDIR=/to', '/to/usr/src/splc-lcd-'),
                ('install-files DESTDIR=/to PREFIX=/opt',
                 '/to/opt/share/splc-lcd/overlays'),
                ('uninstall', 'rm .*/usr/src/splc-lcd-'),
                ('clean', 'rm -rf build'), ('demo', 'tests/run demo'),
                ('bench', 'tests/run bench'),
                ('test SUITE=charlcd', 'tests/run .*charlcd')):
            self.assertRegex(self.plan(*words.split()), expected)

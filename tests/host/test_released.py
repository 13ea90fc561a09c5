# SPDX-License-Identifier: GPL-2.0
"""What the first release offers keeps working: the half that needs no kernel.

The expectations are written out here, or are that release's own overlays in
tests/support/released. A failure means that the product has to change, not
this file.
"""

import hashlib
import unittest

from support.guest.board import Raw, node
from support.guest.lcdctl import LcdctlCase, png
from support.host.trees import only_displays, tree_with
from support.pi import schema
from support.pi.firmware import RELEASED, merge, parameters, released_overlays
from support.pi.models import pi3
from support.pi.tree import cells
from support.rig import lcdctl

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


class Lcdctl(LcdctlCase):
    def setUp(self):
        self.program = lcdctl.for_host()

    def check(self, line, expected, **options):
        """Run a line in which -a|--align stands for each of its forms."""
        for form in 0, -1:
            words = [word.split('|')[form] for word in line.split()]
            with self.subTest(words):
                status, output, errors = self.call(*words, **options)
                self.assertEqual((status, output), (0, expected), errors)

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

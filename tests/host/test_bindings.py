# SPDX-License-Identifier: GPL-2.0
"""The bindings are well formed, and accept and refuse what they should."""

import tempfile
import unittest

from support.guest.board import Raw, node
from support.host.trees import tree_with
from support.pi import schema
from support.pi.models import preprocess
from support.rig.system import need, run


def lines(count=1):
    return Raw(', '.join(f'<&gpio {line} 0>' for line in range(count)))


def size(width, height):
    return {'display-width-chars': width, 'display-height-chars': height}


def voltage(ratio, contrast):
    return {'sunplus,resistor-ratio': ratio, 'sunplus,contrast': contrast}


OTHER = Raw('<&other>')
CHARACTER = {'compatible': 'sunplus,splc780d', 'data-gpios': lines(4),
             'rs-gpios': lines(), 'enable-gpios': lines(), **size(16, 2)}
GRAPHIC = {'compatible': 'sunplus,splc501c', 'a0-gpios': lines()}
SERIAL = {**GRAPHIC, 'reg': 0}
PARALLEL = {**GRAPHIC, 'data-gpios': lines(8), 'wr-gpios': lines()}
AS_6800 = {'wr-gpios': None, 'enable-gpios': lines()}

# The gains at the ratios 5 to 7, the reference voltage, and the limit in volts
GRAPHIC_CHIPS = {'sunplus,splc501c': ((5.5, 6.0, 6.4), 2.1, 12),
                 'sitronix,st7565r': ((5.5, 6.0, 6.5), 2.1, 12),
                 'sitronix,st7567a': ((5.5, 6.0, 6.5), 2.1, 13.65),
                 'ultrachip,uc1701x': ((6.891, 7.517, 8.143), 1.68, 11.5),
                 'novatek,nt7534': ((5.5, 6.0, 6.4), 2.1, 14.2)}


class Form(unittest.TestCase):
    def test_bindings_follow_the_meta_schema(self):
        folder = schema.schemas() / 'bindings'
        ours = list(folder.glob('*/sunplus,*.yaml'))
        self.assertEqual(len(ours), 2)
        self.assertEqual(
            schema.dt_schema('dt-doc-validate', '-u', folder, *ours), '')

    def test_bindings_have_the_kernels_style(self):
        need('yamllint')
        self.assertEqual(run('yamllint', '--strict', '-c',
                             schema.kernel_bindings() / '.yamllint',
                             *schema.BINDINGS), '')

    def test_examples_are_valid(self):
        need('python3-yaml')
        import yaml
        trees = []
        for binding in schema.BINDINGS:
            for example in yaml.safe_load(binding.read_text())['examples']:
                with tempfile.NamedTemporaryFile('w', buffering=1) as file:
                    file.write(example)
                    trees.append(tree_with(preprocess(file.name)))
        self.assertEqual(schema.complaints(trees), [[], [], []])


class Rules(unittest.TestCase):
    def check(self, base, good, bad):
        changes = good + bad
        found = schema.complaints(tree_with(node('display', base | change))
                                  for change in changes)
        for change, complaints in zip(changes, found):
            with self.subTest(change):
                self.assertEqual(bool(complaints), change in bad, complaints)

    def test_character_display(self):
        self.check(CHARACTER, good=[
            {}, size(80, 1), size(40, 2), size(20, 4), size(1, 1),
            {'data-gpios': lines(8)}, {'internal-buffer-width': 40},
            {**size(16, 1), 'sunplus,single-line': True},
            {'sunplus,busy-flag': True, 'rw-gpios': lines()},
            {'sunplus,exec-time-us': 10, 'sunplus,clear-time-us': 100000},
            {'sunplus,charset': 'raw', 'sunplus,posted-writes': True},
            {'backlight': OTHER, 'vdd-supply': OTHER},
            {'pwms': Raw('<&pwm 0 40000 0>'), 'sunplus,contrast': 100},
            {**size(40, 4), 'enable-gpios': lines(2)},
            {'sunplus,charset': '002a'}, {'sunplus,charset': '003a'},
            {'sunplus,greeting': 'Hello', 'sunplus,no-farewell': True},
            {'sunplus,no-charlcd': True},
            {'sunplus,backlight-off': True, 'sunplus,backlight-timeout-ms': 0,
             'sunplus,refresh-interval-ms': 86400000},
        ], bad=[
            size(81, 1), size(41, 2), size(21, 4), size(0, 1), size(16, 3),
            {'data-gpios': lines(5)}, {'rs-gpios': None},
            {'enable-gpios': lines(2)}, {'internal-buffer-width': 41},
            {'sunplus,single-line': True}, {'sunplus,busy-flag': True},
            {'sunplus,exec-time-us': 9}, {'sunplus,exec-time-us': 10001},
            {'sunplus,clear-time-us': 499}, {'sunplus,charset': 'a01'},
            {'backlight': OTHER, 'backlight-gpios': lines()},
            {'backlight': Raw('<&other>, <&other>')}, {'rotation': 90},
            {'pwms': Raw('<&pwm 0 40000 0>, <&pwm 1 40000 0>')},
            {'sunplus,contrast': 101}, size(40, 4),
            {**size(41, 4), 'enable-gpios': lines(2)},
            {**size(40, 4), 'enable-gpios': lines(3)},
            {'sunplus,backlight-timeout-ms': 86400001},
            {'sunplus,refresh-interval-ms': 86400001},
        ])

    def test_graphic_display_on_spi(self):
        self.check(SERIAL, good=[
            {}, {'spi-cpol': True, 'spi-cpha': True},
            {'spi-max-frequency': 4000000, 'reset-gpios': lines()},
            voltage(5, 63), voltage(6, 55), voltage(7, 45),
            {'sunplus,contrast': 63}, {'sunplus,driving-mode': 0xc0},
            {'rotation': 270},
            {'backlight': OTHER, 'sunplus,backlight-off': True,
             'sunplus,backlight-timeout-ms': 86400000},
            {'backlight': OTHER, 'vdd-supply': OTHER},
            {'sunplus,slave-chip-select': 1, 'sunplus,width': 264},
            {'sunplus,invert': True, 'sunplus,dither': 'ordered',
             'sunplus,blink-pages': 0xff, 'sunplus,indicator': 'off',
             'sunplus,max-fps': 1000, 'sunplus,refresh-interval-ms': 0},
        ], bad=[
            {'a0-gpios': None}, {'reg': None}, {'spi-cpol': True},
            {'data-gpios': lines(8)}, {'cs-gpios': lines()},
            voltage(6, 56), voltage(7, 46), voltage(8, 0), voltage(0, 64),
            {'sunplus,width': 133}, {'sunplus,height': 0},
            {'sunplus,column-offset': 132}, {'sunplus,start-line': 64},
            {'rotation': 45}, {'sunplus,bias': 8},
            {'sunplus,power-control': 5}, {'sunplus,driving-mode': 1},
            {'sunplus,bits-per-pixel': 24}, {'sunplus,charset': 'a00'},
            {'sunplus,slave-chip-select': 1, 'sunplus,width': 265},
            {'sunplus,dither': 'on'}, {'sunplus,indicator': 'none'},
            {'sunplus,blink-pages': 0x100}, {'sunplus,max-fps': 0},
            {'sunplus,backlight-timeout-ms': 86400001},
            {'sunplus,refresh-interval-ms': 86400001},
        ])

    def test_graphic_display_on_a_parallel_bus(self):
        self.check(PARALLEL, good=[
            {}, {'rd-gpios': lines(), 'cs-gpios': lines()}, AS_6800,
            {**AS_6800, 'rw-gpios': lines(), 'sunplus,posted-writes': True},
            {'cs-gpios': lines(2), 'sunplus,width': 264},
            {'cs-gpios': lines(2), 'sunplus,column-offset': 132},
        ], bad=[
            {'sunplus,width': 133}, {'cs-gpios': lines(3)},
            {'cs-gpios': lines(), 'sunplus,width': 133},
            {'sunplus,slave-chip-select': 1},
            {'enable-gpios': lines()}, {'rw-gpios': lines()},
            {**AS_6800, 'rd-gpios': lines()}, {'wr-gpios': None},
            {'data-gpios': None}, {'data-gpios': lines(4)},
            {'spi-max-frequency': 4000000},
        ])

    def test_what_each_chip_lacks(self):
        _, indicator, slave, _ = features = (
            {'sunplus,blink-pages': 0}, {'sunplus,indicator': 'off'},
            {'sunplus,slave-chip-select': 1}, {'sunplus,driving-mode': 0})
        has = {'sunplus,splc501c': features,
               'novatek,nt7534': (indicator, slave)}
        cases = [(SERIAL | feature | {'compatible': chip},
                  feature in has.get(chip, ()))
                 for chip in GRAPHIC_CHIPS for feature in features]
        cases += [(PARALLEL | {'compatible': chip, 'cs-gpios': lines(count)},
                   count == 1 or chip in has)
                  for chip in GRAPHIC_CHIPS for count in (1, 2)]
        self.check({}, [case for case, good in cases if good],
                   [case for case, good in cases if not good])

    def test_each_chips_voltage_limit(self):
        good, bad = [], []
        for chip, (gains, reference, limit) in GRAPHIC_CHIPS.items():
            for ratio, gain in enumerate(gains, 5):
                most = min(int(limit / gain / reference * 162) - 99, 63)
                good.append({'compatible': chip, **voltage(ratio, most)})
                bad.append({'compatible': chip, **voltage(ratio, most + 1)})
        self.check(SERIAL, good, bad)

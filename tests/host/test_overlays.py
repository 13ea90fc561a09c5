# SPDX-License-Identifier: GPL-2.0
"""The overlays on a Pi 3's tree: their parameters, and the manual's tables."""

import tempfile
import unittest

from support.guest.presets import PRESETS
from support.host.trees import HEADER, display, displays, only_displays
from support.pi import manual, schema
from support.pi.firmware import OVERLAYS, built_overlays, merge, parameters
from support.pi.models import pi3
from support.pi.parameters import CHIPS, SAMPLES, cell_of_pin, plain_settings
from support.pi.tree import cells, load, string
from support.rig.system import ROOT, run

SPI0, SPI1 = '/soc/spi@7e204000', '/soc/spi@7e215080'
COLOURS = '/lcd-colours@20'


def changes(overlay, *settings):
    """Return what differs from the defaults; None for a lost property."""
    old = merge(pi3(), overlay).flat()
    new = merge(pi3(), ','.join([overlay, *settings])).flat()
    return {key: new.get(key) for key in old.keys() | new.keys()
            if old.get(key) != new.get(key)}


def phandle(label):
    return pi3().labelled(label).cells('phandle')[0]


def having(parameter):
    found = [name for name in OVERLAYS if parameter in parameters(name)]
    assert found, parameter
    return found


def header_pins(tree):
    """Return each GPIO of the Pi that a display takes, once for each use."""
    return [values[at + 1] for node in displays(tree).values()
            for name in node.properties if name.endswith('-gpios')
            for values in [node.cells(name)] for at in range(0, len(values), 3)
            if values[at] == phandle('gpio')]


class Defaults(unittest.TestCase):
    def test_make_builds_these_without_a_warning(self):
        self.assertCountEqual(
            [path.stem for path in built_overlays().glob('*.dtbo')], OVERLAYS)
        with tempfile.TemporaryDirectory() as folder:
            run('cp', '-r', 'Makefile', 'VERSION', 'dt-bindings', folder,
                cwd=ROOT)
            self.assertEqual(run('make', '-s', 'overlays', cwd=folder), '')

    def test_libfdt_merges_them_as_our_applier_does(self):
        with tempfile.TemporaryDirectory() as folder:
            base = pi3().save(f'{folder}/base.dtb')
            for name in OVERLAYS:
                run('fdtoverlay', '-i', base, '-o', f'{folder}/merged.dtb',
                    built_overlays() / f'{name}.dtbo')
                trees = load(f'{folder}/merged.dtb'), merge(pi3(), name)
                # Some versions give a node the phandle of its fragment.
                for tree in trees:
                    del display(tree)[1].properties['phandle']
                self.assertEqual(*(tree.flat() for tree in trees))

    def test_new_nodes_go_before_their_siblings_as_with_dtmerge(self):
        tree = merge(pi3(), 'splc780d,backlight_pwm=0', 'splc780d-mcp23017')
        self.assertEqual(
            [node.name for node in tree.children[:4]],
            [COLOURS[1:], 'splc780d-mcp23017', 'lcd-pwm-backlight@0',
             'splc780d'])

    def test_they_add_no_label_that_a_second_copy_would_clash_with(self):
        for name in OVERLAYS:
            overlay = load(built_overlays() / f'{name}.dtbo')
            self.assertIsNone(overlay.child('__symbols__'))

    def test_buses_are_turned_on_and_spidev_off(self):
        tree = merge(pi3(), 'splc780d-i2c', 'splc501c-spi')
        self.assertEqual(
            [tree.labelled(label).properties.get('status')
             for label in ('i2c_arm', 'spi0', 'spidev0', 'spidev1')],
            [string('okay'), string('okay'), string('disabled'), None])

    def test_splc780d_and_splc501c_spi_share_no_pin(self):
        spi0 = [7, 8, 9, 10, 11]
        pins = header_pins(merge(pi3(), 'splc780d', 'splc501c-spi')) + spi0
        self.assertEqual((len(pins), len(set(pins))), (13, 13))

    def test_hd44780_overlays_parameters_and_pins_are_kept(self):
        pins = 'pin_d4', 'pin_d5', 'pin_d6', 'pin_d7', 'pin_en', 'pin_rs'
        for name, values in (('splc780d', [6, 13, 19, 26, 21, 20]),
                             ('splc780d-i2c', [4, 5, 6, 7, 2, 0])):
            self.assertIn('pin_bl', parameters(name))
            self.assertEqual(changes(
                name, 'display_width=16', 'display_height=2',
                *(f'{pin}={value}' for pin, value in zip(pins, values))), {})


class Parameters(unittest.TestCase):
    def test_each_has_a_sample_and_gives_a_valid_tree(self):
        lines = list(OVERLAYS) + [f'{name},{SAMPLES[parameter]}'
                                  for name in OVERLAYS
                                  for parameter in sorted(parameters(name))]
        trees = [only_displays(merge(pi3(), line)) for line in
                 [*lines, 'splc780d,display_height=3', 'splc501c-spi,bias=8']]
        *good, bad_height, bad_bias = schema.complaints(trees)
        self.assertEqual({line: found for line, found in zip(lines, good)
                          if found}, {})
        self.assertIn('display-height-chars', bad_height[0])
        self.assertIn('sunplus,bias', bad_bias[0])

    def test_pins_patch_their_own_cell(self):
        for name in OVERLAYS:
            for row in manual.wiring(name):
                if not row.get('Parameter') or row['Line'] is None:
                    continue
                path, lcd = display(merge(pi3(), name))
                target, cell = cell_of_pin(row['Signal'], lcd)
                values = lcd.cells(target)
                with self.subTest(overlay=name, signal=row['Signal']):
                    self.assertEqual(values[cell], row['Line'])
                    values[cell] = 31
                    found = changes(name, row['Parameter'] + '=31')
                    found.pop((f'{COLOURS}/led-red', 'status'), None)
                    self.assertEqual(found, {(path, target): cells(*values)})

    def test_settings_patch_their_own_property(self):
        for parameter, setting, target, value in plain_settings():
            for name in having(parameter):
                path, _ = display(merge(pi3(), name))
                with self.subTest(overlay=name, setting=setting):
                    self.assertEqual(changes(name, setting),
                                     {(path, target): value})

    def test_flags_can_be_given_their_defaults(self):
        self.assertEqual(changes('splc780d', 'backlight=on,farewell=on'), {})
        self.assertEqual(changes('splc501c-spi', 'invert=off'), {})

    def test_a_second_chips_line_follows_the_first_in_either_order(self):
        for second, first, target, flags in (
                ('pin_en2', 'pin_en', 'enable-gpios', 0),
                ('pin_cs2', 'pin_cs', 'cs-gpios', 1)):
            for name in having(second):
                usual = display(merge(pi3(), name))[1].cells(target)
                for settings, line in (
                        (f'{second}=5', usual[1]),
                        (f'{first}=3,{second}=5', 3),
                        (f'{second}=5,{first}=3', 3)):
                    _, lcd = display(merge(pi3(), f'{name},{settings}'))
                    self.assertEqual(lcd.cells(target), [
                        usual[0], line, flags, usual[0], 5, flags], name)

    def test_optional_lines_appear_with_their_polarity(self):
        for name, settings, target, flags in (
                ('splc780d', 'pin_rw=4', 'rw-gpios', 0),
                ('splc780d-8bit', 'pin_rw=4', 'rw-gpios', 0),
                ('splc501c-6800', 'pin_rw=4', 'rw-gpios', 0),
                ('splc501c-8080', 'pin_rd=4', 'rd-gpios', 1),
                ('splc780d', 'pin_bl=4', 'backlight-gpios', 0),
                ('splc780d-8bit', 'pin_bl=4', 'backlight-gpios', 0),
                ('splc780d', 'pin_bl=4,bl_active_low', 'backlight-gpios', 1),
                ('splc780d-8bit', 'bl_active_low,pin_bl=4', 'backlight-gpios',
                 1)):
            self.assertEqual(
                changes(name, settings),
                {(f'/{name}', target): cells(phandle('gpio'), 4, flags)})

    def backlight(self, line):
        tree = merge(pi3(), line)
        return tree.by_phandle()[display(tree)[1].cells('backlight')[0]]

    def test_pin_bl_gives_a_graphic_display_a_backlight_device(self):
        for name in having('depth'):
            for settings, flags in ('', 0), (',bl_active_low', 1):
                device = self.backlight(f'{name},pin_bl=18{settings}')
                self.assertEqual(device.name, 'lcd-gpio-backlight@12')
                self.assertEqual(device.cells('gpios'),
                                 [phandle('gpio'), 18, flags])

    def test_backlight_pwm(self):
        for name in having('backlight_pwm'):
            device = self.backlight(f'{name},backlight_pwm=1')
            self.assertEqual(device.name, 'lcd-pwm-backlight@1')
            self.assertEqual(device.cells('pwms'),
                             [phandle('pwm'), 1, 5000000, 0])

    def test_contrast_pwm(self):
        for name in having('contrast_pwm'):
            self.assertEqual(
                changes(name, 'contrast_pwm=1'),
                {(f'/{name}', 'pwms'): cells(phandle('pwm'), 1, 40000, 1)})

    def test_node_name(self):
        for name in having('node_name'):
            path, lcd = display(merge(pi3(), f'{name},node_name=door'))
            self.assertEqual(path, '/door')
            self.assertEqual(lcd.properties,
                             display(merge(pi3(), name))[1].properties)

    def test_chip_select_takes_only_its_own_spidev(self):
        for setting, bus, cs, taken in (
                ('cs=0', SPI0, 0, ['spidev0']), ('cs=1', SPI0, 1, ['spidev1']),
                ('spi1_cs=0', SPI1, 0, []), ('spi1_cs=2', SPI1, 2, []),
                ('cs2=1', SPI0, 0, ['spidev0', 'spidev1']),
                ('cs2=0,cs=1', SPI0, 1, ['spidev0', 'spidev1']),
                ('cs=1,cs2=0', SPI0, 1, ['spidev0', 'spidev1']),
                ('cs2=1,spi1_cs=0', SPI1, 0, []),
                ('spi1_cs=1,cs2=0', SPI1, 1, [])):
            tree = merge(pi3(), f'splc501c-spi,{setting}')
            path, lcd = display(tree)
            self.assertEqual((path, lcd.cells('reg')),
                             (f'{bus}/splc501c@{cs}', [cs]))
            self.assertEqual(tree.find(bus).strings('status'), ['okay'])
            self.assertEqual([label for label in ('spidev0', 'spidev1') if
                              'status' in tree.labelled(label).properties],
                             taken)

    def test_cs2_names_the_slaves_chip_select(self):
        _, lcd = display(merge(pi3(), 'splc501c-spi,spi1_cs=0,cs2=2'))
        self.assertEqual(lcd.cells('sunplus,slave-chip-select'), [2])


class GraphicModules(unittest.TestCase):
    def test_each_chip_can_be_chosen_on_every_bus(self):
        for name in having('depth'):
            path, _ = display(merge(pi3(), name))
            for chip, compatible in CHIPS.items():
                self.assertEqual(changes(name, chip),
                                 {(path, 'compatible'): string(compatible)})

    @staticmethod
    def properties(*settings):
        line = ','.join(['splc501c-spi', *settings])
        return display(merge(pi3(), line))[1].properties

    def test_a_preset_is_short_for_its_parameters(self):
        for name, preset in PRESETS.items():
            with self.subTest(name):
                self.assertEqual(self.properties(name),
                                 self.properties(*preset.parameters()))

    def test_later_parameters_override_a_preset(self):
        for name, preset in PRESETS.items():
            later = ('nt7534', 'width=96', 'height=16', 'column_offset=1',
                     'start_line=2', f'mirror_x={int(not preset.mirror_x)}',
                     f'mirror_y={int(not preset.mirror_y)}', 'bias=7',
                     'ratio=0', 'contrast=1', 'pin_a0=22', 'pin_reset=23')
            self.assertEqual(self.properties(name, *later),
                             self.properties(*later), name)

    def test_a_later_preset_leaves_nothing_of_an_earlier_one(self):
        for first in 'dogs102', 'c12832':
            for name in PRESETS:
                self.assertEqual(self.properties(first, name),
                                 self.properties(name), (first, name))

    def test_only_the_gfx_hat_turns_i2c_on(self):
        for name in PRESETS:
            bus = merge(pi3(), f'splc501c-spi,{name}').labelled('i2c_arm')
            self.assertEqual(
                (bus.strings('status'), [node.name for node in bus.children]),
                (['okay'], ['led-controller@54']) if name == 'gfxhat' else
                (['disabled'], []))

    def test_the_manual_gives_each_presets_values(self):
        self.assertEqual(
            {row['Parameter']: (row['Chip'], row['Size'], row['Drive'])
             for row in manual.table('Modules on SPI')},
            {name: (preset.chip, f'{preset.width}x{preset.height}',
                    f'{preset.bias}, {preset.ratio}, {preset.contrast}')
             for name, preset in PRESETS.items()})


class Backpacks(unittest.TestCase):
    def test_each_board_has_the_ports_that_the_manual_lists(self):
        for line in ('splc780d-i2c', 'splc780d-i2c,mjkdz',
                     'splc780d-i2c,lcdxio', 'splc780d-mcp23008',
                     'splc780d-mcp23017'):
            _, lcd = display(merge(pi3(), line))
            for row in manual.wiring(line):
                target, cell = cell_of_pin(row['Signal'], lcd)
                if row['Line'] is None:
                    self.assertNotIn(target, lcd.properties)
                elif 'Parameter' in row:
                    self.assertEqual(lcd.cells(target)[cell:cell + 2],
                                     [row['Line'], row['Low']], (line, row))

    def test_address_and_bus(self):
        for line, label, address in (
                ('i2c,addr=0x3f', 'i2c_arm', 0x3f),
                ('i2c,i2c-path=i2c0', 'i2c0', 0x27),
                ('i2c,mjkdz', 'i2c_arm', 0x20),
                ('i2c,lcdxio', 'i2c_arm', 0x20),
                ('i2c,mjkdz,addr=0x27', 'i2c_arm', 0x27),
                ('mcp23008,i2c-path=i2c0', 'i2c0', 0x20),
                ('mcp23008,addr=0x21', 'i2c_arm', 0x21),
                ('mcp23017,addr=0x22', 'i2c_arm', 0x22)):
            tree = merge(pi3(), f'splc780d-{line}')
            backpack = tree.labelled(label).child(f'gpio@{address:x}')
            self.assertEqual(backpack.cells('reg'), [address])
            self.assertEqual(backpack.cells('phandle')[0],
                             display(tree)[1].cells('rs-gpios')[0])

    def test_the_mcp_overlays_have_the_parameters_of_splc780d_i2c(self):
        for name in 'splc780d-mcp23008', 'splc780d-mcp23017':
            self.assertEqual(parameters('splc780d-i2c') - parameters(name),
                             {'mjkdz', 'lcdxio'})

    def test_the_backlights_polarity_can_be_turned(self):
        for name, setting, expected in (
                ('splc780d-i2c', 'bl_active_low', cells(3, 1)),
                ('splc780d-mcp23008', 'bl_active_low', cells(7, 1)),
                ('splc780d-mcp23017', 'bl_active_low=off', cells(6, 0))):
            (key, value), = changes(name, setting).items()
            self.assertEqual((key, value[4:]),
                             ((f'/{name}', 'backlight-gpios'), expected))

    def test_an_mcp23008_can_have_rw_wired(self):
        (key, value), = changes('splc780d-mcp23008', 'pin_rw=3').items()
        self.assertEqual((key[1], value[4:]), ('rw-gpios', cells(3, 0)))

    def test_a_second_e_takes_the_place_of_rw_on_a_pcf8574(self):
        for settings, ports in (('pin_en2=1', [2, 1]),
                                ('pin_en2=5,mjkdz', [4, 5]),
                                ('lcdxio,pin_en2=5', [6, 5])):
            _, lcd = display(merge(pi3(), f'splc780d-i2c,{settings}'))
            self.assertEqual(lcd.cells('enable-gpios')[1::3], ports)
            self.assertNotIn('rw-gpios', lcd.properties)

    def test_the_plates_colours_are_leds_unless_on_pin_bl(self):
        for setting, ports in (('', [7, 8]), (',pin_bl=6', [7, 8]),
                               (',pin_bl=7', [6, 8]), (',pin_bl=8', [6, 7]),
                               (',pin_bl=5', [6, 7, 8])):
            leds = merge(pi3(), 'splc780d-mcp23017' + setting).find(COLOURS)
            self.assertCountEqual(
                [led.cells('gpios')[1] for led in leds.children
                 if led.strings('status') == ['okay']], ports)

    def test_each_colour_can_start_lit(self):
        for colour in 'red', 'green', 'blue':
            self.assertEqual(
                changes('splc780d-mcp23017', colour),
                {(f'{COLOURS}/led-{colour}', 'default-state'): string('on')})
            self.assertEqual(changes('splc780d-mcp23017', colour + '=off'), {})

    def test_keys_gives_the_expander_a_pin_group_at_any_address(self):
        tree = merge(pi3(), 'splc780d-mcp23017,keys,addr=0x21')
        expander = tree.labelled('i2c_arm').child('gpio@21')
        group, = expander.children
        self.assertEqual(expander.cells('pinctrl-0'), group.cells('phandle'))
        self.assertEqual(changes('splc780d-mcp23017', 'keys=off'), {})

    def test_two_plates_keep_their_colours_apart(self):
        tree = merge(pi3(), 'splc780d-mcp23017',
                     'splc780d-mcp23017,node_name=door,addr=0x21')
        for lcd, colours in ('splc780d-mcp23017', 20), ('door', 21):
            led = tree.find(f'lcd-colours@{colours}/led-blue')
            self.assertEqual(led.cells('gpios')[0],
                             tree.child(lcd).cells('rs-gpios')[0])


class Manual(unittest.TestCase):
    def test_it_lists_exactly_the_parameters_there_are(self):
        for name in OVERLAYS:
            self.assertCountEqual([row['Parameter'] for row
                                   in manual.rows(name)
                                   if row.get('Parameter')], parameters(name))

    def test_header_pins_match_the_gpio_numbers(self):
        for name in OVERLAYS:
            rows = [row for row in manual.wiring(name) if 'Header' in row]
            self.assertTrue(rows)
            self.assertEqual([HEADER[int(row['Header']) - 1] for row in rows],
                             [row['GPIO'] for row in rows])

    def test_the_pwm_pins_are_where_it_says(self):
        rows = manual.table('PWM for the backlight or the contrast')
        self.assertEqual([HEADER[int(row['Header']) - 1] for row in rows],
                         [row['GPIO'] for row in rows])

    def test_its_examples_leave_sound_cards_and_the_buses_free(self):
        taken = {0, 1, 2, 3, *range(7, 12), 14, 15, *range(18, 22)}
        pins = [header_pins(merge(pi3(), *manual.overlay_lines(block)))
                for page, block in manual.examples()
                if page == manual.PAGE.name]
        self.assertGreater(sum(map(bool, pins)), 5)
        self.assertEqual([used for used in pins if taken & set(used)], [])

    def test_each_example_of_two_character_displays_chooses_one(self):
        blocks = [[line for line in manual.overlay_lines(block)
                   if line.startswith('splc780d')]
                  for _, block in manual.examples()]
        self.assertEqual({sum('charlcd=off' not in line for line in lines)
                          for lines in blocks if len(lines) > 1}, {1})

    def test_config_lines_fit_apply_and_validate(self):
        trees = []
        for page, block in manual.examples():
            with self.subTest(page=page, lines=block):
                self.assertLessEqual(max(map(len, block)), 98)
                lines = manual.overlay_lines(block)
                tree = merge(pi3(), *lines)
                self.assertEqual(len(displays(tree)), len(lines))
                pins = header_pins(tree)
                self.assertCountEqual(pins, set(pins))
                trees.append(only_displays(tree))
        self.assertGreater(len(trees), 5)
        self.assertEqual(sum(schema.complaints(trees), []), [])

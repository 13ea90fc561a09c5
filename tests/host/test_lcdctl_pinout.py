# SPDX-License-Identifier: GPL-2.0
"""lcdctl wiring's table of pins, against the overlays and config.txt."""

import random
import re
import shutil

from support.host.doctor import PiCase
from support.host.trees import HEADER, display
from support.pi.firmware import OVERLAYS, built_overlays, merge, parameters
from support.pi.made_up import MODELS, SERIAL, base_tree


def pins_of(line):
    """Return {name: line}, from the node that the overlay adds."""
    tree = merge(base_tree(), line)
    node = display(tree)[1]
    pins = {}
    for name in filter(re.compile('.*-gpios').match, node.properties):
        lines = node.cells(name)[1::3]
        short = {'enable': 'en', 'backlight': 'bl'}.get(name[:-6], name[:-6])
        names = [f'd{bit}' for bit in range(8)][-len(lines):]
        pins.update(zip(names if short == 'data' else [short, f'{short}2'],
                        lines))
    if 'backlight' in node.properties:
        light = tree.by_phandle()[node.cells('backlight')[0]]
        pins['bl'] = light.cells('gpios')[1]
    return pins


class PinoutCase(PiCase):
    def table(self, *words):
        rows = [row.split() for row
                in self.succeeds('wiring', *words).splitlines()[1:]]
        for _, gpio, *place in rows:
            self.assertIn(place, ([], [str(HEADER.index(gpio) + 1)]))
        return {name: int(gpio) for name, gpio, *_ in rows}


class Words(PinoutCase):
    def test_defaults_and_parameters_with_no_overlay_installed(self):
        shutil.rmtree(self.pi.path / 'boot')
        for overlay in OVERLAYS:
            names = sorted(name for name in parameters(overlay)
                           if name.startswith('pin_'))
            for first in None, 0, 13:
                line = ','.join([overlay] + [
                    f'{name}={first + number}'
                    for number, name in enumerate(names) if first is not None])
                with self.subTest(line):
                    self.assertEqual(self.table(line), pins_of(line))

    def test_the_pins_of_spi_on_request(self):
        self.assertEqual(self.succeeds('wiring', 'splc501c-spi', 'pin_si=10',
                                       'pin_cs2=7', 'pin_scl=11', 'pin_cs=8'),
                         'pin    GPIO  header\nscl      11      23\n'
                         'si       10      19\ncs        8      24\n'
                         'cs2       7      26\na0       24      18\n'
                         'reset    25      22\n')

    def test_backpacks(self):
        for line, address in (
                ('splc780d-i2c,mjkdz', '0x20'), ('splc780d-i2c', '0x27'),
                ('splc780d-i2c,lcdxio,pin_en2=5,addr=0x21', '0x21')):
            self.assertEqual(self.table(line), pins_of(line))
            self.assertIn(f'backpack at {address}\n',
                          self.succeeds('wiring', line))
            self.fails('uses no GPIO pins', 'wiring', '-c', line, status=2)

    def test_the_installed_overlay_comes_first(self):
        self.pi.configure('overlay_prefix=mine-')
        installed = self.pi.boot / 'mine-splc780d.dtbo'
        shutil.copy(built_overlays() / 'splc780d-8bit.dtbo', installed)
        self.assertEqual(self.table(), pins_of('splc780d-8bit'))
        installed.write_text('damaged')
        self.assertEqual(self.table(), pins_of('splc780d'))

    def test_ways_to_write_a_line(self):
        for words in (
                ['splc780d:pin_rs=25'], ['dtoverlay=splc780d:pin_rs=0x19'],
                ['node_name=splc780d-door', 'pin_rs=25'],
                ['splc780d node_name=splc780d-door pin_rs=25'],
                ['dtoverlay=splc780d,greeting=My splc780d,pin_rs=25'],
                ['[all]\r\ndtoverlay=splc780d\r\n#x\r\ndtparam=pin_rs=25\r\n'],
                ['dtoverlay=splc780d dtparam=pin_rs=25'],
                ['', 'splc780d,', 'display_width=20', ',pin_rs=25']):
            with self.subTest(words):
                self.assertEqual(self.table(*words),
                                 pins_of('splc780d,pin_rs=25'))

    def test_notices(self):
        for word, notice in (
                ('x=4', "ignoring 'x=4', which names no pin\n"),
                ('pn_en=4', 'names no pin; did you mean pin_en?\n'),
                ('pin_rs=38', 'pin_rs=38 means GPIO 38, which only a Compute '
                 'Module has; header pin 38 is GPIO 20\n'),
                ('pin_rs=39', 'header pin 39 is ground'),
                ('pin_rs=4;pin_en=5', 'only as name=value,name=value'),
                ('pin_rs=010', 'pin_rs=010 is GPIO 8'),
                ('dtparam=greeting='.ljust(99, 'x'), 'cut off after 98')):
            self.assertIn('rs  ', self.fails(notice, 'wiring', word, status=0))
        self.assertIn('rs       38\n',
                      self.succeeds('wiring', '-g', 'other', 'pin_rs=38'))

    def test_refusals(self):
        for words, cause in (
                ('pin_e=24', 'splc780d has no pin_e; did you mean pin_en?'),
                ('pin_en2=21', 'pin_en and pin_en2 are both GPIO 21'),
                ('splc501c-8080 pin_cs2=23', 'pin_cs and pin_cs2 are both'),
                ('splc780d-i2c pin_rs=3', 'pin_bl are both port 3'),
                ('pin_scl=11', 'has no pin_scl'),
                ('pin_rs=4294967297', 'from 0 to 511'),
                ('pin_rs', 'from 0 to 511'),
                ('--config splc780d pin_rs=4', 'give only an overlay')):
            self.fails(cause, 'wiring', *words.split(), status=2)


class Config(PinoutCase):
    def test_one_display_must_be_meant(self):
        self.fails('does not ask for a display', 'wiring', '--config')
        self.pi.configure('dtoverlay=splc780d\n'
                          'dtoverlay=splc501c-spi:pin_a0=4')
        self.fails('several displays', 'wiring', '--config')
        self.assertEqual(self.table('--config', 'splc501c-spi'),
                         pins_of('splc501c-spi,pin_a0=4'))
        self.pi.configure('[gpio4=1]\ndtoverlay=splc780d\n')
        self.fails('[gpio4=1] may not match', 'wiring', '-f', status=0)
        self.pi.configure('include config.txt')
        self.fails('includes itself', 'wiring', '-f')

    @staticmethod
    def random_text(rng, includes):
        # No pin can come to share a line with another.
        def setting():
            name, first = rng.choice([('rs', 14), ('en', 7), ('bl', 22)])
            return f'pin_{name}={rng.randrange(first, first + 3)}'

        filters = ['all'] * 6 + ['none', '0x12345678', f'0x{SERIAL[-8:]}',
                                 'board-type=0x11', *MODELS]
        makers = [
            lambda: f'[{rng.choice(filters)}]',
            lambda: f'dtparam={setting()}',
            lambda: f'dtparam=audio=on,{setting()},{setting()}',
            lambda: rng.choice([
                'dtoverlay=', 'dtoverlay=w1-gpio', f'#dtparam={setting()}',
                f'dtparam = {setting()}', f'dtparam=x, {setting()}', '',
                'dtparam='.ljust(rng.randrange(84, 91), 'x') + ',pin_d4=27',
                f'include {rng.choice(includes)}'])]
        return [rng.choice(['', ' ', '\t']) + rng.choice(makers)()
                + rng.choice(['\n', '\r\n', ' \n']) for _ in range(12)]

    def test_random_files_are_read_as_by_a_second_reader(self):
        asked = 0
        for seed in range(120):
            rng = random.Random(seed)
            if not seed % 20:
                self.new_pi(model=rng.choice(sorted(MODELS)))
            lines = self.random_text(rng, ['a.txt', 'b.txt'])
            lines.insert(rng.randrange(5), rng.choice(
                ['dtoverlay=splc780d\n', 'dtoverlay=splc780d:pin_rs=25\n']))
            self.pi.configure(''.join(lines))
            for name, includes in ('a.txt', ['b.txt']), ('b.txt', ['none']):
                self.pi.configure(''.join(self.random_text(rng, includes)),
                                  name)
            with self.subTest(seed):
                if not (loaded := self.pi.lines()):
                    self.fails('does not ask', 'wiring', '--config')
                else:
                    # The firmware reads an empty number as 0.
                    line = re.sub('=(?=,|$)', '=0', loaded[0])
                    self.assertEqual(self.table('-f'), pins_of(line))
                    asked += 1
        self.assertGreater(asked, 60)

    def test_the_readers_on_random_bytes(self):
        self.check_parts('test-config', 'bootconfig/*', 'system/devicetree',
                         'system/sysfs', 'wiring/pinout')

# SPDX-License-Identifier: GPL-2.0
"""A folder that programs take for a running Pi, through fakechroot.

It boots in milliseconds: the overlays that its config.txt asks for are merged
into a tree, and sysfs is filled in as if every driver had taken its display.
"""

import functools
import os
import re
import shutil
from pathlib import Path

from support.rig import lcdctl
from support.rig.system import need, run

from . import config
from .firmware import OVERLAYS, built_overlays, merge, parameters
from .made_up_overlays import PI5, STAND_INS
from .tree import cells, compile_tree, string

SERIAL = '10000000c0ffee12'
# The model's name, its revision code, and the filters that it matches
MODELS = {
    'pi3+': ('3 Model B Plus Rev 1.3', 0xa020d3, {'pi3', 'pi3+'}),
    'pi4': ('4 Model B Rev 1.4', 0xc03114, {'pi4', 'board-type=0x11'}),
    'pi400': ('400 Rev 1.0', 0xc03130, {'pi4', 'pi400'}),
    'cm4': ('Compute Module 4 Rev 1.0', 0xb03140, {'pi4', 'cm4'}),
    'pi5': ('5 Model B Rev 1.0', 0xd04170, {'pi5'}),
    'cm5': ('Compute Module 5 Rev 1.0', 0xc04180, {'pi5', 'cm5'}),
    'pi02': ('Zero 2 W Rev 1.0', 0x902120, {'pi0', 'pi0w', 'pi02'})}
_parameters = functools.cache(parameters)


@functools.cache
def base_tree(additions=''):
    return compile_tree(
        Path(__file__).with_suffix('.dts').read_text() + additions, '-@')


@functools.cache
def _preloads():
    need('fakechroot')
    # The address sanitizer insists on coming first.
    return ' '.join([
        run(lcdctl.host_compiler(), '-print-file-name=libasan.so').strip(),
        *map(str, Path('/usr/lib').glob('*/fakechroot/libfakechroot.so'))])


@functools.cache
def _posing_as_32_bit():
    library = lcdctl.for_host().with_name('made_up.so')
    run(lcdctl.host_compiler(), '-shared', '-fPIC', '-D_GNU_SOURCE', '-o',
        library, Path(__file__).with_suffix('.c'))
    return library


@functools.cache
def _merged(*lines, additions=''):
    return merge(base_tree(additions), *lines)


@functools.cache
def _is_taken(overlay, setting):
    """The firmware skips an unknown name, and a number that is none."""
    name, _, value = setting.partition('=')
    if name not in _parameters(overlay):
        return False
    try:
        if not re.fullmatch(r'[1-9]\d*|0|', value):
            _merged(f'{overlay},{setting}')
    except ValueError:
        return False
    return True


class MadeUpPi:
    def __init__(self, path, model='pi4', boot='boot/firmware'):
        self.path = path
        self.boot = path / boot
        self.name, self.revision, filters = MODELS[model]
        self.matching = {*filters, f'0x{SERIAL[-8:]}'}
        self.preloads = _preloads()
        self.silent = set()     # addresses at which no backpack answers
        self.modules = f'lib/modules/{os.uname().release}'
        self.write(f'{self.modules}/modules.dep', 'splc780d.ko splc501c.ko')
        shutil.copytree(built_overlays(), self.boot / 'overlays')
        self.start([])

    def environment(self):
        return {'LD_PRELOAD': self.preloads, 'FAKECHROOT_BASE': str(self.path)}

    def pose_as_32_bit(self):
        self.preloads += f' {_posing_as_32_bit()}'

    def write(self, name, data=''):
        path = self.path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(data if isinstance(data, bytes) else data.encode())

    def configure(self, text, name='config.txt'):
        self.write(self.boot / name, text)

    def lines(self):
        """Return what the firmware would load, such as 'splc780d,pin_en=4'."""
        settings = config.settings(self.boot, self.matching)
        prefix = config.overlay_prefix(self.boot, settings)
        return [','.join([name, *(setting for setting in given
                                  if _is_taken(name, setting))])
                for name, given in config.overlays(settings)
                if name in OVERLAYS
                and (self.boot / f'{prefix}{name}.dtbo').exists()]

    def reboot(self):
        settings = config.settings(self.boot, self.matching)
        self.start(self.lines(), ''.join(
            STAND_INS[name](**dict(setting.split('=') for setting in given
                                   if not setting.startswith('audio')))
            for name, given in config.overlays(settings) if name in STAND_INS))

    def start(self, lines, additions=''):
        """Run with some overlays, whatever config.txt says."""
        for folder in 'sys', 'dev':
            shutil.rmtree(self.path / folder, ignore_errors=True)
            (self.path / folder).mkdir()
        self.base = self.path / 'sys/firmware/devicetree/base'
        additions += PI5 * ('pi5' in self.matching)
        tree = self.tree = _merged(*lines, additions=additions)
        tree.properties |= {'model': string(f'Raspberry Pi {self.name}'),
                            'serial-number': string(SERIAL)}
        tree.child('system').properties['linux,revision'] = cells(
            self.revision)
        for path, node in tree.walk():
            (self.base / path[1:]).mkdir(parents=True)
            # The kernel gives every node a name.
            for name, value in {'name': string(node.name.split('@')[0]),
                                **node.properties}.items():
                (self.base / path[1:] / name).write_bytes(value)
        # The kernel probes in the tree's order, which decides about /dev/lcd.
        for path, node in tree.walk():
            self._add_device(tree, path, node)

    def _device(self, bus, name, path, driver=None):
        folder = self.path / f'sys/bus/{bus}/devices/{name}'
        folder.mkdir(parents=True)
        (folder / 'of_node').symlink_to(
            os.path.relpath(self.base / path[1:], folder))
        if driver:
            (folder / f'../../drivers/{driver}').resolve().mkdir(
                parents=True, exist_ok=True)
            (folder / 'driver').symlink_to(f'../../drivers/{driver}')
            (folder / 'driver' / name).symlink_to(f'../../devices/{name}')
        return folder

    def _add_device(self, tree, path, node):
        chip = node.properties.get('compatible', b',').decode().split(',')[-1]
        if chip.startswith(('pcf', 'mcp')):
            address, = node.cells('reg')
            self._device('i2c', f'{path[8]}-{address:04x}', path,
                         'pcf857x' if 'pcf' in chip else 'mcp230xx')
        elif chip.startswith('splc780d'):
            self._add_characters(tree, path, node)
        elif 'a0-gpios' in node.properties:
            number = len(list(self.path.glob('dev/fb*')))
            folder = (self._device('spi', f'{path[5:9]}.{path[-1]}', path,
                                   'splc501c') if '@' in path else
                      self._device('platform', node.name, path, 'splc501c'))
            self.write(folder / f'graphics/fb{number}/modes', 'U:132x65p-0')
            self.write(folder / 'contrast', '32')
            if 'backlight' in node.properties:
                self.write(folder / 'backlight', str(int(
                    'sunplus,backlight-off' not in node.properties)))
            (self.path / f'dev/fb{number}').symlink_to('/dev/null')

    def _add_characters(self, tree, path, node):
        chip = tree.by_phandle()[node.cells('data-gpios')[0]]
        folder = self._device('platform', node.name, path, 'splc780d')
        if 'reg' in chip.properties and chip.cells('reg')[0] in self.silent:
            (folder / 'driver').unlink()
            self.write(folder / 'waiting_for_supplier', '1')
            return

        first = not ((self.path / 'dev/lcd').exists()
                     or 'sunplus,no-charlcd' in node.properties)
        size = 'x'.join(str(node.cells(f'display-{side}-chars')[0])
                        for side in ('width', 'height'))
        for name, value in {'size': size, 'charlcd': int(first),
                            'text': 'hello', 'backlight': 1}.items():
            self.write(folder / name, f'{value}\n')
        if first:
            (self.path / 'dev/lcd').symlink_to('/dev/null')
            self.write('sys/class/misc/lcd/dev', '10:156\n')

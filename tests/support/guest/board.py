# SPDX-License-Identifier: GPL-2.0
"""Boards: device tree fragments that tests plug in and out.

Debian's kernels cannot load overlays, so every board is in the tree that the
guest boots with, under a node that has no devices until it is plugged in.
The host finds the boards by importing the suite, so declare them at module
or class level.
"""

import contextlib
import zlib
from pathlib import Path

from .system import DEBUGFS, modprobe, write

PLATFORM = Path('/sys/bus/platform')

_boards = {}


class Raw(str):
    """A property value that is already in device tree syntax."""


def node(name, properties, *children):
    """Return a node's source. None drops a property; True has no value."""
    lines = [name + ' {']
    for key, value in properties.items():
        if value is True:
            lines.append(f'{key};')
        elif isinstance(value, Raw):
            lines.append(f'{key} = {value};')
        elif isinstance(value, (str, list)):
            strings = [value] if isinstance(value, str) else value
            lines.append(key + ' = "' + '", "'.join(strings) + '";')
        elif value is not None and value is not False:
            lines.append(f'{key} = <{value}>;')
    return '\n'.join([*lines, *children, '};'])


class Board:
    """In source, BOARD stands for a name of this board's own."""

    def __init__(self, source, modules=()):
        self.name = f'b{zlib.crc32(source.encode()):08x}'
        self.source = source.replace('BOARD', self.name)
        self.modules = modules
        _boards[self.name] = self

    def device(self, name):
        """Return the sysfs folder of one of the board's platform devices."""
        return PLATFORM / 'devices' / f'{self.name}:{name}'

    def plug_script(self):
        """Return shell commands that plug the board in for good."""
        return (f'modprobe -a splc-board splc-sim {" ".join(self.modules)}\n'
                f'echo splc-board > {PLATFORM}/devices/{self.name}/'
                'driver_override\n'
                f'echo {self.name} > {PLATFORM}/drivers/splc-board/bind')

    def as_overlay(self):
        """Return an overlay's source that adds the devices to the root."""
        source = self.source.replace(self.name, 'overlaid')
        return f'/dts-v1/;\n/plugin/;\n&{{/}} {{\n{source}\n}};\n'

    @contextlib.contextmanager
    def plugged(self):
        modprobe('splc-board', 'splc-sim', *self.modules)
        write(PLATFORM / 'devices' / self.name / 'driver_override',
              'splc-board')
        write(PLATFORM / 'drivers/splc-board/bind', self.name)
        try:
            yield self
        finally:
            write(PLATFORM / 'drivers/splc-board/unbind', self.name)


def board_nodes():
    return '\n'.join(node(name, {'compatible': 'test,board'}, board.source)
                     for name, board in list(_boards.items()))


@contextlib.contextmanager
def overlay(path):
    """Apply a compiled overlay at run time. Only the debug kernel can."""
    write(DEBUGFS / 'splc-board/apply', Path(path).read_bytes())
    try:
        yield
    finally:
        write(DEBUGFS / 'splc-board/remove', 1)

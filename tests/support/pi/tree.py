# SPDX-License-Identifier: GPL-2.0
"""Device trees as objects that can be changed and compared."""

import struct
import tempfile
from pathlib import Path

from support.rig.system import need, run

need('device-tree-compiler', 'python3-libfdt')
import libfdt  # noqa: E402


def cells(*values):
    return struct.pack(f'>{len(values)}I', *values)


def string(text):
    return text.encode() + b'\0'


class Node:
    """properties maps names to bytes."""

    def __init__(self, name):
        self.name = name
        self.properties = {}
        self.children = []

    def cells(self, name):
        value = self.properties[name]
        return list(struct.unpack(f'>{len(value) // 4}I', value))

    def strings(self, name):
        return self.properties[name].decode().split('\0')[:-1]

    def patch(self, name, offset, data):
        """Overwrite part of a property, which grows or appears as needed."""
        old = self.properties.get(name, b'').ljust(offset, b'\0')
        self.properties[name] = old[:offset] + data + old[offset + len(data):]

    def child(self, name):
        return next((node for node in self.children if node.name == name),
                    None)

    def find(self, path):
        node = self
        for name in filter(None, path.split('/')):
            node = node.child(name)
        return node

    def walk(self, path=''):
        """Yield (path, node) for this node and all below it."""
        yield path or '/', self
        for node in self.children:
            yield from node.walk(f'{path}/{node.name}')

    def by_phandle(self):
        return {node.cells('phandle')[0]: node for _, node in self.walk()
                if 'phandle' in node.properties}

    def labelled(self, label):
        return self.find(self.child('__symbols__').strings(label)[0])

    def flat(self):
        """Return {(path, property): bytes}."""
        return {(path, name): value for path, node in self.walk()
                for name, value in node.properties.items()}

    def source(self):
        return '\n'.join([
            (self.name or '/') + ' {',
            *(f'{name} = [{value.hex()}];' if value else f'{name};'
              for name, value in self.properties.items()),
            *(node.source() for node in self.children), '};'])

    def save(self, path):
        run('dtc', '-q', '-O', 'dtb', '-o', path, '-',
            input='/dts-v1/;\n' + self.source())
        return path


def _read(fdt, offset):
    node = Node(fdt.get_name(offset))
    at = fdt.first_property_offset(offset, libfdt.QUIET_NOTFOUND)
    while at >= 0:
        value = fdt.get_property_by_offset(at)
        node.properties[value.name] = bytes(value)
        at = fdt.next_property_offset(at, libfdt.QUIET_NOTFOUND)
    at = fdt.first_subnode(offset, libfdt.QUIET_NOTFOUND)
    while at >= 0:
        node.children.append(_read(fdt, at))
        at = fdt.next_subnode(at, libfdt.QUIET_NOTFOUND)
    return node


def load(path):
    return _read(libfdt.Fdt(Path(path).read_bytes()), 0)


def compile_tree(source, *options):
    with tempfile.NamedTemporaryFile() as blob:
        run('dtc', '-q', *options, '-O', 'dtb', '-o', blob.name, '-',
            input=source)
        return load(blob.name)

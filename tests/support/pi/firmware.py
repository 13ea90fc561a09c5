# SPDX-License-Identifier: GPL-2.0
"""Apply overlays with parameters, as a Pi's firmware and dtmerge do.

Debian 12 has no dtmerge, and fdtoverlay knows no parameters. This covers the
part of the __overrides__ syntax that our overlays use, and fails on the rest.
"""

import copy
import functools
import re

from support.rig.system import BUILD, ROOT, locked, need, run

from .tree import Node, cells, load, string

OVERLAYS = ('splc780d', 'splc780d-8bit', 'splc780d-i2c',
            'splc780d-mcp23008', 'splc780d-mcp23017',
            'splc501c-spi', 'splc501c-8080', 'splc501c-6800')
RELEASED = ROOT / 'tests/support/released/overlays'
WORDS = {'on': 1, 'true': 1, 'yes': 1, 'off': 0, 'false': 0, 'no': 0}
ESCAPES = {'n': '\n', '\\': '\\'}


@functools.cache
def built_overlays():
    need('make')
    with locked(BUILD / 'overlays'):
        run('make', '-C', ROOT, 'overlays')
    return BUILD / 'overlays'


@functools.cache
def released_overlays():
    """Compile the first release's overlays, and return their folder."""
    folder = BUILD / 'released-overlays'
    with locked(folder):
        folder.mkdir(parents=True, exist_ok=True)
        for source in RELEASED.glob('*-overlay.dts'):
            target = folder / source.name.replace('-overlay.dts', '.dtbo')
            run('dtc', '-q', '-O', 'dtb', '-o', folder / 'new', source)
            (folder / 'new').replace(target)
    return folder


def parameters(name, overlays=built_overlays):
    overlay = load(overlays() / f'{name}.dtbo')
    return set(overlay.child('__overrides__').properties)


def _number(value):
    return WORDS[value] if value in WORDS else int(value, 0)


def _shift(node, name, offset, distance):
    old = int.from_bytes(node.properties[name][offset:offset + 4], 'big')
    node.patch(name, offset, cells(old + distance))


def _link(base, overlay):
    """Move the overlay's phandles past the base's, and fill in its labels."""
    distance = max(base.by_phandle())
    for node in overlay.by_phandle().values():
        _shift(node, 'phandle', 0, distance)
    for path, places in overlay.child('__local_fixups__').walk():
        for name in places.properties:
            for offset in places.cells(name):
                _shift(overlay.find(path), name, offset, distance)
    fixups = overlay.child('__fixups__')
    for label in fixups.properties:
        for place in fixups.strings(label):
            path, name, offset = place.split(':')
            overlay.find(path).patch(
                name, int(offset), base.labelled(label).properties['phandle'])


def _targets(data, value):
    """Yield (phandle, what to set, value) for each part of a parameter."""
    while data:
        phandle = int.from_bytes(data[:4], 'big')
        text, data = data[4:].split(b'\0', 1)
        target, equals, literal = text.decode().partition('=')
        if not phandle or not equals:
            yield phandle, text.decode(), value
        elif '{' in target:
            target, table = text.decode().removesuffix('}').split('{')
            table = dict(entry.split('=') for entry in table.split(','))
            yield phandle, target, table.get(value, table[''])
        elif literal:
            yield phandle, target, literal
        else:
            yield phandle, target, str(int.from_bytes(data[:4], 'big'))
            data = data[4:]


def _switch_fragments(overlay, switches, value):
    for sign, index in re.findall(r'(\D)(\d+)', switches):
        on = {'+': True, '-': False,
              '=': _number(value), '!': not _number(value)}[sign]
        body, = overlay.child(f'fragment@{index}').children
        body.name = '__overlay__' if on else '__dormant__'


def _set(node, target, value):
    name, kind = re.fullmatch(r'([\w,-]+)([?!]|:\d+|)', target).groups()
    if kind in ('?', '!'):
        node.properties.pop(name, None)
        if bool(_number(value)) == (kind == '?'):
            node.properties[name] = b''
    elif kind:
        if name == 'reg':
            node.name = re.sub('@.*', f'@{_number(value):x}', node.name)
        if name != 'reg' or name in node.properties:
            node.patch(name, int(kind[1:]), cells(_number(value)))
    elif name == 'name':
        node.name = value
    else:
        node.properties[name] = string(re.sub(
            r'\\(.?)', lambda escape: ESCAPES[escape[1]], value))


def _apply_parameter(overlay, setting):
    name, equals, given = setting.partition('=')
    data = overlay.child('__overrides__').properties[name]
    for phandle, target, value in _targets(data, given if equals else 'on'):
        if phandle:
            _set(overlay.by_phandle()[phandle], target, value)
        else:
            _switch_fragments(overlay, target, value)


def _graft(target, source):
    """A new node goes before its siblings, so the kernel probes it first."""
    target.properties |= source.properties
    for node in source.children:
        if not target.child(node.name):
            target.children.insert(0, Node(node.name))
        _graft(target.child(node.name), node)


def _fragment_target(tree, fragment):
    if 'target' in fragment.properties:
        return tree.by_phandle()[fragment.cells('target')[0]]
    path, = fragment.strings('target-path')
    if not path.startswith('/'):
        path, = tree.child('aliases').strings(path)
    return tree.find(path)


def _apply_fragments(tree, overlay):
    """Apply first those that aim at the overlay's own nodes, then the rest."""
    own = overlay.by_phandle()
    outward = []
    for fragment in overlay.children:
        if body := fragment.child('__overlay__'):
            body.properties.pop('phandle', None)
            if ('target' in fragment.properties and
                    fragment.cells('target')[0] in own):
                _graft(own[fragment.cells('target')[0]], body)
            else:
                outward.append((fragment, body))
    for fragment, body in outward:
        _graft(_fragment_target(tree, fragment), body)


def merge(base, *lines, overlays=built_overlays):
    """Return a tree with lines such as 'splc780d,pin_bl=4' applied to it.

    overlays() gives the folder that holds the compiled overlays.
    """
    tree = copy.deepcopy(base)
    for line in lines:
        name, *settings = line.split(',')
        overlay = load(overlays() / f'{name}.dtbo')
        _link(tree, overlay)
        for setting in settings:
            _apply_parameter(overlay, setting)
        _apply_fragments(tree, overlay)
    return tree

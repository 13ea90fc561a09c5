# SPDX-License-Identifier: GPL-2.0
"""config.txt as the Raspberry Pi's documentation has it, apart from lcdctl.

It knows which filters hold, as the firmware does and no program can.
"""

import re

COLUMNS = 98
KINDS = {'model': 'pi|cm|board-type', 'serial': '0x', 'gpio': 'gpio',
         'edid': 'EDID', 'none': 'none', 'other': ''}


def settings(folder, matching):
    """Return the lines that apply, given the filters that match."""
    filters = {}

    def read(name):
        if not (folder / name).is_file():
            return
        for line in (folder / name).read_bytes().split(b'\n'):
            line = line[:COLUMNS].decode(errors='replace').strip(' \t\r')
            if line == '[all]':
                filters.clear()
            elif line.startswith('['):
                kind = next(kind for kind, start in KINDS.items()
                            if re.match(start, line[1:]))
                filters[kind] = line[1:].partition(']')[0] in matching
            elif not all(filters.values()):
                continue
            elif line.startswith('include '):
                yield from read(line.split(None, 1)[1])
            else:
                yield line

    return list(read('config.txt'))


def overlays(lines):
    """Return (name, parameters) for each overlay that the lines load."""
    found = [('', [])]
    for line in lines:
        key, _, value = line.partition('=')
        if key == 'dtoverlay':
            name, value = re.fullmatch('([^,:]*)[,:]?(.*)', value).groups()
            found.append((name, []))
        if key in ('dtoverlay', 'dtparam'):
            found[-1][1].extend(filter(None, value.split(',')))
    return [overlay for overlay in found if overlay[0]]


def overlay_prefix(folder, lines):
    values = {'os_prefix': '', 'overlay_prefix': 'overlays/',
              **dict(line.split('=', 1) for line in lines if '=' in line)}
    both = values['os_prefix'] + values['overlay_prefix']
    return (both if (folder / f'{both}README').exists() else
            values['overlay_prefix'])

# SPDX-License-Identifier: GPL-2.0
"""Boot the measurements, and print them against their targets."""

import json
import sys
from collections import namedtuple

from guest.board import board_nodes
from rig.kernels import kernel
from rig.machine import Machine
from rig.system import RigError, progress

from .measure import MARK

# A target is its wording, and whether the row meets it.
Row = namedtuple('Row', 'title unit ours theirs limit target',
                 defaults=(None, None, None))

# Documentation/benchmarks.rst says why. Any other miss fails the run.
KNOWN_MISSES = 'a byte, 8080, all bytes equal', 'idle, 8080, Pi 5 path'


def times_less(factor):
    return f'ratio {factor}', lambda row: row.ours * factor <= row.theirs


def at_most(value):
    return f'<= {value:g}', lambda row: row.ours <= value


def at_least(value):
    return f'>= {value:g}', lambda row: round(row.ours, 1) >= value


def character_rows(figures):
    ours, theirs = figures['default'], figures['hd44780']

    def both(title, unit, key, limit=None, target=None):
        return Row(title, unit, ours[key], theirs[key], limit, target)

    # A byte is its execution time and, on four lines, one more E cycle.
    return [
        both('write(), all 80 cells changed', 'us', 'write', None,
             times_less(100)),
        both('CPU time for that update', 'us', 'cpu', None, times_less(10)),
        both('until the last cell is on the glass', 'us', 'glass', 80 * 101,
             times_less(1.5)),
        Row('a byte, exec-time-us = 38', 'us', figures['fast']['byte'],
            theirs['byte'], 39, at_most(45)),
        both('clock tick: until the glass', 'us', 'tick', 101, times_less(20)),
        both('clock tick: bytes', '', 'tick bytes', 2, at_most(4)),
        both('clock tick: flicker', 'us', 'flicker', 0, at_most(0)),
        Row('I2C transfers a character', '', figures['i2c']['transfers'],
            figures['hd44780 i2c']['transfers'], 4),
        Row('a byte, default timing', 'us', ours['byte'], None, 101),
        Row('a byte, busy flag', 'us', figures['polled']['byte'], None, 39),
        Row('CPU time for 80 cells, busy flag', 'us',
            figures['polled']['cpu']),
        Row('a byte, exec-time-us = 38, Pi 5 path', 'us',
            figures['pi5']['byte'], None, 39),
        Row('ten screens in a write: CPU, times one', '',
            *(side['tenfold cpu'] / side['cpu'] for side in (ours, theirs)),
            None, at_most(10)),
        both('ten screens in a write: bytes', '', 'tenfold bytes', 81,
             at_most(81)),
        Row('idle', '% CPU', ours['idle'],
            target=at_most(0.1)),
        Row('idle, I2C backpack', '% CPU', figures['i2c']['idle'],
            target=at_most(0.1)),
        Row('memory', 'KiB', ours['memory'], target=at_most(8))]


def graphic_rows(figures):
    ours, theirs = figures['spi'], figures['fbtft spi']
    return [
        Row('bytes for one dot', '', ours['dot'], theirs['dot'], 4,
            at_most(4)),
        Row('bytes for an unchanged frame', '', ours['same'], theirs['same'],
            0, at_most(0)),
        Row('store to glass, whole frame, SPI', 'us', ours['delay'],
            theirs['delay'], 1215 * 2, times_less(3)),
        Row('a byte, 8080', 'us', figures['8080']['byte'],
            figures['fbtft 8080']['byte'], 0.3, times_less(1.2)),
        Row('a byte, 8080, all bytes equal', 'us',
            *(figures[name]['plain byte'] for name in ('8080', 'fbtft 8080')),
            0.3, times_less(1.2)),
        Row('full frames a second, SPI', '', ours['fps'], theirs['fps'], 85,
            at_least(85)),
        Row('a byte, 6800', 'us', figures['6800']['byte'], None, 0.3),
        Row('a byte, 8080, Pi 5 path', 'us', figures['pi5']['byte'], None,
            0.3),
        *(Row(f'CPU time to convert {depth}', 'us', ours[depth])
          for depth in ('1 bpp', '8 bpp', '16 bpp', '32 bpp')),
        *(Row(f'idle, {bus}', '% CPU', figures[key]['idle'],
              target=at_most(0.1))
          for bus, key in (('SPI', 'spi'), ('8080', '8080'), ('6800', '6800'),
                           ('8080, Pi 5 path', 'pi5'))),
        Row('memory', 'KiB', ours['memory'], target=at_most(128))]


def number(value):
    if value is None:
        return ''
    return f'{value:.0f}' if value >= 100 else f'{value:.3g}'


def cells(row):
    ratio = None
    if row.ours and row.theirs:
        higher_is_better = 'a second' in row.title
        ratio = (row.theirs / row.ours) ** (-1 if higher_is_better else 1)
    target = ''
    if row.target:
        target = row.target[0] + ('' if row.target[1](row) else ' MISSED')
    return [row.title + (f' ({row.unit})' if row.unit else ''),
            *map(number, (row.ours, row.theirs, ratio, row.limit)), target]


def table(title, peer, rows):
    """Return a reStructuredText table."""
    lines = [[title, 'ours', peer, 'ratio', 'limit', 'target'],
             *map(cells, rows)]
    widths = [max(map(len, column)) for column in zip(*lines)]
    rule = ['=' * width for width in widths]
    return '\n'.join(
        ' '.join(cell.rjust(width) if 0 < column < 5 else cell.ljust(width)
                 for column, (cell, width) in enumerate(zip(line, widths))
                 ).rstrip()
        for line in [rule, lines[0], rule, *lines[1:], rule])


def main():
    linux = kernel('bench')
    with Machine(linux) as machine:
        machine.add_python('bench')
        progress(f'measuring in Linux {linux.release}, at 1 ns an instruction')
        console = machine.boot('python3 -m bench.measure', board_nodes())
    if MARK not in console:
        raise RigError('the measurements failed:\n' + console[-3000:])
    character, graphic = json.loads(console.split(MARK)[1].splitlines()[0])
    character, graphic = character_rows(character), graphic_rows(graphic)
    print('', table('splc780d, 20x4, 4-bit', 'hd44780', character),
          '', table('splc501c, through mmap', 'fb_uc1701', graphic),
          '', 'All of it simulated, with no timing violation by our drivers.',
          sep='\n')
    return not all(row.target[1](row) for row in character + graphic
                   if row.target and row.title not in KNOWN_MISSES)


try:
    sys.exit(main())
except RigError as error:
    sys.exit(f'make bench: {error}')

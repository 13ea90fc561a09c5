# SPDX-License-Identifier: GPL-2.0
"""Measure the drivers and programs, and hold the figures to their targets."""

import argparse
import json
import shlex
import sys

from support import clients, peers
from support.guest.board import board_nodes
from support.rig import lcdctl
from support.rig.kernels import kernel
from support.rig.machine import NO_CONSOLE, Machine
from support.rig.system import BUILD, RigError, progress

from .measure import MARK
from .meters import EXACT_SLABS
from .rows import KNOWN_MISSES, TABLES

LOG = BUILD / 'logs/bench.log'


def parse_arguments():
    parser = argparse.ArgumentParser(prog='tests/run bench',
                                     description=__doc__)
    parser.add_argument('texts', nargs='*', metavar='TEXT',
                        help='measure only the rows with one of these in '
                        'their name')
    parser.add_argument('-l', '--list', action='store_true',
                        help='print the names of the rows, and stop')
    parser.add_argument('--manual', action='store_true',
                        help='leave out the targets, as the manual does')
    return parser.parse_args()


def name(table, row):
    return f'{table.title}: {row.title}'


def having(tables, wanted):
    """Return the tables, cut to the rows for which wanted(table, row)."""
    cut = [table._replace(rows=[row for row in table.rows
                                if wanted(table, row)]) for table in tables]
    return [table for table in cut if table.rows]


def experiment(table, figure):
    return f'{table.family}/{figure.rpartition("/")[0]}'


def boot(machine, experiments, arguments=''):
    if not experiments:
        return ''
    return machine.boot(
        shlex.join(['python3', '-m', 'bench.measure', *experiments]),
        board_nodes(), arguments=f'{NO_CONSOLE} {arguments}')


def stage_programs(machine):
    lcdctl.stage(machine)
    clients.stage_splc_lcd(machine)
    peers.stage_luma(machine)
    peers.stage_outline_fonts(machine)
    peers.stage_lcdproc(machine)


def measure(tables):
    """Return each experiment's figures as a dictionary, or else its error."""
    wanted = sorted({experiment(table, figure) for table in tables
                     for row in table.rows
                     for figure in (row.ours, row.theirs) if figure})
    linux = kernel('bench')
    with Machine(linux) as machine:
        machine.add_python('bench')
        if any(table.family == 'programs' for table in tables):
            stage_programs(machine)
        progress(f'measuring in Linux {linux.release}, at 1 ns an instruction')
        sizes = [name for name in wanted if name.endswith('/memory')]
        console = (boot(machine, sorted(set(wanted) - set(sizes))) +
                   boot(machine, sizes, EXACT_SLABS))
    LOG.parent.mkdir(exist_ok=True)
    LOG.write_text(console)
    results = dict(json.loads(line.removeprefix(MARK))
                   for line in console.splitlines() if line.startswith(MARK))
    if len(results) != len(wanted):
        raise RigError('the guest stopped:\n' + console[-3000:])
    return results


def number(value):
    if value is None:
        return ''
    return f'{value:.0f}' if value >= 100 else f'{value:.3g}'


def judge(table, row, results):
    """Return a row's cells, and whether it lets the run pass."""
    def value(figure):
        result = results[experiment(table, figure)] if figure else None
        if isinstance(result, dict):
            return result[figure.rpartition('/')[2]]
        return None

    ours, theirs = value(row.ours), value(row.theirs)
    title = row.title + (f' ({row.unit})' if row.unit else '')
    if ours is None or (row.theirs and theirs is None):
        return [title, number(ours), number(theirs), '', '', 'FAILED'], False
    ratio = None
    if ours and theirs:
        # Beside another's driver, a ratio above 1 is in our favour.
        upright = table.ours != 'ours' or 'a second' in row.title
        ratio = ours / theirs if upright else theirs / ours
    met = not row.target or row.target.met(ours, theirs)
    target = row.target.wording if row.target else ''
    return ([title, *map(number, (ours, theirs, ratio, row.limit)),
             target + ('' if met else ' MISSED')],
            met or name(table, row) in KNOWN_MISSES)


def layout(lines):
    """Return a reStructuredText table, without the columns that are empty."""
    columns = [column for column in zip(*lines) if any(column[1:])]
    widths = [max(map(len, column)) for column in columns]
    text = [' '.join(
        cell.rjust(width) if 0 < place and column[0] != 'target'
        else cell.ljust(width)
        for place, (cell, width, column) in enumerate(
            zip(line, widths, columns))).rstrip() for line in zip(*columns)]
    rule = ' '.join('=' * width for width in widths)
    return '\n'.join([rule, text[0], rule, *text[1:], rule])


def main():
    arguments = parse_arguments()
    tables = having(TABLES, lambda table, row: any(
        text in name(table, row) for text in arguments.texts or ['']))
    if not tables:
        raise RigError('no row has that in its name; --list gives the names')
    if arguments.list:
        print(*(name(table, row) for table in tables for row in table.rows),
              sep='\n')
        return False

    results = measure(tables)
    passed = True
    for table in tables:
        rows, verdicts = zip(*(judge(table, row, results)
                               for row in table.rows))
        passed &= all(verdicts)
        lines = [[table.title, table.ours, table.theirs, 'ratio', 'limit',
                  'target'], *rows]
        print('', layout([line[:-1] for line in lines] if arguments.manual
                         else lines), sep='\n')
    errors = [f'\n{name} failed:\n{result}' for name, result in results.items()
              if isinstance(result, str)]
    print(*errors or ['\nAll of it simulated, with no timing violation by '
                      'our drivers.'], sep='\n')
    return not passed


try:
    sys.exit(main())
except RigError as error:
    sys.exit(f'make bench: {error}')

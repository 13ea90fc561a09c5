# SPDX-License-Identifier: GPL-2.0
"""Boot the simulated board, and draw what its two panels show."""

import json
import os
import sys

from guest.board import board_nodes
from rig.kernels import kernel
from rig.machine import Machine
from rig.system import BUILD, RigError, need, progress

from . import board, drawing

DEFAULT_TEXT = ('Hello from /dev/lcd\nGrüße: 21.5°C, 5€\nLoad ▁▂▃▄▅▆▇█\n'
                'Pump 3 ok')
TEXT_LIMIT = 4095
PICTURE = BUILD / 'demo.png'


def users_text():
    """Return TEXT as the bytes of lines, with no control characters."""
    text = os.environb.get(b'SPLC_DEMO_TEXT', DEFAULT_TEXT.encode())
    if len(text) > TEXT_LIMIT:
        raise RigError(f'TEXT has {len(text)} bytes; the most is {TEXT_LIMIT}')
    lines = [bytes(byte for byte in line.replace(b'\t', b' ') if byte >= 0x20)
             for line in text.splitlines()]
    if len(lines) > board.TEXT.rows:
        progress(f'the display has {board.TEXT.rows} rows; the rest is cut')
    return b'\n'.join(lines[:board.TEXT.rows])


def boot(text):
    linux = kernel('6.12')
    progress('building the drivers and the simulated panels')
    with Machine(linux) as machine:
        machine.add_python('demo')
        machine.add_c_program('examples/draw.c')
        (machine.root / 'text').write_bytes(text)
        progress(f'booting Linux {linux.release} under QEMU')
        console = machine.boot('python3 -m demo.board', board_nodes())
    for line in console.splitlines():
        if line.startswith(board.MARK):
            return json.loads(line.removeprefix(board.MARK))
    raise RigError('the guest showed nothing:\n' + console[-3000:])


def main():
    text, graphic = boot(users_text())
    print('\nA simulated SPLC780D after echo ... > /dev/lcd, decoded from '
          f'{text["transfers"]} GPIO writes:')
    print(drawing.character_panel(text))
    print('\nA simulated SPLC501C after examples/draw.c drew through mmap, '
          'decoded from SPI:')
    print(drawing.graphic_panel(graphic))
    need('python3-png')
    drawing.save_png(PICTURE, text, graphic)
    violations = text['violation_log'] + graphic['violation_log']
    print(f'\nTiming violations: {len(violations)}', *violations,
          f'Saved as {os.path.relpath(PICTURE)}', sep='\n')
    return bool(violations)


try:
    sys.exit(main())
except RigError as error:
    sys.exit(f'make demo: {error}')

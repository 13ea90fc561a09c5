# SPDX-License-Identifier: GPL-2.0
"""Boot the simulated board, and draw what its two panels show.

Without a TEXT of the user's, it shows the status page as well.
"""

import json
import os
import sys

from support.guest.board import board_nodes
from support.rig import lcdctl
from support.rig.kernels import kernel
from support.rig.machine import Machine
from support.rig.system import BUILD, RigError, need, progress

from . import board, drawing

DEFAULT_TEXT = ('Hello from /dev/lcd\nGrüße: 21.5°C, 5€\nLoad ▁▂▃▄▅▆▇█\n'
                'Pump 3 ok')
TEXT_LIMIT = 4095
ROWS = 4
PICTURE = BUILD / 'demo.png'
CAPTIONS = {
    'own': ('A simulated SPLC780D after echo ... > /dev/lcd:',
            'A simulated SPLC501C after examples/draw.c drew through mmap:'),
    'status': ('After lcdctl status, with a made-up name, address and '
               'temperature:', 'The same on the SPLC501C:')}


def users_text():
    """Return TEXT as the bytes of lines, with no control characters."""
    text = os.environb.get(b'SPLC_DEMO_TEXT', DEFAULT_TEXT.encode())
    if len(text) > TEXT_LIMIT:
        raise RigError(f'TEXT has {len(text)} bytes; the most is {TEXT_LIMIT}')
    lines = [bytes(byte for byte in line.replace(b'\t', b' ') if byte >= 0x20)
             for line in text.splitlines()]
    if len(lines) > ROWS:
        progress(f'the display has {ROWS} rows; the rest is cut')
    return b'\n'.join(lines[:ROWS])


def boot(chips, scenes, text):
    """Return the state of both panels after each scene."""
    linux = kernel('6.12')
    progress('building the drivers and the simulated panels')
    with Machine(linux) as machine:
        machine.add_python('demo')
        machine.add_c_program('examples/draw.c')
        if 'status' in scenes:
            progress('building lcdctl')
            lcdctl.stage(machine)
        (machine.root / 'text').write_bytes(text)
        progress(f'booting Linux {linux.release} under QEMU')
        console = machine.boot(
            f'python3 -m demo.board {chips} {" ".join(scenes)}', board_nodes())
    states = [json.loads(line.removeprefix(board.MARK))
              for line in console.splitlines() if line.startswith(board.MARK)]
    if len(states) != len(scenes):
        raise RigError('the guest stopped:\n' + console[-3000:])
    return states


def main():
    chips = os.environ.get('SPLC_DEMO_CHIPS') or '1'
    if chips not in board.BOARDS:
        raise RigError(f'CHIPS is {chips}; it must be 1 or 2')
    scenes = ['own'] if 'SPLC_DEMO_TEXT' in os.environ else ['own', 'status']
    states = boot(chips, scenes, users_text())
    for scene, (text, graphic) in zip(scenes, states):
        print('', CAPTIONS[scene][0], drawing.character_panel(text),
              '', CAPTIONS[scene][1], drawing.graphic_panel(graphic), sep='\n')
    need('python3-png')
    drawing.save_png(PICTURE, states[::-1])
    violations = text['violation_log'] + graphic['violation_log']
    print(f'\nDecoded from {text["transfers"]} GPIO calls, and from SPI.',
          f'Timing violations: {len(violations)}', *violations,
          f'Saved as {os.path.relpath(PICTURE)}', sep='\n')
    return bool(violations)


try:
    sys.exit(main())
except RigError as error:
    sys.exit(f'make demo: {error}')

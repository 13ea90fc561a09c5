# SPDX-License-Identifier: GPL-2.0
"""Runs in the guest: write on each board, and print the waveforms."""

import json
import time

from support.guest.character import CharacterBoard

MARK = 'waveforms: '
BOARDS = {f'{width} bits': CharacterBoard(20, 4, width,
                                          sim={'sim,waveform': True})
          for width in (4, 8)}

# That model's clear stops at address 0x4f, so the last row has no blanks. It
# keeps CGRAM at 0x40, over rows 1 and 3, so no row has a drawn glyph.
FULL = ['Row zero is up here.', 'One starts at 0x40..',
        'Two follows row zero', 'Three-ends-the-lines']
CHANGED = [FULL[0], 'One starts at 0x40!!', 'TWO follows row zero', FULL[3]]
STAGES = {'a full screen': FULL, 'a few cells changed': CHANGED,
          'after a refresh': CHANGED}


def record(lcd):
    """Yield the waveform from power-up to the end of each of STAGES."""
    for rows in FULL, CHANGED:
        assert lcd.show('\x1b[H' + '\n'.join(rows)) == rows
        yield lcd.waveform
    lcd.control('clear')
    lcd.set('refresh_interval_ms', 1000)
    time.sleep(1.9)
    lcd.set('refresh_interval_ms', 0)
    assert lcd.settle().data >= 80, 'there was no refresh'
    yield lcd.waveform


if __name__ == '__main__':
    for name, board in BOARDS.items():
        with board.running() as display:
            print(MARK + json.dumps([name, *record(display)]))

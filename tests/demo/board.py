# SPDX-License-Identifier: GPL-2.0
"""The demo's board, and what runs in the guest."""

import json

from guest.character import CharacterBoard
from guest.graphic import GraphicBoard
from guest.system import shell

TEXT = CharacterBoard(20, 4)
GRAPHIC = GraphicBoard()
MARK = 'glass: '

if __name__ == '__main__':
    with TEXT.running() as text, GRAPHIC.running() as graphic:
        shell('echo "$(cat /text)" > /dev/lcd; draw')
        print(MARK + json.dumps([vars(text.settle()), vars(graphic.settle())]))

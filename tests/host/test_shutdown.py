# SPDX-License-Identifier: GPL-2.0
"""What the panels show when the machine has gone down."""

import re
import unittest

from guest.character import CharacterBoard
from guest.graphic import GraphicBoard
from guest.board import board_nodes
from rig.kernels import kernel
from rig.machine import Machine

TEXT = CharacterBoard(supply=True)
SECOND = CharacterBoard(8, 2, i2c=True)
PANEL = GraphicBoard()


class Shutdown(unittest.TestCase):
    def go_down(self, kernel_name, command):
        script = '\n'.join([
            *(board.plug_script() for board in (TEXT, SECOND, PANEL)),
            'sleep 1', 'echo running > /dev/lcd',
            f'echo pending > {SECOND.device("lcd")}/text', command])
        with Machine(kernel(kernel_name)) as machine:
            console = machine.boot(script, board_nodes())
        found = dict(re.findall(r'splc-sim: (\w+) at shutdown: (.*)', console))
        self.assertEqual(len(found), 3, console)
        self.assertEqual(found[SECOND.name],
                         'violations=0 pending |' + ' ' * 8)
        self.assertEqual(found[PANEL.name],
                         'violations=0 display=0 power_save=no in_reset=1')
        return found[TEXT.name].split()

    def test_power_off(self):
        self.assertEqual(self.go_down('6.12', 'poweroff -f'),
                         ['violations=0', 'Power', 'off.', '|'])

    def test_reboot(self):
        self.assertEqual(self.go_down('6.1', 'reboot -f'),
                         ['violations=0', 'Reloading', '|System...'])

# SPDX-License-Identifier: GPL-2.0
"""With farewell=off, the I2C boards keep their text and light at power-off."""

import unittest

from support.guest import pi
from support.guest.board import board_nodes
from support.rig.kernels import kernel
from support.rig.machine import Machine

KEPT = 'farewell=off,display_width=8,greeting=kept'
GLASS = {'sim,columns': 8}

# Each with the level that its panel's backlight pin must be left at. That of
# the plate is wired to green, which is an LED and not the display's light.
BOARDS = {
    pi.PiBoard(f'splc780d-i2c,{KEPT},backlight=off', sim=GLASS): 0,
    pi.PiBoard(f'splc780d-i2c,mjkdz,{KEPT}', sim=GLASS,
               front={'sim,address': 0x20}): 0,
    pi.PiBoard(f'splc780d-mcp23008,{KEPT}', sim=GLASS): 1,
    pi.PiBoard(f'splc780d-mcp23017,{KEPT},green', {'backlight': 7}, GLASS,
               modules=['leds-gpio']): 0}


class PowerOff(unittest.TestCase):
    def test_nothing_changes(self):
        script = [board.plug_script() for board in BOARDS]
        with Machine(kernel('6.12')) as machine:
            pi.stage(machine)
            console = machine.boot(
                '\n'.join([*script, 'sleep 2', 'dmesg -n 8', 'poweroff -f']),
                board_nodes())
        self.assertNotIn('Call trace', console)
        for board, level in BOARDS.items():
            with self.subTest(board.line):
                self.assertIn(f'{board.name} at shutdown: violations=0 kept ',
                              console)
                self.assertIn(f'{board.name} last backlight: {level}', console)

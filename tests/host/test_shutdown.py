# SPDX-License-Identifier: GPL-2.0
"""What the panels show when the machine has gone down."""

import re
import unittest

from support.guest.board import board_nodes
from support.guest.character import CharacterBoard
from support.guest.graphic import GraphicBoard
from support.guest.system import DEBUGFS
from support.rig.kernels import kernel
from support.rig.machine import Machine

TEXT = CharacterBoard(supply=True)
SECOND = CharacterBoard(8, 2, chip={'sim,can-sleep': True})
BACKPACK = CharacterBoard(8, 2, i2c=True)
PANEL = GraphicBoard()

QUIET = {'sunplus,no-farewell': True}
QUIET_TEXT = CharacterBoard(8, 2, lcd=QUIET)
QUIET_BACKPACK = CharacterBoard(8, 2, i2c=True, lcd=QUIET)
SHARED_EXPANDER = CharacterBoard(8, 2, i2c='pcf8575', lcd=QUIET)


class Shutdown(unittest.TestCase):
    def go_down(self, kernel_name, command):
        boards = TEXT, SECOND, BACKPACK, PANEL
        script = '\n'.join([
            *(board.plug_script() for board in boards),
            'sleep 1', r'printf "\033[L+running" > /dev/lcd',
            f'echo 0 > {TEXT.device("lcd")}/backlight',
            *(f'echo pending > {board.device("lcd")}/text'
              for board in (SECOND, BACKPACK)), 'dmesg -n 8', command])
        with Machine(kernel(kernel_name)) as machine:
            console = machine.boot(script, board_nodes())
        found = dict(re.findall(r'splc-sim: (\w+) at shutdown: (.*)', console))
        self.assertEqual(len(found), len(boards), console)

        pending = ' pending |' + ' ' * 8
        self.assertEqual(found[SECOND.name], 'violations=0' + pending)
        # Afterwards the kernel's PCF857x driver raises E and R/W together.
        self.assertEqual(found[BACKPACK.name], 'violations=1' + pending)
        self.assertRegex(console, f'violation: {BACKPACK.name}: RS and R.W')
        self.assertEqual(found[PANEL.name],
                         'violations=0 display=0 power_save=no in_reset=1')
        self.assertIn(f'{TEXT.name} last backlight: 1', console)
        return found[TEXT.name].split()

    def test_power_off(self):
        self.assertEqual(self.go_down('6.12', 'poweroff -f'),
                         ['violations=0', 'Power', 'off.', '|'])

    def test_reboot(self):
        self.assertEqual(self.go_down('6.1', 'reboot -f'),
                         ['violations=0', 'Reloading', '|System...'])

    def check_no_farewell(self, kernel_name, command, states):
        """Each board keeps its text and light; the first has /dev/lcd."""
        script = [board.plug_script() for board in states] + ['sleep 1']
        for board, (text, lit) in states.items():
            script += [f'echo {text} > {board.device("lcd")}/text',
                       f'echo {lit} > {board.device("lcd")}/backlight']
        with Machine(kernel(kernel_name)) as machine:
            console = machine.boot('\n'.join([*script, 'dmesg -n 8', command]),
                                   board_nodes())
        for board, (text, lit) in states.items():
            self.assertIn(f'{board.name} at shutdown: violations=0 '
                          f'{text:8}|{"":8}', console)
            self.assertIn(f'{board.name} last backlight: {lit}', console)
        self.assertNotIn('Call trace', console)

    def test_without_a_farewell_a_backpack_stays_blank_and_dark(self):
        for name in '6.12', 'newest':
            with self.subTest(name):
                self.check_no_farewell(name, 'poweroff -f', {
                    QUIET_BACKPACK: ('', 0), QUIET_TEXT: ('kept', 1)})

    def test_a_16_port_expander_still_gets_its_shutdown(self):
        """It raises every port, as the users of the spare ones expect."""
        board = SHARED_EXPANDER
        with Machine(kernel('6.12')) as machine:
            console = machine.boot('\n'.join([
                board.plug_script(), f'cd {board.device("lcd")}',
                'echo kept > text', 'echo 0 > backlight', 'sleep 1',
                f'cat {DEBUGFS}/splc-sim/{board.name}/state',
                'dmesg -n 8', 'poweroff -f']), board_nodes())
        self.assertIn('"backlight": false', console)
        self.assertRegex(console, f'{board.name} at shutdown: \\S+ kept ')
        self.assertIn(f'{board.name} last backlight: 1', console)

    def test_without_a_farewell_a_reboot_changes_nothing(self):
        self.check_no_farewell('debug', 'reboot -f', {
            QUIET_TEXT: ('kept', 0), QUIET_BACKPACK: ('too', 0)})

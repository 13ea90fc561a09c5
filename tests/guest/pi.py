# SPDX-License-Identifier: GPL-2.0
"""Boards made of the shipped overlays and panels wired as the manual says."""

import contextlib
from pathlib import Path

from .board import Board
from .character import CharacterDisplay
from .graphic import GraphicDisplay
from .panel import Display
from .system import wait_for

_boards = []


class PiBoard(Board):
    """A config.txt line, and the panel that it is meant to drive.

    moved maps pins of the panel to lines other than the manual's, and sim
    adds to the properties of the panel's node. The source is only known on
    the host, where stage() fills it in.
    """

    def __init__(self, line, moved=None, sim=None, modules=()):
        self.line = line
        self.overlay = line.split(',')[0]
        self.driver, _, self.bus = self.overlay.partition('-')
        self.moved = moved or {}
        super().__init__(f'/* {line} */', [*modules, self.driver])
        self.panel = {'compatible': f'test,{self.driver}-sim',
                      'label': self.name, **(sim or {})}
        if self.driver == 'splc501c':
            self.panel['sim,bus'] = self.bus
        _boards.append(self)

    def _bound(self):
        drivers = Path('/sys/bus').glob(f'*/drivers/{self.driver}')
        return [link.resolve() for driver in drivers
                for link in driver.iterdir()
                if self.name in str(link.resolve())
                and Display(self.name, link).bound]

    @contextlib.contextmanager
    def running(self):
        """Plug in and give the display. A violation fails the test."""
        with self.plugged():
            wait_for(self._bound)
            kind = {'splc780d': CharacterDisplay, 'splc501c': GraphicDisplay}
            display = kind[self.driver](self.name, *self._bound())
            display.settle()
            yield display
            display.unbind()
            display.check_violations()


def stage(machine):
    """Merge each board's overlay into its tree. This runs on the host."""
    from pi.firmware import merge
    from pi.models import simulated_pi

    for number, board in enumerate(list(_boards), 1):
        # Far above the phandles that dtc gives out, and each board its own
        tree = merge(simulated_pi(board, number << 16), board.line)
        board.source = '\n'.join(node.source() for node in tree.children
                                 if node.name != '__symbols__')

# SPDX-License-Identifier: GPL-2.0
"""Boards made of the shipped overlays and panels wired as the manual says."""

import contextlib
from pathlib import Path

from .board import Board
from .character import EXPANDERS, CharacterDisplay
from .graphic import GraphicDisplay
from .panel import Display
from .system import wait_for

_boards = {}


class PiBoard(Board):
    """A config.txt line, and the panel that it is meant to drive.

    moved maps pins of the panel to lines other than the manual's, or to None.
    sim adds to the properties of the panel's node, and front to those of its
    I2C or SPI bus. A released board has the first release's overlay, and only
    the pins in moved. The source is only known on the host, where stage()
    fills it in.
    """

    def __init__(self, line, moved=None, sim=None, modules=(), front=None,
                 released=False):
        self.line = line
        self.overlay = line.split(',')[0]
        self.driver, _, self.bus = self.overlay.partition('-')
        self.moved = moved or {}
        self.front = front or {}
        self.released = released
        if self.bus in EXPANDERS:
            self.front = {'sim,expander': self.bus, **self.front}
            modules = [*modules, 'pinctrl-mcp23s08_i2c']
            self.bus = 'i2c'
        elif self.bus == 'i2c':
            modules = [*modules, 'gpio-pcf857x']
        super().__init__(f'/* {line, moved, sim, front, released} */',
                         [*modules, self.driver])
        self.panel = {'compatible': f'test,{self.driver}-sim',
                      'label': self.name, **(sim or {})}
        if self.driver == 'splc501c':
            self.panel['sim,bus'] = self.bus
        _boards[self.name] = self

    def _bound(self):
        bus = 'spi' if self.bus == 'spi' else 'platform'
        links = Path('/sys/bus', bus, 'drivers', self.driver).iterdir()
        return [link.resolve() for link in links
                if link.is_symlink() and self.name in str(link.readlink())
                and Display(self.name, link).bound]

    @contextlib.contextmanager
    def running(self):
        """Plug in and give the display. A violation fails the test."""
        with self.plugged():
            wait_for(self._bound, step=0.1)
            kind = {'splc780d': CharacterDisplay, 'splc501c': GraphicDisplay}
            display = kind[self.driver](self.name, *self._bound())
            display.settle()
            try:
                yield display
            finally:
                display.unbind()
            display.check_violations()


def stage(machine):
    """Merge each board's overlay into its tree. This runs on the host."""
    from support.pi.firmware import built_overlays, merge, released_overlays
    from support.pi.models import simulated_pi

    for number, board in enumerate(_boards.values(), 1):
        if not board.source.startswith('/*'):
            continue
        # Far above the phandles that dtc gives out, and each board its own
        tree = merge(simulated_pi(board, number << 16), board.line,
                     overlays=released_overlays if board.released
                     else built_overlays)
        board.source = '\n'.join(node.source() for node in tree.children
                                 if node.name != '__symbols__')

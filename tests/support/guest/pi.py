# SPDX-License-Identifier: GPL-2.0
"""Boards made of the shipped overlays and panels wired as the manual says."""

import contextlib
import re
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
    the pins in moved. i2c_listener is an address at which something answers
    beside a graphic display. The source is only known on the host, where
    stage() fills it in.
    """

    def __init__(self, line, moved=None, sim=None, modules=(), front=None,
                 released=False, i2c_listener=None):
        self.line = line
        self.overlay = line.split(',')[0]
        self.driver, _, self.bus = self.overlay.partition('-')
        self.node = ''.join(re.findall(r'node_name=([^,]*)', line)
                            or self.overlay)
        self.moved = moved or {}
        self.front = front or {}
        self.released = released
        self.i2c_listener = i2c_listener
        if self.bus in EXPANDERS:
            self.front = {'sim,expander': self.bus, **self.front}
            modules = [*modules, 'pinctrl-mcp23s08_i2c']
            self.bus = 'i2c'
        elif self.bus == 'i2c':
            modules = [*modules, 'gpio-pcf857x']
        super().__init__(f'/* {line, moved, sim, front, released} '
                         f'{i2c_listener} */',
                         [*modules, self.driver])
        self.panel = {'compatible': f'test,{self.driver}-sim',
                      'label': self.name, **(sim or {})}
        if self.driver == 'splc501c':
            self.panel['sim,bus'] = self.bus
        _boards[self.name] = self

    def wait_for_display(self, prefix):
        """Return the display, once a device with prefix in its path has it."""
        def bound():
            return [link.resolve() for link in driver.iterdir()
                    if link.is_symlink() and prefix in str(link.readlink())
                    and Display(self.name, link).bound]

        driver = Path('/sys/bus', 'spi' if self.bus == 'spi' else 'platform',
                      'drivers', self.driver)
        wait_for(bound, step=0.1)
        kind = {'splc780d': CharacterDisplay, 'splc501c': GraphicDisplay}
        display = kind[self.driver](self.name, *bound())
        display.settle()
        return display

    @contextlib.contextmanager
    def running(self):
        """Plug in and give the display. A violation fails the test."""
        with self.plugged():
            display = self.wait_for_display(self.name)
            try:
                yield display
            finally:
                display.unbind()
            display.check_violations()


class PiPair(Board):
    """The lines of two character PiBoards in one config.txt."""

    def __init__(self, *members):
        super().__init__(f'/* {[board.name for board in members]} */',
                         [name for board in members for name in board.modules])
        self.members = members
        _boards[self.name] = self

    @contextlib.contextmanager
    def running(self):
        """Plug in and give both displays, in the order of their lines."""
        with self.plugged():
            displays = [board.wait_for_display(f'{self.name}:{board.node}')
                        for board in self.members]
            try:
                yield displays
            finally:
                for display in displays:
                    display.unbind()
            for display in displays:
                display.check_violations()


def stage(machine):
    """Merge each board's overlays into its tree. This runs on the host."""
    from support.pi.firmware import built_overlays, merge, released_overlays
    from support.pi.models import simulated_pi

    for number, board in enumerate(_boards.values(), 1):
        if not board.source.startswith('/*'):
            continue
        nodes = []
        for index, member in enumerate(getattr(board, 'members', [board])):
            # Far above the phandles that dtc gives out, and each its own
            tree = simulated_pi(member, number << 16 | index << 8)
            tree.children += nodes
            tree = merge(tree, member.line, overlays=released_overlays
                         if member.released else built_overlays)
            nodes = [node for node in tree.children
                     if node.name != '__symbols__']
        # A Pi's own controllers are there before any display's driver loads.
        nodes.sort(key=lambda node: not node.name.startswith('panel'))
        board.source = '\n'.join(node.source() for node in nodes)

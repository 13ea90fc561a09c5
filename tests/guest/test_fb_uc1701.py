# SPDX-License-Identifier: GPL-2.0
"""The kernel's fb_uc1701, which works on real modules, on a simulated one."""

import time
import unittest

from support.guest.peers import FbtftBoard
from support.guest.pictures import greys, scatter

KERNELS = 'debug',
SPI, PARALLEL = FbtftBoard('spi'), FbtftBoard('8080')
SIZE = 102, 64


def stage(machine):
    from support import peers
    peers.stage_fb_uc1701(machine)


class FbUc1701(unittest.TestCase):
    def shows_its_picture(self, board):
        pixels = scatter(1701, *SIZE)
        # A pixel of 16 bits is dark unless it is 0.
        frame = bytes(255 - grey for grey in greys(pixels, *SIZE)
                      for _ in range(2))
        with board.plugged():
            lcd = board.display()
            with lcd.open() as fb:
                fb.map()[:len(frame)] = frame
                time.sleep(0.2)
                # It mirrors the columns, as a DOGS102 wants, and never
                # writes the RAM that such a module does not show.
                shown = {(131 - x, y) for x, y in lcd.dots()
                         if x >= 30 and y < 64}
            state = lcd.state
        self.assertEqual(shown, pixels)
        self.assertEqual((state.ratio, state.volume), (7, 9))
        self.assertEqual(state.violation_log, [
            'display on with unwritten RAM: 1188 bytes, needs 0'])

    def test_on_spi(self):
        self.shows_its_picture(SPI)

    def test_on_the_8080_bus(self):
        self.shows_its_picture(PARALLEL)

# SPDX-License-Identifier: GPL-2.0
"""pillow.py and flip.c, checked against the simulated glass."""

import importlib.util
import signal
import subprocess
import unittest
from pathlib import Path

from support.guest.graphic import GraphicBoard
from support.guest.pictures import bmp, scatter
from support.guest.system import shell, wait_for

KERNELS = '6.12',
PANEL = GraphicBoard()
ODD = GraphicBoard(lcd={'sunplus,width': 101, 'sunplus,height': 37})
TURNED = GraphicBoard(lcd={'rotation': 90})


def stage(machine):
    from support import clients
    clients.stage_pillow(machine)
    machine.add_c_program('examples/flip.c')


class Pillow(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        # Importing Pillow takes long under emulation, so most tests share it.
        spec = importlib.util.spec_from_file_location('pillow',
                                                      '/usr/bin/pillow.py')
        cls.example = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(cls.example)

    def show(self, dots, size):
        Path('/tmp/dots.bmp').write_bytes(bmp(dots, *size))
        panel = self.example.Panel(self.example.find_panel())
        panel.show(self.example.photo(panel.size, '/tmp/dots.bmp'))

    def test_the_program_draws_its_gauge(self):
        with PANEL.running() as lcd:
            shell('pillow.py')
            dots = lcd.dots(settle=False)
        self.assertEqual({x for x, y in dots if y == 50}, {*range(99), 131})
        self.assertEqual({y for x, y in dots if x == 120}, {0, 42, 64})
        label = {(x, y) for x, y in dots if 0 < x < 131 and 0 < y < 42}
        self.assertIn(len(label), range(60, 200))

    def test_every_depth_and_size(self):
        for board, size in (PANEL, (132, 65)), (ODD, (101, 37)):
            with board.running() as lcd:
                for depth in 1, 8, 16, 32:
                    with self.subTest((size, depth)), lcd.open(depth) as fb:
                        dots = scatter(depth, *size)
                        self.show(dots, size)
                        self.assertEqual(lcd.dots(settle=False), dots)
                        self.assertEqual(fb.variable.bits_per_pixel, depth)

    def test_a_turned_panel(self):
        dots = scatter(1, 65, 132)
        with TURNED.running() as lcd:
            self.show(dots, (65, 132))
            self.assertEqual(lcd.dots(), {(131 - y, x) for x, y in dots})

    def test_it_draws_on_the_page_that_shows(self):
        with PANEL.running() as lcd, lcd.open(16) as fb:
            fb.change(yres_virtual=130, yoffset=65)
            self.assertEqual(fb.variable.yoffset, 65)
            self.show(scatter(1), (132, 65))
            self.assertEqual(lcd.dots(), scatter(1))

    def test_it_says_when_there_is_no_panel(self):
        with self.assertRaisesRegex(SystemExit, 'no splc501c framebuffer'):
            self.example.main()


class Flip(unittest.TestCase):
    def test_whole_balls_show_from_both_pages_in_turn(self):
        ball = {(x, y) for x in range(21) for y in range(21)
                if (x - 10) ** 2 + (y - 10) ** 2 <= 110}
        with PANEL.running() as lcd, lcd.open() as fb, \
                subprocess.Popen(['flip', lcd.node]) as flip:
            try:
                for frame in range(4):
                    top = 0 if frame % 2 else 65
                    wait_for(lambda: fb.variable.yoffset == top)
                    flip.send_signal(signal.SIGSTOP)
                    self.assertEqual(lcd.dots(), {
                        (x + 3 * frame, y + 2 * frame) for x, y in ball})
                    flip.send_signal(signal.SIGCONT)
            finally:
                flip.send_signal(signal.SIGCONT)
                flip.terminate()
            self.assertEqual(flip.wait(), 0)
            mode = fb.variable
            self.assertEqual(
                (mode.bits_per_pixel, mode.yres_virtual, mode.yoffset),
                (1, 65, 0))

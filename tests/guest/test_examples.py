# SPDX-License-Identifier: GPL-2.0
"""The first programs, pillow.py and flip.c, on simulated displays."""

import runpy
import shutil
import signal
import subprocess
import sys
import time
import unittest
from pathlib import Path

from support.guest.character import CharacterBoard
from support.guest.graphic import GraphicBoard
from support.guest.pictures import bmp, scatter
from support.guest.system import wait_for

KERNELS = '6.12',
TEXT = CharacterBoard()
PANEL = GraphicBoard()


def stage(machine):
    from support import clients
    from support.rig import lcdctl
    from support.rig.system import ROOT
    clients.stage_pillow(machine)
    clients.stage_splc_lcd(machine)
    lcdctl.stage(machine)
    machine.add_c_program('examples/flip.c')
    for name in 'hello.sh', 'hello.py', 'pillow.py':
        shutil.copy(ROOT / 'examples' / name, machine.root / 'usr/bin')


def run_here(name, *arguments):
    """Starting Python and importing Pillow take long under emulation."""
    ours, sys.argv = sys.argv, [name, *arguments]
    try:
        runpy.run_path(f'/usr/bin/{name}', run_name='__main__')
    finally:
        sys.argv = ours


class Hello(unittest.TestCase):
    def check(self, program):
        with TEXT.running() as lcd, subprocess.Popen([program]) as process:
            try:
                wait_for(lambda: lcd.get('row1'), step=0.1)
                first = lcd.rows()
                self.assertRegex(first[0], r'\AHello, world [\0-\x0f]\Z')
                self.assertEqual(bytes(lcd.dots(13, 0)).hex(),
                                 '000a1f1f1f0e0400')
                self.assertRegex(first[1], r'\A\d\d:\d\d:\d\d\Z')
                time.sleep(2)
                self.assertEqual(lcd.rows()[0], first[0])
                self.assertGreater(lcd.rows()[1], first[1])
            finally:
                process.send_signal(signal.SIGINT)
            self.assertEqual(process.wait(), 0)
            self.assertEqual(lcd.rows(), ['', ''])

    def test_in_shell(self):
        self.check('hello.sh')

    def test_in_python(self):
        self.check('hello.py')

    def test_they_say_when_there_is_no_display(self):
        with self.assertRaisesRegex(SystemExit, 'no character display found'):
            run_here('hello.py')
        done = subprocess.run(['hello.sh'], capture_output=True, text=True)
        self.assertEqual(done.returncode, 1)
        self.assertIn('no display found', done.stderr)


class Pillow(unittest.TestCase):
    def test_the_program_draws_its_gauge(self):
        with PANEL.running() as lcd:
            run_here('pillow.py')
            dots = lcd.dots(settle=False)
        self.assertEqual({x for x, y in dots if y == 50}, {*range(99), 131})
        self.assertEqual({y for x, y in dots if x == 120}, {0, 42, 64})
        label = {(x, y) for x, y in dots if 0 < x < 131 and 0 < y < 42}
        self.assertIn(len(label), range(60, 200))

    def test_it_shows_a_file(self):
        Path('/tmp/dots.bmp').write_bytes(bmp(scatter(1), 132, 65))
        with PANEL.running() as lcd:
            run_here('pillow.py', '/tmp/dots.bmp')
            self.assertEqual(lcd.dots(settle=False), scatter(1))

    def test_it_says_when_there_is_no_display(self):
        with self.assertRaisesRegex(SystemExit, 'no graphic display found'):
            run_here('pillow.py')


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

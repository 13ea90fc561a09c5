# SPDX-License-Identifier: GPL-2.0
"""SDL 1.2 and mplayer, checked frame by frame against the simulated glass."""

import contextlib
import os
import signal
import subprocess
import unittest
from pathlib import Path

from support.guest.graphic import GraphicBoard
from support.guest.pictures import bmp, greys, scatter
from support.guest.system import KernelLog

KERNELS = '6.12',
PANEL = GraphicBoard()
FRAMES = [scatter(seed) for seed in range(4)]


def stage(machine):
    from support import clients
    clients.stage_mplayer(machine)
    clients.stage_sdl(machine)


class PlayerCase(unittest.TestCase):
    def setUp(self):
        self.lcd = self.enterContext(PANEL.running())

    @contextlib.contextmanager
    def running(self, *command, **environment):
        """Give a process that must end well at the end of its input."""
        log = KernelLog()
        with subprocess.Popen(command, env=os.environ | environment, bufsize=0,
                              stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                              stderr=subprocess.STDOUT,
                              preexec_fn=lambda: signal.alarm(60)) as process:
            try:
                yield process
            except (AssertionError, BrokenPipeError) as error:
                # Killed, SDL would leave the terminals locked for the next.
                error.add_note(process.communicate()[0].decode())
                raise
            output = process.communicate()[0].decode()
        self.assertEqual(process.returncode, 0, output)
        self.assertEqual(log.matching('splc501c'), [])

    def assert_left_usable(self, depth):
        with self.lcd.open() as fb:
            mode = fb.variable
            self.assertEqual(
                (mode.bits_per_pixel, mode.yres_virtual, mode.yoffset),
                (depth, 65, 0))
            fb.draw({(5, 6)})
        self.assertEqual(self.lcd.dots(settle=False), {(5, 6)})


class Sdl(PlayerCase):
    def show(self, first_depth, depth, pages, **environment):
        with self.lcd.open(first_depth):
            pass
        with self.running('sdl-show', str(depth), pages, SDL_NOMOUSE='1',
                          SDL_VIDEODRIVER='fbcon',
                          SDL_FBDEV=str(self.lcd.node), **environment) as sdl:
            self.assertEqual(sdl.stdout.readline().decode(),
                             f'132x65 {depth or first_depth} {pages}\n')
            for dots in FRAMES[:3]:
                Path('/tmp/frame.bmp').write_bytes(bmp(dots))
                sdl.stdin.write(b'/tmp/frame.bmp\n')
                self.assertEqual(sdl.stdout.readline(), b'shown\n')
                self.assertEqual(self.lcd.dots(), dots)
        self.assert_left_usable(first_depth)

    def test_at_the_depth_that_it_finds(self):
        self.show(16, 0, 'single')

    def test_at_a_depth_of_its_own(self):
        self.show(16, 32, 'single')

    def test_with_a_palette(self):
        # SDL takes 8 bits of grey for a palette, so it must keep the depth.
        self.show(16, 8, 'single', SDL_FB_BROKEN_MODES='1')

    def test_at_24_bits_which_the_panel_lacks(self):
        self.show(32, 24, 'single')

    def test_with_two_pages(self):
        for depth in 16, 32:
            with self.subTest(depth=depth):
                self.show(depth, depth, 'double')


class Mplayer(PlayerCase):
    def play(self, first_depth, frames, *options):
        with self.lcd.open(first_depth):
            pass
        # It gives its first frame no time.
        Path('/tmp/video').write_bytes(
            b''.join(map(greys, [set(), *frames])))
        seen = []
        with self.running('mplayer', '-quiet', '-noconfig', 'all', '-nosound',
                          '-nolirc', '-nojoystick', '-demuxer', 'rawvideo',
                          '-rawvideo', 'w=132:h=65:format=y8:fps=2', *options,
                          '-vo', f'fbdev:{self.lcd.node}',
                          '/tmp/video') as mplayer:
            while mplayer.poll() is None:
                dots = self.lcd.dots()
                if dots in frames and frames.index(dots) not in seen:
                    seen.append(frames.index(dots))
            self.assertEqual(seen, list(range(len(frames))))
        self.assert_left_usable(first_depth)

    def test_every_frame_shows(self):
        # Five frames in all end on the second page.
        self.play(16, FRAMES)

    def test_at_a_depth_of_its_own(self):
        self.play(1, FRAMES[:3], '-bpp', '32')

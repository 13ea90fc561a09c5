# SPDX-License-Identifier: GPL-2.0
"""ffmpeg's fbdev output, checked against the simulated glass."""

import random
import unittest
from pathlib import Path

from support.guest.graphic import GraphicBoard
from support.guest.system import shell

KERNELS = '6.12',
PANEL = GraphicBoard()


def stage(machine):
    machine.add_programs(['ffmpeg'], ['usr/bin/ffmpeg'])


class Video(unittest.TestCase):
    def test_the_last_frame_stays_on_the_glass(self):
        generator = random.Random(25)
        with PANEL.running() as lcd:
            for depth, pixel_format in (16, 'rgb565le'), (32, 'bgra'):
                frames = [bytes(generator.choices([20, 235], k=132 * 65))
                          for _ in range(3)]
                Path('/tmp/video').write_bytes(b''.join(frames))
                with lcd.open(depth):
                    shell('ffmpeg -nostdin -v error -f rawvideo -pix_fmt gray '
                          f'-s 132x65 -i /tmp/video -pix_fmt {pixel_format} '
                          f'-f fbdev {lcd.node}')
                self.assertEqual(lcd.dots(), {
                    (n % 132, n // 132) for n, grey in enumerate(frames[-1])
                    if grey < 128})

# SPDX-License-Identifier: GPL-2.0
"""Programs that others wrote, checked against the simulated glass."""

import random
import re
import unittest
from pathlib import Path

from support.guest.graphic import GraphicBoard
from support.guest.system import shell, write

PANEL = GraphicBoard()
STRIP = GraphicBoard(lcd={'sunplus,height': 7, 'sunplus,bits-per-pixel': 32})
GENERATOR = random.Random(65)
DOTS = {(GENERATOR.randrange(132), GENERATOR.randrange(65))
        for _ in range(500)}

CONSOLE = True


def stage(machine):
    machine.add_programs(['fbcat', 'fbset'], ['usr/bin/fbcat', 'bin/fbset'])
    machine.add_c_program('examples/draw.c')


def dark_pixels(image):
    """Return the dark pixels of a binary PBM or PPM of 132x65."""
    header = re.match(rb'P(?:(4) 132 65|6 132 65 255)\s', image)
    pixels = image[header.end():]
    if header[1]:
        return {(x, y) for y in range(65) for x in range(132)
                if pixels[y * 17 + x // 8] >> 7 - x % 8 & 1}
    return {(n % 132, n // 132) for n, green in enumerate(pixels[1::3])
            if green < 128}


def console(bound):
    write('/sys/class/vtconsole/vtcon1/bind', int(bound))


class Clients(unittest.TestCase):
    def setUp(self):
        self.lcd = self.enterContext(PANEL.running())
        console(False)

    def test_fbset_and_fbcat_at_every_depth(self):
        for depth in 8, 16, 32, 1:
            with self.subTest(depth=depth):
                shell(f'/usr/bin/fbset -fb {self.lcd.node} -depth {depth}')
                info = shell(f'/usr/bin/fbset -fb {self.lcd.node} -i').decode()
                self.assertIn(f'geometry 132 65 132 65 {depth}\n', info)
                self.assertRegex(info, r'Name +: splc501c')
                with self.lcd.open() as fb:
                    fb.draw(DOTS)
                self.assertEqual(self.lcd.dots(), DOTS)
                self.assertEqual(dark_pixels(shell(f'fbcat {self.lcd.node}')),
                                 DOTS)

    def test_fbset_undoes_the_flip_of_a_program_that_was_killed(self):
        with self.lcd.open() as fb:
            fb.draw(DOTS)
            fb.change(yres_virtual=130, yoffset=65)
        self.assertEqual(self.lcd.dots(), set())
        shell(f'/usr/bin/fbset -fb {self.lcd.node} -match')
        self.assertEqual(self.lcd.dots(), DOTS)

    def cell(self, dots, column, row):
        return {(x % 8, y % 8) for x, y in dots
                if (x // 8, y // 8) == (column, row)}

    def test_the_console_draws_and_scrolls(self):
        screen = {(x, y) for x in range(128) for y in range(64)}
        shapes = []
        for depth in 1, 8, 16, 32:
            console(False)
            self.lcd.open(depth).__exit__()
            console(True)
            write('/dev/tty1', '\x1b[?25l\x1b[2J\x1b[H' + 'gone\n' * 3 +
                  'L_\n' + '\n' * 6 + ' ' * 14 + '_L\x1b[H')
            dark = self.lcd.dots()
            # The console's background is black, so its ink is the light dots.
            ink = screen - dark
            with self.subTest(depth=depth):
                self.assertEqual({(x // 8, y // 8) for x, y in ink},
                                 {(0, 0), (1, 0), (14, 7), (15, 7)})
                self.assertEqual(self.cell(ink, 1, 0),
                                 {(x, 7) for x in range(8)})
                self.assertEqual(self.cell(ink, 0, 0), self.cell(ink, 15, 7))
                self.assertEqual(dark_pixels(shell(f'fbcat {self.lcd.node}')),
                                 dark)
            shapes.append(ink)
        self.assertEqual(shapes, shapes[:1] * 4)

    def test_the_example_program(self):
        with self.lcd.open() as fb:
            fb.change(yres_virtual=130, yoffset=65)
        shell('draw')
        dots = self.lcd.dots(settle=False)
        self.assertLessEqual({(0, 0), (131, 0), (0, 64), (131, 64)}, dots)
        self.assertEqual(dots, dark_pixels(shell(f'fbcat {self.lcd.node}')))
        self.assertIn(len(dots), range(500, 4000))
        self.assertEqual(Path('/proc/fb').read_text(), '0 splc501c\n')


class TinyGlass(unittest.TestCase):
    def test_the_console_does_not_draw_past_glass_lower_than_its_font(self):
        with STRIP.running() as lcd, lcd.open() as fb:
            console(True)
            write('/dev/tty1', '\x1b[7m' + 'too tall\n' * 3 + '\x1b[m')
            lcd.settle()
            self.assertEqual(set(fb.map()[132 * 7 * 4:]), {0})

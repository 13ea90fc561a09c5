# SPDX-License-Identifier: GPL-2.0
"""The Python package's GraphicLCD."""

import os
import unittest

from support.guest.graphic import GraphicBoard
from support.guest.pictures import scatter

KERNELS = '6.12',
PANEL = GraphicBoard()
ODD = GraphicBoard(lcd={'sunplus,width': 101, 'sunplus,height': 37})
TURNED = GraphicBoard('8080', lcd={'rotation': 90})


def stage(machine):
    from support import clients
    clients.stage_pillow(machine)
    clients.stage_splc_lcd(machine)


def image_of(pixels, size, mode='1', paper='white'):
    from PIL import Image, ImageDraw
    image = Image.new(mode, size, paper)
    ImageDraw.Draw(image).point(list(pixels), 'black')
    return image


class Graphic(unittest.TestCase):
    def open(self, *name):
        # The host imports this file too, and lacks the package.
        from splc_lcd import GraphicLCD
        return self.enterContext(GraphicLCD(*name))

    def test_every_depth_even_if_it_changes_meanwhile(self):
        for board, size in (PANEL, (132, 65)), (ODD, (101, 37)):
            with board.running() as display, self.open() as lcd:
                self.assertEqual(lcd.size, size)
                for depth in 1, 8, 16, 32:
                    with self.subTest((size, depth)), \
                            display.open(depth) as fb:
                        pixels = scatter(depth, *size)
                        lcd.show(image_of(pixels, size))
                        self.assertEqual(display.dots(settle=False), pixels)
                        self.assertEqual(fb.variable.bits_per_pixel, depth)

    def test_colours_greys_and_transparency(self):
        pixels = {(1, 2), (130, 64)}
        with PANEL.running() as display, self.open() as lcd:
            for mode, paper in (('RGB', 'white'), ('P', 'white'),
                                ('RGBA', (0, 0, 0, 0)), ('LA', (0, 0))):
                lcd.show(image_of((), lcd.size, 'L', 64))
                self.assertAlmostEqual(len(display.dots(settle=False)),
                                       132 * 65 * 3 / 4, delta=100)
                lcd.show(image_of(pixels, lcd.size, mode, paper))
                self.assertEqual(display.dots(settle=False), pixels, mode)

    def test_it_draws_in_the_buffer_that_shows(self):
        with PANEL.running() as display, display.open(16) as fb, \
                self.open() as lcd:
            fb.change(yres_virtual=130, yoffset=65)
            self.assertEqual(fb.variable.yoffset, 65)
            lcd.show(image_of(scatter(1), lcd.size))
            self.assertEqual(display.dots(), scatter(1))

    def test_a_second_display_that_is_turned(self):
        pixels = scatter(1, 65, 132)
        with PANEL.running() as first, TURNED.running() as second:
            self.assertRaisesRegex(OSError, 'several.*spi', self.open)
            with self.open(second.device.name) as lcd:
                lcd.show(image_of(pixels, (65, 132)))
            self.assertEqual(second.dots(), {(131 - y, x) for x, y in pixels})
            self.assertEqual(first.dots(), set())

    def test_errors_say_what_to_do(self):
        self.assertRaisesRegex(OSError, "no graphic display found; run 'lcd",
                               self.open)
        with PANEL.running() as display, self.open() as lcd:
            os.seteuid(1000)
            try:
                self.assertRaisesRegex(OSError, '/dev/fb.*adduser .* video',
                                       self.open)
            finally:
                os.seteuid(0)
            self.assertRaisesRegex(ValueError, r'\(128, 64\).*\(132, 65\)',
                                   lcd.show, image_of((), (128, 64)))
            display.unbind()
            self.assertRaisesRegex(OSError, "gone away; run 'lcdctl doctor'",
                                   lcd.show, image_of((), lcd.size))

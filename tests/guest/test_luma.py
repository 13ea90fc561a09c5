# SPDX-License-Identifier: GPL-2.0
"""Debian's luma.lcd, which works on real modules, on simulated ones."""

import unittest

from support.guest.peers import (I2cDevBoard, SpidevBoard, luma_hd44780,
                                 luma_st7567)
from support.guest.pictures import greys, scatter

KERNELS = '6.12',
ST7567, BACKPACK = SpidevBoard(), I2cDevBoard()
SIZE = 128, 64


def stage(machine):
    from support import peers
    peers.stage_luma(machine)
    machine.add_kernel_modules('i2c-dev')


class Luma(unittest.TestCase):
    maxDiff = None

    def test_an_st7567_shows_its_picture(self):
        from PIL import Image, ImageOps

        pixels = scatter(7567, *SIZE)
        # Its white is a dark pixel.
        image = ImageOps.invert(Image.frombytes('L', SIZE,
                                                greys(pixels, *SIZE)))
        with ST7567.plugged():
            lcd = ST7567.display()
            device = luma_st7567(lcd.device, 8000000)
            device.display(image.convert('1'))
            # It mirrors the columns, and writes only the RAM that is seen.
            shown = {(127 - x, y) for x, y in lcd.dots() if x < 128 and y < 64}
            state = lcd.state
            device.persist = True
            device.cleanup()
        self.assertEqual(shown, pixels)
        self.assertEqual((state.bias, state.ratio, state.volume), (7, 2, 57))
        self.assertEqual(state.violation_log, [
            'power-up order: LCD supply before ratio',
            'display on with unwritten RAM: 1188 bytes, needs 0'])

    def test_a_20x4_behind_a_pcf8574_shows_its_text(self):
        rows = ['Row zero is up here.', 'One', '  Two', 'Three ends the lines']
        with BACKPACK.plugged():
            lcd = BACKPACK.display()
            device = luma_hd44780(lcd.device)
            device.text = '\n'.join(rows)
            self.assertEqual(lcd.rows(), rows)
            lcd.check_violations()
            device.cleanup()

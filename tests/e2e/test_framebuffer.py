# SPDX-License-Identifier: GPL-2.0
"""The framebuffer interface: formats, ways to draw, and what gets sent."""

import errno
import os
import random
import struct
import time
import unittest

from guest.graphic import GraphicBoard
from guest.system import KernelLog, modprobe, rmmod

PANEL = GraphicBoard()
DEEP = GraphicBoard(lcd={'sunplus,bits-per-pixel': 16})

EVERY_DOT = {(x, y) for x in range(132) for y in range(65)}
FB_VISUAL_MONO01, FB_VISUAL_TRUECOLOR = 0, 2


def scatter(seed, count=300):
    generator = random.Random(seed)
    return {(generator.randrange(132), generator.randrange(65))
            for _ in range(count)}


class FramebufferCase(unittest.TestCase):
    def setUp(self):
        self.lcd = self.enterContext(PANEL.running())
        self.fb = self.enterContext(self.lcd.open())


class Formats(FramebufferCase):
    def test_the_default(self):
        fixed, variable = self.fb.fixed, self.fb.variable
        self.assertEqual((fixed.id.rstrip(b'\0'), fixed.visual,
                          fixed.line_length),
                         (b'splc501c', FB_VISUAL_MONO01, 20))
        self.assertEqual((variable.xres, variable.yres,
                          variable.bits_per_pixel), (132, 65, 1))
        self.assertEqual(self.lcd.dots(), set())

    def test_the_leftmost_dot_is_the_lowest_bit(self):
        for byte, dot in (0x01, (0, 0)), (0x80, (7, 0)):
            os.pwrite(self.fb.fd, bytes([byte]), 0)
            self.assertEqual(self.lcd.dots(), {dot})

    def test_every_dot_at_every_depth(self):
        for depth, pitch in (8, 132), (16, 264), (32, 528), (1, 20):
            with self.subTest(depth=depth):
                self.fb.change(bits_per_pixel=depth)
                self.assertEqual(self.fb.fixed.line_length, pitch)
                self.assertEqual(self.lcd.dots(), set())
                for dots in scatter(depth), EVERY_DOT:
                    self.fb.draw(dots)
                    self.assertEqual(self.lcd.dots(settle=False), dots)
                self.assertEqual(self.lcd.node.read_bytes(),
                                 self.fb.frame(EVERY_DOT))

    def test_colour_fields(self):
        for depth, fields in ((8, (0, 8, 0, 8, 0, 8)),
                              (16, (11, 5, 5, 6, 0, 5)),
                              (32, (16, 8, 8, 8, 0, 8))):
            self.fb.change(bits_per_pixel=depth)
            v = self.fb.variable
            self.assertEqual((v.red_offset, v.red_length, v.green_offset,
                              v.green_length, v.blue_offset, v.blue_length),
                             fields)
            self.assertEqual(v.grayscale, depth == 8)
            self.assertEqual(self.fb.fixed.visual, FB_VISUAL_TRUECOLOR)

    def fill(self, pixel):
        os.pwrite(self.fb.fd, pixel * len(EVERY_DOT), 0)
        self.fb.sync()
        return len(self.lcd.dots(settle=False))

    def test_near_black_and_near_white(self):
        self.fb.change(bits_per_pixel=16)
        for dither in 'none', 'ordered':
            self.lcd.set('dither', dither)
            self.assertEqual(self.fill(struct.pack('H', 0x0841)), 132 * 65)
            self.assertEqual(self.fill(struct.pack('H', 0xf7de)), 0)

    def test_threshold_and_dither(self):
        self.fb.change(bits_per_pixel=8)
        self.assertEqual([self.fill(bytes([grey])) for grey in (127, 128)],
                         [132 * 65, 0])
        self.lcd.set('dither', 'ordered')
        self.assertGreater(len(self.lcd.dots()), 0)
        for grey in 64, 128, 192:
            self.assertAlmostEqual(self.fill(bytes([grey])) / len(EVERY_DOT),
                                   1 - grey / 255, delta=0.02)

    def test_a_refused_mode_changes_nothing(self):
        self.fb.draw({(1, 2)})
        before = self.fb.variable
        for fields in {'bits_per_pixel': 24}, {'xres': 640}, {'yres': 64}:
            log = KernelLog()
            with self.assertRaises(OSError) as caught:
                self.fb.change(**fields)
            self.assertEqual(caught.exception.errno, errno.EINVAL)
            self.assertTrue(log.matching('132x65 at 1, 8, 16 or 32'))
        self.fb.change(yres_virtual=130)
        self.assertEqual(self.fb.variable, before)
        self.assertEqual(self.lcd.dots(), {(1, 2)})

    def test_writing_past_the_frame(self):
        self.assertEqual(os.write(self.fb.fd, bytes(2000)), 1300)
        with self.assertRaises(OSError) as caught:
            os.write(self.fb.fd, b'x')
        self.assertEqual(caught.exception.errno, errno.ENOSPC)


class Drawing(FramebufferCase):
    def test_mmap_then_fsync(self):
        self.fb.change(bits_per_pixel=32)
        mapping = self.fb.map()
        for seed in range(3):
            frame = self.fb.frame(scatter(seed))
            mapping[:len(frame)] = frame
            self.fb.sync()
            self.assertEqual(self.lcd.dots(settle=False), scatter(seed))

    def test_store_wait_store_without_fsync(self):
        mapping = self.fb.map()
        mapping[0] = 1
        self.assertEqual(self.lcd.dots(), {(0, 0)})
        mapping[64 * 20 + 16] = 8
        self.assertEqual(self.lcd.dots(), {(0, 0), (131, 64)})

    def test_max_fps_limits_the_frames_and_loses_none(self):
        self.lcd.set('max_fps', 20)
        self.lcd.control('clear')
        mapping = self.fb.map()
        start, count = time.monotonic(), 0
        while time.monotonic() < start + 1:
            count += 1
            mapping[0] = count % 255 + 1
            time.sleep(0.003)
        mapping[0:2] = b'\0\1'
        self.assertEqual(self.lcd.dots(), {(8, 0)})
        frames = [entry[1:] for entry in self.lcd.log].count(('C', 0xb0))
        self.assertIn(frames, range(18, 24))


class Traffic(FramebufferCase):
    def cost(self, dots):
        self.lcd.control('clear')
        self.fb.draw(dots)
        self.assertEqual(self.lcd.dots(), dots)
        return self.lcd.sent

    def test_bytes_for_a_change(self):
        self.assertEqual(self.cost({(100, 30)}), 4)
        self.assertEqual(self.cost({(100, 30)}), 0)
        self.assertEqual(self.cost(EVERY_DOT), 1215)
        self.assertEqual(self.cost(set()), 1215)
        self.assertEqual(self.cost({(10, 0), (12, 7)}), 3 + 3)
        self.assertEqual(self.cost({(10, 0), (12, 7), (50, 9), (90, 9)}),
                         3 + 1 + 2 + 1)

    def test_opening_closing_and_setting_the_same_mode_send_nothing(self):
        self.fb.draw(scatter(1))
        self.lcd.control('clear')
        node = self.lcd.node
        for _ in range(1000):
            os.close(os.open(node, os.O_RDWR))
        for activate in 0, 128:
            self.fb.change(other1=activate)
        self.assertEqual(self.lcd.dots(), scatter(1))
        self.assertEqual(self.lcd.state.transfers, 0)


class Device(unittest.TestCase):
    def test_the_last_close_shows_the_picture(self):
        with PANEL.running() as lcd:
            with lcd.open() as fb:
                fb.map()[0] = 1
            self.assertEqual(lcd.dots(settle=False), {(0, 0)})
            with lcd.open() as fb:
                os.write(fb.fd, b'\2')
            self.assertEqual(lcd.dots(settle=False), {(1, 0)})

    def test_the_first_depth_is_a_property(self):
        with DEEP.running() as lcd, lcd.open() as fb:
            self.assertEqual(fb.variable.bits_per_pixel, 16)
            fb.draw({(5, 6)})
            self.assertEqual(lcd.dots(), {(5, 6)})

    def draw_by_name(self):
        with PANEL.running() as lcd, open('/proc/fb') as listing:
            number, = [line.split()[0] for line in listing
                       if line.split()[1] == 'splc501c']
            with open(f'/dev/fb{number}', 'wb') as device:
                device.write(b'\1')
            self.assertEqual(lcd.dots(), {(0, 0)})
            return f'/dev/fb{number}'

    def test_found_by_name_with_and_without_another_framebuffer(self):
        self.assertEqual(self.draw_by_name(), '/dev/fb0')
        modprobe('vfb vfb_enable=1')
        self.addCleanup(rmmod, 'vfb')
        self.assertEqual(self.draw_by_name(), '/dev/fb1')

# SPDX-License-Identifier: GPL-2.0
"""The framebuffer interface: formats, ways to draw, and what gets sent."""

import errno
import os
import random
import struct
import time
import unittest

from support.guest.graphic import GraphicBoard
from support.guest.system import KMEMLEAK, KernelLog, modprobe, rmmod

PANEL = GraphicBoard()
DEEP = GraphicBoard(lcd={'sunplus,bits-per-pixel': 16})

EVERY_DOT = {(x, y) for x in range(132) for y in range(65)}
FB_VISUAL_MONO01, FB_VISUAL_TRUECOLOR = 0, 2
FB_ACTIVATE_TEST = 2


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

    def test_writing_past_the_frame(self):
        self.assertEqual(os.write(self.fb.fd, bytes(2000)), 1300)
        with self.assertRaises(OSError) as caught:
            os.write(self.fb.fd, b'x')
        self.assertEqual(caught.exception.errno, errno.ENOSPC)


class Modes(FramebufferCase):
    def test_any_size_is_answered_with_the_panels_and_nothing_is_logged(self):
        self.fb.draw({(1, 2)})
        before, log = self.fb.variable, KernelLog()
        for fields in ({'xres': 640}, {'yres': 64}, {'yres': 32},
                       {'xres': 640, 'yres': 480, 'xres_virtual': 640,
                        'yres_virtual': 480},
                       {'xres_virtual': 0, 'yres_virtual': 0},
                       {'xoffset': 3, 'yoffset': 65}, {'red_length': 0}):
            with self.subTest(fields):
                self.assertEqual(self.fb.change(**fields), before)
                self.assertEqual(self.fb.variable, before)
        self.assertEqual(self.lcd.dots(), {(1, 2)})
        self.assertEqual(log.read(), [])

    def test_any_depth_is_answered_with_the_next_one_up(self):
        for asked, given in ((2, 8), (15, 16), (24, 32), (0, 1), (4, 8),
                             (9, 16), (64, 32), (1, 1), (2 ** 32 - 1, 32)):
            answer = self.fb.change(bits_per_pixel=asked)
            self.assertEqual(answer.bits_per_pixel, given)
            self.assertEqual(self.fb.variable, answer)

    def test_trying_a_mode_changes_nothing(self):
        self.fb.draw({(1, 2)})
        before = self.fb.variable
        answer = self.fb.change(
            xres=320, yres=240, xres_virtual=320, yres_virtual=480,
            bits_per_pixel=24, activate=FB_ACTIVATE_TEST)
        self.assertEqual(answer[:7], (132, 65, 132, 130, 0, 0, 32))
        self.assertEqual(self.fb.variable, before)
        self.assertEqual(self.lcd.dots(), {(1, 2)})


class Pages(FramebufferCase):
    def two_frames(self, depth):
        """Set two pages, and return a mapping and a frame's size."""
        answer = self.fb.change(bits_per_pixel=depth, yres_virtual=130)
        self.assertEqual(answer.yres_virtual, 130)
        return self.fb.map(), 65 * self.fb.fixed.line_length

    def test_each_page_shows_when_it_is_panned_to_and_not_before(self):
        for depth in 1, 8, 16, 32:
            with self.subTest(depth=depth):
                mapping, size = self.two_frames(depth)
                shown = set()
                for page in 1, 0:
                    dots = scatter(depth + page)
                    mapping[page * size:(page + 1) * size] = \
                        self.fb.frame(dots)
                    self.assertEqual(self.lcd.dots(), shown)
                    self.fb.pan(65 * page)
                    self.assertEqual(self.lcd.dots(settle=False), dots)
                    shown = dots

    def test_the_virtual_height_goes_as_far_as_the_memory(self):
        for depth in 1, 8, 16, 32:
            lines = self.fb.change(bits_per_pixel=depth,
                                   yres_virtual=100000).yres_virtual
            fixed = self.fb.fixed
            self.assertEqual(lines, fixed.smem_len // fixed.line_length)
            os.pwrite(self.fb.fd, self.fb.frame({(131, 64)}),
                      (lines - 65) * fixed.line_length)
            self.fb.pan(lines - 65)
            self.assertEqual(self.lcd.dots(settle=False), {(131, 64)})
            with self.assertRaises(OSError) as caught:
                self.fb.pan(lines - 64)
            self.assertEqual(caught.exception.errno, errno.EINVAL)

    def test_a_second_page_starts_blank_and_leaves_the_first(self):
        self.fb.change(bits_per_pixel=16)
        self.fb.pan(0)
        self.fb.draw({(1, 2)})
        self.two_frames(16)
        self.assertEqual(self.lcd.node.read_bytes(),
                         self.fb.frame({(1, 2)}) + self.fb.frame(()))
        self.fb.pan(1)
        self.assertEqual(self.lcd.dots(settle=False), {(1, 1)})
        self.fb.change(yres_virtual=65, yoffset=65)
        self.assertEqual(self.lcd.dots(), {(1, 2)})
        self.assertEqual(self.lcd.node.read_bytes(), self.fb.frame({(1, 2)}))

    def test_flipping_flat_out_shows_each_frame_whole_within_max_fps(self):
        mapping, size = self.two_frames(16)
        frames = [self.fb.frame({(0, line), (0, 56 + line)})
                  for line in range(8)]
        self.lcd.set('max_fps', 20)
        self.lcd.control('clear')
        for count, frame in enumerate(frames, 1):
            start = count % 2 * size
            mapping[start:start + size] = bytes(size)
            time.sleep(0.003)
            mapping[start:start + size] = frame
            self.fb.pan(count % 2 * 65)
        data = [entry for entry in self.lcd.log if entry[1] == 'D']
        self.assertEqual([byte for _, _, byte in data],
                         [1 << line for line in range(8) for _ in range(2)])
        self.assertAlmostEqual((data[-2][0] - data[0][0]) / 7e6, 50, delta=2)


class Timing(FramebufferCase):
    """On the guest's clock, which counts instructions."""

    def delay_ms(self, change):
        self.lcd.control('clear')
        start = time.monotonic_ns()
        change()
        time.sleep(0.05)
        self.assertEqual(self.lcd.sent, 4)
        return (self.lcd.state.last_ns - start) / 1e6

    def test_a_dot_is_on_the_glass_within_2_ms(self):
        # The debug kernel's checks make the work itself take milliseconds.
        limit = 8 if KMEMLEAK.exists() else 2
        for depth in 1, 32:
            self.fb.change(bits_per_pixel=depth)
            mapping = self.fb.map()
            size = max(depth // 8, 1)
            pixels = [self.fb.frame(dots)[:size] for dots in ({(0, 0)}, ())]
            for step, pixel in enumerate(pixels * 4):
                # At every phase of the timer's tick
                time.sleep(0.02 + step * 0.0007)
                self.assertLess(self.delay_ms(
                    (lambda: os.pwrite(self.fb.fd, pixel, 0)) if step % 3 else
                    lambda: mapping.__setitem__(slice(size), pixel)), limit)

    def test_a_frame_that_is_due_goes_at_once(self):
        self.lcd.set('max_fps', 2)
        mapping = self.fb.map()
        for byte in 1, 0:
            self.assertLess(
                self.delay_ms(lambda: mapping.__setitem__(0, byte)), 20)
            time.sleep(3)

    def test_drawing_in_a_hidden_page_does_not_delay_the_flip(self):
        self.fb.change(yres_virtual=130)
        self.lcd.set('max_fps', 2)
        self.fb.map()[65 * 20] = 1
        time.sleep(0.02)
        self.assertLess(self.delay_ms(lambda: self.fb.pan(65)), 20)

    def test_fsync_keeps_to_max_fps(self):
        self.lcd.set('max_fps', 25)
        self.lcd.control('clear')
        for count in range(1, 12):
            os.pwrite(self.fb.fd, bytes([count % 2]), 0)
            self.fb.sync()
        state = self.lcd.state
        self.assertEqual(state.data, 11)
        self.assertAlmostEqual((state.last_ns - state.first_ns) / 10e6, 40,
                               delta=1)

    def test_a_higher_limit_frees_the_frame_that_waits(self):
        self.lcd.set('max_fps', 1)
        self.fb.draw({(0, 0)})
        os.pwrite(self.fb.fd, b'\0', 0)
        self.assertLess(self.delay_ms(lambda: self.lcd.set('max_fps', 85)), 20)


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
            self.fb.change(activate=activate)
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

# SPDX-License-Identifier: GPL-2.0
"""Mappings of the framebuffer: every store is noticed, and nothing else is.

Most tests store twice. The first store to a new mapping always faults, and
the second only if the driver still knows of the mapping.
"""

import mmap
import os
import signal
import stat
import time
import traceback
import unittest
from pathlib import Path

from support.guest.framebuffer import Framebuffer
from support.guest.graphic import GraphicBoard
from support.guest.system import KMEMLEAK

PANEL = GraphicBoard(lcd={'sunplus,bits-per-pixel': 8})
# A whole frame takes 97 ms.
SLOW = GraphicBoard(lcd={'spi-max-frequency': 100000})

BLACK, WHITE = 0, 255
# The debug kernel's checks make the work itself take milliseconds.
AT_ONCE_MS = 6 if KMEMLEAK.exists() else 0.6


def fork(job):
    """Start a process that runs job(), and return its id."""
    child = os.fork()
    if not child:
        try:
            job()
        except BaseException:
            traceback.print_exc()
            os._exit(1)
        os._exit(0)
    return child


def exit_code(child):
    return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])


def duration_ms(action):
    """On the guest's clock, which counts instructions."""
    start = time.monotonic_ns()
    action()
    return (time.monotonic_ns() - start) / 1e6


class Tracking(unittest.TestCase):
    def setUp(self):
        self.lcd = self.enterContext(PANEL.running())
        self.fb = self.enterContext(self.lcd.open())

    def check_stores_show(self, mapping, y=0):
        for shade, pixels in [(BLACK, {(5, y)}), (WHITE, set())] * 2:
            mapping[132 * y + 5] = shade
            self.assertEqual(self.lcd.dots(), pixels)

    def test_a_second_device_node_leaves_the_first_working(self):
        second = Path('/dev/second-node')
        os.mknod(second, stat.S_IFCHR | 0o600, self.lcd.node.stat().st_rdev)
        self.addCleanup(second.unlink)
        mapping = self.fb.map()
        with Framebuffer(second) as other:
            self.check_stores_show(mapping)
            self.check_stores_show(other.map())
        self.check_stores_show(mapping)

    def test_a_mapping_outlives_a_child_that_shared_it(self):
        mapping = self.fb.map()
        self.assertEqual(
            exit_code(fork(lambda: self.check_stores_show(mapping))), 0)
        self.check_stores_show(mapping)

    def test_a_child_keeps_a_mapping_that_its_parent_has_closed(self):
        mapping = self.fb.map()
        closed, tell = os.pipe()
        child = fork(lambda: (os.read(closed, 1),
                              self.check_stores_show(mapping)))
        mapping.close()
        os.write(tell, b'x')
        self.assertEqual(exit_code(child), 0)
        os.close(closed)
        os.close(tell)

    def test_each_part_of_a_split_mapping_works(self):
        mapping = self.fb.map()
        mapping.madvise(mmap.MADV_RANDOM, 0, mmap.PAGESIZE)
        self.assertEqual(Path('/proc/self/maps').read_text().count(
            str(self.lcd.node)), 2)
        for y in 0, 64:
            self.check_stores_show(mapping, y)
        mapping.close()
        self.check_stores_show(self.fb.map())

    def test_a_store_to_a_page_that_was_read_first_shows(self):
        mapping = self.fb.map()
        for _ in range(2):
            mapping[5] ^= WHITE
            self.assertEqual(self.lcd.dots(),
                             {(5, 0)} if mapping[5] == BLACK else set())

    def test_msync_waits_for_the_picture(self):
        mapping = self.fb.map()
        mapping[5] = BLACK
        mapping.flush()
        self.assertEqual(self.lcd.dots(settle=False), {(5, 0)})

    def test_a_private_mapping_keeps_its_stores_to_itself(self):
        with mmap.mmap(self.fb.fd, mmap.PAGESIZE, mmap.MAP_PRIVATE) as private:
            private[9] = BLACK
            self.check_stores_show(self.fb.map())
            self.assertEqual(private[9], BLACK)

    def test_an_access_past_the_end_is_a_bus_error(self):
        size = self.fb.fixed.smem_len
        with mmap.mmap(self.fb.fd, size + mmap.PAGESIZE) as mapping:
            self.assertEqual(exit_code(fork(lambda: mapping[size - 1])), 0)
            self.assertEqual(exit_code(fork(lambda: mapping[size])),
                             -signal.SIGBUS)

    def test_a_polling_reader_uses_up_no_frames(self):
        self.lcd.set('max_fps', 1)
        mapping = self.fb.map()
        mapping[5] = BLACK
        for _ in range(25):
            time.sleep(0.1)
            self.assertEqual(mapping[5], BLACK)
        mapping[5] = WHITE
        time.sleep(0.05)
        self.assertEqual(self.lcd.dots(settle=False), set())


class Waiting(unittest.TestCase):
    def test_fsync_does_not_wait_for_more_drawing(self):
        with PANEL.running() as lcd, lcd.open(1) as fb:
            mapping = fb.map()
            for byte in 1, 2, 4:
                time.sleep(0.05)
                mapping[0] = byte
                self.assertLess(duration_ms(fb.sync), AT_ONCE_MS)
                self.assertEqual(len(lcd.dots(settle=False)), 1)

    def test_fsync_and_a_flip_wait_for_their_frame_behind_another(self):
        with SLOW.running() as lcd, lcd.open() as fb:
            fb.change(yres_virtual=130)
            mapping = fb.map()
            for byte, start, wait in ((0xff, 0, fb.sync),
                                      (0, 1300, lambda: fb.pan(65))):
                mapping[:1300] = bytes([byte]) * 1300
                time.sleep(0.03)
                mapping[start] = byte ^ 1
                wait()
                self.assertEqual(len(lcd.dots(settle=False)),
                                 132 * 65 - 1 if byte else 1)

    def test_a_store_does_not_wait_for_the_bus(self):
        with SLOW.running() as lcd, lcd.open() as fb:
            mapping = fb.map()
            lcd.control('clear')
            mapping[:1300] = b'\xff' * 1300
            time.sleep(0.03)
            self.assertLess(duration_ms(lambda: mapping.__setitem__(0, 0xfe)),
                            AT_ONCE_MS)
            self.assertIn(lcd.sent, range(1, 1215))
            self.assertEqual(len(lcd.dots()), 132 * 65 - 1)

# SPDX-License-Identifier: GPL-2.0
"""Several programs at /dev/lcd."""

import errno
import os
import signal
import time
import unittest
from concurrent.futures import ThreadPoolExecutor

from support.guest.character import DEV_LCD, CharacterBoard, lcd_write
from support.guest.system import shell

KERNELS = '6.12', 'debug'

BOARD = CharacterBoard()


class Interrupted(Exception):
    pass


def interrupt(*_):
    raise Interrupted


class Turns(unittest.TestCase):
    def setUp(self):
        self.lcd = self.enterContext(BOARD.running())
        self.lcd.show('\f')
        self.pool = self.enterContext(ThreadPoolExecutor(4))

    def open(self):
        return self.enterContext(open(DEV_LCD, 'wb', 0))

    def check_busy(self, action, *arguments):
        """Return the seconds that the action took to fail with EBUSY."""
        start = time.monotonic()
        with self.assertRaises(OSError) as caught:
            action(*arguments)
        self.assertEqual(caught.exception.errno, errno.EBUSY)
        return time.monotonic() - start

    def test_three_shell_loops_lose_no_write(self):
        loop = ('for i in $(seq 15); do date > /dev/lcd && printf . ||'
                ' printf F; done &')
        self.assertEqual(shell(loop * 3 + ' wait'), b'.' * 45)

    def test_writes_wait_for_the_holder_and_go_in_order(self):
        holder, writes = self.open(), []
        for letter in 'bcd':
            writes.append(self.pool.submit(lcd_write, letter))
            time.sleep(0.1)
        holder.write(b'a')
        self.assertEqual(self.lcd.get('row0'), 'a')
        holder.close()
        # Opening again at once does not get ahead of those who waited.
        lcd_write('e')
        for write in writes:
            write.result()
        self.assertEqual(self.lcd.rows()[0], 'abcde')

    def test_threads_that_share_a_waiting_file_both_get_through(self):
        holder, shared = self.open(), self.open()
        writes = [self.pool.submit(shared.write, b'x') for _ in range(2)]
        time.sleep(0.1)
        holder.close()
        self.assertEqual([write.result() for write in writes], [1, 1])
        self.assertEqual(self.lcd.rows()[0], 'xx')

    def test_a_write_gives_up_after_a_second_and_can_be_repeated(self):
        holder, second = self.open(), self.open()
        self.assertAlmostEqual(self.check_busy(second.write, b'lost'), 1,
                               delta=0.1)
        holder.write(b'one ')
        holder.close()
        second.write(b'two')
        self.assertEqual(self.lcd.rows()[0], 'one two')

    def test_open_fails_at_once_when_the_holder_has_taken_a_second(self):
        holder = self.open()
        time.sleep(0.8)
        self.open().close()
        time.sleep(0.3)
        self.assertLess(self.check_busy(self.open), 0.1)
        holder.close()
        self.assertEqual(self.lcd.show('free')[0], 'free')

    def test_o_nonblock_never_waits(self):
        flags = os.O_WRONLY | os.O_NONBLOCK
        holder = self.enterContext(open(os.open(DEV_LCD, flags), 'wb', 0))
        self.assertLess(self.check_busy(os.open, DEV_LCD, flags), 0.1)
        second = self.open()
        os.set_blocking(second.fileno(), False)
        self.assertLess(self.check_busy(second.write, b'lost'), 0.1)
        holder.write(b'mine')
        self.assertEqual(self.lcd.rows()[0], 'mine')

    def test_a_signal_ends_the_wait(self):
        holder, second = self.open(), self.open()
        signal.signal(signal.SIGALRM, interrupt)
        start = time.monotonic()
        signal.setitimer(signal.ITIMER_REAL, 0.1)
        self.assertRaises(Interrupted, second.write, b'lost')
        self.assertLess(time.monotonic() - start, 0.5)
        holder.close()
        self.assertEqual(self.lcd.show('next')[0], 'next')

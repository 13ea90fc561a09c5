# SPDX-License-Identifier: GPL-2.0
"""A daemon that opens /dev/lcd the moment that it appears."""

import os
import socket
import unittest
from concurrent.futures import ThreadPoolExecutor

from support.guest.character import DEV_LCD, CharacterBoard
from support.guest.system import rmmod, shell

# The debug kernel has no sockets, and so announces no devices.
KERNELS = '6.1', '6.12', 'newest'

BOARD = CharacterBoard()
NETLINK_KOBJECT_UEVENT = 15


def open_on_arrival(uevents):
    """Take the processor from the probe as soon as it announces /dev/lcd."""
    os.sched_setscheduler(0, os.SCHED_FIFO, os.sched_param(1))
    while b'DEVNAME=lcd\0' not in uevents.recv(4096):
        pass
    device = open(DEV_LCD, 'wb', 0)
    device.write(b'one\r\nt')
    return device


class Arrival(unittest.TestCase):
    def test_an_open_before_the_probe_is_over_is_like_any_other(self):
        rmmod('splc780d')
        with socket.socket(socket.AF_NETLINK, socket.SOCK_DGRAM,
                           NETLINK_KOBJECT_UEVENT) as uevents, \
                ThreadPoolExecutor() as pool:
            uevents.bind((0, 1))
            uevents.settimeout(60)
            daemon = pool.submit(open_on_arrival, uevents)
            with BOARD.running() as lcd, daemon.result() as device:
                device.write(b'wo')
                self.assertEqual(lcd.rows(), ['one', 'two'])
                self.assertRaises(AssertionError, shell, 'rmmod splc780d')
        shell('rmmod splc780d')

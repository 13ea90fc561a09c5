# SPDX-License-Identifier: GPL-2.0
"""The shipped overlays on QEMU's Pi Zero, through its GPIO, I2C and SPI."""

import unittest

from support.raspi import case, machine


class PiZero(case.PiTests, unittest.TestCase):
    MODEL = machine.ZERO
    ARCHITECTURE = 'armv6l'

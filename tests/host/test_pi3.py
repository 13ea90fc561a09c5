# SPDX-License-Identifier: GPL-2.0
"""The shipped overlays on QEMU's Pi 3, through its GPIO, I2C and SPI."""

import unittest

from support.raspi import case, machine


class Pi3(case.PiTests, unittest.TestCase):
    MODEL = machine.PI3
    ARCHITECTURE = 'aarch64'

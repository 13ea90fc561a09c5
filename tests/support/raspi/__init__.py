# SPDX-License-Identifier: GPL-2.0
"""QEMU's Raspberry Pi machines, and what their controllers put on the wires.

No simulated panel takes part: the kernel's BCM2835 drivers move the lines, and
QEMU's trace of their register writes is decoded on the host.
"""

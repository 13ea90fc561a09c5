# SPDX-License-Identifier: GPL-2.0
"""The guest's half of the rig: boards, devices and the kernel's log."""

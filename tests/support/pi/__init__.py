# SPDX-License-Identifier: GPL-2.0
"""What a Raspberry Pi does with overlays and packages, done on the host."""

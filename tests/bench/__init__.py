# SPDX-License-Identifier: GPL-2.0
"""make bench: our drivers beside the kernel's, in counted guest time."""

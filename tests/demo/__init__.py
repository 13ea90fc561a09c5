# SPDX-License-Identifier: GPL-2.0
"""make demo: both drivers on a simulated board."""

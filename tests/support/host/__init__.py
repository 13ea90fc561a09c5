# SPDX-License-Identifier: GPL-2.0
"""What the suites that run on the host share."""

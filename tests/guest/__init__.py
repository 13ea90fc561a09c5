# SPDX-License-Identifier: GPL-2.0
"""Suites that run in the guest."""

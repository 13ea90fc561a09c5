# SPDX-License-Identifier: GPL-2.0
"""All that suites import. They never import each other."""

# SPDX-License-Identifier: GPL-2.0
"""Our waveforms, played into simavr's model of an HD44780."""

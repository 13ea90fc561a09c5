# SPDX-License-Identifier: GPL-2.0
"""Runs in the guest. A timing violation by our drivers stops it."""

import json

from . import character, graphic

MARK = 'figures: '

if __name__ == '__main__':
    print(MARK + json.dumps([character.measure(), graphic.measure()]))

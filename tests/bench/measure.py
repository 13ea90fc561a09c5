# SPDX-License-Identifier: GPL-2.0
"""Runs in the guest: each argument is FAMILY/BOARD/EXPERIMENT.

A timing violation by our drivers fails the experiment.
"""

import json
import sys
import traceback

from support.guest.system import rmmod

from . import character, graphic, programs

FAMILIES = {'character': character, 'graphic': graphic, 'programs': programs}
MARK = 'figures: '


def experiment(family, name, function):
    try:
        with family.running(name):
            return getattr(family, function)(family.BOARDS[name].display())
    finally:
        # Only one of hd44780 and splc780d can have the charlcd core.
        rmmod('splc780d', 'splc501c', 'hd44780')


def main():
    for argument in sys.argv[1:]:
        family, name, function = argument.split('/')
        try:
            figures = experiment(FAMILIES[family], name, function)
        except Exception:
            figures = traceback.format_exc()
        print(MARK + json.dumps([argument, figures]), flush=True)


if __name__ == '__main__':
    main()

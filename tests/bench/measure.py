# SPDX-License-Identifier: GPL-2.0
"""Runs in the guest: each argument is FAMILY/BOARD/EXPERIMENT.

A board whose name starts with RELEASED gets the last release's driver. A
timing violation by our drivers fails the experiment.
"""

import json
import sys
import traceback

from support.guest.system import modprobe, rmmod, shell

from . import character, graphic

FAMILIES = {'character': character, 'graphic': graphic}
MARK = 'figures: '
RELEASED = 'released-'


def experiment(family, name, function):
    if name.startswith(RELEASED):
        modprobe(family.DRIVER)     # for the modules that it depends on
        rmmod(family.DRIVER)
        shell(f'insmod /released/{family.DRIVER}.ko')
    name = name.removeprefix(RELEASED)
    try:
        with family.running(name):
            return getattr(family, function)(family.BOARDS[name].display())
    finally:
        rmmod(family.DRIVER)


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

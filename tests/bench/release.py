# SPDX-License-Identifier: GPL-2.0
"""The drivers of the last release, from the repository's history."""

import shutil

from support.rig.system import ROOT, RigError, cached, need, run

COMMIT = '0813061'


def add_released_drivers(machine):
    """Put them in the guest's /released. Return False if history lacks it."""
    linux = machine.kernel

    def build(folder):
        run('git', '-C', ROOT, 'archive', '-o', folder / 'source.tar', COMMIT,
            'Kbuild', 'drivers')
        run('tar', '-xf', 'source.tar', cwd=folder)
        linux.make(f'M={folder}', 'modules')

    need('git')
    try:
        run('git', '-C', ROOT, 'cat-file', '-e', COMMIT)
    except RigError:
        return False
    folder = cached(f'released/{linux.name}', build,
                    f'{COMMIT} {linux.image.stat().st_mtime_ns}')
    (machine.root / 'released').mkdir()
    for module in folder.glob('*.ko'):
        shutil.copy(module, machine.root / 'released')
    return True

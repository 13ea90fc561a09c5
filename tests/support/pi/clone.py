# SPDX-License-Identifier: GPL-2.0
"""What a user gets from git clone."""

from support.rig.system import ROOT, need, run


def snapshot(scratch):
    """Return a clone of the checkout as it is now, committed or not."""
    need('git')
    origin = scratch / 'origin.git'
    run('git', 'init', '--bare', origin)
    git = ['git', '--git-dir', origin, '--work-tree', ROOT,
           '-c', 'user.name=test', '-c', 'user.email=test@localhost']
    run(*git, 'add', '--all', cwd=ROOT)
    run(*git, 'commit', '--no-gpg-sign', '--no-verify', '-m', 'Snapshot')
    run('git', 'clone', f'file://{origin}', scratch / 'clone')
    return scratch / 'clone'

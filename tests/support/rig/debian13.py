# SPDX-License-Identifier: GPL-2.0
"""A Debian 13 root on a Debian 12 host, for its compilers and its DKMS."""

import shlex
import tempfile

from . import debian
from .system import CACHE, DEBIAN_13, HOST, ROOT, SUDO, cached, need
from .system import progress, run


def root(name, packages, suite=DEBIAN_13):
    """Return a minimal root with some packages, owned by the caller."""
    def fill(folder):
        progress('making a Debian 13 root with ' + ' '.join(packages))
        need('mmdebstrap')
        bootstrap = shlex.join([
            *SUDO, 'mmdebstrap', '--quiet', '--variant=apt',
            '--include=' + ','.join(packages), '--skip=output/dev',
            '--dpkgopt=path-exclude=/usr/share/doc/*',
            '--dpkgopt=path-exclude=/usr/share/locale/*',
            '--setup-hook=cp /etc/apt/apt.conf.d/*[Pp]roxy* '
            '"$1/etc/apt/apt.conf.d" 2>/dev/null || true',
            DEBIAN_13, '-', *debian.sources(suite)])
        run('bash', '-o', 'pipefail', '-c',
            f'{bootstrap} | tar -x --no-same-owner', cwd=folder)
    return cached(f'roots/{name}', fill, repr(packages))


def enter(folder):
    """Return what goes before a command to run it in a root, as its owner.

    The checkout, the cache and temporary files are where they are outside.
    """
    need('bubblewrap')
    shared = [word for path in (tempfile.gettempdir(), ROOT, CACHE)
              for word in ('--bind', path, path)]
    return ['bwrap', '--bind', folder, '/', '--dev', '/dev', '--proc', '/proc',
            *shared, '--unshare-user', '--uid', 0, '--gid', 0,
            '--die-with-parent', '--']


def tools(architecture, triplet):
    """Return what goes before a build that needs Debian 13's tools."""
    if HOST == DEBIAN_13:
        return []
    native = debian.host_architecture() == architecture
    cross = [] if native else [f'gcc-{triplet}',
                               f'libc6-dev-{architecture}-cross']
    return enter(root(f'build-{architecture}', [
        'make', 'gcc', 'libc6-dev', 'libelf1t64', 'libdw1t64', 'perl',
        'pkgconf', 'device-tree-compiler', *cross]))

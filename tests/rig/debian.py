# SPDX-License-Identifier: GPL-2.0
"""Debian packages of any architecture, unpacked without being installed."""

import re
import shutil
import tempfile
from pathlib import Path

from .system import CACHE, RigError, locked, run

_updated = set()


def host_architecture():
    return run('dpkg', '--print-architecture').strip()


def _apt(architecture, program, *arguments, **options):
    """Run apt on the host's sources, with package lists of its own."""
    state = CACHE / 'apt' / architecture
    settings = {
        'Dir::State::lists': state / 'lists',
        'Dir::State::status': '/dev/null',
        'Dir::Cache': state,
        'APT::Architecture': architecture,
        'APT::Architectures': architecture,
        'APT::Sandbox::User': 'root',
        'Acquire::Languages': 'none',
        'Acquire::Retries': 3,
        'Debug::NoLocking': 'true',
    }
    flags = [f'-o{name}={value}' for name, value in settings.items()]
    with locked(state):
        if architecture not in _updated:
            for folder in 'lists', 'archives':
                (state / folder / 'partial').mkdir(parents=True, exist_ok=True)
            run('apt-get', *flags, 'update', check=False)
            _updated.add(architecture)
    return run(program, *flags, *arguments, **options)


def dependencies(architecture, package):
    """Return the names of the packages that one depends on directly."""
    found = re.findall(r'Depends: (\S+)',
                       _apt(architecture, 'apt-cache', 'depends', package,
                            check=False))
    if not found:
        raise RigError(f'apt knows no {package} for {architecture}; the rig '
                       'needs Debian 12 with its security updates')
    return found


def with_dependencies(architecture, packages):
    """Return all that installing the packages on an empty system brings."""
    return re.findall(r'^Inst (\S+)',
                      _apt(architecture, 'apt-get', '--simulate', 'install',
                           '--no-install-recommends', *packages), re.M)


def unpack(architecture, packages, destination):
    downloads = Path(tempfile.mkdtemp(dir=CACHE))
    try:
        _apt(architecture, 'apt-get', 'download', *packages, cwd=downloads)
        for package in downloads.glob('*.deb'):
            run('dpkg-deb', '-x', package, destination)
    finally:
        shutil.rmtree(downloads)

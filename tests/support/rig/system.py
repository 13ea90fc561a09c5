# SPDX-License-Identifier: GPL-2.0
"""The host machine: commands, packages and the cache."""

import contextlib
import fcntl
import functools
import os
import platform
import shutil
import subprocess
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parents[3]
BUILD = ROOT / 'build'
CACHE = Path(os.environ.get('SPLC_CACHE') or
             Path(os.environ.get('XDG_CACHE_HOME') or Path.home() / '.cache',
                  'splc-lcd'))
JOBS = len(os.sched_getaffinity(0))

# tests/run admits no other host.
DEBIAN_12, DEBIAN_13 = 'bookworm', 'trixie'
HOST = platform.freedesktop_os_release()['VERSION_CODENAME']
SUDO = ['sudo'] if os.geteuid() else []

# The rig's other processes count from the same moment.
_START = float(os.environ.setdefault('SPLC_STARTED', str(time.monotonic())))

# The make that started the rig must not steer the builds that the rig starts.
for _name in 'MAKEFLAGS', 'MFLAGS', 'MAKELEVEL', 'KDIR':
    os.environ.pop(_name, None)
# Debian's programs come first, behind ccache if that is installed.
os.environ['PATH'] = ('/usr/lib/ccache:/usr/bin:/usr/sbin:/bin:/sbin:' +
                      os.environ['PATH'])


class RigError(Exception):
    """The rig could not do its job, as opposed to a test that failed."""


def progress(message):
    seconds = int(time.monotonic() - _START)
    print(f'[{seconds // 60:2}:{seconds % 60:02}] {message}\n', end='')


def run(*command, check=True, **options):
    """Run a command, and return what it printed on both streams."""
    command = [str(word) for word in command]
    if 'input' not in options:
        options.setdefault('stdin', subprocess.DEVNULL)
    result = subprocess.run(command, stdout=subprocess.PIPE, text=True,
                            stderr=subprocess.STDOUT, errors='replace',
                            **options)
    if check and result.returncode:
        raise RigError(f'{" ".join(command)} exited with {result.returncode}:'
                       f'\n{result.stdout[-8000:]}')
    return result.stdout


@contextlib.contextmanager
def locked(path):
    """Keep other threads and rigs away from a path."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with open(f'{path}.lock', 'w') as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        yield


def cached(name, fill, key=''):
    """Return a cache folder, calling fill(folder) unless it is complete."""
    folder = CACHE / name
    stamp = folder / '.complete'
    with locked(folder):
        if not stamp.exists() or stamp.read_text() != key:
            shutil.rmtree(folder, ignore_errors=True)
            folder.mkdir()
            fill(folder)
            stamp.write_text(key)
    return folder


def _missing(packages):
    listing = run('dpkg-query', '-W', '-f', '${Package} ${db:Status-Status}\n',
                  *packages, check=False).splitlines()
    return [name for name in packages if f'{name} installed' not in listing]


@functools.cache
def _update_lists(*apt):
    # One unreachable third-party source is no reason to give up.
    run(*apt, 'update', check=False)


def need(*packages):
    """Install the Debian packages that the host lacks."""
    if not _missing(packages):
        return
    with locked(CACHE / 'install'):
        packages = _missing(packages)
        if not packages:
            return
        progress('installing ' + ' '.join(packages))
        apt = [*SUDO, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-y',
               # Automatic upgrades may be running on a fresh machine.
               '-oDPkg::Lock::Timeout=600']
        _update_lists(*apt)
        run(*apt, 'install', '--no-install-recommends', *packages)


def product_packages():
    """Return the Debian packages that make depends installs."""
    return run(ROOT / 'packaging/install-depends', '--list').split()


def mirror(destination, *paths):
    """Copy parts of the checkout, keeping times so that make can skip."""
    need('rsync')
    destination.mkdir(parents=True, exist_ok=True)
    products = ['*.o', '*.ko', '*.mod', '*.mod.c', '.*.cmd', 'modules.order',
                'Module.symvers', '__pycache__']
    run('rsync', '-rtpR', '--delete', *(f'--exclude={p}' for p in products),
        *paths, destination, cwd=ROOT)
    return destination

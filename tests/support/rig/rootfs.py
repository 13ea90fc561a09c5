# SPDX-License-Identifier: GPL-2.0
"""The guest's programs, taken from Debian's arm64 packages."""

import os
import re
import shutil
import subprocess
import sys

from . import debian
from .kernels import compiler
from .system import DEBIAN_12, HOST, RigError, cached, need, progress, run

LIBRARIES = 'usr/lib/aarch64-linux-gnu'
# That of Debian 12, whose programs the guest has on every host
PYTHON = 'python3.11'
# The C library loads these by itself, so no program names them.
CONVERTERS = ['gconv-modules', 'UTF-16.so', 'UTF-32.so', 'CP1252.so']

# Much of the standard library's size, and slow to unpack under emulation
UNUSED = ['asyncio', 'distutils', 'email', 'lib2to3', 'pydoc_data', 'test',
          'xml', 'lib-dynload/_codecs_*', 'lib-dynload/_curses*',
          'lib-dynload/_dbm*', 'lib-dynload/_hashlib*', 'lib-dynload/_sqlite*',
          'lib-dynload/_ssl*', 'lib-dynload/_test*', 'lib-dynload/nis*',
          'sitecustomize.py']


def archive(folder, output):
    """Append a folder to an initramfs, without its times and inode numbers."""
    need('cpio')
    paths = sorted(folder.rglob('*'))
    for path in paths:
        os.utime(path, (0, 0), follow_symlinks=False)
    names = '\0'.join(str(path.relative_to(folder)) for path in paths)
    subprocess.run(['cpio', '--quiet', '--reproducible', '-0o', '-Hnewc',
                    '-R0:0'], cwd=folder, input=names.encode(), stdout=output,
                   check=True)


def _guests_python():
    """Return a command for the host that writes the guest's byte code."""
    if HOST == DEBIAN_12:
        return [sys.executable]
    unpacked = unpacked_packages([PYTHON], DEBIAN_12,
                                 debian.host_architecture())
    return [unpacked / 'usr/bin' / PYTHON, '-I', '-B']


def compile_python(folder, *options):
    run(*_guests_python(), '-m', 'compileall', '-q', '-s', folder, *options,
        '--invalidation-mode=unchecked-hash', folder)


def copy_libraries(programs, unpacked, root):
    """Copy the shared libraries that the programs load, and no others."""
    available = {path.name: path for top in ('usr/lib', 'lib')
                 for path in (unpacked / top).rglob('*.so*') if path.exists()}
    (root / LIBRARIES).mkdir(parents=True, exist_ok=True)
    readelf = compiler('arm64') + 'readelf'
    while programs:
        names = set(re.findall(r'NEEDED.*\[(.*)\]',
                               run(readelf, '-d', *programs, check=False)))
        programs = [root / LIBRARIES / name for name in names
                    if not (root / LIBRARIES / name).exists()]
        for library in programs:
            if library.name not in available:
                raise RigError(f'no guest package holds {library.name}')
            shutil.copy(available[library.name], library)


def unpacked_packages(packages, release=DEBIAN_12, architecture='arm64'):
    """Return a tree of packages with all that they depend on."""
    def fill(folder):
        progress('fetching for the guest: ' + ' '.join(packages))
        archive = debian.Archive(release, architecture)
        archive.unpack(archive.with_dependencies(packages), folder)
        # Debian 13's packages count on this link, and none of these has it.
        if not (folder / 'lib').exists():
            (folder / 'lib').symlink_to('usr/lib')
    return cached(f'packages/{release}-{architecture}/' + '+'.join(packages),
                  fill)


def copy_c_library(release, root):
    """Give a guest a release's C library, which older programs also run on."""
    libraries = unpacked_packages(['libc6'], release)
    (root / LIBRARIES / 'gconv').mkdir(parents=True, exist_ok=True)
    for library in libraries.glob('**/aarch64-linux-gnu/*.so.*'):
        shutil.copy(library, root / LIBRARIES)
    for name in CONVERTERS:
        shutil.copy(libraries / LIBRARIES / 'gconv' / name,
                    root / LIBRARIES / 'gconv')


def _image(name, populate, key):
    def fill(folder):
        populate(folder / 'root')
        with open(folder / 'image.cpio', 'wb') as output:
            archive(folder / 'root', output)
        shutil.rmtree(folder / 'root')
    return cached(f'images/{name}', fill, key) / 'image.cpio'


def programs_image(packages, programs):
    """Return an initramfs with some programs of some packages."""
    def populate(root):
        unpacked = unpacked_packages(packages)
        (root / 'usr/bin').mkdir(parents=True)
        copy_libraries([shutil.copy(unpacked / program, root / 'usr/bin')
                        for program in programs], unpacked, root)
    return _image('+'.join(packages), populate, repr(programs))


def base_image():
    """Return an initramfs with BusyBox and Python."""
    def populate(root):
        unpacked = unpacked_packages(['busybox-static', PYTHON])
        for folder in 'bin', 'lib', 'usr/bin', 'dev', 'proc', 'sys', 'tmp':
            (root / folder).mkdir(parents=True)
        shutil.copy(next(unpacked.rglob('bin/busybox')), root / 'bin')
        (root / 'bin/sh').symlink_to('busybox')
        shutil.copy(unpacked / 'usr/bin' / PYTHON, root / 'usr/bin/python3')
        library = root / 'usr/lib' / PYTHON
        shutil.copytree(unpacked / 'usr/lib' / PYTHON, library, symlinks=True)
        run('rm', '-r', *(path for pattern in UNUSED
                          for path in library.glob(pattern)))
        compile_python(library, '-b')
        for source in library.rglob('*.py'):
            source.unlink()
        copy_libraries([root / 'usr/bin/python3', *library.rglob('*.so')],
                       unpacked, root)
        # The C library loads this one by itself when a thread exits.
        shutil.copy(next(unpacked.rglob('libgcc_s.so.1')), root / LIBRARIES)
        loader = 'ld-linux-aarch64.so.1'
        (root / 'lib' / loader).symlink_to(f'/{LIBRARIES}/{loader}')
    return _image('base', populate, repr(UNUSED))

# SPDX-License-Identifier: GPL-2.0
"""What every kernel has: a compiler, a source tree, and our modules."""

import functools
import re
import shutil

from .. import debian, debian13
from ..system import (BUILD, DEBIAN_12, JOBS, cached, locked, mirror, need,
                      progress, run)

# Debian's architecture: the kernel's, and the compiler's prefix
TOOLCHAINS = {
    'arm64': ('arm64', 'aarch64-linux-gnu'),
    'armel': ('arm', 'arm-linux-gnueabi'),
    'armhf': ('arm', 'arm-linux-gnueabihf'),
    'amd64': ('x86', 'x86_64-linux-gnu'),
}

KERNEL_BUILD_TOOLS = 'gcc', 'libc6-dev', 'bc', 'flex', 'bison', 'perl'


def compiler(architecture):
    """Install a C compiler for an architecture, and return its prefix."""
    triplet = TOOLCHAINS[architecture][1]
    if architecture == debian.host_architecture():
        need('make', 'gcc', 'libc6-dev')
    else:
        need('make', 'gcc-' + triplet.replace('_', '-'),
             f'libc6-dev-{architecture}-cross')
    return triplet + '-'


def complaints(output):
    """Return the lines of a build's output that are warnings or errors."""
    return [line for line in output.splitlines()
            if re.search('warning|error', line, re.I) and
            not re.search('(the compiler|pahole version) differs', line)]


def unpack_source(archive, package, folder, parts=()):
    """Unpack a package such as linux-source-6.12, or only some folders."""
    progress(f'fetching {package}')
    need('xz-utils')
    archive.unpack([package], folder / '.package')
    tarball, = folder.glob('.package/usr/src/linux-source-*.tar.xz')
    top = tarball.name.removesuffix('.tar.xz')
    # The registers of AMD's GPUs are over a quarter of the tree.
    run('tar', '-C', folder, '--strip-components=1', '-I', 'xz -T0',
        f'--exclude={top}/drivers/gpu/drm/amd/include', '-xf',
        tarball, *(f'{top}/{part}' for part in parts))
    shutil.rmtree(folder / '.package')


def debian_source(series):
    """Return Debian 12's source tree of a series, such as 6.12."""
    return cached(f'source/{series}', functools.partial(
        unpack_source, debian.Archive(DEBIAN_12, 'arm64'),
        f'linux-source-{series}'))


class Kernel:
    """What modules are built against.

    build is the folder for make -C, source the tree it came from, image what
    QEMU boots, and stock_modules() the kernel's own modules that tests load.
    """

    architecture = 'arm64'
    # The Debian whose compiler and libraries go with it
    debian_release = DEBIAN_12

    def tools(self):
        if self.debian_release == DEBIAN_12:
            return []
        return debian13.tools(self.architecture,
                              TOOLCHAINS[self.architecture][1])

    def further_modules(self, names):
        """Return the files of more of the kernel's own modules.

        A kernel that is built here has only those that its options name.
        """
        return []

    def variables(self):
        return [f'ARCH={TOOLCHAINS[self.architecture][0]}',
                f'CROSS_COMPILE={compiler(self.architecture)}',
                # Nothing reads debug information, which is slow to make.
                'CONFIG_DEBUG_INFO=', 'CONFIG_DEBUG_INFO_BTF_MODULES=']

    def make(self, *arguments, **options):
        return run(*self.tools(), 'make', '-s', f'-j{JOBS}', '-C', self.build,
                   *self.variables(), *arguments, **options)

    @property
    def release(self):
        header = self.build / 'include/generated/utsrelease.h'
        return header.read_text().split('"')[1]

    def build_modules(self, folder, destination, *variables):
        """Build a folder of the checkout, and return the warnings.

        The drivers, whose folder is '', are built with W=1.
        """
        tree = BUILD / 'modules' / self.name / (folder.replace('/', '-') or
                                                'drivers')
        with locked(tree):
            mirror(tree, 'Kbuild', 'drivers',
                   *({folder, 'tests/sim'} if folder else []))
            warnings = complaints(self.make(
                f'M={tree / folder}', *['W=1'] * (not folder), *variables,
                'modules'))
            for module in (tree / folder).glob('*.ko'):
                shutil.copy(module, destination)
            # An object that is kept would not repeat its warning next time.
            if warnings and not folder:
                shutil.rmtree(tree)
        return warnings

    def install_modules(self, root, folders):
        """Build the given folders of the checkout, into a guest's root."""
        destination = root / 'lib/modules' / self.release
        destination.mkdir(parents=True, exist_ok=True)
        for module in self.stock_modules():
            shutil.copy(module, destination)
        for folder in folders:
            self.build_modules(folder, destination)
        return destination

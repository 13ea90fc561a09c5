# SPDX-License-Identifier: GPL-2.0
"""The kernels that the modules are built for and booted in."""

import hashlib
import os
import re
import shutil
from pathlib import Path

from . import debian
from .system import (BUILD, CACHE, JOBS, ROOT, RigError, cached, locked,
                     mirror, need, progress, run)

# Debian's architecture: the kernel's, and the compiler's prefix
TOOLCHAINS = {
    'arm64': ('arm64', 'aarch64-linux-gnu'),
    'armhf': ('arm', 'arm-linux-gnueabihf'),
    'amd64': ('x86', 'x86_64-linux-gnu'),
}

# Debian's kernel flavour: its architecture
FLAVOURS = {'arm64': 'arm64', 'arm64-16k': 'arm64', 'armmp': 'armhf',
            'amd64': 'amd64'}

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


def debian_source(series):
    """Return Debian's source tree of Linux 6.1 or 6.12."""
    def fill(folder):
        progress(f'fetching the source of Linux {series}')
        need('xz-utils')
        package = folder / '.package'
        debian.unpack('arm64', [f'linux-source-{series}'], package)
        run('tar', '-C', folder, '--strip-components=1', '-I', 'xz -T0', '-xf',
            package / f'usr/src/linux-source-{series}.tar.xz')
        shutil.rmtree(package)
    return cached(f'source/{series}', fill)


class Kernel:
    """What modules are built against.

    build is the folder for make -C, source the tree it came from, image what
    QEMU boots, and stock_modules() the kernel's own modules that tests load.
    """

    architecture = 'arm64'

    def variables(self):
        return [f'ARCH={TOOLCHAINS[self.architecture][0]}',
                f'CROSS_COMPILE={compiler(self.architecture)}',
                'CONFIG_DEBUG_INFO_BTF_MODULES=']

    def make(self, *arguments, **options):
        return run('make', '-s', f'-j{JOBS}', '-C', self.build,
                   *self.variables(), *arguments, **options)

    @property
    def release(self):
        header = self.build / 'include/generated/utsrelease.h'
        return header.read_text().split('"')[1]

    def _build_modules(self, folder, destination):
        tree = BUILD / 'modules' / self.name / (folder.replace('/', '-') or
                                                'drivers')
        with locked(tree):
            mirror(tree, 'Kbuild', 'drivers',
                   *({folder, 'tests/sim'} if folder else []))
            self.make(f'M={tree / folder}', f'KERNEL_SOURCE={self.source}',
                      'modules')
            for module in (tree / folder).glob('*.ko'):
                shutil.copy(module, destination)

    def install_modules(self, root, folders):
        """Build the given folders of the checkout, into a guest's root."""
        destination = root / 'lib/modules' / self.release
        destination.mkdir(parents=True, exist_ok=True)
        for module in self.stock_modules():
            shutil.copy(module, destination)
        for folder in folders:
            self._build_modules(folder, destination)
        return destination


class DebianKernel(Kernel):
    """A packaged kernel, with the charlcd core added as Pi OS ships it."""

    PACKAGED = 'spi-gpio', 'spi-bitbang', 'fixed', 'pwm_bl'
    UNPACKAGED = ('drivers/auxdisplay/hd44780.c',
                  'drivers/auxdisplay/hd44780_common.c',
                  'drivers/gpio/gpio-pcf857x.c', 'drivers/video/fbdev/vfb.c')

    def __init__(self, series, flavour='arm64'):
        self.name = f'{series}-{flavour}'
        self.architecture = FLAVOURS[flavour]
        self.source = debian_source(series)
        self._meta = flavour if series == '6.1' else self.name
        self._folder = CACHE / 'kernels' / self.name
        self.build = self._folder / 'build'
        cached(f'kernels/{self.name}', self._fetch_headers)

    def _fetch_headers(self, folder):
        progress(f"fetching the headers of Debian's Linux {self.name}")
        need('libelf1', 'libssl3')
        headers, = debian.dependencies(self.architecture,
                                       f'linux-headers-{self._meta}')
        wanted = debian.dependencies(self.architecture, headers)
        common = next(name for name in wanted if name.endswith('-common'))
        kbuild = next(name for name in wanted if 'kbuild' in name)
        debian.unpack(self.architecture, [headers, common], folder)
        debian.unpack(debian.host_architecture(), [kbuild], folder)
        self.build.symlink_to(f'usr/src/{headers}')
        (self.build / 'Makefile').write_text(
            f'include {folder}/usr/src/{common}/Makefile\n')
        # It would replace the compiler with that of Debian's build machine.
        (self.build / '.kernelvariables').write_text(
            f'override KERNELRELEASE = {self.release}\n')
        (self.build / 'vmlinux').unlink(missing_ok=True)
        if self.architecture == 'armhf':
            self._replace_modpost(folder / 'modpost')
        if 'CONFIG_CHARLCD=' not in (self.build / '.config').read_text():
            self._add_charlcd(folder / 'charlcd')

    def _replace_modpost(self, folder):
        """That of a 64-bit host misjudges the size of 32-bit device tables."""
        need(*KERNEL_BUILD_TOOLS)
        for target in 'tinyconfig', 'prepare0':
            run('make', '-s', f'-j{JOBS}', '-C', self.source, f'O={folder}',
                *self.variables(), target)
        shutil.copy(folder / 'scripts/mod/modpost', self.build / 'scripts/mod')
        shutil.rmtree(folder)

    def _build_from_source(self, folder, paths):
        objects = ' '.join(Path(path).stem + '.o' for path in paths)
        folder.mkdir(exist_ok=True)
        for path in paths:
            shutil.copy(self.source / path, folder)
        (folder / 'Kbuild').write_text(
            f'obj-m := {objects}\n'
            f'ccflags-y := -I{self.source}/drivers/auxdisplay '
            '-DCONFIG_CHARLCD_BL_FLASH\n')
        self.make(f'M={folder}', 'modules')

    def _add_charlcd(self, folder):
        self._build_from_source(folder, ['drivers/auxdisplay/charlcd.c'])
        for name, addition in (
                ('Module.symvers', (folder / 'Module.symvers').read_text()),
                ('.config', 'CONFIG_CHARLCD=m\n'),
                ('include/config/auto.conf', 'CONFIG_CHARLCD=m\n')):
            with open(self.build / name, 'a') as file:
                file.write(addition)

    def _fetch_image(self, folder):
        progress(f"fetching the image of Debian's Linux {self.name}")
        package = folder / 'package'
        debian.unpack('arm64', [f'linux-image-{self.release}'], package)
        (package / f'boot/vmlinuz-{self.release}').rename(folder / 'Image')
        for name in self.PACKAGED:
            module = next(package.rglob(f'{name}.ko*'))
            module = module.rename(folder / module.name)
            if module.suffix == '.xz':
                run('xz', '-d', module)
        shutil.rmtree(package)
        self._build_from_source(folder, self.UNPACKAGED)

    def _runtime(self):
        return cached(f'kernels/{self.name}/runtime', self._fetch_image)

    @property
    def image(self):
        return self._runtime() / 'Image'

    def stock_modules(self):
        return [*self._runtime().glob('*.ko'),
                self._folder / 'charlcd/charlcd.ko']


class OwnKernel(Kernel):
    """Built here, from Debian's 6.12 or the tree that KERNEL_SOURCE names."""

    ESSENTIAL = {'debug': ('KASAN', 'PROVE_LOCKING', 'DEBUG_KMEMLEAK'),
                 'bench': ('FB_TFT_UC1701',)}

    def __init__(self, purpose):
        self.name = self._purpose = purpose
        self._fragments = [ROOT / f'tests/rig/config/{name}.config'
                           for name in ('base', purpose)]
        chosen = os.environ.get('KERNEL_SOURCE')
        if chosen:
            self.source = Path(chosen).resolve()
            if not (self.source / 'init/Kconfig').exists():
                raise RigError(f'KERNEL_SOURCE={chosen} is no kernel tree')
            self.name += '-' + hashlib.sha1(bytes(self.source)).hexdigest()[:8]
        else:
            self.source = debian_source('6.12')
        self.build = CACHE / 'kernels' / self.name
        self.image = self.build / 'arch/arm64/boot/Image'
        cached(f'kernels/{self.name}', self._build, self._identity())

    def _identity(self):
        lines = (self.source / 'Makefile').read_text().splitlines()[:5]
        for fragment in self._fragments:
            lines += re.findall(r'^(?:# )?CONFIG_.*', fragment.read_text(),
                                re.M)
        return '\n'.join(lines)

    def _build(self, folder):
        progress(f'building the {self._purpose} kernel; this happens once, '
                 'and takes about ten minutes on two cores')
        need(*KERNEL_BUILD_TOOLS)
        make = ['make', '-s', f'-j{JOBS}', '-C', self.source, f'O={folder}',
                *self.variables()]
        run(*make, 'tinyconfig')
        run(self.source / 'scripts/kconfig/merge_config.sh', '-m', '.config',
            *self._fragments, cwd=folder)
        run(*make, 'olddefconfig')
        config = (folder / '.config').read_text()
        for option in self.ESSENTIAL[self._purpose]:
            if f'\nCONFIG_{option}=' not in config:
                raise RigError(f'{self.source} does not take CONFIG_{option}')
        for target in 'mm/', 'kernel/', 'fs/', 'drivers/', 'Image', 'modules':
            progress(f'  building {target}')
            run(*make, target)

    def stock_modules(self):
        order = (self.build / 'modules.order').read_text().split()
        return [self.build / 'modules.builtin',
                *((self.build / name).with_suffix('.ko') for name in order)]


def kernel(name):
    """Return 'debug', 'bench', or Debian's '6.1' or '6.12-armmp' and such."""
    if name in OwnKernel.ESSENTIAL:
        return OwnKernel(name)
    return DebianKernel(*name.split('-', 1))

# SPDX-License-Identifier: GPL-2.0
"""Debian's kernels, put together from their packages."""

import functools
import hashlib
import re
import shutil
import struct
import subprocess
from pathlib import Path

from .. import debian
from ..system import (CACHE, DEBIAN_12, DEBIAN_13, HOST, JOBS, RigError,
                      cached, need, progress, run)
from .base import KERNEL_BUILD_TOOLS, Kernel, debian_source, unpack_source

# Debian's kernel flavour: its architecture
FLAVOURS = {'arm64': 'arm64', 'arm64-16k': 'arm64', 'armmp': 'armhf',
            'amd64': 'amd64', 'rpi': 'armel'}
BOOTED_FLAVOURS = 'arm64', 'rpi'


def _numbers(text):
    return [int(number) for number in re.findall(r'\d+', text)]


@functools.cache
def _releases(suite, series, flavour):
    """Return the names of a suite's kernels in a series, the last one first.

    Debian's metapackages lag behind until a kernel is signed, and may then
    name headers that are gone.
    """
    archive = debian.Archive(suite, FLAVOURS[flavour])
    pattern = rf'linux-headers-(\d[\d.]+(?:-\d+|\+deb\d+)-{flavour})'
    releases = [match[1] for name in archive.names(f'linux-headers-{series}')
                if (match := re.fullmatch(pattern, name))]
    if not releases:
        raise RigError(f'{suite} has no headers of Linux {series} {flavour}')
    return sorted(releases, key=_numbers, reverse=True)


def newest_release(suite, series, flavour):
    """Return the name of a suite's last kernel. The series may be ''."""
    return _releases(suite, series, flavour)[0]


def _bootable(image):
    """Take a kernel out of its EFI decompressor, which QEMU may not know."""
    if image[4:8] != b'zimg':
        return image
    start, size, method = struct.unpack_from('<II8x32s', image, 8)
    program = method.rstrip(b'\0').decode().rstrip('0123456789')
    need(program)
    return subprocess.run([program, '-dc'], input=image[start:start + size],
                          stdout=subprocess.PIPE, check=True).stdout


def _module_name(path):
    return Path(path).name.split('.')[0].replace('-', '_')


def _dependencies(module):
    listed = re.search(rb'\0depends=([^\0]*)', module.read_bytes())[1]
    return listed.decode().split(',')


class DebianKernel(Kernel):
    """A packaged kernel, with the charlcd core added as Pi OS ships it.

    The series 'newest' is the last kernel in Debian 13's backports. With
    shipped, the kernel stays as Debian made it. The flavour 'rpi' is Debian
    13's for the ARMv6 of the Pi 1 and Zero.
    """

    # Each is loaded with what it depends on, unless it is built in.
    PACKAGED = ('spi-gpio', 'fixed', 'pwm_bl', 'gpio_backlight', 'leds-gpio',
                'regmap-i2c', 'veth')
    SOURCE_PARTS = ('drivers/auxdisplay', 'drivers/gpio', 'drivers/leds',
                    'drivers/pinctrl', 'drivers/video')
    CHARLCD_USERS = 'auxdisplay/hd44780.c', 'auxdisplay/hd44780_common.c'
    UNPACKAGED = ('gpio/gpio-pcf857x.c', 'video/fbdev/vfb.c',
                  'pinctrl/pinctrl-mcp23s08.c',
                  'pinctrl/pinctrl-mcp23s08_i2c.c')

    def __init__(self, series, flavour='arm64', shipped=False):
        self.architecture = FLAVOURS[flavour]
        self._suite, self._prefix = DEBIAN_12, series + '.'
        self._flavour, self._shipped = flavour, shipped
        version = series
        if flavour == 'rpi':
            self._suite = self.debian_release = DEBIAN_13
        if series == 'newest':
            self._suite, self.debian_release = debian.BACKPORTS, DEBIAN_13
            version = newest_release(self._suite, '', flavour).split('+')[0]
            self._prefix = version
            series = '.'.join(version.split('.')[:2])
        self.name = f'linux-{version}-{flavour}' + '-shipped' * shipped
        self._series = series
        self._archive = debian.Archive(self._suite, self.architecture)
        self._folder = CACHE / 'kernels' / self.name
        self.build = self._folder / 'build'
        cached(f'kernels/{self.name}', self._fetch)

    @property
    def source(self):
        """A tree that holds at least SOURCE_PARTS, of exactly this kernel."""
        if (self._suite, self._series) == (DEBIAN_12, '6.12'):
            return debian_source('6.12')    # which other suites need anyway

        def fill(folder):
            version = self._archive.version(f'linux-headers-{self.release}')
            unpack_source(self._archive,
                          f'linux-source-{self._series}={version}', folder,
                          self.SOURCE_PARTS)
        return cached(f'kernels/{self.name}/source', fill)

    def _fetch(self, folder):
        """Take the last release whose packages the mirror really has."""
        *later, oldest = _releases(self._suite, self._prefix, self._flavour)
        for release in later:
            try:
                return self._fetch_release(release, folder)
            except debian.DownloadError as error:
                progress(f'{error}\ntrying an earlier release')
                shutil.rmtree(folder)
                folder.mkdir()
        return self._fetch_release(oldest, folder)

    def _fetch_release(self, release, folder):
        self._fetch_headers(release, folder)
        if self._flavour in BOOTED_FLAVOURS:
            self._image_package()
        if self.architecture in ('armel', 'armhf'):
            self._replace_modpost(folder / 'modpost')
        if not self._shipped:
            self._add_charlcd(folder / 'charlcd')

    def _fetch_headers(self, release, folder):
        progress(f"fetching the headers of Debian's Linux {release}")
        need('libelf1' if HOST == DEBIAN_12 else 'libelf1t64')
        headers = f'linux-headers-{release}'
        wanted = self._archive.dependencies(headers)
        common = next(name for name in wanted if name.endswith('-common'))
        kbuild = next(name for name in wanted if 'kbuild' in name)
        self._archive.unpack([headers, common, *(
            name for name in wanted if name == f'linux-base-{release}')],
            folder)
        debian.Archive(self._suite, debian.host_architecture()).unpack(
            [kbuild], folder)
        self.build.symlink_to(f'usr/src/{headers}')
        (self.build / 'Makefile').write_text(
            f'KBUILD_OUTPUT = {self.build.resolve()}\n' *
            (self._suite != DEBIAN_12) +
            f'include {folder}/usr/src/{common}/Makefile\n')
        # It would replace the compiler with that of Debian's build machine.
        (self.build / '.kernelvariables').write_text(
            f'override KERNELRELEASE = {self.release}\n')
        (self.build / 'vmlinux').unlink(missing_ok=True)

    def _replace_modpost(self, folder):
        """That of a 64-bit host misjudges the size of 32-bit device tables."""
        need(*KERNEL_BUILD_TOOLS)
        for target in 'tinyconfig', 'prepare0':
            run('make', '-s', f'-j{JOBS}', '-C', debian_source(self._series),
                f'O={folder}', *self.variables(), target)
        shutil.copy(folder / 'scripts/mod/modpost', self.build / 'scripts/mod')
        shutil.rmtree(folder)

    def _build_from_source(self, folder, paths):
        objects = ' '.join(Path(path).stem + '.o' for path in paths)
        drivers = self.source / 'drivers'
        folder.mkdir(exist_ok=True)
        for path in paths:
            shutil.copy(drivers / path, folder)
        includes = ' '.join(f'-I{(drivers / path).parent}' for path in paths)
        (folder / 'Kbuild').write_text(
            f'obj-m := {objects}\n'
            f'ccflags-y := {includes} -DCONFIG_CHARLCD_BL_FLASH\n')
        self.make(f'M={folder}', 'modules')

    def _add_charlcd(self, folder):
        if 'CONFIG_CHARLCD=' in (self.build / '.config').read_text():
            return
        self._build_from_source(folder, ['auxdisplay/charlcd.c'])
        for name, addition in (
                ('Module.symvers', (folder / 'Module.symvers').read_text()),
                ('.config', 'CONFIG_CHARLCD=m\n'),
                ('include/config/auto.conf', 'CONFIG_CHARLCD=m\n'),
                ('include/generated/autoconf.h',
                 '#define CONFIG_CHARLCD_MODULE 1\n')):
            with open(self.build / name, 'a') as file:
                file.write(addition)

    def _image_packages(self):
        names = self._archive.names('linux-')
        for choice in (['linux-binary-unsigned-{}', 'linux-modules-{}'],
                       ['linux-image-{}-unsigned'], ['linux-image-{}']):
            packages = [name.format(self.release) for name in choice]
            if set(packages) <= set(names):
                return packages
        raise RigError(f'Linux {self.release} has left the archive; '
                       f'delete {self._folder}')

    def _image_package(self):
        def fill(folder):
            progress(f"fetching the image of Debian's Linux {self.release}")
            self._archive.unpack(self._image_packages(), folder)
        return cached(f'kernels/{self.name}/package', fill)

    def _collect_modules(self, names, folder):
        """Take modules from the package, with those that they depend on.

        A name may be a path below drivers/, such as gpio/gpio-pcf857x.c. That
        is compiled if the package lacks the module.
        """
        need('xz-utils')
        packaged = {_module_name(path): path
                    for path in self._image_package().rglob('*.ko*')}
        unpackaged = [name for name in names if name.endswith('.c') and
                      _module_name(name) not in packaged]
        if unpackaged:
            self._build_from_source(folder, unpackaged)
        wanted = [*names, *(name for module in folder.glob('*.ko')
                            for name in _dependencies(module))]
        while wanted:
            # One that is not there is built in, or has been taken.
            if module := packaged.pop(_module_name(wanted.pop()), None):
                module = Path(shutil.copy(module, folder))
                if module.suffix == '.xz':
                    run('xz', '-d', module)
                    module = module.with_suffix('')
                wanted += _dependencies(module)

    def _fetch_image(self, folder):
        package = self._image_package()
        image = next(path for path in package.rglob('vmlinuz*')
                     if not path.is_symlink())
        (folder / 'Image').write_bytes(_bootable(image.read_bytes()))
        shutil.copy(next(self._folder.glob('**/modules/*/modules.builtin')),
                    folder)
        self._collect_modules(self.PACKAGED + self.UNPACKAGED +
                              self.CHARLCD_USERS * (not self._shipped), folder)

    def further_modules(self, names):
        key = hashlib.sha1(' '.join(names).encode()).hexdigest()[:8]
        return list(cached(f'kernels/{self.name}/modules-{key}',
                           functools.partial(self._collect_modules, names)
                           ).glob('*.ko'))

    def _runtime(self):
        return cached(f'kernels/{self.name}/runtime', self._fetch_image)

    @property
    def image(self):
        return self._runtime() / 'Image'

    def stock_modules(self):
        return [*self._runtime().glob('*.ko'),
                self._runtime() / 'modules.builtin',
                *self._folder.glob('charlcd/charlcd.ko')]

# SPDX-License-Identifier: GPL-2.0
"""Builds of lcdctl for the host, sanitized or plain, and for guests."""

import functools
import os
import shutil
from pathlib import Path

from . import debian, rootfs
from .kernels import compiler
from .system import BUILD, JOBS, ROOT, locked, need, product_packages, run

LIBRARIES = [name for name in product_packages() if name.endswith('-dev')]
FONTS = ['fonts-dejavu-core', 'xfonts-base']
LINKED = ['-lfdt', '-lfontconfig', '-lfreetype', '-lgif', '-ljpeg', '-lm',
          '-lpng', '-lraqm', '-lunistring', '-lz', '-I/usr/include/freetype2']
FONT = 'usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf'
PIXEL_FONTS = Path('/usr/share/fonts/X11/misc')
PIXEL_SIZES = '4x6', '5x7', '6x10', '6x13', '7x13', '8x13B', '9x15B', '10x20'
FONTS_CONF = ('<fontconfig><dir>/usr/share/fonts/truetype</dir>'
              '<cachedir>/tmp/fonts</cachedir></fontconfig>')
SANITIZED = ['-O1', '-g', '-Werror', '-fsanitize=address,undefined',
             '-fno-sanitize-recover=all']


def make(name, *arguments, tools=(), **options):
    """Run the tool's Makefile, and return the folder that it built in."""
    need('pkgconf', 'device-tree-compiler', *FONTS, *LIBRARIES)
    folder = BUILD / 'lcdctl' / name
    with locked(folder):
        run(*tools, 'make', f'-j{JOBS}', '-C', ROOT / 'tools', f'O={folder}',
            *arguments, **options)
    return folder


def host_compiler():
    return compiler(debian.host_architecture()) + 'gcc'


@functools.cache
def for_host():
    return make('host', f'CC={host_compiler()}',
                'CFLAGS=' + ' '.join(SANITIZED)) / 'lcdctl'


@functools.cache
def plain():
    """For measuring memory, where the sanitizers' would hide the program's."""
    return make('plain', f'CC={host_compiler()}') / 'lcdctl'


def _for_guest(machine, sysroot):
    search = [sysroot / top / 'aarch64-linux-gnu'
              for top in ('lib', 'usr/lib')]
    return make(
        f'arm64-{machine.debian_release}',
        f'CC={compiler("arm64")}gcc --sysroot={sysroot}', 'CFLAGS=-O2 -Werror',
        'LDFLAGS=' + ' '.join(f'-Wl,-rpath-link,{path}' for path in search),
        tools=machine.kernel.tools(),
        env={**os.environ, 'PKG_CONFIG_SYSROOT_DIR': str(sysroot),
             'PKG_CONFIG_LIBDIR': f'{search[1]}/pkgconfig:'
                                  f'{sysroot}/usr/share/pkgconfig'}) / 'lcdctl'


def stage(machine):
    """Put lcdctl, and what it loads, in a guest.

    The libraries go with the compiler. So on a Debian 12 host the newest
    kernel has libgpiod 2, and the others libgpiod 1.
    """
    sysroot = rootfs.unpacked_packages(LIBRARIES, machine.debian_release)
    program = shutil.copy(_for_guest(machine, sysroot),
                          machine.root / 'usr/bin')
    rootfs.copy_libraries([program], sysroot, machine.root)
    for path in FONT, 'etc/fonts/fonts.conf':
        (machine.root / path).parent.mkdir(parents=True, exist_ok=True)
    shutil.copy(sysroot / FONT, machine.root / FONT)
    (machine.root / 'etc/fonts/fonts.conf').write_text(FONTS_CONF)
    folder = machine.root / PIXEL_FONTS.relative_to('/')
    folder.mkdir(parents=True, exist_ok=True)
    for size in PIXEL_SIZES:
        for edition in '', '-ISO8859-1':
            shutil.copy(PIXEL_FONTS / f'{size}{edition}.pcf.gz', folder)

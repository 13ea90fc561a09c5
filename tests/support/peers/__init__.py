# SPDX-License-Identifier: GPL-2.0
"""Putting other projects' drivers for these displays in a guest.

This runs on the host. support.guest.peers has their boards.
"""

import shutil

from support import clients
from support.rig import debian, rootfs
from support.rig.system import DEBIAN_12, cached

# Without what they depend on: USB adapters, X11, and Perl for configuration.
LUMA = ['python3-luma.lcd', 'python3-luma.core', 'python3-cbor2',
        'python3-smbus2', 'python3-spidev']
LCDPROC = ['lcdproc', 'lcdproc-extra-drivers']


def _unpacked(packages):
    archive = debian.Archive(DEBIAN_12, 'arm64')
    return cached(f'packages/only-{"+".join(packages)}',
                  lambda folder: archive.unpack(packages, folder))


def stage_luma(machine):
    clients.stage_pillow(machine)
    folder = machine.root / clients.PYTHON_PACKAGES
    shutil.copytree(_unpacked(LUMA) / clients.PYTHON_PACKAGES, folder,
                    dirs_exist_ok=True,
                    ignore=shutil.ignore_patterns('*.pth', '*-info'))
    for package in 'luma', 'cbor2', 'smbus2':
        rootfs.compile_python(folder / package)


def stage_outline_fonts(machine):
    """Add the part of Pillow that draws them; stage_luma() leaves it out."""
    tree = rootfs.unpacked_packages(['python3-pil'])
    pillow = f'{clients.PYTHON_PACKAGES}/PIL'
    module, = (tree / pillow).glob('_imagingft.*')
    rootfs.copy_libraries([shutil.copy(module, machine.root / pillow)], tree,
                          machine.root)


def stage_lcdproc(machine):
    tree = _unpacked(LCDPROC)
    for program in 'usr/sbin/LCDd', 'usr/bin/lcdproc':
        shutil.copy(tree / program, machine.root / 'usr/bin')
    shutil.copy(tree / rootfs.LIBRARIES / 'lcdproc/hd44780.so',
                machine.root / rootfs.LIBRARIES)


def stage_fb_uc1701(machine):
    """Build it for the debug kernel; Debian's lack an option that it needs."""
    linux = machine.kernel

    def build(folder):
        shutil.copytree(linux.source / 'drivers/staging/fbtft', folder,
                        dirs_exist_ok=True)
        linux.make(f'M={folder}', 'CONFIG_FB_TFT=m', 'CONFIG_FB_TFT_UC1701=m',
                   'modules')

    folder = cached(f'peers/fbtft-{linux.name}', build,
                    str(linux.image.stat().st_mtime_ns))
    for module in folder.glob('*.ko'):
        shutil.copy(module, machine.modules)

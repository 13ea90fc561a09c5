# SPDX-License-Identifier: GPL-2.0
"""Putting Debian's framebuffer clients in a guest. This runs on the host."""

import shutil

from support.rig import debian, rootfs
from support.rig.kernels import compiler
from support.rig.system import DEBIAN_12, ROOT, cached, run

# mplayer brings SDL 1.2, and fbset the list of modes that SDL tries.
PLAYERS = ['mplayer', 'fbset']
PYTHON_PACKAGES = 'usr/lib/python3/dist-packages'


def stage_mplayer(machine):
    machine.add_programs(PLAYERS, ['usr/bin/mplayer'])


def stage_sdl(machine):
    """Build sdl-show against the library that mplayer loads."""
    stage_mplayer(machine)
    tree = rootfs.unpacked_packages(PLAYERS)
    # With its dependencies, it would bring the headers of all X11 and Mesa.
    archive = debian.Archive(DEBIAN_12, 'arm64')
    headers = cached('packages/sdl-headers',
                     lambda folder: archive.unpack(['libsdl1.2-dev'], folder))
    run(compiler('arm64') + 'gcc', '-O2', '-Wall', '-Wextra', '-Werror',
        '-isystem', headers / 'usr/include',
        ROOT / 'tests/support/clients/sdl-show.c',
        tree / rootfs.LIBRARIES / 'libSDL-1.2.so.0',
        '-Wl,--allow-shlib-undefined', '-o', machine.root / 'usr/bin/sdl-show')
    (machine.root / 'etc').mkdir(exist_ok=True)
    shutil.copy(tree / 'etc/fb.modes', machine.root / 'etc')


def stage_pillow(machine):
    """Add Pillow, without the parts that need further libraries."""
    tree = rootfs.unpacked_packages(['python3-pil'])
    pillow = machine.root / PYTHON_PACKAGES / 'PIL'
    if pillow.exists():
        return
    shutil.copytree(tree / PYTHON_PACKAGES / 'PIL', pillow,
                    ignore=shutil.ignore_patterns('_imaging[a-z]*', '_webp*'))
    rootfs.compile_python(pillow)
    rootfs.copy_libraries(list(pillow.glob('*.so')), tree, machine.root)


def stage_splc_lcd(machine):
    """Add our own Python package."""
    package = machine.root / PYTHON_PACKAGES / 'splc_lcd'
    shutil.copytree(ROOT / 'python/splc_lcd', package, dirs_exist_ok=True)
    rootfs.compile_python(package)

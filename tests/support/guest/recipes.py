# SPDX-License-Identifier: GPL-2.0
"""The code of recipes.rst, which the tests take from the page itself."""

import re
import shutil
import textwrap
from pathlib import Path

# The same path from the top of the checkout, and from that of the guest
PAGE = Path(__file__).parents[3] / 'Documentation/recipes.rst'


def stage(machine):
    (machine.root / PAGE.parent.name).mkdir(exist_ok=True)
    shutil.copy(PAGE, machine.root / PAGE.parent.name)


def compile_for_guest(machine, *arguments):
    """Run cc in the checkout, with the libraries that lcdctl is built with."""
    from support.rig import lcdctl, rootfs
    from support.rig.kernels import compiler
    from support.rig.system import ROOT, run

    sysroot = rootfs.unpacked_packages(lcdctl.LIBRARIES,
                                       machine.debian_release)
    run(*machine.kernel.tools(), compiler('arm64') + 'gcc', '-O2', '-Wall',
        '-Wextra', '-Werror', f'--sysroot={sysroot}', *arguments,
        f'-Wl,-rpath-link,{sysroot}/lib', cwd=ROOT)
    rootfs.copy_libraries([arguments[arguments.index('-o') + 1]], sysroot,
                          machine.root)


def recipes():
    """Return {a section's title: its blocks of code}."""
    _, *parts = re.split(r'(?<=\n\n)(\w.*)\n=+\n', PAGE.read_text())
    return {title: [textwrap.dedent(block) for block in
                    re.findall(r'::\n\n((?:    .*\n|\n)+)', text)]
            for title, text in zip(parts[::2], parts[1::2])}

# SPDX-License-Identifier: GPL-2.0
"""The kernels that the modules are built for and booted in."""

from .base import compiler, complaints, debian_source
from .own import OwnKernel
from .packaged import DebianKernel, newest_release

__all__ = 'compiler', 'complaints', 'debian_source', 'kernel', 'newest_release'


def kernel(name):
    """Return 'debug', 'bench', 'shipped', 'newest', or such as '6.1-armmp'."""
    if name in OwnKernel.ESSENTIAL:
        return OwnKernel(name)
    if name == 'shipped':
        return DebianKernel('6.12', shipped=True)
    return DebianKernel(*name.split('-', 1))

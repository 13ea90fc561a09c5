# SPDX-License-Identifier: GPL-2.0
"""Kernels that are built here, with the options in ../config."""

import hashlib
import os
import re
from pathlib import Path

from ..system import CACHE, JOBS, ROOT, RigError, cached, need, progress, run
from .base import KERNEL_BUILD_TOOLS, Kernel, debian_source


class OwnKernel(Kernel):
    """Built here, from Debian's 6.12 or the tree that KERNEL_SOURCE names."""

    ESSENTIAL = {'debug': ('KASAN', 'PROVE_LOCKING', 'DEBUG_KMEMLEAK'),
                 'bench': ('FB_TFT_UC1701',)}

    def __init__(self, purpose):
        self.name = self._purpose = purpose
        self._fragments = [ROOT / f'tests/support/rig/config/{name}.config'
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

# SPDX-License-Identifier: GPL-2.0
"""What lcdctl's suites on the host share.

None of them may reach a display or a pin that the host happens to have.
"""

import tempfile
from pathlib import Path

from support.guest.lcdctl import LcdctlCase
from support.rig import lcdctl
from support.rig.system import ROOT, run


class HostCase(LcdctlCase):
    def setUp(self):
        self.program = lcdctl.for_host()
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def check_parts(self, name, *parts):
        """Run tests/unit/lcdctl/NAME.c, linked with the matching sources."""
        program = self.folder / name
        tools = ROOT / 'tools'
        objects = [self.program.parent / source.relative_to(tools)
                   for part in (*parts, 'base/memory', 'base/names')
                   for source in tools.glob(f'{part}.c')]
        run(lcdctl.host_compiler(), *lcdctl.SANITIZED, '-Wall', '-Wextra',
            '-D_GNU_SOURCE', '-iquote', tools, '-o', program,
            ROOT / f'tests/unit/lcdctl/{name}.c',
            ROOT / 'tests/unit/lcdctl/check.c',
            *(path.with_suffix('.o') for path in objects), *lcdctl.LINKED)
        self.assertRegex(run(program), r'\A[1-9]\d* checks passed\n\Z')

# SPDX-License-Identifier: GPL-2.0
"""The drivers build on kernels that have more than their version promises."""

import copy
import re
import tempfile
import unittest
from pathlib import Path

from support.rig.kernels import complaints, kernel
from support.rig.system import CACHE, ROOT, mirror, run

# The kernel's differences end in compat.h, so only its users are compiled.
OBJECTS = [path.relative_to(ROOT).with_suffix('.o')
           for path in sorted((ROOT / 'drivers').rglob('*.c'))
           if 'compat.h"' in path.read_text()]

HRTIMER_SETUP = '''
void hrtimer_setup(struct hrtimer *timer,
                   enum hrtimer_restart (*function)(struct hrtimer *),
                   clockid_t clock, enum hrtimer_mode mode);
extern void hrtimer_init('''


class Backports(unittest.TestCase):
    def copy_headers(self, name):
        original = kernel(name)
        self.folder = Path(self.enterContext(
            tempfile.TemporaryDirectory(dir=CACHE)))
        top = original.build.parent
        run('cp', '-al', top / 'usr', original.build, self.folder)
        self.kernel = copy.copy(original)
        self.kernel.build = self.folder / original.build.name
        self.edit('*-arm64/Makefile', re.escape(str(top)), str(self.folder))

    def edit(self, name, pattern, replacement):
        path, = self.folder.glob(f'usr/src/{name}')
        text, count = re.subn(pattern, replacement, path.read_text())
        self.assertTrue(count, f'{name} has no {pattern}')
        path.unlink()
        path.write_text(text)

    def check_build(self):
        self.assertTrue(OBJECTS)
        tree = mirror(self.folder / 'source', 'Kbuild', 'drivers')
        self.assertEqual(
            complaints(self.kernel.make(f'M={tree}', 'W=1', *OBJECTS)), [])

    def test_an_old_kernel_with_single_changes(self):
        """The Raspberry Pi's 6.6 has the first of these."""
        self.copy_headers('6.1')
        headers = '*-common/include/linux'
        self.edit(f'{headers}/pwm.h', 'pwm_apply_state',
                  'pwm_apply_might_sleep')
        self.edit(f'{headers}/hrtimer.h', r'\nextern void hrtimer_init\(',
                  HRTIMER_SETUP)
        self.edit(f'{headers}/device/class.h',
                  r', struct class_interface \*\)', ')')
        self.check_build()

    def test_all_of_a_later_kernel_under_an_old_version(self):
        self.copy_headers('6.12')
        self.edit('*-arm64/include/generated/uapi/linux/version.h',
                  r'(LINUX_VERSION_CODE) \d+', r'\1 0x060100')
        self.check_build()

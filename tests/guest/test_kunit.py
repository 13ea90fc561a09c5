# SPDX-License-Identifier: GPL-2.0
"""Load every KUnit module, and report each of its cases."""

import re
import unittest
from pathlib import Path

from support.guest.report import report
from support.guest.system import KernelLog, modprobe, rmmod

KERNELS = 'debug',
FOLDERS = 'tests/unit/kunit',


class KUnit(unittest.TestCase):
    def run_module(self, module):
        log = KernelLog()
        modprobe(module)
        rmmod(module)
        suite, details, cases, failed = '', [], 0, []
        for line in log.read():
            if found := re.match(r' {4}# Subtest: (\S+)', line):
                suite = found[1]
            elif found := re.match(r' {4}(ok|not ok) \d+ (?:- )?(.*)', line):
                passed = found[1] == 'ok' and '# SKIP' not in line
                report(f'{suite}.{found[2]}',
                       [] if passed else details[-60:] + [line])
                details, cases = [], cases + 1
            elif line.startswith('not ok'):
                failed.append(line)
            else:
                details.append(line)
        self.assertEqual(failed, [])
        self.assertGreater(cases, 0)

    def test_every_module_runs(self):
        modules = sorted(Path('/lib/modules').glob('*/splc*-kunit.ko'))
        self.assertTrue(modules)
        for module in modules:
            with self.subTest(module.stem):
                self.run_module(module.stem)

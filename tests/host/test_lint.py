# SPDX-License-Identifier: GPL-2.0
"""The usual linters, on every file of their language."""

import os
import tempfile
import unittest
from pathlib import Path

from support.rig.kernels import debian_source
from support.rig.system import ROOT, need, run

FILES = [Path(folder, name)
         for folder, _, names in os.walk(ROOT) for name in names
         if not {'.git', 'build'} & set(Path(folder).relative_to(ROOT).parts)
         and not name.endswith('.mod.c')]


def with_suffix(*suffixes):
    return [path for path in FILES if path.suffix in suffixes]


def is_program(path):
    return any(path.is_relative_to(ROOT / folder) for folder in
               ('tools', 'examples', 'tests/unit/lcdctl',
                'tests/support/clients'))


class Lint(unittest.TestCase):
    maxDiff = None

    def checkpatch(self, files, *options):
        need('perl')
        self.assertTrue(files)
        source = debian_source('6.12')
        with tempfile.TemporaryDirectory() as scratch:
            self.assertEqual(run(
                source / 'scripts/checkpatch.pl', '--strict', '--no-tree',
                '--quiet', '--terse', '--no-summary', '--show-types', *options,
                '--file', *files, cwd=scratch, check=False), '')

    def test_checkpatch_on_the_drivers(self):
        files = [path for path in with_suffix('.c', '.h')
                 if path.is_relative_to(ROOT / 'drivers')]
        self.checkpatch([*files, ROOT / 'Kconfig'])

    def test_checkpatch_on_the_tests(self):
        files = [path for path in with_suffix('.c', '.h')
                 if path.is_relative_to(ROOT / 'tests') and
                 not is_program(path)]
        # Its macro takes a member's name, which can have no side effect.
        layout = ROOT / 'tests/host/charlcd-layout.c'
        self.checkpatch([path for path in files if path != layout])
        self.checkpatch([layout], '--ignore=MACRO_ARG_REUSE')

    def test_checkpatch_on_the_programs(self):
        # The kernel's __printf(), u8 and their like do not exist in user
        # space, and the libraries choose their own names.
        self.checkpatch([path for path in with_suffix('.c', '.h')
                         if is_program(path)],
                        '--ignore=PREFER_DEFINED_ATTRIBUTE_MACRO,CAMELCASE,'
                        'PREFER_KERNEL_TYPES')

    def test_flake8(self):
        need('flake8')
        self.assertEqual(run('flake8', *with_suffix('.py'), check=False), '')

    def test_shellcheck(self):
        need('shellcheck')
        scripts = [path for path in FILES if path.read_bytes().startswith(
            (b'#!/bin/sh', b'#!/bin/bash'))]
        self.assertIn(ROOT / '.ci/run', scripts)
        self.assertEqual(run('shellcheck', *scripts, check=False), '')

    def test_the_manual_is_valid_restructuredtext(self):
        need('python3-docutils')
        pages = with_suffix('.rst')
        self.assertTrue(pages)
        for page in pages:
            self.assertEqual(run('rst2html', '--report=2', page, '/dev/null',
                                 check=False), '')

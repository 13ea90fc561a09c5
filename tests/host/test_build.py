# SPDX-License-Identifier: GPL-2.0
"""The modules build without a warning, and fit the kernels they build for."""

import os
import tempfile
import unittest
from pathlib import Path

from support.rig import lcdctl
from support.rig.kernels import compiler, complaints, kernel
from support.rig.system import BUILD, ROOT, mirror, need, run

TARGETS = ['6.1', '6.12', '6.12-arm64-16k', '6.12-armmp', '6.12-amd64',
           'debug', 'newest', 'shipped']
OUR_HEADER = ROOT / 'drivers/splc780d/charlcd/core.h'


class Warnings(unittest.TestCase):
    def check(self, name, *variables):
        with tempfile.TemporaryDirectory() as folder:
            self.assertEqual(
                kernel(name).build_modules('', folder, *variables), [])
            self.assertEqual(sorted(os.listdir(folder)),
                             ['splc501c.ko', 'splc780d.ko'])

    def test_no_warning_with_w1(self):
        for name in TARGETS:
            with self.subTest(name):
                self.check(name)

    def test_sparse(self):
        need('sparse')
        # No guest waits for this kernel's modules meanwhile.
        self.check('6.12-arm64-16k', 'C=2')

    def test_sparse_on_lcdctl(self):
        need('sparse')
        self.assertEqual(
            complaints(run('make', '-s', '-C', ROOT / 'tools', 'sparse',
                           f'O={lcdctl.for_host().parent}')), [])


class MissingOptions(unittest.TestCase):
    def test_the_other_driver_is_still_built(self):
        for option, skipped, built in (
                ('CONFIG_FB', 'splc501c', 'splc780d.ko'),
                ('CONFIG_FB_DEFERRED_IO', 'splc501c', 'splc780d.ko')):
            linux = kernel('6.12')
            tree = BUILD / 'options'
            mirror(tree, 'Kbuild', 'drivers')
            for module in tree.glob('*.ko'):
                module.unlink()
            output = linux.make(f'M={tree}', f'{option}=', 'modules')
            self.assertIn(f'not building {skipped}: the kernel lacks {option}',
                          output)
            self.assertEqual([path.name for path in tree.glob('*.ko')],
                             [built])


class CharlcdDeclarations(unittest.TestCase):
    def assembly(self, architecture, header):
        return run(compiler(architecture) + 'gcc', '-std=gnu11', '-Werror',
                   '-S', '-o-', '-include', header,
                   ROOT / 'tests/host/charlcd-layout.c')

    def test_ours_equal_the_kernels(self):
        for name in '6.1', '6.12', 'debug', 'newest':
            theirs = kernel(name).source / 'drivers/auxdisplay/charlcd.h'
            for architecture in 'arm64', 'armhf':
                with self.subTest(name, architecture=architecture):
                    self.assertEqual(self.assembly(architecture, OUR_HEADER),
                                     self.assembly(architecture, theirs))

    def test_a_difference_is_noticed(self):
        for old, new in (('int height;\n\tint width', 'int width, height'),
                         ('unsigned int x,', 'unsigned long x,')):
            with tempfile.TemporaryDirectory() as folder:
                header = Path(folder, 'changed.h')
                header.write_text(OUR_HEADER.read_text().replace(old, new))
                self.assertNotEqual(self.assembly('arm64', header),
                                    self.assembly('arm64', OUR_HEADER))

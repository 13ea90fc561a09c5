# SPDX-License-Identifier: GPL-2.0
"""Installing the Python package with pip from a git URL, offline."""

import shutil
import sys
import tempfile
import unittest
from pathlib import Path

from support.rig.system import ROOT, need, run

REPORT = '''
import importlib.metadata, pathlib, splc_lcd
print(importlib.metadata.version('splc-lcd'))
print(importlib.metadata.requires('splc-lcd'))
print(pathlib.Path(splc_lcd.__file__).parent)
'''


class Pip(unittest.TestCase):
    def test_from_a_git_url_into_a_virtual_environment(self):
        need('git', 'python3-pip', 'python3-setuptools', 'python3-venv',
             'python3-wheel')
        folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        repository, environment = folder / 'repository', folder / 'venv'
        # A repository of its own holds what is not committed yet too.
        shutil.copytree(ROOT / 'python', repository / 'python', symlinks=True)
        shutil.copy(ROOT / 'VERSION', repository)
        git = 'git', '-C', repository, '-c', 'user.name=test', \
            '-c', 'user.email=test@localhost', '-c', 'commit.gpgsign=false'
        run(*git, 'init')
        run(*git, 'add', '.')
        run(*git, 'commit', '-m', 'Test')

        # Debian's pip and setuptools stand in for those of the index.
        run(sys.executable, '-m', 'venv', '--system-site-packages',
            '--without-pip', environment)
        python = environment / 'bin/python'
        run(python, '-m', 'pip', 'install', '--no-index', '--no-cache-dir',
            '--no-build-isolation', '--ignore-installed',
            f'git+file://{repository}#subdirectory=python')

        version, requires, package = run(python, '-Ic', REPORT).splitlines()
        self.assertEqual(version, (ROOT / 'VERSION').read_text().strip())
        self.assertEqual(requires, 'None')
        self.assertTrue(Path(package).is_relative_to(environment), package)
        self.assertCountEqual(
            [path.name for path in Path(package).glob('*.*')],
            [path.name for path in (ROOT / 'python/splc_lcd').glob('*.*')])

# SPDX-License-Identifier: GPL-2.0
"""Installing from the packages and from a clone, outside the checkout."""

import functools
import os
import shutil
import site
import sys
import tempfile
import unittest
from pathlib import Path

from support.pi.clone import snapshot
from support.pi.firmware import OVERLAYS, built_overlays
from support.pi.root import CONFIG_TXT, Root
from support.rig import suites
from support.rig.kernels import kernel
from support.rig.system import ROOT, RigError, need, product_packages, run

VERSION = (ROOT / 'VERSION').read_text().strip()
MODULES = ['splc501c', 'splc780d']
# DKMS comes to these headers before the good ones.
LEFTOVER = '5.10.0-leftover'
UNIT = 'splc-lcd-status.service'

_scratch = tempfile.TemporaryDirectory(prefix='splc-packages-')
SCRATCH = Path(_scratch.name)


def setUpModule():
    need('build-essential', 'lintian', *product_packages())


def tearDownModule():
    _scratch.cleanup()


@functools.cache
def clone():
    return snapshot(SCRATCH)


@functools.cache
def packages():
    """Return {name: file}."""
    run('make', 'deb', cwd=clone())
    return {path.name.split('_')[0]: path
            for path in clone().glob('build/*.deb')}


class Installation(unittest.TestCase):
    def new_root(self, linux='6.12', **options):
        return Root(Path(tempfile.mkdtemp(dir=SCRATCH)), kernel(linux),
                    **options)

    def check_files(self, root, prefix, output):
        for name in OVERLAYS:
            self.assertEqual(
                (root.boot / f'overlays/{name}.dtbo').read_bytes(),
                (built_overlays() / f'{name}.dtbo').read_bytes())
        self.assertEqual((root.boot / 'config.txt').read_text(), CONFIG_TXT)
        self.assertIn(f'/{root.boot.relative_to(root.path)}/config.txt',
                      output)
        self.assertNotIn('CONFIG_CHARLCD', output)
        self.assertIn('dtoverlay=splc780d ', output)
        self.assertIn('dtoverlay=splc501c-spi ', output)

        folder = root.path / prefix
        self.assertIn(VERSION, run(folder / 'bin/lcdctl', '--version'))
        self.assertTrue(list(folder.glob('share/man/man1/lcdctl.1*')))
        self.assertEqual(
            run('diff', '-r', ROOT / 'examples',
                folder / 'share/doc/splc-lcd/examples', check=False), '')
        self.assertEqual(
            (folder / 'lib/udev/rules.d/60-splc-lcd.rules').read_text(),
            (ROOT / 'packaging/60-splc-lcd.rules').read_text())
        self.assertEqual([path.read_text() for path in
                          root.path.rglob(f'lib/systemd/system/{UNIT}')],
                         [(ROOT / 'packaging' / UNIT).read_text()])
        self.assertEqual(list(root.path.rglob(f'*.wants/{UNIT}')), [])
        preset, = folder.glob('lib/systemd/system-preset/*')
        self.assertIn(f'disable {UNIT}', preset.read_text().splitlines())

    def check_python_package(self, root):
        """It is in a folder that Debian's Python would search."""
        search = [f'{root.path}{folder}' for folder in site.getsitepackages()]
        self.assertIn(f'{root.path}/usr/', run(
            sys.executable, '-BS', '-c', 'from splc_lcd import CharLCD, '
            '__file__; print(__file__)', env={'PYTHONPATH': ':'.join(search)}))

    def check_modules_drive_every_panel(self, root):
        def stage(machine):
            for module in root.built():
                (machine.modules / module.name).unlink()
                shutil.copy(module, machine.modules)

        self.assertEqual([path.stem for path in root.built()], MODULES)
        results = suites.parse(
            suites.run_in_guest(['overlays_boot'], '6.12', 'Defaults', stage))
        self.assertEqual([result for result in results if not result[1]], [])
        self.assertGreaterEqual(len(results), len(OVERLAYS))


class Packages(Installation):
    def with_source(self):
        root = self.new_root()
        run('dpkg-deb', '-x', packages()['splc-lcd-dkms'], root.path)
        return root

    def test_they_are_lintian_clean(self):
        self.assertTrue(packages())
        changes, = clone().glob('build/deb/*.changes')
        self.assertEqual(run('lintian', '--allow-root', '--display-info',
                             '--pedantic', changes), '')

    def test_they_have_the_projects_version(self):
        self.assertEqual({name: run('dpkg-deb', '-f', path, 'Version').strip()
                          for name, path in packages().items()},
                         {'splc-lcd': VERSION, 'splc-lcd-dkms': VERSION,
                          'python3-splc-lcd': VERSION})

    def test_building_them_leaves_the_clone_clean(self):
        self.assertTrue(packages())
        self.assertEqual(run('git', 'status', '--short', cwd=clone()), '')

    def test_dpkg_installs_upgrades_and_removes(self):
        for boot in 'boot/firmware', 'boot':
            root = self.new_root(boot=boot)
            before = root.files()
            for _ in range(2):
                output = root.dpkg('--install', packages()['splc-lcd'])
                self.check_files(root, 'usr', output)
            root.dpkg('--purge', 'splc-lcd')
            self.assertEqual(root.files(), before)

    def test_the_python_package(self):
        root = self.new_root()
        run('dpkg-deb', '-x', packages()['python3-splc-lcd'], root.path)
        self.check_python_package(root)

    def test_dpkg_installs_on_a_machine_that_is_no_pi(self):
        root = self.new_root()
        shutil.rmtree(root.boot)
        self.assertIn('no /boot/firmware/overlays',
                      root.dpkg('--install', packages()['splc-lcd']))
        root.dpkg('--purge', 'splc-lcd')
        self.assertFalse(root.boot.exists())

    def test_dkms_builds_modules_that_work(self):
        root = self.new_root()
        root.add_broken_kernel(LEFTOVER)
        before = root.files()
        self.assertIn(f'the build for Linux {LEFTOVER} failed',
                      root.dpkg('--install', packages()['splc-lcd-dkms']))
        self.check_modules_drive_every_panel(root)
        root.dpkg('--purge', 'splc-lcd-dkms')
        self.assertEqual(root.files(), before)

    def test_dkms_expects_only_the_module_that_a_kernel_allows(self):
        for option, module in (('CHARLCD', 'splc780d splc501c'),
                               ('FB', 'splc780d')):
            root = self.with_source()
            root.without_options(option)
            self.assertEqual(run(
                'bash', '-c', 'kernel_source_dir=$1; . "$2"; '
                'echo "${BUILT_MODULE_NAME[*]}"', '-', root.modules / 'build',
                root.path / f'usr/src/splc-lcd-{VERSION}/dkms.conf'),
                module + '\n')

    def test_dkms_skips_a_kernel_that_allows_neither(self):
        root = self.with_source()
        root.without_options('GPIOLIB')
        self.assertIn('should not be built', root.dkms(
            'install', f'splc-lcd/{VERSION}', check=False))


class Clone(Installation):
    def test_make_install_and_uninstall(self):
        root = self.new_root()
        root.add_broken_kernel(LEFTOVER)
        before = root.files()
        output = root.make(clone(), 'install')
        self.check_files(root, 'usr/local', output)
        self.check_python_package(root)
        self.assertIn(f'the build for Linux {LEFTOVER} failed', output)
        self.assertIn('of:N*T*Csunplus,splc780d splc780d',
                      (root.modules / 'modules.alias').read_text())
        self.check_modules_drive_every_panel(root)

        root.make(clone(), 'uninstall')
        self.assertEqual(root.files(), before)
        self.assertNotIn('splc', (root.modules / 'modules.dep').read_text())
        root.make(clone(), 'uninstall')

    def test_it_fails_if_the_running_kernel_does(self):
        root = self.new_root()
        root.without_options('GPIOLIB')
        root.add_broken_kernel(os.uname().release)
        with self.assertRaisesRegex(RigError, 'is the running kernel'):
            root.make(clone(), 'install')

    def test_without_the_charlcd_core_the_install_says_so(self):
        root = self.new_root('shipped')
        self.assertRegex(root.make(clone(), 'install'),
                         'without CONFIG_CHARLCD, so it will have no /dev/lcd')
        self.assertEqual([path.stem for path in root.built()], MODULES)

    def test_a_relative_destdir_gets_everything(self):
        wanted = SCRATCH / 'absolute'
        stage = clone() / 'build/my stage'
        for destination in wanted, stage.relative_to(clone()):
            run('make', 'install', f'DESTDIR={destination}', cwd=clone())
        self.assertTrue((stage / 'usr/local/bin/lcdctl').exists())
        self.assertEqual(run('diff', '-r', wanted, stage, check=False), '')
        self.assertEqual(run('git', 'status', '--short', cwd=clone()), '')

    def test_installing_again_replaces_an_older_version(self):
        root = self.new_root()
        root.without_options('GPIOLIB')
        root.make(clone(), 'install')
        wanted = root.files()
        older = root.path / 'usr/src/splc-lcd-0.1'
        shutil.copytree(older.with_name(f'splc-lcd-{VERSION}'), older)
        (older / 'VERSION').write_text('0.1\n')
        root.dkms('add', 'splc-lcd/0.1')
        root.make(clone(), 'install')
        self.assertEqual(root.files(), wanted)

    def test_make_leaves_the_installed_package_alone(self):
        root = self.new_root()
        root.dpkg('--unpack', packages()['splc-lcd-dkms'])
        before = root.files()
        for target in 'install', 'uninstall':
            self.assertIn('remove it with apt first',
                          root.make(clone(), target, check=False))
            self.assertEqual(root.files(), before)

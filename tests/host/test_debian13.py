# SPDX-License-Identifier: GPL-2.0
"""The packages are built in a Debian 13 root, and really installed there."""

import tempfile
import unittest
from pathlib import Path

from support.pi.clone import snapshot
from support.rig import debian, debian13, lcdctl
from support.rig.kernels import newest_release
from support.rig.system import CACHE, DEBIAN_13, HOST, ROOT, run

VERSION = (ROOT / 'VERSION').read_text().strip()
BUILD_DEPENDS = ['build-essential', 'debhelper', 'device-tree-compiler',
                 'dh-dkms', 'pkgconf', *lcdctl.LIBRARIES]
DEPENDS = ['dkms', 'fontconfig', 'fonts-dejavu-core']


def load_tests(loader, tests, pattern):
    # On Debian 13 the suite "packages" does the same without a root.
    return unittest.TestSuite() if HOST == DEBIAN_13 else tests


class Packages(unittest.TestCase):
    """The kernel is Debian's newest, for the host's architecture."""

    @classmethod
    def setUpClass(cls):
        cls.release = newest_release(debian.BACKPORTS, '',
                                     debian.host_architecture())
        original = debian13.root('packages', [
            *BUILD_DEPENDS, *DEPENDS, f'linux-headers-{cls.release}'],
            debian.BACKPORTS)
        scratch = Path(cls.enterClassContext(
            tempfile.TemporaryDirectory(dir=CACHE)))
        cls.root = scratch / 'root'
        # dpkg replaces files and does not write into them, so links will do.
        run('cp', '-al', original, cls.root)
        (cls.root / 'boot/firmware/overlays').mkdir(parents=True)
        cls.clone = snapshot(scratch)
        cls.inside('make', '-C', cls.clone, 'deb')

    @classmethod
    def inside(cls, *command):
        return run(*debian13.enter(cls.root), *command)

    def modules(self):
        folder = self.root / 'usr/lib/modules' / self.release / 'updates'
        return sorted(path.name.split('.')[0]
                      for path in folder.rglob('*.ko*'))

    def test_install_and_purge(self):
        output = self.inside('dpkg', '--install',
                             *self.clone.glob('build/*.deb'))
        self.assertEqual(self.modules(), ['splc501c', 'splc780d'], output)
        config = self.root / f'usr/src/linux-headers-{self.release}/.config'
        self.assertEqual('without CONFIG_CHARLCD' in output,
                         'CONFIG_CHARLCD=' not in config.read_text(), output)
        self.assertTrue(
            (self.root / 'boot/firmware/overlays/splc780d.dtbo').exists())
        unit = 'splc-lcd-status.service'
        self.assertTrue((self.root / 'usr/lib/systemd/system' / unit).exists())
        self.assertEqual(list(self.root.glob(f'etc/systemd/**/{unit}')), [])
        self.assertIn(VERSION, self.inside('lcdctl', '--version'))
        self.assertIn('libgpiod.so.3', self.inside('ldd', '/usr/bin/lcdctl'))

        self.inside('dpkg', '--purge', 'splc-lcd', 'splc-lcd-dkms')
        self.assertEqual(self.modules(), [])
        self.assertEqual(list(self.root.glob('boot/firmware/overlays/*')), [])

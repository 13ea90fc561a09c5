# SPDX-License-Identifier: GPL-2.0
"""The packages are built in a Debian 13 root, and really installed there."""

import shutil
import tempfile
import unittest
from pathlib import Path

from support.pi.clone import snapshot
from support.rig import debian, debian13, rootfs
from support.rig.kernels import newest_release
from support.rig.system import CACHE, ROOT, product_packages, run

VERSION = (ROOT / 'VERSION').read_text().strip()


class Packages(unittest.TestCase):
    """The kernel is Debian's newest, for the host's architecture."""

    @classmethod
    def setUpClass(cls):
        cls.release = newest_release(debian.BACKPORTS, '',
                                     debian.host_architecture())
        cls.initramfs = f'boot/initrd.img-{cls.release}'
        original = debian13.root('packages', [
            'build-essential', *product_packages(), 'initramfs-tools',
            f'linux-headers-{cls.release}'], debian.BACKPORTS)
        scratch = Path(cls.enterClassContext(
            tempfile.TemporaryDirectory(dir=CACHE)))
        cls.root = scratch / 'root'
        cls.config = cls.root / f'usr/src/linux-headers-{cls.release}/.config'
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

    def put_old_module_in_initramfs(self):
        old = self.root / 'tmp/old'
        folder = old / f'usr/lib/modules/{self.release}/updates/dkms'
        folder.mkdir(parents=True)
        (folder / 'splc501c.ko').write_text('of an earlier version')
        with open(self.root / self.initramfs, 'wb') as output:
            rootfs.archive(old, output)
        # As the kernel's package would, and as MODULES=dep does on a Pi
        shutil.copy(self.config, self.root / f'boot/config-{self.release}')
        (self.root / 'etc/initramfs-tools/conf.d/test').write_text(
            'MODULES=list\nCOMPRESS=gzip\nFSTYPE=none\n')
        (self.root / 'usr/share/initramfs-tools/modules.d/test').write_text(
            'splc501c\n')

    def modules_in_initramfs(self):
        """Return the sizes of our modules there."""
        listing = self.inside('lsinitramfs', '-l', f'/{self.initramfs}')
        return [int(line.split()[4]) for line in listing.splitlines()
                if 'splc501c.ko' in line]

    def test_install_and_purge(self):
        self.put_old_module_in_initramfs()
        output = self.inside('dpkg', '--install',
                             *self.clone.glob('build/*.deb'))
        self.assertEqual(self.modules(), ['splc501c', 'splc780d'], output)
        size, = self.modules_in_initramfs()
        self.assertGreater(size, 4096, output)
        self.assertEqual('without CONFIG_CHARLCD' in output,
                         'CONFIG_CHARLCD=' not in self.config.read_text(),
                         output)
        self.assertTrue(
            (self.root / 'boot/firmware/overlays/splc780d.dtbo').exists())
        unit = 'splc-lcd-status.service'
        self.assertTrue((self.root / 'usr/lib/systemd/system' / unit).exists())
        self.assertEqual(list(self.root.glob(f'etc/systemd/**/{unit}')), [])
        self.assertIn(VERSION, self.inside('lcdctl', '--version'))
        self.assertIn('libgpiod.so.3', self.inside('ldd', '/usr/bin/lcdctl'))
        self.inside('python3', '-c', 'from splc_lcd import CharLCD')

        self.inside('dpkg', '--purge', 'splc-lcd', 'splc-lcd-dkms',
                    'python3-splc-lcd')
        self.assertEqual(self.modules(), [])
        self.assertEqual(self.modules_in_initramfs(), [])
        self.assertEqual(list(self.root.glob('boot/firmware/overlays/*')), [])

# SPDX-License-Identifier: GPL-2.0
"""Installing the overlays where the firmware looks, and the line to add."""

import re
import shutil

from support.host.doctor import PiCase
from support.pi.firmware import OVERLAYS, built_overlays
from support.rig.system import ROOT, run

LINE = 'dtoverlay=splc780d\n'
ENDINGS = ('', 'arm_64bit=1', '[cm5]\ndtoverlay=dwc2\n', '[none]\r\n',
           '[pi5]\n[gpio4=1]\n# no newline')


class InstallCase(PiCase):
    def bare_pi(self, text, *files, **options):
        shutil.rmtree(self.new_pi(**options).boot / 'overlays')
        self.pi.configure(text)
        for name in files:
            self.pi.configure('', name)

    def script(self, action):
        share = self.folder / 'a share'
        shutil.copytree(built_overlays(), share / 'overlays',
                        dirs_exist_ok=True)
        shutil.copy(ROOT / 'packaging/boot-overlays', share)
        return run(share / 'boot-overlays', action, self.pi.path, timeout=60)

    def copies(self):
        return {str(path.relative_to(self.pi.boot))
                for path in self.pi.path.rglob('*.dtbo')}


class Places(InstallCase):
    def test_the_firmware_finds_them_and_removal_leaves_none(self):
        for text, files, prefixes in (
                ('', ['overlays/README'], ['overlays/']),
                ('overlay_prefix=my own/\r', ['my own/x'], ['my own/']),
                ('overlay_prefix=x-', [], ['x-']),
                (' os_prefix=a/ ', ['a/overlays/README'], ['a/overlays/']),
                ('os_prefix=a/', ['a/overlays/x', 'overlays/x'],
                 ['overlays/']),
                ('os_prefix=a/\noverlay_prefix=b/', ['a/b/README'], ['a/b/']),
                ('upstream_kernel=1', ['upstream/overlays/README'],
                 ['upstream/overlays/']),
                ('os_prefix=a/\n[tryboot]\nos_prefix=b/\n#os_prefix=c/',
                 [f'{name}/overlays/README' for name in 'abc'],
                 ['a/overlays/', 'b/overlays/'])):
            with self.subTest(text):
                self.bare_pi(LINE + text, *files)
                self.assertNotIn('no /boot', self.script('install'))
                self.assertEqual(self.copies(), {
                    f'{prefix}{name}.dtbo'
                    for prefix in prefixes for name in OVERLAYS})
                self.pi.start(['splc780d'])
                self.check_healthy()
                self.script('remove')
                self.assertEqual(self.copies(), set())

    def test_includes_are_followed_and_a_loop_ends(self):
        self.bare_pi('\ufeffinclude a.txt\ninclude b', 'b/x', boot='boot')
        self.pi.configure('include config.txt\r\ninclude b.txt', 'a.txt')
        self.pi.configure('overlay_prefix=b/', 'b.txt')
        self.assertIn('\n/boot/config.txt', self.script('install'))
        self.assertIn('b/splc780d.dtbo', self.copies())

    def test_a_prefix_is_only_a_name_on_the_partition(self):
        self.bare_pi('overlay_prefix=../\noverlay_prefix=*/\n'
                     'overlay_prefix=$(echo b)/\n', 'b/x')
        self.assertIn('no /boot/firmware/overlays', self.script('install'))
        self.assertEqual(self.copies(), set())


class Advice(InstallCase):
    def check_every_ending(self, add):
        for text in ENDINGS:
            with self.subTest(text):
                self.new_pi(text)
                add(self.pi.boot / 'config.txt')
                self.assertEqual(self.pi.lines(), ['splc780d-i2c'])
                self.pi.reboot()
                self.check_healthy()

    def test_the_installers_lines_work_in_any_section(self):
        lines = self.script('install').split('reboot:\n\n')[1].split('\n\n')[0]
        self.check_every_ending(
            lambda path: path.write_text(f'{path.read_text()}\n{lines}'))

    def test_the_readmes_command_works_in_any_section(self):
        command, = re.findall(r'(?m)^(.*\|) sudo tee -a /boot/firmware/'
                              r'config\.txt', (ROOT / 'README.md').read_text())
        self.check_every_ending(
            lambda path: run('sh', '-c', f'{command} tee -a "$0"', path))

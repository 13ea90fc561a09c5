# SPDX-License-Identifier: GPL-2.0
"""A folder that stands for a Pi's root, so that installing spares the host."""

import os
import shutil

from support.rig.kernels import compiler
from support.rig.system import need, run

CONFIG_TXT = 'arm_64bit=1\n'


class Root:
    """It has a boot partition and a kernel's headers, and nothing of ours."""

    def __init__(self, path, kernel, boot='boot/firmware'):
        need('dkms', 'fakeroot', 'kmod')
        self.path = path
        self.kernel = kernel
        self.boot = path / boot
        self.modules = path / 'lib/modules' / kernel.release
        for folder in (self.boot / 'overlays', self.modules, path / 'bin',
                       path / 'var/lib/dkms'):
            folder.mkdir(parents=True)
        (self.boot / 'config.txt').write_text(CONFIG_TXT)
        (self.boot / 'overlays/hd44780-lcd.dtbo').touch()
        (self.modules / 'build').symlink_to(kernel.build)
        # DKMS knows no cross compilers, and runs plain strip.
        (path / 'bin/strip').symlink_to(
            shutil.which(compiler(kernel.architecture) + 'strip'))

    def without_options(self, *options):
        """Take some of CONFIG_* out of this root's copy of .config."""
        build = self.modules / 'build'
        build.unlink()
        build.mkdir()
        for child in self.kernel.build.iterdir():
            (build / child.name).symlink_to(child.resolve())
        dropped = tuple(f'CONFIG_{option}=' for option in options)
        config = build / '.config'
        lines = config.read_text().splitlines(keepends=True)
        config.unlink()
        config.write_text(''.join(line for line in lines
                                  if not line.startswith(dropped)))

    def add_broken_kernel(self, release):
        """Add headers against which the drivers do not build."""
        build = self.modules.with_name(release) / 'build'
        (build / 'include').mkdir(parents=True)
        shutil.copy(self.kernel.build / '.config', build)
        (build / 'Makefile').write_text('modules:\n\tfalse\nclean:\n')

    def sudo(self, *command, **options):
        """Run a command that wants root; kernel builds in it are for arm64."""
        environment = {
            **os.environ, 'PATH': f'{self.path}/bin:{os.environ["PATH"]}',
            'MAKEFLAGS': ' '.join(self.kernel.variables())}
        return run(*['fakeroot'] * bool(os.geteuid()), *command,
                   env=environment, **options)

    def make(self, clone, target, **options):
        return self.sudo('make', '-C', clone, target, f'DESTDIR={self.path}',
                         **options)

    def dpkg(self, *arguments):
        (self.path / 'var/lib/dpkg').mkdir(exist_ok=True)
        return self.sudo('dpkg', f'--root={self.path}', '--log=/dev/null',
                         '--force-script-chrootless,depends',
                         '--path-include=*', *arguments)

    def dkms(self, *arguments, **options):
        return self.sudo(
            'dkms', *arguments, '--no-depmod', '-k', self.kernel.release,
            '--kernelsourcedir', self.modules / 'build',
            '--dkmstree', self.path / 'var/lib/dkms',
            '--sourcetree', self.path / 'usr/src',
            '--installtree', self.modules.parent, **options)

    def built(self):
        return sorted(self.modules.glob('updates/dkms/*.ko'))

    def files(self):
        """Return every file but the books that dpkg and depmod keep."""
        names = run('find', '.', '!', '-type', 'd', '-printf', '%P\n',
                    cwd=self.path).splitlines()
        return {name for name in names
                if '/modules.' not in name and 'var/lib/dpkg/' not in name}

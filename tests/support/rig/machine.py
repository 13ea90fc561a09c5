# SPDX-License-Identifier: GPL-2.0
"""One boot of a kernel under QEMU."""

import os
import shutil
import subprocess
import tempfile
from pathlib import Path

from . import rootfs
from .kernels import compiler
from .system import BUILD, DEBIAN_12, HOST, ROOT, need, run

# One instruction takes 1 ns and idle time is skipped, so guest time does not
# depend on the host's speed or load. Nor do the date and the random numbers
# come from the host: either would shift the timing from one boot to the next.
REPEATABLE = ['-icount', 'shift=0,sleep=off',
              '-rtc', 'clock=vm,base=2025-01-01',
              '-seed', os.environ.get('SPLC_SEED') or 1]

# The kernel's console takes the first framebuffer unless it is sent elsewhere.
NO_CONSOLE = 'fbcon=map:9'
TINY_CONSOLE = 'fbcon=font:VGA8x8 console=tty0 console=ttyAMA0'

# Only ends a guest that hangs; no test is judged by it.
HANG_SECONDS = 1500


class Machine:
    """Collects what a guest needs, then boots it. Use it in a with block.

    root is a folder whose contents appear in the guest's root, and modules
    the one in it that modprobe searches.
    """

    def __init__(self, kernel, cpus=1, folders=()):
        need('qemu-system-arm', 'device-tree-compiler', 'kmod')
        BUILD.mkdir(exist_ok=True)
        self.kernel = kernel
        self.cpus = cpus
        self.scratch = Path(tempfile.mkdtemp(prefix='boot-', dir=BUILD))
        self.root = self.scratch / 'root'
        self._images = [rootfs.base_image()]
        try:
            self.modules = kernel.install_modules(
                self.root, ['', 'tests/sim', 'tests/support/board', *folders])
        except BaseException:
            self.__exit__()
            raise
        (self.root / 'usr/bin').mkdir(parents=True)
        shutil.copy(ROOT / 'tests/support/guest/init', self.root)
        # What is compiled for the guest needs its compiler's C library.
        self.debian_release = (kernel.debian_release if HOST == DEBIAN_12
                               else HOST)
        rootfs.copy_c_library(self.debian_release, self.root)
        for package in 'support/guest', 'guest':
            self.add_python(package)
        shutil.copy(ROOT / 'tests/support/__init__.py',
                    self.root / 'tests/support')

    def __enter__(self):
        return self

    def __exit__(self, *_):
        shutil.rmtree(self.scratch)

    def add_python(self, package):
        shutil.copytree(ROOT / 'tests' / package,
                        self.root / 'tests' / package,
                        ignore=shutil.ignore_patterns('__pycache__'))

    def add_programs(self, packages, programs):
        """Put programs from Debian's packages in /usr/bin."""
        self._images.append(rootfs.programs_image(packages, programs))

    def add_kernel_modules(self, *names):
        """Add modules of Debian's kernel, or build them from paths such as
        leds/leds-is31fl32xx.c below its drivers/."""
        for module in self.kernel.further_modules(names):
            shutil.copy(module, self.modules)

    def add_c_program(self, source):
        """Compile one file of the checkout into /usr/bin."""
        run(compiler('arm64') + 'gcc', '-O2', '-Wall', '-Wextra', '-Werror',
            ROOT / source, '-o', self.root / 'usr/bin' / Path(source).stem)

    def add_overlay(self, name, source):
        """Compile an overlay into /NAME.dtbo."""
        run('dtc', '-q', '-o', self.root / f'{name}.dtbo', '-', input=source)

    def _virt(self):
        # An image is in memory twice while it is unpacked, and its files may
        # take only half of what is left.
        images = sum(image.stat().st_size for image in self._images[1:]) >> 20
        return ['-M', 'virt', '-cpu', 'cortex-a53', '-smp', self.cpus,
                '-m', 1024 + images // 64 * 256, *REPEATABLE]

    def _device_tree(self, nodes):
        tree = self.scratch / 'virt.dtb'
        run('qemu-system-aarch64', *self._virt(), '-M', f'dumpdtb={tree}',
            '-nodefaults', '-display', 'none')
        source = run('dtc', '-q', '-O', 'dts', tree) + f'/ {{\n{nodes}\n}};\n'
        run('dtc', '-q', '-@', '-o', tree, '-', input=source)
        return tree

    def _initramfs(self, script):
        (self.root / 'job').write_text(script + '\n')
        rootfs.compile_python(self.root / 'tests')
        run('depmod', '-b', self.root, self.kernel.release)
        initramfs = self.scratch / 'initramfs'
        with open(initramfs, 'wb', buffering=0) as output:
            for image in self._images:
                output.write(image.read_bytes())
            rootfs.archive(self.root, output)
        return initramfs

    def boot(self, script, nodes='', hardware=None, arguments=NO_CONSOLE,
             options=()):
        """Run a shell script in the guest, and return the console's text.

        The machine is QEMU's virt with the given device tree nodes added,
        unless hardware holds the QEMU options of another. arguments go on
        the kernel's command line, and options on QEMU's.
        """
        hardware = hardware or [*self._virt(),
                                '-dtb', self._device_tree(nodes)]
        console = self.scratch / 'console'
        ending = ''
        try:
            run('qemu-system-aarch64', *hardware, *options, '-nodefaults',
                '-no-reboot', '-display', 'none', '-serial', f'file:{console}',
                '-kernel', self.kernel.image,
                '-initrd', self._initramfs(script),
                '-append', 'console=ttyAMA0 loglevel=1 panic=-1 oops=panic '
                'log_buf_len=4M cryptomgr.notests ' + arguments,
                timeout=HANG_SECONDS)
        except subprocess.TimeoutExpired:
            ending = '\nthe guest hung'
        return console.read_text(errors='replace') + ending

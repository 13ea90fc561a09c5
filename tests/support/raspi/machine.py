# SPDX-License-Identifier: GPL-2.0
"""One boot of a Pi, with BusyBox for its programs."""

import collections
import shutil
import tempfile
from pathlib import Path

from support.pi.firmware import merge
from support.pi.models import preprocess
from support.pi.tree import compile_tree
from support.rig import debian, rootfs
from support.rig.kernels import compiler, kernel
from support.rig.machine import HANG_SECONDS, NO_CONSOLE, REPEATABLE
from support.rig.system import BUILD, DEBIAN_12, DEBIAN_13, ROOT, need, run

HERE = Path(__file__).parent

Model = collections.namedtuple('Model', 'machine qemu kernel peripherals')
ZERO = Model('raspi0', 'qemu-system-arm', '6.12-rpi', 0x20000000)
PI3 = Model('raspi3b', 'qemu-system-aarch64', '6.12', 0x3f000000)

CONTROLLERS = 'i2c-bcm2835', 'spi-bcm2835'
# QEMU has no PCF8574, but an EEPROM acknowledges the same transfers.
BACKPACK = 'at24c-eeprom,bus=i2c-bus.1,address=0x27,rom-size=256'

# A shutdown would change the screens, so the job ends by resetting the machine
# through the watchdog's register, which ends QEMU.
JOB = '''
modprobe -a {modules} gpio-pcf857x splc780d splc501c
{script}
sleep 1
dmesg
devmem {watchdog:#x} 32 0x5a000020
'''


def _qemu(program):
    """Return the command for Debian 13's QEMU; 12's has no SPI or I2C here."""
    root = rootfs.unpacked_packages(['qemu-system-arm'], DEBIAN_13,
                                    debian.host_architecture())
    loader = next(root.glob('usr/lib/*/ld-linux*'))
    return [loader, '--library-path', loader.parent,
            root / 'usr/bin' / program]


def _fill_root(root, linux):
    modules = linux.install_modules(root, [''])
    for module in linux.further_modules(CONTROLLERS):
        shutil.copy(module, modules)
    run('depmod', '-b', root, linux.release)
    for folder in 'bin', 'dev', 'proc', 'sys':
        (root / folder).mkdir()
    busybox = rootfs.unpacked_packages(['busybox-static'], DEBIAN_12,
                                       linux.architecture)
    shutil.copy(next(busybox.rglob('bin/busybox')), root / 'bin')
    (root / 'bin/sh').symlink_to('busybox')
    shutil.copy(ROOT / 'tests/support/guest/init', root)
    run(compiler(linux.architecture) + 'gcc', '-static', '-Wall', '-Werror',
        HERE / 'show.c', '-o', root / 'bin/show')


def boot(model, config, script, files):
    """Run a script on a Pi with some overlays; return the console and trace.

    files maps a name in the guest's root to its bytes.
    """
    need('kmod')
    linux = kernel(model.kernel)
    base = compile_tree(preprocess(HERE / f'{model.machine}.dts'), '-@')
    BUILD.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(prefix='boot-', dir=BUILD) as scratch:
        root, initramfs, tree, console, trace = (
            Path(scratch, name) for name in
            ('root', 'initramfs', 'tree.dtb', 'console', 'trace'))
        _fill_root(root, linux)
        (root / 'job').write_text(JOB.format(
            modules=' '.join(CONTROLLERS), script=script,
            watchdog=model.peripherals + 0x10001c))
        for name, contents in files.items():
            (root / name).write_bytes(contents)
        with open(initramfs, 'wb') as output:
            rootfs.archive(root, output)
        run(*_qemu(model.qemu), '-M', model.machine, *REPEATABLE,
            '-nodefaults', '-no-reboot', '-display', 'none',
            '-device', BACKPACK, '-serial', f'file:{console}',
            '-trace', 'memory_region_ops_write', '-trace', 'i2c_send',
            '-D', trace, '-dtb', merge(base, *config).save(tree),
            '-kernel', linux.image, '-initrd', initramfs,
            '-append', 'console=ttyAMA0 loglevel=1 panic=-1 oops=panic '
            f'cryptomgr.notests iomem=relaxed {NO_CONSOLE}',
            timeout=HANG_SECONDS)
        return console.read_text(errors='replace'), trace.read_text()

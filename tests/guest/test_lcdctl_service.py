# SPDX-License-Identifier: GPL-2.0
"""The status unit and the udev rules, under Debian's systemd and udevd."""

import os
import shutil
import signal
import socket
import subprocess
import time
from pathlib import Path

from support.guest import lcdctl, wifi
from support.guest.character import CharacterBoard
from support.guest.graphic import GraphicBoard
from support.guest.lcdctl import LcdctlCase, pbm_frames
from support.guest.system import modprobe, shell, wait_for

KERNELS = '6.12',
ALONE = True

SMALL = CharacterBoard()
SPI = GraphicBoard()

UNIT = 'splc-lcd-status'
ADDRESS = '192.168.1.23'
TEMPLATE = Path('/etc/splc-lcd/status.template')
LOG = Path('/run/status.log')
# As little of a system as the unit depends on
FILES = {
    'etc/group': 'root:x:0:\nvideo:x:44:\n',
    'etc/fonts/fonts.conf':
    '<fontconfig><dir>/usr/share/fonts</dir>'
    '<cachedir prefix="xdg">fontconfig</cachedir></fontconfig>',
    # Without one, systemd takes this for a first boot and enables every unit.
    'etc/machine-id': '1' * 32 + '\n',
    'etc/os-release': 'ID=guest\n',
    'lib/systemd/system/sysinit.target': '[Unit]\nWants=udevd.service\n',
    'lib/systemd/system/multi-user.target': '[Unit]\nWants=sysinit.target\n',
    'lib/systemd/system/udevd.service':
    '[Unit]\nDefaultDependencies=no\nBefore=sysinit.target\n'
    '[Service]\nType=notify\nExecStart=systemd-udevd\n',
    f'lib/systemd/system/{UNIT}.service.d/log.conf':
    f'[Service]\nStandardOutput=append:{LOG}\n'}


def stage(machine):
    from support.rig.system import ROOT

    lcdctl.stage(machine)
    wifi.stage(machine)
    machine.add_programs(['systemd', 'udev'], [
        'lib/systemd/systemd', 'bin/systemctl', 'bin/udevadm'])
    (machine.root / 'usr/bin/systemd-udevd').symlink_to('udevadm')
    for folder in 'etc/udev/rules.d', 'etc/default', 'run', 'var/tmp':
        (machine.root / folder).mkdir(parents=True)
    for name, text in FILES.items():
        (machine.root / name).parent.mkdir(parents=True, exist_ok=True)
        (machine.root / name).write_text(text)
    shutil.copy(ROOT / 'packaging/60-splc-lcd.rules',
                machine.root / 'etc/udev/rules.d')
    shutil.copy(ROOT / f'packaging/{UNIT}.service',
                machine.root / 'lib/systemd/system')


def setUpModule():
    socket.sethostname('raspberrypi')
    modprobe('veth')
    shell('mount -t tmpfs none /run && ip link add type veth && '
          'ip link set veth0 up && ip link set veth1 up && '
          f'ip addr add {ADDRESS}/24 dev veth0 && '
          'ip route add default via 192.168.1.1')


class Service(LcdctlCase):
    def boot(self):
        """Start systemd, as the first process of a namespace."""
        shell('rm -rf /run/*')
        parent = subprocess.Popen(
            ['unshare', '-pf', '--mount-proc', 'systemd', '--log-target=kmsg',
             '--show-status=no', '--unit=multi-user.target'],
            env={**os.environ, 'container': 'test'})
        wait_for(Path('/run/udev/control').exists, 30)
        self.init = int(Path(f'/proc/{parent.pid}/task/{parent.pid}/children')
                        .read_text())
        self.addCleanup(parent.wait)
        self.addCleanup(os.kill, self.init, signal.SIGKILL)

    def inside(self, command):
        return shell(f'nsenter -t {self.init} -p -m {command}').decode()

    def setting(self, name):
        return self.inside(f'systemctl show -P {name} {UNIT}').strip()

    def wait_for(self, condition):
        try:
            wait_for(condition, 15, 0.25)
        except AssertionError:
            self.fail(LOG.read_text())

    def test_enabling_is_all_that_it_takes(self):
        self.boot()
        with SMALL.running() as display:
            self.assertEqual(self.setting('ActiveState'), 'inactive')
            self.inside(f'systemctl enable --now {UNIT}')
            self.wait_for(lambda: display.rows()[1] == ADDRESS)
            self.assertRegex(display.rows()[0], '^raspberrypi')
            status = self.inside(f'cat /proc/{self.setting("MainPID")}/status')
            self.assertRegex(status, r'(?s)\nUid:\t[1-9].*\nCapEff:\t0+\n'
                                     r'.*\nSeccomp:\t2\n')

            alert = self.start('text', '--hold', 60, 'ALERT')
            time.sleep(6)
            self.assertEqual(display.rows(), ['ALERT', ''])
            alert.kill()
            wait_for(lambda: display.rows()[1] == ADDRESS, 0.5)

            socket.sethostname('renamed')
            display.unbind()
            display.bind()
            self.wait_for(lambda: display.rows()[0].startswith('renamed'))
            self.inside(f'systemctl disable --now {UNIT}')
            self.assertEqual(display.rows(), ['', ''])
        self.assertEqual(self.setting('Result'), 'success')

    def test_the_sandbox_allows_every_kind_of_field(self):
        wifi.add_interface('veth1')
        wifi.connect()
        self.boot()
        Path('/run/probe-1').write_text('23437\n')
        self.addCleanup(shutil.rmtree, TEMPLATE.parent)
        TEMPLATE.parent.mkdir()
        TEMPLATE.write_text('{ssid} {signal}\n{temp:/run/probe-*} {tx:lo}\n')
        with SMALL.running() as display:
            self.inside(f'systemctl start {UNIT}')
            self.wait_for(lambda: display.rows() == [f'{wifi.SSID} 100%',
                                                     '23.4\xdfC 0'])
            TEMPLATE.write_text('{page:3600}\n{file:/run/probe-1}\n'
                                '{page:3600}\n{disk:/run}\n')
            self.wait_for(lambda: display.rows() == ['23437', ''])
            self.inside(f'systemctl kill -s USR1 {UNIT}')
            self.wait_for(lambda: display.rows()[0].endswith('%'))
            self.inside(f'systemctl stop {UNIT}')
        self.assertEqual(self.setting('Result'), 'success')

    def test_from_boot_on_a_graphic_display_that_comes_later(self):
        words = '--align', 'right'
        Path('/etc/default', UNIT).write_text(f'OPTIONS="{" ".join(words)}"\n')
        self.addCleanup(Path('/etc/default', UNIT).unlink)
        self.addCleanup(shutil.rmtree, TEMPLATE.parent)
        TEMPLATE.parent.mkdir()
        TEMPLATE.write_text('{address}\n')
        dots, = pbm_frames(self.succeeds(
            'text', '-p132x65', *words, ADDRESS,
            env={**os.environ, 'XDG_CACHE_HOME': '/tmp'}))
        shell(f'systemctl --root=/ enable {UNIT}')
        self.addCleanup(shell, f'systemctl --root=/ disable {UNIT}')

        self.boot()
        wait_for(lambda: LOG.exists() and LOG.read_text(), 30)
        with SPI.running() as display:
            self.wait_for(lambda: display.dots() == dots)
        self.assertEqual(self.setting('NRestarts'), '0')
        self.assertNotIn('ontconfig', LOG.read_text())

# SPDX-License-Identifier: GPL-2.0
"""lcdctl status, with the guest's own network, sensors and displays."""

import shutil
import socket
import time
from pathlib import Path

from support.guest.character import CharacterBoard
from support.guest.graphic import GraphicBoard
from support.guest.lcdctl import USER, LcdctlCase, pbm_frames, stage
from support.guest.system import modprobe, shell, wait_for, write

__all__ = ['stage']
KERNELS = '6.12',

SMALL = CharacterBoard()
SPI = GraphicBoard()
WIDE = GraphicBoard(slave=True)

THERMAL = Path('/sys/class/thermal')
LOAD, TIME = r'load \d+\.\d\d', r'\d\d:\d\d'


def ip(*commands):
    shell(' && '.join(f'ip {command}' for command in commands))


class StatusCase(LcdctlCase):
    """A host with two thermal zones, and a cable between two interfaces."""

    def setUp(self):
        self.addCleanup(socket.sethostname, socket.gethostname())
        socket.sethostname('raspberrypi.example')

        shell(f'mount -t tmpfs none {THERMAL}')
        self.addCleanup(shell, f'umount {THERMAL}')
        for number, (kind, value) in enumerate((('battery', 20000),
                                                ('cpu-thermal', 47600))):
            zone = THERMAL / f'thermal_zone{number}'
            zone.mkdir()
            (zone / 'type').write_text(f'{kind}\n')
            (zone / 'temp').write_text(f'{value}\n')

        modprobe('veth')
        ip('link add type veth')
        self.addCleanup(ip, 'link del veth0')
        # With IPv6, the kernel would send packets by itself.
        for name in 'veth0', 'veth1':
            write(f'/proc/sys/net/ipv6/conf/{name}/disable_ipv6', 1)
        ip('link set veth0 up', 'link set veth1 up')

    def connect(self):
        ip('addr add 192.168.1.23/24 dev veth0',
           'route add default via 192.168.1.1 metric 600')

    def page(self, size, *words):
        return self.succeeds('status', '--once', '--preview', size, *words)


class Address(StatusCase):
    def shown(self):
        return self.page('60x1', '{address} {interface}').strip()

    def test_it_follows_the_route(self):
        self.assertEqual(self.shown(), 'no network --')
        ip('addr add 10.0.0.5/8 dev veth1', 'addr add 172.16.0.9/16 dev veth0',
           'route del 172.16.0.0/16')
        self.assertEqual(self.shown(), '10.0.0.5 veth1')
        self.connect()
        self.assertEqual(self.shown(), '192.168.1.23 veth0')
        ip('route add default via 10.0.0.1 metric 100')
        self.assertEqual(self.shown(), '10.0.0.5 veth1')
        ip('route add default via 192.168.1.1 src 172.16.0.9 metric 1')
        self.assertEqual(self.shown(), '172.16.0.9 veth0')

    def test_a_pulled_cable_is_no_network(self):
        self.connect()
        ip('link set veth1 down')
        wait_for(lambda: self.shown() == 'no network --')

    def test_ipv6_alone(self):
        write('/proc/sys/net/ipv6/conf/veth0/disable_ipv6', 0)
        ip('-6 route add default via fe80::1 dev veth0')
        self.assertEqual(self.shown(), 'no network --')
        ip('addr add 2001:db8:1234:5678::9abc/64 dev veth0')
        self.assertEqual(self.page('16x2'), '2001:db8:1234:56\n78::9abc\n')

    def test_no_packet_is_sent(self):
        self.connect()
        before = Path('/proc/net/dev').read_text()
        self.assertEqual(self.shown(), '192.168.1.23 veth0')
        time.sleep(0.1)
        self.assertEqual(Path('/proc/net/dev').read_text(), before)


class Page(StatusCase):
    def test_the_default_shows_as_much_as_fits(self):
        self.connect()
        for size, page in (
                ('16x1', '192.168.1.23\n'),
                ('8x2', '192.168.\n1.23\n'),
                ('16x2', 'raspberrypi 48°C\n192.168.1.23\n'),
                ('20x2', f'raspberrypi     48°C\n192.168.1.23   {TIME}\n'),
                ('40x1', f'192.168.1.23 +raspberrypi 48°C {LOAD}\n'),
                ('20x4', f'raspberrypi    {TIME}\n192.168.1.23\nCPU 48°C\n'
                         f'{LOAD}\n')):
            self.assertRegex(self.page(size), rf'\A{page}\Z')

    def test_temperatures(self):
        words = '16x1', '{temp} {temp_f} {temp:bar4}'
        self.assertEqual(self.page(*words), '48°C 118°F █▉\n')
        (THERMAL / 'thermal_zone1/temp').write_text('-2600\n')
        self.assertEqual(self.page(*words), '-3°C 27°F\n')
        shell(f'rm -r {THERMAL}/*')
        self.assertEqual(self.page(*words), '-- --\n')
        self.assertNotIn('--', self.page('20x4'))

    def test_the_cpu_when_idle_and_when_busy(self):
        self.assertLess(int(self.page('4x1', '{cpu}')[:-2]), 10)
        with open('/dev/zero') as endless:
            self.start('text', '-f', '-p1x1', stdin=endless)
        self.assertGreater(int(self.page('4x1', '{cpu}')[:-2]), 90)

    def test_memory_and_uptime(self):
        for name, text in (
                ('meminfo', 'MemTotal: 4000 kB\nMemFree: 100 kB\n'
                            'MemAvailable: 3000 kB\n'),
                ('uptime', '93784.50 1.00\n')):
            Path('/tmp', name).write_text(text)
            shell(f'mount --bind /tmp/{name} /proc/{name}')
            self.addCleanup(shell, f'umount /proc/{name}')
        self.assertEqual(self.page('16x1', '{memory} {uptime}'), '25% 1d 2h\n')

    def test_the_template_of_the_system(self):
        folder = Path('/etc/splc-lcd')
        folder.mkdir()
        self.addCleanup(shutil.rmtree, folder)
        (folder / 'status.template').write_text('I am {host}\n')
        self.assertEqual(self.page('16x1'), 'I am raspberrypi\n')
        self.assertEqual(self.page('16x1', 'given'), 'given\n')


class Service(StatusCase):
    FIRST_ROW = 'raspberrypi 48\xdfC'

    def test_it_waits_updates_survives_and_blanks(self):
        process = self.start('status', '--interval', 1)
        self.assertIn('no display found', process.stderr.readline())
        time.sleep(3)
        with SMALL.running() as display:
            wait_for(lambda: display.rows()[0] == self.FIRST_ROW)
            self.assertRegex(display.rows()[1], f'^no network {TIME}$')
            self.connect()
            wait_for(lambda: display.rows()[1] == '192.168.1.23')

            display.unbind()
            time.sleep(3)
            display.bind()
            wait_for(lambda: display.rows() == [self.FIRST_ROW,
                                                '192.168.1.23'])
            process.terminate()
            self.assertEqual(process.wait(), 0)
            self.assertEqual(display.rows(), ['', ''])
        self.assertLessEqual(len(process.stderr.readlines()), 2)

    def test_a_user_waits_for_the_permission_that_udev_gives(self):
        with SMALL.running() as display:
            process = self.start('status', '-t1', **USER)
            self.assertIn('join the group video', process.stderr.readline())
            (display.device / 'text').chmod(0o666)
            wait_for(lambda: display.rows()[0] == self.FIRST_ROW)

    def test_a_graphic_display_serves_until_a_character_one_comes(self):
        dots, = pbm_frames(self.page('132x65', '{host} {temp:bar}'))
        with SPI.running() as graphic:
            self.start('status', '-t1', '{host} {temp:bar}')
            wait_for(lambda: graphic.dots() == dots)
            with SMALL.running() as text:
                wait_for(lambda: text.rows()[0].startswith('raspberrypi \xff'))
                self.assertEqual(graphic.dots(), set())
            time.sleep(2)
            self.assertEqual(graphic.dots(), set())

    def test_it_costs_under_a_thousandth_of_a_cpu(self):
        """The guest's clock counts instructions, so this is repeatable."""
        def used_ns():
            return int(Path(f'/proc/{process.pid}/schedstat').read_text()
                       .split()[0])

        self.connect()
        for name, board, *words in (
                ('16x2', SMALL), ('132x65', SPI), ('264x65', WIDE),
                ('132x65, big', SPI, '--big', '{time}')):
            with self.subTest(name), board.running():
                process = self.start('status', *words)
                time.sleep(6)
                before = used_ns()
                time.sleep(20)
                share = (used_ns() - before) / 20e9
                process.terminate()
                self.assertEqual(process.wait(), 0)
                print(f'status took {share:.4%} of a CPU on {name}')
                self.assertTrue(0 < share < 0.001, share)

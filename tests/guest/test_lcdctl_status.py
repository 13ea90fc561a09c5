# SPDX-License-Identifier: GPL-2.0
"""lcdctl status, with the guest's own network, sensors and displays."""

import fcntl
import os
import shutil
import signal
import socket
import struct
import subprocess
import time
from pathlib import Path

from support.guest import lcdctl, wifi
from support.guest.character import CharacterBoard
from support.guest.graphic import GraphicBoard
from support.guest.lcdctl import USER, LcdctlCase, pbm_frames
from support.guest.system import modprobe, shell, wait_for, write

KERNELS = '6.12',

SMALL = CharacterBoard()
LARGE = CharacterBoard(20, 4)
SPI = GraphicBoard()
WIDE = GraphicBoard(slave=True)

THERMAL = Path('/sys/class/thermal')
LOAD, TIME = r'load \d+\.\d\d', r'\d\d:\d\d'


def stage(machine):
    from support.rig.system import ROOT

    lcdctl.stage(machine)
    wifi.stage(machine)
    shutil.copytree(ROOT / 'examples/status', machine.root / 'examples')


def used_ns(pid):
    """Return the CPU time of a process and of its helpers."""
    task = Path(f'/proc/{pid}/task/{pid}')
    return (int((task / 'schedstat').read_text().split()[0]) +
            sum(map(used_ns, (task / 'children').read_text().split())))


def ip(*commands):
    shell(' && '.join(f'ip {command}' for command in commands))


class StatusCase(LcdctlCase):
    """A host with two thermal zones, and a cable between two interfaces."""

    def setUp(self):
        # A test that waits for a frame which never comes is to fail.
        signal.signal(signal.SIGALRM, lambda *_: self.fail('still waiting'))
        signal.alarm(300)
        self.addCleanup(signal.alarm, 0)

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

    def page_with_gaps(self, size, *words):
        """Return a page on which a field may be unreadable."""
        status, output, errors = self.call('status', '-op', size, *words)
        self.assertEqual(status, 0, errors)
        self.assertEqual(errors.count('\n'), output.count('--'), errors)
        return output

    def frames(self, process, count):
        """Return the next rows of a preview, each with its second."""
        rows = [(process.stdout.readline()[:-1], time.monotonic())
                for _ in range(count)]
        return [(row, round(when - rows[0][1])) for row, when in rows]


class Address(StatusCase):
    def shown(self):
        return self.page_with_gaps('60x1', '{address} {interface}').strip()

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
        self.assertRegex(self.page('20x4'),
                         r'\n2001:db8:1234:5678::\n9abc\nCPU 48°C\n')

    def test_no_packet_is_sent(self):
        self.connect()
        before = Path('/proc/net/dev').read_text()
        self.assertEqual(self.shown(), '192.168.1.23 veth0')
        time.sleep(0.1)
        self.assertEqual(Path('/proc/net/dev').read_text(), before)

    def test_the_address_of_one_interface(self):
        self.connect()
        words = '60x1', '{address:veth1}|{address:veth0}|{address:lo}'
        ip('link set lo up')
        self.assertEqual(self.page(*words),
                         'no network|192.168.1.23|127.0.0.1\n')
        write('/proc/sys/net/ipv6/conf/veth1/disable_ipv6', 0)
        ip('addr add 2001:db8::5/64 dev veth1')
        self.assertRegex(self.page(*words), r'^2001:db8::5\|')
        ip('addr add 169.254.7.7/16 dev veth1')
        self.assertRegex(self.page(*words), r'^169\.254\.7\.7\|')
        ip('addr add 10.0.0.5/8 dev veth1')
        self.assertRegex(self.page(*words), r'^10\.0\.0\.5\|')

    def test_traffic(self):
        self.connect()
        process = self.start('status', '-p40x1', '-t1',
                             '{tx} {rx} {rx:veth1:scale=0.001:round}')
        self.assertEqual(process.stdout.readline(), '0 0 0\n')
        # From the second update on, each covers a whole second.
        time.sleep(2.5 - time.time() % 1)
        with socket.socket(socket.AF_PACKET, socket.SOCK_RAW) as cable:
            cable.bind(('veth0', 0))
            for _ in range(12):
                cable.send(bytes(1000))
        self.assertEqual([row for row, _ in self.frames(process, 2)],
                         ['12k 0 12', '0 0 0'])

    def test_wifi(self):
        words = '40x1', '{ssid}|{ssid:wlan0}|{signal}|{signal_dbm:wlan0}'
        self.assertEqual(self.page_with_gaps(*words), '--|--|--|--\n')
        wifi.add_interface('veth0')
        self.assertEqual(self.page_with_gaps(*words),
                         'no network|no network|--|--\n')
        wifi.connect()
        self.addCleanup(wifi.disconnect)
        self.assertEqual(self.succeeds('status', '-op', *words, **USER),
                         f'{wifi.SSID}|{wifi.SSID}|100%|-50dBm\n')
        self.assertEqual(self.page_with_gaps('8x1', '{ssid:veth0}'), '--\n')


class Timing(StatusCase):
    """The guest's clock counts instructions, so these are repeatable."""

    FILE = Path('/tmp/value')

    def test_pages_take_turns_and_wait_for_their_text(self):
        self.FILE.write_text('abcdefghij\n')
        process = self.start(
            'status', '-p8x1', '--step', 1000, 'one', '{page:2}', 'two',
            '{page:2}', f'{{file:{self.FILE}:scroll}}')
        frames = self.frames(process, 17)
        self.assertEqual(frames[:4], [('one', 0), ('two', 5), ('abcdefgh', 7),
                                      ('bcdefghi', 11)])
        self.assertEqual(frames[-2:], [(' abcdefg', 23), ('one', 24)])

    def test_a_file_that_is_being_rewritten_keeps_its_value(self):
        self.FILE.write_text('old\n')
        process = self.start('status', '-p8x1', '-t1',
                             f'{{file:{self.FILE}}}|')
        self.assertEqual(process.stdout.readline(), 'old|\n')
        shell(f'for n in 1 2 3; do (sleep 3; echo $n) >{self.FILE}; sleep 1.1;'
              f' done; : >{self.FILE}')
        rows, seconds = zip(*self.frames(process, 4))
        self.assertEqual(rows, ('1|', '2|', '3|', '|'))
        self.assertIn(seconds[3], (5, 6))
        process.terminate()
        self.assertEqual(process.stderr.read(), '')

    def test_a_graph_shows_the_recent_values(self):
        self.FILE.write_text('0\n')
        time.sleep(1.1 - time.time() % 1)
        field = f'{{file:{self.FILE}:graph4'
        process = self.start('status', '-p20x1', '-t1',
                             f'{field}:range=0..7}}|{field}}}|{{time:%S}}')
        self.assertEqual(process.stdout.readline()[:-3], '   ▁|   ▁|')
        for value, row in (('2', '  ▁▃|  ▁█|'), ('14', ' ▁▃█| ▁▂█|'),
                           ('off', '▁▃█ |▁▂█ |'), ('4', '▃█ ▅|▁█ ▂|')):
            self.FILE.write_text(value)
            self.assertEqual(process.stdout.readline()[:-3], row)

    def test_a_sample_may_stand_for_several_updates(self):
        process = self.start('status', '-p20x1', '-t1',
                             '{temp:graph:every=4}')
        self.frames(process, 1)
        self.assertEqual([(len(row.strip()), seconds) for row, seconds in
                          self.frames(process, 2)], [(2, 0), (3, 4)])

    def test_one_notice_for_a_field_that_cannot_be_read(self):
        self.FILE.unlink(missing_ok=True)
        process = self.start('status', '-p8x1', '-t1', f'{{file:{self.FILE}}}')
        time.sleep(4)
        self.FILE.write_text('here')
        self.assertEqual([row for row, _ in self.frames(process, 2)],
                         ['--', 'here'])
        process.terminate()
        self.assertEqual(process.stderr.read(), 'lcdctl: line 1: {file:/tmp/'
                         'value}: No such file or directory\n')

    def dead_mount(self):
        """Return a FUSE mount, and the device on which it gets requests."""
        folder = Path('/tmp/dead')
        folder.mkdir(exist_ok=True)
        device = self.enterContext(open('/dev/fuse', 'r+b', buffering=0))
        subprocess.run(
            ['mount', '-it', 'fuse', '-o', f'fd={device.fileno()},rootmode='
             '40000,user_id=0,group_id=0', 'dead', folder],
            pass_fds=[device.fileno()], check=True)
        self.addCleanup(shell, f'umount -l {folder}')
        # Answer FUSE_INIT, as version 7.22 of the protocol.
        unique = device.read(1 << 16)[8:16]
        device.write(struct.pack('<Ii8s6I', 40, 0, unique, 7, 22, 0, 0, 0,
                                 4096))
        return folder, device

    def test_a_mount_that_does_not_answer(self):
        folder, device = self.dead_mount()
        self.FILE.write_text('fine\n')
        process = self.start('status', '-p20x1', '-t1', f'{{disk:{folder}}} '
                             f'{{file:{self.FILE}}} {{time:%S}}')
        # Once its request is taken, not even SIGKILL ends a reader.
        os.read(device.fileno(), 1 << 16)
        frames = self.frames(process, 9)[1:]
        self.assertEqual({row[:-2] for row, _ in frames}, {'-- fine '})
        self.assertEqual(frames[-1][1] - frames[0][1], 7)
        process.terminate()
        self.assertEqual(process.wait(0.1), 0)
        self.assertEqual(process.stderr.read(), 'lcdctl: line 1: {disk:/tmp/'
                         'dead}: it does not answer\n')
        self.assertEqual(self.page_with_gaps('8x1', f'{{temp:{folder}/*}}|'),
                         '--|\n')

    def test_a_mount_that_has_been_replaced_is_read_after_a_minute(self):
        folder, _ = self.dead_mount()
        process = self.start('status', '-p8x1', '-t10',
                             f'{{file:{folder}/value}}')
        self.assertEqual(process.stdout.readline(), '--\n')
        shell(f'mount -t tmpfs none {folder}; echo back >{folder}/value')
        self.addCleanup(shell, f'umount {folder}')
        self.assertEqual(process.stdout.readline(), 'back\n')
        process.terminate()
        self.assertRegex(process.stderr.read(), r'\A.*does not answer\n\Z')

    def test_a_slow_source_does_not_hold_up_a_clock(self):
        # Its reader waits for an empty file to be filled.
        self.FILE.write_text('old\n')
        process = self.start('status', '-p8x1', '-t1',
                             f'{{file:{self.FILE}}} {{time:%S}}')
        self.frames(process, 2)
        self.FILE.write_text('')
        self.assertEqual([(row[:3], seconds) for row, seconds in
                          self.frames(process, 3)],
                         [('old', 0), ('old', 1), ('old', 2)])
        self.FILE.write_text('new\n')
        self.assertEqual(process.stdout.readline()[:3], 'new')

    def test_a_helper_that_dies_is_replaced_and_none_outlives_us(self):
        def helper():
            return int(Path(f'/proc/{process.pid}/task/{process.pid}/children')
                       .read_text())

        self.FILE.write_text('fine\n')
        process = self.start('status', '-p8x1', '-t1', f'{{file:{self.FILE}}}')
        self.frames(process, 1)
        os.kill(helper(), signal.SIGKILL)
        self.assertEqual([row for row, _ in self.frames(process, 2)],
                         ['--', 'fine'])
        stat = Path(f'/proc/{helper()}/stat')
        process.kill()
        time.sleep(0.1)
        self.assertTrue(not stat.exists() or ') Z ' in stat.read_text())


class Page(StatusCase):
    def test_the_default_shows_as_much_as_fits(self):
        self.connect()
        for size, page in (
                ('16x1', '192.168.1.23\n'),
                ('8x2', '192.168.\n1.23\n'),
                ('16x2', 'raspberrypi 48°C\n192.168.1.23\n'),
                ('20x2', f'raspberrypi     48°C\n192.168.1.23   {TIME}\n'),
                ('40x1', f'192.168.1.23 +raspberrypi 48°C {LOAD}\n'),
                ('16x4', f'raspberrypi\n192.168.1.23\nCPU 48°C   {TIME}\n'
                         f'{LOAD}\n'),
                ('20x4', f'raspberrypi    {TIME}\n192.168.1.23    48°C\n'
                         r'CPU \[.{9}\] +\d+%\nRAM \d+% +Disk \d+%\n'),
                ('40x4', f'raspberrypi +2025-01-01 {TIME}\n'
                         r'192.168.1.23 +up \d+m\n'
                         r'CPU \[.{8}\].{4}%  RAM  \[.{7}\].{4}%\n'
                         f'{LOAD} +48°C  ' r'Disk \[.{7}\].{4}%\n')):
            self.assertRegex(self.page(size), rf'\A{page}\Z')

    def test_the_graphic_default_has_a_title_and_a_large_address(self):
        self.connect()
        page, = pbm_frames(self.page('132x65'))
        top, = pbm_frames(self.page(
            '132x32', '{invert}raspberrypi', '{size:1}',
            '{size:20}{fill}192.168.1.23{fill}'))
        self.assertEqual(*({(x, y) for x, y in pixels
                            if y < 32 and (x < 90 or y > 10)}
                           for pixels in (page, top)))

    def test_temperatures(self):
        words = '16x1', '{temp} {temp_f} {temp:bar4}'
        self.assertEqual(self.page(*words), '48°C 118°F █▉\n')
        (THERMAL / 'thermal_zone1/temp').write_text('-2600\n')
        self.assertEqual(self.page(*words), '-3°C 27°F\n')
        shell(f'rm -r {THERMAL}/*')
        self.assertEqual(self.call('status', '-op', *words)[1], '-- --\n')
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

        process = self.start('status', '-p16x1', '-t3600')
        self.assertEqual(process.stdout.readline(), 'I am raspberrypi\n')
        (folder / 'status.template').unlink()
        self.assertEqual(process.stdout.readline()[:10], 'no network')
        (folder / 'status.template').write_text('again\n')
        start = time.monotonic()
        self.assertEqual(process.stdout.readline(), 'again\n')
        self.assertLess(time.monotonic() - start, 6)

    def test_the_server_examples(self):
        self.connect()
        percent, bar = r' *\d+%', '[ █-▏]+'
        for size, pages in (
                ('16x2', rf'raspberryp {TIME}\n192.168.1.23\n'
                         rf'CPU{percent} +48°C\n +[▁-█]+\nRAM {bar}{percent}\n'
                         rf'Disk {bar}{percent}\n↓0B/s +up\n↑0B/s +\d+m\n'),
                ('20x4', rf'raspberrypi +{TIME}\n192.168.1.23\nup \d+m +48°C\n'
                         rf'↓0B/s +↑0B/s\n(\w+ +\[{bar}\]{percent}\n){{3}}'
                         r'Load +[▁-█]+ \d\.\d\d\n'),
                ('132x65', '(P1\n132 65\n[01\n]+){2}')):
            kind = size.replace('132x65', 'graphic')
            process = self.start('status', '-p', size, '-t3600', '-s60000',
                                 '-i', f'/examples/server-{kind}.template')
            for _ in range(4 if size == '16x2' else 2):
                time.sleep(1)
                process.send_signal(signal.SIGUSR1)
            time.sleep(1)
            process.terminate()
            output, errors = process.communicate()
            self.assertRegex(output, rf'\A{pages}')
            self.assertEqual(errors, '')
            if kind == 'graphic':
                for page in pbm_frames(output):
                    self.assertGreater(max(y for _, y in page), 58)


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

    def test_it_keeps_its_display_when_a_second_one_appears(self):
        with SMALL.running() as first:
            self.start('status', '-t1', '{host}')
            wait_for(lambda: first.rows()[0] == 'raspberrypi')
            with LARGE.running() as second:
                before = second.rows()
                time.sleep(2)
                socket.sethostname('renamed')
                wait_for(lambda: first.rows()[0] == 'renamed')
                self.assertEqual(second.rows(), before)

    def test_with_row_it_leaves_the_other_rows_alone(self):
        with LARGE.running() as display:
            write(display.device / 'text', 'top')
            process = self.start('status', '-t1', '--row', '2-3')
            wait_for(lambda: display.rows()[3].startswith('no network'))
            write(display.device / 'row1', 'mine')
            time.sleep(2)
            self.assertEqual(display.rows()[:3], ['top', 'mine',
                                                  'raspberrypi     48\xdfC'])
            process.terminate()
            self.assertEqual(process.wait(), 0)
            self.assertEqual(display.rows(), ['top', 'mine', '', ''])

    def test_scrolling_and_turning_pause_for_an_alert(self):
        with SMALL.running() as display:
            self.start('status', '{page:1}', '{host:scroll10}', '{page}', 'b')
            wait_for(lambda: display.rows()[0] == 'raspberryp')
            alert = os.open(display.device, os.O_RDONLY)
            fcntl.flock(alert, fcntl.LOCK_EX)
            write(display.device / 'text', 'alert')
            time.sleep(11)
            self.assertEqual(display.rows()[0], 'alert')
            os.close(alert)
            wait_for(lambda: display.rows()[0] == 'raspberryp', 0.2)
            wait_for(lambda: display.rows()[0] == 'b', 6, 0.1)

    def test_what_it_costs(self):
        """The guest's clock counts instructions, so this is repeatable."""
        self.connect()
        Path('/tmp/title').write_text('A title that is too long for a row' * 2)
        scrolling = '{file:/tmp/title:scroll} {time}', '{address}'
        for name, board, cases in (
                ('16x2', SMALL, [()]), ('20x4', LARGE, [(), scrolling]),
                ('132x65', SPI, [(), ('--big', '{time}'), scrolling]),
                ('264x65', WIDE, [(), scrolling])):
            with board.running():
                for words in cases:
                    with self.subTest(name=name, words=words):
                        self.check_cost(name, words, 0.005 if words ==
                                        scrolling else 0.001)

    def check_cost(self, name, words, limit):
        process = self.start('status', *words)
        time.sleep(6)
        before = used_ns(process.pid)
        time.sleep(10)
        share = (used_ns(process.pid) - before) / 10e9
        process.terminate()
        self.assertEqual(process.wait(), 0)
        print(f'status took {share:.4%} of a CPU on {name} with {words}')
        self.assertTrue(0 < share < limit, share)

# SPDX-License-Identifier: GPL-2.0
"""The shell recipes of recipes.rst, judged by what the displays show."""

import calendar
import contextlib
import ctypes
import os
import shlex
import shutil
import signal
import subprocess
import time
from pathlib import Path

from support.guest import lcdctl, mpd, pi, recipes
from support.guest.character import CharacterBoard, as_text
from support.guest.graphic import GraphicBoard
from support.guest.lcdctl import LcdctlCase
from support.guest.pictures import greys
from support.guest.system import modprobe, shell, wait_for

KERNELS = '6.12',
# It sets the clock, and moves lcdctl to where make install puts it.
ALONE = True

SMALL = CharacterBoard()
LARGE = CharacterBoard(20, 4)
PANEL = GraphicBoard(backlight=True)
PLATE = pi.PiBoard('splc780d-mcp23017,keys')
SELECT, DOWN, UP, LEFT = 0x1, 0x4, 0x8, 0x10

RECIPES = recipes.recipes()
ADDRESS = '192.168.100.123'
HOME = Path('/root')
# BusyBox lacks these programs, or the options that the recipes use.
PROGRAMS = {
    'coreutils': 'usr/bin/install', 'cron': 'usr/sbin/cron',
    'dash': 'bin/dash', 'hostname': 'bin/hostname', 'mpc': 'usr/bin/mpc',
    'qrencode': 'usr/bin/qrencode',
    'libpam-modules': 'lib/aarch64-linux-gnu/security/pam_permit.so',
    'libzbar0': 'usr/lib/aarch64-linux-gnu/libzbar.so.0'}
FILES = {
    'etc/passwd': f'root:x:0:0::{HOME}:/bin/sh\n',
    'etc/group': 'root:x:0:\n',
    'etc/pam.d/cron': ''.join(f'{step} required /usr/bin/pam_permit.so\n'
                              for step in ('auth', 'account', 'session')),
    'usr/local/bin/sudo': '#!/usr/bin/dash\nexec "$@"\n',
    'usr/local/bin/poweroff': '#!/bin/sh\ntouch /run/powered-off\n'}


def stage(machine):
    from support.rig.system import ROOT

    for part in lcdctl, pi, recipes:
        part.stage(machine)
    machine.add_programs(list(PROGRAMS), list(PROGRAMS.values()))
    machine.add_kernel_modules('wire')
    shutil.copytree(ROOT / 'examples', machine.root / 'examples')
    for folder in HOME.name, 'run', 'var/run', 'var/spool/cron/crontabs':
        (machine.root / folder).mkdir(parents=True)
    for name, text in FILES.items():
        path = machine.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        path.chmod(0o755)
    shutil.move(machine.root / 'usr/bin/lcdctl',
                machine.root / 'usr/local/bin')

    # The guest has no compiler.
    _, *words = shlex.split(RECIPES['A menu'][0].replace(
        '~', str(machine.root / HOME.name)))
    recipes.compile_for_guest(machine, *words)


def setUpModule():
    os.environ.update(HOME=str(HOME), USER='root',
                      PATH='/usr/local/bin:/usr/bin:/bin')
    modprobe('veth')
    shell('ip link add type veth && ip link set veth0 up && '
          f'ip link set veth1 up && ip addr add {ADDRESS}/24 dev veth0')


def set_clock(when):
    time.clock_settime(time.CLOCK_REALTIME, calendar.timegm(
        time.strptime(f'2025-03-04 {when}', '%Y-%m-%d %H:%M:%S')))


def rows(display):
    """Return the rows at once; scrolling or polling keeps the bus busy."""
    return [row.rstrip(' ') for row in as_text(display.state.glass)]


class RecipeCase(LcdctlCase):
    def setUp(self):
        set_clock('12:34:00')

    def run_script(self, script):
        """Run lines to their end, and return what they complained of."""
        done = subprocess.run(['dash', '-ec', script], cwd='/', text=True,
                              capture_output=True)
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stderr

    @contextlib.contextmanager
    def in_background(self, script, complaint=r'\A\Z'):
        """Run lines until the block ends, and then end all their processes."""
        with subprocess.Popen(['dash', '-ec', script], cwd='/', text=True,
                              stderr=subprocess.PIPE,
                              start_new_session=True) as process:
            try:
                yield process
            finally:
                with contextlib.suppress(ProcessLookupError):
                    os.killpg(process.pid, signal.SIGTERM)
                self.assertRegex(process.stderr.read(), complaint)


class Page(RecipeCase):
    def test_every_block_of_code_has_a_test(self):
        self.assertEqual(
            {title: len(blocks) for title, blocks in RECIPES.items()},
            {'A clock': 2, 'A thermometer': 2, 'Now playing': 1,
             'An alert from a script': 1, 'Dark at night': 2,
             "A QR code of the Pi's address": 1, 'A menu': 2,
             'A pygame surface': 1})


class Clock(RecipeCase):
    def check(self, script, board, before, after):
        """The clock changes from one text to the other at 12:35."""
        def picture():
            if board is PANEL:
                return display.dots()
            state = display.settle()
            return [[state.cgram[code % 8 * 8:][:8] if code < 16 else code
                     for code in row] for row in state.glass]

        with board.running() as display:
            expected = []
            for text in before, after:
                self.succeeds('text', '--big', '--align', 'center', text)
                expected.append(picture())
            self.assertNotEqual(*expected)
            set_clock('12:34:58')
            with self.in_background(script):
                time.sleep(1.3)
                self.assertEqual(picture(), expected[0])
                time.sleep(0.8)
                self.assertEqual(picture(), expected[1])

    def test_it_changes_on_the_minute(self):
        for board in SMALL, PANEL:
            self.check(RECIPES['A clock'][0], board, '12:34', '12:35')

    def test_with_seconds(self):
        for board in LARGE, PANEL:
            self.check(RECIPES['A clock'][1], board, '12:34:59', '12:35:00')


class Thermometer(RecipeCase):
    def setUp(self):
        super().setUp()
        modprobe('wire')
        shell('mount -t tmpfs none /sys/bus/w1/devices')
        self.addCleanup(shell, 'umount /sys/bus/w1/devices')
        self.probe = Path('/sys/bus/w1/devices/28-0316a2794bff/temperature')
        self.probe.parent.mkdir()
        self.probe.write_text('21437\n')

    def test_the_graph_gains_a_value_in_a_quarter_of_an_hour(self):
        with SMALL.running() as display, \
                self.in_background(RECIPES['A thermometer'][0]):
            time.sleep(2)
            self.assertEqual(display.rows()[0], '21.4\xdfC     12:34')
            self.assertRegex(display.rows()[1], r'\A {15}[^ ]\Z')
            time.sleep(880)
            self.probe.write_text('-3500\n')
            time.sleep(30)
            self.assertEqual(display.rows()[0], '-3.5\xdfC     12:49')
            self.assertRegex(display.rows()[1], r'\A {14}[^ ]{2}\Z')

    def test_as_the_template_of_the_service(self):
        self.addCleanup(shutil.rmtree, '/etc/splc-lcd')
        self.run_script('umask 077\n' + RECIPES['A thermometer'][1])
        with LARGE.running() as display:
            # The service runs this command, as a user of its own.
            (display.device / 'text').chmod(0o666)
            self.succeeds('status', '--once', **lcdctl.USER)
            self.assertEqual(display.rows()[:2],
                             ['Tue  4 Mar     12:34',
                              '21.4\xdfC        70.6\xdfF'])


class NowPlaying(RecipeCase):
    def test_it_follows_the_player_and_scrolls_a_long_title(self):
        player = mpd.song('So What', 'Miles Davis', 'play', 65, 562)
        script = 'export MPD_HOST=/run/mpd\n' + RECIPES['Now playing'][0]
        with mpd.serving('/run/mpd', player), LARGE.running() as display, \
                self.in_background(script):
            time.sleep(3)
            self.assertEqual(rows(display)[:2], ['So What', 'Miles Davis'])
            self.assertRegex(rows(display)[2], r'\A[^ ] 1:05 +9:22\Z')
            player.update(mpd.song('The Girl with the Flaxen Hair', 'Debussy',
                                   'play', 0, 150))
            for part in 'The Girl with the Fl', 'with the Flaxen Hair':
                wait_for(lambda: rows(display)[:2] == [part, 'Debussy'], 10,
                         0.1)


class Alert(RecipeCase):
    SCRIPT, = RECIPES['An alert from a script']

    def setUp(self):
        super().setUp()
        (HOME / 'notes').write_text('milk\n')

    def test_it_covers_a_dark_status_page_and_then_restores_it(self):
        with SMALL.running() as display, \
                self.in_background("lcdctl status 'Up since' noon"):
            display.set('backlight', 'off')
            time.sleep(1)
            with self.in_background(self.SCRIPT, r'\Acp: .*\n\Z') as script:
                time.sleep(29)
                self.assertEqual(display.rows(),
                                 [' Backup failed', '    at 12:34'])
                self.assertTrue(display.state.backlight)
                time.sleep(2)
                self.assertEqual(script.poll(), 0)
            self.assertEqual(display.rows(), ['Up since', 'noon'])
            self.assertFalse(display.state.backlight)

    def test_success_shows_nothing(self):
        Path('/media/usb').mkdir(parents=True)
        self.addCleanup(shutil.rmtree, '/media')
        with SMALL.running() as display:
            before = display.sent
            self.assertEqual(self.run_script(self.SCRIPT), '')
            self.assertEqual(display.sent, before)


class Night(RecipeCase):
    def test_debians_cron_switches_the_light(self):
        crontab = Path('/var/spool/cron/crontabs/root')
        crontab.write_text(RECIPES['Dark at night'][0])
        crontab.chmod(0o600)
        with SMALL.running() as display:
            for hour, before, after in ((20, True, True), (21, True, False),
                                        (2, True, False), (6, False, True)):
                display.set('backlight', int(before))
                set_clock(f'{hour}:59:50')
                with self.in_background('cron -f'):
                    time.sleep(15)
                self.assertEqual(display.settle().backlight, after, hour)

    def test_the_timeout(self):
        with PANEL.running() as display:
            self.run_script(RECIPES['Dark at night'][1])
            for text in 'Door open', 'Door shut':
                self.succeeds('text', text)
                time.sleep(59)
                self.assertTrue(display.lit)
                # The kernel's timers may be late by an eighth of their time.
                time.sleep(9)
                self.assertFalse(display.lit)


def scan(pixels):
    """Return what ZBar reads, to which a pixel is four of its own."""
    zbar = ctypes.CDLL('/usr/bin/libzbar.so.0')

    def call(name, *arguments, result=ctypes.c_void_p):
        function = getattr(zbar, f'zbar_{name}')
        function.restype = result
        value = function(*arguments)
        return result(value) if result is ctypes.c_void_p else value

    width, height = 4 * 132, 4 * 65
    photo = greys({(4 * x + i, 4 * y + j) for x, y in pixels
                   for i in range(4) for j in range(4)}, width, height)
    image = call('image_create')
    call('image_set_format', image, int.from_bytes(b'Y800', 'little'))
    call('image_set_size', image, width, height)
    call('image_set_data', image, photo, len(photo), None)
    found = call('scan_image', call('image_scanner_create'), image,
                 result=ctypes.c_int)
    assert found == 1, f'ZBar found {found} codes'
    return call('symbol_get_data', call('image_first_symbol', image),
                result=ctypes.c_char_p).decode()


class QrCode(RecipeCase):
    def test_it_scans_as_the_address(self):
        script, = RECIPES["A QR code of the Pi's address"]
        with PANEL.running() as display:
            self.assertEqual(self.run_script(script), '')
            self.assertEqual(scan(display.dots()), f'http://{ADDRESS}/')


class Menu(RecipeCase):
    def test_each_item_and_the_way_out(self):
        def press(key):
            display.control(f'keys {key:x}')
            time.sleep(0.2)
            display.control('keys 0')
            time.sleep(0.5)
            return rows(display)

        top = ['> Time', '  Address']
        powered_off = Path('/run/powered-off')
        with PLATE.running() as display, \
                self.in_background(RECIPES['A menu'][1]) as script:
            time.sleep(1)
            self.assertEqual(rows(display), top)
            self.assertEqual(press(SELECT), ['12:34', ''])
            time.sleep(5)
            self.assertEqual(press(DOWN), ['> Address', '  Power off'])
            self.assertEqual(press(SELECT)[0], ADDRESS)
            time.sleep(5)
            self.assertEqual(press(UP), ['> Power off', ''])
            self.assertFalse(powered_off.exists())
            self.assertEqual(press(SELECT), top)
            self.assertTrue(powered_off.exists())
            press(LEFT)
            self.assertEqual(script.poll(), 0)

# SPDX-License-Identifier: GPL-2.0
"""The udev rules, under Debian's udevd, give group video the displays."""

import contextlib
import os
import shutil
import stat
import subprocess
import unittest
from pathlib import Path

from support.guest import pi
from support.guest.system import shell, wait_for

KERNELS = '6.12',
ALONE = True

VIDEO, USER = 44, 1000
CHARACTER = pi.PiBoard('splc780d,backlight_pwm=1,contrast_pwm=0',
                       modules=['pwm_bl'])
GRAPHIC = pi.PiBoard('splc501c-spi')
PLATE = pi.PiBoard('splc780d-mcp23017,display_height=4', {'green': 7},
                   {'sim,rows': 4}, modules=['leds-gpio'])
GFX_HAT = pi.PiBoard('splc501c-spi,gfxhat', {'a0': 6, 'reset': 5},
                     {'sim,chip': 'st7567a'}, ['leds-is31fl32xx'],
                     i2c_listener=0x54)

# Every device has these, and they would let a user load any driver onto it.
ROOT_ONLY = {'uevent', 'driver_override'}


def stage(machine):
    from support.rig.system import ROOT

    pi.stage(machine)
    machine.add_kernel_modules('leds/leds-is31fl32xx.c')
    machine.add_programs(['udev'], ['bin/udevadm'])
    (machine.root / 'usr/bin/systemd-udevd').symlink_to('udevadm')
    rules = machine.root / 'etc/udev/rules.d'
    rules.mkdir(parents=True)
    shutil.copy(ROOT / 'packaging/60-splc-lcd.rules', rules)
    shutil.copy(ROOT / 'packaging/reload-udev', machine.root / 'usr/bin')
    (machine.root / 'etc/group').write_text(f'root:x:0:\nvideo:x:{VIDEO}:\n')
    (machine.root / 'run/udev').mkdir(parents=True)


@contextlib.contextmanager
def udevd():
    with subprocess.Popen(['systemd-udevd'],
                          stderr=subprocess.DEVNULL) as daemon:
        try:
            wait_for(lambda: not subprocess.call(
                ['udevadm', 'control', '--ping'], stderr=subprocess.DEVNULL))
            yield
        finally:
            daemon.terminate()


def as_user(command, groups=(VIDEO,)):
    """Return whether an ordinary user can run a shell command."""
    return not subprocess.call(command, shell=True, user=USER, group=USER,
                               extra_groups=groups, stderr=subprocess.DEVNULL)


def writable(device, bit):
    return {path.name for path in device.iterdir()
            if path.is_file() and path.stat().st_mode & bit}


class Rules(unittest.TestCase):
    def check_attributes(self, device):
        self.assertIn('refresh_interval_ms', writable(device, stat.S_IWGRP))
        self.assertEqual(writable(device, stat.S_IWGRP),
                         writable(device, stat.S_IWUSR) - ROOT_ONLY)
        for name in writable(device, stat.S_IWGRP):
            self.assertEqual((device / name).stat().st_gid, VIDEO)

    def check_only_video_can(self, command):
        self.assertFalse(as_user(command, groups=()), command)
        self.assertTrue(as_user(command), command)

    def check_graphic(self, display):
        self.check_attributes(display.device)
        for link in 'fb-splc501c', f'splc501c/{display.device.name}':
            self.assertEqual(Path('/dev', link).resolve(), display.node)
        self.check_only_video_can(f'echo 40 >{display.device}/contrast')
        self.check_only_video_can(r'printf "\003" >/dev/fb-splc501c')
        wait_for(lambda: display.dots() == {(0, 0), (1, 0)})
        self.assertEqual(display.state.volume, 40)

    def test_character_display(self):
        with udevd(), CHARACTER.running() as display:
            shell('udevadm settle')
            self.check_attributes(display.device)
            self.check_only_video_can(r'printf "\fmine" >/dev/lcd')
            self.assertEqual(display.rows(), ['mine', ''])
            self.check_only_video_can(f'echo again >{display.device}/text')
            self.assertEqual(display.rows(), ['again', ''])
            backlight, = Path('/sys/class/backlight').iterdir()
            self.check_only_video_can(f'echo 9 >{backlight}/brightness')

    def check_plate(self, display):
        self.check_attributes(display.device)
        self.check_only_video_can(f'echo last >{display.device}/row3')
        self.check_only_video_can(
            'echo 1 >/sys/class/leds/green:backlight/brightness')
        self.assertEqual(display.rows()[3], 'last')
        self.assertTrue(display.state.green)

    def test_four_rows_and_the_plates_colours(self):
        with udevd(), PLATE.running() as display:
            shell('udevadm settle')
            self.check_plate(display)

    def test_installing_applies_the_rules_to_the_plate(self):
        with PLATE.running() as display, udevd():
            shell('reload-udev && udevadm settle')
            self.check_plate(display)

    def test_the_gfx_hats_light(self):
        with udevd(), GFX_HAT.running():
            shell('udevadm settle')
            self.check_only_video_can(
                'echo 9 >/sys/class/leds/red:backlight-1/brightness')

    def test_graphic_display(self):
        with udevd():
            with GRAPHIC.running() as display:
                shell('udevadm settle')
                self.check_graphic(display)
            shell('udevadm settle')
            self.assertFalse(os.path.lexists('/dev/fb-splc501c'))

    def test_a_display_that_was_there_before_udevd(self):
        with GRAPHIC.running() as display, udevd():
            self.assertEqual(writable(display.device, stat.S_IWGRP), set())
            shell('udevadm trigger --settle --action=add -s spi -s graphics')
            self.check_graphic(display)
            display.unbind()
            display.bind()
            shell('udevadm settle')
            self.check_attributes(display.device)

    def test_installing_applies_the_rules_to_displays_in_use(self):
        with CHARACTER.running() as text, GRAPHIC.running() as dots, udevd():
            shell('reload-udev && udevadm settle')
            self.check_attributes(text.device)
            self.check_only_video_can(r'printf "\f" >/dev/lcd')
            self.check_graphic(dots)

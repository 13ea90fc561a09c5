# SPDX-License-Identifier: GPL-2.0
"""Failure at each step of a probe, and overlays that go while in use."""

import contextlib
import itertools
import os
import unittest
from pathlib import Path

from support.guest.board import overlay
from support.guest.character import DEV_LCD, CharacterBoard
from support.guest.graphic import GraphicBoard
from support.guest.system import (DEBUGFS, INJECTING, NOT_INJECTING, modprobe,
                                  rmmod, wait_for, write)

KERNELS = 'debug',

CHARACTER = CharacterBoard(supply=True, pwm=True)
GRAPHIC = [GraphicBoard('spi', supply=True, backlight=True),
           GraphicBoard('8080')]
OVERLAID = {'character': CharacterBoard(), 'graphic': GraphicBoard('8080')}
FAIL_NTH = Path('/proc/thread-self/fail-nth')


def stage(machine):
    for name, board in OVERLAID.items():
        machine.add_overlay(name, board.as_overlay())


class Probe(unittest.TestCase):
    def setUp(self):
        write('/dev/kmsg', INJECTING + '\n')
        self.addCleanup(write, '/dev/kmsg', NOT_INJECTING + '\n')
        write(DEBUGFS / 'failslab/ignore-gfp-wait', 'N')
        write(DEBUGFS / 'failslab/verbose', 0)
        # Not the checkers' own records, which come with every allocation
        write(DEBUGFS / 'failslab/cache-filter', 'Y')
        for cache in Path('/sys/kernel/slab').glob('[a-z]*'):
            if not cache.name.startswith(('kmemleak', 'debug_objects')):
                write(cache / 'failslab', 1)

    def fail_each_allocation(self, lcd, between=lambda: None):
        """Bind with the first allocation failing, then the second, and on."""
        driver = (lcd.device / 'driver').resolve()
        failures = 0
        for nth in itertools.count(1):
            if lcd.bound:
                lcd.unbind()
            between()
            bind = os.open(driver / 'bind', os.O_WRONLY)
            counter = os.open(FAIL_NTH, os.O_RDWR)
            os.write(counter, b'%d' % nth)
            with contextlib.suppress(OSError):
                os.write(bind, lcd.device.name.encode())
            left = int(os.pread(counter, 20, 0))
            os.write(counter, b'0')
            os.close(counter)
            os.close(bind)
            if left:
                break
            failures += not lcd.bound
        self.assertGreater(failures, 10)

    def test_character(self):
        def reload():
            # So that each probe registers with the charlcd core afresh
            if not DEV_LCD.exists():
                return
            rmmod('splc780d')
            write('/sys/bus/platform/drivers_autoprobe', 0)
            modprobe('splc780d')
            write('/sys/bus/platform/drivers_autoprobe', 1)

        with CHARACTER.running() as lcd:
            self.fail_each_allocation(lcd, reload)
            self.assertEqual(lcd.show('still fine'), ['still fine', ''])
            lcd.unbind()
            self.assertFalse(lcd.state.powered)

    def test_graphic(self):
        for board in GRAPHIC:
            with board.running() as lcd:
                self.fail_each_allocation(lcd)
                with lcd.open() as fb:
                    fb.draw({(1, 1)})
                self.assertEqual(lcd.dots(), {(1, 1)})


class Overlays(unittest.TestCase):
    @contextlib.contextmanager
    def applied(self, name):
        board = OVERLAID[name]
        modprobe('splc-board', 'splc-sim', *board.modules)
        with overlay(f'/{name}.dtbo'):
            lcd = board.overlaid_display()
            wait_for(lambda: lcd.bound)
            yield lcd
            lcd.check_violations()

    def test_removal_while_a_daemon_holds_dev_lcd(self):
        with self.applied('character') as lcd:
            daemon = self.enterContext(open(DEV_LCD, 'wb', 0))
            daemon.write(b'\fbefore')
            self.assertEqual(lcd.rows(), ['before', ''])
        daemon.write(b'\fnowhere\n')
        with self.applied('character') as lcd:
            daemon.write(b'after')
            self.assertEqual(lcd.rows(), ['after', ''])

    def test_removal_while_the_framebuffer_is_mapped(self):
        with self.applied('graphic') as lcd:
            fb = lcd.open()
            mapping = fb.map()
            mapping[0] = 1
            self.assertEqual(lcd.dots(), {(0, 0)})
        with fb:
            mapping[0] = 2
            fb.sync()
        with self.applied('graphic') as lcd, lcd.open() as fb:
            fb.draw({(2, 2)})
            self.assertEqual(lcd.dots(), {(2, 2)})

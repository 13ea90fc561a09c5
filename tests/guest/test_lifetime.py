# SPDX-License-Identifier: GPL-2.0
"""Devices and modules that come and go in any order."""

import contextlib
import os
import time
import unittest
from pathlib import Path

from support.guest.board import PLATFORM, Raw
from support.guest.character import DEV_LCD, CharacterBoard, lcd_write
from support.guest.graphic import GraphicBoard
from support.guest.system import (DEBUGFS, LINUX_6_1, KernelLog, modprobe,
                                  rmmod, shell, wait_for, write)

FIRST = CharacterBoard(16, 2)
SECOND = CharacterBoard(20, 4)
THIRD = CharacterBoard(8, 2, i2c=True)
OPTED_OUT = CharacterBoard(lcd={'sunplus,no-charlcd': True})
PANELS = [GraphicBoard('spi'), GraphicBoard('8080')]

# From Linux 6.9 this keeps the driver core from deferring in our place.
UNLINKED = {'post-init-providers': Raw('<&BOARD_vdd>, <&BOARD_backlight>')}
POWERED = CharacterBoard(supply=True, pwm=True, lcd=UNLINKED)
POWERED_PANEL = GraphicBoard('8080', UNLINKED, supply=True, backlight=True)


class Character(unittest.TestCase):
    def test_unbinding_while_dev_lcd_is_open(self):
        with FIRST.running() as lcd, open(DEV_LCD, 'wb', 0) as device:
            device.write(b'\x1b[LI\x1b[Lb\x1b[L+last words')
            lcd.unbind()
            self.assertEqual(lcd.rows(), ['last words', ''])
            self.assertFalse(lcd.state.backlight)
            device.write('\fé\n\b\x1b[Lk\x1b[LG00;\x1b[LL\x1b[Lr'.encode())
            lcd.bind()
            device.write(b'back')
            self.assertEqual(lcd.rows(), ['back', ''])
            state = lcd.state
            self.assertEqual((state.cursor, state.blink, state.backlight),
                             (True, False, True))

    def test_an_open_file_carries_over_to_a_display_of_another_size(self):
        with FIRST.running():
            device = self.enterContext(open(DEV_LCD, 'wb', 0))
        with SECOND.running() as lcd:
            device.write(b'1\n2\n3\n' + b'4' * 30)
            self.assertEqual(lcd.rows(), ['1', '2', '3', '4' * 20])

    def test_the_first_has_dev_lcd_and_all_have_text(self):
        with FIRST.running() as first, SECOND.running() as second, \
                THIRD.running() as third:
            displays = first, second, third
            self.assertEqual([lcd.get('charlcd') for lcd in displays],
                             ['1', '0', '0'])
            lcd_write('\f')
            for number, lcd in enumerate(displays):
                lcd.set('text', f'No. {number}')
            lcd_write('\x1b[Ly1;only')
            self.assertEqual([lcd.rows()[:2] for lcd in displays],
                             [['No. 0', 'only'], ['No. 1', ''], ['No. 2', '']])
            self.assertTrue(second.state.backlight)
            self.assertEqual(Path('/proc/misc').read_text().count(' lcd\n'), 1)

    def test_no_charlcd_leaves_dev_lcd_to_a_display_that_probes_later(self):
        rmmod('splc780d')
        with OPTED_OUT.running() as first:
            self.assertFalse(DEV_LCD.exists())
            with SECOND.running() as second:
                first.set('text', 'attribute')
                self.assertEqual(second.show('device')[0], 'device')
                self.assertEqual((first.get('charlcd'), second.get('charlcd')),
                                 ('0', '1'))
            first.unbind()
            first.bind()
            lcd_write('dropped')
            self.assertEqual((first.get('charlcd'), first.rows()),
                             ('0', ['', '']))

    def test_unloading_sends_the_cores_farewell(self):
        with SECOND.running() as lcd:
            rmmod('splc780d')
            self.assertEqual(lcd.rows()[0], 'LCD driver unloaded.')
            self.assertFalse(DEV_LCD.exists())
            modprobe('splc780d')
            self.assertTrue(lcd.rows()[0].startswith('Linux-'))
            self.assertEqual(lcd.show('again'), ['again', '', '', ''])

    def test_unloading_without_a_farewell_leaves_everything(self):
        for lit in True, False:
            with SECOND.running() as lcd:
                lcd.set('farewell', 'off')
                lcd.set('backlight', int(lit))
                lcd.set('text', 'last')
                rmmod('splc780d')
                self.assertEqual((lcd.rows()[0], lcd.state.backlight),
                                 ('last', lit))

    def test_an_open_dev_lcd_pins_the_module(self):
        with FIRST.running() as lcd:
            for _ in range(3):
                lcd_write('\f')
                self.assertRaises(PermissionError, open, DEV_LCD, 'rb')
            with open(DEV_LCD, 'wb', 0) as device:
                self.assertRaises(OSError, lcd_write, 'busy')
                for _ in 'bound', 'unbound':
                    # The count from which kmod's rmmod says "is in use"
                    self.assertEqual(
                        Path('/sys/module/splc780d/refcnt').read_text(), '1\n')
                    self.assertRaises(AssertionError, shell, 'rmmod splc780d')
                    device.write(b'alive')
                    if lcd.bound:
                        self.assertEqual(lcd.rows(), ['alive', ''])
                        lcd.unbind()
            shell('rmmod splc780d')
            self.assertFalse(DEV_LCD.exists())

    def test_a_backpack_that_goes_and_comes_back_is_logged_once_each(self):
        with THIRD.running(refresh=None) as lcd:
            log = KernelLog()
            lcd.control('fail 1000000')
            for minute in range(5):
                lcd.set('text', f'min {minute}')
                time.sleep(60)
            self.assertEqual(len(log.matching('update failed')), 1)
            lcd.control('dip', 'fail 0')
            time.sleep(11)
            self.assertEqual(lcd.rows(), ['min 4', ''])
            self.assertEqual(len(log.matching('the display is back')), 1)


class Graphic(unittest.TestCase):
    def test_unbinding_while_a_process_writes_to_its_mapping(self):
        for board in PANELS:
            with board.running() as lcd:
                with lcd.open(32) as fb:
                    mapping = fb.map()
                    for step in range(20):
                        mapping[step * 1500] = mapping[-1] ^ 0xff
                        time.sleep(0.002)
                        if step == 7:
                            lcd.unbind()
                        if step == 14:
                            lcd.bind()
                    self.assertRaises(OSError, os.write, fb.fd, b'x')
                    fb.sync()
                    with lcd.open() as new:
                        new.draw({(9, 9)})
                self.assertEqual(lcd.dots(), {(9, 9)})

    def test_pages_that_were_only_read_are_freed_cleanly(self):
        with PANELS[0].running() as lcd, lcd.open(32) as fb:
            log = KernelLog()
            self.assertEqual(set(fb.map()[:132 * 65 * 4]), {0xff})
        self.assertEqual(log.matching('Bad page'), [])

    def test_an_open_framebuffer_pins_the_module(self):
        with PANELS[0].running() as lcd:
            with lcd.open():
                self.assertRaises(AssertionError, shell, 'rmmod splc501c')
            rmmod('splc501c')
            state = lcd.state
            self.assertEqual((state.display, state.in_reset), (False, True))


class Deferral(unittest.TestCase):
    def test_the_probe_waits_for_each_supplier(self):
        reason = 'not ready' if LINUX_6_1 else 'cannot get'
        for board in POWERED, POWERED_PANEL:
            with board.running() as lcd:
                for name, driver in (('backlight', 'pwm-backlight'),
                                     ('regulator', 'reg-fixed-voltage')):
                    supplier = board.device(name).name
                    folder = PLATFORM / 'drivers' / driver
                    lcd.unbind()
                    write(folder / 'unbind', supplier)
                    with contextlib.suppress(OSError):
                        write(PLATFORM / 'drivers_probe', lcd.device.name)
                    self.assertFalse(lcd.bound)
                    self.assertRegex(
                        (DEBUGFS / 'devices_deferred').read_text(),
                        f'{lcd.device.name}.*{reason}')
                    write(folder / 'bind', supplier)
                    wait_for(lambda: lcd.bound)
                    self.assertTrue(lcd.settle().display)

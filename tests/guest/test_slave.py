# SPDX-License-Identifier: GPL-2.0
"""A master and a slave that drive one wide graphic panel.

The simulated chips object when a command reaches the wrong one, or comes in
the wrong order, so every test here checks that too.
"""

import random
import time
import unittest

from support.guest.board import Raw
from support.guest.graphic import GraphicBoard, check_refused
from support.guest.panel import RP1
from support.guest.system import modprobe, rmmod, suspend


def wide(bus='spi', **options):
    return GraphicBoard(bus, slave=True, **options)


BUSES = {bus: wide(bus) for bus in ('spi', 'spi-gpio', '8080', '6800')}
OTHER_WIRINGS = {'no reading': wide('8080', unwired=['rd']),
                 'Pi 5': wide('6800', chip=RP1),
                 'slow': wide(lcd={'spi-max-frequency': 25000}),
                 'no width': wide(lcd={'sunplus,width': None})}
POWERED = [wide(bus, supply=True, backlight=True) for bus in ('spi', '8080')]


def bonded(width, offset=0, mirror_x=False, mirror_y=False, rotation=0):
    board = wide('8080' if mirror_x else 'spi', lcd={
        'sunplus,width': width, 'sunplus,height': 64, 'rotation': rotation,
        'sunplus,column-offset': offset, 'sunplus,mirror-x': mirror_x,
        'sunplus,mirror-y': mirror_y})

    def place(x, y):
        x, y = {0: (x, y), 90: (width - 1 - y, x), 270: (y, 63 - x),
                180: (width - 1 - x, 63 - y)}[rotation]
        return (offset + (width - 1 - x if mirror_x else x),
                63 - y if mirror_y else y)
    return board, place


BONDED = [bonded(264, mirror_x=True), bonded(240, 12, mirror_y=True),
          bonded(192, 3, True, True), bonded(264, rotation=90),
          bonded(256, 4, rotation=180), bonded(133, 0, True, False, 270)]

THREE_LINES = Raw(', '.join(f'<&BOARD_gpio {n} 1>' for n in range(3)))
WRONG = {
    'up to 264 with a second line in cs-gpios':
    GraphicBoard('8080', lcd={'sunplus,width': 133}),
    'up to 264 with sunplus,slave-chip-select':
    GraphicBoard(lcd={'sunplus,width': 264}),
    'sunplus,width must be 1 to 264': wide(lcd={'sunplus,width': 265}),
    'sunplus,column-offset must be 0 to 24':
    wide(lcd={'sunplus,width': 240, 'sunplus,column-offset': 25}),
    'cs-gpios must list 1 or 2 lines':
    wide('6800', lcd={'cs-gpios': THREE_LINES}),
    'sunplus,slave-chip-select must be 0 to 1':
    wide(lcd={'sunplus,slave-chip-select': 2}),
    'sunplus,slave-chip-select is 0, which is the reg of an enabled node':
    wide(lcd={'sunplus,slave-chip-select': 0})}


def scatter(width, height, count=200):
    generator = random.Random(width)
    return {(generator.randrange(width), generator.randrange(height))
            for _ in range(count)}


DOTS = scatter(264, 65) | {(0, 0), (131, 9), (132, 9), (263, 64)}


def refresh_once(lcd):
    lcd.set('refresh_interval_ms', 200)
    time.sleep(0.3)
    lcd.set('refresh_interval_ms', 0)


class Picture(unittest.TestCase):
    def test_every_bus_shows_one_wide_picture_that_a_refresh_leaves(self):
        for name, board in (BUSES | OTHER_WIRINGS).items():
            with self.subTest(name), board.running() as lcd, lcd.open() as fb:
                self.assertEqual(fb.variable[:2], (264, 65))
                self.assertEqual(lcd.dots(), set())
                fb.draw(DOTS)
                self.assertEqual(lcd.dots(settle=False), DOTS)
                lcd.control('clear', 'mark')
                refresh_once(lcd)
                for chip in lcd.chips:
                    self.assertGreater(chip.sent, 0)
                    self.assertEqual(chip.state.disturbed_ns, 0)
                self.assertEqual(lcd.get('errors'), '0')

    def test_every_depth_flips(self):
        with BUSES['spi'].running() as lcd, lcd.open() as fb:
            for depth, pitch in (8, 264), (16, 528), (32, 1056), (1, 36):
                fb.change(bits_per_pixel=depth, yres_virtual=130, yoffset=0)
                self.assertEqual(fb.fixed.line_length, pitch)
                fb.map()[65 * pitch:130 * pitch] = fb.frame(DOTS)
                fb.pan(65)
                self.assertEqual(lcd.dots(settle=False), DOTS)

    def test_bonding_mirrors_and_rotation_cross_the_seam(self):
        for board, place in BONDED:
            with self.subTest(board.source), board.running() as lcd, \
                    lcd.open() as fb:
                width, height = fb.variable[:2]
                dots = scatter(width, height) | {(0, 0),
                                                 (width - 1, height - 1)}
                fb.draw(dots)
                refresh_once(lcd)
                self.assertEqual(lcd.dots(), {place(*dot) for dot in dots})
                self.assertEqual(lcd.get('errors'), '0')

    def test_each_chip_gets_only_its_own_changes(self):
        full = {(x, y) for x in range(264) for y in range(2, 65, 8)} | {
            (x, 64) for x in range(264)}
        with BUSES['8080'].running() as lcd, lcd.open() as fb:
            for dots, sent in (({(5, 5)}, [4, 0]),
                               ({(5, 5), (200, 5)}, [0, 4]),
                               (full, [1215, 1215]), (full, [0, 0]),
                               (full | {(131, 0), (132, 0)}, [4, 4])):
                lcd.control('clear')
                fb.draw(dots)
                self.assertEqual(lcd.dots(settle=False), dots)
                self.assertEqual([chip.sent for chip in lcd.chips], sent)

    def test_attributes_reach_the_chips_that_they_concern(self):
        with BUSES['spi'].running() as lcd:
            for name, value in ('contrast', 40), ('invert', 1), \
                    ('indicator', 'slow'), ('blink_pages', 6):
                lcd.set(name, value)
            master, slave = (chip.state for chip in lcd.chips)
            self.assertEqual((master.volume, master.indicator), (40, 2))
            for state in master, slave:
                self.assertEqual((state.inverted, state.blink_pages),
                                 (True, 6))


class Healing(unittest.TestCase):
    def test_either_chip_heals(self):
        for bus in 'spi', '8080':
            with BUSES[bus].running() as lcd, lcd.open() as fb:
                fb.draw(DOTS)
                right = lcd.state.glass
                for number, chip in enumerate(lcd.chips):
                    for noise in ('dip', 'reset', 'flip 3 131 81',
                                  'command a1', 'command ae, command a5',
                                  'command e0, flip 0 0 ff'):
                        with self.subTest(noise, bus=bus, chip=number):
                            chip.control(*noise.split(', '))
                            self.assertFalse(lcd.state.glass == right)
                            refresh_once(lcd)
                            self.assertTrue(lcd.state.glass == right)

    def test_read_back_mends_only_the_byte_that_is_wrong(self):
        with BUSES['6800'].running() as lcd:
            for errors, wrong in enumerate(lcd.chips, 1):
                wrong.control('flip 2 9 10')
                lcd.control('clear')
                refresh_once(lcd)
                self.assertEqual((wrong.state.data, lcd.state.data), (1, 1))
                self.assertEqual(lcd.get('errors'), str(errors))

    def test_a_failed_transfer_to_either_chip_at_power_up(self):
        with POWERED[0].running() as lcd:
            for chip in lcd.chips:
                for good in 0, 5, 19:
                    lcd.unbind()
                    chip.control(f'fail 1 {good}')
                    lcd.bind()
                    with lcd.open() as fb:
                        fb.draw(DOTS)
                    self.assertEqual((lcd.dots(), lcd.get('errors')),
                                     (DOTS, '1'))


class Life(unittest.TestCase):
    def test_blanking_and_suspend(self):
        for board in POWERED:
            with board.running() as lcd, lcd.open() as fb:
                fb.blank(4)
                fb.draw(DOTS)
                refresh_once(lcd)
                self.assertEqual(lcd.state.power_save, 'sleep')
                fb.blank(0)
                self.assertEqual(lcd.dots(), DOTS)
                suspend()
                self.assertEqual((lcd.dots(), lcd.get('errors')), (DOTS, '0'))

    def test_the_driver_may_come_after_the_spi_controller(self):
        rmmod('splc501c')
        board = BUSES['spi']
        board.modules, modules = [], board.modules
        self.addCleanup(setattr, board, 'modules', modules)
        with board.plugged():
            lcd = board.display()
            self.assertFalse(lcd.bound)
            modprobe('splc501c')
            with lcd.open() as fb:
                fb.draw(DOTS)
            self.assertEqual(lcd.dots(), DOTS)
            lcd.unbind()
            lcd.check_violations()

    def test_a_wrong_tree_is_refused_with_the_propertys_name(self):
        check_refused(self, WRONG)

# SPDX-License-Identifier: GPL-2.0
"""The SPLC501C's relatives: ST7565R, ST7567A, UC1701x and NT7534.

Each simulated chip objects to a command that its datasheet does not list, to
a write during its reset, and to bus timing or a voltage past its limits. So
every test here checks those too.
"""

import random
import time
import unittest

from support.guest.graphic import COMPATIBLES, GraphicBoard, check_refused
from support.guest.system import KernelLog, rmmod, shell, suspend

KERNELS = '6.12',

RELATIVES = 'st7565r', 'st7567a', 'uc1701x', 'nt7534'
SPI_LIMITS = dict(zip(RELATIVES, (20000000, 20000000, 33000000, 8300000)))
# With the highest resistor ratio
MAX_CONTRASTS = dict(zip(RELATIVES, (43, 63, 37, 63)))

# For each bus, the properties and where they put pixel (x, y)
LAYOUTS = {
    'spi': ({'rotation': 180}, lambda x, y: (131 - x, 64 - y)),
    '8080': ({}, lambda x, y: (x, y)),
    '6800': ({'sunplus,mirror-x': True}, lambda x, y: (131 - x, y))}
BOARDS = {(chip, bus): GraphicBoard(bus, lcd, variant=chip, supply=True)
          for chip in RELATIVES for bus, (lcd, _) in LAYOUTS.items()}
AT_THE_LIMITS = {chip: GraphicBoard(variant=chip, lcd={
    'spi-max-frequency': 50000000, 'sunplus,resistor-ratio': 7})
    for chip in RELATIVES}
NO_RESET_LINE = GraphicBoard(variant='uc1701x', unwired=['reset'])
TWO_CHIPS = GraphicBoard(variant='nt7534', slave=True,
                         lcd={'sunplus,indicator': 'slow'})
# No compatible of the driver's, so only the SPI id can match
BY_SPI_ID = GraphicBoard(variant='uc1701x', lcd={'compatible': 'test,uc1701x'})

LACKING = {'sunplus,blink-pages': (0x27, RELATIVES),
           'sunplus,driving-mode': (0, RELATIVES),
           'sunplus,indicator': ('on', RELATIVES[:3])}
WRONG = {
    **{f'{name} is not supported by the {chip}':
       GraphicBoard(variant=chip, lcd={name: value})
       for name, (value, chips) in LACKING.items() for chip in chips},
    # The panel has no such chip to simulate, and gets no byte anyway.
    **{f'{what} is not supported by the {chip}':
       GraphicBoard(bus, {'compatible': COMPATIBLES[chip]}, slave=True)
       for chip, bus, what in (
           ('st7565r', 'spi', 'sunplus,slave-chip-select'),
           ('st7567a', '8080', 'a second line in cs-gpios'),
           ('uc1701x', 'spi', 'sunplus,slave-chip-select'))},
    'sunplus,width must be 1 to 132':
    GraphicBoard(variant='st7567a', lcd={'sunplus,width': 133}),
    'must be 0 to 37 with sunplus,resistor-ratio 7, to stay within 11.5 V':
    GraphicBoard(variant='uc1701x', lcd={'sunplus,resistor-ratio': 7,
                                         'sunplus,contrast': 38})}

GENERATOR = random.Random(7565)
PICTURE = {(GENERATOR.randrange(132), GENERATOR.randrange(65))
           for _ in range(200)} | {(0, 0), (131, 64)}


def refresh_once(lcd):
    lcd.set('refresh_interval_ms', 200)
    time.sleep(0.3)
    lcd.set('refresh_interval_ms', 0)


class EveryChipOnEveryBus(unittest.TestCase):
    def check_drawing(self, lcd, fb):
        fb.change(yres_virtual=130)
        frame = fb.frame(PICTURE)
        fb.map()[len(frame):2 * len(frame)] = frame
        fb.pan(65)
        fb.draw(PICTURE ^ {(70, 30)})
        lcd.control('clear')
        fb.pan(0)
        self.assertEqual(lcd.sent, 4)
        fb.pan(65)

    def check_a_refresh_finds_nothing(self, lcd, reads):
        lcd.control('clear', 'mark')
        refresh_once(lcd)
        state = lcd.state
        self.assertEqual((state.disturbed_ns, state.data, lcd.get('errors')),
                         (0, 0 if reads else 9 * 132, '0'))
        self.assertGreater(state.commands, 0)

    def check_blanking(self, lcd, fb, right):
        fb.blank(4)
        refresh_once(lcd)
        self.assertEqual((lcd.state.power_save, lcd.get('errors')),
                         ('sleep', '0'))
        fb.blank(0)
        self.assertTrue(lcd.state.glass == right)

    def check_healing(self, lcd, right):
        for noise in ('dip', 'reset', 'flip 3 131 81', 'command c8',
                      'command ae, command a5', 'command e0, flip 0 0 ff'):
            lcd.control(*noise.split(', '))
            self.assertFalse(lcd.state.glass == right, noise)
            refresh_once(lcd)
            self.assertTrue(lcd.state.glass == right, noise)

    def test_drawing_refreshing_blanking_and_healing(self):
        for (chip, bus), board in BOARDS.items():
            with self.subTest(chip, bus=bus), board.running() as lcd, \
                    lcd.open() as fb:
                self.assertEqual(lcd.get('chip'), chip)
                self.check_drawing(lcd, fb)
                self.assertEqual(lcd.dots(settle=False), {
                    LAYOUTS[bus][1](*pixel) for pixel in PICTURE})
                right = lcd.state.glass
                self.check_a_refresh_finds_nothing(lcd, reads=bus != 'spi')
                self.check_blanking(lcd, fb, right)
                self.check_healing(lcd, right)
                self.assertEqual(lcd.get('errors') == '0', bus == 'spi')


class Limits(unittest.TestCase):
    def test_the_clock_the_contrast_and_the_attributes(self):
        for chip, board in AT_THE_LIMITS.items():
            log = KernelLog()
            with self.subTest(chip), board.running() as lcd:
                self.assertTrue(log.matching(f'using {SPI_LIMITS[chip]} Hz'))
                self.assertEqual(lcd.state.max_speed_hz, SPI_LIMITS[chip])

                limit = MAX_CONTRASTS[chip]
                self.assertEqual(lcd.get('max_contrast'), str(limit))
                lcd.set('contrast', limit)
                self.assertRaises(OSError, lcd.set, 'contrast', limit + 1)
                self.assertTrue(log.matching(f'contrast must be 0 to {limit}'))
                lcd.set('invert', 1)
                self.assertEqual((lcd.state.volume, lcd.state.inverted),
                                 (limit, True))

                self.assertEqual(
                    [name for name in ('blink_pages', 'indicator')
                     if (lcd.device / name).exists()],
                    ['indicator'] * (chip == 'nt7534'))

    def test_a_refresh_restores_what_only_one_chip_has(self):
        for chip, noise, name in (
                ('st7565r', 'command f8, command 03', 'booster'),
                ('st7567a', 'command f8, command 01', 'booster'),
                ('st7565r', 'command f5', 'test_mode'),
                ('nt7534', 'command f5', 'test_mode')):
            with self.subTest(chip, noise=noise), \
                    AT_THE_LIMITS[chip].running() as lcd:
                lcd.control(*noise.split(', '))
                self.assertTrue(getattr(lcd.state, name))
                refresh_once(lcd)
                self.assertFalse(getattr(lcd.state, name))

    def test_what_a_chip_lacks_is_refused_before_anything_is_sent(self):
        check_refused(self, WRONG)


class Power(unittest.TestCase):
    def test_suspend_cuts_the_supply_and_resume_restores_the_picture(self):
        for chip in RELATIVES:
            with self.subTest(chip), BOARDS[chip, '8080'].running() as lcd, \
                    lcd.open() as fb:
                fb.draw(PICTURE)
                lcd.control('clear')
                suspend()
                self.assertEqual((lcd.dots(), lcd.state.data),
                                 (PICTURE, 9 * 132))

    def test_a_uc1701_without_a_reset_line_is_discharged_by_command(self):
        with NO_RESET_LINE.running() as lcd:
            lcd.unbind()
            self.assertEqual([byte for _, _, byte in lcd.log[-3:]],
                             [0xae, 0xa5, 0xe2])
            lcd.bind()
            with lcd.open() as fb:
                fb.draw(PICTURE)
            self.assertEqual(lcd.dots(), PICTURE)

    def test_two_nt7534_with_an_indicator(self):
        with TWO_CHIPS.running() as lcd, lcd.open() as fb:
            fb.draw({(0, 0), (263, 64)})
            fb.blank(4)
            self.assertEqual(lcd.state.power_save, 'standby')
            fb.blank(0)
            self.assertEqual((lcd.dots(), lcd.state.indicator),
                             ({(0, 0), (263, 64)}, 2))


class Loading(unittest.TestCase):
    def test_the_module_loads_by_the_devices_alias(self):
        boards = {f'spi:{chip}': (chip, board)
                  for chip, board in AT_THE_LIMITS.items()}
        boards['Csitronix,st7567a'] = 'st7567a', BOARDS['st7567a', '8080']
        for ending, (chip, board) in boards.items():
            board.modules.remove('splc501c')
            self.addCleanup(board.modules.append, 'splc501c')
            rmmod('splc501c')
            with self.subTest(ending), board.plugged():
                lcd = board.display()
                self.assertFalse(lcd.bound)
                alias = lcd.get('modalias')
                self.assertTrue(alias.endswith(ending), alias)
                shell(f"modprobe '{alias}'")
                self.assertEqual(lcd.get('chip'), chip)
                lcd.unbind()

    def test_the_spi_id_alone_chooses_the_chip(self):
        with BY_SPI_ID.running() as lcd:
            self.assertEqual(lcd.get('chip'), 'uc1701x')

# SPDX-License-Identifier: GPL-2.0
"""The shipped overlays drive panels that are wired as the manual says."""

import unittest
from pathlib import Path

from support.guest.pi import PiBoard, stage  # noqa: F401

KERNELS = '6.12',

DOTS = {(0, 0), (1, 0), (131, 0), (7, 9), (66, 33), (0, 64), (131, 64)}
TEXT = ['Hello, Pi', '0123456789ABCDEF']

FOUR_BIT = PiBoard('splc780d')
EIGHT_BIT = PiBoard('splc780d-8bit')
PCF8574 = PiBoard('splc780d-i2c')
MCP23008 = PiBoard('splc780d-mcp23008')
MCP23017 = PiBoard('splc780d-mcp23017')
SPI = PiBoard('splc501c-spi')
BUS_8080 = PiBoard('splc501c-8080')
BUS_6800 = PiBoard('splc501c-6800')


class Defaults(unittest.TestCase):
    def check_text(self, display):
        self.assertEqual(display.show('\f' + '\n'.join(TEXT)), TEXT)

    def check_dots(self, board):
        with board.running() as display, display.open() as framebuffer:
            framebuffer.draw(DOTS)
            self.assertEqual(display.dots(), DOTS)

    def test_splc780d(self):
        with FOUR_BIT.running() as display:
            self.check_text(display)
            self.assertFalse(display.state.eight_bit)

    def test_splc780d_8bit(self):
        with EIGHT_BIT.running() as display:
            self.check_text(display)
            self.assertTrue(display.state.eight_bit)

    def test_splc780d_i2c(self):
        with PCF8574.running() as display:
            self.check_text(display)

    def test_splc780d_mcp23008(self):
        with MCP23008.running() as display:
            self.check_text(display)

    def test_splc780d_mcp23017(self):
        with MCP23017.running() as display:
            self.check_text(display)

    def test_splc501c_spi(self):
        self.check_dots(SPI)

    def test_splc501c_8080(self):
        self.check_dots(BUS_8080)

    def test_splc501c_6800(self):
        self.check_dots(BUS_6800)


class Parameters(unittest.TestCase):
    LARGE = PiBoard('splc780d,display_width=20,display_height=4,pin_en=16,'
                    'pin_rw=4,busy_flag,pin_bl=18,bl_active_low',
                    {'e': 16, 'rw': 4, 'backlight': 18},
                    {'sim,columns': 20, 'sim,rows': 4})
    DIMMED = PiBoard('splc780d,backlight_pwm=0,contrast_pwm=1',
                     modules=['pwm_bl'])
    TUNED = PiBoard('splc501c-spi,cs=1,speed=1000000,rotation=180,depth=16,'
                    'contrast=40,ratio=5,bias=7', front={'sim,chip-select': 1})
    READING = (PiBoard('splc501c-8080,pin_rd=20', {'rd': 20}),
               PiBoard('splc501c-6800,pin_rw=20', {'rw': 20}))

    def test_size_pins_and_backlight_polarity(self):
        rows = [letter * 20 for letter in 'abcd']
        with self.LARGE.running() as display:
            display.set('text', '\n'.join(rows))
            self.assertEqual(display.rows(), rows)
            for setting in 0, 1:
                display.set('backlight', setting)
                self.assertEqual(display.settle().backlight, not setting)

    def test_pwm_backlight_and_contrast(self):
        with self.DIMMED.running() as display:
            backlight, = Path('/sys/class/backlight').iterdir()
            display.set('backlight', 1)
            (backlight / 'brightness').write_text('25')
            display.set('contrast', 50)
            self.assertEqual(
                [(pwm['period'], pwm['duty'])
                 for pwm in display.settle().pwm[:2]],
                [(5000000, 1250000), (40000, 20000)])

    def test_chip_select_speed_and_settings(self):
        with self.TUNED.running() as display, display.open() as framebuffer:
            self.assertEqual(framebuffer.variable.bits_per_pixel, 16)
            framebuffer.draw({(1, 2)})
            self.assertEqual(display.dots(), {(130, 62)})
            state = display.state
            self.assertEqual(
                (state.max_speed_hz, state.volume, state.ratio, state.bias),
                (1000000, 40, 5, 7))

    def test_parallel_buses_with_their_read_line(self):
        for board in self.READING:
            with board.running() as display, display.open() as framebuffer:
                framebuffer.draw(DOTS)
                self.assertEqual(display.dots(), DOTS)
                self.assertEqual(display.get('errors'), '0')


class TwoChips(unittest.TestCase):
    SIZE = 'display_width=40,display_height=4'
    GLASS = {'sim,columns': 40, 'sim,rows': 4}
    CHARACTERS = (
        PiBoard(f'splc780d,{SIZE},pin_en2=16', {'e2': 16}, GLASS),
        PiBoard(f'splc780d-8bit,{SIZE},pin_en2=16,pin_en=4',
                {'e': 4, 'e2': 16}, GLASS),
        PiBoard(f'splc780d-i2c,{SIZE},pin_en2=1', {'rw': None, 'e2': 1},
                GLASS),
        PiBoard(f'splc780d-mcp23008,{SIZE},pin_en2=0', {'e2': 0}, GLASS),
        PiBoard(f'splc780d-mcp23017,{SIZE},pin_en2=5', {'e2': 5}, GLASS))
    GRAPHICS = (
        PiBoard('splc501c-spi,cs2=1',
                front={'sim,slave-chip-select': 1}),
        PiBoard('splc501c-spi,cs=1,cs2=0',
                front={'sim,chip-select': 1, 'sim,slave-chip-select': 0}),
        PiBoard('splc501c-8080,pin_cs2=16', {'cs2': 16}),
        PiBoard('splc501c-6800,pin_cs2=16,pin_cs=4,width=264',
                {'cs': 4, 'cs2': 16}))

    def test_a_40x4(self):
        rows = [letter.ljust(39, '.') + letter for letter in 'abcd']
        for board in self.CHARACTERS:
            with self.subTest(board.line), board.running() as display:
                self.assertEqual(display.show('\f' + '\n'.join(rows)), rows)

    def test_a_master_and_a_slave(self):
        dots = DOTS | {(132, 1), (200, 33), (263, 64)}
        for board in self.GRAPHICS:
            with self.subTest(board.line), board.running() as display, \
                    display.open() as framebuffer:
                framebuffer.draw(dots)
                self.assertEqual(display.dots(), dots)

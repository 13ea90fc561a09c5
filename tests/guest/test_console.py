# SPDX-License-Identifier: GPL-2.0
"""The kernel's console on the graphic panel: sizes, depths and colours."""

import random
import unittest
from pathlib import Path

from support.guest.graphic import GraphicBoard
from support.guest.system import write

CONSOLE = True

PANEL = GraphicBoard()
ODD_AND_DEEP = GraphicBoard(lcd={
    'sunplus,width': 125, 'sunplus,height': 16, 'sunplus,bits-per-pixel': 16})

RELATIVES = [GraphicBoard(bus, variant=chip) for chip, bus in (
    ('st7565r', 'spi'), ('st7567a', 'spi'), ('uc1701x', '8080'),
    ('nt7534', '6800'))]

GENERATOR = random.Random(270)
SHAPES = [(132, 65, 270), (132, 65, 90), (125, 16, 0), (263, 65, 180),
          *((GENERATOR.randint(17, 132), GENERATOR.randint(17, 65), n % 4 * 90)
            for n in range(6))]
SPREAD = {(width, height, rotation): GraphicBoard(slave=width > 132, lcd={
    'sunplus,width': width, 'sunplus,height': height, 'rotation': rotation})
    for width, height, rotation in SHAPES}

STAMPS = Path('/sys/module/printk/parameters/time')

FRESH = '\x1b[m\x1b[?25l\x1b[2J\x1b[H'
# Enough to wrap and to scroll on any glass
TEXT = 'The quick brown fox\njumps over the lazy dog. ' * 4
CELL = {(x, y) for x in range(8) for y in range(8)}


class Glass(tuple):
    """Rows of dots. unittest would take minutes to tell two lists apart."""


def bind_console(bound):
    write('/sys/class/vtconsole/vtcon1/bind', int(bound))


def restart_console(lcd, depth):
    bind_console(False)
    lcd.open(depth).__exit__()
    bind_console(True)


def show(lcd, text):
    """Return the glass after printing text on an empty screen."""
    write('/dev/tty1', FRESH + text)
    return Glass(lcd.settle(0.03).glass)


def cell(glass, column, row):
    """Return the dark dots of a cell."""
    return {(x, y) for x, y in CELL
            if glass[8 * row + y][8 * column + x] == '#'}


def ink(empty, written):
    """Return the dots in which two pictures differ, a number for each row."""
    bits = str.maketrans('.#', '01')
    return Glass(int(a.translate(bits), 2) ^ int(b.translate(bits), 2)
                 for a, b in zip(empty, written))


def colours(pen, paper):
    """Return the escape for one of 16 colours on one of 8."""
    return f'\x1b[0;{90 + pen - 8 if pen > 7 else 30 + pen};{40 + paper}m'


class Chips(unittest.TestCase):
    def test_the_relatives_show_what_an_splc501c_shows(self):
        pictures = set()
        for board in PANEL, *RELATIVES:
            with board.running() as lcd:
                restart_console(lcd, 1)
                pictures.add(show(lcd, TEXT))
                self.assertNotEqual(show(lcd, TEXT), show(lcd, ''))
        self.assertEqual(len(pictures), 1)


class Sizes(unittest.TestCase):
    def test_every_depth_shows_what_32_bits_show(self):
        for shape, board in SPREAD.items():
            with self.subTest(shape), board.running() as lcd:
                restart_console(lcd, 32)
                empty, expected = show(lcd, ''), show(lcd, TEXT)
                self.assertNotEqual(expected, empty)
                for depth in 16, 8:
                    restart_console(lcd, depth)
                    self.assertEqual(show(lcd, TEXT), expected, depth)
                # The console gives the strips beside its cells another shade.
                restart_console(lcd, 1)
                self.assertEqual(ink(show(lcd, ''), show(lcd, TEXT)),
                                 ink(empty, expected))

    def test_an_odd_width_at_16_bits_from_the_start(self):
        with PANEL.running() as lcd:
            restart_console(lcd, 32)
            letter = cell(show(lcd, 'R'), 0, 0)
        with ODD_AND_DEEP.running() as lcd:
            glass = show(lcd, 'R\n' + ' ' * 13 + 'R')
            self.assertEqual([cell(glass, 0, 0), cell(glass, 13, 1)],
                             [letter] * 2)


class Colours(unittest.TestCase):
    def setUp(self):
        self.lcd = self.enterContext(PANEL.running())
        restart_console(self.lcd, 32)
        self.on_dark = cell(show(self.lcd, 'R'), 0, 0)
        self.on_light = CELL - self.on_dark
        self.assertIn(len(self.on_light), range(16, 40))

    def test_every_colour_can_be_read_on_every_other(self):
        pairs = [(pen, paper) for pen in range(16) for paper in range(8)
                 if pen != paper]
        text = ''.join(colours(*pair) + 'R' for pair in pairs)
        for depth, dither in (8, 'none'), (16, 'ordered'), (32, 'none'):
            restart_console(self.lcd, depth)
            self.lcd.set('dither', dither)
            glass = show(self.lcd, text)
            for number, (pen, paper) in enumerate(pairs):
                self.assertEqual(
                    cell(glass, number % 16, number // 16),
                    self.on_light if paper == 7 else self.on_dark,
                    f'{pen} on {paper} at depth {depth}')

    def test_an_erased_line_matches_the_text_on_it(self):
        for paper, shade in (4, CELL), (7, set()):
            glass = show(self.lcd, colours(3, paper) + ' \x1b[K')
            self.assertEqual([cell(glass, 0, 0), cell(glass, 9, 0)],
                             [shade] * 2)

    def test_text_in_its_backgrounds_colour_stays_hidden(self):
        self.assertEqual(cell(show(self.lcd, colours(4, 4) + 'R'), 0, 0), CELL)

    def test_invert_gives_dark_text_on_light_glass(self):
        self.lcd.set('invert', 1)
        show(self.lcd, 'R')
        self.assertEqual(self.lcd.dots(), self.on_light)

    def test_so_does_an_inverse_screen(self):
        self.addCleanup(write, '/dev/tty1', '\x1b[?5l')
        for depth in 1, 16:
            restart_console(self.lcd, depth)
            glass = show(self.lcd, '\x1b[?5hR')
            self.assertEqual([cell(glass, 0, 0), cell(glass, 9, 5)],
                             [self.on_light, set()])


class Messages(unittest.TestCase):
    def test_printk_draws_although_it_turns_interrupts_off(self):
        levels = Path('/proc/sys/kernel/printk')
        with PANEL.running() as lcd:
            restart_console(lcd, 16)
            expected = show(lcd, 'hello')
            show(lcd, '')
            self.addCleanup(write, levels, levels.read_text())
            self.addCleanup(write, STAMPS, STAMPS.read_text())
            write(STAMPS, 0)
            write(levels, 3)
            write('/dev/kmsg', '<2>hello\n')
            self.assertEqual(Glass(lcd.settle().glass), expected)


class Pages(unittest.TestCase):
    def test_the_console_comes_back_from_a_program_that_flipped(self):
        with PANEL.running() as lcd:
            restart_console(lcd, 16)
            expected = show(lcd, TEXT)
            with lcd.open() as fb:
                fb.change(yres_virtual=130)
                fb.pan(65)
                self.assertNotEqual(Glass(lcd.state.glass), expected)
                fb.change(yres_virtual=65)
            self.assertEqual(Glass(lcd.settle().glass), expected)

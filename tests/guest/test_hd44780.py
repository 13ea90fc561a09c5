# SPDX-License-Identifier: GPL-2.0
"""Linux's hd44780 driver on the same panel, as the reference."""

import random
import unittest

from support.guest.character import NOMINAL, CharacterBoard, lcd_write
from support.guest.system import KernelLog, rmmod

THEIRS = {'compatible': 'hit,hd44780'}
PAIRS = [(CharacterBoard(*size, sim=NOMINAL, lcd=THEIRS),
          CharacterBoard(*size, lcd={'sunplus,charset': 'raw'}))
         for size in ((16, 2, 4), (20, 4, 8), (16, 4, 4), (20, 1, 4))]
OURS = CharacterBoard()

# Without N and n: what a change of line mode does to the RAM is undefined.
ESCAPES = 'DDDdCCcBbFflrLLRRk'
SCRIPTS, STEPS = 12, 14


class Script:
    """Random input that stays clear of what hd44780 gets wrong.

    It draws at positions off the screen; it loses a column when it moves left
    from the end of a full row; and it keeps the old position after ESC[LI.
    """

    def __init__(self, board, seed):
        self.random = random.Random(seed)
        self.columns, self.rows = board.columns, board.rows
        self.x = 0

    def text(self):
        codes = [*range(8), *range(0x20, 0x100)]
        text = bytes(self.random.choices(codes, k=self.random.randint(1, 12)))
        self.x = min(self.x + len(text), self.columns)
        return text

    def to_first_column(self):
        self.x = 0
        return self.random.choice([b'\n', b'\n', b'\r', b'\x1b[H'] * 4 +
                                  [b'\f', b'\x1b[2J'])

    def goto(self):
        self.x = self.random.randrange(self.columns)
        return b'\x1b[Lx%dy%d;' % (self.x, self.random.randrange(self.rows))

    def glyph(self):
        rows = self.random.randbytes(self.random.choice([8, 8, 3]))
        definition = f'\x1b[LG{self.random.randrange(8)}{rows.hex()};'
        # After this, and after "kill", it sets the position again.
        return self.inside() + definition.encode()

    def inside(self):
        return self.goto() if self.x >= self.columns - 1 else b''

    def backspace(self):
        prefix = self.inside()
        self.x = max(self.x - 1, 0)
        return prefix + b'\b'

    def tab(self):
        self.x = min(self.x + 1, self.columns)
        return b'\t'

    def escape(self):
        letter = self.random.choice(ESCAPES)
        prefix = self.inside() if letter in 'lrk' else b''
        self.x = max(self.x + (letter == 'r') - (letter == 'l'), 0)
        return prefix + b'\x1b[L' + letter.encode()

    def __call__(self):
        kinds = [self.text] * 4 + [self.escape] * 4 + [
            self.to_first_column, self.goto, self.glyph, self.backspace,
            self.tab]
        return b''.join(self.random.choice(kinds)() for _ in range(STEPS))


def looks(lcd):
    state = lcd.settle()
    marked = state.cursor or state.blink
    return {'glass': state.glass, 'cgram': [row & 31 for row in state.cgram],
            'modes': (state.display, state.two_lines, state.large_font),
            'cursor': (state.cursor, state.blink,
                       state.cursor_at if marked else None)}


def play(board, scripts):
    with board.plugged():
        lcd = board.display()
        blank_glyphs = ''.join(f'\x1b[LG{n}{"0" * 16};' for n in range(8))
        lcd_write('\x1b[H\x1b[LI' + blank_glyphs)
        pictures = []
        for script in scripts:
            lcd_write(script)
            pictures.append(looks(lcd))
        lcd.check_violations()
    rmmod('splc780d')
    return pictures


class Reference(unittest.TestCase):
    def test_hd44780_shows_the_right_text_on_the_panel(self):
        with PAIRS[1][0].plugged():
            lcd = PAIRS[1][0].display()
            self.assertEqual(lcd.show('one\ntwo\nthree\nfour'),
                             ['one', 'two', 'three', 'four'])
            lcd.check_violations()

    def test_random_input_gives_the_same_screen(self):
        for seed, (theirs, ours) in enumerate(PAIRS):
            script = Script(ours, seed)
            scripts = [script() for _ in range(SCRIPTS)]
            for data, expected, shown in zip(scripts, play(theirs, scripts),
                                             play(ours, scripts)):
                self.assertEqual(shown, expected, f'seed {seed}: {data}')

    def test_the_log_says_how_to_hand_dev_lcd_over_and_that_works(self):
        advice = 'unload splc780d before you load hd44780'
        theirs = PAIRS[0][0]
        log = KernelLog()
        with OURS.running() as lcd:
            lcd.unbind()
            self.assertEqual(len(log.matching(advice)), 1)
            lcd.bind()
            rmmod('splc780d')
            self.assertEqual(log.matching(advice), [])
        with theirs.plugged():
            self.assertEqual(theirs.display().show('theirs'), ['theirs', ''])
            with open('/proc/misc') as misc:
                self.assertEqual(misc.read(4096).count('156 lcd'), 1)

    def test_we_leave_dev_lcd_to_hd44780(self):
        theirs = PAIRS[0][0]
        log = KernelLog()
        with theirs.plugged(), OURS.running() as lcd:
            self.assertEqual(len(log.matching('another driver owns')), 1)
            self.assertEqual(lcd.get('charlcd'), '0')
            lcd.set('text', 'ours')
            self.assertEqual(theirs.display().show('theirs'), ['theirs', ''])
            self.assertEqual(lcd.rows(), ['ours', ''])
            with open('/proc/misc') as misc:
                self.assertEqual(misc.read(4096).count('156 lcd'), 1)
        rmmod('splc780d')

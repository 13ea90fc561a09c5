# SPDX-License-Identifier: GPL-2.0
"""What overlays.rst says about two displays, and about moving from hd44780."""

import json
import time
import unittest
from pathlib import Path

from support.guest import pi
from support.guest.character import DATA, NOMINAL, CharacterBoard, lcd_write
from support.guest.panel import ACTIVE_LOW, gpios
from support.guest.pi import PiBoard, PiPair
from support.guest.system import rmmod

KERNELS = '6.12',

OFF = ',charlcd=off'
# The manual's two examples, without charlcd=off: (line, pins, I2C bus)
EXAMPLES = (
    (('splc780d-i2c', None, None),
     ('splc780d-i2c,node_name=door,addr=0x26', None, {'sim,address': 0x26})),
    (('splc780d,pin_rs=25,pin_en=24,pin_d4=23,pin_d5=17,pin_d6=27',
      {'rs': 25, 'e': 24, 'd4': 23, 'd5': 17, 'd6': 27}, None),
     ('splc780d,node_name=door,pin_rs=22,pin_en=16,pin_d6=5,pin_d7=4',
      {'rs': 22, 'e': 16, 'd6': 5, 'd7': 4}, None)))


def stage(machine):
    from support.pi import manual

    pi.stage(machine)
    (machine.root / 'examples.json').write_text(json.dumps(
        [manual.overlay_lines(block) for _, block in manual.examples()]))


def pairs(*endings):
    return [PiPair(*(PiBoard(line + ending, pins, front=bus)
                     for (line, pins, bus), ending in zip(example, endings)))
            for example in EXAMPLES]


class TwoDisplays(unittest.TestCase):
    NO_CHOICE = pairs('', '')
    FIRST_CHOSEN = pairs('', OFF)
    SECOND_CHOSEN = pairs(OFF, '')

    def check_dev_lcd_goes_to(self, owner, boards):
        for pair in boards:
            with self.subTest(pair.members[1].line), pair.running() as lcds:
                for lcd in lcds:
                    lcd.set('text', 'attribute')
                lcd_write('\f/dev/lcd')
                self.assertEqual(
                    [(lcd.get('charlcd'), lcd.rows()[0]) for lcd in lcds],
                    [('1', '/dev/lcd') if index == owner else
                     ('0', 'attribute') for index in range(2)])

    def test_the_last_line_gets_dev_lcd(self):
        self.check_dev_lcd_goes_to(1, self.NO_CHOICE)

    def test_the_examples_give_it_to_the_first(self):
        examples = json.loads(Path('/examples.json').read_text())
        for pair in self.FIRST_CHOSEN:
            self.assertIn([board.line for board in pair.members], examples)
        self.check_dev_lcd_goes_to(0, self.FIRST_CHOSEN)

    def test_the_second_can_be_chosen_too(self):
        self.check_dev_lcd_goes_to(1, self.SECOND_CHOSEN)


def with_light(compatible, flags):
    """Return a board whose light is active high, whatever the flags say."""
    wiring = [*DATA[4:], 'rs', 'rw', 'e', 'backlight']
    return CharacterBoard(wiring=wiring, sim=NOMINAL, lcd={
        'compatible': compatible,
        'backlight-gpios': gpios(wiring, 'backlight', flags=flags)})


class Moving(unittest.TestCase):
    BEFORE = with_light('hit,hd44780', ACTIVE_LOW)
    MOVED = with_light('sunplus,splc780d', ACTIVE_LOW)
    CORRECTED = with_light('sunplus,splc780d', 0)

    def is_lit(self, board):
        with board.plugged():
            # hd44780 flashes the light for 4 s at first.
            time.sleep(6)
            return board.display().state.backlight

    def test_a_light_of_the_wrong_polarity_goes_dark_until_corrected(self):
        rmmod('splc780d')
        self.assertTrue(self.is_lit(self.BEFORE))
        rmmod('hd44780')
        self.assertFalse(self.is_lit(self.MOVED))
        self.assertTrue(self.is_lit(self.CORRECTED))

# SPDX-License-Identifier: GPL-2.0
"""Escape sequences that were meant for a terminal, on /dev/lcd."""

import json
import random
import unittest
from pathlib import Path

from support.guest.character import CharacterBoard, lcd_write

KERNELS = '6.12', 'debug'

BOARD = CharacterBoard()
TERMINALS = 'xterm', 'linux', 'tmux'
COMMANDS = ('clear', 'sgr0', 'setaf 1', 'setab 4', 'op', 'bold', 'smul',
            'civis', 'cnorm', 'sc', 'el', 'cup 1 3')

FOREIGN = ['\x1b[0m', '\x1b[m\x0f', '\x1b[38;2;255;128;0m', '\x1b[4:3m',
           '\x1b[K', '\x1b[3J', '\x1b[22J', '\x1b[1L', '\x1b[2;3H',
           '\x1b[?25l', '\x1b[2 q', '\x1b(B', '\x1b7', '\x1b=', '\x1b]R',
           '\x1b]0;tïtle\a', '\x1bP1$r\x1b\\', '\x1b]P1ff0000',
           '\x1b]8;;file:///' + 'x' * 300 + '\x1b\\']


def stage(machine):
    from support.rig.system import need, run

    need('ncurses-bin', 'ncurses-base')
    (machine.root / 'tput.json').write_text(json.dumps({
        terminal: {command: run('tput', '-T', terminal, *command.split())
                   for command in COMMANDS} for terminal in TERMINALS}))


class Sequences(unittest.TestCase):
    def setUp(self):
        self.lcd = self.enterContext(BOARD.running())
        self.lcd.show('\n\f')

    def test_a_coloured_word_does_not_swallow_the_next_screen(self):
        self.assertEqual(self.lcd.show('\x1b[1;31mALARM\x1b[0m'),
                         ['ALARM', ''])
        self.assertEqual(self.lcd.show('\fnext screen'), ['next screen', ''])

    def test_what_tput_sends_for_each_terminal(self):
        for terminal, sent in json.loads(
                Path('/tput.json').read_text()).items():
            with self.subTest(terminal):
                self.lcd.show('\fold text\nand more')
                self.assertEqual(self.lcd.show(sent.pop('clear')), ['', ''])
                for sequence in sent.values():
                    lcd_write(sequence)
                    lcd_write('.')
                self.assertEqual(self.lcd.rows(), ['.' * len(sent), ''])

    def test_wherever_a_sequence_lies_in_a_long_write(self):
        for padding in range(112, 129):
            lcd_write('\r' * padding + '\x1b[H\x1b[J\x1b[31mok\x1b[m\x0f!')
            self.assertEqual(self.lcd.get('text'), 'ok!\n', padding)
            lcd_write('\nold')

    def test_any_stream_gives_the_same_with_such_sequences_in_it(self):
        source = random.Random(2)
        words = ['ab', 'é', '\n', '\r', '\b', '\x1b[H', '\x1b[2J', '[0m',
                 '\x1b[Lx9y1;', '\x1b[Lk', '\x1b[L-', '\x1b[L+', '0123456']
        for _ in range(60):
            plain = source.choices(words, k=20)
            results = []
            for stream in plain, [word + source.choice(FOREIGN)
                                  for word in plain]:
                lcd_write('\f\x1b[L+' + ''.join(stream) + '!')
                results.append([self.lcd.get(name)
                                for name in ('text', 'backlight')])
            self.assertEqual(*results, stream)

    def test_the_cores_escapes_still_work_when_they_are_split(self):
        for byte in 'old\x1b[2Ja\x1b[Lx3y1;b\x1b[Hc\x1b[LG01f;\x1b[L-':
            lcd_write(byte)
        self.assertEqual(self.lcd.rows(), ['c', '   b'])
        self.assertFalse(self.lcd.state.backlight)
        self.assertEqual(self.lcd.get('glyph0')[:2], '1f')

    def test_erase_below_clears_only_from_the_first_cell(self):
        self.assertEqual(self.lcd.show('one\ntwo\x1b[Lx1y0;\x1b[JN'),
                         ['oNe', 'two'])

    def test_byte_15_is_a_glyph_unless_it_ends_the_colours(self):
        self.assertEqual(self.lcd.show('\x0f\x1b[K\x0f\x1b[m\x0f\x0f')[0],
                         '\x0f' * 3)

    def test_a_broken_or_endless_sequence_costs_at_most_its_line(self):
        for sequence in '\x1b[31', '\x1b]0;title', '\x1b(', \
                '\x1b]' + 'x' * 5000 + '\a':
            lcd_write('\f' + sequence + '\nnext')
            self.assertEqual(self.lcd.get('row1'), 'next', sequence[:9])

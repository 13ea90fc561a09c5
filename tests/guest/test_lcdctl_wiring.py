# SPDX-License-Identifier: GPL-2.0
"""lcdctl wiring, on a GPIO chip that poses as a Pi's."""

import fcntl
import os
import pty
import re
import signal
import struct
import time
from pathlib import Path

from support.guest.board import Board, Raw, node
from support.guest.character import CharacterBoard
from support.guest.lcdctl import USER, LcdctlCase, read_until, stage
from support.guest.panel import Panel, gpio_chip
from support.guest.system import DEBUGFS, shell

__all__ = ['stage']
KERNELS = '6.12', 'newest'
ALONE = True

GPIO_V2_GET_LINEINFO_IOCTL = 0xc100b405
LINE_USED, LINE_OUTPUT = 0x1, 0x8

CHARACTER = {6: 'd4', 13: 'd5', 19: 'd6', 26: 'd7', 20: 'rs', 21: 'e',
             16: 'rw'}
GRAPHIC = {17: 'd0', 27: 'd1', 22: 'd2', 5: 'd3', 6: 'd4', 13: 'd5', 19: 'd6',
           26: 'd7', 23: 'cs', 21: 'wr', 16: 'rd', 24: 'a0', 25: 'reset'}


def header(label='pinctrl-bcm2711', pins=CHARACTER, size={}, **faults):
    chip = {'sim,label': label,
            **{'sim,' + fault.replace('_', '-'): Raw(f'<{lines}>')
               for fault, lines in faults.items()}}
    panel = ({'compatible': 'test,splc780d-sim', **size} if pins[21] == 'e'
             else {'compatible': 'test,splc501c-sim', 'sim,bus': '8080'})
    return Board(node('panel', {**panel, 'label': 'BOARD'}, gpio_chip(
        [pins.get(line, '') for line in range(28)], chip)))


SOUND = header()
OTHER_PIS = header('pinctrl-bcm2835'), header('pinctrl-rp1')
EXPANDER = header('expander', stuck_low=21)
PARALLEL = header(pins=GRAPHIC, short='27 21')
TWO_CHIPS = header(pins={**CHARACTER, 12: 'e2'},
                   size={'sim,columns': 40, 'sim,rows': 4})
FAULTY = header(short='13 19 21', stuck_low=6, stuck_high=20)
READ_SHORTED = header(short='16 21')
DRIVEN = CharacterBoard(chip={'sim,label': 'pinctrl-rp1'})


def lines_with(flag):
    """Return the lines of the newest GPIO chip that have a flag."""
    found = set()
    with open(max(Path('/dev').glob('gpiochip*')), 'rb') as chip:
        for line in range(28):
            info = fcntl.ioctl(chip, GPIO_V2_GET_LINEINFO_IOCTL,
                               struct.pack('64xI188x', line))
            if struct.unpack_from('Q', info, 72)[0] & flag:
                found.add(line)
    return found


def levels():
    """Return the level of each output that lcdctl holds, by line."""
    text = (DEBUGFS / 'gpio').read_text()
    chip = text[text.rindex('gpiochip', 0, text.index('lcdctl')):]
    # Newer kernels number the lines from 0, and give no base.
    base = int(re.search(r'GPIOs ?(\d*)', chip)[1] or 0)
    return {int(number) - base: level for number, level
            in re.findall(r'gpio-(\d+) .*lcdctl *\) out (hi|lo)', chip)}


def findings(output):
    return output.split('and afterwards.\n')[1].splitlines()


class Check(LcdctlCase):
    def test_sound_wiring_passes_and_ends_as_inputs(self):
        with SOUND.plugged():
            output = self.succeeds('wiring', '--check', 'pin_rw=16')
            self.assertIn(
                'About to drive, on pinctrl-bcm2711: d4 (GPIO 6), d5 (GPIO '
                '13), d6 (GPIO 19), d7 (GPIO 26), rs (GPIO 20), en (GPIO 21), '
                'rw (GPIO 16).\n', output)
            self.assertIn('No pin is stuck or shorted', output)
            self.assertEqual(lines_with(LINE_USED | LINE_OUTPUT), set())
            self.assertEqual(Panel(SOUND.name).state.reads, 0)

    def test_each_fault_is_named_once(self):
        with FAULTY.plugged():
            self.assertEqual(
                findings(self.fails('has faults', 'wiring', '--check')),
                ['d4 (GPIO 6): stuck low',
                 'd5 (GPIO 13), d6 (GPIO 19), en (GPIO 21): shorted together',
                 'rs (GPIO 20): stuck high'])
            self.assertEqual(lines_with(LINE_USED | LINE_OUTPUT), set())

    def test_a_fault_on_the_read_pin_ends_the_check(self):
        with READ_SHORTED.plugged():
            output = self.fails('fix rw first', 'wiring', '-c', 'pin_rw=16')
            self.assertEqual(findings(output),
                             ['en (GPIO 21), rw (GPIO 16): shorted together'])

    def test_a_graphic_display_from_its_line_in_config_txt(self):
        with PARALLEL.plugged():
            output = self.fails('has faults', 'wiring', '--check',
                                'dtoverlay=splc501c-8080,pin_rd=16')
            self.assertEqual(findings(output),
                             ['d1 (GPIO 27), wr (GPIO 21): shorted together'])
            self.assertEqual(Panel(PARALLEL.name).state.reads, 0)


class Chip(LcdctlCase):
    def test_each_pi_is_found_by_its_label(self):
        with EXPANDER.plugged():
            self.fails('found no Raspberry Pi GPIO chip', 'wiring', '-c')
            for board in OTHER_PIS:
                with board.plugged():
                    self.assertIn('No pin is', self.succeeds('wiring', '-c'))
            self.assertIn('en (GPIO 21): stuck low', self.fails(
                'has faults', 'wiring', '-c', '--chip', 'expander'))
            self.fails("no GPIO chip is called 'x'", 'wiring', '-c', '-gx')

    def test_a_refusal_touches_no_pin(self):
        with SOUND.plugged():
            self.fails('has no GPIO 28 for en', 'wiring', '-c', 'pin_en=28',
                       '--chip', 'pinctrl-bcm2711')
            self.fails('join the group gpio', 'wiring', '-c', **USER)
            self.succeeds('wiring')
            self.assertEqual(Panel(SOUND.name).state.transfers, 0)

    def test_pins_of_a_loaded_driver_are_left_alone(self):
        with DRIVEN.running() as display:
            display.set('text', 'mine')
            self.fails('GPIO 6 (d4) is held by', 'wiring', '--check')
            self.assertEqual(display.rows(), ['mine', ''])


class Drive(LcdctlCase):
    def test_all_takes_one_pin_at_a_time(self):
        with SOUND.plugged():
            process = self.start('wiring', '--drive', 'all')
            for line in 6, 13, 19, 26, 20, 21:
                read_until(process, f'(GPIO {line}) is high')
                self.assertEqual(levels(), {line: 'hi'})
                print(file=process.stdin, flush=True)
            self.assertEqual(process.wait(), 0)
            self.assertEqual(lines_with(LINE_USED | LINE_OUTPUT), set())

    def test_the_read_pin_is_held_and_a_signal_lets_go(self):
        with SOUND.plugged():
            process = self.start('wiring', '--drive', 'en', 'pin_rw=16')
            self.assertIn(': en (GPIO 21), rw (GPIO 16).\n',
                          read_until(process, 'is high'))
            self.assertEqual(levels(), {21: 'hi', 16: 'lo'})
            process.terminate()
            self.assertEqual(process.wait(), 0)
            self.assertEqual(lines_with(LINE_USED | LINE_OUTPUT), set())

    def test_neither_of_two_chips_is_made_to_answer(self):
        with TWO_CHIPS.plugged():
            self.assertIn('No pin is stuck', self.succeeds(
                'wiring', '--check', 'pin_en2=12', 'pin_rw=16'))
            self.assertEqual(Panel(TWO_CHIPS.name).state.reads, 0)

    def test_low_for_some_seconds(self):
        with SOUND.plugged():
            process = self.start('wiring', '-p', 'pin_rs', '--low', '-s', 2)
            read_until(process, 'rs (GPIO 20) is low')
            time.sleep(1.9)
            self.assertEqual(levels(), {20: 'lo'})
            time.sleep(0.2)
            self.assertEqual(process.poll(), 0)

    def test_a_stuck_pin_is_not_held(self):
        with FAULTY.plugged():
            self.fails('d4 (GPIO 6) is stuck low', 'wiring', '--drive', 'd4')
            self.assertEqual(lines_with(LINE_USED | LINE_OUTPUT), set())


class Terminal(LcdctlCase):
    def setUp(self):
        Path('/dev/pts').mkdir(exist_ok=True)
        shell('mount -t devpts devpts /dev/pts')
        self.addCleanup(shell, 'umount /dev/pts')
        self.keyboard, self.terminal = pty.openpty()
        self.addCleanup(os.close, self.keyboard)
        self.addCleanup(os.close, self.terminal)
        self.enterContext(SOUND.plugged())

    def asked(self):
        process = self.start('wiring', '--check', stdin=self.terminal)
        self.assertIn('About to drive', read_until(process, 'Press Enter'))
        time.sleep(1)
        self.assertEqual(Panel(SOUND.name).state.transfers, 0)
        return process

    def test_enter_goes_on(self):
        process = self.asked()
        os.write(self.keyboard, b'\n')
        self.assertIn('No pin is stuck', process.stdout.read())

    def test_ctrl_c_drives_nothing(self):
        process = self.asked()
        process.send_signal(signal.SIGINT)
        self.assertEqual(process.wait(), 1)
        self.assertEqual(Panel(SOUND.name).state.transfers, 0)

    def test_yes_does_not_ask(self):
        self.assertIn('No pin is stuck',
                      self.succeeds('wiring', '-cy', stdin=self.terminal))

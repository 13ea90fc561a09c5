# SPDX-License-Identifier: GPL-2.0
"""The character display's bus: wirings, timings and the busy flag."""

import itertools
import os
import signal
import threading
import time
import unittest

from support.guest.character import (DATA, DEV_LCD, NOMINAL, CharacterBoard,
                                     lcd_write)
from support.guest.panel import POSTED, RP1
from support.guest.system import KMEMLEAK, LINUX_6_1, KernelLog

POLLED = {'sunplus,busy-flag': True}

PLAIN = CharacterBoard()
WIDE = CharacterBoard(width=8)
SLEEPING = CharacterBoard(chip={'sim,can-sleep': True})
BACKPACK = CharacterBoard(i2c=True)
WIRINGS = {
    'scrambled': CharacterBoard(
        wiring=['d6', 'e', '', 'd4', 'rs', 'd7', 'd5']),
    'scrambled 8-bit': CharacterBoard(
        width=8, wiring=['e', *DATA[::-2], 'rs', *DATA[::2]]),
    'two chips': CharacterBoard(second_chip=['d7', 'rs', 'd5']),
    'sleeping': SLEEPING,
    'backpack': BACKPACK,
    'Pi 5': CharacterBoard(chip=RP1),
    'Pi 5, 8-bit': CharacterBoard(width=8, chip=RP1),
    'Pi 5, polled': CharacterBoard(chip=RP1, lcd=POLLED),
    'Pi 5, two chips': CharacterBoard(chip=RP1, second_chip=['e']),
    'Pi 5, D4 elsewhere': CharacterBoard(chip=RP1, second_chip=['d4']),
    'posted, by property': CharacterBoard(
        chip=POSTED, lcd={'sunplus,posted-writes': True}),
    'polled backpack': CharacterBoard(i2c=True, lcd=POLLED),
    'fast': CharacterBoard(sim=NOMINAL, lcd={'sunplus,exec-time-us': 38,
                                             'sunplus,clear-time-us': 1520}),
    'very slow': CharacterBoard(
        sim={'sim,exec-time-ns': 300000, 'sim,clear-time-ns': 9000000},
        lcd={'sunplus,exec-time-us': 300, 'sunplus,clear-time-us': 9000}),
}
POLLING = [CharacterBoard(width=width, lcd=POLLED, sim=NOMINAL)
           for width in (4, 8)]
# The driver's R/W line goes nowhere, and the panel's pin is grounded.
RW_GROUNDED, SLEEPING_RW_GROUNDED = (CharacterBoard(
    lcd=POLLED, sim=NOMINAL,
    chip={'sim,wiring': [*DATA[4:], 'rs', '', 'e', 'backlight'],
          'sim,can-sleep': sleeps}) for sleeps in (False, True))
QUICK_CLONE = CharacterBoard(lcd=POLLED,
                             sim={**NOMINAL, 'sim,clear-time-ns': 700000})
QUICK_HOME = CharacterBoard(lcd=POLLED,
                            sim={**NOMINAL, 'sim,home-time-ns': 40000})
SHORT_WAIT = CharacterBoard(sim={'sim,exec-time-ns': 400000})
SHORT_PULSES = CharacterBoard(chip=POSTED)

ROWS = ['0123456789abcdef', 'The quick brown!']
TEXT = '\f' + '\n'.join(ROWS)


class Wiring(unittest.TestCase):
    def test_every_wiring_shows_the_same_screen(self):
        for name, board in WIRINGS.items():
            with self.subTest(name), board.running(refresh=400) as lcd:
                self.assertEqual(lcd.show(TEXT), ROWS)
                time.sleep(0.6)
                self.assertEqual(lcd.rows(), ROWS)

    def test_lines_that_change_together_take_one_transfer(self):
        # The PCF857x driver of Linux 6.1 sets its lines one by one.
        for board in [SLEEPING] if LINUX_6_1 else [SLEEPING, BACKPACK]:
            with board.running() as lcd:
                lcd.show('\x1b[Lc\x1b[Lb\f')
                lcd.control('clear')
                lcd.show(ROWS[0])
                # Two for each nibble, and one each time that RS changes
                self.assertLessEqual(lcd.state.transfers, 4 * lcd.sent + 2)
                self.assertEqual(lcd.state.data, 16)

    def test_starts_from_each_of_the_18_interface_states(self):
        for board in PLAIN, WIDE:
            with board.running() as lcd:
                for state in range(18):
                    with self.subTest(state=state):
                        lcd.unbind()
                        lcd.control(f'interface {state}')
                        lcd.bind()
                        self.assertEqual(lcd.show(f'\fstate {state}'),
                                         [f'state {state}', ''])


class Strictness(unittest.TestCase):
    """The panel catches the real driver when that is told to cut corners."""

    def violations(self, board):
        with board.plugged():
            lcd = board.display()
            rows = lcd.show(TEXT)
            return rows, ' '.join(lcd.state.violation_log)

    def test_a_short_wait_is_caught_and_loses_text(self):
        rows, log = self.violations(SHORT_WAIT)
        self.assertIn('busy', log)
        self.assertNotEqual(rows, ROWS)

    def test_a_short_pulse_is_caught(self):
        self.assertIn('450', self.violations(SHORT_PULSES)[1])


def unless_debug(board):
    """The debug kernel is too slow to read such a board's flag in time."""
    return [] if KMEMLEAK.exists() else [board]


class BusyFlag(unittest.TestCase):
    def test_rw_stays_at_write_by_default(self):
        with PLAIN.running() as lcd:
            lcd.show(TEXT)
            self.assertEqual(lcd.state.reads, 0)

    def test_polls_before_every_byte(self):
        for board in *POLLING, *unless_debug(QUICK_CLONE):
            log = KernelLog()
            with board.running() as lcd:
                lcd.control('clear')
                self.assertEqual(lcd.show(TEXT), ROWS)
                self.assertGreaterEqual(lcd.state.reads, lcd.sent)
                self.assertEqual(log.matching('stuck'), [])

    def test_a_chip_whose_home_is_quick_is_still_polled(self):
        log = KernelLog()
        with QUICK_HOME.running(refresh=300) as lcd:
            lcd.control('clear')
            time.sleep(1)
            self.assertIn(('C', 0x02), [entry[1:] for entry in lcd.log])
            lcd.set('refresh_interval_ms', 0)
            lcd.settle()
            lcd.control('clear')
            self.assertEqual(lcd.show(TEXT), ROWS)
            self.assertGreaterEqual(lcd.state.reads, lcd.sent)
            self.assertEqual(log.matching('stuck'), [])

    def test_a_stuck_flag_falls_back_with_one_message(self):
        for board in POLLING:
            with board.running(refresh=300) as lcd:
                log = KernelLog()
                lcd.control('stick-busy 1')
                self.assertEqual(lcd.show(TEXT), ROWS)
                lcd.control('clear')
                time.sleep(1)
                self.assertEqual(lcd.show('\fstill'), ['still', ''])
                self.assertEqual(lcd.state.reads, 0)
                self.assertEqual(len(log.matching('busy flag is stuck')), 1)

    def test_a_flag_that_stops_being_set_is_noticed_at_a_refresh(self):
        with POLLING[0].running(refresh=300) as lcd:
            lcd.show(TEXT)
            time.sleep(0.5)
            log = KernelLog()
            lcd.control('mute-busy 1')
            time.sleep(1)
            self.assertEqual(len(log.matching('busy flag is stuck')), 1)
            self.assertEqual(lcd.rows(), ROWS)
            # Until then, the driver may have written to a busy chip.
            lcd.control('forgive')

    def test_a_flag_that_is_never_set_falls_back_too(self):
        for board in RW_GROUNDED, *unless_debug(SLEEPING_RW_GROUNDED):
            log = KernelLog()
            with self.subTest(board.name), board.plugged():
                lcd = board.display()
                lcd_write(TEXT)
                # A read that comes late proves nothing; a refresh asks again.
                lcd.set('refresh_interval_ms', 200)
                time.sleep(1)
                lcd.set('refresh_interval_ms', 0)
                self.assertEqual(lcd.rows(), ROWS)
                self.assertEqual(len(log.matching('busy flag is stuck')), 1)


class Writers(unittest.TestCase):
    def test_a_pending_signal_cuts_no_wait_short(self):
        with PLAIN.running() as lcd:
            lcd.show('\fold text')
            signal.signal(signal.SIGALRM, lambda *_: None)
            signal.setitimer(signal.ITIMER_REAL, 0.0002, 0.005)
            try:
                lcd_write('\x1b[LI' * 200 + '\fA')
                time.sleep(0.03)
            finally:
                signal.setitimer(signal.ITIMER_REAL, 0)
            self.assertEqual(lcd.rows(), ['A', ''])

    def test_a_thread_cannot_split_the_escapes_and_letters_of_another(self):
        with PLAIN.running() as lcd, open(DEV_LCD, 'wb', 0) as device:
            done, interruptions = threading.Event(), []

            def interrupt():
                os.sched_setscheduler(0, os.SCHED_FIFO, os.sched_param(1))
                while not done.is_set():
                    time.sleep(0.0002)
                    interruptions.append(device.write('\x1b[Lx0y1;ü'.encode()))

            device.write(b'\f')
            thread = threading.Thread(target=interrupt)
            thread.start()
            for _ in range(20):
                device.write('\x1b[Lx0y0;→→→→'.encode() * 200)
                time.sleep(0.0001)
            done.set()
            thread.join()
            self.assertGreaterEqual(len(interruptions), 10)
            self.assertEqual(lcd.rows(), ['\x7e' * 4, '\xf5'])

    def test_threads_leave_only_whole_characters(self):
        with PLAIN.running() as lcd, open(DEV_LCD, 'wb', 0) as device:
            device.write(b'\f')
            lcd.settle()
            lcd.control('clear')

            def repeat(action, value):
                for count in range(60):
                    action(value)
                    time.sleep(0.0001 * (count % 7))

            threads = [threading.Thread(target=repeat, args=job) for job in (
                (device.write, b'AAAA'), (device.write, b'BBBB\r'),
                (lambda text: lcd.set('text', text), 'CCCCCC\nCC'))]
            for thread in threads:
                thread.start()
            for thread in threads:
                thread.join()
            self.assertFalse(lcd.settle().half_byte)
            sent = {chr(byte) for _, kind, byte in lcd.log if kind == 'D'}
            # Only the second row is sure to outlast the other writers.
            self.assertIn('C', sent)
            self.assertLessEqual(sent, set('ABC '))
            self.assertLessEqual(set(itertools.chain(*lcd.rows())),
                                 set('ABC '))

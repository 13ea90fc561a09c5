# SPDX-License-Identifier: GPL-2.0
"""Measurements of a 20x4 module on four data lines."""

import contextlib
import os
import statistics
import time

from guest.character import DEV_LCD, NOMINAL, CharacterBoard
from guest.panel import RP1
from guest.system import rmmod

from .meters import cpu_time, idle_percent, memory_kib, now, per_byte

THEIRS = {'compatible': 'hit,hd44780'}
FAST = {'sunplus,exec-time-us': 38, 'sunplus,clear-time-us': 1520}
BOARDS = {
    'hd44780': CharacterBoard(20, 4, sim=NOMINAL, lcd=THEIRS),
    'hd44780 i2c': CharacterBoard(20, 4, sim=NOMINAL, lcd=THEIRS, i2c=True),
    'default': CharacterBoard(20, 4),
    'fast': CharacterBoard(20, 4, sim=NOMINAL, lcd=FAST),
    'polled': CharacterBoard(20, 4, sim=NOMINAL,
                             lcd={'sunplus,busy-flag': True}),
    'pi5': CharacterBoard(20, 4, sim=NOMINAL, lcd=FAST, chip=RP1),
    'i2c': CharacterBoard(20, 4, i2c=True),
}


def screen(number):
    """Return a screen that has no cell in common with the next."""
    letters = bytes(ord('A') + (number + cell) % 26 for cell in range(80))
    return b'\x1b[H' + b'\n'.join(letters[y:y + 20] for y in range(0, 80, 20))


def clock(second):
    return (b'\fTime        12:00:0%d\nPump 3            ok\n'
            b'Tank          73.5 l\nOutside       21.0 C' % second)


@contextlib.contextmanager
def opened(name):
    board = BOARDS[name]
    theirs = name.startswith('hd44780')
    with (board.plugged() if theirs else board.running()), \
            open(DEV_LCD, 'wb', 0) as device:
        device.write(b'\x1b[Lc\x1b[Lb')
        time.sleep(5)
        yield board.display(), device.fileno()
    rmmod('splc780d')


def update(lcd, descriptor, data):
    """Return the time in write(), the time to the glass, and the state."""
    lcd.control('clear')
    start = now()
    os.write(descriptor, data)
    end = now()
    time.sleep(0.1)     # Reading the panel would compete for the processor.
    state = lcd.settle()
    return end - start, state.changed_ns / 1000 - start, state


def write_cost(descriptor, texts):
    with open('/dev/null', 'wb', 0) as null:
        return cpu_time(lambda n: os.write(descriptor, texts[n % 2]),
                        lambda n: os.write(null.fileno(), texts[n % 2]),
                        pause=0.2)


def full_screens(lcd, descriptor):
    runs = [update(lcd, descriptor, screen(number)) for number in range(2, 7)]
    state = runs[-1][2]
    assert state.data == 80
    return {'write': statistics.mean(run[0] for run in runs),
            'glass': statistics.mean(run[1] for run in runs),
            'byte': per_byte(state),
            'transfers': state.transfers / state.data,
            'cpu': write_cost(descriptor, [screen(0), screen(1)])}


def clock_ticks(lcd, descriptor):
    runs = [update(lcd, descriptor, clock(second)) for second in range(10)][1:]
    lcd.control('mark')
    os.write(descriptor, clock(9))
    return {'tick': statistics.mean(run[1] for run in runs),
            'tick bytes': max(run[2].commands + run[2].data for run in runs),
            'flicker': lcd.settle().disturbed_ns / 1000}


def ten_screens(lcd, descriptor):
    texts = [b''.join(screen(first + 2 * n) for n in range(10))
             for first in (0, 1)]
    cpu = write_cost(descriptor, texts)
    state = update(lcd, descriptor, texts[0])[2]
    return {'tenfold cpu': cpu, 'tenfold bytes': state.commands + state.data}


def measure():
    results = {}
    for name in BOARDS:
        with opened(name) as (lcd, descriptor):
            figures = results[name] = full_screens(lcd, descriptor)
            if name in ('hd44780', 'default'):
                figures |= clock_ticks(lcd, descriptor)
                figures |= ten_screens(lcd, descriptor)
            if name in ('default', 'i2c'):
                figures['idle'] = idle_percent(lcd)
            if name == 'default':
                figures['memory'] = memory_kib(lcd)
    return results

# SPDX-License-Identifier: GPL-2.0
"""Experiments on character modules with four data lines."""

import contextlib
import os
import statistics
import time

from support.guest.character import DEV_LCD, NOMINAL, CharacterBoard

from .meters import (MEASURED, PI4, PI5, cpu_time, idle_percent, memory_kib,
                     now, per_byte, sent)

THEIRS = {'compatible': 'hit,hd44780'}
FAST = {'sunplus,exec-time-us': 38, 'sunplus,clear-time-us': 1520}


def board(columns=20, rows=4, sim=None, **options):
    return CharacterBoard(columns, rows, sim={**MEASURED, **(sim or {})},
                          **options)


BOARDS = {
    'hd44780': board(sim=NOMINAL, lcd=THEIRS),
    'hd44780-pi4': board(sim=NOMINAL, lcd=THEIRS, chip=PI4),
    'hd44780-i2c': board(sim=NOMINAL, lcd=THEIRS, i2c=True),
    'default': board(),
    'pi4': board(chip=PI4),
    'fast': board(sim=NOMINAL, lcd=FAST),
    'polled': board(sim=NOMINAL, lcd={'sunplus,busy-flag': True}),
    'pi5': board(sim=NOMINAL, lcd=FAST, chip=PI5),
    'i2c': board(i2c=True),
    '40x2': board(40, 2),
    '40x4': board(40, 4),
}


def screen(number, columns=20, rows=4):
    """Return a screen that has no cell in common with the next."""
    return b'\x1b[H' + b'\n'.join(
        bytes(ord('A') + (number + y * columns + x) % 26
              for x in range(columns)) for y in range(rows))


def clock(second):
    return (b'\fTime        12:00:0%d\nPump 3            ok\n'
            b'Tank          73.5 l\nOutside       21.0 C' % second)


def running(name):
    theirs = name.startswith('hd44780')
    return BOARDS[name].plugged() if theirs else BOARDS[name].running()


@contextlib.contextmanager
def opened():
    with open(DEV_LCD, 'wb', 0) as device:
        device.write(b'\x1b[Lc\x1b[Lb')
        time.sleep(5)       # The charlcd core flashes the backlight at first.
        yield device.fileno()


def update(lcd, descriptor, data):
    """Return the time in write(), the time until it shows, and the state."""
    lcd.control('clear')
    start = now()
    os.write(descriptor, data)
    end = now()
    time.sleep(0.5)     # Reading the panel would compete for the processor.
    state = lcd.settle()
    return end - start, state.changed_ns / 1000 - start, state


def write_cost(lcd, descriptor, texts):
    with open('/dev/null', 'wb', 0) as null:
        return cpu_time(lcd, lambda n: os.write(descriptor, texts[n % 2]),
                        lambda n: os.write(null.fileno(), texts[n % 2]),
                        pause=0.2)


def screens(lcd):
    glass = lcd.state.glass
    size = len(glass[0]), len(glass)
    with opened() as descriptor:
        runs = [update(lcd, descriptor, screen(number, *size))
                for number in range(2, 7)]
        cpu = write_cost(lcd, descriptor, [screen(n, *size) for n in (0, 1)])
    state = runs[-1][2]
    assert state.data == size[0] * size[1]
    return {'write': statistics.mean(run[0] for run in runs),
            'shown': statistics.mean(run[1] for run in runs),
            'byte': per_byte(state), 'bytes': sent(state),
            'transfers': state.transfers / state.data, 'cpu': cpu}


def ticks(lcd):
    with opened() as descriptor:
        runs = [update(lcd, descriptor, clock(second))
                for second in range(10)][1:]
        lcd.control('mark')
        os.write(descriptor, clock(9))
        flicker = lcd.settle()
    return {'shown': statistics.mean(run[1] for run in runs),
            'bytes': max(sent(run[2]) for run in runs),
            'flicker': flicker.disturbed_ns / 1000}


def tenfold(lcd):
    texts = [b''.join(screen(first + 2 * n) for n in range(10))
             for first in (0, 1)]
    with opened() as descriptor:
        once = write_cost(lcd, descriptor, [screen(0), screen(1)])
        cpu = write_cost(lcd, descriptor, texts)
        state = update(lcd, descriptor, texts[0])[2]
    return {'cpu': cpu / once, 'bytes': sent(state)}


def cursor(lcd):
    """Watch a still screen with a cursor through three refreshes."""
    with opened() as descriptor:
        state = update(lcd, descriptor, screen(0) + b'\x1b[Lx5y1;\x1b[LC')[2]
        assert state.cursor and state.cursor_at == [5, 1]
        percent = idle_percent(lcd)
        lcd.control('clear', 'mark')
        lcd.set('refresh_interval_ms', 5000)
        time.sleep(19)
        lcd.set('refresh_interval_ms', 0)
        state = lcd.settle()
    assert state.data >= 3 * 80
    return {'longest': state.disturbed_ns / 1000, 'idle': percent,
            'share': state.disturbed_total_ns / 19e9 * 100}


def idle(lcd):
    with opened() as descriptor:
        update(lcd, descriptor, screen(0))
        return {'percent': idle_percent(lcd)}


def memory(lcd):
    return {'all': memory_kib(lcd)}

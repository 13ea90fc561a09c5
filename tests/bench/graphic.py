# SPDX-License-Identifier: GPL-2.0
"""Experiments on graphic panels, drawn on through mmap."""

import contextlib
import os
import random
import resource
import statistics
import time

from support.guest.graphic import GraphicBoard
from support.guest.panel import POSTED
from support.guest.peers import FbtftBoard

from .meters import (MEASURED, PI4, PI5, cpu_time, idle_percent, memory_kib,
                     now, per_byte, sent)

SIXTEEN_MHZ = {'spi-max-frequency': 16000000}


def board(bus, **options):
    return GraphicBoard(bus, sim=MEASURED, **options)


BOARDS = {
    'fbtft-spi': FbtftBoard('spi', sim=MEASURED),
    'fbtft-16mhz': FbtftBoard('spi', SIXTEEN_MHZ, sim=MEASURED),
    'fbtft-16mhz-eager': FbtftBoard('spi', {**SIXTEEN_MHZ, 'fps': 250},
                                    sim=MEASURED),
    'fbtft-8080': FbtftBoard('8080', sim=MEASURED),
    'fbtft-8080-pi4': FbtftBoard('8080', sim=MEASURED, chip=PI4),
    'uc1701': board('spi', variant='uc1701x', lcd=SIXTEEN_MHZ),
    **{bus: board(bus) for bus in ('spi', '8080', '6800')},
    **{f'{bus}-slave': board(bus, slave=True) for bus in ('spi', '8080')},
    '8080-pi4': board('8080', chip=PI4),
    '8080-posted': board('8080', chip=POSTED,
                         lcd={'sunplus,posted-writes': True}),
    '8080-pi5': board('8080', chip=PI5),
}


def running(name):
    theirs = name.startswith('fbtft')
    return BOARDS[name].plugged() if theirs else BOARDS[name].running()


@contextlib.contextmanager
def mapped(lcd):
    with lcd.open() as fb:
        yield fb, fb.map()


def store(lcd, mapping, data, offset=0):
    """Return the time from a store to the last change, and the state."""
    lcd.control('clear')
    start = now()
    mapping[offset:offset + len(data)] = data
    time.sleep(0.2)     # Reading the panel would compete for the processor.
    state = lcd.settle(0.2)
    return state.changed_ns / 1000 - start, state


def stores(lcd, mapping, pair, offset=0):
    """Store each of a pair in turn, at any point between two timer ticks."""
    generator = random.Random(1)
    runs = []
    for count in range(21):
        time.sleep(generator.random() * 0.004)
        runs.append(store(lcd, mapping, pair[count % 2], offset))
    assert all(state.changed_ns for _, state in runs[1:])
    return [delay for delay, _ in runs[1:]], runs[-1][1]


def every_pixel(fb):
    width, height = fb.variable[:2]
    return [(x, y) for x in range(width) for y in range(height)]


def noise(fb):
    """Return two frames of random pixels."""
    generator = random.Random(0)
    return [fb.frame([pixel for pixel in every_pixel(fb)
                      if generator.getrandbits(1)]) for _ in range(2)]


def faults():
    return resource.getrusage(resource.RUSAGE_SELF).ru_minflt


def frame_rate(lcd, fb, mapping):
    """Invert every pixel as soon as the driver has taken the frame before."""
    frames = [fb.frame(every_pixel(fb)), fb.frame([])]
    store(lcd, mapping, frames[0])
    size = store(lcd, mapping, frames[1])[1].data

    def animate(seconds):
        end = now() + seconds * 1e6
        while now() < end:
            # Taking a frame protects its pages, so the next store faults.
            before, byte = faults(), mapping[0]
            mapping[0] = byte
            if faults() != before:
                mapping[:len(frames[0])] = frames[byte == frames[0][0]]
            else:
                time.sleep(0.002)
        return lcd.settle()

    # The difference of two runs leaves out the burst that each starts with.
    counts, times = [], []
    for seconds in 1, 13:
        lcd.control('clear')
        state = animate(seconds)
        counts.append(state.data / size)
        times.append((state.last_ns - state.first_ns) / 1e9)
    return (counts[1] - counts[0]) / (times[1] - times[0])


def rate(lcd):
    with mapped(lcd) as (fb, mapping):
        return {'fps': frame_rate(lcd, fb, mapping)}


def byte(lcd):
    with mapped(lcd) as (fb, mapping):
        random_pixels = store(lcd, mapping, noise(fb)[0])[1]
        store(lcd, mapping, fb.frame(every_pixel(fb)))
        blank = store(lcd, mapping, fb.frame([]))[1]
    return {'random': per_byte(random_pixels), 'equal': per_byte(blank)}


def frames(lcd):
    with mapped(lcd) as (fb, mapping):
        pair = noise(fb)
        delays, state = stores(lcd, mapping, pair)

        def copy_to(memory):
            def copy(count):
                memory[:len(pair[0])] = pair[1 - count % 2]
            return copy

        cpu = cpu_time(lcd, copy_to(mapping), copy_to(bytearray(pair[0])))
    return {'shown': statistics.mean(delays), 'bytes': sent(state), 'cpu': cpu}


def pixel(lcd):
    with mapped(lcd) as (fb, mapping):
        blank, marked = fb.frame([]), fb.frame([(9, 9)])
        places = [n for n in range(len(blank)) if blank[n] != marked[n]]
        store(lcd, mapping, blank)
        delays, state = stores(
            lcd, mapping, [frame[places[0]:places[-1] + 1]
                           for frame in (marked, blank)], places[0])
        unchanged = store(lcd, mapping, marked)[1]
    return {'shown': statistics.mean(delays), 'worst': max(delays),
            'bytes': sent(state), 'unchanged': sent(unchanged)}


def waits(lcd):
    """Time what a program waits for: fsync(), and a store during a frame."""
    def timed(function, *arguments):
        start = now()
        function(*arguments)
        return now() - start

    with mapped(lcd) as (fb, mapping):
        pair, syncs, stored = noise(fb), [], []
        for count in range(10):
            mapping[0] ^= 0xff
            mapping[1] ^= 0xff
            syncs.append(timed(fb.sync))
            time.sleep(0.1)
        for frame in pair:
            mapping[:len(frame)] = frame
            # The frame is on the bus from 1 ms to about 4 ms after this.
            for count in range(25):
                time.sleep(0.0002)
                stored.append(timed(mapping.__setitem__, 0, frame[0]))
            time.sleep(0.1)
    return {'sync': statistics.median(syncs), 'store': max(stored)}


def conversion(lcd):
    """Time an unchanged frame: all of the work but the transfer."""
    def cost(fb, depth):
        fb.change(bits_per_pixel=depth)
        first = os.pread(fb.fd, 1, 0)
        fb.sync()
        return cpu_time(lcd, lambda _: os.pwrite(fb.fd, first, 0),
                        lambda _: os.pread(fb.fd, 1, 0))

    with lcd.open() as fb:
        return {str(depth): cost(fb, depth) for depth in (1, 8, 16, 32)}


def idle(lcd):
    with mapped(lcd) as (fb, mapping):
        store(lcd, mapping, noise(fb)[0])
        return {'percent': idle_percent(lcd)}


def memory(lcd):
    return {'all': memory_kib(lcd)}

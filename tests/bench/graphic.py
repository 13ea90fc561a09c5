# SPDX-License-Identifier: GPL-2.0
"""Experiments on graphic panels, drawn on through mmap."""

import contextlib
import os
import random
import resource
import statistics
import time

from support.guest.graphic import DATA, PINS, GraphicBoard
from support.guest.panel import POSTED, gpios

from .meters import (MEASURED, PI4, PI5, cpu_time, idle_percent, memory_kib,
                     now, per_byte, sent)

DRIVER = 'splc501c'


def board(bus, **options):
    return GraphicBoard(bus, sim=MEASURED, **options)


def fbtft(bus, chip=None):
    wiring = [*PINS[bus], 'a0', 'reset']
    return board(bus, chip=chip, lcd={
        'compatible': 'UltraChip,uc1701', 'buswidth': 8,
        'dc-gpios': gpios(wiring, 'a0'), 'rd-gpios': None,
        'db-gpios': gpios(wiring, *DATA) if bus == '8080' else None})


BOARDS = {
    'fbtft-spi': fbtft('spi'),
    'fbtft-8080': fbtft('8080'),
    'fbtft-8080-pi4': fbtft('8080', PI4),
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


def every_dot(fb):
    width, height = fb.variable[:2]
    return [(x, y) for x in range(width) for y in range(height)]


def noise(fb):
    """Return two frames of random dots."""
    generator = random.Random(0)
    return [fb.frame([dot for dot in every_dot(fb)
                      if generator.getrandbits(1)]) for _ in range(2)]


def faults():
    return resource.getrusage(resource.RUSAGE_SELF).ru_minflt


def frame_rate(lcd, fb, mapping):
    """Invert every dot as soon as the driver has taken the frame before."""
    frames = [fb.frame(every_dot(fb)), fb.frame([])]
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
        random_dots = store(lcd, mapping, noise(fb)[0])[1]
        store(lcd, mapping, fb.frame(every_dot(fb)))
        blank = store(lcd, mapping, fb.frame([]))[1]
    return {'random': per_byte(random_dots), 'equal': per_byte(blank)}


def frames(lcd):
    with mapped(lcd) as (fb, mapping):
        pair = noise(fb)
        delays, state = stores(lcd, mapping, pair)

        def copy_to(memory):
            def copy(count):
                memory[:len(pair[0])] = pair[1 - count % 2]
            return copy

        cpu = cpu_time(lcd, copy_to(mapping), copy_to(bytearray(pair[0])))
    return {'glass': statistics.mean(delays), 'bytes': sent(state), 'cpu': cpu}


def dot(lcd):
    with mapped(lcd) as (fb, mapping):
        blank, dotted = fb.frame([]), fb.frame([(9, 9)])
        places = [n for n in range(len(blank)) if blank[n] != dotted[n]]
        store(lcd, mapping, blank)
        delays, state = stores(
            lcd, mapping, [frame[places[0]:places[-1] + 1]
                           for frame in (dotted, blank)], places[0])
        unchanged = store(lcd, mapping, dotted)[1]
    return {'glass': statistics.mean(delays), 'worst': max(delays),
            'bytes': sent(state), 'unchanged': sent(unchanged)}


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
    with lcd.open() as fb:
        pixels = -(-fb.fixed.smem_len // 4096) * 4
    total = memory_kib(lcd)
    return {'all': total, 'driver': total - pixels}

# SPDX-License-Identifier: GPL-2.0
"""Measurements of a graphic panel, drawn on through mmap."""

import contextlib
import os
import random
import resource
import statistics
import time

from guest.graphic import DATA, PINS, GraphicBoard
from guest.panel import RP1, gpios

from .meters import cpu_time, idle_percent, memory_kib, now, per_byte


def fbtft(bus):
    wiring = [*PINS[bus], 'a0', 'reset']
    return GraphicBoard(bus, lcd={
        'compatible': 'UltraChip,uc1701', 'buswidth': 8,
        'dc-gpios': gpios(wiring, 'a0'), 'rd-gpios': None,
        'db-gpios': gpios(wiring, *DATA) if bus == '8080' else None})


BOARDS = {'fbtft spi': fbtft('spi'), 'fbtft 8080': fbtft('8080'),
          'spi': GraphicBoard(), '8080': GraphicBoard('8080'),
          '6800': GraphicBoard('6800'),
          'pi5': GraphicBoard('8080', chip=RP1)}


@contextlib.contextmanager
def mapped(name):
    board = BOARDS[name]
    with board.plugged() if name.startswith('fbtft') else board.running():
        lcd = board.display()
        with lcd.open() as fb:
            yield lcd, fb, fb.map()


def store(lcd, mapping, frame):
    """Return the time from a store to the last byte, and the state."""
    lcd.control('clear')
    start = now()
    mapping[:len(frame)] = frame
    time.sleep(0.1)     # Reading the panel would compete for the processor.
    state = lcd.settle(0.2)
    return state.last_ns / 1000 - start, state


def every_dot(fb):
    width, height = fb.variable[:2]
    return [(x, y) for x in range(width) for y in range(height)]


def noise(fb, generator):
    return fb.frame([dot for dot in every_dot(fb) if generator.getrandbits(1)])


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


def spi_figures(lcd, fb, mapping, frames):
    generator = random.Random(1)
    delays = []
    for count in range(20):
        # Stores come at any point between two timer ticks.
        time.sleep(generator.random() * 0.004)
        delays.append(store(lcd, mapping, frames[count % 2])[0])
    store(lcd, mapping, fb.frame([]))
    dot, same = (store(lcd, mapping, fb.frame([(9, 9)]))[1] for _ in range(2))
    return {'delay': statistics.mean(delays),
            'dot': dot.commands + dot.data, 'same': same.commands + same.data,
            'fps': frame_rate(lcd, fb, mapping)}


def conversion(fb, depth):
    """Time an unchanged frame: all of the work but the transfer."""
    fb.change(bits_per_pixel=depth)
    byte = os.pread(fb.fd, 1, 0)
    fb.sync()
    return cpu_time(lambda _: os.pwrite(fb.fd, byte, 0),
                    lambda _: os.pread(fb.fd, 1, 0))


def measure():
    results = {}
    for name in BOARDS:
        with mapped(name) as (lcd, fb, mapping):
            generator = random.Random(0)
            frames = [noise(fb, generator) for _ in range(2)]
            figures = results[name] = {
                'byte': per_byte(store(lcd, mapping, frames[1])[1])}
            if name.endswith('8080'):
                store(lcd, mapping, fb.frame(every_dot(fb)))
                figures['plain byte'] = per_byte(
                    store(lcd, mapping, fb.frame([]))[1])
            if name.endswith('spi'):
                figures |= spi_figures(lcd, fb, mapping, frames)
            if not name.startswith('fbtft'):
                figures['idle'] = idle_percent(lcd)
            if name == 'spi':
                figures |= {f'{depth} bpp': conversion(fb, depth)
                            for depth in (1, 8, 16, 32)}
    with BOARDS['spi'].running() as lcd:
        results['spi']['memory'] = memory_kib(lcd)
    return results

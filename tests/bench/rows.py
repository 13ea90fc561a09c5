# SPDX-License-Identifier: GPL-2.0
"""What the benchmark prints, and the targets that it holds the drivers to.

A figure is named BOARD/EXPERIMENT/KEY, after the file of its table's family.
A limit is what the datasheet or the protocol allows.
"""

from collections import namedtuple

Table = namedtuple('Table', 'family title ours theirs rows')
Row = namedtuple('Row', 'title unit ours theirs limit target',
                 defaults=(None, None, None))
Target = namedtuple('Target', 'wording met')

# The names of rows that are known to miss. Any other miss fails the run.
KNOWN_MISSES = (
    # The periodic refresh alone takes more than these targets allow.
    'a Python clock, for a minute: 20x4: CPU time',
    'a status page, for a minute: every 5 s: CPU time',
    'a status page, for a minute: every second: CPU time',
    # Most of it is the scheduler's, for the sleep after each byte.
    'splc780d, 20x4, 4-bit: CPU time for that update',
    # "Home" alone is given 4.1 ms.
    'splc780d, 20x4, 4-bit: cursor hidden at a time',
    # Both drivers make one call for each line that changes.
    'splc501c, through mmap: a byte, 8080, Pi 4')


def times_less(factor):
    return Target(f'ratio {factor:g}',
                  lambda ours, theirs: ours * factor <= theirs)


def at_most_times(factor):
    return Target(f'<= {factor:g}x',
                  lambda ours, theirs: ours <= theirs * factor)


def at_most(value):
    return Target(f'<= {value:g}', lambda ours, _: ours <= value)


def at_least(value):
    return Target(f'>= {value:g}', lambda ours, _: round(ours, 1) >= value)


def both(first, second):
    return Target(f'{first.wording}, {second.wording}',
                  lambda *pair: first.met(*pair) and second.met(*pair))


def beside(boards):
    """Return a maker of rows that take one figure from each of two boards."""
    def row(title, unit, figure, target=None, limit=None):
        return Row(title, unit, *(f'{board}/{figure}' for board in boards),
                   limit, target)
    return row


hd44780 = beside(['default', 'hd44780'])
uc1701 = beside(['spi', 'fbtft-spi'])
uc1701_8080 = beside(['8080', 'fbtft-8080'])
uc1701_pi4 = beside(['8080-pi4', 'fbtft-8080-pi4'])
IDLE = at_most(0.1)
TWICE = at_most_times(2.1)

# A byte is its execution time and, on four lines, one more E cycle.
CHARACTER = Table('character', 'splc780d, 20x4, 4-bit', 'ours', 'hd44780', [
    hd44780('write(), all 80 cells changed', 'us', 'screens/write',
            times_less(300)),
    hd44780('CPU time for that update', 'us', 'screens/cpu', times_less(20)),
    beside(['pi4', 'hd44780-pi4'])(
        'CPU time for it, Pi 4', 'us', 'screens/cpu'),
    hd44780('until the last cell is shown', 'us', 'screens/shown',
            times_less(1.7), 80 * 101),
    beside(['fast', 'hd44780'])('a byte, exec-time-us = 38', 'us',
                                'screens/byte', at_most(45), 39),
    hd44780('clock tick: until shown', 'us', 'ticks/shown',
            times_less(50), 101),
    hd44780('clock tick: bytes', '', 'ticks/bytes', at_most(4), 2),
    hd44780('clock tick: flicker', 'us', 'ticks/flicker', at_most(0), 0),
    beside(['i2c', 'hd44780-i2c'])('I2C transfers a character', '',
                                   'screens/transfers', limit=4),
    hd44780('ten screens in a write: CPU, in screens', '', 'tenfold/cpu',
            at_most(10)),
    hd44780('ten screens in a write: bytes', '', 'tenfold/bytes', at_most(82),
            82),
    Row('a byte, default timing', 'us', 'default/screens/byte', limit=101),
    Row('a byte, busy flag', 'us', 'polled/screens/byte', limit=39),
    Row('CPU time for 80 cells, busy flag', 'us', 'polled/screens/cpu'),
    Row('a byte, exec-time-us = 38, Pi 5', 'us', 'pi5/screens/byte', limit=39),
    Row('cursor hidden at a time', 'us', 'default/cursor/longest', limit=4100,
        target=at_most(2000)),
    Row('cursor hidden at a time, nominal timing', 'us', 'fast/cursor/longest',
        limit=1520, target=at_most(2000)),
    Row('cursor hidden at a time, I2C backpack', 'us', 'i2c/cursor/longest',
        limit=4100, target=at_most(10000)),
    Row('cursor hidden in all', '%', 'default/cursor/share'),
    Row('cursor hidden in all, I2C backpack', '%', 'i2c/cursor/share'),
    Row('idle', '% CPU', 'default/idle/percent', target=IDLE),
    Row('idle, I2C backpack', '% CPU', 'i2c/idle/percent', target=IDLE),
    Row('idle with a cursor', '% CPU', 'default/cursor/idle', target=IDLE),
    Row('idle with a cursor, I2C backpack', '% CPU', 'i2c/cursor/idle',
        target=IDLE),
    Row('memory', 'KiB', 'default/memory/all', target=at_most(10))])

GRAPHIC = Table('graphic', 'splc501c, through mmap', 'ours', 'fb_uc1701', [
    uc1701('one pixel: bytes', '', 'pixel/bytes', at_most(4), 4),
    uc1701('one pixel: store to display, SPI', 'us', 'pixel/shown',
           times_less(25), 8),
    uc1701('one pixel: the slowest of 20', 'us', 'pixel/worst', at_most(2000),
           8),
    uc1701('bytes for an unchanged frame', '', 'pixel/unchanged', at_most(0),
           0),
    uc1701('whole frame: store to display, SPI', 'us', 'frames/shown',
           times_less(3), 1215 * 2),
    beside(['uc1701', 'fbtft-16mhz'])(
        'whole frame, UC1701 at 16 MHz', 'us', 'frames/shown',
        both(at_most(2500), times_less(20)), 1215 / 2),
    beside(['uc1701', 'fbtft-16mhz-eager'])(
        'whole frame, 16 MHz, their fps = 250', 'us', 'frames/shown'),
    Row('fsync() after one pixel', 'us', 'spi/waits/sync',
        target=at_most(225)),
    Row('the slowest store during a frame', 'us', 'spi/waits/store',
        target=at_most(100)),
    uc1701('full frames a second, SPI', '', 'rate/fps', at_least(85), 85),
    uc1701_8080('a byte, 8080', 'us', 'byte/random', times_less(1.1), 0.3),
    uc1701_8080('a byte, 8080, equal bytes', 'us', 'byte/equal', times_less(1),
                0.3),
    uc1701_pi4('a byte, 8080, Pi 4', 'us', 'byte/random',
               times_less(1.1), 0.3),
    uc1701_pi4('a byte, 8080, Pi 4, equal', 'us', 'byte/equal',
               times_less(1), 0.3),
    Row('a byte, 6800', 'us', '6800/byte/random', limit=0.3),
    Row('a byte, 8080, posted', 'us', '8080-posted/byte/random', limit=0.3),
    Row('a byte, 8080, Pi 5', 'us', '8080-pi5/byte/random', limit=0.3),
    *(Row(f'CPU time to convert {depth} bpp', 'us', f'spi/conversion/{depth}')
      for depth in (1, 8, 16, 32)),
    *(Row(f'idle, {title}', '% CPU', f'{board}/idle/percent', target=IDLE)
      for title, board in (('SPI', 'spi'), ('8080', '8080'), ('6800', '6800'),
                           ('8080, posted', '8080-posted'),
                           ('8080, Pi 5', '8080-pi5'))),
    Row('memory', 'KiB', 'spi/memory/all', target=at_most(128))])

COSTS = [('until shown', 'us', 'shown'), ('CPU time', 'us', 'cpu'),
         ('bytes', '', 'bytes')]

TWO_CHARACTER = Table(
    'character', 'splc780d, two chips, every cell', '40x4', '40x2',
    [beside(['40x4', '40x2'])(title, unit, f'screens/{key}', TWICE)
     for title, unit, key in COSTS])

TWO_GRAPHIC = Table(
    'graphic', 'splc501c, two chips, whole frame', '264x65', '132x65',
    [beside([f'{bus.lower()}-slave', bus.lower()])(
        f'{bus}: {title}', unit, f'frames/{key}', TWICE)
     for bus in ('SPI', '8080') for title, unit, key in COSTS])


def against(ours, theirs, experiment, job, targets):
    """Return the rows for a minute of one job."""
    row = beside([f'{ours}/{experiment}', f'{theirs}/{experiment}'])
    return [row(f'{job}: {title}', unit, key, targets.get(key))
            for title, unit, key in (
                ('CPU time', 'ms', 'cpu'), ('bytes', '', 'bytes'),
                ('on the bus', 'ms', 'bus'), ('memory', 'MiB', 'memory'))]


LUMA = Table('programs', 'a Python clock, for a minute', 'ours', 'luma.lcd', [
    *against('i2c', 'i2c-dev', 'character_clock', '20x4',
             {'cpu': times_less(5)}),
    Row('20x4: CPU time, refresh off', 'ms', 'i2c/unrefreshed_clock/cpu',
        'i2c-dev/character_clock/cpu'),
    *against('st7567', 'spidev', 'graphic_clock', 'ST7567',
             {'cpu': times_less(3), 'bytes': times_less(3)})])

LCDPROC = Table('programs', 'a status page, for a minute', 'ours', 'LCDproc', [
    *against('i2c', 'i2c-dev', 'slow_status', 'every 5 s',
             {'cpu': times_less(3)}),
    Row('every 5 s: CPU time, refresh off', 'ms', 'i2c/unrefreshed_status/cpu',
        'i2c-dev/slow_status/cpu'),
    Row('every 5 s: CPU time, both refresh', 'ms', 'i2c/slow_status/cpu',
        'i2c-dev/refreshed_lcdproc/cpu'),
    *against('i2c', 'i2c-dev', 'ticking_status', 'every second',
             {'cpu': times_less(3)})])

LCDCTL = Table('programs', 'lcdctl', 'ours', '', [
    *(Row(f'{page} page, {title}{part}', '% CPU',
          f'{board}/{page}_page/{key}',
          target=target if key == 'own' else None)
      for page, target in (('default', at_most(0.1)),
                           ('scrolling', at_most(0.5)))
      for title, board in (('20x4', 'gpio'), ('132x65', 'spi'))
      for part, key in (('', 'own'), (', with the driver', 'percent'))),
    # The targets are what the outline font took as the default.
    Row('six rows of text: the whole command', 'ms', 'spi/drawing/first',
        target=at_most(7.8)),
    Row('six rows of status: each update', 'us', 'spi/drawing/later',
        target=at_most(600))])

TABLES = [LUMA, LCDPROC, LCDCTL, CHARACTER, GRAPHIC, TWO_CHARACTER,
          TWO_GRAPHIC]

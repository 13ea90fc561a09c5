# SPDX-License-Identifier: GPL-2.0
"""Experiments on whole programs: ours, and what owners use in their place.

Each checks the picture, so that a program cannot win by showing nothing.
"""

import contextlib
import re
import subprocess
import time
from pathlib import Path

from support.guest.character import NOMINAL, CharacterBoard
from support.guest.graphic import GraphicBoard
from support.guest.peers import (BACKPACK_ADDRESS, I2cDevBoard, SpidevBoard,
                                 bus_number)
from support.guest.system import shell

from . import clocks
from .meters import MEASURED, busy_during, cpu_time, sent

THEIRS = 'i2c-dev', 'spidev'
# LCDd does not wait long enough for the slowest.
NOMINAL_CHIP = {**MEASURED, **NOMINAL}
BOARDS = {
    'i2c': CharacterBoard(20, 4, i2c=True, sim=NOMINAL_CHIP),
    'gpio': CharacterBoard(20, 4, sim=MEASURED),
    'spi': GraphicBoard(sim=MEASURED),
    'st7567': GraphicBoard(sim=MEASURED, variant='st7567a', lcd={
        'sunplus,width': 128, 'sunplus,height': 64,
        'spi-max-frequency': clocks.SPI_HZ}),
    'i2c-dev': I2cDevBoard(NOMINAL_CHIP),
    'spidev': SpidevBoard(MEASURED),
}

MINUTE = 60
STARTING = 10       # seconds, which are not measured
TITLE = 'A title that is too long for any row, so that it has to scroll'

# Nothing is drawn that the page does not need, and no more often.
LCDD_CONF = f'''[server]
DriverPath=/usr/lib/aarch64-linux-gnu/
Driver=hd44780
Bind=127.0.0.1
User=root
ServerScreen=no
Heartbeat=off
TitleSpeed=0
FrameInterval={{seconds}}000000
[hd44780]
ConnectionType=i2c
Device=/dev/i2c-{{bus}}
Port={BACKPACK_ADDRESS:#x}
Size=20x4
Backlight=yes
BacklightInvert=yes
DelayBus=false
RefreshDisplay={{refresh}}
i2c_line_RS=0x01
i2c_line_RW=0x02
i2c_line_EN=0x04
i2c_line_BL=0x08
i2c_line_D4=0x10
i2c_line_D5=0x20
i2c_line_D6=0x40
i2c_line_D7=0x80
'''
# Its times are in eighths of a second.
LCDPROC_CONF = '''[lcdproc]
Server=127.0.0.1
[CPU]
Active=false
[Memory]
Active=false
[Load]
Active=false
[TimeDate]
Active=true
OnTime={eighths}
TimeFormat="{layout}"
'''
# As much as that screen shows, with seconds in two places
TIME_AND_DATE = ['{host}', 'Up {uptime} {time:%S}', '{date}',
                 '{time:%H:%M:%S} {cpu}']


def running(name):
    board = BOARDS[name]
    return board.plugged() if name in THEIRS else board.running()


def is_ours(lcd):
    return lcd.bound


def furnish():
    """Give the guest what a status page reads, and LCDd its loopback."""
    zone = Path('/sys/class/thermal/thermal_zone0')
    if not zone.exists():
        shell('hostname raspberrypi && ifconfig lo 127.0.0.1 && '
              'mkdir -p /etc && echo root:x:0:0::/:/bin/sh >/etc/passwd && '
              f'mount -t tmpfs tmpfs {zone.parent} && mkdir {zone} && '
              f'echo 47250 >{zone}/temp && echo "{TITLE}" >/tmp/title')


@contextlib.contextmanager
def started(*commands):
    """Run programs, a second apart, and give their process ids."""
    with contextlib.ExitStack() as stack:
        processes = []
        for command in commands:
            processes.append(stack.enter_context(
                subprocess.Popen(command, stdout=subprocess.DEVNULL)))
            stack.callback(processes[-1].kill)
            time.sleep(1)
        time.sleep(STARTING)
        yield [pid for process in processes for pid in family(process.pid)]
        assert all(process.poll() is None for process in processes)


def family(pid):
    """Return a process and its children."""
    return [pid, *(int(status.parent.name)
                   for status in Path('/proc').glob('[0-9]*/status')
                   if f'\nPPid:\t{pid}\n' in status.read_text())]


def run_time(pids):
    """Return how long processes have run, in microseconds."""
    return sum(int(task.read_text().split()[0]) for pid in pids for task in
               Path(f'/proc/{pid}').glob('task/*/schedstat')) / 1000


def resident_kib(pids):
    return sum(int(re.search(r'VmRSS:\s*(\d+)',
                             Path(f'/proc/{pid}/status').read_text())[1])
               for pid in pids)


def minute(lcd, *commands, refresh=True):
    """Return what programs cost in a minute, and what they show after it.

    The minute starts and ends half way between two seconds.
    """
    furnish()
    control = busy_during(lcd, lambda: None, MINUTE)
    if refresh and is_ours(lcd):
        lcd.set('refresh_interval_ms', 5000)
    with started(*commands) as pids:
        time.sleep((0.4 - time.time()) % 1)
        lcd.control('clear')
        before = run_time(pids)
        busy = busy_during(lcd, lambda: None, MINUTE) - control
        own, state = run_time(pids) - before, lcd.state
        shown = lcd.rows() if hasattr(lcd, 'rows') else lcd.dots()
        return {'cpu': busy / 1000, 'bytes': sent(state),
                'bus': state.bus_ns / 1e6, 'memory': resident_kib(pids) / 1024,
                'percent': busy / MINUTE / 1e4, 'own': own / MINUTE / 1e4,
                'shown': shown if isinstance(shown, list) else sorted(shown),
                'second': int(time.time())}


def clock(lcd, kind, refresh=True):
    return minute(lcd, ['python3', '-m', 'bench.clocks', kind,
                        *[lcd.device] * (not is_ours(lcd))],
                  refresh=refresh)


def character_clock(lcd, refresh=True):
    figures = clock(lcd, 'character', refresh)
    wanted = [*clocks.clock_rows(figures['second']), '', '']
    assert figures['shown'] == wanted, figures['shown']
    return figures


def unrefreshed_clock(lcd):
    return character_clock(lcd, refresh=False)


def graphic_clock(lcd):
    figures = clock(lcd, 'graphic')
    width, height = clocks.SIZE
    image = clocks.painter(1)(figures['second'])
    wanted = {(n % width, n // width)
              for n, ink in enumerate(image.getdata()) if ink}
    _, top, _, bottom = image.getbbox()
    assert bottom - top == 16, (top, bottom)
    # luma.lcd mirrors the columns, and leaves the rest of the RAM as it was.
    assert wanted == {(x if is_ours(lcd) else width - 1 - x, y)
                      for x, y in figures.pop('shown')
                      if x < width and y < height}
    return figures


def lcdproc(lcd, seconds, layout, refresh=0):
    Path('/tmp/LCDd.conf').write_text(LCDD_CONF.format(
        seconds=seconds, refresh=refresh, bus=bus_number(lcd.device)))
    Path('/tmp/lcdproc.conf').write_text(
        LCDPROC_CONF.format(eighths=8 * seconds, layout=layout))
    return minute(lcd, ['LCDd', '-f', '-c', '/tmp/LCDd.conf'],
                  ['lcdproc', '-f', '-c', '/tmp/lcdproc.conf'])


def check_status(figures, layout, lag):
    """The page has four rows, and a time at most lag seconds old."""
    page = '\n'.join(figures['shown'])
    assert all(figures['shown']) and any(
        time.strftime(layout, time.gmtime(figures['second'] - age)) in page
        for age in range(lag + 1)), page
    return figures


def ticking_status(lcd):
    """A page with the seconds on it."""
    figures = (minute(lcd, ['lcdctl', 'status', '-t', '1', *TIME_AND_DATE])
               if is_ours(lcd) else lcdproc(lcd, 1, '%H:%M:%S'))
    return check_status(figures, '%H:%M:%S', 2)


def slow_status(lcd, refresh=True):
    """Our default page, which changes every 5 s, or their screen as often."""
    figures = (minute(lcd, ['lcdctl', 'status'], refresh=refresh)
               if is_ours(lcd) else lcdproc(lcd, 5, '%H:%M'))
    return check_status(figures, '%H:%M', 10)


def unrefreshed_status(lcd):
    return slow_status(lcd, refresh=False)


def refreshed_lcdproc(lcd):
    """LCDd can send everything again every 5 s too, as our driver does."""
    # It looks once a frame, so 5 would be missed by a hair and become 10.
    figures = lcdproc(lcd, 5, '%H:%M', refresh=4)
    assert figures['bytes'] > 11 * 80, figures['bytes']
    return check_status(figures, '%H:%M', 10)


def page(lcd, *words):
    """Return what lcdctl status costs, apart from the driver's refresh."""
    figures = minute(lcd, ['lcdctl', 'status', *words], refresh=False)
    assert any(figures.pop('shown'))
    return figures


def default_page(lcd):
    return page(lcd)


def scrolling_page(lcd):
    figures = page(lcd, '{file:/tmp/title:scroll} {time}', '{address}')
    assert figures['bytes'] > 10 * MINUTE, 'it does not scroll'
    return figures


def drawing(lcd):
    """Time a full page in the default font: the first, and each later one."""
    rows = [f'{number} Temperature 21.{number} C' for number in range(5)]

    def once(_):
        subprocess.run(['lcdctl', 'text', *rows, 'The last row'], check=True)

    once(None)      # The first run fills the cache of fonts.
    assert len(lcd.dots()) > 500
    return {'first': cpu_time(lcd, once, lambda _: None, 3) / 1000,
            'later': page(lcd, '-t', '1', *rows, '{time:%H:%M:%S}')['own'] *
            1e4}

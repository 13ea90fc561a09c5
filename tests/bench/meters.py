# SPDX-License-Identifier: GPL-2.0
"""Ways to measure in the guest. Times are in microseconds."""

import functools
import re
import statistics
import time
from pathlib import Path

from support.guest.panel import LINE_BY_LINE, RP1

# A panel that keeps its own work out of the figures
MEASURED = {'sim,benchmark': True}
# The Pis' GPIO chips, by the names that the drivers know them by
PI4 = {**LINE_BY_LINE, 'compatible': 'brcm,bcm2711-gpio'}
PI5 = {**LINE_BY_LINE, **RP1}
# Without it, each processor's current slab counts as full. It costs time.
EXACT_SLABS = 'slub_debug=F'


def now():
    return time.monotonic_ns() / 1000


def _busy():
    timers = Path('/proc/timer_list').read_text()
    clock, idle = (int(re.search(name + r' *:? (\d+)', timers)[1])
                   for name in ('now at', 'idle_sleeptime'))
    return (clock - idle) / 1000


def busy_during(lcd, action, pause):
    """Return how long the processor works in a call and a pause after it.

    It counts all the time that the processor is not idle: the caller, workers,
    interrupts and switches. It leaves out the time that the simulated panel
    says was its own.
    """
    panel_ns = lcd.state.own_ns
    time.sleep(0.1)     # for what reading the panel has set off
    start = _busy()
    action()
    time.sleep(pause)
    busy = _busy() - start
    return busy - (lcd.state.own_ns - panel_ns) / 1000


def cpu_time(lcd, action, control, rounds=10, pause=0.1):
    """Return what a call of action(n) costs beyond one of control(n)."""
    # The median leaves out rounds into which the kernel's housekeeping fell.
    with_action, with_control = (
        statistics.median(
            busy_during(lcd, functools.partial(function, count), pause)
            for count in range(rounds))
        for function in (action, control))
    return with_action - with_control


def sent(state):
    return state.commands + state.data


def per_byte(state):
    return (state.last_ns - state.first_ns) / 1000 / (sent(state) - 1)


def idle_percent(lcd):
    """Return the share of the processor that the periodic refresh takes."""
    return cpu_time(lcd, lambda _: lcd.set('refresh_interval_ms', 5000),
                    lambda _: lcd.set('refresh_interval_ms', 0),
                    1, 104) / 104e6 * 100


def memory_kib(lcd):
    """Return the slab and vmalloc memory that binding the display takes.

    It needs EXACT_SLABS on the kernel's command line.
    """
    def used():
        time.sleep(12)      # kfree_rcu() works in batches, 5 s apart.
        slabs = re.findall(r'^\S+ +(\d+) +\d+ +(\d+)',
                           Path('/proc/slabinfo').read_text(), re.M)
        areas = re.sub(r'\+\S+', '', Path('/proc/vmallocinfo').read_text())
        pages = re.findall(r'(?<!copy_process) pages=(\d+)', areas)
        return (sum(int(count) * int(size) for count, size in slabs) +
                4096 * sum(map(int, pages)))

    changes = []
    for _ in range(9):
        lcd.unbind()
        before = used()
        lcd.bind()
        changes.append(used() - before)
    return statistics.median(changes) / 1024

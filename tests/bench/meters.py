# SPDX-License-Identifier: GPL-2.0
"""Ways to measure in the guest. Times are in microseconds."""

import re
import time
from pathlib import Path

from guest.system import slab_bytes


def now():
    return time.monotonic_ns() / 1000


def _busy():
    timers = Path('/proc/timer_list').read_text()
    clock, idle = (int(re.search(name + r' *:? (\d+)', timers)[1])
                   for name in ('now at', 'idle_sleeptime'))
    return (clock - idle) / 1000


def cpu_time(action, control, rounds=10, pause=0.1):
    """Return what a call of action(n) costs beyond one of control(n).

    It counts all the time that the processor is not idle, until the pause
    after the call is over: the caller, workers, interrupts and switches.
    """
    def total(function):
        start = _busy()
        for count in range(rounds):
            function(count)
            time.sleep(pause)
        return _busy() - start
    return (total(action) - total(control)) / rounds


def per_byte(state):
    return ((state.last_ns - state.first_ns) / 1000 /
            (state.commands + state.data - 1))


def idle_percent(lcd):
    """Return the share of the processor that the periodic refresh takes."""
    return cpu_time(lambda _: lcd.set('refresh_interval_ms', 5000),
                    lambda _: lcd.set('refresh_interval_ms', 0),
                    1, 104) / 104e6 * 100


def memory_kib(lcd):
    """Return the slab and vmalloc memory that binding the display takes."""
    def used():
        time.sleep(1)
        areas = Path('/proc/vmallocinfo').read_text()
        return slab_bytes('') + 4096 * sum(map(int, re.findall(
            r'(?<!copy_process) pages=(\d+)', re.sub(r'\+\S+', '', areas))))

    changes = []
    for _ in range(5):
        lcd.unbind()
        before = used()
        lcd.bind()
        changes.append(used() - before)
    return sorted(changes)[2] / 1024

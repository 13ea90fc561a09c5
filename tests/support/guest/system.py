# SPDX-License-Identifier: GPL-2.0
"""The guest's kernel: its files, modules, log and leak detector."""

import os
import re
import subprocess
import time
from pathlib import Path

DEBUGFS = Path('/sys/kernel/debug')
KMEMLEAK = DEBUGFS / 'kmemleak'
LINUX_6_1 = os.uname().release.startswith('6.1.')

ALARMS = re.compile(r'WARNING:|BUG:|Oops|Call trace:|INFO: |ODEBUG|UBSAN|'
                    r'OF: ERROR|kmemleak: (?!\d+ new|Kernel memory|Automatic)')
# A test logs these round the time in which it makes allocations fail.
INJECTING, NOT_INJECTING = 'test: faults begin', 'test: faults end'


def write(path, value):
    """Write a value with a single system call."""
    data = value if isinstance(value, bytes) else str(value).encode()
    descriptor = os.open(path, os.O_WRONLY)
    try:
        assert os.write(descriptor, data) == len(data)
    finally:
        os.close(descriptor)


def shell(command):
    """Run a command that must succeed, and return its output."""
    result = subprocess.run(command, shell=True, capture_output=True)
    assert not result.returncode, f'{command}: {result.stderr.decode()}'
    return result.stdout


def modprobe(*names):
    for name in names:
        if not Path('/sys/module', name.replace('-', '_')).exists():
            shell(f'modprobe {name}')


def rmmod(*names):
    for name in names:
        if Path('/sys/module', name.replace('-', '_'), 'refcnt').exists():
            shell(f'rmmod {name}')


def wait_for(condition, seconds=5, step=0.01):
    """Wait, in guest time, until condition() holds."""
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, f'still false after {seconds} s'
        time.sleep(step)


def suspend():
    """Suspend to idle, until the real-time clock wakes the machine."""
    write('/sys/class/rtc/rtc0/wakealarm', 0)
    write('/sys/class/rtc/rtc0/wakealarm', '+3')
    write('/sys/power/state', 'freeze')


class KernelLog:
    """The kernel's messages, from the time this object is made."""

    def __init__(self, from_boot=False):
        self._file = open('/dev/kmsg', 'rb', buffering=0)
        os.set_blocking(self._file.fileno(), False)
        if not from_boot:
            self._file.seek(0, os.SEEK_END)

    def __del__(self):
        self._file.close()

    def read(self):
        """Return the lines since the last call."""
        return [record.decode().split(';', 1)[1].split('\n')[0]
                for record in iter(lambda: self._file.read(8192), None)]

    def matching(self, text):
        return [line for line in self.read() if text in line]

    def alarms(self):
        """Return the new lines from the first warning on, if there is one."""
        lines, injecting = self.read(), False
        for number, line in enumerate(lines):
            if line in (INJECTING, NOT_INJECTING):
                injecting = line == INJECTING
            # vmalloc() prints a trace when a test makes it fail.
            expected = (injecting and line == 'Call trace:' and
                        'warn_alloc' in ''.join(lines[number:number + 7]))
            if ALARMS.search(line) and not expected:
                return lines[max(number - 3, 0):number + 120]
        return []


def slab_bytes(prefix):
    """Return the size of the live objects in slabs whose name starts so."""
    for shrink in Path('/sys/kernel/slab').glob(prefix + '*/shrink'):
        write(shrink, 1)
    return sum(int(count) * int(size) for count, size in re.findall(
        rf'^{prefix}\S+ +(\d+) +\d+ +(\d+)',
        Path('/proc/slabinfo').read_text(), re.M))


def leaks():
    """Return kmemleak's report, as a list that is empty without leaks."""
    # It reports what is 5 s old and unchanged since the scan before.
    for _ in range(2):
        time.sleep(6)
        write(KMEMLEAK, 'scan')
    return KMEMLEAK.read_text().splitlines()[:120]

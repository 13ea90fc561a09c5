# SPDX-License-Identifier: GPL-2.0
"""Finding suites, running them, and reading their results.

tests/host/test_NAME.py runs on the host. tests/guest/test_NAME.py runs in a
guest, once for each kernel, and may define:

KERNELS         the kernels to boot; all of DEFAULT_KERNELS otherwise
CPUS            how many processors the guest has
FOLDERS         further folders of the checkout to build modules from
CONSOLE         true to let the kernel's console draw on framebuffers
ALONE           true if it leaves the guest unfit for other suites
stage(machine)  runs on the host, to put more in the guest

A boot and a leak scan of the debug kernel take longer than most suites, so
suites that need the same guest share one, up to SUITES_A_BOOT of them.
"""

import importlib
import re
import shlex
import sys

from support.guest.board import board_nodes
from support.guest.report import DONE, MARK

from .kernels import kernel
from .machine import NO_CONSOLE, TINY_CONSOLE, Machine
from .system import BUILD, ROOT, RigError, run

DEFAULT_KERNELS = 'debug', '6.1', '6.12', 'newest'
# Few enough for the boots to spread evenly over the processors
SUITES_A_BOOT = 8
LOGS = BUILD / 'logs'


def find(kind):
    return sorted(path.stem[len('test_'):]
                  for path in (ROOT / 'tests' / kind).glob('test_*.py'))


def guest_suite(name):
    return importlib.import_module(f'guest.test_{name}')


def parse(output):
    """Return (test, passed, details) for each result in a runner's output."""
    results = [(name, verdict == 'ok', details.strip())
               for verdict, name, details in re.findall(
                   rf'{MARK} (ok|FAIL) ([^\n]*)(.*?)(?={MARK}|\Z)',
                   output, re.S)]
    if DONE not in output:
        results.append(('ran to its end', False, output[-6000:]))
    return results


def boots(names, wanted):
    """Return (kernel, suites) for each guest that the suites need.

    wanted(suite, kernel) tells whether to run a suite on one of its kernels.
    """
    guests = {}
    for name in names:
        suite = guest_suite(name)
        needs = (getattr(suite, 'CPUS', 1), getattr(suite, 'CONSOLE', False),
                 getattr(suite, 'ALONE', False) and name)
        for where in getattr(suite, 'KERNELS', DEFAULT_KERNELS):
            if wanted(name, where):
                guests.setdefault((where, needs), []).append(name)
    return [(where, group[start:start + SUITES_A_BOOT])
            for (where, _), group in guests.items()
            for start in range(0, len(group), SUITES_A_BOOT)]


def run_in_guest(names, kernel_name, pattern='', stage=None):
    """Boot suites. stage(machine) has the last word on the guest's files."""
    group = [guest_suite(name) for name in names]
    folders = [folder for suite in group
               for folder in getattr(suite, 'FOLDERS', ())]
    console = getattr(group[0], 'CONSOLE', False)
    with Machine(kernel(kernel_name), getattr(group[0], 'CPUS', 1),
                 folders) as machine:
        for hook in *(getattr(suite, 'stage', None) for suite in group), stage:
            if hook:
                hook(machine)
        return machine.boot(
            shlex.join(['python3', '-m', 'support.guest', pattern,
                        *(suite.__name__ for suite in group)]),
            board_nodes(), arguments=TINY_CONSOLE if console else NO_CONSOLE)


def run_on_host(name, pattern=''):
    # A process of its own keeps what it prints apart from other suites.
    return run(sys.executable, '-m', 'support.guest.report',
               f'host.test_{name}', pattern, check=False)


def run_suites(names, where, pattern):
    try:
        if where == 'host':
            output = run_on_host(*names, pattern)
        else:
            output = run_in_guest(names, where, pattern)
    except RigError as error:
        output = str(error)
    LOGS.mkdir(parents=True, exist_ok=True)
    (LOGS / f'{names[0]}-{where}.log').write_text(output)
    return parse(output)

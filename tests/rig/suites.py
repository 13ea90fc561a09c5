# SPDX-License-Identifier: GPL-2.0
"""Finding suites, running one, and reading its results.

tests/host/test_NAME.py runs on the host. tests/e2e/test_NAME.py runs in a
guest, once for each kernel, and may define:

KERNELS         the kernels to boot; all of DEFAULT_KERNELS otherwise
CPUS            how many processors the guest has
FOLDERS         further folders of the checkout to build modules from
CONSOLE         true to let the kernel's console draw on framebuffers
stage(machine)  runs on the host, to put more in the guest
"""

import importlib
import re
import shlex
import sys

from guest.board import board_nodes
from guest.report import DONE, MARK

from .kernels import kernel
from .machine import NO_CONSOLE, TINY_CONSOLE, Machine
from .system import BUILD, ROOT, RigError, run

DEFAULT_KERNELS = 'debug', '6.1', '6.12'
LOGS = BUILD / 'logs'


def find(kind):
    return sorted(path.stem[len('test_'):]
                  for path in (ROOT / 'tests' / kind).glob('test_*.py'))


def guest_suite(name):
    return importlib.import_module(f'e2e.test_{name}')


def parse(output):
    """Return (test, passed, details) for each result in a runner's output."""
    results = [(name, verdict == 'ok', details.strip())
               for verdict, name, details in re.findall(
                   rf'{MARK} (ok|FAIL) ([^\n]*)(.*?)(?={MARK}|\Z)',
                   output, re.S)]
    if DONE not in output:
        results.append(('ran to its end', False, output[-6000:]))
    return results


def run_in_guest(name, kernel_name, pattern='', stage=None):
    """Boot a suite. stage(machine) has the last word on the guest's files."""
    suite = guest_suite(name)
    with Machine(kernel(kernel_name), getattr(suite, 'CPUS', 1),
                 getattr(suite, 'FOLDERS', ())) as machine:
        for hook in getattr(suite, 'stage', None), stage:
            if hook:
                hook(machine)
        return machine.boot(f'python3 -m guest {suite.__name__} '
                            + shlex.quote(pattern), board_nodes(),
                            arguments=TINY_CONSOLE if getattr(
                                suite, 'CONSOLE', False) else NO_CONSOLE)


def run_on_host(name, pattern=''):
    # A process of its own keeps what it prints apart from other suites.
    return run(sys.executable, '-m', 'guest.report', f'host.test_{name}',
               pattern, check=False)


def run_suite(name, where, pattern):
    try:
        if where == 'host':
            output = run_on_host(name, pattern)
        else:
            output = run_in_guest(name, where, pattern)
    except RigError as error:
        output = str(error)
    LOGS.mkdir(parents=True, exist_ok=True)
    (LOGS / f'{name}-{where}.log').write_text(output)
    return parse(output)

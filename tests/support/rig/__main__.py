# SPDX-License-Identifier: GPL-2.0
"""Run test suites, and close with the count of passes and failures."""

import argparse
import multiprocessing
import sys
import textwrap
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor

from . import suites
from .kernels import kernel
from .levels import level
from .system import JOBS, RigError, progress


def parse_arguments():
    known = list(dict.fromkeys(suites.find('host') + suites.find('guest')))
    parser = argparse.ArgumentParser(
        prog='tests/run', description=__doc__,
        epilog='suites: ' + ', '.join(known))
    parser.add_argument('suites', nargs='*', metavar='SUITE', default=known)
    parser.add_argument('-k', '--kernel', action='append',
                        help='run only what boots this kernel: debug, 6.1, '
                        '6.12, newest or shipped')
    parser.add_argument('-m', '--match', default='', metavar='TEXT',
                        help='run only tests with this in their name')
    parser.add_argument('-l', '--level', choices=('quick', 'slow'),
                        help='run only what make test runs, or only the rest')
    arguments = parser.parse_args()
    for name in arguments.suites:
        if name not in known:
            parser.error(f'no suite {name}; there are {", ".join(known)}')
    return arguments


def plan(arguments):
    """Return (where, suites) for each job, the longest first."""
    def wanted(name, where):
        return ((not arguments.kernel or where in arguments.kernel) and
                arguments.level in (None, level(name, where)))

    jobs = suites.boots([name for name in arguments.suites
                         if name in suites.find('guest')], wanted)
    jobs += [('host', [name]) for name in arguments.suites
             if name in suites.find('host') and wanted(name, 'host')]
    return sorted(jobs, key=lambda job: (job[0] != 'debug', -len(job[1]),
                                         job[1] != ['packages']))


def run_job(where, names, pattern):
    title = f'{", ".join(names)} on {where}'
    progress(f'starting {title}')
    start = time.monotonic()
    # A guest gets every board that its process has imported, so a fresh one
    # makes it the same guest whichever other suites run.
    with ProcessPoolExecutor(1, multiprocessing.get_context('spawn')) as fresh:
        results = fresh.submit(suites.run_suites, names, where,
                               pattern).result()
    failures = [f'\nFAIL {test}\n{textwrap.indent(details, "    ")}'
                for test, passed, details in results if not passed]
    progress(f'{len(results) - len(failures)} of {len(results)} ok in '
             f'{time.monotonic() - start:.0f} s: {title}' + ''.join(failures))
    return len(results) - len(failures), len(failures)


def main():
    arguments = parse_arguments()
    jobs = plan(arguments)
    with ThreadPoolExecutor(JOBS) as pool:
        # A kernel build takes every core, so only downloads go beside it.
        list(pool.map(lambda name: kernel(name).image, sorted(
            {where for where, _ in jobs} - {'host'},
            key=lambda name: (name != 'debug', name))))
        counts = list(pool.map(lambda job: run_job(*job, arguments.match),
                               jobs))
    passed = sum(count[0] for count in counts)
    failed = sum(count[1] for count in counts)
    print(f'{passed} passed, {failed} failed')
    return 0 if passed and not failed else 1


try:
    sys.exit(main())
except RigError as error:
    sys.exit(f'tests/run: {error}\n0 passed, 1 failed')

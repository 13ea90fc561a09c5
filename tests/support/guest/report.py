# SPDX-License-Identifier: GPL-2.0
"""Run a unittest module, printing a line for each result."""

import importlib
import sys
import unittest

MARK = '@@'
DONE = f'{MARK} done'


def report(name, problems):
    print(f'{MARK} {"FAIL" if problems else "ok"} {name}', *problems,
          sep='\n', flush=True)


def _cases(suite):
    for item in suite:
        if isinstance(item, unittest.TestSuite):
            yield from _cases(item)
        else:
            yield item


class _Result(unittest.TestResult):
    def __init__(self, inspect):
        super().__init__()
        self._inspect = inspect

    def take_problems(self):
        # A skipped test proves nothing, so it does not count as a pass.
        found = [f'{case}\n{text}' for case, text
                 in self.failures + self.errors + self.skipped]
        self.failures, self.errors, self.skipped = [], [], []
        return found

    def stopTest(self, test):
        super().stopTest(test)
        report(test.id().split('.test_', 1)[1],
               self.take_problems() + self._inspect())


def run_module(name, pattern, inspect=list):
    """inspect() returns what else went wrong during a test."""
    module = importlib.import_module(name)
    cases = _cases(unittest.defaultTestLoader.loadTestsFromModule(module))
    result = _Result(inspect)
    unittest.TestSuite(case for case in cases
                       if pattern in case.id()).run(result)
    leftovers = result.take_problems()
    if leftovers:
        report('class and module fixtures', leftovers)


if __name__ == '__main__':
    run_module(*sys.argv[1:])
    print(DONE)

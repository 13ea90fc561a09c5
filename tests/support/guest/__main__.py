# SPDX-License-Identifier: GPL-2.0
"""Run suites: PATTERN MODULE... A kernel warning or a leak is a failure."""

import sys

from .report import DONE, report, run_module
from .system import KMEMLEAK, KernelLog, leaks, rmmod

log = KernelLog(from_boot=True)
for module in sys.argv[2:]:
    run_module(module, sys.argv[1], inspect=log.alarms)
    # The charlcd core keeps its modes for as long as a driver is registered.
    rmmod('splc780d', 'splc501c')
report('unloads without a warning or leak',
       (leaks() if KMEMLEAK.exists() else []) + log.alarms())
print(DONE, flush=True)

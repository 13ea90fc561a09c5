# SPDX-License-Identifier: GPL-2.0
"""Run one suite; a kernel warning or a leak fails it."""

import sys

from .report import DONE, report, run_module
from .system import KMEMLEAK, KernelLog, leaks, rmmod

log = KernelLog(from_boot=True)
run_module(*sys.argv[1:], inspect=log.alarms)
rmmod('splc780d', 'splc501c')
report('unloads without a warning or leak',
       (leaks() if KMEMLEAK.exists() else []) + log.alarms())
print(DONE, flush=True)

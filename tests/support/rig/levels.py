# SPDX-License-Identifier: GPL-2.0
"""Which tests are quick enough for make test. make test-all runs the rest too.

The quick level builds no kernel, enters no other Debian release, and has to
pass in ten minutes on two cores. Suites are named by shell patterns.
"""

import fnmatch

QUICK_KERNEL = '6.12'
QUICK_ON_HOST = ('bindings', 'boot_overlays', 'hosts', 'lcdctl*', 'lint',
                 'overlays', 'pip', 'released', 'types')
# Each of these brings large programs of other projects into its guest.
SLOW_IN_GUEST = ('ffmpeg', 'lcdctl_service', 'luma', 'players',
                 'recipes_pygame')


def _matches(suite, patterns):
    return any(fnmatch.fnmatch(suite, pattern) for pattern in patterns)


def level(suite, where):
    """Return 'quick' or 'slow' for a suite on 'host' or on a kernel."""
    if where == 'host':
        quick = _matches(suite, QUICK_ON_HOST)
    else:
        quick = where == QUICK_KERNEL and not _matches(suite, SLOW_IN_GUEST)
    return 'quick' if quick else 'slow'

# SPDX-License-Identifier: GPL-2.0
"""Previews of status templates whose fields read a test's own files."""

import threading

from .lcdctl import HostCase

# Only ends a test that waits for a frame which never comes
HANG_SECONDS = 120


class TemplateCase(HostCase):
    """In a template, $ is the path of a file, and @ the field for its text."""

    def put(self, value, name='value'):
        """Replace a file in one step."""
        (self.folder / 'new').write_bytes(value)
        (self.folder / 'new').rename(self.folder / name)

    def expand(self, line):
        return line.replace('@', 'file:$').replace('$', f'{self.folder}/value')

    def preview(self, size, *words):
        process = self.start('status', '-p', size, *map(self.expand, words))
        watchdog = threading.Timer(HANG_SECONDS, process.kill)
        watchdog.start()
        self.addCleanup(watchdog.cancel)
        return process

# SPDX-License-Identifier: GPL-2.0
"""Previews of status templates whose fields read a test's own files."""

from .lcdctl import HostCase


class TemplateCase(HostCase):
    """In a template, $ is the path of a file, and @ the field for its text."""

    def put(self, value, name='value'):
        """Replace a file in one step."""
        (self.folder / 'new').write_bytes(value)
        (self.folder / 'new').rename(self.folder / name)

    def expand(self, line):
        return line.replace('@', 'file:$').replace('$', f'{self.folder}/value')

    def preview(self, size, *words):
        return self.start('status', '-p', size, *map(self.expand, words))

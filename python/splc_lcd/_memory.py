# SPDX-License-Identifier: GPL-2.0
"""The text that a program has written, laid out as in the controller's RAM.

The RAM has lines of 40 cells, or one of 80, and a row is a window on a line.
On a 20x4, rows 0 and 2 share a line, as do 1 and 3. Programs for RPLCD rely on
that when they write past the end of a row, and when they shift the display.
"""

from collections.abc import Sequence


class Memory:
    def __init__(self, columns: int, rows: int) -> None:
        self._columns = columns
        self._line = max(columns, 40) if rows > 1 else 80
        lines = 2 if rows > 2 and 2 * columns <= self._line else rows
        self._starts = [row % lines * self._line + row // lines * columns
                        for row in range(rows)]
        self._cells = [' '] * (lines * self._line)
        self.set_shift(0)

    def clear(self) -> None:
        self._cells = [' '] * len(self._cells)
        self.set_shift(0)

    def set_shift(self, shift: int) -> None:
        """Set by how many columns the picture has moved to the right."""
        self.shift = shift % self._line
        self._windows = [
            [start - start % self._line + (start + x - shift) % self._line
             for x in range(self._columns)] for start in self._starts]
        self._places = {address: (row, x)
                        for row, window in enumerate(self._windows)
                        for x, address in enumerate(window)}

    def place(self, row: int, column: int) -> tuple[int, int] | None:
        """Return where a position shows after the shift, if it does."""
        return self._places.get((self._starts[row] + column) %
                                len(self._cells))

    def store(self, row: int, column: int, cells: Sequence[str]) -> set[int]:
        """Write cells from a position on. Return the rows that show them."""
        start = self._starts[row] + column
        if not self.shift and column + len(cells) <= self._columns:
            self._cells[start:start + len(cells)] = cells
            return {row}

        rows = set()
        for address, cell in enumerate(cells, start):
            address %= len(self._cells)
            self._cells[address] = cell
            if address in self._places:
                rows.add(self._places[address][0])
        return rows

    def replace_row(self, row: int, cells: Sequence[str]) -> None:
        """Set what a row shows, whatever the shift."""
        padded = [*cells[:self._columns], *' ' * self._columns]
        for address, cell in zip(self._windows[row], padded):
            self._cells[address] = cell

    def row(self, row: int) -> str:
        if self.shift:
            return ''.join([self._cells[at] for at in self._windows[row]])
        start = self._starts[row]
        return ''.join(self._cells[start:start + self._columns])

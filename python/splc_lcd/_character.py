# SPDX-License-Identifier: GPL-2.0
"""A character display, with the interface that RPLCD documents."""

import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from typing import NoReturn, Self

from . import _cells
from ._device import Device
from ._memory import Memory

# The driver's cursor_shape for each cursor_mode
_SHAPES = {'hide': b'off', 'line': b'underline', 'blink': b'blink'}
_LINE_BREAK = re.compile('(\r\n|\n\r|\r|\n)')


def _check_mode(name: str, value: str, offered: str, refused: str) -> None:
    if value == refused:
        raise NotImplementedError(
            f'{name} {refused!r} is not offered, since the driver always '
            'writes from left to right without shifting; use cursor_pos or '
            'shift_display()')
    if value != offered:
        raise ValueError(f'{name} is {offered!r}, not {value!r}')


class CharLCD:
    """A display of the splc780d driver.

    name is one that 'lcdctl list' prints, and is needed only if there are
    several displays. With clear=False the display is left as it is, so that
    programs can share it. Otherwise it is cleared and switched on, its cursor
    is hidden, and its backlight is lit unless backlight_enabled is False.

    Attributes:
        name: the display's name.
        size: (columns, rows).
        auto_linebreaks: whether text goes on in the next row when one is full.
    """

    def __init__(self, name: str | None = None, *, clear: bool = True,
                 auto_linebreaks: bool = True,
                 backlight_enabled: bool | None = None) -> None:
        self._device = Device('splc780d', 'character', name)
        columns, rows = map(int, self._device.read('size').split('x'))
        self.name = self._device.name
        self.size = columns, rows
        self.auto_linebreaks = auto_linebreaks
        self._charset = self._device.read('charset')
        self._memory = Memory(columns, rows)
        self._row = self._column = 0
        self._just_wrapped = False
        self._cursor_mode = 'hide'

        if clear:
            self.clear()
            self.cursor_mode = 'hide'
            self.display_enabled = True
        else:
            for row, text in enumerate(self.rows):
                self._memory.replace_row(row, _cells.split(text))
        if backlight_enabled is not None:
            self.backlight_enabled = backlight_enabled
        elif clear:
            self.backlight_enabled = True

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self, clear: bool = False) -> None:
        """Close the display's files. The text stays, unless clear is true."""
        try:
            if clear:
                self.clear()
        finally:
            self._device.close()

    # Text

    @property
    def rows(self) -> 'Rows':
        """The text by whole rows: lcd.rows[1] = 'Door open'."""
        return Rows(self)

    def write_string(self, value: str) -> None:
        r"""Write text at the cursor.

        '\n' moves down a row, and '\r' to the start of the row. A pair of them
        is ignored right after an automatic line break. '\x00' to '\x07' are
        the glyphs of create_char().
        """
        if not isinstance(value, str):
            raise TypeError('write_string() takes a str, not '
                            f'{type(value).__name__}')
        changed: set[int] = set()
        for piece in _LINE_BREAK.split(value):
            if piece.startswith(('\r', '\n')):
                self._break_line(piece)
            else:
                changed |= self._store(_cells.split(piece))
        self._show(changed)

    def write(self, value: int) -> None:
        """Write one of the controller's character codes at the cursor."""
        self._show(self._store([_cells.from_rom_code(value, self._charset)]))

    def cr(self) -> None:
        """Move to the start of the row."""
        self.write_string('\r')

    def lf(self) -> None:
        """Move down a row, or from the last row to the first."""
        self.write_string('\n')

    def crlf(self) -> None:
        """Move to the start of the next row."""
        self.write_string('\r\n')

    def clear(self) -> None:
        """Blank the display, and do what home() does."""
        self._memory.clear()
        self._device.write('text', b'')
        self.cursor_pos = 0, 0

    def home(self) -> None:
        """Move the cursor to (0, 0), and undo shift_display()."""
        self.shift_display(-self._memory.shift)
        self.cursor_pos = 0, 0

    def shift_display(self, amount: int) -> None:
        """Move all rows to the right, or to the left if amount is negative."""
        if amount:
            self._memory.set_shift(self._memory.shift + amount)
            self._show(range(self.size[1]))

    def create_char(self, location: int, bitmap: Iterable[int]) -> None:
        """Define glyph 0 to 7 by its eight rows of five bits, top first."""
        rows = bytes(row & 0x1f for row in bitmap)
        if location not in range(_cells.GLYPHS):
            raise ValueError(f'location is 0 to 7, not {location!r}')
        if len(rows) != 8:
            raise ValueError(f'a bitmap has 8 rows, not {len(rows)}')
        self._device.write(f'glyph{location:d}', rows.hex().encode())

    def _break_line(self, characters: str) -> None:
        if not (self._just_wrapped and len(characters) == 2):
            if '\n' in characters:
                self._row = (self._row + 1) % self.size[1]
            if '\r' in characters:
                self._column = 0
        self._just_wrapped = False

    def _store(self, cells: Sequence[str]) -> set[int]:
        """Write to memory and move the cursor. Return the rows to show."""
        columns, rows = self.size
        changed: set[int] = set()
        done = 0
        while done < len(cells):
            room = (max(columns - self._column, 0) if self.auto_linebreaks
                    else len(cells))
            part = cells[done:done + room]
            changed |= self._memory.store(self._row, self._column, part)
            done += len(part)
            self._column += len(part)
            self._just_wrapped = self.auto_linebreaks and len(part) == room
            if self._just_wrapped:
                self._row, self._column = (self._row + 1) % rows, 0
        return changed

    def _show(self, rows: Collection[int]) -> None:
        """Send some rows to the driver, and then the cursor if it shows."""
        if len(rows) == self.size[1]:
            text = '\n'.join(map(self._memory.row, sorted(rows)))
            self._device.write('text', _cells.encode(text, self._charset))
        else:
            for row in rows:
                self._device.write(f'row{row}', _cells.encode(
                    self._memory.row(row), self._charset))
        if self._cursor_mode != 'hide':
            self._show_cursor()

    # The cursor

    @property
    def cursor_pos(self) -> tuple[int, int]:
        """Where the next character goes, as (row, column) from 0."""
        return self._row, self._column

    @cursor_pos.setter
    def cursor_pos(self, value: tuple[int, int]) -> None:
        columns, rows = self.size
        try:
            row, column = value
        except (TypeError, ValueError):
            raise ValueError('cursor_pos is (row, column), not '
                             f'{value!r}') from None
        # Without line breaks, a program may write beyond the right edge.
        if (row not in range(rows) or
                column not in range(columns if self.auto_linebreaks else 80)):
            raise ValueError(f'cursor_pos {value!r} is not (row, column) on a '
                             f'display of {rows} rows and {columns} columns')
        self._row, self._column = int(row), int(column)
        self._just_wrapped = False
        self._show(())

    @property
    def cursor_mode(self) -> str:
        """'hide', 'line' for an underline, or 'blink' for a blinking block."""
        return self._cursor_mode

    @cursor_mode.setter
    def cursor_mode(self, value: str) -> None:
        if value not in _SHAPES:
            raise ValueError("cursor_mode is 'hide', 'line' or 'blink', not "
                             f'{value!r}')
        self._cursor_mode = value
        self._show_cursor()

    def _show_cursor(self) -> None:
        place = self._memory.place(self._row, self._column)
        if place:
            self._device.write('cursor_position', b'%d %d' % place[::-1])
        self._device.write('cursor_shape',
                           _SHAPES[self._cursor_mode if place else 'hide'])

    # Switches

    @property
    def display_enabled(self) -> bool:
        """Whether the text shows. It is kept while it does not."""
        return self._device.read('display') == '1'

    @display_enabled.setter
    def display_enabled(self, value: bool) -> None:
        self._device.write('display', b'1' if value else b'0')

    @property
    def backlight_enabled(self) -> bool:
        """Whether the backlight is switched on."""
        return self._device.read('backlight') == '1'

    @backlight_enabled.setter
    def backlight_enabled(self, value: bool) -> None:
        self._device.write('backlight', b'1' if value else b'0')

    @property
    def contrast(self) -> float:
        """From 0 to 1, on a display whose contrast comes from a PWM."""
        self._require_contrast()
        return int(self._device.read('contrast')) / 100

    @contrast.setter
    def contrast(self, value: float) -> None:
        self._require_contrast()
        if not 0 <= value <= 1:
            raise ValueError(f'contrast is 0 to 1, not {value!r}')
        self._device.write('contrast', b'%d' % round(value * 100))

    def _require_contrast(self) -> None:
        if self._device.has('size') and not self._device.has('contrast'):
            raise NotImplementedError(
                f'the contrast of {self.name} is set by its knob; software '
                'can set it only with contrast_pwm in the overlay line')

    # What RPLCD has and the driver does not allow

    @property
    def text_align_mode(self) -> str:
        """Always 'left'."""
        return 'left'

    @text_align_mode.setter
    def text_align_mode(self, value: str) -> None:
        _check_mode('text_align_mode', value, 'left', 'right')

    @property
    def write_shift_mode(self) -> str:
        """Always 'cursor'."""
        return 'cursor'

    @write_shift_mode.setter
    def write_shift_mode(self, value: str) -> None:
        _check_mode('write_shift_mode', value, 'cursor', 'display')

    def command(self, value: int) -> NoReturn:
        """Raise NotImplementedError."""
        raise NotImplementedError(
            'raw commands are not offered, since the driver keeps track of '
            "the controller's state; use CharLCD's methods and properties")


class Rows:
    """A display's rows, to read and to replace one at a time.

    A new text is cut or padded to the width of the row. The other rows and
    the cursor stay. Reading gives what the row shows, whoever wrote it.
    """

    def __init__(self, lcd: CharLCD) -> None:
        self._lcd = lcd

    def __len__(self) -> int:
        return self._lcd.size[1]

    def __iter__(self) -> Iterator[str]:
        return iter(self._lcd._device.read('text').split('\n'))

    def __getitem__(self, row: int) -> str:
        return self._lcd._device.read(f'row{self._index(row)}')

    def __setitem__(self, row: int, text: str) -> None:
        if not isinstance(text, str):
            raise TypeError(f'a row takes a str, not {type(text).__name__}')
        row = self._index(row)
        self._lcd._memory.replace_row(row, _cells.split(text))
        self._lcd._show((row,))

    def _index(self, row: int) -> int:
        if not -len(self) <= row < len(self):
            raise IndexError(f'there is no row {row}; the last is '
                             f'{len(self) - 1}')
        return row % len(self)

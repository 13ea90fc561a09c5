# SPDX-License-Identifier: GPL-2.0
"""Text as a string for each cell, so that positions agree with the driver's.

The driver does the rest: it finds each character in the ROM or in its font.
"""

import unicodedata
from collections.abc import Sequence

GLYPHS = 8
_FIRST_GLYPH = 0xe000
# Python's 'surrogateescape' writes U+DC80 to U+DCFF as bytes 0x80 to 0xff.
_ESCAPED_BYTES = 0xdc00
_ZERO_WIDTH_SPACE = '\u200b'

# Unlike other combining marks, those that voice a kana take a cell.
_VOICING_MARKS = '\u3099\u309a'
# Where ROM A00 differs from ASCII
_A00 = {0x5c: '¥', 0x7e: '→', 0x7f: '←'}
_TO_RAW = {ord(_ZERO_WIDTH_SPACE): '',
           **{_FIRST_GLYPH + code: chr(code) for code in range(GLYPHS)},
           **{_ESCAPED_BYTES + code: chr(code) for code in range(0x100)}}


def split(text: str) -> Sequence[str]:
    """Return the cells of one line. Codes 0 to 7 are the user's glyphs."""
    if text.isascii() and text.isprintable():
        return text

    cells: list[str] = []
    for character in unicodedata.normalize('NFC', text):
        if '\u3040' <= character <= '\u30ff':
            # A voiced kana takes two cells: the plain one, and the mark.
            character = unicodedata.normalize('NFD', character)
        for part in character:
            cells += _cells_of(part)
    return cells


def _cells_of(character: str) -> str:
    category = unicodedata.category(character)
    if character == '…':
        return '...'
    if character in _VOICING_MARKS:
        return character
    if ord(character) < GLYPHS:
        return chr(_FIRST_GLYPH + ord(character))
    # Marks, invisible characters, and the rest of a Hangul syllable
    if (category[0] == 'M' or category == 'Cf' or
            '\u1160' <= character <= '\u11ff'):
        return ''
    return {'Cc': ' ', 'Cs': '?'}.get(category, character)


def from_rom_code(code: int, charset: str) -> str:
    """Return the cell that shows one of the controller's 256 codes."""
    if not 0 <= code <= 0xff:
        raise ValueError(f'a character code is 0 to 255, not {code}')
    # Codes 8 to 15 repeat the glyphs.
    if code < 2 * GLYPHS:
        return chr(_FIRST_GLYPH + code % GLYPHS)
    # The driver takes a byte that is not UTF-8 as a ROM code. The space keeps
    # two such bytes from being UTF-8 by chance.
    if code >= 0x80 or charset == 'raw':
        return chr(_ESCAPED_BYTES + code) + _ZERO_WIDTH_SPACE
    if charset == 'a00' and code in _A00:
        return _A00[code]
    if not chr(code).isprintable():
        raise NotImplementedError(
            f'code {code:#x} can be written only with the charset raw; pass '
            'the character itself to write_string()')
    return chr(code)


def encode(text: str, charset: str) -> bytes:
    """Return what to write to the driver for cells that have been joined."""
    if charset == 'raw':
        return text.translate(_TO_RAW).encode('latin-1', 'replace')
    return text.encode('utf-8', 'surrogateescape')

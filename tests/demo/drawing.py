# SPDX-License-Identifier: GPL-2.0
"""The simulated panels' state, as terminal text and as a picture."""

import importlib

from . import rom

# A braille pattern's bit for each of its 2x4 dots
BRAILLE = [(0, 0), (0, 1), (0, 2), (1, 0), (1, 1), (1, 2), (0, 3), (1, 3)]

NUMBERS = '①②③④⑤⑥⑦⑧⑨⑩⑪⑫⑬⑭⑮⑯'

PALETTE = [(40, 44, 48), (158, 190, 70), (146, 178, 62), (22, 38, 20)]
BEZEL, GLASS, LIGHT, DARK = range(4)
DOT, MARGIN = 5, 3


def _framed(lines):
    rule = '─' * len(lines[0])
    return '\n'.join([f'┌{rule}┐', *(f'│{line}│' for line in lines),
                      f'└{rule}┘'])


def _braille(dark, width, height):
    return [''.join(chr(0x2800 + sum(dark(x + dx, y + dy) << bit
                                     for bit, (dx, dy) in enumerate(BRAILLE)))
                    for x in range(0, width, 2))
            for y in range(0, height, 4)]


def _cell_rows(state, y, code):
    return tuple(state['cgram'][y][code % 8 * 8:][:8]) if 0 <= code < 16 \
        else rom.rows(code)


def character_panel(state):
    """Show ROM codes as characters, and CGRAM as numbers with their dots."""
    glyphs = []

    def character(y, code):
        if not 0 <= code < 16:
            return rom.character(code)
        rows = _cell_rows(state, y, code)
        if rows not in glyphs:
            glyphs.append(rows)
        return NUMBERS[glyphs.index(rows)]

    panel = _framed([''.join(character(y, code) for code in row)
                     for y, row in enumerate(state['glass'])])
    if not glyphs:
        return panel
    legend = ['  '.join(number + ' ' * 4 for number in NUMBERS[:len(glyphs)])]
    for y in range(0, 8, 2):
        legend.append('  '.join(
            ''.join(' ▀▄█'[(rows[y] >> bit & 1) + 2 * (rows[y + 1] >> bit & 1)]
                    for bit in range(4, -1, -1))
            for rows in glyphs))
    return '\n'.join([panel, 'Characters that the ROM lacks, as the driver '
                      'drew them:', *legend])


def graphic_panel(state):
    glass = state['glass']
    return _framed(_braille(
        lambda x, y: y < len(glass) and glass[y][x] == '#',
        len(glass[0]), len(glass)))


def _character_dots(state):
    lines = []
    for number, row in enumerate(state['glass']):
        cells = [_cell_rows(state, number, code) for code in row]
        lines += [[shade for rows in cells for shade in (
            *(DARK if rows[y] >> bit & 1 else LIGHT
              for bit in range(4, -1, -1)), GLASS)][:-1] for y in range(8)]
        lines.append([])
    return lines[:-1]


def _centred(lines, width, shade):
    return [[shade] * ((width - len(line)) // 2) + line +
            [shade] * ((width - len(line) + 1) // 2)
            for line in [[]] * MARGIN + lines + [[]] * MARGIN]


def _column(text, graphic):
    dots = [[DARK if dot == '#' else LIGHT for dot in line]
            for line in graphic['glass']]
    width = len(dots[0]) + 2 * MARGIN
    return _centred(_centred(_character_dots(text), width, GLASS) +
                    [[]] * MARGIN + _centred(dots, width, GLASS),
                    width + 2 * MARGIN, BEZEL)


def save_png(path, scenes):
    """Draw each scene's two panels: side by side, unless they are wide."""
    # The package may have been installed since this program started.
    importlib.invalidate_caches()
    png = importlib.import_module('png')

    columns = [_column(*scene) for scene in scenes]
    if len(columns[0][0]) > 200:
        picture = sum(columns, [])
    else:
        picture = [sum(lines, []) for lines in zip(*columns)]

    # Light pixels get a faint grid. One across dark pixels would make light
    # text on a dark bar hard to read.
    pixels = [[shade if x and y or shade != LIGHT else GLASS
               for shade in line for x in range(DOT)]
              for line in picture for y in range(DOT)]
    with open(path, 'wb') as file:
        png.Writer(len(pixels[0]), len(pixels), palette=PALETTE,
                   bitdepth=2).write(file, pixels)

# SPDX-License-Identifier: GPL-2.0
"""lcdctl text for a graphic display, by its preview."""

import os
from unittest import mock

from support.guest.lcdctl import pbm_frames
from support.host.lcdctl import HostCase

FONTS = '/usr/share/fonts/truetype/dejavu'
PANEL = 'text', '--preview', '132x65'

# A font of one letter, whose pixels are known
BDF = """STARTFONT 2.1
FONT -test-corner-medium-r-normal--8-80-75-75-c-40-iso10646-1
SIZE 8 75 75
FONTBOUNDINGBOX 4 8 0 0
STARTPROPERTIES 6
FAMILY_NAME "Corner"
PIXEL_SIZE 8
FONT_ASCENT 8
FONT_DESCENT 0
CHARSET_REGISTRY "ISO10646"
CHARSET_ENCODING "1"
ENDPROPERTIES
CHARS 1
STARTCHAR L
ENCODING 76
SWIDTH 500 0
DWIDTH 4 0
BBX 3 2 0 0
BITMAP
80
E0
ENDCHAR
ENDFONT
"""


def moved(pixels, right, down=0):
    return {(x + right, y + down) for x, y in pixels}


def box(pixels):
    columns, rows = zip(*pixels)
    return min(columns), min(rows), max(columns), max(rows)


class Fonts(HostCase):
    def setUp(self):
        super().setUp()
        self.install(FONTS)

    def install(self, folder):
        """Hide the host's other fonts, and its owner's preferences."""
        config = self.folder / 'fonts.conf'
        config.write_text(f'<fontconfig><dir>{folder}</dir><cachedir>'
                          f'{self.program.parent}/fonts</cachedir>'
                          '</fontconfig>')
        self.enterContext(mock.patch.dict(os.environ,
                                          FONTCONFIG_FILE=str(config)))

    def pixels(self, *words, **options):
        return pbm_frames(self.succeeds(*PANEL, *words, **options))[-1]

    def test_the_default_is_22_columns_by_6_rows(self):
        letter = self.pixels('H')
        self.assertEqual(self.pixels('H' * 132), {
            pixel for x in range(22) for y in range(6)
            for pixel in moved(letter, 6 * x, 10 * y)})
        self.fails('cut to fit 132x65', *PANEL, 'H' * 133, status=0)
        self.succeeds('text', '-p128x64', 'H' * 126)

    def test_strokes_are_one_pixel_wide(self):
        pixels = self.pixels('H')
        left, top, right, bottom = box(pixels)
        self.assertEqual(len(pixels),
                         2 * (bottom - top + 1) + right - left - 1)

    def test_wrap_and_alignment(self):
        self.assertEqual(self.pixels('The quick brown fox jumps'),
                         self.pixels('The quick brown fox', 'jumps'))
        self.assertEqual(self.pixels('-n', 'x' * 30), self.pixels('x' * 22))
        word = self.pixels('word')
        self.assertEqual(self.pixels('-aright', 'word'), moved(word, 108))
        self.assertEqual(self.pixels('-acenter', 'word'), moved(word, 54))

    def test_a_proportional_font_wraps_by_its_pixels(self):
        words = '--font', 'DejaVu Sans'
        self.assertLess(box(self.pixels(*words, 'i' * 30))[3], 12)
        self.assertGreater(box(self.pixels(*words, 'W' * 20))[3], 12)

    def test_the_marquee_moves_a_column_a_step(self):
        line = 'abcdefghijklmnopqrstuvw'
        frames = pbm_frames(self.succeeds(*PANEL, '-ms10', '-l1', line, 'x'))
        belt = f'{line}    {line}'
        self.assertEqual(len(frames), 28)
        for step in 0, 1, 12, 27:
            self.assertEqual(frames[step], self.pixels(belt[step:][:22], 'x'))

    def test_follow_scrolls(self):
        self.assertEqual(self.pixels('-f', input=b'1\n2\n3\n4\n5\n6\n7\n8\n'),
                         self.pixels(*'345678'))

    def test_big_fills_the_panel(self):
        left, top, right, bottom = box(self.pixels('-b', '-acenter', '00:00'))
        self.assertGreater(right - left, 120)
        self.assertAlmostEqual(top, 64 - bottom, delta=3)

    def test_font_and_size(self):
        large = self.pixels('--size', 20, 'H')
        self.assertIn(box(large)[3] - box(large)[1] + 1, (14, 15))
        self.assertEqual(self.pixels('-F', 'DejaVu Sans Mono-20', 'H'), large)
        bold = self.pixels('-F', 'dejavu sans:bold', 'H')
        self.assertEqual(
            self.pixels('-F', f'{FONTS}/DejaVuSans-Bold.ttf', 'H'), bold)
        self.assertGreater(len(bold),
                           len(self.pixels('-F', 'DejaVu Sans', 'H')))

    def test_a_bitmap_font_keeps_its_pixels(self):
        (self.folder / 'corner.bdf').write_text(BDF)
        corner = {(0, 7), (0, 8), (1, 8), (2, 8)}
        self.assertEqual(self.pixels('-F', self.folder / 'corner.bdf', 'LL'),
                         corner | moved(corner, 4))

    def test_hebrew_comes_from_another_font_and_runs_leftwards(self):
        alef, bet = self.pixels('א'), self.pixels('ב')
        self.assertNotEqual(alef, bet)
        self.assertIn(self.pixels('אב') - bet,
                      [moved(alef, right) for right in range(4, 9)])

    def test_arabic_letters_join(self):
        # The same two letters, as their initial and final forms
        self.assertEqual(self.pixels('بب'), self.pixels('\ufe91\ufe90'))

    def test_a_line_that_is_shaped_in_pieces(self):
        self.assertEqual(self.pixels('-aright', 'א' + ' ' * 1500 + 'end'),
                         self.pixels('-aright', 'א', 'end'))

    def test_a_mark_without_a_composed_form_is_drawn_on_its_letter(self):
        extra = self.pixels('x\u0301y') - self.pixels('xy')
        self.assertLess(box(extra)[2], 6)

    def test_bars_are_solid_and_stay_in_their_row(self):
        self.assertEqual(self.pixels('██▌'),
                         {(x, y) for x in range(15) for y in range(3, 10)})

    def test_a_chart_rises_to_the_full_block(self):
        pixels = self.pixels('▁▂▃▄▅▆▇█')
        self.assertEqual(pixels, {
            (x, 9 - y) for x in range(48)
            for y in range((1, 2, 3, 4, 4, 5, 6, 7)[x // 6])})

    def test_an_accent_in_the_first_row_stays_on_the_display(self):
        def parts(pixels):
            rows = {y for _, y in pixels}
            return sum(y - 1 not in rows for y in rows)

        for words in [], ['--big'], ['-S16'], ['-S32'], ['-S64']:
            self.assertEqual(parts(self.pixels(*words, 'Ä')), 2, words)
        self.assertEqual(parts(self.pixels('--big', 'Ä', 'H')), 3)

    def test_a_page_lines_up_in_a_proportional_font(self):
        for line in '{fill}00', 'x {file:/none:bar} 00', '{time:00%%:22}':
            pixels, = pbm_frames(self.succeeds(
                'status', '-op132x65', '-FDejaVu Sans', line))
            self.assertGreater(box(pixels)[2], 132 - 8, line)

    def test_what_no_font_has_is_named(self):
        self.fails('no installed font has 中 (U+4E2D)', *PANEL, 'a中',
                   status=0)

    def test_refusals(self):
        self.fails("no font is named 'Dejavu Snas'", *PANEL, '-FDejavu Snas')
        self.fails('a.ttf: No such file', *PANEL, '-F', self.folder / 'a.ttf')
        self.fails('is not a font', *PANEL, '-F', self.folder / 'fonts.conf')
        self.fails('need a graphic display', 'text', '-p16x2', '-S12', 'a')
        self.install(self.folder)
        self.fails('apt install fonts-dejavu-core', *PANEL, 'a')

# SPDX-License-Identifier: GPL-2.0
"""lcdctl text for a graphic display, by its preview."""

import gzip
import os
import re
import struct
import unicodedata
from unittest import mock

from support.guest.lcdctl import pbm_frames
from support.host.lcdctl import HostCase
from support.rig.lcdctl import PIXEL_FONTS
from support.rig.system import ROOT

FONTS = '/usr/share/fonts/truetype/dejavu'
PANEL = 'text', '--preview', '132x65'
CORNER = {(0, 0), (0, 1), (1, 1), (2, 1)}


def moved(pixels, right, down=0):
    return {(x + right, y + down) for x, y in pixels}


def box(pixels):
    columns, rows = zip(*pixels)
    return min(columns), min(rows), max(columns), max(rows)


def at_origin(pixels):
    left, top, _, _ = box(pixels)
    return moved(pixels, -left, -top)


def enlarged(pixels, factor):
    return {(x * factor + i, y * factor + j) for x, y in pixels
            for i in range(factor) for j in range(factor)}


def drawing(*rows):
    return {(x, y) for y, row in enumerate(rows)
            for x, pixel in enumerate(row) if pixel == 'X'}


def driver_drawings():
    """Return the pixels of each character in the driver's own source."""
    source = (ROOT / 'drivers/splc780d/charset/glyphs.h').read_text()
    found = {}
    for names, strip in re.findall(r'(?s)\{ L"(.*?)", \{(.*?)\} \}',
                                   source.split('splc780d_glyphs[]')[1]):
        names = re.sub(r'\\(?:[uU]([0-9a-fA-F]{8}|[0-9a-fA-F]{4})|\\)',
                       lambda code: chr(int(code[1] or '5c', 16)), names)
        cells = re.findall(r'\b[X_]{5}\b', strip)
        for i, name in enumerate(names):
            found[name] = drawing(*cells[i::len(names)])
    return found


def bdf(*numbers, charset='ISO10646-1'):
    """Return a font of 4x8 pixels, in which each character is CORNER."""
    registry, encoding = charset.rsplit('-', 1)
    return f"""STARTFONT 2.1
FONT -test-corner-medium-r-normal--8-80-75-75-c-40-{charset}
SIZE 8 75 75
FONTBOUNDINGBOX 4 8 0 0
STARTPROPERTIES 5
PIXEL_SIZE 8
FONT_ASCENT 8
FONT_DESCENT 0
CHARSET_REGISTRY "{registry}"
CHARSET_ENCODING "{encoding}"
ENDPROPERTIES
CHARS {len(numbers)}
""" + ''.join(f'STARTCHAR c{number}\nENCODING {number}\nSWIDTH 500 0\n'
              'DWIDTH 4 0\nBBX 3 2 0 0\nBITMAP\n80\nE0\nENDCHAR\n'
              for number in numbers) + 'ENDFONT\n'


class FontCase(HostCase):
    def setUp(self):
        super().setUp()
        self.enterContext(mock.patch.dict(os.environ, XDG_DATA_DIRS=''))
        self.install(FONTS)

    def install(self, folder):
        """Hide the host's other fonts, and its owner's preferences."""
        config = self.folder / 'fonts.conf'
        config.write_text(f'<fontconfig><dir>{folder}</dir><cachedir>'
                          f'{self.program.parent}/fonts</cachedir>'
                          '</fontconfig>')
        os.environ['FONTCONFIG_FILE'] = str(config)

    def hide_pixel_fonts(self):
        os.environ['XDG_DATA_DIRS'] = str(self.folder)

    def pixels(self, *words, **options):
        return pbm_frames(self.succeeds(*PANEL, *words, **options))[-1]


class Fonts(FontCase):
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
        large = self.pixels('--size', 24, 'H')
        self.assertIn(box(large)[3] - box(large)[1] + 1, (17, 18))
        self.assertEqual(self.pixels('-F', 'DejaVu Sans Mono-24', 'H'), large)
        bold = self.pixels('-F', 'dejavu sans:bold', 'H')
        self.assertEqual(
            self.pixels('-F', f'{FONTS}/DejaVuSans-Bold.ttf', 'H'), bold)
        self.assertGreater(len(bold),
                           len(self.pixels('-F', 'DejaVu Sans', 'H')))

    def test_hebrew_runs_leftwards(self):
        alef, bet = self.pixels('א'), self.pixels('ב')
        self.assertNotEqual(alef, bet)
        self.assertIn(self.pixels('אב') - bet,
                      [moved(alef, right) for right in range(4, 9)])

    def test_arabic_letters_join(self):
        # The same two letters, as their initial and final forms
        self.assertEqual(self.pixels('بب'), self.pixels('\ufe91\ufe90'))
        self.assertEqual(
            at_origin(self.pixels('-S20', 'سلام')),
            at_origin(self.pixels('-FDejaVu Sans Mono-20', 'سلام')))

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
        (self.folder / 'level').write_text('0')
        for line in ('{fill}00', f'x {{file:{self.folder}/level:bar}} 00',
                     '{time:00%%:22}'):
            pixels, = pbm_frames(self.succeeds(
                'status', '-op132x65', '-FDejaVu Sans', line))
            self.assertGreater(box(pixels)[2], 132 - 8, line)

    def test_the_signs_of_a_player(self):
        drawings = driver_drawings()
        for sign, name in zip('⏵⏸⏹⏭', '▶⏸■⏭'):
            self.assertEqual(self.pixels(sign), moved(drawings[name], 0, 3))
        # In a line that needs shaping, and in large text
        self.assertEqual(self.pixels('a⏸\ufe0fb'), self.pixels('a⏸b'))
        self.assertEqual(at_origin(self.pixels('-S40', '⏸')),
                         at_origin(enlarged(drawings['⏸'], 4)))

    def test_what_no_font_has_is_named(self):
        self.fails('no installed font has 中 (U+4E2D)', *PANEL, 'a中',
                   status=0)

    def test_refusals(self):
        self.fails("no font is named 'Dejavu Snas'", *PANEL, '-FDejavu Snas')
        self.fails('a.ttf: No such file', *PANEL, '-F', self.folder / 'a.ttf')
        self.fails('is not a font', *PANEL, '-F', self.folder / 'fonts.conf')
        self.fails('need a graphic display', 'text', '-p16x2', '-S12', 'a')
        self.install(self.folder)
        self.hide_pixel_fonts()
        self.fails('apt install fonts-dejavu-core', *PANEL, 'a')


class WithoutPixelFonts(Fonts):
    def setUp(self):
        super().setUp()
        self.hide_pixel_fonts()

    def test_the_default_is_dejavu(self):
        self.assertEqual(self.pixels('%@Wm'),
                         self.pixels('-FDejaVu Sans Mono', '%@Wm'))

    def test_the_default_page_is_plain_text(self):
        self.assertNotIn('{size', self.fails(
            'moves its values', 'status', '-Tp132x65', status=0))


class PixelFonts(FontCase):
    def test_the_widest_letters_are_not_blots(self):
        for letter, rows in (
                ('m', ('XX X', 'X X X', 'X X X', 'X X X', 'X   X')),
                ('W', ('X   X', 'X   X', 'X   X', 'X X X', 'X X X', 'XX XX',
                       'X   X'))):
            self.assertEqual(at_origin(self.pixels(letter)), drawing(*rows))

    def test_each_small_size_is_a_bitmap_font(self):
        for name, sizes in {'4x6': (6, 7), '5x7': (8, 9), '6x10': (10, 11),
                            '6x13': [12], '7x13': [13], '8x13B': [14],
                            '9x15B': (15, 16), '10x20': (17, 20)}.items():
            file = PIXEL_FONTS / f'{name}.pcf.gz'
            expected = at_origin(self.pixels('-F', file, '%@Wmé Жλ'))
            for size in sizes:
                self.assertEqual(
                    at_origin(self.pixels('-S', size, '%@Wmé Жλ')), expected)

    def test_no_size_has_fewer_columns_or_rows_than_the_first_release(self):
        # That release's column widths from size 5 on, and its higher rows
        widths = 3, 4, 4, 5, 5, 6, 7, 7, 8, 8, 9, 10, 10, 11, 11, 12, 13, 13
        heights = {8: 9, 9: 10, 12: 13, 13: 14}
        for size, width in enumerate(widths, 5):
            rows = ['0' * (132 // width)] * (130 // heights.get(size, size))
            with self.subTest(size):
                self.succeeds('text', '-p132x130', '-S', size, *rows)

    def test_every_sign_of_the_character_display_is_the_same_here(self):
        signs = {sign: pixels for sign, pixels in driver_drawings().items()
                 if sign > 'ÿ' and not '─' <= sign <= '▟' and
                 unicodedata.category(sign)[0] in 'SP'}
        self.assertGreater(len(signs), 60)
        found, = pbm_frames(self.succeeds('text', '-p1024x10', ''.join(signs)))
        for i, (sign, pixels) in enumerate(signs.items()):
            self.assertEqual({(x, y) for x, y in found if x // 6 == i},
                             moved(pixels, 6 * i, 1), sign)

    def test_no_size_or_font_lacks_any_of_its_characters(self):
        text = ''.join(driver_drawings())
        self.install(self.folder)
        for size in 6, 8, 14, 20:
            self.succeeds('text', '-p800x200', '-S', size, text)

    def test_box_drawing_joins_up(self):
        self.assertEqual(len(self.pixels('───')), 18)
        self.assertEqual(len(self.pixels('│', '│')), 20)

    def test_a_letter_goes_with_a_mark_that_only_outlines_have(self):
        self.assertEqual(at_origin(self.pixels('שָׁ')),
                         at_origin(self.pixels('-FDejaVu Sans Mono', 'שָׁ')))

    def test_latin_1_and_signs_need_only_the_small_file(self):
        expected = self.pixels('21°C ⏸ █▌')
        folder = self.folder / 'fonts/X11/misc'
        folder.mkdir(parents=True)
        name = '6x10-ISO8859-1.pcf.gz'
        (folder / name).symlink_to(PIXEL_FONTS / name)
        os.environ['XDG_DATA_DIRS'] = f'/nowhere:{self.folder}'
        self.assertEqual(self.pixels('21°C ⏸ █▌'), expected)
        self.assertEqual(self.pixels('Ж'),
                         self.pixels('-FDejaVu Sans Mono', 'Ж'))

    def test_they_need_no_outline_font(self):
        small = self.pixels('12')
        self.install(self.folder)
        self.assertEqual(self.pixels('12'), small)
        self.assertEqual(at_origin(self.pixels('--big', '12')),
                         at_origin(enlarged(small, 6)))


class OwnFonts(FontCase):
    def saved(self, data):
        path = self.folder / 'font'
        path.write_bytes(data.encode() if isinstance(data, str) else data)
        return '--font', path

    def shape(self, data, *words):
        return at_origin(self.pixels(*self.saved(data), *words))

    def test_a_bitmap_font_keeps_its_pixels(self):
        self.assertEqual(self.pixels(*self.saved(bdf(76)), 'LL'),
                         moved(CORNER, 0, 7) | moved(CORNER, 4, 7))

    def test_a_bdf_in_any_charset_that_iconv_knows(self):
        for charset, letter, number in (
                ('KOI8-R', 'ж', 0xd6), ('ISO8859-2', 'ł', 0xb3),
                ('ISO-8859-1', 'é', 0xe9), ('microsoft-cp1251', 'ж', 0xe6),
                ('RAWIN-R', 'ж', 0xe6), ('IBM-437', 'é', 0x82),
                ('microsoft-cp1255', 'ש', 0xf9), ('TIS620.2533-0', 'ก', 0xa1),
                ('JISX0201.1976-0', 'ｱ', 0xb1), ('BIG5-0', '中', 0xa4a4),
                ('JISX0208.1983-0', '日', 0x467c),
                ('JISX0212.1990-0', '丂', 0x3021),
                ('GB2312.1980-0', '中', 0x5650),
                ('GB2312.1980-1', '中', 0xd6d0),
                ('KSC5601.1987-0', '가', 0x3021)):
            with self.subTest(charset):
                self.assertEqual(self.shape(bdf(number, charset=charset),
                                            letter), CORNER)

    def test_a_pcf_in_another_charset_is_like_its_unicode_edition(self):
        for charset, text in ('KOI8-R', 'Привет, Bob'), ('ISO8859-8', 'אב c'):
            self.assertEqual(
                self.pixels(f'-F{PIXEL_FONTS}/6x10-{charset}.pcf.gz', text),
                self.pixels(f'-F{PIXEL_FONTS}/6x10.pcf.gz', text))

    def test_an_unknown_charset_gives_ascii_but_no_wrong_letter(self):
        for charset in 'Homemade-1', 'Adobe-FontSpecific':
            font = bdf(76, 0xe9, 0xe100, charset=charset)
            self.assertEqual(self.shape(font, 'L'), CORNER)
            self.assertEqual(self.shape(font, '\ue100'), CORNER)
            self.assertEqual(
                self.shape(font, 'é'),
                at_origin(self.pixels('-FDejaVu Sans Mono-8', 'é')))

    def test_the_faults_of_converted_fonts(self):
        font = bdf(0xd6, charset='KOI8-R')
        for fault, data in {
                'no CHARS': font.replace('CHARS 1\n', ''),
                'wrong CHARS': font.replace('CHARS 1', 'CHARS 99999'),
                'no ENDFONT': font.replace('\nENDFONT\n', ''),
                'no height': font.replace('ASCENT 8', 'ASCENT 0'),
                'no properties': re.sub(r'(?s)STARTPROP.*IES\n', '', font),
                'a comment first': 'COMMENT x\n' + font,
                'BOM, CR LF': '\ufeff' + font.replace('\n', '\r\n'),
                'NUL': font.replace('-test-', '-te\0t-'),
                'CR': font.replace('\n', '\r'),
                'gzip': gzip.compress(font.encode())}.items():
            with self.subTest(fault):
                self.assertEqual(self.shape(data, 'ж'), CORNER)

    def test_a_font_without_a_charset_is_numbered_by_unicode(self):
        font = re.sub(r'(CHARSET|FONT -).*\n', '', bdf(0x101, charset='a-b'))
        self.assertEqual(self.shape(font, 'ā'), CORNER)

    def test_console_fonts(self):
        blank, corner = bytes(8), b'\0\0\0\x80\xe0\0\0\0'
        glyphs = blank * 0x82 + corner + blank * 0x7d
        table = ['?'] * 0x82 + ['Lж\ufffeab'] + ['?'] * 0x7d
        header = struct.pack('<8I', 0x864ab572, 0, 32, 1, 256, 8, 8, 5)
        for letter, data in (
                ('é', b'\x36\4\0\10' + glyphs),
                ('ж', b'\x36\4\2\10' + glyphs +
                 '\uffff'.join(table).encode('utf-16le')),
                ('ж', gzip.compress(
                    header + glyphs + b'\xff'.join(map(str.encode, table))
                    .replace('\ufffe'.encode(), b'\xfe')))):
            self.assertEqual(self.shape(data, letter), CORNER)
            self.assertNotEqual(self.pixels(*self.saved(data), 'a'),
                                self.pixels(*self.saved(data), letter))

    def test_a_bitmap_font_grows_by_whole_factors(self):
        font = '-F', PIXEL_FONTS / '6x10.pcf.gz'
        small = at_origin(self.pixels(*font, '12:34'))
        for option, factor in (('-S5', 1), ('-S19', 1), ('-S20', 2),
                               ('-S39', 3), ('--big', 4)):
            self.assertEqual(at_origin(self.pixels(*font, option, '12:34')),
                             enlarged(small, factor), option)
        self.succeeds(*PANEL, *font, '-S20', *['0' * 11] * 3)
        self.fails('cut', *PANEL, *font, '-S20', '0' * 34, status=0)

    def test_a_small_font_grows_only_on_request(self):
        font = bdf(76).replace('ASCENT 8', 'ASCENT 5')
        self.assertEqual(self.shape(font, 'L'), CORNER)
        self.assertEqual(self.shape(font, '-S10', 'L'), enlarged(CORNER, 2))

    def test_a_refusal_gives_the_true_reason(self):
        font = bdf(76)
        packed = (PIXEL_FONTS / '6x10.pcf.gz').read_bytes()
        for cause, data in (
                ('font: the file is empty', b''),
                ('not a font that FreeType can read', 'Hello'),
                ('BDF font: it has no glyphs', bdf()),
                ('BDF font: the file ends too soon', font[:-20]),
                ('a glyph has no BBX', font.replace('BBX 3 2 0 0\n', '')),
                ('a line that is not valid', font.replace('DWIDTH', 'WIDTH')),
                ('iconv -f UTF-16', font.encode('utf-16')),
                ('no printable character', bdf(0x80)),
                ('no ASCII, and iconv does not know its charset Own-7',
                 bdf(200, charset='Own-7')),
                ('broken gzip file', packed[:9000]),
                ('broken PCF font', gzip.decompress(packed)[:900]),
                ('PSF font: the file ends too soon', b'\x36\4\0\10'),
                ('larger than 64 MiB',
                 gzip.compress(font.encode() + bytes(64 << 20), 1))):
            with self.subTest(cause):
                self.fails(cause, *PANEL, *self.saved(data), 'L')
        self.fails('Is a directory', *PANEL, '-F', self.folder, 'L')

    def test_damaged_files(self):
        self.check_parts('test-font-files', 'graphics/face', *(
            f'graphics/font-{part}'
            for part in ('bdf', 'charset', 'file', 'psf')))

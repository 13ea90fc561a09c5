# SPDX-License-Identifier: GPL-2.0
"""lcdctl's pictures, fonts and big digits, as seen on the display."""

from pathlib import Path

from support.guest import lcdctl
from support.guest.character import CharacterBoard
from support.guest.graphic import GraphicBoard
from support.guest.lcdctl import USER, LcdctlCase, letter_f, png, png_of

KERNELS = '6.12',

LARGE = CharacterBoard(20, 4)
SPI = GraphicBoard()
TURNED = GraphicBoard('8080', lcd={'rotation': 90})

ALL_PIXELS = {(x, y) for x in range(132) for y in range(65)}


def stage(machine):
    from support.host.pictures import Image, drawn, saved
    lcdctl.stage(machine)
    sideways = drawn('L', 0, 255, 208).transpose(Image.Transpose.ROTATE_90)
    (machine.root / 'sideways.jpg').write_bytes(saved(sideways, 'JPEG', 6))


class Image(LcdctlCase):
    def test_every_depth_is_kept_and_drawn_in(self):
        with SPI.running() as display:
            for left, depth in enumerate((1, 8, 16, 32)):
                pixels = letter_f(3, left) | {(131, 64)}
                with self.subTest(depth), display.open(depth) as framebuffer:
                    self.succeeds('image', '-', input=png_of(132, 65, pixels))
                    self.assertEqual(display.dots(settle=False), pixels)
                    self.assertEqual(framebuffer.variable.bits_per_pixel,
                                     depth)

    def test_a_pbm_file_is_enlarged_and_centred(self):
        Path('/tmp/f.pbm').write_bytes(b'P4 4 5\n\xf0\x80\xe0\x80\x80')
        with SPI.running() as display:
            self.succeeds('image', '/tmp/f.pbm')
            self.assertEqual(display.dots(), letter_f(13, 40))

    def test_a_photo_is_set_upright(self):
        with SPI.running() as display:
            self.succeeds('image', '--no-dither', '/sideways.jpg')
            self.assertEqual(display.dots(), letter_f(13, 40))

    def test_a_white_logo_on_transparency_shows(self):
        rows = [[level for x in range(4)
                 for level in (255, 255 * ((x, y) in letter_f()))]
                for y in range(5)]
        with SPI.running() as display:
            self.succeeds('image', '-', input=png(4, 5, rows, colour=4))
            self.assertEqual(display.dots(), ALL_PIXELS - letter_f(13, 40))

    def test_grey_is_dithered(self):
        with SPI.running() as display:
            self.succeeds('image', '-',
                          input=png(264, 130, [[191] * 264] * 130))
            self.assertAlmostEqual(len(display.dots()) / len(ALL_PIXELS), 0.25,
                                   delta=0.01)

    def test_it_fills_a_turned_display(self):
        with TURNED.running() as display:
            self.succeeds('image', '-', input=png(65, 132, [[0] * 65] * 132))
            self.assertEqual(display.dots(), ALL_PIXELS)

    def test_a_refused_image_leaves_the_display_alone(self):
        good = png_of(132, 65, letter_f())
        with SPI.running() as display:
            self.succeeds('image', '-', input=good)
            sent = display.sent
            self.fails('ends too soon', 'image', '-', input=good[:-20])
            self.fails('too large', 'image', '-', input=png(9999, 9999, []))
            self.fails('join the group video', 'image', '-', input=good,
                       **USER)
            self.assertEqual(display.dots(), letter_f())
            self.assertEqual(display.sent, sent)


def cell(display, x, y):
    """Return the dark pixels of a character display's cell."""
    return {(column, row) for row, bits in enumerate(display.dots(x, y))
            for column in range(5) if bits & 0x10 >> column}


class Text(LcdctlCase):
    def test_both_kinds_of_display_show_the_same_signs(self):
        signs = '⏵⏸⏹⏭♥✓⚠'
        with LARGE.running() as character, SPI.running() as graphic:
            self.succeeds('text', signs)
            self.succeeds('text', '--size', 10, signs)
            self.assertEqual(graphic.dots(), {
                (6 * i + x, 3 + y) for i in range(len(signs))
                for x, y in cell(character, i, 0)})

    def test_a_big_clock_with_seconds_has_all_its_glyphs_in_every_rom(self):
        shapes = {'▀': [31] * 4 + [0] * 4, '▄': [0] * 4 + [31] * 4,
                  '▌': [28] * 8, '▐': [3] * 8,
                  '▛': [31] * 4 + [28] * 4, '▜': [31] * 4 + [3] * 4,
                  '▙': [28] * 4 + [31] * 4, '▟': [3] * 4 + [31] * 4}
        rows = self.succeeds('text', '-bp20x4', '12:34:56').splitlines()
        self.assertLess(set(shapes), set(''.join(rows)))
        with LARGE.running() as display:
            for charset in 'a00', 'a02', '002a', '003a':
                display.set('charset', charset)
                self.succeeds('text', '--big', '12:34:56')
                self.assertNotIn(display.rows()[1][5], ' ?', 'the colon')
                for y, row in enumerate(rows):
                    for x, block in enumerate(row):
                        if block in shapes:
                            self.assertEqual(list(display.dots(x, y)),
                                             shapes[block], (charset, x, y))

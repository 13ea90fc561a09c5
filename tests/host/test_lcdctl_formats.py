# SPDX-License-Identifier: GPL-2.0
"""lcdctl image, by its preview."""

import struct
import subprocess
import zlib

from support.guest.lcdctl import chunk, letter_f, png, png_of
from support.host.lcdctl import HostCase
from support.host.pictures import (Image, ImageDraw, drawn, gif,
                                   jpeg_promising, saved)
from support.rig import lcdctl
from support.rig.system import need, run

IMAGE = 'image', '--preview', '4x5', '-'
PARTS = 'graphics/format*', 'graphics/picture', 'graphics/transparency'


def every_pixel(width=4, height=5):
    return {(x, y) for x in range(width) for y in range(height)}


class Properties(HostCase):
    def test_scaling_and_dithering(self):
        self.check_parts('test-picture', 'graphics/picture',
                         'graphics/blocks')

    def test_the_corners_of_each_format(self):
        self.check_parts('test-formats', *PARTS)

    def test_fuzzing(self):
        self.check_parts('test-formats-fuzz', *PARTS)


class ImageCase(HostCase):
    def pixels(self, data, *words):
        rows = self.succeeds(*IMAGE, *words, input=data).split()[3:]
        return {(x, y) for y, row in enumerate(rows)
                for x, pixel in enumerate(row) if pixel == '1'}


class Formats(ImageCase):
    def test_every_kind_of_png(self):
        shape = letter_f()
        palette = chunk(b'PLTE', b'\0\0\x40\0\0\0') + chunk(b'tRNS', b'\xff\0')
        for colour, depth, dark, light, extra in (
                (0, 16, b'\x10\xff', b'\xf0\0', b''),
                (0, 8, b'\0', b'\1', chunk(b'tRNS', b'\0\1')),
                (2, 8, b'\0\0\xff', b'\xff\xff\0', b''),
                (3, 8, b'\0', b'\1', palette),
                (4, 8, b'\0\xff', b'\0\x20', b''),
                (4, 16, b'\0\0\xff\xff', bytes(4), b''),
                (6, 8, b'\0\0\0\xff', bytes(4), chunk(b'gAMA', b'\0\1\0\0')),
                (6, 16, bytes(6) + b'\xff\xff', bytes(8), b'')):
            rows = [b''.join(dark if (x, y) in shape else light
                             for x in range(4)) for y in range(5)]
            with self.subTest(colour=colour, depth=depth):
                data = png(4, 5, rows, depth, colour, extra=extra)
                self.assertEqual(self.pixels(data, '-n'), shape)
        one_bit = png(4, 5, [[0], [0x70], [0x10], [0x70], [0x70]], depth=1)
        self.assertEqual(self.pixels(one_bit), shape)

    def test_what_pillow_writes(self):
        for kind, modes in (('BMP', '1 L P RGB RGBA'), ('GIF', 'L P'),
                            ('PPM', '1 L RGB'), ('XBM', '1'),
                            ('JPEG', 'L RGB CMYK')):
            for mode in modes.split():
                image = drawn('RGB', (0, 0, 160), (255, 255, 96), 8)
                if mode == '1':
                    image = drawn('1', 0, 1, 8)
                # Pillow's XBM has a set bit for white, against X11's custom.
                with self.subTest(kind=kind, mode=mode):
                    self.assertEqual(
                        self.pixels(saved(image.convert(mode), kind),
                                    '-ni' if kind == 'XBM' else '-n'),
                        letter_f())

    def test_a_colour_is_the_same_grey_in_every_format(self):
        for colour, grey in ('red', 54), ('lime', 182), ('blue', 18):
            image = Image.new('RGB', (40, 40), colour)
            for kind in 'PNG', 'JPEG', 'GIF', 'BMP', 'PPM':
                with self.subTest(kind=kind, colour=colour):
                    dark = len(self.pixels(saved(image, kind), '-p40x40'))
                    self.assertAlmostEqual(255 - 255 * dark / 1600, grey,
                                           delta=5)

    def test_an_interlaced_gif(self):
        data = saved(drawn('L', 0, 255, 5), 'GIF', interlace=True)
        self.assertTrue(data[data.index(b',\0\0\0\0') + 9] & 0x40)
        self.assertEqual(self.pixels(data, '-p20x25'), letter_f(5))

    def test_an_animated_gif_shows_its_first_frame(self):
        data = saved(drawn('L', 0, 255), 'GIF', save_all=True,
                     append_images=[drawn('L', 255, 0)])
        self.assertEqual(self.pixels(data), letter_f())

    def test_a_gif_whose_frame_is_not_its_screen(self):
        self.assertEqual(self.pixels(gif((4, 5), (1, 3, 1, 1))), {(1, 3)})
        self.assertEqual(self.pixels(gif((0, 0), (3, 4, 1, 1))), {(3, 4)})

    def test_every_exif_orientation_in_either_kind_of_jpeg(self):
        # What the camera did, which the viewer must undo
        turns = (None, 'FLIP_LEFT_RIGHT', 'ROTATE_180', 'FLIP_TOP_BOTTOM',
                 'TRANSPOSE', 'ROTATE_90', 'TRANSVERSE', 'ROTATE_270')
        for orientation, turn in enumerate(turns, 1):
            image = drawn('RGB', (0, 0, 0), 'white', 5 * orientation)
            if turn:
                image = image.transpose(Image.Transpose[turn])
            with self.subTest(orientation):
                data = saved(image, 'JPEG', orientation,
                             progressive=orientation % 2)
                self.assertEqual(self.pixels(data, '-n'), letter_f())

    def test_a_jpeg_that_is_not_scaled_is_not_reduced(self):
        image = Image.new('L', (404, 405), 255)
        image.paste(drawn('L', 0, 255), (200, 200))
        data = saved(image, 'JPEG', quality=95)
        self.assertEqual(self.pixels(data, '-nsnone'), letter_f())

    def test_the_harmless_flaws_of_a_webcam(self):
        data = saved(drawn('L', 0, 255, 8), 'JPEG')
        data = data.replace(b'\xff\xc0', b'\0\0\0\xff\xc0', 1) + bytes(99)
        self.assertEqual(self.pixels(data, '-n'), letter_f())

    def test_options(self):
        data = png_of(8, 10, letter_f(2))
        everything = every_pixel()
        self.assertEqual(self.pixels(data), letter_f())
        self.assertEqual(self.pixels(data, '--invert'),
                         everything - letter_f())
        self.assertEqual(self.pixels(data, '--scale', 'none'),
                         {(x, y) for x in range(4) for y in (2, 3)})
        self.assertEqual(self.pixels(b'P1 1 1 1', '-sstretch'), everything)
        grey = png(4, 5, [[100] * 4] * 5)
        self.assertEqual(self.pixels(grey, '--no-dither'), everything)
        self.assertLess(self.pixels(grey), everything)


class Blocks(ImageCase):
    def qr_code(self, text, *options):
        need('qrencode')
        return subprocess.check_output(['qrencode', '-o-', *options, text])

    def scan(self, data, size):
        """Return what a camera reads, to which a pixel is four of its own."""
        need('zbar-tools')
        photo = self.folder / 'photo.png'
        photo.write_text(self.succeeds(*IMAGE, '-p', size, input=data))
        with Image.open(photo) as image:
            image.resize((4 * image.width, 4 * image.height)).save(photo)
        return run('zbarimg', '--quiet', '--raw', '--nodbus', photo).strip()

    def test_a_qr_code_scans(self):
        for size, text, *options in (
                ('132x65', 'Hello'), ('132x65', 'http://192.168.100.200:8080'),
                ('128x64', 'WIFI:T:WPA;S:Home;P:' + 'secret' * 9, '-s7'),
                ('65x132', 'Hello', '--background=00000000'),
                # These two fit only with less of their margins.
                ('128x32', 'http://raspberrypi.local'), ('132x65', 'x' * 300)):
            with self.subTest(size=size, text=text):
                self.assertEqual(self.scan(self.qr_code(text, *options), size),
                                 text)

    def test_the_size_of_the_blocks_does_not_matter(self):
        expected = self.pixels(self.qr_code('Hello', '-s1'), '-p132x65')
        for side in '-s3', '-s10':
            self.assertEqual(
                self.pixels(self.qr_code('Hello', side), '-p132x65'), expected)

    def test_a_narrower_margin_doubles_the_code_of_a_url(self):
        pixels = self.pixels(self.qr_code('http://raspberrypi.local'),
                             '-p132x65')
        self.assertEqual({y for _, y in pixels}, set(range(8, 8 + 2 * 25)))

    def test_enlarged_pixel_art_stays_sharp(self):
        data = saved(drawn('L', 0, 255, 50), 'PNG')
        self.assertEqual(self.pixels(data, '-p14x17'), letter_f(3, 1, 1))
        # What fits keeps its blocks, and other ways to scale ignore them.
        self.assertEqual(self.pixels(png_of(8, 10, letter_f(2)), '-p12x15'),
                         letter_f(2, 2, 2))
        self.assertEqual(self.pixels(data, '-snone'), every_pixel())


class Transparency(ImageCase):
    def test_a_light_logo_gets_a_dark_background(self):
        # The colour of the clear pixels must not matter.
        for ink in (255, 255, 255), (255, 255, 0):
            for paper in ink, (0, 0, 0):
                image = drawn('RGBA', (*ink, 255), (*paper, 0))
                for kind in 'PNG', 'GIF':
                    with self.subTest(ink=ink, paper=paper, kind=kind):
                        self.assertEqual(self.pixels(saved(image, kind)),
                                         every_pixel() - letter_f())

    def test_the_margins_are_part_of_the_background(self):
        data = saved(drawn('LA', (255, 255), (0, 0)), 'PNG')
        self.assertEqual(self.pixels(data, '-p8x5'),
                         every_pixel(8, 5) - letter_f(1, 2))
        self.assertEqual(self.pixels(data, '-p8x5', '--invert'),
                         letter_f(1, 2))

    def test_a_dark_logo_keeps_a_light_one(self):
        image = drawn('RGBA', (0, 0, 0, 255), (255, 255, 255, 0))
        for kind in 'PNG', 'GIF':
            self.assertEqual(self.pixels(saved(image, kind)), letter_f())

    def test_a_grey_that_only_dithering_would_show(self):
        data = saved(drawn('LA', (140, 255), (0, 0)), 'PNG')
        self.assertLess(self.pixels(data), letter_f())
        self.assertEqual(self.pixels(data, '--no-dither'),
                         every_pixel() - letter_f())

    def lettering(self, plate, colour, ink):
        """Return the pixels of some letters and a plate, and the letters."""
        image = Image.new('LA', (64, 20), (0, 0))
        ImageDraw.Draw(image).rectangle(plate, (colour, 255))
        letters = {pixel for left in range(22, 60, 6) for top in (4, 11)
                   for pixel in letter_f(1, left, top)}
        for pixel in letters:
            image.putpixel(pixel, (ink, 255))
        return self.pixels(saved(image, 'PNG'), '-p64x20'), letters

    def test_white_letters_beside_a_larger_dark_emblem(self):
        pixels, letters = self.lettering((1, 1, 18, 18), 0, 255)
        self.assertEqual(pixels, every_pixel(64, 20) - letters)

    def test_dark_letters_on_a_white_label(self):
        pixels, letters = self.lettering((20, 2, 62, 17), 255, 0)
        self.assertEqual(pixels, letters)

    def test_the_background_can_be_chosen(self):
        white = saved(drawn('LA', (255, 255), (0, 0)), 'PNG')
        self.assertEqual(self.pixels(white, '--background', 'light'), set())
        self.assertEqual(self.pixels(b'P1 2 5 0000000000', '-bdark'),
                         {(x, y) for x in (0, 3) for y in range(5)})
        self.fails('auto, light or dark', *IMAGE, '-bblue', status=2)


class Refusals(HostCase):
    def test_other_formats_are_named_with_a_command(self):
        image = drawn('RGB', (0, 0, 0), 'white', 8)
        for name, program, data in (
                *((name, 'convert', saved(image, name.replace(' ', '')))
                  for name in ('WebP', 'TIFF', 'ICO', 'JPEG 2000')),
                ('PDF', 'pdftoppm', saved(image, 'PDF')),
                ('HEIC', 'convert', b'\0\0\0\x18ftypheic'),
                ('AVIF', 'convert', b'\0\0\0\x1cftypavif'),
                ('JPEG XL', 'djxl', b'\xff\x0a\xfa'),
                ('XPM', 'convert', b'/* XPM */\n/* width 4 */'),
                ('MP4 video', 'ffmpeg', b'\0\0\0\x20ftypisom'),
                ('SVG', 'rsvg-convert', '\ufeff<?xml version="1.0"?>\r\n'
                                        '<svg width = 4 >'.encode())):
            with self.subTest(name):
                status, _, errors = self.call(*IMAGE, input=data)
                self.assertEqual(status, 1)
                self.assertRegex(errors, f'input: {name} is not supported; '
                                         f'.*: {program} .*FILE')

    def test_broken_files(self):
        good = png_of(4, 5, letter_f())
        jpeg = saved(drawn('L', 0, 255, 8), 'JPEG', progressive=True)
        last_scan = jpeg[jpeg.rindex(b'\xff\xda'):-2]
        for cause, data in (
                ('the file is empty', b''),
                ('not a PNG, JPEG, GIF, BMP, XBM, PBM, PGM or PPM', b'Hello'),
                ('a web page', b'<!DOCTYPE html><html><svg>'),
                ('iconv -f UTF-16', 'P1 1 1 1'.encode('utf-16')),
                ('broken JPEG: the file ends too soon', jpeg[:-9]),
                ('broken JPEG: the file ends too soon', b'\xff\xd8\xff\xe1a'),
                ('premature end of data', jpeg_promising(800, 600)),
                ('this kind of JPEG', jpeg.replace(b'\xff\xc2', b'\xff\xc5')),
                ('more than 100 scans',
                 jpeg[:-2] + (last_scan[:10] + bytes(999)) * 100 + jpeg[-2:]),
                ('broken GIF: the file ends', gif((1, 1), (0, 0, 1, 1))[:-3]),
                ('broken GIF', gif((4, 5), (0, 0, 4, 5))),
                ('no palette', gif((1, 1), (0, 0, 1, 1), palette=b'')),
                ('not in the palette',
                 gif((1, 1), (0, 0, 1, 1), pixels=b'\x5c\1')),
                ('no pixels', gif((1, 1), (0, 0, 0, 1))),
                ('holds no picture', b'GIF89a\1\0\1\0\0\0\0;'),
                ('broken PNG: the file ends too soon', good[:-1]),
                ('broken PNG', good.replace(b'\r\n', b'\n')),
                ('broken PNG', png(4, 5, [bytes(4)] * 4))):
            with self.subTest(cause):
                self.fails(cause, *IMAGE, input=data)

    def test_unreadable_files(self):
        huge = self.folder / 'huge.png'
        with open(huge, 'wb') as file:
            file.truncate(5 << 30)
        for cause, path in (('larger than 64 MiB', huge),
                            ('larger than 64 MiB', '/dev/zero'),
                            ('Is a directory', self.folder),
                            ('a?b?[2J: No such file', 'a\nb\x1b[2J')):
            self.fails(cause, *IMAGE[:-1], path)

    def test_gigabytes_of_packed_text_are_passed_over(self):
        bomb = chunk(b'zTXt', b'k\0\0' + zlib.compress(bytes(7 << 20))) * 900
        path = self.folder / 'bomb.png'
        path.write_bytes(png(1, 1, [[0]], extra=bomb))
        output = run('prlimit', '--cpu=2', self.program, *IMAGE[:-1], path)
        self.assertEqual(output.split()[3], '1111')


class Memory(ImageCase):
    def setUp(self):
        super().setUp()
        self.program = self.folder / 'limited'
        # In the 60000 KiB are the libraries, the file and the picture.
        self.program.write_text(f'#!/bin/sh\nulimit -v 60000\n'
                                f'exec "{lcdctl.plain()}" "$@"\n')
        self.program.chmod(0o755)

    def test_a_small_png(self):
        self.assertEqual(self.pixels(png_of(4, 5, letter_f())), letter_f())

    def test_a_long_line_that_changes_script_at_each_letter(self):
        self.succeeds('text', '-np132x65', '-FDejaVu Sans', 'אa' * 10000)

    def test_48_megapixels_with_a_rotation(self):
        stored = drawn('L', 0, 255).transpose(Image.Transpose.ROTATE_90)
        stored = stored.resize((8000, 6000), Image.Resampling.NEAREST)
        self.assertEqual(
            self.pixels(saved(stored, 'JPEG', 6), '-sstretch', '-np132x165'),
            letter_f(33))

    def test_a_header_beyond_the_limits_is_refused_before_any_allocation(self):
        for size, data in (
                ('4097x4096', png(4097, 4096, [])),
                ('16384x16384', png(16384, 16384, [], colour=6)),
                ('2147483647x1', png(2 ** 31 - 1, 1, [])),
                ('65536x65536', b'P4 65536 65536 '),
                ('16384x16384', b'P6 16384 16384 255 '),
                ('16384x16384', b'#define a_width 16384 a_height 16384 {'),
                ('16384x16384', struct.pack('<2s8x4i2H24x', b'BM', 54, 40,
                                            16384, -16384, 1, 24)),
                ('16384x16384', gif((16384, 16384), (0, 0, 1, 1))),
                ('65536x65536', gif((1, 1), (65535, 65535, 1, 1))),
                ('65500x65500', jpeg_promising(65500, 65500)),
                ('8193x8192', jpeg_promising(8193, 8192, progressive=True))):
            with self.subTest(data[:20]):
                self.fails(f'{size} is too large', *IMAGE, input=data)
        self.fails('8000x6000 is too large', *IMAGE, '-snone',
                   input=jpeg_promising(8000, 6000))

    def test_a_progressive_jpeg_that_memory_cannot_hold(self):
        self.fails('input: out of memory', *IMAGE,
                   input=jpeg_promising(8192, 8192, progressive=True))

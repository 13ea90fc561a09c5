# SPDX-License-Identifier: GPL-2.0
"""Status pages on a graphic display, pixel by pixel."""

import random

from support.guest.lcdctl import letter_f, pbm_frames, png_of
from support.host.templates import TemplateCase
from support.rig.system import need, run


def area(left, top, width, height):
    return {(x, y) for x in range(left, left + width)
            for y in range(top, top + height)}


def moved(pixels, right=0, down=0):
    return {(x + right, y + down) for x, y in pixels}


def bounds(pixels):
    """Return the left, top, width and height."""
    xs, ys = zip(*pixels)
    return min(xs), min(ys), max(xs) - min(xs) + 1, max(ys) - min(ys) + 1


def cropped(pixels):
    left, top, _, _ = bounds(pixels)
    return moved(pixels, -left, -top)


def next_frame(process, height):
    frame, = pbm_frames(''.join(process.stdout.readline()
                                for _ in range(height + 2)))
    return frame


def first_frame(process, height):
    """On a busy host a field may be late, and show as dashes at first."""
    while True:
        frame = next_frame(process, height)
        if len({y for x, y in frame if x < 12}) > 1:
            return frame


class PageCase(TemplateCase):
    def page(self, size, *lines):
        frame, = pbm_frames(self.succeeds('status', '-op', size,
                                          *map(self.expand, lines)))
        return frame

    def text(self, size, text):
        frame, = pbm_frames(self.succeeds('text', '-p400x65', '-S', size,
                                          '--', text))
        return cropped(frame)


class Lines(PageCase):
    def test_each_line_has_its_size(self):
        page = self.page('132x65', '{size:20}Big', '{size:3}', 'normal',
                         '{size:6}small')
        for top, height, size, text in ((0, 20, 20, 'Big'),
                                        (23, 10, 10, 'normal'),
                                        (33, 32, 6, 'small')):
            self.assertEqual(cropped(page & area(0, top, 132, height)),
                             self.text(size, text), text)
        self.assertFalse(page & area(0, 20, 132, 3))

    def test_text_shrinks_or_wraps_to_fit_its_line(self):
        address = '192.168.178.123'
        self.assertEqual(cropped(self.page('128x20', '{size:20}' + address)),
                         self.text(14, address))
        page = self.page('64x28', f'{{size:28}}{{fill}}{address}')
        for top, row in (0, '192.168.'), (14, '178.123'):
            pixels = page & area(0, top, 64, 14)
            self.assertEqual(cropped(pixels), self.text(14, row))
            self.assertGreater(max(x for x, _ in pixels), 60)

    def test_an_inverted_line(self):
        page = self.page('60x30', '{invert}Title', 'plain')
        self.assertEqual(cropped(area(0, 0, 60, 11) - page),
                         self.text(10, 'Title'))
        self.assertLessEqual(area(0, 0, 60, 2) | area(0, 0, 2, 11), page)
        self.assertEqual(cropped(page - area(0, 0, 60, 11)),
                         self.text(10, 'plain'))

    def test_bars(self):
        frame = (area(1, 0, 102, 9) | area(0, 1, 104, 7)) - area(1, 1, 102, 7)
        for percent in 0, 37, 100:
            self.put(b'%d' % percent)
            self.assertEqual(self.page('104x10', '{size:10}{@:frame}'),
                             frame | area(2, 2, percent, 5))
            self.assertEqual(self.page('100x10', '{size:10}{@:bar}'),
                             area(0, 0, percent, 9))

    def test_a_character_display_does_without(self):
        self.put(b'50')
        lines = '{image:$}', '{size:20}{invert}a', '{size:2}', '{@:frame6}'
        self.assertEqual(
            self.succeeds('status', '-op16x2', *map(self.expand, lines)),
            'a\n[██  ]\n')

    def test_what_has_no_place_gets_a_notice(self):
        for lines in ['{invert}' + 'a' * 30], ['{size:30}a', '{size:30}b']:
            self.fails('cut to fit 132x32', 'status', '-op132x32', *lines,
                       status=0)
        self.fails('(U+E0FF)', 'status', '-op132x32', '{invert}\ue0ff',
                   status=0)

    def test_mistakes(self):
        for cause, line in (('line 1: {size} takes 1 to 256', '{size:0}a'),
                            ('only one size', '{size:8}{size:9}'),
                            ('takes only a height', '{image:/a:scroll}')):
            self.fails(cause, 'status', '-op132x65', line)

    def test_any_page_can_be_drawn(self):
        """The sanitizers watch while lines of every kind are mixed."""
        parts = ['{fill}', '{invert}', 'Tür', ' ', 'a.b:c', 'مرحبا', '{@}',
                 '{@:cut}', '{@:cut2}', '{@:scroll}', '{@:scroll1}', '{@:9}',
                 '{@:bar}', '{@:frame}', '{@:frame1}', '{@:graph}',
                 '{@:graph256}', '{image:$}', '{image:$.png}',
                 '{image:$.png:3}']
        self.put(b'50 and some more text')
        (self.folder / 'value.png').write_bytes(png_of(4, 5, letter_f()))
        for seed in range(25):
            choose = random.Random(seed)
            lines = [choose.choice(['', f'{{size:{choose.randint(1, 20)}}}']) +
                     ''.join(choose.choices(parts, k=choose.randint(1, 4)))
                     for _ in range(8)]
            size = choose.choice(['8x8', '8x200', '33x128', '132x65'])
            status, output, errors = self.call('status', '-op', size,
                                               *map(self.expand, lines))
            self.assertEqual((status, len(pbm_frames(output))), (0, 1),
                             (seed, errors))


class Motion(PageCase):
    def test_a_title_scrolls_while_the_clock_stands(self):
        self.put(b'A rather long title')
        process = self.preview('90x10', '-s10', '{@:scroll}{fill}12:34')
        loop = 'A rather long title    ' * 2
        frames = [first_frame(process, 10),
                  *(next_frame(process, 10) for _ in range(23))]
        for step in 0, 1, 15, 23:
            self.assertEqual(frames[step], self.page(
                '90x10', '{size:10}' + loop[step:step + 10] + '12:34'), step)

    def test_a_graph_has_a_pixel_for_each_value(self):
        self.put(b'0')
        process = self.preview('8x12', '-t1', '{@:graph:range=0..10}')
        axis = {(x, 11) for x in (1, 3, 5, 7)}
        self.assertEqual(next_frame(process, 12), axis)
        # The first value lies on the axis; the second one shows.
        self.assertEqual(next_frame(process, 12), axis | {(6, 11)})
        self.put(b'10')
        while (7, 1) not in (frame := next_frame(process, 12)):
            pass
        # The curve rises from its last value, and then runs along the top.
        self.assertLessEqual(area(7, 1, 1, 10) | {(6, 11)}, frame)
        frame = next_frame(process, 12)
        self.assertEqual({y for x, y in frame if x == 7}, {1, 3, 5, 7, 9, 11})
        self.assertLessEqual(area(6, 1, 1, 10), frame)

    def test_a_changed_image_is_shown(self):
        self.put(png_of(4, 5, letter_f()))
        process = self.preview('40x10', '-t1', '{image:$}')
        self.assertEqual(first_frame(process, 10), letter_f(2, 2))
        self.put(png_of(4, 5, area(0, 0, 4, 5)))
        self.assertEqual(next_frame(process, 10), area(2, 0, 8, 10))


class Images(PageCase):
    def test_text_goes_beside_an_image(self):
        self.put(png_of(4, 5, letter_f()))
        text = self.page('40x10', '{size:10}a')
        for line, left, beside in (('{image:$:20}', 2, 22),
                                   ('{fill}{image:$:20}', 62, 0)):
            self.assertEqual(
                self.page('80x30', line, 'a', 'a', 'a'),
                letter_f(4, left) | moved(text, beside) |
                moved(text, beside, 10) | moved(text, 0, 20))
        self.assertEqual(self.page('80x30', '{fill}{image:$:20}{fill}', 'a'),
                         letter_f(4, 32) | moved(text, 0, 20))

    def test_one_file_at_two_heights(self):
        self.put(png_of(4, 5, letter_f()))
        self.assertEqual(
            len(self.page('132x65', '{image:$:10}{fill}{image:$:20}')),
            len(letter_f(2)) + len(letter_f(4)))

    def test_a_qr_code_beside_text_scans(self):
        need('qrencode', 'zbar-tools')
        address = 'http://192.168.1.23:8080/'
        run('qrencode', '-o', self.folder / 'value', address)
        for width, height, *lines in (
                (132, 65, '{image:$}', 'Scan me'),
                (128, 64, '{invert}Title', '{fill}{image:$}', 'Scan me'),
                (128, 32, '{image:$}Scan me', '{invert}now')):
            page = self.page(f'{width}x{height}', *lines)
            # As a camera sees it: enlarged, within the display's blank rim
            (self.folder / 'seen.png').write_bytes(png_of(
                4 * width + 16, 4 * height + 16,
                {pixel for x, y in page
                 for pixel in area(4 * x + 8, 4 * y + 8, 4, 4)}))
            self.assertIn(f'QR-Code:{address}',
                          run('zbarimg', '-q', self.folder / 'seen.png'))

    def test_an_image_that_cannot_be_read(self):
        self.put(b'P1 2 2 1')
        for path, cause in ('$', 'ends too soon'), ('$s', 'No such file'):
            frame, = pbm_frames(self.fails(
                cause, 'status', '-op40x10',
                self.expand(f'{{image:{path}}}'), status=0))
            self.assertEqual(cropped(frame), self.text(10, '--'))


class Default(PageCase):
    SIZES = ('132x65', '128x64', '128x32', '264x65',
             '65x132', '64x128', '32x128', '65x264')

    def test_every_size_shows_any_address_whole(self):
        """With the address from a file, a cut line would get a notice."""
        for size in self.SIZES:
            template = self.succeeds('status', '--print-template', '-p', size)
            for field in ('{invert}', '{host', '{time}', '{cpu:frame}',
                          '{memory:frame}', '{disk:frame}', '{temp:graph}'):
                self.assertIn(field, template, size)
            (self.folder / 'value.temp').write_text('48000')
            lines = (template.replace('{address}', '{@}')
                     .replace('{temp}', '{temp:$.temp:round=0}')
                     .replace('{temp:graph}', '{temp:$.temp:graph}'))
            for address in (b'192.168.178.123',
                            b'2001:0db8:1234:5678:9abc:def0:1234:5678'):
                self.put(address)
                _, _, *extent = bounds(self.page(size, *lines.splitlines()))
                self.assertEqual('x'.join(map(str, extent)), size)

    def test_a_small_display_or_a_chosen_font_gets_the_summary(self):
        self.assertIn('{address}', self.fails(
            'a template cannot', 'status', '-Tp16x2', status=0))
        self.fails('a template cannot', 'status', '-Tp132x65', '-S12',
                   status=0)
        self.fails('takes no lines', 'status', '-T', 'a', status=2)

# SPDX-License-Identifier: GPL-2.0
"""Picture files for lcdctl, most of them written by the host's Pillow."""

import io
import struct

from support.guest.lcdctl import letter_f
from support.rig.system import need

need('python3-pil')
from PIL import Image, ImageDraw  # noqa: E402

__all__ = ['Image', 'ImageDraw', 'drawn', 'gif', 'jpeg_promising', 'saved']
ORIENTATION = 0x112


def drawn(mode, ink, paper, scale=1):
    """Return Pillow's image of the letter."""
    image = Image.new(mode, (4, 5), paper)
    for pixel in letter_f():
        image.putpixel(pixel, ink)
    return image.resize((4 * scale, 5 * scale), Image.Resampling.NEAREST)


def saved(image, kind, orientation=None, **options):
    if orientation:
        options['exif'] = Image.Exif()
        options['exif'][ORIENTATION] = orientation
    file = io.BytesIO()
    image.save(file, kind, **options)
    return file.getvalue()


def jpeg_promising(width, height, progressive=False):
    data = saved(drawn('L', 0, 255), 'JPEG', progressive=progressive)
    return data.replace(struct.pack('>BHH', 8, 5, 4),
                        struct.pack('>BHH', 8, height, width), 1)


def gif(screen, frame, palette=b'\0\0\0\xff\xff\xff', pixels=b'\x44\1'):
    """Return a GIF; by default its data are one pixel of colour 0."""
    return (b'GIF89a' + struct.pack('<HHB2x', *screen, 0x80 * bool(palette)) +
            palette + struct.pack('<c4Hx', b',', *frame) +
            bytes([2, len(pixels)]) + pixels + b'\0;')

# SPDX-License-Identifier: GPL-2.0
"""Pictures for framebuffer clients to show, as sets of dark dots."""

import random
import struct


def scatter(seed, width=132, height=65):
    """Return dots that no shift or flip leaves alike, corners included."""
    generator = random.Random(seed)
    return {(0, 0), (width - 1, height - 1),
            *((generator.randrange(width), generator.randrange(height))
              for _ in range(200))}


def greys(dots, width=132, height=65):
    pixels = bytearray(b'\xff') * (width * height)
    for x, y in dots:
        pixels[y * width + x] = 0
    return bytes(pixels)


def bmp(dots, width=132, height=65):
    """Return a BMP file of 24 bits per pixel."""
    pitch = (3 * width + 3) // 4 * 4
    pixels = bytearray(b'\xff') * (pitch * height)
    for x, y in dots:
        start = (height - 1 - y) * pitch + 3 * x
        pixels[start:start + 3] = bytes(3)
    return struct.pack('<2sI4xIIiiHH24x', b'BM', 54 + len(pixels), 54, 40,
                       width, height, 1, 24) + pixels

# SPDX-License-Identifier: GPL-2.0
"""A graphic display, for Pillow's images."""

import fcntl
import os
import struct
from typing import TYPE_CHECKING, Self

from ._device import Device

if TYPE_CHECKING:
    from PIL.Image import Image

# From <linux/fb.h>: each request, and the start of the structure that it fills
_FBIOGET_VSCREENINFO = 0x4600, struct.Struct('7I')
_FBIOGET_FSCREENINFO = 0x4602, struct.Struct('16sL4I3HI')
_LONGEST_ANSWER = 160


def _black_and_white(image: 'Image') -> 'Image':
    if image.mode == '1':
        return image
    if image.mode in ('RGBA', 'LA', 'PA') or 'transparency' in image.info:
        image = image.convert('RGBA')
        white = image.point([255] * 4 * 256)
        white.alpha_composite(image)
        image = white
    return image.convert('L').convert('1')


def _pack(image: 'Image', depth: int, pitch: int) -> bytes:
    """Return a frame. All work on pixels is left to Pillow's C code."""
    if depth == 1:
        # A set bit is dark, and the lowest bit is the leftmost pixel.
        return image.tobytes('raw', '1;IR', pitch)
    # Each byte of a black pixel is 0, and each of a white one 255.
    wide = image.resize((image.width * depth // 8, image.height))
    return wide.tobytes('raw', 'L', pitch)


class GraphicLCD:
    """A display of the splc501c driver.

    name is one that 'lcdctl list' prints, and is needed only if there are
    several displays. The framebuffer keeps its mode, since other programs may
    rely on it.

    Attributes:
        name: the display's name.
        size: (width, height) in pixels, as Pillow's Image.new() takes it.
    """

    def __init__(self, name: str | None = None) -> None:
        self._device = Device('splc501c', 'graphic', name)
        self.name = self._device.name
        try:
            node, = os.listdir(f'{self._device.folder}/graphics')
        except OSError as error:
            raise self._device.explain(error, 'its framebuffer') from None
        self._node = f'/dev/{node}'
        width, height, *_ = self._ask(*_FBIOGET_VSCREENINFO)
        self.size = width, height
        self._depth = self._pitch = 0

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()

    def close(self) -> None:
        """Close the framebuffer. The picture stays."""
        self._device.close()

    def show(self, image: 'Image') -> None:
        """Show an image of the display's size, and return when it is shown.

        Black is dark, and white or transparent is light. Greys and colours
        are dithered; an image of mode '1' needs none of that, and is fastest.
        """
        if image.size != self.size:
            raise ValueError(
                f'the size of the image is {image.size}, and that of the '
                f'display {self.size}; fit it with PIL.ImageOps.pad()')

        # Another program may have changed the depth, or flipped buffers.
        *_, top, depth = self._ask(*_FBIOGET_VSCREENINFO)
        if depth != self._depth:
            self._depth = depth
            self._pitch = self._ask(*_FBIOGET_FSCREENINFO)[-1]

        frame = _pack(_black_and_white(image), depth, self._pitch)
        try:
            descriptor = self._device.descriptor(self._node)
            os.pwrite(descriptor, frame, top * self._pitch)
            os.fsync(descriptor)
        except OSError as error:
            raise self._device.explain(error, self._node) from None

    def _ask(self, request: int, layout: struct.Struct) -> tuple[int, ...]:
        try:
            return layout.unpack_from(fcntl.ioctl(
                self._device.descriptor(self._node), request,
                bytes(_LONGEST_ANSWER)))
        except OSError as error:
            raise self._device.explain(error, self._node) from None

# SPDX-License-Identifier: GPL-2.0
"""A client of the framebuffer interface."""

import collections
import fcntl
import mmap
import os
import struct

FBIOGET_VSCREENINFO = 0x4600
FBIOPUT_VSCREENINFO = 0x4601
FBIOGET_FSCREENINFO = 0x4602
FBIOPAN_DISPLAY = 0x4606
FBIOBLANK = 0x4611

VARIABLE = struct.Struct('40I')
Variable = collections.namedtuple('Variable', [
    'xres', 'yres', 'xres_virtual', 'yres_virtual', 'xoffset', 'yoffset',
    'bits_per_pixel', 'grayscale',
    *(f'{colour}_{field}' for colour in ('red', 'green', 'blue', 'transp')
      for field in ('offset', 'length', 'msb_right')),
    'nonstd', 'activate', *(f'other{n}' for n in range(2, 20))])

FIXED = struct.Struct('16sL4I3HI28x')
Fixed = collections.namedtuple('Fixed', [
    'id', 'smem_start', 'smem_len', 'type', 'type_aux', 'visual', 'xpanstep',
    'ypanstep', 'ywrapstep', 'line_length'])


class Framebuffer:
    def __init__(self, path, depth=None):
        self.fd = os.open(path, os.O_RDWR)
        self._maps = []
        if depth:
            self.change(bits_per_pixel=depth)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        for mapping in self._maps:
            mapping.close()
        os.close(self.fd)

    def _get(self, request, layout):
        return layout.unpack(fcntl.ioctl(self.fd, request, bytes(layout.size)))

    @property
    def variable(self):
        return Variable(*self._get(FBIOGET_VSCREENINFO, VARIABLE))

    @property
    def fixed(self):
        return Fixed(*self._get(FBIOGET_FSCREENINFO, FIXED))

    def change(self, **fields):
        """Ask for a mode, and return the answer."""
        return Variable(*VARIABLE.unpack(fcntl.ioctl(
            self.fd, FBIOPUT_VSCREENINFO,
            VARIABLE.pack(*self.variable._replace(**fields)))))

    def pan(self, line):
        fcntl.ioctl(self.fd, FBIOPAN_DISPLAY,
                    VARIABLE.pack(*self.variable._replace(yoffset=line)))

    def blank(self, level):
        fcntl.ioctl(self.fd, FBIOBLANK, level)

    def map(self):
        self._maps.append(mmap.mmap(self.fd, self.fixed.smem_len))
        return self._maps[-1]

    def sync(self):
        os.fsync(self.fd)

    def frame(self, dots):
        """Return a white frame in the present format, with black dots."""
        variable, pitch = self.variable, self.fixed.line_length
        size = variable.bits_per_pixel // 8
        frame = bytearray(b'\xff' if size else b'\0') * (pitch * variable.yres)
        for x, y in dots:
            if size:
                start = y * pitch + x * size
                frame[start:start + size] = bytes(size)
            else:
                frame[y * pitch + x // 8] |= 1 << x % 8
        return bytes(frame)

    def draw(self, dots):
        """write() a frame, and wait until it is on the glass."""
        os.pwrite(self.fd, self.frame(dots), 0)
        self.sync()

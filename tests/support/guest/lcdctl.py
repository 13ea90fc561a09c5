# SPDX-License-Identifier: GPL-2.0
"""What lcdctl's suites share: running it, and making its input."""

import contextlib
import os
import struct
import subprocess
import unittest
import zlib

from .system import shell

USER = {'user': 1000, 'group': 1000, 'extra_groups': []}


def stage(machine):
    from support.rig import lcdctl
    lcdctl.stage(machine)


class LcdctlCase(unittest.TestCase):
    program = 'lcdctl'
    maxDiff = None

    def call(self, *words, input=b'', **options):
        """Return the exit status and both outputs."""
        if 'stdin' not in options:
            options['input'] = input
        done = subprocess.run([self.program, *map(str, words)],
                              capture_output=True, **options)
        return done.returncode, done.stdout.decode(), done.stderr.decode()

    def start(self, *words, stdin=subprocess.PIPE, **options):
        process = self.enterContext(subprocess.Popen(
            [self.program, *map(str, words)], text=True, stdin=stdin,
            stdout=subprocess.PIPE, stderr=subprocess.PIPE, **options))
        self.addCleanup(process.kill)
        return process

    def succeeds(self, *words, **options):
        """Return the output of a run that has no complaint."""
        status, output, errors = self.call(*words, **options)
        self.assertEqual((status, errors), (0, ''), output)
        return output

    def fails(self, cause, *words, status=1, **options):
        """Return the output of a run that names a cause in one line."""
        found, output, errors = self.call(*words, **options)
        self.assertRegex(errors, r'\Alcdctl: [^\n]+\n\Z', output)
        self.assertIn(cause, errors, output)
        self.assertEqual(found, status, errors)
        return output


@contextlib.contextmanager
def renamed(**displays):
    """Let the character driver's folder list displays under other names."""
    folder = '/sys/bus/platform/drivers/splc780d'
    shell(f'mount -t tmpfs none {folder}')
    try:
        for name, display in displays.items():
            os.symlink(display.device, f'{folder}/{name}')
        yield
    finally:
        shell(f'umount {folder}')


def read_until(process, text):
    """Return a process's output up to the line that holds a text."""
    seen = ''
    while text not in seen:
        line = process.stdout.readline()
        assert line, f'no {text!r} in {seen!r} {process.stderr.read()}'
        seen += line
    return seen


def pbm_frames(output):
    """Return the dark dots of each picture that a preview printed."""
    return [{(x, y) for y, row in enumerate(frame.split()[2:])
             for x, dot in enumerate(row) if dot == '1'}
            for frame in output.split('P1\n')[1:]]


def chunk(kind, data):
    return (struct.pack('>I', len(data)) + kind + data +
            struct.pack('>I', zlib.crc32(kind + data)))


def png(width, height, rows, depth=8, colour=0, interlace=0, extra=b''):
    header = struct.pack('>II5B', width, height, depth, colour, 0, 0,
                         interlace)
    data = zlib.compress(b''.join(b'\0' + bytes(row) for row in rows))
    return (b'\x89PNG\r\n\x1a\n' + chunk(b'IHDR', header) + extra +
            chunk(b'IDAT', data) + chunk(b'IEND', b''))


def png_of(width, height, dots):
    return png(width, height, [[0 if (x, y) in dots else 255
                                for x in range(width)] for y in range(height)])


def letter_f(scale=1, left=0, top=0):
    """Return the dots of a shape, 4 by 5, that no flip leaves alike."""
    shape = ['####', '#', '###', '#', '#']
    return {(left + x * scale + i, top + y * scale + j)
            for y, row in enumerate(shape) for x in range(len(row))
            for i in range(scale) for j in range(scale)}

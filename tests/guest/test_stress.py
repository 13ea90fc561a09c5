# SPDX-License-Identifier: GPL-2.0
"""Everything at once on several processors, and a megabyte of noise."""

import contextlib
import os
import random
import time
import traceback
import unittest
from pathlib import Path

from support.guest.character import DEV_LCD, CharacterBoard, lcd_write
from support.guest.graphic import GraphicBoard
from support.guest.system import slab_bytes, suspend

KERNELS = 'debug',
CPUS = 3

TEXT = CharacterBoard(20, 4, supply=True, pwm=True)
# QEMU runs the processors in turn on one clock, so any may stand still for
# longer than the power-up allows. Suites on one processor judge that time.
PANEL = GraphicBoard(supply=True, backlight=True,
                     sim={'sim,no-deadlines': True})
PLAIN = CharacterBoard(20, 4)

REBINDS = 200
STOP = Path('/tmp/stop')
# Ends any escape, and sets every mode, whatever the core believes them to be
CLEAN = '\n\x1b[LI\x1b[Lc\x1b[Lb'


def noise(generator, size):
    """Random bytes, with more escapes and UTF-8 than chance would bring."""
    pieces = [b'\x1b[L', b'\x1b[LG', b'\x1b[Lx', b';', b'\n', b'\n', b'\r',
              *(letter.encode() for letter in 'é€ガ\u0301…😀')]
    data = bytearray(generator.randbytes(size))
    for _ in range(size // 12):
        piece = generator.choice(pieces)
        start = generator.randrange(size - 4)
        data[start:start + len(piece)] = piece
    return bytes(data)


class Chaos:
    """Jobs that run in processes of their own, each with its own seed."""

    def __init__(self, text, panel):
        self.text, self.panel = text, panel

    def write_lcd(self, generator):
        lcd_write(noise(generator, 60))

    def write_text(self, generator):
        self.text.set('text', noise(generator, 60))

    def change_attributes(self, generator):
        lcd, name, *values = generator.choice([
            (self.text, 'charset', 'a00', 'a02', 'raw'),
            (self.text, 'backlight', 0, 1), (self.text, 'contrast', 10, 90),
            (self.text, 'backlight_timeout_ms', 0, 20),
            (self.text, 'refresh_interval_ms', 0, 30),
            (self.panel, 'contrast', 10, 50), (self.panel, 'invert', 0, 1),
            (self.panel, 'dither', 'none', 'ordered'),
            (self.panel, 'indicator', 'off', 'on'),
            (self.panel, 'max_fps', 30, 1000),
            (self.panel, 'refresh_interval_ms', 0, 30)])
        lcd.set(name, generator.choice(values))

    def draw(self, generator):
        with self.panel.open() as fb:
            mapping = fb.map()
            for _ in range(4):
                mapping[generator.randrange(1300)] = generator.randrange(256)
                time.sleep(generator.random() * 0.05)
            os.write(fb.fd, generator.randbytes(40))

    def switch_modes(self, generator):
        with self.panel.open(generator.choice([1, 8, 16, 32])) as fb:
            fb.blank(generator.randrange(2))
            fb.change(yres_virtual=130)
            fb.pan(generator.randrange(66))

    def sleep(self, generator):
        time.sleep(generator.random() * 8)
        suspend()

    def start(self, job, seed):
        """Repeat a job until STOP exists. Its process fails if none worked."""
        process = os.fork()
        if process:
            return process
        generator, successes = random.Random(seed), 0
        try:
            while not STOP.exists():
                # A device that is unbound just now is simply not there.
                with contextlib.suppress(OSError, StopIteration):
                    job(generator)
                    successes += 1
                time.sleep(generator.random() * 0.2)
        except BaseException:
            traceback.print_exc()
            successes = 0
        os._exit(successes < 2)


class Stress(unittest.TestCase):
    def test_everything_at_once(self):
        with TEXT.running() as text, PANEL.running() as panel:
            chaos = Chaos(text, panel)
            jobs = [chaos.write_lcd, chaos.write_text, chaos.draw,
                    chaos.change_attributes, chaos.switch_modes, chaos.sleep]
            processes = [chaos.start(job, seed)
                         for seed, job in enumerate(jobs)]
            generator = random.Random(len(jobs))
            try:
                for count in range(REBINDS):
                    lcd = panel if count % 2 else text
                    lcd.unbind()
                    lcd.bind()
                    time.sleep(generator.random() * 0.1)
            finally:
                STOP.touch()
                statuses = [os.waitpid(process, 0)[1] for process in processes]
            self.assertEqual(statuses, [0] * len(jobs))

            for lcd in text, panel:
                lcd.set('refresh_interval_ms', 0)
            self.assertEqual(text.show(CLEAN + 'the end'),
                             ['the end', '', '', ''])
            panel.set('invert', 0)
            with panel.open(1) as fb:
                fb.blank(0)
                fb.pan(0)
                fb.draw({(0, 0), (131, 64)})
            self.assertEqual(panel.dots(), {(0, 0), (131, 64)})

    def test_a_megabyte_of_noise_through_each_interface(self):
        generator = random.Random(780)
        with PLAIN.running() as lcd, open(DEV_LCD, 'wb', 0) as device:
            pool = noise(generator, 2 ** 17)
            before = slab_bytes('kmalloc-')
            for _ in range(2 ** 20 // 2048):
                start = generator.randrange(len(pool) - 2048)
                device.write(pool[start:start + 2048])
                lcd.set('text', b' ' + pool[start:start + 2048])
                time.sleep(generator.random() * 0.002)
            lcd.settle()
            self.assertLess(slab_bytes('kmalloc-') - before, 64 * 1024)
            device.write(CLEAN.encode() + 'Grüße'.encode())
            self.assertEqual(lcd.rows(), ['Gr\xf5\xe2e', '', '', ''])

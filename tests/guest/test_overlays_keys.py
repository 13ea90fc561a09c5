# SPDX-License-Identifier: GPL-2.0
"""The keys of Adafruit's plate, through examples/menu.c."""

import subprocess
import time
import unittest

from support.guest import pi, recipes
from support.guest.system import wait_for

# The first has libgpiod 1 on a Debian 12 host, and the second libgpiod 2.
KERNELS = '6.12', 'newest'

SELECT, RIGHT, DOWN, UP, LEFT = (1 << port for port in range(5))
WITH_KEYS = pi.PiBoard('splc780d-mcp23017,keys')
WITHOUT = pi.PiBoard('splc780d-mcp23017')


def stage(machine):
    pi.stage(machine)
    recipes.compile_for_guest(machine, 'examples/menu.c', '-o',
                              machine.root / 'usr/bin/menu', '-lgpiod')


class Menu(unittest.TestCase):
    def start(self, display):
        display.set('text', ' ')
        menu = self.enterContext(subprocess.Popen(
            ['menu', 'Radio', 'News', 'Off'], stdout=subprocess.PIPE))
        self.addCleanup(menu.kill)
        wait_for(lambda: display.get('text') == '> Radio\n  News')
        time.sleep(0.5)
        return menu

    def press(self, display, key, seconds=0.2):
        display.control(f'keys {key:x}')
        time.sleep(seconds)
        display.control('keys 0')
        time.sleep(0.5)

    def check_end(self, menu, status, output):
        self.assertEqual((menu.wait(5), menu.stdout.read()), (status, output))

    def test_up_and_down_move_one_item_a_press_and_wrap_round(self):
        with WITH_KEYS.running() as display:
            menu = self.start(display)
            for key, rows in ((DOWN, ['> News', '  Off']),
                              (DOWN, ['> Off', '']),
                              (DOWN, ['> Radio', '  News']),
                              (UP, ['> Off', '']), (UP, ['> News', '  Off'])):
                self.press(display, key, seconds=1)
                # rows() would wait for a bus that the polling keeps busy.
                self.assertEqual([bytes(row).decode().rstrip()
                                  for row in display.state.glass], rows)
            self.press(display, SELECT)
            self.check_end(menu, 0, b'News\n')

    def test_right_chooses_and_left_gives_up(self):
        with WITH_KEYS.running() as display:
            for key, status, output in (RIGHT, 0, b'Radio\n'), (LEFT, 2, b''):
                menu = self.start(display)
                self.press(display, key)
                self.check_end(menu, status, output)

    def test_a_key_that_is_down_at_the_start_does_not_count(self):
        with WITH_KEYS.running() as display:
            display.control(f'keys {SELECT:x}')
            menu = self.start(display)
            self.press(display, LEFT)
            self.check_end(menu, 2, b'')

    def test_without_the_parameter_it_says_what_is_missing(self):
        with WITHOUT.running():
            done = subprocess.run(['menu', 'Radio'], capture_output=True)
        self.assertEqual(done.returncode, 1)
        self.assertIn(b'splc780d-mcp23017,keys', done.stderr)

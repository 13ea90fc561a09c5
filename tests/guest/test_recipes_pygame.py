# SPDX-License-Identifier: GPL-2.0
"""The pygame recipe of recipes.rst, with Debian's pygame."""

import math
import shutil
import subprocess
import unittest

from support.guest import recipes
from support.guest.graphic import GraphicBoard

KERNELS = '6.12',
PANEL = GraphicBoard()


def stage(machine):
    from support import clients
    from support.rig import rootfs

    recipes.stage(machine)
    clients.stage_pillow(machine)
    clients.stage_splc_lcd(machine)
    tree = rootfs.unpacked_packages(['python3-pygame'])
    pygame = machine.root / clients.PYTHON_PACKAGES / 'pygame'
    # It does without these modules, which need many more libraries.
    shutil.copytree(tree / clients.PYTHON_PACKAGES / 'pygame', pygame,
                    ignore=shutil.ignore_patterns(
                        '_sdl2', 'docs', 'examples', 'tests', '*.ttf',
                        '*font.*', '_freetype.*', 'imageext.*', 'mixer*',
                        'pypm.*'))
    rootfs.compile_python(pygame)
    rootfs.copy_libraries(list(pygame.glob('*.so')), tree, machine.root)


class Pygame(unittest.TestCase):
    def test_the_ball_ends_at_the_right_and_leaves_no_trail(self):
        program, = recipes.recipes()['A pygame surface']
        with PANEL.running() as display:
            done = subprocess.run(['python3', '-c', program], text=True,
                                  capture_output=True)
            self.assertEqual(done.returncode, 0, done.stderr)
            shown = display.dots(settle=False)

        def disc(radius):
            return {(x, y) for x in range(132) for y in range(65)
                    if math.dist((x + 0.5, y + 0.5), (98, 16)) <= radius}

        self.assertLessEqual(disc(9), shown)
        self.assertLessEqual(shown, disc(11))

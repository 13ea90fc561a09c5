# SPDX-License-Identifier: GPL-2.0
"""make demo, as the README gives it."""

import re
import unittest

from support.rig.system import ROOT, run


def demo(*variables, **options):
    return run('make', '-s', 'demo', *variables, cwd=ROOT, **options)


class Demo(unittest.TestCase):
    def test_two_chips_show_the_text_as_it_was_typed(self):
        rows = ['Pump 3 ok', '$(date) `id`', '', 'Grüße from the lower chip']
        output = demo('CHIPS=2', 'TEXT=' + '\r\n'.join(rows))
        framed = re.findall('^│(.*)│$', output, re.M)
        self.assertEqual(framed[:4], [row.ljust(40) for row in rows])
        # The frame that examples/draw.c draws, in braille of two dots a cell
        self.assertEqual(framed[4], '⡏' + '⠉' * 130 + '⢹')

    def test_three_chips_are_refused(self):
        self.assertIn('CHIPS is 3; it must be 1 or 2',
                      demo('CHIPS=3', check=False))

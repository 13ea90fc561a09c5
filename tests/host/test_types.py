# SPDX-License-Identifier: GPL-2.0
"""mypy, on the Python that users get."""

import unittest

from support.rig.system import BUILD, ROOT, need, run


class Types(unittest.TestCase):
    def test_the_package_and_the_examples(self):
        # Pillow carries its own types from version 10.3 on.
        need('mypy', 'python3-pil', 'python3-typeshed')
        self.assertRegex(
            run('mypy', '--strict', f'--cache-dir={BUILD / "mypy"}',
                ROOT / 'python/splc_lcd', *(ROOT / 'examples').glob('*.py'),
                check=False),
            r'\ASuccess: no issues found in [1-9]')

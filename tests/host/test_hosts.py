# SPDX-License-Identifier: GPL-2.0
"""On a host that the rig does not know, its commands stop and say why."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

from support.rig.system import ROOT


class OtherHosts(unittest.TestCase):
    def test_one_line_says_what_is_needed(self):
        for release in ('ID=ubuntu\nID_LIKE=debian\nVERSION_ID="24.04"\n',
                        'ID=debian\nVERSION_ID="11"\n', 'ID=debian\n',
                        'ID=fedora\nVERSION_ID=13\n', None):
            with tempfile.TemporaryDirectory() as folder:
                file = Path(folder, 'os-release')
                if release:
                    file.write_text(release)
                for command in 'demo', 'bench', '--help':
                    result = subprocess.run(
                        [ROOT / 'tests/run', command], text=True, timeout=60,
                        env={**os.environ, 'SPLC_OS_RELEASE': str(file)},
                        capture_output=True)
                    self.assertEqual((result.returncode, result.stdout),
                                     (1, ''))
                    self.assertRegex(result.stderr,
                                     r'\A.* needs Debian 12 or 13 .*\n\Z')

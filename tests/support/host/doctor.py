# SPDX-License-Identifier: GPL-2.0
"""What the suites that run lcdctl on a made-up Pi share."""

import re
import tempfile
from pathlib import Path

from support.guest import advice
from support.pi.made_up import MadeUpPi

from .lcdctl import HostCase


class PiCase(HostCase):
    def setUp(self):
        super().setUp()
        self.new_pi()

    def new_pi(self, text=None, **options):
        """With a text, it has booted with that as its config.txt."""
        self.pi = MadeUpPi(Path(tempfile.mkdtemp(dir=self.folder)).resolve(),
                           **options)
        if text is not None:
            self.pi.configure(text)
            self.pi.reboot()
        return self.pi

    def call(self, *words, **options):
        return super().call(*words, env=self.pi.environment(),
                            cwd=self.pi.path, timeout=60, **options)

    def findings(self, *words):
        """Return the doctor's report, having checked its exit status."""
        status, output, errors = self.call('doctor', *words)
        count = len(re.findall('(?m)^PROBLEM', output))
        self.assertRegex(errors, rf'\Alcdctl: found {count} problems?\n\Z'
                         if count else r'\A\Z', output)
        self.assertEqual(status, int(count > 0))
        return output.split('\n\n')[0] + '\n'

    def check_healthy(self):
        output = self.findings()
        self.assertRegex(output, '(?m)^ok .* as it is loaded')
        # What is left says nothing of config.txt.
        self.assertNotRegex(output, r'(?m)^PROBLEM|^note .*\.txt')
        return output

    def check_cure(self, finding, *lines):
        """The doctor finds something, and its advice leads to the lines."""
        output = self.findings()
        self.assertRegex(output, finding)
        self.assertTrue(advice.follow(output, self.pi.path), output)
        self.assertEqual(self.pi.lines(), list(lines), output)
        self.pi.reboot()
        self.check_healthy()
        return output

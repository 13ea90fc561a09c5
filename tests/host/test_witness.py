# SPDX-License-Identifier: GPL-2.0
"""A model that we did not write reads the same text from our waveforms."""

import json
import re
import tempfile
import unittest
from pathlib import Path

from support.guest.board import board_nodes
from support.rig.kernels import kernel
from support.rig.machine import Machine
from support.rig.system import ROOT, need, run
from support.witness.record import BOARDS, MARK, STAGES


def build_player(folder):
    need('gcc', 'libc6-dev', 'libelf-dev', 'libsimavr-dev', 'libsimavrparts1')
    player = Path(folder, 'play')
    run('gcc', '-Wall', '-Werror', '-isystem', '/usr/include/simavr',
        ROOT / 'tests/support/witness/play.c', '-o', player, '-lsimavrparts',
        '-lsimavr')
    return player


class Simavr(unittest.TestCase):
    def record(self):
        with Machine(kernel('6.12')) as machine:
            machine.add_python('support/witness')
            console = machine.boot('python3 -m support.witness.record',
                                   board_nodes())
        found = {name: waveforms for name, *waveforms in
                 map(json.loads, re.findall(MARK + '(.*)', console))}
        self.assertEqual(list(found), list(BOARDS), console[-3000:])
        return found

    def check(self, output, rows):
        self.assertEqual([bytes.fromhex(row).decode('latin-1') for row in
                          re.findall('^row: (.*)', output, re.M)], rows)
        self.assertIn('\ndisplay: on\n', output)
        self.assertEqual(re.findall('.*still BUSY', output), [])

    def test_it_reads_our_text_before_and_after_a_refresh(self):
        with tempfile.TemporaryDirectory() as folder:
            player = build_player(folder)
            for name, waveforms in self.record().items():
                for stage, waveform in zip(STAGES, waveforms, strict=True):
                    with self.subTest(f'{name}, {stage}'):
                        self.check(run(player, input=waveform), STAGES[stage])

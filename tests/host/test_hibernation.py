# SPDX-License-Identifier: GPL-2.0
"""Hibernation, after which the processor's counter starts from 0 again."""

import json
import re
import unittest

from support.guest.board import board_nodes
from support.guest.character import CharacterBoard, as_text
from support.guest.graphic import GraphicBoard
from support.rig.kernels import kernel
from support.rig.machine import NO_CONSOLE, Machine

TEXT = CharacterBoard(supply=True)
PANEL = GraphicBoard('8080', {'sunplus,bits-per-pixel': 1}, supply=True)
# Its lines last change at the start, long before its last transfer.
IDLE_PANEL = GraphicBoard('spi', {'sunplus,bits-per-pixel': 1})
BOARDS = TEXT, PANEL, IDLE_PANEL

DISK_BYTES = 512 << 20
ATTACH_DISK = 'modprobe -a virtio_mmio virtio_blk'
# A driver that spins ends the guest, rather than hanging the test.
ARGUMENTS = (f'{NO_CONSOLE} softlockup_panic=1 watchdog_thresh=1 '
             'no_console_suspend')

HIBERNATE = rf"""
{ATTACH_DISK}
{TEXT.plug_script()}
{PANEL.plug_script()}
{IDLE_PANEL.plug_script()}
for interval in /sys/bus/*/drivers/splc*/*/refresh_interval_ms; do
    echo 0 > $interval
done
sleep 600
echo before > /dev/lcd
printf '\001' > /dev/fb0
sleep 1
mkswap /dev/vda && swapon /dev/vda
echo shutdown > /sys/power/disk
dmesg -n 7
echo disk > /sys/power/state
printf after > /dev/lcd
printf '\002' | dd of=/dev/fb0 bs=1 seek=1 conv=notrunc
printf '\004' > /dev/fb1
sleep 1
dmesg -n 1
for board in {' '.join(board.name for board in BOARDS)}; do
    echo "$board: $(tr -d '\n' < /sys/kernel/debug/splc-sim/$board/state)"
done
"""
RESUME = f"""
{ATTACH_DISK}
sleep 20
dmesg -n 7
cat /sys/block/vda/dev > /sys/power/resume
"""


class Hibernation(unittest.TestCase):
    def test_both_drivers_resume_after_ten_minutes_of_uptime(self):
        with Machine(kernel('6.12')) as machine:
            machine.add_kernel_modules('virtio_mmio', 'virtio_blk')
            disk = machine.scratch / 'swap'
            with open(disk, 'wb') as file:
                file.truncate(DISK_BYTES)
            first, second = (
                machine.boot(script, board_nodes(), arguments=ARGUMENTS,
                             options=['-drive', f'file={disk},format=raw,'
                                      'if=none,id=swap,cache=unsafe',
                                      '-device',
                                      'virtio-blk-device,drive=swap'])
                for script in (HIBERNATE, RESUME))

        self.assertIn('Image saving done', first)
        self.assertNotRegex(first + second, 'soft lockup|Call trace')
        states = {name: json.loads(state) for name, state
                  in re.findall(r'^(\w+): ({.*})', second, re.M)}
        self.assertEqual(len(states), len(BOARDS), second)
        text, *panels = (states[board.name] for board in BOARDS)
        self.assertEqual([row.rstrip() for row in as_text(text['glass'])],
                         ['before', 'after'])
        self.assertEqual([[x for x, pixel in enumerate(panel['glass'][0])
                           if pixel == '#'] for panel in panels],
                         [[0, 9], [2]])
        for state in states.values():
            self.assertTrue(state['display'])
            self.assertEqual(state['violation_log'], [])

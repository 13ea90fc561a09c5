# SPDX-License-Identifier: GPL-2.0
"""QEMU's Pi 3 boots with the splc780d overlay; its GPIO block is read.

No simulated panel takes part: the kernel's BCM2835 driver moves the lines,
and QEMU's trace of the register writes is decoded here.
"""

import re
import unittest

from support.pi import manual
from support.pi.firmware import merge
from support.pi.models import pi3
from support.rig.kernels import kernel
from support.rig.machine import REPEATABLE, Machine

GPIO_WRITE = re.compile(r"addr 0x\w*(\w\w) value 0x(\w+) .*'bcm2835_gpio'")
GPFSEL_END, GPSET0, GPCLR0 = 0x18, 0x1c, 0x28
OUTPUT = 1

FIRST = manual.lines('splc780d')
SECOND = {'rs': 23, 'e': 16, 'd4': 17, 'd5': 27, 'd6': 22, 'd7': 5}
CONFIG = ('splc780d', 'splc780d,node_name=splc780d-door,pin_rs=23,pin_en=16,'
          'pin_d4=17,pin_d5=27,pin_d6=22,pin_d7=5')

# A shutdown would change the screens, so the last line resets the machine
# through the watchdog's register, which ends QEMU.
SCRIPT = r'''
modprobe splc780d
cd /sys/bus/platform/devices
printf '\fHello from\na Raspberry Pi 3' >/dev/lcd
printf 'Second\ndisplay' >splc780d-door/text
sleep 1
echo "/dev/lcd: $(cat splc780d/charlcd) $(cat splc780d-door/charlcd)"
sleep 1
devmem 0x3f10001c 32 0x5a000020
'''


def pin_levels(trace):
    """Yield what GPIO 0 to 31 drive after each write; an input is low."""
    latches = outputs = 0
    for offset, value in GPIO_WRITE.findall(trace):
        offset, value = int(offset, 16), int(value, 16)
        if offset == GPSET0:
            latches |= value
        elif offset == GPCLR0:
            latches &= ~value
        elif offset < GPFSEL_END:
            for field in range(10):
                bit = 1 << offset // 4 * 10 + field
                outputs &= ~bit
                if value >> 3 * field & 7 == OUTPUT:
                    outputs |= bit
        yield latches & outputs


def nibbles(trace, pins):
    """Yield (RS, D7 to D4) at each falling edge of E."""
    before = 0
    for levels in pin_levels(trace):
        if (before & ~levels) >> pins['e'] & 1:
            yield (levels >> pins['rs'] & 1,
                   sum((levels >> pins[f'd{4 + bit}'] & 1) << bit
                       for bit in range(4)))
        before = levels


def instructions(strobes):
    """Yield (RS, byte), for a controller that starts in 8-bit mode."""
    eight_bit = True
    for rs, high in strobes:
        byte = high << 4 | (0 if eight_bit else next(strobes)[1])
        if not rs and byte >> 5 == 1:
            eight_bit = byte & 0x10
        yield rs, byte


def screen(trace, pins):
    """Return the rows of a 16x2, or None if the display is off."""
    ram, address, on = {}, 0, False
    for rs, byte in instructions(nibbles(trace, pins)):
        if rs:
            ram[address] = chr(byte)
            address += 1
        elif byte & 0x80:
            address = byte & 0x7f
        elif byte & 0x40:
            address = 0x100 + byte      # CGRAM, which no row shows
        elif byte >> 3 == 1:
            on = byte & 4
        elif byte < 4:
            ram, address = {} if byte == 1 else ram, 0
    rows = [''.join(ram.get(start + x, ' ') for x in range(16)).rstrip()
            for start in (0x00, 0x40)]
    return rows if on else None


class Pi3(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        with Machine(kernel('6.12')) as machine:
            tree = merge(pi3(), *CONFIG).save(machine.scratch / 'pi3.dtb')
            trace = machine.scratch / 'trace'
            cls.console = machine.boot(SCRIPT, hardware=[
                '-M', 'raspi3b', *REPEATABLE, '-dtb', tree,
                '-trace', 'memory_region_ops_write', '-D', trace],
                arguments='iomem=relaxed')
            with open(trace) as lines:
                cls.trace = ''.join(line for line in lines
                                    if 'bcm2835_gpio' in line)

    def test_dev_lcd_reaches_the_default_pins(self):
        self.assertEqual(screen(self.trace, FIRST),
                         ['Hello from', 'a Raspberry Pi 3'], self.console)

    def test_a_second_copy_of_the_overlay_drives_a_second_display(self):
        self.assertEqual(screen(self.trace, SECOND), ['Second', 'display'],
                         self.console)
        self.assertIn('/dev/lcd: 1 0', self.console)

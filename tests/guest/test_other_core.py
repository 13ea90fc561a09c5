# SPDX-License-Identifier: GPL-2.0
"""A charlcd core that lacks one of the file operations that we wrap."""

import unittest

from support.guest.character import DEV_LCD, CharacterBoard
from support.guest.system import KernelLog, rmmod, shell

KERNELS = '6.12',

BOARD = CharacterBoard(lcd={'sunplus,greeting': 'hello'})

# The kernel's own source, with an operation taken out when it registers
SOURCE = """
#include <linux/fs.h>
#include <linux/miscdevice.h>
#include <linux/module.h>

static char *without = "";
module_param(without, charp, 0);

static int register_without(struct miscdevice *misc)
{
    static struct file_operations fops;

    fops = *misc->fops;
    if (!strcmp(without, "open"))
        fops.open = NULL;
    if (!strcmp(without, "write"))
        fops.write = NULL;
    if (!strcmp(without, "release"))
        fops.release = NULL;
    misc->fops = &fops;
    return misc_register(misc);
}

#define misc_register register_without
#include "%s/drivers/auxdisplay/charlcd.c"
"""


def stage(machine):
    folder = machine.scratch / 'core'
    folder.mkdir()
    (folder / 'charlcd.c').write_text(SOURCE % machine.kernel.source)
    (folder / 'Kbuild').write_text('obj-m := charlcd.o\n')
    machine.kernel.make(f'M={folder}', 'modules')
    (folder / 'charlcd.ko').rename(machine.root / 'other-charlcd.ko')


def unload():
    rmmod('splc780d', 'hd44780', 'hd44780_common', 'charlcd')


class OtherCore(unittest.TestCase):
    def load(self, without):
        unload()
        self.addCleanup(unload)
        shell(f'insmod /other-charlcd.ko without={without}')

    def test_it_is_refused_and_the_attributes_work(self):
        for operation in 'open', 'write', 'release':
            self.load(operation)
            log = KernelLog()
            with self.subTest(operation), BOARD.running() as lcd:
                self.assertEqual(len(log.matching('charlcd core lacks')), 1)
                self.assertFalse(DEV_LCD.exists())
                self.assertEqual((lcd.get('charlcd'), lcd.rows()),
                                 ('0', ['hello', '']))
                lcd.set('text', 'works')
                self.assertEqual(lcd.rows(), ['works', ''])

    def test_with_all_three_it_is_accepted(self):
        self.load('nothing')
        with BOARD.running() as lcd:
            self.assertEqual(lcd.show('works'), ['works', ''])

# SPDX-License-Identifier: GPL-2.0
"""Each cause of a blank display, made to happen, and what doctor says."""

import fcntl
import os
import re
import shutil
import struct
import subprocess
from pathlib import Path

from support.guest import advice, lcdctl, pi
from support.guest.board import Board, Raw, node
from support.guest.character import CharacterBoard, CharacterDisplay
from support.guest.graphic import GraphicBoard
from support.guest.lcdctl import USER, LcdctlCase, read_until
from support.guest.pi import PiBoard
from support.guest.system import rmmod, shell, wait_for

KERNELS = '6.12', 'newest'
ALONE = True

# Lines 0-3 are the data, 4 is RS and 6 is E.
WORKING = CharacterBoard(chip={'sim,label': 'working'})
SECOND = CharacterBoard(20, 4, pwm=True)
TOO_WIDE = CharacterBoard(lcd={'display-width-chars': 41})
TWICE = CharacterBoard(lcd={'enable-gpios': Raw('<&BOARD_gpio 4 0>')})
NO_SUCH_PIN = CharacterBoard(lcd={'enable-gpios': Raw('<&BOARD_gpio 50 0>')})
BACKPACK = CharacterBoard(i2c=True)
NO_BACKPACK = Board(BACKPACK.source.replace(BACKPACK.name, 'BOARD').replace(
    'i2c {', 'i2c { sim,address = <0x3f>;'), BACKPACK.modules)
PLAIN = PiBoard('splc780d')
WIDE = PiBoard('splc780d,display_width=20', sim={'sim,columns': 20})
# Other boards than the overlay expects, at its address; and with their lines
MJKDZ = dict(d4=0, d5=1, d6=2, d7=3, e=4, rw=5, rs=6, backlight=7)
ADAFRUIT = dict(rs=1, e=2, d4=3, d5=4, d6=5, d7=6, backlight=7, rw=None)
MISTAKEN = [
    [PiBoard(overlay, wiring, front={'sim,address': 0x27, **front})
     for overlay in ('splc780d-i2c', line)] for line, wiring, front in (
        ('splc780d-i2c,mjkdz,addr=0x27', MJKDZ, {}),
        ('splc780d-mcp23008,addr=0x27', ADAFRUIT,
         {'sim,expander': 'mcp23008'}))]
ONE_E = CharacterBoard(lcd={'display-width-chars': 40,
                            'display-height-chars': 4})
SAME_E = CharacterBoard(40, 4, lcd={
    'enable-gpios': Raw('<&BOARD_gpio 6 0>, <&BOARD_gpio 6 0>')})
ONE_SELECT = GraphicBoard(lcd={'sunplus,width': 264})
SPI = GraphicBoard()
TOO_DARK = GraphicBoard(lcd={'sunplus,contrast': 64})
RELATIVE = GraphicBoard(variant='uc1701x')
NO_BLINK = GraphicBoard(variant='st7565r', lcd={'sunplus,blink-pages': 1})
NO_CHIP_SELECT = GraphicBoard('spi-gpio', lcd={'reg': 1})
CONTESTED = CharacterBoard(chip={'sim,label': 'contested'})
RIVAL = Board(node('rival', {
    'compatible': 'regulator-fixed', 'regulator-name': 'fan',
    'gpio': Raw(f'<&{CONTESTED.name}_gpio 6 0>')}), ['fixed'])

FBIOPUT_CON2FBMAP = 0x4610
MODULES = Path('/lib/modules', os.uname().release)
# Then neither node gets a line that two name, without a further driver.
KERNEL_SHARES_LINES = int(os.uname().release.split('.')[0]) >= 7
FIRMWARE = Path('/boot/firmware')


def stage(machine):
    from support.pi.firmware import built_overlays
    lcdctl.stage(machine)
    pi.stage(machine)
    shutil.copytree(built_overlays(), machine.root / 'overlays')


class DoctorCase(LcdctlCase):
    def problems(self, count=1, *words, **options):
        return self.fails(f'found {count} problem', 'doctor', *words,
                          **options)

    def write(self, path, text=''):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        self.addCleanup(shutil.rmtree, path.parent, ignore_errors=True)


class Healthy(DoctorCase):
    def test_it_passes_and_ends_with_the_hardware(self):
        with WORKING.running() as text, SPI.running() as graphic:
            text.set('text', 'hello')
            text.set('backlight', 'on')
            sent = text.settle().transfers, graphic.settle().transfers
            findings, ending = self.succeeds('doctor').split('\n\n')
            self.assertEqual(findings.splitlines(), [
                'ok       module splc780d is loaded',
                f'ok       {text.device.name} is running: 16x2, /dev/lcd',
                'ok       module splc501c is loaded',
                f'ok       {graphic.device.name} is set up for the chip '
                'splc501c',
                f'ok       {graphic.device.name} is running: 132x65, '
                f'{graphic.node}'])
            self.assertRegex(ending, '(?s)cannot see.*contrast knob.*R/W must '
                                     'go to ground.*3.3 V against 5 V')
            self.assertEqual(
                (text.settle().transfers, graphic.settle().transfers), sent)
            self.assertNotIn('splc780d',
                             self.succeeds('doctor', '-d', 'splc501c'))

    def test_the_chip_is_the_one_that_the_driver_runs(self):
        with RELATIVE.running() as display:
            chip = (display.device / 'chip').read_text()
            self.assertIn(f'is set up for the chip {chip}',
                          self.succeeds('doctor'))

    def test_settings_that_hide_the_text_are_noted(self):
        with WORKING.running(), SECOND.running() as display:
            for attribute in 'backlight', 'contrast', 'display':
                display.set(attribute, 0)
            output = self.succeeds('doctor', '-d', display.device.name)
            for note in ('backlight is off', 'contrast is 0', 'no text',
                         'switched off', 'another display has /dev/lcd'):
                self.assertIn(note, output)


class Module(DoctorCase):
    def setUp(self):
        self.enterContext(WORKING.plugged())
        WORKING.display().unbind()
        rmmod('splc780d')

    def test_not_loaded(self):
        self.assertRegex(self.problems(), 'splc780d is built but not loaded\n'
                                          '.*sudo modprobe splc780d')

    def test_built_for_another_kernel(self):
        self.write(Path('/var/lib/dkms/splc-lcd/source'))
        self.addCleanup(MODULES.rename(MODULES.with_name('6.0-old')).rename,
                        MODULES)
        self.assertRegex(self.problems(),
                         'splc780d is not built for this kernel, '
                         f'{re.escape(MODULES.name)}\n.*built for 6.0-old.\n'
                         '.*headers are missing.*\n.*sudo dkms autoinstall')


class Config(DoctorCase):
    """The suite lcdctl_config has the rest, without a kernel."""

    def configure(self, text):
        self.write(FIRMWARE / 'config.txt', text)
        shutil.copytree('/overlays', FIRMWARE / 'overlays')

    def test_from_no_line_to_a_running_display(self):
        self.configure('#dtoverlay=splc780d\n[none]\n')
        self.assertEqual(advice.follow(self.problems(), Path('/')), 1)
        self.assertRegex(self.problems(), 'which is not loaded\n +Reboot')
        with PLAIN.running():
            self.assertIn('as it is loaded', self.succeeds('doctor'))

    def test_from_a_mistake_to_the_right_size(self):
        self.configure('dtoverlay=splc780d,width=20\n')
        with PLAIN.running():
            output = self.problems()
            self.assertIn('did you mean display_width?', output)
            advice.follow(output, Path('/'))
            self.assertIn('display_width: 20 is asked for, and 16 is loaded',
                          self.problems())
        with WIDE.running():
            self.assertRegex(self.succeeds('doctor'),
                             '(?s)running: 20x2.*as it is loaded')


class Backpack(DoctorCase):
    def test_at_another_address(self):
        with NO_BACKPACK.plugged():
            self.assertRegex(
                self.problems(2), r'(?s)is waiting for.*gpio@27, is not '
                r'working.*i2cdetect -y \d.*dtoverlay=splc780d-i2c,addr=0x3f')

    def test_one_of_the_lines_to_try_shows_text(self):
        for wrong, right in MISTAKEN:
            # running() would fail on the panel's violations.
            with wrong.plugged():
                device = wrong.device('splc780d-i2c')
                wait_for((device / 'text').exists, step=0.1)
                display = CharacterDisplay(wrong.name, device)
                display.set('text', 'hello')
                self.assertNotIn('hello', display.rows())
                self.assertIn(f'dtoverlay={right.line}\n',
                              advice.lines_to_try(self.succeeds('doctor')))
                display.unbind()
                display.control('forgive')
            with right.running() as display:
                display.set('text', 'hello')
                self.assertEqual(display.rows(), ['hello', ''])


class Probe(DoctorCase):
    def test_a_bad_property(self):
        with TOO_WIDE.plugged():
            self.assertRegex(
                self.problems(), f'splc780d refused {TOO_WIDE.name}:lcd: '
                'error -(EINVAL|22): display-width-chars must be 1 to 40')
            self.assertIn("The reason is in the kernel's log: sudo lcdctl",
                          self.problems(**USER))

    def test_a_bad_property_on_spi(self):
        with TOO_DARK.plugged():
            self.assertRegex(self.problems(), r'splc501c refused spi\d.*'
                                              'sunplus,contrast must be 0 to')

    def test_a_property_that_the_chip_lacks(self):
        with NO_BLINK.plugged():
            self.assertRegex(self.problems(), 'for the chip st7565r\nPROBLEM '
                             '.*blink-pages is not supported by the st7565r')

    def test_unbound_by_hand(self):
        with SECOND.running() as display:
            self.fails('refuses', 'set', 'contrast', 101)
            display.unbind()
            self.assertIn(f'echo {display.device.name} | sudo tee /sys/bus/'
                          'platform/drivers/splc780d/bind', self.problems())

    def test_a_chip_select_that_is_not_there(self):
        with NO_CHIP_SELECT.plugged():
            self.assertIn('its SPI bus has no such device', self.problems())

    def test_two_chips_and_a_line_for_one(self):
        for board, parameter in (ONE_E, 'pin_en2'), (ONE_SELECT, 'cs2'):
            with board.plugged():
                self.assertRegex(self.problems(),
                                 f'refused.*\n.*two chips.* as {parameter}')


class Pins(DoctorCase):
    def rebind(self, display):
        with self.assertRaises(OSError):
            display.bind()

    def test_named_by_another_device(self):
        if KERNEL_SHARES_LINES:
            self.check_shared()
        else:
            self.check_held()

    def check_shared(self):
        with CONTESTED.plugged(), RIVAL.plugged():
            self.assertIn('GPIO 6 (enable-gpios) is also given to '
                          f'{RIVAL.name}:rival\n', self.problems(2))

    def check_held(self):
        with CONTESTED.running() as display:
            display.unbind()
            with RIVAL.plugged():
                # Regulators are probed in the background.
                wait_for((RIVAL.device('rival') / 'regulator').exists)
                self.rebind(display)
                self.assertRegex(
                    self.problems(2),
                    'error -(EBUSY|16): cannot get enable-gpios\n'
                    r'PROBLEM  GPIO 6 \(enable-gpios\) is held by .*\n +The '
                    f'driver reg-fixed-voltage uses it for {RIVAL.name}:rival')

    def test_held_by_a_program(self):
        with WORKING.running() as display:
            display.unbind()
            holder = self.start('wiring', '-g', 'working', '--drive', 'a0',
                                'splc501c-spi', 'pin_a0=2', 'pin_reset=4')
            read_until(holder, 'is high')
            self.rebind(display)
            output = self.problems(3)
            holder.communicate()
            display.control('forgive')
            self.assertIn("GPIO 2 (data-gpios) is held by 'lcdctl'", output)
            self.assertIn("GPIO 4 (rs-gpios) is held by 'lcdctl'", output)

    def test_given_twice(self):
        with TWICE.plugged():
            self.assertIn('GPIO 4 is given twice, in enable-gpios and '
                          'rs-gpios', self.problems(2))
        with SAME_E.plugged():
            self.assertIn('GPIO 6 is given twice in enable-gpios',
                          self.problems(2))

    def test_beyond_the_chip(self):
        with NO_SUCH_PIN.plugged():
            self.assertIn('has no GPIO 50 (enable-gpios)', self.problems(2))


class Running(DoctorCase):
    def holder(self, path):
        """Return a process that holds a file until its input ends."""
        with open(path, 'wb') as file:
            return subprocess.Popen('cat', stdin=subprocess.PIPE, stdout=file)

    def test_dev_lcd_is_held(self):
        with WORKING.running(), self.holder('/dev/lcd') as holder:
            self.assertIn(f'/dev/lcd is held by process {holder.pid} (cat)',
                          self.problems())

    def test_dev_lcd_outlives_its_display(self):
        with WORKING.running() as display:
            self.assertNotIn('rmmod', self.succeeds('doctor'))
            display.unbind()
            self.assertIn("rmmod splc780d' before you load hd44780",
                          self.problems())

    def test_dev_lcd_is_a_plain_file(self):
        rmmod('splc780d')
        Path('/dev/lcd').write_text('too early')
        self.addCleanup(Path('/dev/lcd').unlink, missing_ok=True)
        self.addCleanup(rmmod, 'splc780d')
        with WORKING.running() as display:
            self.assertNotIn('lost', display.show('\flost'))
            output = self.problems()
            self.assertIn('/dev/lcd is a plain file', output)
            # This guest has no udev.
            for command in re.findall('sudo ((?:rm|mknod) .*)', output):
                shell(command)
            self.assertEqual(display.show('\ffound'), ['found', ''])
            self.succeeds('doctor')

    def test_a_shared_framebuffer_is_only_noted(self):
        with SPI.running() as display, self.holder(display.node) as holder:
            self.assertIn(f'note     {display.node} is held by process '
                          f'{holder.pid} (cat)', self.succeeds('doctor'))

    def test_permission(self):
        self.write(Path('/etc/group'), 'video:x:44:\n')
        member = {**USER, 'extra_groups': [44]}

        def grant(path):
            os.chown(path, 0, 44)
            os.chmod(path, 0o664)

        with WORKING.running() as display:
            self.addCleanup(os.chown, '/dev/lcd', 0, 0)
            self.assertRegex(self.problems(**member),
                             'no permission to write to /dev/lcd\n.*udev')
            grant('/dev/lcd')
            self.assertIn('sudo adduser $USER video', self.problems(**USER))
            self.assertRegex(self.problems(**member),
                             'no permission to write to .*/text\n.*udev')
            grant(display.device / 'text')
            self.assertIn('only with sudo', self.succeeds('doctor', **member))

    def test_failed_transfers(self):
        with SPI.running() as display:
            display.control('fail 1')
            display.set('contrast', 9)
            display.settle(0.5)
            self.assertIn('failed or read back wrong: 1', self.problems())

    def test_the_console_on_the_panel(self):
        with SPI.running() as display, display.open() as framebuffer:
            mapping = struct.pack('2I', 1, int(display.node.name[2:]))
            fcntl.ioctl(framebuffer.fd, FBIOPUT_CON2FBMAP, mapping)
            Path('/sys/class/vtconsole/vtcon1/bind').write_text('1')
            self.assertIn(f'the console is on {display.node}',
                          self.succeeds('doctor'))
            self.fails('the console also draws', 'image', '-', status=0,
                       input=b'P1 1 1 1')

# SPDX-License-Identifier: GPL-2.0
"""What 1.0.0 and 1.1.0 offer keeps working with today's modules.

The expectations are written out here, and board() has 1.0.0's own overlays,
from tests/support/released. Classes whose names end in 1_1 hold what 1.1.0
added. A failure means that the product has to change, not this file.
"""

import os
import socket
import stat
import time
import unittest
from pathlib import Path

from support.guest import lcdctl, pi
from support.guest.board import Board, Raw, node
from support.guest.character import CharacterBoard
from support.guest.graphic import GraphicBoard
from support.guest.panel import gpio_chip
from support.guest.system import shell, wait_for

KERNELS = '6.12',

HIGH = {'d4': 6, 'd5': 13, 'd6': 19, 'd7': 26}
DATA = {'d0': 17, 'd1': 27, 'd2': 22, 'd3': 5, **HIGH}
PINS = {
    'splc780d': {**HIGH, 'rs': 20, 'e': 21},
    'splc780d-8bit': {**DATA, 'rs': 20, 'e': 21},
    'splc780d-i2c': {'rs': 0, 'rw': 1, 'e': 2, 'backlight': 3,
                     'd4': 4, 'd5': 5, 'd6': 6, 'd7': 7},
    'splc501c-spi': {'a0': 24, 'reset': 25},
    'splc501c-8080': {**DATA, 'a0': 24, 'reset': 25, 'cs': 23, 'wr': 21},
    'splc501c-6800': {**DATA, 'a0': 24, 'reset': 25, 'cs': 23, 'e': 21},
}


def stage(machine):
    pi.stage(machine)
    lcdctl.stage(machine)


def board(line, pins=None, **options):
    return pi.PiBoard(line, PINS[line.split(',')[0]] | (pins or {}),
                      released=True, **options)


PLAIN = {overlay: board(overlay) for overlay in PINS}
TEXT, DOTS = PLAIN['splc780d'], PLAIN['splc501c-spi']
DIMMED = board('splc780d,backlight_pwm=0,contrast_pwm=1', modules=['pwm_bl'])

# The properties that no parameter sets
SUPPLIED = {'supply': True, 'lcd': {'vdd-supply': Raw('<&BOARD_vdd>')}}
POSTED = {'chip': {'sim,posted-writes': True},
          'lcd': {'sunplus,posted-writes': True}}


class Defaults(unittest.TestCase):
    def test_character_displays(self):
        for name in 'splc780d', 'splc780d-8bit', 'splc780d-i2c':
            with self.subTest(name), PLAIN[name].running() as display:
                self.assertEqual(display.show('\fHello\n0123456789ABCDEF'),
                                 ['Hello', '0123456789ABCDEF'])
                self.assertEqual(display.device, Path(
                    '/sys/bus/platform/drivers/splc780d',
                    f'{PLAIN[name].name}:{name}').resolve())

    def test_graphic_displays(self):
        corners = {(0, 0), (1, 0), (131, 0), (0, 64), (131, 64)}
        for name in 'splc501c-spi', 'splc501c-8080', 'splc501c-6800':
            with self.subTest(name), PLAIN[name].running() as display, \
                    display.open() as framebuffer:
                self.assertEqual(framebuffer.variable.bits_per_pixel, 1)
                framebuffer.draw(corners)
                self.assertEqual(display.dots(), corners)
                state = display.state
                self.assertEqual(
                    (state.volume, state.ratio, state.bias,
                     state.power_control, state.driving_mode),
                    (28, 4, 9, 7, -1))


class CharacterProperties(unittest.TestCase):
    SIZES = [
        (board('splc780d,display_width=20,display_height=4',
               sim={'sim,columns': 20, 'sim,rows': 4}), 20, 4),
        (board('splc780d,display_height=4', sim={'sim,rows': 4}), 16, 4),
        (board('splc780d,display_height=4,buffer_width=20',
               sim={'sim,columns': 20, 'sim,rows': 4}), 16, 4),
        (board('splc780d,display_width=40', sim={'sim,columns': 40}), 40, 2),
        (board('splc780d,display_height=1', sim={'sim,rows': 1}), 16, 1),
        (board('splc780d,display_height=1,single_line',
               sim={'sim,rows': 1, 'sim,single-line': True}), 16, 1)]
    CHARSETS = [(TEXT, '\xe1'), (board('splc780d,charset=a00'), '\xe1'),
                (board('splc780d,charset=a02'), '\xe4'),
                (board('splc780d,charset=raw'), '\xc3\xa4')]
    SLOW = board('splc780d,exec_time_us=900,clear_time_us=30000',
                 sim={'sim,exec-time-ns': 900000,
                      'sim,clear-time-ns': 30000000})
    WIRED = board('splc780d,pin_rw=4,busy_flag,pin_bl=18,bl_active_low',
                  {'rw': 4, 'backlight': 18})
    OTHERS = CharacterBoard(**SUPPLIED), CharacterBoard(**POSTED)

    def test_sizes(self):
        for sized, width, height in self.SIZES:
            rows = [letter.ljust(width - 1, '.') + letter
                    for letter in 'abcd'[:height]]
            with self.subTest(sized.line), sized.running() as display:
                display.set('text', '\n'.join(rows))
                self.assertEqual(display.rows(), rows)
                self.assertEqual(display.get('size'), f'{width}x{height}')

    def test_charsets(self):
        for chosen, codes in self.CHARSETS:
            with self.subTest(chosen.line), chosen.running() as display:
                display.set('text', 'ä')
                self.assertEqual(display.rows()[0], codes)

    def test_execution_times(self):
        with self.SLOW.running() as display:
            self.assertEqual(display.show('\fslow'), ['slow', ''])

    def test_busy_flag_and_backlight_line(self):
        with self.WIRED.running() as display:
            self.assertEqual(display.show('\fasked'), ['asked', ''])
            self.assertGreater(display.state.reads, 0)
            for setting in 0, 1:
                display.set('backlight', setting)
                self.assertEqual(display.settle().backlight, not setting)

    def test_backlight_device_and_contrast_pwm(self):
        with DIMMED.running() as display:
            display.set('backlight', 1)
            display.set('contrast', 25)
            self.assertEqual([pwm['duty'] for pwm in display.settle().pwm],
                             [5000000, 10000])

    def test_supply_and_posted_writes(self):
        for other in self.OTHERS:
            with other.running() as display:
                self.assertEqual(display.show('\fshown'), ['shown', ''])


class GraphicProperties(unittest.TestCase):
    # Where the pixel (1, 2) lands
    PLACES = [(board(f'splc501c-spi,{settings}'), dot) for settings, dot in (
        ('width=128,height=64,column_offset=4', (5, 2)),
        ('width=128,height=32,mirror_x,mirror_y', (126, 29)),
        ('start_line=32', (1, 34)), ('rotation=90', (129, 1)),
        ('rotation=180', (130, 62)), ('rotation=270', (2, 63)))]
    TUNED = board('splc501c-spi,cs=1,speed=1000000,depth=16,contrast=40,'
                  'ratio=5,bias=7,power_control=3,driving_mode=0xc0,'
                  'backlight_pwm=0',
                  front={'sim,chip-select': 1}, modules=['pwm_bl'])
    READING = (board('splc501c-8080,pin_rd=20', {'rd': 20}),
               board('splc501c-6800,pin_rw=20', {'rw': 20}))
    OTHERS = (GraphicBoard(lcd={'spi-cpol': True, 'spi-cpha': True}),
              GraphicBoard(**SUPPLIED), GraphicBoard('8080', **POSTED))

    def test_bonding_and_rotation(self):
        for placed, dot in self.PLACES:
            with self.subTest(placed.line), placed.running() as display, \
                    display.open() as framebuffer:
                framebuffer.draw({(1, 2)})
                self.assertEqual(display.dots(), {dot})

    def test_drive_depth_clock_and_backlight(self):
        with self.TUNED.running() as display, display.open() as framebuffer:
            self.assertEqual(framebuffer.variable.bits_per_pixel, 16)
            state = display.state
            self.assertEqual(
                (state.max_speed_hz, state.volume, state.ratio, state.bias,
                 state.power_control, state.driving_mode,
                 state.pwm[0]['duty']), (1000000, 40, 5, 7, 3, 0xc0, 5000000))

    def test_read_lines(self):
        for reading in self.READING:
            with self.subTest(reading.line), reading.running() as display:
                display.set('refresh_interval_ms', 200)
                time.sleep(0.3)
                self.assertGreater(display.state.reads, 0)

    def test_spi_mode_3_supply_and_posted_writes(self):
        for other in self.OTHERS:
            with other.running() as display, display.open() as framebuffer:
                framebuffer.draw({(1, 2)})
                self.assertEqual(display.dots(), {(1, 2)})


class AttributeCase(unittest.TestCase):
    def check(self, display, attributes):
        """attributes maps names to (default, {written: then read})."""
        for name, (default, values) in attributes.items():
            with self.subTest(name):
                self.assertEqual(
                    stat.S_IMODE((display.device / name).stat().st_mode),
                    0o644 if values else 0o444)
                if default is not None:
                    self.assertEqual(display.get(name), default)
                for written, read in values.items():
                    display.set(name, f'{written}\n')
                    self.assertEqual(display.get(name), read)

    @staticmethod
    def same(*values):
        return {value: str(value) for value in values}


class Attributes(AttributeCase):
    def test_character_display(self):
        interval = {**self.same(86400000, 0), '0x10': '16'}
        with DIMMED.running() as display:
            self.check(display, {
                'text': (None, {'Grüße \r\nb': 'Grüße\nb'}),
                'size': ('16x2', {}), 'charlcd': ('1', {}),
                'charset': ('a00', self.same('a02', 'raw', 'a00')),
                # The release left the light off after boot, which was a fault.
                'backlight': (None, {'on': '1', 'off': '0', 1: '1', 0: '0'}),
                'backlight_timeout_ms': ('0', interval),
                'contrast': ('50', self.same(0, 100)),
                'refresh_interval_ms': ('5000', interval)})
            display.set('refresh_interval_ms', 0)

    def test_graphic_display(self):
        with DOTS.running() as display:
            self.check(display, {
                'contrast': ('28', {**self.same(0, 63), '0x10': '16'}),
                'invert': ('0', {'on': '1', 'off': '0', 0: '0', 1: '1'}),
                'dither': ('none', self.same('ordered', 'none')),
                'blink_pages': ('0x00', {255: '0xff', '0x03': '0x03'}),
                'indicator': ('off', self.same('fast', 'on', 'off', 'slow')),
                'max_fps': ('85', self.same(1, 1000)),
                'refresh_interval_ms': ('5000', self.same(86400000, 0)),
                'errors': ('0', {})})
            state = display.settle()
            self.assertEqual((state.volume, state.inverted, state.blink_pages,
                              state.indicator), (16, True, 3, 2))


class Pixels(unittest.TestCase):
    # Line lengths at 1, 8, 16 and 32 bits a pixel
    LINES = [(DOTS, (132, 65), [20, 132, 264, 528]),
             (board('splc501c-spi,width=128,height=64'), (128, 64),
              [16, 128, 256, 512]),
             (board('splc501c-spi,width=125,height=16'), (125, 16),
              [16, 125, 250, 500]),
             (board('splc501c-spi,rotation=90'), (65, 132),
              [12, 65, 130, 260])]

    def test_sizes_and_line_lengths(self):
        for sized, size, lengths in self.LINES:
            with sized.running() as display:
                for depth, length in zip((1, 8, 16, 32), lengths):
                    with self.subTest(sized.line, depth=depth), \
                            display.open(depth) as framebuffer:
                        self.assertEqual(framebuffer.variable[:2], size)
                        self.assertEqual(framebuffer.fixed.line_length, length)
                        self.assertEqual(len(display.node.read_bytes()),
                                         length * size[1])

    def test_formats(self):
        # The visual, the bits of red, green and blue, and a line's first bytes
        # with only the second pixel dark
        formats = {
            1: (0, None, b'\2'), 8: (2, None, b'\x80\x7f'),
            16: (2, [(11, 5), (5, 6), (0, 5)], b'\xe0\x07\x00\xf8'),
            32: (2, [(16, 8), (8, 8), (0, 8)], b'\0\xff\0\0\xff\0\0\xff')}
        with DOTS.running() as display:
            for depth, (visual, fields, start) in formats.items():
                with self.subTest(depth), display.open(depth) as framebuffer:
                    fixed, variable = framebuffer.fixed, framebuffer.variable
                    self.assertEqual((fixed.id.rstrip(b'\0'), fixed.visual),
                                     (b'splc501c', visual))
                    if fields:
                        self.assertEqual([variable[at:at + 2]
                                          for at in (8, 11, 14)], fields)
                    framebuffer.draw(set())
                    framebuffer.map()[:len(start)] = start
                    os.fsync(framebuffer.fd)
                    self.assertEqual(display.dots(), {(1, 0)})


class Lcdctl(lcdctl.LcdctlCase):
    """The commands and options that need a display, or its pins."""

    HEADER = Board(node(
        'panel', {'compatible': 'test,splc780d-sim', 'label': 'BOARD'},
        gpio_chip([''] * 28, {'sim,label': 'released',
                              'sim,stuck-low': Raw('<4>')})))

    def test_without_a_display_the_exit_code_is_1(self):
        for line in 'list', 'text a', 'get', 'set contrast 1', 'test':
            self.fails('', *line.split())
        self.assertEqual(self.call('doctor')[0], 1)

    def test_list_and_the_choice_of_a_display(self):
        with DIMMED.running() as text, DOTS.running() as dots:
            self.assertCountEqual(
                map(str.split, self.succeeds('list').splitlines()),
                [[text.device.name, 'splc780d', '16x2', '/dev/lcd'],
                 [dots.device.name, 'splc501c', '132x65', str(dots.node)]])
            self.fails('', 'get', 'contrast')
            for words, value in ((['-d', 'splc780d'], '50\n'),
                                 (['--display', dots.device.name], '28\n')):
                for line in [*words, 'get'], ['get', *words]:
                    self.assertEqual(self.succeeds(*line, 'contrast'), value)

    def test_get_and_set(self):
        for chosen, settings, others in (
                (DIMMED, 'charset=a02 backlight=0 backlight_timeout_ms=7000 '
                 'contrast=9 refresh_interval_ms=0', 'size=16x2 charlcd=1'),
                (DOTS, 'contrast=9 invert=1 dither=ordered blink_pages=0x03 '
                 'indicator=on max_fps=9 refresh_interval_ms=0', 'errors=0')):
            with chosen.running():
                for setting in settings.split():
                    self.succeeds('set', *setting.split('='))
                self.fails('', 'set', 'contrast', 101)
                self.assertLessEqual(set(f'{settings} {others}'.split()),
                                     set(self.succeeds('get').splitlines()))

    def test_text_and_its_marquee(self):
        with TEXT.running() as display:
            self.succeeds('text', 'one', 'two')
            self.assertEqual(display.rows(), ['one', 'two'])
            self.assertEqual(self.succeeds('get', 'text'), 'one\ntwo\n')
            for options in '-m -s 10 -l 1', '--marquee --step 10 --loops 1':
                display.control('clear')
                self.succeeds('text', *options.split(), 'abcdefghijklmnopqr')
                self.assertEqual(display.rows(), ['abcdefghijklmnop', ''])
                self.assertGreater(display.sent, 100)

    def test_image(self):
        with DOTS.running() as display:
            self.succeeds('image', '-',
                          input=lcdctl.png_of(132, 65, {(1, 2)}))
            self.assertEqual(display.dots(settle=False), {(1, 2)})

    def test_patterns_and_doctor(self):
        with TEXT.running() as display:
            self.succeeds('test', '-t', 1)
            self.succeeds('test', '--delay', 1, 'lines', 'contrast', 'size')
            self.succeeds('test', 'fill')
            self.assertEqual(display.rows(), ['\xff' * 16] * 2)
            status, output, _ = self.call('doctor')
            self.assertEqual(status, 0, output)

    def test_wiring(self):
        with self.HEADER.plugged():
            for options in '-g released -y -c', \
                    '--chip released --yes --check':
                self.succeeds('wiring', *options.split())
                self.fails('', 'wiring', *options.split(), 'pin_en=4')
            for options, level in (('-p en -s 1', 'high'),
                                   ('-p all -l -s 1', 'low'),
                                   ('--drive en --low --seconds 1', 'low')):
                self.assertIn(f'(GPIO 21) is {level}', self.succeeds(
                    'wiring', '-g', 'released', *options.split()))


class Properties1_1(AttributeCase):
    CHARACTER = CharacterBoard(pwm=True, lcd={
        'sunplus,greeting': r'Б\\nb', 'sunplus,charset': '002a',
        'sunplus,no-farewell': True, 'sunplus,backlight-off': True,
        'sunplus,backlight-timeout-ms': 7000, 'sunplus,contrast': 25,
        'sunplus,refresh-interval-ms': 0})
    GRAPHIC = GraphicBoard(lcd={
        'sunplus,invert': True, 'sunplus,dither': 'ordered',
        'sunplus,blink-pages': 3, 'sunplus,indicator': 'slow',
        'sunplus,max-fps': 9, 'sunplus,refresh-interval-ms': 0})
    TWO_ENABLES = CharacterBoard(40, 4)
    SLAVES = GraphicBoard(slave=True), GraphicBoard('8080', slave=True)
    PLATE = pi.PiBoard('splc780d-mcp23017,pin_bl=7,blue',
                       {'backlight': None, 'red': 6, 'green': 7, 'blue': 8},
                       modules=['leds-gpio'])

    def test_character_display(self):
        with self.CHARACTER.running(refresh=None) as display:
            self.assertEqual(display.rows(), ['\xa0', 'b'])
            self.assertEqual([pwm['duty'] for pwm in display.state.pwm],
                             [0, 10000])
            self.check(display, {
                'farewell': ('0', {'on': '1', 'off': '0', 1: '1', 0: '0'}),
                'charset': ('002a', self.same('002a', '003a')),
                'backlight': ('0', self.same(1)),
                'backlight_timeout_ms': ('7000', self.same(0)),
                'refresh_interval_ms': ('0', self.same(0)),
                'row0': (None, {'ä\nignored': 'ä'}),
                'row1': ('', self.same('second'))})
            display.unbind()
            self.assertEqual(display.rows(), ['\x84', 'second'])

    def test_the_light_and_the_farewell_are_on_by_default(self):
        with DIMMED.running() as display:
            for name in 'backlight', 'farewell':
                self.assertEqual(display.get(name), '1')
            self.assertEqual(display.state.pwm[0]['duty'], 5000000)

    def test_graphic_display(self):
        with self.GRAPHIC.running(refresh=None) as display:
            state = display.state
            self.assertEqual((state.inverted, state.blink_pages,
                              state.indicator), (True, 3, 2))
            self.assertEqual([display.get(name) for name in (
                'dither', 'max_fps', 'refresh_interval_ms')],
                ['ordered', '9', '0'])

    def test_two_chips(self):
        with self.TWO_ENABLES.running() as display:
            for number in range(4):
                display.set(f'row{number}', str(number) * 40)
            self.assertEqual(display.rows(), [digit * 40 for digit in '0123'])
        for slave in self.SLAVES:
            with slave.running() as display, display.open() as framebuffer:
                self.assertEqual(framebuffer.fixed.line_length, 36)
                framebuffer.draw({(1, 2), (263, 64)})
                self.assertEqual(display.dots(), {(1, 2), (263, 64)})

    def test_page_flipping(self):
        with DOTS.running() as display, display.open(32) as framebuffer:
            framebuffer.change(yres_virtual=130)
            framebuffer.draw({(1, 2)})
            os.pwrite(framebuffer.fd, framebuffer.frame({(3, 4)}), 528 * 65)
            framebuffer.sync()
            self.assertEqual(display.dots(), {(1, 2)})
            framebuffer.pan(65)
            self.assertEqual(display.dots(settle=False), {(3, 4)})

    def test_the_plates_colours(self):
        with self.PLATE.running() as display:
            state = display.state
            self.assertEqual((state.red, state.green, state.blue),
                             (False, True, True))
            Path('/sys/class/leds/red:backlight/brightness').write_text('1')
            self.assertTrue(display.settle().red)


class Lcdctl1_1(lcdctl.LcdctlCase):
    def test_set_and_get(self):
        with TEXT.running() as display:
            for name, value in (('row1', 'two'), ('row0', 'one'),
                                ('farewell', '0'), ('charset', '003a')):
                self.succeeds('set', name, value)
                self.assertEqual(self.succeeds('get', name), f'{value}\n')
            self.assertEqual(display.rows(), ['one', 'two'])

    def test_text_prefers_the_character_display(self):
        with TEXT.running() as text, DOTS.running() as graphic:
            self.succeeds('text', 'cells')
            self.assertEqual(graphic.dots(), set())
            self.succeeds('text', '--size', 20, 'pixels')
            self.assertTrue(graphic.dots())
            self.assertEqual(text.rows(), ['cells', ''])

    def test_status_updates_and_blanks_at_its_end(self):
        value = Path('/tmp/released-value')
        value.write_text('first')
        with TEXT.running() as display:
            process = self.start('status', '-t1', f'{{file:{value}}}')
            wait_for(lambda: display.rows() == ['first', ''])
            value.write_text('second')
            wait_for(lambda: display.rows() == ['second', ''])
            process.terminate()
            self.assertEqual((process.wait(), display.rows()), (0, ['', '']))

    def test_the_fields_of_the_systems_template(self):
        self.addCleanup(socket.sethostname, socket.gethostname())
        socket.sethostname('pi.example')
        shell('mkdir /etc/splc-lcd && mount -t tmpfs none /sys/class/thermal')
        self.addCleanup(shell, 'rm -r /etc/splc-lcd')
        self.addCleanup(shell, 'umount /sys/class/thermal')
        zone = Path('/sys/class/thermal/thermal_zone0')
        zone.mkdir()
        (zone / 'temp').write_text('47600\n')
        Path('/etc/splc-lcd/status.template').write_text(
            '{host}|{address}|{interface}\n{temp} {temp_f} {temp:bar4}|\n'
            '{load} {uptime} {cpu} {memory} {disk:/sys/class/thermal}\n'
            '{date} {time} {time:%Y:%m}\n')
        self.assertRegex(
            self.call('status', '--once', '--preview', '40x4')[1],
            r'\Api\|no network\|--\n48°C 118°F █▉  \|\n'
            r'\d+\.\d\d (\d+h )?\d+m \d+% \d+% 0%\n'
            r'2025-01-01 \d\d:\d\d 2025:01\n\Z')

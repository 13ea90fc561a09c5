# SPDX-License-Identifier: GPL-2.0
"""Properties and attributes: refusals, the backlight and the contrast."""

import time
import unittest

from support.guest.board import Raw
from support.guest.character import CharacterBoard, lcd_write
from support.guest.graphic import GraphicBoard
from support.guest.system import KernelLog, write

LINE_0 = Raw('<&BOARD_gpio 0 0>')
TWO_LINES = Raw('<&BOARD_gpio 6 0>, <&BOARD_gpio 5 0>')
THREE_LINES = Raw('<&BOARD_gpio 0 0>, <&BOARD_gpio 1 0>, <&BOARD_gpio 2 0>')

WRONG_CHARACTER = [(CharacterBoard(lcd=lcd), message) for lcd, message in (
    ({'data-gpios': None}, 'data-gpios must list 4 or 8 lines'),
    ({'data-gpios': THREE_LINES}, 'data-gpios must list 4 or 8 lines'),
    ({'rs-gpios': None}, 'rs-gpios is required'),
    ({'enable-gpios': None}, 'enable-gpios is required'),
    ({'rs-gpios': Raw('<&BOARD_gpio 4>')}, 'cannot get rs-gpios'),
    ({'display-width-chars': None}, 'display-width-chars is required: 1 to'),
    ({'display-width-chars': 0}, 'display-width-chars must be 1 to 40'),
    ({'display-width-chars': 40, 'display-height-chars': 4},
     'enable-gpios must list 2 lines for 40x4'),
    ({'display-width-chars': 41, 'display-height-chars': 4},
     'display-width-chars must be 1 to 40'),
    ({'enable-gpios': TWO_LINES}, 'enable-gpios need display-height-chars'),
    ({'enable-gpios': THREE_LINES, 'display-height-chars': 4},
     'enable-gpios must list 1 or 2 lines'),
    ({'display-height-chars': None}, 'display-height-chars is required: 1, 2'),
    ({'display-height-chars': 3}, 'display-height-chars must be 1, 2 or 4'),
    ({'display-height-chars': True}, 'display-height-chars must be 1, 2 or'),
    ({'internal-buffer-width': 15}, 'internal-buffer-width must be 16 to 40'),
    ({'internal-buffer-width': 25, 'display-height-chars': 4},
     'internal-buffer-width must be 16 to 24'),
    ({'sunplus,single-line': True}, 'single-line needs display-height-chars'),
    ({'sunplus,busy-flag': True, 'rw-gpios': None}, 'flag needs rw-gpios'),
    ({'sunplus,exec-time-us': 9}, 'sunplus,exec-time-us must be 10 to 10000'),
    ({'sunplus,clear-time-us': 100001}, 'clear-time-us must be 500 to 100000'),
    ({'sunplus,charset': 'utf8'}, 'must be a00, a02, 002a, 003a or raw'),
    ({'sunplus,charset': 2}, 'must be a00, a02, 002a, 003a or raw'),
    ({'sunplus,contrast': 101}, 'sunplus,contrast must be 0 to 100'),
    ({'sunplus,backlight-timeout-ms': 86400001}, 'timeout-ms must be 0 to 86'),
    ({'sunplus,refresh-interval-ms': 'x'}, 'interval-ms must be 0 to 864'),
    ({'sunplus,greeting': True}, 'sunplus,greeting must be a string'),
    ({'sunplus,greeting': 'x' * 4096}, 'a string of at most 4095 bytes'),
    ({'backlight': Raw('<&BOARD_gpio>')}, 'exclude each other'),
    ({'pwms': Raw('<0>')}, 'cannot get pwms'))]

WRONG_GRAPHIC = [(GraphicBoard(bus, lcd), message) for bus, lcd, message in (
    ('spi', {'a0-gpios': None}, 'a0-gpios is required'),
    ('spi', {'spi-cpol': True}, 'both set or both absent'),
    ('spi', {'sunplus,width': 133}, 'sunplus,width must be 1 to 132'),
    ('spi', {'sunplus,height': 66}, 'sunplus,height must be 1 to 65'),
    ('spi', {'sunplus,width': 128, 'sunplus,column-offset': 5},
     'sunplus,column-offset must be 0 to 4'),
    ('spi', {'sunplus,start-line': 64}, 'sunplus,start-line must be 0 to 63'),
    ('spi', {'rotation': 45}, 'rotation must be 0, 90, 180 or 270'),
    ('spi', {'sunplus,bias': 8}, 'sunplus,bias must be 7 or 9'),
    ('spi', {'sunplus,resistor-ratio': 8}, 'resistor-ratio must be 0 to 7'),
    ('spi', {'sunplus,contrast': 64}, 'sunplus,contrast must be 0 to 63'),
    ('spi', {'sunplus,resistor-ratio': 6, 'sunplus,contrast': 56},
     'sunplus,contrast must be 0 to 55 with sunplus,resistor-ratio 6, to stay'
     ' within 12 V'),
    ('spi', {'sunplus,power-control': 5}, 'control must be 0, 1, 3 or 7'),
    ('spi', {'sunplus,driving-mode': 1}, 'mode must be 0, 64, 128 or 192'),
    ('spi', {'sunplus,bits-per-pixel': 24}, 'pixel must be 1, 8, 16 or 32'),
    ('8080', {'wr-gpios': None}, 'either wr-gpios (8080) or enable-gpios'),
    ('8080', {'enable-gpios': LINE_0}, 'is required, not both'),
    ('8080', {'rw-gpios': LINE_0}, 'rw-gpios with enable-gpios'),
    ('6800', {'data-gpios': THREE_LINES}, 'data-gpios must list 8 lines'),
    ('6800', {'a0-gpios': None}, 'a0-gpios is required'))]

NO_SETTINGS = {'uevent', 'driver_override', 'text', 'row0', 'row1',
               'cursor_position', 'cursor_shape', 'display',
               *(f'glyph{slot}' for slot in range(8))}

PLAIN = CharacterBoard()
WITH_PWM = CharacterBoard(pwm=True)
PRESET = CharacterBoard(pwm=True, lcd={
    'sunplus,charset': '003a', 'sunplus,contrast': 80,
    'sunplus,backlight-off': True, 'sunplus,backlight-timeout-ms': 1500,
    'sunplus,refresh-interval-ms': 0, 'sunplus,no-farewell': True})
POINTLESS_CONTRAST = CharacterBoard(lcd={'sunplus,contrast': 80})
PANEL = GraphicBoard()


class Refusals(unittest.TestCase):
    def test_a_wrong_property_is_named_with_what_it_may_be(self):
        for board, message in WRONG_CHARACTER + WRONG_GRAPHIC:
            log = KernelLog()
            with self.subTest(message), board.plugged():
                self.assertIn(message, '\n'.join(log.read()))
                self.assertFalse(board.display().bound)
                self.assertEqual(board.display().sent, 0)

    def check_attributes(self, board, cases):
        with board.running() as lcd:
            lcd.control('clear')
            for name, allowed, *values in cases:
                before = lcd.get(name)
                time.sleep(5)       # the messages' rate limit
                for value in *values, 'nonsense', '\n', '1 1':
                    with self.subTest(name, value=value):
                        log = KernelLog()
                        self.assertRaises(OSError, lcd.set, name, value)
                        self.assertTrue(
                            log.matching(f'{name} must be {allowed}'))
                        self.assertEqual(lcd.get(name), before)
            self.assertEqual(lcd.settle().transfers, 0)

    def test_character_attributes(self):
        self.check_attributes(WITH_PWM, [
            ('charset', 'a00, a02, 002a, 003a or raw', 'a01'),
            ('backlight', '0, 1, off or on', 2, 128),
            ('backlight_timeout_ms', '0 to 86400000', -1, 86400001),
            ('farewell', '0, 1, off or on', 2),
            ('display', '0, 1, off or on', 2),
            ('cursor_shape', 'off, underline, blink or both', 1, 'on'),
            ('contrast', '0 to 100', 101, 2 ** 32),
            ('refresh_interval_ms', '0 to 86400000', -1, 86400001)])

    def test_graphic_attributes(self):
        self.check_attributes(PANEL, [
            ('contrast', '0 to 63', 64, -1),
            ('invert', '0, 1, off or on', 2),
            ('dither', 'none or ordered', 'floyd'),
            ('blink_pages', '0 to 255', 256, '0x100'),
            ('indicator', 'off, fast, slow or on', 1),
            ('max_fps', '1 to 1000', 0, 1001),
            ('refresh_interval_ms', '0 to 86400000', 86400001)])

    def test_refusals_cannot_flood_the_log(self):
        with PANEL.running() as lcd:
            for name in 'contrast', 'dither':
                time.sleep(5)
                log = KernelLog()
                for _ in range(40):
                    self.assertRaises(OSError, lcd.set, name, 'nonsense')
                # The kernel's usual limit: ten in 5 s
                self.assertEqual(len(log.matching(f'{name} must be')), 10)

    def test_values_as_people_save_them(self):
        with PANEL.running() as lcd:
            for name, text, value in (
                    ('contrast', '010\n', '10'), ('contrast', '0x10', '16'),
                    ('contrast', ' 12 \r\n', '12'), ('invert', 'on\r\n', '1'),
                    ('dither', '\ufeffordered\r\n', 'ordered')):
                lcd.set(name, text)
                self.assertEqual(lcd.get(name), value)


class Defaults(unittest.TestCase):
    def test_attributes(self):
        for board, defaults in (
                (WITH_PWM, {'charset': 'a00', 'backlight_timeout_ms': '0',
                            'contrast': '50', 'charlcd': '1',
                            'backlight': '1', 'farewell': '1'}),
                (PANEL, {'contrast': '28', 'invert': '0', 'dither': 'none',
                         'blink_pages': '0x00', 'indicator': 'off',
                         'max_fps': '85', 'errors': '0'})):
            with board.running() as lcd:
                self.assertEqual({name: lcd.get(name) for name in defaults},
                                 defaults)

    def test_each_character_attribute_has_a_property(self):
        with PRESET.running(refresh=None) as lcd:
            preset = {'charset': '003a', 'contrast': '80', 'backlight': '0',
                      'backlight_timeout_ms': '1500', 'farewell': '0',
                      'refresh_interval_ms': '0'}
            settings = {path.name for path in lcd.device.iterdir()
                        if path.is_file() and path.stat().st_mode & 0o200}
            self.assertEqual(
                {name: lcd.get(name) for name in settings - NO_SETTINGS},
                preset)
            self.assertEqual([pwm['duty'] for pwm in lcd.state.pwm],
                             [0, 32000])
            lcd.set('backlight', 'on')
            self.assertTrue(lcd.settle().pwm[0]['duty'])
            time.sleep(2)
            self.assertFalse(lcd.state.pwm[0]['duty'])

    def test_a_contrast_without_a_pwm_is_only_a_warning(self):
        log = KernelLog()
        with POINTLESS_CONTRAST.running() as lcd:
            self.assertTrue(log.matching('contrast has no effect without'))
            self.assertEqual(lcd.show('\fshown'), ['shown', ''])


# At HZ=250, the kernel's timer wheel delays a timer of 2 to 16 s by up to
# 256 ms, depending on when it starts.
TIMER_SLACK_S = 0.3


class Light(unittest.TestCase):
    def test_the_attribute_outlasts_the_cores_flash(self):
        with PLAIN.running() as lcd:
            lcd_write('\x1b[L*')
            lcd.set('backlight', 'on')
            time.sleep(6)
            self.assertTrue(lcd.state.backlight)
            lcd.set('backlight', 0)
            self.assertFalse(lcd.settle().backlight)
            self.assertEqual(lcd.get('backlight'), '0')

    def test_a_flash_after_the_attribute_overruled_an_escape(self):
        with PLAIN.running() as lcd:
            lcd_write('\x1b[L+')
            lcd.set('backlight', 0)
            lcd_write('\x1b[L*')
            for wait, lit in (0.1, 1), (3.7, 1), (0.2 + TIMER_SLACK_S, 0):
                time.sleep(wait)
                self.assertEqual((lcd.state.backlight, lcd.get('backlight')),
                                 (lit, str(lit)), wait)

    def test_switching_off_ends_a_flash(self):
        with PLAIN.running() as lcd:
            for escape in '\x1b[L-', '\x1b[LI', None:
                lcd_write('\x1b[L-\x1b[L*')
                self.assertTrue(lcd.settle().backlight)
                if escape:
                    lcd_write(escape)
                else:
                    lcd.set('backlight', 0)
                self.assertFalse(lcd.settle().backlight, escape)

    def test_a_flash_restarts_the_timeout_and_outlasts_a_short_one(self):
        with PLAIN.running() as lcd:
            for timeout, seconds in (6000, 6), (1000, 4):
                lcd.set('backlight_timeout_ms', timeout)
                time.sleep(7)
                self.assertFalse(lcd.state.backlight)
                lcd_write('\x1b[L*')
                time.sleep(seconds - 0.2)
                self.assertTrue(lcd.state.backlight, timeout)
                time.sleep(0.2 + TIMER_SLACK_S)
                self.assertFalse(lcd.state.backlight, timeout)

    def test_timeout(self):
        with PLAIN.running(refresh=500) as lcd:
            lcd.set('backlight', 1)
            lcd.set('backlight_timeout_ms', 2000)
            for text, wait, lit in (('a', 1.5, True), ('b', 1.5, True),
                                    ('b', 1, False), ('c', 0.1, True),
                                    ('c', 2.5, False)):
                lcd.set('text', text)
                time.sleep(wait)
                self.assertEqual(lcd.state.backlight, lit, (text, wait))
            lcd.set('backlight_timeout_ms', 0)
            self.assertTrue(lcd.settle().backlight)

    def test_writing_the_same_screen_again_is_no_change(self):
        with PLAIN.running() as lcd:
            lcd.set('backlight_timeout_ms', 2000)
            for pieces in ([b'\fcaf\xc3\xa9'], [b'\f', b'caf\xc3\xa9'],
                           [b'\fcaf\xc3', b'\xa9'], [b'\x1b[L+\fsame'],
                           [b'\x1b[LC\f', b'caf\xc3', b'\xa9\nx']):
                with self.subTest(pieces):
                    lcd.show('\fother')
                    lit = []
                    for _ in range(4):
                        for piece in pieces:
                            lcd_write(piece)
                            time.sleep(0.01)
                        time.sleep(0.9)
                        lit.append(lcd.state.backlight)
                    self.assertEqual(lit, [True, True, False, False])

            # A code that could start a character counts too, as does a clear.
            for change in b'\x1b[Lc\f30\xdf', b'\f30\xde', b'\f':
                self.assertFalse(lcd.state.backlight)
                lcd_write(change)
                time.sleep(0.2)
                self.assertTrue(lcd.state.backlight, change)
                time.sleep(2.2)

    def test_a_refresh_leaves_the_backlight_device_to_its_user(self):
        with WITH_PWM.running(refresh=300) as lcd:
            light, = WITH_PWM.device('backlight').glob('backlight/*')
            for name, value, duty in (('brightness', 1, 1250000),
                                      ('bl_power', 4, 0)):
                write(light / name, value)
                time.sleep(1)
                lcd.set('text', name)
                self.assertEqual(lcd.settle().pwm[0]['duty'], duty, name)
            lcd.set('backlight', 0)
            lcd.settle()
            lcd.set('backlight', 1)
            self.assertEqual(lcd.settle().pwm[0]['duty'], 1250000)

    def test_a_pwm_backlight(self):
        with WITH_PWM.running() as lcd:
            for value, duty in (1, 2500000), (0, 0), (1, 2500000):
                lcd.set('backlight', value)
                self.assertEqual(lcd.settle().pwm[0]['duty'], duty)

    def test_contrast_is_a_duty_cycle(self):
        with WITH_PWM.running() as lcd:
            for percent in 0, 35, 100:
                lcd.set('contrast', percent)
                self.assertEqual(lcd.state.pwm[1], {
                    'enabled': True, 'period': 40000, 'duty': 400 * percent})
            lcd.unbind()
            self.assertFalse(lcd.state.pwm[1]['enabled'])
        with PLAIN.running() as lcd:
            self.assertFalse((lcd.device / 'contrast').exists())

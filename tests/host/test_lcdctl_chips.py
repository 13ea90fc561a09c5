# SPDX-License-Identifier: GPL-2.0
"""What lcdctl doctor and wiring know about the graphic chips and presets."""

from support.guest import advice
from support.host.doctor import PiCase

SPI = 'dtoverlay=splc501c-spi'
# By overlay parameter
CHIPS = {'st7565r': 'st7565r', 'st7567': 'st7567a', 'uc1701': 'uc1701x',
         'nt7534': 'nt7534'}


class Chips(PiCase):
    def test_the_chip_is_named_and_compared(self):
        for parameter, chip in CHIPS.items():
            with self.subTest(chip):
                self.new_pi(f'dtoverlay=splc501c-8080,{parameter}')
                self.assertIn(f'splc501c-8080 is set up for the chip {chip}\n',
                              self.check_healthy())
                self.pi.configure('dtoverlay=splc501c-8080')
                self.assertIn('the chip: splc501c is asked for, and '
                              f'{chip} is loaded', self.findings())

    def test_parameters_that_a_chip_lacks(self):
        given = 'blink_pages=1,indicator=on\ndtparam=driving_mode=0,cs2=1\n'
        for parameter, chip in CHIPS.items():
            kept = 'indicator=on,cs2=1,' * (chip == 'nt7534')
            with self.subTest(chip):
                self.new_pi(f'{SPI},{given}dtparam={parameter}')
                self.check_cure(
                    f'PROBLEM  line 1 .*the {chip} does not support '
                    'blink_pages', f'splc501c-spi,{kept}{parameter}')
        self.new_pi(f'{SPI},{given}')
        self.check_healthy()

    def test_a_slave_on_a_parallel_bus(self):
        line = 'splc501c-6800,uc1701'
        self.new_pi(f'dtoverlay={line},pin_cs2=4')
        self.fails('uc1701x does not support pin_cs2', 'wiring', '--config',
                   status=0)
        self.check_cure('does not support pin_cs2', line)

    def test_other_ways_to_name_a_chip_or_module(self):
        for text, finding, meant in (
                (f'{SPI},st7565', 'did you mean st7565r', 'st7565r'),
                (f'{SPI},ST7567A', 'did you mean st7567', 'st7567'),
                (f'{SPI},chip=uc1701x', 'give just uc1701', 'uc1701'),
                (f'{SPI},gfx-hat', 'did you mean gfxhat', 'gfxhat'),
                ('dtoverlay=gfxhat,depth=16', 'not an overlay',
                 'gfxhat,depth=16')):
            with self.subTest(text):
                self.new_pi(text)
                self.check_cure(finding, f'splc501c-spi,{meant}')


class Presets(PiCase):
    def test_one_that_overrides_an_earlier_parameter(self):
        self.new_pi(f'{SPI},contrast=9,depth=16,uc1701,jlx12864')
        output = self.findings()
        self.assertRegex(output, 'note .*jlx12864 overrides contrast.*\n'
                                 'note .*jlx12864 overrides uc1701.*\nok')
        self.new_pi(f'{SPI},jlx12864,uc1701,contrast=9')
        self.assertIn('the chip uc1701x', self.check_healthy())

    def test_the_pins_of_the_gfx_hat(self):
        self.assertEqual(self.succeeds('wiring', 'splc501c-spi,gfxhat'),
                         'pin    GPIO  header\na0        6      31\n'
                         'reset     5      29\n')
        self.new_pi(f'gpio=6=op\n{SPI}\ndtparam=gfxhat\ndtparam=depth=16\n')
        self.check_cure(r'shares GPIO 6 \(pin_a0\)',
                        'splc501c-spi,gfxhat,pin_a0=25,depth=16')


class Extras(PiCase):
    def test_the_graphic_backlights_settings(self):
        self.new_pi(f'{SPI},gfxhat,backlight=off,backlight_timeout_ms=9')
        self.assertRegex(self.findings(), 'note .*: backlight has no effect '
                         '.*\nnote .*: backlight_timeout_ms has no effect')
        self.new_pi(f'{SPI},pin_bl=4,backlight=off,backlight_timeout_ms=9')
        self.assertIn("backlight is off; try 'lcdctl -d spi0.0 set backlight",
                      self.check_healthy())

    def test_the_keys_of_the_plate(self):
        # Their pin group names gpio0 to gpio4, but of the expander.
        self.new_pi('dtoverlay=splc780d,keys\ndtoverlay=splc501c-spi,pin_bl=4')
        advice.follow(self.findings(), self.pi.path)
        self.assertEqual(self.pi.lines()[0], 'splc780d-mcp23017,keys')
        self.pi.reboot()
        self.check_healthy()
        self.pi.configure('dtoverlay=splc780d-mcp23017')
        self.assertIn('keys: off is asked for, and on is', self.findings())

# SPDX-License-Identifier: GPL-2.0
"""Other users of a display's pins, and PWM channels, on a made-up Pi."""

import random
import re

from support.guest import advice
from support.host.doctor import PiCase

DAC = 'dtoverlay=hifiberry-dac\n'
LINE = 'dtoverlay=splc780d\n'
DEFAULTS = r'GPIO 19 \(pin_d6\), GPIO 20 \(pin_rs\), GPIO 21 \(pin_en\)'
I2S = {18, 19, 20, 21}


class ConflictCase(PiCase):
    def display_gpios(self):
        """Return the Pi's lines in our displays' and backlights' nodes."""
        tree = self.pi.tree
        header = tree.labelled('gpio').cells('phandle')[0]
        return [line for _, node in tree.walk()
                if node.name.startswith(('splc', 'lcd-'))
                for name in node.properties if name.endswith('gpios')
                for chip, line in zip(node.cells(name)[::3],
                                      node.cells(name)[1::3])
                if chip == header]

    def check_avoided(self, text, finding, taken, **options):
        """The advised lines move the pins in conflict, and no others."""
        self.new_pi(text, **options)
        before = self.display_gpios()
        output = self.findings()
        self.assertRegex(output, f'(?m)^PROBLEM  {finding}')
        self.assertTrue(advice.follow(output, self.pi.path), output)
        self.pi.reboot()
        after = self.display_gpios()
        self.assertEqual(len(set(after) - taken), len(before), output)
        self.assertLessEqual(set(before) - taken, set(after), output)
        self.assertNotRegex(self.findings(), 'PROBLEM|shares')
        return output


class Users(ConflictCase):
    def test_a_sound_card(self):
        for model in 'pi4', 'pi5':
            output = self.check_avoided(
                DAC + LINE, f'splc780d shares {DEFAULTS} with i2s@7e203000, '
                'the bus of the sound card hifiberry,hifiberry-dac\n',
                I2S, model=model)
            self.assertIn('pin_d6 to GPIO 25, header pin 22.\n', output)
            self.assertEqual(output.count('PROBLEM'), 1)
            self.assertEqual(self.pi.lines(),
                             ['splc780d,pin_d6=25,pin_rs=24,pin_en=23'])

    def test_a_backlight_on_the_sound_cards_clock(self):
        self.check_avoided(
            f'{DAC}dtoverlay=splc501c-spi,depth=16\n'
            'dtparam=pin_bl=18,spi=on\ndtparam=contrast=32\n',
            r'splc501c-spi shares GPIO 18 \(pin_bl\) with i2s',
            I2S | {7, 8, 9, 10, 11})
        self.assertEqual(self.pi.lines(),
                         ['splc501c-spi,depth=16,pin_bl=23,contrast=32'])
        self.assertIn('spi=on', (self.pi.boot / 'config.txt').read_text())

    def test_each_pin_is_changed_on_the_line_that_decides_it(self):
        self.check_avoided(f'{DAC}{LINE}[pi4]\ndtparam=pin_rs=18\n',
                           'splc780d shares GPIO 18', I2S)
        self.assertEqual((self.pi.boot / 'config.txt').read_text(),
                         f'{DAC}dtoverlay=splc780d,pin_d6=25,pin_en=23\n'
                         '[pi4]\ndtparam=pin_rs=24\n')

    def test_other_overlays(self):
        for other, name, taken in (
                ('pwm,pin=13,func=4', r'GPIO 13 \(pin_d5\) with pwm', {13}),
                ('spi1-1cs', f'{DEFAULTS} with spi1', I2S),
                ('uart3', r'GPIO 5 .* with uart3 \(serial@600\)', {4, 5}),
                ('gpio-hog', 'GPIO 26 .* with hog', {26}),
                ('gpio-led,gpio=17', 'GPIO 17 .* with led', {17})):
            with self.subTest(other):
                self.check_avoided(
                    f'dtoverlay={other}\ndtoverlay=splc780d-8bit\n',
                    f'splc780d-8bit shares {name}\n', taken)

    def test_gpio_lines(self):
        for value, taken in (('25=op,dh', {25}),
                             ('4,17,22-27=ip', {4, 17, *range(22, 28)})):
            self.check_avoided(
                f'gpio={value}\ndtoverlay=splc501c-spi\n',
                r'splc501c-spi shares .*GPIO 25 \(pin_reset\) with line 1 of '
                rf'/boot/firmware/config.txt \(gpio={value}\)', taken)

    def test_what_does_not_use_a_pin(self):
        self.new_pi(f'dtoverlay=gpio-led,gpio=6,status=disabled\n{LINE}'
                    'gpio=7-12,99999999999999999999=op\ngpio=x\n#gpio=6=op\n'
                    f'[pi4]\ngpio=6=op\n{DAC}[all]\n'
                    'dtoverlay=splc780d-mcp23017,pin_rs=2\n', model='pi5')
        self.assertNotIn('shares', self.check_healthy())

    def test_a_line_that_may_not_apply_is_a_notice(self):
        self.new_pi(f'{LINE}[gpio4=1]\ngpio=6=op\n')
        output = self.findings()
        self.assertRegex(output, 'note +splc780d shares GPIO 6 ')
        self.assertNotIn('PROBLEM', output)

    def test_of_two_displays_the_later_moves(self):
        self.check_avoided(
            'dtoverlay=splc501c-spi\ndtoverlay=splc780d,pin_rs=25,pin_bl=8\n',
            r'splc780d shares GPIO 25 \(pin_rs\) with line 1 ',
            {7, 8, 9, 10, 11})
        self.assertEqual(self.pi.lines()[0], 'splc501c-spi')

    def test_the_pins_of_its_bus(self):
        for text, finding in (
                (f'{DAC}dtoverlay=spi1-1cs\ndtoverlay=splc501c-spi,spi1_cs=0',
                 r'GPIO 21 \(its bus\) with i2s'),
                ('gpio=3=op\ndtoverlay=splc780d-i2c',
                 r'GPIO 3 \(its bus\) with line 1')):
            self.new_pi(text)
            for words in [], ['-d', self.pi.lines()[0][:8]]:
                self.assertRegex(self.findings(*words), f'PROBLEM .*{finding}')

    def test_too_few_pins_are_left(self):
        self.new_pi(f'gpio=5-27=ip\n{LINE}')
        output = self.findings()
        self.assertIn('Too few GPIOs are free', output)
        self.assertNotRegex(output, 'Move the wire|dtoverlay=')

    def test_a_display_that_no_line_asks_for(self):
        self.new_pi(f'{DAC}dtoverlay=splc780d,pin_en2=18,pin_bl=4\ngpio=4=op')
        self.pi.configure(f'{DAC}gpio=4=op\n')
        for words in [], ['-d', 'splc780d']:
            output = self.findings(*words)
            self.assertRegex(output, rf'GPIO 18 \(pin_en2\), {DEFAULTS} with')
            self.assertIn('\ndtparam=pin_bl=25,pin_d6=24,pin_en=23,pin_en2=17,'
                          'pin_rs=27\n', output)

    def test_random_neighbours(self):
        for seed in range(8):
            rng = random.Random(seed)
            taken = {24, *rng.sample([4, 5, 6, 12, 13, 17, 22, 23, 25], 3)}
            lines = [DAC, f'gpio={",".join(map(str, taken))}=ip\n', rng.choice(
                ['dtoverlay=splc501c-8080\n', 'dtoverlay=splc501c-6800\n',
                 'dtoverlay=splc501c-spi\ndtoverlay=splc780d\n'])]
            rng.shuffle(lines)
            with self.subTest(lines):
                self.check_avoided(''.join(lines), '.* shares', taken | I2S,
                                   model=rng.choice(['pi3+', 'pi5']))


class Wiring(ConflictCase):
    def test_it_names_the_user_and_gives_a_line(self):
        self.new_pi(DAC)
        self.pi.configure(f'{DAC}{LINE}dtoverlay=splc501c-spi\n')
        status, table, notes = self.call('wiring', '--config', 'splc780d')
        self.assertEqual((status, table), (0, self.succeeds('wiring')))
        self.assertRegex(notes, f'splc780d shares {DEFAULTS} with i2s')
        advice.follow(notes, self.pi.path)
        self.assertEqual(self.pi.lines(), [
            'splc780d,pin_d6=23,pin_rs=17,pin_en=27', 'splc501c-spi'])
        self.succeeds('wiring', '--config', 'splc780d')


class Pwm(ConflictCase):
    def test_each_pin_with_a_wrong_channel(self):
        for model, channels in ('pi4', [0, 1, 0, 1]), ('pi5', [0, 1, 2, 3]):
            for pin, channel in zip((12, 13, 18, 19), channels):
                with self.subTest((model, pin)):
                    self.new_pi(
                        f'dtoverlay=pwm,pin={pin},func={4 if pin < 18 else 2}'
                        '\ndtoverlay=splc501c-spi,'
                        f'backlight_pwm={int(not channel)}', model=model)
                    self.check_cure(
                        f'PROBLEM .* GPIO {pin}, which is channel {channel} ',
                        f'splc501c-spi,backlight_pwm={channel}')

    def test_the_contrast_of_a_named_display(self):
        self.new_pi('dtoverlay=pwm\ndtoverlay=splc780d-i2c,contrast_pwm=0',
                    model='pi5')
        self.assertRegex(self.findings('-d', 'splc780d'),
                         '(?s)is channel 2 .*\ndtparam=contrast_pwm=2\n')

    def test_a_pin_with_the_wrong_function(self):
        line = 'splc780d,backlight_pwm=0'
        self.new_pi(f'dtoverlay=pwm,pin=12\ndtoverlay={line}')
        self.check_cure('PROBLEM  GPIO 12 .* only with func=4', line)

    def test_the_pwm_on_a_pin_of_the_sound_card(self):
        self.new_pi(f'{DAC}dtoverlay=pwm\n'
                    'dtoverlay=splc501c-spi,backlight_pwm=2', model='pi5')
        output = self.check_cure(r'GPIO 18 \(backlight_pwm\) with i2s',
                                 'splc501c-spi,backlight_pwm=0')
        self.assertIn('\ndtoverlay=pwm,pin=12,func=4\n', output)

    def test_two_channels(self):
        line = 'dtoverlay=splc780d,pin_d5=5,backlight_pwm=0,contrast_pwm=1'
        self.new_pi(f'dtoverlay=pwm\n{line}')
        output = self.findings()
        self.assertRegex(output, 'PROBLEM .*contrast_pwm=1, but .* has no pin')
        self.new_pi(f'dtoverlay={re.search(r"pwm-2chan[^ ]*", output)[0]}\n'
                    + line)
        self.check_healthy()

    def test_analogue_audio_is_a_notice_up_to_the_pi_4(self):
        lines = 'dtoverlay=pwm\ndtoverlay=splc501c-spi,backlight_pwm='
        for model, text, noted in (
                ('pi4', f'dtparam=audio=on\n{lines}0', True),
                ('pi02', f'dtparam=spi=on,audio\n{lines}0', True),
                ('pi4', f'dtparam=audio\ndtparam=audio=off\n{lines}0', False),
                ('pi4', 'dtparam=audio=on\n' + LINE, False),
                ('pi5', f'dtparam=audio=on\n{lines}2', False)):
            with self.subTest((model, text)):
                self.new_pi(text, model=model)
                output = self.findings()
                self.assertNotIn('PROBLEM', output)
                self.assertEqual(bool(re.search(
                    'note +line 1 .* analogue audio', output)), noted)

# SPDX-License-Identifier: GPL-2.0
"""lcdctl doctor on a made-up Pi: config.txt, and the advice about it."""

import os
import random
import re
import shutil

from support.guest import advice
from support.guest.presets import PRESETS
from support.host.doctor import PiCase
from support.pi.firmware import OVERLAYS, built_overlays, parameters
from support.pi.made_up import MODELS, SERIAL
from support.pi.tree import compile_tree

LINE = 'dtoverlay=splc780d\n'
WIDE = 'splc780d,display_width=20,display_height=4'
# As Raspberry Pi OS ships it, in short
STOCK = ('# For more options see the documentation\n#dtparam=i2c_arm=on\n'
         'dtparam=audio=on\ncamera_auto_detect=1\ndtoverlay=vc4-kms-v3d\n'
         'max_framebuffers=2\n\n[cm4]\notg_mode=1\n\n'
         '[cm5]\ndtoverlay=dwc2,dr_mode=host\n')

# They choose another graphic chip; see the suite lcdctl_chips.
GRAPHIC = {'st7565r', 'st7567', 'uc1701', 'nt7534', *PRESETS}


class Mistakes(PiCase):
    def check_cures(self, *cases):
        for text, finding, *lines in cases:
            with self.subTest(text):
                self.new_pi(f'{STOCK}[all]\n{text}\n')
                self.check_cure(finding, *lines)

    def test_an_unknown_parameter_is_named_with_the_likely_one(self):
        self.new_pi('\ndtoverlay=splc780d,width=20,height=4\n')
        output = self.check_cure('PROBLEM', WIDE)
        for side in 'width', 'height':
            self.assertIn(
                'PROBLEM  line 2 of /boot/firmware/config.txt: splc780d has '
                f"no parameter '{side}'; did you mean display_{side}?", output)

    def test_likely_names(self):
        self.check_cures(*(
            (f'dtoverlay={overlay},{said}', f"'{said.split('=')[0]}'; did you",
             f'{overlay},{meant}') for overlay, said, meant in (
                ('splc780d', 'pin_e=24', 'pin_en=24'),
                ('splc780d', 'name=door', 'node_name=door'),
                ('splc780d', 'rs=25', 'pin_rs=25'),
                ('splc780d', 'PIN_D4=5', 'pin_d4=5'),
                ('splc780d', 'single-line', 'single_line'),
                ('splc780d', 'dispaly_widht=8', 'display_width=8'),
                ('splc780d', 'pin_e2=4', 'pin_en2=4'),
                ('splc780d-i2c', 'address=0x3f', 'addr=0x3f'),
                ('splc780d-i2c', '0x3f', 'addr=0x3f'),
                ('splc780d-i2c', 'mjkzd', 'mjkdz'),
                ('splc501c-spi', 'dc_pin=4', 'pin_a0=4'),
                ('splc501c-spi', 'rotate=90', 'rotation=90'),
                ('splc501c-8080', 'cs2=4', 'pin_cs2=4'))))

    def test_parameters_of_no_overlay_or_of_another(self):
        self.check_cures(
            ('dtoverlay=splc780d,frobnicate,pin_en=4',
             "(?s)no parameter 'frobnicate'\n +It has: .* display_width",
             'splc780d,pin_en=4'),
            ('dtoverlay=splc780d,8bit', 'has parameters of splc780d-8bit',
             'splc780d-8bit'),
            ('dtoverlay=splc501c,8080', 'mean splc501c-8080', 'splc501c-8080'),
            ('dtoverlay=splc780d,addr=0x3f',
             'has parameters of splc780d-i2c', 'splc780d-i2c,addr=0x3f'),
            ('dtoverlay=splc780d-i2c,pin_d0=1',
             "'pin_d0'; splc780d-8bit has", 'splc780d-i2c'))

    def test_blanks(self):
        self.check_cures(*(
            (text, 'has blanks|must start with', WIDE) for text in (
                'dtoverlay=splc780d display_width=20 display_height=4',
                'dtoverlay=splc780d, display_width=20, display_height=4',
                'dtoverlay=splc780d,display_width=20 display_height=4',
                'dtoverlay=splc780d,display_width = 20 ,display_height=4',
                f'dtoverlay = {WIDE}', f'dtoverlay= {WIDE}')))

    def test_other_marks_than_commas_and_equals_signs(self):
        self.check_cures(*(
            (f'dtoverlay=splc780d{said}', 'as name=value,name=value', WIDE)
            for said in (';display_width=20,display_height=4',
                         ':display_width=20:display_height=4',
                         ',display_width=20; display_height=4;',
                         ',display_width:20,display_height 4')),
            ('dtoverlay=splc780d,greeting=To do:;pin_en=4', 'as name=value',
             'splc780d,greeting=To do,pin_en=4'))

    def test_a_size_in_one_word(self):
        self.check_cures(
            *((f'dtoverlay=splc780d,{said}', 'takes two parameters', WIDE)
              for said in ('20x4', 'size=20X4', 'display_width=20x4')),
            ('dtoverlay=splc501c-spi\ndtparam=size=128x64', 'two parameters',
             'splc501c-spi,width=128,height=64'))

    def test_header_pins_for_gpios(self):
        self.check_cures(
            ('dtoverlay=splc780d,pin_en=18\ndtparam=pin_rs=36',
             '(?s)Header pin 18 is GPIO 24.*Header pin 36 is GPIO 16',
             'splc780d,pin_en=24,pin_rs=16'),
            # Header pin 25 is ground, so these are GPIO numbers but for one.
            ('dtoverlay=splc780d,pin_en=18,pin_bl=25,pin_rs=36', 'pin 36 is',
             'splc780d,pin_en=18,pin_bl=25,pin_rs=16'))

    def test_a_pin_that_another_has_by_default(self):
        self.new_pi('dtoverlay=splc780d,pin_rs=26')
        self.assertRegex(self.findings(), 'PROBLEM  line 1 .*: pin_d7 and '
                         'pin_rs are both GPIO 26\n.*keeps its default')

    def test_a_pin_for_the_backlights_switch(self):
        self.new_pi('dtoverlay=splc780d,backlight=18')
        self.assertIn('=18 only means on; its pin is pin_bl', self.findings())

    def test_keys_and_overlays_that_are_misspelt(self):
        self.check_cures(
            (f'dtoveraly={WIDE}', "exactly 'dtoverlay='", WIDE),
            (f'dtparam={WIDE}', "exactly 'dtoverlay='", WIDE),
            (WIDE, "exactly 'dtoverlay='", WIDE),
            (LINE + 'display_width=20\ndtparams=display_height=4',
             "(?s)exactly 'dtparam='.*exactly 'dtparam='", WIDE),
            ('dtoverlay=splc780d,dtparam=pin_en=4', 'a line of its own',
             'splc780d,pin_en=4'),
            ('dtoverlay=spcl780d\ndtparam=pin_en=4',
             'no /boot/firmware/overlays/spcl780d.dtbo; did you mean splc780d',
             'splc780d,pin_en=4'),
            ('dtoverlay=splc501c', 'mean splc501c-spi', 'splc501c-spi'),
            ('dtoverlay=hd44780-i2c-lcd,addr=0x3f', 'ours is splc780d-i2c',
             'splc780d-i2c,addr=0x3f'))

    def test_values(self):
        self.check_cures(*(
            (f'dtoverlay=splc780d{said}', finding, f'splc780d{meant}')
            for said, finding, meant in (
                (',pin_rs=GPIO25', "a number, not 'GPIO25'", ',pin_rs=25'),
                (',pin_rs=025', 'is 21, as a leading 0', ',pin_rs=25'),
                (',pin_rs=08', "a number, not '08'", ',pin_rs=8'),
                (',pin_bl', 'pin_bl needs a number', ''),
                (',exec_time_us=1ms', "not '1ms'", ''),
                (',farewell=OFF', 'takes on or off', ',farewell=off'),
                ('-i2c,addr=3f', "not '3f'", '-i2c,addr=0x3f'),
                ('-i2c,addr=27', 'decimal without 0x', '-i2c,addr=0x27'),
                (',pin_en=4 # E', 'ends in a comment', ',pin_en=4'),
                (',greeting=Hello, world', 'a comma ends a text',
                 ',greeting=Hello world'),
                (',greeting=Room 4 pin_en=4', 'has blanks',
                 ',greeting=Room 4,pin_en=4'),
                (',greeting=' + 'x' * 82, 'too long for any line', ''))))

    def test_what_only_looks_like_a_mistake(self):
        for text in (
                'dtoverlay=splc780d:pin_rs=25,pin_en=0x18,single_line=on',
                r'dtoverlay=splc780d,greeting=No backlight\nin room #4',
                'dtoverlay=splc780d,greeting=At 9:30 ;-) Note: contrast :',
                'dtoverlay=splc780d-i2c,greeting=16x2,addr=39,i2c=on',
                'dtoverlay=splc780d,greeting=Grüße; $(reboot) %s%n',
                f' \t{LINE[:-1]} \t\r\ndtparam=audio=on,spi=on,pin_bl=4\r',
                'dtoverlay=splc780d,pin_bl=4,bl_active_low,',
                'os_prefix=splc/\ncmdline=splc.txt\n' + LINE):
            with self.subTest(text):
                self.new_pi(STOCK + '[all]\n' + text)
                self.check_healthy()
        self.new_pi('dtoverlay=splc780d,pin_rs=38', model='cm4')
        self.check_healthy()

    def test_98_columns(self):
        line = f'dtoverlay={WIDE},greeting='.ljust(98, 'x')
        self.new_pi(line + '  \r\n')
        self.check_healthy()
        self.new_pi(line + 'y\r\n')
        self.check_cure('line 1 of .* has 99 characters', line[10:] + 'y')
        longest = 'greeting='.ljust(90, 'x')
        self.new_pi(f'dtoverlay=splc780d,{longest}')
        self.check_cure('has 109 characters', f'splc780d,{longest}')

    def test_names_come_from_the_installed_overlay(self):
        def install(*names):
            tree = compile_tree(
                '/dts-v1/; / { fragment@0 { target-path = "/"; __overlay__ {'
                'lcd: splc780d { compatible = "sunplus,splc780d"; }; }; };'
                '__overrides__ {' + ''.join(
                    f'{name} = <&lcd>, "{name}:0";' for name in names)
                + '}; };')
            tree.save(self.pi.boot / 'overlays/splc780d.dtbo')

        self.new_pi('dtoverlay=splc780d,sparkel=1,pin_en2=4\n')
        install('sparkle')
        self.assertRegex(self.findings(),
                         'did you mean sparkle.*\n.*installed splc780d is an '
                         'older one, without pin_en2\n +Install')

    def test_an_overlay_that_is_missing_or_damaged(self):
        overlay = self.new_pi(LINE).boot / 'overlays/splc780d.dtbo'
        self.pi.write('usr/share/splc-lcd/boot-overlays')
        overlay.write_bytes(overlay.read_bytes()[:-99])
        self.assertIn('splc780d.dtbo: it is damaged', self.findings())
        overlay.unlink()
        self.assertRegex(self.findings(),
                         'there is no /boot/firmware/overlays/splc780d.dtbo\n'
                         '.* sudo /usr/share/splc-lcd/boot-overlays install')

    def test_random_mistakes_are_cured(self):
        for seed in range(25):
            rng = random.Random(seed)
            meant = rng.sample(['display_width=20', 'display_height=4',
                                'exec_time_us=200', 'clear_time_us=7000',
                                'single_line', 'backlight_timeout_ms=9000',
                                'refresh_interval_ms=100'], rng.randint(1, 7))
            said = list(meant)
            word = said[index := rng.randrange(len(said))]
            at = rng.randrange(1, 9)
            said[index] = word[:at] + rng.choice(['', 'qq']) + word[at + 1:]
            text = LINE[:-1] + ''.join(
                rng.choice([',', ',', ', ', ' ', '\ndtparam=', '\r\ndtparam='])
                + word for word in said)
            with self.subTest(text):
                self.new_pi(text)
                self.check_cure('did you mean', ','.join(['splc780d', *meant]))


class Scope(PiCase):
    def test_a_parameter_below_another_overlay(self):
        self.new_pi(LINE + 'dtparam=pin_rs=4\ndtoverlay=w1-gpio\n'
                    'dtparam=gpiopin=7,pin_rs=25\ndtparam=pin_en=GPIO24\n')
        self.check_cure(r'line 4 of .*: pin_rs goes to w1-gpio \(line 3\), '
                        'and not to splc780d',
                        'splc780d,pin_rs=4,pin_rs=25,pin_en=24')
        self.assertRegex((self.pi.boot / 'config.txt').read_text(),
                         'w1-gpio\ndtparam=gpiopin=7\n$')

    def test_a_parameter_out_of_any_scope(self):
        for text in ('dtparam=pin_rs=25\n' + LINE,
                     LINE + 'dtoverlay=\ndtparam=pin_rs=25'):
            self.new_pi(text)
            self.check_cure("goes to the Pi's own tree", 'splc780d,pin_rs=25')

    def test_a_parameter_below_our_other_overlay(self):
        self.new_pi(LINE + 'dtoverlay=splc501c-spi\ndtparam=pin_rs=4,depth=16')
        self.check_cure('pin_rs goes to splc501c-spi', 'splc780d,pin_rs=4',
                        'splc501c-spi,depth=16')

    def test_a_parameter_that_the_other_overlay_has_too(self):
        self.new_pi(LINE + 'dtoverlay=tft\ndtparam=contrast=5\n')
        shutil.copy(built_overlays() / 'splc501c-spi.dtbo',
                    self.pi.boot / 'overlays/tft.dtbo')
        output = self.findings()
        self.assertRegex(output, 'note .*contrast goes to tft')
        self.assertNotRegex(output, 'PROBLEM|Delete')

    def test_it_runs_on_through_includes_and_skipped_lines(self):
        self.pi.configure('dtparam=pin_rs=25\n', 'more.txt')
        self.pi.configure(LINE + '[pi5]\ndtoverlay=w1-gpio\n[all]\n'
                          'include more.txt\ndtparam=pin_en=24\n')
        self.pi.start(['splc780d,pin_rs=25,pin_en=24'])
        self.check_healthy()

    def test_a_name_that_nothing_has_is_noted(self):
        self.new_pi(LINE + 'dtparam=pciex1\n')
        self.assertRegex(self.findings(), "note .*neither splc780d nor this "
                                          "Pi has a parameter 'pciex1'\nok")


class Sections(PiCase):
    def test_the_first_line_is_added_under_all(self):
        for text in STOCK, STOCK[:-1], '[none]\n[gpio4=1]', f'#{LINE}', None:
            with self.subTest(text):
                self.new_pi(text)
                self.check_cure(r'no overlay is loaded.*\n.*\n\[all\]\n',
                                'splc780d')

    def test_a_line_in_another_models_section(self):
        self.new_pi(STOCK + LINE + 'dtparam=pin_en=4\n')
        self.check_cure(r'under \[cm5\], which does not match',
                        'splc780d,pin_en=4')

    def test_a_parameter_in_another_models_section(self):
        self.new_pi(LINE + '[pi5]\ndtparam=pin_en=4\n')
        self.assertRegex(self.findings(), r'note +line 3 .* under \[pi5\]')

    def test_lines_that_do_not_apply_are_no_problem(self):
        broken = 'dtoverlay=splc780d,width=20\ndtoverlay=splc501\ninclude x\n'
        for filters in ('[none]', '[none]\n[pi4]', '[pi5]\n[gpio4=1]',
                        '[pi4]\n[pi3]', '[0x12345678]\n[pi4]',
                        '[board-type=0x14]'):
            with self.subTest(filters):
                self.new_pi(f'{filters}\n{broken}[all]\n{LINE}')
                self.check_healthy()

    def test_filters_that_match(self):
        for filters in ('[pi5]\n[pi4]', f'[pi4]\n[0x{SERIAL[-8:]}]',
                        '[none]\n[all]', '[board-type=0x11]', '[pi4] # mine'):
            with self.subTest(filters):
                self.pi.configure(f'{filters}\n{LINE}')
                self.pi.start(['splc780d,pin_en=4'])
                self.assertIn('PROBLEM', self.findings())

    def test_each_model_by_revision_and_by_name(self):
        names = sorted({name for *_, seen in MODELS.values() for name in seen
                        if '=' not in name})
        text = ''.join(f'[{name}]\ninclude {name}\n' for name in names)
        for model, (*_, seen) in MODELS.items():
            for dropped in 'model', 'system/linux,revision':
                (self.new_pi(text, model=model).base / dropped).unlink()
                self.assertEqual(
                    set(re.findall('includes (.*): No such', self.findings())),
                    seen & set(names))

    def test_a_filter_that_cannot_be_judged_is_named(self):
        self.pi.configure(f'[gpio4=1]\n{LINE}[gpio4=0]\ndtoverlay={WIDE}\n'
                          '[all]\n[EDID=X]\ndtoverlay=splc501c-spi\n')
        self.pi.start(['splc780d'])
        output = self.findings()
        self.assertNotIn('PROBLEM', output)
        self.assertRegex(output, r'(?s)ok +line 2 .*note +line 4 .*under '
                         r'\[gpio4=0\].*note +line 7 .*under \[EDID=X\]')


class Files(PiCase):
    def test_an_included_file(self):
        self.pi.configure('include lcd/a.txt\n')
        self.pi.configure('\n\ndtoverlay=splc780d,pin_e=4\n', 'lcd/a.txt')
        self.pi.reboot()
        self.check_cure('line 3 of /boot/firmware/lcd/a.txt',
                        'splc780d,pin_en=4')
        self.pi.start([])
        self.assertNotIn('Add', self.findings())

    def test_the_file_in_the_old_place(self):
        self.new_pi(STOCK)
        self.pi.write('boot/config.txt',
                      f'DO NOT EDIT THIS FILE\n{LINE}dtparam=pin_en=4\n')
        self.check_cure('PROBLEM  line 2 of /boot/config.txt .* reads only '
                        '/boot/firmware/config.txt', 'splc780d,pin_en=4')

    def test_the_old_place_as_the_only_one_or_as_a_link(self):
        self.new_pi(LINE, boot='boot')
        self.assertIn('line 1 of /boot/config.txt', self.check_healthy())
        self.new_pi(LINE)
        (self.pi.path / 'boot/config.txt').symlink_to('firmware/config.txt')
        self.check_healthy()

    def test_prefixes(self):
        for text, folder, readme in (
                ('overlay_prefix=mine/', 'mine', False),
                ('os_prefix=new/', 'new/overlays', True),
                ('os_prefix=new/', 'overlays', False),
                ('os_prefix=a/\noverlay_prefix=b/', 'a/b', True),
                ('os_prefix=a/\noverlay_prefix=b/', 'b', False),
                ('upstream_kernel=1', 'upstream/overlays', True),
                ('os_prefix=a/\n[tryboot]\nos_prefix=b/', 'a/overlays', True),
                ('[pi5]\noverlay_prefix=b/', 'overlays', False)):
            with self.subTest(text):
                boot = self.new_pi().boot
                os.renames(boot / 'overlays', boot / folder)
                self.pi.configure(LINE + text)
                if readme:
                    self.pi.configure('', f'{folder}/README')
                self.pi.start(['splc780d'])
                self.check_healthy()
                (boot / folder / 'splc780d.dtbo').unlink()
                self.assertIn(f'no /boot/firmware/{folder}/splc780d.dtbo',
                              self.findings())

    def test_the_prefix_that_the_firmware_reports(self):
        self.new_pi(f'{LINE}os_prefix=a/\n[tryboot]\nos_prefix=b/\n')
        for prefix in 'a', 'b':
            self.pi.configure('', f'{prefix}/overlays/README')
        self.pi.write(self.pi.base / 'chosen/os_prefix', 'b/\0')
        self.assertIn('no /boot/firmware/b/overlays/', self.findings())
        # It found no system under a/.
        self.pi.write(self.pi.base / 'chosen/os_prefix', '\0')
        self.check_healthy()

    def test_files_that_cannot_be_read_through(self):
        self.pi.configure('include config.txt', 'loop.txt')
        self.pi.configure('include leaf.txt\n' * 20, 'branch.txt')
        self.pi.configure('', 'leaf.txt')
        for text, cause in (
                ('include loop.txt', 'config.txt includes itself'),
                ('include branch.txt\n' * 20, 'one file too many'),
                ('#' * (1 << 20) + '\n', 'the limit is 1 MiB'),
                ('a=1\n' * 2001, 'more than 2000 settings'),
                (LINE * 17, 'the limit is 16 displays'),
                (LINE[:-1] + ',a' * 100000, 'and 1000 parameters'),
                (LINE.encode('utf-16'), 'not UTF-16'),
                (f'#\r{LINE[:-1]}\r', 'CR alone')):
            with self.subTest(cause):
                self.pi.configure(text)
                output = self.findings()
                self.assertRegex(output, f'PROBLEM .*{cause}')
                self.assertLess(len(output), 500)

    def test_an_include_that_is_no_file(self):
        self.new_pi(LINE + 'include pipe\ninclude overlays\n')
        os.mkfifo(self.pi.boot / 'pipe')
        self.assertRegex(self.findings(), 'note .*includes pipe: .*\n'
                         'note .*includes overlays: Is a directory')

    def test_a_byte_order_mark(self):
        self.new_pi(f'\ufeff# mine\r\n{LINE}')
        self.check_healthy()
        self.new_pi(f'\ufeff{LINE}')
        self.assertIn('starts with a byte-order mark', self.findings())


class Loaded(PiCase):
    def test_an_edit_without_a_reboot(self):
        self.new_pi('dtoverlay=splc780d,single_line,pin_bl=4\n')
        self.pi.configure('dtoverlay=splc780d,display_width=20\n')
        output = self.findings()
        self.assertRegex(output, 'PROBLEM  line 1 .* other settings')
        self.assertCountEqual(re.findall(r' {9}(\w+: .*)', output), [
            'display_width: 20 is asked for, and 16 is loaded',
            'single_line: off is asked for, and on is loaded',
            'pin_bl: none is asked for, and 4 is loaded',
            'bl_active_low: none is asked for, and 0 is loaded'])
        self.assertIn('Reboot', output)
        self.pi.reboot()
        self.check_healthy()

    def test_every_parameter_is_compared(self):
        values = {'i2c-path': 'i2c0', 'cs': 1, 'cs2': 1, 'spi1_cs': 0,
                  'node_name': 'door', 'backlight': 'off', 'farewell': 'off',
                  'charlcd': 'off'}
        tried = set()
        for overlay in OVERLAYS:
            # Overlays of one driver and bus share most of their parameters.
            for name in sorted(parameters(overlay)):
                kind = overlay[:8], name, 'pin' in name and len(overlay) > 13
                if kind in tried:
                    continue
                tried.add(kind)
                plain = overlay + ',pin_bl=4' * (name == 'bl_active_low')
                line = f'{plain},{name}={values.get(name, 18)}'
                with self.subTest(line):
                    self.pi.configure(f'dtoverlay={line}')
                    self.pi.start([plain])
                    self.assertRegex(self.findings(), 'PROBLEM  line 1')

    def test_all_parameters_at_once_are_as_loaded(self):
        for overlay in OVERLAYS:
            names = sorted(parameters(overlay) - {'cs2', 'i2c-path'} - GRAPHIC)
            random.Random(overlay).shuffle(names)
            # Presets come first, so that no two pins end up on one line.
            names.sort(key=lambda name: name not in ('mjkdz', 'lcdxio'))
            pins = iter(range(20))
            with self.subTest(overlay):
                self.new_pi(f'dtoverlay={overlay}\n' + ''.join(
                    f'dtparam={name}={next(pins) if "pin_" in name else 1}\n'
                    for name in names))
                self.check_healthy()

    def test_a_second_line_that_never_loaded(self):
        for second in 'splc780d-i2c', 'splc780d,node_name=b', 'splc501c-spi':
            self.pi.configure(f'{LINE}dtoverlay={second}\n')
            self.pi.start(['splc780d'])
            self.assertRegex(self.findings(), 'ok +line 1 .*\nPROBLEM  line 2 '
                             '.* which is not loaded\n +Reboot')

    def test_another_overlay_runs(self):
        self.pi.configure('dtoverlay=splc780d-8bit\n')
        self.pi.start(['splc780d', 'splc501c-spi'])
        self.assertRegex(self.findings(), '(?s)PROBLEM .*splc780d-8bit, which '
                         'is not loaded.*the device tree has /splc780d.*'
                         'note +splc501c@0 is loaded, but no line')

    def test_two_displays_with_one_name(self):
        self.new_pi('dtoverlay=splc780d-i2c\ndtoverlay=splc780d-i2c,addr=0x26')
        self.check_cure('line 2 .* the same device as line 1', 'splc780d-i2c',
                        'splc780d-i2c,addr=0x26,node_name=splc780d-i2c-2')

    def test_one_display_twice(self):
        self.new_pi(f'{LINE}dtparam=single_line\ndtoverlay={WIDE}\n')
        self.check_cure('PROBLEM .* same device', WIDE)
        self.new_pi(LINE * 3)
        self.assertNotIn('PROBLEM', self.check_cure('same device', 'splc780d'))

    def test_one_name_on_two_spi_buses(self):
        self.new_pi('dtoverlay=splc501c-spi,spi1_cs=0,pin_a0=4,pin_reset=5\n'
                    'dtoverlay=splc501c-spi\n')
        self.assertEqual(self.check_healthy().count('as it is loaded'), 2)

    def test_the_slaves_chip_select_is_taken(self):
        self.new_pi('dtoverlay=splc501c-spi,cs2=1\n')
        self.check_healthy()
        (self.pi.base / 'soc/spi0/spidev@1/status').unlink()
        self.assertIn("chip select 1, the slave's, is also that of spidev@1",
                      self.findings())


class Routing(PiCase):
    """A real Pi's tree has these only with the overlay that is advised."""

    def check_line(self, line):
        self.assertEqual(advice.follow(self.findings(), self.pi.path), 1)
        self.assertTrue((self.pi.boot / 'config.txt').read_text().endswith(
            f'\n[all]\ndtoverlay={line}\n'))

    def test_a_pwm_that_is_off(self):
        for line in 'splc780d,contrast_pwm=0', 'splc501c-spi,backlight_pwm=0':
            self.new_pi(f'dtoverlay={line}')
            self.check_healthy()
            self.pi.write(self.pi.base / 'soc/pwm/status', 'disabled\0')
            self.check_line('pwm,pin=12,func=4')
        self.new_pi('dtoverlay=splc501c-spi,backlight_pwm=2', model='pi5')
        self.pi.write(self.pi.base / 'soc/pwm/status', 'disabled\0')
        self.check_line('pwm,pin=18,func=2')

    def test_spi1_without_pins(self):
        for selects, line in (
                ('0', 'spi1-1cs,cs0_spidev=off'),
                ('0,cs2=2', 'spi1-3cs,cs0_spidev=off,cs2_spidev=off')):
            self.new_pi(f'dtoverlay=splc501c-spi,spi1_cs={selects}')
            self.check_healthy()
            (self.pi.base / 'soc/spi1/pinctrl-0').unlink()
            self.check_line(line)


class Backpacks(PiCase):
    OTHERS = ['i2c,mjkdz', 'i2c,lcdxio', 'mcp23008', 'mcp23017']

    def check_lines(self, line, expected, silent=()):
        self.new_pi().silent = set(silent)
        self.pi.configure(f'dtoverlay=splc780d-{line}\n')
        self.pi.reboot()
        output = self.findings()
        texts = advice.lines_to_try(output)
        self.assertEqual([text.replace('\ndtparam=', ',') for text in texts],
                         [f'dtoverlay=splc780d-{end}\n' for end in expected])
        self.pi.silent = set()
        for text in texts:
            self.pi.configure(text)
            self.pi.reboot()
            self.check_healthy()
        return output

    def test_one_that_does_not_answer(self):
        self.assertRegex(
            self.check_lines('i2c', ['i2c,addr=0x3f', *self.OTHERS], [0x27]),
            'nothing answers at 0x27\n.*i2cdetect -y 1\n.*0x20 to 0x27')

    def test_a_decimal_address(self):
        self.pi.silent = {27}
        self.pi.start(['splc780d-i2c,addr=27'])
        self.assertIn('addr is decimal without 0x', self.findings())

    def test_one_that_answers_may_be_another_board(self):
        self.check_lines('i2c', [f'{end},addr=0x27' for end in self.OTHERS])
        self.check_lines('mcp23008', ['i2c,addr=0x20', 'i2c,mjkdz',
                                      'i2c,lcdxio', 'mcp23017'])
        self.check_lines('i2c,mjkdz,addr=0x3f',
                         ['i2c,addr=0x3f', 'i2c,lcdxio,addr=0x3f'])

    def test_the_displays_own_settings_carry_over(self):
        own = 'display_width=20,node_name=door,i2c-path=/soc/i2c0'
        self.check_lines(f'i2c,addr=0x20,{own}',
                         [f'{end},{own}' for end in self.OTHERS])

    def test_a_kernel_without_the_chips_driver(self):
        self.pi.silent = {0x27}
        self.pi.start(['splc780d-i2c'])
        shutil.rmtree(self.pi.path / 'sys/bus/i2c/drivers')
        self.assertIn('sudo modprobe gpio-pcf857x', self.findings())
        self.pi.write(f'{self.pi.modules}/build/.config', '\nCONFIG_I2C=y\n')
        self.assertIn('lacks CONFIG_GPIO_PCF857X', self.findings())


class DevLcd(PiCase):
    def test_the_last_line_gets_it_unless_it_declines(self):
        lines = f'{LINE}dtoverlay=splc780d-i2c'
        self.new_pi(lines)
        self.assertRegex(self.check_healthy(), "another display has /dev/lcd; "
                         ".*-d splc780d text'\n.*add charlcd=off")
        self.new_pi(lines + ',charlcd=off')
        output = self.check_healthy()
        self.assertIn('splc780d is running: 16x2, /dev/lcd', output)
        self.assertRegex(output, 'charlcd=off keeps it off .*-d splc780d-i2c')

    def test_no_display_wants_it(self):
        self.new_pi('dtoverlay=splc780d,charlcd=off')
        self.assertNotIn('CONFIG_CHARLCD', self.check_healthy())

    def test_beside_the_kernels_own_driver(self):
        self.new_pi('dtoverlay=hd44780-lcd\ndtoverlay=splc780d-i2c\n')
        self.assertRegex(self.findings(), 'PROBLEM  line 2 .* and line 1 both')
        advice.follow(self.findings(), self.pi.path)
        self.assertEqual(self.pi.lines(), ['splc780d-i2c,charlcd=off'])
        self.pi.reboot()
        self.assertNotIn('PROBLEM', self.findings())

    def test_it_outlives_its_display(self):
        drivers = self.new_pi(LINE).path / 'sys/bus/platform/drivers'
        self.assertNotIn('rmmod', self.findings())
        (drivers / 'splc780d/splc780d').unlink()
        self.assertIn("rmmod splc780d' before you load hd44780",
                      self.findings())
        self.pi.write(drivers / 'hd44780/lcd/driver')
        self.assertNotIn('rmmod', self.findings())


class Kernel(PiCase):
    def test_a_32_bit_system_on_a_64_bit_kernel(self):
        for model, image, flavour, advised in (
                ('pi4', '7l', 'v7l', True), ('pi3+', '7', 'v7+', True),
                ('pi4', '7', 'v7', False), ('pi4', '7l', 'v7', False),
                ('pi4', '8', 'v7l', False), ('pi5', '7', 'v7', False)):
            with self.subTest((model, image, flavour)):
                self.new_pi(LINE, model=model).pose_as_32_bit()
                self.pi.start([])
                self.pi.configure('', f'kernel{image}.img')
                self.pi.write(f'lib/modules/6.6-rpi-{flavour}/modules.dep')
                output = self.findings()
                self.assertIn('A 32-bit system has none', output)
                self.assertEqual('arm_64bit=0' in output, advised)
                self.assertEqual('use a 64-bit system' in output, not advised)

    def test_without_the_charlcd_core(self):
        path = self.new_pi(LINE).path
        shutil.rmtree(path / 'sys/class/misc')
        self.pi.write('sys/bus/platform/devices/splc780d/charlcd', '0\n')
        output = self.check_healthy()
        self.assertRegex(output, 'note .*no /dev/lcd.* lacks CONFIG_CHARLCD')
        self.assertNotIn('dkms', output)

    def test_dkms_is_advised_only_where_it_does_something(self):
        release = os.uname().release
        self.pi.write(f'{self.pi.modules}/modules.dep', 'splc780d.ko')
        for path, text, finding in (
                ('var/lib/dkms/other', '', 'DKMS does not have its source'),
                ('var/lib/dkms/splc-lcd/1', '', 'sudo dkms autoinstall'),
                (f'var/lib/dkms/splc-lcd/kernel-{release}-aarch64', '',
                 'sudo dkms unbuild splc-lcd/.*; sudo dkms install'),
                (f'boot/config-{release}', '\nCONFIG_GPIOLIB=y\nCONFIG_FB_X=y',
                 'splc501c cannot be built .* lacks CONFIG_FB\n')):
            self.pi.write(path, text)
            output = self.findings()
            self.assertRegex(output, finding)
            self.assertEqual('autoinstall' in output, 'auto' in finding)

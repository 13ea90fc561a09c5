# SPDX-License-Identifier: GPL-2.0
"""Whatever an attribute can set, config.txt can set from boot on."""

import json
import re
import stat
import time
import unittest
from pathlib import Path

from support.guest import pi
from support.guest.pi import PiBoard
from support.guest.system import wait_for

KERNELS = '6.12',

# The driver core's own files
FOREIGN = {'uevent', 'driver_override'}
# What a display shows is no setting. Only the text has a parameter, greeting.
CONTENT = {'cursor_position', 'cursor_shape', 'display',
           *(f'glyph{number}' for number in range(8))}

GREETED = PiBoard(r'splc780d,greeting=Grüß dich\nstarting...')
# Older firmware passes the backslash on.
GREETED_VERBATIM = PiBoard(r'splc780d,greeting=Grüß dich\\nstarting...')
DARK = PiBoard('splc780d,pin_bl=18,backlight=off', {'backlight': 18})
TIMED = PiBoard('splc780d,pin_bl=18,backlight_timeout_ms=3000',
                {'backlight': 18})
CHARACTER = PiBoard('splc780d,contrast_pwm=0,contrast=80,farewell=off,'
                    'refresh_interval_ms=0')
ROMS = {name: PiBoard(f'splc780d,charset={name}') for name in ('002a', '003a')}
GRAPHIC = PiBoard('splc501c-spi,invert,dither=ordered,blink_pages=0x81,'
                  'indicator=slow,max_fps=2,refresh_interval_ms=0,depth=8')
GRAPHIC_DARK, GRAPHIC_TIMED = (
    PiBoard(f'splc501c-spi,backlight_pwm=0,{setting}', modules=['pwm_bl'])
    for setting in ('backlight=off', 'backlight_timeout_ms=3000'))


def stage(machine):
    """Tell the guest which properties of its binding each parameter sets."""
    from support.pi.firmware import OVERLAYS, merge, parameters
    from support.pi.models import pi3
    from support.pi.parameters import SAMPLES
    from support.rig.system import ROOT

    def properties(line):
        return {item for _, node in merge(pi3(), line).walk()
                if node.properties.get('compatible', b'')[:8] == b'sunplus,'
                for item in node.properties.items()}

    def set_by(overlay, parameter):
        binding = ROOT / f'dt-bindings/sunplus,{overlay[:8]}.yaml'
        changed = (properties(f'{overlay},{SAMPLES[parameter]}') -
                   properties(overlay))
        return [name for name, _ in changed
                if f'\n  {name}:\n' in binding.read_text()]

    pi.stage(machine)
    (machine.root / 'parameters.json').write_text(json.dumps({
        overlay: {name: set_by(overlay, name) for name in parameters(overlay)
                  if not name.startswith('pin_')} for overlay in OVERLAYS}))


class Completeness(unittest.TestCase):
    def check(self, board, least):
        overlays = json.loads(Path('/parameters.json').read_text())
        with board.running() as display:
            names = {re.sub(r'^(text|row\d)$', 'greeting', path.name)
                     for path in display.device.iterdir() if path.is_file()
                     and path.stat().st_mode & stat.S_IWUSR}
        names -= FOREIGN | CONTENT
        self.assertGreaterEqual(len(names), least)
        for overlay, parameters in overlays.items():
            if overlay.startswith(board.driver):
                self.assertEqual([name for name in names
                                  if not parameters.get(name)], [], overlay)

    def test_each_character_attribute_has_a_parameter_and_a_property(self):
        self.check(CHARACTER, 7)

    def test_each_graphic_attribute_has_a_parameter_and_a_property(self):
        self.check(GRAPHIC_DARK, 9)


class Effect(unittest.TestCase):
    def check_never_refreshed(self, display):
        sent = display.settle().transfers
        time.sleep(6)
        self.assertEqual(display.state.transfers, sent)

    def test_greeting(self):
        for board in GREETED, GREETED_VERBATIM:
            with self.subTest(board.line), board.running() as display:
                self.assertEqual(display.rows(),
                                 ['Gr\xf5\xe2 dich', 'starting...'])
                self.assertEqual(display.show('up'), ['up', ''])

    def test_backlight_off(self):
        with DARK.running() as display:
            display.show('\fdark')
            self.assertFalse(display.state.backlight)
            display.show('\x1b[L+')
            self.assertTrue(display.state.backlight)

    def test_backlight_timeout(self):
        with TIMED.running() as display:
            time.sleep(2)
            self.assertTrue(display.state.backlight)
            time.sleep(2)
            self.assertFalse(display.state.backlight)

    def test_a_graphic_displays_backlight_off(self):
        with GRAPHIC_DARK.running() as display:
            self.assertFalse(display.lit)
            display.set('backlight', 'on')
            wait_for(lambda: display.lit)

    def test_a_graphic_displays_backlight_timeout(self):
        with GRAPHIC_TIMED.running() as display:
            time.sleep(2)
            self.assertTrue(display.lit)
            time.sleep(2)
            self.assertFalse(display.lit)

    def test_contrast_farewell_and_refresh_interval(self):
        with CHARACTER.running() as display:
            self.assertEqual(display.state.pwm[0]['duty'], 32000)
            self.assertIn(display.get('farewell'), ('0', 'off'))
            self.check_never_refreshed(display)

    def test_charsets(self):
        for name, text, codes in (('002a', 'БДЖ', '\xa0\xe0\xa3'),
                                  ('003a', 'äéü°', '\x84\x82\x81\xb2')):
            with self.subTest(name), ROMS[name].running() as display:
                display.set('text', text)
                self.assertEqual(display.rows()[0], codes)

    def test_graphic_display(self):
        with GRAPHIC.running() as display, display.open() as framebuffer:
            state = display.state
            self.assertEqual((state.inverted, state.blink_pages,
                              state.indicator), (True, 0x81, 2))
            self.assertEqual(display.get('max_fps'), '2')
            framebuffer.map()[:132 * 4] = b'\x80' * 132 * 4
            framebuffer.sync()
            self.assertEqual(
                ''.join(display.settle().glass[:4]).count('#'), 132 * 2)
            self.check_never_refreshed(display)

# SPDX-License-Identifier: GPL-2.0
"""What character and graphic displays have in common, as tests see them."""

import contextlib
import json
import time
import types

from .board import PLATFORM, Board, Raw, node
from .pair import joined
from .system import DEBUGFS, wait_for, write

ACTIVE_LOW = 1

# A GPIO chip whose writes arrive bunched, and one that says it is a Pi 5's
POSTED = {'sim,posted-writes': True}
RP1 = {**POSTED, 'compatible': 'raspberrypi,rp1-gpio'}
# One that sets a line at a time, as every Pi's does
LINE_BY_LINE = {'sim,line-by-line': True}


def gpios(wiring, *pins, flags=0, chip='gpio'):
    """Return a GPIO property for the lines that the pins are wired to."""
    return Raw(', '.join(f'<&BOARD_{chip} {wiring.index(pin)} {flags}>'
                         for pin in pins))


def gpio_chip(wiring, properties=None, name='gpio'):
    return node(f'BOARD_{name}: {name}',
                {'gpio-controller': True, '#gpio-cells': 2,
                 'sim,wiring': list(wiring), **(properties or {})})


# A supply on the panel's vdd pin, and a PWM backlight on channel 0
SUPPLY = {'vdd-supply': Raw('<&BOARD_vdd>')}
BACKLIGHT = {'backlight': Raw('<&BOARD_backlight>')}
PWM_CHIP = node('BOARD_pwm: pwm', {'#pwm-cells': 3})
PWM_BACKLIGHT = node('BOARD_backlight: backlight', {
    'compatible': 'pwm-backlight', 'pwms': Raw('<&BOARD_pwm 0 5000000 0>'),
    'brightness-levels': Raw('<0 25 50 100>'), 'default-brightness-level': 2})


def regulator(wiring):
    return node('BOARD_vdd: regulator', {
        'compatible': 'regulator-fixed', 'regulator-name': 'BOARD-vdd',
        'gpio': gpios(wiring, 'vdd'), 'enable-active-high': True})


class Chip:
    """One controller of a simulated panel."""

    def __init__(self, folder):
        self._folder = folder

    @property
    def state(self):
        return types.SimpleNamespace(
            **json.loads((self._folder / 'state').read_bytes()))

    @property
    def log(self):
        """(time, 'C' or 'D', byte) for each byte since control('clear')."""
        lines = (self._folder / 'log').read_text().splitlines()
        return [(int(when), kind, int(byte, 16))
                for when, kind, byte in map(str.split, lines)]

    @property
    def waveform(self):
        """Each change of the pins so far, as text. It needs sim,waveform."""
        return (self._folder / 'waveform').read_text()

    @property
    def sent(self):
        state = self.state
        return state.commands + state.data

    def control(self, *commands):
        for command in commands:
            write(self._folder / 'control', command)

    def settle(self, quiet=0.12):
        """Wait until the bus has been quiet for a while; return the state."""
        for _ in range(200):
            before = self.state.transfers
            time.sleep(quiet)
            state = self.state
            if state.transfers == before:
                return state
        raise AssertionError('the bus never went quiet')

    def check_violations(self):
        state = self.state
        assert not state.violations, state.violation_log


class Panel(Chip):
    """A simulated panel, found by the label of its node.

    With two chips, state and log are those of the whole, and control() goes
    to both. Each of chips has its own.
    """

    def __init__(self, label):
        super().__init__(DEBUGFS / 'splc-sim' / label)

    @property
    def chips(self):
        second = self._folder / 'second'
        return [Chip(self._folder), *[Chip(second)] * second.exists()]

    @property
    def state(self):
        first, *second = (chip.state for chip in self.chips)
        return joined(first, *second) if second else first

    @property
    def log(self):
        return sorted((entry for chip in self.chips for entry in chip.log),
                      key=lambda entry: entry[0])

    def control(self, *commands):
        for chip in self.chips:
            chip.control(*commands)


class Display(Panel):
    """A panel, and the sysfs folder of the device that drives it."""

    def __init__(self, label, device):
        super().__init__(label)
        self.device = device
        self._driver = None

    @property
    def bound(self):
        # The link to the driver is there during the probe already.
        return (self.device / 'refresh_interval_ms').exists()

    def get(self, attribute):
        return (self.device / attribute).read_text().removesuffix('\n')

    def set(self, attribute, value):
        write(self.device / attribute, value)

    def unbind(self):
        self._driver = (self.device / 'driver').resolve()
        write(self._driver / 'unbind', self.device.name)

    def bind(self):
        write(self._driver / 'bind', self.device.name)


class DisplayBoard(Board):
    """A board with one display. Subclasses provide display()."""

    def overlaid_display(self):
        """Return the display that applying as_overlay() brings."""
        return type(self.display())('overlaid', PLATFORM / 'devices/lcd')

    @contextlib.contextmanager
    def running(self, refresh=0):
        """Plug in and give the display. A violation fails the test.

        The periodic refresh is off unless asked for, so that it cannot hide
        a fault by fixing it; None leaves the driver's default.
        """
        with self.plugged():
            wait_for(lambda: self.display().bound)
            display = self.display()
            try:
                if refresh is not None:
                    display.set('refresh_interval_ms', refresh)
                display.settle()
                yield display
            finally:
                # Before its supplies, which hang off the panel's own lines
                if display.bound:
                    display.unbind()
            display.check_violations()

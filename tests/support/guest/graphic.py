# SPDX-License-Identifier: GPL-2.0
"""Boards with a graphic display."""

from pathlib import Path

from .board import node
from .framebuffer import Framebuffer
from .panel import (ACTIVE_LOW, BACKLIGHT, PWM_BACKLIGHT, PWM_CHIP, SUPPLY,
                    Display, DisplayBoard, gpio_chip, gpios, regulator)
from .system import KernelLog

DATA = [f'd{bit}' for bit in range(8)]
PINS = {'spi': [], 'spi-gpio': ['scl', 'si', 'cs'],
        '8080': [*DATA, 'cs', 'wr', 'rd'], '6800': [*DATA, 'cs', 'e', 'rw']}
COMPATIBLES = {
    'splc501c': 'sunplus,splc501c', 'st7565r': 'sitronix,st7565r',
    'st7567a': 'sitronix,st7567a', 'uc1701x': 'ultrachip,uc1701x',
    'nt7534': 'novatek,nt7534'}


def check_refused(test, boards):
    """Each board stays unbound, gets no byte, and logs its dict key."""
    for message, board in boards.items():
        log = KernelLog()
        with test.subTest(message), board.plugged():
            test.assertTrue(log.matching(message))
            test.assertFalse(board.display().bound)
            test.assertEqual(board.display().sent, 0)


def dark_dots(glass):
    return {(x, y) for y, row in enumerate(glass) if '#' in row
            for x, dot in enumerate(row) if dot == '#'}


class GraphicDisplay(Display):
    @property
    def node(self):
        """The framebuffer's file in /dev."""
        return Path('/dev', next(self.device.glob('graphics/fb*')).name)

    @property
    def lit(self):
        """Whether the PWM backlight is on."""
        return self.state.pwm[0]['duty'] > 0

    def open(self, depth=None):
        return Framebuffer(self.node, depth)

    def dots(self, settle=True):
        """Return the dark dots of the glass, as a set of (SEG, COM)."""
        return dark_dots((self.settle() if settle else self.state).glass)


class GraphicBoard(DisplayBoard):
    """A panel on one of the buses in PINS.

    'spi' is a controller that works by itself; 'spi-gpio' is bit-banged.
    lcd, sim and chip add to the properties of the display, the panel and the
    GPIO chip. unwired names pins that are tied off. supply adds a regulator,
    and backlight a pwm-backlight. slave adds a second chip, and makes the
    width 264. The panel has an outside supply if the power control is 0 or 1.
    variant is the controller, for both the display's node and the panel.
    """

    def __init__(self, bus='spi', lcd=None, chip=None, unwired=(),
                 supply=False, backlight=False, slave=False, sim=None,
                 variant='splc501c'):
        wiring = [pin for pin in [*PINS[bus], 'a0', 'reset', *['vdd'] * supply,
                                  *['cs2'] * (slave and bus != 'spi')]
                  if pin not in unwired]
        selects = [pin for pin in ('cs', 'cs2') if pin in wiring]
        chip_selects = gpios(wiring, *selects, flags=ACTIVE_LOW) or None

        def line(pin, flags=0):
            return gpios(wiring, pin, flags=flags) if pin in wiring else None

        fronts, others = [gpio_chip(wiring, chip)], []
        properties = {'compatible': COMPATIBLES[variant],
                      'a0-gpios': line('a0'),
                      'reset-gpios': line('reset', ACTIVE_LOW)}
        if bus.startswith('spi'):
            properties |= {'reg': 0, 'spi-max-frequency': 4000000,
                           'sunplus,slave-chip-select': slave and 1}
        else:
            properties |= {
                'data-gpios': gpios(wiring, *DATA),
                'enable-gpios': line('e'), 'rw-gpios': line('rw'),
                'cs-gpios': chip_selects, 'wr-gpios': line('wr', ACTIVE_LOW),
                'rd-gpios': line('rd', ACTIVE_LOW)}
        if slave:
            properties['sunplus,width'] = 264
        if supply:
            others.append(regulator(wiring))
            properties |= SUPPLY
        if backlight:
            fronts.append(PWM_CHIP)
            others.append(PWM_BACKLIGHT)
            properties |= BACKLIGHT
        properties |= lcd or {}

        controller = {'#address-cells': 1, '#size-cells': 0}
        if bus == 'spi':
            fronts.append(node(
                'spi', {**controller, 'sim,slave-chip-select': slave and 1},
                node('lcd@0', properties)))
        elif bus == 'spi-gpio':
            others.append(node('spi', {
                **controller, 'compatible': 'spi-gpio',
                'sck-gpios': line('scl'), 'mosi-gpios': line('si'),
                'cs-gpios': chip_selects, 'num-chipselects': len(selects)},
                node('lcd@0', properties)))
        else:
            others.append(node('lcd', properties))

        panel = node('panel', {
            'compatible': 'test,splc501c-sim', 'label': 'BOARD',
            'sim,chip': variant != 'splc501c' and variant,
            'sim,bus': bus.split('-')[0], 'sim,external-supply':
            properties.get('sunplus,power-control') in (0, 1), **(sim or {})},
            *fronts)
        self.bus = bus
        super().__init__('\n'.join([panel, *others]),
                         [*['spi-gpio'] * (bus == 'spi-gpio'),
                          *['fixed'] * supply, *['pwm_bl'] * backlight,
                          'splc501c'])

    def display(self):
        # The master sorts before the device that the driver adds for a slave.
        spi = sorted(path for path in Path('/sys/bus/spi/devices').iterdir()
                     if self.name in str(path.resolve()))
        return GraphicDisplay(self.name, spi[0] if spi else self.device('lcd'))

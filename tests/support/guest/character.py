# SPDX-License-Identifier: GPL-2.0
"""Boards with a character display."""

from pathlib import Path

from .board import Raw, node
from .panel import (BACKLIGHT, PWM_BACKLIGHT, PWM_CHIP, SUPPLY, Display,
                    DisplayBoard, gpio_chip, gpios, regulator)
from .system import write

DEV_LCD = Path('/dev/lcd')
DATA = [f'd{bit}' for bit in range(8)]
BACKPACK = ['rs', 'rw', 'e', 'backlight', *DATA[4:]]

# Each expander's compatible, address and modules, and a board that has it:
# the common backpack, the same with eight ports to spare, Adafruit's, and
# Adafruit's Pi plate
EXPANDERS = {
    'pcf8574': ('nxp,pcf8574', 0x27, ['gpio-pcf857x'], BACKPACK),
    'pcf8575': ('nxp,pcf8575', 0x20, ['gpio-pcf857x'], BACKPACK),
    'mcp23008': ('microchip,mcp23008', 0x20, ['pinctrl-mcp23s08_i2c'],
                 ['', 'rs', 'e', *DATA[4:], 'backlight']),
    'mcp23017': ('microchip,mcp23017', 0x20, ['pinctrl-mcp23s08_i2c'],
                 [*[''] * 6, 'red', 'green', 'blue', *DATA[:3:-1], 'e', 'rw',
                  'rs'])}

# A controller at its nominal 270 kHz, which Linux's hd44780 assumes
NOMINAL = {'sim,exec-time-ns': 38000, 'sim,clear-time-ns': 1520000}


def lcd_write(data):
    """Open /dev/lcd, write and close, as a shell's redirection does."""
    write(DEV_LCD, data)


def as_text(glass):
    """Return rows of codes as Latin-1, with cells that are off as NUL."""
    return [bytes(max(code, 0) for code in row).decode('latin-1')
            for row in glass]


class CharacterDisplay(Display):
    def rows(self):
        """Return the settled glass, without the blanks that end each row."""
        return [row.rstrip(' ') for row in as_text(self.settle().glass)]

    def show(self, data):
        lcd_write(data)
        return self.rows()

    def dots(self, x, y):
        """Return the CGRAM rows that a cell shows; None for a ROM code."""
        state = self.settle()
        code = state.glass[y][x]
        if not 0 <= code < 16:
            return None
        if len(self.chips) > 1:
            state = self.chips[y // 2].state
        if state.large_font and not state.two_lines:
            return state.cgram[(code & 6) * 8:][:11]
        return state.cgram[(code & 7) * 8:][:8]


class CharacterBoard(DisplayBoard):
    """A module on a GPIO chip, or on the one of EXPANDERS that i2c names.

    i2c=True is a PCF8574. More than 80 cells get a second controller on the
    pin e2, as does any wiring with that pin.
    lcd, sim and chip add to the properties of the display, the panel and the
    GPIO chip. wiring lists the pin on each line; second_chip moves some pins
    to a chip of their own. supply adds a regulator; pwm adds a pwm-backlight
    and a contrast PWM.
    """

    def __init__(self, columns=16, rows=2, width=4, lcd=None, sim=None,
                 chip=None, wiring=None, second_chip=(), i2c=False,
                 supply=False, pwm=False):
        data = DATA[8 - width:]
        expander = 'pcf8574' if i2c is True else i2c
        wiring = wiring or self._wiring(data, expander, columns * rows > 80,
                                        supply)
        first = ['' if pin in second_chip else pin for pin in wiring]

        def lines(*pins):
            return Raw(', '.join(
                gpios(second_chip, pin, chip='gpio2') if pin in second_chip
                else gpios(first, pin) for pin in pins if pin in wiring)
            ) or None

        fronts = [self._backpack(expander, wiring, chip) if i2c else
                  gpio_chip(first, chip)]
        others = []
        properties = {
            'compatible': 'sunplus,splc780d', 'data-gpios': lines(*data),
            'rs-gpios': lines('rs'), 'rw-gpios': lines('rw'),
            'enable-gpios': lines('e', 'e2'),
            'backlight-gpios': lines('backlight'),
            'display-width-chars': columns, 'display-height-chars': rows}
        if second_chip:
            fronts.append(gpio_chip(second_chip, name='gpio2'))
        if supply:
            others.append(regulator(wiring))
            properties |= SUPPLY
        if pwm:
            fronts.append(PWM_CHIP)
            others.append(PWM_BACKLIGHT)
            properties |= {**BACKLIGHT, 'backlight-gpios': None,
                           'pwms': Raw('<&BOARD_pwm 1 40000 0>')}
        properties |= lcd or {}

        panel = node('panel', {'compatible': 'test,splc780d-sim',
                               'label': 'BOARD', 'sim,columns': columns,
                               'sim,rows': rows, **(sim or {})}, *fronts)
        self.columns, self.rows = columns, rows
        driver = str(properties['compatible']).split(',')[-1]
        super().__init__('\n'.join([panel, *others, node('lcd', properties)]),
                         [*(EXPANDERS[expander][2] if i2c else ()),
                          *['fixed'] * supply, *['pwm_bl'] * pwm, driver])

    @staticmethod
    def _wiring(data, expander, two_chips, supply):
        if not expander:
            return [*data, 'rs', 'rw', 'e', 'backlight', *['vdd'] * supply,
                    *['e2'] * two_chips]
        # With no line to spare, the second E takes that of R/W.
        wiring = list(EXPANDERS[expander][3])
        if two_chips:
            wiring[wiring.index('' if '' in wiring else 'rw')] = 'e2'
        return wiring

    @staticmethod
    def _backpack(expander, wiring, properties):
        compatible, address = EXPANDERS[expander][:2]
        return node('i2c', {'sim,wiring': wiring, 'sim,expander': expander,
                            '#address-cells': 1, '#size-cells': 0,
                            **(properties or {})},
                    node(f'BOARD_gpio: gpio@{address:x}', {
                        'compatible': compatible, 'reg': address,
                        'gpio-controller': True, '#gpio-cells': 2}))

    def display(self):
        return CharacterDisplay(self.name, self.device('lcd'))

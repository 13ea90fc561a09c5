# SPDX-License-Identifier: GPL-2.0
"""Boards for other projects' drivers, and how to start luma.lcd on them."""

import fcntl
import os
import struct
from pathlib import Path

from .board import Board, node
from .character import BACKPACK, CharacterDisplay
from .graphic import DATA, PINS, GraphicDisplay
from .panel import ACTIVE_LOW, gpio_chip, gpios

BUS = {'#address-cells': 1, '#size-cells': 0}
BACKPACK_ADDRESS = 0x27
# luma.lcd takes a D/C on line 0 for none.
LUMA_WIRING = ['reset', 'a0', 'backlight']


def _graphic_panel(chip, bus, sim, *children):
    return node('panel', {'compatible': 'test,splc501c-sim', 'label': 'BOARD',
                          'sim,chip': chip, 'sim,bus': bus, **(sim or {})},
                *children)


class FbtftBoard(Board):
    """A UC1701x on 'spi' or '8080', for the kernel's fb_uc1701."""

    def __init__(self, bus='spi', lcd=None, sim=None, chip=None):
        wiring = [*PINS[bus], 'a0', 'reset']
        lines = gpio_chip(wiring, chip)
        lcd = {'compatible': 'UltraChip,uc1701', 'buswidth': 8,
               'dc-gpios': gpios(wiring, 'a0'),
               'reset-gpios': gpios(wiring, 'reset', flags=ACTIVE_LOW),
               **(lcd or {})}
        if bus == 'spi':
            lcd = {'reg': 0, 'spi-max-frequency': 4000000, **lcd}
            source = _graphic_panel('uc1701x', bus, sim, lines,
                                    node('spi', BUS, node('lcd@0', lcd)))
        else:
            lcd |= {'db-gpios': gpios(wiring, *DATA),
                    'cs-gpios': gpios(wiring, 'cs', flags=ACTIVE_LOW),
                    'wr-gpios': gpios(wiring, 'wr', flags=ACTIVE_LOW)}
            source = (_graphic_panel('uc1701x', bus, sim, lines) + '\n' +
                      node('lcd', lcd))
        super().__init__(source, ['fb_uc1701'])

    def display(self):
        return GraphicDisplay(self.name, next(
            self.device('panel').glob('spi_master/spi*/spi*.0'),
            self.device('lcd')))


class SpidevBoard(Board):
    """An ST7567A for a program that drives it through spidev."""

    def __init__(self, sim=None):
        # spidev takes only the compatibles in a list of its own.
        spidev = {'compatible': 'rohm,dh2228fv', 'reg': 0,
                  'spi-max-frequency': 20000000}
        super().__init__(
            _graphic_panel('st7567a', 'spi', sim, gpio_chip(LUMA_WIRING),
                           node('spi', BUS, node('lcd@0', spidev))),
            ['spidev'])

    def display(self):
        return GraphicDisplay(self.name, self.device('panel'))


class I2cDevBoard(Board):
    """A 20x4 behind a PCF8574, for a program that uses i2c-dev."""

    def __init__(self, sim=None):
        super().__init__(
            node('panel', {'compatible': 'test,splc780d-sim', 'label': 'BOARD',
                           'sim,columns': 20, 'sim,rows': 4, **(sim or {})},
                 node('i2c', {'sim,wiring': BACKPACK, **BUS})), ['i2c-dev'])

    def display(self):
        return CharacterDisplay(self.name, self.device('panel'))


def bus_number(panel):
    """Return the N of the panel's /dev/i2c-N or /dev/spidevN.0."""
    bus, = [*panel.glob('i2c-*'), *panel.glob('spi_master/spi*')]
    return int(bus.name.removeprefix('i2c-').removeprefix('spi'))


class Gpio:
    """As much of RPi.GPIO, which runs only on a Pi, as luma.lcd uses."""

    LOW, HIGH, OUT = 0, 1, 'out'
    GET_LINE, SET_VALUES, OUTPUT = 0xc250b407, 0xc010b40f, 8
    REQUEST = struct.Struct('=I284xQ264xI24xi')
    VALUES = [struct.pack('QQ', level, 1) for level in (LOW, HIGH)]

    def __init__(self, panel):
        self._chip = Path('/dev', next(panel.glob('gpiochip*')).name)
        self._lines = {}

    def setup(self, pin, _direction):
        with open(self._chip) as chip:
            self._lines[pin] = self.REQUEST.unpack(fcntl.ioctl(
                chip, self.GET_LINE,
                self.REQUEST.pack(pin, self.OUTPUT, 1, 0)))[-1]

    def output(self, pin, level):
        fcntl.ioctl(self._lines[pin], self.SET_VALUES, self.VALUES[level])

    def cleanup(self, _pins=None):
        while self._lines:
            os.close(self._lines.popitem()[1])


def luma_st7567(panel, speed):
    """Start luma.lcd on a SpidevBoard's panel, given by its sysfs folder."""
    from luma.core.interface.serial import spi
    from luma.lcd.device import st7567

    gpio, line = Gpio(panel), LUMA_WIRING.index
    return st7567(spi(gpio=gpio, port=bus_number(panel), bus_speed_hz=speed,
                      gpio_DC=line('a0'), gpio_RST=line('reset'),
                      reset_hold_time=0.001, reset_release_time=0.001),
                  gpio=gpio, gpio_LIGHT=line('backlight'), active_low=False)


def luma_hd44780(panel, **options):
    """Start luma.lcd on an I2cDevBoard's panel, given by its sysfs folder."""
    from luma.core.interface.serial import pcf8574
    from luma.lcd.device import hd44780

    return hd44780(pcf8574(port=bus_number(panel), address=BACKPACK_ADDRESS,
                           **options), width=20, height=4)

# SPDX-License-Identifier: GPL-2.0
"""From QEMU's trace, which has every write in order, to what displays show."""

import re

REGISTER_WRITE = re.compile(
    r"addr 0x\w*(\w\w) value 0x(\w+) .*'bcm2835[_-](gpio|spi)'")
I2C_SEND = re.compile(r'i2c_send send\(addr:0x(\w+)\) data:0x(\w+)')
GPFSEL_END, GPSET0, GPCLR0 = 0x18, 0x1c, 0x28
GPFSEL_OUTPUT = 1
SPI_FIFO = 0x04

# The SPLC501C's commands that take a second byte
TWO_BYTE_COMMANDS = 0x81, 0xad, 0xd2, 0xd5


def _header(trace):
    """Yield (levels of GPIO 0 to 31, byte sent on SPI or None) for each write.

    An input counts as low.
    """
    latches = outputs = 0
    for offset, value, block in REGISTER_WRITE.findall(trace):
        offset, value = int(offset, 16), int(value, 16)
        if block == 'spi':
            if offset == SPI_FIFO:
                yield latches & outputs, value & 0xff
            continue
        if offset == GPSET0:
            latches |= value
        elif offset == GPCLR0:
            latches &= ~value
        elif offset < GPFSEL_END:
            for field in range(10):
                bit = 1 << offset // 4 * 10 + field
                outputs &= ~bit
                if value >> 3 * field & 7 == GPFSEL_OUTPUT:
                    outputs |= bit
        yield latches & outputs, None


def gpio_levels(trace):
    return [levels for levels, _ in _header(trace)]


def expander_levels(trace, address):
    """Return the levels of a PCF8574's ports after each byte that it got."""
    return [int(byte, 16) for target, byte in I2C_SEND.findall(trace)
            if int(target, 16) == address]


def _nibbles(waveform, pins):
    """Yield (RS, D7 to D4) at each falling edge of E."""
    before = 0
    for levels in waveform:
        if (before & ~levels) >> pins['e'] & 1:
            yield (levels >> pins['rs'] & 1,
                   sum((levels >> pins[f'd{4 + bit}'] & 1) << bit
                       for bit in range(4)))
        before = levels


def _instructions(nibbles):
    """Yield (RS, byte), for a controller that starts in 8-bit mode."""
    eight_bit = True
    for rs, high in nibbles:
        byte = high << 4 | (0 if eight_bit else next(nibbles)[1])
        if not rs and byte >> 5 == 1:
            eight_bit = byte & 0x10
        yield rs, byte


def text(waveform, pins):
    """Return the rows of a 16x2, or None if the display is off."""
    ram, address, on = {}, 0, False
    for rs, byte in _instructions(_nibbles(waveform, pins)):
        if rs:
            ram[address] = chr(byte)
            address += 1
        elif byte & 0x80:
            address = byte & 0x7f
        elif byte & 0x40:
            address = 0x100 + byte      # CGRAM, which no row shows
        elif byte >> 3 == 1:
            on = byte & 4
        elif byte < 4:
            ram, address = {} if byte == 1 else ram, 0
    rows = [''.join(ram.get(start + x, ' ') for x in range(16)).rstrip()
            for start in (0x00, 0x40)]
    return rows if on else None


def picture(trace, a0, chip_select):
    """Return the dark pixels of an SPLC501C on SPI, or None if it is off."""
    sent = ((levels >> a0 & 1, byte) for levels, byte in _header(trace)
            if byte is not None and not levels >> chip_select & 1)
    ram, page, column, on = {}, 0, 0, False
    for is_data, byte in sent:
        if is_data:
            ram[page, column] = byte
            column += 1
        elif byte in TWO_BYTE_COMMANDS:
            next(sent)
        elif byte >> 4 == 0xb:
            page = byte & 0x0f
        elif byte >> 4 == 1:
            column = column & 0x0f | (byte & 0x0f) << 4
        elif byte >> 4 == 0:
            column = column & 0xf0 | byte
        elif byte >> 1 == 0xae >> 1:
            on = byte & 1
    dark = {(x, y) for y in range(65) for x in range(132)
            if ram.get((y // 8, x), 0) >> y % 8 & 1}
    return dark if on else None

# SPDX-License-Identifier: GPL-2.0
"""A clock in Python: clocks.py character|graphic [PANEL].

With the sysfs folder of a panel it uses luma.lcd, and otherwise splc_lcd.
Either way it imports this file's modules and draws the same picture.
"""

import sys
import time
from pathlib import Path

from support.guest.peers import luma_hd44780, luma_st7567

SIZE = 128, 64
SPI_HZ = 20000000
FONT = '/usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf'
FONT_SIZE = 22      # Its digits are then 16 pixels high.


def clock_rows(second):
    return [time.strftime(layout, time.gmtime(second))
            for layout in ('%H:%M:%S', '%A %d %b')]


def painter(ink):
    """Return a function that draws the time, in 0 on 1 or in 1 on 0."""
    from PIL import Image, ImageDraw, ImageFont

    font = ImageFont.truetype(FONT, FONT_SIZE)

    def paint(second):
        image = Image.new('1', SIZE, 1 - ink)
        ImageDraw.Draw(image).text((12, 19), clock_rows(second)[0], ink, font)
        return image
    return paint


def character(panel):
    if panel:
        # The I2C bus is slow enough without the pauses of its default.
        device = luma_hd44780(panel, pulse_time=0)

        def show(second):
            device.text = '\n'.join(clock_rows(second))
    else:
        from splc_lcd import CharLCD
        lcd = CharLCD()

        def show(second):
            for number, row in enumerate(clock_rows(second)):
                lcd.rows[number] = row
    return show


def graphic(panel):
    if panel:
        paint, device = painter(1), luma_st7567(panel, SPI_HZ)
        return lambda second: device.display(paint(second))
    from splc_lcd import GraphicLCD
    paint, lcd = painter(0), GraphicLCD()
    return lambda second: lcd.show(paint(second))


def main(kind, panel=None):
    show = {'character': character, 'graphic': graphic}[kind](
        panel and Path(panel))
    while True:
        time.sleep(1 - time.time() % 1)
        show(round(time.time()))


if __name__ == '__main__':
    main(*sys.argv[1:])

#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Draw on a graphic display with Pillow, at whatever size and depth it has.

    sudo apt install python3-pil
    ./pillow.py             a gauge
    ./pillow.py photo.jpg   any picture that Pillow reads
"""

import sys

from PIL import Image, ImageDraw, ImageOps
from splc_lcd import GraphicLCD


def gauge(size: tuple[int, int], label: str, share: float) -> Image.Image:
    image = Image.new('1', size, 'white')
    draw = ImageDraw.Draw(image)
    right, bottom = image.width - 1, image.height - 1
    draw.rectangle((0, 0, right, bottom), outline='black')
    draw.text((4, 2), f'{label} {share:.0%}', fill='black')
    draw.rectangle((0, bottom * 2 // 3, right, bottom), outline='black')
    draw.rectangle((0, bottom * 2 // 3, round(right * share), bottom),
                   fill='black')
    return image


def photo(size: tuple[int, int], path: str) -> Image.Image:
    with Image.open(path) as image:
        return ImageOps.pad(image.convert('L'), size, color='white')


def main() -> None:
    try:
        lcd = GraphicLCD()
        if len(sys.argv) > 1:
            lcd.show(photo(lcd.size, sys.argv[1]))
        else:
            lcd.show(gauge(lcd.size, 'Tank', 0.75))
    except OSError as error:
        sys.exit(f'pillow.py: {error}')


if __name__ == '__main__':
    main()

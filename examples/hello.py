#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""A first program for a character display.

It shows a greeting with an icon of its own, and a clock below it. Ctrl-C ends
it.
"""

import sys
import time

from splc_lcd import CharLCD, DisplayError

HEART = (0b00000,
         0b01010,
         0b11111,
         0b11111,
         0b11111,
         0b01110,
         0b00100,
         0b00000)


def main() -> None:
    lcd = CharLCD()
    lcd.create_char(0, HEART)
    lcd.write_string('Hello, world \x00')
    try:
        while True:
            lcd.rows[1] = time.strftime('%H:%M:%S')
            time.sleep(1)
    except KeyboardInterrupt:
        lcd.close(clear=True)


if __name__ == '__main__':
    try:
        main()
    except DisplayError as error:
        sys.exit(f'hello.py: {error}')

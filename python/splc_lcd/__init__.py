# SPDX-License-Identifier: GPL-2.0
"""Character and graphic LCDs, through the splc780d and splc501c drivers.

    from splc_lcd import CharLCD

    lcd = CharLCD()
    lcd.write_string('Hello, world')
"""

from ._character import CharLCD, Rows
from ._device import DisplayError
from ._graphic import GraphicLCD

__all__ = ['CharLCD', 'DisplayError', 'GraphicLCD', 'Rows']

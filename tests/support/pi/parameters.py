# SPDX-License-Identifier: GPL-2.0
"""What each overlay parameter is meant to do, written apart from them."""

from support.guest.presets import PRESETS

from .tree import cells, string

# Parameter: the display's property that it sets, and a value to try. A flag
# appears when its parameter is on (True), or when it is off (False).
PLAIN = {
    'display_width': ('display-width-chars', 20),
    'display_height': ('display-height-chars', 4),
    'buffer_width': ('internal-buffer-width', 24),
    'single_line': ('sunplus,single-line', True),
    'busy_flag': ('sunplus,busy-flag', True),
    'charset': ('sunplus,charset', 'a02'),
    'exec_time_us': ('sunplus,exec-time-us', 53),
    'clear_time_us': ('sunplus,clear-time-us', 2160),
    'backlight': ('sunplus,backlight-off', False),
    'backlight_timeout_ms': ('sunplus,backlight-timeout-ms', 30000),
    'refresh_interval_ms': ('sunplus,refresh-interval-ms', 0),
    'greeting': ('sunplus,greeting', 'Good day'),
    'farewell': ('sunplus,no-farewell', False),
    'charlcd': ('sunplus,no-charlcd', False),
    'speed': ('spi-max-frequency', 1000000),
    'width': ('sunplus,width', 128),
    'height': ('sunplus,height', 64),
    'column_offset': ('sunplus,column-offset', 4),
    'start_line': ('sunplus,start-line', 32),
    'mirror_x': ('sunplus,mirror-x', True),
    'mirror_y': ('sunplus,mirror-y', True),
    'rotation': ('rotation', 270),
    'depth': ('sunplus,bits-per-pixel', 16),
    'contrast': ('sunplus,contrast', 40),
    'ratio': ('sunplus,resistor-ratio', 5),
    'bias': ('sunplus,bias', 7),
    'power_control': ('sunplus,power-control', 3),
    'driving_mode': ('sunplus,driving-mode', 0xc0),
    'invert': ('sunplus,invert', True),
    'dither': ('sunplus,dither', 'ordered'),
    'blink_pages': ('sunplus,blink-pages', 0x81),
    'indicator': ('sunplus,indicator', 'on'),
    'max_fps': ('sunplus,max-fps', 30),
}
# Parameter: the compatible that it sets
CHIPS = {'st7565r': 'sitronix,st7565r', 'st7567': 'sitronix,st7567a',
         'uc1701': 'ultrachip,uc1701x', 'nt7534': 'novatek,nt7534'}
PINS = [*(f'd{bit}' for bit in range(8)),
        'rs', 'rw', 'en', 'bl', 'a0', 'reset', 'cs', 'wr', 'rd']


def plain_settings():
    """Yield (parameter, setting, property, the bytes it should then hold)."""
    for parameter, (target, value) in PLAIN.items():
        if value is True:
            yield parameter, parameter, target, b''
        elif value is False:
            yield parameter, f'{parameter}=off', target, b''
        else:
            yield (parameter, f'{parameter}={value}', target,
                   string(value) if isinstance(value, str) else cells(value))


def cell_of_pin(signal, display):
    """Return the property and the cell that hold a signal's line number."""
    name = signal.lower().replace('/', '')
    if name[1:].isdigit() and name != 'a0':
        unwired = 8 - len(display.cells('data-gpios')) // 3
        return 'data-gpios', (int(name[1:]) - unwired) * 3 + 1
    return ('enable' if name == 'e' else name) + '-gpios', 1


# Parameter: a valid use of it
SAMPLES = {
    **{parameter: setting for parameter, setting, _, _ in plain_settings()},
    **{f'pin_{pin}': f'pin_{pin}=4' for pin in PINS},
    'single_line': 'display_height=1,single_line',
    'busy_flag': 'pin_rw=4,busy_flag',
    'column_offset': 'width=128,column_offset=4',
    'bl_active_low': 'pin_bl=4,bl_active_low',
    'backlight_pwm': 'backlight_pwm=1',
    'contrast_pwm': 'contrast_pwm=1',
    'node_name': 'node_name=door',
    'addr': 'addr=0x3f',
    'i2c-path': 'i2c-path=i2c0',
    **{word: word for word in ('mjkdz', 'lcdxio', 'red', 'green', 'blue',
                               'keys', *CHIPS, *PRESETS)},
    'pin_en2': 'pin_en2=4,display_width=40,display_height=4',
    'pin_cs2': 'pin_cs2=4,width=264',
    'cs2': 'cs2=1,width=264',
    'cs': 'cs=1',
    'spi1_cs': 'spi1_cs=2',
}

# SPDX-License-Identifier: GPL-2.0
"""The graphic modules that have a preset, written apart from the overlay."""

from typing import NamedTuple


class Preset(NamedTuple):
    chip: str
    width: int
    height: int
    bias: int
    ratio: int
    contrast: int
    mirror_x: bool = False
    mirror_y: bool = False
    column_offset: int = 0
    start_line: int = 0
    pin_a0: int = 24
    pin_reset: int = 25

    def parameters(self):
        """Return the overlay parameters that say the same."""
        return [self.chip, *(f'{name}={int(getattr(self, name))}'
                             for name in self._fields[1:])]


PRESETS = {
    'gfxhat': Preset('st7567', 128, 64, 7, 3, 58, mirror_y=True, pin_a0=6,
                     pin_reset=5),
    'mini12864': Preset('uc1701', 128, 64, 9, 3, 40, mirror_y=True),
    'gmg12864': Preset('st7565r', 128, 64, 9, 7, 18, mirror_y=True),
    'jlx12864': Preset('st7565r', 128, 64, 9, 3, 40, mirror_y=True),
    'dogm128': Preset('st7565r', 128, 64, 9, 7, 22, mirror_x=True,
                      column_offset=4),
    'dogm132': Preset('st7565r', 132, 32, 9, 3, 31, mirror_x=True),
    'dogs102': Preset('uc1701', 102, 64, 9, 7, 15, mirror_x=True,
                      column_offset=30),
    'c12864': Preset('st7565r', 128, 64, 9, 6, 17, mirror_y=True),
    'c12832': Preset('st7565r', 128, 32, 9, 1, 32, mirror_y=True,
                     start_line=32),
}

# SPDX-License-Identifier: GPL-2.0
"""The state of a panel with two chips, as one."""

import types

SUMMED = 'commands', 'data', 'reads', 'violations'
GREATEST = ('now_ns', 'last_ns', 'changed_ns', 'disturbed_ns',
            'disturbed_total_ns', 'max_speed_hz', 'excused')
FIRST_ONLY = ('transfers', 'own_ns', 'bias', 'ratio', 'volume',
              'power_control', 'driving_mode', 'indicator', 'vlcd_mv',
              'booster')


def _stacked(upper, lower):
    """Return what differs for a character display, whose halves are rows."""
    def shows_cursor(chip):
        return chip.display and (chip.cursor or chip.blink)

    cursor_at = None
    if shows_cursor(upper):
        cursor_at = upper.cursor_at
    elif shows_cursor(lower) and lower.cursor_at:
        cursor_at = [lower.cursor_at[0], lower.cursor_at[1] + 2]
    return {'glass': upper.glass + lower.glass, 'cursor_at': cursor_at,
            'cursor': upper.cursor or lower.cursor,
            'blink': upper.blink or lower.blink}


def _side_by_side(master, slave):
    whole = {'glass': [left + right
                       for left, right in zip(master.glass, slave.glass)]}
    # A slave has no indicator, so it sleeps while its master stands by.
    if (master.power_save, slave.power_save) == ('standby', 'sleep'):
        whole['power_save'] = 'standby'
    return whole


def joined(first, second):
    """Return one state. A mode in which the chips differ becomes a pair."""
    whole = {}
    for name, one in vars(first).items():
        other = getattr(second, name)
        if name in SUMMED:
            whole[name] = one + other
        elif name in GREATEST:
            whole[name] = max(one, other)
        else:
            whole[name] = (one if one == other or name in FIRST_ONLY
                           else (one, other))
    whole['first_ns'] = min(filter(None, (first.first_ns, second.first_ns)),
                            default=0)
    whole['violation_log'] = first.violation_log + [
        'second chip: ' + line for line in second.violation_log]
    whole |= (_stacked if 'ddram' in whole else _side_by_side)(first, second)
    return types.SimpleNamespace(**whole)

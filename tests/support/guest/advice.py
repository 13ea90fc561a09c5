# SPDX-License-Identifier: GPL-2.0
"""Doing what the doctor says, as somebody who copies from the terminal."""

import re

# Lines to paste have neither a verdict nor an indentation.
PASTED = r'((?:(?!ok |note |PROBLEM )\S.*\n)*)'
EDIT = re.compile(r'^ {9}(Change|Delete|Add below|Add to the end of) '
                  r'(?:line (\d+) of )?/(\S+?)(?: to:|:|\.)\n' + PASTED, re.M)


def follow(output, root):
    """Make every edit, from the last line up, and return how many."""
    edits = [(int(number or 1 << 30), verb == 'Add below', order, verb, *rest)
             for order, (verb, number, *rest)
             in enumerate(EDIT.findall(output))]
    for number, _, _, verb, file, text in sorted(edits, reverse=True):
        path = root / file
        lines = [line + b'\n' for line in
                 (path.read_bytes() if path.exists() else b'').splitlines()]
        start = number - (verb in ('Change', 'Delete'))
        lines[start:number] = [text.encode()]
        path.write_bytes(b''.join(lines))
    return len(edits)


def lines_to_try(output):
    """Return each backpack's lines, as one text."""
    return re.findall(r'(?m)^# .*\n((?:dt.*\n)+)', output)

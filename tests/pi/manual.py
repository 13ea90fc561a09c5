# SPDX-License-Identifier: GPL-2.0
"""What the manual says about overlays, read so that tests can hold it true."""

import re

from rig.system import ROOT

PAGE = ROOT / 'Documentation/overlays.rst'


def _tables():
    """Yield (section, rows) for each table, with the rows as dictionaries."""
    pattern = r'^([^\n]+)\n[-=]{4,}\n|^(=+ [ =]+)\n([^\n]+)\n\2\n(.*?)\n\2\n'
    section = None
    for title, rule, head, body in re.findall(pattern, PAGE.read_text(),
                                              re.M | re.S):
        section = title or section
        spans = [column.span() for column in re.finditer('=+', rule)]
        if rule:
            yield section, [{head[start:end].strip(): line[start:end].strip()
                             for start, end in spans}
                            for line in body.splitlines()]


def wiring(overlay):
    """Return the rows of an overlay's wiring tables."""
    return [row for section, rows in _tables() if section == overlay
            for row in rows]


def settings(overlay):
    """Return the rows of the parameter tables that name an overlay."""
    return [row for section, rows in _tables()
            if section.startswith('Parameters of ')
            and overlay in re.split(',? ', section) for row in rows]


def lines(overlay):
    """Return {the simulated panel's pin: its default GPIO or port}."""
    return {row['Signal'].lower().replace('/', ''):
            int(row.get('Port') or row['GPIO'])
            for row in wiring(overlay) if row.get('Parameter')}


def examples():
    """Yield (page, lines) for each block of config.txt lines."""
    for page in sorted([*ROOT.glob('README.md'),
                        *ROOT.glob('Documentation/**/*.rst')]):
        text = page.read_text()
        block = r'(?:^ *dt(?:overlay|param)=.*\n)+'
        for found in re.findall(block, text, re.M):
            yield page.name, [line.strip() for line in found.splitlines()]
        for line in re.findall(r'dtoverlay=splc[\w,=-]+',
                               re.sub(block, '', text, flags=re.M)):
            yield page.name, [line.rstrip(',')]
        for words in re.findall(r'dtoverlay (splc[\w= -]+)', text):
            yield page.name, ['dtoverlay=' + ','.join(words.split())]

# SPDX-License-Identifier: GPL-2.0
"""What the manual says about overlays, read so that tests can hold it true."""

import re

from support.rig.system import ROOT

PAGE = ROOT / 'Documentation/overlays.rst'

# A section of the page, and the overlays that it is about
SECTIONS = {
    "On the Pi's own pins": 'splc780d(-8bit)?',
    'On an I2C backpack': 'splc780d-(i2c|mcp.*)',
    'Parameters of every character display': 'splc780d.*',
    'Modules on SPI': 'splc501c-spi',
    'The SPI bus': 'splc501c-spi',
    'On a parallel bus': 'splc501c-(8080|6800)',
    'Parameters of every graphic display': 'splc501c.*',
}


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
                            for line in body.splitlines() if line[0] != ' ']


def table(section):
    """Return the rows of a section's first table."""
    return next(rows for title, rows in _tables() if title == section)


def rows(overlay):
    """Return the rows of every table that apply to an overlay."""
    found = [row for section, table in _tables() for row in table
             if re.fullmatch(SECTIONS.get(section, ''), overlay)
             and overlay.endswith(row.get('Only', ''))]
    if re.fullmatch(SECTIONS['On a parallel bus'], overlay):
        found += [row for row in rows('splc780d-8bit')
                  if re.fullmatch(r'D\d', row.get('Signal', ''))]
    return found


def wiring(line):
    """Return the wiring rows for an overlay, or for 'splc780d-i2c,mjkdz'.

    Each gains 'Line', the default GPIO or port or None, and 'Low', which is
    true for a port that is active low.
    """
    overlay, *words = line.split(',')
    columns = [*words, overlay.partition('-')[2], 'GPIO']
    found = [row for row in rows(overlay) if 'Signal' in row]
    for row in found:
        number, *level = next(row[name] for name in columns
                              if name in row).split()
        row['Line'] = None if number == 'none' else int(number)
        row['Low'] = level == ['low']
    return found


def lines(line):
    """Return {the simulated panel's pin: its default GPIO or port}."""
    return {row['Signal'].lower().replace('/', ''): row['Line']
            for row in wiring(line)
            if row.get('Parameter') and row['Line'] is not None}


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


def overlay_lines(block):
    """Return the lines of our overlays in a block, each with its dtparams."""
    joined = '\n'.join(block).replace('\ndtparam=', ',')
    return re.findall(r'^dtoverlay=(splc\S*)', joined, re.M)

#!/usr/bin/env python3
# SPDX-License-Identifier: GPL-2.0
"""Rewrite the lists of chips that follow from the drivers' table.

Usage: table | update.py TREE

"make -C tools/ccbctl chip-lists" runs this, and tests/host/chip-lists checks
that it changes nothing.
"""

import json
import re
import sys
import textwrap
from pathlib import Path


def replace(path, pattern, text):
    """Put text in the place of the pattern's group, which has to be unique."""
    old = path.read_text()
    matches = list(re.finditer(pattern, old, re.MULTILINE))
    if len(matches) != 1:
        sys.exit(f'{path}: {len(matches)} places match {pattern}; '
                 'exactly one has to')
    start, end = matches[0].span(1)
    if old[start:end] != text:
        path.write_text(old[:start] + text + old[end:])
        print(f'Updated {path}')


def update_overlay(path, chips):
    """Rewrite the lookup tables of the parameter "chip", except "none"."""
    tables = {
        'compatible': "'{compatible}'",
        'reg:4': '{address:#x}',
        'name': "'display@0,{address:x}'",
    }
    for target, value in tables.items():
        entries = (f'{chip["name"]}={value.format(**chip)}' for chip in chips)
        replace(path, rf'"{target}\{{(.*),none=',
                ','.join(entries).replace('=0x0,', '=0,'))


def yaml_list(indent, items):
    return ''.join(f'{" " * indent}- {item}\n' for item in sorted(items))


def segment_compatibles(chips, extra):
    """Return the schema of the segment chips' "compatible" property."""
    clones = {chip['compatible']: chip['original'] for chip in chips
              if chip['original']}
    plain = [chip['compatible'] for chip in chips if not chip['original']]
    text = '    oneOf:\n      - enum:\n' + yaml_list(10, plain + extra)
    for original in sorted(set(clones.values())):
        names = [name for name in clones if clones[name] == original]
        text += '      - items:\n'
        if len(names) == 1:
            text += f'          - const: {names[0]}\n'
        else:
            text += '          - enum:\n' + yaml_list(14, names)
        text += f'          - const: {original}\n'
    return (text + '      - description: These clones should be given with '
            'their fallback, as above.\n        deprecated: true\n'
            '        enum:\n' + yaml_list(10, clones))


def update_schemas(folder, chips, extra):
    """Rewrite the compatible strings of both schemas in a folder."""
    compatible = r'^  compatible:\n((?:    .*\n)+)'
    matrix = [chip['compatible'] for chip in chips if not chip['frames']]
    replace(folder / 'onnn,lc75710.yaml', compatible,
            '    enum:\n' + yaml_list(6, matrix))
    replace(folder / 'onnn,lc75823.yaml', compatible,
            segment_compatibles([c for c in chips if c['frames']], extra))


def python_layout(name, layout):
    """Return a keyword argument for a layout, with a line for each frame."""
    lines = [line for frame in re.findall('[^;]+;?', layout)
             for line in textwrap.wrap(frame, 56, drop_whitespace=False,
                                       break_on_hyphens=False)]
    separator = '\n' + ' ' * len(f'        {name}=')
    return f'{name}=' + separator.join(map(repr, lines or ['']))


def decoder_entry(chip):
    """Return a chip's entry in the sigrok decoder's table."""
    fields = [f'address={chip["address"]:#04x}',
              python_layout('frames', chip['frames'])]
    if chip['third_duty']:
        fields.append(python_layout('third_duty', chip['third_duty']))
    if chip['read_address']:
        fields.append(f'read_address={chip["read_address"]:#04x}')
    if chip['address_bits'] != 8:
        fields.append(f'mask={0xff00 >> chip["address_bits"] & 0xff:#04x}')
    if chip['provisional']:
        fields.append('provisional=True')
    if not chip['frames']:
        fields.append('instructions=True')
    if 'onnn,lc75823' in (chip['compatible'], chip['original']):
        fields.append('keeps_last=True')
    return (f"    '{chip['name']}': Chip(\n        "
            + ',\n        '.join(fields) + '),\n')


def by_number(chip):
    letters, number = re.match(r'(\D*)(\d*)', chip['name']).groups()
    return letters, int(number or 0), chip['name']


def main():
    top = Path(sys.argv[1])
    chips = sorted(json.load(sys.stdin), key=by_number)
    update_overlay(top / 'dt-bindings/overlays/ccb.dts', chips)
    update_schemas(top / 'dt-bindings', chips, [])
    update_schemas(top / 'dt-bindings/extensions', chips, ['onnn,ccb-display'])
    replace(top / 'tools/sigrok/ccb/chips.py',
            r'^CHIPS: .*\n((?:    .*\n)*)', ''.join(map(decoder_entry, chips)))


main()

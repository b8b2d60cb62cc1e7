# SPDX-License-Identifier: GPL-2.0
"""The instructions of the LC75710 family, by their names in Sanyo No. 4907."""

from typing import Dict, Optional, Tuple

from .layout import ranges

_MODES = {'M': (18, 18), 'A': (17, 17)}
_BLINK = ('Display blink',
          {'M': (20, 20), 'A': (19, 19), 'BC': (18, 16), 'G': (15, 0)})
# Indexed by an instruction's upper four bits. Each entry has the instruction's
# name, and the highest and lowest bit of each operand.
_INSTRUCTIONS: Dict[int, Tuple[str, Dict[str, Tuple[int, int]]]] = {
    0x1: ('Display on/off control', {**_MODES, 'O': (16, 16), 'G': (15, 0)}),
    0x2: ('Display shift', {**_MODES, 'R/L': (16, 16)}),
    0x3: ('Grid register load', {'GN': (19, 16)}),
    0x4: ('Set AC address', {'RA': (19, 16), 'DA': (13, 8)}),
    0x5: ('Intensity adjustment', {'DC': (15, 8)}),
    0x6: ('DCRAM data write', {'DA': (13, 8), 'AC': (7, 0)}),
    0x7: ('ADRAM data write', {'RA': (19, 16), 'AD': (15, 8)}),
    0x8: ('CGRAM data write', {'CA': (47, 40), 'CD': (34, 0)}),
    0xa: _BLINK,
    0xb: _BLINK,
}


def _operand(name: str, value: int) -> str:
    if name in ('AD', 'G'):
        return ranges(n + 1 for n in range(16) if value >> n & 1) or 'none'
    if name == 'CD':
        dots = f'{value:035b}'[::-1]
        return '/'.join(dots[at:at + 5] for at in range(0, 35, 5))
    if name == 'GN':
        return str(value or 16)
    if name == 'AC':
        # Only these codes show the same ASCII character on all three chips.
        plain = 0x20 <= value <= 0x7d and chr(value) not in '$\\`'
        return f'0x{value:02X}' + (f" '{chr(value)}'" if plain else '')
    return str(value)


def describe(word: int, length: int) -> Optional[Tuple[str, str]]:
    """Return an instruction's name and operands, or None if it is invalid."""
    code = word >> max(length - 4, 0)
    if code not in _INSTRUCTIONS or length != (56 if code == 0x8 else 24):
        return None

    name, operands = _INSTRUCTIONS[code]
    return name, ' '.join(
        f'{operand}={_operand(operand, word % (2 << high) >> low)}'
        for operand, (high, low) in operands.items())

# SPDX-License-Identifier: GPL-2.0
"""Parses frame layouts, and decodes frames with them."""

import re
from typing import Dict, Iterable, List, NamedTuple, Sequence, Tuple

MAX_BITS = 512
MSB_FIRST = ('K', 'P', 'S')
NUMBERED = ('CT', 'D', 'DM', 'DT', 'FC', 'GN', 'K', 'KC', 'M', 'P', 'PC', 'S',
            'T')
SINGLE = ('BU', 'CTC', 'CU', 'DN', 'DR', 'DT', 'FC', 'OC', 'SC', 'SP')
FROM_ONE = ('DT', 'KC', 'PC')


class Bit(NamedTuple):
    """One bit of a frame. A fixed bit has no name, and is 1 if inverted."""
    name: str
    number: int
    inverted: bool


Frame = List[Bit]


def _parse_token(token: str) -> Frame:
    fixed = re.fullmatch(r'([01])(?:\*([1-9]\d{0,2}))?', token)
    if fixed:
        return [Bit('', 0, fixed[1] == '1')] * int(fixed[2] or 1)

    named = re.fullmatch(r'(!?)([A-Z]+)(?:(\d{1,4})(?:-\2?(\d{1,4}))?)?',
                         token.upper().replace('SD', 'D'))
    if not named or named[2] not in (NUMBERED if named[3] else SINGLE):
        raise ValueError(f"token '{token}' is not understood")

    first = int(named[3] or 0)
    last = int(named[4] or first)
    if named[3] and named[2] in FROM_ONE:
        first, last = first - 1, last - 1
    if min(first, last) < 0:
        raise ValueError(f"token '{token}' counts from 1")
    step = 1 if last >= first else -1
    return [Bit(named[2], number, bool(named[1]))
            for number in range(first, last + step, step)]


def parse(text: str) -> List[Frame]:
    frames: List[Frame] = []
    for line in re.split(r'[;\n]', text):
        try:
            frame = [bit for token in line.replace(',', ' ').split()
                     for bit in _parse_token(token)]
            if len(frame) > MAX_BITS:
                raise ValueError(f'longer than {MAX_BITS} bits')
        except ValueError as error:
            raise ValueError(f'frame {len(frames) + 1}: {error}') from None
        if frame:
            frames.append(frame)
    return frames


def mismatches(frame: Frame, bits: Sequence[int]) -> List[int]:
    """Return the positions at which a fixed bit has the other value."""
    return [at for at, (bit, level) in enumerate(zip(frame, bits))
            if not bit.name and level != bit.inverted]


def decode(frame: Frame,
           bits: Sequence[int]) -> Tuple[List[int], Dict[str, int]]:
    """Return the lit D numbers, and each control field as it is sent."""
    lit = []
    fields: Dict[str, Dict[int, int]] = {}
    for bit, level in zip(frame, bits):
        if bit.name == 'D' and level:
            lit.append(bit.number)
        elif bit.name not in ('', 'D'):
            fields.setdefault(bit.name, {})[bit.number] = level

    return sorted(lit), {
        name: sum(level << (max(field) - n if name in MSB_FIRST else n)
                  for n, level in field.items())
        for name, field in fields.items()}


def ranges(numbers: Iterable[int]) -> str:
    """Format sorted numbers as raw_segments takes them, such as 1-4,37."""
    runs: List[List[int]] = []
    for number in numbers:
        if runs and runs[-1][-1] == number - 1:
            runs[-1][1:] = [number]
        else:
            runs.append([number])
    return ','.join('-'.join(map(str, run)) for run in runs)

# SPDX-License-Identifier: GPL-2.0
"""The chips' addresses and layouts. A test compares them with the driver."""

from typing import Dict, NamedTuple, Optional


class Chip(NamedTuple):
    address: Optional[int]
    frames: str
    read_address: Optional[int] = None
    # The bits of the address that the chip decodes.
    mask: int = 0xff
    provisional: bool = False
    # The layout at 1/3 duty, if the chip has a choice.
    third_duty: str = ''
    # The chip takes the instructions in matrix.py instead of frames.
    instructions: bool = False
    # The chip takes its only frame from the end of a payload of any length.
    keeps_last: bool = False


def _lc75725() -> str:
    grids = (f'D{43 * grid - 42}-D{43 * grid} 0 {" ".join(f"{grid:04b}")}'
             for grid in range(1, 12))
    control = 'DM0-DM9 GN0-GN3 0*10 DM0-DM9 GN0-GN3 0*6 0 0 0 0'
    return ';'.join([control, *grids])


_LC75710 = Chip(0x67, '', instructions=True)
_LC75823 = Chip(0x41, 'D1-D156 !DR SC BU 0', keeps_last=True)
_LC75824 = Chip(0x41, 'D1-D52 0*2 CU P0-P3 DR SC BU 0 0;'
                      'D53-D104 0*10 0 1;'
                      'D105-D156 0*10 1 0;'
                      'D157-D204 0*14 1 1')
_LC75847_FIRST = 'D1-D108 0*6 P0-P3 CT0-CT2 DR DT FC SC BU 0 0;'

CHIPS: Dict[str, Chip] = {
    'lc7573': Chip(0x40, 'M0 DM0-DM9 D1-D38 0*6 T0',
                   mask=0xf0, provisional=True),
    'lc7574': Chip(0x50, 'M0 DM0-DM9 D1-D74 0*6 T0',
                   mask=0xf0, provisional=True),
    'lc75710': _LC75710,
    'lc75711': _LC75710,
    'lc75712': _LC75710,
    'lc75725': Chip(0x6e, _lc75725(), provisional=True),
    'lc75742': Chip(0x8e, 'D1-D41 0*10 S0 S1 DM0-DM9 0;'
                          'D42-D82 0*22 1', 0x8f, provisional=True),
    'lc75808': Chip(0x42, 'D1-D120 0*5 0 0 0;'
                          'D121-D240 0*5 0 0 1;'
                          'D241-D360 0*5 0 1 0;'
                          'D361-D480 0*5 0 1 1;'
                          'KC1-KC6 PC1-PC4 CT0-CT3 CTC SC SP DT1 DT2 '
                          '0 0 1 0 0', 0x43),
    'lc7582': Chip(0x00, 'D1-D52 0 1 0 0;D53-D104 0 0 0 1', mask=0x00),
    'lc75823': _LC75823,
    'lc75824': _LC75824,
    'lc75826': Chip(0x41, 'D1-D52 0*6 P0-P3 DR DN FC0-FC2 OC SC BU 0 0;'
                          'D53-D104 0*18 0 1;'
                          'D105-D152 0*22 1 0;'
                          'D153-D208 0*14 1 1'),
    'lc75847': Chip(0x85, _LC75847_FIRST + 'D109-D212 0*22 0 1;'
                                           'D213-D316 0*22 1 0;'
                                           'D317-D420 0*22 1 1',
                    third_duty=_LC75847_FIRST + 'D109-D213 0*21 0 1;'
                                                'D214-D318 0*21 1 0'),
    'lc75853': Chip(0x42, 'D1-D42 0*4 S0 S1 K0 K1 P0 P1 SC DR 0 0;'
                          'D43-D84 0*12 0 1;'
                          'D85-D126 0*12 1 0', 0x43),
    'lc75854': Chip(0x42, 'D1-D44 0*2 S0 S1 K0 K1 P0 P1 SC DR 0 0;'
                          'D45-D84 0*14 0 1;'
                          'D85-D124 0*14 1 0;'
                          'D125-D164 0*14 1 1', 0x43),
    'lc75874': Chip(0x45, 'D1-D68 0*3 P0-P3 DR SC BU 0 0;'
                          'D69-D136 0*10 0 1;'
                          'D137-D200 0*14 1 0;'
                          'D201-D264 0*14 1 1'),
    'lc75883': Chip(0x42, 'D1-D57 0*5 S0 S1 K0 K1 P0 P1 SC DR 0 0;'
                          'D58-D114 0*13 0 1;'
                          'D115-D171 0*13 1 0', 0x43),
    'pt6523': _LC75823,
    'pt6524': _LC75824,
    'sc75823': _LC75823,
}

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


# Generated from the drivers' table by "make -C tools/ccbctl chip-lists".
CHIPS: Dict[str, Chip] = {
    'lc7573': Chip(
        address=0x40,
        frames='M0 DM0-DM9 D1-D38 0*6 T0',
        mask=0xf0,
        provisional=True),
    'lc7574': Chip(
        address=0x50,
        frames='M0 DM0-DM9 D1-D74 0*6 T0',
        mask=0xf0,
        provisional=True),
    'lc7582': Chip(
        address=0x00,
        frames='D1-D52 0 1 0 0;'
               'D53-D104 0 0 0 1',
        mask=0x00),
    'lc75710': Chip(
        address=0x67,
        frames='',
        instructions=True),
    'lc75711': Chip(
        address=0x67,
        frames='',
        instructions=True),
    'lc75712': Chip(
        address=0x67,
        frames='',
        instructions=True),
    'lc75725': Chip(
        address=0x6e,
        frames='DM0-DM9 GN0-GN3 0*10 DM0-DM9 GN0-GN3 0*6 0 0 0 0;'
               'D1-D43 0 0 0 0 1;'
               'D44-D86 0 0 0 1 0;'
               'D87-D129 0 0 0 1 1;'
               'D130-D172 0 0 1 0 0;'
               'D173-D215 0 0 1 0 1;'
               'D216-D258 0 0 1 1 0;'
               'D259-D301 0 0 1 1 1;'
               'D302-D344 0 1 0 0 0;'
               'D345-D387 0 1 0 0 1;'
               'D388-D430 0 1 0 1 0;'
               'D431-D473 0 1 0 1 1',
        provisional=True),
    'lc75742': Chip(
        address=0x8e,
        frames='D1-D41 0*10 S0 S1 DM0-DM9 0;'
               'D42-D82 0*22 1',
        read_address=0x8f,
        provisional=True),
    'lc75808': Chip(
        address=0x42,
        frames='D1-D120 0*5 0 0 0;'
               'D121-D240 0*5 0 0 1;'
               'D241-D360 0*5 0 1 0;'
               'D361-D480 0*5 0 1 1;'
               'KC1-KC6 PC1-PC4 CT0-CT3 CTC SC SP DT1 DT2 0 0 1 0 0',
        read_address=0x43),
    'lc75823': Chip(
        address=0x41,
        frames='D1-D156 !DR SC BU 0',
        keeps_last=True),
    'lc75824': Chip(
        address=0x41,
        frames='D1-D52 0*2 CU P0-P3 DR SC BU 0 0;'
               'D53-D104 0*10 0 1;'
               'D105-D156 0*10 1 0;'
               'D157-D204 0*14 1 1'),
    'lc75826': Chip(
        address=0x41,
        frames='D1-D52 0*6 P0-P3 DR DN FC0-FC2 OC SC BU 0 0;'
               'D53-D104 0*18 0 1;'
               'D105-D152 0*22 1 0;'
               'D153-D208 0*14 1 1'),
    'lc75847': Chip(
        address=0x85,
        frames='D1-D108 0*6 P0-P3 CT0-CT2 DR DT FC SC BU 0 0;'
               'D109-D212 0*22 0 1;'
               'D213-D316 0*22 1 0;'
               'D317-D420 0*22 1 1',
        third_duty='D1-D108 0*6 P0-P3 CT0-CT2 DR DT FC SC BU 0 0;'
                   'D109-D213 0*21 0 1;'
                   'D214-D318 0*21 1 0'),
    'lc75853': Chip(
        address=0x42,
        frames='D1-D42 0*4 S0 S1 K0 K1 P0 P1 SC DR 0 0;'
               'D43-D84 0*12 0 1;'
               'D85-D126 0*12 1 0',
        read_address=0x43),
    'lc75854': Chip(
        address=0x42,
        frames='D1-D44 0*2 S0 S1 K0 K1 P0 P1 SC DR 0 0;'
               'D45-D84 0*14 0 1;'
               'D85-D124 0*14 1 0;'
               'D125-D164 0*14 1 1',
        read_address=0x43),
    'lc75874': Chip(
        address=0x45,
        frames='D1-D68 0*3 P0-P3 DR SC BU 0 0;'
               'D69-D136 0*10 0 1;'
               'D137-D200 0*14 1 0;'
               'D201-D264 0*14 1 1'),
    'lc75883': Chip(
        address=0x42,
        frames='D1-D57 0*5 S0 S1 K0 K1 P0 P1 SC DR 0 0;'
               'D58-D114 0*13 0 1;'
               'D115-D171 0*13 1 0',
        read_address=0x43),
    'pt6523': Chip(
        address=0x41,
        frames='D1-D156 !DR SC BU 0',
        keeps_last=True),
    'pt6524': Chip(
        address=0x41,
        frames='D1-D52 0*2 CU P0-P3 DR SC BU 0 0;'
               'D53-D104 0*10 0 1;'
               'D105-D156 0*10 1 0;'
               'D157-D204 0*14 1 1'),
    'sc75823': Chip(
        address=0x41,
        frames='D1-D156 !DR SC BU 0',
        keeps_last=True),
}

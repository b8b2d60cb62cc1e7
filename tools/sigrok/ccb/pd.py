# SPDX-License-Identifier: GPL-2.0
"""Turns the levels of the bus into transfers, and annotates them."""

from typing import Any, Dict, List, NamedTuple, Optional, Sequence, Tuple

import sigrokdecode as srd

from . import layout, matrix
from .chips import CHIPS, Chip

CL, DI, CE, DO = range(4)
ADDRESS, PAYLOAD, SEGMENTS, CONTROLS, KEYS, WARNING, INSTRUCTION = range(7)
Span = Tuple[int, int]


class Clock(NamedTuple):
    """The data lines at a rising edge of CL."""
    sample: int
    di: int
    do: int


def _value(bits: Sequence[int]) -> int:
    return sum(bit << at for at, bit in enumerate(bits))


def _address_option(options: Dict[str, Any], name: str,
                    default: Optional[int]) -> Optional[int]:
    try:
        return int(options[name], 16) if options[name] else default
    except ValueError:
        raise ValueError(f"{name}: '{options[name]}' is not a hexadecimal "
                         'number') from None


class Decoder(srd.Decoder):  # type: ignore[misc]
    api_version = 3
    id = 'ccb'
    name = 'CCB'
    longname = 'Sanyo Computer Control Bus'
    desc = 'Serial bus of Sanyo LCD and VFD drivers.'
    license = 'gplv2'
    inputs = ['logic']
    outputs: List[str] = []
    tags = ['Display', 'Embedded/industrial']
    channels = (
        {'id': 'cl', 'name': 'CL', 'desc': 'Clock'},
        {'id': 'di', 'name': 'DI', 'desc': 'Data to the chip'},
        {'id': 'ce', 'name': 'CE', 'desc': 'Chip enable'},
    )
    optional_channels = (
        {'id': 'do', 'name': 'DO', 'desc': 'Data from the chip'},
    )
    options = (
        {'id': 'chip', 'desc': 'Chip', 'default': 'none',
         'values': ('none', *CHIPS)},
        {'id': 'frames', 'desc': "Frames, with ';' between", 'default': ''},
        {'id': 'address', 'desc': 'Write address (hex)', 'default': ''},
        {'id': 'read_address', 'desc': 'Key address (hex)', 'default': ''},
    )
    annotations = (
        ('address', 'Address'),
        ('payload', 'Payload'),
        ('segment', 'Lit D numbers'),
        ('control', 'Control fields'),
        ('key', 'Keys'),
        ('warning', 'Warning'),
        ('instruction', 'Instruction'),
    )
    annotation_rows = (
        ('transfers', 'Transfers', (ADDRESS, PAYLOAD)),
        ('contents', 'Contents', (SEGMENTS, KEYS, INSTRUCTION)),
        ('controls', 'Controls', (CONTROLS,)),
        ('warnings', 'Warnings', (WARNING,)),
    )

    def reset(self) -> None:
        """All state is local to decode()."""

    def start(self) -> None:
        # sigrok has replaced the tuple of options with the user's values.
        options: Any = self.options
        if options['chip'].lower() not in ('none', *CHIPS):
            raise ValueError(f"chip: '{options['chip']}' is not one of "
                             + ', '.join(CHIPS))
        chip = CHIPS.get(options['chip'].lower(), Chip(None, ''))

        self.frames = layout.parse(options['frames'] or chip.frames)
        # If the frames depend on the duty bit, DT: a layout for each value.
        self.duties: List[List[layout.Frame]] = []
        if chip.third_duty and not options['frames']:
            self.duties = [self.frames, layout.parse(chip.third_duty)]
        self.duty_is_assumed = bool(self.duties)
        self.provisional = chip.provisional and not options['frames']
        self.instructions = chip.instructions
        self.keeps_last = chip.keeps_last and not options['frames']
        self.mask = chip.mask
        self.address = _address_option(options, 'address', chip.address)
        self.read_address = _address_option(options, 'read_address',
                                            chip.read_address)
        self.out_ann = self.register(srd.OUTPUT_ANN)

    def annotate(self, span: Span, kind: int, *texts: str) -> None:
        self.put(*span, self.out_ann, [kind, list(texts)])

    def show_write(self, span: Span, bits: List[int]) -> None:
        note = ' (provisional layout)' if self.provisional else ''
        if self.keeps_last:
            length = len(self.frames[0])
            if len(bits) > length:
                note = f' (the last {length} bits)'
            elif len(bits) < length:
                note = f' (from bit {length - len(bits) + 1} on)'
            # The chip ignores the last bit.
            bits = ([0] * length + bits[:-1] + [0])[-length:]

        fitting = [frame for frame in self.frames if len(frame) == len(bits)]
        if not fitting:
            self.annotate(span, WARNING, f'No frame has {len(bits)} bits')
            return

        # A radio may send any padding, so pick the frame that differs least.
        frame = min(fitting, key=lambda f: len(layout.mismatches(f, bits)))
        number = self.frames.index(frame) + 1
        wrong = layout.mismatches(frame, bits)
        if wrong:
            self.annotate(span, WARNING, f'Frame {number} has other fixed '
                          f'bits at {layout.ranges(at + 1 for at in wrong)}')

        lit, controls = layout.decode(frame, bits)
        if self.duty_is_assumed and number > 1:
            note = ' (if the duty is 1/4)'
        numbers = layout.ranges(lit) or 'none'
        self.annotate(span, SEGMENTS, f'Frame {number}{note}: {numbers}',
                      numbers)
        if controls:
            self.annotate(span, CONTROLS, ' '.join(
                f'{name}={value}' for name, value in controls.items()))
        if self.duties and 'DT' in controls:
            self.frames = self.duties[controls['DT']]
            self.duty_is_assumed = False

    def show_instruction(self, span: Span, bits: List[int]) -> None:
        known = matrix.describe(_value(bits), len(bits))
        if known:
            self.annotate(span, INSTRUCTION, ': '.join(known), known[0])
        else:
            self.annotate(span, WARNING, f'No instruction of {len(bits)} bits '
                          'has this code')

    def show_read(self, span: Span, bits: List[int], idle_high: bool) -> None:
        # Some radios give more than 32 clocks, which is harmless.
        if len(bits) < 32:
            self.annotate(span, WARNING, 'A key read takes 32 clocks')
            return

        # With CL idle low, a dummy bit comes first.
        data = bits if idle_high else bits[1:]
        keys = ' '.join(f'KD{at + 1}' for at in range(30) if data[at])
        self.annotate(span, KEYS, f'{keys or "No key"} SA={data[30]}')

    def show_transfer(self, head: List[Clock], body: List[Clock], span: Span,
                      idle_high: bool) -> None:
        # If the chip has no address, clocks before CE rises are for others.
        head = head if self.mask else []
        # An extra first edge is only CL going to its idle level.
        head = head[1:] if idle_high and len(head) in (1, 5) else head
        broken = len(head) not in (0, 4, 8)
        if broken:
            self.annotate(span, WARNING, f'An address of {len(head)} bits')
            head = []

        # A chip with a 4-bit address may be sent only those four.
        address = _value([clock.di for clock in head]) << (8 - len(head))
        if head:
            self.annotate((head[0].sample, span[0]), ADDRESS,
                          f'Address 0x{address:02X}', f'{address:02X}')

        reading = bool(head) and address == self.read_address
        if reading and not self.has_channel(DO):
            self.annotate(span, WARNING, 'A key read, but DO is not assigned')
            return

        bits = [clock.do if reading else clock.di for clock in body]
        data = ' '.join(f'{_value(bits[at:at + 8]):02X}'
                        for at in range(0, len(bits), 8))
        self.annotate(span, PAYLOAD, f'{len(bits)} bits: {data}',
                      f'{len(bits)} bits')

        if reading:
            self.show_read(span, bits, idle_high)
        elif broken or self.address not in (None, address & self.mask):
            return
        elif self.frames:
            self.show_write(span, bits)
        elif self.instructions:
            self.show_instruction(span, bits)

    def decode(self) -> None:
        head: List[Clock] = []
        body: List[Clock] = []
        start = 0
        idle_high = False
        selected = cut = self.wait({})[CE]

        while True:
            cl, di, ce, do = self.wait([{CL: 'r'}, {CE: 'e'}])
            # A clock in the same sample as an edge of CE counts as earlier.
            if self.matched[0] and selected:
                body.append(Clock(self.samplenum, di, do))
            elif self.matched[0]:
                head = head[-7:] + [Clock(self.samplenum, di, do)]

            if ce and not selected:
                start, idle_high = self.samplenum, bool(cl)
            elif selected and not ce:
                span = start, self.samplenum
                if not cut:
                    self.show_transfer(head, body, span, idle_high)
                elif body:
                    self.annotate(span, WARNING, 'The capture begins within '
                                  'this transfer')
                head, body, cut = [], [], False
            selected = ce

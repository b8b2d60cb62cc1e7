#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""A host on a CCB bus, and a logic analyser on its wires. It knows no chip.

It reads what happens from standard input, and writes a VCD:

    send ADDRESS BITS DATA...   DATA is bytes, or the places of ones: @1,5-9
    read ADDRESS BITS DATA...   with the data on DO, clock by clock
    spi BITS DATA...            an SPI transfer instead, with the wire cs low
    ce N                        what follows is on this CE line
    period NS                   and has this clock
    wait SECONDS
    float SECONDS               all wires pick up noise
    spike WIRE BIT NS           a pulse in this bit of the next payload

An ADDRESS has one hexadecimal digit for each four bits, or is "none".
"""

import argparse
import random
import sys

parser = argparse.ArgumentParser()
parser.add_argument('--wires', default='do,di,cl,ce', help='also ce1, low, '
                    'high, fast, serial, cs and mute, which is CE inverted')
parser.add_argument('--idle', type=int, default=1)
parser.add_argument('--rate', type=float, default=4e6)
parser.add_argument('--ring', action='store_true', help='on each edge of CL')
parser.add_argument('--start', type=float, default=0, help='in seconds')
parser.add_argument('--stop', type=float, default=1e6)
parser.add_argument('--seed', type=int, default=1)
parser.add_argument('--dialect', default='saleae',
                    choices=('saleae', 'simulator', 'vector'))
parser.set_defaults(period=8000)
args = parser.parse_args()
random.seed(args.seed)
wires = args.wires.split(',')


class Host:
    def __init__(self):
        self.now = 1000000
        self.ce = 'ce'
        self.spike = None
        self.rest = {'cl': args.idle, 'do': 1, 'high': 1, 'mute': 1, 'cs': 1}
        self.levels = {wire: self.rest.get(wire, 0) for wire in wires}
        self.edges = [(0, wire, self.levels[wire]) for wire in wires]

    def set(self, wire, level, after=0.0):
        self.now += after * args.period
        if self.levels.get(wire, level) == level:
            return
        self.levels[wire] = level
        self.edges.append((self.now, wire, level))
        if args.ring and wire == 'cl':
            self.edges += [(self.now + 45, wire, 1 - level),
                           (self.now + 90, wire, level)]

    def clock(self, wire, level):
        self.set('cl', 0, 0.45)
        self.set(wire, level, 0.1)
        self.set('cl', 1, 0.45 + random.random() / 20)

    def select(self, level):
        self.set('cl', args.idle, 0.45)
        self.set(self.ce, level, 0.5)
        self.set('mute', 1 - level)

    def transfer(self, wire, address, bits):
        if wire == 'do':
            self.set('do', 0, 1)
        for n in range(0 if address == 'none' else 4 * len(address)):
            self.clock('di', int(address, 16) >> n & 1)
        self.select(1)
        self.set('do', 1, 0.05)
        for n, bit in enumerate(bits, 1):
            self.clock(wire, bit)
            if self.spike and self.spike[1] == n:
                self.add_spike(self.spike[0], self.spike[2])
        self.select(0)
        self.set('do', 1, 0.05)
        self.set('di', 0, 0.2)
        self.now += 4 * args.period

    def spi(self, bits):
        """CE serves as a display's data/command wire, and DO as MISO."""
        self.set('cs', 0, 1)
        for n, bit in enumerate(bits):
            self.set('ce', int(n >= 8), 0.05 * (n == 8))
            self.clock('di', bit)
            self.set('do', random.getrandbits(1), 0.05)
        self.set('cl', args.idle, 0.45)
        self.set('ce', 0)
        self.set('cs', 1, 0.5)
        self.now += 4 * args.period

    def add_spike(self, wire, width):
        # On DI, it has to cover the clock's edge to do any harm.
        at = self.now + (-width / 2 if wire == 'di' else args.period / 10)
        self.edges += [(at, wire, 1 - self.levels[wire]),
                       (at + width, wire, self.levels[wire])]
        self.spike = None

    def float(self, length):
        for wire in wires:
            at, level = self.now, 0
            pace = random.choice((2000, 5000, 30000, 200000))
            while at < self.now + length:
                self.edges.append((at, wire, level))
                at, level = at + random.expovariate(1 / pace), 1 - level
            self.edges.append((self.now + length, wire, self.levels[wire]))
        self.now += length + 2000000

    def add_neighbours(self):
        for wire, step in ('fast', args.period * 0.37), ('serial', 26042):
            for n in range(int(self.now / step) if wire in wires else 0):
                level = n % 2 if wire == 'fast' else random.getrandbits(1)
                self.edges.append((n * step, wire, level))


def payload(length, data):
    if not data[0].startswith('@'):
        return [int(data[n // 8], 16) >> n % 8 & 1 for n in range(length)]
    runs = [run.split('-') for run in data[0][1:].split(',') if run]
    ones = {n for run in runs for n in range(int(run[0]), int(run[-1]) + 1)}
    return [int(n + 1 in ones) for n in range(length)]


def play(host, verb, *words):
    if verb in ('send', 'read'):
        host.transfer('di' if verb == 'send' else 'do', words[0],
                      payload(int(words[1]), words[2:]))
    elif verb == 'spi':
        host.spi(payload(int(words[0]), words[1:]))
    elif verb == 'spike':
        host.spike = words[0], int(words[1]), int(words[2])
    elif verb == 'ce':
        host.ce = 'ce' + words[0].strip('0')
    elif verb == 'period':
        args.period = int(words[0])
    elif verb == 'float':
        host.float(float(words[0]) * 1e9)
    elif verb == 'wait':
        host.now += float(words[0]) * 1e9
    else:
        sys.exit(f'{verb}?')


def sample(edges):
    """For each sample that differs: its time in ns, and the changes."""
    samples, seen = {}, {}
    for at, wire, level in sorted(edges, key=lambda edge: edge[0]):
        if at < args.stop * 1e9:
            n = max(int((at / 1e9 - args.start) * args.rate + 1), 0)
            samples.setdefault(n if at else 0, {})[wires.index(wire)] = level
    for n, levels in samples.items():
        changes = {w: v for w, v in levels.items() if seen.get(w) != v}
        seen.update(changes)
        if changes:
            yield round(n * 1e9 / args.rate), changes, seen


def saleae(samples):
    yield '$timescale 1 ns $end\n$scope module top $end'
    for n in range(len(wires)):
        yield f'$var wire 1 {chr(33 + n)} Channel_{n} $end'
    yield '$upscope $end\n$enddefinitions $end'
    for at, changes, _ in samples:
        yield f'#{at}'
        yield from (f'{v}{chr(33 + w)}' for w, v in changes.items())
    yield f'#{at + 10000}'


def simulator(samples):
    yield '$date\n\ttoday\n$end\n$timescale\n\t1ps\n$end'
    yield '$scope module a $end $var real 64 r volts $end'
    for n in range(len(wires)):
        yield f'$var reg 1 #{n} probe {n} $end'
    yield '$upscope $end $enddefinitions $end\n$comment #9 1#0 $end\n$dumpvars'
    yield from (f'x#{n}' for n in range(len(wires)))
    yield 'r0.5 r $end'
    for at, changes, _ in samples:
        yield f'#{at}000'
        for w, v in changes.items():
            yield f'z#{w}' if v and wires[w] == 'do' else f'b{v} #{w}'


def vector(samples):
    yield f'$timescale 1ns $end $var wire {len(wires)} ! port [7:0] $end'
    yield '$enddefinitions $end'
    for at, _, levels in samples:
        yield f'#{at} b{sum(v << w for w, v in levels.items()):b} !'


host = Host()
for line in sys.stdin:
    play(host, *line.split())
host.add_neighbours()
print('\n'.join(globals()[args.dialect](sample(host.edges))))

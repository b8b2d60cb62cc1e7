#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Show the code of each key that is pressed."""

import glob
import os
import struct
import sys

# struct input_event: two words of time, the type, the code and the value.
EVENT = struct.Struct('llHHi')
EV_KEY = 1
PRESSED = 1


def main() -> None:
    line = os.environ.get('LINE', '/dev/ccbdisp0')
    keypads = sorted(glob.glob('/dev/ccb/keys/*'))
    if not keypads:
        sys.exit("No faceplate has keys; see 'ccbctl doctor'.")

    # Line buffering sends each print() at once. Events need no buffer.
    with open(line, 'w', buffering=1, encoding='utf-8') as glass, \
            open(keypads[0], 'rb', buffering=0) as keys:
        print('PRESS', file=glass)
        while True:
            _, _, kind, code, value = EVENT.unpack(keys.read(EVENT.size))
            if kind == EV_KEY and value == PRESSED:
                print(code, file=glass)


if __name__ == '__main__':
    main()

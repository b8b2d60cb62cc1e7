#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""latency.py FIFO: the mean milliseconds from a command to MPD to the title.

MPD's queue holds songs whose titles are "Song 0" and "Song 1".
"""

import os
import socket
import sys
import time

ROUNDS = 20

line = os.open(sys.argv[1], os.O_RDWR)
mpd = socket.create_connection(('127.0.0.1', 6600))
total = 0.0
for count in range(ROUNDS):
    song = (count + 1) % 2
    time.sleep(0.7)
    os.write(line, b'\n')
    os.read(line, 65536)

    start = time.monotonic()
    mpd.sendall(b'play %d\n' % song)
    while b'Song %d' % song not in os.read(line, 65536):
        pass
    total += time.monotonic() - start
print(f'{1000 * total / ROUNDS:.1f}')

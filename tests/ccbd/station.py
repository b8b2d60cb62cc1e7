#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""An Internet radio station on loopback: station.py DIRECTORY [PORT].

It writes its port to DIRECTORY/port, and sends DIRECTORY/title as the title.
/hang never answers, /x.m3u and /x.pls are playlists, and /gone is an error.
"""

import pathlib
import socketserver
import struct
import sys
import time

DIRECTORY = pathlib.Path(sys.argv[1])
RATE = 8000
BLOCK = 8000
WAV = struct.pack('<4sI8sIHHIIHH4sI', b'RIFF', 0x7fff0024, b'WAVEfmt ', 16, 1,
                  2, RATE, 4 * RATE, 4, 16, b'data', 0x7fff0000)
PLAYLISTS = {
    '/x.m3u': ('audio/x-mpegurl', '#EXTM3U\r\n{0}/gone\r\n{0}/m3u\r\n'),
    '/x.pls': ('audio/x-scpls',
               '[playlist]\nNumberOfEntries=1\nFile1={0}/pls\nVersion=2\n'),
}


def metadata():
    title = (DIRECTORY / 'title').read_bytes().strip(b'\n')
    text = b"StreamTitle='%s';" % title
    blocks = -(-len(text) // 16)
    return bytes([blocks]) + text.ljust(16 * blocks, b'\0')


class Station(socketserver.StreamRequestHandler):
    def reply(self, status, *headers):
        lines = ('HTTP/1.0 ' + status, *headers, '', '')
        self.wfile.write('\r\n'.join(lines).encode())

    def stream(self, titles):
        self.reply('200 OK', 'Content-Type: audio/x-wav', 'icy-name: Test FM',
                   *[f'icy-metaint: {BLOCK}'] * titles)
        start = time.monotonic()
        for count in range(sys.maxsize):
            self.wfile.write((b'' if count else WAV).ljust(BLOCK, b'\1'))
            if titles:
                self.wfile.write(metadata())
            # As real stations do, it starts with a burst of a few seconds.
            due = start + count * BLOCK / (4 * RATE) - 3
            time.sleep(max(0, due - time.monotonic()))

    def handle(self):
        path = self.rfile.readline().split()[1].decode().split('?')[0]
        headers = b''.join(iter(self.rfile.readline, b'\r\n')).lower()
        if path == '/hang':
            self.rfile.read()
        elif path == '/gone':
            self.reply('404 Not Found')
        elif path in PLAYLISTS:
            kind, text = PLAYLISTS[path]
            text = text.format('http://%s:%d' % self.server.server_address)
            self.reply('200 OK', 'Content-Type: ' + kind,
                       f'Content-Length: {len(text)}')
            self.wfile.write(text.encode())
        else:
            try:
                self.stream(b'icy-metadata: 1' in headers)
            except ConnectionError:
                pass


port = int(sys.argv[2]) if len(sys.argv) > 2 else 0
with socketserver.ThreadingTCPServer(('127.0.0.1', port), Station) as server:
    server.daemon_threads = True
    (DIRECTORY / 'port').write_text(str(server.server_address[1]))
    server.serve_forever()

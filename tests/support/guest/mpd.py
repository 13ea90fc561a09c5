# SPDX-License-Identifier: GPL-2.0
"""As much of the Music Player Daemon as its client mpc asks for."""

import contextlib
import socketserver
import threading


class _Connection(socketserver.StreamRequestHandler):
    def handle(self):
        in_list = False
        self.wfile.write(b'OK MPD 0.23.5\n')
        for line in self.rfile:
            command = line.decode().split()[0]
            reply = self.server.replies.get(command, '')
            if command.startswith('command_list'):
                in_list = command.endswith('begin')
            elif in_list:
                reply += 'list_OK\n'
            self.wfile.write((reply + 'OK\n' * (not in_list)).encode())


def song(title, artist, state, seconds, length):
    """Return the replies of a player that is part of the way into a song."""
    return {'status': f'state: {state}\nsong: 0\nsongid: 1\n'
                      f'time: {seconds}:{length}\n',
            'currentsong': f'file: a.ogg\nTitle: {title}\nArtist: {artist}\n'
                           'Pos: 0\nId: 1\n'}


@contextlib.contextmanager
def serving(path, replies):
    """Answer on a Unix socket, for MPD_HOST. The replies may change."""
    with socketserver.UnixStreamServer(str(path), _Connection) as server:
        server.replies = replies
        threading.Thread(target=server.serve_forever, args=[0.1]).start()
        try:
            yield
        finally:
            server.shutdown()

# SPDX-License-Identifier: GPL-2.0
"""The demo's boards, and what runs in the guest: CHIPS SCENE..."""

import json
import math
import socket
import subprocess
import sys
import time
from pathlib import Path

from support.guest.character import CharacterBoard
from support.guest.graphic import GraphicBoard
from support.guest.system import modprobe, shell

# By the number of chips in each display
BOARDS = {'1': (CharacterBoard(20, 4), GraphicBoard()),
          '2': (CharacterBoard(40, 4), GraphicBoard(slave=True))}
GRAPH_SECONDS = 100
MARK = 'glass: '


def own():
    shell('echo "$(cat /text)" > /dev/lcd; draw')


def status():
    """QEMU's machine has no name, network or thermometer, so it gets some."""
    socket.sethostname('raspberrypi')
    modprobe('veth')
    shell('ip link add type veth && ip link set veth0 up && '
          'ip link set veth1 up && ip address add 192.0.2.17/24 dev veth0 && '
          'mount -t tmpfs none /sys/class/thermal')
    zone = Path('/sys/class/thermal/thermal_zone0')
    zone.mkdir()
    (zone / 'type').write_text('cpu-thermal\n')
    (zone / 'temp').write_text('41000\n')
    shell('sleep 2')        # until the link is up
    # The graph on the graphic display gains a column at each update.
    with subprocess.Popen(['lcdctl', 'status', '-t1', '-dsplc501c']) as page:
        for second in range(GRAPH_SECONDS):
            degrees = 44 + second / 15 + 2 * math.sin(second / 7)
            (zone / 'temp').write_text(f'{degrees * 1000:.0f}\n')
            time.sleep(1)
        page.kill()         # which, unlike SIGTERM, leaves the page there
    shell('lcdctl status --once --display splc780d')


def character_state(lcd):
    """Return the state, with a CGRAM for each row, as each chip has one."""
    state = vars(lcd.settle())
    chips, rows = lcd.chips, len(state['glass'])
    return state | {'cgram': [chips[y * len(chips) // rows].state.cgram
                              for y in range(rows)]}


SCENES = {'own': own, 'status': status}

if __name__ == '__main__':
    character, graphic = BOARDS[sys.argv[1]]
    with character.running() as text, graphic.running() as picture:
        for scene in sys.argv[2:]:
            SCENES[scene]()
            print(MARK + json.dumps([character_state(text),
                                     vars(picture.settle())]))

# SPDX-License-Identifier: GPL-2.0
"""A Wi-Fi interface in the guest, from the kernel's virt_wifi."""

from .system import modprobe, shell, wait_for

SSID = 'VirtWifi'


def stage(machine):
    machine.add_kernel_modules('cfg80211', 'net/wireless/virtual/virt_wifi.c')
    machine.add_programs(['iw'], ['sbin/iw'])


def add_interface(cable):
    """Add wlan0 on top of another interface, with which it also goes."""
    modprobe('virt_wifi')
    shell(f'ip link add link {cable} name wlan0 type virt_wifi && '
          'ip link set wlan0 up')


def connect():
    shell(f'iw wlan0 scan && iw wlan0 connect -w {SSID}')


def disconnect():
    """The kernel warns if virt_wifi's interface goes while it is connected."""
    shell('iw wlan0 disconnect')
    wait_for(lambda: b'Not connected' in shell('iw wlan0 link'), step=0.1)

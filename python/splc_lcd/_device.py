# SPDX-License-Identifier: GPL-2.0
"""Finding a display in sysfs, and using its files."""

import errno
import os

_LONGEST_VALUE = 4096


class DisplayError(OSError):
    """A display cannot be found or used. The message says what to do."""


def _error(number: int, message: str) -> DisplayError:
    error = DisplayError(message)
    error.errno = number
    return error


def _folders(driver: str) -> dict[str, str]:
    """Return the folder of each display that a driver has set up, by name."""
    found = {}
    for bus in 'platform', 'spi':
        parent = f'/sys/bus/{bus}/drivers/{driver}'
        for name in os.listdir(parent) if os.path.isdir(parent) else ():
            # Attributes appear only when the driver's probe has succeeded.
            if os.path.exists(f'{parent}/{name}/refresh_interval_ms'):
                found[name] = f'{parent}/{name}'
    return found


class Device:
    """One display. Its files stay open, so that a write is one system call."""

    def __init__(self, driver: str, kind: str, name: str | None) -> None:
        self._descriptors: dict[str, int] = {}
        folders = _folders(driver)
        names = ', '.join(map(repr, sorted(folders)))
        if not folders:
            raise _error(errno.ENODEV, f'no {kind} display found; run '
                         "'lcdctl doctor' to see why")
        # As for lcdctl, the driver's name stands for its only display.
        if name is None or (name == driver and name not in folders):
            if len(folders) > 1:
                raise _error(errno.EINVAL, f'there are several {kind} '
                             f'displays; pass one of these names: {names}')
            name, = folders
        if name not in folders:
            raise _error(errno.ENODEV, f'no {kind} display is named '
                         f'{name!r}; pass no name, or one of these: {names}')
        self.name = name
        self.folder = folders[name]

    def __del__(self) -> None:
        self.close()

    def close(self) -> None:
        """Close the files. They are opened again if they are needed."""
        while self._descriptors:
            os.close(self._descriptors.popitem()[1])

    def explain(self, error: OSError, file: str) -> DisplayError:
        """Return the exception to raise for an error from one of the files."""
        if isinstance(error, PermissionError):
            advice = (f"no permission to use {file}; run 'sudo adduser $USER "
                      "video' and log in again")
        elif error.errno == errno.ENODEV or not os.path.exists(self.folder):
            return _error(errno.ENODEV, f'{self.name}: the display has gone '
                          "away; run 'lcdctl doctor' to see why, and open it "
                          'again when it is back')
        elif error.errno == errno.ENOENT:
            advice = (f'{file} is missing; reboot if the driver has been '
                      "upgraded, or else run 'lcdctl doctor'")
        else:
            advice = f"{file}: {error.strerror}; 'dmesg' may say more"
        return _error(error.errno, f'{self.name}: {advice}')

    def descriptor(self, file: str) -> int:
        """Open an attribute, or an absolute path, for writing."""
        if file not in self._descriptors:
            self._descriptors[file] = os.open(os.path.join(self.folder, file),
                                              os.O_WRONLY)
        return self._descriptors[file]

    def has(self, attribute: str) -> bool:
        return os.path.exists(f'{self.folder}/{attribute}')

    def read(self, attribute: str) -> str:
        try:
            with open(f'{self.folder}/{attribute}', 'rb', buffering=0) as file:
                return file.read(_LONGEST_VALUE).decode().removesuffix('\n')
        except OSError as error:
            raise self.explain(error, attribute) from None

    def write(self, attribute: str, value: bytes) -> None:
        # With the newline, even an empty value reaches the driver.
        try:
            os.pwrite(self.descriptor(attribute), value + b'\n', 0)
        except OSError as error:
            raise self.explain(error, attribute) from None

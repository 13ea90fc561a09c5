# SPDX-License-Identifier: GPL-2.0
"""Debian packages of any release and architecture, unpacked, not installed."""

import functools
import re
import shutil
import tempfile
import time
from pathlib import Path

from .system import CACHE, DEBIAN_13, HOST, RigError, locked, run

BACKPORTS = f'{DEBIAN_13}-backports'
KEYRING = '/usr/share/keyrings/debian-archive-keyring.gpg'

# Versions leave the archive, so older lists may name files that are gone.
LISTS_LAST_SECONDS = 3600


class DownloadError(RigError):
    """The lists name a package that the mirror does not give."""


@functools.cache
def host_architecture():
    return run('dpkg', '--print-architecture').strip()


@functools.cache
def _mirrors():
    """Return the host's mirrors of Debian and of its security updates."""
    found = {}
    for line in run('apt-get', 'indextargets', '--no-release-info', '--format',
                    '$(RELEASE) $(COMPONENT) $(REPO_URI)').splitlines():
        suite, _, mirror = line.partition(' main ')
        if 'debian' in mirror and 'raspberrypi' not in mirror:
            found.setdefault(suite, mirror.rstrip('/'))
    if HOST not in found:
        raise RigError(f"apt's sources name no mirror of Debian {HOST}")
    return found[HOST], found.get(f'{HOST}-security',
                                  found[HOST] + '-security')


def sources(suite):
    """Return the lines of sources.list for a release, or for BACKPORTS."""
    main, security = _mirrors()
    release = suite.split('-')[0]
    places = {release: main, f'{release}-security': security, suite: main}
    return [f'deb [signed-by={KEYRING}] {mirror} {name} main'
            for name, mirror in places.items()]


class Archive:
    """One suite and architecture, with package lists apart from the host's."""

    def __init__(self, suite, architecture):
        self._state = CACHE / 'apt' / f'{suite}-{architecture}'
        self._suite = suite
        self._flags = [f'-o{name}={value}' for name, value in {
            'Dir::Etc::SourceList': self._state / 'sources.list',
            'Dir::Etc::SourceParts': '/dev/null',
            'Dir::State::lists': self._state / 'lists',
            'Dir::State::status': '/dev/null',
            'Dir::Cache': self._state,
            'Dir::Cache::pkgcache': 'pkgcache.bin',
            'APT::Architecture': architecture,
            'APT::Architectures': architecture,
            'APT::Sandbox::User': 'root',
            'Acquire::Languages': 'none',
            'Acquire::Retries': 3,
            'Debug::NoLocking': 'true'}.items()]

    def _update(self):
        listed = self._state / 'sources.list'
        if (listed.exists() and list(self._state.glob('lists/*_Packages*')) and
                time.time() - listed.stat().st_mtime < LISTS_LAST_SECONDS):
            return
        for folder in 'lists', 'archives':
            (self._state / folder / 'partial').mkdir(parents=True,
                                                     exist_ok=True)
        listed.write_text('\n'.join(sources(self._suite)) + '\n')
        # Without a network, the lists and the cache that there are may do.
        run('apt-get', *self._flags, 'update', check=False)

    def _apt(self, program, *arguments, **options):
        with locked(self._state):
            self._update()
        return run(program, *self._flags, *arguments, **options)

    def names(self, prefix):
        """Return the real packages whose names start so."""
        listing = self._apt('apt-cache', 'search', '--names-only',
                            '^' + prefix.replace('.', '[.]'))
        return re.findall(r'^(\S+) - ', listing, re.M)

    def version(self, package):
        return re.search(r'^Version: (\S+)',
                         self._apt('apt-cache', 'show', package), re.M)[1]

    def dependencies(self, package):
        """Return the names of the packages that one depends on directly."""
        return re.findall(r'Depends: (\S+)',
                          self._apt('apt-cache', 'depends', package))

    def with_dependencies(self, packages):
        """Return all that installing packages on an empty system brings."""
        return re.findall(r'^Inst (\S+)',
                          self._apt('apt-get', '--simulate', 'install',
                                    '--no-install-recommends', *packages),
                          re.M)

    def unpack(self, packages, destination):
        downloads = Path(tempfile.mkdtemp(dir=CACHE))
        try:
            try:
                self._apt('apt-get', 'download', *packages, cwd=downloads)
            except RigError as error:
                raise DownloadError(error) from None
            for package in downloads.glob('*.deb'):
                run('dpkg-deb', '-x', package, destination)
        finally:
            shutil.rmtree(downloads)

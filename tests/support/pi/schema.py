# SPDX-License-Identifier: GPL-2.0
"""Validate trees against our bindings, with the kernel's dt-schema."""

import re
import shutil
import tempfile

from support.rig import debian, rootfs
from support.rig.kernels import debian_source
from support.rig.system import DEBIAN_12, ROOT, cached, need, run

BINDINGS = sorted((ROOT / 'dt-bindings').glob('*.yaml'))


def dt_schema(program, *arguments):
    """Run one of its programs. Debian 13 has none, so all is Debian 12's."""
    need('device-tree-compiler', 'libyaml-0-2')
    usr = rootfs.unpacked_packages(['dt-schema'], DEBIAN_12,
                                   debian.host_architecture()) / 'usr'
    return run(usr / 'bin' / rootfs.PYTHON, '-I', usr / 'bin' / program,
               *arguments)


def kernel_bindings():
    return debian_source('6.12') / 'Documentation/devicetree/bindings'


def _lay_out(folder):
    """Put ours where their $id says, beside the kernel's that they use."""
    for binding in BINDINGS:
        place = folder / 'bindings' / re.search(
            r'\$id: .*/schemas/(.*)#', binding.read_text())[1]
        place.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(binding, place)

    (folder / 'bindings/display/panel').mkdir()
    for name in 'panel-common', 'panel-timing', 'display-timings':
        shutil.copy(kernel_bindings() / f'display/panel/{name}.yaml',
                    folder / 'bindings/display/panel')

    spi = 'spi/spi-peripheral-props.yaml'
    (folder / 'bindings/spi').mkdir()
    # What it includes for single SPI controllers is of no use to a display.
    (folder / 'bindings' / spi).write_text(re.sub(
        r'^allOf:\n(?:  - \$ref.*\n)+', '',
        (kernel_bindings() / spi).read_text(), flags=re.M))
    dt_schema('dt-mk-schema', '-j', '-o', folder / 'schema.json',
              folder / 'bindings')


def schemas():
    return cached('dt-schema', _lay_out,
                  ''.join(path.read_text() for path in BINDINGS))


def complaints(trees):
    """Return, for each tree, what our bindings have against it."""
    with tempfile.TemporaryDirectory() as folder:
        files = [tree.save(f'{folder}/{index}.dtb')
                 for index, tree in enumerate(trees)]
        output = dt_schema('dt-validate', '-s', schemas() / 'schema.json',
                           '-l', 'sunplus,splc', *files)
    found = [[] for _ in files]
    for line in output.splitlines():
        if not line.startswith('\t'):
            found[files.index(line.split(':')[0])].append(line)
    return found

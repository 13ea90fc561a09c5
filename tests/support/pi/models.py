# SPDX-License-Identifier: GPL-2.0
"""The trees that overlays are applied to."""

import functools
from pathlib import Path

from support.guest.board import node
from support.rig.kernels import debian_source
from support.rig.system import need, run

from . import manual
from .tree import compile_tree

BUS = {'#address-cells': 1, '#size-cells': 0}


def preprocess(path):
    """Return a device tree source with the kernel's includes filled in."""
    need('cpp')
    kernel = debian_source('6.12')
    return run('cpp', '-nostdinc', '-undef', '-P', '-x', 'assembler-with-cpp',
               '-I', kernel / 'scripts/dtc/include-prefixes',
               '-I', kernel / 'arch/arm/boot/dts/broadcom', path)


@functools.cache
def pi3():
    return compile_tree(preprocess(Path(__file__).with_name('pi3.dts')), '-@')


def simulated_pi(board, first_phandle):
    """Return a tree whose Pi labels lead to the fronts of a simulated panel.

    The panel is that of a guest.pi.PiBoard. Phandles start at the one given,
    so that several such trees fit in one guest.
    """
    lines = ({} if board.released else manual.lines(board.line)) | board.moved
    pins = {line: pin for pin, line in lines.items()}
    phandles = iter(range(first_phandle, first_phandle + 16))

    def labelled(label, name, properties, *children):
        return node(f'{label}: {name}',
                    {**properties, 'phandle': next(phandles)}, *children)

    def wiring(count):
        return {'sim,wiring': [pins.get(line, '') for line in range(count)]}

    spidevs = [labelled(f'spidev{cs}', f'spidev@{cs}',
                        {'compatible': 'test,spidev', 'reg': cs})
               for cs in (0, 1)]
    bus = {**BUS, 'status': 'disabled', **board.front}
    ports = 16 if board.overlay.endswith('mcp23017') else 8
    fronts = {
        'gpio': labelled('gpio', 'gpio', {
            'gpio-controller': True, '#gpio-cells': 2, **wiring(28)}),
        'i2c': labelled('i2c_arm', 'i2c', {**bus, **wiring(ports)}),
        'spi': labelled('spi0', 'spi', bus, *spidevs),
        'pwm': labelled('pwm', 'pwm', {'#pwm-cells': 3})}
    wired = {'i2c': ['i2c', 'pwm'], 'spi': ['gpio', 'spi', 'pwm']}.get(
        board.bus, ['gpio', 'pwm'])
    panels = [node(f'panel-{board.name}', board.panel,
                   *(fronts[name] for name in wired))]
    if board.i2c_listener:
        # An expander that is wired to nothing acknowledges every byte.
        panels.append(node(
            f'panel-{board.name}-i2c',
            {'compatible': 'test,splc780d-sim', 'label': f'{board.name}-i2c'},
            labelled('i2c_arm', 'i2c', {**BUS, 'sim,wiring': [''] * 8,
                                        'sim,address': board.i2c_listener})))
        del fronts['i2c']
    return compile_tree('/dts-v1/;\n' + node(
        '/', {}, *panels,
        node(f'unwired-{board.name}', {}, labelled('spi1', 'spi1', BUS),
             *(fronts[name] for name in fronts if name not in wired))), '-@')

# SPDX-License-Identifier: GPL-2.0
"""Finding displays in a device tree, and making small trees for them."""

from support.guest.board import node
from support.pi.parameters import CHIPS
from support.pi.tree import Node, cells, compile_tree

# The GPIO on each pin of the header, odd and even side by side
HEADER = ('- -  2 -  3 -  4 14  - 15  17 18  27 -  22 23  - 24  10 -  '
          '9 25  11 8  - 7  0 1  5 -  6 12  13 -  19 16  26 20  - 21').split()
COMPATIBLES = 'sunplus,splc780d', 'sunplus,splc501c', *CHIPS.values()


def displays(tree):
    """Return {path: node}."""
    return {path: node for path, node in tree.walk()
            if 'compatible' in node.properties
            and node.strings('compatible')[0] in COMPATIBLES}


def display(tree):
    (path, node), = displays(tree).items()
    return path, node


def only_displays(tree):
    """Cut a tree down to its displays and the nodes that they refer to.

    A whole Pi takes long to validate, and our bindings apply to no more.
    """
    root = Node('')
    root.children = list(displays(tree).values())
    for number, provider in tree.by_phandle().items():
        for name in {'#gpio-cells', '#pwm-cells'} & provider.properties.keys():
            root.children.append(Node(f'provider{number}'))
            root.children[-1].properties = {'phandle': cells(number),
                                            name: provider.properties[name]}
    return root


def tree_with(source):
    return compile_tree('/dts-v1/;\n' + node(
        '/', {'#address-cells': 1, '#size-cells': 0},
        node('gpio: gpio', {'gpio-controller': True, '#gpio-cells': 2}),
        node('pwm: pwm', {'#pwm-cells': 3}), node('other: other', {}), source))

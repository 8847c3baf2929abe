"""Sections that several test files share."""

from sympy import Rational

from scienza import CellTable, ThinSection


def drawn(nodes, *walls):
    """Each wall is (name, thickness, ...), and runs between the nodes of its name's first two letters."""
    section = ThinSection()
    for name, point in nodes.items():
        section.node(name, *point)
    for name, *rest in walls:
        section.wall(name[0], name[1], *rest, name=name)
    return section


def alike(names, thickness, *rest):
    return [(name, thickness, *rest) for name in names.split()]


def four_cells():
    top = {"A": (0, 8), "B": (4, 8), "C": (7, 8), "D": (10, 8)}
    rest = {"E": (0, 5), "F": (4, 5), "H": (4, 4), "K": (7, 4), "L": (10, 4), "P": (0, 0), "Q": (4, 0)}
    return drawn(
        top | rest,
        *alike("BA CB DC AE EP", Rational(1, 50)),
        *alike("FB KC EF FH", Rational(1, 100)),
        *alike("LD HK KL QH PQ", Rational(3, 200)),
    )


def half_deck():
    thin, thick, short = Rational(1, 5), Rational(3, 10), Rational(3, 2)
    walls = dict.fromkeys((1, 2, 3), (thin, 3)) | dict.fromkeys((4, 5, 6, 7, 8), (thin, short))
    walls |= dict.fromkeys((10, 11, 12), (thick, 3)) | {13: (thick, short)}
    cells = {1: (3 * short, [1, 5, 10, -6]), 2: (3 * short, [2, 6, 11, -7]), 3: (3 * short, [3, 7, 12, -8])}
    return CellTable(walls, cells | {4: (short**2, [4, 8, 13])})

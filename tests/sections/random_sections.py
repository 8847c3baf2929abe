"""Random thin sections: open, closed and mixed, with arcs and slits."""

import cmath
from typing import NamedTuple

import numpy as np
from hypothesis import strategies as st

from scienza import ThinSection


class Wall(NamedTuple):
    start: str
    end: str
    thickness: float
    center: complex | None
    clockwise: bool


class Plan(NamedTuple):
    nodes: dict[str, complex]
    walls: dict[str, Wall]

    def section(self, number=float):
        section = ThinSection()
        for name, z in self.nodes.items():
            section.node(name, number(z.real), number(z.imag))
        for name, (a, b, thickness, center, clockwise) in self.walls.items():
            point = None if center is None else (number(center.real), number(center.imag))
            section.wall(a, b, number(thickness), point, clockwise, name)
        return section

    def path(self, name, at):
        """Points of a wall, and their derivatives by `at`."""
        a, b, _, center, clockwise = self.walls[name]
        start, end = self.nodes[a], self.nodes[b]
        if center is None:
            return start + (end - start) * at, end - start + 0 * at
        sweep = cmath.phase((end - center) / (start - center)) % cmath.tau - cmath.tau * clockwise
        spoke = (start - center) * np.exp(1j * sweep * at)
        return center + spoke, 1j * sweep * spoke


@st.composite
def plans(draw, tidy=False):
    """A grid of 3 by 4 bays with some of its walls, all joined. A `tidy` one has no awkward roots."""
    columns, rows = draw(st.integers(2, 3 if tidy else 4)), draw(st.integers(2, 3))
    shift = st.just(0.0) if tidy else st.integers(-40, 40).map(lambda n: n / 100)
    nodes = {
        f"{i},{j}": complex(3 * i + draw(shift), 4 * j + draw(shift))
        for i in range(columns)
        for j in range(rows)
    }
    pairs = [
        (f"{i},{j}", f"{i + p},{j + q}")
        for i in range(columns)
        for j in range(rows)
        for p, q in ((1, 0), (0, 1), (1, 1))
    ]
    piece, walls = {name: name for name in nodes}, {}
    for a, b in draw(st.permutations([pair for pair in pairs if pair[1] in nodes])):
        a, b = (a, b) if draw(st.booleans()) else (b, a)
        fate = draw(st.sampled_from(["keep", "keep", "drop", "slit"])) if piece[a] == piece[b] else "keep"
        piece = {name: piece[a] if root == piece[b] else root for name, root in piece.items()}
        if fate == "drop":
            continue
        chord, center, clockwise = nodes[b] - nodes[a], None, False
        if tidy and nodes[a].real == nodes[b].real == 0 and draw(st.booleans()):
            center, clockwise = nodes[a] + chord / 2, chord.imag > 0
        elif not tidy and (aside := draw(st.sampled_from([0, 0, 3, -3, 50]))):
            center, clockwise = nodes[a] + chord * (0.5 + 1j * aside), aside < 0
        if fate == "slit":
            lip = f"lip {len(walls)}"
            nodes[lip], b = nodes[b], lip
        walls[f"w{len(walls)}"] = Wall(a, b, draw(st.integers(1, 8)) / 64, center, clockwise)
    return Plan(nodes, walls)

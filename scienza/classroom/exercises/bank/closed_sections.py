"""Closed thin-walled sections, of one cell and of several."""

from typing import Any

import sympy as sp

from scienza.api import profiles
from scienza.api.thin_section import ThinSection
from scienza.classroom.exercises.bank.kit import STEEL, section
from scienza.classroom.exercises.definition import Exercise

a, b, c, h, t, tw = sp.symbols("a b c h t t_w", positive=True)


def rounded() -> ThinSection:
    """A box with a semicircular nose."""
    s = section({"A": (0, 0), "B": (b, 0), "C": (b, h), "D": (0, h)}, "AB CD", webs="BC")
    s.wall("D", "A", t, center=(0, h / 2))
    return s


BOX = profiles.box(b, h, t, tw)
TRAPEZIUM = section({"A": (0, 0), "B": (b, 0), "C": (b + h / 2, h), "D": (-h / 2, h)}, "AB CD", webs="BC DA")
TRIANGLE = section({"A": (0, 0), "B": (b, 0), "C": (0, h)}, "AB BC", webs="CA")
SIZES: dict[str, Any] = {
    "b": (200, 400),
    "h": (120, 200),
    "t": [4, 5, 6, 8],
    "t_w": [3, 4, 5],
    "Mt": (1e7, 3e7),
}

ONE_CELL = Exercise(
    [BOX, TRAPEZIUM, TRIANGLE, rounded()],
    [("AB", "flow"), "max_stress", "twist_rate"],
    SIZES | STEEL,
    title="One cell, by Bredt's formulas",
    hints=[
        "The flow is the same all round: the torque over twice the area that the midline encloses.",
        "The stress is the flow over the thickness, so the thinnest wall has the largest.",
        "J = 4 Ω² over ∮ ds/t, and the twist per unit length is the torque over G J.",
    ],
)

PAIR = {"A": (0, 0), "B": (b, 0), "C": (b + c, 0), "D": (b + c, h), "E": (b, h), "F": (0, h)}

TWO_CELLS = Exercise(
    [section(PAIR, "AB BC CD DE EF FA", webs="BE"), section(PAIR, "AB BC DE EF", webs="FA BE CD")],
    ["J", ("AB", "flow"), ("BE", "flow")],
    title="Two cells, in symbols",
    hints=[
        "Give each cell a torque M of its own, and with it the flow M/(2 Ω). The wall that they share "
        "carries the difference of their flows.",
        "Round each cell, ∮ q ds/t = 2 G θ′ Ω. That gives its twist in terms of the two torques.",
        "Both cells twist alike, and their torques add up to the whole. J is the torque over G θ′.",
    ],
    b=[a, 2 * a, 3 * a],
    c=[a, 2 * a, 3 * a],
    h=[a, 2 * a],
    t_w=[t, 2 * t],
)

WARPING = Exercise(
    [profiles.box(b, h, t, tw), profiles.box(h, b, t, tw)],
    ["twist_rate", ("C", "warping")],
    SIZES | STEEL,
    title="The warping of a box",
    hints=[
        "By symmetry the shear centre is the middle of the box. Cut the box open, and find the warping of "
        "that open section from its sectorial areas.",
        "The flow shears the walls: along the same walk, each adds q l/(G t), which closes the cut.",
        "Take its mean away from each of the two parts, and add them.",
    ],
)

THREE = {"A": (0, 0), "B": (c, 0), "C": (c + b, 0), "D": (2 * c + b, 0)}
THREE |= {"E": (2 * c + b, h), "F": (c + b, h), "G": (c, h), "H": (0, h)}

DECK = Exercise(
    [
        section(THREE, "AB BC CD EF FG GH", webs="HA BG CF DE"),
        section({name: THREE[name] for name in "BCEFGH"}, "BC CE EF FG GH HB", webs="BG CF"),
    ],
    ["J", ("BC", "stress"), ("CF", "stress")],
    SIZES,
    title="A deck of three cells",
    hints=[
        "Give each cell a torque M of its own, and with it the flow M/(2 Ω). By symmetry the two outer ones"
        " will come out equal.",
        "Round each cell, ∮ q ds/t = 2 G θ′ times its area. "
        "An inner web carries the difference of two flows.",
        "All three cells twist alike, and their torques add up to the whole. J is the torque over G θ′.",
    ],
    c=[90, 120, 150],
)

EXERCISES = [ONE_CELL, TWO_CELLS, WARPING, DECK]

"""Circular and parabolic arches, by the force method."""

import sympy as sp

from scienza.api.force_method import force_method
from scienza.api.structure import Structure
from scienza.arithmetic.values import Value, slope
from scienza.classroom.exercises.bank.kit import ALPHA, add, circle, either, frame, layouts
from scienza.classroom.exercises.definition import Exercise

c, f, l, R, P, q, w, dT, EI = sp.symbols("c f l R P q w dT EI", positive=True)


def semicircle(EI: Value) -> Structure:
    return circle({"A": (-1, 0), "C": (0, 1), "B": (1, 0)}, "AC CB", EI=EI)


def parabola() -> Structure:
    s = frame({"A": (0, 0), "B": (l, 0)}, "")
    s.parabola("A", "B", f, EI=EI / sp.cos(slope))
    return s


SNOW = [add.load(half, qy=-w, projected=True) for half in ("AC", "CB")]
HEAT = [add.temperature(half, ALPHA, uniform=dT) for half in ("AC", "CB")]

TWO_HINGES = Exercise(
    layouts(
        semicircle(EI),
        [add.pin("A"), add.pin("B")],
        either([], SNOW, SNOW[0], SNOW[1]),
        either([], add.force("C", fy=-P)),
    )[1:],
    [("A", "fx"), ("AC", "M", 1)],
    title="A two-hinged semicircle, in symbols",
    method=lambda s: force_method(s, [("A", "fx")]),
    hints=[
        "The arch is once redundant. Put a roller at A, and take the thrust for the redundant.",
        "A unit thrust gives M = −y = −R sin ω. The loads give the moment of a simple beam with the same "
        "span.",
        "The thrust is ∫ M₀ y ds over ∫ y² ds, and the latter is π R³/2.",
    ],
    w=[q, 2 * q, 3 * q],
    P=[q * R, 2 * q * R, 3 * q * R, 4 * q * R],
)

PARABOLA = Exercise(
    layouts(
        parabola(),
        [add.pin("A"), add.pin("B")],
        either(
            add.force("AB", fy=-P, at=0.25),
            add.force("AB", fy=-P, at=0.5),
            [add.force("AB", fy=-P, at=0.5), add.load("AB", qy=-q, projected=True)],
            add.load("AB", qy=-q, projected=True, between=(0, 0.5)),
        ),
    ),
    [("A", "fx"), ("AB", "M", 0.25)],
    title="A parabolic arch",
    method=lambda s: force_method(s, [("A", "fx")]),
    hints=[
        "With this law for EI, ds/EI is dx over the crown's EI: every integral runs along the span.",
        "The axis is y = 4 f x (l − x)/l², and ∫ y² dx = 8 f² l/15.",
        "The thrust H is ∫ M₀ y dx over ∫ y² dx, where M₀ is the moment of a simple beam. Then M = M₀ − H y.",
    ],
    l=[12, 16, 20, 24],
    f=[3, 4, 5],
    P=(40, 120),
    q=(10, 30),
    EI=100_000,
)

HEATED = Exercise(
    layouts(
        semicircle(EI),
        [add.pin("A"), add.pin("B")],
        either(
            HEAT,
            [*HEAT, add.force("C", fy=-P)],
            [add.settle("B", ux=c), add.force("C", fy=-P)],
            [*HEAT, *SNOW],
        ),
    ),
    [("A", "fx"), ("AC", "M", 1)],
    title="An arch that no longer fits its supports",
    method=lambda s: force_method(s, [("A", "fx")]),
    hints=[
        "With a roller at A, a uniform warming widens the span by α ΔT times the span, and bends nothing.",
        "A unit thrust narrows the span by π R³/(2 EI).",
        "Add the effects of the loads, the warming and the thrust. The span must match the supports, "
        "moved or not.",
    ],
    R=[3, 4, 5],
    P=(20, 60),
    w=(4, 12),
    dT=(20, 40),
    c=[0.002, 0.004, 0.005],
    EI=[100_000, 150_000, 200_000],
)

FIXED = Exercise(
    layouts(
        semicircle(1),
        [add.fix("A"), add.fix("B")],
        either(add.force("C", fy=-P), SNOW, [*SNOW, add.force("C", fy=-P)]),
    ),
    [("A", "fx"), ("AC", "M", 0), ("AC", "M", 1)],
    title="A fixed semicircle",
    method=lambda s: force_method(s, symmetry=True),
    hints=[
        "By symmetry study the half AC, on a vertical slider at C, with half of any force there.",
        "The thrust and the couple of the slider are the redundants. With ω from the crown, a unit thrust "
        "has the lever arm R (1 − cos ω).",
        "C must neither move sideways nor rotate: two equations. Keep five digits in their coefficients.",
    ],
    R=[3, 4, 5, 6, 8],
    P=(20, 100),
    w=(4, 20),
)

EXERCISES = [TWO_HINGES, PARABOLA, HEATED, FIXED]

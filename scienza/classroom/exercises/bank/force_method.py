"""Redundant straight beams, by the force method."""

import sympy as sp

from scienza.api.force_method import force_method
from scienza.arithmetic.values import position
from scienza.classroom.exercises.bank.kit import ALPHA, STIFFNESSES, add, beam, either, layouts
from scienza.classroom.exercises.definition import Exercise

a, b, c, g, l, P, q, EI = sp.symbols("a b c g l P q EI", positive=True)

PROPPED = Exercise(
    layouts(
        beam(EI, A=0, B=a),
        [add.fix("A"), add.roller("B")],
        either(
            add.load("AB", qy=-q),
            add.force("AB", fy=-P, at=0.5),
            [add.load("AB", qy=-q), add.force("AB", fy=-P, at=0.5)],
            add.load("AB", qy=-q * (1 - position)),
        ),
    ),
    [("B", "fy"), ("A", "fy"), ("AB", "M", 0)],
    title="A propped cantilever",
    method=lambda s: force_method(s, [("B", "fy")]),
    hints=[
        "Take the roller away, and call its upward reaction X₁. The primary structure is a cantilever.",
        "Draw M₀ for the loads, and M₁ for X₁ = 1: a triangle, as high at the clamp as the beam is long.",
        "B must not move: ∫ M₀ M₁ dx/EI + X₁ ∫ M₁² dx/EI = 0. Then equilibrium gives the rest.",
    ],
    a=[4, 5, 6, 8],
    q=(6, 24),
    P=(20, 80),
    EI=20_000,
)

TWO_SPANS = Exercise(
    layouts(
        beam(EI, A=0, B=a, C=a + b),
        [add.pin("A"), add.roller("B"), add.roller("C")],
        either(add.load("AB", qy=-q), add.force("AB", fy=-P, at=0.5)),
        either([], add.load("BC", qy=-q)),
    ),
    [("AB", "M", 1), ("A", "fy"), ("B", "fy")],
    title="A beam on three supports, in symbols",
    method=lambda s: force_method(s, [("AB", "M", 1)]),
    hints=[
        "Put a hinge over B, and take the bending moment there for X₁. Each span is then a simple beam.",
        "M₁ is a triangle in each span, with the value 1 at B. M₀ is the moment of each span by itself.",
        "The beam has no kink at B: ∫ M₀ M₁ dx/EI + X₁ ∫ M₁² dx/EI = 0, over both spans. Each reaction is "
        "that of the loads plus X₁ times that of the unit couples.",
    ],
    a=[l, 2 * l, 3 * l],
    b=[l, 2 * l],
    P=[q * l, 2 * q * l, 4 * q * l],
)

MISFIT = Exercise(
    layouts(
        beam(EI, A=0, B=a),
        [add.fix("A"), add.roller("B")],
        either(
            add.settle("B", uy=-c),
            add.temperature("AB", ALPHA, gradient=g),
            add.temperature("AB", ALPHA, gradient=-g),
        ),
        either([], add.load("AB", qy=-q)),
    ),
    [("B", "fy"), ("AB", "M", 0)],
    title="A beam that no longer fits its supports",
    method=lambda s: force_method(s, [("B", "fy")]),
    hints=[
        "Take the roller away, and call its upward reaction X₁. A unit force lifts the tip of the "
        "cantilever by the cube of its length over 3 EI.",
        "A gradient of temperature curves the cantilever by α times the gradient, and gives it no moment. "
        "The tip moves by that curvature times the area of M₁. A load moves it by ∫ M₀ M₁ dx/EI.",
        "Add the motions of the tip, that of X₁ among them. It must end where the roller is, moved or not.",
    ],
    a=[4, 5, 6],
    c=[0.005, 0.01, 0.02],
    g=[40, 50, 60, 80],
    q=(8, 20),
    EI=STIFFNESSES,
)

THREE_SPANS = Exercise(
    layouts(
        beam(EI, A=0, B=a, C=a + b, D=2 * a + b),
        [add.pin("A"), add.roller("B"), add.roller("C"), add.roller("D")],
        either(
            [add.load(span, qy=-q) for span in ("AB", "BC", "CD")],
            [add.load(span, qy=-q) for span in ("AB", "CD")],
            add.load("BC", qy=-q),
            add.force("BC", fy=-P, at=0.5),
        ),
    ),
    [("AB", "M", 1), ("A", "fy")],
    title="Three spans, by symmetry",
    method=lambda s: force_method(s, [("AB", "M", 1)], symmetry=True),
    hints=[
        "The middle of the beam does not turn and passes no shear. Keep the left half, on a vertical slider "
        "support there, with half of any force that stands on the axis.",
        "Put a hinge over B, and take the bending moment there for X₁. M₁ is a triangle in AB, and is 1 all "
        "the way from B to the middle.",
        "The beam has no kink at B: ∫ M₀ M₁ dx/EI + X₁ ∫ M₁² dx/EI = 0, over the half.",
    ],
    a=[l, 2 * l, 3 * l],
    b=[2 * l, 4 * l],
)

EXERCISES = [PROPPED, TWO_SPANS, MISFIT, THREE_SPANS]

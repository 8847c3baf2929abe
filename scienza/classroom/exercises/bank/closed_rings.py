"""Rings and closed frames."""

import sympy as sp

from scienza.api.force_method import force_method
from scienza.classroom.exercises.bank.kit import ALPHA, add, circle, either, frame, layouts
from scienza.classroom.exercises.definition import Exercise

a, h, F, P, Q, q, w, dT, EI, EA = sp.symbols("a h F P Q q w dT EI EA", positive=True)

QUARTERS = {"A": (0, 1), "B": (1, 0), "C": (0, -1), "D": (-1, 0)}
PINCH = [add.force("A", fy=-F), add.force("C", fy=F)]

RING = Exercise(
    layouts(
        circle(QUARTERS, "AB BC CD DA", EI=EI),
        PINCH,
        either(
            [], [add.force("B", fx=Q), add.force("D", fx=-Q)], [add.force("B", fx=-Q), add.force("D", fx=Q)]
        ),
    ),
    [("AB", "M", 0), ("AB", "M", 1)],
    title="A pinched ring, in symbols",
    method=lambda s: force_method(s, [("A", "m")], symmetry=True),
    hints=[
        "There are two axes of symmetry, so study the quarter AB. "
        "Each of its ends takes half of the force there.",
        "Statics gives N and T at both ends. Only the moment is redundant.",
        "Neither A nor B rotates, so ∫ M ds over the quarter is zero.",
    ],
    F=[n * P for n in range(1, 6)],
    Q=[n * P for n in range(1, 6)],
)

BOX = {"A": (0, h), "B": (a, h), "C": (a, 0), "D": (0, 0)}

CULVERT = Exercise(
    layouts(
        frame(BOX, "AB BC CD DA", stiffer="AB CD", EI=EI),
        either(
            [add.load("AB", qy=-q), add.load("CD", qy=q)],
            [add.force("AB", fy=-P, at=0.5), add.force("CD", fy=P, at=0.5)],
        ),
        either([], [add.load("DA", qx=w), add.load("BC", qx=-w)]),
    ),
    [("AB", "M", 0), ("AB", "M", 0.5), ("BC", "M", 0.5)],
    title="A box culvert",
    method=lambda s: force_method(s, symmetry=True),
    hints=[
        "By the double symmetry, study the quarter round A, on a slider at the middle of each side.",
        "Statics gives the forces of the two sliders. Only the couple of one is redundant.",
        "Neither slider rotates, so ∫ M ds/EI over the quarter is zero, each side with its own EI.",
    ],
    a=[4, 5, 6],
    h=[2, 3, 4],
    k=[1, 2],
    q=(10, 30),
    w=(4, 12),
    P=(40, 120),
    EI=20_000,
)

HINGED_BOX = Exercise(
    layouts(
        frame({**BOX, "E": (a / 2, h)}, "AE EB BC CD DA"),
        [add.pin("D"), add.roller("C"), add.hinge("E")],
        either(add.force("E", fy=-P), [add.load("AE", qy=-q), add.load("EB", qy=-q)], add.load("CD", qy=-q)),
    ),
    [("AE", "N", 1), ("AE", "M", 0), ("DA", "M", 0)],
    title="A closed frame with a hinge",
    method=lambda s: force_method(s, [("E", "fx")], symmetry=True),
    hints=[
        "The pin takes no horizontal force, so the frame is symmetric. Study its left half, with half of any "
        "force on the hinge.",
        "The middle of CD stands on a vertical slider, and the hinge on a vertical roller, whose force is "
        "the only redundant.",
        "Take that roller away. The hinge must not move horizontally.",
    ],
    a=[4, 6, 8],
    h=[2, 3, 4],
    P=(20, 60),
    q=(4, 20),
)

TIED_RING = Exercise(
    layouts(
        circle(QUARTERS, "AB BC CD DA", EI=EI),
        add.bar("D", "B", EA=EA),
        either(
            PINCH,
            add.temperature("DB", ALPHA, uniform=dT),
            [*PINCH, add.temperature("DB", ALPHA, uniform=-dT)],
        ),
    ),
    [("DB", "N", 0.5), ("AB", "M", 0)],
    title="A ring with a bar across it",
    method=lambda s: force_method(s, [("A", "m"), ("SB", "N", 0.5)], symmetry=True),
    hints=[
        "By symmetry study the quarter AB, on sliders at A and B, with half of the force and half of the "
        "bar's EA.",
        "There are two redundants: take the moment at A and the force in the bar.",
        "A must not rotate, and B must move outwards as much as half of the bar lengthens, "
        "from its force and from its temperature.",
    ],
    R=[1, 1.5, 2],
    F=(20, 60),
    dT=(20, 60),
    EI=[2000, 4000, 5000],
    EA=[50_000, 100_000],
)

EXERCISES = [RING, CULVERT, HINGED_BOX, TIED_RING]

"""Plane structures under loads across their plane: bending with torsion."""

from typing import Any

import sympy as sp

from scienza.classroom.exercises.bank.kit import add, circle, either, frame, layouts
from scienza.classroom.exercises.definition import Exercise

a, b, R, F, P, q, EI, GJ = sp.symbols("a b R F P q EI GJ", positive=True)

BENT = [frame({"A": (0, 0), "B": (a, 0), "C": (a, y)}, "AB BC", EI=EI, GJ=GJ) for y in (b, -b)]
TUBE: dict[str, Any] = {"EI": [5000, 8000, 10_000], "GJ": [4000, 6000], "where": GJ < EI}

BENT_CANTILEVER = Exercise(
    layouts(
        BENT,
        add.fix("A"),
        either(add.force("C", fz=-P), add.load("BC", qz=-q)),
        either([], add.force("B", fz=-F), add.load("AB", qz=-q)),
    ),
    [("AB", "Mb", 0), ("AB", "Mt", 0), ("C", "uz")],
    title="A bent cantilever",
    hints=[
        "The moment that bends BC at B is about the axis of AB, and so twists AB along its whole length.",
        "C drops for three reasons: BC bends, AB bends, and AB twists.",
        "The twist of AB is its torque times its length over GJ. It swings BC down like a rigid arm.",
    ],
    a=[2, 2.5, 3],
    b=[1, 1.5, 2],
    P=(2, 6),
    F=(2, 6),
    q=[1, 2, 3, 4],
    **TUBE,
)

BALCONY = Exercise(
    layouts(
        [circle({"A": (0, y), "B": (1, 0)}, "AB", clockwise=y > 0, EI=EI, GJ=GJ) for y in (1, -1)],
        add.fix("A"),
        either(
            add.force("B", fz=-F),
            [add.force("B", fz=-F), add.couple("B", my=P * R)],
            add.load("AB", qz=-F / R),
        ),
    ),
    [("AB", "Mb", 0), ("AB", "Mt", 0), ("B", "uz")],
    title="A quarter circle, in symbols",
    hints=[
        "At an angle ω from B, a force at B has the arm R sin ω about the radius, "
        "and R (1 − cos ω) about the tangent.",
        "A slice bends by its bending moment times ds/EI and twists by its torque times ds/GJ, "
        "with ds = R dω.",
        "Each of those rotations lowers B by the same arm that a force at B has about its axis. "
        "Add them up over a quarter turn.",
    ],
    F=[P, 2 * P, 3 * P],
    GJ=[EI / 2, 2 * EI / 3, 3 * EI / 4, EI],
)

PROPPED = Exercise(
    layouts(
        BENT,
        [add.fix("A"), add.pin("C")],
        either(
            add.force("B", fz=-P),
            add.load("AB", qz=-q),
            add.load("BC", qz=-q),
            [add.force("B", fz=-P), add.load("BC", qz=-q)],
        ),
    ),
    [("C", "fz"), ("AB", "Mb", 0), ("AB", "Mt", 0)],
    title="A bent cantilever with a prop",
    hints=[
        "Remove the prop, and take its reaction for the redundant.",
        "Find how far C drops under the loads, and how far a unit force lifts it. "
        "Count bending and torsion in both.",
        "The two motions must cancel. Statics then gives the moments at the clamp.",
    ],
    a=[2, 3, 4],
    b=[1.5, 2, 3],
    P=(10, 30),
    q=(4, 12),
    **TUBE,
)

EXERCISES = [BENT_CANTILEVER, BALCONY, PROPPED]

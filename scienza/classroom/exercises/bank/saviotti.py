"""Straight beams, by double integration."""

import sympy as sp

from scienza.arithmetic.values import position
from scienza.classroom.exercises.bank.kit import STIFFNESSES, add, beam, either, layouts
from scienza.classroom.exercises.definition import Exercise

a, b, c, l, P, m, q, EI = sp.symbols("a b c l P m q EI", positive=True)

SIMPLE_BEAM = Exercise(
    layouts(
        beam(EI, A=0, C=a, B=a + b),
        [add.pin("A"), add.roller("B")],
        either(add.force("C", fy=-P), add.load("AC", qy=-q), add.load("CB", qy=-q), add.couple("C", m=m)),
    ),
    [("AC", "M", 1), ("A", "rotation"), ("C", "uy")],
    title="The deflection of a simple beam",
    hints=[
        "The load changes at C, so there are two spans. Integrate the load of each for T and M. M is zero "
        "at A and at B, and T and M pass through C, but for a load there.",
        "Integrate M/EI once for the rotation and again for the deflection: two constants in each span.",
        "The deflection is zero at A and at B. At C the two spans share their deflection and their rotation.",
    ],
    a=[2, 3, 4],
    b=[2, 3, 4, 5],
    P=(20, 60),
    q=(8, 24),
    m=(20, 60),
    EI=STIFFNESSES,
)

OVERHANG = Exercise(
    layouts(
        beam(EI, A=0, B=a, C=a + b),
        either([add.pin("A"), add.roller("B")], [add.slider("A", angle=sp.pi / 2), add.roller("B")]),
        either([], add.load("AB", qy=-q)),
        either(add.force("C", fy=-P), add.load("BC", qy=-q), add.load("BC", qy=-q * (1 - position))),
    ),
    [("B", "rotation"), ("C", "uy")],
    title="The tip of an overhang, in symbols",
    hints=[
        "Integrate the load of each span for T and M. At the free end both are known.",
        "At A a pin gives M = 0 and no deflection; a slider gives T = 0 and no rotation.",
        "Integrate M/EI twice in each span. At B both have no deflection, and they share their rotation.",
    ],
    a=[l, 2 * l, 3 * l],
    b=[l, 2 * l],
    P=[q * l, 2 * q * l],
)

GERBER = Exercise(
    layouts(
        beam(EI, A=0, B=a, C=a + b),
        [add.fix("A"), add.hinge("B"), add.roller("C"), add.load("BC", qy=-q)],
        either([], add.force("B", fy=-P), add.load("AB", qy=-q)),
    ),
    [("AB", "M", 0), ("B", "uy"), ("BC", "rotation", 0)],
    title="The hinge of a Gerber beam",
    hints=[
        "Integrate the load of each span for T and M. M is zero at C and on both sides of B, and T passes "
        "through B, but for a force there.",
        "Integrate M/EI twice in each span. At the clamp the rotation and the deflection are zero.",
        "At the hinge the deflection is continuous but the rotation jumps: "
        "BC finds its own from the support at C.",
    ],
    a=[1.5, 2, 3],
    b=[3, 4, 5, 6],
    P=(10, 30),
    q=(4, 12),
    EI=STIFFNESSES,
)

PROPPED = Exercise(
    layouts(
        beam(EI, A=0, B=a),
        [add.fix("A"), add.roller("B")],
        either(
            add.load("AB", qy=-q), add.load("AB", qy=-q * position), add.load("AB", qy=-q * (1 - position))
        ),
        either([], add.couple("B", m=m), add.settle("B", uy=-c)),
    ),
    [("B", "fy"), ("AB", "M", 0), ("B", "rotation")],
    title="A redundant beam",
    hints=[
        "Equilibrium alone cannot fix the constants of T and M. Carry them along, and integrate four times.",
        "Four conditions: no deflection and no rotation at A; a known deflection and a known moment at B.",
    ],
    a=[4, 5, 6, 8],
    q=(6, 24),
    m=(10, 30),
    c=[0.005, 0.01],
    EI=STIFFNESSES,
)

EXERCISES = [SIMPLE_BEAM, OVERHANG, GERBER, PROPPED]

"""Reactions and internal forces of simple beams, and their signs."""

import sympy as sp

from scienza.classroom.exercises.bank.kit import add, beam, either, layouts
from scienza.classroom.exercises.definition import Exercise

a, b, l, P, m, q = sp.symbols("a b l P m q", positive=True)


SIMPLE_BEAM = Exercise(
    layouts(
        beam(A=0, C=a, B=a + b),
        either([add.pin("A"), add.roller("B")], [add.roller("A"), add.pin("B")]),
        add.force("C", fy=-P),
        either(
            add.load("AC", qy=-q),
            add.load("CB", qy=-q),
            [add.load("AC", qy=-q), add.load("CB", qy=-q)],
            add.couple("B", m=m),
        ),
    ),
    [("A", "fy"), ("B", "fy"), ("AC", "M", 1)],
    title="A beam on two supports",
    hints=[
        "Replace a uniform load by its resultant: intensity times length, "
        "at the middle of the loaded stretch.",
        "Moments about one support hold one unknown only, the reaction of the other.",
        "Cut AC at a distance x from A, and keep the left part. An upward force on it stretches the bottom,"
        " and gives a positive M. Then put x at C.",
    ],
    a=(2, 4),
    b=[2, 3, 4, 5],
    P=(10, 50),
    q=(2, 10),
    m=(10, 50),
)

CANTILEVER = Exercise(
    layouts(
        beam(A=0, B=a, C=a + b),
        add.fix("A"),
        either(add.load("AB", qy=-q), add.load("BC", qy=-q), [add.load("AB", qy=-q), add.load("BC", qy=-q)]),
        either(add.force("B", fy=-P), add.force("C", fy=-P), add.force("C", fy=P), add.couple("C", m=P * l)),
    ),
    [("A", "fy"), ("A", "m"), ("AB", "M", 0)],
    title="A cantilever, in symbols",
    hints=[
        "The clamp gives a vertical force and a couple. Draw both in their positive senses.",
        "The reaction couple and the moments of the loads about A add up to zero, "
        "anticlockwise being positive.",
        "The couple and the bending moment follow different rules: "
        "ask yourself which side is stretched at A.",
    ],
    a=[l, 2 * l],
    b=[l, 2 * l],
    P=[q * l, 2 * q * l, 3 * q * l],
)

OVERHANG = Exercise(
    layouts(
        beam(A=0, B=a, C=a + b),
        [add.pin("A"), add.roller("B"), add.load("AB", qy=-q)],
        either(add.force("C", fy=-P), add.load("BC", qy=-q), add.couple("C", m=-m)),
    ),
    [("B", "fy"), ("AB", "T", 1), ("AB", "M", 1), ("AB", "M", "max")],
    title="A beam with an overhang",
    hints=[
        "Take moments about A for the reaction at B.",
        "Cut AB at a distance x from A, and write T and M from the forces on the left. At B the top is "
        "stretched, so M is negative.",
        "T starts from the reaction at A and falls by q for each metre. M is greatest where T is zero.",
    ],
    a=[4, 5, 6, 8],
    b=[1, 1.5, 2],
    P=(4, 12),
    q=(6, 14),
    m=(4, 12),
)

EXERCISES = [SIMPLE_BEAM, CANTILEVER, OVERHANG]

"""One displacement at a time, from a unit load and the products of two diagrams."""

from functools import partial

import sympy as sp

from scienza.api.structure import Structure
from scienza.api.unit_load import unit_load
from scienza.classroom.exercises.bank.kit import STIFFNESSES, add, beam, either, frame, layouts
from scienza.classroom.exercises.definition import Exercise

a, b, h, l, F, P, q, EA, EI = sp.symbols("a b h l F P q EA EI", positive=True)

CANTILEVER = Exercise(
    layouts(
        beam(EI, A=0, B=a, C=a + b),
        add.fix("A"),
        either(add.force("B", fy=-P), add.load("AB", qy=-q), add.couple("B", m=-P * l)),
    ),
    [("C", "uy")],
    title="The tip of a cantilever, in symbols",
    hints=[
        "Draw M for the real load. It is zero from B to C.",
        "Take the load off, put a unit upward force at C, and draw its moment M₁: a triangle.",
        "Only AB counts. Read M and M₁ at its ends, and at its middle if M is a parabola. "
        "Integrate their product, and divide by EI.",
    ],
    method=partial(unit_load, where="C", component="uy"),
    a=[l, 2 * l, 3 * l],
    b=[l, 2 * l],
)

OVERHANG = Exercise(
    layouts(
        beam(EI, A=0, B=a, C=a + b),
        [add.pin("A"), add.roller("B")],
        either(add.force("C", fy=-P), add.load("AB", qy=-q), [add.load("AB", qy=-q), add.force("C", fy=-P)]),
    ),
    [("A", "rotation")],
    title="A rotation, from a unit couple",
    hints=[
        "A rotation works with a couple: put a unit anticlockwise couple at A, on the unloaded beam.",
        "Its M₁ runs straight from −1 at A to 0 at B. It is zero on the overhang, which then adds nothing.",
        "On AB, Simpson's rule is exact: a sixth of the length, times M₁ M at the two ends "
        "plus four times M₁ M at the middle. Divide by EI.",
    ],
    method=partial(unit_load, where="A", component="rotation"),
    a=[4, 5, 6],
    b=[1, 1.5, 2],
    P=(5, 20),
    q=(6, 16),
    EI=STIFFNESSES,
)

SWAY = Exercise(
    layouts(
        frame({"A": (0, 0), "C": (0, h), "D": (a, h), "B": (a, 0)}, "AC CD DB", stiffer="CD", EI=EI),
        [add.pin("A"), add.roller("B")],
        either(add.force("C", fx=F), add.load("CD", qy=-q), [add.force("C", fx=F), add.load("CD", qy=-q)]),
    ),
    [("C", "ux")],
    title="The sway of a portal",
    hints=[
        "Find the reactions and draw M. Then do the same for a unit force at C, pointing to the right.",
        "M₁ is a triangle on AC and another on CD, and at C both equal the column's height. The leg DB has "
        "none.",
        "Add the products of M and M₁, each divided by the rigidity of its own member.",
    ],
    method=partial(unit_load, where="C", component="ux"),
    a=[4, 5, 6],
    h=[3, 4],
    k=[1, 2],
    F=(4, 12),
    q=(6, 20),
    EI=STIFFNESSES[1:],
)


def _triangle() -> Structure:
    s = Structure(EA=EA, nodes={"A": (0, 0), "C": (a, h), "B": (2 * a, 0)})
    s.chain("A", "C", "B", "A", bars=True)
    return s


TRUSS = Exercise(
    layouts(
        _triangle(),
        [add.pin("A"), add.roller("B")],
        either(add.force("C", fy=-P), add.force("C", fx=F), add.force("C", fx=F, fy=-P)),
    ),
    [("C", "uy")],
    title="The top of a truss",
    hints=[
        "Find the reactions, and then N in the three bars from the joints A and B.",
        "Do the same for a unit upward force at C, and call those forces N₁.",
        "Make a table with a row for each bar, and add up N₁ N l / EA.",
    ],
    method=partial(unit_load, where="C", component="uy"),
    a=[2, 3, 4],
    h=[1.5, 2, 3],
    P=(40, 120),
    F=(20, 60),
    EA=[100_000, 200_000],
)

EXERCISES = [CANTILEVER, OVERHANG, SWAY, TRUSS]

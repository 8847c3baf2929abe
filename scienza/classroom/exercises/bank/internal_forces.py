"""N, T and M of determinate beams and frames from cuts, and the forces in the bars of a truss."""

from functools import partial

import sympy as sp

from scienza.api.internal_forces import internal_forces
from scienza.api.structure import Structure
from scienza.classroom.exercises.bank.kit import add, beam, either, frame, layouts
from scienza.classroom.exercises.definition import Exercise

a, b, h, l, F, P, Q, q = sp.symbols("a b h l F P Q q", positive=True)

PARTLY_LOADED = Exercise(
    layouts(
        beam(A=0, C=a, B=a + b),
        either([add.pin("A"), add.roller("B")], [add.roller("A"), add.pin("B")]),
        add.load("AC", qy=-q),
        either([], add.force("C", fy=-P)),
    ),
    [("AC", "T", 0), ("CB", "T", 1), ("AC", "M", 1), ("AC", "M", "max")],
    title="The greatest moment in a beam",
    hints=[
        "Find the reactions first. For this step alone, replace the uniform load by its resultant.",
        "Cut AC at a distance x from A, and keep the left part: it carries the reaction and the load q x. "
        "For CB keep the right part, which carries one force.",
        "M is greatest where T is zero. Find that x, and put it into M.",
    ],
    where=P * b < q * a**2,  # the shear then passes through zero inside AC
    a=[3, 4, 5, 6],
    b=[1, 2, 3],
    q=(6, 16),
    P=(5, 20),
)

BRACKET = Exercise(
    layouts(
        frame({"A": (0, 0), "B": (0, h), "C": (a, h)}, "AB BC"),
        add.fix("A"),
        either(add.force("C", fy=-P), add.load("BC", qy=-q), [add.force("C", fy=-P), add.load("BC", qy=-q)]),
        either(add.force("B", fx=F), add.force("B", fx=-F), add.load("AB", qx=q)),
    ),
    [("BC", "M", 0), ("AB", "N", 0), ("AB", "T", 0), ("AB", "M", 0)],
    title="Round the corner of a bracket, in symbols",
    hints=[
        "Cut the arm, and keep the part with the free end: it carries no reaction.",
        "Now cut the column. The vertical loads run along it and give N. The horizontal ones give T.",
        "No couple acts on the corner, so M at B is the same in the column as in the arm. "
        "Down the column, only the horizontal loads change it.",
    ],
    a=[l, 2 * l],
    h=[l, 2 * l, 3 * l],
    P=[q * l, 2 * q * l],
    F=[q * l, 2 * q * l],
)

PORTAL = Exercise(
    layouts(
        frame({"A": (0, 0), "C": (0, h), "D": (a, h), "B": (a, 0)}, "AC CD DB"),
        [add.pin("A"), add.roller("B"), add.load("CD", qy=-q)],
        either(add.force("C", fx=F), add.force("D", fx=-F), add.force("B", fx=F)),
    ),
    [("AC", "N", 0.5), ("AC", "M", 1), ("CD", "T", 0), ("CD", "M", 0.5)],
    title="Cuts in a portal",
    hints=[
        "Find the three reactions. Only the pin can balance the horizontal force.",
        "Cut the column AC, and keep the part below. The vertical reaction gives N, "
        "and the horizontal one gives M.",
        "Cut the beam, and keep the side with fewer forces. Its M at C must be that of the column.",
    ],
    a=[4, 5, 6],
    h=[3, 4],
    q=(8, 20),
    F=(4, 12),
)


def _girder() -> Structure:
    """Three panels, with the lower chord ACDB and the upper chord EF."""
    nodes = {"A": (0, 0), "C": (a, 0), "D": (2 * a, 0), "B": (3 * a, 0), "E": (a, h), "F": (2 * a, h)}
    s = Structure(nodes=nodes)
    for name in ["AC", "CD", "DB", "AE", "EF", "FB", "CE", "DF", "ED"]:
        s.bar(name[0], name[1])
    return s


RITTER = Exercise(
    layouts(
        _girder(),
        [add.pin("A"), add.roller("B")],
        either(
            add.force("C", fy=-P),
            add.force("D", fy=-P),
            [add.force("C", fy=-P), add.force("D", fy=-Q)],
            [add.force("E", fy=-P), add.force("F", fy=-Q)],
        ),
    ),
    [("EF", "N", 0.5), ("ED", "N", 0.5), ("CD", "N", 0.5)],
    title="Three bars of a truss, by Ritter's section",
    hints=[
        "Find the reactions. Then cut EF, ED and CD, keep one part, and draw the three forces as tensions.",
        "For a chord, take moments about the joint where the other two bars meet: D for EF, and E for CD.",
        "The chords are horizontal, so the sum of the vertical forces holds the diagonal alone.",
    ],
    method=partial(internal_forces, section=["EF", "ED", "CD"]),
    a=[2, 3, 4],
    h=[2, 3],
    P=(12, 60),
    Q=(12, 60),
)

EXERCISES = [PARTLY_LOADED, BRACKET, PORTAL, RITTER]

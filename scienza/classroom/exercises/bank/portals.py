"""Redundant portals."""

import sympy as sp

from scienza.api.force_method import force_method
from scienza.api.structure import Structure
from scienza.arithmetic.values import slope
from scienza.classroom.exercises.bank.kit import add, either, frame, layouts
from scienza.classroom.exercises.definition import Exercise

a, f, h, l, F, P, q, w, EI, EA = sp.symbols("a f h l F P q w EI EA", positive=True)

NODES = {"A": (0, 0), "C": (0, h), "D": (a, h), "B": (a, 0)}
PORTAL = frame(NODES, "AC CD DB", stiffer="CD", EI=EI)


def vaulted() -> Structure:
    s = frame(NODES, "AC DB", EI=EI)
    s.parabola("C", "D", f, EI=EI / sp.cos(slope))
    return s


TWO_HINGES = Exercise(
    layouts(
        PORTAL,
        [add.pin("A"), add.pin("B")],
        either(add.load("CD", qy=-q), add.force("CD", fy=-P, at=0.5)),
        either([], add.force("C", fx=F), add.load("AC", qx=w)),
    ),
    [("B", "fx"), ("CD", "M", 0), ("CD", "M", 1)],
    title="A two-hinged portal",
    method=lambda s: force_method(s, [("B", "fx")]),
    hints=[
        "Put a roller at B, and take the horizontal reaction there for the redundant X.",
        "For X = 1 the moment grows linearly up each column to the height h, and is constant along the beam.",
        "B must not slide: ∫ M₀ M₁ ds/EI + X ∫ M₁² ds/EI = 0, each member with its own EI.",
    ],
    a=[4, 6, 8],
    h=[3, 4, 5],
    k=[1, 2, 3],
    q=(8, 24),
    P=(40, 120),
    F=(4, 20),
    w=[2, 3, 4],
    EI=20_000,
)

FIXED = Exercise(
    layouts(
        PORTAL,
        [add.fix("A"), add.fix("B")],
        either(add.load("CD", qy=-q), add.force("CD", fy=-P, at=0.5), add.force("C", fx=P)),
    ),
    [("A", "fx"), ("A", "m"), ("CD", "M", 0)],
    title="A fixed portal, in symbols",
    method=lambda s: force_method(s, symmetry=True),
    hints=[
        "Work on the left half, cut at the middle of the beam. A force at the knee is a symmetric pair, "
        "which bends nothing, plus an antisymmetric pair.",
        "Under a symmetric load the cut is on a vertical slider, whose force and couple are redundant. "
        "Under an antisymmetric one it stands on a roller, whose force is the only redundant.",
        "Free the cut, so that the half is a cantilever. It must not move along any redundant.",
    ],
    a=[l, 2 * l, 3 * l],
    h=[l, 2 * l],
    k=[1, 2, 3],
)

VAULTED = Exercise(
    layouts(
        vaulted(),
        either(
            [add.pin("A"), add.pin("B")],
            [add.pin("A"), add.roller("B"), add.bar("A", "B", EA=EA)],
            [add.pin("A"), add.roller("B"), add.bar("C", "D", name="tie", EA=EA)],
        ),
        either(add.load("CD", qy=-q, projected=True), add.force("CD", fy=-P, at=0.5)),
    ),
    [("CD", "N", 0.5), ("CD", "M", 0.5)],
    title="A vaulted portal",
    hints=[
        "There is one redundant: the thrust, whether the ground or a tie supplies it.",
        "A unit thrust gives a moment equal to the height above its line. "
        "On the vault ds/EI is dx over the crown's EI.",
        "A tie stretches too, and adds its length over EA to the flexibility. "
        "At the crown the axial force is the thrust, as a compression.",
    ],
    a=[8, 10, 12],
    h=[3, 4],
    f=[1.5, 2, 3],
    q=(8, 24),
    P=(40, 120),
    EI=[40_000, 50_000],
    EA=[100_000, 200_000],
)

EXERCISES = [TWO_HINGES, FIXED, VAULTED]

"""The motion of a node, as rigid transport plus Mohr's integrals."""

import sympy as sp

from scienza.classroom.exercises.bank.kit import STIFFNESSES, add, circle, either, frame, layouts
from scienza.classroom.exercises.definition import Exercise

a, h, R, F, P, Q, q, w, EI = sp.symbols("a h R F P Q q w EI", positive=True)

BRACKET = Exercise(
    layouts(
        [frame({"A": (0, 0), "B": (0, h), "C": (x, h)}, "AB BC", stiffer="AB", EI=EI) for x in (a, -a)],
        add.fix("A"),
        either(add.force("C", fy=-P), add.load("BC", qy=-q)),
        either([], add.force("B", fx=F), add.load("AB", qx=w)),
    ),
    [("C", "rotation"), ("C", "ux"), ("C", "uy")],
    title="The tip of a bracket",
    hints=[
        "Draw M first. Then let one member bend at a time, while the other stays rigid.",
        "The column turns its top by the area of its diagram of M/EI, and carries the arm round with it.",
        "The arm does not stretch, so C moves sideways as B does. To the drop that B's rotation gives it, "
        "add the arm's own bending.",
    ],
    a=[2, 3, 4],
    h=[3, 4],
    k=[1, 2],
    P=(4, 12),
    F=(2, 6),
    q=(2, 6),
    w=[1, 2, 3],
    EI=STIFFNESSES[1:],
)

CURVED_CANTILEVER = Exercise(
    layouts(
        [circle({"A": (-1, 0), "B": end}, "AB", EI=EI) for end in ((0, 1), (1, 0))],
        add.fix("A"),
        either(
            add.force("B", fy=-F),
            add.force("B", fx=F),
            [add.force("B", fy=-F), add.force("B", fx=Q)],
            [add.force("B", fy=-F), add.couple("B", m=-Q * R)],
            [add.force("B", fx=F), add.couple("B", m=-Q * R)],
        ),
    ),
    [("B", "rotation"), ("B", "ux"), ("B", "uy")],
    title="A curved cantilever, in symbols",
    hints=[
        "Name a section by its angle ω. Its M is the moment of the loads at B, and ds = R dω.",
        "A slice turns all that lies beyond it by M ds/EI. "
        "B then moves at right angles to the line from the slice to B.",
        "Over a quarter turn, sin ω and cos ω integrate to 1, their squares to π/4, "
        "and their product to 1/2.",
    ],
    F=[P, 2 * P, 3 * P],
    Q=[P, 2 * P],
)

SLIDING_PORTAL = Exercise(
    layouts(
        frame({"A": (0, 0), "C": (0, h), "D": (a, h), "B": (a, 0)}, "AC CD DB", stiffer="CD", EI=EI),
        [add.pin("A"), add.roller("B")],
        either(
            add.load("CD", qy=-q), add.force("CD", fy=-P, at=0.5), add.force("C", fx=F), add.force("B", fx=F)
        ),
    ),
    [("A", "rotation"), ("B", "ux")],
    title="A portal on a pin and a roller",
    hints=[
        "The frame is determinate: find the reactions and draw M.",
        "Walk from A to B with the rotation at A as an unknown. The roller cannot move vertically: "
        "that gives it.",
        "A rigid turn about A does not move B sideways. "
        "Each slice moves it by M ds/EI times its height above B.",
    ],
    a=[4, 5, 6],
    h=[3, 4],
    k=[1, 2],
    q=(6, 20),
    P=(20, 60),
    F=(4, 12),
    EI=STIFFNESSES[1:],
)

EXERCISES = [BRACKET, CURVED_CANTILEVER, SLIDING_PORTAL]

"""Rigid bodies: classification, reactions, and the forces in hinges and links."""

import sympy as sp

from scienza.classroom.exercises.bank.kit import add, beam, either, frame, layouts
from scienza.classroom.exercises.definition import Exercise

a, b, c, f, h, l, F, P, q = sp.symbols("a b c f h l F P q", positive=True)

PORTAL = {"A": (0, 0), "D": (0, h), "C": (a, h), "E": (a + b, h), "B": (a + b, c)}

CLASSIFICATION = Exercise(
    layouts(
        frame(PORTAL, "AD DC CE EB"),
        either(add.fix("A"), add.pin("A"), add.roller("A")),
        either(add.fix("B"), add.pin("B"), add.roller("B"), add.slider("B")),
        either(
            add.hinge("C"), [add.hinge("D"), add.hinge("E")], [add.hinge("D"), add.hinge("C"), add.hinge("E")]
        ),
        either([], add.roller("E", angle=sp.pi / 2)),
    ),
    ["mechanisms", "redundancy"],
    title="Mechanism, determinate or redundant?",
    hints=[
        "Count three freedoms for each rigid body. A clamp removes 3; a pin, a slider or a hinge 2; "
        "a roller 1.",
        "Freedoms less constraints is mechanisms less redundancy. The count alone cannot tell them apart.",
        "Look for a motion that strains nothing. Three hinges in a line allow one, "
        "however many constraints there are.",
    ],
    a=3,
    b=3,
    h=4,
    c=0,
)

THREE_HINGES = Exercise(
    layouts(
        frame(PORTAL, "AD DC CE EB"),
        [add.pin("A"), add.pin("B"), add.hinge("C")],
        either(add.load("DC", qy=-q), add.load("CE", qy=-q), [add.load("DC", qy=-q), add.load("CE", qy=-q)]),
        either(add.force("D", fx=F), add.force("E", fx=-F), add.force("C", fy=-F)),
    ),
    [("A", "fx"), ("A", "fy"), ("B", "fy"), ("DC", "M", 0)],
    title="A three-hinged frame",
    hints=[
        "There are four unknown reactions: three equations hold for the whole frame, and the hinge adds one.",
        "Take moments about a pin for the whole frame, and about C for the part that holds the other pin. "
        "Both hold only the reactions of that pin.",
        "The moment at D comes from the horizontal reaction at A alone, "
        "with the column's height for its arm.",
    ],
    a=[2, 3, 4],
    b=[2, 3, 4],
    h=[3, 4, 5],
    c=[0, 1],
    q=(4, 12),
    F=(10, 30),
)

GERBER = Exercise(
    layouts(
        beam(A=0, B=a, C=a + b, D=a + b + l),
        [add.fix("A"), add.hinge("B"), add.roller("C")],
        either(
            add.load("BC", qy=-q),
            [add.load("AB", qy=-q), add.load("BC", qy=-q)],
            [add.load("BC", qy=-q), add.load("CD", qy=-q)],
        ),
        either(add.force("D", fy=-P), add.couple("D", m=P * l)),
    ),
    [("C", "fy"), ("A", "fy"), ("A", "m")],
    title="A Gerber beam, in symbols",
    hints=[
        "Take the beam apart at the hinge. BCD rests on the roller and on the tip of the cantilever AB.",
        "Start with BCD: moments about B give the reaction at C.",
        "The equations of the whole beam then give the reactions at A.",
    ],
    a=[l, 2 * l],
    b=[2 * l, 3 * l],
    P=[q * l, 2 * q * l, 3 * q * l],
)

TIED_FRAME = Exercise(
    layouts(
        frame({"A": (0, 0), "D": (0, h), "C": (a, h + f), "E": (2 * a, h), "B": (2 * a, 0)}, "AD DC CE EB"),
        [add.pin("A"), add.roller("B"), add.hinge("C"), add.bar("D", "E"), add.force("C", fy=-P)],
        either(
            add.force("D", fx=F), add.load("DC", qy=-q, projected=True), add.load("CE", qy=-q, projected=True)
        ),
    ),
    [("A", "fy"), ("B", "fy"), ("DE", "N", 0.5)],
    title="A hinged roof held by a tie",
    hints=[
        "From outside this is one rigid body on a pin and a roller: find the reactions first.",
        "Cut the tie and open the hinge. The tie pulls on each half along its own axis.",
        "Take moments about C for one half.",
    ],
    a=[3, 4, 5],
    h=[2, 3],
    f=[1.5, 2, 3],
    P=(10, 50),
    F=(10, 30),
    q=(4, 12),
)

EXERCISES = [THREE_HINGES, GERBER, TIED_FRAME, CLASSIFICATION]

"""Rings and closed frames."""

import sympy as sp

from scienza.api.force_method import force_method
from scienza.api.structure import Structure, parts_of
from scienza.classroom.exercises.bank.kit import ALPHA, add, circle, either, frame, layouts
from scienza.classroom.exercises.definition import Exercise
from scienza.text.worked import Worked
from scienza.text.writer import Writer

a, h, F, P, Q, q, w, dT, EI, EA = sp.symbols("a h F P Q q w dT EI EA", positive=True)

QUARTERS = {"A": (0, 1), "B": (1, 0), "C": (0, -1), "D": (-1, 0)}
PINCH = [add.force("A", fy=-F), add.force("C", fy=F)]


class Symmetry(Worked):
    def __init__(self, tied: bool) -> None:
        self._tied = tied

    def _write(self, page: Writer) -> None:
        page.step("symmetry", "Symmetry")
        page.say(
            "The ring and its loads have two axes of symmetry, so the quarter AB is enough. A section on an "
            "axis slides along it and does not rotate, as on a slider. It takes half of the force there."
        )
        if self._tied:
            page.say(
                "The bar is cut lengthwise too. Its piece OB starts at the centre, which stays still, and "
                "has half of its $EA$: the force in the whole bar is twice that in OB."
            )


def by_symmetry(ring: Structure) -> list[Worked]:
    parts = parts_of(ring)
    quarter = frame({name: parts.nodes[name] for name in "AB"}, "", EI=parts.members["AB"].rigidities.EI)
    quarter.arc("A", "B", (0, 0))
    quarter.slider("A", angle=sp.pi / 2)
    quarter.slider("B")
    for load in parts.point_loads:
        if load.where in ("A", "B"):
            quarter.force(load.where, load.fx / 2, load.fy / 2)
    redundants: list[tuple] = [("A", "m")]
    if tied := "DB" in parts.members:
        quarter.node("O", 0, 0)
        quarter.bar("O", "B", EA=sp.S.Half * parts.members["DB"].rigidities.EA)
        quarter.pin("O")
        for heat in parts.temperatures:
            quarter.temperature("OB", heat.alpha, heat.uniform)
        redundants.append(("OB", "N", 0.5))
    return [Symmetry(tied), force_method(quarter, redundants)]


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
    method=by_symmetry,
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
    method=lambda s: force_method(s, "elastic center"),
    hints=[
        "By the double symmetry the four corners have one and the same moment.",
        "Each side is a simple beam with the corner moment at both ends.",
        "The frame closes only if ∮ M ds/EI is zero: "
        "this is the equation of the couple at the elastic centre.",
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
    method=lambda s: force_method(s, [("AE", "N", 1), ("AE", "T", 1)]),
    hints=[
        "The reactions follow from statics. The hinge leaves two redundants inside: "
        "its horizontal and vertical force.",
        "By symmetry each half takes half of any force on the hinge, and only the horizontal force is "
        "unknown.",
        "Open the hinge. The two lips must not move apart horizontally.",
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
    method=by_symmetry,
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

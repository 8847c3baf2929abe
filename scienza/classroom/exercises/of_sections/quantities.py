"""What can be asked about a thin-walled section."""

from typing import Any, NamedTuple

import sympy as sp

from scienza.api.cross_section import model_of
from scienza.api.thin_section import ThinSection
from scienza.arithmetic.choice import suggestion
from scienza.arithmetic.values import Value, accept, is_number
from scienza.errors import ModelError

# A load is given a range under its name here, and with none it stays this symbol.
LOADS = dict(zip(("Mt", "G", "Vy"), sp.symbols("M_t G V", positive=True), strict=True))
LOAD_WORDS = {
    "Mt": ("The torque is {}, positive anticlockwise.", "F L"),
    "G": ("The shear modulus is {}.", "F/L²"),
    "Vy": ("A shear force of {}, positive upwards, passes through the shear centre.", "F"),
}


class SectionQuantity(NamedTuple):
    symbol: str
    words: str  # {} is the node or the wall
    dimension: str
    places: tuple[str, ...] = ()
    loads: tuple[str, ...] = ()
    methods: tuple[str, ...] = ("shear",)


TORQUE, TWIST, SHEAR, TORSION = ("Mt",), ("Mt", "G"), ("Vy",), ("torsion",)
NODE, WALL, POINT = ("node",), ("wall",), ("wall", "position")
INERTIA = "the second moment of area about the {} axis through the centroid"
RIGHT, ABOVE = "lies to the right of {} (negative if to its left)", "lies above {} (negative if below)"
QUANTITIES = {
    "area": SectionQuantity("A", "the area", "L²"),
    "Ix": SectionQuantity("I_x", INERTIA.format("horizontal"), "L⁴"),
    "Iy": SectionQuantity("I_y", INERTIA.format("vertical"), "L⁴"),
    "J": SectionQuantity("J", "the torsion constant", "L⁴", methods=TORSION),
    "warping_constant": SectionQuantity("C_w", "the warping constant", "L⁶", methods=("shear", "warping")),
    "max_stress": SectionQuantity(
        r"\tau_{\max}", "the size of the largest stress due to the torque", "F/L²", (), TORQUE, TORSION
    ),
    "twist_rate": SectionQuantity(
        r"\theta'", "the twist per unit length, positive anticlockwise", "rad/L", (), TWIST, TORSION
    ),
    "flow": SectionQuantity("q", "the flow due to the torque in wall {}", "F/L", WALL, TORQUE, TORSION),
    "stress": SectionQuantity(
        r"\tau", "the stress due to the torque in wall {}", "F/L²", WALL, TORQUE, TORSION
    ),
    "warping": SectionQuantity(
        "w", "the warping of {}, positive towards the viewer", "L", NODE, TWIST, ("torsion", "warping")
    ),
    "shear_flow": SectionQuantity("q", "the flow due to the shear force in wall {}", "F/L", POINT, SHEAR),
    "shear_stress": SectionQuantity(
        r"\tau", "the stress due to the shear force in wall {}", "F/L²", POINT, SHEAR
    ),
    "centroid_x": SectionQuantity("g_x", "how far the centroid " + RIGHT, "L", NODE),
    "centroid_y": SectionQuantity("g_y", "how far the centroid " + ABOVE, "L", NODE),
    "shear_center_x": SectionQuantity("e_x", "how far the shear centre " + RIGHT, "L", NODE),
    "shear_center_y": SectionQuantity("e_y", "how far the shear centre " + ABOVE, "L", NODE),
}


def field_of(question: tuple[Any, ...]) -> Any:
    """The quantity's name, which follows that of the node or the wall if there is one."""
    return question[:2][-1] if question else None


def quantity_of(question: tuple[Any, ...]) -> SectionQuantity:
    field = field_of(question)
    if not isinstance(field, str) or field not in QUANTITIES:
        raise ModelError(
            f"In the question {question!r} there is no quantity {field!r}. {suggestion(field, QUANTITIES)}"
        )
    return QUANTITIES[field]


def position_of(section: ThinSection, question: tuple[Any, ...]) -> Value | None:
    """Where on its wall a question asks, if it does."""
    places, field = quantity_of(question).places, field_of(question)
    if len(question) != len(places) + 1:
        form = f"({', '.join([places[0], repr(field), *places[1:]])})" if places else repr(field)
        raise ModelError(f"Write the question {question!r} in the form {form}.")
    names = section.nodes if places == NODE else section.walls
    if places and question[0] not in names:
        raise ModelError(
            f"In the question {question!r} there is no {places[0]} {question[0]!r}. "
            f"{suggestion(question[0], names)}"
        )
    return accept(question[2], f"The position in the question {question!r}") if places == POINT else None


def measured(section: ThinSection, question: tuple[Any, ...]) -> Value:
    """The answer to a question that needs no load: a property, or how far a centre lies from a node."""
    field = field_of(question)
    if not quantity_of(question).places:
        return getattr(section, field)
    point, letter = field.rsplit("_", 1)
    axis = "xy".index(letter)
    offset = getattr(section, point)[axis] - model_of(section).nodes[question[0]][axis]
    is_noise = is_number(offset) and is_number(section.area) and abs(offset) < 1e-9 * section.area**0.5
    return 0.0 if is_noise else offset

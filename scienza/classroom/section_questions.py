"""What a panel can watch of a section, in the words of an exercise's questions."""

from collections.abc import Collection
from operator import attrgetter
from typing import Any

from scienza.api.thin_section import ThinSection
from scienza.arithmetic.choice import suggestion
from scienza.arithmetic.floating import Floating
from scienza.classroom.exercises.of_sections.quantities import (
    SHEAR,
    field_of,
    measured,
    position_of,
    quantity_of,
)
from scienza.classroom.exercises.of_sections.stresses import STRESS_QUANTITIES
from scienza.classroom.watching import Values, Watched
from scienza.drawing.formulas import formula
from scienza.drawing.lettering import subscript
from scienza.errors import ModelError

# The label of each quantity, where {} is its node or wall.
LABELS = {name: subscript(name[0], name[1:]) for name in ("Ix", "Iy", "Ixy", "I1", "I2", "Wx", "Wy")} | {
    "area": "A",
    "J": "J",
    "warping_constant": subscript("C", "w"),
    "max_stress": subscript("τ", "max"),
    "twist_rate": "θ′",
    "flow": "q in {}",
    "stress": "τ in {}",
    "warping": "w at {}",
    "shear_flow": "q in {}",
    "shear_stress": "τ in {}",
    "centroid_x": subscript("x", "G") + " from {}",
    "centroid_y": subscript("y", "G") + " from {}",
    "shear_center_x": subscript("x", "S") + " from {}",
    "shear_center_y": subscript("y", "S") + " from {}",
    "max_sigma": subscript("σ", "max"),
    "min_sigma": subscript("σ", "min"),
    "max_tau": subscript("τ", "max"),
    "max_von_mises": "von Mises",
    "max_tresca": "Tresca",
    "s1": subscript("σ", 1),
    "s2": subscript("σ", 2),
    "von_mises": "von Mises",
    "tresca": "Tresca",
}
OF_A_TABLE = ("J", "max_stress", "twist_rate", "flow", "stress")
OF_A_POINT = ("s1", "s2", "von_mises", "tresca")


def section_question(model: Any, named: Collection[str], question: tuple[Any, ...]) -> Watched:
    """Read from a result that has the `section`, its `torsion`, its `shear` and a `pole`."""
    quantity, field, where = quantity_of(question), field_of(question), question[0]
    if not isinstance(model, ThinSection) and field not in OF_A_TABLE:
        raise ModelError(f"A CellTable has no {field}. {suggestion(field, OF_A_TABLE)}")
    at = position_of(model, question)

    def read(position: Any, values: Values) -> Any:
        if at is not None:  # only the results of a shear vary along a wall
            return getattr(position.shear, field.removeprefix("shear_"))(where, Floating(values).number(at))
        if field == "warping":
            return position.torsion.warping(where, position.pole)
        if quantity.loads:
            found = getattr(position.torsion, field)
            return found(where) if quantity.places else found
        return measured(position.section, question)

    label = LABELS[field].format(where) + ("" if at is None else f" at {formula(at)}")
    if quantity.loads == SHEAR and "Vx" not in named and "Vy" not in named:
        label += " under a unit shear"
    return Watched(label, read, quantity.dimension)


def stress_question(question: tuple[Any, ...]) -> Watched:
    """Read from a result that has the `section` and its `stresses`."""
    field = _one_of(question, list(STRESS_QUANTITIES))
    quantity = STRESS_QUANTITIES[field]
    read = attrgetter(("" if quantity.attribute.startswith("stresses.") else "section.") + quantity.attribute)
    return Watched(LABELS[field], lambda position, _: read(position), quantity.dimension)


def state_question(question: tuple[Any, ...]) -> Watched:
    """Read from a result that starts with a StressState."""
    field = _one_of(question, list(OF_A_POINT))
    return Watched(LABELS[field], lambda found, _: getattr(found[0], field), "F/L²")


def _one_of(question: tuple[Any, ...], known: list[str]) -> str:
    if len(question) != 1 or question[0] not in known:
        asked = question[0] if len(question) == 1 else question
        raise ModelError(f"A panel of stresses cannot watch {asked!r}. {suggestion(asked, known)}")
    return str(question[0])

"""What a live panel shows of a structure."""

from collections.abc import Callable
from contextlib import suppress
from functools import partial
from typing import Any

from scienza.api.solution import Solution, solution_of
from scienza.api.structure import Structure, parts_of
from scienza.arithmetic.floating import Floating
from scienza.arithmetic.values import survey
from scienza.binding.structures.frame import frame_in
from scienza.binding.structures.slips import slips
from scienza.binding.structures.solving import solve_frame
from scienza.classroom.dimensions import symbol_dimensions, uses_in
from scienza.classroom.exercises.of_structures.quantities import (
    COUNTS,
    FORCES,
    REACTIONS,
    answer_in,
    place_of,
)
from scienza.classroom.panel import Subject
from scienza.classroom.watching import Values, Watched
from scienza.drawing.formulas import formula
from scienza.drawing.lettering import quantity_name, subscript
from scienza.drawing.picture import Picture
from scienza.drawing.scales import Scales
from scienza.drawing.scene import Scene
from scienza.drawing.structures.mechanisms import mechanism_scenes
from scienza.drawing.structures.outcome import Outcome
from scienza.drawing.structures.results import reaction_name
from scienza.drawing.structures.sketch import Sketch, loaded_in_plane
from scienza.drawing.structures.views import model_scene, overview, results_picture
from scienza.drawing.units import dimension_of
from scienza.errors import MechanismError, ModelError
from scienza.mechanics.model import Parts, every_value, has_one_force

MOST_REACTIONS = 9


def structure_subject(structure: Structure) -> tuple[dict[str, Any], Subject]:
    parts = parts_of(structure).copy()  # a later change to the model leaves this panel as it is
    views = {name: partial(_draw, whats) for name, whats in _views(parts).items()}
    slipped: list[list[str]] = []  # looked for once, since a move has no time to spare

    def notes(outcome: Outcome) -> list[str]:
        if not slipped:
            slipped.append(slips(outcome.numeric.frame))
        return [*slipped[0], *outcome.numeric.notes]

    subject = Subject(
        solve=lambda values: Outcome(solve_frame(frame_in(parts, Floating(values)))),
        views=views,
        key_values=_extremes,
        reactions=_reactions,
        notes=notes,
        failure=partial(_failure, parts),
        answer=_solution,
        dimensions=_dimensions(parts),
        symbol_dimensions=symbol_dimensions(uses_in(parts)),
        ask=partial(structure_question, parts, _solution),
    )
    return survey(every_value(parts))[0], subject


def structure_question(
    parts: Parts, solution: Callable[[Any], Solution], question: tuple[Any, ...]
) -> Watched:
    """A reaction, a motion or an internal force, read from the `solution` of a panel's result."""
    if len(question) == 1 and question[0] in COUNTS:
        raise ModelError(f"A panel cannot watch the {question[0]}. Ask classify() for it.")
    at, (where, field) = place_of(parts, question), question[:2]
    if field in REACTIONS and where not in {*parts.supports, *(spring.node for spring in parts.springs)}:
        raise ModelError(f"There is no support at {where}, so there is no reaction to watch.")

    def read(result: Any, values: Values) -> float:
        place = at if isinstance(at, str | None) else Floating(values).number(at)
        return float(answer_in(solution(result), where, field, place))

    return Watched(_label(parts, where, field, at), read, dimension_of(field))


def _label(parts: Parts, where: str, field: str, at: Any) -> str:
    if field in REACTIONS:
        return reaction_name(where, field)
    letter = "φ" if field[0] == "r" else field[0]
    name = subscript(letter, field[1]) if len(field) == 2 else letter
    if at is None:
        return f"{name} at {where}"
    if isinstance(at, str):
        return f"{at} {name} in {where}"
    if field == "N" and has_one_force(parts, where):
        return f"{name} in {where}"
    if at in (0, 1):
        return f"{name} in {where} at {parts.members[where][1 + int(at)]}"
    return f"{name} at {'the middle' if 2 * at - 1 == 0 else formula(at)} of {where}"


def _solution(outcome: Outcome) -> Solution:
    return solution_of(outcome.numeric)


def _dimensions(parts: Parts) -> dict[str, str]:
    held = {*parts.supports, *(spring.node for spring in parts.springs)}
    reactions = {reaction_name(node, field): dimension_of(field) for node in held for field in REACTIONS}
    return reactions | {quantity_name(f, word): dimension_of(f) for f in FORCES for word in ("max", "min")}


def _draw(whats: list[str], outcome: Outcome, scales: Scales) -> Picture:
    return results_picture(outcome, scales, whats)


def _views(parts: Parts) -> dict[str, list[str]]:
    sketch = Sketch(parts)
    forces = ["N", "T", "M"] if loaded_in_plane(parts) or not sketch.oblique else []
    across = ["Mb", "Mt"] if sketch.oblique else []
    singles = ["model", "reactions", *forces, *across, "deformed"]
    if forces:
        singles.append("thrust")
    return {"overview": overview(sketch)} | {what: [what] for what in singles}


def _reactions(outcome: Outcome) -> dict[str, float]:
    found = {reaction_name(node, field): number for node, field, number in outcome.reactions()}
    return found if len(found) <= MOST_REACTIONS else {}


def _extremes(outcome: Outcome) -> dict[str, float]:
    values = {}
    for quantity in ("Mb", "Mt") if outcome.sketch.oblique else ("M",) if outcome.notables("M") else ("N",):
        notables = outcome.notables(quantity)
        for word, sign in (("max", 1), ("min", -1)):
            if best := next((notable for notable in notables if sign * notable.value > 0), None):
                values[quantity_name(quantity, word)] = outcome.polished(quantity, best)
    return values


def _failure(parts: Parts, values: Values, error: ModelError) -> Scene | None:
    """The motion of a loaded mechanism, or else as much of the model as can be drawn."""
    with suppress(ModelError):
        sketch = Sketch(parts, values)
        return mechanism_scenes(sketch)[0] if isinstance(error, MechanismError) else model_scene(sketch)
    return None

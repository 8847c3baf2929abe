"""What a live panel shows of a structure."""

from contextlib import suppress
from functools import partial
from typing import Any

from scienza.api.solution import solution_of
from scienza.api.structure import Structure, parts_of
from scienza.arithmetic.floating import Floating
from scienza.arithmetic.values import survey
from scienza.binding.structures.frame import frame_in
from scienza.binding.structures.slips import slips
from scienza.binding.structures.solving import solve_frame
from scienza.classroom.panel import Subject, Values
from scienza.drawing.lettering import quantity_name
from scienza.drawing.picture import Picture
from scienza.drawing.scales import Scales
from scienza.drawing.scene import Scene
from scienza.drawing.structures.mechanisms import mechanism_scenes
from scienza.drawing.structures.outcome import Outcome
from scienza.drawing.structures.results import reaction_name
from scienza.drawing.structures.sketch import Sketch, loaded_in_plane
from scienza.drawing.structures.views import model_scene, overview, results_picture
from scienza.errors import MechanismError, ModelError
from scienza.mechanics.model import Parts, every_value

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
        answer=lambda outcome: solution_of(outcome.numeric),
    )
    return survey(every_value(parts))[0], subject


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

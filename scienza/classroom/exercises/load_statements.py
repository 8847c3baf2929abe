"""The loads, settlements and temperatures of a structure, in words."""

from collections.abc import Callable, Iterator

import numpy as np
import sympy as sp

from scienza.algebra.values import Value, position, slope, varies
from scienza.classroom.exercises.questions import Units
from scienza.drawing.sketch import Sketch
from scienza.methods.document.blocks import Sentence
from scienza.methods.document.writer import listed, sentence
from scienza.structures.parts import SpreadLoad

# The words for a positive and for a negative value.
SENSES = {
    "x": ("to the right", "to the left"),
    "y": ("upwards", "downwards"),
    "z": ("upwards", "downwards"),
    "m": ("anticlockwise", "clockwise"),
}
OBLIQUE_SENSES = SENSES | {axis: (f"along {axis}", f"along −{axis}") for axis in "xy"}


class Loads:
    """`place` says where a position lies on a member."""

    def __init__(self, sketch: Sketch, units: Units, place: Callable[[str, Value], Sentence]) -> None:
        self.sketch, self.parts, self.stated, self.place = sketch, sketch.parts, units.stated, place
        self.senses = OBLIQUE_SENSES if sketch.oblique else SENSES

    def phrases(self) -> list[Sentence]:
        return [*self._point_loads(), *self._spread_loads(), *self._distortions()]

    def _point_loads(self) -> Iterator[Sentence]:
        for load in self.parts.point_loads:
            place = sentence("at {}", load.where)
            if load.at is not None:
                place = sentence("on {} {}", load.where, self.place(load.where, load.at))
            for field in ("fx", "fy", "fz", "m", "mx", "my"):
                if (value := getattr(load, field)) != 0:
                    kind, dimension = ("force", "F") if field[0] == "f" else ("couple", "F L")
                    about = (f"about {field[-1]}", f"about −{field[-1]}")
                    senses = about if field in ("mx", "my") else self.senses[field[-1]]
                    yield sentence("a {} of {} {}", kind, self._directed(value, dimension, senses), place)

    def _spread_loads(self) -> Iterator[Sentence]:
        groups: dict[tuple[Sentence, Sentence], list[str]] = {}
        for load in self.parts.spread_loads:
            for field in ("qx", "qy", "qz", "normal"):
                if getattr(load, field) != 0:
                    words = self._profile(load, field), self._extent(load, field)
                    groups.setdefault(words, []).append(load.member)
        for (profile, extent), members in groups.items():
            yield sentence("{} on {}{}", profile, listed(members), extent)

    def _profile(self, load: SpreadLoad, field: str) -> Sentence:
        value, (start, end) = getattr(load, field), self.sketch.ends(load.member)
        side = f"square to the axis, towards the left of someone walking from {start} to {end},"
        senses = self.senses.get(field[1], (side, side.replace("left", "right", 1)))
        if not varies(value):
            return sentence("a uniform load of {}", self._directed(value, "F/L", senses))
        if value.has(slope) or sp.diff(value, position).has(position) or load.between != (0, 1):
            return sentence("a load of {}, positive {},", self.stated(value, "F/L"), senses[0])
        first, last = (self._directed(value.subs(position, t), "F/L", senses) for t in (0, 1))
        return sentence("a load that goes linearly from {} at {} to {} at {},", first, start, last, end)

    def _extent(self, load: SpreadLoad, field: str) -> Sentence:
        """Where a spread load acts, and what length it is counted on, if there could be a doubt."""
        outline, per = self.sketch.outlines[load.member], ""
        if field in ("qx", "qy") and np.ptp(outline.real if field == "qx" else outline.imag) > 0:
            projection = "height" if field == "qx" else "horizontal length"
            per = f" (per unit of {projection if load.projected else 'length along the axis'})"
        if load.between == (0, 1):
            return sentence("{}", per)
        return sentence(
            "{}, starting {} and ending {}", per, *(self.place(load.member, t) for t in load.between)
        )

    def _distortions(self) -> Iterator[Sentence]:
        for node, ux, uy, rotation in self.parts.settlements:
            for value, dimension, sense in ((ux, "L", "x"), (uy, "L", "y"), (rotation, "rad", "m")):
                if value != 0:
                    yield sentence(
                        "the support at {} moves by {}",
                        node,
                        self._directed(value, dimension, self.senses[sense]),
                    )
        groups: dict[Sentence, list[str]] = {}
        for member, alpha, uniform, gradient in self.parts.temperatures:
            changes = [sentence("by {}", self.stated(uniform, "°C"))] * (uniform != 0)
            if gradient != 0:
                words = (
                    "with a gradient of {}, positive if the right side is the warmer, walking from {} to {}"
                )
                changes.append(sentence(words, self.stated(gradient, "°C/L"), *self.sketch.ends(member)))
            if changes:
                heat = sentence(
                    "{} (coefficient of expansion {})", listed(changes), self.stated(alpha, "/°C")
                )
                groups.setdefault(heat, []).append(member)
        for heat, members in groups.items():
            yield sentence("the temperature of {} changes {}", listed(members), heat)

    def _directed(self, value: Value, dimension: str, senses: tuple[str, str]) -> Sentence:
        if value == 0:
            return sentence("zero")
        is_negative = self.sketch.number(value) < 0
        return sentence(
            "{} {}", self.stated(-value if is_negative else value, dimension), senses[is_negative]
        )

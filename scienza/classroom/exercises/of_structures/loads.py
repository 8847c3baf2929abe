"""The loads, settlements, temperatures and misfits of a structure, in words."""

from collections.abc import Iterator
from typing import Any

import numpy as np
import sympy as sp

from scienza.arithmetic.values import Value, has_slope, position, varies
from scienza.classroom.exercises.geometry import Geometry
from scienza.classroom.exercises.prose import grouped, labelled, paragraph
from scienza.mechanics.model import SpreadLoad, Temperature, total_misfits
from scienza.text.blocks import Sentence
from scienza.text.writer import listed, sentence

# The words for a positive and for a negative value, by the axis of a component.
SENSES = {
    "x": ("to the right", "to the left"),
    "y": ("upwards", "downwards"),
    "z": ("upwards", "downwards"),
    "m": ("anticlockwise", "clockwise"),
    "mx": ("about x", "about −x"),
    "my": ("about y", "about −y"),
}
OBLIQUE_SENSES = SENSES | {
    "x": ("along x", "along −x"),
    "y": ("along y", "along −y"),
    "m": ("about z", "about −z"),
}
FORCE, COUPLE = ("a force of {} {}", "F"), ("a couple of {} {}", "F L")
MOVES, TURNS = ("the support at {} moves by {}", "L"), ("the support at {} turns by {}", "rad")
NORMAL = (
    "square to the axis, towards the left of someone walking from {} to {}",
    "square to the axis, towards the right of someone walking from {} to {}",
)
PER = {
    "qx": "{} (per unit of height)",
    "qy": "{} (per unit of horizontal length)",
    "axis": "{} (per unit of length along the axis)",
}
GRADIENT = "with a gradient of {}, positive if the right side is the warmer, walking from {} to {}"


class Loads:
    def __init__(self, geometry: Geometry) -> None:
        self.geometry, self.sketch, self.parts = geometry, geometry.sketch, geometry.parts
        self.senses = OBLIQUE_SENSES if self.sketch.oblique else SENSES
        self.components = [
            (load, field, getattr(load, field))
            for load in self.parts.spread_loads
            for field in ("qx", "qy", "qz", "normal")
            if getattr(load, field) != 0
        ]

    def stated(self) -> list[Sentence]:
        phrases = [*self._point_loads(), *self._spread_loads(), *self._settlements(), *self._temperatures()]
        phrases += self._misfits()
        laws = [(load.member, value) for load, _, value in self.components if not _is_linear(load, value)]
        for heat in self.parts.temperatures:
            laws += [(heat.member, value) for value in (heat.alpha, heat.uniform, heat.gradient)]
        return paragraph([*labelled("Loads", phrases), *self.geometry.legend(laws)])

    def _point_loads(self) -> Iterator[Sentence]:
        for load in self.parts.point_loads:
            place = sentence("at {}", load.where)
            if load.at is not None:
                place = sentence("on {} {}", load.where, self.geometry.place(load.where, load.at))
            for field in ("fx", "fy", "fz", "m", "mx", "my"):
                if (value := getattr(load, field)) != 0:
                    template, dimension = FORCE if field[0] == "f" else COUPLE
                    size = self.geometry.directed(value, dimension, self.senses[field.removeprefix("f")])
                    yield sentence(template, size, place)

    def _spread_loads(self) -> Iterator[Sentence]:
        facts = [
            (load.member, (*self._profile(load, field, value), self._extent(load, field)))
            for load, field, value in self.components
        ]
        for members, (template, before, after, (extent, *limits)) in grouped(facts):
            yield sentence(template, *before, sentence(extent, listed(members), *limits), *after)

    def _profile(self, load: SpreadLoad[Value], field: str, value: sp.Expr) -> tuple[str, tuple, tuple]:
        """A template, and the values that go into it before the loaded members and after them."""
        start, end = self.sketch.ends(load.member)
        if field == "normal":
            senses = NORMAL[0].format(start, end), NORMAL[1].format(start, end)
        else:
            senses = self.senses[field.removeprefix("q")]
        if _is_linear(load, value):
            first, last = (self.geometry.directed(value.subs(position, t), "F/L", senses) for t in (0, 1))
            return "a load on {} that goes linearly from {} at {} to {} at {}", (), (first, start, last, end)
        if varies(value):
            sign, sense = (-1, senses[1]) if self.geometry.is_negative(value, load.member) else (1, senses[0])
            return "a load on {}, {}, of {}", (), (sense, self.geometry.stated(sign * value, "F/L"))
        size = self.geometry.directed(value, "F/L", senses)
        template = "a uniform load of {}, on {}" if field == "normal" else "a uniform load of {} on {}"
        return template, (size,), ()

    def _extent(self, load: SpreadLoad[Value], field: str) -> tuple[Any, ...]:
        """A template for the loaded members, and its other values: where a load acts, and on what length."""
        outline, per = self.sketch.outlines[load.member], "{}"
        if field in ("qx", "qy") and np.ptp(outline.real if field == "qx" else outline.imag) > 0:
            per = PER[field if load.projected else "axis"]
        if load.between == (0, 1):
            return (per,)
        first, last = (self.geometry.place(load.member, at) for at in load.between)
        return f"{per}, starting {{}} and ending {{}}", first, last

    def _settlements(self) -> Iterator[Sentence]:
        for node, ux, uy, rotation in self.parts.settlements:
            for value, axis in ((ux, "x"), (uy, "y"), (rotation, "m")):
                if value != 0:
                    template, dimension = TURNS if axis == "m" else MOVES
                    motion = self.geometry.directed(value, dimension, self.senses[axis])
                    yield sentence(template, node, motion)

    def _temperatures(self) -> Iterator[Sentence]:
        heated = [heat for heat in self.parts.temperatures if heat.uniform != 0 or heat.gradient != 0]
        for members, change in grouped((heat.member, self._change(heat)) for heat in heated):
            yield sentence("the temperature of {} changes {}", listed(members), change)

    def _misfits(self) -> Iterator[Sentence]:
        for member, length in total_misfits(self.parts).items():
            if length != 0:
                is_curved = self.parts.members[member].kind in ("arc", "parabola")
                template = (
                    "{} was made {} (along its axis, with its shape kept)" if is_curved else "{} was made {}"
                )
                yield sentence(
                    template, member, self.geometry.directed(length, "L", ("too long", "too short"))
                )

    def _change(self, heat: Temperature) -> Sentence:
        stated, changes = self.geometry.stated, []
        if heat.uniform != 0:
            changes.append(sentence("by {}", stated(heat.uniform, "°C")))
        if heat.gradient != 0:
            changes.append(sentence(GRADIENT, stated(heat.gradient, "°C/L"), *self.sketch.ends(heat.member)))
        return sentence("{} (coefficient of expansion {})", listed(changes), stated(heat.alpha, "/°C"))


def _is_linear(load: SpreadLoad[Value], value: sp.Expr) -> bool:
    """Whether the values at the two ends of the member tell the whole of a varying load."""
    if not varies(value) or has_slope(value) or load.between != (0, 1):
        return False
    return bool(value.is_polynomial(position)) and sp.degree(value, position) == 1

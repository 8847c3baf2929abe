"""The shape of a structure or a section in words, and the places on it."""

from collections.abc import Collection, Iterator
from functools import cached_property
from math import degrees

import sympy as sp

from scienza.arithmetic.values import Value, is_number, position, slope
from scienza.binding.structures.frame import bind
from scienza.classroom.exercises.prose import grouped, labelled, of_members
from scienza.classroom.exercises.units import Units
from scienza.drawing.structures.dimensions import MOST
from scienza.drawing.structures.sketch import Sketch, evenly
from scienza.mechanics.frame import Frame
from scienza.mechanics.shapes import Arc
from scienza.text.blocks import Sentence
from scienza.text.writer import listed, sentence

PARABOLAS = {
    1: "{} is a parabola that passes {} above the middle of its chord.",
    -1: "{} is a parabola that passes {} below the middle of its chord.",
}


class Geometry:
    def __init__(self, sketch: Sketch, units: Units) -> None:
        self.sketch, self.parts, self.stated = sketch, sketch.parts, units.stated

    def lines(self) -> Iterator[Sentence]:
        """What the figure does not show, or not exactly."""
        members = self.parts.members
        if self.sketch.oblique:
            yield sentence("The structure lies in the horizontal plane $xy$, and $z$ points upwards.")
        for name, member in members.items():
            if name != member.start + member.end:
                yield of_members([name], "{} runs from {} to {}.", "", member.start, member.end)
            if member.kind == "parabola":
                sign = -1 if self.sketch.number(member.rise) < 0 else 1
                yield of_members([name], PARABOLAS[sign], "", self.stated(sign * member.rise, "L"))
        arcs = grouped((name, self._arc_in_words(name)) for name, m in members.items() if m.kind == "arc")
        for names, (sweep, radius) in arcs:
            one = "{} is a circular arc of {}, with radius {}."
            many = "{} are circular arcs of {}, with radius {}."
            yield of_members(names, one, many, sweep, radius)
        # A figure has room for only so many lengths, and leaves out those that equal a radius.
        is_mixed = arcs and any(member.kind == "beam" for member in members.values())
        stations = max(len(set(axis)) for axis in zip(*self.parts.nodes.values(), strict=True))
        if is_mixed or stations > MOST - 2:
            points = [
                sentence("{} ({}, {})", name, self.stated(x, "L"), self.stated(y, "L"))
                for name, (x, y) in self.parts.nodes.items()
            ]
            yield from labelled("Nodes", points)

    def place(self, member: str, at: Value) -> Sentence:
        start, end = self.sketch.ends(member)
        kind = self.parts.members[member].kind
        if at in (0, 1):
            return sentence("at its end {}", end if at else start)
        if is_number(at) and float(at) == 0.5:
            return sentence("halfway between {} and {}", start, end)
        if kind == "arc":
            return sentence("at an angle of {} from {}", self.angle(at * self._arc(member)[0]), start)
        arithmetic, (dx, dy) = self._frame.arithmetic, self._frame.members[member].shape.chord
        length = arithmetic.result(arithmetic.sqrt(dx**2 if kind == "parabola" else dx**2 + dy**2))
        template = "at {} from {}, measured horizontally" if kind == "parabola" else "at {} from {}"
        return sentence(template, self.stated(at * length, "L"), start)

    def right_side(self, member: str, at: Value) -> str:
        """What the right side of a member is in the figure, in brackets."""
        curve = self.sketch.curves[member]
        if curve.sweep:
            return " (the inside)" if curve.sweep < 0 else " (the outside)"
        if self.sketch.oblique:
            return " (seen from above)"
        tangent = curve.tangent(0.5 if isinstance(at, str) else self.sketch.number(at))
        if abs(tangent.real) > 0.3:
            return " (the underside)" if tangent.real > 0 else " (the top)"
        if tangent.imag > 0:
            return " (the face on the right in the figure)"
        return " (the face on the left in the figure)"

    def angle(self, angle: Value) -> Sentence:
        return sentence("${}$°", degrees(angle)) if is_number(angle) else self.stated(angle, "")

    def directed(self, value: Value, dimension: str, senses: tuple[str, str]) -> Sentence:
        """A size, and the first of the senses if the value is positive or else the second."""
        if value == 0:
            return sentence("zero")
        if self.sketch.number(value) < 0:
            return sentence("{} {}", self.stated(-value, dimension), senses[1])
        return sentence("{} {}", self.stated(value, dimension), senses[0])

    def is_negative(self, law: Value, member: str) -> bool:
        """Whether a value that varies along a member is negative on the whole."""
        inside = evenly(16)[1:-1]  # 1/cos(slope) has no value at the ends of a semicircle
        return bool(self.sketch.along(law, member, inside).sum() < 0)

    def legend(self, laws: list[tuple[str, Value]], turned: Collection[str] = ()) -> Iterator[Sentence]:
        """What `position` and `slope` mean in laws on these members. Some may have their tangent `turned`."""

        def using(symbol: sp.Symbol) -> list[str]:
            return list(dict.fromkeys(member for member, law in laws if sp.S(law).has(symbol)))

        walks = []
        for member in using(position):
            is_parabola = self.parts.members[member].kind == "parabola"
            way = (
                "along {} from {} to {} (measured horizontally)" if is_parabola else "along {} from {} to {}"
            )
            walks.append(sentence(way, member, *self.sketch.ends(member)))
        if walks:
            yield sentence("Here ${}$ grows evenly from 0 to 1, walking {}.", position, listed(walks))
        walks = []
        for member in using(slope):
            start, end = self.sketch.ends(member)
            ends = (end, start) if member in turned else (start, end)
            walks.append(sentence("along {} from {} to {}", member, *ends))
        if walks:
            meaning = "Here ${}$ is the angle from the $x$ axis to the tangent, walking {}."
            yield sentence(meaning, slope, listed(walks))

    @cached_property
    def _frame(self) -> Frame:
        """The solver's reading of the shape, which knows which of two symbols is the larger."""
        return bind(self.parts, {})

    def _arc_in_words(self, member: str) -> tuple[Sentence, Sentence]:
        """Arcs are alike if these read alike: the floats may differ in their last bits."""
        sweep, radius = self._arc(member)
        return self.angle(sweep), self.stated(radius, "L")

    def _arc(self, member: str) -> tuple[Value, Value]:
        """Its angle and its radius."""
        arc, result = self._frame.members[member].shape, self._frame.arithmetic.result
        assert isinstance(arc, Arc)
        return result(arc.sweep), result(arc.radius)

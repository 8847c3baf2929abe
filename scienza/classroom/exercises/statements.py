"""A structure in words: every datum that its figure shows, and those that a figure cannot."""

from collections.abc import Iterator
from math import degrees

import numpy as np
import sympy as sp

from scienza.algebra.values import Value, is_number, position, slope, survey
from scienza.classroom.exercises.load_statements import Loads
from scienza.classroom.exercises.questions import Units, joined
from scienza.drawing.dimensions import MOST
from scienza.drawing.sketch import Sketch
from scienza.methods.document.blocks import Math, Sentence
from scienza.methods.document.writer import listed, sentence
from scienza.notation import latex

SUPPORTS = {"fix": "a clamp", "pin": "a pin", "roller": "a roller", "slider": "a slider (no rotation)"}
RELEASES = {"M": "bending moment", "T": "shear force", "N": "axial force"}
RIGIDITIES = {"EI": "F L²", "GJ": "F L²", "EA": "F", "GA": "F"}
STRAINS = {"EI": "bending", "GJ": "torsional", "EA": "axial", "GA": "shear"}


class Statement:
    def __init__(self, sketch: Sketch, units: Units) -> None:
        self.sketch, self.parts, self.stated = sketch, sketch.parts, units.stated
        self.units = units

    def shape(self) -> list[Sentence]:
        return _paragraph([*self.geometry(), *self._joints(), *_list("Supports", [*self._supports()])])

    def loads(self) -> list[Sentence]:
        lines = _list("Loads", Loads(self.sketch, self.units, self.place).phrases())
        return _paragraph(lines + _reserved(lines))

    def rigidities(self, in_full: bool) -> list[Sentence]:
        """The default EI = 1 is only said to be uniform, unless the rigidities are needed `in_full`."""
        groups: dict[tuple[tuple[str, Value], ...], list[str]] = {}
        for name, member in self.parts.members.items():
            names = (
                ["EA"]
                if member.kind == "bar"
                else [n for n in RIGIDITIES if n != "GJ" or self.sketch.oblique]
            )
            given = ((n, getattr(member.rigidities, n)) for n in names)
            groups.setdefault(tuple((n, value) for n, value in given if value is not None), []).append(name)
        in_full |= bool(self.parts.springs or self.parts.settlements or self.parts.temperatures)
        if list(groups) == [(("EI", 1),)] and not in_full:
            return [sentence("$EI$ is the same everywhere. Count the strain from bending alone.")]
        lines = []
        for group, members in groups.items():
            data = [self._rigidity(name, value) for name, value in group]
            subject = "Every member" if len(groups) == 1 else listed(members)
            several = len(groups) > 1 and len(members) > 1
            verb = ("is rigid", "are rigid")[several] if not data else ("has ", "have ")[several]
            lines.append(sentence("{} {}{}.", subject, verb, listed(data) if data else ""))
        lines.append(sentence("Neglect the strains whose rigidity is not given."))
        return _paragraph(lines + _reserved(lines))

    def place(self, member: str, at: Value) -> Sentence:
        start, end = self.sketch.ends(member)
        kind = self.parts.members[member].kind
        if at in (0, 1):
            return sentence("at its end {}", end if at else start)
        if self.sketch.number(at) == 0.5 and is_number(at):
            return sentence("halfway between {} and {}", start, end)
        if kind == "arc":
            return sentence("at an angle of {} from {}", self._angle(at * self._sweep(member)), start)
        (x0, y0), (x1, y1) = self.parts.nodes[start], self.parts.nodes[end]
        distance = self.stated(at * _length(x1 - x0, 0 if kind == "parabola" else y1 - y0), "L")
        return sentence("at {} from {}{}", distance, start, ", measured horizontally" * (kind == "parabola"))

    def right_side(self, member: str, at: Value) -> str:
        """What the right side of a member is in the figure, in brackets."""
        curve = self.sketch.curves[member]
        if curve.sweep:
            return " (the inside)" if curve.sweep < 0 else " (the outside)"
        tangent = curve.tangent(0.5 if isinstance(at, str) else self.sketch.number(at))
        if abs(tangent.real) > 0.3:
            return " (the underside)" if tangent.real > 0 else " (the top)"
        return f" (the face on the {'right' if tangent.imag > 0 else 'left'} in the figure)"

    def geometry(self) -> Iterator[Sentence]:
        if self.sketch.oblique:
            yield sentence("The structure lies in the horizontal plane $xy$, and $z$ points upwards.")
        arcs: dict[tuple[Sentence, Sentence], list[str]] = {}
        for name, member in self.parts.members.items():
            if member.kind == "arc":
                legs = (a - b for a, b in zip(self.parts.nodes[member.start], member.center, strict=True))
                shape = self._angle(self._sweep(name)), self.stated(_length(*legs), "L")
                arcs.setdefault(shape, []).append(name)
            elif member.kind == "parabola":
                rise = self.stated(member.rise, "L")
                yield sentence("{} is a parabola that passes {} above the middle of its chord.", name, rise)
        for shape, names in arcs.items():
            verb = "are circular arcs" if names[1:] else "is a circular arc"
            yield sentence("{} {} of {}, with radius {}.", listed(names), verb, *shape)
        # A figure has room for only so many lengths, and leaves out those that equal a radius.
        is_mixed = arcs and any(member.kind == "beam" for member in self.parts.members.values())
        if is_mixed or any(
            len(set(axis)) > MOST - 2 for axis in zip(*self.parts.nodes.values(), strict=True)
        ):
            points = [
                (name, *(self.stated(c, "L") for c in point)) for name, point in self.parts.nodes.items()
            ]
            yield from _list("Nodes", [sentence("{} ({}, {})", *point) for point in points])

    def _joints(self) -> Iterator[Sentence]:
        if bars := [name for name, member in self.parts.members.items() if member.kind == "bar"]:
            yield sentence(
                "{} {}, pinned at both ends.", listed(bars), "are bars" if bars[1:] else "is a bar"
            )
        if hinges := list(dict.fromkeys(self.parts.hinges)):
            yield sentence("There {} at {}.", "are hinges" if hinges[1:] else "is a hinge", listed(hinges))
        for name, node, force in self.parts.releases:
            yield sentence("At {}, {} carries no {}.", node, name, RELEASES[force])

    def _supports(self) -> Iterator[Sentence]:
        for node, (kind, angle) in self.parts.supports.items():
            if self.sketch.oblique and kind != "fix":
                yield sentence("a simple support at {}", node)
            elif kind in ("fix", "pin"):
                yield sentence("{} at {}", SUPPORTS[kind], node)
            else:
                turn = round(degrees(self.sketch.number(angle)), 6) % 180
                usual = "horizontally" if turn == 0 else "vertically" if turn == 90 else ""
                way = usual or sentence("at {} anticlockwise from the horizontal", self._angle(angle))
                yield sentence("{} at {} that slides {}", SUPPORTS[kind], node, way)
        kinds = {"horizontal": "F/L", "vertical": "F/L", "rotational": "F L/rad"}
        for node, *stiffnesses in self.parts.springs:
            for (axis, dimension), k in zip(kinds.items(), stiffnesses, strict=True):
                if k != 0:
                    yield sentence("a {} spring of stiffness {} at {}", axis, self.stated(k, dimension), node)

    def _rigidity(self, name: str, value: Value) -> Sentence:
        if name in survey([value])[0]:
            return sentence("the {} rigidity ${}$", STRAINS[name], value)
        return sentence("${}$ = {}", Math(name), self.stated(value, RIGIDITIES[name]))

    def _sweep(self, member: str) -> Value:
        """The angle of an arc: a formula, if it depends on the symbols."""
        part, number = self.parts.members[member], abs(self.sketch.curves[member].sweep)
        if self.sketch.symbolic:
            legs = (
                sp.Matrix(self.parts.nodes[node]) - sp.Matrix(part.center) for node in (part.start, part.end)
            )
            first, second = legs
            cosine = sp.trigsimp(sp.cancel(first.dot(second) / first.dot(first)))
            if not is_number(cosine):
                return sp.acos(cosine) if number <= np.pi else 2 * sp.pi - sp.acos(cosine)
        return sp.pi * sp.Rational(str(round(degrees(number), 6))) / 180

    def _angle(self, angle: Value) -> Sentence:
        return sentence("${}$°", degrees(angle)) if is_number(angle) else sentence("${}$", angle)


def _length(dx: Value, dy: Value) -> Value:
    return sp.powdenest(sp.sqrt(sp.trigsimp(sp.factor(dx**2 + dy**2))), force=True)


def _reserved(lines: list[Sentence]) -> list[Sentence]:
    """What `position` and `slope` mean, if a formula of these lines holds them."""
    shown = "".join(part.tex for line in lines for part in line.parts if isinstance(part, Math))
    meanings = {
        position: "Here ${}$ runs from 0 to 1 along a member, from the first node in its name to the second.",
        slope: "Here ${}$ is the angle between the axis and the horizontal.",
    }
    return [sentence(words, symbol) for symbol, words in meanings.items() if latex(symbol) in shown]


def _list(label: str, items: list[Sentence]) -> list[Sentence]:
    return [sentence("{}: {}.", label, joined(items, "; "))] if items else []


def _paragraph(lines: list[Sentence]) -> list[Sentence]:
    return [joined(lines, " ")] if lines else []

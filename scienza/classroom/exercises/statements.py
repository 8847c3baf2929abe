"""A structure in words: every datum that its figure shows, and those that a figure cannot."""

from collections.abc import Iterator
from math import degrees

import numpy as np
import sympy as sp

from scienza.algebra.values import Value, position, slope, varies
from scienza.classroom.exercises.questions import Units, is_number, joined
from scienza.drawing.dimensions import MOST
from scienza.drawing.sketch import Sketch
from scienza.methods.blocks import Math, Sentence
from scienza.methods.writer import listed, sentence
from scienza.notation import latex
from scienza.structures.parts import SpreadLoad

SUPPORTS = {"fix": "a clamp", "pin": "a pin", "roller": "a roller", "slider": "a slider (no rotation)"}
RELEASES = {"M": "bending moment", "T": "shear force", "N": "axial force"}
RIGIDITIES = {"EI": "F L²", "GJ": "F L²", "EA": "F", "GA": "F"}
STRAINS = {"EI": "bending", "GJ": "torsional", "EA": "axial", "GA": "shear"}
# The words for a positive and for a negative value.
SENSES = {
    "x": ("to the right", "to the left"),
    "y": ("upwards", "downwards"),
    "z": ("upwards", "downwards"),
    "m": ("anticlockwise", "clockwise"),
}
OBLIQUE_SENSES = SENSES | {axis: (f"along {axis}", f"along −{axis}") for axis in "xy"}


class Statement:
    def __init__(self, sketch: Sketch, units: Units) -> None:
        self.sketch, self.parts, self.stated = sketch, sketch.parts, units.stated
        self.senses = OBLIQUE_SENSES if sketch.oblique else SENSES

    def shape(self) -> list[Sentence]:
        return _paragraph([*self.geometry(), *self._joints(), *_list("Supports", [*self._supports()])])

    def loads(self) -> list[Sentence]:
        lines = _list("Loads", [*self._point_loads(), *self._spread_loads(), *self._distortions()])
        return _paragraph(lines + _reserved(lines))

    def rigidities(self, in_full: bool) -> list[Sentence]:
        """Unless they are needed `in_full`, the EI = 1 of a model that was given none is only said to be uniform."""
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
            sweep = sp.nsimplify(abs(self.sketch.curves[member].sweep), [sp.pi], 1e-9)
            return sentence("at an angle of {} from {}", self._angle(at * sweep), start)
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
        arcs: dict[Sentence, list[str]] = {}
        for name, member in self.parts.members.items():
            if member.kind == "arc":
                legs = (a - b for a, b in zip(self.parts.nodes[member.start], member.center, strict=True))
                arcs.setdefault(self.stated(_length(*legs), "L"), []).append(name)
            elif member.kind == "parabola":
                rise = self.stated(member.rise, "L")
                yield sentence("{} is a parabola that passes {} above the middle of its chord.", name, rise)
        for radius, names in arcs.items():
            yield sentence(
                "{} {} circular, of radius {}.", listed(names), "are" if names[1:] else "is", radius
            )
        # A figure has room for only so many lengths.
        if any(len(set(axis)) > MOST - 2 for axis in zip(*self.parts.nodes.values(), strict=True)):
            points = [
                (name, *(self.stated(c, "L") for c in point)) for name, point in self.parts.nodes.items()
            ]
            yield from _list("Nodes", [sentence("{} ({}, {})", *point) for point in points])

    def _joints(self) -> Iterator[Sentence]:
        for name, member in self.parts.members.items():
            if member.kind == "bar":
                yield sentence("{} is a bar, pinned at both ends.", name)
        if hinges := list(dict.fromkeys(self.parts.hinges)):
            yield sentence("There {} at {}.", "are hinges" if hinges[1:] else "is a hinge", listed(hinges))
        for member, node, force in self.parts.releases:
            yield sentence("At {}, {} carries no {}.", node, member, RELEASES[force])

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
            for (kind, dimension), k in zip(kinds.items(), stiffnesses, strict=True):
                if k != 0:
                    yield sentence("a {} spring of stiffness {} at {}", kind, self.stated(k, dimension), node)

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

    def _rigidity(self, name: str, value: Value) -> Sentence:
        if str(value) == name:
            return sentence("the {} rigidity ${}$", STRAINS[name], value)
        return sentence("${}$ = {}", Math(name), self.stated(value, RIGIDITIES[name]))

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

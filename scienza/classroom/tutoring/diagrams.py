"""The true diagram of N, T or M as stretches: two ordinates and a shape for each, and how they join."""

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from scienza.api.solution import fields_of
from scienza.api.structure import Structure, frame_in_plane, parts_of, with_parts
from scienza.arithmetic.choice import read_values
from scienza.arithmetic.exact import Exact
from scienza.arithmetic.values import Value
from scienza.classroom.answers.arithmetic import Unreadable, mp
from scienza.classroom.answers.reading import read
from scienza.classroom.answers.vocabulary import Vocabulary
from scienza.drawing.scene import Floats
from scienza.drawing.structures.sketch import Sketch
from scienza.errors import ModelError

AT = np.linspace(0, 1, 25)
MOST_STRETCHES = 12
NOTHING = 1e-6  # of the largest ordinate
STRAIGHT, BULGES, SAGS, WAVES = "straight", "towards positive", "towards negative", "both ways"


class DiagramStretch(NamedTuple):
    """A piece of a member with one formula. `values` has a row of samples for each set of the symbols."""

    member: str
    low: float
    high: float
    ends: tuple[str, str]  # the name of a node, or a number for a point inside the member
    values: Floats
    length: float


class Junction(NamedTuple):
    """Where just two stretches meet: each by its number and its end, 0 or 1."""

    name: str
    first: tuple[int, int]
    second: tuple[int, int]
    is_in_line: bool


class TrueDiagram:
    """With symbols it is worked at two sets of their values, at which it must have one shape."""

    def __init__(self, s: Structure, force: str, values: Mapping[str, Value]) -> None:
        parts = parts_of(s, "diagram_exercise")
        if force not in ("N", "T", "M"):
            raise ModelError(f'The diagram to draw is "N", "T" or "M", not {force!r}.')
        frame_in_plane(s, "diagram_exercise", values)
        self.force = force
        self.parts = parts.converted(Exact(read_values(values)).substituted) if values else parts.copy()
        self.sketch = Sketch(self.parts)
        first = self.sketch.values
        self.samples = [first, {name: x * (1.07 + 0.13 * n) for n, (name, x) in enumerate(first.items())}]
        found = [self._pieces(with_parts(s, self.parts), sample) for sample in self.samples]
        self.peaks = np.array(
            [max((abs(row).max() for *_, row in pieces), default=0.0) or 1.0 for pieces in found]
        )
        self.stretches = list(self._stretches(found))
        if not 0 < len(self.stretches) <= MOST_STRETCHES:
            raise ModelError(
                f"A diagram is drawn by hand on 1 to {MOST_STRETCHES} stretches, and this one has "
                f"{len(self.stretches)}. For the bars of a truss, use tutor(internal_forces(s))."
            )
        self.junctions = list(self._junctions())

    def _pieces(
        self, s: Structure, sample: Mapping[str, float]
    ) -> list[tuple[str, float, float, float, Floats]]:
        in_floats = s if sample else with_parts(s, parts_of(s).converted(_as_float))
        fields, found = fields_of(in_floats.solve(**sample)), []
        for name, member in fields.frame.members.items():
            if self.parts.members[name].kind == "bar" and self.force != "N":
                continue
            for piece, f in zip(member.pieces, fields.along(self.force, name), strict=True):
                interval: Any = piece.interval
                row = interval.sampler(interval.low + (interval.high - interval.low) * AT)(f) + 0 * AT
                row[abs(row) < 1e-9 * fields.scale(self.force)] = 0
                found.append((name, interval.low, interval.high, interval.total(piece.point.ds), row))
        return found

    def _stretches(self, found: list[list[Any]]) -> Iterator[DiagramStretch]:
        shapes = [
            np.array([row for *_, row in pieces]) / peak
            for pieces, peak in zip(found, self.peaks, strict=True)
        ]
        if shapes[0].shape != shapes[1].shape or not np.allclose(shapes[0], shapes[1], atol=1e-7):
            raise ModelError(
                "The shape of this diagram depends on the values of the symbols. Give them numbers, as in "
                f'diagram_exercise(s, "{self.force}", {next(iter(self.samples[0]))}=4), or write them all as '
                "multiples of one length and one load."
            )
        inner = 0
        for (member, low, high, length, row), (*_, other) in zip(*found, strict=True):
            start, end = self.sketch.ends(member)
            start = start if low == 0 else f"point {inner}"
            inner += high != 1
            end = end if high == 1 else f"point {inner}"
            yield DiagramStretch(member, low, high, (start, end), np.array([row, other]), length)

    def _junctions(self) -> Iterator[Junction]:
        ends: dict[str, list[tuple[int, int]]] = {}
        for number, stretch in enumerate(self.stretches):
            for end, name in enumerate(stretch.ends):
                ends.setdefault(name, []).append((number, end))
        for name, meeting in ends.items():
            if len(meeting) == 2:
                first, second = (self.tangent(*each) * (1 if each[1] else -1) for each in meeting)
                yield Junction(name, meeting[0], meeting[1], abs(first + second) < 1e-6)

    def tangent(self, number: int, at: Any) -> Any:
        """At a share of a stretch."""
        stretch = self.stretches[number]
        return self.sketch.tangent(stretch.member, stretch.low + (stretch.high - stretch.low) * at)

    def point(self, number: int, at: Any) -> Any:
        stretch = self.stretches[number]
        return self.sketch.point(stretch.member, stretch.low + (stretch.high - stretch.low) * at)

    def positive_side(self, number: int, at: Any = 0.5) -> Any:
        """M is drawn on the right of a member, and N and T on its left."""
        return self.tangent(number, at) * (-1j if self.force == "M" else 1j)

    def side_name(self, number: int, sign: float) -> str:
        way, curve = self.positive_side(number) * sign, self.sketch.curves[self.stretches[number].member]
        if curve.sweep:
            return "outside" if (way / (self.point(number, 0.5) - curve.center)).real > 0 else "inside"
        if abs(way.imag) > 0.3:
            return "top" if way.imag > 0 else "bottom"
        return "right" if way.real > 0 else "left"

    def bulge(self, number: int) -> Floats:
        """How far the diagram stands from the line through its two ordinates."""
        values = self.stretches[number].values[0]
        bulge = values - values[0] - (values[-1] - values[0]) * AT
        return np.where(abs(bulge) > NOTHING * self.peaks[0], bulge, 0.0)

    def shape(self, number: int) -> str:
        above, below = self.bulge(number).max(), -self.bulge(number).min()
        if min(above, below) > 0.05 * max(above, below):
            return WAVES
        return STRAIGHT if not (above or below) else BULGES if above > below else SAGS

    def read(self, text: str) -> Floats:
        """What a student typed, at each set of the symbols. Raises Unreadable."""
        formula = read(text, Vocabulary(list(self.samples[0])), "")[0].formula
        if unknown := formula.names - self.samples[0].keys():
            raise Unreadable(f"{min(unknown)} is not a symbol of this structure.")
        values = [formula.value({name: mp.mpf(x) for name, x in sample.items()}) for sample in self.samples]
        if any(mp.im(value) or abs(value) > 1e100 for value in values):
            raise Unreadable("This is not a real number of a usual size.")
        return np.array([float(mp.re(value)) for value in values])


def _as_float(value: Value) -> Value:
    return value if getattr(value, "free_symbols", None) else float(value)

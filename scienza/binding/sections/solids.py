"""A solid section as its user described it, checked, and turned into the numbers of one arithmetic."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property, partial
from itertools import pairwise
from typing import Any, NamedTuple, Self

import sympy as sp

from scienza.arithmetic.floating import Floating
from scienza.arithmetic.interface import Arithmetic, Vector
from scienza.arithmetic.ties import grade
from scienza.arithmetic.values import Value, survey
from scienza.binding.sections.body import Placed, Round
from scienza.binding.sections.layout import acute, no_valid_sample, sampled_at, trial_values
from scienza.binding.sections.models import SectionModel
from scienza.binding.sections.solid_parts import SolidPart, mind_corners
from scienza.binding.sections.solid_sketch import SolidSketch
from scienza.errors import ModelError
from scienza.sections.solid import Disc, Polygon, Region, Solid

MOST_CORNERS_TRIED = 4000  # in all the trial drawings of a section with symbols


class SolidLayout(NamedTuple):
    sketch: SolidSketch
    sample: dict[str, float]  # the values of the symbols in the sketch
    conditions: list[sp.Expr]  # what is positive in the sketch, though the symbols may not say so


@dataclass
class SolidModel(SectionModel["SolidBody"]):
    parts: list[SolidPart] = field(default_factory=list)

    def add(self, part: SolidPart) -> None:
        mind_corners([*self.parts, part])
        if not survey([part])[0]:  # with symbols, the check waits for samples
            alone = part._replace(hole=False)
            SolidSketch([alone], float).check([part.name(len(self.parts))])
        self.parts.append(part)
        self.forget()

    def values(self) -> list[Any]:
        return list(self.parts)

    def converted(self, convert: Callable[[Value], Value]) -> Self:
        return type(self)([part.converted(convert) for part in self.parts])

    def analyse(self, arithmetic: Arithmetic) -> "SolidBody":
        return SolidBody(arithmetic, list(self.parts), lay_out_solid(list(self.parts)))


class SolidBody(Placed, Solid):
    layout: SolidLayout

    def __init__(self, arithmetic: Arithmetic, parts: Sequence[SolidPart], layout: SolidLayout) -> None:
        self.parts, self.layout, self.size = parts, layout, layout.sketch.size
        self.place(arithmetic, parts[0].points[0], layout.conditions)
        regions: list[Region] = []
        for part, area in zip(parts, layout.sketch.areas, strict=True):
            arithmetic.check_time()
            points, sense = [self.point(point) for point in part.points], -1 if part.hole else 1
            if part.radius is None:
                regions.append(Polygon(points, sense if area > 0 else -sense))
            else:
                regions.append(Disc(points[0], arithmetic.number(part.radius), sense))
        super().__init__(arithmetic, regions)

    @cached_property
    def in_floats(self) -> "SolidBody":
        """The same body in floating point, with its symbols at the values of the sketch."""
        if not self.arithmetic.exact:
            return self
        return SolidBody(Floating(self.layout.sample), self.parts, self.layout)

    @cached_property
    def corners(self) -> list[Vector]:
        """Those that belong to the material: a hole may take one away, and bring others."""
        sketch, has_holes = self.layout.sketch, any(part.hole for part in self.parts)
        return [
            corner
            for region, places in zip(self.regions, sketch.corners, strict=True)
            if isinstance(region, Polygon)
            for corner, place in zip(region.corners, places, strict=True)
            if not has_holes or sketch.holds(place)
        ]

    @cached_property
    def rounds(self) -> list[Round]:
        edges = (edge for slab in self.layout.sketch.level_slabs for span in slab.spans for edge in span)
        regions = (self.regions[part] for part in sorted({edge.name[0] for edge in edges}))
        return [Round(r.center, r.radius) for r in regions if isinstance(r, Disc) and r.sense > 0]

    @property
    def shaft(self) -> Round | None:
        """The outer circle, if the section is a circle or a ring."""
        sketch = self.layout.sketch
        is_round = all(sketch.radii) and all(abs(center) <= sketch.tolerance for (center,) in sketch.corners)
        return self.rounds[0] if is_round and len(self.rounds) == 1 else None


def lay_out_solid(parts: Sequence[SolidPart]) -> SolidLayout:
    if all(part.hole for part in parts):
        raise ModelError(
            "The section has no material yet. Add some, as in polygon([(0, 0), (4, 0), (0, 3)]) or "
            "circle((0, 0), 5)."
        )
    symbols, _ = survey(parts)
    if not symbols:
        return SolidLayout(_checked(parts, {}), {}, [])
    levels = [_levels(parts, axis) for axis in (0, 1)]
    thicknesses = [symbol for name, symbol in symbols.items() if name[0] == "t"]
    cloud, angles = trial_values(symbols, [*levels[0], *levels[1]], thicknesses)
    corners, errors = sum(len(part.points) for part in parts), []
    for point in _spread(max(12, MOST_CORNERS_TRIED // max(corners, 20))):
        sample = {name: float(values[point]) for name, values in cloud.items()}
        try:
            sketch = _checked(parts, sample)
        except ModelError as error:
            errors.append(error)
            continue
        with suppress(_CoincidenceError):
            steps = [step for axis in levels for step in _steps(axis, sample, sketch.size)]
            return SolidLayout(sketch, sample, [*acute(symbols, angles), *steps, *_areas(parts, sketch)])
    raise no_valid_sample(errors[0] if errors else ModelError("Two corners fall on one level."), cloud)


def _spread(count: int) -> list[int]:
    """Samples near the proportions of a textbook's figure, then others far from them."""
    return [*range(count // 2), *range(300, 3000, 5400 // count)]


def _checked(parts: Sequence[SolidPart], sample: dict[str, float]) -> SolidSketch:
    sketch = SolidSketch(parts, partial(sampled_at, sample))
    sketch.check([part.name(place) for place, part in enumerate(parts)])
    if not sketch.level_slabs:
        raise ModelError("The holes take away all the material. Make them smaller.")
    return sketch


def _levels(parts: Sequence[SolidPart], axis: int) -> list[sp.Expr]:
    """The different x, or y, of the corners and of the ends of the circles."""
    found = []
    for part in parts:
        reaches = [0] if part.radius is None else [-part.radius, part.radius]
        found += [sp.expand(sp.S(point[axis]) + reach) for point in part.points for reach in reaches]
    return list(dict.fromkeys(found))


class _CoincidenceError(Exception):
    """Two levels are equal only because of the sample, which so shows no general case."""


def _steps(levels: list[sp.Expr], sample: dict[str, float], size: float) -> Iterator[sp.Expr]:
    """From each level to the next. Taking these as positive keeps the section as it is drawn."""
    for low, high in pairwise(sorted(levels, key=partial(sampled_at, sample))):
        step = high - low
        if grade(sampled_at(sample, step) / size):
            yield step.as_content_primitive()[1]
        elif grade(
            sampled_at({name: x * 1.1**n for n, (name, x) in enumerate(sample.items(), 1)}, step) / size
        ):
            raise _CoincidenceError


def _areas(parts: Sequence[SolidPart], sketch: SolidSketch) -> Iterator[sp.Expr]:
    """Each polygon keeps the way round that it has in the sketch."""
    for part, area in zip(parts, sketch.areas, strict=True):
        if part.radius is None:
            sides = pairwise([*part.points, part.points[0]])
            yield sp.expand(sum(x1 * y2 - x2 * y1 for (x1, y1), (x2, y2) in sides) * (1 if area > 0 else -1))

"""A solid section as the rectangles, triangles and circles that a person would divide it into."""

from collections.abc import Iterator
from functools import partial
from itertools import pairwise

import sympy as sp

from scienza.arithmetic.interface import Scalar, Vector
from scienza.binding.sections.solid_sketch import Edge, Slab
from scienza.binding.sections.solids import SolidBody
from scienza.drawing.sections.solids import parts_picture
from scienza.readings.places import polar_scale
from scienza.sections.chords import Chords, Side
from scienza.sections.solid import Disc, Polygon, Region, Solid
from scienza.steps.pencil import Pencil
from scienza.steps.sections.inertia import INERTIAS, Part, Properties, write_centroid, write_inertias
from scienza.text.formulas import Math
from scienza.text.sums import factor, power, product, quotient, signed_product, times
from scienza.text.writer import Writer, listed, math

MOST_PIECES = 10  # of one polygon; one with more is taken whole


def pieces_of(body: SolidBody, number: int) -> list[Region]:
    """A polygon is cut at the levels of its corners. Each piece runs anticlockwise."""
    region, arithmetic = body.regions[number], body.arithmetic
    if isinstance(region, Disc) or len(region.corners) == 3 or len(region.corners) > 4 * MOST_PIECES:
        return [region]
    slabs = body.layout.sketch.slabs(only=number)
    chords = Chords(body, (arithmetic.zero, arithmetic.one), [slab.layer for slab in slabs])
    (xG, yG), sense = body.centroid, -1 if body.parts[number].hole else 1
    pieces: list[Region] = []
    for slab, levels, spans in zip(slabs, chords.levels, chords.sides, strict=True):
        for edges, sides in zip(slab.spans, spans, strict=True):
            for corners in _divided(slab, edges, levels, sides, body.layout.sketch.tolerance):  # type: ignore[arg-type]
                pieces.append(Polygon([(u + xG, v + yG) for u, v in corners], sense))
    return pieces if len(pieces) <= MOST_PIECES else [region]


def _divided(
    slab: Slab, edges: tuple[Edge, Edge], levels: Vector, sides: tuple[Side, Side], tolerance: float
) -> Iterator[list[Vector]]:
    """A trapezium as a rectangle with a right triangle at either side, or else as two triangles."""
    drawn = [[edge.x(y) for y in (slab.low, slab.high)] for edge in edges]
    left, right = ([(side.u(v), v) for v in levels] for side in sides)
    inner = (
        int(drawn[0][1] > drawn[0][0]),
        int(drawn[1][1] < drawn[1][0]),
    )  # the end of each that is further in
    if drawn[0][inner[0]] > drawn[1][inner[1]] - tolerance:
        if drawn[1][0] - drawn[0][0] > tolerance:
            yield [left[0], right[0], right[1]]
        if drawn[1][1] - drawn[0][1] > tolerance:
            yield [left[0], right[1], left[1]]
        return
    start, end = [(left[inner[0]][0], v) for v in levels], [(right[inner[1]][0], v) for v in levels]
    if abs(drawn[0][0] - drawn[0][1]) > tolerance:
        yield [start[0], start[1], left[1 - inner[0]]]
    yield [start[0], end[0], end[1], start[1]]
    if abs(drawn[1][0] - drawn[1][1]) > tolerance:
        yield [end[1], end[0], right[1 - inner[1]]]


class SolidSteps:
    def __init__(self, page: Writer, body: SolidBody) -> None:
        self.page, self.body, self.arithmetic = page, body, body.arithmetic
        self.pencil = Pencil(body.arithmetic, in_numbers=not body.layout.sample)
        self.pieces = [
            (piece, part.hole) for n, part in enumerate(body.parts) for piece in pieces_of(body, n)
        ]

    def length(self, x: Scalar) -> sp.Expr:
        return sp.S(self.pencil.value(x, self.body.size))

    def write_section(self) -> None:
        page, body = self.page, self.body
        page.step("section", "The section")
        with page.setting():
            page.beside(partial(parts_picture, body, *self._drawn()), "The parts of the section.")
        if body.assumptions:
            page.say("The symbols are taken to satisfy {}.", listed(body.assumptions))
        page.explain(
            "Divide the section into simple parts. Each has its own centroid at $(x_i, y_i)$, in the axes of "
            "the drawing, and a hole has a negative area."
        )
        self.parts, rows = [], []
        for number, (piece, is_hole) in enumerate(self.pieces, 1):
            part, shape, area = self._part(str(number), piece, -1 if is_hole else 1)
            self.parts.append(part)
            rows.append([part.name, shape, area, *part.centroid])
        page.table(["part", "shape", *map(Math, ("A_i", "x_i", "y_i"))], rows)
        if any(row[1] == "polygon" for row in rows):
            page.say(
                "A polygon of many sides is summed over the triangles that join each of its sides to one "
                "point. Only the sums are given here."
            )

    def write_properties(self) -> None:
        body, value = self.body, self.pencil.value
        x, y = map(self.pencil.written, body.as_given(body.centroid))
        whole = Properties(value(body.area), (x, y), [value(I, polar_scale(body)) for I in body.inertia])
        write_centroid(self.page, self.parts, whole)
        write_inertias(self.page, self.parts, whole)

    def _drawn(self) -> tuple[list[list[complex]], list[complex]]:
        """The outline of each piece, and a point of it for its number."""
        body = self.body.in_floats
        pieces = [piece for n in range(len(body.parts)) for piece in pieces_of(body, n)]
        estimate, origin = body.arithmetic.estimate, body.layout.sketch.origin
        outlines, middles = [], []
        for piece in pieces:
            corners = piece.corners if isinstance(piece, Polygon) else []
            outlines.append([complex(estimate(x), estimate(y)) + origin for x, y in corners])
            middle = complex(*map(estimate, Solid(body.arithmetic, [piece]).centroid)) + origin
            is_outer = isinstance(piece, Disc) and piece.sense > 0 and len(pieces) > 1
            middles.append(middle - 0.9j * estimate(piece.radius) if is_outer else middle)  # type: ignore[union-attr]
        return outlines, middles

    def _part(self, name: str, piece: Region, sign: int) -> tuple[Part, str, Math]:
        """With the name of its shape, and its area written out."""
        alone = Solid(self.arithmetic, [piece])
        x, y = map(self.pencil.written, self.body.as_given(alone.centroid))
        shape, area, own = self._rules(piece, alone)
        signed = {key: signed_product(1, term, sign * sense) for key, (sense, term) in own.items()}
        part = Part(name, self.pencil.value(alone.area), (x, y), signed)
        sides = [signed_product(1, area, sign)] if area and self.pencil.in_numbers else []
        return part, shape, Math(" = ").join(dict.fromkeys([*sides, math("{}", part.area)]))

    def _rules(self, piece: Region, alone: Solid) -> tuple[str, Math | None, dict[str, tuple[int, Math]]]:
        """A shape's name, its area, and its own inertias, each with a sign."""
        if isinstance(piece, Disc):
            R = self.length(piece.radius)
            own = 1, math(r"\frac{\pi \cdot {}}{4}", power(R, 4))
            return "circle", math(r"\pi \cdot {}", power(R, 2)), {"I_x": own, "I_y": own}
        corners = piece.corners
        steps = (
            [[self.length(b[i] - a[i]) for i in (0, 1)] for a, b in pairwise([*corners, corners[0]])]
            if len(corners) < 5
            else []
        )
        widths, heights = [dx for dx, dy in steps if dy.is_zero], [dy for dx, dy in steps if dx.is_zero]
        if widths and heights and len(corners) == len(widths + heights) + (len(corners) == 3):
            b, h = (self._size(x) for x in (widths[0], heights[0]))
            below = 12 if len(corners) == 4 else 36
            rules = {
                name: (1, quotient(times(first, power(second, 3)), below))
                for name, first, second in (("I_x", b, h), ("I_y", h, b))
            }
            if len(corners) == 4:
                return "rectangle", times(b, h), rules
            sense = 1 if self.arithmetic.estimate(alone.inertia[2] / alone.area) > 0 else -1
            rules["I_{xy}"] = sense, quotient(times(power(b, 2), power(h, 2)), 72)
            return "triangle", math("{} / 2", times(b, h)), rules
        sign = 1 if self.arithmetic.estimate(alone.area) > 0 else -1
        if len(corners) == 3:
            return "triangle", self._triangle_area(steps), self._triangle_rules(corners, alone, sign)
        values = (self.pencil.value(sign * I, polar_scale(self.body)) for I in alone.inertia)
        return (
            "polygon",
            None,
            {name: (1, factor(I)) for name, I in zip(INERTIAS, values, strict=True) if I != 0},
        )

    def _size(self, length: sp.Expr) -> sp.Expr:
        return (
            length
            if float(length.xreplace({s: self.body.layout.sample[s.name] for s in length.free_symbols})) > 0
            else -length
        )

    def _triangle_area(self, steps: list[list[sp.Expr]]) -> Math | None:
        for base, other in zip(steps, steps[1:] + steps[:1], strict=True):
            for axis in (0, 1):
                if base[1 - axis].is_zero:
                    return math("{} / 2", times(self._size(base[axis]), self._size(other[1 - axis])))
        return None

    def _triangle_rules(self, corners: list[Vector], alone: Solid, sign: int) -> dict[str, tuple[int, Math]]:
        """A/12 times the sum over the corners, which are measured from the triangle's own centroid."""
        arms = [[self.length(corner[i] - alone.centroid[i]) for i in (0, 1)] for corner in corners]
        area, rules = self.pencil.value(sign * alone.area), {}
        for (name, (i, j)), inertia in zip(INERTIAS.items(), alone.inertia, strict=True):
            if not self.arithmetic.is_zero(inertia, polar_scale(self.body)):
                terms = Math(" + ").join(
                    product([arm[i], arm[j]], shows_one=True) for arm in arms if not (arm[i] * arm[j]).is_zero
                )
                rules[name] = 1, math(r"\frac{{}}{12} \left({}\right)", area, terms)
        return rules

"""A drawn section's walls as the parts of its area, and the path of each as a formula."""

from typing import NamedTuple

import sympy as sp

from scienza.arithmetic.interface import Scalar
from scienza.arithmetic.values import Value
from scienza.binding.sections.body import DrawnBody
from scienza.readings.formulas import unused_name
from scienza.readings.places import polar_scale
from scienza.sections.midlines import CircularWall
from scienza.steps.sections.inertia import INERTIAS, Part, Properties, write_centroid, write_inertias
from scienza.steps.sections.walls import WallSteps
from scienza.text.formulas import Math
from scienza.text.sums import power, product, quotient, times
from scienza.text.writer import Writer, math, sentence


class ArcPath(NamedTuple):
    """From the centroid, x = centre[0] + radius cos ω and y = centre[1] + radius sin ω."""

    center: tuple[Value, Value]
    radius: Value
    angles: tuple[Value, Value, Value]  # ω at the start, the middle and the end
    sense: int  # 1 if ω grows along the wall


class DrawnSteps(WallSteps):
    def __init__(self, page: Writer, body: DrawnBody) -> None:
        super().__init__(page, body)
        self.body = body
        self.moments_written: set[int] = set()  # the axes whose static moments stand above
        self.angle = sp.Symbol(unused_name(("psi", "vartheta"), body.layout.sample), real=True)

    def length(self, x: Scalar) -> Value:
        return self.value(x, self.body.size)

    def step_of(self, wall: int) -> tuple[Scalar, Scalar]:
        """From its first node to its second."""
        first, second = (self.body.points[node] for node in self.body.plan.ends[wall])
        return second[0] - first[0], second[1] - first[1]

    def path(self, wall: int) -> ArcPath | None:
        """None for a straight wall."""
        midline, arithmetic = self.body.midlines[wall], self.arithmetic
        if not isinstance(midline, CircularWall):
            return None
        arc, sense = midline.arc, -1 if midline.arc.clockwise else 1
        x, y = (
            self.length(p - r - g) for p, r, g in zip(arc.start, arc.spoke, self.body.centroid, strict=True)
        )
        start = arithmetic.angle(*(arithmetic.clean(r, self.body.size) for r in arc.spoke))
        low, middle, high = (self._turn(start + sense * arc.sweep * half / 2) for half in range(3))
        return ArcPath((x, y), self.value(arc.radius), (low, middle, high), sense)

    def _turn(self, angle: Scalar) -> Value:
        value = self.body.result(angle, 1.0)
        if isinstance(value, float):
            usual = sp.pi * round(24 * value / float(sp.pi)) / 24
            return usual if abs(float(usual) - value) < 1e-9 else value
        return self.written(value)

    def coordinate(self, path: ArcPath, axis: int) -> sp.Expr:
        return path.center[axis] + path.radius * (sp.cos, sp.sin)[axis](self.angle)

    def along_arc(self, wall: int, path: ArcPath, integrand: Math, halves: int = 2) -> Math:
        """The integral over the area of an arc, or of its first half."""
        limits = [path.angles[0], path.angles[halves]][:: path.sense]
        outside = product([self.value(self.body.thickness[wall]), path.radius])
        return math(r"{} \int_{{}}^{{}} {} \, d{}", outside, *limits, integrand, self.angle)

    def write_properties(self) -> None:
        page, body = self.page, self.body
        x, y = map(self.written, body.as_given(body.centroid))
        inertias = [self.value(inertia, polar_scale(body)) for inertia in body.inertia]
        whole = Properties(self.value(body.area), (x, y), inertias)
        page.explain(
            "The area lies on the midline, so terms in $t^3$ are dropped. Each wall has its own centroid at "
            "$(x_i, y_i)$, in the axes of the nodes."
        )
        parts = [self._part(wall) for wall in range(len(body.names))]
        header = ["wall", *map(Math, (r"A_i = l\,t", "x_i", "y_i"))]
        page.table(header, ([part.name, part.area, *part.centroid] for part in parts))
        write_centroid(page, parts, whole)
        for wall, part in enumerate(parts if self.is_small else []):
            if path := self.path(wall):
                x, y = (self.coordinate(path, axis) for axis in (0, 1))
                page.paragraph(
                    sentence("On the arc {}, measured from $G$, $x = {}$ and $y = {}$.", part.name, x, y),
                    sentence("Its inertias are integrated about $G$ directly."),
                )
                parts[wall] = part._replace(centroid=whole.centroid, own=self._of_arc(wall, path))
        write_inertias(page, parts, whole)

    def _part(self, wall: int) -> Part:
        body, midline = self.body, self.body.midlines[wall]
        middle = midline.interval.total(midline.x), midline.interval.total(midline.y)
        x, y = map(self.written, body.as_given(middle))
        own = self._of_straight_wall(wall) if self.is_small else {}
        return Part(body.names[wall], self.value(body.areas[wall]), (x, y), own)

    def _of_straight_wall(self, wall: int) -> dict[str, Math]:
        """t l³/12 for a wall along an axis, and in general A Δx Δy/12."""
        body, step = self.body, [self.length(x) for x in self.step_of(wall)]
        if 0 in step:
            t, l = self.value(body.thickness[wall]), self.value(body.length[wall])
            return {"I_x" if step[0] == 0 else "I_y": quotient(times(t, power(l, 3)), 12)}
        area = self.value(body.areas[wall])
        return {
            name: quotient(times(area, product([step[a], step[b]])), 12) for name, (a, b) in INERTIAS.items()
        }

    def _of_arc(self, wall: int, path: ArcPath) -> dict[str, Math]:
        return {
            name: self.along_arc(wall, path, product([self.coordinate(path, axis) for axis in axes]))
            for name, axes in INERTIAS.items()
        }

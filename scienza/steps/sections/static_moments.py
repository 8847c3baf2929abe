"""The flow under one shear force: static moments wall by wall, the flows that close the cells, the stress."""

from typing import Any

import sympy as sp

from scienza.arithmetic.interface import Scalar
from scienza.arithmetic.values import Value
from scienza.readings.places import polar_scale
from scienza.readings.shear import FlowTables
from scienza.sections.shear import from_free_ends, static_moments, stress_rate
from scienza.steps.sections.inertia import MOMENTS, SHEAR_RATES, write_skew_rates
from scienza.steps.sections.thin_parts import DrawnSteps
from scienza.text.formulas import Math
from scienza.text.sums import factor, product, quotient, signed_product, term, times
from scienza.text.typesetting import showing
from scienza.text.writer import math, sentence, total

PLACES = ("start", "middle", "end")
TAU = Math(r"\tau")


class FlowSteps:
    """A `prime` tells the flows of another force from those of the given one."""

    def __init__(self, steps: DrawnSteps, tables: FlowTables, prime: str = "") -> None:
        self.steps, self.tables, self.page, self.body = steps, tables, steps.page, steps.body
        self.written, self.arithmetic, self.q = steps.written, steps.arithmetic, Math("q" + prime)
        rates = self.body.gradient(tables.force)
        scale = sum(map(self.arithmetic.size, rates))
        self.rates = [self.written(self.body.result(rate, scale) * tables.factor) for rate in rates]
        self.needed = [axis for axis in (1, 0) if self.rates[axis] != 0]
        self.moments = {axis: static_moments(self.body, axis) for axis in self.needed}
        self.inertias = [steps.value(inertia, polar_scale(self.body)) for inertia in self.body.inertia]
        self.force = [self.written(V) for V in tables.shear.force]

    def write_open(self) -> None:
        page, steps = self.page, self.steps
        page.explain(
            "Cut across a wall. $S^*_x$ and $S^*_y$ are the static moments, about $G$, of the part that lies "
            "behind the cut, against the wall's arrow. They are zero at a free end, and what arrives at a "
            "node leaves it. Each stretch adds its length times its thickness times the $y$, or the $x$, of "
            "its middle."
        )
        for axis in self.needed if steps.is_small else []:
            if axis not in steps.moments_written:
                steps.moments_written.add(axis)
                for wall, forwards in from_free_ends(self.body):
                    self._static_moment(axis, wall, forwards)
        self._law()
        self._table(self.tables.cut_flows, self.tables.mean_cut_flows if self.body.circuits else None)

    def _moment(self, axis: int, wall: int, at: Scalar) -> Value:
        value = self.body.midlines[wall].interval.at(self.moments[axis][wall], at)
        return self.steps.value(value, self.arithmetic.size(self.body.area) * self.body.size)

    def _static_moment(self, axis: int, wall: int, forwards: bool) -> None:
        """From the end at which it is known: at the other, and at the middle unless it grows evenly."""
        body, one = self.body, self.arithmetic.one
        start, middle, end = (self._moment(axis, wall, one * half / 2) for half in range(3))
        name, ends = body.names[wall], [list(body.nodes)[node] for node in body.plan.ends[wall]]
        whole, half = (self._added(axis, wall, halves) for halves in (2, 1))
        if forwards:
            lines = [(ends[1], [*self._arriving(axis, wall, 0), whole], end)]
        else:
            lines = [(ends[0], [*self._arriving(axis, wall, 1), math(r"- \left[{}\right]", whole)], start)]
        if not self.arithmetic.is_zero(self.steps.step_of(wall)[axis], body.size) or self.steps.path(wall):
            lines.insert(int(not forwards), ("mid", [term(start), half] if start != 0 else [half], middle))
        for place, terms, value in lines:
            symbol = math(r"{}\left({},\ {}\right)", MOMENTS[axis], name, place)
            self.steps.write_line(
                symbol,
                total(terms),
                value=value,
                words="the static moment of the part behind that point, against the arrow of its wall",
            )
        if path := self.steps.path(wall):
            angle, t = self.steps.angle, self.steps.value(body.thickness[wall])
            swept = path.center[axis] * angle + path.radius * (sp.sin(angle), -sp.cos(angle))[axis]
            law = start + path.sense * t * path.radius * (swept - swept.subs(angle, path.angles[0]))
            symbol = math(r"{}\left({},\ {}\right)", MOMENTS[axis], name, angle)
            self.page.equalities(symbol, self.steps.pencil.function(law))

    def _arriving(self, axis: int, wall: int, end: int) -> list[Math]:
        """What the other walls bring to one end of a wall."""
        body, found = self.body, []
        if end and wall in body.cut_walls:
            return []
        node = body.plan.ends[wall][end]
        for other, ends in enumerate(body.plan.ends):
            if other != wall and node in ends:
                side = ends.index(node)
                found.append(
                    (-1 if side == end else 1) * self._moment(axis, other, self.arithmetic.one * side)
                )
        return [term(x) for x in found if x != 0]

    def _added(self, axis: int, wall: int, halves: int) -> Math:
        """The static moment of a wall, or of its first half."""
        steps = self.steps
        if path := steps.path(wall):
            return steps.along_arc(wall, path, factor(steps.coordinate(path, axis)), halves)
        return self._of_stretch(axis, wall, self.arithmetic.one * halves / 2)

    def _of_stretch(self, axis: int, wall: int, share: Scalar) -> Math:
        steps, body = self.steps, self.body
        middle = body.midlines[wall].interval.at((body.x, body.y)[axis].walls[wall], share / 2)
        return times(
            steps.value(share * body.length[wall]), steps.value(body.thickness[wall]), steps.length(middle)
        )

    def _law(self) -> None:
        page, (Ix, Iy, Ixy) = self.page, self.inertias
        flow = self.steps.in_letters((-self.rates[axis], MOMENTS[axis]) for axis in self.needed)
        q = math("{}_0", self.q) if self.body.circuits else self.q
        if Ixy == 0 and self.needed:
            names = Math("V_x"), Math("V_y"), Math("I_y"), Math("I_x")
            law = (math(r"- \frac{{} {}}{{}}", names[i], MOMENTS[i], names[2 + i]) for i in self.needed)
            worked = (math(r"- {} {}", quotient(self.force[i], (Iy, Ix)[i]), MOMENTS[i]) for i in self.needed)
            page.equalities(q, total(law), total(worked), flow)
            return
        if self.needed and not self.body.plan.is_strip:
            page.say(
                "Since $I_{xy}$ is not zero, $x$ and $y$ are not principal axes, and both moments count:"
            )
            write_skew_rates(page, SHEAR_RATES, self.inertias, self.force, self.rates)
        page.equalities(q, flow)

    def _table(self, flows: dict[str, tuple[Value, ...]], means: list[Scalar] | None = None) -> None:
        q = math("{}_0", self.q) if means else self.q
        header: list[Any] = ["wall", *(math(r"{},\ {}", q, place) for place in PLACES)]
        rows: list[list[Any]] = [[name, *map(self.written, row)] for name, row in flows.items()]
        if means:
            header.append("mean")
            for row, mean in zip(rows, means, strict=True):
                row.append(self.written(self.tables.scaled(mean, -1)))
        self.page.table(header, rows)
        if self.steps.is_small and not means:
            for name, (_, middle, _) in flows.items():
                template = (
                    "the flow at the middle of {}, positive along its arrow, for $V_x = {}$ and $V_y = {}$"
                )
                self.page.found(self.q, self.written(middle), sentence(template, name, *self.force))

    def write_closed(self) -> None:
        page, steps, body, tables = self.page, self.steps, self.body, self.tables
        page.explain(
            "Add a constant flow round each cell, anticlockwise. A force through the shear centre twists no "
            r"cell, so $\oint q\,ds/t = 0$ round each. A wall gives $l/t$ times its mean flow, which on a "
            "straight wall is $(q_1 + 4 q_m + q_2)/6$."
        )
        unknowns = [math("{}_{{}}", self.q, f"cell {circuit.name}") for circuit in body.circuits]
        slips = [self.written(tables.scaled(slip, -1)) for slip in tables.flow.slips]
        with showing(steps.cell_digits(slips)):
            for circuit, slip in zip(body.circuits, slips, strict=True) if steps.is_small else ():
                name = math(r"\oint_{{}} {}_0 \frac{ds}{t}", circuit.name, self.q)
                steps.write_line(name, total(self._slips(circuit.senses)), value=slip)
            steps.write_cell_equations(unknowns, [-slip + 0 for slip in slips])
        if steps.is_small:
            page.values(zip(unknowns, map(self.written, tables.closing_flows), strict=True))
        page.say("The whole flow is then")
        self._table(tables.flows)

    def _slips(self, senses: dict[int, int]) -> list[Math]:
        terms = []
        for wall, sense in senses.items():
            if mean := self.written(self.tables.scaled(self.tables.mean_cut_flows[wall], -1)):
                terms.append(signed_product(mean, self.steps.slenderness(wall), sense))
        return terms

    def write_stresses(self, tau: Math = TAU) -> None:
        """Where each wall's flow is level, and so may be largest; and at the ends and the middles."""
        page, steps, body = self.page, self.steps, self.body
        page.explain(
            "The stress is ${} = q/t$. Inside a wall it peaks on the neutral axis of the bending that goes "
            "with the shear.",
            tau,
        )
        thickness = [body.result(t) for t in body.thickness]
        rows = (
            [name, *(self.written(q / t) for q in row)]
            for (name, row), t in zip(self.tables.flows.items(), thickness, strict=True)
        )
        page.table(["wall", *(math(r"{},\ {}", tau, place) for place in PLACES)], rows)
        for wall, rate in enumerate(stress_rate(body, self.tables.force).walls if steps.is_small else []):
            interval = body.midlines[wall].interval
            first, last = (interval.at(rate, t) for t in (interval.low, interval.high))
            scale = self.arithmetic.size(rate) ** 2
            if not steps.path(wall) and self.arithmetic.sign(first * last, scale) == -1:
                at = first / (first - last)
                distance, name = steps.value(at * body.length[wall]), body.names[wall]
                page.say("In {} it peaks at ${}$ from {}. There:", name, distance, body.walls[name].start)
                self.write_stress_at(wall, at, tau)
        if steps.pencil.in_numbers and self.tables.shear.is_numeric and tau == TAU:
            steps.write_line(Math(r"\tau_{\max}"), value=self.tables.shear.max_stress)

    def write_stress_at(self, wall: int, at: Scalar, tau: Math) -> None:
        steps, body = self.steps, self.body
        interval, t = body.midlines[wall].interval, steps.value(body.thickness[wall])
        terms = []
        for axis in self.needed:
            before, there = self._moment(axis, wall, interval.low), self._moment(axis, wall, at)
            added = [before] * (before != 0) + [self._of_stretch(axis, wall, at)]
            steps.write_line(MOMENTS[axis], *([] if steps.path(wall) else [total(added)]), value=there)
            if self.inertias[2] == 0:
                above, below = product([self.force[axis], there]), product([self.inertias[1 - axis], t])
                terms.append(math(r"- \frac{{}}{{}}", above, below))
            else:
                terms.append(signed_product(self.rates[axis], quotient(there, t), -1))
        closing = self.tables.scaled(body.in_walls(self.tables.flow.closing)[wall], -1)
        if closing != 0:
            terms.append(quotient(self.written(closing), t))
        flow = interval.at(self.tables.flow.whole[wall], at)
        steps.write_line(tau, total(terms), value=self.tables.scaled(flow / body.thickness[wall], -2))

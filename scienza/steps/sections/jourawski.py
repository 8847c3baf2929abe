"""The steps of Jourawski's formula."""

from functools import cached_property, partial
from typing import Any

from scienza.arithmetic.interface import Scalar
from scienza.arithmetic.values import Value
from scienza.drawing.sections.views import shear_picture
from scienza.readings.shear import FlowTables, mirrors
from scienza.steps.sections.static_moments import FlowSteps
from scienza.steps.sections.thin_parts import DrawnSteps
from scienza.text.formulas import Math
from scienza.text.sums import gathered, signed_product
from scienza.text.writer import Writer, math, total

_ON_AN_AXIS = (
    "The section has a vertical axis of symmetry, on which the shear centre lies.",
    "The section has a horizontal axis of symmetry, on which the shear centre lies.",
)
_UNIT_FORCES = ("For $x_S$, work again with $V_y = 1$ alone.", "For $y_S$, work again with $V_x = 1$ alone.")


class JourawskiSteps(DrawnSteps):
    def __init__(self, page: Writer, tables: FlowTables) -> None:
        super().__init__(page, tables.body)
        self.tables = tables

    def write(self) -> None:
        page, body, flows = self.page, self.body, FlowSteps(self, self.tables)
        self.write_section()
        page.step("inertia", "Centroid and inertia")
        self.write_properties()
        page.step("flow", "Flow in the open section" if body.circuits else "The flow")
        self.write_cuts(body)
        flows.write_open()
        if body.circuits:
            page.step("close-cells", "Close the cells")
            flows.write_closed()
        figure = partial(shear_picture, self.tables.shear, "flow", beside=True)
        page.beside(figure, "The flow: its size, and arrows for its sense.")
        flows.write_stresses()
        page.step("shear-centre", "Resultant and shear centre")
        self._center()

    def _center(self) -> None:
        page, body = self.page, self.body
        moment = self._write_forces(self.tables, "")
        if body.plan.is_strip:
            page.say("A single strip has its shear centre at its centroid.")
        force = self.tables.shear.force
        for axis, is_mirrored in enumerate(mirrors(body)):
            letter, found = Math("xy"[axis]), self.tables.shear_center[axis]
            if is_mirrored or body.plan.is_strip:
                if not body.plan.is_strip:
                    page.say(_ON_AN_AXIS[axis])
                self.write_line(math("{}_S = {}_G", letter, letter), value=found)
            elif force[axis] == 0 and force[1 - axis] != 0:
                self._place(axis, moment, force[1 - axis], "")
            else:
                page.say(_UNIT_FORCES[axis])
                one = self.body.result(self.arithmetic.one)
                unit = FlowTables(body, one * axis, one * (1 - axis))
                prime = "'" * (1 + axis)
                again = FlowSteps(self, unit, prime)
                again.write_open()
                if body.circuits:
                    again.write_closed()
                self._place(axis, self._write_forces(unit, prime), one, prime)

    @cached_property
    def _pole(self) -> int:
        """The node with which most wall is in line: those forces have no moment."""
        floats = self.body.in_floats

        def in_line(node: int) -> tuple[float, int]:
            areas = floats.sectorial_areas(floats.points[node])[1]
            walls = zip(floats.length, areas, strict=True)
            length = sum(l for l, area in walls if floats.arithmetic.is_zero(area, floats.size**2))
            return round(floats.arithmetic.estimate(length) / floats.size, 6), -node

        return max(range(len(floats.points)), key=in_line) if self.is_small else 0

    def _write_forces(self, tables: FlowTables, prime: str) -> Value:
        """The force of each wall; and their moment about the pole, which is returned."""
        page, body, pole = self.page, self.body, self._pole
        (px, py), name = body.points[pole], list(body.nodes)[pole]
        swept = body.sectorial_areas((px, py))[1]
        page.explain(
            r"The flow of a straight wall adds up to a force $F = l\,(q_1 + 4 q_m + q_2)/6$ along it, from "
            "its values at the start, the middle and the end. Its arm is positive if it turns anticlockwise."
        )
        if any(self.path(wall) for wall in range(len(body.names))):
            page.explain(r"On an arc, integrate: $F_x = \int q\,dx$, $F_y = \int q\,dy$, and their moments.")
        rows: list[list[Any]] = []
        terms: list[Math] = []
        moments: list[Scalar] = [m - px * fy + py * fx for fx, fy, m in tables.actions]
        for wall, (fx, fy, _) in enumerate(tables.actions):
            moment = self.written(tables.scaled(moments[wall], 1))
            force: Any = "–"
            arm: Any = "–"
            if not self.path(wall):
                force = self.written(tables.scaled(tables.mean_flows[wall] * body.length[wall], 0))
                arm = self.length(2 * swept[wall] / body.length[wall])
            if moment != 0:
                terms.append(math("{}", moment) if self.path(wall) else signed_product(force, arm))
            components = (self.written(tables.scaled(f, 0)) for f in (fx, fy))
            rows.append([body.names[wall], force, *components, arm, moment])
        whole = self.written(tables.scaled(sum(moments), 1))
        rows.append(["all", "", *map(self.written, tables.resultant), "", whole])
        page.table(["wall", Math("F"), Math("F_x"), Math("F_y"), f"arm about {name}", "moment"], rows)
        label = math(r"\sum {} \text{ about } {}", Math("M" + prime), name)
        worked = [gathered(terms)] if terms and self.is_small else []
        self.write_line(label, *worked, value=whole)
        return whole

    def _place(self, axis: int, moment: Value, force: Value, prime: str) -> None:
        """The shear force has the moment of its flows."""
        body, letter = self.body, Math("xy"[axis])
        name, start = list(body.nodes)[self._pole], self.written(body.as_given(body.points[self._pole])[axis])
        sign = r"- \frac{{}}{{}}" if axis else r"\frac{{}}{{}}"
        in_letters = math(sign, Math(r"\sum M" + prime), math("V_{}", Math("yx"[axis])))
        law = total([math("{}_{{}}", letter, name), in_letters])
        arm = math(sign, moment, self.written(force))
        self.page.explain(
            "The shear force has the same moment as its flows, which places its line of action."
        )
        self.write_line(
            math("{}_S", letter),
            law,
            total([start, arm] if start != 0 else [arm]),
            value=self.tables.shear_center[axis],
            words="of the shear centre, in the axes of the drawing",
        )

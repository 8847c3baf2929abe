"""The shear stress in a thin section: the flow of the shear, the torque's share, and their sum."""

from functools import partial
from typing import Any

from scienza.arithmetic.values import Value
from scienza.drawing.sections.stresses import tau_picture
from scienza.readings.shear import FlowTables
from scienza.readings.stresses import Spot
from scienza.readings.thin_stresses import ThinStresses
from scienza.steps.sections.normal_stress import NormalSteps
from scienza.steps.sections.solid_shear import OF_SHEAR, OF_TORQUE
from scienza.steps.sections.static_moments import FlowSteps
from scienza.steps.sections.thin_parts import DrawnSteps
from scienza.text.formulas import Math
from scienza.text.sums import product, quotient, term, times
from scienza.text.typesetting import showing
from scienza.text.writer import math, sentence, total


class ThinShearSteps:
    def __init__(self, steps: NormalSteps, reading: ThinStresses, walls: DrawnSteps) -> None:
        self.steps, self.reading, self.walls, self.page = steps, reading, walls, steps.page
        self.body, self.value = reading.body, walls.value

    def write(self, spots: list[Spot]) -> None:
        page, body, reading = self.page, self.body, self.reading
        if reading.is_sheared:
            self.flows = FlowSteps(self.walls, FlowTables(body, *map(body.result, reading.loads[3:5])))
            page.step("shear-stress", "Shear stress")
            self.walls.write_cuts(body)
            self.flows.write_open()
            if body.circuits:
                self.flows.write_closed()
            self.flows.write_stresses(OF_SHEAR)
        if reading.loads.Mt:
            page.step("torsion", "Stress of the torque")
            if len(body.circuits) == 1 and not body.open_walls:
                self._write_bredt()
            else:
                self._write_shares()

    def _write_table(self, law: Math, worked: list[Math]) -> None:
        stresses = dict(zip(self.body.names, map(self.value, self.reading.of_torque), strict=True))
        rows = zip(stresses, worked, stresses.values(), strict=True)
        self.page.table(["wall", law], ([name, math("{} = {}", *sides)] for name, *sides in rows))
        words = "the stress of the torque in {}, positive along its arrow, or with the torque if it is open"
        self.walls.mark_walls(OF_TORQUE, stresses, words)

    def _write_bredt(self) -> None:
        (cell,), Mt = self.body.circuits, self.steps.loads[5]
        self.page.say(
            r"The midline encloses $\Omega = {}$. By Bredt's formula one flow runs round the cell, with the "
            "torque. It is negative in a wall whose arrow points the other way.",
            area := self.value(cell.area),
        )
        below = (product([2, area, self.value(t)]) for t in self.body.thickness)
        worked = [quotient(cell.senses[wall] * Mt, each) for wall, each in enumerate(below)]
        self._write_table(math(r"{} = \pm M_t/(2\,\Omega\,t)", OF_TORQUE), worked)

    def _write_shares(self) -> None:
        page, body, walls, Mt = self.page, self.body, self.walls, self.steps.loads[5]
        law, terms = [], []
        if body.circuits:
            law.append(Math(r"\sum 2\,\Omega\,\bar q"))
            terms += self._write_cell_flows()
        if body.open_walls:
            law.append(Math(r"\sum \frac{l\,t^3}{3}"))
            terms += walls.strips()
        J = self.value(body.J)
        walls.write_line(Math("J"), total(law), *([total(terms)] if walls.is_small else []), value=J)
        if body.open_walls:
            page.explain(
                r"In an open wall $\tau_t = M_t\,t/J$ at one face, and the opposite at the other. So at one "
                "of the two it always adds to the stress of the shear."
            )
        if body.circuits:
            page.explain(
                r"In the wall of a cell $\tau_t = M_t\,\bar q/(J\,t)$, from the $\bar q$ on its left "
                "less that on its right."
            )
        worked = []
        for cells, q, t in zip(
            body.sides, map(self.value, body.flows), map(self.value, body.thickness), strict=True
        ):
            above, below = ([Mt, q], [J, t]) if cells else ([Mt, t], [J])
            worked.append(quotient(product(above), product(below)))
        self._write_table(OF_TORQUE, worked)

    def _write_cell_flows(self) -> list[Math]:
        """And the torque that each cell then carries."""
        body, walls = self.body, self.walls
        walls.write_cells()
        self.page.explain(
            r"Find first the flow $\bar q$ round each cell for a twist with $G\,\theta' = 1$. All cells "
            r"twist alike, so that round each $\oint \bar q\,ds/t = 2\,\Omega$."
        )
        unknowns = [math(r"\bar q_{{}}", int(circuit.name)) for circuit in body.circuits]
        areas = [self.value(circuit.area) for circuit in body.circuits]
        flows = [self.value(q) for q in body.cell_flows]
        with showing(walls.cell_digits([-2 * area for area in areas])):
            walls.write_cell_equations(unknowns, (times(2, area) for area in areas))
        if walls.is_small:
            self.page.values(zip(unknowns, flows, strict=True))
        return [times(2, area, q) for area, q in zip(areas, flows, strict=True)]

    def where(self, spot: Spot) -> Any:
        name, node = self.body.names[spot.piece], self.steps.node_at(spot.point)
        if node:
            ends = self.body.walls[name][:2]  # at a slit, two nodes share the point
            return sentence("{}, at {}", name, node if node in ends else ends[bool(spot.at)])
        return sentence("{}, at $({}, {})$", name, *self.steps.place(spot.point))

    def write_tau(self, spot: Spot, tau: Value) -> None:
        reading, wall = self.reading, spot.piece
        if not reading.is_sheared or spot.at is None:
            self.steps.line(Math(r"\tau"), value=tau)
            return
        shear = self.body.midlines[wall].interval.at(reading.of_shear[wall], spot.at)
        is_tabled = any(reading.arithmetic.is_zero(2 * spot.at - half, 1e4) for half in range(3))
        if not is_tabled:
            self.flows.write_stress_at(wall, spot.at, OF_SHEAR)
        parts = [self.value(x, reading.tau_scale) for x in (shear, spot.tau[0] - shear)]
        worked = [total(map(term, parts))] if 0 not in parts else []
        self.steps.line(Math(r"\tau"), *worked, value=tau)

    def write_figure(self) -> None:
        self.page.beside(partial(tau_picture, self.reading), "The shear stress of shear and torque together.")

"""The two integrations, and the constants that the conditions give them.

Until its constants are known, a quantity on a span is a *form*: a function for each constant, plus the part
that the loads cause.
"""

from collections.abc import Iterable
from functools import cached_property
from statistics import median
from typing import Any, NamedTuple

from scienza.algebra.arithmetic import Function, Scalar, absent, dot
from scienza.algebra.echelon import CONSTANT, Row
from scienza.errors import MechanismError, ModelError
from scienza.methods.double_integration.beam import Beam, Stretch
from scienza.methods.double_integration.conditions import FORCES, Condition, EndValue
from scienza.methods.equations import Solved, solve_rows

Forms = dict[tuple[str, Stretch], Row]


class Stage(NamedTuple):
    """Quantities that were integrated, and the conditions that then fixed their constants."""

    forms: Forms
    conditions: list[Condition]
    rows: list[Row]
    solved: Solved


def _sum(*terms: tuple[Function, Row]) -> Row:
    total: Row = {}
    for factor, form in terms:
        for constant, f in () if absent(factor) else form.items():
            total[constant] = total.get(constant, 0) + factor * f
    return total


class Integration:
    """Of bending, of stretching, or of both. A constant is a quantity's value at the left end of a span."""

    def __init__(self, beam: Beam, conditions: list[Condition], bending: bool, axial: bool) -> None:
        self.beam, self.arithmetic, self.bending, self.axial = beam, beam.arithmetic, bending, axial
        self._measure()
        forces = self._forces()
        first = self._stage(forces, [condition for condition in conditions if condition.is_static])
        if first.solved.broken:
            raise MechanismError(
                "The beam is a mechanism and the loads drive it: no constants can satisfy its conditions of "
                "equilibrium. Add a support or remove a hinge; equilibrium(s) shows the motion."
            )
        self.determinate, self.weakest = not first.solved.freedoms, first.solved.weakest
        if self.determinate:
            motions = self._motions({key: {CONSTANT: f} for key, f in self._evaluated(first).items()})
            rest = [condition for condition in conditions if not condition.is_static]
            self.stages = [first, self._stage(motions, rest, self._evaluated(first))]
        else:
            self.stages = [self._stage(forces | self._motions(forces), conditions)]
        self._check(self.stages[-1].solved)
        self.functions = {key: f for stage in self.stages for key, f in self._evaluated(stage).items()}

    def _integrated(self, quantity: str, span: Stretch, rate: Row) -> Row:
        integrals = {constant: span.integral(f) for constant, f in rate.items() if not absent(f)}
        return {EndValue(quantity, span): 1} | integrals

    def _forces(self) -> Forms:
        """dN/dx = -p, dT/dx = -q and dM/dx = T."""
        forms: Forms = {}
        for span in self.beam.spans:
            p, q = self.beam.spread_load(span)
            if self.axial:
                forms["N", span] = self._integrated("N", span, {CONSTANT: -p})
            if self.bending:
                forms["T", span] = self._integrated("T", span, {CONSTANT: -q})
                forms["M", span] = self._integrated("M", span, forms["T", span])
        return forms

    def _motions(self, forces: Forms) -> Forms:
        """dw/dx = N/EA + thermal strain, dφ/dx = M/EI + thermal curvature, and dv/dx = φ - T/GA."""
        forms: Forms = {}
        for span in self.beam.spans:
            thermal = span.piece.thermal
            over_EA, over_GA, over_EI = (span.piece.compliance.get(name, 0) for name in ("EA", "GA", "EI"))
            if self.axial:
                strain = _sum((over_EA, forces["N", span]), (thermal["N"], {CONSTANT: 1}))
                forms["w", span] = self._integrated("w", span, strain)
            if self.bending:
                sagging = {CONSTANT: span.sense}
                curvature = _sum((over_EI, forces["M", span]), (thermal["M"], sagging))
                forms["rotation", span] = self._integrated("rotation", span, curvature)
                slope = _sum((1, forms["rotation", span]), (-over_GA, forces["T", span]))
                forms["v", span] = self._integrated("v", span, slope)
        return forms

    def _stage(
        self, forms: Forms, conditions: list[Condition], known: dict[Any, Function] | None = None
    ) -> Stage:
        every = forms | {key: {CONSTANT: f} for key, f in (known or {}).items()}

        def at_end(value: EndValue) -> Row:
            quantity, span, end = value
            if not isinstance(span, Stretch):
                return {value: 1}
            return {constant: span.at(f, end) for constant, f in every[quantity, span].items()}

        def in_constants(condition: Condition) -> Row:
            terms = [(c, at_end(value)) for value, c in condition.terms.items()]
            row = _sum(*terms, (-1, {CONSTANT: condition.right}))
            return {constant: c for constant, c in row.items() if c}

        rows = list(map(in_constants, conditions))
        constants = [*(EndValue(*key) for key in forms), *(key for row in rows for key in row if key)]
        sizes = {constant: self.sizes[constant.quantity] for constant in constants}
        gross = self.gross if all(c.is_static for c in conditions) else self.gross + self.gross_heat
        return Stage(forms, conditions, rows, solve_rows(self.arithmetic, rows, sizes, gross))

    def _evaluated(self, stage: Stage) -> dict[tuple[str, Stretch], Function]:
        values = stage.solved.values | {CONSTANT: 1}
        return {
            key: self.arithmetic.zero + dot([values[constant] for constant in form], list(form.values()))
            for key, form in stage.forms.items()
        }

    def _check(self, solved: Solved) -> None:
        rigidity = "EI" if self.bending and not self.axial else "EA"
        if solved.broken:
            raise ModelError(
                f"The temperature or settlement would have to strain {self._rigid(rigidity)}, but with no "
                f"{rigidity} given a member is rigid and the force would be infinite. Give it an {rigidity}."
            )
        if self.leaves_free(("T", "M"), solved):
            raise ModelError(
                f"The beam is redundant, and {self._rigid('EI')} cannot bend, so compatibility does not "
                "settle M. Give every member a finite EI, or use s.solve(), which takes the limit."
            )

    def _rigid(self, rigidity: str) -> str:
        members = self.beam.frame.parts.members.values()
        return ", ".join(m.name for m in members if getattr(m.rigidities, rigidity) is None) or "a member"

    def leaves_free(self, quantities: Iterable[str], solved: Solved | None = None) -> bool:
        modes = (solved or self.stages[-1].solved).freedoms.values()
        return any(constant.quantity in quantities for mode in modes for constant in mode)

    def _measure(self) -> None:
        """The usual size of each quantity for a force of 1, and that of the loads: for floats alone."""
        length, give, self.gross, self.gross_heat = 1.0, 1.0, 0.0, 0.0
        beam = self.beam
        if not self.arithmetic.exact:
            length = sum(span.length for span in beam.spans) / len(beam.frame.members)
            name, lever = ("EI", length**3) if self.bending else ("EA", length)
            gives = [lever * _mean(span, span.piece.compliance.get(name, 0)) for span in beam.spans]
            springs = [r.flexibility * (length**2 if r.direction[2] else 1) for r in beam.frame.restraints()]
            give = median([*filter(None, gives)] or [*filter(None, springs)] or [length])
            for span in beam.spans:
                self.gross += span.length * sum(_mean(span, abs(f)) for f in beam.spread_load(span))
            for along, across, couple in (station.load for station in beam.stations):
                self.gross += abs(along) + abs(across) + abs(couple) / length
            self.gross_heat = sum(m.gross_strain(length) for m in beam.frame.members.values()) / give
        self.sizes = {"N": 1.0, "T": 1.0, "M": length, "w": give, "v": give, "rotation": give / length}

    def noise(self, quantity: str) -> float:
        """Below this a floating-point value of the quantity is round-off."""
        if self.arithmetic.exact:
            return 0.0
        return 1e-13 * self.sizes[quantity] * self._scales[quantity in FORCES]

    @cached_property
    def _scales(self) -> list[float]:
        """Of the motions and of the forces. A huge N, which bends nothing, must not drown them."""
        found = [
            (constant.quantity, abs(value) / self.sizes[constant.quantity])
            for stage in self.stages
            for constant, value in stage.solved.values.items()
        ]
        loads = max([self.gross, *(size for quantity, size in found if quantity in ("T", "M"))])
        moves = max(size for quantity, size in found if quantity not in FORCES)
        stray = (
            0.0 if self.determinate else 1e-2 * max(moves, self.gross_heat)
        )  # solved together, they share their round-off
        return [max(moves, 1e-2 * loads, self.gross_heat), max(loads, stray)]


def _mean(span: Stretch, f: Function) -> Scalar:
    return span.piece.span.total(f) / (span.piece.span.high - span.piece.span.low)

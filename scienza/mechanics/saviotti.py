"""Saviotti's method: a straight beam's load, integrated twice for its forces and twice more for its shape.

    dT/dx = -q        dM/dx = T        dφ/dx = M/EI        dv/dx = φ

x runs from the left end of each span, q is positive downwards, v upwards, and the rotation φ anticlockwise.
Along the axis, a load p gives N and the displacement w in the same way.

Each integration brings a constant to each span: the value at its left end. What is known at the ends of the
spans (`end_conditions.py`) then fixes the constants. Nothing of the solver is used, so each checks the other.

>>> from sympy import symbols
>>> from scienza.api.structure import Structure, frame_of
>>> from scienza.mechanics.spans import LEFT, RIGHT
>>> L, q, EI = symbols("L q EI", positive=True)
>>> s = Structure(EI=EI)
>>> s.node("A", 0, 0); s.node("B", L, 0); s.beam("A", "B")
>>> s.fix("A"); s.load("AB", qy=-q)
>>> beam = Beam(frame_of(s))
>>> bent, span, result = integrate(beam), beam.spans[0], beam.arithmetic.result
>>> result(bent.at_end("M", span, LEFT)), result(bent.at_end("v", span, RIGHT))
(-L**2*q/2, -L**4*q/(8*EI))
"""

from typing import NamedTuple, TypeAlias

from scienza import messages
from scienza.arithmetic.echelon import CONSTANT, Row
from scienza.arithmetic.equations import LinearSolution, solve_rows
from scienza.arithmetic.interface import Function, Scalar, absent, dot
from scienza.mechanics.end_conditions import FORCES, EndCondition, EndValue, end_conditions, is_coupled
from scienza.mechanics.scales import beam_scale
from scienza.mechanics.spans import LEFT, Beam, BeamSpan, Station, side

# Until its constants are known, a quantity on a span is a *form*: a function of x for each constant, and at
# the key CONSTANT the part that the loads cause. M = M₁ + T₁ x - q x²/2 is {M₁: 1, T₁: x, CONSTANT: -q x²/2}.
Forms: TypeAlias = dict[tuple[str, BeamSpan], Row]


def combined(*terms: tuple[Function, Row]) -> Row:
    """Σ factor·form."""
    total: Row = {}
    for factor, form in terms:
        if not absent(factor):
            for constant, f in form.items():
                total[constant] = total.get(constant, 0) + factor * f
    return total


def integrated(quantity: str, span: BeamSpan, rate: Row) -> Row:
    """The quantity's value at the left end, plus ∫ rate dx."""
    integrals = {constant: span.integral(f) for constant, f in rate.items() if not absent(f)}
    return {EndValue(quantity, span, LEFT): 1} | integrals


def first_integration(beam: Beam, bending: bool, axial: bool) -> Forms:
    """dT/dx = -q and dM/dx = T; along the axis, dN/dx = -p."""
    forms: Forms = {}
    for span in beam.spans:
        p, q = beam.spread_load(span)
        if axial:
            forms["N", span] = integrated("N", span, {CONSTANT: -p})
        if bending:
            forms["T", span] = integrated("T", span, {CONSTANT: -q})
            forms["M", span] = integrated("M", span, forms["T", span])
    return forms


def second_integration(beam: Beam, forces: Forms) -> Forms:
    """dφ/dx = M/EI and dv/dx = φ - T/GA; along the axis, dw/dx = N/EA. Imposed strains add to these."""
    forms: Forms = {}
    for span in beam.spans:
        thermal = span.piece.thermal
        over_EA, over_GA, over_EI = (span.piece.compliance.get(name, 0) for name in ("EA", "GA", "EI"))
        if ("N", span) in forces:
            imposed = thermal["N"] + span.member.misfit_strain
            strain = combined((over_EA, forces["N", span]), (imposed, {CONSTANT: 1}))
            forms["w", span] = integrated("w", span, strain)
        if ("M", span) in forces:
            imposed = thermal["M"] * span.sense  # its sign goes by the way that the member was drawn
            curvature = combined((over_EI, forces["M", span]), (imposed, {CONSTANT: 1}))
            forms["rotation", span] = integrated("rotation", span, curvature)
            slope = combined((1, forms["rotation", span]), (-over_GA, forces["T", span]))
            forms["v", span] = integrated("v", span, slope)
    return forms


def in_constants(condition: EndCondition, forms: Forms) -> Row:
    """A condition as an equation in the constants."""

    def at_end(value: EndValue) -> Row:
        quantity, span, end = value
        if not isinstance(span, BeamSpan):  # the motion of a node that no span follows is its own unknown
            return {value: 1}
        return {constant: span.at(f, end) for constant, f in forms[quantity, span].items()}

    terms = [(c, at_end(value)) for value, c in condition.terms.items()]
    row = combined(*terms, (-1, {CONSTANT: condition.right}))
    return {constant: c for constant, c in row.items() if c}


class Stage(NamedTuple):
    """Quantities that were integrated, and the conditions that then fixed their constants."""

    forms: Forms
    conditions: list[EndCondition]
    rows: list[Row]
    solved: LinearSolution

    def with_constants(self) -> Forms:
        """The forms with their constants put in, which leaves only the part at CONSTANT."""
        values = self.solved.values | {CONSTANT: 1}
        return {
            key: {CONSTANT: dot([values[constant] for constant in form], list(form.values()))}
            for key, form in self.forms.items()
        }


class Integration:
    """Of bending, of stretching, or of both. `functions` has each quantity on each span.

    A `determinate` beam is done in two stages, the forces and then the motions. A redundant one takes one.
    """

    def __init__(self, beam: Beam, conditions: list[EndCondition], bending: bool, axial: bool) -> None:
        self.beam, self.arithmetic, self.axial = beam, beam.arithmetic, axial
        self.scale = beam_scale(beam, "EI" if bending else "EA")
        forces = first_integration(beam, bending, axial)
        statics = self._stage(forces, [condition for condition in conditions if condition.is_static])
        if statics.solved.broken:
            raise messages.beam_moves()
        self.determinate, self.is_weak = not statics.solved.freedoms, statics.solved.is_weak
        if self.determinate:
            known = statics.with_constants()
            compatibility = [condition for condition in conditions if not condition.is_static]
            self.stages = [statics, self._stage(second_integration(beam, known), compatibility, known)]
        else:  # equilibrium leaves some constants open, and they go on into the motions
            self.stages = [self._stage(forces | second_integration(beam, forces), conditions)]
        self._refuse_rigid_members()
        self.functions: dict[tuple[str, BeamSpan], Function] = {
            key: self.arithmetic.zero + form[CONSTANT]
            for stage in self.stages
            for key, form in stage.with_constants().items()
        }

    def _stage(self, forms: Forms, conditions: list[EndCondition], known: Forms | None = None) -> Stage:
        """Solve the conditions for the constants of the forms. They may also mention `known` quantities."""
        every = forms | (known or {})
        rows = [in_constants(condition, every) for condition in conditions]
        constants = [EndValue(quantity, span, LEFT) for quantity, span in forms]
        constants += [key for row in rows for key in row if key is not CONSTANT]  # motions of nodes too
        # The rest only tells floating point what is round-off.
        sizes = {constant: self.scale.sizes[constant.quantity] for constant in constants}
        moves = any(quantity not in FORCES for quantity, _ in forms)
        gross = self.scale.load + (self.scale.heat if moves else 0.0)
        return Stage(forms, conditions, rows, solve_rows(self.arithmetic, rows, sizes, gross))

    def _refuse_rigid_members(self) -> None:
        """With no EI or no EA, a member may be unable to fit its supports, or may leave M open."""
        frame = self.beam.frame

        def rigid(force: str) -> list[str]:
            return [name for name, member in frame.members.items() if member.is_rigid(force)]

        if self.stages[-1].solved.broken:
            rigidity, force = ("EA", "N") if self.axial else ("EI", "M")
            raise messages.beam_misfit(rigidity, rigid(force), self.axial and bool(frame.parts.misfits))
        if self.leaves_free("T", "M"):
            raise messages.beam_cannot_bend(rigid("M"))

    def leaves_free(self, *quantities: str) -> bool:
        """Whether the conditions fail to fix any of these."""
        modes = self.stages[-1].solved.freedoms.values()
        return any(constant.quantity in quantities for mode in modes for constant in mode)

    def at_end(self, quantity: str, span: BeamSpan, end: int) -> Scalar:
        """At the LEFT or the RIGHT end of a span."""
        return span.at(self.functions[quantity, span], end)

    def reaction(self, station: Station) -> tuple[Scalar, Scalar]:
        """The force across the beam and the couple of a support, from the jumps of T and M there."""

        def jump(quantity: str) -> Scalar:
            return sum(side(end) * self.at_end(quantity, span, end) for span, end in station.ends)

        _, force, couple = station.load
        return jump("T") - force, -jump("M") - couple


def integrate(beam: Beam) -> Integration:
    """The bending of a beam; with its stretching, if a slanting constraint ties the two together."""
    conditions = end_conditions(beam)
    if is_coupled(beam):
        return Integration(beam, conditions, bending=True, axial=True)
    bent = Integration(beam, [each for each in conditions if not each.axial], bending=True, axial=False)
    # Stretching bends nothing, but it must be possible.
    Integration(beam, [each for each in conditions if each.axial], bending=False, axial=True)
    return bent

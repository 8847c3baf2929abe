"""A member's natural variable, a distance or the angle on an arc, and its functions written in it."""

from collections.abc import Container
from functools import cache, cached_property
from typing import cast

import numpy as np
import sympy as sp

from scienza.arithmetic.exact import MOST_TERMS_TO_READ, Exact, readable
from scienza.arithmetic.floating import NOISE
from scienza.arithmetic.interface import Function, Scalar, absent
from scienza.arithmetic.ring import Rational
from scienza.arithmetic.values import Value
from scienza.mechanics.arc_integrals import MemberState
from scienza.mechanics.frame import Frame, LoadedMember
from scienza.mechanics.shapes import Arc, Parabola, Straight
from scienza.readings.decimals import (
    DecimalTerms,
    TwinForces,
    exact_twin,
    multiplied_out,
    with_whole_numbers,
    without_round_off,
)
from scienza.readings.formulas import unused_name

MOST_DECIMAL_TERMS = 14


class Axis:
    """A floating-point member has an exact twin, which keeps sines as sines: only coefficients are decimals.

    On a parabola, `inclination` is the angle of the tangent, whose cosine stands for a square root.
    """

    def __init__(
        self, frame: Frame, member: LoadedMember, taken: Container[str], backwards: bool = False
    ) -> None:
        """The variable starts at the first node, or `backwards` at the second."""
        self.backwards = backwards
        self.frame, self.member, self.arithmetic = frame, member, frame.arithmetic
        usual = ("omega", "vartheta", "psi") if isinstance(member.shape, Arc) else ("x", "z", "xi")
        self.variable = sp.Symbol(unused_name(usual, taken), positive=True)
        self.inclination = sp.Symbol(unused_name(("beta", "gamma"), taken), positive=True)
        # Each formula appears in many integrals.
        self.force = cache(self._force)
        self.weight = cache(self._weight)
        self.elementary = cache(self._elementary)
        self._formulas: dict[tuple[str, int], sp.Expr] = {}

    @cached_property
    def twin(self) -> LoadedMember:
        if self.arithmetic.exact:
            return self.member
        return exact_twin(self.frame, self.member.name, Exact(self.arithmetic.values))

    @cached_property
    def _twin_forces(self) -> TwinForces:
        return TwinForces(self.twin, self._natural)

    def in_twin(self, x: Scalar) -> Scalar:
        return x if self.arithmetic.exact else self.twin.arithmetic.number(self.arithmetic.result(x))

    def _from_origin(self, t: Scalar) -> Scalar:
        return 1 - t if self.backwards else t

    def limit(self, t: Scalar) -> Value:
        """The variable at a position."""
        value = self.arithmetic.result(self._from_origin(t) * _extent(self.member))
        if isinstance(self.member.shape, Arc) and not self.arithmetic.exact:
            twelfths = round(12 * value / np.pi)
            return sp.pi * twelfths / 12 if abs(np.pi * twelfths / 12 - value) <= 1e-12 * value else value
        return value

    def stretch(self, piece: int) -> Function:
        """The twin's length of axis for a unit of the variable."""
        return self.twin.pieces[piece].point.ds / _extent(self.twin)

    def _weight(self, piece: int, rigidity: str | None) -> sp.Expr:
        """ds for a unit of the variable, over a rigidity."""
        compliance = self.twin.pieces[piece].compliance[rigidity] if rigidity else 1
        return self.formula(self.stretch(piece) * compliance, piece)

    def _elementary(self, pieces: tuple[int, ...], angles: int, sines: int, cosines: int) -> Value:
        """The integral of a product of powers of ω, sin ω and cos ω, on pieces of an arc."""
        exact, sweep, whole = self.twin.arithmetic, _extent(self.twin), 0
        for interval in (self.twin.pieces[piece].interval for piece in pieces):
            angle = sweep * self._from_origin(interval.t)
            cos, sin = exact.cos_sin(angle)
            whole += sweep * interval.total(angle**angles * sin**sines * cos**cosines)
        value = exact.result(whole)
        return value if self._is_round else self.arithmetic.result(float(value), 1.0)

    @cached_property
    def _is_round(self) -> bool:
        return all(isinstance(self.limit(t), sp.Expr) for t in self.member.breaks)

    def gradient(self) -> sp.Expr:
        """The tangent of a parabola's inclination."""
        return self.formula(self.twin.pieces[0].point.ty * self.stretch(0), 0)

    def formula(self, f: Function, piece: int) -> sp.Expr:
        """A function on a piece of the twin, as it is shown."""
        key = cast(Rational, self.twin.arithmetic.zero + f).key, piece
        if key not in self._formulas:  # a lever arm is the same in every system
            self._formulas[key] = self._decimal(self._natural(f, piece), piece)
        return self._formulas[key]

    def _natural(self, f: Function, piece: int) -> sp.Expr:
        """f in the variable. On a parabola, a power of the inclination's cosine may take its root away."""
        exact, span, extent = self.twin.arithmetic, self.twin.pieces[piece].interval, _extent(self.twin)
        forms = []
        # In decimals a parabola's root and its logarithm are multiplied out, and soon fill a page.
        multiplied_out = isinstance(self.twin.shape, Parabola) and not self.arithmetic.exact
        readable(exact, f, MOST_DECIMAL_TERMS if multiplied_out else MOST_TERMS_TO_READ)
        for power in (0, 1, -1) if isinstance(self.twin.shape, Parabola) else (0,):
            there = span.at(
                f * self.stretch(piece) ** power, self._from_origin(exact.number(self.variable) / extent)
            )
            if self.arithmetic.exact:
                middle = exact.result(self._from_origin((span.low + span.high) / 2) * extent)
                form = self._with_positive_brackets(exact.result(there), middle)
            else:  # it will be multiplied out, so only a quotient is worth factoring
                form = exact.ring.expression(there)  # type: ignore[attr-defined]
                form = exact.result(there) if sp.denom(form).has(self.variable) else form
            forms.append(form * sp.cos(self.inclination) ** power)
        if len(forms) == 1:
            return forms[0]
        return min(forms, key=lambda form: (self._has_root(form), sp.count_ops(form)))

    def _has_root(self, form: sp.Expr) -> bool:
        return any(power.has(self.variable) and not power.exp.is_Integer for power in form.atoms(sp.Pow))

    def _with_positive_brackets(self, formula: sp.Expr, middle: sp.Expr) -> sp.Expr:
        """x (l - x) rather than -x (x - l)."""
        if not formula.is_Mul:
            return formula
        exact = self.twin.arithmetic

        def is_negative(base: sp.Expr) -> bool:
            is_bracket = base.is_Add and base.has(self.variable) and base.is_polynomial()
            return is_bracket and exact.estimate(exact.number(base.subs(self.variable, middle))) < 0

        factors = []
        for factor in formula.args:
            base, power = factor.as_base_exp()
            factors += [(-base) ** power, -1] if power.is_odd and is_negative(base) else [factor]
        # Multiplied afresh, a fraction that was kept outside its bracket would go in.
        return sp.Mul(*factors) if len(factors) > len(formula.args) else formula

    def _force(self, state: MemberState, piece: int, force: str) -> sp.Expr:
        f = state.forces[piece][force]
        if absent(f):
            return sp.S.Zero
        if self.arithmetic.exact:
            return self._natural(f, piece)
        if not isinstance(f, np.ndarray):
            return with_whole_numbers(sp.Float(f))
        return self._sum(self._twin_forces.terms(state, piece, force), piece, NOISE * state.scale(force))

    def _decimal(self, value: sp.Expr, piece: int) -> sp.Expr:
        """In floating point, with decimal coefficients and without the terms that are round-off."""
        if self.arithmetic.exact:
            return value
        value = sp.S(value)
        above, below = sp.fraction(value) if value.is_Mul or value.is_Pow else (value, sp.S.One)
        if below.has(self.variable):  # a tapered member's 1/EI stays a fraction
            return with_whole_numbers(above.evalf() / below.evalf())
        return self._sum(multiplied_out(value), piece)

    def _sum(self, terms: DecimalTerms, piece: int, noise: float = 0.0) -> sp.Expr:
        along = self._from_origin(self.member.pieces[piece].interval.t) * _extent(self.member)
        points = {self.variable.name: along, self.inclination.name: 0.5}
        kept = with_whole_numbers(without_round_off(terms, points, noise))
        return sp.collect(kept, sp.cos(self.inclination)) if kept.has(self.inclination) else kept


def _extent(member: LoadedMember) -> Scalar:
    """The variable at the member's second node."""
    shape = member.shape
    if isinstance(shape, Straight):
        return shape.length
    return shape.sweep if isinstance(shape, Arc) else member.arithmetic.sqrt(shape.chord[0] ** 2)

"""Functions on a span, written in its own abscissa, with their values at ends and turning points."""

import itertools
from functools import cached_property, partial
from typing import Any, NamedTuple

import numpy as np
import sympy as sp

from scienza.arithmetic.exact import Exact
from scienza.arithmetic.floating import NOISE
from scienza.arithmetic.interface import Function, Scalar
from scienza.arithmetic.quadrature import Panels, polynomial
from scienza.arithmetic.values import Value, position
from scienza.mechanics.end_conditions import FORCES, QUANTITIES
from scienza.mechanics.frame import Frame
from scienza.mechanics.saviotti import integrate
from scienza.mechanics.spans import Beam, BeamSpan
from scienza.readings.extremes import candidates, inner_extremes
from scienza.readings.formulas import piecewise, read_at, unused_name

LONGEST_TURN = 45  # operations, for a maximum that is worth printing


class Turn(NamedTuple):
    """A maximum or a minimum inside a span. With symbols, it may lie inside only for some of their values."""

    x: Value
    value: Value
    always: bool = True


def powers(span: BeamSpan, f: Function, x: sp.Symbol, scale: float = 0.0) -> list[Value] | None:
    """The coefficients of 1, x, x², ..., if f is a polynomial."""
    arithmetic, piece = span.member.arithmetic, span.piece
    if isinstance(arithmetic, Exact):
        f, calculus = arithmetic.simplified(f), arithmetic.calculus
        if calculus.varying(f.den) or calculus.varying(f.num) not in ([], [arithmetic.ring.t_index]):
            return None
        abscissa = arithmetic.number(x)
        there = arithmetic.zero + piece.interval.at(
            f, span.position(0) + abscissa / piece.point.ds * span.sense
        )
        return [arithmetic.result(part) for part in there.coefficients(abscissa.generators()[0])]
    interval = piece.interval
    assert isinstance(interval, Panels)
    share = abs(interval.t - span.position(0)) / (interval.high - interval.low)
    weights = interval.powers(f, share, NOISE * scale)
    if weights is None:
        return None
    return [weight / arithmetic.result(span.length) ** n for n, weight in enumerate(weights)]


def law(span: BeamSpan, f: Function, x: sp.Symbol, scale: float = 0.0) -> sp.Expr:
    """f as a formula in x. In floating point, one that is no polynomial is fitted by several."""
    if (found := powers(span, f, x, scale)) is not None:
        return polynomial(found, x)
    result = span.member.arithmetic.result
    place = result(span.position(0)) + x / result(span.piece.point.ds) * span.sense
    if span.member.arithmetic.exact:
        cleared = sp.S(result(f)).xreplace({position: place}).replace(lambda part: part.is_Add, sp.together)
        return sp.factor_terms(cleared)
    fitted = piecewise(span.member.arithmetic.formulas(span.piece.interval, f, scale))
    return fitted.xreplace({position: place})


class BeamLaws:
    """A beam integrated by Saviotti's method, and read in a user's values. Its laws are written in `x`."""

    def __init__(self, frame: Frame) -> None:
        self.frame, self.arithmetic, self.beam = frame, frame.arithmetic, Beam(frame)
        self.integration = integrate(self.beam)
        self.x = sp.Symbol(unused_name(("x", "z", "s", "xi"), frame.symbols), real=True)

    @cached_property
    def remarks(self) -> list[str]:
        """The names of what there is to say about this beam."""
        loads = [station.load[0] for station in self.beam.stations]
        loads += [self.beam.spread_load(span)[0] for span in self.beam.spans]
        holds = {
            "axial loads": not self.integration.axial and not all(map(self.arithmetic.is_zero, loads)),
            "free motion": self.integration.leaves_free("v", "rotation"),
            "open N": self.integration.leaves_free("N"),
        }
        return [name for name in holds if holds[name]]

    def scale(self, quantity: str) -> float:
        forces, motions = self._scales
        return self.integration.scale.sizes[quantity] * (forces if quantity in FORCES else motions)

    @cached_property
    def _scales(self) -> tuple[float, float]:
        """Of the forces and of the motions. A huge N, which bends nothing, must not drown them."""
        sizes, load, heat = self.integration.scale
        found = [
            (constant.quantity, self.arithmetic.size(value) / sizes[constant.quantity])
            for stage in self.integration.stages
            for constant, value in stage.solved.values.items()
        ]
        forces = max([load, *(size for quantity, size in found if quantity in ("T", "M"))])
        motions = max([heat, *(size for quantity, size in found if quantity not in FORCES)])
        # Solved together, they share round-off.
        stray = 0.0 if self.integration.determinate else 0.01 * motions
        return 0.1 * max(forces, stray), 0.1 * max(motions, 0.01 * forces)

    def result(self, quantity: str, x: Scalar) -> Value:
        return self.arithmetic.result(x, self.scale(quantity))

    def at_end(self, quantity: str, span: BeamSpan, end: int) -> Value:
        return self.result(quantity, self.integration.at_end(quantity, span, end))

    def at(self, quantity: str, member: str, t: Scalar) -> Value:
        spans = [span for span in self.beam.spans if span.member.name == member]
        functions = [self.integration.functions[quantity, span] for span in spans[:: spans[0].sense]]
        return read_at(self.frame.members[member], functions, t, partial(self.result, quantity))

    def law(self, quantity: str, span: BeamSpan) -> sp.Expr:
        return law(span, self.integration.functions[quantity, span], self.x, self.scale(quantity))

    def bends(self, member: str) -> bool:
        moments = [self.integration.functions["M", s] for s in self.beam.spans if s.member.name == member]
        return not all(self.arithmetic.is_zero(f, self.scale("M")) for f in moments)

    def turns(self, quantity: str, span: BeamSpan) -> list[Turn] | None:
        """The maxima and minima inside a span; None if the symbols allow no formula for them."""
        arithmetic, piece, scale = self.arithmetic, span.piece, self.scale(quantity)
        points = candidates(arithmetic, piece.interval, self.integration.functions[quantity, span], scale)
        if points is None:
            return None

        def abscissa(t: Any) -> Value:
            if isinstance(t, sp.Expr):  # a root known only in decimals
                return (
                    span.sense * (t - arithmetic.result(span.position(0))) * arithmetic.result(piece.point.ds)
                )
            return arithmetic.result(span.sense * (t - span.position(0)) * piece.point.ds)

        inner = inner_extremes(arithmetic, points, scale)
        return [Turn(abscissa(t), value, always=bool(np.mean(inside) > 0.98)) for t, value, inside in inner]

    @cached_property
    def short_turns(self) -> dict[tuple[str, BeamSpan], list[Turn] | None]:
        """Where a span's ends have no short formula, a search for one between them only takes time."""
        found = {}
        for quantity, span in itertools.product(("M", "v"), self.beam.spans):
            ends = [self.at_end(q, span, 0) for q in QUANTITIES[: QUANTITIES.index(quantity) + 1]]
            short = max(map(sp.count_ops, ends)) <= LONGEST_TURN
            found[quantity, span] = self.turns(quantity, span) if short else None
        return found

    def greatest(self, quantity: str) -> Value | None:
        """The value of greatest size along the beam; None if the symbols do not settle it."""
        values = []
        for span in self.beam.spans:
            turns = self.turns(quantity, span)
            if turns is None or not all(turn.always for turn in turns):
                return None
            left, right = (self.at_end(quantity, span, end) for end in (0, 1))
            values += [left, *(turn.value for turn in turns), right]
        best = self.arithmetic.greatest([value**2 for value in values])
        return None if best is None else values[best]

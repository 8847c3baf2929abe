"""The value of a diagram at a point, as a number or as a formula: what every label of a diagram says."""

from collections.abc import Sequence
from typing import Any

import sympy as sp

from scienza.arithmetic.exact import Exact, readable
from scienza.arithmetic.interface import Function, Interval, Scalar
from scienza.arithmetic.values import Value, evaluate, position
from scienza.drawing.formulas import LABEL_WIDTH, value_label
from scienza.drawing.scene import Floats
from scienza.drawing.structures.sketch import Sketch, evenly
from scienza.drawing.traces import Trace
from scienza.mechanics.frame import LoadedMember


def sampled(sketch: Sketch, arithmetic: Any, x: Scalar, at: Floats | float = 0.0) -> Any:
    """A number, or an exact function of position, at the values that the sketch is drawn with."""
    if not arithmetic.exact:
        return x
    expression = arithmetic.ring.expression(arithmetic.zero + x)
    return evaluate(expression, {**sketch.values, "position": at}) + 0 * at


def sampled_point(sketch: Sketch, arithmetic: Any, xy: Sequence[Scalar]) -> complex:
    return complex(float(sampled(sketch, arithmetic, xy[0])), float(sampled(sketch, arithmetic, xy[1])))


def trace_of(sketch: Sketch, member: LoadedMember, interval: Any, f: Function, steps: int) -> Trace:
    """A function on one interval of a member, at even steps."""
    arithmetic = member.arithmetic
    low, high = (float(sampled(sketch, arithmetic, end)) for end in (interval.low, interval.high))
    at = low + (high - low) * evenly(steps)
    at[-1] = high
    return Trace(
        member.name, at, sampled(sketch, arithmetic, f, at) if arithmetic.exact else interval.sampler(at)(f)
    )


def traces_of(sketch: Sketch, member: LoadedMember, functions: Sequence[Function]) -> list[Trace]:
    """A function on each piece of a member."""
    steps = max(24, sketch.curves[member.name].chords)
    pieces = zip(member.pieces, functions, strict=True)
    return [trace_of(sketch, member, piece.interval, f, steps) for piece, f in pieces]


def piece_at(sketch: Sketch, member: LoadedMember, at: float) -> int:
    """The number of the piece that a position of the drawing lies inside."""
    return sum(sampled(sketch, member.arithmetic, piece.interval.high) < at for piece in member.pieces[:-1])


def key_label(
    sketch: Sketch, arithmetic: Any, interval: Interval, f: Function, at: float, widest: float = LABEL_WIDTH
) -> str:
    """A number; with symbols a formula, or nothing if there is no short one."""
    if sketch.symbolic:
        return value_label(lambda: key_formula(sketch, arithmetic, interval, f, at), widest=widest)
    if arithmetic.exact:
        return value_label(float(sampled(sketch, arithmetic, f, at)))
    return value_label(float(arithmetic.result(interval.at(f, at))))


def key_formula(sketch: Sketch, exact: Exact, interval: Interval, f: Function, at: float) -> Value | None:
    """f at an end of its interval, or at an extreme that the drawing found, where that can be had cheaply."""
    for end in (interval.low, interval.high):
        if abs(sampled(sketch, exact, end) - at) < 1e-9:
            return exact.result(readable(exact, interval.at(f, end)))
    f, guess = exact.zero + readable(exact, f), exact.number(sp.Rational(at).limit_denominator(24))
    rate = exact.calculus.derivative(f)
    if not rate:
        return exact.result(f)
    if abs(exact.estimate(guess) - at) < 1e-3 and exact.is_zero(interval.at(rate, guess)):
        return exact.result(interval.at(f, guess))
    curvature = exact.calculus.derivative(rate)
    if curvature and exact.is_zero(exact.calculus.derivative(curvature)):  # a parabola
        return exact.result(f - rate * rate / (2 * curvature))
    size, shape = sp.factor_terms(exact.result(f)).as_independent(position, as_Add=False)
    if shape.free_symbols != {position}:
        return None
    # A law such as qL²·f(position) has its extreme in proportion to qL².
    size = size.as_independent(*size.free_symbols, as_Add=False)[1]
    return sp.Float(float(sampled(sketch, exact, f, at)) / sketch.number(size)) * size

"""Products of diagrams: the integral of two moments along a straight piece, from a few ordinates of each."""

from typing import NamedTuple

from scienza.arithmetic.interface import Function, Interval, Scalar
from scienza.mechanics.arc_integrals import Term
from scienza.mechanics.planes import RIGIDITY
from scienza.mechanics.shapes import Straight


class Ordinates(NamedTuple):
    start: Scalar
    middle: Scalar
    end: Scalar


class Product(NamedTuple):
    """length/rigidity · Σ weight·a·b / divisor, where a is a virtual ordinate and b a real one.

    For a temperature, b is its strain and the rigidity is 1.
    """

    rule: str
    length: Scalar
    rigidity: Scalar
    virtual: Ordinates
    real: Ordinates
    divisor: int
    factors: list[tuple[int, Scalar, Scalar]]  # weight, a and b


def rigidity_of(term: Term) -> Scalar:
    """That of the term's piece, or 0 if it varies."""
    arithmetic, piece = term.real.member.arithmetic, term.real.member.pieces[term.piece]
    compliance = piece.compliance[RIGIDITY[term.force]]
    middle = piece.interval.at(compliance, _stations(piece.interval)[1])
    return 1 / middle if middle and arithmetic.is_zero(compliance - middle, arithmetic.size(middle)) else 0


def product_of(term: Term) -> Product | None:
    """The simplest rule that gives the term's value; None if it takes an integral."""
    member, force = term.real.member, term.force
    arithmetic, piece = member.arithmetic, member.pieces[term.piece]
    rigidity = arithmetic.one if term.thermal else rigidity_of(term)
    if not (rigidity and isinstance(member.shape, Straight)):
        return None
    interval, uniform = piece.interval, 1 / rigidity

    def ordinates(f: Function, scale: float) -> Ordinates:
        return Ordinates(*(arithmetic.clean(interval.at(f, t), scale) for t in _stations(interval)))

    real = piece.thermal[force] if term.thermal else term.real.forces[term.piece][force]
    scale_a, scale_b = (
        term.virtual.scale(force),
        arithmetic.size(real) if term.thermal else term.real.scale(force),
    )
    a = ordinates(term.virtual.forces[term.piece][force], scale_a)
    b = ordinates(real, scale_b)
    length = member.shape.length * (interval.high - interval.low)
    scale = 100 * scale_a * scale_b * arithmetic.size(length * uniform)
    rules = [("simpson", 6, [(1, a.start, b.start), (4, a.middle, b.middle), (1, a.end, b.end)])]
    if arithmetic.is_zero(b.start + b.end - 2 * b.middle, scale_b):
        is_level = [arithmetic.is_zero(each.start - each.end, s) for each, s in ((a, scale_a), (b, scale_b))]
        rules.insert(0, _of_straight_diagrams(a, b, *is_level))
    for rule, divisor, factors in rules:
        kept = [(weight, x, y) for weight, x, y in factors if x and y]
        value = length * uniform * sum(weight * x * y for weight, x, y in kept) / divisor
        if kept and arithmetic.is_zero(value - term.value, scale):
            return Product(rule, length, rigidity, a, b, divisor, kept)
    return None


def _stations(interval: Interval) -> tuple[Scalar, Scalar, Scalar]:
    return interval.low, (interval.low + interval.high) / 2, interval.high


def _of_straight_diagrams(
    a: Ordinates, b: Ordinates, a_is_level: bool, b_is_level: bool
) -> tuple[str, int, list[tuple[int, Scalar, Scalar]]]:
    if a_is_level and b_is_level:
        return "rectangles", 1, [(1, a.start, b.start)]
    if a_is_level or b_is_level:
        return "rectangle", 2, [(1, a.start, b.start), (1, a.end, b.end)]
    same = [(1, x, y) for x, y in ((a.start, b.start), (a.end, b.end)) if x and y]
    opposite = [(1, x, y) for x, y in ((a.start, b.end), (a.end, b.start)) if x and y]
    if len(same) + len(opposite) == 1:
        return ("triangles", 3, same) if same else ("opposite triangles", 6, opposite)
    return "trapezoids", 6, [*((2, x, y) for _, x, y in same), *opposite]

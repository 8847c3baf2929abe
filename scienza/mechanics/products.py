"""Products of diagrams: the integral of two moments along a straight piece, from a few ordinates of each."""

from collections.abc import Iterator, Sequence
from itertools import groupby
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
    terms: Sequence[Term]
    value: Scalar


def rigidity_of(term: Term) -> Scalar:
    """That of the term's piece, or 0 if it varies."""
    arithmetic, piece = term.real.member.arithmetic, term.real.member.pieces[term.piece]
    compliance = piece.compliance[RIGIDITY[term.force]]
    middle = piece.interval.at(compliance, _stations(piece.interval)[1])
    return 1 / middle if middle and arithmetic.is_zero(compliance - middle, arithmetic.size(middle)) else 0


def products(terms: Sequence[Term]) -> Iterator[tuple[Sequence[Term], Product | None]]:
    """The terms in the longest runs of neighbouring pieces that one rule covers. None takes an integral."""

    def kind(numbered: tuple[int, Term]) -> tuple[object, ...]:
        number, term = numbered  # along neighbouring pieces, piece - number stays the same
        return term.real.member.name, term.force, term.thermal, term.piece - number

    for _, numbered in groupby(enumerate(terms), key=kind):
        left = [term for _, term in numbered]
        while left:
            runs = ((left[:count], product_of(left[:count])) for count in range(len(left), 0, -1))
            run, product = next((each for each in runs if each[1]), (left[:1], None))
            yield run, product
            left = left[len(run) :]


def product_of(run: Sequence[Term]) -> Product | None:
    """The simplest rule that gives the value of these terms together."""
    first, member, force = run[0], run[0].real.member, run[0].force
    arithmetic, pieces = member.arithmetic, [member.pieces[term.piece] for term in run]
    rigidity, *others = [arithmetic.one if first.thermal else rigidity_of(term) for term in run]
    is_even = all(arithmetic.is_zero(other - rigidity, arithmetic.size(rigidity)) for other in others)
    if not (rigidity and is_even and isinstance(member.shape, Straight)):
        return None
    low, high, uniform = pieces[0].interval.low, pieces[-1].interval.high, 1 / rigidity

    def ordinates(functions: list[Function], scale: float) -> Ordinates | None:
        """Over several pieces, only those of one straight diagram."""
        ends = [
            piece.interval.at(f, t)
            for piece, f in zip(pieces, functions, strict=True)
            for t in _stations(piece.interval)
        ]
        if len(run) > 1:
            places = [t for piece in pieces for t in _stations(piece.interval)]
            line = [ends[0] + (ends[-1] - ends[0]) * (t - low) / (high - low) for t in places]
            if not all(
                arithmetic.is_zero(y - straight, 100 * scale) for y, straight in zip(ends, line, strict=True)
            ):
                return None
            ends = [ends[0], (ends[0] + ends[-1]) / 2, ends[-1]]
        return Ordinates(*(arithmetic.clean(y, scale) for y in ends))

    reals = [
        p.thermal[force] if t.thermal else t.real.forces[t.piece][force]
        for p, t in zip(pieces, run, strict=True)
    ]
    scale_a = first.virtual.scale(force)
    scale_b = max(map(arithmetic.size, reals)) if first.thermal else first.real.scale(force)
    a, b = ordinates([t.virtual.forces[t.piece][force] for t in run], scale_a), ordinates(reals, scale_b)
    if not (a and b):
        return None
    length, whole = member.shape.length * (high - low), sum(term.value for term in run)
    scale = 100 * scale_a * scale_b * arithmetic.size(length * uniform)
    rules = [("simpson", 6, [(1, a.start, b.start), (4, a.middle, b.middle), (1, a.end, b.end)])]
    if arithmetic.is_zero(b.start + b.end - 2 * b.middle, scale_b):
        is_level = [arithmetic.is_zero(each.start - each.end, s) for each, s in ((a, scale_a), (b, scale_b))]
        rules.insert(0, _of_straight_diagrams(a, b, *is_level))
    for rule, divisor, factors in rules:
        kept = [(weight, x, y) for weight, x, y in factors if x and y]
        value = length * uniform * sum(weight * x * y for weight, x, y in kept) / divisor
        if kept and arithmetic.is_zero(value - whole, scale):
            return Product(rule, length, rigidity, a, b, divisor, kept, run, whole)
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

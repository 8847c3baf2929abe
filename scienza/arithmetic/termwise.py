"""Exact integrals along a wall, taken term by term so that their coefficients stay as they are.

Lengths bring square roots and arcs bring sines. Applying √a² = a or sin² + cos² = 1 to a coefficient too
early hides factors that would later cancel, and a warping constant of one line then fills a page.
"""

from collections.abc import Callable

from scienza.arithmetic.budget import check_time
from scienza.arithmetic.exact import Exact
from scienza.arithmetic.interface import Arithmetic, Function, Interval, Scalar
from scienza.arithmetic.polynomials import by_monomial
from scienza.arithmetic.ring import Rational
from scienza.arithmetic.tidy import shortest


class Termwise(Interval):
    """An interval for functions whose denominators do not vary along it."""

    def __init__(self, exact: Exact, interval: Interval) -> None:
        self._exact, self._interval = exact, interval
        self.low, self.high, self.t = interval.low, interval.high, interval.t
        self._known: dict[tuple[str, str], Function] = {}

    def running(self, f: Function) -> Function:
        return self._termwise(f, "running", self._interval.running)

    def total(self, f: Function) -> Scalar:
        return self._termwise(f, "total", self._interval.total)

    def at(self, f: Function, t: Scalar) -> Scalar:
        return self._termwise(f, f"at {(self._exact.zero + t).key}", lambda term: self._interval.at(term, t))

    def zeros(self, f: Function) -> list[Scalar]:
        return self._interval.zeros(f)

    def is_finite_and_not_negative(self, f: Function) -> bool:
        return self._interval.is_finite_and_not_negative(f)

    def _termwise(self, f: Function, name: str, operation: Callable[[Function], Function]) -> Function:
        ring, f = self._exact.ring, self._exact.zero + f
        check_time()
        varying, total = self._exact.calculus.varying(f.num), ring.zero
        for powers, coefficient in by_monomial(f.num, varying).items():
            term = ring.monomial(varying, powers)
            if (name, term.key) not in self._known:
                self._known[name, term.key] = operation(term)
            total += Rational(ring, coefficient) * self._known[name, term.key]
        return total / Rational(ring, f.den)


def whole_wall(arithmetic: Arithmetic, sweep: Scalar | None = None) -> Interval:
    """The interval from 0 to 1 of a straight wall, or of an arc that turns through `sweep`."""
    waves = None if sweep is None else lambda t: arithmetic.cos_sin(sweep * t)
    interval = arithmetic.interval(arithmetic.zero, arithmetic.one, waves, "a wall")
    return Termwise(arithmetic, interval) if isinstance(arithmetic, Exact) else interval


def shortened(x: Scalar) -> Scalar:
    """x with the relations between roots and sines applied, if that makes it shorter."""
    if not isinstance(x, Rational):
        return x
    return x.ring.zero if x.ring.is_zero(x) else shortest(x)

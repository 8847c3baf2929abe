"""Compare an answer with the expected value at sample points. Nothing is simplified, so any form passes."""

import random
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import NamedTuple

import sympy

from scienza.classroom.answers.arithmetic import TRANSCENDENTAL, Number, Point, Unreadable, evaluate, mp
from scienza.errors import ModelError

RANDOM_POINTS = 12
FLOAT_ROUNDING = 1e-14
Function = Callable[[Point], Number]


class Sample(NamedTuple):
    point: Point
    value: Number
    cancellation: Number  # how many times a relative error in the coefficients is magnified here


class Comparison:
    """The expected value, sampled over the symbols that it and the answer use.

    `factors` names the symbols to be taken as products, as in {"EI": ("E", "I")}.
    """

    def __init__(
        self, expected: sympy.Expr, names: Iterable[str], factors: Mapping[str, tuple[str, str]], rtol: float
    ) -> None:
        self.expected, self.rtol = expected, max(rtol, FLOAT_ROUNDING)
        self.factors = factors
        self.needed = self.independent(symbol.name for symbol in expected.free_symbols)
        self.names = sorted(self.needed | self.independent(names))
        samples = [sample for point in self._points() if (sample := self.sample(point))]
        if not samples:
            raise ModelError(f"The expected value {expected} is not a finite real number.")
        self.samples = sorted(samples, key=lambda sample: (not sample.value, sample.cancellation))
        self.best = self.samples[0]

    def independent(self, names: Iterable[str]) -> set[str]:
        return {part for name in names for part in self.factors.get(name, [name])}

    def sample(self, point: Point) -> Sample | None:
        """The expected value at a point; None where it has no real value, as √(R² - a²) for a > R."""
        point = {**point, **{name: point[a] * point[b] for name, (a, b) in self.factors.items()}}
        try:
            value = evaluate(self.expected, point)
            return None if mp.im(value) else Sample(point, mp.re(value), _cancellation(self.expected, point))
        except Unreadable:
            return None

    def agrees(self, answer: Function, rtol: float | None = None) -> bool:
        return all(self.agreements(answer, rtol))

    def agreements(self, answer: Function, rtol: float | None = None) -> Iterator[bool]:
        """Whether the answer is within the tolerance, sample by sample."""
        for sample in self.samples:
            # Where terms nearly cancel, rounded coefficients give a larger error through no fault of theirs.
            tolerance = (rtol or self.rtol) * sample.cancellation / self.best.cancellation
            try:
                value = answer(sample.point)
            except Unreadable:
                yield False
                continue
            wrong_sign = sample is self.best and mp.sign(mp.re(value)) != mp.sign(sample.value)
            is_near = abs(value - sample.value) <= (tolerance + FLOAT_ROUNDING) * abs(sample.value)
            yield is_near and not wrong_sign

    def _points(self) -> Iterator[Point]:
        """Values far apart, so that every term of a sum is the largest somewhere and none can hide."""
        generator = random.Random(0)
        symbols = {symbol.name: symbol for symbol in self.expected.free_symbols}
        angles = _angles(self.expected)

        def draw(name: str, low: float, high: float) -> Number:
            symbol = symbols.get(name, sympy.Symbol(name))
            if symbol.is_integer:
                size: float = generator.randint(1, 9)
            else:
                size = generator.uniform(0.05, 1.5) if name in angles else 10 ** generator.uniform(low, high)
            either_sign = symbol.is_real and not symbol.is_nonnegative and name not in angles
            is_negative = symbol.is_nonpositive or (either_sign and generator.random() < 0.5)
            return mp.mpf(-size if is_negative else size)

        for count in range(RANDOM_POINTS if self.names else 1):
            spread = 2 if count % 2 else 0.5
            yield {name: draw(name, -spread, spread) for name in self.names}
        for extreme in self.names:
            for low, high in ((-7, -6), (6, 7)):
                point = {name: draw(name, -0.5, 0.5) for name in self.names}
                yield point | {extreme: draw(extreme, low, high)}


def _angles(expression: sympy.Expr) -> set[str]:
    """The symbols in a sine, an exponent and the like: they stay within a right angle."""
    arguments = [f.args[0] for f in expression.atoms(sympy.Function) if f.func.__name__ in TRANSCENDENTAL]
    arguments += [power.exp for power in expression.atoms(sympy.Pow)]
    return {symbol.name for argument in arguments for symbol in argument.free_symbols}


def _cancellation(expression: sympy.Expr, point: Point) -> Number:
    """1 if no terms cancel at this point, and large if they nearly do. Like terms count as one."""
    if not expression.free_symbols or not (expression.is_Add or expression.is_Mul or expression.is_Pow):
        return mp.one
    if not expression.is_Add:
        return max(_cancellation(part, point) for part in expression.args)
    terms: dict[sympy.Expr, Number] = defaultdict(lambda: mp.zero)
    for term in expression.args:
        symbolic = sympy.Mul(*(factor for factor in sympy.Mul.make_args(term) if factor.free_symbols))
        terms[symbolic] += evaluate(term, point)
    size = mp.fsum(abs(value) * _cancellation(symbolic, point) for symbolic, value in terms.items())
    total = abs(mp.fsum(terms.values()))
    return size / total if total else mp.one

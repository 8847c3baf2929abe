"""Compare an answer with the expected value at sample points. Nothing is simplified, so any form passes."""

import random
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from functools import cached_property
from typing import NamedTuple

import sympy

from scienza.classroom.answers.arithmetic import (
    TRANSCENDENTAL,
    Number,
    Point,
    Unreadable,
    ValuesAt,
    mp,
)
from scienza.classroom.answers.branches import CASES, Case, branch_at
from scienza.errors import ModelError

RANDOM_POINTS = 12
CORNERS = 8
SEARCHED_POINTS = 200  # for branches that hold only in a narrow range
POINTS_ON_A_BRANCH = 3
MOST_BRANCHES = 24
TINY, MODERATE, HUGE = (-7, -6), (-0.5, 0.5), (6, 7)  # powers of ten
FLOAT_ROUNDING = 1e-14
Function = Callable[[Point], Number]


class Sample(NamedTuple):
    point: Point
    value: Number
    cancellation: Number  # how many times a relative error in the coefficients is magnified here
    branch: Case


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
        self._symbols = {symbol.name: symbol for symbol in expected.free_symbols}
        self._angles, self._generator = _angles(expected), random.Random(0)
        samples = [sample for point in self._points() if (sample := self.sample(point))]
        if expected.has(*CASES):
            samples += self._on_rare_branches(samples)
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
            branch = branch_at(self.expected, point)
            values = ValuesAt(point)
            value = values[branch.expression]
            if mp.im(value):
                return None
            return Sample(point, mp.re(value), _cancellation(branch.expression, values), branch)
        except Unreadable:
            return None

    @cached_property
    def branches(self) -> dict[Case, "Comparison"]:
        """A comparison with each formula that the expected value follows, if it follows several."""
        found = list(dict.fromkeys(sample.branch for sample in self.samples))
        comparisons = {}
        if len(found) > 1:
            for branch in found[:MOST_BRANCHES]:
                with suppress(ModelError):
                    comparisons[branch] = Comparison(branch.expression, self.names, self.factors, self.rtol)
        return comparisons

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
        for count in range(RANDOM_POINTS if self.names else 1):
            spread = 2 if count % 2 else 0.5
            yield self._point((-spread, spread))
        for extreme in self.names:
            for powers in (TINY, HUGE):
                yield self._point(MODERATE) | {extreme: self._draw(extreme, powers)}
        # Some terms, as the 1 of a + b + 1, lead only where several symbols are extreme.
        if len(self.names) > 1:
            yield self._point(TINY)
            yield self._point(HUGE)
            for _ in range(CORNERS):
                yield {name: self._draw(name, self._generator.choice([TINY, HUGE])) for name in self.names}

    def _on_rare_branches(self, samples: Iterable[Sample]) -> list[Sample]:
        counts = Counter(sample.branch for sample in samples)
        found = []
        for _ in range(SEARCHED_POINTS if self.names else 0):
            sample = self.sample(self._point((-1, 0.2)))
            if sample and counts[sample.branch] < POINTS_ON_A_BRANCH:
                counts[sample.branch] += 1
                found.append(sample)
        return found

    def _point(self, powers: tuple[float, float]) -> dict[str, Number]:
        return {name: self._draw(name, powers) for name in self.names}

    def _draw(self, name: str, powers: tuple[float, float]) -> Number:
        """A value that the symbol may take, between two powers of ten unless it is a count or an angle."""
        generator, is_angle = self._generator, name in self._angles
        symbol = self._symbols.get(name, sympy.Symbol(name))
        if symbol.is_integer:
            size: float = generator.randint(1, 9)
        else:
            size = generator.uniform(0.05, 1.5) if is_angle else 10 ** generator.uniform(*powers)
        either_sign = symbol.is_real and not symbol.is_nonnegative and not is_angle
        is_negative = symbol.is_nonpositive or (either_sign and generator.random() < 0.5)
        return mp.mpf(-size if is_negative else size)


def _angles(expression: sympy.Expr) -> set[str]:
    """The symbols in a sine, an exponent and the like: they stay within a right angle."""
    arguments = [f.args[0] for f in expression.atoms(sympy.Function) if f.func.__name__ in TRANSCENDENTAL]
    arguments += [power.exp for power in expression.atoms(sympy.Pow)]
    return {symbol.name for argument in arguments for symbol in argument.free_symbols}


def _cancellation(expression: sympy.Expr, values: ValuesAt) -> Number:
    """1 if no terms cancel at this point, and large if they nearly do. Like terms count as one."""
    if not expression.free_symbols or not (expression.is_Add or expression.is_Mul or expression.is_Pow):
        return mp.one
    # Multiplied out, as an answer may be, (L - a)² cancels twice over.
    if expression.is_Mul:
        return mp.fprod(_cancellation(factor, values) for factor in expression.args)
    if expression.is_Pow and expression.exp.is_Integer and expression.exp > 0:
        return _cancellation(expression.base, values) ** int(expression.exp)
    if expression.is_Pow:
        return max(_cancellation(part, values) for part in expression.args)
    terms: dict[sympy.Expr, Number] = defaultdict(lambda: mp.zero)
    for term in expression.args:
        symbolic = sympy.Mul(*(factor for factor in sympy.Mul.make_args(term) if factor.free_symbols))
        terms[symbolic] += values[term]
    size = mp.fsum(abs(value) * _cancellation(symbolic, values) for symbolic, value in terms.items())
    total = abs(mp.fsum(terms.values()))
    return size / total if total else mp.one

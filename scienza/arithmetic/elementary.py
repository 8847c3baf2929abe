"""Roots, sines, logarithms and angles of exact numbers, each reduced to the fewest generators."""

import math
from collections.abc import Callable
from fractions import Fraction
from functools import partial

import numpy as np
import sympy as sp

from scienza.arithmetic.factoring import factors
from scienza.arithmetic.polynomials import CONTEXT, Polynomial, coefficients, used
from scienza.arithmetic.ring import Rational, Ring, Wave
from scienza.arithmetic.samples import MODERATE
from scienza.arithmetic.tidy import shortest, tidy
from scienza.arithmetic.values import position
from scienza.errors import ModelError


class Elementary:
    """Turns sympy expressions into numbers of a ring."""

    def __init__(self, ring: Ring) -> None:
        self.ring = ring
        self._converted: dict[sp.Expr, Rational] = {}
        self._waves: dict[str, tuple[Rational, Rational]] = {}
        self._remembered: dict[tuple[object, str, int], Rational] = {}

    def _once(self, name: object, x: Rational, work: Callable[[Rational], Rational]) -> Rational:
        """A function of x is worked out again only after a new assumption, which may settle a sign."""
        key = name, x.key, len(self.ring.samples.conditions)
        if key not in self._remembered:
            self._remembered[key] = work(x)
        return self._remembered[key]

    def convert(self, expression: sp.Expr) -> Rational:
        if expression not in self._converted:
            self._converted[expression] = self._convert(expression)
        return self._converted[expression]

    def _convert(self, expression: sp.Expr) -> Rational:
        ring = self.ring
        if expression.is_Rational:
            return ring.constant(expression.p, expression.q)
        if expression.is_Symbol or expression.is_NumberSymbol:
            if expression.is_negative:
                ring.samples.negative.add(expression.name)
            unsigned = expression.is_Symbol and expression.name in ring.samples.either_sign
            positive = not (expression.is_negative or unsigned)
            return ring.variable(ring.generator(expression, positive=positive))
        if expression in (sp.zoo, sp.nan, sp.oo, -sp.oo, sp.I):
            raise ZeroDivisionError
        if expression.is_Add:
            return sum(map(self.convert, expression.args), ring.zero)
        if expression.is_Mul:
            # sympy writes √(t(1 - t)) as two roots, and the rules of integration need one.
            roots = [f for f in expression.args if f.is_Pow and f.exp == sp.S.Half and f.has(position)]
            radicand = math.prod((self.convert(root.base) for root in roots), start=ring.one)
            others = (self.convert(factor) for factor in expression.args if factor not in roots)
            return math.prod(others, start=self.sqrt(radicand) if roots else ring.one)
        if expression.is_Pow and expression.exp.is_Rational and expression.exp.q <= 2:
            base = self.convert(expression.base)
            if expression.exp.q == 2 and not expression.has(position) and ring.sign(base) is None:
                ring.assume_positive(base)  # or the model would not be real
            return (base if expression.exp.q == 1 else self.sqrt(base)) ** expression.exp.p
        function = expression.func
        if function in (sp.cos, sp.sin, sp.tan, sp.cot, sp.sec, sp.csc):
            cos, sin = self.cos_sin(self.convert(expression.args[0]))
            ratios = {sp.cos: (cos, 1), sp.sin: (sin, 1), sp.tan: (sin, cos), sp.cot: (cos, sin)}
            above, below = (ratios | {sp.sec: (ring.one, cos), sp.csc: (ring.one, sin)})[function]
            return above / below  # type: ignore[operator]
        if function is sp.Abs:
            return self.sqrt(self.convert(expression.args[0]) ** 2)
        if function is sp.log:
            return self.log(self.convert(expression.args[0]))
        if function in (sp.atan, sp.asinh, sp.asin):
            return self.inverse_function(function, self.convert(expression.args[0]))
        return ring.variable(ring.generator(expression))

    def sqrt(self, x: Rational) -> Rational:
        return self._once(sp.sqrt, x, self._sqrt)

    def _sqrt(self, x: Rational) -> Rational:
        ring = self.ring
        if not x:
            return x
        x = shortest(x)
        content, parts = factors(x)
        # Factors of doubtful sign, or that vary with position, stay together under one root.
        root, shared = ring.one, ring.one
        for factor, power in parts:
            sign = ring.sign(factor)
            if sign is None:
                if power // 2:
                    magnitude = self._root_generator(factor.num**2, sp.Abs(ring.expression(factor)))
                    root *= magnitude ** (power // 2)
                shared *= factor ** (power % 2)
            elif sign == 0:
                return ring.zero
            else:
                factor, content = factor * sign, content * sign ** (power % 2)
                root *= factor ** (power // 2)
                if power % 2 and ring.varying.intersection(factor.generators()):
                    shared *= factor
                elif power % 2:
                    root *= self._root_generator(factor.num, irreducible=True)
        if not shared.num.is_one():
            root *= self._root_generator(shared.num * (1 if content > 0 else -1))
        elif content < 0:
            raise ModelError(f"The model takes the square root of {ring.expression(x)}, which is negative.")
        small_primes = sp.factorint(abs(content.p) * content.q, limit=10_000, use_rho=False, use_pm1=False)
        for prime, power in small_primes.items():
            root *= int(prime) ** (power // 2)
            if power % 2:
                root *= self._root_generator(CONTEXT.constant(int(prime)), irreducible=sp.isprime(prime))
        return root / content.q

    def _root_generator(
        self, square: Polynomial, meaning: sp.Expr | None = None, irreducible: bool = False
    ) -> Rational:
        ring = self.ring
        index = ring.generator(sp.sqrt(ring.expanded(square)) if meaning is None else meaning, positive=True)
        if index not in ring.transcendental and index < min(used(square), default=index + 1):
            ring.squares[index] = square
            if irreducible and ring.transcendental.issuperset(used(square)):
                ring.independent.add(index)
        return ring.variable(index)

    def cos_sin(self, angle: Rational) -> tuple[Rational, Rational]:
        if angle.key not in self._waves:
            cos, sin = self.ring.one, self.ring.zero
            for unit, times in self._summands(angle):
                if not times % 2 and (tangent := self._tangent(unit)) is not None:
                    c, s = (1 - tangent**2) / (1 + tangent**2), 2 * tangent / (1 + tangent**2)
                    times //= 2
                else:
                    c, s = self._wave_generators(unit)
                for _ in range(abs(times)):
                    turn = s if times > 0 else -s
                    cos, sin = cos * c - sin * turn, sin * c + cos * turn
            self._waves[angle.key] = self.ring.reduced(cos), self.ring.reduced(sin)
        return self._waves[angle.key]

    def _tangent(self, angle: Rational) -> Rational | None:
        """x, if the angle is atan(x). Twice that angle has a sine and a cosine with no root in them."""
        for index in angle.generators():
            if isinstance(self.ring.meaning[index], sp.atan) and not angle - self.ring.variable(index):
                return self.ring.arguments[index]
        return None

    def _summands(self, angle: Rational) -> list[tuple[Rational, int]]:
        """The angle as whole multiples of simpler ones. What grows with position stays in one piece."""
        ring = self.ring
        if not angle:
            return []
        if ring.varying.intersection(angle.generators()):
            start = angle.over(coefficients(angle.num, ring.t_index)[0], angle.den)
            if ring.varying.intersection(start.generators()):
                return [(angle, 1)]
            return [(angle - start, 1), *self._summands(start)]
        if not angle.den.is_one():
            return [(angle, 1)]
        summands = []
        for powers, c in angle.num.terms():
            term = Rational(ring, CONTEXT.term(c, powers))
            whole = abs(c.p) > 12 or all(ring.meaning[i] is sp.pi for i in used(term.num))
            times = 1 if whole else int(c.p)
            summands.append((term / times, times))
        return summands

    def _wave_generators(self, angle: Rational) -> tuple[Rational, Rational]:
        ring = self.ring
        expression = ring.expression(angle)
        cos, sin = sp.cos(expression), sp.sin(expression)
        if not isinstance(cos, sp.cos) or cos.args[0] not in (expression, -expression):
            return self.convert(cos), self.convert(sin)
        sign = 1 if cos.args[0] == expression else -1
        cos_index, sin_index = ring.generator(cos), ring.generator(sign * sin)
        ring.squares[sin_index] = 1 - ring.variable(cos_index).num ** 2
        ring.waves[sin_index] = ring.waves[cos_index] = Wave(angle * sign, sin_index, cos_index)
        return ring.variable(cos_index), ring.variable(sin_index) * sign

    def log(self, x: Rational) -> Rational:
        ring = self.ring
        x = ring.reduced(x)
        if not x:
            raise ZeroDivisionError
        if not x.generators():
            primes = sp.factorrat(ring.expression(x), limit=10_000)
            logs = (ring.variable(ring.generator(sp.log(p), positive=True)) * n for p, n in primes.items())
            return sum(logs, ring.zero)
        inverse = sp.log(tidy(1 / x), evaluate=False)
        if ring.knows(inverse):
            return -ring.variable(ring.generator(inverse))
        return self._function_generator(sp.log(tidy(x), evaluate=False), x)

    def inverse_function(self, function: type[sp.Function], x: Rational) -> Rational:
        """atan, asin or asinh, all of them odd."""
        return self._once(function, x, partial(self._inverse_function, function))

    def _inverse_function(self, function: type[sp.Function], x: Rational) -> Rational:
        if not x or self.ring.is_zero(x):
            return self.ring.zero
        argument = tidy(x)
        if argument.as_coeff_Mul()[0] < 0:
            return -self.inverse_function(function, -x)
        if (
            function is not sp.asinh
            and argument.is_number
            and not (known := function(argument)).has(function)
        ):
            return self.convert(known)
        if function is sp.atan and self.ring.sign(x) == 1:
            complement = sp.atan(tidy(1 / x), evaluate=False)
            if self.ring.knows(complement):
                return self.convert(sp.pi) / 2 - self.ring.variable(self.ring.generator(complement))
        return self._function_generator(function(argument, evaluate=False), x)

    def _function_generator(self, meaning: sp.Expr, argument: Rational) -> Rational:
        index = self.ring.generator(meaning)
        self.ring.arguments.setdefault(index, self.ring.reduced(argument))
        return self.ring.variable(index)

    def angle(self, x: Rational, y: Rational) -> Rational:
        """The angle of the vector (x, y), from 0 up to 2π."""
        ring, pi = self.ring, self.convert(sp.pi)
        x, y = ring.reduced(x), ring.reduced(y)
        across, along = ring.sign(y), ring.sign(x)
        if across == 0 and along:
            return ring.zero if along > 0 else pi
        if along == 0 and across:
            return pi - pi * across / 2
        if (plain := self._plain_angle(x, y)) is not None:
            return plain
        length = self.sqrt(x * x + y * y)
        if along and across and any(map(ring.is_root, length.generators())):
            return self.inverse_function(sp.atan, y / x) + pi * (1 if along < 0 else 1 - across)
        # The half angle needs no sign to be known, and it is the one that the middle of an arc calls for.
        if across == 1:
            return 2 * self.inverse_function(sp.atan, y / (length + x))
        return pi - 2 * self.inverse_function(sp.atan, y / (length - x))

    def _plain_angle(self, x: Rational, y: Rational) -> Rational | None:
        """The angle as a sum such as π/2 - θ: guessed from samples, then proved."""
        ring, points = self.ring, slice(0, MODERATE)
        waves = ring.waves_among({*x.generators(), *y.generators()})
        angles = [wave.angle for wave in waves if ring.meaning[wave.sine].free_symbols - {position}]
        units = [self.convert(sp.pi), *angles]
        xs, ys, *columns = (ring.samples.of(ring.expression(value))[points] for value in (x, y, *units))
        measured, table = np.arctan2(ys, xs) % (2 * np.pi), np.column_stack(columns)
        if not np.isfinite(measured).all():
            return None
        weights = [
            Fraction(w).limit_denominator(360) for w in np.linalg.lstsq(table, measured, rcond=None)[0]
        ]
        if not np.allclose(table @ np.array(weights, dtype=float), measured, rtol=0, atol=1e-7):
            return None
        guess = sum((u * w.numerator / w.denominator for u, w in zip(units, weights, strict=True)), ring.zero)
        cos, sin = self.cos_sin(guess)
        return guess if ring.is_zero(x * sin - y * cos) else None

"""From an exact number to the short, factored expression that a book would print."""

import math
from itertools import combinations

import sympy as sp

from scienza.arithmetic.factoring import factors, length
from scienza.arithmetic.half_angle import cancelled
from scienza.arithmetic.polynomials import ONE, VARIABLES, Polynomial, by_monomial, coefficients, used
from scienza.arithmetic.ring import Rational

MOST_TERMS_TO_REWRITE = 400
MOST_BRACKETS_TO_JOIN = 6
LONGEST_BRACKET_TO_JOIN = 5  # terms


def tidy(x: Rational) -> sp.Expr:
    if x.ring.is_zero(x):
        return sp.S.Zero
    x = shortest(x)
    sums = [[x]]
    if 2 < len(x.num) < MOST_TERMS_TO_REWRITE:
        rigidities = used(x.den.term_content())
        loads = [index for index in used(x.num) if index not in used(x.den)]
        sums += [parts for among in (loads, rigidities) if len(parts := _split(x, among)) > 1]
    best = min(sums, key=lambda parts: sum(map(length, parts)) + 2 * len(parts)) if len(sums) > 1 else [x]
    return sp.Add(*map(_factored, best))


def shortest(x: Rational) -> Rational:
    """The shortest of the forms that relations between roots, sines and cosines allow."""
    ring, present = x.ring, x.generators()
    waves = ring.waves_among(present)
    if not any(map(ring.is_root, present)) and (x.size == 2 or not waves):
        return x
    forms = [ring.reduced(x)]
    cleared = forms[0]
    if not cleared:
        return cleared
    for root in list(filter(ring.is_root, reversed(ring.squares))):
        if cleared.size < MOST_TERMS_TO_REWRITE:
            cleared = ring.rationalised(cleared, root)
    if cleared is not forms[0] and cleared.size < MOST_TERMS_TO_REWRITE:
        forms.append(cleared)
    for wave in waves:
        small = [form for form in forms[-2:] if form.size < 3 * MOST_TERMS_TO_REWRITE]
        forms += [cancelled(form, wave) for form in small]
    # sympy multiplies out the roots of plain numbers by itself, which would undo a factored form.
    if not any(_squares_a_number(part, x) for part in (x.num, x.den)):
        forms.append(x)
    distinct = list({form.key: form for form in forms}.values())
    return min(distinct, key=length) if len(distinct) > 1 else forms[0]


def _squares_a_number(polynomial: Polynomial, x: Rational) -> bool:
    degrees = polynomial.degrees()
    return any(degrees[index] > 1 and square.is_constant() for index, square in x.ring.squares.items())


def _split(x: Rational, among: list[int]) -> list[Rational]:
    """x as a sum with one term for each symbol that it is linear in: P and q, or 1/EI and 1/EA."""
    degrees, common = x.num.degrees(), used(x.num.term_content())
    rest, parts = x.num, []
    for index in among:
        linear = degrees[index] == 1 and index not in common and x.ring.meaning[index].is_Symbol
        if linear and len(split := coefficients(rest, index)) == 2:
            rest = split[0]
            parts.append(x.over(split[1] * VARIABLES[index], x.den))
    parts += [] if rest.is_zero() else [x.over(rest, x.den)]
    return [shortest(part) for part in parts] if len(parts) > 1 else [x]


def _with_binomials(parts: list[tuple[Rational, int]]) -> list[tuple[Rational, int]]:
    """a³ + b³ rather than (a + b)(a² - ab + b²): brackets that multiply out to two terms are joined."""
    short = [place for place, (f, _) in enumerate(parts) if 1 < len(f.num) <= LONGEST_BRACKET_TO_JOIN]
    brackets = short[:MOST_BRACKETS_TO_JOIN]
    for count in range(len(brackets), 1, -1):
        for group in combinations(brackets, count):
            first, power = parts[group[0]]
            if all(parts[place][1] == power for place in group):
                product = math.prod((parts[place][0].num for place in group), start=ONE)
                if len(product) == 2:
                    others = [part for place, part in enumerate(parts) if place not in group]
                    return _with_binomials([*others, (Rational(first.ring, product), power)])
    return parts


def _positive_factors(x: Rational) -> tuple[sp.Rational, list[tuple[Rational, int]]]:
    """(4 - π) rather than -(π - 4): each bracket is turned so that it is positive."""
    content, parts = factors(x)
    parts = _with_binomials(parts)
    for place, (factor, power) in enumerate(parts):
        if len(factor.num) > 1 and x.ring.sampled(factor.num, slice(0, 1))[0] < 0:
            parts[place], content = (-factor, power), content * (-1) ** (power % 2)
    return content, parts


def _factored(x: Rational) -> sp.Expr:
    content, parts = _positive_factors(x)
    written = [_collected(factor) ** power for factor, power in parts]
    if len(written) == 1 and written[0].is_Add and content.q != 1 and written[0].free_symbols:
        return sp.Mul(content, written[0], evaluate=False)  # as sympy's own factor() writes it
    return sp.Mul(content, *written)


def _collected(x: Rational) -> sp.Expr:
    """A polynomial with like terms gathered, by its symbols, R(3π - 8) + l, or by the rest, (a + b)√2 + c."""
    ring, indices = x.ring, used(x.num)
    angles = {symbol for index in ring.waves for symbol in ring.meaning[index].free_symbols}
    symbols = [i for i in indices if ring.meaning[i].is_Symbol and ring.meaning[i] not in angles]
    if not symbols or len(symbols) == len(indices) or len(x.num) > MOST_TERMS_TO_REWRITE:
        return ring.expanded(x.num)
    groupings = [(by, by_monomial(x.num, by)) for by in (symbols, [i for i in indices if i not in symbols])]
    by, groups = min(groupings, key=lambda grouping: len(grouping[1]))
    terms = []
    for powers, coefficient in groups.items():
        monomial = math.prod(ring.meaning[i] ** n for i, n in zip(by, powers, strict=True))
        content, parts = _positive_factors(Rational(ring, coefficient))
        terms.append(sp.Mul(content, monomial, *(ring.expanded(part.num) ** n for part, n in parts)))
    return sp.Add(*terms)

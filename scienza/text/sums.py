"""Sums and products, written term by term as they are before anything is worked out."""

from collections.abc import Iterable, Sequence

import sympy as sp

from scienza.arithmetic.plain import plain
from scienza.arithmetic.values import Value
from scienza.readings.axis import with_whole_numbers
from scienza.text.formulas import Math
from scienza.text.notation import decimal_form
from scienza.text.typesetting import latex, with_decimal
from scienza.text.writer import Writer, math, total


def term(coefficient: Value, name: Math | None = None) -> Math:
    """A coefficient times a named unknown, with its sign in front; or the coefficient alone."""
    value = sp.S(coefficient)
    if name is None:
        return math(r"\left({}\right)" if value.is_Add else "{}", value)
    if value.could_extract_minus_sign() and not value.is_Add:
        return math("- {}", term(-value, name))
    times = r"\cdot" if value.has(sp.sin, sp.cos, sp.tan) else r"\,"  # or the name would read as an angle
    return name if latex(value) == "1" else math("{} " + times + " {}", term(value), name)


def combination(terms: Iterable[tuple[Value, Math | None]]) -> Math:
    r"""A sum of coefficients times names, without the terms that are zero. None stands for no name.

    >>> print(combination([(1, Math("a")), (0, Math("b")), (-2, Math("c")), (3, None)]).tex)
    a - 2 \, c + 3
    """
    kept = [(coefficient, name) for coefficient, name in terms if not sp.S(coefficient).is_zero]
    if len(kept) == 1 and kept[0][1] is None:  # alone, it needs no brackets
        return math("{}", sp.S(kept[0][0]))
    return total(term(coefficient, name) for coefficient, name in kept)


def factor(value: Value) -> Math:
    """A value, in brackets unless it is a plain positive product."""
    term = sp.S(value)
    return math(r"\left({}\right)" if term.is_Add or term.could_extract_minus_sign() else "{}", term)


def product(factors: Sequence[Value]) -> Math:
    """Factors side by side. If the first two are equal, they make a square."""
    shown = [f for f in factors if latex(f) != "1"] or [1]
    written = [factor(f) for f in shown]
    if len(shown) > 1 and written[0] == written[1]:
        plain = isinstance(shown[0], sp.Symbol | sp.sin | sp.cos)
        written[:2] = [math("{}", shown[0] ** 2) if plain else math(r"\left({}\right)^2", shown[0])]
    return Math(r" \cdot ").join(written)


def write_sum(page: Writer, symbol: Math, terms: Sequence[tuple[Math, Value]], value: Value) -> None:
    """A quantity, its terms written out, their values, and their sum."""
    shares = [share for _, share in terms]
    sides = [total(written for written, _ in terms)] if terms else []
    if len(terms) > 1:
        sides.append(total(shares))
    nothing_adds_up = len(terms) > 1 and isinstance(value, sp.Add) and set(value.args) == set(shares)
    if not nothing_adds_up:
        sides.append(with_decimal(value))
    page.equalities(symbol, *sides)


def brief(value: Value, slack: int = 2) -> Value:
    """An exact number as a decimal, if that is shorter by more than so many characters."""
    decimal = decimal_form(value)
    return decimal if decimal is not None and len(plain(value)) > len(plain(decimal, 4)) + slack else value


def by_hand(value: Value) -> Value:
    """As it would be written in a line of working: √2/2 stays, and 22√509/509 or (√29 x + 58)/29 does not."""
    if not isinstance(value, sp.Expr):
        return value
    roots = [power.base for power in value.atoms(sp.Pow) if power.base.is_Integer and power.exp.is_Rational]
    if any(root > 3 for root in roots) and value.has(sp.Add):
        return with_whole_numbers(sp.expand_mul(value).evalf())
    return brief(value, slack=3)


def signed_product(size: Math | Value, lever: Value, sign: int = 1) -> Math:
    """A force beside its lever, with the signs of both in front.

    >>> signed_product(-40, -3.5), signed_product(Math("V"), -1)
    (Math('40 \\\\cdot 3.5'), Math('- V'))
    """
    factors = []
    for each in (size, lever):
        if isinstance(each, Math):
            factors.append(each)
            continue
        value = sp.S(each)
        if value.could_extract_minus_sign() and not value.is_Add:
            sign, value = -sign, -value
        if latex(value) != "1":
            factors.append(factor(value))
    return math("- {}" if sign < 0 else "{}", Math(r" \cdot ").join(factors or [Math("1")]))

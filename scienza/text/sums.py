"""Sums and products, written term by term as they are before anything is worked out."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence

import sympy as sp

from scienza.arithmetic.values import Value, has_minus
from scienza.text.formulas import Math
from scienza.text.typesetting import latex
from scienza.text.writer import math, total


def signed(value: Value) -> tuple[int, sp.Expr]:
    """Its sign and its size. A sum keeps its own signs."""
    whole = sp.S(value)
    return (-1, -whole) if has_minus(whole) and not whole.is_Add else (1, whole)


def term(coefficient: Value, name: Math | None = None) -> Math:
    """A coefficient times a named unknown, with its sign in front; or the coefficient alone."""
    value = sp.S(coefficient)
    if name is None:
        return math(r"\left({}\right)" if value.is_Add else "{}", value)
    if has_minus(value) and not value.is_Add:
        return math("- {}", term(-value, name))
    gap = r"\cdot" if value.has(sp.sin, sp.cos, sp.tan) else r"\,"  # or the name would read as an angle
    return name if latex(value) == "1" else math("{} " + gap + " {}", term(value), name)


def combination(terms: Iterable[tuple[Value, Math | None]]) -> Math:
    r"""A sum of coefficients times names, without the terms that are zero. None stands for no name.

    >>> print(combination([(1, Math("a")), (0, Math("b")), (-2, Math("c")), (3, None)]).tex)
    a - 2 \, c + 3
    """
    kept = [(coefficient, name) for coefficient, name in terms if coefficient]
    if len(kept) == 1 and kept[0][1] is None:  # alone, it needs no brackets
        return math("{}", sp.S(kept[0][0]))
    return total(term(coefficient, name) for coefficient, name in kept)


def factor(value: Value) -> Math:
    """A value, in brackets unless it is a plain positive product."""
    term = sp.S(value)
    return math(r"\left({}\right)" if term.is_Add or has_minus(term) else "{}", term)


def times(*factors: Math | Value) -> Math:
    """Every factor as it is given, with a dot between each two."""
    return Math(r" \cdot ").join(each if isinstance(each, Math) else factor(each) for each in factors)


def product(factors: Sequence[Value], shows_one: bool = False) -> Math:
    """Factors side by side. If the first two are equal, they make a square."""
    shown = [f for f in factors if shows_one or latex(f) != "1"] or [1]
    written = [factor(f) for f in shown]
    if len(shown) > 1 and written[0] == written[1]:
        is_wave = isinstance(shown[0], sp.sin | sp.cos)
        written[:2] = [math("{}", shown[0] ** 2) if is_wave else power(shown[0], 2)]
    return times(*written)


def power(base: Math | Value, exponent: int) -> Math:
    """In brackets, unless the base is a plain number or letter, or has its own."""
    written = math("{}", base)
    is_plain = re.fullmatch(r"[\d.]+|\\?[a-zA-Z]+(_\{\w+\})?", written.tex)
    has_brackets = len(written.atoms) == 1 and written.atoms[0].is_bracket
    return math("{}^{{}}" if is_plain or has_brackets else r"\left({}\right)^{{}}", written, exponent)


def quotient(above: Math | Value, below: Math | Value) -> Math:
    return math(r"\frac{{}}{{}}", above, below)


def hypotenuse(first: Math | Value, second: Math | Value) -> Math:
    return math(r"\sqrt{{} + {}}", power(first, 2), power(second, 2))


def gathered(terms: Iterable[Math]) -> Math:
    r"""A sum in which a repeated term is written once, with its count.

    >>> gathered(map(Math, ["a", "- b", "a", "- b", "c"]))
    Math('2 \\cdot a - 2 \\cdot b + c')
    """
    counted = []
    for written, count in Counter(term.stripped() for term in terms).items():
        sign, size = written.sign_and_size()
        counted.append(signed_product(count, size, sign))
    return total(counted)


def signed_product(size: Math | Value, lever: Math | Value, sign: int = 1, shows_one: bool = False) -> Math:
    """A force beside its lever, with the signs of both in front. A 1 goes, unless it `shows_one`.

    >>> signed_product(-40, -3.5), signed_product(Math("V"), -1)
    (Math('40 \\\\cdot 3.5'), Math('- V'))
    """
    factors = []
    for each in (size, lever):
        if not isinstance(each, Math):
            sense, each = signed(each)
            sign, each = sign * sense, factor(each)
        if each.tex != "1" or shows_one:
            factors.append(each)
    return math("- {}" if sign < 0 else "{}", times(*factors) if factors else 1)

"""The order in which terms and factors are written. It is ours, since sympy's changes between versions."""

from typing import Any

import sympy as sp


def ordered_terms(expression: sp.Expr) -> list[sp.Expr]:
    """In falling powers, letter by letter. Terms that differ only by a number go from the least up.

    >>> a, b = sp.symbols("a b")
    >>> ordered_terms(3 + b + sp.pi * a + 2 * a + a**2), ordered_terms(1 - a)
    ([a**2, 2*a, pi*a, b, 3], [1, -a])
    """
    terms = list(sp.Add.make_args(expression))
    if len(terms) == 1:
        return terms
    for pair in (terms, terms[::-1]):
        if len(pair) == 2 and _is_number_minus_one_factor(*pair):
            return pair
    parts = {term: _coefficient_and_powers(term) for term in terms}
    bases = sorted({base for _, powers in parts.values() for base in powers}, key=sort_key)

    def rank(term: sp.Expr) -> tuple[Any, ...]:
        coefficient, powers = parts[term]
        return [-powers.get(base, 0) for base in bases], coefficient

    # Sorted twice, so that not even terms of equal rank are left in sympy's order.
    return sorted(sorted(terms, key=sort_key), key=rank)


def ordered_factors(expression: sp.Expr) -> list[sp.Expr]:
    """Numbers, then symbols by name, then brackets, then functions."""
    return sorted(sp.Mul.make_args(expression), key=sort_key)


def sort_key(expression: sp.Basic) -> tuple[Any, ...]:
    """By kind, then by contents, then by exponent, then by coefficient."""
    if expression.is_Number:
        return expression.class_key(), (0, ()), (), expression if expression is not sp.nan else 0
    coefficient, base, exponent = sp.S.One, expression, sp.S.One
    if isinstance(expression, sp.Expr):
        coefficient, base = expression.as_coeff_Mul()
        if base.is_Pow:
            base, exponent = base.args
    contents: tuple[Any, ...]
    if base.is_Atom:
        contents = (str(base),)
    else:
        parts = ordered_terms(base) if base.is_Add else ordered_factors(base) if base.is_Mul else base.args
        contents = tuple(map(sort_key, parts))
    return base.class_key(), (len(contents), contents), sort_key(exponent), coefficient


def _is_number_minus_one_factor(first: sp.Expr, second: sp.Expr) -> bool:
    """As in 1 - x or π - 2x, which read best as they stand."""
    coefficient, rest = second.as_coeff_Mul()
    is_plain_number = first.is_Number or first.is_NumberSymbol
    is_product = second.is_Mul and not rest.is_Mul
    return bool(is_plain_number and first.is_positive and is_product and coefficient.is_negative)


def _coefficient_and_powers(term: sp.Expr) -> tuple[float, dict[sp.Expr, int]]:
    """All that is a number in a term, and the whole power of each other factor."""
    coefficient, powers = 1.0, {}
    for factor in sp.Mul.make_args(term):
        if factor.is_number and (value := factor.evalf()).is_Number:
            coefficient *= float(value)
            continue
        base, exponent = factor.as_base_exp()
        multiple, rest = exponent.as_coeff_Mul(rational=True)
        if exponent.is_Rational and not exponent.is_Integer:  # a root is a letter of its own
            base = sp.Pow(base, sp.Rational(1, multiple.q))
        elif not exponent.is_Integer:
            base = sp.Pow(base, rest / multiple.q)
        powers[base] = multiple.p
    return coefficient, powers

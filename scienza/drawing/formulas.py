"""Formulas as one line of text for a picture."""

import re
from collections.abc import Callable
from contextlib import suppress
from functools import lru_cache
from math import inf

import sympy as sp
from sympy.printing.pretty.pretty_symbology import greek_unicode

from scienza.arithmetic.budget import TooLongError
from scienza.arithmetic.ordering import ordered_factors, ordered_terms
from scienza.arithmetic.plain import plain
from scienza.arithmetic.values import Value, has_minus
from scienza.drawing.lettering import runs, subscript, text_width
from scienza.drawing.units import with_unit
from scienza.errors import ModelError
from scienza.text.notation import SECTION_FORCES, decimal_form, factor_rank, number_text

MINUS = "\N{MINUS SIGN}"
AT_SAMPLES = "Drawn at sample values of the symbols."
LABEL_WIDTH = 9.0  # in font sizes: the usual limit of a formula that stands beside a line
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_LETTERS = greek_unicode | {"lambda": "λ", "lam": "λ", "dT": "ΔT"}
_INDEXED = re.compile(r"(EI|EA|GA|GJ)_?([A-Za-z0-9]+)|([^\W\d_]+)_?(\d+)|([^\W_]+)_([^\W_]{1,3})")


def symbol_text(name: str) -> str:
    """Greek letters and indices as the typeset formulas show them. Any other name stays as typed."""
    if name in SECTION_FORCES:
        return subscript(*name)
    if match := _INDEXED.fullmatch(name):
        base, index = filter(None, match.groups())
        return subscript(_LETTERS.get(base, base), index)
    return _LETTERS.get(name, name)


def book_name(name: str) -> str:
    """A symbol's name on a panel, which may also be that of a force on a section.

    >>> book_name("dT2") == subscript("ΔT", 2), book_name("Mt") == subscript("M", "t")
    (True, True)
    """
    if name.startswith(("through_", "pole_")):
        return name.replace("_", " ")
    return symbol_text(name)


def formula(value: Value) -> str:
    """A number or an expression in full.

    >>> q, l, alpha = sp.symbols("q l alpha")
    >>> formula(-q * l**2 / 8), formula(q * sp.cos(alpha) / (2 * sp.pi - 1))
    ('−ql²/8', 'q cos α/(2π − 1)')
    """
    if not isinstance(value, sp.Basic) or value.is_Float:
        return number_text(float(value))
    if value.is_Integer:
        return number_text(float(value), 6)
    if value.is_Symbol:
        return symbol_text(value.name)
    if value is sp.pi:
        return "π"
    if value.is_Add:
        terms = sorted(ordered_terms(value), key=has_minus)
        return " + ".join(map(formula, terms)).replace(f"+ {MINUS}", f"{MINUS} ")
    if value.is_Mul or value.is_Rational or (value.is_Pow and value.exp.is_negative):
        return _quotient(value)
    if value.is_Pow:
        return _power(*value.args)
    if isinstance(value, sp.Abs):
        return f"|{formula(value.args[0])}|"
    if isinstance(value, sp.Function):
        name, inside = type(value).__name__, ", ".join(map(formula, value.args))
        return f"{name} {inside}" if len(inside) == 1 else f"{name}({inside})"
    return plain(value)


@lru_cache(maxsize=256, typed=True)
def short_formula(value: Value) -> str:
    """The formula if it is short, and otherwise with its numerical factor as a decimal.

    >>> P, R = sp.symbols("P R")
    >>> short_formula(P / sp.pi), short_formula(P * R * (sp.pi - 2) / (2 * sp.pi))
    ('P/π', '0.1817 PR')
    """
    exact, decimal = formula(value), decimal_form(value)
    is_sum = f" {MINUS}" in exact or " +" in exact
    is_short = text_width(exact.lstrip(MINUS), 1) < 3.6 and not is_sum
    if isinstance(value, sp.Rational):  # as in the lines of working
        is_short = len(f"{abs(value.p)}{value.q}") <= 4
    return exact if decimal is None or is_short else formula(decimal)


def value_label(value: Value | Callable[[], Value | None], dimension: str = "", widest: float = inf) -> str:
    """How every value is worded in a picture: a number with its unit, and anything else as a short formula.

    The value may have yet to be worked out. There is no label if that fails, or if the formula is wider than
    so many font sizes.

    >>> q, l = sp.symbols("q l")
    >>> value_label(-2.5), value_label(q * l**2 / 8), value_label(q * l**2 / 8, widest=1)
    ('−2.5', 'ql²/8', '')
    """
    if isinstance(value, float | int):
        return with_unit(number_text(value), dimension)
    with suppress(ModelError, TooLongError):
        found = value() if callable(value) else value
        if found is not None and text_width(text := short_formula(found), 1) <= widest:
            return text
    return ""


def magnitude(x: Value, y: Value) -> sp.Expr:
    """The length of a vector, as a drawing would name it.

    >>> R, alpha = sp.symbols("R alpha")
    >>> magnitude(R * sp.cos(alpha), R * sp.sin(alpha))
    R
    """
    return sp.powdenest(sp.sqrt(sp.trigsimp(sp.expand(x**2 + y**2))), force=True)


def _quotient(value: sp.Expr) -> str:
    coefficient, rest = value.as_coeff_Mul()
    top, bottom = (coefficient.p, coefficient.q) if coefficient.is_Rational else (coefficient, 1)
    above, below = [sp.S(abs(top))], [sp.S(bottom)]
    for factor in ordered_factors(rest):
        if factor.is_Pow and factor.exp.is_negative:
            below.append(1 / factor)
        else:
            above.append(factor)
    above, below = ([factor for factor in group if not _reads_as_one(factor)] for group in (above, below))
    text = (MINUS if top < 0 else "") + (_product(above) or "1")
    return text + (f"/({_product(below)})" if len(below) > 1 else f"/{_product(below)}" if below else "")


def _reads_as_one(factor: sp.Expr) -> bool:
    return bool(factor.is_Number) and formula(factor) == "1"


def _product(factors: list[sp.Expr]) -> str:
    text, loose = "", False
    for factor in sorted(factors, key=factor_rank):
        base = factor.as_base_exp()[0]
        word = f"({formula(factor)})" if factor.is_Add else formula(factor)
        # A name of several letters needs air round it, or it would read as a product.
        long_name = base.is_Symbol and len(runs(symbol_text(base.name))[0][0]) > 1
        wide = bool(long_name or base.is_Function or base.is_Float or word.startswith("√"))
        after_digit = text[-1:].isdigit() and not base.is_Function
        if text and (loose or (wide and not after_digit)):
            text += " "
        text, loose = text + word, wide
    return text


def _power(base: sp.Expr, exponent: sp.Expr) -> str:
    text = formula(base) if base.is_Symbol or base.is_Integer or base is sp.pi else f"({formula(base)})"
    if exponent == sp.S.Half:
        return "√" + text
    if not exponent.is_Integer:
        return f"{text}^({formula(exponent)})"
    raised, name = str(exponent).translate(_RAISED), type(base).__name__
    return formula(base).replace(name, name + raised, 1) if base.is_Function else text + raised

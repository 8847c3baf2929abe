"""A value as a formula, in the form that a textbook would print."""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from fractions import Fraction
from functools import lru_cache
from typing import Any

import numpy as np
import sympy as sp
from sympy.printing.latex import LatexPrinter

from scienza.arithmetic.ordering import ordered_factors, ordered_terms
from scienza.arithmetic.plain import plain
from scienza.arithmetic.ties import rounded
from scienza.arithmetic.values import has_minus
from scienza.streams import printable
from scienza.text.formulas import SPACE, Atom, Math
from scienza.text.notation import SECTION_FORCES, decimal_form, factor_rank, name_latex, number_latex

_PLAIN_SYMBOL = re.compile(r"[^\W_]+(_[^\W_]+)?")
_RIGIDITY = re.compile(r"(EI|EA|GA|GJ)_?([A-Za-z0-9]*)")
_WAVES = (sp.sin, sp.cos, sp.tan)
_digits = ContextVar("digits", default=4)
_FRACTION, _BRACKETS = Math(r"\frac{{}}{{}}"), Math(r"\left({}\right)")


@contextmanager
def showing(digits: int) -> Iterator[None]:
    """Have the decimals that are typeset meanwhile show so many digits."""
    token = _digits.set(digits)
    try:
        yield
    finally:
        _digits.reset(token)


def typeset(value: Any, digits: int | None = None) -> Math:
    r"""A number, an expression or a matrix.

    >>> print(typeset((4 - sp.pi) / (sp.pi**2 - 8)).tex)
    \frac{4 - \pi}{\pi^{2} - 8}
    """
    if isinstance(value, float | sp.Float):
        return Math(number_latex(float(value), digits or _digits.get()))
    if isinstance(value, sp.Expr) and not value.is_Matrix:
        return _remembered(value, digits or _digits.get())
    return _Book(digits or _digits.get()).formula(value).stripped()


@lru_cache(maxsize=4096, typed=True)
def _remembered(value: sp.Expr, digits: int) -> Math:
    """A worked solution writes the same value many times."""
    return _Book(digits).formula(value).stripped()


def latex(value: Any, digits: int | None = None) -> str:
    return typeset(value, digits).tex


def with_decimal(value: Any, digits: int | None = None) -> Math:
    """A value, followed by its decimal form where that helps."""
    exact, decimal = typeset(value, digits), decimal_form(value)
    if decimal is None or decimal.has(sp.pi):  # π left in a bracket would make it only half a decimal
        return exact
    factor, rest = decimal.as_coeff_Mul()
    shown = typeset(factor, digits)
    if rest == 1:
        is_exact = value.is_Rational and sp.Rational(repr(rounded(factor, digits or _digits.get()))) == value
        return Math("{} = {}" if is_exact else r"{} \approx {}").filled(exact, shown)
    tail = _BRACKETS.filled(typeset(rest)) if rest.is_Add else typeset(rest)
    return Math(r"{} \approx {}\,{}").filled(exact, shown, tail)


class _Book(LatexPrinter):
    """Sums, products, powers and sines are ours. sympy writes what is rare, such as a matrix, round them."""

    def __init__(self, digits: int) -> None:
        super().__init__({"inv_trig_style": "full", "ln_notation": True})
        self.digits = digits

    def formula(self, value: Any) -> Math:
        return self._own(value) or Math(self.doprint(value))

    def _print(self, value: Any, **keywords: Any) -> str:
        own = None if keywords else self._own(value)
        return own.tex if own else super()._print(value, **keywords)

    def _own(self, value: Any) -> Math | None:
        if isinstance(value, float | sp.Float):
            return Math(number_latex(float(value), self.digits))
        if not isinstance(value, sp.Expr) or value.is_Matrix:
            return None
        if value.is_Symbol:
            return Math(self._symbol(value))
        if value.is_Add:
            return self._sum(value)
        if value.is_Pow and not (value.exp.is_Rational and value.exp.is_negative):
            return self._power(value)
        if value.is_Mul or value.is_Pow or (value.is_Rational and not value.is_Integer):
            return self._quotient(value)
        return self._wave(value) if isinstance(value, _WAVES) else None

    def _symbol(self, symbol: sp.Symbol) -> str:
        name = symbol.name
        if name in ("position", "slope"):
            return rf"\mathrm{{{name}}}"
        if (rigidity := _RIGIDITY.fullmatch(name)) and rigidity[2]:
            return f"{rigidity[1]}_{{{rigidity[2]}}}"
        if name in SECTION_FORCES:
            return f"{name[0]}_{{{name[1]}}}"
        if name == "dT":
            return r"\Delta T"
        return self._print_Symbol(symbol) if _PLAIN_SYMBOL.fullmatch(name) else name_latex(name)

    def _sum(self, value: sp.Add) -> Math:
        terms = ordered_terms(value)
        if value.is_number:
            terms.sort(key=lambda term: term.is_Number)
        first = next((term for term in terms if not has_minus(term)), terms[0])
        is_rising = first is terms[-1] and first.is_Number  # 6 - 2x - x²
        atoms = list(self.formula(first).atoms)
        for term in reversed(terms) if is_rising else terms:
            if term is not first:
                sign, size = ("-", -term) if has_minus(term) else ("+", term)
                written = _BRACKETS.filled(self.formula(size)) if size.is_Add else self.formula(size)
                atoms += [SPACE, Atom(sign), SPACE, *written.atoms]
        return Math(atoms)

    def _quotient(self, value: sp.Expr) -> Math | None:
        coefficient, rest = value.as_coeff_Mul()
        factors = [] if rest is sp.S.One else sorted(ordered_factors(rest), key=factor_rank)
        if any(factor.is_Number or factor.is_Mul or factor.as_base_exp()[0].is_Float for factor in factors):
            return None  # left unevaluated on purpose
        if coefficient.is_Float and abs(rounded(coefficient, self.digits)) == 1:  # P, not 1 P
            coefficient = sp.sign(coefficient)
        top, bottom = (coefficient.p, coefficient.q) if coefficient.is_Rational else (coefficient, 1)
        below = [factor for factor in factors if factor.is_Pow and factor.exp.is_negative]
        above = [factor for factor in factors if factor not in below]
        is_fraction = bool(below) or bottom != 1
        written = self._product([sp.S(abs(top)), *above], is_fraction)
        if is_fraction:
            under = self._product([sp.S(bottom), *(1 / factor for factor in below)], in_fraction=True)
            written = _FRACTION.filled(written, under)
        return Math("- {}").filled(written) if top < 0 else written

    def _product(self, factors: list[sp.Expr], in_fraction: bool) -> Math:
        factors = [factor for factor in factors if factor is not sp.S.One] or [sp.S.One]
        if in_fraction and len(factors) == 1:
            return self.formula(factors[0])
        words: list[Math] = []
        for factor in reversed(factors):
            base, power = factor.as_base_exp()
            before_bracket = bool(words) and words[0].atoms[0].is_bracket
            if self._needs_mul_brackets(factor, last=not words):
                word = _BRACKETS.filled(self.formula(factor))
            elif isinstance(base, _WAVES) and power.is_Integer and before_bracket:
                word = self._wave(base, power, bracketed=True)  # or the bracket would read as its angle
            else:
                word = self.formula(factor)
            if (
                words
                and not before_bracket
                and base.is_Symbol
                and power.is_Integer
                and _RIGIDITY.fullmatch(base.name)
            ):
                word = Math(r"{} \,").filled(word)  # a little air, or it would run into its neighbour
            words.insert(0, word)
        return Math(" ").join(words)

    def _power(self, value: sp.Pow) -> Math | None:
        base, power = value.args
        if power is sp.S.Half:
            return Math(r"\sqrt{{}}").filled(self.formula(base))
        if not power.is_Integer:
            return None
        if isinstance(base, _WAVES):
            return self._wave(base, power)
        if base.is_Add or base.is_Symbol or base is sp.pi:
            written = _BRACKETS.filled(self.formula(base)) if base.is_Add else self.formula(base)
            return Math("{}^{{}}").filled(written, self.formula(power))
        return None

    def _wave(self, wave: sp.Function, power: sp.Expr = sp.S.One, bracketed: bool = False) -> Math:
        """cos ω, with brackets only round a longer angle."""
        name = "\\" + type(wave).__name__ + ("" if power == 1 else f"^{{{power}}}")
        angle = self.formula(wave.args[0])
        is_letter = re.fullmatch(r"\\?[a-zA-Z]+", angle.tex)
        return Math(name + (" {} " if is_letter and not bracketed else r"{\left({} \right)}")).filled(angle)


def _printable(value: Any) -> Any:
    """Fractions and NumPy's values as those that the printer knows."""
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, list):
        return [_printable(item) for item in value]
    if type(value) is tuple:
        return tuple(map(_printable, value))
    return sp.Rational(value) if isinstance(value, Fraction) else value


def _with_unit(value: Any) -> tuple[Any, str]:
    match value:
        case tuple((size, str(unit))) if not isinstance(size, str):
            return _printable(size), unit.strip()
    return _printable(value), ""


class Shown:
    """Named values that a notebook displays as equations, one to a line."""

    def __init__(self, values: dict[str, Any]) -> None:
        self._values = {name: _with_unit(value) for name, value in values.items()}

    def __repr__(self) -> str:
        lines = (
            f"{name} = "
            + (f"({plain(value)})" if unit and _is_sum(value) else plain(value))
            + f" {unit}".rstrip()
            for name, (value, unit) in self._values.items()
        )
        return printable("\n".join(lines))

    def _repr_latex_(self) -> str:
        rows = [f"{latex(sp.Symbol(name))} &= {_row(*pair)}" for name, pair in self._values.items()]
        return r"$\displaystyle \begin{aligned}" + r" \\[4pt] ".join(rows) + r"\end{aligned}$"


def _is_sum(value: Any) -> bool:
    return isinstance(value, sp.Add) and not value.is_number


def _row(value: Any, unit: str) -> str:
    if isinstance(value, str):
        return name_latex(value)
    written = _BRACKETS.filled(typeset(value)) if unit and _is_sum(value) else with_decimal(value)
    return written.tex + (rf"\ {name_latex(unit)}" if unit else "")


def show(**values: Any) -> Shown:
    """Typeset named results, each exact one with its decimal value beside it.

    A pair of a value and a text is shown as the value with its unit.

    >>> show(H=sp.Symbol("P") / sp.pi, M_A=(0.1 + 0.2, "kN m"))
    H = P/pi
    M_A = 0.3 kN m
    """
    return Shown(values)

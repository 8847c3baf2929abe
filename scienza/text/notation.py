"""Numbers, formulas and users' names, written as a textbook would print them."""

import math
import re
from collections.abc import Iterable
from fractions import Fraction
from typing import Any

import numpy as np
import sympy as sp
from sympy.printing.latex import LatexPrinter
from sympy.printing.pretty.pretty_symbology import greek_unicode

from scienza.arithmetic.ordering import ordered_factors, ordered_terms
from scienza.arithmetic.plain import plain
from scienza.arithmetic.ties import rounded
from scienza.streams import printable

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_PLAIN_SYMBOL = re.compile(r"[^\W_]+(_[^\W_]+)?")
_LETTERS = greek_unicode | {"lambda": "λ", "dT": "ΔT", "*": "·", "**": "^"}
# Text mode has no escapes that both MathJax and LaTeX read, so these go in math mode.
_SPECIAL = {character: "\\" + character for character in "_$&%#{}"} | {
    "\\": r"\backslash ",
    "^": r"\hat{\ }",
    "~": r"\sim ",
    "<": "{<}",
    ">": "{>}",
    "|": r"\vert ",
}
_BOOKISH = (
    # cos ω, with brackets only round a longer argument
    (
        re.compile(r"(\\(?:sin|cos|tan)(?:\^\{\d\})?)\{\\left\((\\?[a-zA-Z]+) \\right\)\}(?! \\left)"),
        r"\1 \2 ",
    ),
    # a little air round a rigidity, which would run into its neighbours
    (re.compile(r"\b((?:EI|EA|GA|GJ)(?:[_^]\{\w+\})*) (?=[\w\\])(?!\\(?:right|approx|left))"), r"\1 \\, "),
)


def _mantissa_and_exponent(value: float, digits: int) -> tuple[str, int]:
    shown = rounded(value, digits)
    if not math.isfinite(shown):
        return str(shown).replace("inf", "∞"), 0
    if shown == 0:
        return "0", 0
    if 1e-3 <= abs(shown) < 1e6:
        return f"{shown:.15g}", 0
    mantissa, exponent = f"{shown:.{digits - 1}e}".split("e")
    return f"{float(mantissa):.15g}", int(exponent)


def number_text(value: float, digits: int = 4) -> str:
    """A number to significant digits, as plain text.

    >>> number_text(-4.59138), number_text(2.5e-5)
    ('−4.591', '2.5×10⁻⁵')
    """
    mantissa, exponent = _mantissa_and_exponent(value, digits)
    power = "×10" + str(exponent).translate(_SUPERSCRIPTS) if exponent else ""
    return mantissa.replace("-", "−") + power


def number_latex(value: float, digits: int = 4) -> str:
    mantissa, exponent = _mantissa_and_exponent(value, digits)
    mantissa = mantissa.replace("∞", r"\infty").replace("nan", r"\text{nan}")
    return rf"{mantissa} \times 10^{{{exponent}}}" if exponent else mantissa


def name_latex(name: str) -> str:
    r"""A user's name for use inside a formula, where it shows as typed.

    >>> print(name_latex("top_left"))
    \text{top}\_\text{left}
    """
    chunks = re.split("([" + re.escape("".join(_SPECIAL)) + "])", name)
    return "".join(_SPECIAL.get(chunk) or rf"\text{{{chunk}}}" for chunk in chunks if chunk)


def name_markdown(name: str) -> str:
    """A user's name for use in Markdown or HTML prose, where it shows as typed."""
    # Jupyter looks for formulas after it has read entities, but never across an element.
    escaped = re.sub(r"[^\w .,'-]|_", lambda match: f"&#{ord(match[0])};", name)
    return escaped.replace("&#36;", "<span>&#36;</span>")


def with_greek_letters(text: str, keep: Iterable[str] = ()) -> str:
    """Prose with its symbols as a formula shows them. The names to `keep` stay as typed.

    >>> with_greek_letters("The angle pi*alpha_1/180 at beta is taken as acute.", keep=["beta"])
    'The angle π·α_1/180 at beta is taken as acute.'
    """
    names = sorted((name for name in keep if name in text), key=len, reverse=True)
    kept = "".join(rf"(?<!\w){re.escape(name)}(?!\w)|" for name in names)
    return re.sub(
        kept + r"(?P<spelt>(?<!\w)[A-Za-z]+(?![^\W\d_])|\*\*?)",
        lambda match: _LETTERS.get(match["spelt"], match[0]),
        text,
    )


def factor_rank(factor: sp.Expr) -> tuple[int, str]:
    """The order of a book's product: numbers, loads and rigidities, Greek letters, lengths, brackets."""
    base = factor.as_base_exp()[0]
    if factor.is_number and not base.is_Add:
        return (0 if factor.is_Number else 1 if base is sp.pi else 2), ""
    if base.is_Symbol:
        greek = base.name in greek_unicode or base.name == "dT"
        load = base.name[0] in "PFQWpqwEGMV" and base.name not in ("position", "psi", "phi")
        return (3 if load else 4 if greek else 5), base.name
    return (6 if base.is_Add else 7), ""


class _BookPrinter(LatexPrinter):
    def __init__(self, digits: int) -> None:
        super().__init__({"inv_trig_style": "full", "ln_notation": True})
        self.digits = digits

    def _as_ordered_terms(self, expr: sp.Expr, order: str | None = None) -> list[sp.Expr]:
        terms = ordered_terms(expr)
        if expr.is_number:
            terms.sort(key=lambda term: term.is_Number)
        first = next((term for term in terms if not term.could_extract_minus_sign()), terms[0])
        if first is terms[-1] and first.is_Number:
            return terms[::-1]  # 6 - 2x - x², in rising powers
        return [first, *(term for term in terms if term is not first)]

    def _print_Mul(self, expr: sp.Mul) -> str:
        coefficient, rest = expr.as_coeff_Mul()
        factors = sorted(ordered_factors(rest), key=factor_rank)
        if any(factor.is_Number or factor.is_Mul or factor.as_base_exp()[0].is_Float for factor in factors):
            return str(super()._print_Mul(expr))  # left unevaluated on purpose
        if coefficient.is_Float and abs(rounded(coefficient, self.digits)) == 1:  # P, not 1 P
            coefficient = sp.sign(coefficient)
        top, bottom = (coefficient.p, coefficient.q) if coefficient.is_Rational else (coefficient, 1)
        below = [factor for factor in factors if factor.is_Pow and factor.exp.is_negative]
        above = [factor for factor in factors if factor not in below]
        over = self._product([sp.S(abs(top)), *above], in_fraction=bool(below) or bottom != 1)
        under = self._product([sp.S(bottom), *(1 / factor for factor in below)], in_fraction=True)
        return "- " * bool(top < 0) + (over if under == "1" else rf"\frac{{{over}}}{{{under}}}")

    def _product(self, factors: list[sp.Expr], in_fraction: bool) -> str:
        factors = [factor for factor in factors if factor is not sp.S.One] or [sp.S.One]
        if in_fraction and len(factors) == 1:
            return str(self._print(factors[0]))
        words = [self._print(factor) for factor in factors]
        return " ".join(
            rf"\left({word}\right)" if self._needs_mul_brackets(factor, last=factor is factors[-1]) else word
            for factor, word in zip(factors, words, strict=True)
        )

    def _print_Float(self, expr: sp.Float) -> str:
        return number_latex(float(expr), self.digits)

    def _print_Symbol(self, expr: sp.Symbol, style: str = "plain") -> str:
        name = expr.name
        if name in ("position", "slope"):
            return rf"\mathrm{{{name}}}"
        if rigidity := re.fullmatch(r"(EI|EA|GA|GJ)_?([A-Za-z0-9]+)", name):
            return f"{rigidity[1]}_{{{rigidity[2]}}}"
        if name == "dT":
            return r"\Delta T"
        return str(super()._print_Symbol(expr, style)) if _PLAIN_SYMBOL.fullmatch(name) else name_latex(name)


def latex(value: Any, digits: int = 4) -> str:
    r"""A number, an expression or a matrix in LaTeX.

    >>> print(latex((4 - sp.pi) / (sp.pi**2 - 8)))
    \frac{4 - \pi}{\pi^{2} - 8}
    """
    if isinstance(value, float):
        return number_latex(value, digits)
    tex = str(_BookPrinter(digits).doprint(value))
    for pattern, replacement in _BOOKISH:
        tex = pattern.sub(replacement, tex)
    return tex.strip()


def decimal_form(value: Any) -> sp.Expr | None:
    """The value with its numerical factor as a decimal, or None where that would tell nothing new.

    >>> print(latex(decimal_form(sp.Symbol("P") / sp.pi)))
    0.3183 P
    """
    if not isinstance(value, sp.Expr) or value.has(sp.Float, sp.oo, -sp.oo, sp.zoo, sp.nan):
        return None
    factor, rest = value.as_independent(*value.free_symbols, as_Add=False)
    if factor.is_Integer or (factor.is_Rational and rest != 1 and max(abs(factor.p), factor.q) < 1000):
        return None
    return sp.Mul(factor.evalf(), *sp.Mul.make_args(rest), evaluate=False) if rest != 1 else factor.evalf()


def latex_with_decimal(value: Any, digits: int = 4) -> str:
    """`latex(value)`, followed by its decimal form where that helps."""
    decimal = decimal_form(value)
    if decimal is None or decimal.has(sp.pi):  # π left in a bracket would make it only half a decimal
        return latex(value, digits)
    factor, rest = decimal.as_coeff_Mul()
    if rest == 1:
        return rf"{latex(value, digits)} \approx {latex(factor, digits)}"
    tail = rf"\left({latex(rest)}\right)" if rest.is_Add else latex(rest)
    return rf"{latex(value, digits)} \approx {latex(factor, digits)}\,{tail}"


def _printable(value: Any) -> Any:
    """Fractions and NumPy's values as those that the printer knows."""
    if isinstance(value, np.ndarray | np.generic):
        return value.tolist()
    if isinstance(value, list):
        return [_printable(item) for item in value]
    if type(value) is tuple:
        return tuple(map(_printable, value))
    return sp.Rational(value) if isinstance(value, Fraction) else value


class Shown:
    """Named values that a notebook displays as equations, one to a line."""

    def __init__(self, values: dict[str, Any]) -> None:
        self._values = {name: _printable(value) for name, value in values.items()}

    def __repr__(self) -> str:
        return printable("\n".join(f"{name} = {plain(value)}" for name, value in self._values.items()))

    def _repr_latex_(self) -> str:
        rows = [
            f"{latex(sp.Symbol(name))} &= "
            + (name_latex(value) if isinstance(value, str) else latex_with_decimal(value))
            for name, value in self._values.items()
        ]
        return r"$\displaystyle \begin{aligned}" + r" \\[4pt] ".join(rows) + r"\end{aligned}$"


def show(**values: Any) -> Shown:
    """Typeset named results, each exact one with its decimal value beside it.

    >>> show(H=sp.Symbol("P") / sp.pi, M_A=0.1 + 0.2)
    H = P/pi
    M_A = 0.3
    """
    return Shown(values)

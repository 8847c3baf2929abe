"""Numbers and users' names, written as a textbook would print them."""

import math
import re
from collections.abc import Iterable
from typing import Any

import sympy as sp
from sympy.printing.pretty.pretty_symbology import greek_unicode

from scienza.arithmetic.ties import rounded

_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_LETTERS = greek_unicode | {"lambda": "λ", "dT": "ΔT", "*": "·", "**": "^"}
SECTION_FORCES = ("Mt", "Mx", "My", "Vx", "Vy")  # indexed, or M_t would read as M times t
# Text mode has no escapes that both MathJax and LaTeX read, so these go in math mode.
_SPECIAL = {character: "\\" + character for character in "_$&%#{}"} | {
    "\\": r"\backslash ",
    "^": r"\hat{\ }",
    "~": r"\sim ",
    "<": "{<}",
    ">": "{>}",
    "|": r"\vert ",
}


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


def decimal_form(value: Any) -> sp.Expr | None:
    """The value with its numerical factor as a decimal, or None where that would tell nothing new.

    >>> decimal_form(sp.Symbol("P") / sp.pi).n(4)
    0.3183*P
    """
    if not isinstance(value, sp.Expr) or value.has(sp.Float, sp.oo, -sp.oo, sp.zoo, sp.nan):
        return None
    factor, rest = value.as_independent(*value.free_symbols, as_Add=False)
    if factor.is_Integer or (factor.is_Rational and rest != 1 and max(abs(factor.p), factor.q) < 1000):
        return None
    return sp.Mul(factor.evalf(), *sp.Mul.make_args(rest), evaluate=False) if rest != 1 else factor.evalf()

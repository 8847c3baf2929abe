"""A value as plain text, for a message or a repr."""

from collections.abc import Iterable
from typing import Any

import sympy as sp
from sympy.printing.str import StrPrinter

from scienza.arithmetic.ordering import ordered_factors, ordered_terms
from scienza.arithmetic.ties import rounded


class _PlainPrinter(StrPrinter):
    def __init__(self, digits: int) -> None:
        super().__init__({"order": "none"})  # factors then stay as `_print_Mul` puts them
        self.digits = digits

    def _as_ordered_terms(self, expr: sp.Expr, order: str | None = None) -> list[sp.Expr]:
        return ordered_terms(expr)

    def _print_Mul(self, expr: sp.Mul) -> str:
        return str(super()._print_Mul(sp.Mul(*ordered_factors(expr), evaluate=False)))

    def _print_Float(self, expr: sp.Float) -> str:
        return str(super()._print_Float(sp.Float(rounded(expr, self.digits), self.digits)))


def plain(value: Any, digits: int = 6) -> str:
    """A value as Python would read it, without the digits that are round-off.

    >>> plain([0.1 + 0.2, (sp.pi + 2, -0.0)])
    '[0.3, (2 + pi, 0)]'
    """
    if isinstance(value, float):
        return f"{rounded(value, digits):.{digits}g}"
    if isinstance(value, sp.Basic | sp.MatrixBase):
        return str(_PlainPrinter(digits).doprint(value))
    if isinstance(value, list):
        return f"[{_listed(value, digits)}]"
    if type(value) is tuple:
        return f"({_listed(value, digits)},)" if len(value) == 1 else f"({_listed(value, digits)})"
    if isinstance(value, dict):
        pairs = (f"{key!r}: {_listed([item], digits)}" for key, item in value.items())
        return "{" + ", ".join(pairs) + "}"
    return str(value)


def _listed(items: Iterable[Any], digits: int) -> str:
    return ", ".join(repr(item) if isinstance(item, str) else plain(item, digits) for item in items)

"""Formulas that switch from one branch to another along a member: Piecewise, Abs, Heaviside, Max, Min."""

from collections.abc import Callable
from functools import lru_cache

import sympy as sp
from sympy.core.relational import Relational

from scienza.algebra.values import position, slope
from scienza.ordering import sort_key

_SWITCHING = (sp.Piecewise, sp.Abs, sp.Heaviside, sp.sign, sp.Max, sp.Min)


@lru_cache(maxsize=256)
def _is_smooth(formula: sp.Expr) -> bool:
    return not formula.has(*_SWITCHING)


def _as_piecewise(formula: sp.Expr) -> sp.Expr:
    formula = formula.replace(sp.Abs, lambda x: sp.Piecewise((x, x > 0), (-x, True)))
    formula = formula.replace(sp.sign, lambda x: sp.Piecewise((1, x > 0), (-1, True)))
    formula = formula.replace(sp.Heaviside, lambda x, *_: sp.Piecewise((1, x > 0), (0, True)))
    return formula.replace(lambda x: isinstance(x, (sp.Max, sp.Min)), lambda x: x.rewrite(sp.Piecewise))


def _switches(formula: sp.Expr) -> dict[Relational, sp.Expr]:
    """The conditions whose switching points are known, each with the quantity whose sign decides it."""
    gaps = {test: test.lhs - test.rhs for test in sorted(formula.atoms(Relational), key=sort_key)}
    return {
        test: gap
        for test, gap in gaps.items()
        if gap in (sp.cos(slope), sp.sin(slope), slope)
        or not (gap.has(slope) or gap.diff(position).has(position))
    }


def kinks(formula: sp.Expr) -> list[sp.Expr]:
    """The positions at which the formula switches."""
    if _is_smooth(formula):
        return []
    gaps = _switches(_as_piecewise(formula)).values()
    return [-gap.subs(position, 0) / gap.diff(position) for gap in gaps if gap.has(position)]


def branch(formula: sp.Expr, sign_of: Callable[[sp.Expr], int | None]) -> sp.Expr:
    """The formula between two kinks, where `sign_of` gives the sign of an expression."""
    if _is_smooth(formula):
        return formula
    formula = _as_piecewise(formula)
    signs = {test: sign_of(gap) for test, gap in _switches(formula).items()}
    return formula.xreplace({test: test.func(sign, 0) for test, sign in signs.items() if sign is not None})

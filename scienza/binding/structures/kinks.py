"""Where a formula changes abruptly along a member: it switches branch, or it has a narrow peak or step."""

from collections.abc import Callable
from functools import lru_cache

import sympy as sp
from sympy.core.relational import Relational

from scienza.arithmetic.ordering import sort_key
from scienza.arithmetic.values import position, slope, varies

_SWITCHING = (sp.Piecewise, sp.Abs, sp.Heaviside, sp.sign, sp.Max, sp.Min)
_STEPPING = (sp.floor, sp.ceiling, sp.frac)
_GENTLE = (sp.sin, sp.cos, sp.tan, sp.sec, sp.log, sp.atan, sp.asinh, *_SWITCHING)
HIGHEST_GENTLE_POWER = 16


@lru_cache(maxsize=256)
def is_smooth(formula: sp.Expr) -> bool:
    return not formula.has(*_SWITCHING)


def _as_piecewise(formula: sp.Expr) -> sp.Expr:
    def maximum(*values: sp.Expr) -> sp.Expr:
        first, *others = values
        rest = maximum(*others) if others else None
        return first if rest is None else _either(first - rest, first, rest)

    formula = formula.replace(sp.Abs, lambda x: _either(x, x, -x))
    formula = formula.replace(sp.sign, lambda x: _either(x, 1, -1))
    formula = formula.replace(sp.Heaviside, lambda x, *_: _either(x, 1, 0))
    formula = formula.replace(sp.Max, maximum)
    return formula.replace(sp.Min, lambda *values: -maximum(*(-value for value in values)))


def _either(gap: sp.Expr, above: sp.Expr, below: sp.Expr) -> sp.Expr:
    return sp.Piecewise((above, gap > 0), (below, True))


@lru_cache(maxsize=256)
def _switches(formula: sp.Expr) -> tuple[sp.Expr, dict[Relational, sp.Expr]]:
    """The formula with conditions for its switches, and for each the quantity whose sign decides it."""
    formula = _as_piecewise(formula)
    tests = sorted(formula.atoms(Relational), key=sort_key)
    return formula, {test: test.lhs - test.rhs for test in tests}


def _is_linear(gap: sp.Expr) -> bool:
    return not gap.has(slope) and is_smooth(gap) and not gap.diff(position).has(position)


def kinks(formula: sp.Expr) -> list[sp.Expr]:
    """The positions at which the formula switches on a condition that is linear in `position`."""
    if is_smooth(formula):
        return []
    gaps = filter(_is_linear, _switches(formula)[1].values())
    return [-gap.subs(position, 0) / gap.diff(position) for gap in gaps if gap.has(position)]


@lru_cache(maxsize=256)
def curved_switches(formula: sp.Expr) -> list[sp.Expr]:
    """The quantities at whose zeros it switches otherwise. One inside another comes before it."""
    if is_smooth(formula):
        return []
    at_turning_points = (sp.cos(slope), sp.sin(slope), slope)
    gaps = [gap for gap in _switches(formula)[1].values() if gap not in at_turning_points]
    return sorted((gap for gap in gaps if not _is_linear(gap)), key=lambda gap: gap.count(Relational))


def branch(formula: sp.Expr, sign_of: Callable[[sp.Expr], int | None]) -> sp.Expr:
    """The formula between two kinks, where `sign_of` gives the sign of an expression."""
    if is_smooth(formula):
        return formula
    formula, gaps = _switches(formula)
    signs = {test: sign_of(gap) for test, gap in gaps.items()}
    return formula.xreplace({test: test.func(sign, 0) for test, sign in signs.items() if sign is not None})


@lru_cache(maxsize=256)
def sharp_features(formula: sp.Expr) -> list[sp.Expr]:
    """Quantities at whose zeros or extremes it may have a peak or a step too narrow for samples to find.

    >>> sharp_features(1 + sp.exp(-((1000 * position - 475) ** 2)))
    [-(1000*position - 475)**2]
    """
    found = []
    for part in filter(varies, sp.postorder_traversal(formula)):
        if isinstance(part, _STEPPING):
            found.append(sp.sin(sp.pi * part.args[0]))
        elif isinstance(part, sp.Mod):
            found.append(sp.sin(sp.pi * part.args[0] / part.args[1]))
        elif _is_steep(part):
            found += (argument for argument in part.args if varies(argument))
    return list(dict.fromkeys(found))


def _is_steep(part: sp.Expr) -> bool:
    if part.is_Pow:
        return not (part.exp.is_number and abs(part.exp) <= HIGHEST_GENTLE_POWER)
    return bool(part.is_Function) and not isinstance(part, _GENTLE)


@lru_cache(maxsize=256)
def feels_a_crown(formula: sp.Expr) -> bool:
    """Whether it may change where the axis is level. The cosine of the slope alone does not."""
    return formula.xreplace({sp.cos(slope): sp.Dummy()}).has(slope)

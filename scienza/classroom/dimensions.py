"""The dimension of each symbol of a model, as far as the places where it stands make that certain."""

from collections.abc import Iterable, Iterator
from typing import Any, TypeAlias

import sympy as sp

from scienza.arithmetic.values import RESERVED
from scienza.mechanics.model import Parts, sliding_angles

Use: TypeAlias = tuple[Any, sp.Expr]  # a value of a model, and its dimension

F, L, DEGREE, RADIAN = sp.symbols("F L °C rad", positive=True)
ONE = sp.S.One
# Any other factor may have a dimension of its own, as in EI = 2e4 k.
PURE_FACTORS = (1, 2, sp.S.Half)


def symbol_dimensions(uses: Iterable[Use]) -> dict[str, str]:
    """By name. A symbol is left out if its uses disagree, or say nothing.

    >>> a, l, k = sp.symbols("a l k")
    >>> symbol_dimensions([(l / 2, L), (a / l, ONE), (2e4 * k, F * L**2)])
    {'l': 'L', 'a': 'L'}
    """
    formulas = [(value, dimension) for value, dimension in uses if isinstance(value, sp.Expr)]
    angles = {wave.args[0] for value, _ in formulas for wave in value.atoms(sp.sin, sp.cos, sp.tan)}
    terms = [
        (powers, dimension)
        for value, dimension in [*formulas, *((angle, RADIAN) for angle in angles)]
        for term in sp.Add.make_args(sp.expand_mul(value, deep=False))
        if (powers := _powers(term))
    ]
    known: dict[str, sp.Expr] = {}
    doubtful: set[str] = set()
    while found := list(_deduced(terms, known)):
        for name, dimension in found:
            if known.setdefault(name, dimension) != dimension:
                doubtful.add(name)
    return {name: _written(known[name]) for name in known if name not in doubtful and known[name] != 1}


def _powers(term: sp.Expr) -> dict[str, sp.Expr]:
    """The power of each symbol in a plain product, and nothing for any other term."""
    factor, rest = term.as_coeff_Mul()
    powers = {}
    for base, power in (each.as_base_exp() for each in sp.Mul.make_args(rest)):
        if base.is_Symbol and power.is_Integer:
            powers[base.name] = power
        elif not (isinstance(base, sp.sin | sp.cos | sp.tan) or base.is_Integer):  # as in l / √2
            return {}
    is_pure = factor.is_Rational and abs(factor) in PURE_FACTORS
    return {name: power for name, power in powers.items() if is_pure and name not in RESERVED}


def _deduced(terms: list[Use], known: dict[str, sp.Expr]) -> Iterator[tuple[str, sp.Expr]]:
    for powers, dimension in terms:
        match [name for name in powers if name not in known]:
            case [name] if abs(powers[name]) == 1:
                others = sp.Mul(*(known[other] ** powers[other] for other in powers if other != name))
                yield name, (dimension / others) ** powers[name]


def _written(dimension: sp.Expr) -> str:
    def product(part: sp.Expr) -> str:
        powers = part.as_powers_dict()
        raised = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
        return " ".join(
            base.name + (str(powers[base]).translate(raised) if powers[base] != 1 else "")
            for base in (F, L, DEGREE, RADIAN)
            if base in powers
        )

    above, below = map(product, sp.fraction(dimension))
    return (above or "1") + (f"/({below})" if " " in below else f"/{below}" if below else "")


def uses_in(parts: Parts) -> Iterator[Use]:
    """Every value of a structure."""
    for point in parts.nodes.values():
        yield from ((x, L) for x in point)
    for member in parts.members.values():
        yield from zip(member.rigidities, (F * L**2, F, F, F * L**2), strict=True)
        yield from ((x, L) for x in (*member.center, member.rise))
    yield from ((angle, RADIAN) for angle in sliding_angles(parts))
    for spring in parts.springs:
        yield from zip(spring[1:], (F / L, F / L, F * L / RADIAN), strict=True)
    for settlement in parts.settlements:
        yield from zip(settlement[1:], (L, L, RADIAN), strict=True)
    yield from ((each.k, F * L / RADIAN if each.force == "M" else F / L) for each in parts.releases)
    yield from ((spring.kr, F * L / RADIAN) for spring in parts.hinge_springs)
    yield from ((misfit.length, L) for misfit in parts.misfits)
    for load in parts.point_loads:
        yield from zip(load[1:], (ONE, F, F, F * L, F, F * L, F * L), strict=True)
    for spread in parts.spread_loads:
        yield from ((q, F / L) for q in spread.intensities)
        yield from ((at, ONE) for at in spread.between)
    for heat in parts.temperatures:
        yield from zip(heat[1:], (1 / DEGREE, DEGREE, DEGREE / L), strict=True)


def lengths_in(values: Iterable[Any]) -> Iterator[Use]:
    """Every value of a drawn section, however deeply it is nested in tuples."""
    for value in values:
        yield from lengths_in(value) if isinstance(value, tuple) else [(value, L)]

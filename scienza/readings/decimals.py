"""The forces of a floating-point member as formulas with decimal coefficients.

Its statics is done again on an exact *twin*, which keeps sines as sines.
"""

from collections import defaultdict
from collections.abc import Callable, Mapping
from functools import cache, partial
from typing import Any, TypeAlias

import numpy as np
import sympy as sp

from scienza.arithmetic.exact import Exact
from scienza.arithmetic.floating import NOISE
from scienza.arithmetic.interface import Function
from scienza.arithmetic.values import evaluate
from scienza.binding.structures.frame import frame_in
from scienza.errors import ModelError
from scienza.mechanics.arc_integrals import MemberState, internal_forces
from scienza.mechanics.elements import Element
from scienza.mechanics.frame import Frame, LoadedMember
from scienza.mechanics.model import Parts
from scienza.mechanics.planes import AXES, Plane

DecimalTerms: TypeAlias = dict[sp.Expr, float]
"""A sum: each factor that varies, such as x² or sin ω, with its coefficient."""


def exact_twin(frame: Frame, name: str, exact: Exact) -> LoadedMember:
    """One member of a floating-point frame, with its loads, in exact arithmetic."""
    member, whole = frame.members[name], frame.parts
    alone = Parts(
        nodes={node: whole.nodes[node] for node in (member.part.start, member.part.end)},
        members={name: member.part},
        point_loads=[load for load in whole.point_loads if load.where == name],
        spread_loads=[load for load in whole.spread_loads if load.member == name],
        temperatures=[heat for heat in whole.temperatures if heat.member == name],
    )
    twin = frame_in(alone, exact).members[name]
    if len(twin.breaks) != len(member.breaks):
        raise ModelError(f"Two points of member {name} are too close to tell apart.")
    return twin


class TwinForces:
    """`write` turns a function on a piece of the twin into a formula."""

    def __init__(self, twin: LoadedMember, write: Callable[[Function, int], sp.Expr]) -> None:
        self._twin, self._write = twin, write
        self._element = cache(partial(Element, twin))
        self._cases = cache(self._find_cases)

    def terms(self, state: MemberState, piece: int, force: str) -> DecimalTerms:
        """An internal force of a state in floats. Its round-off is still in it."""
        amounts = *state.action_on(piece), int(bool(state.loads))
        total: DecimalTerms = defaultdict(float)
        for case, amount in zip(self._cases(state.plane, piece, force), amounts, strict=True):
            for factor, coefficient in case.items():
                total[factor] += coefficient * state.member.arithmetic.estimate(amount)
        return total

    def _find_cases(self, plane: Plane, piece: int, force: str) -> list[DecimalTerms]:
        """The force under each component of the action on the first node, and under the loads."""
        point, loads = self._twin.pieces[piece].point, self._element(plane).load_forces[piece]
        cases = [*(internal_forces(plane, axis, point) for axis in AXES), loads]
        return [multiplied_out(self._write(forces[force], piece)) for forces in cases]


def multiplied_out(formula: sp.Expr) -> DecimalTerms:
    # Roots of numbers become decimals first, or multiplying out would be slow.
    roots = {root: root.evalf(25) for root in formula.atoms(sp.Pow) if root.is_number}
    terms: DecimalTerms = defaultdict(float)
    for term in sp.Add.make_args(sp.expand_mul(formula.xreplace(roots).evalf(25))):
        coefficient, factor = term.as_coeff_Mul()
        terms[factor] += float(coefficient)
    return terms


def without_round_off(terms: DecimalTerms, along: Mapping[str, Any], noise: float = 0.0) -> sp.Expr:
    """The sum of the terms, less those that are negligible at all the points `along`.

    >>> x = sp.Symbol("x")
    >>> without_round_off(multiplied_out(x * (2 + 1e-17 * x)), {"x": np.linspace(0, 1, 5)}).evalf(3)
    2.0*x
    """
    sizes = {factor: np.abs(c * evaluate(factor, along)) for factor, c in terms.items() if c}
    floor = max([noise, *(NOISE * np.nan_to_num(size, posinf=0.0).max() for size in sizes.values())])
    # A term that is undefined at some point is not known to be small, and so stays.
    return sp.Add(*(terms[factor] * factor for factor, size in sizes.items() if not np.all(size <= floor)))


def with_whole_numbers(value: sp.Expr) -> sp.Expr:
    """Decimals that are small whole numbers become so, and 1.0 x prints as x."""
    floats = {f: float(f) for f in value.atoms(sp.Float)}
    near = {f: round(x) for f, x in floats.items() if abs(x) < 1000 and abs(x - round(x)) <= 1e-9 * abs(x)}
    return value.xreplace({f: sp.Integer(whole) for f, whole in near.items()})

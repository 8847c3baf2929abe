"""What a textbook takes for granted about symbols. Each function returns its assumptions in words."""

from collections.abc import Iterable
from itertools import combinations, product
from typing import Any

import sympy as sp

from scienza.arithmetic.exact import Exact
from scienza.arithmetic.interface import Scalar, Vector
from scienza.arithmetic.ordering import sort_key
from scienza.arithmetic.values import survey
from scienza.mechanics.model import Parts, every_value, geometry, load_positions, sliding_angles


def settle_signs(parts: Parts, exact: Exact) -> list[str]:
    """Of the symbols with no declared sign, lengths and rigidities are positive, and loads are either."""

    def unsigned(values: Iterable[Any]) -> set[sp.Symbol]:
        formulas = map(exact.substituted, survey(values)[0].values())
        return {
            s
            for formula in formulas
            for s in formula.free_symbols
            if s.is_nonnegative is None and not s.is_nonpositive
        }

    lengths = unsigned([*parts.nodes.values(), *((m.center, m.rise) for m in parts.members.values())])
    constraints = [*parts.supports.values(), *parts.springs, *parts.hinge_springs, *parts.releases]
    positive = lengths | unsigned([*parts.members.values(), *constraints, *load_positions(parts)])
    exact.ring.samples.either_sign = {symbol.name for symbol in unsigned(every_value(parts)) - positive}
    return sorted(f"{symbol.name} is taken as positive." for symbol in lengths if symbol.is_real)


def take_angles_as_acute(parts: Parts, exact: Exact) -> list[str]:
    notes = []
    formulas = [exact.substituted(value) for value in geometry(parts) if isinstance(value, sp.Expr)]
    angles = [wave.args[0] for f in formulas for wave in f.atoms(sp.sin, sp.cos, sp.tan, sp.cot)]
    angles += [exact.substituted(angle) for angle in sliding_angles(parts) if isinstance(angle, sp.Expr)]
    for angle in sorted(angles, key=sort_key):
        for symbol in sorted(angle.free_symbols, key=str):
            rate = angle.diff(symbol)
            if rate.is_number:  # in radians, or in degrees as pi*a/180
                acute = symbol * abs(rate) if rate.has(sp.pi) else symbol
                exact.assume_positive(exact.number(sp.pi / 2 - acute))
                notes.append(f"The angle {acute} is taken as acute.")
    return notes


def keep_arcs_short(parts: Parts, exact: Exact, nodes: dict[str, Vector]) -> list[str]:
    """An arc from the angle α to the angle β turns by β - α, and does not go the long way round."""
    notes = []
    for arc in parts.members.values():
        ends = (*parts.nodes[arc.start], *parts.nodes[arc.end])
        if arc.kind == "arc" and any(exact.substituted(x).has(sp.sin, sp.cos) for x in ends):
            center = [exact.number(x) for x in arc.center]
            ax, ay, bx, by = (nodes[node][i] - center[i] for node in (arc.start, arc.end) for i in (0, 1))
            cos, sin = ax * bx + ay * by, (ax * by - ay * bx) * (-1 if arc.clockwise else 1)
            if exact.sign(cos) != -1 and _passes_zero(exact, cos, sin):
                exact.assume_positive(sin)
                notes.append(f"Arc {arc.name} is taken to be shorter than half a circle.")
    return notes


def _passes_zero(exact: Exact, cos: Scalar, sin: Scalar) -> bool:
    """Whether an angle is just above zero for some values of the symbols, and just below for others."""
    small = exact.samples(sin)[exact.samples(cos) > 3 * abs(exact.samples(sin))]
    return exact.sign(sin) is None and bool((small > 0).any() and (small < 0).any())


def keep_members_from_doubling_back(
    parts: Parts, exact: Exact, nodes: dict[str, Vector], ends: dict[str, list[tuple[str, int]]]
) -> list[str]:
    """With nodes at 0, a and L, beams in one line mean that a is less than L. So do bars.

    A bar is never paired with a beam, since a tie may run alongside one.
    """
    notes = []
    for kind, node in product(("beam", "bar"), sorted(ends, key=lambda node: len(ends[node]))):
        members = [parts.members[name] for name, _ in ends[node] if parts.members[name].kind == kind]
        others = [member.end if member.start == node else member.start for member in members]
        for first, second in combinations(others, 2):
            ax, ay, bx, by = (nodes[other][i] - nodes[node][i] for other in (first, second) for i in (0, 1))
            apart = -(ax * bx + ay * by)
            if exact.is_zero(ax * by - ay * bx) and exact.sign(apart) is None:
                exact.assume_positive(apart)
                notes.append(f"Node {node} is taken to lie between {first} and {second}.")
    return notes

"""A structure's description turned into the numbers of one arithmetic."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, combinations
from typing import Any, NamedTuple

import sympy as sp

from scienza.algebra.arithmetic import Arithmetic, Scalar, dot
from scienza.algebra.budget import too_large
from scienza.algebra.choice import choose_arithmetic
from scienza.algebra.exact import Exact
from scienza.algebra.values import Value, survey
from scienza.errors import ModelError
from scienza.notation import plain
from scienza.structures.members import ROUND_OFF, LoadedMember
from scienza.structures.parts import Member, Parts, PointLoad
from scienza.structures.planes import IN_PLANE, OUT_OF_PLANE, Plane, Triple
from scienza.structures.shapes import Arc, Parabola, Shape, Straight, Vector

MOST_EXACT_MEMBERS = 1000


class Restraint(NamedTuple):
    """One component of a support: it holds a node along `direction`, which is also that of its reaction."""

    node: str
    direction: Triple
    flexibility: Scalar = 0  # of a spring
    settlement: Scalar = 0


def every_value(parts: Parts) -> Iterator[tuple]:
    return chain.from_iterable(g.values() if isinstance(g, dict) else g for g in vars(parts).values())


def bind(parts: Parts, values: Mapping[str, Value]) -> "Frame":
    """The frame at these values of its symbols, in the arithmetic that its numbers call for."""
    arithmetic, _ = choose_arithmetic(every_value(parts), values)
    if arithmetic.exact and len(parts.members) > MOST_EXACT_MEMBERS:
        raise too_large()
    with arithmetic.budget.timed():
        return Frame(parts, arithmetic)


class Frame:
    def __init__(self, parts: Parts, arithmetic: Arithmetic) -> None:
        self.parts, self.arithmetic = parts.copy(), arithmetic
        self.notes: list[str] = []  # what was assumed about the symbols
        number = arithmetic.number
        if isinstance(arithmetic, Exact):
            self._settle_signs(arithmetic)
            self._take_angles_as_acute(arithmetic)
        self.nodes: dict[str, Vector] = {name: (number(x), number(y)) for name, (x, y) in parts.nodes.items()}
        self.ends: dict[str, list[tuple[str, int]]] = {name: [] for name in self.nodes}  # member, and 0 or 1
        for part in parts.members.values():
            self.ends[part.start].append((part.name, 0))
            self.ends[part.end].append((part.name, 1))
        point_loads = [self._point_load(load) for load in parts.point_loads]
        spread_loads = [
            load._replace(between=self._stretch(load.member, load.between)) for load in parts.spread_loads
        ]
        if arithmetic.exact:
            self._keep_beams_from_doubling_back()
        self.members = {
            name: LoadedMember(arithmetic, part, self._shape(part), self.note)
            for name, part in parts.members.items()
        }
        self.node_loads = [load for load in point_loads if load.at is None]
        for load in point_loads:
            if load.at is not None:
                self.members[load.where].point_loads.append(load)
        for spread in spread_loads:
            self.members[spread.member].spread_loads.append(spread)
        for temperature in parts.temperatures:
            self.members[temperature.member].temperatures.append(temperature)
        self._release_ends()
        self.is_loaded_out_of_plane = any(load.fz or load.mx or load.my for load in point_loads) or any(
            load.qz != 0 for load in spread_loads
        )

    def note(self, text: str) -> None:
        if text not in self.notes:
            self.notes.append(text)

    def _settle_signs(self, exact: Exact) -> None:
        """Of the symbols with no declared sign, lengths and rigidities are positive, and loads are either."""
        parts = self.parts

        def unsigned(values: Iterable[Any]) -> set[sp.Symbol]:
            formulas = map(exact.substituted, survey(values)[0].values())
            return {
                s
                for formula in formulas
                for s in formula.free_symbols
                if s.is_nonnegative is None and not s.is_nonpositive
            }

        lengths = unsigned([*parts.nodes.values(), *((m.center, m.rise) for m in parts.members.values())])
        places = [*(load.at for load in parts.point_loads), *(load.between for load in parts.spread_loads)]
        positive = lengths | unsigned(
            [*parts.members.values(), *parts.supports.values(), *parts.springs, *places]
        )
        exact.ring.samples.either_sign = {symbol.name for symbol in unsigned(every_value(parts)) - positive}
        for name in sorted(symbol.name for symbol in lengths if symbol.is_real):
            self.note(f"{name} is taken as positive.")

    def _take_angles_as_acute(self, exact: Exact) -> None:
        parts = self.parts
        geometry = chain(*parts.nodes.values(), *((*m.center, m.rise) for m in parts.members.values()))
        formulas = [exact.substituted(value) for value in geometry if isinstance(value, sp.Expr)]
        angles = [wave.args[0] for f in formulas for wave in f.atoms(sp.sin, sp.cos, sp.tan, sp.cot)]
        angles += [
            exact.substituted(s.angle) for s in parts.supports.values() if isinstance(s.angle, sp.Expr)
        ]
        for angle in sorted(angles, key=sp.default_sort_key):
            if len(angle.free_symbols) == 1:
                (symbol,) = angle.free_symbols
                rate = angle.diff(symbol)
                if rate.is_number:  # in radians, or in degrees as pi*a/180
                    acute = symbol * abs(rate) if rate.has(sp.pi) else symbol
                    exact.assume_positive(exact.number(sp.pi / 2 - acute))
                    self.note(f"The angle {acute} is taken as acute.")

    def _keep_beams_from_doubling_back(self) -> None:
        """With nodes at 0, a and L, beams in one line mean that a is less than L."""
        arithmetic, members = self.arithmetic, self.parts.members
        for node, ends in sorted(self.ends.items(), key=lambda item: len(item[1])):
            beams = [members[name] for name, _ in ends if members[name].kind == "beam"]
            others = [beam.end if beam.start == node else beam.start for beam in beams]
            for first, second in combinations(others, 2):
                (ax, ay), (bx, by) = (
                    [self.nodes[other][axis] - self.nodes[node][axis] for axis in (0, 1)]
                    for other in (first, second)
                )
                apart = -(ax * bx + ay * by)
                if arithmetic.is_zero(ax * by - ay * bx) and arithmetic.sign(apart) is None:
                    arithmetic.assume_positive(apart)
                    self.note(f"Node {node} is taken to lie between {first} and {second}.")

    def _shape(self, part: Member) -> Shape:
        arithmetic, number = self.arithmetic, self.arithmetic.number
        common = arithmetic, self.nodes[part.start], self.nodes[part.end], f"member {part.name}"
        if part.kind == "arc":
            return Arc(*common, (number(part.center[0]), number(part.center[1])), part.clockwise)
        if part.kind == "parabola" and not arithmetic.is_zero(number(part.rise)):
            return Parabola(*common, number(part.rise))
        return Straight(*common)

    def position(self, member: str, at: Value, assume: bool = True) -> Scalar:
        """A position on a member, snapped to an end that it misses by round-off."""
        arithmetic = self.arithmetic
        t = arithmetic.number(at)
        signs = arithmetic.sign(t, ROUND_OFF), arithmetic.sign(1 - t, ROUND_OFF)
        if 0 in signs:
            return arithmetic.zero if signs[0] == 0 else arithmetic.one
        if -1 in signs or (assume and None in signs and not arithmetic.assume_positive(t * (1 - t))):
            raise off_member(member, arithmetic.result(t))
        if assume and None in signs:
            self.note(f"The point at {plain(arithmetic.result(t))} is taken to lie inside {member}.")
        return t

    def _stretch(self, member: str, between: tuple[Value, Value]) -> tuple[Scalar, Scalar]:
        arithmetic = self.arithmetic
        if between == (0, 1):
            return arithmetic.zero, arithmetic.one
        low, high = (self.position(member, at) for at in between)
        sign = arithmetic.sign(high - low, ROUND_OFF)
        if sign == -1:
            raise backwards(member, between)
        if sign is None and arithmetic.assume_positive(high - low):
            self.note(f"On {member}, {plain(between[0])} is taken to come before {plain(between[1])}.")
        return low, high

    def _point_load(self, load: PointLoad) -> PointLoad:
        where, at = load.where, None if load.at is None else self.position(load.where, load.at)
        if at is self.arithmetic.zero or at is self.arithmetic.one:
            part = self.parts.members[where]
            where, at = part.start if at is self.arithmetic.zero else part.end, None
        return PointLoad(where, at, *map(self.arithmetic.number, load[2:]))

    def _release_ends(self) -> None:
        parts = self.parts
        released = [(name, end, "M") for node in parts.hinges for name, end in self.ends[node]]
        released += [(m.name, end, "M") for m in parts.members.values() if m.kind == "bar" for end in (0, 1)]
        released += [(r.member, int(parts.members[r.member].end == r.node), r.force) for r in parts.releases]
        for name, end, force in dict.fromkeys(released):
            self.members[name].releases.append((end, force))

    def is_pin(self, node: str) -> bool:
        """Whether every member turns freely at the node."""
        return all((end, "M") in self.members[name].releases for name, end in self.ends[node])

    def restraints(self, plane: Plane = IN_PLANE) -> list[Restraint]:
        """Every component of every support and spring."""
        axes: list[Triple] = [(1, 0, 0), (0, 1, 0), (0, 0, 1)]
        if plane is OUT_OF_PLANE:
            supports = self.parts.supports.items()
            return [
                Restraint(node, axis) for node, s in supports for axis in axes[: 3 if s.kind == "fix" else 1]
            ]
        arithmetic, restraints = self.arithmetic, []
        moved = self._settlements()
        for node, support in self.parts.supports.items():
            held = axes[:2]
            if support.kind in ("roller", "slider"):
                cos, sin = arithmetic.cos_sin(arithmetic.number(support.angle))
                held = [(-sin, cos, 0)]
            if support.kind in ("fix", "slider"):
                held.append(axes[2])
            restraints += [Restraint(node, axis, 0, dot(axis, moved.get(node, (0, 0, 0)))) for axis in held]
        for spring in self.parts.springs:
            for name, axis in zip(spring._fields[1:], axes, strict=True):
                stiffness = arithmetic.number(getattr(spring, name))
                if arithmetic.sign(stiffness) == -1:
                    raise negative_spring(name, spring.node)
                if not arithmetic.is_zero(stiffness):
                    restraints.append(Restraint(spring.node, axis, 1 / stiffness))
        return restraints

    def _settlements(self) -> dict[str, list[Scalar]]:
        moved: dict[str, list[Scalar]] = defaultdict(lambda: [0, 0, 0])
        for node, *motion in self.parts.settlements:
            if node not in self.parts.supports:
                raise ModelError(
                    f"Node {node} is told to settle, but it has no rigid support to move. "
                    "Give it one with fix, pin, roller or slider."
                )
            moved[node] = [a + self.arithmetic.number(b) for a, b in zip(moved[node], motion, strict=True)]
        return moved


def off_member(member: str, at: Value) -> ModelError:
    return ModelError(
        f"The position {plain(at)} is off member {member}. Positions run from 0 at its first node "
        "to 1 at its second: divide a distance by the member's length."
    )


def backwards(member: str, between: tuple[Value, Value]) -> ModelError:
    low, high = map(plain, between)
    return ModelError(
        f"The load on member {member} has between=({low}, {high}). Put the smaller position first."
    )


def negative_spring(name: str, node: str) -> ModelError:
    return ModelError(
        f"{name} of the spring at {node} is negative. A stiffness must be positive, or 0 for none."
    )

"""A structure's description turned into the numbers of one arithmetic."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import partial
from typing import NamedTuple

import sympy as sp

from scienza.algebra.arithmetic import Arithmetic, Scalar, dot
from scienza.algebra.budget import TooLargeError, timed
from scienza.algebra.choice import check_known, choose_arithmetic
from scienza.algebra.exact import Exact
from scienza.algebra.values import Value, is_infinite, survey
from scienza.errors import ModelError
from scienza.notation import plain, with_greek_letters
from scienza.structures.assumptions import (
    keep_arcs_short,
    keep_members_from_doubling_back,
    settle_signs,
    take_angles_as_acute,
)
from scienza.structures.members import ROUND_OFF, LoadedMember
from scienza.structures.parts import Member, Parts, PointLoad, Rigidities, every_value
from scienza.structures.planes import AXES, IN_PLANE, OUT_OF_PLANE, Plane, Triple
from scienza.structures.positions import refuse_a_length
from scienza.structures.refusals import backwards, negative_spring, off_member
from scienza.structures.shapes import Arc, Parabola, Shape, Straight, Vector

MOST_EXACT_MEMBERS = 1000


class Restraint(NamedTuple):
    """One component of a support: it holds a node along `direction`, which is also that of its reaction."""

    node: str
    direction: Triple
    flexibility: Scalar = 0  # of a spring
    settlement: Scalar = 0


def bind(parts: Parts, values: Mapping[str, Value]) -> "Frame":
    """The frame at these values of its symbols, in the arithmetic that its numbers call for."""
    if infinite := {name for name, value in values.items() if is_infinite(value)}:
        parts = _made_rigid(parts, infinite)
        values = {name: value for name, value in values.items() if name not in infinite}
    arithmetic, _ = choose_arithmetic(every_value(parts), values)
    if arithmetic.exact and len(parts.members) > MOST_EXACT_MEMBERS:
        raise TooLargeError
    with timed():
        return Frame(parts, arithmetic)


def _made_rigid(parts: Parts, infinite: set[str]) -> Parts:
    """The parts with None for each rigidity that is a multiple of one of these symbols."""

    def limit(rigidity: Value) -> Value:
        factors = sp.Mul.make_args(rigidity) if isinstance(rigidity, sp.Expr) else ()
        return None if any(factor.is_Symbol and factor.name in infinite for factor in factors) else rigidity

    rigid = parts.copy()
    for name, member in parts.members.items():
        rigid.members[name] = member._replace(rigidities=Rigidities(*map(limit, member.rigidities)))
    before, after = (survey(every_value(each))[0] for each in (parts, rigid))
    for name in sorted(infinite):
        check_known(name, before, "symbol")
        if name in after:
            raise ModelError(f"The value of {name} is infinite, which only a rigidity may be. Give a number.")
    return rigid


class Frame:
    def __init__(self, parts: Parts, arithmetic: Arithmetic) -> None:
        self.parts, self.arithmetic = parts.copy(), arithmetic
        self.notes: list[str] = []  # what was assumed about the symbols
        self.note = partial(_add_new, self.notes)  # a method would tie the members to the frame in a cycle
        number = arithmetic.number
        if isinstance(arithmetic, Exact):
            self.note(*settle_signs(parts, arithmetic), *take_angles_as_acute(parts, arithmetic))
        self.nodes: dict[str, Vector] = {name: (number(x), number(y)) for name, (x, y) in parts.nodes.items()}
        self.ends: dict[str, list[tuple[str, int]]] = {name: [] for name in self.nodes}  # member, and 0 or 1
        for part in parts.members.values():
            self.ends[part.start].append((part.name, 0))
            self.ends[part.end].append((part.name, 1))
        point_loads = [self._point_load(load) for load in parts.point_loads]
        spread_loads = [
            load._replace(between=self._stretch(load.member, load.between)) for load in parts.spread_loads
        ]
        if isinstance(arithmetic, Exact):
            self.note(*keep_arcs_short(parts, arithmetic, self.nodes))
            self.note(*keep_members_from_doubling_back(parts, arithmetic, self.nodes, self.ends))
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
        pushed = any(load.fz or load.mx or load.my for load in point_loads)
        self.is_loaded_out_of_plane = pushed or any(load.qz != 0 for load in spread_loads)

    def in_greek(self, notes: Iterable[str]) -> list[str]:
        """Notes as they are displayed: α for the symbol alpha, but nodes and members as typed."""
        return [with_greek_letters(note, keep=[*self.nodes, *self.members]) for note in notes]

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
        refuse_a_length(self.parts, member, at)
        t = arithmetic.number(at)
        signs = arithmetic.sign(t, ROUND_OFF), arithmetic.sign(1 - t, ROUND_OFF)
        if 0 in signs:
            return arithmetic.zero if signs[0] == 0 else arithmetic.one
        if -1 in signs or (assume and None in signs and not arithmetic.assume_positive(t * (1 - t))):
            raise off_member(member, arithmetic.result(t))
        if assume and None in signs:
            place = arithmetic.result(t)
            scale = ", as a share of its length from 0 to 1" if place.is_Symbol else ""
            self.note(f"The point at {plain(place)} is taken to lie inside {member}{scale}.")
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
        if plane is OUT_OF_PLANE:
            supports = self.parts.supports.items()
            return [
                Restraint(node, axis) for node, s in supports for axis in AXES[: 3 if s.kind == "fix" else 1]
            ]
        arithmetic, restraints = self.arithmetic, []
        moved = self._settlements()
        for node, support in self.parts.supports.items():
            held = list(AXES[:2])
            if support.kind in ("roller", "slider"):
                cos, sin = arithmetic.cos_sin(arithmetic.number(support.angle))
                held = [(-sin, cos, 0)]
            if support.kind in ("fix", "slider"):
                held.append(AXES[2])
            restraints += [Restraint(node, axis, 0, dot(axis, moved.get(node, (0, 0, 0)))) for axis in held]
        for spring in self.parts.springs:
            for name, axis in zip(spring._fields[1:], AXES, strict=True):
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


def _add_new(notes: list[str], *texts: str) -> None:
    notes += [text for text in dict.fromkeys(texts) if text not in notes]

"""Equilibrium in the order of a hand calculation: each equation brings one new unknown, wherever one can.

Any part of a structure balances: the whole, one body, one joint, or all that lies on one side of a hinge.
Moments about a point, or forces across a bar, leave out the unknowns that pass through or along it.
"""

from collections.abc import Collection, Iterator, Sequence
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

from scienza.arithmetic.echelon import Row
from scienza.arithmetic.interface import Scalar, Vector, dot
from scienza.mechanics.bodies import BodyAction, Dissection, RigidBody
from scienza.mechanics.equilibrium import FreeBodies
from scienza.mechanics.graphs import walk
from scienza.mechanics.planes import AXES, Triple
from scienza.mechanics.resultants import Load
from scienza.mechanics.scales import longest_chord


class Force(NamedTuple):
    """`size` times a `unit` force or couple, at a place: the `unknown` of that number, or a `load`."""

    size: Scalar
    unit: Triple
    place: Vector
    unknown: int | None = None
    load: Load | None = None

    @classmethod
    def of(cls, load: Load) -> "Force":
        return cls(load.size, load.unit, load.place, load=load)


class Sum(NamedTuple):
    """Of the forces on a part along `axis`, or of their moments about `pole`: Σ size·lever = 0."""

    part: tuple[RigidBody, ...]
    axis: Triple
    pole: Vector
    about: str  # the node at the pole, or the bar that the axis is square to, if there is one
    terms: list[tuple[Force, Scalar]]
    inner: str = ""  # or else the sum gives this internal force, in the member `about`

    @property
    def unknowns(self) -> set[int]:
        return {force.unknown for force, _ in self.terms if force.unknown is not None}


class Move(NamedTuple):
    """Equations, and the unknowns that they give."""

    sums: list[Sum]
    found: list[int]


class HandStatics:
    """The equations of free bodies under their real loads or under others, with the `values` that solve them.

    They are enough to find every unknown but those that are `known` from the start.
    """

    def __init__(
        self, cut: Dissection, values: Row, loads: Sequence[Load] | None = None, known: Collection[int] = ()
    ) -> None:
        self.cut, self.values, self.known = cut, values, known
        self.is_real, self.loads = loads is None, cut.loads if loads is None else loads
        self.frame, self.plane, self.arithmetic = cut.frame, cut.plane, cut.arithmetic
        self.length = longest_chord(self.frame)
        self.given: list[Sum] = []  # more equations, from redundants inside members

    @classmethod
    def of(cls, statics: FreeBodies) -> "HandStatics":
        return cls(statics.cut, statics.solved.values if statics.balanced else {})

    @cached_property
    def sums(self) -> list[Sum]:
        return [*(each for part in self._parts() for each in self._usual_sums(part)), *self.given]

    def side_of(self, body: RigidBody, opened: Collection[int]) -> tuple[RigidBody, ...]:
        """The bodies that stay joined to one, when the constraints of these unknowns are cut."""
        joins = [
            (j, [action.body for action in unknown.actions])
            for j, unknown in enumerate(self.cut.unknowns)
            if j not in opened
        ]

        def neighbours(near: RigidBody) -> list[tuple[int, RigidBody]]:
            return [(j, far) for j, bodies in joins if near in bodies for far in bodies if far is not near]

        reached = {body, *(far for _, _, far, _ in walk([body], neighbours))}
        return tuple(each for each in self.cut.bodies if each in reached)

    def _parts(self) -> list[tuple[RigidBody, ...]]:
        parts = [tuple(self.cut.bodies), *((body,) for body in self.cut.bodies)]
        joints: dict[str, list[int]] = {}
        for j, unknown in enumerate(self.cut.unknowns):
            if unknown.kind == "joint":
                joints.setdefault(unknown.actions[0].node, []).append(j)
        for opened in joints.values():
            parts += [self.side_of(action.body, opened) for action in self.cut.unknowns[opened[0]].actions]
        return list(dict.fromkeys(parts))

    def force_of(self, j: int, action: BodyAction) -> Force:
        return Force(self.values.get(j, 0), action.components, self.frame.nodes[action.node], j)

    def forces_on(self, part: Collection[RigidBody]) -> list[Force]:
        """What acts from outside."""
        found = []
        for j, unknown in enumerate(self.cut.unknowns):
            inside = [action for action in unknown.actions if action.body in part]
            if len(inside) == 1 and (j not in self.known or self.values[j]):
                found.append(self.force_of(j, inside[0]))
        return found + [Force.of(load) for load in self.loads if self.cut.body_of[load.where] in part]

    def sum_of(
        self, part: tuple[RigidBody, ...], axis: Triple, pole: Vector = (0, 0), about: str = ""
    ) -> Sum:
        terms, scale = [], self.length if self.plane.is_couple(axis) else 1.0
        for force in self.forces_on(part):
            moved = self.plane.shift(force.unit, pole[0] - force.place[0], pole[1] - force.place[1])
            size = 1.0 if self.plane.is_couple(force.unit) else 100 * scale
            if lever := self.arithmetic.clean(dot(axis, moved), size):
                terms.append((force, lever))
        return Sum(part, axis, pole, about, terms)

    def _usual_sums(self, part: tuple[RigidBody, ...], most_poles: int | None = None) -> Iterator[Sum]:
        unknowns = [(f, self.cut.unknowns[f.unknown]) for f in self.forces_on(part) if f.unknown is not None]
        poles = list(dict.fromkeys(a.node for _, each in unknowns for a in each.actions if a.body in part))
        for axis, turns in zip(AXES, self.plane.turns, strict=True):
            if not turns:
                yield self.sum_of(part, axis)
            elif len(part) > 1 or part[0].turns:
                yield from (self.sum_of(part, axis, self.frame.nodes[n], n) for n in poles[:most_poles])
        for force, unknown in unknowns if most_poles is None else []:
            if unknown.kind == "link" and all(force.unit[:2]):
                yield self.sum_of(part, (-force.unit[1], force.unit[0], 0), about=unknown.suffix)

    def order(self, wanted: Collection[int]) -> list[Move]:
        """Moves that give at least the `wanted` unknowns: reactions first, then idle bars."""
        left = set(range(len(self.cut.unknowns))).difference(self.known)
        moves: list[Move] = []
        while left.intersection(wanted):
            last = moves[-1].sums[0].part if moves else ()
            moves.append(self._alone(left, last) or self._in_a_pair(left) or self._all_together(left))
            left -= set(moves[-1].found)
        return moves

    def needed(self, wanted: Collection[int]) -> list[Move]:
        """Only the moves that the `wanted` unknowns depend on."""
        asked, kept = set(wanted), list[Move]()
        for move in reversed(self.order(wanted)):
            if asked.intersection(move.found):
                kept.insert(0, move)
                asked.update(*(each.unknowns for each in move.sums))
        return kept

    def _alone(self, left: set[int], last: tuple[RigidBody, ...]) -> Move | None:
        """A joint is finished before the next is begun, and begun only when two unknowns are left on it."""
        open_on: dict[tuple[RigidBody, ...], set[int]] = {}
        for each in self.sums:
            open_on.setdefault(each.part, set()).update(each.unknowns & left)

        def effort(each: Sum) -> tuple[int, ...]:
            (j,) = each.unknowns & left
            kind = self.cut.unknowns[j].kind
            is_idle = kind == "link" and not any(force.size for force, _ in each.terms)
            is_slanted = bool(each.about) and not self.plane.is_couple(each.axis)
            is_crowded = kind == "link" and len(open_on[each.part]) > 2
            order = kind != "reaction", not is_idle, is_crowded, each.part != last, is_slanted
            return *order, len(each.terms), len(each.part)

        ready = [each for each in self.sums if len(each.unknowns & left) == 1]
        if not ready:
            return None
        best = min(ready, key=effort)
        return Move([best], sorted(best.unknowns & left))

    def _in_a_pair(self, left: set[int]) -> Move | None:
        pairs = sorted((s for s in self.sums if len(s.unknowns & left) == 2), key=lambda s: len(s.terms))
        for first, second in combinations(pairs, 2):
            if (found := first.unknowns & left) == second.unknowns & left:
                a, b, c, d = (lever_of(each, j) for each in (first, second) for j in sorted(found))
                if self.arithmetic.clean(a * d - b * c, 1e6 * self.arithmetic.size(a * d)):
                    return Move([first, second], sorted(found))
        return None

    def _all_together(self, left: set[int]) -> Move:
        sums = [*(each for body in self.cut.bodies for each in self._usual_sums((body,), 1)), *self.given]
        return Move([each for each in sums if each.unknowns & left], sorted(left))

    def ritter(self, part: tuple[RigidBody, ...], others: Sequence[int]) -> Sum:
        """The equation of a part that leaves out these bars, one or two, of those that were cut."""
        lines = [force for force in self.forces_on(part) if force.unknown in others]
        (x, y), (ax, ay, _) = lines[0].place, lines[0].unit
        (x2, y2), (bx, by, _) = lines[-1].place, lines[-1].unit
        if crossing := self.arithmetic.clean(ax * by - ay * bx, 1000.0):
            reach = ((x2 - x) * by - (y2 - y) * bx) / crossing
            pole = self.arithmetic.simplified(x + reach * ax), self.arithmetic.simplified(y + reach * ay)
            return self.sum_of(part, AXES[2], pole, self._node_at(pole))
        if not (ax and ay):
            return self.sum_of(part, AXES[1] if ax else AXES[0])
        return self.sum_of(part, (-ay, ax, 0), about=self.cut.unknowns[others[0]].suffix)

    def _node_at(self, place: Vector) -> str:
        for name, node in self.frame.nodes.items():
            if all(
                self.arithmetic.is_zero(a - b, 1000 * self.length) for a, b in zip(node, place, strict=True)
            ):
                return name
        return ""

    def spare_sum(self, moves: Sequence[Move]) -> Sum | None:
        """An equation that was not used, with as many of the unknowns that were found as can be."""
        used = {(each.part, each.axis, each.about) for move in moves for each in move.sums}
        known = {j for move in moves for j in move.found}

        def tells(each: Sum) -> int:
            return sum(bool(self.values[j]) for j in each.unknowns)

        spare = [
            s for s in self.sums if s.unknowns <= known and (s.part, s.axis, s.about) not in used and tells(s)
        ]
        return max(spare, key=lambda each: (not each.about or bool(each.axis[2]), tells(each)), default=None)


def lever_of(equation: Sum, unknown: int) -> Scalar:
    return sum(lever for force, lever in equation.terms if force.unknown == unknown)

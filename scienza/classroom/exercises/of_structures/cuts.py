"""The internal forces at a section, worked out from what acts on one side of it."""

from collections.abc import Iterator
from typing import NamedTuple

import sympy as sp

from scienza.api.solution import Solution, fields_of, solution_of
from scienza.arithmetic.values import Value
from scienza.binding.structures.frame import bind, position_on
from scienza.binding.structures.solving import solve_frame
from scienza.classroom.exercises.geometry import Geometry
from scienza.mechanics.graphs import walk
from scienza.mechanics.model import Parts, Rigidities, SpreadLoad, Support
from scienza.mechanics.planes import IN_PLANE, OUT_OF_PLANE, PLANE_OF
from scienza.text.blocks import Sentence
from scienza.text.formulas import Math
from scienza.text.typesetting import latex, with_decimal
from scienza.text.writer import Writer, math, sentence, total

SYMBOLS = {"fx": "F_x", "fy": "F_y", "m": "m", "fz": "F_z", "mx": "m_x", "my": "m_y"}
ACTING = {
    IN_PLANE: "These forces act on it, with their moments about the section, positive to the right, upwards "
    "and anticlockwise:",
    OUT_OF_PLANE: "These forces act on it, with their moments about the section, positive along z, and about "
    "x and y:",
}


class Action(NamedTuple):
    words: Sentence
    components: tuple[sp.Expr, ...]  # with the couple taken about the section


class Side(NamedTuple):
    """The part of the structure behind the section, or `ahead` of it."""

    ahead: bool
    node: str
    is_held: bool
    actions: list[Action]


class Cut:
    """A section of a member. It `splits` the structure in two, unless it lies on a closed loop."""

    def __init__(self, solution: Solution, geometry: Geometry, member: str, at: Value, force: str) -> None:
        self.solution, self.geometry, self.member, self.at = solution, geometry, member, at
        self.sketch, self.parts, self.plane = geometry.sketch, geometry.parts, PLANE_OF[force]
        self.x, self.y, self.tx, self.ty = self._point(member, at)
        start, end = self.sketch.ends(member)
        self.splits = end not in self._reached(start)

    def write(self, page: Writer, forces: dict[str, Math]) -> None:
        """`forces` gives the name of each internal force that is wanted."""
        # A free end is best, since it needs no reaction; then the side with fewer forces.
        side = min(map(self._side, (False, True)), key=lambda side: (side.is_held, len(side.actions)))
        page.step("cut", f"A cut in {self.member}")
        if any(name.tex.startswith((r"\max", r"\min")) for name in forces.values()):
            page.say(
                "An extreme lies at an end, under a point load, or where the diagram is level: "
                "for $M$, where $T = 0$."
            )
        place = self.geometry.place(self.member, self.at)
        page.paragraph(
            sentence("Cut {} {}, and keep the part on the side of {}.", self.member, place, side.node),
            sentence(ACTING[self.plane]),
        )
        sums = [_added([action.components[i] for action in side.actions]) for i in range(3)]
        names = [Math(SYMBOLS[name]) for name in self.plane.actions]
        rows = [[words, *map(sp.S, components)] for words, components in side.actions]
        if len(rows) != 1:
            rows.append(["sum", *map(sp.S, sums)])
        page.table(["", *names], rows)
        page.say("The internal forces at the section balance them, so")
        sign = 1 if side.ahead else -1
        for force, name in forces.items():
            shares = [sign * sp.S(share) for share in self.plane.readings(self.tx, self.ty)[force]]
            terms = [_term(share, each) for share, each in zip(shares, names, strict=True) if share != 0]
            value = _added([share * each for share, each in zip(shares, sums, strict=True)])
            page.equation("{} = {} = {}", name, total(terms), with_decimal(value))

    def _side(self, ahead: bool) -> Side:
        node = self.sketch.ends(self.member)[ahead]
        names = self._reached(node)
        is_held = any(name in self.parts.supports for name in names)
        return Side(ahead, node, is_held, list(self._actions(names, ahead)))

    def _point(self, member: str, at: Value) -> tuple[sp.Expr, ...]:
        """The coordinates of a point of a member, and its tangent."""
        frame = fields_of(self.solution).frame
        shape = frame.members[member].shape
        point = shape.point(position_on(frame, member, at, assume=False))
        x, y, size = shape.start[0] + point.x, shape.start[1] + point.y, self.sketch.size

        result = frame.arithmetic.result
        return result(x, size), result(y, size), result(point.tx, 1), result(point.ty, 1)

    def _reached(self, node: str) -> list[str]:
        """The nodes and members that can be reached from a node without crossing the cut member."""
        links = fields_of(self.solution).frame.links
        crossed = walk([node], lambda near: [link for link in links(near) if link[0] != self.member])
        return list(dict.fromkeys([node, *(name for member, _, far, _ in crossed for name in (member, far))]))

    def _actions(self, side: list[str], ahead: bool) -> Iterator[Action]:
        number, nodes = self.sketch.number, self.parts.nodes
        cut = number(self.at)
        for node in dict.fromkeys([*self.parts.supports, *(spring.node for spring in self.parts.springs)]):
            if node in side:
                reaction = self.solution.reaction(node)
                yield from self._moved(sentence("reaction at {}", node), reaction, nodes[node])
        for load in self.parts.point_loads:
            is_past = load.where == self.member and (number(load.at) > cut + 1e-9 or number(load.at) == 1)
            if load.where in side or (load.where == self.member and is_past == ahead):
                place = nodes[load.where] if load.at is None else self._point(load.where, load.at)[:2]
                words = sentence("load at {}" if load.at is None else "point load on {}", load.where)
                yield from self._moved(words, load, place)
        for spread in self.parts.spread_loads:
            low, high = spread.between
            if spread.member == self.member and ahead:
                low = max(low, self.at, key=number)
            elif spread.member == self.member:
                high = min(high, self.at, key=number)
            if spread.member in (*side, self.member) and number(high) > number(low) + 1e-9:
                start = self.sketch.ends(spread.member)[0]
                held = self._held(spread._replace(between=(low, high)), start).reaction(start)
                yield from self._moved(sentence("spread load on {}", spread.member), held, nodes[start], -1)

    def _held(self, load: SpreadLoad[Value], start: str) -> Solution:
        """The member alone as a cantilever, whose reaction is the opposite of the load's resultant."""
        member = self.parts.members[load.member]
        kind = "beam" if member.kind == "bar" else member.kind
        alone = Parts(
            nodes={node: self.parts.nodes[node] for node in (member.start, member.end)},
            members={member.name: member._replace(kind=kind, rigidities=Rigidities(1, None, None, 1))},
            supports={start: Support("fix")},
            spread_loads=[load if self.plane is not IN_PLANE else load._replace(qz=0)],
        )
        return solution_of(solve_frame(bind(alone, {})))

    def _moved(
        self, words: Sentence, source: object, place: tuple[Value, ...], sign: int = 1
    ) -> Iterator[Action]:
        """A force and a couple at `place` as an action about the section; nothing if they are zero."""
        first, second, third = (sign * getattr(source, name) for name in self.plane.actions)
        arm = _added([self.x, -place[0]]), _added([self.y, -place[1]])
        if self.plane is IN_PLANE:
            force, couple = (first, second, 0), (0, 0, third)
        else:
            force, couple = (first, 0, 0), (0, second, third)
        a, b, c = (_added([x, y]) for x, y in zip(self.plane.shift(force, *arm), couple, strict=True))
        if any(value != 0 for value in (first, second, third)):
            yield Action(words, (a, b, c))


def _added(terms: list[sp.Expr]) -> sp.Expr:
    """A sum in its simplest form, and zero if it is round-off."""
    whole = sp.S(sum(terms))
    if not whole.is_Float:
        return sp.factor(whole)
    return float(whole) if abs(whole) > 1e-10 * sum(map(abs, terms)) else 0


def _term(share: sp.Expr, name: Math) -> Math:
    if latex(abs(share)) == "1":
        return math("-{}" if share < 0 else "{}", name)
    return math(r"\left({}\right) {}" if share.is_Add else r"{}\,{}", share, name)

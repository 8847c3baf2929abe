"""One side of a structure, with supports on the axis that stand for the other side."""

from cmath import exp
from collections.abc import Iterator
from typing import Literal

from scienza.arithmetic.interface import Vector
from scienza.arithmetic.values import Value, accept
from scienza.binding.symmetry.cuts import is_plain_bar
from scienza.binding.symmetry.specimen import Glass, Specimen, parallel
from scienza.binding.symmetry.twins import Pairing, is_idle_along
from scienza.mechanics.model import Member, Parts, PointLoad, Release, Rigidities, Spring, Support
from scienza.mechanics.symmetry import HELD, SYMMETRIC

_KINDS: dict[tuple[int, bool], Literal["fix", "pin", "roller", "slider"]] = {
    (1, False): "roller",  # by the displacements that it holds, and whether it holds the rotation
    (1, True): "slider",
    (2, False): "pin",
    (2, True): "fix",
}


class Halving:
    """`whole` carries loads of this parity. The side that is kept is that of its first node off the axis.

    `added` are the nodes that were put inside members.
    """

    def __init__(self, whole: Specimen, pairing: Pairing, parity: int, added: list[str]) -> None:
        self.whole, self.pairing, self.parity, self.added = whole, pairing, parity, added
        self.glass, parts = Glass(whole, pairing.mirror), whole.parts
        self.on_axis = [node for node in parts.nodes if pairing.nodes[node] == node]
        self.along_axis = [name for name in parts.members if pairing.members[name].name == name]
        sides = {name: self._side(member) for name, member in parts.members.items()}
        kept = next(side for side in (*map(self.glass.side, whole.places.values()), *sides.values()) if side)
        self.members = [name for name, side in sides.items() if side != -kept and not self._is_idle(name)]
        ends = {node for name in self.members for node in parts.members[name][1:3]}
        self.nodes = [node for node in parts.nodes if node in ends]
        self.half = whole.changed(self._described())

    def _side(self, member: Member) -> int:
        places = self.whole.places[member.start], self.whole.places[member.end]
        return next(filter(None, map(self.glass.side, (*places, self.whole.place_on(member.name, 0.5)))), 0)

    def _is_idle(self, name: str) -> bool:
        """A bar along the axis carries nothing of an antisymmetric load. It stays if a node needs it."""
        if self.parity == SYMMETRIC or name not in self.along_axis or not is_plain_bar(self.whole, name):
            return False
        ends = (self.whole.floats.ends[node] for node in self.whole.parts.members[name][1:3])
        return all(any(other not in self.along_axis for other, _ in each) for each in ends)

    def _share(self, where: str, value: Value) -> Value:
        """What lies on the axis belongs half to each side."""
        if where in self.on_axis or where in self.along_axis:
            return accept(value * self.whole.value(self.whole.arithmetic.one / 2), "", may_vary=True)
        return value

    def _described(self) -> Parts:
        parts, own, share = self.whole.parts, {*self.nodes, *self.members}, self._share
        half = Parts(
            nodes={node: parts.nodes[node] for node in self.nodes},
            members={name: self._member(parts.members[name]) for name in self.members},
            supports={node: support for node, support in parts.supports.items() if node in own},
            springs=[each for spring in parts.springs if spring.node in own for each in self._spring(spring)],
            settlements=[move for move in parts.settlements if move.node in own],
            hinges=[node for node in parts.hinges if node in own],
            releases=list(self._releases()),
            point_loads=[
                PointLoad(load.where, load.at, *(share(load.where, x) for x in load[2:]))
                for load in parts.point_loads
                if load.where in own
            ],
            spread_loads=[
                load._replace(
                    qx=share(load.member, load.qx),
                    qy=share(load.member, load.qy),
                    normal=share(load.member, load.normal),
                )
                for load in parts.spread_loads
                if load.member in own
            ],
            temperatures=[heat for heat in parts.temperatures if heat.member in own],
            unstated=[name for name in parts.unstated if name in own],
            misfits=[misfit for misfit in parts.misfits if misfit.member in own],
        )
        self._add_hinge_springs(half)
        for node in self.on_axis:
            if node in own:
                self._support(half, node)
        return half

    def _member(self, member: Member) -> Member:
        if member.name not in self.along_axis:
            return member
        shares = (None if each is None else self._share(member.name, each) for each in member.rigidities)
        kind = "bar" if self.parity == SYMMETRIC else member.kind  # it cannot bend to either side
        return member._replace(kind=kind, rigidities=Rigidities(*shares))

    def _releases(self) -> Iterator[Release]:
        """Along the axis, the symmetric part leaves only N, and the antisymmetric part no N."""
        for release in self.whole.parts.releases:
            if release.member in self.members and release.member not in self.along_axis:
                yield release
            elif release.member in self.members:
                way = self.whole.slide(release)
                if (bool(way) and parallel(way, self.glass.along)) == (self.parity == SYMMETRIC):
                    yield release._replace(k=self._share(release.member, release.k))
        for name in self.along_axis:
            if name in self.members and self.parity != SYMMETRIC:
                yield Release(name, self.whole.parts.members[name].end, "N")

    def _add_hinge_springs(self, half: Parts) -> None:
        for spring in self.whole.parts.hinge_springs:
            node = spring.node
            beams = [m.name for m in half.members.values() if node in (m.start, m.end) and m.kind != "bar"]
            if len(beams) == 2:
                half.hinge_springs.append(spring._replace(kr=self._share(node, spring.kr)))
            elif beams and self.parity == SYMMETRIC:  # the middle of the spring does not turn
                half.hinges = [hinge for hinge in half.hinges if hinge != node]
                half.releases.append(Release(beams[0], node, "M", 2 * spring.kr))

    def _way(self, direction: complex) -> str:
        if not direction:
            return "turn"
        is_along, is_across = (parallel(direction, self.glass.along * turn) for turn in (1, 1j))
        return "along" if is_along else "across" if is_across else "aslant"

    def _spring(self, spring: Spring) -> Iterator[Spring]:
        """On the axis, without the components that the symmetry keeps from moving."""
        node, held = spring.node, HELD[self.parity] if spring.node in self.on_axis else set()
        pairs = zip((1 + 0j, 1j, 0j), spring[1:], strict=True)
        stiffnesses = [0 if self._way(way) in held else self._share(node, k) for way, k in pairs]
        if any(k != 0 for k in stiffnesses):
            yield Spring(node, *stiffnesses)

    def _support(self, half: Parts, node: str) -> None:
        """The node's own support and that of the symmetry, as one."""
        held = set(HELD[self.parity])
        members = [member for member in half.members.values() if node in (member.start, member.end)]
        freed = {r.member for r in half.releases if (r.node, r.force) == (node, "M") and r.k == 0}
        if node in half.hinges or all(member.kind == "bar" or member.name in freed for member in members):
            held.discard("turn")
        if node in self.added and [member.kind for member in members] == ["bar"]:
            held.add("along")  # half a tie must not swing
        for release in [r for r in half.releases if r.node == node and r.k == 0 and len(members) == 1]:
            way = self.whole.slide(release)
            is_plain = is_idle_along(self.whole, node, way) and release.member not in self.along_axis
            if is_plain and self._way(way) != "aslant" and held - {self._way(way)} != {"turn"}:
                half.releases.remove(release)  # a slide at the very end is just a weaker support
                held.discard(self._way(way))
        if own := half.supports.get(node):
            held |= {"turn"} if own.stops_turning else set()
            normal = self._way(1j * exp(1j * self.whole.number(own.angle)))
            held |= {normal} if own.slides else {"along", "across"}
        if held:
            mirror, count = self.pairing.mirror, len(held - {"turn"})
            angle = self._angle(mirror.along if "across" in held else mirror.across) if count == 1 else 0
            half.supports[node] = Support(_KINDS[count, "turn" in held], angle)

    def _angle(self, way: Vector) -> Value:
        """Of a line, from 0 up to π."""
        seen = self.whole.point(way)
        sense = 1 if (seen.real if parallel(seen, 1) else seen.imag) > 0 else -1
        return self.whole.value(self.whole.arithmetic.angle(sense * way[0], sense * way[1]))

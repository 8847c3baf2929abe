"""The symmetric and the antisymmetric part of all that acts on a structure."""

from cmath import phase
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cmp_to_key
from itertools import pairwise
from math import pi, tau

import sympy as sp

from scienza.arithmetic.interface import Scalar
from scienza.arithmetic.values import Value, accept, has_slope, position, slope, varies
from scienza.binding.symmetry.specimen import CLOSE, SPOTS, Glass, Specimen, equal
from scienza.binding.symmetry.twins import Pairing
from scienza.mechanics.model import Misfit, Parts, PointLoad, Settlement, SpreadLoad, Temperature
from scienza.mechanics.planes import Triple, scaled
from scienza.mechanics.shapes import Straight

HIGHEST_EXPANDED = 4  # a higher power of position loses digits when it is multiplied out


def is_loaded(parts: Parts) -> bool:
    return any((parts.point_loads, parts.spread_loads, parts.temperatures, parts.settlements, parts.misfits))


def part_of(specimen: Specimen, pairing: Pairing, parity: int) -> Specimen:
    """The structure under half of its loads plus, or minus, half of their image."""
    part = _LoadPart(specimen, pairing, parity)
    names = specimen.parts.members
    return specimen.changed(
        replace(
            specimen.parts,
            point_loads=[*part.on_nodes(), *(load for name in names for load in part.point_loads(name))],
            spread_loads=[load for name in names for load in part.spread_loads(name)],
            temperatures=[heat for name in names for heat in part.temperatures(name)],
            settlements=list(part.settlements()),
            misfits=list(part.misfits()),
        )
    )


class _LoadPart:
    def __init__(self, specimen: Specimen, pairing: Pairing, parity: int) -> None:
        self.specimen, self.frame, self.arithmetic = specimen, specimen.frame, specimen.arithmetic
        self.mirror, self.nodes, self.twins = pairing
        self.parity, self.glass = parity, Glass(specimen, self.mirror)

    def _mean(self, own: Sequence[Triple], twins: Sequence[Triple]) -> list[Value]:
        """Of forces and couples, or of motions. Empty if it is zero."""
        terms = [*own, *(scaled(self.mirror.action(each), self.parity) for each in twins)]
        size = self.arithmetic.size
        force, couple = (sum(size(term[i]) for term in terms for i in axes) for axes in ((0, 1), (2,)))
        sums = [
            self.arithmetic.clean(sum(term[i] for term in terms), 1000 * scale)
            for i, scale in enumerate((force, force, couple))
        ]
        return [self.specimen.value(x / 2) for x in sums] if any(sums) else []

    def _at_nodes(self, triples: Iterator[tuple[str, Triple]]) -> Iterator[tuple[str, list[Value]]]:
        at: dict[str, list[Triple]] = defaultdict(list)
        for node, triple in triples:
            at[node].append(triple)
        for node in self.frame.nodes:
            if (at[node] or at[self.nodes[node]]) and (mean := self._mean(at[node], at[self.nodes[node]])):
                yield node, mean

    def on_nodes(self) -> Iterator[PointLoad[Value]]:
        for node, action in self._at_nodes((load.where, load[2:5]) for load in self.frame.node_loads):
            yield PointLoad(node, None, *action)

    def settlements(self) -> Iterator[Settlement]:
        moves = ((r.node, scaled(r.direction, r.settlement)) for r in self.frame.restraints() if r.settlement)
        for node, motion in self._at_nodes(moves):
            yield Settlement(node, *motion)

    def misfits(self) -> Iterator[Misfit]:
        lengths: dict[str, list[Value]] = defaultdict(list)
        for member, length in self.specimen.parts.misfits:
            lengths[member].append(length)
            lengths[self.twins[member].name].append(self.parity * length)
        for member, terms in lengths.items():
            if (mean := self._mean_law(member, terms)) != 0:
                yield Misfit(member, mean)

    def _image_of(self, name: str, t: Scalar) -> Scalar:
        return 1 - t if self.twins[name].reversed else t

    def _in_order(self, name: str, places: list[Scalar]) -> list[Scalar]:
        order = self.frame.members[name].order
        places = sorted(places, key=cmp_to_key(order))
        return [t for i, t in enumerate(places) if i == 0 or order(places[i - 1], t)]

    def point_loads(self, name: str) -> Iterator[PointLoad[Value]]:
        member, twin = self.frame.members[name], self.frame.members[self.twins[name].name]
        own = [(load.at, load[2:5]) for load in member.point_loads]
        twins = [(self._image_of(name, load.at), load[2:5]) for load in twin.point_loads]
        for t in self._in_order(name, [at for at, _ in own + twins]):
            here = ([action for at, action in loads if not member.order(at, t)] for loads in (own, twins))
            if action := self._mean(*here):
                yield PointLoad(name, self.specimen.value(t), *action)

    def spread_loads(self, name: str) -> Iterator[SpreadLoad[Value]]:
        order, twin = self.frame.members[name].order, self.twins[name].name
        loads = [self._turnable(load) for load in self.frame.members[name].spread_loads]
        loads += [self._image(self._turnable(load)) for load in self.frame.members[twin].spread_loads]
        for projected in (False, True):
            alike = [load for load in loads if load.projected == projected]
            stretches: list[tuple[Scalar, Scalar, list[Value]]] = []
            for low, high in pairwise(self._in_order(name, [t for load in alike for t in load.between])):
                here = [q for q in alike if order(q.between[0], low) <= 0 <= order(q.between[1], high)]
                laws = [self._mean_law(name, [q.intensities[i] for q in here], low, high) for i in range(4)]
                if stretches and stretches[-1][2] == laws:
                    low = stretches.pop()[0]
                stretches.append((low, high, laws))
            for low, high, (qx, qy, qz, normal) in stretches:
                if any(law != 0 for law in (qx, qy, normal)):
                    between = self.specimen.value(low), self.specimen.value(high)
                    yield SpreadLoad(name, qx, qy, qz, normal, projected, between)

    def _turnable(self, load: SpreadLoad[Scalar]) -> SpreadLoad[Scalar]:
        """An inclined mirror turns the projections, so the load is told per unit length of the axis."""
        if not load.projected or self.glass.lie != "inclined":
            return load
        shares = [abs(sp.cos(slope)), abs(sp.sin(slope))]
        if isinstance(shape := self.frame.members[load.member].shape, Straight):
            shares = [abs(self.specimen.value(component)) for component in shape.tangent]
        return load._replace(qx=load.qx * shares[1], qy=load.qy * shares[0], projected=False)

    def _image(self, load: SpreadLoad[Scalar]) -> SpreadLoad[Scalar]:
        twin, value = self.twins[load.member], self.specimen.value
        qx, qy, _, normal = (self.parity * self._law(load.member, law) for law in load.intensities)
        one, zero, clean = self.arithmetic.one, self.arithmetic.zero, self.arithmetic.clean
        cos, sin = (value(clean(x, 1.0)) for x in self.mirror.vector(one, zero))  # of twice the axis's angle
        first, last = (self._image_of(load.member, t) for t in load.between)
        return load._replace(
            qx=cos * qx + sin * qy,
            qy=sin * qx - cos * qy,
            normal=normal if twin.reversed else -normal,  # a mirror swaps left and right
            between=(last, first) if twin.reversed else (first, last),
        )

    def temperatures(self, name: str) -> Iterator[Temperature]:
        twin, laws = self.twins[name], defaultdict(list)
        for _, alpha, uniform, gradient in self.frame.members[name].temperatures:
            laws[alpha].append((uniform, gradient))
        for heat in self.frame.members[twin.name].temperatures:
            alpha, uniform, gradient = (self._law(twin.name, law) for law in heat[1:])
            laws[alpha].append((self.parity * uniform, self.parity * gradient * (1 if twin.reversed else -1)))
        for alpha, pairs in laws.items():
            uniform, gradient = (self._mean_law(name, terms) for terms in zip(*pairs, strict=True))
            if uniform != 0 or gradient != 0:
                yield Temperature(name, alpha, uniform, gradient)

    def _law(self, name: str, law: Value) -> Value:
        """A member's formula, in the position and the slope of its image."""
        if not varies(law):
            return law
        twin, changes = self.twins[name], {}
        if twin.reversed:
            changes[position] = 1 - position
        if has_slope(law):
            shapes = (self.specimen.floats.members[each].shape for each in (name, twin.name))
            spots = SPOTS[48], abs(twin.reversed - SPOTS[48])
            total = sum(shape.slope(t, t) for shape, t in zip(shapes, spots, strict=True))
            half_turns = round((total - 2 * (phase(self.glass.along) % tau)) / pi)
            angle = 2 * self.arithmetic.angle(*self.mirror.along) + half_turns * self.arithmetic.pi
            changes[slope] = self.specimen.value(self.arithmetic.clean(angle, 10.0)) - slope
        return sp.S(law).xreplace(changes)

    def _mean_law(self, name: str, terms: Sequence[Value], low: Scalar = 0, high: Scalar = 1) -> Value:
        """Half of the sum, written as simply as its values between two positions allow."""
        specimen, arithmetic = self.specimen, self.arithmetic
        if not any(map(varies, terms)):
            numbers = [arithmetic.number(term) for term in terms]
            return specimen.value(
                arithmetic.clean(sum(numbers), 1000 * sum(map(arithmetic.size, numbers))) / 2
            )
        first, last = (specimen.number(specimen.value(t)) for t in (low, high))
        samples = [specimen.along(name, term, first + (last - first) * SPOTS) for term in terms]
        mean = sum(samples[1:], samples[0]) / 2
        if abs(mean).max() <= CLOSE * max(abs(each).max() for each in samples):
            return 0
        for term, own in zip(terms, samples, strict=True):
            if equal(mean, own):
                return term
        law = sp.Add(*terms) / 2
        if law.is_polynomial(position) and not has_slope(law):
            # The coefficients are kept as they are: sympy is slow to build a field of floats.
            powers = sp.Poly(law, position, domain="EX")
            if powers.degree() <= HIGHEST_EXPANDED:
                coefficients = [arithmetic.number(c) for c in reversed(powers.all_coeffs())]
                scale = 1000 * sum(map(arithmetic.size, coefficients))
                law = sum(arithmetic.result(c, scale) * position**n for n, c in enumerate(coefficients))
        return accept(law, "", may_vary=True)

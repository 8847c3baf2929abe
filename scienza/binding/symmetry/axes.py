"""The axes of symmetry of a structure, and the halves or the quarters that they leave to be solved."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import fields
from functools import cached_property
from itertools import combinations
from typing import NamedTuple

import numpy as np

from scienza import messages
from scienza.arithmetic.interface import Vector
from scienza.arithmetic.values import Value
from scienza.binding.symmetry.cuts import NewNode, crossings, cut, images_of_nodes
from scienza.binding.symmetry.halves import Halving
from scienza.binding.symmetry.loads import is_loaded, part_of
from scienza.binding.symmetry.specimen import CLOSE, Glass, Specimen, parallel
from scienza.binding.symmetry.supports import without_odd_supports
from scienza.binding.symmetry.twins import (
    check_rigidities,
    odd_joints,
    paired,
    with_plain_hinges,
    with_shared_slides,
)
from scienza.errors import ModelError
from scienza.mechanics.frame import Frame
from scienza.mechanics.planes import OUT_OF_PLANE
from scienza.mechanics.scales import usual_length
from scienza.mechanics.shapes import Arc
from scienza.mechanics.symmetry import ANTISYMMETRIC, SYMMETRIC, Mirror

# What is mirrored here. Anything else in a description is refused, since a half would lose it.
MIRRORED = (
    *("nodes", "members", "supports", "springs", "hinges", "hinge_springs", "releases", "unstated"),
    *("point_loads", "spread_loads", "temperatures", "settlements", "misfits"),
)


class LoadCase(NamedTuple):
    """The whole structure under one part of its loads, which has a parity about each axis."""

    parities: tuple[int, ...]
    whole: Specimen


class Symmetric:
    """A structure that has one axis, or two at right angles. It raises where an axis is none.

    In `whole` every node has an image, and the axes meet members only at nodes.
    """

    def __init__(self, specimen: Specimen, mirrors: Sequence[Mirror]) -> None:
        self.mirrors, self.given, self.whole = mirrors, specimen, specimen
        self.first_pieces = {name: name for name in specimen.parts.members}
        self.origins = dict(self.first_pieces)
        self.added: list[NewNode] = []
        self.freed: dict[tuple[str, str], Value] = {}  # the reactions that have become loads
        for mirror in mirrors:
            self._cut(list(images_of_nodes(self.whole, mirror)))
            pairing = paired(self.whole, mirror)
            check_rigidities(self.whole, pairing, self.origins)
            self.whole = with_shared_slides(with_plain_hinges(self.whole, pairing), pairing)
            for node in odd_joints(self.whole, pairing):
                raise messages.unlike_joints(node, pairing.nodes[node])
            self._cut(list(crossings(self.whole, mirror, pairing.members)))
        self.pairings = [paired(self.whole, mirror) for mirror in mirrors]
        for pairing in self.pairings:
            self.whole, freed = without_odd_supports(self.whole, pairing)
            self.freed |= {key: self.freed.get(key, 0) + value for key, value in freed.items()}

    def _cut(self, nodes: list[NewNode]) -> None:
        self.whole, pieces = cut(self.whole, nodes)
        self.first_pieces = {name: pieces.get(old, [old])[0] for name, old in self.first_pieces.items()}
        self.origins |= {piece: self.origins[name] for name in pieces for piece in pieces[name]}
        self.added += nodes

    @cached_property
    def cases(self) -> list[LoadCase]:
        """The parts of the loads that are not zero, the symmetric first."""
        cases = [LoadCase((), self.whole)]
        for pairing in self.pairings:
            cases = [
                LoadCase((*case.parities, parity), part)
                for case in cases
                for parity in (SYMMETRIC, ANTISYMMETRIC)
                if is_loaded((part := part_of(case.whole, pairing, parity)).parts)
            ]
        return cases

    def halvings(self, case: LoadCase) -> list[Halving]:
        """About each axis in turn. The last leaves the half, or the quarter."""
        found, specimen = [], case.whole
        for pairing, parity in zip(self.pairings, case.parities, strict=True):
            found.append(Halving(specimen, pairing, parity, [node.name for node in self.added]))
            specimen = found[-1].half
        return found


def find_symmetry(frame: Frame) -> Symmetric:
    """About two axes if it can be; of several choices, that which splits the loads into fewest parts."""
    if OUT_OF_PLANE in frame.planes:
        raise messages.symmetry_out_of_plane()
    search = _Search(frame)
    axes = list(search.axes())
    if not axes:
        raise search.refusal()
    pairs = [pair for pair in combinations(axes, 2) if search.are_square(*pair)]
    counts: list[tuple[int, Sequence[Mirror]]] = []
    for choices in (pairs, [(axis,) for axis in axes]):
        for mirrors in () if counts else choices:
            with suppress(messages.AsymmetryError):
                counts.append((len(search.tried(mirrors).cases), mirrors))
            if counts and counts[-1][0] <= 1:
                break
    return Symmetric(search.specimen, min(counts, key=lambda item: item[0])[1])


def seen_axis(frame: Frame) -> str | None:
    """How the first axis that `find_symmetry` could use lies: "vertical", "horizontal" or "inclined"."""
    with suppress(ModelError):
        search = _Search(frame)
        for mirror in () if OUT_OF_PLANE in frame.planes else search.axes():
            return Glass(search.specimen, mirror).lie
    return None


class _Search:
    """Axes are tried in floats, so that one which fails leaves no assumption about the symbols behind."""

    def __init__(self, frame: Frame) -> None:
        for field in fields(frame.parts):
            if field.name not in MIRRORED and getattr(frame.parts, field.name):
                raise messages.cannot_be_mirrored(field.name)
        self.frame, self.specimen = frame, Specimen.of(frame)
        self.trial = self.specimen
        if frame.arithmetic.exact:
            self.trial = Specimen(self.specimen.parts, self.specimen.floats.arithmetic)
        self.landmarks = [node for node in frame.nodes if not self._is_smooth(node)]
        self.failures: list[tuple[tuple[int, int], messages.AsymmetryError, str]] = []

    def _is_smooth(self, node: str) -> bool:
        """Whether the outline just runs on through a node. The other nodes must be images of each other."""
        ends, members = self.frame.ends[node], self.frame.members
        kinds = {(type(members[name].shape), members[name].part.kind == "bar") for name, _ in ends}
        rays = [self.trial.tangent(name, end) * (1 - 2 * end) for name, end in ends]
        return len(ends) == 2 and len(kinds) == 1 and abs(sum(rays)) <= CLOSE

    def _centroid(self, points: Sequence[Vector]) -> Vector:
        arithmetic, size = self.frame.arithmetic, usual_length(self.frame)
        x, y = (
            arithmetic.clean(arithmetic.sum(each) / len(points), size) for each in zip(*points, strict=True)
        )
        return x, y

    def _candidates(self) -> Iterator[Mirror]:
        """An axis passes through the centroid, and takes any one landmark to another as far from there."""
        frame, arithmetic, specimen = self.frame, self.frame.arithmetic, self.specimen
        arcs = [member.shape for member in frame.members.values() if isinstance(member.shape, Arc)]
        centers = [arc.center for arc in arcs]
        center = self._centroid(
            [frame.nodes[n] for n in self.landmarks] or centers or [*frame.nodes.values()]
        )
        upright, level = (arithmetic.zero, arithmetic.one), (arithmetic.one, arithmetic.zero)
        yield from (Mirror(center, upright), Mirror(center, level))
        middle = specimen.point(center)
        radii = {node: abs(specimen.places[node] - middle) for node in self.landmarks or frame.nodes}
        first = next(node for node, radius in radii.items() if radius > specimen.reach)
        for node, radius in radii.items():
            if node == first or not self.landmarks:
                x, y = arithmetic.offset(center, frame.nodes[node])
                yield from (Mirror(center, (x, y)), Mirror(center, (-y, x)))
            elif abs(radius - radii[first]) <= specimen.reach:
                x, y = arithmetic.offset(frame.nodes[first], frame.nodes[node])
                yield Mirror(center, (-y, x))
        if frame.supported:  # the axis that was meant, where an odd member has moved the centroid
            yield Mirror(self._centroid([frame.nodes[node] for node in frame.supported]), upright)

    def axes(self) -> Iterator[Mirror]:
        specimen, seen = self.specimen, list[Glass]()
        places = np.array([specimen.places[node] for node in self.landmarks])
        points = [*specimen.places.values(), *(specimen.place_on(name, 0.5) for name in self.frame.members)]
        for mirror in self._candidates():
            if not specimen.point(mirror.along):
                continue
            glass = Glass(specimen, mirror)
            is_known = any(parallel(glass.along, old.along) and not old.side(glass.point) for old in seen)
            if is_known or not any(map(glass.side, points)):  # a straight beam has no halves about itself
                continue
            seen.append(glass)
            odd = [
                node
                for node in self.landmarks
                if abs(places - glass.place(specimen.places[node])).min() > specimen.reach
            ]
            try:
                if odd:
                    raise messages.no_image("node", odd[0])
                self.tried([mirror])
            except messages.AsymmetryError as error:
                self.failures.append(((-error.progress, len(odd)), error, glass.lie))
            else:
                yield mirror

    def are_square(self, first: Mirror, second: Mirror) -> bool:
        return parallel(self.specimen.point(first.along), self.specimen.point(second.across))

    def tried(self, mirrors: Sequence[Mirror]) -> Symmetric:
        points = ([self.specimen.point(vector) for vector in mirror] for mirror in mirrors)
        return Symmetric(self.trial, [Mirror((p.real, p.imag), (a.real, a.imag)) for p, a in points])

    def refusal(self) -> ModelError:
        _, error, lie = min(self.failures, key=lambda failure: failure[0])
        return messages.no_symmetry(lie, error)

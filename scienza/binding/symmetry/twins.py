"""The image of each member and node, and whether it is built and joined alike."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any, NamedTuple

import numpy as np

from scienza import messages
from scienza.arithmetic.values import varies
from scienza.binding.symmetry.specimen import SPOTS, Glass, Specimen, equal, parallel
from scienza.mechanics.model import SLIDE, HingeSpring, Release
from scienza.mechanics.symmetry import Mirror, Twin


class Pairing(NamedTuple):
    mirror: Mirror
    nodes: dict[str, str]
    members: dict[str, Twin]


def paired(specimen: Specimen, mirror: Mirror) -> Pairing:
    """By the geometry alone. The members tell apart two nodes that share a place."""
    glass, members = Glass(specimen, mirror), specimen.floats.members
    names, pairing = list(members), Pairing(mirror, {}, {})
    points = np.array([[specimen.place_on(name, t / 4) for t in range(5)] for name in names])
    for name, image in zip(names, glass.place(points), strict=True):
        if name in pairing.members:
            continue
        found = [
            Twin(names[i], backwards)
            for i in np.flatnonzero(abs(points[:, 2] - image[2]) <= specimen.reach)
            for backwards in (False, True)
            if abs(points[i, :: -1 if backwards else 1] - image).max() <= specimen.reach
            and names[i] not in pairing.members
        ]
        if not found:
            raise messages.no_image("member", name)
        twin = found[0]
        pairing.members.update({name: twin, twin.name: Twin(name, twin.reversed)})
        for end in (0, 1):
            node, other = members[name].node(end), members[twin.name].node(twin.end(end))
            if (
                pairing.nodes.setdefault(node, other) != other
                or pairing.nodes.setdefault(other, node) != node
            ):
                raise messages.unlike_joints(node, other)
    return pairing


def check_rigidities(specimen: Specimen, pairing: Pairing, origins: Mapping[str, str]) -> None:
    """`origins` has the user's name for each piece of a member."""
    members = specimen.floats.members
    for name, twin in pairing.members.items():
        for rigidity in ("EI", "EA", "GA"):
            own, other = members[name], members[twin.name]
            spots = SPOTS[:1]
            if any(varies(getattr(each.part.rigidities, rigidity)) for each in (own, other)):
                breaks = np.array([*own.breaks, *(abs(twin.reversed - t) for t in other.breaks)])
                spots = np.concatenate([SPOTS, breaks[breaks < 1 - 1e-6] + 1e-7])
            images = 1 - spots if twin.reversed else spots
            if not equal(_compliances(own, rigidity, spots), _compliances(other, rigidity, images)):
                raise messages.unlike_rigidities(rigidity, origins[name], origins[twin.name])


def _compliances(member: Any, rigidity: str, spots: np.ndarray) -> np.ndarray:
    if not varies(getattr(member.part.rigidities, rigidity)):
        return np.full(len(spots), float(member.compliance(rigidity)))
    pieces = [member.pieces[member.piece_at(t)] for t in spots]
    found = [piece.interval.at(piece.compliance[rigidity], t) for piece, t in zip(pieces, spots, strict=True)]
    return np.array(found)


def with_plain_hinges(specimen: Specimen, pairing: Pairing) -> Specimen:
    """Freeing all members but one of M makes a hinge, whichever is left, unless a couple acts there."""
    parts, frame = specimen.parts, specimen.floats
    turned = {r.node for r in frame.restraints() if r.direction[2]}
    turned |= {load.where for load in frame.node_loads if load.m}
    odd = {each for node in odd_joints(specimen, pairing) for each in (node, pairing.nodes[node])}
    at: dict[str, list[Release]] = defaultdict(list)
    for release in parts.releases:
        if release.force == "M" and release.node in odd - turned - set(parts.hinges):
            at[release.node].append(release)
    new = parts.copy()
    for node, releases in at.items():
        beams = {name for name, _ in frame.ends[node] if parts.members[name].kind != "bar"}
        is_elastic = any(specimen.number(release.k) for release in releases)
        if len(beams - {release.member for release in releases}) != 1:
            continue
        if is_elastic and (len(beams), len(releases)) == (2, 1):
            new.hinge_springs.append(HingeSpring(node, releases[0].k))
        elif is_elastic:
            continue
        new.hinges.append(node)
        new.releases = [release for release in new.releases if release not in releases]
    return specimen if new == parts else specimen.changed(new)


def with_shared_slides(specimen: Specimen, pairing: Pairing) -> Specimen:
    """A slide on the axis between a member and its image belongs to both: each gets half of its give."""
    parts, releases = specimen.parts, []
    for release in parts.releases:
        node, twin = release.node, pairing.members[release.member].name
        meeting = {name for name, _ in specimen.floats.ends[node]}
        is_shared = any(each.member == twin and each.node == node for each in parts.releases)
        if pairing.nodes[node] == node and meeting == {release.member, twin} and not is_shared:
            way = specimen.slide(release)
            if is_idle_along(specimen, node, way):
                release = release._replace(k=2 * release.k)
                releases.append(_on_twin(specimen, release, twin))
        releases.append(release)
    return specimen if releases == parts.releases else specimen.changed(replace(parts, releases=releases))


def _on_twin(specimen: Specimen, release: Release, twin: str) -> Release:
    copy = release._replace(member=twin)
    if parallel(specimen.slide(copy), specimen.slide(release)):
        return copy
    member = specimen.frame.members[release.member]
    point = member.shape.end(member.part.end_at(release.node))
    way = (point.tx, point.ty) if release.force == "N" else (-point.ty, point.tx)
    return copy._replace(force=SLIDE, angle=specimen.value(specimen.arithmetic.angle(*way)))


def is_idle_along(specimen: Specimen, node: str, way: complex) -> bool:
    """Whether no support and no load acts on a node in this direction."""
    frame = specimen.floats
    forces = [complex(load.fx, load.fy) for load in frame.node_loads if load.where == node]
    forces += [complex(*r.direction[:2]) for r in frame.restraints() if r.node == node]
    return bool(way) and all(parallel(force, 1j * way) for force in forces)


def odd_joints(specimen: Specimen, pairing: Pairing) -> Iterator[str]:
    """The nodes that have a freedom which their images lack."""
    glass, parts = Glass(specimen, pairing.mirror), specimen.parts
    freedoms: dict[tuple[str, str], list[tuple[complex, float]]] = defaultdict(list)
    for release in dict.fromkeys(_releases(specimen)):
        freedoms[release.member, release.node].append((specimen.slide(release), specimen.number(release.k)))
    for (member, node), own in freedoms.items():
        others = freedoms.get((pairing.members[member].name, pairing.nodes[node]), [])
        for way, k in own:
            image = glass.vector(way)
            if not any(bool(w) == bool(way) and parallel(w, image) and equal(c, k) for w, c in others):
                yield node
    springs: dict[str, float] = defaultdict(float)
    for node, kr in parts.hinge_springs:
        springs[node] += specimen.number(kr)
    for node, stiffness in springs.items():
        if not equal(stiffness, springs.get(pairing.nodes[node], 0.0)):
            yield node


def _releases(specimen: Specimen) -> Iterator[Release]:
    parts = specimen.parts
    yield from parts.releases
    for name, member in parts.members.items():
        for node in (member.start, member.end):
            if member.kind == "bar" or node in parts.hinges:
                yield Release(name, node, "M")

"""Supports that have no image give way to their reactions, if equilibrium alone finds those."""

from collections import defaultdict
from dataclasses import replace

import numpy as np

from scienza import messages
from scienza.arithmetic.echelon import Row
from scienza.arithmetic.interface import dot
from scienza.arithmetic.values import Value
from scienza.binding.symmetry.specimen import Glass, Specimen, equal, parallel
from scienza.binding.symmetry.twins import Pairing
from scienza.mechanics.assembly import Assembly
from scienza.mechanics.force_method import Statics
from scienza.mechanics.model import PointLoad, Settlement, Support
from scienza.mechanics.planes import AXES, IN_PLANE, Triple, add, scaled
from scienza.mechanics.redundants import Redundant


def without_odd_supports(
    specimen: Specimen, pairing: Pairing
) -> tuple[Specimen, dict[tuple[str, str], Value]]:
    """With the reactions that have become loads, by node and component."""
    parts, glass = specimen.parts, Glass(specimen, pairing.mirror)
    kept = {node: _common(specimen, pairing, node) for node in parts.supports}
    stiffness: dict[str, np.ndarray] = defaultdict(lambda: np.zeros(3))
    for node, *stiffnesses in parts.springs:
        stiffness[node] += [specimen.number(k) for k in stiffnesses]
    odd_springs = [
        node for node in list(stiffness) if not _alike(glass, stiffness[node], stiffness[pairing.nodes[node]])
    ]
    odd_supports = [node for node, support in kept.items() if support != parts.supports[node]]
    if not odd_springs + odd_supports:
        return specimen, {}
    supports = {node: support for node, support in kept.items() if support}
    springs = [spring for spring in parts.springs if spring.node not in odd_springs]
    bare = specimen.changed(replace(parts, supports=supports, springs=springs, settlements=[]))
    assembly = Assembly(specimen.frame, IN_PLANE)
    assembly.load()
    statics = Statics(assembly)
    loads, freed = list(parts.point_loads), {}
    for node in dict.fromkeys([*odd_supports, *odd_springs]):
        rows = _lost(assembly, bare, node, node in odd_springs)
        if statics.independent([Redundant((node, name), row) for name, row in rows.items()]):
            raise messages.unlike_supports(node, pairing.nodes[node], springs=node not in odd_supports)
        components = {name: _determined(specimen, statics, row) for name, row in rows.items()}
        loads.append(PointLoad(node, None, **components))
        freed.update({(node, name): value for name, value in components.items()})
    # A support that statics solves strains nothing as it settles.
    settlements: list[Settlement] = [each for each in parts.settlements if each.node in supports]
    return specimen.changed(replace(bare.parts, point_loads=loads, settlements=settlements)), freed


def _common(specimen: Specimen, pairing: Pairing, node: str) -> Support | None:
    """The support that holds what both the node's own and the image of its twin's hold."""
    own, other = (specimen.parts.supports.get(each) for each in (node, pairing.nodes[node]))
    if own is None or other is None:
        return None
    turn = all(each.stops_turning for each in (own, other))
    if other.slides:
        slides = [np.exp(1j * specimen.number(each.angle)) for each in (own, other)]
        if not own.slides:
            arithmetic = specimen.arithmetic
            x, y = pairing.mirror.vector(*arithmetic.cos_sin(arithmetic.number(other.angle)))
            image = Glass(specimen, pairing.mirror).vector(slides[1])
            angle = other.angle if parallel(image, slides[1]) else specimen.value(arithmetic.angle(x, y))
            return Support("slider" if turn else "roller", angle)
        if not parallel(slides[0], Glass(specimen, pairing.mirror).vector(slides[1])):
            return None
    if own.slides:
        return Support("slider" if turn else "roller", own.angle)
    return Support("fix" if turn else "pin")


def _alike(glass: Glass, own: np.ndarray, other: np.ndarray) -> bool:
    """Whether the springs at two nodes answer mirrored motions with mirrored forces."""

    def force(k: np.ndarray, motion: complex) -> complex:
        return complex(k[0] * motion.real, k[1] * motion.imag)

    images = np.array([glass.vector(force(own, motion)) for motion in (1 + 0j, 1j)])
    forces = np.array([force(other, glass.vector(motion)) for motion in (1 + 0j, 1j)])
    return equal(images, forces) and equal(own[2], other[2])


def _lost(assembly: Assembly, bare: Specimen, node: str, springs: bool) -> dict[str, Row]:
    """Each component of the reaction at a node that the `bare` structure no longer has."""
    arithmetic = assembly.arithmetic
    left = [r.direction for r in bare.frame.restraints() if r.node == node and not r.flexibility]
    lost: dict[int, Triple] = {}
    for j, (where, direction, flexibility, *_) in enumerate(assembly.restraints):
        if where == node and (springs or not flexibility):
            lost[j] = direction
            for held in () if flexibility else left:
                lost[j] = add(lost[j], scaled(held, -dot(held, direction)))
    rows = {
        name: {j: c for j, way in lost.items() if (c := arithmetic.clean(dot(axis, way), 1.0))}
        for name, axis in zip(assembly.plane.actions, AXES, strict=True)
    }
    return {name: row for name, row in rows.items() if row}


def _determined(specimen: Specimen, statics: Statics, row: Row) -> Value:
    redundants = statics.completion()
    state = statics.state(redundants, [0] * len(redundants), loaded=True)
    return specimen.value(specimen.arithmetic.sum([c * state.reaction(j) for j, c in row.items()]))

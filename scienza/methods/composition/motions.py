"""The motions of one plane: a walk, with the strain of each member and the give of each support put in."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

from scienza.algebra.arithmetic import Scalar
from scienza.algebra.echelon import Row
from scienza.methods.composition.walk import Cause, Walk, along
from scienza.methods.force_method.primary import Primary
from scienza.methods.force_method.statics import Statics
from scienza.methods.mohr.integrals import Term, integrals
from scienza.methods.mohr.states import Stress
from scienza.methods.round_off import NOISE, added
from scienza.structures.planes import AXES, IN_PLANE, scaled

CAUSES = {
    "M": "bending, $M$",
    "N": "axial strain, $N$",
    "T": "shear, $T$",
    "Mb": "bending, $M_b$",
    "Mt": "torsion, $M_t$",
    "Tz": "shear, $T_z$",
    "temperature": "temperature",
    "settlement": "settlements",
    "spring": "springs",
}


class Share(NamedTuple):
    """A part of a motion. `cause` is an internal force, "temperature", "settlement" or "spring"."""

    where: str
    cause: str
    value: Scalar


def having(**fields: str) -> Callable[[Share], bool]:
    return lambda share: all(getattr(share, name) == value for name, value in fields.items())


class Motions:
    def __init__(self, statics: Statics, modes: list[Row]) -> None:
        self.assembly, self.arithmetic = statics.assembly, statics.arithmetic
        self.frame, self.plane = self.assembly.frame, self.assembly.plane
        self.redundancy, self.mechanisms = len(statics.free), statics.mechanisms
        self.state = Primary(statics).final
        self.walk = Walk(self.assembly, modes)
        self._terms: dict[Cause, list[Term]] = {}

    def virtual(self, own: Cause) -> Stress:
        """The levers by which a member's strains move its far end: the forces of a unit action there."""
        leg = self.walk.legs[own.where]
        dx, dy = self.frame.members[leg.member].shape.chord
        unit = AXES[own.which]
        action = self.plane.shift(unit, -dx, -dy) if leg.forwards else scaled(unit, -1)
        noise = NOISE * self.walk.size(own)
        element = self.assembly.elements[leg.member]
        return Stress(element, action, loaded=False, noise=(noise, noise * self.assembly.length))

    def terms(self, own: Cause) -> list[Term]:
        """Mohr's integrals for one component of what a member's strain does to its far end."""
        if own not in self._terms:
            self._terms[own] = list(integrals(self.virtual(own), self.state.stress(own.where)))
        return self._terms[own]

    def _parts(self, cause: Cause) -> list[Share]:
        if cause.kind == "own":
            return [Share(cause.where, term.cause, term.value) for term in self.terms(cause)]
        restraint = self.assembly.restraints[cause.which]
        if restraint.flexibility:
            return [Share(cause.where, "spring", -self.state.reaction(cause.which) * restraint.flexibility)]
        return [Share(cause.where, "settlement", restraint.settlement)]

    def shares(self, row: Row) -> Iterator[Share]:
        for cause, coefficient in self.walk.resolved(row).items():
            for share in self._parts(cause):
                if share.value:
                    yield share._replace(value=share.value * coefficient)

    def value(self, row: Row, only: Callable[[Share], bool] = lambda share: True) -> Scalar:
        return added(self.arithmetic, [share.value for share in self.shares(row) if only(share)], 100 * NOISE)

    def of_node(self, node: str) -> dict[str, Row]:
        """Each component of a node's motion. A hinge between members has no one rotation."""
        rows = {
            name: along(self.walk.nodes[node], axis)
            for name, axis in zip(self.plane.motions, AXES, strict=True)
        }
        if self.plane is IN_PLANE and self.frame.is_pin(node):
            turns = list(self.turns_at(node).values())
            del rows["rotation"]
            if len(turns) == 1:
                rows["rotation"] = turns[0]
        return {name: self.walk.tidied(row) for name, row in rows.items()}

    def turns_at(self, node: str) -> dict[str, Row]:
        """The rotation of each member's end at a node."""
        return {name: along(self.walk.ends[name, end], AXES[2]) for name, end in self.frame.ends[node]}

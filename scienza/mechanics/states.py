"""States of a whole structure, which are forces in equilibrium, and the virtual work of one on another."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import NamedTuple

from scienza.arithmetic.echelon import Row
from scienza.arithmetic.interface import Scalar
from scienza.mechanics.arc_integrals import MemberState, PointAction, mohr_integrals
from scienza.mechanics.assembly import Assembly
from scienza.mechanics.planes import IN_PLANE


class State:
    """A value for each unknown of an assembly, with the loads or without, or with a virtual load `inside`."""

    def __init__(
        self,
        assembly: Assembly,
        amounts: Row,
        loaded: bool = False,
        inside: Mapping[str, PointAction] | None = None,
    ) -> None:
        self.assembly, self.arithmetic, self.loaded = assembly, assembly.arithmetic, loaded
        self.inside = inside or {}
        system, size = assembly.system, self.arithmetic.size
        sizes = [size(amount) / system.force_sizes[j] for j, amount in amounts.items()]
        if loaded:
            sizes += [size(load) * unit for load, unit in zip(system.loads, system.motion_sizes, strict=True)]
        self.scale = max(sizes, default=0.0)
        self.amounts = {
            j: x
            for j, x in amounts.items()
            if not self.arithmetic.is_zero(x, self.scale * system.force_sizes[j])
        }
        self._members: dict[str, MemberState] = {}

    def member(self, name: str) -> MemberState:
        if name not in self._members:
            assembly = self.assembly
            element = assembly.elements[name]
            action = element.start_action([self.amounts.get(j, 0) for j in assembly.unknowns[name]])
            loads = element.load_forces if self.loaded else None
            scales = self.scale, self.scale * assembly.length
            self._members[name] = MemberState(
                element.member, assembly.plane, action, loads, scales, self.inside.get(name)
            )
        return self._members[name]

    @cached_property
    def stressed(self) -> dict[str, MemberState]:
        """The members that may have any force in them."""
        names = self.assembly.frame.members if self.loaded else self.assembly.members_of(self.amounts)
        return {name: self.member(name) for name in (*names, *self.inside)}

    def reaction(self, restraint: int) -> Scalar:
        return self.amounts.get(restraint, 0)

    def has(self, force: str) -> bool:
        return any(member.has(force) for member in self.stressed.values())


class SupportTerm(NamedTuple):
    """The work of a virtual reaction: R′ R/k at a "spring", and -R′ c for a "settlement"."""

    cause: str
    restraint: int
    value: Scalar


class JointTerm(NamedTuple):
    """The work in the spring that joins a member to a node: virtual · real · flexibility.

    `force` is "M", "T" or "N" at that end of the member; or "S" or "S'", the force along a slanted slide.
    """

    member: str
    node: str
    force: str
    virtual: Scalar
    real: Scalar
    flexibility: Scalar
    value: Scalar


class MisfitTerm(NamedTuple):
    """The work on a member made too long: virtual · length. `virtual` is N′, or its mean where it varies."""

    member: str
    virtual: Scalar
    length: Scalar
    value: Scalar


class Work:
    """The work of one state's forces through the strains, springs, settlements and misfits of another."""

    def __init__(self, virtual: State, real: State) -> None:
        self.virtual, self.real = virtual, real
        self.terms = [
            term
            for name, member in virtual.stressed.items()
            if name in real.stressed
            for term in mohr_integrals(member, real.stressed[name])
        ]
        self.supports = list(self._at_supports())
        self.joints = list(self._in_joints())
        self.misfits = list(self._on_misfits()) if real.loaded and real.assembly.plane is IN_PLANE else []
        groups = self.terms, self.supports, self.joints, self.misfits
        self.values = [term.value for group in groups for term in group]
        self.value = real.arithmetic.sum(self.values)

    def _at_supports(self) -> Iterator[SupportTerm]:
        for j, restraint in enumerate(self.real.assembly.restraints):
            unit, reaction = self.virtual.reaction(j), self.real.reaction(j)
            if unit and restraint.flexibility and reaction:
                yield SupportTerm("spring", j, unit * reaction * restraint.flexibility)
            if unit and restraint.settlement and self.real.loaded:
                yield SupportTerm("settlement", j, -unit * restraint.settlement)

    def _in_joints(self) -> Iterator[JointTerm]:
        assembly = self.real.assembly
        for j, (name, gap) in assembly.springs.items():
            if (unit := self.virtual.amounts.get(j, 0)) and (force := self.real.amounts.get(j, 0)):
                node, flexibility = assembly.frame.members[name].node(gap.end), 1 / gap.stiffness
                yield JointTerm(name, node, gap.force, unit, force, flexibility, unit * force * flexibility)

    def _on_misfits(self) -> Iterator[MisfitTerm]:
        for name, state in self.virtual.stressed.items():
            if (length := state.member.misfit) and (tension := state.mean_tension()):
                yield MisfitTerm(name, tension, length, tension * length)

"""States of stress: forces in equilibrium, in one member and in a whole structure."""

from dataclasses import dataclass, field
from functools import cached_property

from scienza.algebra.arithmetic import Scalar, absent
from scienza.algebra.echelon import Row
from scienza.algebra.least_work import System
from scienza.methods.round_off import NOISE, added, cleaned
from scienza.structures.assembly import Assembly
from scienza.structures.elements import Element, Forces
from scienza.structures.planes import Triple


@dataclass(frozen=True, eq=False)
class Stress:
    """One member's internal forces: those of an action on its first node and, if `loaded`, of its loads."""

    element: Element
    action: Triple
    loaded: bool
    noise: tuple[float, float]  # for forces and for couples

    def noise_of(self, force: str) -> float:
        return self.noise[force.startswith("M")]

    @cached_property
    def forces(self) -> list[Forces]:
        """On each piece. A force that vanishes is the int 0."""
        element = self.element
        return [
            {
                name: cleaned(element.arithmetic, f + (own[name] if self.loaded else 0), self.noise_of(name))
                for name, f in element.forces_of(self.action, piece.point).items()
            }
            for piece, own in zip(element.member.pieces, element.load_forces, strict=True)
        ]

    def has(self, force: str) -> bool:
        return any(not absent(forces[force]) for forces in self.forces)


@dataclass(frozen=True, eq=False)
class State:
    """Forces in equilibrium: a value for each unknown of the assembly, with the loads or without."""

    assembly: Assembly
    amounts: Row
    loaded: bool = False
    material: System | None = None  # flexibilities and imposed strains other than the assembly's
    _stresses: dict[str, Stress] = field(default_factory=dict)

    @cached_property
    def noise(self) -> tuple[float, float]:
        system = self.assembly.system
        if self.assembly.frame.arithmetic.exact:
            return 0.0, 0.0
        sizes = [abs(amount) / system.force_sizes[j] for j, amount in self.amounts.items()]
        if self.loaded:
            sizes += [abs(load) * size for load, size in zip(system.loads, system.motion_sizes, strict=True)]
        force = NOISE * max(sizes, default=0.0)
        return force, force * self.assembly.length

    def stress(self, member: str) -> Stress:
        if member not in self._stresses:
            element, first = self.assembly.elements[member], self.assembly.first_force[member]
            action = element.start_action([self.amounts.get(first + k, 0) for k in range(3)])
            self._stresses[member] = Stress(element, action, self.loaded, self.noise)
        return self._stresses[member]

    def reaction(self, restraint: int) -> Scalar:
        held = self.assembly.system.force_sizes[restraint]
        return cleaned(self.assembly.frame.arithmetic, self.amounts.get(restraint, 0), self.noise[0] * held)

    @cached_property
    def strains(self) -> dict[int, list[Scalar]]:
        """The terms of the strain that goes with each unknown: Mohr's integrals of a whole member."""
        system = self.material or self.assembly.system
        strains = {j: [strain] for j, strain in enumerate(system.strains) if self.loaded and strain}
        for j, amount in self.amounts.items():
            for k, flexibility in system.flexibility[j].items():
                strains.setdefault(k, []).append(flexibility * amount)
        return strains

    def work(self, real: "State") -> Scalar:
        """The virtual work of these forces through the strains, springs and settlements of another state."""
        terms = [amount * strain for j, amount in self.amounts.items() for strain in real.strains.get(j, ())]
        return added(self.assembly.frame.arithmetic, terms)

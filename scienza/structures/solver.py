"""Solves a frame in one plane, and explains in a student's words what stands in the way."""

from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

from scienza.algebra.arithmetic import Scalar
from scienza.algebra.echelon import Row
from scienza.algebra.least_work import LeastWork, MisfitError, UnbalancedError, kinematics, significant
from scienza.errors import MechanismError, ModelError, warn
from scienza.structures.assembly import Assembly
from scienza.structures.frame import Frame
from scienza.structures.planes import IN_PLANE, RIGIDITY, Plane
from scienza.structures.rounding import check_rounded_geometry

NEARLY_SINGULAR = 1e-4
LARGEST_ERROR = 1e-8


class Classification(NamedTuple):
    """Degrees of freedom left (labilità) and of redundancy (iperstaticità), in the plane."""

    mechanisms: int
    redundancy: int


def classify(frame: Frame) -> Classification:
    check_rounded_geometry(frame)
    system = Assembly(frame, IN_PLANE).system
    constraints, surplus = kinematics(frame.arithmetic, system, range(len(system.columns)))
    return Classification(len(system.loads) - constraints.rank, len(surplus))


def listed(names: Iterable[str], most: int = 8) -> str:
    *first, last = names
    if len(first) >= most:
        return f"{', '.join(first[:most])} and {len(first) + 1 - most} more"
    return f"{', '.join(first)} and {last}" if first else last


class Solved:
    """The unknown forces and motions of an `Assembly`."""

    def __init__(self, frame: Frame, plane: Plane) -> None:
        self.arithmetic = frame.arithmetic
        self.assembly = Assembly(frame, plane)
        self.assembly.load()
        self.notes: list[str] = []
        try:
            self.work = LeastWork(self.arithmetic, self.assembly.system)
        except UnbalancedError as error:
            raise self._mechanism(error.mode) from None
        except MisfitError as error:
            raise self._misfit(error.forces) from None
        self.forces = list(self.work.forces)
        if self.work.modes:
            where = "" if plane is IN_PLANE else " out of its plane"
            self.notes.append(
                f"The structure is a mechanism{where}, but its loads balance. "
                "Its displacements are defined only up to the free motion."
            )
        self._share_out_rigid_forces()
        self._check_accuracy()

    @property
    def redundancy(self) -> int:
        return len(self.forces) - self.work.constraints.rank

    def amounts(self, member: str) -> list[Scalar]:
        first = self.assembly.first_force[member]
        return self.forces[first : first + 3]

    def _share_out_rigid_forces(self) -> None:
        """Where rigid members leave forces open, take the limit as their omitted rigidities grow."""
        assembly, work, places = self.assembly, self.work, list(range(len(self.forces)))
        for force in assembly.plane.limits:
            rigidity = RIGIDITY[force]
            stressed = assembly.members_of([places[j] for j in work.self_stressed()]) if work.surplus else []
            names = [
                n for n in stressed if getattr(assembly.frame.members[n].part.rigidities, rigidity) is None
            ]
            if names:
                places = [places[j] for j in work.rigid]
                work = work.relieve(*self._as_if_flexible(force, names, places))
                for j, change in zip(places, work.forces, strict=True):
                    self.forces[j] += change
                self.notes.append(
                    f"With no {rigidity}, equilibrium and compatibility leave {force} open in "
                    f"{listed(names)}. It is the limit for a large {rigidity}, the same in every member."
                )
        if work.surplus:
            raise ModelError("Rigid members leave some forces open. Give every member an EI, an EA and a GJ.")

    def _as_if_flexible(
        self, force: str, names: list[str], places: list[int]
    ) -> tuple[list[Row], list[Scalar]]:
        """The flexibility and the present strain of the unknowns at `places`, were that rigidity 1."""
        local = {j: index for index, j in enumerate(places)}
        flexibility: list[Row] = [{} for _ in places]
        strains: list[Scalar] = [0] * len(places)
        for name in names:
            first, amounts = self.assembly.first_force[name], self.amounts(name)
            rows, terms = self.assembly.elements[name].as_if_flexible(force)
            own = {k: local[first + k] for k in range(3) if first + k in local}
            for k, index in own.items():
                flexibility[index] = {own[i]: f for i, f in rows[k].items() if i in own}
                strains[index] = terms[k] + sum(f * amounts[i] for i, f in rows[k].items())
        return flexibility, strains

    @cached_property
    def motions(self) -> Sequence[Scalar]:
        """Of all the motions that a mechanism allows, the one in which the nodes move least."""
        rows, count = self.assembly.equations.values(), self.assembly.plane.turns.count(False)
        return self.work.least_motions([i for equations in rows for i in equations[:count]])

    def _mechanism(self, mode: Row) -> MechanismError:
        assembly = self.assembly
        moved = set(significant(self.arithmetic, mode, assembly.system.motion_sizes))
        sliding = 2 if assembly.plane is IN_PLANE else 1
        nodes = [node for node, rows in assembly.equations.items() if moved.intersection(rows[:sliding])]
        turning = [node for node, rows in assembly.equations.items() if moved.intersection(rows)]
        loose = [name for name, gaps in assembly.gaps.items() if moved.intersection(gap[2] for gap in gaps)]
        motion = (
            f"{listed(nodes or loose)} can move" if nodes or not turning else f"{listed(turning)} can turn"
        )
        if assembly.plane is not IN_PLANE:
            return MechanismError(
                f"Out of its plane the structure is a mechanism: {motion} without straining any member, "
                "and the loads drive that motion. Add a support: fix holds everything, the others uz alone."
            )
        return MechanismError(
            f"The structure is a mechanism: {motion} without straining any member, and the loads drive that "
            "motion. Add a support or a member, or remove a hinge; plot('mechanism') shows the motion."
        )

    def _misfit(self, forces: list[int]) -> ModelError:
        assembly, supports = self.assembly, len(self.assembly.restraints)
        names = assembly.members_of(forces)
        # A member's first unit state stretches it, and the other two bend it.
        bent = assembly.members_of([j for j in forces if j >= supports and (j - supports) % 3])
        rigidity = "EI" if bent else "EA"
        return ModelError(
            f"The temperature or settlement would have to strain {listed(names)}, but with no {rigidity} "
            f"a member is rigid and the force would be infinite. Give {listed(bent or names)} an {rigidity}."
        )

    def _check_accuracy(self) -> None:
        work = self.work
        if work.constraints.weakest < NEARLY_SINGULAR:
            doubt = (
                f"The structure is nearly a mechanism, {self._near(work.constraints.weakest_row)}. Small "
                "loads can cause huge forces, and the theory may not hold. Look for hinges nearly in line."
            )
        elif work.rigid_constraints.weakest < NEARLY_SINGULAR:
            place = self._near(work.rigid_constraints.weakest_row)
            doubt = (
                f"Rigid members are nearly in line, but not exactly, {place}. The result hangs on that "
                "small offset. Check the coordinates, or give the members an EA."
            )
        elif work.error > LARGEST_ERROR:
            doubt = (
                f"Round-off may have changed the results by {work.error:.0e} of their size. "
                "Bring the rigidities closer together, or write None for those meant as rigid."
            )
        else:
            return
        self.notes.append(doubt)
        warn(doubt)

    def _near(self, force: int) -> str:
        restraints = self.assembly.restraints
        if force < len(restraints):
            return f"at the support {restraints[force].node}"
        return f"at member {self.assembly.members_of([force])[0]}"

"""Solves a frame in one plane, and explains in a student's words what stands in the way."""

import warnings
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import NamedTuple

from scienza.algebra.arithmetic import Scalar
from scienza.algebra.echelon import CONSTANT, Echelon, Row
from scienza.algebra.least_work import LeastWork, MisfitError, UnbalancedError, kinematics, significant
from scienza.errors import AccuracyWarning, MechanismError, ModelError
from scienza.structures.assembly import Assembly
from scienza.structures.frame import Frame
from scienza.structures.planes import IN_PLANE, RIGIDITY, Plane

NEARLY_SINGULAR = 1e-4
LARGEST_ERROR = 1e-8
MOST_MODES_TO_CENTRE = 12


class Classification(NamedTuple):
    """Degrees of freedom left (labilità) and of redundancy (iperstaticità), in the plane."""

    mechanisms: int
    redundancy: int


def classify(frame: Frame) -> Classification:
    system = Assembly(frame, IN_PLANE).system
    constraints, surplus = kinematics(frame.arithmetic, system, range(len(system.columns)))
    return Classification(len(system.loads) - constraints.rank, len(surplus))


def mechanisms(frame: Frame, plane: Plane = IN_PLANE) -> list[dict[str, tuple]]:
    """Each independent mechanism, as the rigid motion of every member's first end."""
    assembly = Assembly(frame, plane)
    system = assembly.system
    constraints, _ = kinematics(frame.arithmetic, system, range(len(system.columns)))
    return [
        {name: assembly.end_motion(name, 0, defaultdict(int, mode)) for name in frame.members}
        for mode in constraints.null_space(range(len(system.loads)))
    ]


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

    def amounts(self, member: str) -> list[Scalar]:
        first = self.assembly.first_force[member]
        return self.forces[first : first + 3]

    def _share_out_rigid_forces(self) -> None:
        """Where rigid members leave forces open, take the limit as their omitted rigidities grow, all equal."""
        assembly, work, places = self.assembly, self.work, list(range(len(self.forces)))
        for force in assembly.plane.limits:
            if not work.surplus:
                return
            stressed = self._self_stressed(work, places)
            names = [
                n
                for n in stressed
                if getattr(assembly.frame.members[n].part.rigidities, RIGIDITY[force]) is None
            ]
            flexibility: dict[int, Row] = defaultdict(dict)
            strains: dict[int, Scalar] = defaultdict(int)
            local = {j: index for index, j in enumerate(places)}
            for name in names:
                first, amounts = assembly.first_force[name], self.amounts(name)
                for k, (row, term) in enumerate(
                    zip(*assembly.elements[name].as_if_flexible(force), strict=True)
                ):
                    if first + k in local:
                        flexibility[local[first + k]] = {
                            local[first + i]: f for i, f in row.items() if first + i in local
                        }
                        strains[local[first + k]] = term + sum(f * amounts[i] for i, f in row.items())
            if names:
                places = [places[j] for j in work.rigid]
                work = work.relieve(flexibility, strains)
                for j, change in zip(places, work.forces, strict=True):
                    self.forces[j] += change
                self.notes.append(
                    f"With no {RIGIDITY[force]}, equilibrium and compatibility leave {force} open in {listed(names)}. "
                    f"It is the limit as their {RIGIDITY[force]} grow, all equal."
                )

    def _self_stressed(self, work: LeastWork, places: Sequence[int]) -> list[str]:
        return self.assembly.members_of([places[j] for j in work.self_stressed()])

    @cached_property
    def motions(self) -> Sequence[Scalar]:
        """Of all the motions that a mechanism allows, the one in which the nodes move least."""
        motions, modes = self.work.motions, self.work.modes
        if not modes or len(modes) > MOST_MODES_TO_CENTRE:
            return motions
        turns, system = self.assembly.plane.turns, self.assembly.system
        moving = [
            i
            for rows in self.assembly.equations.values()
            for i, turn in zip(rows, turns, strict=False)
            if not turn
        ]
        values = [motions[i] for i in range(len(system.loads))]
        sizes = [
            1.0 if self.arithmetic.exact else 1 / max(abs(c) / system.motion_sizes[i] for i, c in m.items())
            for m in modes
        ]
        fit = Echelon(self.arithmetic, sizes)
        fit.extend(
            [
                {
                    k: sum(mode[i] * other[i] for i in moving if i in mode and i in other)
                    for k, other in enumerate(modes)
                }
                | {CONSTANT: sum(mode[i] * values[i] for i in moving if i in mode)}
                for mode in modes
            ]
        )
        for k, mode in enumerate(modes):
            for i, weight in mode.items():
                values[i] += weight * fit.value(k)
        return values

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
                f"Out of its plane the structure is a mechanism: {motion} without straining any member, and the "
                "loads drive that motion. Add a support: there fix holds everything, and the others hold uz alone."
            )
        return MechanismError(
            f"The structure is a mechanism: {motion} without straining any member, and the loads drive that "
            "motion. Add a support or a member, or remove a hinge; plot('mechanism') shows the motion."
        )

    def _misfit(self, forces: list[int]) -> ModelError:
        assembly = self.assembly
        names = assembly.members_of(forces)
        bent = assembly.members_of(
            [j for j in forces if (j - len(assembly.restraints)) % 3 and j >= len(assembly.restraints)]
        )
        return ModelError(
            f"The temperature or settlement would have to strain {listed(names)}, but with no "
            f"{'EI' if bent else 'EA'} given a member is rigid and the force would be infinite. "
            f"Give {listed(bent or names)} an {'EI' if bent else 'EA'}."
        )

    def _check_accuracy(self) -> None:
        work = self.work
        if work.constraints.weakest < NEARLY_SINGULAR:
            doubt = (
                f"The structure is nearly a mechanism, {self._near(work.constraints.weakest_row)}. Its forces are "
                "huge, and the theory of small displacements does not hold. Look for hinges nearly in line."
            )
        elif work.rigid_constraints.weakest < NEARLY_SINGULAR:
            doubt = (
                f"Rigid members are nearly, but not exactly, in line, {self._near(work.rigid_constraints.weakest_row)}. "
                "The result hangs on that small offset. Check the coordinates, or give the members an EA."
            )
        elif work.error > LARGEST_ERROR:
            doubt = (
                f"Round-off may have changed the results by {work.error:.0e} of their size. "
                "Bring the rigidities closer together, or write None for those meant as rigid."
            )
        else:
            return
        self.notes.append(doubt)
        warnings.warn(doubt, AccuracyWarning, stacklevel=5)

    def _near(self, force: int) -> str:
        restraints = self.assembly.restraints
        if force < len(restraints):
            return f"at the support {restraints[force].node}"
        return f"at member {self.assembly.members_of([force])[0]}"

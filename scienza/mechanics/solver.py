"""Solves a frame in one plane: of all the forces in equilibrium, those whose strains fit together."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from scienza import messages
from scienza.arithmetic.echelon import Row
from scienza.arithmetic.interface import Scalar
from scienza.arithmetic.least_work import (
    LeastWork,
    MisfitError,
    UnbalancedError,
    kinematics,
    share_out,
    significant,
)
from scienza.errors import MechanismError, ModelError, warn
from scienza.mechanics.assembly import Assembly
from scienza.mechanics.frame import Frame
from scienza.mechanics.planes import IN_PLANE, RIGIDITY, Plane
from scienza.mechanics.rigid_limit import limits
from scienza.mechanics.states import State


class Classification(NamedTuple):
    """Degrees of freedom left (labilità) and of redundancy (iperstaticità), in the plane."""

    mechanisms: int
    redundancy: int


def classify(frame: Frame) -> Classification:
    system = Assembly(frame, IN_PLANE).system
    constraints, surplus = kinematics(frame.arithmetic, system, range(len(system.columns)))
    return Classification(len(system.loads) - constraints.rank, len(surplus))


@dataclass(frozen=True, eq=False)
class PlaneSolution:
    """The unknown forces and motions of an `Assembly`."""

    assembly: Assembly
    work: LeastWork
    forces: list[Scalar]
    notes: list[str]

    @property
    def redundancy(self) -> int:
        return len(self.forces) - self.work.constraints.rank

    def amounts(self, member: str) -> list[Scalar]:
        """Of each of a member's unit states."""
        return [self.forces[j] for j in self.assembly.unknowns[member]]

    @cached_property
    def state(self) -> State:
        """The real forces."""
        return State(self.assembly, dict(enumerate(self.forces)), loaded=True)

    @cached_property
    def motions(self) -> Sequence[Scalar]:
        """Of all the motions that a mechanism allows, the one in which the nodes move least."""
        rows, count = self.assembly.equations.values(), self.assembly.plane.turns.count(False)
        return self.work.least_motions([i for equations in rows for i in equations[:count]])


def solve_plane(frame: Frame, plane: Plane) -> PlaneSolution:
    assembly = Assembly(frame, plane)
    assembly.load()
    try:
        work = LeastWork(frame.arithmetic, assembly.system)
    except UnbalancedError as error:
        raise _mechanism(assembly, error.mode) from None
    except MisfitError as error:
        raise _misfit(assembly, error.forces) from None
    forces = work.forces
    notes = [messages.free_motion(plane is IN_PLANE, bool(assembly.restraints))] if work.modes else []
    if work.surplus:
        for limit in limits(assembly):
            if limit.members:
                forces = share_out(frame.arithmetic, limit.system, limit.rigid, forces)
                notes.append(messages.rigid_limit(limit.force, RIGIDITY[limit.force], limit.members))
    if doubt := _doubt(assembly, work):
        notes.append(doubt)
        warn(doubt)
    return PlaneSolution(assembly, work, forces, notes)


def _mechanism(assembly: Assembly, mode: Row) -> MechanismError:
    moved = set(significant(assembly.arithmetic, mode, assembly.system.motion_sizes))
    count = assembly.plane.turns.count(False)
    moving = [node for node, rows in assembly.equations.items() if moved.intersection(rows[:count])]
    turning = [node for node, rows in assembly.equations.items() if moved.intersection(rows)]
    loose = [name for name, gaps in assembly.gaps.items() if any(gap.equation in moved for gap in gaps)]
    return messages.mechanism(assembly.plane is IN_PLANE, moving or ([] if turning else loose), turning)


def _misfit(assembly: Assembly, forces: list[int]) -> ModelError:
    strained = assembly.members_of(forces)
    # A member's first unit state stretches it, and the other two bend it.
    bent = [name for name in strained if any(j in forces for j in assembly.unknowns[name][1:])]
    return messages.misfit(strained, bent, any(assembly.frame.members[name].misfit for name in strained))


def _doubt(assembly: Assembly, work: LeastWork) -> str | None:
    def place(unknown: int) -> tuple[str, bool]:
        if unknown < len(assembly.restraints):
            return assembly.restraints[unknown].node, True
        if unknown in assembly.springs:
            return assembly.springs[unknown][0], False
        return assembly.members_of([unknown])[0], False

    if work.constraints.is_weak:
        return messages.nearly_a_mechanism(*place(work.constraints.weakest_row))
    if work.rigid_constraints.is_weak:
        return messages.nearly_in_line(*place(work.rigid_constraints.weakest_row))
    return messages.inaccurate(work.error) if work.is_inaccurate else None

"""Where rigid members leave forces open, as N in a beam clamped at both ends, a limit settles them.

Every member that lacks a rigidity is given the same one, which then grows without bound. Its size cancels, so
it is taken as 1. The solver, the force method and influence lines all take the limit in these stages.
"""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from scienza import messages
from scienza.arithmetic.echelon import Row
from scienza.arithmetic.interface import Scalar
from scienza.arithmetic.least_work import System, kinematics, self_stresses
from scienza.mechanics.assembly import Assembly


class Limit(NamedTuple):
    """One stage: the limit for the rigidity that goes with one internal force."""

    force: str
    members: list[str]  # those that lack it, and that the open forces stress
    rigid: list[int]  # the unknowns that have strained nothing so far
    self_stresses: list[Row]  # the ways in which those balance one another
    system: System  # in which only that force strains, and only those members


def limits(assembly: Assembly) -> Iterator[Limit]:
    """Bending is taken to its limit first."""
    system = assembly.system
    rigid = [j for j, row in enumerate(system.flexibility) if not row]
    for force in assembly.plane.limits:
        if not (states := self_stresses(assembly.arithmetic, system, rigid)):
            return
        stressed = assembly.members_of(assembly.taking_part(states))
        members = [name for name in stressed if assembly.frame.members[name].is_rigid(force)]
        flexible = _flexible(assembly, force, members)
        yield Limit(force, members, rigid, states, flexible)
        rigid = [j for j in rigid if not flexible.flexibility[j]]
    if kinematics(assembly.arithmetic, system, rigid)[1]:
        raise messages.forces_left_open()


def _flexible(assembly: Assembly, force: str, members: list[str]) -> System:
    flexibility: list[Row] = [{} for _ in assembly.system.columns]
    strains: list[Scalar] = [0] * len(flexibility)
    for name in members:
        unknowns = assembly.unknowns[name]
        rows, load_terms, _ = assembly.elements[name].terms(only=force)
        for j, row, load_term in zip(unknowns, rows, load_terms, strict=True):
            flexibility[j], strains[j] = {unknowns[k]: f for k, f in row.items()}, load_term
    return replace(assembly.system, flexibility=flexibility, strains=strains)

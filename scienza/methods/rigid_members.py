"""Members with an omitted rigidity, taken as the limit of equal and ever larger ones."""

from collections.abc import Iterable
from dataclasses import replace

from scienza.algebra.arithmetic import Scalar
from scienza.algebra.echelon import Row
from scienza.algebra.least_work import System
from scienza.structures.assembly import Assembly
from scienza.structures.planes import RIGIDITY


def rigid_members(assembly: Assembly, force: str, names: Iterable[str]) -> list[str]:
    """Of these members, those that the force does not strain."""
    members = assembly.frame.parts.members
    return [name for name in names if getattr(members[name].rigidities, RIGIDITY[force]) is None]


def as_if_flexible(assembly: Assembly, force: str, names: Iterable[str]) -> System:
    """The system in which only that force strains, and only those members, each with a rigidity of 1."""
    system = assembly.system
    flexibility: list[Row] = [{} for _ in system.columns]
    strains: list[Scalar] = [0] * len(system.columns)
    for name in rigid_members(assembly, force, names):
        first = assembly.first_force[name]
        rows, strains[first : first + 3] = assembly.elements[name].as_if_flexible(force)
        flexibility[first : first + 3] = [{first + k: f for k, f in row.items()} for row in rows]
    return replace(system, flexibility=flexibility, strains=strains)

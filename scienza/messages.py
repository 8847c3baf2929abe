"""What the mechanics and the binding of a model have to say: refusals, and notes on a result."""

from collections.abc import Iterable, Sequence
from typing import Any

import sympy as sp

from scienza.arithmetic.budget import TooLargeError
from scienza.arithmetic.plain import plain
from scienza.arithmetic.values import Value
from scienza.errors import MechanismError, ModelError

NEARLY_A_MECHANISM = (
    "The structure is nearly a mechanism. Its forces are huge, and the theory of small displacements "
    "does not hold. Look for hinges nearly in line."
)
ILL_CONDITIONED = (
    "The equations of this primary structure are ill-conditioned, and round-off has changed the "
    "results. Choose other redundants, or use solve()."
)


def in_words(names: Iterable[str], most: int = 8) -> str:
    *first, last = names
    if len(first) >= most:
        return f"{', '.join(first[:most])} and {len(first) + 1 - most} more"
    return f"{', '.join(first)} and {last}" if first else last


def zero_length(what: str) -> ModelError:
    return ModelError(
        f"The two ends of {what} are at the same point, so it has zero length. Move one of them; "
        "a full circle takes two arcs."
    )


def not_positive(name: str, owner: str, value: Value) -> ModelError:
    return ModelError(
        f"{name} of {owner} is {plain(value)}. A rigidity must be positive all along the member; "
        f"write {name}=None for a rigid one."
    )


def off_member(member: str, at: Value) -> ModelError:
    return ModelError(
        f"The position {plain(at)} is off member {member}. Positions run from 0 at its first node "
        "to 1 at its second: divide a distance by the member's length."
    )


def backwards(member: str, between: tuple[Value, Value]) -> ModelError:
    low, high = map(plain, between)
    return ModelError(
        f"The load on member {member} has between=({low}, {high}). Put the smaller position first."
    )


def negative_spring(name: str, node: str) -> ModelError:
    return ModelError(
        f"{name} of the spring at {node} is negative. A stiffness must be positive, or 0 for none."
    )


def mechanism(in_plane: bool, moving: Sequence[str], turning: Sequence[str]) -> MechanismError:
    motion = f"{in_words(moving)} can move" if moving else f"{in_words(turning)} can turn"
    if not in_plane:
        return MechanismError(
            f"Out of its plane the structure is a mechanism: {motion} without straining any member, "
            "and the loads drive that motion. Add a support: fix holds everything, the others uz alone."
        )
    return MechanismError(
        f"The structure is a mechanism: {motion} without straining any member, and the loads drive that "
        "motion. Add a support or a member, or remove a hinge; plot('mechanism') shows the motion."
    )


def unbalanced() -> MechanismError:
    return MechanismError(
        "The structure is a mechanism and the loads drive it, so no reactions can balance them. "
        "Add a support or a member, or remove a hinge; plot('mechanism') shows the motion."
    )


def motion_left_open(where: str, component: str) -> ModelError:
    return MechanismError(
        f"The structure is a mechanism, and its free motion changes {component} at {where}, so no forces can "
        "balance a unit load there. Add a support that stops the motion: under balanced loads it carries "
        "nothing."
    )


def free_motion(in_plane: bool, supported: bool) -> str:
    if not supported:
        state = "The structure has no support, so it counts as a mechanism, but its loads balance."
    elif in_plane:
        state = "The structure is a mechanism, but its loads balance."
    else:
        state = "The structure is a mechanism out of its plane, but its loads balance."
    return f"{state} Its displacements are defined only up to the free motion."


def _cause(made_unfit: bool) -> str:
    return "misfit, like any temperature or settlement," if made_unfit else "temperature or settlement"


def misfit(strained: Sequence[str], bent: Sequence[str], made_unfit: bool) -> ModelError:
    rigidity = "EI" if bent else "EA"
    return ModelError(
        f"The {_cause(made_unfit)} would have to strain {in_words(strained)}, but with no {rigidity} "
        f"a member is rigid and the force would be infinite. Give {in_words(bent or strained)} an {rigidity}."
    )


def rigid_limit(force: str, rigidity: str, members: Sequence[str]) -> str:
    return (
        f"With no {rigidity}, equilibrium and compatibility leave {force} open in "
        f"{in_words(members)}. It is the limit for a large {rigidity}, the same in every member."
    )


def forces_left_open() -> ModelError:
    return ModelError("Rigid members leave some forces open. Give every member an EI, an EA and a GJ.")


def _at(name: str, is_support: bool) -> str:
    return f"at the support {name}" if is_support else f"at member {name}"


def nearly_a_mechanism(name: str, is_support: bool) -> str:
    return (
        f"The structure is nearly a mechanism, {_at(name, is_support)}. Small "
        "loads can cause huge forces, and the theory may not hold. Look for hinges nearly in line."
    )


def nearly_in_line(name: str, is_support: bool) -> str:
    return (
        f"Rigid members are nearly in line, but not exactly, {_at(name, is_support)}. The result hangs on "
        "that small offset. Check the coordinates, or give the members an EA."
    )


def inaccurate(error: float) -> str:
    return (
        f"Round-off may have changed the results by {error:.0e} of their size. "
        "Bring the rigidities closer together, or write None for those meant as rigid."
    )


def runs(member: str, upwards: bool = False) -> str:
    return f"Member {member} is taken to run {'upwards' if upwards else 'from left to right'}."


_NO_BEAM = {
    "curved": "member {} is curved",
    "bent": "members {} and {} are not in line",
    "doubled": "members {} and {} overlap",
    "loose": "member {} does not run on from the others",
}


def not_a_beam(reason: str, *members: str) -> ModelError:
    return ModelError(
        f"saviotti integrates along one straight beam, but {_NO_BEAM[reason].format(*members)}. For a frame "
        "or an arch use composition(s, node) to find a motion, and equilibrium(s) or force_method(s) to "
        "find the forces."
    )


def beam_moves() -> MechanismError:
    return MechanismError(
        "The beam is a mechanism and the loads drive it: no constants can satisfy its conditions of "
        "equilibrium. Add a support or remove a hinge; equilibrium(s) shows the motion."
    )


def beam_misfit(rigidity: str, rigid: Sequence[str], made_unfit: bool) -> ModelError:
    return ModelError(
        f"The {_cause(made_unfit)} would have to strain {', '.join(rigid) or 'a member'}, but with no "
        f"{rigidity} given a member is rigid and the force would be infinite. Give it an {rigidity}."
    )


def beam_cannot_bend(rigid: Sequence[str]) -> ModelError:
    return ModelError(
        f"The beam is redundant, and {', '.join(rigid) or 'a member'} cannot bend, so compatibility does not "
        "settle M. Give every member a finite EI, or use s.solve(), which takes the limit."
    )


def as_typed(key: Sequence[Any]) -> str:
    """A redundant as its user would write it."""
    return "(" + ", ".join(repr(item) if isinstance(item, str) else plain(item) for item in key) + ")"


def too_many_redundants(count: int, most: int) -> ModelError:
    return ModelError(
        f"The structure has {count} redundants, and a worked method takes up to {most}. Use solve()."
    )


def bad_redundant(
    bad: tuple, good: Sequence[tuple], better: Sequence[tuple], given: int, degree: int
) -> ModelError:
    """One that equilibrium determines: alone, or from the `good` ones."""
    name = as_typed(bad)
    cure = f"A choice that works: [{', '.join(map(as_typed, better))}]." if better else "Leave it out."
    if given > degree:
        reason = f"There are {given} redundants, but the degree of redundancy is {degree}"
    elif good:
        reason = f"Equilibrium determines {name} from {in_words(map(as_typed, good))}"
    else:
        reason = f"Equilibrium alone determines {name}"
    return ModelError(f"{reason}. Releasing {name} would make the primary structure a mechanism. {cure}")


def too_few_redundants(given: int, missing: Sequence[tuple]) -> ModelError:
    return ModelError(
        f"The degree of redundancy is {given + len(missing)}, but the list holds {given}: the "
        f"primary structure would still be redundant. Add {in_words(map(as_typed, missing))}."
    )


def section_too_large() -> TooLargeError:
    return TooLargeError(
        "This section is too large to work out exactly. Give numbers with a decimal point, as in "
        "with_values(b=0.2, t=0.01) or thickness=0.01, and it is computed in floating point."
    )


def lies_inside(at: Value, member: str) -> str:
    scale = ", as a share of its length from 0 to 1" if isinstance(at, sp.Symbol) else ""
    return f"The point at {plain(at)} is taken to lie inside {member}{scale}."


class AsymmetryError(ModelError):
    """What spoils one axis. The greater its `progress`, the more of the structure has an image."""

    def __init__(self, words: str, progress: int = 0) -> None:
        super().__init__(words)
        self.progress = progress


def no_image(kind: str, name: str) -> AsymmetryError:
    return AsymmetryError(f"{kind} {name} has no mirror image", int(kind == "member"))


def unlike_rigidities(rigidity: str, member: str, twin: str) -> AsymmetryError:
    if member == twin:
        return AsymmetryError(f"the {rigidity} of {member} is not the same on both sides", 2)
    return AsymmetryError(f"{member} and its image {twin} differ in {rigidity}", 2)


def unlike_joints(node: str, twin: str) -> AsymmetryError:
    if node == twin:
        return AsymmetryError(f"the members at {node} are not joined alike on both sides", 3)
    return AsymmetryError(f"the joints at {node} and at its image {twin} differ", 3)


def crossing_without_a_joint(member: str, twin: str) -> AsymmetryError:
    return AsymmetryError(
        f"{member} and {twin} cross on it without a joint and are not plain, unloaded bars, so no support "
        "can stand for the other half",
        4,
    )


def unlike_supports(node: str, twin: str, springs: bool) -> AsymmetryError:
    what = "spring" if springs else "support"
    fault = "is not its own mirror image" if node == twin else f"has no equal at its image {twin}"
    return AsymmetryError(
        f"the {what} at {node} {fault}, and equilibrium alone does not give its reaction", 5
    )


def no_symmetry(lie: str, nearest: AsymmetryError) -> ModelError:
    return ModelError(
        f"The structure cannot be halved. The nearest thing to an axis of symmetry is {lie}, but {nearest}. "
        "Leave symmetry=True out."
    )


def symmetry_out_of_plane() -> ModelError:
    return ModelError(
        "symmetry=True halves a structure that is loaded in its plane, and this one is loaded out of it. "
        "Leave symmetry=True out."
    )


def cannot_be_mirrored(group: str) -> ModelError:
    return ModelError(
        f"The {group.replace('_', ' ')} of a structure cannot be mirrored. Leave symmetry=True out."
    )


def shared_rigid_member(member: str, rigidity: str) -> ModelError:
    return ModelError(
        f"Member {member} lies along the axis and has no {rigidity} to halve, yet its share of the load "
        f"depends on it. Give the members an {rigidity}, or leave symmetry=True out."
    )


def halves_disagree() -> ModelError:
    return ModelError(
        "The halves do not add up to the solution of the whole: the structure is not quite symmetric, or "
        "round-off has spoilt them. Leave symmetry=True out."
    )


def not_of_the_halves(key: Sequence[Any], usual: Sequence[Sequence[Any]]) -> ModelError:
    cure = f"Theirs could be {', '.join(map(as_typed, usual))}." if usual else "They need none."
    return ModelError(f"{as_typed(key)} is not a redundant that the halves need. {cure}")

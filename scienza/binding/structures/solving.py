"""What must hold of a whole frame before any method is let loose on it."""

from collections import defaultdict

from scienza import messages
from scienza.arithmetic.exact import Exact
from scienza.arithmetic.floating import Floating
from scienza.arithmetic.interface import Scalar
from scienza.arithmetic.least_work import kinematics
from scienza.arithmetic.values import survey
from scienza.binding.structures.frame import frame_in
from scienza.errors import ModelError, warn
from scienza.mechanics.assembly import Assembly
from scienza.mechanics.fields import Fields
from scienza.mechanics.frame import Frame
from scienza.mechanics.model import every_value, sliding_angles
from scienza.mechanics.planes import IN_PLANE
from scienza.mechanics.redundants import SPRINGS
from scienza.mechanics.shapes import Straight


def solve_frame(frame: Frame) -> Fields:
    check_frame(frame)
    check_couples(frame)
    if frame.arithmetic.exact:
        for member in frame.members.values():
            _ = member.breaks  # takes an order for its points, before anything is drawn
    return Fields(frame)


def check_frame(frame: Frame) -> None:
    if not frame.members:
        raise ModelError("The structure has no members yet. Join two nodes with beam, arc, parabola or bar.")
    for node, ends in frame.ends.items():
        if not ends:
            raise ModelError(
                f"Node {node} belongs to no member. A member is joined only to the two nodes that it names: "
                f"make one start or end at {node}, or leave the node out."
            )
    for node, *stiffnesses in frame.parts.springs:
        for name, stiffness in zip(SPRINGS, stiffnesses, strict=True):
            if frame.arithmetic.sign(frame.arithmetic.number(stiffness)) == -1:
                raise messages.negative_spring(name, node)
    for node, *_ in frame.parts.settlements:
        if node not in frame.parts.supports:
            raise ModelError(
                f"Node {node} is told to settle, but it has no rigid support to move. "
                "Give it one with fix, pin, roller or slider."
            )
    check_rounded_geometry(frame)


def check_couples(frame: Frame) -> None:
    """A pin has no equation for its spin, so a couple on it would be lost."""
    restraints = frame.restraints()
    if not any(load.m for load in frame.node_loads):
        return
    pins = frame.spinning_pins(restraints)
    couples: dict[str, Scalar] = defaultdict(int)
    for load in frame.node_loads:
        couples[load.where] += load.m
    for node, couple in couples.items():
        if node in pins and not frame.arithmetic.is_zero(couple):
            raise ModelError(
                f"A couple acts on the hinge at {node}, which spins freely. Leave the member that it turns "
                f"joined to {node}, and free the others with release(member, '{node}', 'M')."
            )
        if node in dict(frame.parts.hinge_springs) and not frame.arithmetic.is_zero(couple):
            raise ModelError(
                f"A couple acts on the hinge at {node}, and could turn either member. Leave the one that it "
                f"turns joined to {node}, and hold the other with release(member, '{node}', 'M', k=...)."
            )


def doubt(frame: Frame) -> None:
    """Warn of a method's equations that are nearly dependent, and note it."""
    frame.note(messages.NEARLY_A_MECHANISM)
    warn(messages.NEARLY_A_MECHANISM)


def check_rounded_geometry(frame: Frame) -> None:
    """Refuse a frame whose constraints, or just its rigid ones, hold more exactly than they do in floats.

    Read exactly, points computed with math.cos and math.sin can miss a common line by 1e-16. That is enough
    to turn a rigid beam into an arch with no bending at all, or three hinges in line into a stable frame.
    """
    exact, parts = frame.arithmetic, frame.parts
    if not isinstance(exact, Exact):
        return
    shapes = [(member.center, member.rise) for member in parts.members.values()]
    if not (exact.was_given_floats or survey([*parts.nodes.values(), *sliding_angles(parts), *shapes])[1]):
        return
    given = {name: exact.ring.samples.of(value)[0] for name, value in exact.values.items()}
    sample = {name: exact.ring.samples[name][0] for name in survey(every_value(parts))[0]} | given
    twins = Assembly(frame_in(parts, Floating(sample)), IN_PLANE), (assembly := Assembly(frame, IN_PLANE))
    rigid = [j for j, restraint in enumerate(assembly.restraints) if not restraint.flexibility]
    rigid += [
        assembly.unknowns[name][0]
        for name, member in frame.members.items()
        if isinstance(member.shape, Straight) and member.part.rigidities.EA is None
    ]
    for forces in (range(len(assembly.system.columns)), rigid):
        surplus, exact_surplus = (kinematics(a.frame.arithmetic, a.system, forces)[1] for a in twins)
        if len(surplus) > len(exact_surplus):
            culprits = assembly.members_of(list(set(surplus) - set(exact_surplus))) or list(frame.members)
            raise ModelError(
                f"Near member {culprits[0]}, nodes or supports are in line only up to the rounding of "
                "their decimals, which an exact solution would take at its word. Write the coordinates "
                "exactly, with sympy's sqrt, cos and sin, or give every symbol a number."
            )

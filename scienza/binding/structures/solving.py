"""What must hold of a whole frame before any method is let loose on it."""

from collections import defaultdict

from scienza import messages
from scienza.arithmetic.interface import Scalar
from scienza.binding.structures.rounding import check_rounded_geometry
from scienza.errors import ModelError, warn
from scienza.mechanics.fields import Fields
from scienza.mechanics.frame import Frame
from scienza.mechanics.redundants import SPRINGS
from scienza.messages import negative_spring


def solve_frame(frame: Frame) -> Fields:
    check_frame(frame)
    check_couples(frame)
    if frame.arithmetic.exact:
        for member in frame.members.values():
            _ = member.breaks  # takes an order for its points, before anything is drawn
    return Fields(frame)


def check_frame(frame: Frame) -> None:
    _check_members(frame)
    for node, *stiffnesses in frame.parts.springs:
        for name, stiffness in zip(SPRINGS, stiffnesses, strict=True):
            if frame.arithmetic.sign(frame.arithmetic.number(stiffness)) == -1:
                raise negative_spring(name, node)
    for node, *_ in frame.parts.settlements:
        if node not in frame.parts.supports:
            raise ModelError(
                f"Node {node} is told to settle, but it has no rigid support to move. "
                "Give it one with fix, pin, roller or slider."
            )
    check_rounded_geometry(frame)


def _check_members(frame: Frame) -> None:
    if not frame.members:
        raise ModelError("The structure has no members yet. Join two nodes with beam, arc, parabola or bar.")
    for node, ends in frame.ends.items():
        if not ends:
            raise ModelError(
                f"Node {node} belongs to no member. A member is joined only to the two nodes that it names: "
                f"make one start or end at {node}, or leave the node out."
            )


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


def doubt(frame: Frame) -> None:
    """Warn of a method's equations that are nearly dependent, and note it."""
    frame.note(messages.NEARLY_A_MECHANISM)
    warn(messages.NEARLY_A_MECHANISM)

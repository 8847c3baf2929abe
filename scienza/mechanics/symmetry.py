"""A structure that is its own mirror image.

Any load p is the sum of a symmetric part, (p + p′)/2, and an antisymmetric one, (p - p′)/2, where p′ is its
image. Each part gives forces and motions of its own parity, so half of the structure is enough. A section on
the axis is its own image, and whatever would change sign there is zero: under the symmetric part it neither
leaves the axis nor turns, and under the antisymmetric part it does not move along the axis.

>>> upright = Mirror(point=(3, 0), along=(0, 1))
>>> upright.place((1, 4)), upright.action((5, 2, 7))
((5.0, 4.0), (-5.0, 2.0, -7))
"""

from collections.abc import Mapping
from typing import NamedTuple, TypeAlias

from scienza.arithmetic.echelon import CONSTANT, Echelon, Row
from scienza.arithmetic.interface import Scalar, Vector, dot
from scienza.mechanics.arc_integrals import straining
from scienza.mechanics.assembly import Assembly
from scienza.mechanics.planes import Triple, add, scaled
from scienza.mechanics.states import State

SYMMETRIC, ANTISYMMETRIC = 1, -1
HELD = {SYMMETRIC: {"across", "turn"}, ANTISYMMETRIC: {"along"}}  # at a section on the axis

EndActions: TypeAlias = dict[tuple[str, int], Triple]
"""What each member does to its first node (0) and to its second (1)."""


class Mirror(NamedTuple):
    """The axis through a point, along a vector of any length."""

    point: Vector
    along: Vector

    @property
    def across(self) -> Vector:
        return -self.along[1], self.along[0]

    def vector(self, x: Scalar, y: Scalar) -> Vector:
        ax, ay = self.along
        twice = 2 * (x * ax + y * ay) / (ax * ax + ay * ay)
        return twice * ax - x, twice * ay - y

    def place(self, place: Vector) -> Vector:
        x, y = self.vector(place[0] - self.point[0], place[1] - self.point[1])
        return self.point[0] + x, self.point[1] + y

    def action(self, action: Triple) -> Triple:
        """The image of a force and a couple, or of a displacement and a rotation."""
        return *self.vector(action[0], action[1]), -action[2]

    def side(self, place: Vector) -> Scalar:
        """In proportion to the distance from the axis: positive on its left."""
        return dot(self.across, (place[0] - self.point[0], place[1] - self.point[1]))


class Twin(NamedTuple):
    """The image of a member. It is `reversed` if its second node is the image of the other's first."""

    name: str
    reversed: bool

    def end(self, end: int) -> int:
        return 1 - end if self.reversed else end


def end_actions(state: State) -> EndActions:
    actions: EndActions = {}
    for name in state.assembly.frame.members:
        start = state.member(name).action
        actions[name, 0], actions[name, 1] = start, scaled(state.assembly.end_action(name, start), -1)
    return actions


def unfolded(half: EndActions, mirror: Mirror, twins: Mapping[str, Twin], parity: int) -> EndActions:
    """A half and its image. A member along the axis is in both, and so gets the sum."""
    whole = dict(half)
    for (name, end), action in half.items():
        image = twins[name].name, twins[name].end(end)
        whole[image] = add(whole.get(image, (0, 0, 0)), scaled(mirror.action(action), parity))
    return whole


def is_strained(state: State) -> bool:
    """Whether its forces strain a member or a spring."""
    if any(straining([member]) for member in state.stressed.values()):
        return True
    springs = [j for j, restraint in enumerate(state.assembly.restraints) if restraint.flexibility]
    return any(j in state.amounts for j in (*springs, *state.assembly.springs))


def state_from(assembly: Assembly, starts: Mapping[str, list[Triple]]) -> State:
    """Each member does the sum of these to its first node, and the nodes then give the reactions."""
    arithmetic, system = assembly.arithmetic, assembly.system
    amounts: Row = {
        j: arithmetic.sum([dot(unit, action) for action in starts[name]]) / dot(unit, unit)
        for name, element in assembly.elements.items()
        for j, unit in zip(assembly.unknowns[name], element.states, strict=True)
    }
    reactions = [j for j in range(len(system.columns)) if j not in amounts]  # and the springs in joints
    on_members, nodes = system.equilibrium_rows(list(amounts)), Echelon(arithmetic, system.force_sizes)
    for i, row in sorted(system.equilibrium_rows(reactions).items()):
        known = [system.loads[i], *(c * amounts[j] for j, c in on_members.get(i, {}).items())]
        nodes.extend([row | {CONSTANT: arithmetic.sum(known)}])
    return State(assembly, {j: nodes.value(j) for j in reactions} | amounts, loaded=True)

"""The two problems that a plane structure splits into: loads in its plane, and loads across it.

An *action* is three components of a force and a couple; a *motion* is the three that do work with them.
"""

from abc import ABC, abstractmethod
from typing import TypeAlias

from scienza.arithmetic.interface import Function, Scalar, Vector, dot
from scienza.mechanics.model import PointLoad
from scienza.mechanics.shapes import AxisPoint

Triple: TypeAlias = tuple[Function, ...]

AXES: tuple[Triple, ...] = ((1, 0, 0), (0, 1, 0), (0, 0, 1))
RIGIDITY = {"N": "EA", "T": "GA", "M": "EI", "Tz": "GA", "Mt": "GJ", "Mb": "EI"}


class Plane(ABC):
    actions: tuple[str, str, str]
    motions: tuple[str, str, str]
    forces: tuple[str, str, str]
    turns: tuple[bool, bool, bool]  # which components are couples and rotations
    limits: tuple[str, str]  # the order in which omitted rigidities settle what rigid members leave open

    def is_turn(self, quantity: str) -> bool:
        """Whether an action, a motion or an internal force is a couple or a rotation."""
        names = next(names for names in (self.actions, self.motions, self.forces) if quantity in names)
        return self.turns[names.index(quantity)]

    def action_of(self, load: PointLoad[Scalar]) -> Triple:
        """The components of a point load that act in this plane."""
        return tuple(getattr(load, name) for name in self.actions)

    def is_couple(self, action: Triple) -> bool:
        return any(turns and component for turns, component in zip(self.turns, action, strict=True))

    @abstractmethod
    def shift(self, action: Triple, x: Function, y: Function) -> Triple:
        """The same action, with its couple taken about a point (x, y) further on."""

    @abstractmethod
    def carry(self, motion: Triple, x: Function, y: Function) -> Triple:
        """The rigid motion of a point (x, y) further on."""

    @abstractmethod
    def readings(self, tx: Function, ty: Function) -> dict[str, Triple]:
        """Each internal force as a combination of the action of the part ahead on the part behind."""

    @abstractmethod
    def unit_states(self, ax: Scalar, ay: Scalar) -> list[Triple]:
        """Three independent actions, in the axes of a member's chord."""

    @abstractmethod
    def straight_forces(self, axis: Vector, point: AxisPoint) -> list[dict[str, Function]]:
        """The internal forces of each unit state at a point of a straight member."""


class _InPlane(Plane):
    actions = ("fx", "fy", "m")
    motions = ("ux", "uy", "rotation")
    forces = ("N", "T", "M")
    turns = (False, False, True)
    limits = ("M", "N")

    def shift(self, action: Triple, x: Function, y: Function) -> Triple:
        fx, fy, m = action
        return fx, fy, m + y * fx - x * fy

    def carry(self, motion: Triple, x: Function, y: Function) -> Triple:
        ux, uy, rotation = motion
        return ux - rotation * y, uy + rotation * x, rotation

    def readings(self, tx: Function, ty: Function) -> dict[str, Triple]:
        return {"N": (tx, ty, 0), "T": (ty, -tx, 0), "M": (0, 0, 1)}

    def unit_states(self, ax: Scalar, ay: Scalar) -> list[Triple]:
        return [(ax, ay, 0), (-ay, ax, 0), (0, 0, 1)]

    def straight_forces(self, axis: Vector, point: AxisPoint) -> list[dict[str, Function]]:
        size, moment = dot(axis, (point.tx, point.ty)), -dot(axis, (point.x, point.y))
        return [{"N": size, "T": 0, "M": 0}, {"N": 0, "T": -size, "M": moment}, {"N": 0, "T": 0, "M": 1}]


class _OutOfPlane(Plane):
    actions = ("fz", "mx", "my")
    motions = ("uz", "rx", "ry")
    forces = ("Tz", "Mt", "Mb")
    turns = (False, True, True)
    limits = ("Mb", "Mt")

    def shift(self, action: Triple, x: Function, y: Function) -> Triple:
        fz, mx, my = action
        return fz, mx - y * fz, my + x * fz

    def carry(self, motion: Triple, x: Function, y: Function) -> Triple:
        uz, rx, ry = motion
        return uz + rx * y - ry * x, rx, ry

    def readings(self, tx: Function, ty: Function) -> dict[str, Triple]:
        return {"Tz": (1, 0, 0), "Mt": (0, tx, ty), "Mb": (0, -ty, tx)}

    def unit_states(self, ax: Scalar, ay: Scalar) -> list[Triple]:
        return [(1, 0, 0), (0, ax, ay), (0, -ay, ax)]

    def straight_forces(self, axis: Vector, point: AxisPoint) -> list[dict[str, Function]]:
        tangent = point.tx, point.ty
        size, lever = dot(axis, tangent), dot(tangent, (point.x, point.y))
        return [
            {"Tz": 1, "Mt": 0, "Mb": lever},
            {"Tz": 0, "Mt": size, "Mb": 0},
            {"Tz": 0, "Mt": 0, "Mb": size},
        ]


IN_PLANE, OUT_OF_PLANE = _InPlane(), _OutOfPlane()
PLANE_OF: dict[str, Plane] = {
    name: plane for plane in (IN_PLANE, OUT_OF_PLANE) for name in plane.actions + plane.motions + plane.forces
}


def add(first: Triple, second: Triple) -> Triple:
    return first[0] + second[0], first[1] + second[1], first[2] + second[2]


def less(first: Triple, second: Triple) -> Triple:
    return first[0] - second[0], first[1] - second[1], first[2] - second[2]


def scaled(triple: Triple, factor: Function) -> Triple:
    return triple[0] * factor, triple[1] * factor, triple[2] * factor

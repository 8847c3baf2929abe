"""The parts that a structure is described with. They hold numbers as the user gave them."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from itertools import chain
from typing import Any, Generic, Literal, NamedTuple, TypeVar

from scienza.arithmetic.interface import Scalar
from scienza.arithmetic.values import Value


class Rigidities(NamedTuple):
    """Bending, axial, shear and torsional rigidity. None is rigid."""

    EI: Value | None
    EA: Value | None
    GA: Value | None
    GJ: Value | None


class Member(NamedTuple):
    name: str
    start: str
    end: str
    kind: Literal["beam", "bar", "arc", "parabola"]
    rigidities: Rigidities
    center: tuple[Value, Value] = (0, 0)
    clockwise: bool = True
    rise: Value = 0

    def end_at(self, node: str) -> int:
        """0 at its first node, and 1 at its second."""
        return int(node == self.end)


class Support(NamedTuple):
    kind: Literal["fix", "pin", "roller", "slider"]
    angle: Value = 0

    @property
    def slides(self) -> bool:
        """Whether it leaves its node free along `angle`."""
        return self.kind in ("roller", "slider")

    @property
    def stops_turning(self) -> bool:
        return self.kind in ("fix", "slider")


STRENGTH = {"roller": 0, "slider": 1, "pin": 2, "fix": 3}  # from the support that holds least


class Spring(NamedTuple):
    node: str
    kx: Value
    ky: Value
    kr: Value


class Settlement(NamedTuple):
    node: str
    ux: Value
    uy: Value
    rotation: Value


SLIDE = "S"  # the force along a given angle


class Release(NamedTuple):
    """An end of a member that carries "M", "T", "N" or SLIDE only through a spring `k`, if at all."""

    member: str
    node: str
    force: str
    k: Value = 0
    angle: Value = 0  # of a slide, from the x axis


class HingeSpring(NamedTuple):
    """It joins the two members, other than bars, that meet at a hinge."""

    node: str
    kr: Value


class Misfit(NamedTuple):
    """The axis of a member was made too long by `length`, evenly all along it."""

    member: str
    length: Value


# A load is told in a user's values. In a `Frame` its place, and a point load's size, are scalars.
N = TypeVar("N", Value, Scalar)
NONE: Any = 0  # zero is of both types


class PointLoad(NamedTuple, Generic[N]):
    """A force or a couple: on the node `where` if `at` is None, else on the member `where`."""

    where: str
    at: N | Any  # None on a node
    fx: N = NONE
    fy: N = NONE
    m: N = NONE
    fz: N = NONE
    mx: N = NONE
    my: N = NONE


class SpreadLoad(NamedTuple, Generic[N]):
    member: str
    qx: Value
    qy: Value
    qz: Value
    normal: Value
    projected: bool
    between: tuple[N, N]

    @property
    def intensities(self) -> tuple[Value, Value, Value, Value]:
        return self.qx, self.qy, self.qz, self.normal


class Temperature(NamedTuple):
    member: str
    alpha: Value
    uniform: Value
    gradient: Value


@dataclass
class Parts:
    """Everything that was said about one structure."""

    nodes: dict[str, tuple[Value, Value]] = field(default_factory=dict)
    members: dict[str, Member] = field(default_factory=dict)
    supports: dict[str, Support] = field(default_factory=dict)
    springs: list[Spring] = field(default_factory=list)
    settlements: list[Settlement] = field(default_factory=list)
    hinges: list[str] = field(default_factory=list)
    releases: list[Release] = field(default_factory=list)
    point_loads: list[PointLoad[Value]] = field(default_factory=list)
    spread_loads: list[SpreadLoad[Value]] = field(default_factory=list)
    temperatures: list[Temperature] = field(default_factory=list)
    unstated: list[str] = field(default_factory=list)  # the members whose EI is 1 because none was given
    hinge_springs: list[HingeSpring] = field(default_factory=list)  # their nodes are among the hinges
    misfits: list[Misfit] = field(default_factory=list)

    def copy(self) -> "Parts":
        return Parts(**{name: group.copy() for name, group in vars(self).items()})

    def converted(self, convert: Callable[[Value], Value]) -> "Parts":
        """A copy with every number converted."""

        def changed(item: Any) -> Any:
            if isinstance(item, dict):
                return {name: changed(value) for name, value in item.items()}
            if isinstance(item, list | tuple):
                return getattr(item, "_make", type(item))(map(changed, item))
            return item if isinstance(item, str | bool | None) else convert(item)

        return Parts(**changed(vars(self)))


def every_value(parts: Parts) -> Iterator[tuple]:
    return chain.from_iterable(g.values() if isinstance(g, dict) else g for g in vars(parts).values())


def sliding_angles(parts: Parts) -> list[Value]:
    """Of the supports, and then of the releases."""
    return [*(support.angle for support in parts.supports.values()), *(r.angle for r in parts.releases)]


def load_positions(parts: Parts) -> list[Any]:
    """Where each load on a member acts, or begins and ends."""
    return [*(load.at for load in parts.point_loads), *(load.between for load in parts.spread_loads)]


def hinged_members(parts: Parts, node: str) -> list[str]:
    """Those that a spring at a hinge may join: a bar has pins of its own."""
    return [m.name for m in parts.members.values() if m.kind != "bar" and node in (m.start, m.end)]


def has_one_force(parts: Parts, member: str) -> bool:
    """Whether it is a bar with no load between its ends, so that N is the same all along it."""
    loaded = {load.where for load in parts.point_loads if load.at is not None}
    loaded |= {load.member for load in parts.spread_loads}
    return parts.members[member].kind == "bar" and member not in loaded


def total_misfits(parts: Parts) -> dict[str, Value]:
    """By member. Those of one member add up."""
    totals: dict[str, Value] = {}
    for member, length in parts.misfits:
        totals[member] = totals.get(member, 0) + length
    return totals


def has_springs(parts: Parts) -> bool:
    """In a support or in a joint."""
    return bool(parts.springs or parts.hinge_springs) or any(release.k != 0 for release in parts.releases)


def has_imposed_strains(parts: Parts) -> bool:
    return bool(parts.temperatures or parts.settlements or parts.misfits)


def geometry(parts: Parts) -> Iterator[Value]:
    """Every coordinate and every rise."""
    curves = (member for member in parts.members.values() if member.kind in ("arc", "parabola"))
    return chain(*parts.nodes.values(), *((*member.center, member.rise) for member in curves))

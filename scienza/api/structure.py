"""`Structure`: the one description that the solver, the methods, the pictures and the sliders all read."""

from collections.abc import Mapping
from functools import partial
from types import EllipsisType
from typing import TYPE_CHECKING, Any, Self, TypeAlias

from scienza.api.solution import Solution
from scienza.arithmetic.budget import timed
from scienza.arithmetic.choice import check_known
from scienza.arithmetic.values import Value, accept
from scienza.binding.structures import checks, joints
from scienza.binding.structures.frame import bind
from scienza.binding.structures.slips import vetted
from scienza.binding.structures.solving import check_couples, check_frame
from scienza.binding.values import links_of, listed_nodes
from scienza.errors import ModelError
from scienza.keywords import explains_keywords, unknown_call
from scienza.mechanics.frame import Frame
from scienza.mechanics.model import (
    Member,
    Misfit,
    Parts,
    PointLoad,
    Rigidities,
    Settlement,
    SpreadLoad,
    Spring,
    Support,
    Temperature,
)
from scienza.mechanics.planes import OUT_OF_PLANE
from scienza.mechanics.solver import Classification, classify
from scienza.readings.orders import Orders
from scienza.results import Model, reproducible

if TYPE_CHECKING:
    from matplotlib.axes import Axes


# What people write, in English or Italian or in other programs, for each call.
_OTHER_WORDS = {
    "fix": "clamp clamped fixed fixed_support encastre incastro support",
    "pin": "pinned pinned_support hinged_support cerniera",
    "roller": "rolling carrello appoggio",
    "slider": "guide guided bipendolo pattino glifo",
    "force": "point_load concentrated_load nodal_load forza",
    "couple": "moment torque momento coppia",
    "load": "udl distributed_load uniform_load line_load pressure carico",
    "beam": "member element column trave",
    "bar": "tie truss link rod strut asta pendolo biella",
    "node": "point joint nodo",
    "settle": "settlement cedimento",
    "spring": "molla",
    "temperature": "heat thermal",
    "misfit": "lack_of_fit fabrication_error distortion distorsione difetto",
    "plot": "draw show",
    "solve": "analyze analyse",
    "solve().reaction": "reaction reactions",
    "solve().displacement": "displacement deflection",
    "solve().forces": "forces",
}


class _Unstated(int):
    """A default, told apart from the same number typed."""


_ONE = _Unstated(1)


Rigidity: TypeAlias = Value | EllipsisType | None
"""None is rigid, and ... is what the structure was given."""


@explains_keywords
class Structure(Model):
    """A plane structure. Its rigidities serve every member that is not given its own; None or oo is rigid.

    >>> from sympy import symbols
    >>> L, q = symbols("L q", positive=True)
    >>> s = Structure()
    >>> s.node("A", 0, 0); s.node("B", L, 0); s.beam("A", "B")
    >>> s.fix("A"); s.roller("B"); s.load("AB", qy=-q)
    >>> s.solve().reaction("B").fy
    3*L*q/8
    >>> s.solve(L=4.0, q=10.0).reaction("A")
    Reaction(fx=0, fy=25, m=20)
    """

    def __init__(
        self,
        EI: Value = _ONE,
        EA: Value | None = None,
        GA: Value | None = None,
        GJ: Value | None = None,
        nodes: Mapping[str, tuple[Value, Value]] | None = None,
    ) -> None:
        self._parts = Parts()
        self._defaults = checks.rigidities(Rigidities(EI, EA, GA, GJ), "the structure")
        self._unstated = EI is _ONE
        for name, x, y in listed_nodes(nodes):
            self.node(name, x, y)

    def node(self, name: str, x: Value, y: Value) -> None:
        """A named point. Two nodes may share a place, as at a cut."""
        checks.new_name(self._parts, name, "node")
        self._parts.nodes[name] = accept(x, f"x of node {name}"), accept(y, f"y of node {name}")

    def beam(
        self,
        a: str,
        b: str,
        *,
        name: str | None = None,
        EI: Rigidity = ...,
        EA: Rigidity = ...,
        GA: Rigidity = ...,
        GJ: Rigidity = ...,
    ) -> None:
        """A straight member from node a to node b, named after them unless it is given a name."""
        self._add(self._member(a, b, name, "beam", (EI, EA, GA, GJ)), EI)

    def bar(
        self,
        a: str,
        b: str,
        *,
        name: str | None = None,
        EI: Rigidity = ...,
        EA: Rigidity = ...,
        GA: Rigidity = ...,
        GJ: Rigidity = ...,
    ) -> None:
        """A straight member pinned at both ends: a tie or a link."""
        self._add(self._member(a, b, name, "bar", (EI, EA, GA, GJ)), EI)

    def chain(
        self,
        *nodes: str,
        bars: bool = False,
        EI: Rigidity = ...,
        EA: Rigidity = ...,
        GA: Rigidity = ...,
        GJ: Rigidity = ...,
    ) -> None:
        """A beam, or with `bars` a bar, from each node to the next."""
        trial = self.copy()  # so that a mistake halfway adds nothing
        add = trial.bar if checks.flag(bars, "bars") else trial.beam
        for a, b in links_of(nodes):
            add(a, b, EI=EI, EA=EA, GA=GA, GJ=GJ)
        self._parts = parts_of(trial, "chain")

    def arc(
        self,
        a: str,
        b: str,
        center: tuple[Value, Value],
        clockwise: bool = True,
        *,
        name: str | None = None,
        EI: Rigidity = ...,
        EA: Rigidity = ...,
        GA: Rigidity = ...,
        GJ: Rigidity = ...,
    ) -> None:
        """A circular member that turns about `center` on its way from a to b."""
        member = self._member(a, b, name, "arc", (EI, EA, GA, GJ))
        center = checks.pair(center, f"center of member {member.name}", "(x, y)")
        self._add(member._replace(center=center, clockwise=checks.flag(clockwise, "clockwise")), EI)

    def parabola(
        self,
        a: str,
        b: str,
        rise: Value,
        *,
        name: str | None = None,
        EI: Rigidity = ...,
        EA: Rigidity = ...,
        GA: Rigidity = ...,
        GJ: Rigidity = ...,
    ) -> None:
        """A parabola with a vertical axis that passes `rise` above the midpoint of its chord."""
        member = self._member(a, b, name, "parabola", (EI, EA, GA, GJ))
        self._add(member._replace(rise=accept(rise, f"rise of member {member.name}")), EI)

    def _member(self, a: str, b: str, name: str | None, kind: Any, given: tuple) -> Member:
        check_known(a, self._parts.nodes, "node")
        check_known(b, self._parts.nodes, "node")
        name = a + b if name is None else name
        checks.new_name(self._parts, name, "member")
        if all(value is ... for value in given):
            return Member(name, a, b, kind, self._defaults)
        own = Rigidities(
            *(usual if value is ... else value for value, usual in zip(given, self._defaults, strict=True))
        )
        return Member(name, a, b, kind, checks.rigidities(own, f"member {name}"))

    def _add(self, member: Member, own_EI: Rigidity) -> None:
        checks.axis(self._parts, member)
        self._parts.members[member.name] = member
        if self._unstated and own_EI is ...:
            self._parts.unstated.append(member.name)

    def fix(self, n: str) -> None:
        """Clamp a node (incastro)."""
        self._support(n, Support("fix"))

    def pin(self, n: str) -> None:
        """Hold a node in place and let it rotate (cerniera)."""
        self._support(n, Support("pin"))

    def roller(self, n: str, angle: Value = 0) -> None:
        """Let a node rotate, and slide along `angle`, in radians from the x axis (carrello)."""
        self._support(n, Support("roller", accept(angle, f"angle of the roller at {n}")))

    def slider(self, n: str, angle: Value = 0) -> None:
        """Let a node slide along `angle`, in radians from the x axis, without rotating (bipendolo)."""
        self._support(n, Support("slider", accept(angle, f"angle of the slider at {n}")))

    def _support(self, node: str, support: Support) -> None:
        check_known(node, self._parts.nodes, "node")
        if node in self._parts.supports:
            raise ModelError(
                f"Node {node} already has a support ({self._parts.supports[node].kind}), and a node takes "
                "only one. To change it, edit that line and run the cell again from Structure(...)."
            )
        self._parts.supports[node] = support

    def spring(self, n: str, kx: Value = 0, ky: Value = 0, kr: Value = 0) -> None:
        """An elastic support: force per unit displacement, couple per unit rotation."""
        check_known(n, self._parts.nodes, "node")
        self._parts.springs.append(Spring(n, *checks.stiffnesses(n, kx=kx, ky=ky, kr=kr)))

    def settle(self, n: str, ux: Value = 0, uy: Value = 0, rotation: Value = 0) -> None:
        """Move the rigid support at a node."""
        check_known(n, self._parts.nodes, "node")
        settlement = Settlement(n, *checks.numbers(f"the settlement of {n}", ux=ux, uy=uy, rotation=rotation))
        checks.settlement(self._parts, settlement)
        self._parts.settlements.append(settlement)

    def hinge(self, n: str, kr: Value = 0) -> None:
        """Let every member that meets at a node rotate freely.

        With `kr`, a spring of that couple per unit of relative rotation joins the two that meet there.
        """
        check_known(n, self._parts.nodes, "node")
        joints.add_hinge(self._parts, n, joints.stiffness(kr, "kr", n))

    def release(
        self, member: str, node: str, force: str | None = None, k: Value = 0, *, angle: Value | None = None
    ) -> None:
        """Free one end of a member of "M", "T" or "N"; or let it slide along `angle`, from the x axis.

        With `k`, the end carries that force through a spring. An end that slides is an inner slider, and
        with "M" released too an inner roller.
        """
        check_known(member, self._parts.members, "member")
        part = self._parts.members[member]
        if node not in (part.start, part.end):
            raise ModelError(
                f"Member {member} does not end at {node}. Release it at {part.start} or at {part.end}."
            )
        joints.add_releases(self._parts, joints.read_release(member, node, force, k, angle))

    def force(self, where: str, fx: Value = 0, fy: Value = 0, fz: Value = 0, at: Value | None = None) -> None:
        """A force on a node, or on a member at the position `at`, from 0 to 1."""
        at = checks.place(self._parts, where, at)
        fx, fy, fz = checks.numbers(f"the force on {where}", fx=fx, fy=fy, fz=fz)
        self._parts.point_loads.append(PointLoad(where, at, fx=fx, fy=fy, fz=fz))

    def couple(self, where: str, m: Value = 0, mx: Value = 0, my: Value = 0, at: Value | None = None) -> None:
        """A couple, positive anticlockwise, on a node or on a member at the position `at`."""
        at = checks.place(self._parts, where, at)
        m, mx, my = checks.numbers(f"the couple on {where}", m=m, mx=mx, my=my)
        self._parts.point_loads.append(PointLoad(where, at, m=m, mx=mx, my=my))

    def load(
        self,
        member: str,
        qx: Value = 0,
        qy: Value = 0,
        qz: Value = 0,
        normal: Value = 0,
        projected: bool = False,
        between: tuple[Value, Value] = (0, 1),
    ) -> None:
        """A load per unit length of the axis; `normal` points to the member's left.

        With `projected`, qy is per unit of horizontal projection and qx per unit of vertical projection.
        """
        check_known(member, self._parts.members, "member")
        qx, qy, qz, normal = checks.numbers(
            f"the load on {member}", may_vary=True, qx=qx, qy=qy, qz=qz, normal=normal
        )
        if checks.flag(projected, "projected") and qz != 0:
            raise ModelError(f"projected=True is for qx and qy only. Give qz on {member} a call of its own.")
        between = checks.stretch(self._parts, member, between)
        self._parts.spread_loads.append(SpreadLoad(member, qx, qy, qz, normal, bool(projected), between))

    def temperature(self, member: str, alpha: Value, uniform: Value = 0, gradient: Value = 0) -> None:
        """Strain alpha·uniform and curvature alpha·gradient, with gradient = (right - left side)/depth."""
        check_known(member, self._parts.members, "member")
        values = checks.numbers(
            f"the temperature of {member}", may_vary=True, alpha=alpha, uniform=uniform, gradient=gradient
        )
        self._parts.temperatures.append(Temperature(member, *values))

    def misfit(self, member: str, length: Value) -> None:
        """The member was made too long by `length`, or too short if that is negative (lack of fit).

        On a curved member it is the axis that is too long, evenly all along it, and the shape is kept.
        """
        check_known(member, self._parts.members, "member")
        self._parts.misfits.append(Misfit(member, accept(length, f"length of the misfit of {member}")))

    def copy(self) -> Self:
        """An independent copy, to try other supports or loads on."""
        return with_parts(self, self._parts.copy())  # type: ignore[return-value]

    def classify(self, /, **values: Value) -> Classification:
        """Mechanisms and redundancy in the plane, from the rank of the equilibrium matrix."""
        with timed():
            return classify(frame_of(self, values=values))

    @reproducible
    def solve(self, /, **values: Value) -> Solution:
        """Solve, with any symbols given values by name: in floats if there is a float and no symbol left."""
        with timed():
            frame = vetted(self._parts, values)
            return Solution(Orders(frame, afresh=partial(bind, self._parts.copy(), values)))

    def plot(self, what: str = "model", ax: "Axes | None" = None) -> "Axes":
        """Draw the "model", or the motion of a "mechanism"."""
        from scienza.drawing.structures.views import plot_mechanism, plot_structure

        if not isinstance(what, str) and ax is None:
            what, ax = "model", what
        if what not in ("model", "mechanism"):
            raise ModelError(
                f"A structure draws 'model' or 'mechanism'. For results, write solve().plot({what!r})."
            )
        return (plot_structure if what == "model" else plot_mechanism)(self._parts, ax)

    if not TYPE_CHECKING:  # a type checker would take every name for a good one

        def __getattr__(self, name: str) -> Any:
            raise unknown_call(self, name, _OTHER_WORDS)

    def __repr__(self) -> str:
        parts = self._parts
        counts = f"nodes: {len(parts.nodes)}, members: {len(parts.members)}, supports: {len(parts.supports)}"
        return f"Structure({counts})"

    def _repr_mimebundle_(self, include: Any = None, exclude: Any = None) -> Any:
        from scienza.api.display import structure_bundle

        return structure_bundle(self._parts, repr(self))


def parts_of(s: object, method: str = "This") -> Parts:
    """The description of a structure, or an explanation if `s` is something else, such as its solution."""
    if not isinstance(s, Structure):
        raise ModelError(
            f"{method} needs the Structure itself, but was given a {type(s).__name__}. "
            f"Write {method}(s, ...), with no solve()."
        )
    return s._parts  # noqa: SLF001 (this module's own)


def with_parts(s: Structure, parts: Parts) -> Structure:
    """A structure with the defaults of another, and this description."""
    twin = object.__new__(type(s))
    vars(twin).update(vars(s), _parts=parts)
    return twin


def frame_of(s: object, method: str = "This", values: Mapping[str, Value] | None = None) -> Frame:
    """A structure at these values of its symbols, checked, as the mechanics takes it."""
    frame = vetted(parts_of(s, method), values or {})
    check_frame(frame)
    return frame


def frame_in_plane(s: object, method: str, values: Mapping[str, Value]) -> Frame:
    """The same, for a method that knows only loads in the plane."""
    frame = frame_of(s, method, values)
    if OUT_OF_PLANE in frame.planes:
        raise ModelError(
            f"{method} works in the plane, and this structure is loaded out of it. "
            "Use composition(s, node) for a node's motion, or s.solve()."
        )
    check_couples(frame)
    return frame

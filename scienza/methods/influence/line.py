"""`influence_line`: one force, as a function of where a unit load stands."""

from collections.abc import Iterable
from dataclasses import replace
from typing import TYPE_CHECKING, Any

import sympy as sp

from scienza.algebra.arithmetic import Scalar
from scienza.algebra.budget import timed
from scienza.algebra.choice import check_known, choose_arithmetic, read_values, suggestion
from scienza.algebra.values import Value, accept, position, survey
from scienza.errors import MechanismError, ModelError
from scienza.keywords import explains_keywords
from scienza.methods.arguments import parts_of
from scienza.methods.document.steps import Worked
from scienza.methods.document.writer import Writer
from scienza.methods.equations import doubts
from scienza.methods.influence.distortion import Distortion, Quantity
from scienza.methods.influence.text import write_influence_line
from scienza.methods.round_off import snapped
from scienza.structures.formulas import joined, read_at, written
from scienza.structures.frame import Frame
from scienza.structures.model import Structure
from scienza.structures.parts import Parts, PointLoad, every_value
from scienza.structures.planes import IN_PLANE
from scienza.structures.slips import vetted

if TYPE_CHECKING:
    from matplotlib.axes import Axes

    from scienza.drawing.picture import Picture


@explains_keywords
@timed()
def influence_line(
    s: Structure, /, quantity: tuple, path: str | Iterable[str] | None = None, **values: Value
) -> "InfluenceLine":
    """A reaction, `("B", "fy")`, or an internal force, `("AB", "M", at)`, as a unit downward force travels.

    `path` names the members that it travels along: all of them, if left out. The structure's own loads,
    temperatures and settlements play no part.

    >>> L, a = sp.symbols("L a", positive=True)
    >>> s = Structure()
    >>> s.node("A", 0, 0); s.node("B", L, 0); s.beam("A", "B"); s.fix("A"); s.roller("B")
    >>> influence_line(s, ("B", "fy"), ["AB"]).value("AB", a / L)
    a**2*(3*L - a)/(2*L**3)
    """
    parts = parts_of(s, "influence_line")
    asked, members = _read_quantity(parts, quantity), _read_path(parts, path)
    # A load of nothing marks the section, so that the member's pieces break there.
    mark = [] if asked.at is None else [PointLoad(asked.where, asked.at)]
    bare = replace(parts, point_loads=mark, spread_loads=[], temperatures=[], settlements=[])
    choose_arithmetic([*every_value(parts), *mark], values)  # refuses a name that is no symbol of the model
    needed = survey(every_value(bare))[0]
    frame = vetted(bare, {name: value for name, value in read_values(values).items() if name in needed})
    return InfluenceLine(frame, asked, members)


def _read_quantity(parts: Parts, quantity: Any) -> Quantity:
    given = tuple(quantity) if isinstance(quantity, tuple | list) else ()
    name = given[1] if len(given) > 1 and isinstance(given[1], str) else ""
    if len(given) == 2 and name in IN_PLANE.actions:
        check_known(given[0], parts.nodes, "node")
        if given[0] not in (*parts.supports, *(spring.node for spring in parts.springs)):
            raise ModelError(f"Node {given[0]} has no support, so it has no reaction. Name one that has.")
        return Quantity(*given)
    if len(given) == 3 and name in IN_PLANE.forces:
        check_known(given[0], parts.members, "member")
        return Quantity(given[0], name, accept(given[2], f"The position of the section on {given[0]}"))
    raise ModelError(
        f"There is no influence line of {quantity!r}. Write a reaction as ('B', 'fy'), with 'fx', 'fy' "
        "or 'm', or an internal force as ('AB', 'M', 0.5), with 'N', 'T' or 'M' "
        "and the position of the section."
    )


def _read_path(parts: Parts, path: Any) -> tuple[str, ...]:
    given = parts.members if path is None else path
    members = list(given) if isinstance(given, Iterable) and not isinstance(given, str) else [given]
    for name in members:
        check_known(name, parts.members, "member")
    if not members:
        raise ModelError("The path is empty. List the members that the load travels along.")
    return tuple(dict.fromkeys(members))


@explains_keywords
class InfluenceLine(Worked):
    """`quantity` and `path` are as given, and `notes` says what was assumed."""

    title = "Influence line"

    def __init__(self, frame: Frame, quantity: Quantity, path: tuple[str, ...]) -> None:
        self._frame, self._quantity, self.path = frame, quantity, path
        self.quantity = tuple(quantity)[: 2 if quantity.at is None else 3]
        self._shape = Distortion(frame, quantity)
        for name in filter(self._shape.gives_way, path):
            raise MechanismError(
                f"The structure is a mechanism that gives way under a load on {name}. Add a support, "
                f"or leave {name} out of the path; plot('mechanism') shows the motion."
            )
        self.notes = (*frame.notes, *doubts(self._shape.work.constraints.weakest))

    def value(self, member: str, at: Value = position, side: str | None = None) -> Value:
        """The quantity with the load at a position on a member; with no `at`, a function of `position`.

        A load on the section itself counts as just before it, and one at 0 or 1 acts on the node, as in
        `solve`. Where the line jumps, `side="before"` or `"after"` gives the value on that side.
        """
        if not isinstance(member, str) or member not in self.path:
            raise ModelError(f"The path has no member named {member!r}. {suggestion(member, self.path)}")
        if side not in (None, "before", "after"):
            raise ModelError(f"side is {side!r}. Write 'before' or 'after', or leave it out.")
        arithmetic = self._frame.arithmetic
        at = accept(at, f"at= on member {member}", may_vary=True)
        with timed():
            if isinstance(at, sp.Expr):
                given = arithmetic.values
                place = at.xreplace({s: sp.S(given[s.name]) for s in at.free_symbols if s.name in given})
                if place.has(position) or (place.free_symbols and not arithmetic.exact):
                    return joined(self._formulas(member), after=side == "after").xreplace({position: place})
            return self._ordinate(member, self._frame.position(member, at, assume=False), side)

    def _ordinate(self, name: str, t: Scalar, side: str | None) -> Value:
        arithmetic, member, shape = self._frame.arithmetic, self._frame.members[name], self._shape

        def result(x: Scalar) -> Value:
            return arithmetic.result(snapped(arithmetic, x, shape.noise))

        if t is arithmetic.zero and side != "after":
            return result(shape.node_sinking(member.part.start))
        if t is arithmetic.one and side != "before":
            return result(shape.node_sinking(member.part.end))
        return read_at(member, shape.sinking(name), t, result, after=side == "after")

    def _formulas(self, member: str) -> list[tuple[sp.Expr, sp.Expr]]:
        return written(self._frame.members[member], self._shape.sinking(member), self._shape.noise)

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the structure and, under it, the line."""
        return self._picture().plot(ax)

    def _picture(self) -> "Picture":
        from scienza.drawing.methods.influence import influence_picture

        return influence_picture(self)

    def _write(self, page: Writer) -> None:
        write_influence_line(page, self)

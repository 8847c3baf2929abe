"""`influence_line`: one force, as a function of where a unit load stands."""

from collections.abc import Iterable
from dataclasses import replace
from typing import TYPE_CHECKING, Any

from scienza.api.structure import Structure, parts_of
from scienza.arithmetic.budget import timed
from scienza.arithmetic.choice import check_known, choose_arithmetic, read_values, suggestion
from scienza.arithmetic.values import Value, accept, position, survey
from scienza.binding.structures.slips import vetted
from scienza.binding.structures.solving import doubt
from scienza.errors import ModelError
from scienza.keywords import explains_keywords
from scienza.mechanics.model import Parts, PointLoad, every_value
from scienza.mechanics.planes import IN_PLANE
from scienza.readings.influence import LineReading
from scienza.results import reproducible
from scienza.text.worked import Worked
from scienza.text.writer import Writer

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@reproducible
@explains_keywords
@timed()
def influence_line(
    s: Structure, /, quantity: tuple, path: str | Iterable[str] | None = None, **values: Value
) -> "InfluenceLine":
    """A reaction, `("B", "fy")`, or an internal force, `("AB", "M", at)`, as a unit downward force travels.

    `path` names the members that it travels along: all of them, if left out. The structure's own loads,
    temperatures, settlements and misfits play no part.

    >>> from sympy import symbols
    >>> L, a = symbols("L a", positive=True)
    >>> s = Structure()
    >>> s.node("A", 0, 0); s.node("B", L, 0); s.beam("A", "B"); s.fix("A"); s.roller("B")
    >>> influence_line(s, ("B", "fy"), ["AB"]).value("AB", a / L)
    a**2*(3*L - a)/(2*L**3)
    """
    parts = parts_of(s, "influence_line")
    (where, name, at), members = _read_quantity(parts, quantity), _read_path(parts, path)
    # A load of nothing marks the section, so that the member's pieces break there.
    mark = [] if at is None else [PointLoad(where, at)]
    bare = replace(parts, point_loads=mark, spread_loads=[], temperatures=[], settlements=[], misfits=[])
    choose_arithmetic([*every_value(parts), *mark], values)  # refuses a name that is no symbol of the model
    needed = survey(every_value(bare))[0]
    frame = vetted(bare, {symbol: value for symbol, value in read_values(values).items() if symbol in needed})
    return InfluenceLine(LineReading(frame, where, name, at, members))


def _read_quantity(parts: Parts, quantity: Any) -> tuple[str, str, Value | None]:
    given = tuple(quantity) if isinstance(quantity, tuple | list) else ()
    name = given[1] if len(given) > 1 and isinstance(given[1], str) else ""
    if len(given) == 2 and name in IN_PLANE.actions:
        check_known(given[0], parts.nodes, "node")
        if given[0] not in (*parts.supports, *(spring.node for spring in parts.springs)):
            raise ModelError(f"Node {given[0]} has no support, so it has no reaction. Name one that has.")
        return given[0], name, None
    if len(given) == 3 and name in IN_PLANE.forces:
        check_known(given[0], parts.members, "member")
        return given[0], name, accept(given[2], f"The position of the section on {given[0]}")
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

    def __init__(self, line: LineReading) -> None:
        self._line, self.path = line, line.path
        self.quantity = (line.where, line.name) if line.at is None else (line.where, line.name, line.at)
        if line.shape.work.constraints.is_weak:
            doubt(line.frame)
        self.notes = tuple(line.frame.notes)

    def value(self, member: str, at: Value = position, side: str | None = None) -> Value:
        """The quantity with the load at a position on a member; with no `at`, a function of `position`.

        A load on the section itself counts as just before it, and one at 0 or 1 acts on the node, as in
        `solve`. Where the line jumps, `side="before"` or `"after"` gives the value on that side.
        """
        if not isinstance(member, str) or member not in self.path:
            raise ModelError(f"The path has no member named {member!r}. {suggestion(member, self.path)}")
        if side not in (None, "before", "after"):
            raise ModelError(f"side is {side!r}. Write 'before' or 'after', or leave it out.")
        with timed():
            return self._line.value(member, at, side)

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw the structure and, under it, the line."""
        from scienza.drawing.methods.influence import influence_picture

        return influence_picture(self._line).plot(ax)

    def _write(self, page: Writer) -> None:
        from scienza.steps.influence import write_influence_line

        write_influence_line(page, self._line)


def line_of(line: InfluenceLine) -> LineReading:
    return line._line  # noqa: SLF001 (this module's own)

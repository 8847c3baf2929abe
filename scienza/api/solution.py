"""The solution of a structure, as its user sees it."""

from collections.abc import Callable, Collection
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING, Any

from scienza.api.records import Displacement, Extreme, Extremes, Forces, Reaction
from scienza.arithmetic.budget import TooLargeError, timed
from scienza.arithmetic.choice import check_known, suggestion
from scienza.arithmetic.plain import plain
from scienza.arithmetic.values import Value, position
from scienza.binding.structures.checks import is_member
from scienza.binding.structures.frame import position_on
from scienza.binding.structures.slips import mind_rigidity, mixes_rigidities
from scienza.errors import ModelError
from scienza.keywords import explains_keywords
from scienza.mechanics.fields import Fields
from scienza.mechanics.planes import IN_PLANE, PLANE_OF
from scienza.readings.extremes import either_extreme, extreme
from scienza.readings.formulas import is_running, value_along
from scienza.readings.orders import Orders
from scienza.results import Result
from scienza.streams import prepare_streams, printable

if TYPE_CHECKING:
    from matplotlib.axes import Axes

MOST_SUPPORTS = 20


@explains_keywords
class Solution(Result):
    """Reactions, internal forces and displacements. Get one from `Structure.solve`."""

    def __init__(self, orders: Orders) -> None:
        self._orders, self._frame = orders, orders.frame
        self._fields, self._minded = orders.fields, False
        parts = self._frame.parts
        if parts.unstated and self._fields.solved[IN_PLANE].redundancy and mixes_rigidities(parts):
            self._mind_rigidity()

    @property
    def notes(self) -> tuple[str, ...]:
        """What was assumed on the way, and what to beware of."""
        prepare_streams()
        lifted = self._frame.orders_taken if self._orders.open else ()  # results hold for every order
        return tuple(note for note in self._fields.notes if note not in lifted)

    def reaction(self, node: str) -> Reaction:
        """What the support and the springs at a node do to the structure."""
        check_known(node, self._frame.nodes, "node")
        if node not in (supported := self._frame.supported):
            hint = (
                f"Supports are at: {', '.join(supported[:12])}." if supported else "The structure has none."
            )
            raise ModelError(f"Node {node} has no support, so it has no reaction. {hint}")

        def read(fields: Fields, quantity: str) -> Value:
            return fields.result(quantity, fields.reaction(quantity, node))

        return Reaction(self._reader(read), self._shown("actions"))

    def displacement(self, where: str, at: Value | None = None) -> Displacement:
        """The motion of a node or of a point on a member; of a whole member, as functions of `position`."""
        on_member = is_member(self._frame.parts, where, at)
        self._mind_rigidity()
        if on_member:
            return Displacement(self._along(where, at), self._shown("motions"))
        ends, hinged = self._frame.ends[where], self._frame.is_hinge(where)

        def read(fields: Fields, quantity: str) -> Value:
            if quantity != "rotation" or not hinged:
                return fields.result(quantity, fields.node_motion(quantity, where))
            member, end = ends[0]
            if len(ends) > 1:
                raise ModelError(
                    f"Node {where} is a hinge, where each member has its own rotation. "
                    f"Ask a member, as in displacement('{member}', at={end}).rotation."
                )
            return fields.result(quantity, fields.at_end(quantity, member, end))

        shown = [
            name for name in self._shown("motions") if name != "rotation" or not hinged or len(ends) == 1
        ]
        return Displacement(self._reader(read), shown)

    def forces(self, member: str, at: Value = position) -> Forces:
        """Internal forces at a position (at a jump, just after it), or as functions of `position`."""
        check_known(member, self._frame.members, "member")
        return Forces(self._along(member, at), self._shown("forces"))

    def extremes(self, quantity: str, member: str | None = None) -> Extremes:
        """The least and the greatest of an internal force or a displacement, on one member or on all."""
        known = [name for name, plane in PLANE_OF.items() if name not in plane.actions]
        if quantity not in known:
            raise ModelError(f"There is no quantity named {quantity!r}. {suggestion(quantity, known)}")
        if member is not None:
            check_known(member, self._frame.members, "member")
        members = list(self._frame.members) if member is None else [member]
        if quantity in PLANE_OF[quantity].motions:
            self._mind_rigidity()

        def find(which: str) -> Extreme:
            sign = 1 if which == "max" else -1
            compute = partial(extreme, quantity=quantity, members=members, sign=sign)
            with timed():
                return Extreme(
                    *self._orders.result(compute, members, partial(either_extreme, quantity, sign))
                )

        return Extremes(find, ("min", "max"))

    def plot(self, what: str = "M", ax: "Axes | None" = None) -> "Axes":
        """Draw "N", "T", "M", "Mt", "Mb", "deformed", "reactions" or "thrust"."""
        from scienza.drawing.structures.views import plot_solution

        return plot_solution(self._fields, what, ax)

    def _shown(self, group: str) -> list[str]:
        return [name for plane in self._frame.planes for name in getattr(plane, group)]

    def _reader(
        self, read: Callable[[Fields, str], Value], along: Collection[str] = ()
    ) -> Callable[[str], Value]:
        def in_every_order(quantity: str) -> Value:
            with timed():
                return self._orders.result(lambda fields: read(fields, quantity), along)

        return in_every_order

    def _along(self, member: str, at: Value | None) -> Callable[[str], Value]:
        at, runs = is_running(self._frame, member, position if at is None else at)
        arithmetic = self._frame.arithmetic
        t = None if runs else position_on(self._frame, member, at, assume=False)
        inside = [] if t is arithmetic.zero or t is arithmetic.one else [member]
        return self._reader(lambda fields, quantity: value_along(fields, quantity, member, at), inside)

    def _mind_rigidity(self) -> None:
        if not self._minded:
            self._minded = True
            mind_rigidity(self._fields)

    def _reactions(self) -> dict[str, dict[str, Value]]:
        """Those of the first supports, as far as one limit of time allows."""
        found = {}
        with timed(), suppress(TooLargeError):
            for node in self._frame.supported[:MOST_SUPPORTS]:
                reaction = self.reaction(node)
                found[node] = {name: getattr(reaction, name) for name in self._shown("actions")}
        return found

    def __repr__(self) -> str:
        reactions = self._reactions()
        lines = [
            f"Reaction at {node}: " + ", ".join(f"{name} = {plain(value)}" for name, value in values.items())
            for node, values in reactions.items()
        ]
        if others := len(self._frame.supported) - len(reactions):
            lines.append(f"For the other {others} supports, ask for reaction(node).")
        return printable("\n".join([*lines, *self.notes]))

    def _repr_mimebundle_(self, include: Any = None, exclude: Any = None) -> Any:
        from scienza.api.display import solution_bundle

        return solution_bundle(self._fields, self._reactions(), self.notes, repr(self))

    def _ipython_display_(self) -> None:
        from scienza.api.display import show_apart

        show_apart(self._repr_mimebundle_())


def fields_of(solution: Solution) -> Fields:
    return solution._fields


def solution_of(fields: Fields) -> Solution:
    """For the one order of their points that these fields take."""
    orders = Orders(fields.frame)
    orders.fields = fields
    return Solution(orders)

"""The solution of a structure, as its user sees it."""

from collections.abc import Callable
from copy import copy
from functools import partial
from typing import TYPE_CHECKING, Any

import sympy as sp

from scienza.algebra.arithmetic import Scalar
from scienza.algebra.budget import timed
from scienza.algebra.choice import check_known, suggestion
from scienza.algebra.values import Value, accept, position
from scienza.errors import ModelError, ModelWarning, warn
from scienza.keywords import explains_keywords
from scienza.notation import plain
from scienza.streams import prepare_streams, printable
from scienza.structures.checks import is_member
from scienza.structures.extremes import either_extreme, extreme
from scienza.structures.fields import Fields
from scienza.structures.formulas import formula, value_at
from scienza.structures.frame import Frame
from scienza.structures.orders import Orders
from scienza.structures.planes import IN_PLANE, PLANE_OF
from scienza.structures.positions import refuse_a_length
from scienza.structures.records import Displacement, Extremes, Forces, Reaction
from scienza.structures.slips import missing_rigidity, mixes_rigidities

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@explains_keywords
class Solution:
    """Reactions, internal forces and displacements. Get one from `Structure.solve`."""

    def __init__(self, frame: Frame, afresh: Callable[[], Frame] | None = None) -> None:
        """Given a way to make the frame `afresh`, results hold for every order of its points."""
        self._frame, self._arithmetic = frame, frame.arithmetic
        with timed():
            self._orders = Orders(frame, afresh)
            self._fields = self._orders.fields
        self._minded = False
        if (
            frame.parts.unstated
            and self._fields.solved[IN_PLANE].redundancy
            and mixes_rigidities(frame.parts)
        ):
            self._mind_rigidity()

    @property
    def notes(self) -> tuple[str, ...]:
        """What was assumed on the way, and what to beware of."""
        prepare_streams()
        members = self._frame.members.values() if self._orders.open else ()
        lifted = {note for member in members for note in member.orders_taken}
        return (
            *(note for note in self._frame.notes if note not in lifted),
            *(note for solved in self._fields.solved.values() for note in solved.notes),
        )

    def reaction(self, node: str) -> Reaction:
        """What the support and the springs at a node do to the structure."""
        if self._known(node, "node") not in (supported := self._supported()):
            hint = (
                f"Supports are at: {', '.join(supported[:12])}." if supported else "The structure has none."
            )
            raise ModelError(f"Node {node} has no support, so it has no reaction. {hint}")
        return Reaction(self._reader(partial(Fields.reaction, node=node)), self._shown("actions"))

    def displacement(self, where: str, at: Value | None = None) -> Displacement:
        """The motion of a node or of a point on a member; of a whole member, as functions of `position`."""
        on_member = is_member(self._frame.parts, where, at)
        self._mind_rigidity()
        if on_member:
            return Displacement(self._along(where, at), self._shown("motions"))
        ends, hinged = self._frame.ends[where], self._frame.is_pin(where)

        def motion(fields: Fields, quantity: str) -> Scalar:
            if quantity != "rotation" or not hinged:
                return fields.node_motion(quantity, where)
            member, end = ends[0]
            if len(ends) > 1:
                raise ModelError(
                    f"Node {where} is a hinge, where each member has its own rotation. "
                    f"Ask a member, as in displacement('{member}', at={end}).rotation."
                )
            return fields.at_end(quantity, member, end)

        shown = [
            name for name in self._shown("motions") if name != "rotation" or not hinged or len(ends) == 1
        ]
        return Displacement(self._reader(motion), shown)

    def forces(self, member: str, at: Value = position) -> Forces:
        """Internal forces at a position (at a jump, just after it), or as functions of `position`."""
        return Forces(self._along(self._known(member, "member"), at), self._shown("forces"))

    def extremes(self, quantity: str, member: str | None = None) -> Extremes:
        """The least and the greatest of an internal force or a displacement, on one member or on all."""
        known = [name for name, plane in PLANE_OF.items() if name not in plane.actions]
        if quantity not in known:
            raise ModelError(f"There is no quantity named {quantity!r}. {suggestion(quantity, known)}")
        members = list(self._frame.members) if member is None else [self._known(member, "member")]

        if quantity in PLANE_OF[quantity].motions:
            self._mind_rigidity()

        def find(which: str) -> Any:
            sign = 1 if which == "max" else -1
            compute = partial(extreme, quantity=quantity, members=members, sign=sign)
            with timed():
                return self._orders.result(compute, members, partial(either_extreme, quantity, sign))

        return Extremes(find, ("min", "max"))

    def plot(self, what: str = "M", ax: "Axes | None" = None) -> "Axes":
        """Draw "N", "T", "M", "Mt", "Mb", "deformed", "reactions" or "thrust"."""
        from scienza.drawing.structures.views import plot_solution

        return plot_solution(self, what, ax)

    def _known(self, name: str, kind: str) -> str:
        check_known(name, self._frame.nodes if kind == "node" else self._frame.members, kind)
        return name

    def _supported(self) -> list[str]:
        parts = self._frame.parts
        return list(dict.fromkeys([*parts.supports, *(spring.node for spring in parts.springs)]))

    def _shown(self, group: str) -> list[str]:
        return [name for plane in self._fields.solved for name in getattr(plane, group)]

    def _reader(self, compute: Callable[[Fields, str], Scalar]) -> Callable[[str], Value]:
        """For a value at a node, or at an end of a member."""

        def read(quantity: str) -> Value:
            with timed():
                return self._orders.result(lambda fields: fields.result(quantity, compute(fields, quantity)))

        return read

    def _along(self, member: str, at: Value | None) -> Callable[[str], Value]:
        at = position if at is None else accept(at, f"at= on member {member}", may_vary=True)
        refuse_a_length(self._frame.parts, member, at)
        if not self._arithmetic.exact and isinstance(at, sp.Expr):
            given = self._arithmetic.values
            at = at.xreplace(
                {symbol: sp.Float(given[symbol.name]) for symbol in at.free_symbols if symbol.name in given}
            )
        varying = isinstance(at, sp.Expr) and (
            at.has(position) or (at.free_symbols and not self._arithmetic.exact)
        )
        t = None if varying else self._frame.position(member, at, assume=False)
        if t is self._arithmetic.zero or t is self._arithmetic.one:
            end = int(t is self._arithmetic.one)
            return self._reader(lambda fields, quantity: fields.at_end(quantity, member, end))

        def compute(quantity: str, fields: Fields) -> Value:
            if varying:
                return formula(fields, quantity, member).xreplace({position: at})
            return value_at(fields, quantity, member, fields.frame.position(member, at, assume=False))

        def read(quantity: str) -> Value:
            with timed():
                return self._orders.result(partial(compute, quantity), along=[member])

        return read

    def _in_one_order(self) -> "Solution":
        """The results as a picture shows them: with the points in one order, and with no more warnings."""
        drawn = copy(self)
        drawn._orders, drawn._minded = Orders(self._frame), True
        drawn._orders.fields = self._fields
        return drawn

    def _mind_rigidity(self) -> None:
        """Say so, once, if what is asked for hangs on a rigidity that was not given."""
        if not self._minded and (missing := missing_rigidity(self._frame.parts, self._fields.bends)):
            self._frame.note(missing)
            warn(missing, ModelWarning)
        self._minded = True

    def __repr__(self) -> str:
        lines = []
        for node in self._supported()[:20]:
            values = self.reaction(node)._values().items()
            lines.append(
                f"Reaction at {node}: " + ", ".join(f"{name} = {plain(value)}" for name, value in values)
            )
        return printable("\n".join([*lines, *self.notes]))

    def _repr_mimebundle_(self, include: Any = None, exclude: Any = None) -> Any:
        from scienza.drawing.structures.display import solution_bundle

        return solution_bundle(self)

    def _ipython_display_(self) -> None:
        from scienza.drawing.structures.display import show_solution

        show_solution(self)

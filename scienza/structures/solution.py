"""The solution of a structure, as its user sees it."""

from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING, Any

import sympy as sp

from scienza.algebra.arithmetic import Scalar
from scienza.algebra.choice import check_known, suggestion
from scienza.algebra.values import Value, accept, position
from scienza.errors import ModelError
from scienza.keywords import explains_keywords
from scienza.notation import plain
from scienza.streams import prepare_streams, printable
from scienza.structures.checks import is_member
from scienza.structures.extremes import extreme
from scienza.structures.fields import Fields
from scienza.structures.formulas import formula
from scienza.structures.frame import Frame
from scienza.structures.planes import PLANE_OF
from scienza.structures.records import Displacement, Extremes, Forces, Reaction

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@explains_keywords
class Solution:
    """Reactions, internal forces and displacements. Get one from `Structure.solve`."""

    def __init__(self, frame: Frame) -> None:
        self._frame, self._arithmetic = frame, frame.arithmetic
        with frame.arithmetic.budget.timed():
            self._fields = Fields(frame)

    @property
    def notes(self) -> tuple[str, ...]:
        """What was assumed on the way, and what to beware of."""
        prepare_streams()
        return (
            *self._frame.notes,
            *(note for solved in self._fields.solved.values() for note in solved.notes),
        )

    def reaction(self, node: str) -> Reaction:
        """What the support and the springs at a node do to the structure."""
        if self._known(node, "node") not in (supported := self._supported()):
            hint = (
                f"Supports are at: {', '.join(supported[:12])}." if supported else "The structure has none."
            )
            raise ModelError(f"Node {node} has no support, so it has no reaction. {hint}")
        return Reaction(self._reader(partial(self._fields.reaction, node=node)), self._shown("actions"))

    def displacement(self, where: str, at: Value | None = None) -> Displacement:
        """The motion of a node or of a point on a member; of a whole member, as functions of `position`."""
        if is_member(self._frame.parts, where, at):
            return Displacement(self._along(where, at), self._shown("motions"))
        ends, hinged = self._frame.ends[where], self._frame.is_pin(where)

        def motion(quantity: str) -> Scalar:
            if quantity != "rotation" or not hinged:
                return self._fields.node_motion(quantity, where)
            member, end = ends[0]
            if len(ends) > 1:
                raise ModelError(
                    f"Node {where} is a hinge, where each member has its own rotation. "
                    f"Ask a member, as in displacement('{member}', at={end}).rotation."
                )
            return self._fields.at(quantity, member, self._frame.position(member, end))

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

        def find(which: str) -> Any:
            with self._arithmetic.budget.timed():
                return extreme(self._fields, quantity, members, 1 if which == "max" else -1)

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

    def _reader(self, compute: Callable[[str], Scalar]) -> Callable[[str], Value]:
        def read(quantity: str) -> Value:
            arithmetic = self._arithmetic
            with arithmetic.budget.timed():
                value = compute(quantity)
                return arithmetic.result(
                    0 if arithmetic.is_zero(value, self._fields.noise(quantity)) else value
                )

        return read

    def _along(self, member: str, at: Value | None) -> Callable[[str], Value]:
        at = position if at is None else accept(at, f"at= on member {member}", may_vary=True)
        if not self._arithmetic.exact and isinstance(at, sp.Expr):
            given = self._arithmetic.values
            at = at.xreplace(
                {symbol: sp.Float(given[symbol.name]) for symbol in at.free_symbols if symbol.name in given}
            )
        if isinstance(at, sp.Expr) and (at.has(position) or (at.free_symbols and not self._arithmetic.exact)):

            def written(quantity: str) -> Value:
                with self._arithmetic.budget.timed():
                    return formula(self._fields, quantity, member).xreplace({position: at})

            return written
        t = self._frame.position(member, at, assume=False)
        if self._arithmetic.exact:
            self._frame.members[member].piece_at(t)  # refuses now a point whose order is not settled
        return self._reader(partial(self._fields.at, member=member, t=t))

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

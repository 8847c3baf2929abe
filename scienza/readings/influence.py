"""An influence line, read in a user's values."""

from collections.abc import Mapping
from functools import partial

import sympy as sp

from scienza.arithmetic.floating import Floating
from scienza.arithmetic.values import Value, position
from scienza.binding.structures.frame import frame_in, position_on
from scienza.binding.structures.solving import check_frame
from scienza.errors import MechanismError
from scienza.mechanics.frame import Frame
from scienza.mechanics.influence import Distortion
from scienza.mechanics.model import Parts
from scienza.readings.formulas import is_running, piece_formulas, piecewise, read_at


class LineReading:
    """Of a reaction at the node `where`, or of an internal force of the member `where` at `at`."""

    def __init__(self, frame: Frame, where: str, name: str, at: Value | None, path: tuple[str, ...]) -> None:
        self.frame, self.where, self.name, self.at, self.path = frame, where, name, at, path
        check_frame(frame)
        self.shape = Distortion(frame, where, name, None if at is None else position_on(frame, where, at))
        for member in filter(self.shape.gives_way, path):
            raise MechanismError(
                f"The structure is a mechanism that gives way under a load on {member}. Add a support, "
                f"or leave {member} out of the path; plot('mechanism') shows the motion."
            )
        if at is not None:
            _ = frame.members[where].breaks  # takes an order for its points, which a note then states

    def in_floats(self, parts: Parts, values: Mapping[str, float]) -> "LineReading":
        """The same line at these values. The section is marked by the only load of the parts."""
        at = None if self.at is None else parts.point_loads[0].at
        return LineReading(frame_in(parts, Floating(values)), self.where, self.name, at, self.path)

    def value(self, name: str, at: Value, side: str | None = None) -> Value:
        arithmetic, member, shape = self.frame.arithmetic, self.frame.members[name], self.shape
        at, runs = is_running(self.frame, name, at)
        if runs:
            return piecewise(self.formulas(name), after=side == "after").xreplace({position: at})
        t = position_on(self.frame, name, at, assume=False)
        result = partial(arithmetic.result, scale=shape.scale)
        if t is arithmetic.zero and side != "after":
            return result(shape.node_sinking(member.part.start))
        if t is arithmetic.one and side != "before":
            return result(shape.node_sinking(member.part.end))
        return read_at(member, shape.sinking(name), t, result, after=side == "after")

    def formulas(self, name: str) -> list[tuple[sp.Expr, sp.Expr]]:
        return piece_formulas(self.frame.members[name], self.shape.sinking(name), self.shape.scale)

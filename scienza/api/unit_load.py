"""`unit_load`: one displacement by virtual work."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import sympy as sp

from scienza.api.solution import Solution
from scienza.api.structure import Structure, parts_of
from scienza.arithmetic.budget import timed
from scienza.arithmetic.choice import suggestion
from scienza.arithmetic.values import Value
from scienza.binding.structures import checks
from scienza.binding.structures.frame import position_on
from scienza.binding.structures.slips import mind_rigidity, vetted
from scienza.binding.structures.solving import solve_frame
from scienza.errors import ModelError
from scienza.keywords import explains_keywords
from scienza.mechanics.fields import Fields
from scienza.mechanics.model import PointLoad
from scienza.mechanics.planes import IN_PLANE, OUT_OF_PLANE, PLANE_OF
from scienza.mechanics.unit_load import UnitSystem
from scienza.readings.formulas import unused_name
from scienza.results import reproducible
from scienza.text.phrases import motion_symbol
from scienza.text.worked import Worked
from scienza.text.writer import Writer, math

MOTIONS = (*IN_PLANE.motions, *OUT_OF_PLANE.motions)


@reproducible
@explains_keywords
@timed()
def unit_load(
    s: Structure, /, where: str, component: str, at: Value | None = None, **values: Value
) -> "UnitLoad":
    """The motion "ux", "uy" or "rotation" of a node, or of a member at a position, by virtual work.

    Out of the plane the motions are "uz", "rx" and "ry".

    >>> from sympy import Rational, symbols
    >>> L, q, EI = symbols("L q EI", positive=True)
    >>> s = Structure(EI=EI, nodes={"A": (0, 0), "B": (L, 0)})
    >>> s.beam("A", "B"); s.pin("A"); s.roller("B"); s.load("AB", qy=-q)
    >>> unit_load(s, "AB", "uy", at=Rational(1, 2)).value
    -5*L**4*q/(384*EI)
    """
    parts = parts_of(s, "unit_load")
    if not isinstance(component, str) or component not in MOTIONS:
        raise ModelError(f"There is no motion named {component!r}. {suggestion(component, MOTIONS)}")
    if at is None and isinstance(where, str) and where in parts.members:
        raise ModelError(f"{where} is a member: say which of its sections, as in at=0.5 for the middle.")
    at = checks.place(parts, where, at)
    # A load of nothing marks the section, so that the member's pieces break there.
    marked = replace(parts, point_loads=[*parts.point_loads, PointLoad(where, at)])
    return UnitLoad(
        solve_frame(vetted(marked, values)), where, component, at, partial(s.copy().solve, **values)
    )


@explains_keywords
class UnitLoad(Worked):
    """`value` is the motion, positive as in `solve().displacement`."""

    title = "A displacement by virtual work"

    def __init__(
        self, fields: Fields, where: str, component: str, at: Value | None, solve: Callable[[], Solution]
    ) -> None:
        frame, plane = fields.frame, PLANE_OF[component]
        if plane not in fields.solved:
            raise ModelError(
                f"No load acts across the plane, so {component} is 0. Ask for ux, uy or rotation."
            )
        if at is None:
            self._symbol = motion_symbol(component, where)
        else:
            self._symbol = math("{}", sp.Symbol(unused_name(("delta", "eta"), frame.symbols)))
        if at is None and component == "rotation" and frame.is_hinge(where):
            (member, end), *others = frame.ends[where]
            if others:
                raise ModelError(
                    f"Node {where} is a hinge, where each member has its own rotation. Ask for one, as in "
                    f"unit_load(s, {member!r}, 'rotation', at={end})."
                )
            self._symbol = math("{}^{{}}", self._symbol, member)
            where, at = member, end
        mind_rigidity(fields)
        t = None if at is None else position_on(frame, where, at)
        self._fields, self._component, self._asked, self._solve = fields, component, (where, at), solve
        self._system = UnitSystem(fields.solved[plane], where, component, t)
        action = plane.actions[plane.motions.index(component)]
        self._unit = PointLoad(where, None if t is None else frame.arithmetic.result(t), **{action: 1})
        self._value = frame.arithmetic.result(self._system.work.value, fields.scale(component))

    @property
    def value(self) -> Value:
        if self._fields.frame.orders_taken:  # the steps are for one order of the points, and this is for all
            return getattr(self._solve().displacement(*self._asked), self._component)
        return self._value

    def _write(self, page: Writer) -> None:
        from scienza.steps.unit_load import UnitLoadSteps

        UnitLoadSteps(page, self._fields, self._system, self._unit, self._component, self._symbol).write()

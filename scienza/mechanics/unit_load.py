"""One displacement by virtual work (principio dei lavori virtuali).

Put a unit force where the displacement δ is wanted, or a unit couple for a rotation. Its forces work through
the real strains, and its reactions through the real settlements c:

    1 · δ + Σ R₁ c = ∫ (M₁ M/EI + N₁ N/EA + T₁ T/GA) ds

The unit system need only be in equilibrium, so on a redundant structure it is found on a primary one.

>>> from sympy import symbols
>>> from scienza.api.structure import Structure, frame_of
>>> from scienza.mechanics.solver import solve_plane
>>> from scienza.mechanics.planes import IN_PLANE
>>> L, q, EI = symbols("L q EI", positive=True)
>>> s = Structure(EI=EI, nodes={"A": (0, 0), "B": (L, 0)})
>>> s.beam("A", "B"); s.fix("A"); s.load("AB", qy=-q)
>>> frame = frame_of(s)
>>> frame.arithmetic.result(UnitSystem(solve_plane(frame, IN_PLANE), "B", "uy").work.value)
-L**4*q/(8*EI)
"""

from copy import copy
from dataclasses import replace

from scienza import messages
from scienza.arithmetic.echelon import CONSTANT
from scienza.arithmetic.interface import Scalar, dot
from scienza.mechanics.arc_integrals import PointAction
from scienza.mechanics.force_method import Statics
from scienza.mechanics.model import PointLoad
from scienza.mechanics.planes import AXES, Triple, scaled
from scienza.mechanics.redundants import Redundant
from scienza.mechanics.resultants import components_of
from scienza.mechanics.solver import PlaneSolution
from scienza.mechanics.states import State, Work


class UnitSystem:
    """A unit action along the motion `component`: on a node, or at the position t of a member.

    The member has a break at t.
    """

    def __init__(self, solved: PlaneSolution, where: str, component: str, t: Scalar | None = None) -> None:
        self.assembly, self.plane, self.where = solved.assembly, solved.assembly.plane, where
        self.real = solved.state
        unit = AXES[self.plane.motions.index(component)]
        action = PointLoad(where, t, **{self.plane.actions[AXES.index(unit)]: self.assembly.arithmetic.one})
        self.loads = list(components_of(self.assembly.frame, self.plane, action))
        self._inside = None if t is None else self._on_member(unit, t)
        # The same equations of equilibrium, with the unit action for their only load.
        unloaded = copy(self.assembly)
        unloaded.system = replace(self.assembly.system, loads=self._loads(unit))
        statics = Statics(unloaded)
        self.released = statics.completion()
        rows = [self._under_the_unit_action(redundant) for redundant in self.released]
        amounts = statics.amounts(rows, [0] * len(rows), loaded=True)
        self.virtual = State(self.assembly, amounts, inside={where: self._inside} if self._inside else {})
        if not statics.is_balanced_by(self.virtual):
            raise messages.motion_left_open(where, component)
        self.work = Work(self.virtual, self.real)

    def _on_member(self, unit: Triple, t: Scalar) -> PointAction:
        member = self.assembly.frame.members[self.where]
        piece = len(member.pieces) if member.order(t, member.arithmetic.one) == 0 else member.piece_at(t)
        point = member.shape.point(t)
        return PointAction(piece, self.plane.shift(scaled(unit, -1), -point.x, -point.y))

    def _loads(self, unit: Triple) -> list[Scalar]:
        assembly = self.assembly
        loads = [assembly.arithmetic.zero] * len(assembly.system.loads)
        if self._inside is None:
            assembly.add_node_load(loads, self.where, unit)
        else:
            chord = assembly.frame.members[self.where].shape.chord
            assembly.add_end_load(loads, self.where, self.plane.shift(self._inside.action, *chord))
        return loads

    def _under_the_unit_action(self, redundant: Redundant) -> Redundant:
        """An internal force has a constant part, which is now that of the unit action."""
        row = redundant.row | {CONSTANT: 0}
        if self._inside and redundant.key[0] == self.where and redundant.at is not None:
            member = self.assembly.frame.members[self.where]
            if member.piece_at(redundant.at) >= self._inside.piece:
                point = member.shape.point(redundant.at)
                reading = self.plane.readings(point.tx, point.ty)[redundant.key[1]]
                row[CONSTANT] = dot(reading, self.plane.shift(self._inside.action, point.x, point.y))
        return redundant._replace(row=row)

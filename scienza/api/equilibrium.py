"""`equilibrium`: reactions and classification from the statics of rigid bodies."""

from collections.abc import Mapping
from functools import cached_property
from types import MappingProxyType
from typing import Any

import numpy as np
import sympy as sp

from scienza.api.records import Reaction
from scienza.api.structure import Structure, frame_in_plane
from scienza.arithmetic.budget import timed
from scienza.arithmetic.choice import check_known
from scienza.arithmetic.echelon import Row
from scienza.arithmetic.interface import Scalar
from scienza.arithmetic.values import Value
from scienza.binding.structures.solving import doubt
from scienza.errors import ModelError
from scienza.keywords import explains_keywords
from scienza.mechanics.bodies import Dissection
from scienza.mechanics.centers import GROUND, Linkage
from scienza.mechanics.equilibrium import FreeBodies
from scienza.mechanics.planes import IN_PLANE
from scienza.readings.centers import RotationCenter, center_at
from scienza.results import reproducible
from scienza.text.worked import Worked
from scienza.text.writer import Writer


@reproducible
@explains_keywords
@timed()
def equilibrium(s: Structure, /, **values: Value) -> "Equilibrium":
    """Take a structure apart into rigid bodies, write A x = b, classify it, and solve what statics can.

    >>> L, q = sp.symbols("L q", positive=True)
    >>> s = Structure()
    >>> s.node("A", 0, 0); s.node("B", L, 0); s.beam("A", "B")
    >>> s.pin("A"); s.roller("B"); s.load("AB", qy=-q)
    >>> worked = equilibrium(s)
    >>> worked.unknowns, worked.rank, worked.values["V_B"]
    (('H_A', 'V_A', 'V_B'), 3, L*q/2)
    """
    frame = frame_in_plane(s, "equilibrium", values)
    return Equilibrium(FreeBodies(Dissection(frame)))


@explains_keywords
class Equilibrium(Worked):
    """The worked solution, and its quantities.

    `bodies` lists each body's members (or a bare joint's node), and `unknowns` names the columns of `A`.
    `rank` is that of A and `augmented_rank` that of [A|b]; the loads are `balanced` if the two are equal.
    `mechanisms` and `redundancy` are the degrees of each; the latter counts three for each of the `loops`.
    """

    title = "Equilibrium of rigid bodies"

    def __init__(self, statics: FreeBodies) -> None:
        self._statics, self._arithmetic, cut = statics, statics.arithmetic, statics.cut
        self.bodies = tuple(tuple(body.members or body.nodes) for body in cut.bodies)
        self.unknowns = tuple(unknown.name for unknown in cut.unknowns)
        self.loops, self.balanced, self.rank = statics.loops, statics.balanced, statics.rank
        self.augmented_rank = self.rank + (not self.balanced)
        self.mechanisms, self.redundancy = statics.mechanisms, statics.redundancy
        if statics.constraints.is_weak:
            doubt(statics.frame)
        self.notes = tuple(statics.frame.notes)
        if self.balanced:
            _ = statics.solved  # here, while the time is limited

    @cached_property
    def A(self) -> Any:
        """The equilibrium matrix: a sympy matrix, or a NumPy array in floating point."""
        columns = range(len(self.unknowns))
        return self._matrix(
            [[row.coefficients.get(j, 0) for j in columns] for row in self._statics.equations]
        )

    @cached_property
    def b(self) -> Any:
        """The loads, moved to the right side."""
        column = self._matrix([[-known] for known in self._statics.known])
        return column if self._arithmetic.exact else column[:, 0]

    @cached_property
    def determinant(self) -> Value | None:
        """Of A, or None if it is not square."""
        if len(self.unknowns) != len(self._statics.equations):
            return None
        with timed():
            return self._arithmetic.result(self._statics.determinant())

    @cached_property
    def values(self) -> Mapping[str, Value]:
        """Each unknown by name. Those that statics leaves open are symbols, which the others may hold."""
        with timed():
            return MappingProxyType({name: self._value({j: 1}) for j, name in enumerate(self.unknowns)})

    @cached_property
    def _linkage(self) -> Linkage:
        return Linkage(self._statics)

    @cached_property
    def moving_bodies(self) -> Mapping[int, tuple[str, ...]]:
        """The members that move as one, by the number that their centres have."""
        with timed():
            bodies = [body for body in self._linkage.motions if body != GROUND]
            return MappingProxyType({body: tuple(self._linkage.members(body)) for body in bodies})

    @cached_property
    def centers(self) -> Mapping[int | tuple[int, int], RotationCenter]:
        """Of a mechanism: `centers[1]` is an absolute centre of rotation, and `centers[1, 2]` a relative one.

        With several degrees of freedom, it has those that are the same in every motion.
        """
        with timed():
            spots = self._linkage.centers.items()
            return MappingProxyType(
                {j if i == GROUND else (i, j): center_at(self._linkage, spot) for (i, j), spot in spots}
            )

    def reaction(self, node: str) -> Reaction:
        """What the support and the springs at a node do, as far as statics settles it."""
        check_known(node, self._statics.frame.nodes, "node")
        if node not in self._statics.frame.supported:
            raise ModelError(f"Node {node} has no support, so it has no reaction.")
        units = {
            j: unknown.actions[0].components
            for j, unknown in enumerate(self._statics.cut.unknowns)
            if unknown.kind == "reaction" and unknown.actions[0].node == node
        }
        shares = {name: {j: u[axis] for j, u in units.items()} for axis, name in enumerate(IN_PLANE.actions)}
        settled = [name for name, share in shares.items() if not self._statics.open_part(share)]

        def component(name: str) -> Value:
            if name in shares and name not in settled:
                raise ModelError(
                    f"Statics alone does not give {name} at {node}: the structure is redundant. "
                    "Use force_method(s) or s.solve()."
                )
            return self._value(shares.get(name, {}))

        return Reaction(component, settled or IN_PLANE.actions)

    def _value(self, shares: Row) -> Value:
        result, freedoms = self._arithmetic.result, self._statics.open_part(shares)
        value = result(sum(share * self._statics.solved.values[j] for j, share in shares.items()))
        return sum((result(share) * sp.Symbol(self.unknowns[j]) for j, share in freedoms.items()), value)

    def _matrix(self, rows: list[list[Scalar]]) -> Any:
        entries = [[self._arithmetic.result(x) for x in row] for row in rows]
        if self._arithmetic.exact:
            return sp.ImmutableMatrix(len(rows), len(rows[0]), [x for row in entries for x in row])
        return np.array(entries)

    def _write(self, page: Writer) -> None:
        from scienza.steps.centers import write_centers
        from scienza.steps.equilibrium import write_equilibrium

        write_equilibrium(page, self._statics)
        if self.mechanisms:
            write_centers(page, self._linkage)

"""The force method (metodo delle forze), worked step by step."""

from collections.abc import Sequence
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import sympy as sp

from scienza.algebra.arithmetic import Scalar
from scienza.algebra.budget import timed
from scienza.algebra.values import Value, position
from scienza.errors import ModelError
from scienza.keywords import explains_keywords
from scienza.methods.arguments import solved
from scienza.methods.document.steps import Worked
from scienza.methods.document.writer import Writer
from scienza.methods.force_method.elastic_center import find_center
from scienza.methods.force_method.primary import Primary
from scienza.methods.force_method.redundants import make_cut, plane_of, read_keys, written
from scienza.methods.force_method.statics import Statics, adopt, loaded_planes
from scienza.methods.force_method.text import ForceSteps
from scienza.structures.model import Structure
from scienza.structures.planes import IN_PLANE, Plane
from scienza.structures.records import Forces, Reaction
from scienza.structures.solution import Solution

_AT_CENTER = "elastic center"


class Point(NamedTuple):
    x: Value
    y: Value


@explains_keywords
@timed()
def force_method(s: Structure, /, redundants: Any = None, **values: Value) -> "ForceMethod":
    """Solve a redundant structure by releasing it and restoring compatibility.

    A redundant is a reaction, `("B", "fx")`; the force of a spring beside a support, `("B", "ky")`; or an
    internal force, `("AC", "M", at)`. With none given they are chosen for you. For a fixed arch, a fixed
    portal or a single ring, `"elastic center"` puts them at the elastic centre.

    >>> L, q, EI = sp.symbols("L q EI", positive=True)
    >>> s = Structure(EI=EI)
    >>> s.node("A", 0, 0); s.node("B", L, 0); s.beam("A", "B")
    >>> s.fix("A"); s.roller("B"); s.load("AB", qy=-q)
    >>> worked = force_method(s, [("B", "fy")])
    >>> worked.flexibility[0, 0], worked.load_terms, worked.values
    (L**3/(3*EI), (-L**4*q/(8*EI),), (3*L*q/8,))
    """
    return ForceMethod(solved(s, "force_method", values), redundants)


@explains_keywords
class ForceMethod(Worked):
    """`flexibility` · `values` + `load_terms` = 0, in the order of `redundants`.

    The load terms include temperatures and settlements. `elastic_center` is None where there is none.
    """

    title = "The force method"

    def __init__(self, solution: Solution, redundants: Any) -> None:
        self._solution, self._arithmetic = solution, solution._arithmetic
        with timed():
            self._release(loaded_planes(solution), redundants)
            for primary in self._primaries:
                adopt(solution, primary.final)

    def _release(self, planes: dict[Plane, Statics], redundants: Any) -> None:
        if not any(statics.free for statics in planes.values()):
            raise ModelError(
                "The structure is statically determinate: it has no redundant for the force method to find. "
                "Use equilibrium(s) for its reactions, and composition(s, node) for its displacements."
            )
        self._center = find_center(planes[IN_PLANE]) if IN_PLANE in planes else None
        chosen: dict[Plane, Any] = dict.fromkeys(planes)
        keys: Sequence[tuple[Any, ...]] = []
        if _is_at_center(redundants):
            if self._center is None:
                raise ModelError(
                    "Only an arch or a frame clamped at both ends, or a single ring, with no hinge or "
                    "spring, has an elastic centre. Leave the redundants out, and force_method(s) "
                    "chooses them."
                )
            chosen[IN_PLANE] = self._center.cuts
        elif redundants is not None:
            keys = read_keys(self._solution._frame, redundants)
            for key in keys:
                if plane_of(key) not in planes:
                    where = "in" if plane_of(key) is IN_PLANE else "out of"
                    raise ModelError(
                        f"{written(key)} acts {where} the plane, where there is no load. Leave it out."
                    )
            for plane, statics in planes.items():
                chosen[plane] = [make_cut(statics.assembly, key) for key in keys if plane_of(key) is plane]
        self._primaries = [Primary(statics, chosen[plane]) for plane, statics in planes.items()]
        self._order = [(primary, i) for primary in self._primaries for i in range(primary.count)]
        if keys:
            self._order.sort(key=lambda item: keys.index(item[0].cuts[item[1]].key))

    def _results(self, numbers: Sequence[Scalar]) -> tuple[Value, ...]:
        with timed():
            return tuple(map(self._arithmetic.result, numbers))

    @property
    def redundants(self) -> tuple[tuple[Any, ...], ...]:
        """At the elastic centre they are ("elastic center", "fx"), "fy" and "m"."""
        cuts = [primary.cuts[i] for primary, i in self._order]
        return tuple((_AT_CENTER, cut.key[1]) if cut.arm else cut.key for cut in cuts)

    @cached_property
    def flexibility(self) -> Any:
        """A sympy matrix, or in floating point a NumPy array."""
        rows = [
            self._results([primary.flexibility[i][j] if other is primary else 0 for other, j in self._order])
            for primary, i in self._order
        ]
        if self._arithmetic.exact:
            return sp.ImmutableMatrix(rows)
        matrix: Any = np.array(rows)
        matrix.flags.writeable = False
        return matrix

    @cached_property
    def load_terms(self) -> tuple[Value, ...]:
        return self._results([primary.load_terms[i] for primary, i in self._order])

    @cached_property
    def values(self) -> tuple[Value, ...]:
        return self._results([primary.values[i] for primary, i in self._order])

    @property
    def elastic_center(self) -> Point | None:
        return Point(*self._results(self._center.point)) if self._center else None

    def reaction(self, node: str) -> Reaction:
        """A reaction of the real structure, by superposition."""
        return self._solution.reaction(node)

    def forces(self, member: str, at: Value = position) -> Forces:
        """The internal forces of the real structure, by superposition."""
        return self._solution.forces(member, at)

    def _write(self, page: Writer) -> None:
        spare = len(self._order)  # a cut that the student left out is numbered after all the others
        for primary in self._primaries:
            if primary.cuts:
                numbers = [self._order.index((primary, i)) + 1 for i in range(primary.count)]
                numbers += range(spare + 1, spare + 1 + len(primary.cuts) - primary.count)
                spare = max(spare, *numbers)
                center = self._center if primary.assembly.plane is IN_PLANE else None
                ForceSteps(page, self._solution, primary, numbers).write(center)


def _is_at_center(redundants: Any) -> bool:
    if isinstance(redundants, str):
        return redundants.lower().replace("_", " ").replace("centre", "center") == _AT_CENTER
    return isinstance(redundants, tuple) and redundants == tuple((_AT_CENTER, a) for a in IN_PLANE.actions)

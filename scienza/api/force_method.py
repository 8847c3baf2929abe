"""The force method (metodo delle forze), worked step by step."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import sympy as sp

from scienza import messages
from scienza.api.records import Forces, Reaction
from scienza.api.solution import solution_of
from scienza.api.structure import Structure, parts_of
from scienza.arithmetic.budget import timed
from scienza.arithmetic.interface import Scalar
from scienza.arithmetic.values import Value, position, survey
from scienza.binding.structures.checks import flag
from scienza.binding.structures.redundants import plane_of, read_keys, redundant_of
from scienza.binding.structures.slips import vetted
from scienza.binding.structures.solving import solve_frame
from scienza.binding.symmetry.solving import Halves
from scienza.errors import ModelError, warn
from scienza.keywords import explains_keywords
from scienza.mechanics.elastic_center import find_center
from scienza.mechanics.fields import Fields
from scienza.mechanics.force_method import Primary, Statics
from scienza.mechanics.model import every_value
from scienza.mechanics.planes import IN_PLANE, Plane
from scienza.results import reproducible
from scienza.text.worked import Worked
from scienza.text.writer import Writer

_AT_CENTER = "elastic center"


class Point(NamedTuple):
    x: Value
    y: Value


@reproducible
@explains_keywords
@timed()
def force_method(
    s: Structure, /, redundants: Any = None, symmetry: Any = False, **values: Value
) -> "ForceMethod":
    """Solve a redundant structure by releasing it and restoring compatibility.

    A redundant is a reaction, `("B", "fx")`; the force of a spring beside a support, `("B", "ky")`; or an
    internal force, `("AC", "M", at)`. With none given they are chosen for you. For a fixed arch, a fixed
    portal or a single ring, `"elastic center"` puts them at the elastic centre.

    With `symmetry=True` the loads are split into a symmetric and an antisymmetric part, and each is worked on
    half of the structure, or with two axes on a quarter. The redundants are then those of the halves.

    >>> L, q, EI = sp.symbols("L q EI", positive=True)
    >>> s = Structure(EI=EI)
    >>> s.node("A", 0, 0); s.node("B", L, 0); s.beam("A", "B")
    >>> s.fix("A"); s.roller("B"); s.load("AB", qy=-q)
    >>> worked = force_method(s, [("B", "fy")])
    >>> worked.flexibility[0, 0], worked.load_terms, worked.values
    (L**3/(3*EI), (-L**4*q/(8*EI),), (3*L*q/8,))
    """
    parts = parts_of(s, "force_method")
    if not isinstance(symmetry, bool | np.bool_) and "symmetry" in survey(every_value(parts))[0]:
        symmetry, values = False, {**values, "symmetry": symmetry}
    return ForceMethod(solve_frame(vetted(parts, values)), redundants, flag(symmetry, "symmetry"))


@explains_keywords
class ForceMethod(Worked):
    """`flexibility` · `values` + `load_terms` = 0, in the order of `redundants`.

    The load terms include temperatures and settlements. `elastic_center` is None where there is none.
    """

    title = "The force method"

    def __init__(self, fields: Fields, redundants: Any, symmetry: bool = False) -> None:
        self._arithmetic = fields.arithmetic
        planes = {solved.assembly.plane: Statics(solved.assembly) for solved in fields.loaded}
        if not any(statics.free for statics in planes.values()):
            raise ModelError(
                "The structure is statically determinate: it has no redundant for the force method to find. "
                "Use equilibrium(s) for its reactions, and composition(s, node) for its displacements."
            )
        self._center = find_center(planes[IN_PLANE]) if IN_PLANE in planes else None
        self._halves: Halves | None = None
        if symmetry:
            self._halve(fields, redundants)
        else:
            self._release(fields, planes, redundants)
        self._solution = solution_of(self._fields)

    def _release(self, fields: Fields, planes: dict[Plane, Statics], redundants: Any) -> None:
        chosen: dict[Plane, Any] = dict.fromkeys(planes)
        keys: Sequence[tuple[Any, ...]] = []
        if _is_at_center(redundants):
            if self._center is None:
                raise ModelError(
                    "Only an arch or a frame clamped at both ends, or a single ring, with no hinge or "
                    "spring, has an elastic centre. Leave the redundants out, and force_method(s) "
                    "chooses them."
                )
            chosen[IN_PLANE] = self._center.redundants
        elif redundants is not None:
            keys = read_keys(fields.frame, redundants, planes)
            for plane, statics in planes.items():
                chosen[plane] = [
                    redundant_of(statics.assembly, key) for key in keys if plane_of(key) is plane
                ]
        self._primaries = [Primary(statics, chosen[plane]) for plane, statics in planes.items()]
        self._order = [(primary, i) for primary in self._primaries for i in range(primary.count)]
        if keys:
            self._order.sort(key=lambda item: keys.index(item[0].redundants[item[1]].key))
        self._fields = _superposed(fields, self._primaries)

    def _halve(self, fields: Fields, redundants: Any) -> None:
        if _is_at_center(redundants):
            raise ModelError("A half has no elastic centre. Ask for that or for symmetry=True, not for both.")
        keys = [] if redundants is None else _listed(redundants)
        self._halves = Halves(fields, keys)
        self._order = [(half.primary, i) for half in self._halves.halves for i in range(half.count)]
        self._fields, found = self._halves.fields, list(self._order)
        for key in reversed(keys):  # those that were given come first, in their order
            item = next(each for each in reversed(found) if each[0].redundants[each[1]].key == key)
            found.remove(item)
            self._order.insert(0, self._order.pop(self._order.index(item)))

    def _results(self, numbers: Sequence[Scalar]) -> tuple[Value, ...]:
        with timed():
            return tuple(map(self._arithmetic.result, numbers))

    @property
    def redundants(self) -> tuple[tuple[Any, ...], ...]:
        """At the elastic centre they are ("elastic center", "fx"), "fy" and "m"."""
        chosen = [primary.redundants[i] for primary, i in self._order]
        return tuple((_AT_CENTER, each.key[1]) if each.arm else each.key for each in chosen)

    @cached_property
    def flexibility(self) -> Any:
        """A sympy matrix, or in floating point a NumPy array."""
        rows = [
            self._results([primary.flexibility[i][j] if other is primary else 0 for other, j in self._order])
            for primary, i in self._order
        ]
        if self._arithmetic.exact:
            return sp.ImmutableMatrix(rows)
        matrix: Any = np.array(rows).reshape(len(rows), len(rows))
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
        from scienza.steps.symmetry import mentioning_symmetry, write_halves

        if self._halves:
            write_halves(page, self._halves, self._order)
        else:
            with mentioning_symmetry(page, self._fields.frame) as draft:
                self._write_whole(draft)

    def _write_whole(self, page: Writer) -> None:
        from scienza.steps.force_method import ForceSteps

        spare = len(self._order)  # a redundant that the student left out is numbered after all the others
        for primary in self._primaries:
            if primary.redundants:
                numbers = [self._order.index((primary, i)) + 1 for i in range(primary.count)]
                numbers += range(spare + 1, spare + 1 + len(primary.redundants) - primary.count)
                spare = max(spare, *numbers)
                center = self._center if primary.assembly.plane is IN_PLANE else None
                ForceSteps(page, self._fields, primary, numbers).write(center)


def _superposed(fields: Fields, primaries: list[Primary]) -> Fields:
    """The method's own forces. The solver's serve only to warn if round-off has spoilt them."""
    planes = dict(fields.solved)
    for primary in primaries:
        direct = planes[primary.assembly.plane]
        forces = [primary.final.amounts.get(j, 0) for j in range(len(direct.forces))]
        if not direct.work.agrees_with(forces, direct.forces):
            warn(messages.ILL_CONDITIONED)
        planes[primary.assembly.plane] = replace(direct, forces=forces)
    return Fields(fields.frame, planes)


def _listed(redundants: Any) -> list[tuple[Any, ...]]:
    """One redundant needs no list round it. Each half reads the names for itself."""
    is_list = isinstance(redundants, list | tuple) and not (redundants and isinstance(redundants[0], str))
    keys = redundants if is_list else [redundants]
    return [tuple(key) if isinstance(key, list | tuple) else (key,) for key in keys]


def _is_at_center(redundants: Any) -> bool:
    if isinstance(redundants, str):
        return redundants.lower().replace("_", " ").replace("centre", "center") == _AT_CENTER
    return isinstance(redundants, tuple) and redundants == tuple((_AT_CENTER, a) for a in IN_PLANE.actions)

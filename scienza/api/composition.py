"""Kinematic composition (composizione cinematica): a node's motion, built up member by member."""

from collections.abc import Callable, Mapping
from functools import cached_property
from types import MappingProxyType

from scienza.api.records import Displacement
from scienza.api.structure import Structure, parts_of
from scienza.arithmetic.budget import timed
from scienza.arithmetic.choice import check_known
from scienza.arithmetic.values import Value, is_whole
from scienza.binding.structures.slips import mind_rigidity, vetted
from scienza.binding.structures.solving import solve_frame
from scienza.errors import ModelError
from scienza.keywords import explains_keywords
from scienza.mechanics.composition import CAUSES, Motions, Share, having
from scienza.mechanics.fields import Fields
from scienza.mechanics.planes import IN_PLANE, PLANE_OF
from scienza.readings.slices import MOST_SLICES, SliceSums
from scienza.results import reproducible
from scienza.text.worked import Worked
from scienza.text.writer import Writer

MOST_MEMBERS = 100


@reproducible
@explains_keywords
@timed()
def composition(s: Structure, /, node: str, **values: Value) -> "Composition":
    """The motion of a node, as rigid transport plus the Mohr integrals of each member on the way to it.

    >>> from sympy import symbols
    >>> L, P, EI, GA = symbols("L P EI GA", positive=True)
    >>> s = Structure(EI=EI, GA=GA)
    >>> s.node("A", 0, 0); s.node("B", L, 0); s.beam("A", "B")
    >>> s.fix("A"); s.force("B", fy=-P)
    >>> worked = composition(s, "B")
    >>> worked.rotation, worked.shares["M"].uy, worked.shares["T"].uy
    (-L**2*P/(2*EI), -L**3*P/(3*EI), -L*P/GA)
    """
    return Composition(solve_frame(vetted(parts_of(s, "composition"), values)), node)


def _component(name: str) -> property:
    return property(lambda self: getattr(self.displacement, name), doc=f"{name} of the node.")


class Moved(Worked):
    """`ux`, `uy` and `rotation` are the node's; out of the plane, `uz`, `rx` and `ry`."""

    displacement: Displacement
    ux = _component("ux")
    uy = _component("uy")
    rotation = _component("rotation")
    uz = _component("uz")
    rx = _component("rx")
    ry = _component("ry")


@explains_keywords
class Composition(Moved):
    """The motion of a node, whole and in its shares."""

    def __init__(self, fields: Fields, node: str) -> None:
        frame = fields.frame
        if isinstance(node, str) and node in frame.members:
            raise ModelError(
                f"{node} is a member, and composition follows a node. Put a node at the section, "
                f"or use solve().displacement({node!r}, at=...)."
            )
        check_known(node, frame.nodes, "node")
        if len(frame.members) > MOST_MEMBERS:
            raise ModelError(
                f"The structure has {len(frame.members)} members, and composition takes up to "
                f"{MOST_MEMBERS}. Use solve().displacement({node!r})."
            )
        mind_rigidity(fields)
        self._fields, self._node, self._arithmetic = fields, node, frame.arithmetic
        self.title = f"The motion of {node}, by composition"
        self._planes = {solved.assembly.plane: Motions(solved) for solved in fields.loaded}
        self._rows = {name: row for each in self._planes.values() for name, row in each.of_node(node).items()}
        self._shares = [
            share for name, row in self._rows.items() for share in self._planes[PLANE_OF[name]].shares(row)
        ]
        self.displacement = self._part(lambda share: True)

    def _record(self, compute: Callable[[str], Value]) -> Displacement:
        def read(name: str) -> Value:
            if PLANE_OF[name] not in self._planes:
                return self._arithmetic.result(0)
            if name not in self._rows:
                raise ModelError(
                    f"Node {self._node} is a hinge, where each member has its own rotation. "
                    f"Ask for one, as in .rotations[{next(iter(self.rotations))!r}]."
                )
            with timed():
                return compute(name)

        return Displacement(read, list(self._rows))

    def _part(self, only: Callable[[Share], bool]) -> Displacement:
        def compute(name: str) -> Value:
            return self._arithmetic.result(self._planes[PLANE_OF[name]].value(self._rows[name], only))

        return self._record(compute)

    @cached_property
    def rotations(self) -> Mapping[str, Value]:
        """The rotation in the plane of each member's end at the node. At a hinge they differ."""
        motions, result = self._planes.get(IN_PLANE), self._arithmetic.result
        if motions is None:
            return MappingProxyType({name: result(0) for name, _ in self._fields.frame.ends[self._node]})
        with timed():
            turns = motions.turns_at(self._node).items()
            return MappingProxyType({name: result(motions.value(row)) for name, row in turns})

    @cached_property
    def shares(self) -> Mapping[str, Displacement]:
        """The motion due to "M", "N", "T", "Mb", "Mt", "Tz", "temperature", "settlement" and "spring"."""
        return MappingProxyType({cause: self._part(having(cause=cause)) for cause in CAUSES})

    @cached_property
    def contributions(self) -> Mapping[str, Displacement]:
        """The motion due to the strain of each member, and to each support that gives way, by its node."""
        names = dict.fromkeys([*self._fields.frame.members, *(share.where for share in self._shares)])
        return MappingProxyType({name: self._part(having(where=name)) for name in names})

    @reproducible
    def slices(self, n: int) -> "Slices":
        """The same motion with each integral replaced by a sum over n slices a member."""
        if not is_whole(n) or not 1 <= n <= MOST_SLICES:
            raise ModelError(
                f"The number of slices must be a whole number from 1 to {MOST_SLICES}, not {n!r}."
            )
        with timed():
            sums = SliceSums(self._planes, self._node, int(n))
        return Slices(sums, self._record(lambda name: sums.sum(name, sums.tables)), self.displacement)

    def _write(self, page: Writer) -> None:
        from scienza.steps.composition import CompositionSteps

        for motions in self._planes.values():
            CompositionSteps(page, self._fields, motions, self._node).write()


class Slices(Moved):
    """`ux`, `uy` and the like are the sums, in decimals; `exact` has the integrals."""

    def __init__(self, sums: SliceSums, displacement: Displacement, exact: Displacement) -> None:
        self._sums, self.n, self.displacement, self.exact = sums, sums.n, displacement, exact
        if sums.n == 1:
            self.title = f"The motion of {sums.node}, by 1 slice a member"
        else:
            self.title = f"The motion of {sums.node}, by {sums.n} slices a member"

    def _write(self, page: Writer) -> None:
        from scienza.steps.slices import write_slices

        write_slices(page, self._sums)

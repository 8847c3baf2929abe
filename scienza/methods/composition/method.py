"""Kinematic composition (composizione cinematica): a node's motion, built up member by member."""

from collections.abc import Callable, Mapping
from functools import cached_property
from types import MappingProxyType

from scienza.algebra.arithmetic import Scalar
from scienza.algebra.budget import timed
from scienza.algebra.choice import check_known
from scienza.algebra.values import Value
from scienza.errors import ModelError
from scienza.keywords import explains_keywords
from scienza.methods.arguments import solved
from scienza.methods.composition.motions import CAUSES, Motions, Share, having
from scienza.methods.composition.moved import Moved
from scienza.methods.composition.slices import Slices
from scienza.methods.composition.text import CompositionSteps
from scienza.methods.document.writer import Writer
from scienza.methods.force_method.statics import adopt, loaded_planes
from scienza.structures.model import Structure
from scienza.structures.planes import IN_PLANE, PLANE_OF
from scienza.structures.records import Displacement
from scienza.structures.solution import Solution

MOST_MEMBERS = 100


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
    return Composition(solved(s, "composition", values), node)


@explains_keywords
class Composition(Moved):
    """The motion of a node, whole and in its shares."""

    def __init__(self, solution: Solution, node: str) -> None:
        frame = solution._frame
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
        solution._mind_rigidity()
        self._solution, self._node, self._arithmetic = solution, node, frame.arithmetic
        self.title = f"The motion of {node}, by composition"
        with timed():
            self._planes = {
                plane: Motions(statics, solution._fields.solved[plane].work.modes)
                for plane, statics in loaded_planes(solution).items()
            }
            for motions in self._planes.values():
                adopt(solution, motions.state)
            self._rows = {
                name: row for each in self._planes.values() for name, row in each.of_node(node).items()
            }
            self._shares = [
                share
                for name, row in self._rows.items()
                for share in self._planes[PLANE_OF[name]].shares(row)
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
        def compute(name: str) -> Scalar:
            return self._arithmetic.result(self._planes[PLANE_OF[name]].value(self._rows[name], only))

        return self._record(compute)

    @cached_property
    def rotations(self) -> Mapping[str, Value]:
        """The rotation in the plane of each member's end at the node. At a hinge they differ."""
        motions, result = self._planes.get(IN_PLANE), self._arithmetic.result
        if motions is None:
            return MappingProxyType({name: result(0) for name, _ in self._solution._frame.ends[self._node]})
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
        names = dict.fromkeys([*self._solution._frame.members, *(share.where for share in self._shares)])
        return MappingProxyType({name: self._part(having(where=name)) for name in names})

    def slices(self, n: int) -> Slices:
        """The same motion with each integral replaced by a sum over n slices a member."""
        return Slices(self._planes, self._node, self._record, n)

    def _write(self, page: Writer) -> None:
        for motions in self._planes.values():
            CompositionSteps(page, self._solution, motions, self._node).write()

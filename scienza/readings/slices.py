"""A member cut into slices (conci), each with the strain of its middle section."""

from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple, TypeAlias

import sympy as sp

from scienza.arithmetic.echelon import Row
from scienza.arithmetic.floating import NOISE
from scienza.arithmetic.interface import Function, Scalar
from scienza.arithmetic.values import Value, position
from scienza.errors import ModelError
from scienza.mechanics.arc_integrals import straining, strains
from scienza.mechanics.composition import Motions, own_causes
from scienza.mechanics.planes import PLANE_OF, RIGIDITY, Plane
from scienza.readings.formulas import pieces_at

MOST_SLICES = 1000


class Slice(NamedTuple):
    """What is read at the middle of a slice, in decimals, and how its strain moves the node."""

    middle: Scalar  # a position
    length: Value
    forces: dict[str, Value]
    rigidities: dict[str, Value]
    moves: dict[str, Value]


def sliced(motions: Motions, name: str, rows: dict[str, Row], n: int) -> Iterator[Slice]:
    """The n slices of a member. `rows` give the node's motions in terms of strains and supports."""
    arithmetic, member = motions.arithmetic, motions.frame.members[name]
    readers = [_slice_reader(motions, name, piece, rows, n) for piece in range(len(member.pieces))]
    for i in range(n):
        arithmetic.check_time()
        middle = arithmetic.one * (2 * i + 1) / (2 * n)
        # A symbolic break may lie on either side. At a parabola's crown, say, that changes nothing.
        first, *others = (readers[piece](middle) for piece in pieces_at(member, middle))
        if any(other[1:] != first[1:] for other in others):
            raise ModelError(
                f"A load or a rigidity changes along member {name}, and the symbols do not settle in which "
                "slice. Put a node where it changes, or give those symbols values, as in "
                "composition(s, node, a=2, L=5)."
            )
        yield first


def _slice_reader(
    motions: Motions, name: str, index: int, rows: dict[str, Row], n: int
) -> Callable[[Scalar], Slice]:
    """What gives the slice whose middle is at a position on one piece of a member."""
    state = motions.state.member(name)
    member = state.member
    piece, forces, shown = member.pieces[index], state.forces[index], straining([state])
    ds = piece.point.ds / n
    far_end = {}
    for own in own_causes(name):
        levers = motions.levers(own).forces[index]
        far_end[own] = sum(levers[force] * strain for force, strain in strains(piece, forces).items()) * ds

    def reader(f: Function) -> Callable[[Scalar], Value]:
        """In decimals: the exact sine of every slice's angle would make the sums unreadable."""
        if not member.arithmetic.exact:
            return lambda t: member.arithmetic.result(piece.interval.at(f, t))
        formula = sp.S(member.arithmetic.result(f))
        return lambda t: in_decimals(formula.xreplace({position: member.arithmetic.result(t)}))

    length = reader(ds)
    force_readers = {force: reader(forces[force]) for force in shown}
    given = [RIGIDITY[force] for force in shown if RIGIDITY[force] in piece.compliance]
    compliance_readers = {rigidity: reader(piece.compliance[rigidity]) for rigidity in given}
    move_readers = {
        motion: reader(sum(row.get(own, 0) * move for own, move in far_end.items()))
        for motion, row in rows.items()
    }
    return lambda t: Slice(
        t,
        length(t),
        {force: read(t) for force, read in force_readers.items()},
        {rigidity: 1 / read(t) for rigidity, read in compliance_readers.items()},
        {motion: read(t) for motion, read in move_readers.items()},
    )


def in_decimals(value: Value) -> Value:
    """A float, or decimal multiples of symbols. A square root stays a root."""
    if not isinstance(value, sp.Expr) or value.is_number:
        return float(value)
    decimal = value.evalf().replace(
        lambda part: part.is_Pow and part.exp.is_Float and float(2 * part.exp).is_integer(),
        lambda root: root.base ** sp.Rational(root.exp),
    )
    return sp.expand_mul(decimal, deep=False)


def decimal_sum(terms: list[Value]) -> Value:
    """Of values in decimals, with no round-off left where they cancel."""
    total = sp.Add(*(term for term in terms if term != 0))
    if not total.is_number:
        return total
    sizes = [abs(term) for term in terms if isinstance(term, float)]
    return float(total) if abs(total) > NOISE * sum(sizes) else 0.0


Tables: TypeAlias = dict[tuple[Plane, str], list[Slice]]  # by plane and member


class SliceSums:
    """A node's motion with each of Mohr's integrals replaced by a sum over n slices."""

    def __init__(self, planes: Mapping[Plane, Motions], node: str, n: int) -> None:
        self.planes, self.node, self.n = planes, node, n
        self.rows = {name: row for motions in planes.values() for name, row in motions.of_node(node).items()}
        self.arithmetic = next(iter(planes.values())).arithmetic
        self.tables = self.cut(n)

    def cut(self, n: int) -> Tables:
        tables = {}
        for plane, motions in self.planes.items():
            rows = {
                name: motions.equations.resolved(row)
                for name, row in self.rows.items()
                if PLANE_OF[name] is plane
            }
            for name in motions.walk.legs:
                owns = own_causes(name)
                if any(own in row and motions.terms(own) for own in owns for row in rows.values()):
                    tables[plane, name] = list(sliced(motions, name, rows, n))
        return tables

    def sum(self, name: str, tables: Tables) -> Value:
        terms = [
            each.moves[name]
            for (plane, _), table in tables.items()
            if plane is PLANE_OF[name]
            for each in table
        ]
        return decimal_sum([*terms, self.from_supports(name)])

    def from_supports(self, name: str) -> Value:
        """What needs no slices: supports and joints that give way, and misfits."""
        motions = self.planes[PLANE_OF[name]]
        moved = motions.value(
            self.rows[name], lambda share: share.cause in ("settlement", "spring", "misfit")
        )
        return in_decimals(self.arithmetic.result(moved))

    def integral(self, name: str) -> Value:
        return self.arithmetic.result(self.planes[PLANE_OF[name]].value(self.rows[name]))

"""A member cut into slices (conci), each with the strain of its middle section."""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import sympy as sp

from scienza.algebra.arithmetic import Function, Scalar
from scienza.algebra.echelon import Row
from scienza.algebra.values import Value, position
from scienza.errors import ModelError
from scienza.methods.composition.motions import Motions
from scienza.methods.composition.walk import Cause
from scienza.methods.mohr.integrands import straining
from scienza.methods.round_off import NOISE
from scienza.structures.planes import RIGIDITY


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
        first, *others = (readers[piece](middle) for piece in member.pieces_at(middle))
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
    stress = motions.state.stress(name)
    member = stress.element.member
    piece, forces, shown = member.pieces[index], stress.forces[index], straining([stress])
    ds = piece.point.speed / n
    strains = dict(zip(motions.plane.forces, stress.element.strains(piece, forces), strict=True))
    far_end = {}
    for own in own_causes(name):
        levers = motions.virtual(own).forces[index]
        far_end[own] = sum(levers[force] * strain for force, strain in strains.items()) * ds

    def reader(f: Function) -> Callable[[Scalar], Value]:
        """In decimals: the exact sine of every slice's angle would make the sums unreadable."""
        if not member.arithmetic.exact:
            return lambda t: piece.span.at(f, t)
        formula = member.arithmetic.result(f)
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


def own_causes(member: str) -> list[Cause]:
    return [Cause("own", member, k) for k in range(3)]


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

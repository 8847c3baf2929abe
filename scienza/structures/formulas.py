"""Functions along a member, written out in the symbol `position`."""

from collections.abc import Callable, Sequence
from functools import partial

import sympy as sp

from scienza.algebra.arithmetic import Function, Scalar
from scienza.algebra.budget import timed
from scienza.algebra.exact import Exact
from scienza.algebra.quadrature import Panels
from scienza.algebra.values import Value, position
from scienza.errors import ModelError
from scienza.structures.elements import Element
from scienza.structures.fields import Fields
from scienza.structures.frame import Frame
from scienza.structures.members import LoadedMember
from scienza.structures.parts import Parts
from scienza.structures.planes import PLANE_OF, Plane, Triple, add


def formula(fields: Fields, quantity: str, name: str) -> sp.Expr:
    """An internal force or a motion along a member, as one expression."""
    member, plane = fields.frame.members[name], PLANE_OF[quantity]
    if (
        not fields.arithmetic.exact
        and not member.is_prismatic
        and quantity in plane.forces
        and plane in fields.solved
    ):
        solved = fields.solved[plane]
        action = solved.assembly.elements[name].start_action(solved.amounts(name))
        try:
            pieces = closed_forms(fields.frame, name, plane, action, noise=fields.noise(quantity))
            return joined(
                [(forces[quantity], end) for forces, end in zip(pieces, member.breaks[1:], strict=True)]
            )
        except (ModelError, ValueError):
            pass  # no closed form: the polynomials that the solution is made of will do
    return joined(written(member, fields.along(quantity, name), fields.noise(quantity)))


def written(
    member: LoadedMember, functions: Sequence[Function], noise: float = 0.0
) -> list[tuple[sp.Expr, sp.Expr]]:
    """Expressions for the functions of a member's pieces, each with the position at which it ends."""
    result = member.arithmetic.result
    found: list[tuple[sp.Expr, sp.Expr]] = []
    for piece, f in zip(member.pieces, functions, strict=True):
        span = piece.span
        found += span.formulas(f, noise) if isinstance(span, Panels) else [(result(f), result(span.high))]
    return found


def exact_twin(frame: Frame, name: str, exact: Exact) -> LoadedMember:
    """One member of a floating-point frame, with its loads, in exact arithmetic."""
    part, whole = frame.members[name].part, frame.parts
    alone = Parts(
        nodes={node: whole.nodes[node] for node in (part.start, part.end)},
        members={name: part},
        point_loads=[load for load in whole.point_loads if load.where == name],
        spread_loads=[load for load in whole.spread_loads if load.member == name],
        temperatures=[heat for heat in whole.temperatures if heat.member == name],
    )
    return Frame(alone, exact).members[name]


def closed_forms(
    frame: Frame, name: str, plane: Plane, action: Triple, loaded: bool = True, noise: float = 0.0
) -> list[dict[str, sp.Expr]]:
    """For each piece of a floating-point member, its internal forces as formulas with decimal coefficients.

    `action` is the member's on its first node. The statics is done again exactly, to keep sines as sines.
    """
    exact = Exact(frame.arithmetic.values)
    with timed():
        element = Element(exact_twin(frame, name, exact), plane)
        unknowns = sp.symbols("a b c", cls=sp.Dummy)
        start = tuple(exact.elementary.convert(unknown) for unknown in unknowns)
        amounts = dict(zip(unknowns, map(sp.Float, action), strict=True))
        return [
            {
                quantity: _in_decimals(
                    exact.ring.expression(exact.simplified(exact.zero + f)).xreplace(amounts), noise
                )
                for quantity, f in element.forces_of(
                    add(start, load) if loaded else start, piece.point
                ).items()
            }
            for piece, load in zip(element.member.pieces, element.load_actions, strict=True)
        ]


def _in_decimals(expression: sp.Expr, noise: float) -> sp.Expr:
    terms = sp.expand_mul(expression.evalf(30)).as_coefficients_dict()
    floor = max(noise, 1e-13 * max(abs(c) for c in terms.values()))
    return sp.Add(*(c * term for term, c in terms.items() if abs(c) > floor)).evalf()


def joined(pieces: Sequence[tuple[Value, Value]], at: Value = position, after: bool = True) -> sp.Expr:
    """Values, each with the position at which it ends, as one. At a break the one `after` it holds."""
    *first, (last, _) = pieces
    return sp.Piecewise(*((f, at < end if after else at <= end) for f, end in first), (last, True))


def read_at(
    member: LoadedMember,
    functions: Sequence[Function],
    t: Scalar,
    result: Callable[[Scalar], Value],
    after: bool = True,
) -> Value:
    """The functions of a member's pieces at a position: a Piecewise, if the symbols leave the piece open."""
    spans = {index: member.pieces[index].span for index in member.pieces_at(t, after)}
    values = [(result(span.at(functions[index], t)), span.high) for index, span in spans.items()]
    if len(values) == 1:
        return values[0][0]
    written = member.arithmetic.result
    return joined([(value, written(end)) for value, end in values], written(t), after)


def value_at(fields: Fields, quantity: str, name: str, t: Scalar) -> Value:
    return read_at(
        fields.frame.members[name], fields.along(quantity, name), t, partial(fields.result, quantity)
    )

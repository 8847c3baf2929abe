"""Functions along a member, written out in the symbol `position`."""

from collections.abc import Callable, Container, Sequence
from contextlib import suppress
from functools import partial
from itertools import chain, count

import sympy as sp

from scienza.arithmetic.budget import timed
from scienza.arithmetic.exact import Exact
from scienza.arithmetic.floating import NOISE
from scienza.arithmetic.interface import Function, Scalar
from scienza.arithmetic.values import Value, accept, position
from scienza.binding.structures.frame import position_on
from scienza.binding.structures.positions import refuse_a_length
from scienza.errors import ModelError
from scienza.mechanics.fields import Fields
from scienza.mechanics.frame import Frame, LoadedMember
from scienza.mechanics.planes import PLANE_OF
from scienza.readings.decimals import TwinForces, exact_twin, without_round_off


def formula_along(fields: Fields, quantity: str, name: str) -> sp.Expr:
    """An internal force or a motion along a member, as one expression."""
    member, plane = fields.frame.members[name], PLANE_OF[quantity]
    is_varying_force = not member.is_prismatic and quantity in plane.forces and plane in fields.solved
    if is_varying_force and not fields.arithmetic.exact:
        with suppress(ModelError), timed():  # with no closed form, the solution's own polynomials will do
            return piecewise(_closed_forms(fields, quantity, name))
    return piecewise(piece_formulas(member, fields.along(quantity, name), fields.scale(quantity)))


def piece_formulas(
    member: LoadedMember, functions: Sequence[Function], scale: float = 0.0
) -> list[tuple[sp.Expr, sp.Expr]]:
    """Expressions for the functions of a member's pieces, each with the position at which it ends."""
    pairs = zip(member.pieces, functions, strict=True)
    return [each for piece, f in pairs for each in member.arithmetic.formulas(piece.interval, f, scale)]


def _closed_forms(fields: Fields, force: str, name: str) -> list[tuple[sp.Expr, Value]]:
    """The same for an internal force of a floating-point member, with its sines and its roots."""
    exact, state = Exact(fields.arithmetic.values), fields.solved[PLANE_OF[force]].state.member(name)
    twin = exact_twin(fields.frame, name, exact)
    forces = TwinForces(twin, lambda f, _: exact.ring.expression(exact.simplified(f)))
    found = []
    for index, piece in enumerate(state.member.pieces):
        along, noise = {"position": piece.interval.t}, NOISE * fields.scale(force)
        formula = without_round_off(forces.terms(state, index, force), along, noise)
        found.append((formula.evalf(), fields.arithmetic.result(piece.interval.high)))
    return found


def piecewise(pieces: Sequence[tuple[Value, Value]], at: Value = position, after: bool = True) -> sp.Expr:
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
    spans = {index: member.pieces[index].interval for index in pieces_at(member, t, after)}
    values = [(result(span.at(functions[index], t)), span.high) for index, span in spans.items()]
    if len(values) == 1:
        return values[0][0]
    written = member.arithmetic.result
    return piecewise([(value, written(end)) for value, end in values], written(t), after)


def pieces_at(member: LoadedMember, t: Scalar, after: bool = True) -> range:
    """The pieces that a position may lie on: one, unless symbols leave it open. `after` decides a break."""
    signs = [member.arithmetic.sign(t - other, 1.0, given=(t, 1 - t)) for other in member.breaks[1:-1]]
    first = signs.count(1) + (signs.count(0) if after else 0)
    return range(first, first + signs.count(None) + 1)


def is_running(frame: Frame, member: str, at: Value) -> tuple[Value, bool]:
    """A position that was asked for, and whether it runs along the member, and so calls for a formula."""
    at = accept(at, f"at= on member {member}", may_vary=True)
    refuse_a_length(frame.parts, member, at)
    if not isinstance(at, sp.Expr):
        return at, False
    if frame.arithmetic.exact:
        return at, at.has(position)
    given = frame.arithmetic.values
    place = at.xreplace({s: sp.Float(given[s.name]) for s in at.free_symbols if s.name in given})
    return place, bool(place.free_symbols)


def value_along(fields: Fields, quantity: str, name: str, at: Value) -> Value:
    """An internal force or a motion at a position on a member, or as a function of `position`."""
    at, runs = is_running(fields.frame, name, at)
    if runs:
        return formula_along(fields, quantity, name).xreplace({position: at})
    t, arithmetic = position_on(fields.frame, name, at, assume=False), fields.arithmetic
    if t is arithmetic.zero or t is arithmetic.one:
        return fields.result(quantity, fields.at_end(quantity, name, int(t is arithmetic.one)))
    return read_at(
        fields.frame.members[name], fields.along(quantity, name), t, partial(fields.result, quantity)
    )


def unused_name(usual: Sequence[str], taken: Container[str]) -> str:
    """A name for a method's own variable: the first of the usual ones that the model leaves free.

    >>> unused_name(["x", "z"], {"x"}), unused_name(["x", "z"], {"x", "z"})
    ('z', 'x_1')
    """
    choices = chain(usual, (f"{usual[0]}_{index}" for index in count(1)))
    return next(name for name in choices if name not in taken)

"""From a quantity that varies over the midline to its value at the place that the user names."""

from typing import NamedTuple

import sympy as sp

from scienza.arithmetic.choice import suggestion
from scienza.arithmetic.exact import Exact
from scienza.arithmetic.floating import NOISE
from scienza.arithmetic.interface import Function, Sampled
from scienza.arithmetic.quadrature import Panels
from scienza.arithmetic.values import Value, accept, evaluate, has_slope, is_number, position, survey
from scienza.binding.sections.body import DrawnBody
from scienza.binding.sections.parts import known_name, read_name, read_point
from scienza.errors import ModelError
from scienza.readings.formulas import piecewise
from scienza.sections.body import Body, Field
from scienza.sections.network import Network
from scienza.sections.solid import Solid


class Place(NamedTuple):
    """A node, if `at` is None, or else a fraction of a wall's length."""

    body: DrawnBody
    number: int
    at: Value | None

    @classmethod
    def on_wall(cls, body: DrawnBody, wall: object, at: object) -> "Place":
        number = wall_place(body, wall)
        what = f"The place at= on wall '{body.names[number]}'"
        fraction = accept(at, what, may_vary=True)
        if is_number(fraction):
            if not -1e-12 <= float(fraction) <= 1 + 1e-12:
                raise ModelError(f"{what} is {fraction}. Give a fraction of the wall's length, from 0 to 1.")
            if isinstance(fraction, float) and min(fraction, 1 - fraction) < 1e-12:
                fraction = round(fraction)
        elif has_slope(fraction):
            raise ModelError(f"{what} cannot depend on slope. Give a fraction of the wall's length.")
        return cls(body, number, fraction)

    @classmethod
    def named(cls, body: DrawnBody, where: object, at: object) -> "Place":
        """A node and a wall may have one name: with `at` it is the wall's."""
        name = read_name(where, "node or wall")
        if name in body.nodes and at is None:
            return cls(body, body.node_places[name], None)
        if name in body.nodes and name not in body.walls:
            raise ModelError(f"'{name}' is a node, and at= is a place along a wall. Leave at= out.")
        if name not in body.walls and at is None:
            raise ModelError(
                f"There is no node or wall '{name}'. {suggestion(name, [*body.nodes, *body.walls])}"
            )
        return cls.on_wall(body, name, position if at is None else at)

    def pick(self, field: Field) -> Function:
        return (field.nodes if self.at is None else field.walls)[self.number]

    def value(self, f: Function, scale: float) -> Value:
        """The value here of a function of this wall."""
        body, arithmetic, at = self.body, self.body.arithmetic, self.at
        if at is None:
            return body.result(f, scale)
        interval = body.midlines[self.number].interval
        if isinstance(interval, Panels) and not is_number(at):
            sweep = abs(float(body.layout.sketch.sweep[self.number]))
            return _formula(interval, f, sweep, NOISE * scale).xreplace({position: at})
        if arithmetic.exact and body.layout.sketch.sweep[self.number] and at not in (0, 1, position):
            # Each place on an arc brings a new sine, and one arithmetic has room for only so many.
            fresh = Exact()
            return fresh.result(
                fresh.number(sp.S(body.result(f)).xreplace({position: fresh.substituted(at)}))
            )
        return body.result(interval.at(f, arithmetic.number(at)), scale)

    def about(self, field: Field, pole: object, start: int | None = None) -> Value:
        """A doubled sectorial area here, less that at the node `start`, about another pole."""
        body, size = self.body, self.body.size
        f, x, y = (self.pick(g) - (0 if start is None else g.nodes[start]) for g in (field, body.x, body.y))
        given = None if pole is None else read_point(pole, "The pole")
        if given and not body.arithmetic.exact and survey(given)[0]:
            px, py = given[0] - body.origin[0], given[1] - body.origin[1]
            return self.value(f, size**2) - px * self.value(y, size) + py * self.value(x, size)
        px, py = body.point(given) if given else body.shear_center
        return self.value(f - px * y + py * x, size**2)


def _formula(interval: Panels, f: Sampled, sweep: float, noise: float) -> sp.Expr:
    """A function in floats, as an expression: a polynomial, or on an arc a line plus a sine and a cosine."""
    terms = sp.S.One, position, sp.sin(sweep * position), sp.cos(sweep * position)
    sampled = [evaluate(term, {"position": interval.t}) for term in terms]
    # A flat arc's sines would cancel each other's digits.
    if sweep >= 0.3 and (weights := interval.weights(f, sampled, noise)):
        return sp.Add(*(weight * term for weight, term in zip(weights, terms, strict=False) if weight))
    return piecewise(interval.formulas(f, noise))


def wall_place(network: Network, wall: object) -> int:
    return network.places[known_name(wall, network.places, "wall")]


def polar_scale(body: Body | Solid) -> float:
    return body.arithmetic.size(body.inertia[0]) + body.arithmetic.size(body.inertia[1])


def warping_scale(body: DrawnBody) -> float:
    """The warping constant is a square, and so is its round-off."""
    return NOISE * body.arithmetic.size(body.area) * body.size**4

"""What a section does under a torque or a shear force."""

from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
import sympy as sp

from scienza.algebra.arithmetic import Function, Scalar
from scienza.algebra.exact import Exact
from scienza.algebra.quadrature import Panels
from scienza.algebra.values import Value, position, survey
from scienza.errors import ModelError
from scienza.keywords import explains_keywords
from scienza.notation import plain
from scienza.sections.body import Body
from scienza.sections.network import NOISE, Network, working
from scienza.sections.parts import read_positive
from scienza.sections.reading import Place

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class WarpingParts(NamedTuple):
    """The warping of the section cut open, and what the shear strain of the cells' walls adds to it."""

    sectorial: Value
    shear: Value


class _Result:
    _network: Network

    @property
    def assumptions(self) -> tuple[Value, ...]:
        """What was taken for granted about the symbols, such as b > a."""
        return self._network.assumptions

    def _summary(self) -> dict[str, Value]:
        raise NotImplementedError

    def __repr__(self) -> str:
        stated = ", ".join(f"{name}={plain(value)}" for name, value in self._summary().items())
        return f"{type(self).__name__}({stated})" + "".join(f", if {a}" for a in self.assumptions)

    def _ipython_display_(self) -> None:
        from scienza.drawing.sections.display import display_result

        display_result(self)


@explains_keywords
class Torsion(_Result):
    """A section under a torque, anticlockwise positive. A flow is positive from a wall's first node."""

    def __init__(self, network: Network, Mt: Value, G: Value) -> None:
        self._network, self._Mt, self._G = network, Mt, read_positive(G, "The shear modulus G")
        self._J = network.J

    def _scaled(self, x: Scalar, beside: Scalar = 0.0) -> Value:
        """From a value for G θ' = 1 to that for this torque."""
        with working(self._network.arithmetic):
            return self._network.result(x / self._J, beside and beside / self._J) * self._Mt + 0

    @cached_property
    def _largest_flow(self) -> float:
        return 0.0 if self._network.arithmetic.exact else max(self._network.cell_flows, default=0.0)

    @property
    def twist_rate(self) -> Value:
        """The angle of twist per unit length, θ' = Mt / (G J)."""
        return self._scaled(self._network.arithmetic.one) / self._G

    def flow(self, wall: str) -> Value:
        """Stress times thickness. It is 0 in an open wall, whose two faces carry opposite stresses."""
        return self._scaled(self._network.flows[self._network.place(wall)], self._largest_flow)

    def stress(self, wall: str) -> Value:
        """Flow over thickness in the wall of a cell; in an open wall, the value at its surface."""
        network, place = self._network, self._network.place(wall)
        beside = network.sides[place] and self._largest_flow and self._largest_flow / network.thickness[place]
        return self._scaled(network.stresses[place], beside or 0.0)

    @cached_property
    def max_stress(self) -> Value:
        """The largest stress in any wall, without its sign. Max(...) where the symbols leave it open."""
        network = self._network
        if not network.arithmetic.exact:
            return max(map(abs, network.stresses)) / self._J * abs(self._Mt)
        with working(network.arithmetic):
            peaks = [network.result(stress / self._J) for stress in _undominated(network)]
        return sp.Max(*peaks, evaluate=len(peaks) == 1) * abs(self._Mt)

    @property
    def cell_torques(self) -> list[Value]:
        """The share of each cell, 2 A q, in the order of `cells`."""
        return [self._scaled(torque) for torque in self._network.cell_torques]

    @property
    def open_torque(self) -> Value:
        """The share of the walls that belong to no cell."""
        return self._scaled(self._network.open_torque)

    def warping(self, where: str, pole: Any = None, at: Value | None = None) -> Value:
        """The displacement along z of a node, or of a wall at `at`, with zero mean over the area.

        The section turns about `pole`, by default the shear centre. A wall with no `at` gives a
        function of `position`.
        """
        body = self._body()
        with working(body.arithmetic):
            return self._displacement(Place.named(body, where, at).about(body.omega_at_origin, pole))

    def warping_parts(self, where: str, pole: Any = None, at: Value | None = None) -> WarpingParts:
        """`warping` as a sum of two parts. How it divides depends on where the cells are cut open."""
        body = self._body()
        with working(body.arithmetic):
            place = Place.named(body, where, at)
            sectorial = place.about(body.sectorial, pole)
            shear = place.value(-place.pick(body.slip), body.size**2)
            return WarpingParts(self._displacement(sectorial), self._displacement(shear))

    def _displacement(self, omega: Value) -> Value:
        return -self.twist_rate * omega + 0

    def _body(self) -> Body:
        if not isinstance(self._network, Body):
            raise ModelError(
                "A CellTable has no coordinates, so it has no warping. Draw it as a ThinSection."
            )
        return self._network

    def plot(self, what: str = "stress", ax: "Axes | None" = None, *, pole: Any = None) -> "Axes":
        """Draw "flow", "stress", "warping", "warping parts" or "warped", an oblique view."""
        from scienza.drawing.sections.views import torsion_picture

        return torsion_picture(self, what, pole).plot(ax)

    def _summary(self) -> dict[str, Value]:
        return {
            "J": self._network.result(self._J),
            "twist_rate": self.twist_rate,
            "max_stress": self.max_stress,
        }


def _undominated(network: Network) -> list[Scalar]:
    """The stresses, with either sign, that no other exceeds for all values of the symbols."""
    sign = network.arithmetic.sign
    kept: list[Scalar] = []
    for stress in {s.key: s for value in network.stresses for s in (value, -value)}.values():
        network.arithmetic.budget.check()
        if sign(stress) in (1, None) and not any(sign(other - stress) in (0, 1) for other in kept):
            kept = [other for other in kept if sign(stress - other) is None] + [stress]
    return kept


@explains_keywords
class Shear(_Result):
    """A section under a shear force through its shear centre. A flow is positive from a wall's first node."""

    def __init__(self, body: Body, Vx: Value, Vy: Value) -> None:
        self._network = self._body = body
        self._force = Vx, Vy
        arithmetic = body.arithmetic
        if body.layout.sketch.is_strip:
            _refuse_force_across(body, Vx, Vy)
        units = (arithmetic.one, arithmetic.zero), (arithmetic.zero, arithmetic.one)
        # Each term is a factor and the flows that it multiplies. Symbols in the force stay outside.
        self._terms: list[tuple[Value, list[Function]]]
        with working(arithmetic):
            if isinstance(Vx, float) and isinstance(Vy, float):
                self._terms = [(1.0, body.shear_flows((Vx, Vy)))]
            else:
                self._terms = [
                    (V, body.shear_flows(unit)) for V, unit in zip((Vx, Vy), units, strict=True) if V
                ]
        self._peaks = [
            0.0 if arithmetic.exact else max(np.abs(q).max() for q in flows) for _, flows in self._terms
        ]

    def flow(self, wall: str, at: Value = position) -> Value:
        """Stress times thickness at a fraction of the wall's length, or as a function of `position`."""
        place = Place.on_wall(self._body, wall, at)
        return self._read(place, self._body.arithmetic.one)

    def stress(self, wall: str, at: Value = position) -> Value:
        place = Place.on_wall(self._body, wall, at)
        return self._read(place, 1 / self._body.thickness[place.number])

    def _read(self, place: Place, scale: Scalar) -> Value:
        arithmetic = self._body.arithmetic
        with working(arithmetic):
            terms = (
                factor * place.value(flows[place.number] * scale, peak and peak * scale)
                for (factor, flows), peak in zip(self._terms, self._peaks, strict=True)
            )
            return sum(terms, arithmetic.result(arithmetic.zero))

    @cached_property
    def max_stress(self) -> float:
        """The largest stress anywhere, without its sign, as a float. It needs numbers."""
        if self._body.layout.sample or survey(self._force)[0]:
            raise ModelError(
                "Where the stress is largest depends on the symbols. Give them values, as in "
                "shear(0, V, V=5.0, b=0.1), or ask for stress(wall, at=0.5)."
            )
        body, peak = self._body.in_floats, 0.0
        flows = body.shear_flows((float(self._force[0]), float(self._force[1])))
        for q, t, midline in zip(flows, body.thickness, body.midlines, strict=True):
            span = midline.span
            assert isinstance(span, Panels)
            if 1.01 * np.abs(q).max() > peak * t:
                peak = max(peak, *(abs(span.at(q, at)) / t for at in (0.0, 1.0, *span.stationary_points(q))))
        return peak

    def plot(self, what: str = "flow", ax: "Axes | None" = None) -> "Axes":
        """Draw the "flow" or the "stress" along the walls."""
        from scienza.drawing.sections.views import shear_picture

        return shear_picture(self, what).plot(ax)

    def _summary(self) -> dict[str, Value]:
        numeric = not (self._body.layout.sample or survey(self._force)[0])
        return {"Vx": self._force[0], "Vy": self._force[1]} | (
            {"max_stress": self.max_stress} if numeric else {}
        )


def _refuse_force_across(strip: Body, Vx: Value, Vy: Value) -> None:
    dx, dy = (strip.result(c, strip.size) for c in max(strip.points, key=lambda p: _distance(strip, p)))
    across = Vx * dy - Vy * dx
    if isinstance(across, float):
        along = abs(across) <= 1000 * NOISE * abs(Vx * dx + Vy * dy)
    else:
        fresh = Exact()
        along = fresh.is_zero(fresh.number(across))
    if not along:
        raise ModelError(
            f"The section is one straight strip, along wall '{strip.names[0]}', "
            "and midline theory gives it no "
            "stiffness across itself. Give a shear force along the strip, or add a wall at an angle to it."
        )


def _distance(body: Body, point: tuple[Scalar, Scalar]) -> float:
    return abs(complex(*map(body.arithmetic.estimate, point)))

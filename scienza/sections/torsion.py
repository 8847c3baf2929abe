"""What a section does under a torque."""

from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import sympy as sp

from scienza.algebra.arithmetic import Scalar
from scienza.algebra.values import Value
from scienza.errors import ModelError
from scienza.keywords import explains_keywords
from scienza.sections.body import Body
from scienza.sections.network import Network, working
from scienza.sections.parts import read_positive
from scienza.sections.reading import Place
from scienza.sections.result import Result

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class WarpingParts(NamedTuple):
    """The warping of the section cut open, and what the shear strain of the cells' walls adds to it."""

    sectorial: Value
    shear: Value


@explains_keywords
class Torsion(Result):
    """A section under a torque, anticlockwise positive. A flow is positive from a wall's first node."""

    def __init__(self, network: Network, Mt: Value, G: Value) -> None:
        self._network, self._Mt, self._G = network, Mt, read_positive(G, "The shear modulus G")
        self._J = network.J

    def _scaled(self, x: Scalar, beside: Scalar = 0.0) -> Value:
        """From a value for G θ' = 1 to that for this torque."""
        with working():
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
        if network.arithmetic.exact or not network.sides[place]:
            return self._scaled(network.stresses[place])
        return self._scaled(network.stresses[place], self._largest_flow / network.thickness[place])

    @cached_property
    def max_stress(self) -> Value:
        """The largest stress in any wall, without its sign. Max(...) where the symbols leave it open."""
        network = self._network
        if not network.arithmetic.exact:
            return max(map(abs, network.stresses)) / self._J * abs(self._Mt)
        with working():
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
        with working():
            return self._displacement(Place.named(body, where, at).about(body.omega_at_origin, pole))

    def warping_parts(self, where: str, pole: Any = None, at: Value | None = None) -> WarpingParts:
        """`warping` as a sum of two parts. How it divides depends on where the cells are cut open."""
        body = self._body()
        with working():
            place = Place.named(body, where, at)
            sectorial = place.about(body.sectorial, pole)
            shear = place.value(-place.pick(body.slip), body.size**2)
            return WarpingParts(self._displacement(sectorial), self._displacement(shear))

    def _displacement(self, omega: Value) -> Value:
        return self.twist_rate * _negated(omega) + 0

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


def _negated(value: Value) -> Value:
    """Minus the value, written as b - h rather than as -(h - b)."""
    if isinstance(value, sp.Mul) and not value.could_extract_minus_sign():
        for factor in value.args:
            terms = factor.args if factor.is_Add else ()
            is_difference = any(term.could_extract_minus_sign() for term in terms)
            if is_difference and all(term.free_symbols for term in terms):
                return sp.Mul(*(-f if f is factor else f for f in value.args))
    return 0 - value


def _undominated(network: Network) -> list[Scalar]:
    """The stresses, with either sign, that no other exceeds for all values of the symbols."""
    sign = network.arithmetic.sign
    kept: list[Scalar] = []
    for stress in {s.key: s for value in network.stresses for s in (value, -value)}.values():
        network.arithmetic.check_time()
        if sign(stress) in (1, None) and not any(sign(other - stress) in (0, 1) for other in kept):
            kept = [other for other in kept if sign(stress - other) is None] + [stress]
    return kept

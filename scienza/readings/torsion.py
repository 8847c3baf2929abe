"""What a section does under a torque."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

import sympy as sp

from scienza.arithmetic.interface import Scalar
from scienza.arithmetic.values import Value, has_minus
from scienza.binding.sections.body import DrawnBody
from scienza.binding.sections.parts import Coordinates, read_positive
from scienza.errors import ModelError
from scienza.readings.largest import largest
from scienza.readings.places import Place, wall_place
from scienza.sections.network import Network, working
from scienza.sections.torsion import UnitTwist


class TorsionReading:
    """A section under a torque, anticlockwise positive. A flow is positive from a wall's first node."""

    def __init__(self, network: Network, Mt: Value, G: Value) -> None:
        self.network, self.Mt, self.G = network, Mt, read_positive(G, "The shear modulus G")
        self._J = network.J

    def _scaled(self, x: Scalar, beside: float = 0.0) -> Value:
        """From a value for G θ' = 1 to that for this torque."""
        with working():
            return self.network.result(x / self._J, beside and beside / self._J) * self.Mt + 0

    @cached_property
    def _largest_flow(self) -> float:
        return max(map(self.network.arithmetic.size, self.network.cell_flows), default=0.0)

    @property
    def twist_rate(self) -> Value:
        return self._scaled(self.network.arithmetic.one) / self.G

    def flow(self, wall: str) -> Value:
        return self._scaled(self.network.flows[wall_place(self.network, wall)], self._largest_flow)

    def stress(self, wall: str) -> Value:
        network, place = self.network, wall_place(self.network, wall)
        if network.arithmetic.exact or not network.sides[place]:
            return self._scaled(network.stresses[place])
        return self._scaled(network.stresses[place], self._largest_flow / network.thickness[place])

    @cached_property
    def max_stress(self) -> Value:
        network = self.network
        if not network.arithmetic.exact:
            return max(map(network.arithmetic.size, network.stresses)) / self._J * abs(self.Mt)
        with working():
            sizes = [sign * stress / self._J for stress in network.stresses for sign in (1, -1)]
            return largest(network, sizes) * abs(self.Mt)

    @property
    def cell_torques(self) -> list[Value]:
        return [self._scaled(torque) for torque in self.network.cell_torques]

    @property
    def open_torque(self) -> Value:
        return self._scaled(self.network.open_torque)

    def warping(self, where: str, pole: Any = None, at: Value | None = None) -> Value:
        body = self.body
        with working():
            return self._displacement(Place.named(body, where, at).about(body.omega_at_origin, pole))

    def warping_parts(self, where: str, pole: Any = None, at: Value | None = None) -> tuple[Value, Value]:
        body = self.body
        with working():
            place = Place.named(body, where, at)
            sectorial = place.about(body.sectorial, pole)
            shear = place.value(-place.pick(body.slip), body.size**2)
            return self._displacement(sectorial), self._displacement(shear)

    def _displacement(self, omega: Value) -> Value:
        return self.twist_rate * _negated(omega) + 0

    @property
    def body(self) -> DrawnBody:
        if not isinstance(self.network, DrawnBody):
            raise ModelError(
                "A CellTable has no coordinates, so it has no warping. Draw it as a ThinSection."
            )
        return self.network

    def summary(self) -> dict[str, Value]:
        return {
            "J": self.network.result(self._J),
            "twist_rate": self.twist_rate,
            "max_stress": self.max_stress,
        }


def _negated(value: Value) -> Value:
    """Minus the value, written as b - h rather than as -(h - b)."""
    if isinstance(value, sp.Mul) and not has_minus(value):
        for factor in value.args:
            terms = factor.args if factor.is_Add else ()
            is_difference = any(has_minus(term) for term in terms)
            if is_difference and all(term.free_symbols for term in terms):
                return sp.Mul(*(-f if f is factor else f for f in value.args))
    return 0 - value


class WallFlows:
    """The end of every hand method for torsion: from a unit torque to the given one, wall by wall."""

    def __init__(self, network: Network, Mt: Value, G: Value, unit: UnitTwist) -> None:
        self.network, self.Mt, self.G, self.unit = network, Mt, G, unit
        scale = max(map(network.arithmetic.size, unit.flows))
        unit = unit._replace(flows=[network.arithmetic.clean(q, scale) for q in unit.flows])
        self.J, self.twist_rate = network.result(1 / unit.rate), self.times_torque(unit.rate) / G
        self.flows = dict(zip(network.names, map(self.times_torque, unit.flows), strict=True))
        stresses = network.stresses_of(unit.flows, unit.rate)
        self.stresses = dict(zip(network.names, map(self.times_torque, stresses), strict=True))

    def times_torque(self, x: Scalar) -> Value:
        return self.network.result(x) * self.Mt + 0  # adding 0 turns -0.0 into 0.0


def part_names(network: Network) -> list[str]:
    """The cells, and the open walls as one more part."""
    return [circuit.name for circuit in network.circuits] + (["open"] if network.open_walls else [])


class NodeWarping:
    """The warping of the nodes about a pole, or else about the shear centre, by sectorial areas."""

    def __init__(self, body: DrawnBody, Mt: Value, G: Value, given: Coordinates | None) -> None:
        self.body, self.given, self.torsion = body, given, TorsionReading(body, Mt, G)
        pole = body.shear_center if given is None else body.point(given)
        self.pole = body.as_given(pole)
        area, self.swept = body.sectorial_areas(pole)
        self.field, mean = area, body.integral(area.walls) / body.area
        rate, scale = self.torsion.twist_rate, body.size**2

        def by_node(values: Iterable[Scalar], factor: Value = 1) -> dict[str, Value]:
            return {
                name: factor * body.result(x, scale) + 0 for name, x in zip(body.nodes, values, strict=True)
            }

        sectorial = [-2 * (value - mean) for value in area.nodes]
        self.areas, self.mean = by_node(area.nodes), body.result(mean, scale)
        self.sectorial_part, self.shear_part = by_node(sectorial, rate), by_node(body.slip.nodes, rate)
        self.warping = by_node((a + b for a, b in zip(sectorial, body.slip.nodes, strict=True)), rate)

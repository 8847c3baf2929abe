"""What the methods for torsion share: from the flows of a unit torque to the stresses."""

from collections.abc import Mapping, Sequence
from typing import Any

from scienza.algebra.arithmetic import Scalar
from scienza.algebra.values import Value
from scienza.methods.document.steps import Worked
from scienza.methods.document.writer import Writer, drawn, listed, result
from scienza.methods.sections.arguments import analysed
from scienza.methods.sections.text import VIEWS, write_stress_table
from scienza.sections.base import torsion_loads
from scienza.sections.network import working
from scienza.sections.torsion import Torsion


class TorsionMethod(Worked):
    """A method that ends in `J`, `twist_rate`, and the `flows` and `stresses` of the walls, by name."""

    J: Value
    twist_rate: Value
    flows: dict[str, Value]
    stresses: dict[str, Value]

    def __init__(self, name: str, section: object, Mt: Value, G: Value, values: Mapping[str, Value]) -> None:
        self._network, (self._Mt, self._G) = analysed(name, section, torsion_loads(Mt, G), values)
        self._direct = Torsion(self._network, self._Mt, self._G)  # for the figures, never for the answer
        with working():
            self._conclude(*self._solve(self._network))

    def _solve(self, network: Any) -> tuple[Scalar, Sequence[Scalar]]:
        """G θ' and the flow in each wall, for a unit torque."""
        raise NotImplementedError

    def _conclude(self, twist: Scalar, flows: Sequence[Scalar]) -> None:
        network = self._network
        largest = 0.0 if network.arithmetic.exact else max(map(abs, flows))
        self.J, self.twist_rate = network.result(1 / twist), self._times_torque(twist) / self._G
        self.flows, self.stresses = {}, {}
        for name, q, t, cells in zip(network.names, flows, network.thickness, network.sides, strict=True):
            self.flows[name] = self._times_torque(q, largest)
            if not cells:
                self.stresses[name] = self._times_torque(twist * t)
            else:  # where the flow was mere round-off, so is the stress
                self.stresses[name] = self._times_torque(q / t if self.flows[name] != 0 else 0 * q)

    def _times_torque(self, x: Scalar, beside: float = 0.0) -> Value:
        return self._network.result(x, beside) * self._Mt + 0  # adding 0 turns -0.0 into 0.0

    def _write_open_walls(self, page: Writer) -> None:
        network = self._network
        page.say(
            "No cell includes {}. An open wall carries no flow, and resists as a strip does:",
            listed(network.names[wall] for wall in network.open_walls),
        )
        page.equation(r"J_o = \sum \frac{l\,t^3}{3} = {}", result(network.result(network.open_torque)))

    def _write_stresses(self, page: Writer) -> None:
        network = self._network
        page.step("Stresses")
        rule = r"The stress is $\tau = q/t$, uniform through the wall; "
        rule += "a negative one runs against the wall's sense."
        if network.open_walls:
            rule += r" In an open wall it is $G\,\theta'\,t$ at the two faces."
        page.say(rule)
        write_stress_table(page, self.flows, self.stresses)
        figure = drawn(VIEWS, "torsion_picture", self._direct, "stress")
        page.figure(figure, "The size of the stress along the walls.")

    def _write_twist(self, page: Writer) -> None:
        page.equation(
            r"J = {}, \qquad \theta' = \frac{M_t}{G\,J} = {}", result(self.J), result(self.twist_rate)
        )

"""Torsion of a single cell, by Bredt's formulas."""

from collections.abc import Sequence

from scienza.algebra.arithmetic import Scalar
from scienza.algebra.values import Value
from scienza.errors import ModelError
from scienza.keywords import explains_keywords
from scienza.methods.document.writer import Writer, result
from scienza.methods.sections.text import write_section, write_walls
from scienza.methods.sections.torsion import TorsionMethod
from scienza.sections.network import Network


class Bredt(TorsionMethod):
    """`area` is enclosed by the midline, `circuit` is ∮ ds/t, and `flow` goes round anticlockwise."""

    title = "Torsion of one cell, by Bredt's formulas"

    def _solve(self, network: Network) -> tuple[Scalar, Sequence[Scalar]]:
        if len(network.circuits) != 1:
            better = "flow_equations, reduced_system or maceri" if network.circuits else "open_torsion"
            raise ModelError(
                f"bredt is for one cell, and this section has {len(network.circuits)}. Use {better}."
            )
        ((_, area, senses),) = network.circuits
        circuit = sum(network.slenderness[wall] for wall in senses)
        self._closed = 4 * area**2 / circuit
        twist = 1 / (self._closed + network.open_torque)
        flow = self._closed * twist / (2 * area)
        self.area, self.circuit = network.result(area), network.result(circuit)
        self.flow = self._times_torque(flow)
        return twist, [senses.get(wall, 0) * flow for wall in range(len(network.names))]

    def _write(self, page: Writer) -> None:
        network = self._network
        write_section(page, network)
        write_walls(page, network, **{"l/t": network.slenderness})
        page.say("The area enclosed by the midline of the cell, and the sum of $l/t$ round it, are")
        page.equation(r"A = {}, \qquad \oint \frac{ds}{t} = {}", result(self.area), result(self.circuit))
        page.step("Torsional rigidity")
        page.say(
            r"The flow $q = \tau\,t$ is the same all round the cell, and its moment is $2 A q$. The wall "
            r"closes on itself only if $\oint q\,ds/t = 2\,G\,\theta' A$. Together these give"
        )
        page.equation(r"J_c = \frac{4 A^2}{\oint ds/t} = {}", result(network.result(self._closed)))
        if network.open_walls:
            self._write_open_walls(page)
        page.say("The two parts add up." if network.open_walls else "The cell is the whole section.")
        self._write_twist(page)
        page.step("The flow")
        share = r"\frac{J_c}{J}\," * bool(network.open_walls)
        page.equation(rf"q = {share}\frac{{M_t}}{{2 A}} = {{}}", result(self.flow))
        page.say("It is positive anticlockwise. The thinnest wall of the cell has its highest stress.")
        self._write_stresses(page)


@explains_keywords
def bredt(section: object, /, Mt: Value, G: Value, **values: Value) -> Bredt:
    """The torsion of a section with one cell, step by step.

    >>> from scienza import profiles
    >>> bredt(profiles.box(40, 20, 1), Mt=3200, G=1).flow
    2
    """
    return Bredt("bredt", section, Mt, G, values)

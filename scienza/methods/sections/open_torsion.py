"""Torsion of an open section, as a sum of strips."""

from collections.abc import Sequence

from scienza.algebra.arithmetic import Scalar
from scienza.algebra.values import Value
from scienza.errors import ModelError
from scienza.keywords import explains_keywords
from scienza.methods.document.blocks import Math
from scienza.methods.document.writer import Writer, drawn
from scienza.methods.sections.text import VIEWS, brief, write_section, write_walls
from scienza.methods.sections.torsion import TorsionMethod
from scienza.sections.body import Body
from scienza.sections.network import Network


class OpenTorsion(TorsionMethod):
    """`torques` holds each wall's share of the torque, by name."""

    title = "Torsion of an open section"

    def _solve(self, network: Network) -> tuple[Scalar, Sequence[Scalar]]:
        if network.circuits:
            better = "bredt" if len(network.circuits) == 1 else "reduced_system"
            raise ModelError(
                f"open_torsion is for open sections, but wall '{network.cells[0].walls[0]}' belongs to a "
                f"closed cell, which is far stiffer than its strips. Use {better}."
            )
        self._strips = [l * t**3 / 3 for l, t in zip(network.length, network.thickness, strict=True)]
        twist = 1 / sum(self._strips)
        shares = (self._times_torque(strip * twist) for strip in self._strips)
        self.torques = dict(zip(network.names, shares, strict=True))
        return twist, [network.arithmetic.zero] * len(network.names)

    def _write(self, page: Writer) -> None:
        network = self._network
        write_section(page, network)
        page.say(
            r"There is no closed cell, so each wall twists as a thin strip, curved or not, "
            r"with $J = l\,t^3/3$."
        )
        write_walls(page, network, **{r"l\,t^3/3": self._strips})
        page.step("Torsional rigidity")
        page.say("The section keeps its shape, so all the strips turn together and their rigidities add up.")
        self._write_twist(page)
        page.step("Stresses")
        page.say(
            "The stress runs along the wall and varies linearly through its thickness: zero on the midline, "
            "and opposite at the two faces. The thickest wall has the highest."
        )
        page.equation(r"\tau = G\,\theta'\,t = \frac{M_t}{J}\,t")
        rows = ([name, brief(self.torques[name]), brief(self.stresses[name])] for name in network.names)
        page.table(["wall", "share of the torque", Math(r"\tau")], rows)
        if isinstance(network, Body):
            figure = drawn(VIEWS, "torsion_picture", self._direct, "flow")
            page.figure(figure, "The stress through the thickness.")


@explains_keywords
def open_torsion(section: object, /, Mt: Value, G: Value, **values: Value) -> OpenTorsion:
    """The torsion of a section with no cell, step by step.

    >>> from scienza import profiles
    >>> open_torsion(profiles.angle(60, 90, 1), Mt=100, G=1).torques
    {'AB': 60, 'BC': 40}
    """
    return OpenTorsion("open_torsion", section, Mt, G, values)

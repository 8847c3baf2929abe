"""What the methods for sections share: reading their arguments, and the steps that they all write."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any

from scienza.algebra.arithmetic import Scalar
from scienza.algebra.values import Value
from scienza.errors import ModelError
from scienza.methods.document.blocks import Math
from scienza.methods.document.steps import Worked
from scienza.methods.document.writer import Writer, listed, math, result, total
from scienza.notation import decimal_form, latex
from scienza.sections.base import Section, torsion_loads
from scienza.sections.body import Body
from scienza.sections.network import Network, working
from scienza.sections.torsion import Torsion

if TYPE_CHECKING:
    from scienza.drawing.picture import Picture

MOST_WALLS = 400
WIDEST_TABLE = 12


def analysed(
    method: str, section: object, loads: list[Value], values: Mapping[str, Value], in_floats: bool = False
) -> tuple[Network, list[Value]]:
    if not isinstance(section, Section):
        raise ModelError(f"{method} needs a ThinSection or a CellTable, not a {type(section).__name__}.")
    network, loads = section._loaded(loads, values, in_floats)
    if in_floats and network.arithmetic.exact:
        raise ModelError(
            f"{method} works in numbers. Give each symbol of the section a value, as in "
            f"{method}(section, Mt, G, t=0.01), or use reduced_system, which keeps symbols."
        )
    if len(network.names) > MOST_WALLS:
        raise ModelError(
            f"{method} writes out every wall, and takes up to {MOST_WALLS}. For this section of "
            f"{len(network.names)}, ask the section itself: torsion(Mt, G) or shear(Vx, Vy)."
        )
    return network, loads


def drawn(method: str, network: Network, instead: str) -> Body:
    if not isinstance(network, Body):
        raise ModelError(f"{method} needs nodes and their coordinates, which a CellTable lacks. {instead}")
    return network


def brief(value: Value) -> Value:
    """For a table: a long exact number as a decimal."""
    decimal = decimal_form(value)
    return decimal if decimal is not None and len(str(value)) > len(str(decimal.n(4))) + 2 else value


def combination(terms: Iterable[tuple[Value, Math]]) -> Math:
    """Σ coefficient × unknown, without the terms that are zero."""
    written = []
    for coefficient, unknown in terms:
        if coefficient != 0:
            text = latex(brief(coefficient))
            text = rf"\left({text}\right)" if getattr(coefficient, "is_Add", False) else text
            written.append(Math({"1": "", "-1": "-"}.get(text, text + r"\,") + unknown.tex))
    return total(written)


def write_section(page: Writer, network: Network) -> None:
    """The first step of every method: the figure, and what is assumed."""
    page.step("The section")
    if isinstance(network, Body):
        page.figure(
            lambda: views().body_picture(network),
            "The walls, each with the sense in which its flow is positive.",
        )
    if network.assumptions:
        page.say("The symbols are taken to satisfy {}.", listed(network.assumptions))


def write_walls(page: Writer, network: Network, **columns: Sequence[Scalar]) -> None:
    """A table of the walls' lengths and thicknesses, and of more columns named in LaTeX."""
    columns = {"l": network.length, "t": network.thickness, **columns}
    rows = zip(network.names, *([brief(network.result(x)) for x in c] for c in columns.values()), strict=True)
    page.table(["wall", *map(Math, columns)], rows)


def views() -> Any:
    from scienza.drawing.sections import views

    return views


class TorsionMethod(Worked):
    """A method that ends in `J`, `twist_rate`, and the `flows` and `stresses` of the walls, by name."""

    J: Value
    twist_rate: Value
    flows: dict[str, Value]
    stresses: dict[str, Value]

    def __init__(self, name: str, section: object, Mt: Value, G: Value, values: Mapping[str, Value]) -> None:
        self._network, (self._Mt, self._G) = analysed(name, section, torsion_loads(Mt, G), values)
        self._direct = Torsion(self._network, self._Mt, self._G)  # for the figures, never for the answer
        with working(self._network.arithmetic):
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
            stress = (q / t if cells else twist * t) if self.flows[name] != 0 or not cells else 0 * q
            self.stresses[name] = self._times_torque(stress)

    def _times_torque(self, x: Scalar, beside: float = 0.0) -> Value:
        return self._network.result(x, beside) * self._Mt + 0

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
        page.say(
            r"The stress is $\tau = q/t$, uniform through the wall; "
            r"a negative one runs against the wall's sense."
            + r" In an open wall it is $G\,\theta'\,t$ at the two faces."
            * bool(network.open_walls)
        )
        rows = ([name, brief(self.flows[name]), brief(self.stresses[name])] for name in network.names)
        page.table(["wall", Math("q"), Math(r"\tau")], rows)
        page.figure(self._stress_picture, "The size of the stress along the walls.")

    def _stress_picture(self) -> "Picture":
        return views().torsion_picture(self._direct, "stress")

    def _write_twist(self, page: Writer) -> None:
        page.equation(
            r"J = {}, \qquad \theta' = \frac{M_t}{G\,J} = {}", result(self.J), result(self.twist_rate)
        )


def write_cells(page: Writer, network: Network) -> None:
    """A table of the cells, with the walls round each."""
    rows = []
    for place, cell in enumerate(network.cells):
        signed = [
            math("{-}{}" if sense < 0 else "{}", w) for w, sense in zip(cell.walls, cell.senses, strict=True)
        ]
        circuit = Math(r",\ ".join(wall.tex for wall in signed))
        rows.append(
            [cell.name, brief(cell.area), brief(network.result(network.couplings[place][place])), circuit]
        )
    page.table(["cell", Math("A"), Math(r"\oint ds/t"), "walls, anticlockwise"], rows)

"""What a drawn section and a table of cells have in common: symbols and torsion."""

from collections.abc import Mapping

from scienza.api.cross_section import CrossSection, ShapedSection, model_of
from scienza.api.section_results import Torsion
from scienza.arithmetic.values import Value
from scienza.binding.sections.body import DrawnBody
from scienza.binding.sections.models import torsion_loads
from scienza.errors import ModelError
from scienza.keywords import explains_keywords
from scienza.readings.torsion import TorsionReading
from scienza.results import reproducible
from scienza.sections.network import Cell, Network

MOST_WORKED_WALLS = 400


@explains_keywords
class Section(CrossSection):
    @property
    def cells(self) -> tuple[Cell, ...]:
        """The cells, each with its `name`, `area`, `walls` and their `senses`."""
        return self._model.analysis().cells

    @property
    def J(self) -> Value:
        """The torsion constant: Bredt's part for the cells, plus l t³/3 for each wall in no cell."""
        analysis = self._model.analysis()
        return analysis.result(analysis.J)

    @reproducible
    def torsion(self, /, Mt: Value, G: Value, **values: Value) -> Torsion:
        """The section under the torque `Mt`, with shear modulus `G`. `values` are for symbols, by name."""
        network, (Mt, G) = self._model.loaded(torsion_loads(Mt, G), values)
        return Torsion(TorsionReading(network, Mt, G))


def analysed(
    method: str, section: object, loads: list[Value], values: Mapping[str, Value], in_floats: bool = False
) -> tuple[Network, list[Value]]:
    if not isinstance(section, Section):
        cure = " Its steps are those of stress_check." if isinstance(section, ShapedSection) else ""
        raise ModelError(
            f"{method} needs a ThinSection or a CellTable, not a {type(section).__name__}.{cure}"
        )
    network, loads = model_of(section).loaded(loads, values, in_floats)
    if in_floats and network.arithmetic.exact:
        raise ModelError(
            f"{method} works in numbers. Give each symbol of the section a value, as in "
            f"{method}(section, Mt, G, t=0.01), or use reduced_system, which keeps symbols."
        )
    if len(network.names) > MOST_WORKED_WALLS:
        raise ModelError(
            f"{method} writes out every wall, and takes up to {MOST_WORKED_WALLS}. For this section of "
            f"{len(network.names)}, ask the section itself: torsion(Mt, G) or shear(Vx, Vy)."
        )
    return network, loads


def as_body(method: str, network: Network, instead: str = "Draw the section as a ThinSection.") -> DrawnBody:
    if not isinstance(network, DrawnBody):
        raise ModelError(f"{method} needs nodes and their coordinates, which a CellTable lacks. {instead}")
    return network

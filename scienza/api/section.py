"""What a drawn section and a table of cells have in common: symbols and torsion."""

from collections.abc import Mapping
from copy import copy
from typing import Any, Self

from scienza.api.section_results import Torsion
from scienza.arithmetic.values import Value
from scienza.binding.sections.body import DrawnBody
from scienza.binding.sections.models import SectionModel, torsion_loads
from scienza.errors import ModelError
from scienza.keywords import explains_keywords
from scienza.readings.torsion import TorsionReading
from scienza.results import Model, reproducible
from scienza.sections.network import Cell, Network

MOST_WORKED_WALLS = 400


@explains_keywords
class Section(Model):
    _model: SectionModel

    def copy(self) -> Self:
        """The same section, to be changed by itself."""
        return with_model(self, copy(self._model))

    def with_values(self, /, **values: Value) -> Self:
        """A copy in which these symbols, named as in with_values(b=0.1), have these values."""
        return with_model(self, self._model.with_values(values))

    @property
    def assumptions(self) -> tuple[Value, ...]:
        """What is taken for granted about the symbols, such as b > a for the drawing to make sense."""
        return self._model.analysis().assumptions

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


def model_of(section: Section) -> Any:
    return section._model  # noqa: SLF001 (this module's own)


def with_model(section: Any, model: SectionModel) -> Any:
    """A section of the same class, with this description."""
    twin = copy(section)
    vars(twin).update(_model=model)
    return twin


def analysed(
    method: str, section: object, loads: list[Value], values: Mapping[str, Value], in_floats: bool = False
) -> tuple[Network, list[Value]]:
    if not isinstance(section, Section):
        raise ModelError(f"{method} needs a ThinSection or a CellTable, not a {type(section).__name__}.")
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

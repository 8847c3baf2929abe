"""`CellTable`: a section known only from tables of its walls and cells."""

from collections.abc import Mapping
from typing import Any

from scienza.api.section import Section
from scienza.binding.sections.table import TabledSection
from scienza.keywords import explains_keywords


@explains_keywords
class CellTable(Section):
    """`walls` gives each wall's (thickness, length); `cells` gives each cell's (area, walls).

    A wall written "-4" runs against its cell's anticlockwise circuit. A wall in no cell is an open one.

    >>> square = CellTable(walls={"1": (1, 80)}, cells={"I": (400, ["1"])})
    >>> square.J, square.torsion(Mt=1600, G=1).stress("1")
    (8000, 2)
    """

    _model: TabledSection

    def __init__(self, walls: Mapping[Any, Any], cells: Mapping[Any, Any]) -> None:
        self._model = TabledSection().read(walls, cells)

    @property
    def walls(self) -> tuple[str, ...]:
        """The names of the walls."""
        return tuple(self._model.walls)

    def __repr__(self) -> str:
        return f"CellTable(walls: {len(self._model.walls)}, cells: {len(self._model.cells)})"

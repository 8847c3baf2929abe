"""Models pickled by the first release name modules that have moved. These stand in for them."""

from typing import Any

from scienza.api.cell_table import CellTable
from scienza.api.structure import Structure
from scienza.api.thin_section import ThinSection
from scienza.binding.sections import parts
from scienza.binding.sections.models import DrawnSection
from scienza.binding.sections.table import TabledSection
from scienza.mechanics import model


class _Structure(Structure):
    def __setstate__(self, state: dict[str, Any]) -> None:
        self._parts = model.Parts(**vars(state["_parts"]))
        self._defaults, self._unstated = state["_defaults"], False
        self.__class__ = Structure  # type: ignore[assignment]


class _ThinSection(ThinSection):
    def __setstate__(self, state: dict[str, Any]) -> None:
        self._model = DrawnSection(state["_nodes"], state["_walls"])
        self.__class__ = ThinSection  # type: ignore[assignment]


class _CellTable(CellTable):
    def __setstate__(self, state: dict[str, Any]) -> None:
        self._model = TabledSection(state["_walls"], state["_cells"])
        self.__class__ = CellTable  # type: ignore[assignment]


MOVED: dict[str, dict[str, Any]] = {
    "scienza.structures.model": {"Structure": _Structure},
    "scienza.structures.parts": vars(model),
    "scienza.sections.section": {"ThinSection": _ThinSection},
    "scienza.sections.table": {"CellTable": _CellTable},
    "scienza.sections.parts": vars(parts),
}

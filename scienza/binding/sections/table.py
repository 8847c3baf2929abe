"""A section known only from tables of its walls and cells."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, Self

from scienza.arithmetic.choice import suggestion
from scienza.arithmetic.interface import Arithmetic
from scienza.arithmetic.values import Value
from scienza.binding.sections.models import SectionModel
from scienza.binding.sections.parts import mind_size, read_name, read_positive
from scienza.binding.sections.thinness import complaint
from scienza.binding.values import read_pair
from scienza.errors import ModelError
from scienza.mechanics.graphs import walk
from scienza.sections.network import Circuit, Network


@dataclass
class TabledSection(SectionModel[Network]):
    walls: dict[str, tuple[Value, Value]] = field(default_factory=dict)  # thickness and length
    cells: dict[str, tuple[Value, dict[str, int]]] = field(default_factory=dict)  # area, and walls' senses

    def read(self, walls: Mapping[Any, Any], cells: Mapping[Any, Any]) -> Self:
        for name, (thickness, length) in _rows(walls, "wall", "(thickness, length)").items():
            if name.startswith(("-", "−")):
                raise ModelError(
                    f"The name of wall '{name}' starts with a minus, which marks a sense. Rename it."
                )
            self.walls[name] = (
                read_positive(thickness, f"The thickness of wall '{name}'"),
                read_positive(length, f"The length of wall '{name}'"),
            )
        if not self.walls:
            raise ModelError('The table has no walls. Give them as in walls={"1": (0.01, 4.0)}.')
        for name, (area, circuit) in _rows(cells, "cell", '(area, ["1", "-4", ...])').items():
            self.cells[name] = (
                read_positive(area, f"The area of cell '{name}'"),
                self._circuit(name, circuit),
            )
        self._check_sides()
        return self

    def _circuit(self, cell: str, entries: Any) -> dict[str, int]:
        if isinstance(entries, str) or not isinstance(entries, Iterable):
            raise ModelError(
                f'The walls of cell \'{cell}\' must be a list, such as ["1", "-4"], not {entries!r}.'
            )
        senses: dict[str, int] = {}
        for entry in (read_name(entry, "wall") for entry in entries):
            wall, sense = (entry[1:], -1) if entry[0] in "-−" else (entry, 1)
            if wall not in self.walls:
                raise ModelError(
                    f"Cell '{cell}' names wall '{wall}', which is not in the table. "
                    f"{suggestion(wall, self.walls)}"
                )
            if senses.get(wall) == sense:
                raise ModelError(f"Cell '{cell}' lists wall '{wall}' twice. List it once.")
            # Out along a wall and back again: it has the cell on both sides, and is open.
            if senses.pop(wall, None) is None:
                senses[wall] = sense
        if not senses:
            raise ModelError(f"Cell '{cell}' has no walls round it. List them, anticlockwise.")
        return senses

    def _check_sides(self) -> None:
        owners: dict[tuple[str, int], str] = {}
        for cell, (_, senses) in self.cells.items():
            for wall, sense in senses.items():
                if (other := owners.setdefault((wall, sense), cell)) != cell:
                    raise ModelError(
                        f"Cells '{other}' and '{cell}' run the same way along wall '{wall}'. A wall borders "
                        "at most two cells, which pass it in opposite senses: "
                        f'one lists "{wall}", the other "-{wall}".'
                    )
        # Working inwards from the outer walls must reach every cell, or nothing settles their flows.
        outer = [cell for (wall, sense), cell in owners.items() if (wall, -sense) not in owners]

        def neighbours(cell: str) -> list[tuple[str, str]]:
            return [(wall, owners.get((wall, -sense), cell)) for wall, sense in self.cells[cell][1].items()]

        reached = {*outer, *(far for _, _, far, _ in walk(outer, neighbours))}
        for cell, (_, senses) in self.cells.items():
            if cell not in reached:
                raise ModelError(
                    f"Cell '{cell}' and its neighbours have no outer wall: wall '{next(iter(senses))}' and "
                    "all the others lie between two cells. The outside of the section is not a cell, "
                    "so leave it out."
                )

    def values(self) -> list[Any]:
        return [*self.walls.values(), *(area for area, _ in self.cells.values())]

    def converted(self, convert: Callable[[Value], Value]) -> Self:
        walls = {name: (convert(t), convert(l)) for name, (t, l) in self.walls.items()}
        cells = {
            name: (convert(area), [f"-{wall}" if sense < 0 else wall for wall, sense in senses.items()])
            for name, (area, senses) in self.cells.items()
        }
        return type(self)().read(walls, cells)

    def analyse(self, arithmetic: Arithmetic) -> Network:
        places = {name: place for place, name in enumerate(self.walls)}
        thickness = [arithmetic.number(t) for t, _ in self.walls.values()]
        length = [arithmetic.number(l) for _, l in self.walls.values()]
        circuits = [
            Circuit(name, arithmetic.number(area), {places[wall]: sense for wall, sense in senses.items()})
            for name, (area, senses) in self.cells.items()
        ]
        return Network(arithmetic, list(places), thickness, length, circuits)

    def check_thinness(self, analysis: Network) -> str | None:
        return complaint(analysis)


def _rows(table: object, kind: str, form: str) -> dict[str, tuple[Any, Any]]:
    if not isinstance(table, Mapping):
        raise ModelError(f"The {kind}s of a table must be a dictionary, {{name: {form}}}.")
    mind_size(len(table))
    rows = {}
    for key, row in table.items():
        name = read_name(key, kind)
        if name in rows:
            raise ModelError(f"The table has two {kind}s named '{name}'. Rename one.")
        rows[name] = read_pair(row, f"The entry of {kind} '{name}'", form)
    return rows

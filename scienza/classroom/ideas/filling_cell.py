"""Bredt's formula: the flow on a piece of wall has an arm, and so a triangle. They fill the cell."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from scienza.binding.sections.body import DrawnBody
from scienza.classroom.ideas.idea import Idea, Sight
from scienza.classroom.ideas.route import Route
from scienza.classroom.ideas.swept_area import POLE, pole_of
from scienza.classroom.watching import Values
from scienza.drawing.ideas.sweeps import Filling, WallRun, filling_picture
from scienza.errors import ModelError

EXTRAS = POLE | {"Mt": "F L"}
MOMENT, SWEPT = "moment so far", "swept area"


class FillingCell(Idea):
    """Unless they are given, the torque is 1 and the pole is the middle of the cell's outline."""

    def __init__(self, body: DrawnBody, values: Values) -> None:
        if len(body.circuits) != 1:
            cure = "reduced_system(section, Mt, G)" if body.circuits else "ideas.sectorial_area(section)"
            raise ModelError(
                f"ideas.bredt needs a section with one closed cell, and this one has "
                f"{len(body.circuits) or 'none'}. "
                f"Use {cure}."
            )
        self.body, number, self.is_given = body, body.arithmetic.estimate, "Mt" in values
        self.senses = dict(_round_the_cell(body))
        self.route = Route({wall: number(body.length[wall]) for wall in self.senses})
        outline = body.layout.sketch.outline
        middle = (
            sum(outline[wall].mean() * length for wall, length in self.route.lengths.items())
            / self.route.total
        )
        self.pole = pole_of(body, values, (middle.real, middle.imag))
        self.field, _ = body.sectorial_areas(self.pole)
        self.area = number(body.circuits[0].area)
        self.flow = number(body.cell_flows[0] / body.J) * values.get("Mt", 1.0)
        self.controls = [self.route.control("point", 0.4)]
        self.dimensions = {MOMENT: "F L", "q": "F/L", SWEPT: "L²", "Ω": "L²"}

    def _swept(self, stretch: WallRun) -> float:
        interval: Any = self.body.midlines[stretch.wall].interval
        first, last = (interval.at(self.field.walls[stretch.wall], at) for at in stretch[1:])
        return last - first

    def sight(self, *values: float) -> Sight:
        last, share = self.route.place(*values)
        way = []
        for wall, sense in self.senses.items():
            start = float(sense < 0)
            way.append(WallRun(wall, start, start + sense * (share if wall == last else 1)))
            if wall == last:
                break
        swept = float(self.body.result(sum(map(self._swept, way)), self.area))
        readings = {MOMENT: 2 * self.flow * swept + 0.0, "q": self.flow, SWEPT: swept, "Ω": self.area}
        notes = [] if self.is_given else ["Taking a torque of 1."]
        if self.body.open_walls:
            notes.append("The open walls carry a part of the torque, and the cell carries the rest.")
        filling = Filling(self.body, self.pole, way, self.senses[last], self.flow, swept, self.area)
        return Sight(partial(filling_picture, filling), readings, notes)


def _round_the_cell(body: DrawnBody) -> Iterator[tuple[int, int]]:
    """Each wall with its sense, anticlockwise from the cell's first node."""
    leaving = {
        body.plan.ends[wall][sense < 0]: (wall, sense) for wall, sense in body.circuits[0].senses.items()
    }
    node = min(leaving)
    while node in leaving:
        wall, sense = leaving.pop(node)
        yield wall, sense
        node = body.plan.ends[wall][sense > 0]

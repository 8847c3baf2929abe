"""The sectorial area: what the radius from a pole sweeps, on its way from the first node to a point."""

from functools import partial
from typing import Any

from scienza.binding.sections.body import DrawnBody
from scienza.classroom.ideas.idea import Idea, Sight
from scienza.classroom.ideas.route import Route
from scienza.classroom.watching import Values
from scienza.drawing.ideas.sweeps import AREA, Swept, WallRun, swept_picture

POLE = {"pole_x": "L", "pole_y": "L"}


class SweptArea(Idea):
    """Its numbers are those of `sectorial_areas`. The pole is the shear centre, unless another is given."""

    def __init__(self, body: DrawnBody, values: Values) -> None:
        self.body, self.is_given = body, bool(POLE.keys() & values.keys())
        self.pole = pole_of(body, values, body.shear_center)
        self.field, _ = body.sectorial_areas(self.pole)
        self.arrivals = {branch.far: branch for branch in body.plan.route}
        self.senses = dict(self._outwards()) | dict.fromkeys(body.cut_walls, 1)
        self.route = Route({wall: body.arithmetic.estimate(body.length[wall]) for wall in self.senses})
        self.controls = [self.route.control("point", 0.6)]
        self.dimensions = {AREA: "L²"}

    def _outwards(self) -> list[tuple[int, int]]:
        """Each wall with its sense, one branch to its end before the next."""
        found, waiting = [], [branch for branch in self.body.plan.route if branch.near == 0][::-1]
        while waiting:
            wall, _, far, sense = waiting.pop()
            found.append((wall, sense))
            waiting += [branch for branch in self.body.plan.route if branch.near == far][::-1]
        return found

    def sight(self, *values: float) -> Sight:
        body, (wall, share) = self.body, self.route.place(*values)
        start = float(self.senses[wall] < 0)
        at = abs(start - share)
        way, node = [WallRun(wall, start, at)], body.plan.ends[wall][int(start)]
        while node in self.arrivals:
            other, node, _, sense = self.arrivals[node]
            way.insert(0, WallRun(other, float(sense < 0), float(sense > 0)))
        interval: Any = body.midlines[wall].interval
        area = float(body.result(interval.at(self.field.walls[wall], at), body.size**2))
        swept = Swept(body, self.pole, "P" if self.is_given else "S", self.field, way, area)
        notes = ["In a closed section the area jumps where each cell is cut open."] if body.circuits else []
        return Sight(partial(swept_picture, swept), {AREA: area, "wall": body.names[wall]}, notes)


def pole_of(body: DrawnBody, values: Values, usual: Any) -> Any:
    """In the body's own axes."""
    x, y = (values.get(name, c) for name, c in zip(POLE, body.as_given(usual), strict=True))
    return body.point((x, y)) if POLE.keys() & values.keys() else usual

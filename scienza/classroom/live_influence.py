"""What a live panel shows of an influence line: a unit load that travels along its path."""

from dataclasses import replace
from functools import lru_cache, partial
from typing import Any, NamedTuple

import sympy as sp

from scienza.api.influence import InfluenceLine, line_of
from scienza.api.solution import solution_of
from scienza.arithmetic.floating import Floating
from scienza.arithmetic.plain import plain
from scienza.arithmetic.ties import exceeds
from scienza.arithmetic.values import survey
from scienza.binding.structures.frame import frame_in
from scienza.binding.structures.solving import solve_frame
from scienza.classroom.dimensions import symbol_dimensions, uses_in
from scienza.classroom.live_structure import structure_question
from scienza.classroom.panel import Subject
from scienza.classroom.watching import Values
from scienza.drawing import glyphs
from scienza.drawing.methods.influence import LineDrawing, line_name
from scienza.drawing.picture import Picture
from scienza.drawing.scales import Scales
from scienza.drawing.structures.outcome import Outcome
from scienza.drawing.structures.results import diagram_scene
from scienza.drawing.structures.sketch import Sketch, sketch_of
from scienza.drawing.units import dimension_of, with_unit
from scienza.errors import ModelError
from scienza.mechanics.fields import Fields
from scienza.mechanics.model import PointLoad, every_value
from scienza.text.notation import number_text

TRAVEL = "travel"  # the slider: 0 at the start of the path, 1 at its end


class Passage(NamedTuple):
    """The load at one place, and the quantity then."""

    drawing: LineDrawing
    member: str
    at: float
    value: float
    line: InfluenceLine


def influence_subject(shown: InfluenceLine) -> tuple[dict[str, Any], Subject]:
    line = line_of(shown)
    given = sketch_of(line.frame)
    parts, fixed = given.parts, given.given
    symbols = {name: symbol for name, symbol in survey(every_value(parts))[0].items() if name not in fixed}
    if TRAVEL in symbols:
        raise ModelError(f"The slider of the load is called {TRAVEL}. Give that symbol another name.")

    @lru_cache(maxsize=1)  # the line stays as it is while only the load moves
    def drawn(**values: float) -> tuple[LineDrawing, InfluenceLine]:
        there = line.in_floats(parts, {**fixed, **values})
        return LineDrawing(there), InfluenceLine(there)

    def solve(values: Values) -> Passage:
        drawing, there = drawn(**{name: value for name, value in values.items() if name != TRAVEL})
        member, at = _place(drawing.sketch, line.path, values[TRAVEL])
        return Passage(drawing, member, at, float(there.value(member, at)), there)

    diagram = line.name if line.name in ("N", "T") else "M"
    subject = Subject(
        solve=solve,
        views={"line": _line, f"line and {diagram} diagram": lambda p, scales: _line(p, scales, diagram)},
        key_values=lambda p: {
            p.drawing.name: p.value,
            "load position": f"{number_text(p.at, 3)} on {p.member}",
        },
        notes=lambda passage: passage.line.notes,
        answer=lambda passage: passage.line,
        dimensions={line_name(line): dimension_of(line.name)},
        symbol_dimensions=symbol_dimensions(uses_in(parts)),
        ask=partial(structure_question, parts, lambda passage: solution_of(_under_the_load(passage))),
    )
    return symbols | {TRAVEL: sp.Symbol(TRAVEL)}, subject


def _place(sketch: Sketch, path: tuple[str, ...], travel: float) -> tuple[str, float]:
    """The member and the position reached after a share of the path, whichever way its members were drawn."""
    if not 0 <= travel <= 1:
        raise ModelError(
            f"{TRAVEL} runs from 0 at the start of the path to 1 at its end, not to {plain(travel)}."
        )
    left, index = travel * sum(sketch.lengths[member] for member in path), 0
    while index < len(path) - 1 and exceeds(left, sketch.lengths[path[index]]):
        left, index = left - sketch.lengths[path[index]], index + 1
    (start, end), share = sketch.ends(path[index]), min(round(left / sketch.lengths[path[index]], 12), 1.0)
    behind = sketch.ends(path[index - 1]) if index else ()
    ahead = sketch.ends(path[index + 1]) if index + 1 < len(path) else ()
    backwards = (end in behind and start not in behind) or (start in ahead and end not in ahead)
    return path[index], 1 - share if backwards else share


def _under_the_load(passage: Passage) -> Fields:
    sketch = passage.drawing.sketch
    loaded = replace(sketch.parts, point_loads=[PointLoad(passage.member, passage.at, fy=-1)])
    return solve_frame(frame_in(loaded, Floating(sketch.values)))


def _line(passage: Passage, scales: Scales, diagram: str | None = None) -> Picture:
    drawing, member, at, value, _ = passage
    if diagram:
        top = diagram_scene(Outcome(_under_the_load(passage)), scales, diagram)
        glyphs.force(top, drawing.sketch.place(member, at), -1j, with_unit("1", "F"))
        drawing.mark_section(top)
        scenes = [top, *([drawing.distorted(scales, (member, at))] if drawing.sketch.flat else [])]
    else:
        scenes = drawing.structures(scales, (member, at))
    return Picture([*scenes, *drawing.strips(scales, (member, at, value))], columns=1, aligned=True)

"""Diagrams on a level baseline, to stand under a structure or under each other."""

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from scienza.drawing.scene import Floats
from scienza.drawing.structures.diagrams import draw_diagram
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.structures.sketch import Sketch
from scienza.drawing.style import GREY, INK, Pen
from scienza.drawing.traces import KeyValue, Trace
from scienza.mechanics.model import Member, Parts, Rigidities


class Graph(NamedTuple):
    """Values over abscissae that only rise or only fall."""

    x: Floats
    values: Floats


def strip_scene(
    title: str,
    graphs: Sequence[Graph],
    color: str,
    text: Callable[[int, float], str],
    *,
    names: Mapping[str, float],
    share: float = 1.0,
    downwards: bool = False,
) -> StructureScene:
    """`text` writes a notable value, given the graph's index and the abscissa."""
    parts, traces = Parts(), []
    for index, (x, values) in enumerate(graphs):
        order = slice(None, None, 1 if x[0] < x[-1] else -1)
        name, x = str(index), x[order]
        parts.nodes |= {f"{name}<": (float(x[0]), 0.0), f"{name}>": (float(x[-1]), 0.0)}
        parts.members[name] = Member(name, f"{name}<", f"{name}>", "beam", Rigidities(1, None, None, None))
        traces.append(Trace(name, (x - x[0]) / (x[-1] - x[0]), values[order]))
    scene = StructureScene(Sketch(parts), title)

    def label(notable: KeyValue) -> str:
        name = notable.trace.member
        return text(int(name), scene.sketch.place(name, notable.at).real)

    draw_diagram(scene, traces, color, side="right" if downwards else "left", share=share, text=label)
    scene.members(Pen(INK, 1.2))
    for name, place in names.items():
        scene.line(complex(place), Pen(INK, 1.0), [3j, -3j])
        scene.label(name, complex(place), -1 - 1j, GREY, size=10.5, optional=True)
    return scene

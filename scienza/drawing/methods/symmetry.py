"""The figures of a symmetric structure: its loads as a sum of parts, and the half that is worked."""

from collections.abc import Sequence
from math import ceil

import numpy as np

from scienza.binding.symmetry.axes import Symmetric
from scienza.binding.symmetry.solving import Half
from scienza.binding.symmetry.specimen import Specimen
from scienza.drawing.methods.actions import small_scales
from scienza.drawing.methods.states import beside, compact
from scienza.drawing.picture import Picture
from scienza.drawing.scales import Scales
from scienza.drawing.structures.dimensions import draw_dimensions, draw_rigidities
from scienza.drawing.structures.loads import draw_loads, largest_force
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.structures.sketch import Sketch, sketch_of
from scienza.drawing.style import BLUE, Pen
from scienza.mechanics.symmetry import SYMMETRIC

AXIS = Pen(BLUE, 0.9, dashed=True, solid=False)
OVERSHOOT = 26  # points by which an axis passes the structure


def parity_name(parities: Sequence[int]) -> str:
    words = ["symmetric" if parity == SYMMETRIC else "antisymmetric" for parity in parities]
    return f"doubly {words[0]}" if words == words[:1] * 2 else "-".join(words)


def axes_picture(symmetric: Symmetric) -> Picture:
    return beside([_whole_scene(symmetric, symmetric.whole, "", small_scales())])


def parts_picture(symmetric: Symmetric) -> Picture:
    """The loads, and the terms of the sum that they are."""
    terms = {"The loads": symmetric.whole} | {
        f"{'+' if index else '='} the {parity_name(case.parities)} part": case.whole
        for index, case in enumerate(symmetric.cases)
    }
    sketches = [_sketch(symmetric, term) for term in terms.values()]
    scales, peak = small_scales(*sketches), max(map(largest_force, sketches))
    scenes = [_whole_scene(symmetric, term, title, scales, peak) for title, term in terms.items()]
    if scenes[0].sketch.flat:
        return compact(scenes)
    return Picture(scenes, 3, aligned=True, width=680, height=190 * ceil(len(scenes) / 3))


def half_picture(symmetric: Symmetric, half: Half) -> Picture:
    scene = _with_axes(symmetric, half.halvings[-1].half, "")
    scene.frame(names=False)
    draw_loads(scene, small_scales())
    scene.names()
    draw_dimensions(scene)
    draw_rigidities(scene)
    return beside([scene])


def _sketch(symmetric: Symmetric, specimen: Specimen) -> Sketch:
    """In the proportions of the whole."""
    whole = sketch_of(symmetric.whole.frame)
    return Sketch(specimen.parts, whole.given, sample=whole.values)


def _whole_scene(
    symmetric: Symmetric, specimen: Specimen, title: str, scales: Scales, peak: float = 0.0
) -> StructureScene:
    scene = _with_axes(symmetric, specimen, title)
    scene.members()
    scene.supports()
    # The joints are the user's: a tie that is cut at the axis has no hinge there.
    sketch, scene.sketch = scene.sketch, _sketch(symmetric, symmetric.given)
    scene.hinges()
    scene.sketch = sketch
    draw_loads(scene, scales, peak=peak)
    scene.names()
    return scene


def _with_axes(symmetric: Symmetric, specimen: Specimen, title: str) -> StructureScene:
    sketch, whole = _sketch(symmetric, specimen), _sketch(symmetric, symmetric.whole)
    scene = StructureScene(sketch, title)
    for mirror in symmetric.mirrors:
        point, along = (complex(*(whole.number(specimen.value(x)) for x in vector)) for vector in mirror)
        draw_axis(scene, point, along / abs(along))
    return scene


def draw_axis(scene: StructureScene, point: complex, along: complex) -> None:
    reach = ((np.concatenate(list(scene.sketch.outlines.values())) - point) / along).real
    ends = [point + reach.min() * along, point + reach.max() * along]
    scene.line(ends, AXIS, [-OVERSHOOT * along, OVERSHOOT * along])

"""The symmetric part of a load, the antisymmetric part and their sum, each with its shape and its diagram."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from scienza.arithmetic.ties import rounded
from scienza.drawing.ideas.pieces import diagram, magnification
from scienza.drawing.methods.symmetry import draw_axis
from scienza.drawing.picture import Picture
from scienza.drawing.scales import Scales
from scienza.drawing.structures.loads import draw_loads, largest_force
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.structures.shapes import draw_shape, node_moves
from scienza.drawing.structures.sketch import Sketch
from scienza.drawing.style import GHOST
from scienza.drawing.traces import Trace, peak_of
from scienza.drawing.units import dimension_of, titled
from scienza.text.notation import number_text


@dataclass
class DrawnCase:
    """The structure under some loads, with its displacements and one internal force."""

    sketch: Sketch
    shape: list[Trace]
    diagram: list[Trace]
    scenes: tuple[StructureScene, ...] = ()  # as it was last drawn, with the title and the scales in `look`
    look: tuple[object, ...] = ()


class Split(NamedTuple):
    """The two parts at their `shares`, and the sum. The axis runs `along`, through `point`."""

    cases: Sequence[DrawnCase]
    shares: Sequence[float]
    force: str
    point: complex
    along: complex
    given: Sketch


def split_picture(split: Split, scales: Scales) -> Picture:
    first, second = ("" if share == 1 else f"{number_text(share)} × " for share in split.shares)
    total = "= the real load" if list(split.shares) == [1, 1] else "= their sum"
    titles = [f"{first}symmetric part", f"+ {second}antisymmetric part", total]
    reach = max(peak_of(case.shape) for case in split.cases)
    factor = rounded(0.7 * magnification(split.given, scales, reach), 9)
    peak = max(peak_of(case.diagram) for case in split.cases)
    share = rounded(scales.share(split.force, peak / split.given.size) / (peak or 1), 9)
    largest = max(largest_force(case.sketch) for case in split.cases)
    loaded, stressed = [], []
    for title, case in zip(titles, split.cases, strict=True):
        # While one slider moves, the other part and its scales stay as they were.
        look = title, scales, factor, share, 0.0 if scales.references.get("force") else largest
        if look != case.look:
            scenes = _loaded(split, case, title, factor, scales, largest), _stressed(split, case, share)
            case.scenes, case.look = scenes, look  # together, in case the drawing is interrupted
        loaded.append(case.scenes[0])
        stressed.append(case.scenes[1])
    if split.given.flat:
        return Picture(
            [scene for pair in zip(loaded, stressed, strict=True) for scene in pair], 2, aligned=True
        )
    return Picture([*loaded, *stressed], 3, aligned=True)


def _loaded(
    split: Split, case: DrawnCase, title: str, factor: float, scales: Scales, largest: float
) -> StructureScene:
    scene = StructureScene(case.sketch, title)
    draw_axis(scene, split.point, split.along)
    scene.members(GHOST)
    scene.supports(0.7, node_moves(case.sketch, case.shape, factor))
    draw_shape(scene, case.shape, factor)
    draw_loads(scene, scales, peak=largest)
    scene.names(optional=True)
    return scene


def _stressed(split: Split, case: DrawnCase, share: float) -> StructureScene:
    peak = peak_of(case.diagram)
    title = titled(split.force, dimension_of(split.force)) if peak else f"{split.force} = 0"
    scene = diagram(case.sketch, title, split.force, case.diagram, share * peak)
    draw_axis(scene, split.point, split.along)
    scene.members()
    scene.supports(0.7)
    scene.sketch = split.given  # a tie that is cut at the axis has no hinge there
    scene.hinges(labelled=False)
    return scene

"""What the pictures of ideas share: diagrams drawn in part or in sums, magnified shapes, and their layout."""

from collections.abc import Sequence

import numpy as np

from scienza.arithmetic.ties import exceeds
from scienza.drawing.picture import Picture
from scienza.drawing.scales import Scales
from scienza.drawing.scene import Scene
from scienza.drawing.structures.diagrams import (
    DIAGRAMS,
    draw_force,
    positive_side,
)
from scienza.drawing.structures.outcome import Outcome
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.structures.sketch import Sketch
from scienza.drawing.style import INK, PAPER, Pen
from scienza.drawing.traces import Trace, denoised, peak_of


def mixed(*terms: tuple[float, Sequence[Trace]]) -> list[Trace]:
    """Σ factor·traces, all sampled alike, with no round-off left where they cancel."""
    noise = 1e-10 * sum(abs(factor) * peak_of(traces) for factor, traces in terms)
    factors = [factor for factor, _ in terms]
    return [
        alike[0]._replace(values=denoised(np.dot(factors, [each.values for each in alike]), noise))
        for alike in zip(*(traces for _, traces in terms), strict=True)
    ]


def moves_of(outcome: Outcome) -> list[Trace]:
    """The displacements in the plane, as ux + i uy."""
    return mixed((1, outcome.traces("ux")), (1j, outcome.traces("uy")))  # type: ignore[arg-type]


def up_to(traces: Sequence[Trace], member: str, at: float, value: float) -> list[Trace]:
    """The traces before a section, at which the quantity has this value."""
    kept: list[Trace] = []
    for trace in traces:
        if trace.member == member and at <= trace.at[-1]:
            before = exceeds(at - 1e-6, trace.at)
            last = trace.values[-1] if at == trace.at[-1] else value  # a jump there comes after
            cut = Trace(member, np.append(trace.at[before], at), np.append(trace.values[before], last))
            return [*kept, cut] if before.any() else kept
        kept.append(trace)
    return kept


def diagram(
    sketch: Sketch,
    title: str,
    force: str,
    traces: Sequence[Trace],
    share: float,
    color: str | None = None,
    room: Sequence[Trace] = (),
) -> StructureScene:
    """A diagram drawn as those of `force` are, without its frame. Its peak takes this `share` of the depth.

    With `room`, the share is that of the peak of those traces, and the scene keeps room for them.
    """
    scene, peak = StructureScene(sketch, title), peak_of(room or traces)
    if not peak:
        return scene
    draw_force(scene, force, traces, share, color=color, peak=peak)
    scene.notes.clear()  # a note that came and went as a slider moved would shake the frame
    if force == "M" and not color:
        scene.directions()
    for member, at, values in room:
        reach = positive_side(sketch, member, at, DIAGRAMS[force][2]) * values * share * sketch.depth / peak
        scene.reserve((sketch.seen(sketch.point(member, at)) + reach)[::4])
    return scene


def framed(scene: StructureScene) -> StructureScene:
    scene.frame(names=False, size=0.7)
    scene.names(optional=True)
    return scene


def mark_section(scene: StructureScene, member: str, at: float) -> None:
    scene.circle(scene.sketch.place(member, at), 3.6, Pen(PAPER, 0.8, fill=INK))


def magnification(sketch: Sketch, scales: Scales, peak: float, name: str = "displacement") -> float:
    """By how much to enlarge displacements that reach `peak`."""
    reach = sketch.size * (0.1 if sketch.flat else 0.16)
    return scales.share(name, peak / sketch.size) * reach / peak if peak else 0.0


def laid_out(sketch: Sketch, scenes: Sequence[Scene]) -> Picture:
    """Those of a straight beam one above another, and any others in pairs."""
    is_flat = sketch.flat and not sketch.oblique
    return Picture(scenes, columns=1 if is_flat else 2, aligned=True)

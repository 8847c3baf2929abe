"""What the pictures of ideas share: diagrams drawn in part or in sums, magnified shapes, and their layout."""

from collections.abc import Sequence

import numpy as np

from scienza.arithmetic.ties import nudged
from scienza.drawing.picture import Picture
from scienza.drawing.scales import Scales
from scienza.drawing.scene import Scene
from scienza.drawing.structures.diagrams import draw_bar_forces, draw_diagram
from scienza.drawing.structures.outcome import Outcome
from scienza.drawing.structures.results import DIAGRAMS, is_plain_bar
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.structures.sketch import UP, Sketch
from scienza.drawing.style import INK, PAPER, Pen
from scienza.drawing.traces import Trace, denoised, peak_of
from scienza.drawing.units import with_unit
from scienza.text.notation import number_text


def stated(value: float, dimension: str) -> str:
    return with_unit(number_text(value), dimension)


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
            before = trace.at < at - 1e-6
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
    scene, (_, usual, side) = StructureScene(sketch, title), DIAGRAMS[force]
    peak = peak_of(room or traces)
    if not peak:
        return scene
    bars = [trace for trace in traces if force == "N" and is_plain_bar(sketch, trace, peak)]
    rest = [trace for trace in traces if not any(trace is bar for bar in bars)]
    part = share * peak_of(rest) / peak
    draw_diagram(
        scene,
        rest,
        color or usual,
        side=side,
        share=part,
        signs=force in ("N", "T", "Mt"),
        axial=force == "N" and not color,
    )
    if bars:
        draw_bar_forces(scene, bars, peak, lambda notable: number_text(notable.value))
    if force == "M" and not color:
        scene.directions()
    for member, at, values in room:
        across = sketch.seen(sketch.tangent(member, at) * (1j if side == "left" else -1j))
        reach = (UP if side == "up" else across) * values * share * sketch.depth / peak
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


def enlarged(factor: float) -> str:
    """The words for a magnification, to end a title with."""
    if not factor:
        return ""
    size = f"× {number_text(factor, 2)}" if nudged(factor) >= 1 else f"÷ {number_text(1 / factor, 2)}"
    return f" (displacements {size})"


def laid_out(sketch: Sketch, scenes: Sequence[Scene]) -> Picture:
    """Those of a straight beam one above another, and any others in pairs."""
    is_flat = sketch.flat and not sketch.oblique
    return Picture(scenes, columns=1 if is_flat else 2, aligned=True)

"""Diagrams of any quantity along members."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeAlias

import numpy as np

from scienza.arithmetic.ties import exceeds, grade, nudged
from scienza.drawing.formulas import value_label
from scienza.drawing.lettering import subscript
from scienza.drawing.scene import Floats, Path, unit
from scienza.drawing.structures.scene import StructureScene, clearance
from scienza.drawing.structures.sketch import UP, Sketch
from scienza.drawing.style import BLUE, GREEN, GREY, PALE_RED, PURPLE, RED, SKY, Pen
from scienza.drawing.traces import KeyValue, Trace, notables, peak_of

# From a member, positions and values, to feet and tips: arrays, or one of each.
Ordinates: TypeAlias = Callable[[str, Any, Any], tuple[Any, Any]]

MOST_LABELS = 36
CORNER = 1.3  # radians: an ordinate nearer than this to another member lies in their corner

# The title, the colour, and where positive values go.
DIAGRAMS = {
    "N": ("Axial force N", BLUE, "left"),
    "T": ("Shear force T", GREEN, "left"),
    "M": ("Bending moment M", RED, "right"),
    "Mt": ("Twisting moment " + subscript("M", "t"), PURPLE, "up"),
    "Mb": ("Bending moment " + subscript("M", "b"), RED, "up"),
}
BAR_NOTES = {  # by whether other members have diagrams
    False: "Blue is tension, red compression.",
    True: "Blue is tension, red compression. A bar's N is its thickness.",
}


def _as_number(notable: KeyValue) -> str:
    return value_label(notable.value)


def draw_force(
    scene: StructureScene,
    force: str,
    traces: Sequence[Trace],
    share: float,
    text: Callable[[KeyValue], str] = _as_number,
    *,
    color: str | None = None,
    peak: float = 0.0,
) -> None:
    """An internal force, of which the largest value, or else `peak`, takes this `share` of the depth."""
    (_, usual, side), peak = DIAGRAMS[force], peak or peak_of(traces)
    if not peak:
        return
    bars = {t.member: t for t in traces if force == "N" and is_plain_bar(scene.sketch, t, peak)}
    rest = [trace for trace in traces if trace.member not in bars]
    share *= peak_of(rest) / peak
    signs, axial = force not in ("M", "Mb"), force == "N" and not color
    draw_diagram(scene, rest, color or usual, side=side, share=share, text=text, signs=signs, axial=axial)
    if bars:
        _draw_bar_forces(scene, list(bars.values()), peak, text)
        scene.notes.append(BAR_NOTES[bool(rest)])


def is_plain_bar(sketch: Sketch, trace: Trace, peak: float) -> bool:
    is_whole_bar = sketch.parts.members[trace.member].kind == "bar" and trace.extent == 1
    return is_whole_bar and np.ptp(trace.values) < 1e-7 * peak


def positive_side(sketch: Sketch, member: str, at: Floats | float, side: str) -> Any:
    """How an ordinate of 1 is seen."""
    return UP if side == "up" else sketch.seen(sketch.tangent(member, at) * (1j if side == "left" else -1j))


def draw_diagram(
    scene: StructureScene,
    traces: Sequence[Trace],
    color: str = BLUE,
    *,
    side: str = "left",
    share: float = 1.0,
    text: Callable[[KeyValue], str] = _as_number,
    signs: bool = False,
    axial: bool = False,
) -> None:
    """A filled diagram with its notable values. Draw the frame after it.

    Positive values go on the members' "left" or "right" `side`, or "up" out of the plane in an oblique view.
    The largest takes this `share` of the usual depth. An `axial` force is red where it compresses.
    """
    sketch, peak = scene.sketch, peak_of(traces)
    if not peak:
        return
    scale, flipped = share * sketch.depth / peak, _head_on(sketch) if axial else set()

    def color_of(value: float) -> str:
        return RED if axial and value < 0 else color

    def ordinates(member: str, at: Floats | float, values: Path | float) -> tuple[Any, Any]:
        foot, across = sketch.seen(sketch.point(member, at)), positive_side(sketch, member, at, side)
        return foot, foot + (-scale if member in flipped else scale) * values * across

    shown = [trace for trace in traces if np.abs(trace.values).max() > 1e-9 * peak]
    shown.sort(key=lambda trace: -grade(sketch.lengths[trace.member] * trace.extent / sketch.size))
    shapes = [ordinates(*trace) for trace in shown]
    lobes = [lobe for trace in shown for lobe in _lobes(trace)] if axial else shown
    drawn = [ordinates(*lobe) for lobe in lobes] if axial else shapes
    colors = [color_of(lobe.values.sum()) for lobe in lobes] if axial else [color] * len(lobes)
    sides = [
        (_ends(feet), _thinned(tips))
        if sketch.curves[lobe.member].chords == 1
        else (feet.tolist(), tips.tolist())
        for lobe, (feet, tips) in zip(lobes, drawn, strict=True)
    ]
    for (axis, edge), own in zip(sides, colors, strict=True):
        scene.line(edge + axis[::-1], Pen(None, fill=own, opacity=0.17, solid=False))
    for (feet, tips), own in zip(drawn, colors, strict=True) if not sketch.crowded else ():
        hatch(scene, feet, tips, own)
    for (axis, edge), own in zip(sides, colors, strict=True):
        scene.line([axis[0], *edge, axis[-1]], Pen(own, 0.7 if sketch.crowded else 1.3))
    outlines = {id(trace): tips for trace, (_, tips) in zip(shown, shapes, strict=True)}
    covered: set[tuple[complex, float]] = set()
    written: list[str] = []
    for notable in notables(shown, peak):
        if len(written) >= (4 if sketch.crowded else MOST_LABELS):
            break
        foot, tip = ordinate = ordinates(notable.trace.member, notable.at, notable.value)
        # One label serves where a diagram runs on without a jump, or where a moment turns a corner.
        points = _ends(outlines[id(notable.trace)]) if notable.kind == "level" else [tip]
        points += [foot] if side == "right" and notable.kind != "level" else []
        size = grade(abs(notable.value) / peak)
        keys = {(grade(point / sketch.size), size) for point in points}
        if not keys & covered:
            words = text(notable)
            optional = len(written) >= 5 or words in written
            at, toward = _label_place(sketch, notable, ordinate, ordinates, moment=side == "right")
            scene.label(words, at, toward, color_of(notable.value), size=11, optional=optional)
            written.append(words)
        covered |= keys
    if signs and not sketch.crowded:
        marked: set[complex] = set()
        for trace, (feet, tips) in zip(shown, shapes, strict=True):
            ends = {grade(tip / sketch.size) for tip in _ends(tips)}
            if not ends & marked or trace.values.min() < 0 < trace.values.max():
                _mark_signs(scene, trace.values, feet, tips, color_of)
            marked |= ends


def _lobes(trace: Trace) -> Iterator[Trace]:
    """The trace, cut wherever it changes sign."""
    member, at, values = trace
    if values.min() >= 0 or values.max() <= 0:
        yield trace
        return
    for i in np.flatnonzero((values[:-1] < 0) != (values[1:] < 0))[::-1].tolist():
        zero = at[i] + (at[i + 1] - at[i]) * values[i] / (values[i] - values[i + 1])
        yield Trace(member, np.r_[zero, at[i + 1 :]], np.r_[0, values[i + 1 :]])
        at, values = np.r_[at[: i + 1], zero], np.r_[values[: i + 1], 0]
    yield Trace(member, at, values)


def _head_on(sketch: Sketch) -> set[str]:
    """Of two members in line that run opposite ways, the one that runs to the left, or down.

    N has its sign whichever way a member runs, and so it can keep to one side of both.
    """
    flipped, seen = set(), {}
    for name in (name for name, curve in sketch.curves.items() if curve.chords == 1):
        way = complex(grade(complex(sketch.tangent(name, 0.5))))
        for end in enumerate(sketch.ends(name)):
            seen[end, way] = name
            if other := seen.get((end, -way)):
                flipped.add(name if (way.real, way.imag) < (0, 0) else other)
    return flipped


def _label_place(
    sketch: Sketch, notable: KeyValue, ordinate: tuple[complex, complex], ordinates: Ordinates, moment: bool
) -> tuple[complex, complex]:
    """A value's place and side: at its tip, unless it would there seem to name the next member."""
    (member, positions, values), at = notable.trace, notable.at
    foot, tip = ordinate
    side = unit(tip - foot)
    rays = sketch.rays[sketch.ends(member)[int(at)]] if at in (0, 1) else []
    shared = moment and len(rays) == 2  # a moment that turns a corner belongs to both
    if shared or clearance(side, rays) > CORNER:
        return tip, side
    inward = -1 if at else 1
    if sketch.oblique:  # every ordinate is upright, so a value only leans toward its own member
        return tip, side + inward * sketch.heading(member, at) if rays[1:] else side
    at += inward * min(0.7 * sketch.depth / sketch.lengths[member], 0.25 * notable.trace.extent)
    foot, tip = ordinates(member, at, float(np.interp(at, positions, values)))
    if not moment and len(rays) > 2 and clearance(-side, rays) > CORNER:
        return foot, -side
    return tip, side + 0.5 * inward * sketch.heading(member, at)


def _draw_bar_forces(
    scene: StructureScene, traces: Sequence[Trace], peak: float, text: Callable[[KeyValue], str]
) -> None:
    """Constant axial forces as the thickness of bars, whose diagrams would cover each other in a truss."""
    sketch = scene.sketch
    for rank, trace in enumerate(sorted(traces, key=lambda trace: -grade(abs(trace.values[0]) / peak))):
        member, value = trace.member, float(trace.values[0])
        color = BLUE if value > 0 else RED if value < 0 else GREY
        width = round(nudged((2 + 6 * abs(value) / peak) * sketch.symbol_size), 1)
        if value:
            scene.line(sketch.outlines[member], Pen(SKY if value > 0 else PALE_RED, width))
        if rank < (4 if sketch.crowded else 2 * MOST_LABELS):
            across = _free_side(sketch, member)
            words = text(KeyValue(trace, 0.5, value, "level")) if value else "0"
            scene.label(words, sketch.place(member, 0.5), across, color, offset=width / 2 * across, size=11)


def _free_side(sketch: Sketch, bar: str) -> complex:
    """Above a bar, unless it ties an arch that rises there."""
    across = complex(1j * sketch.tangent(bar, 0.5))
    for name, curve in sketch.curves.items():
        if curve.chords > 1 and {*sketch.ends(name)} & {*sketch.ends(bar)}:
            rise = (curve.point(0.5) - sketch.point(bar, 0.5)) / sketch.size
            return across if grade((rise / across).real) < 0 else -across
    return across if grade(across.imag) > 0 else -across


def hatch(scene: StructureScene, feet: Path, tips: Path, color: str) -> None:
    """Evenly spaced ordinates."""
    distance = np.zeros(len(feet))
    np.abs(feet[1:] - feet[:-1]).cumsum(out=distance[1:])
    length = float(distance[-1])
    count, pen = int(nudged(length / (0.25 * scene.sketch.depth))) + 1, Pen(color, 0.3, solid=False)
    stations = np.arange(1, count) * length / count
    below, above = np.interp(stations, distance, feet).tolist(), np.interp(stations, distance, tips).tolist()
    # One stroke goes up and down them all: between them it hides under the axis and the outline.
    stroke = [0j] * (2 * len(stations))
    stroke[0::4], stroke[1::4] = below[::2], above[::2]  # up the first, the third and so on
    stroke[2::4], stroke[3::4] = above[1::2], below[1::2]  # and down the others
    scene.line(stroke, pen)


def _ends(path: Path) -> list[complex]:
    return [path.item(0), path.item(-1)]


def _thinned(path: Path) -> list[complex]:
    """Just the ends of a straight path, which is then far less to send to a browser."""
    first, last = _ends(path)
    is_straight = last != first and np.abs(((path - first) / (last - first)).imag).max() < 1e-9
    return [first, last] if is_straight else path.tolist()


def _mark_signs(
    scene: StructureScene, values: Floats, feet: Path, tips: Path, color_of: Callable[[float], str]
) -> None:
    """A plus and a minus inside the diagram, where it is deep and long enough to hold them."""
    depth = scene.sketch.depth
    is_deep = exceeds(np.abs(tips - feet), 0.45 * depth)
    for sign, text, has_sign in ((1, "+", values > 0), (-1, "\N{MINUS SIGN}", values < 0)):
        (deep,) = (has_sign & is_deep).nonzero()
        if len(deep) and exceeds(abs(feet[deep[-1]] - feet[deep[0]]), 0.5 * depth):
            i = deep[len(deep) // 2]
            scene.label(text, complex(feet[i] + tips[i]) / 2, 0, color_of(sign), bold=True, optional=True)

"""Spread loads, drawn as bands of arrows."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import sympy as sp

from scienza.arithmetic.ties import exceeds, first_largest, grade, nudged
from scienza.arithmetic.values import Value, position, slope, varies
from scienza.binding.structures.kinks import branch, kinks
from scienza.drawing.formulas import value_label
from scienza.drawing.scales import Scales
from scienza.drawing.scene import Floats, Path, unit
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.structures.sketch import Sketch, evenly
from scienza.drawing.style import LOAD, Pen
from scienza.mechanics.model import SpreadLoad

BAND = 21.0  # the height of the largest spread load, in points
CLEARANCE = 3.0
FINE = 720  # steps that reach the simple fractions of a member
COMPONENTS = ("qy", "qx", "qz", "normal")


class Band(NamedTuple):
    """One component of a spread load, sampled where its arrows stand."""

    load: SpreadLoad[Value]
    component: str
    at: Floats
    values: Floats


def _all_bands(sketch: Sketch) -> tuple[list[Band], float]:
    """With their largest value."""
    loads = [part for load in sketch.parts.spread_loads for part in _branches(sketch, load)]
    bands = [band for load in loads for band in _bands(sketch, load)]
    return bands, max((float(np.abs(band.values).max()) for band in bands), default=0.0)


def largest_spread_load(sketch: Sketch) -> float:
    return _all_bands(sketch)[1]


def draw_spread_loads(scene: StructureScene, scales: Scales) -> None:
    sketch = scene.sketch
    bands, peak = _all_bands(sketch)
    full = max(scales.size * BAND * scales.share("spread load", peak), 7.0) * sketch.symbol_size**1.7
    piles: list[tuple[Band, complex, float]] = []
    drawn = []
    for band in bands:
        own = float(np.abs(band.values).max())
        heights = band.values / own * max(full * own / peak, min(full, 9.0))
        feet, ways = _feet(sketch, band, bands), _directions(sketch, band)
        outward = -ways * np.sign(heights[first_largest(np.abs(heights))])
        middle = len(feet) // 2
        beneath = [
            top
            for other, way, top in piles
            if _overlap(band, other) and exceeds(1, abs(way - outward[middle]))
        ]
        lift = max(beneath, default=0.0) + CLEARANCE
        tangents = sketch.seen(sketch.tangent(band.load.member, band.at))
        if np.abs((ways / tangents).imag).max() < 0.15 and not band.load.projected:
            outward = 1j * tangents / np.abs(tangents) * (1 if grade(tangents[0].real) >= 0 else -1)
            outward *= -1 if any(other is not band and _overlap(band, other) for other in bands) else 1
            tails = _axial_arrows(scene, feet, ways * heights / full, (lift + 3) * outward)
        else:
            tails = _arrow_band(scene, feet, lift * outward, -ways * heights)
        piles.append((band, complex(outward[middle]), lift + float(np.abs(heights).max())))
        drawn.append((band, feet, tails))
        for node, i in zip(sketch.ends(band.load.member), (0, -1), strict=True):
            if exceeds(0.03 * sketch.size, abs(feet[i] - sketch.place(node))):
                scene.shaded.setdefault(node, []).append(complex(outward[i]))
    _name_bands(scene, drawn)
    scene.band_height = max((top for _, _, top in piles), default=0.0)


def _name_bands(scene: StructureScene, drawn: list[tuple[Band, Path, Path]]) -> None:
    """Equal loads on members that are joined share one label."""
    sketch = scene.sketch
    labels: dict[tuple[str, bool, str], list[tuple[str, Path, Path]]] = {}
    for band, feet, tails in drawn:
        for stretch, text in _band_labels(sketch, band):
            labels.setdefault((band.component, stretch.start is None, text), []).append(
                (band.load.member, feet[stretch], tails[stretch])
            )
    piled, reach = [] if sketch.crowded else drawn, 0.03 * sketch.size
    for (_, _, text), places in labels.items():
        for group in sketch.groups([member for member, _, _ in places])[: 1 if sketch.crowded else None]:
            feet, tails = (np.concatenate([places[i][part] for i in group]) for part in (1, 2))
            i = first_largest(sketch.size - np.abs(feet - feet.mean()))  # the feet may all be one point
            foot, tail = complex(feet[i]), complex(tails[i])
            # Under another load a label goes inside its own band, or it would seem to name the other.
            others = (
                far[first_largest(-np.abs(near - foot))]
                for _, near, far in piled
                if exceeds(reach, np.abs(near - foot).min())
            )
            if any(exceeds((other / tail).real, 1.3) for other in others if tail):
                scene.label(text, foot, 0, LOAD, offset=tail - 7 * unit(tail))
            else:
                scene.label(text, foot, tail, LOAD, offset=tail)


def _branches(sketch: Sketch, load: SpreadLoad[Value]) -> Iterator[SpreadLoad[Value]]:
    """The load cut where its formulas switch, so that a jump is drawn as a step."""
    formulas = {name: getattr(load, name) for name in COMPONENTS if varies(getattr(load, name))}
    if not formulas:
        yield load
        return
    low, high = map(sketch.number, load.between)
    cuts = {sketch.number(at): at for formula in formulas.values() for at in kinks(formula)}
    inner = [cuts[at] for at in sorted(cuts) if low + 1e-9 < at < high - 1e-9]
    for between in pairwise([load.between[0], *inner, load.between[1]]):
        middle = np.array([sum(map(sketch.number, between)) / 2])

        def sign(gap: sp.Expr, at: Floats = middle) -> int | None:
            return None if gap.has(slope) else int(np.sign(sketch.along(gap, load.member, at)[0]))

        yield load._replace(between=between, **{name: branch(f, sign) for name, f in formulas.items()})


def _bands(sketch: Sketch, load: SpreadLoad[Value]) -> Iterator[Band]:
    low, high = map(sketch.number, load.between)
    breadth = max(sketch.box.width, 1.7 * sketch.box.height, 1e-3 * sketch.size)
    spacing = breadth / (14 if sketch.crowded else 9)
    for component in COMPONENTS:
        if getattr(load, component) != 0:
            points = sketch.point(load.member, low + (high - low) * evenly(8))
            steps = points[1:] - points[:-1]
            fewest = 3 if varies(getattr(load, component)) or sketch.curves[load.member].chords > 1 else 1
            if load.projected and component in ("qx", "qy"):
                steps = steps.real if component == "qy" else steps.imag
            gaps = round(nudged(np.abs(steps).sum() / spacing))
            at = low + (high - low) * evenly(2 * min(max(fewest, gaps), 24))
            values = sketch.along(getattr(load, component), load.member, at)
            if values.any():
                yield Band(load, component, _level_spacing(sketch, load, component, at), values)


def _level_spacing(sketch: Sketch, load: SpreadLoad[Value], component: str, at: Floats) -> Floats:
    """On an arc, the positions at which the arrows of a uniform projected load stand evenly apart."""
    if not (load.projected and component in ("qx", "qy")) or varies(getattr(load, component)):
        return at
    points = sketch.point(load.member, at)
    reach = np.concatenate([[0], np.abs(np.diff(points.real if component == "qy" else points.imag)).cumsum()])
    return np.interp(reach[-1] * evenly(len(at) - 1), reach, at) if reach[-1] else at


def _directions(sketch: Sketch, band: Band) -> Path:
    """Which way a positive load is seen to push."""
    if band.component == "normal":
        ways = sketch.seen(1j * sketch.tangent(band.load.member, band.at))
        return ways / np.abs(ways)
    return np.full(len(band.at), unit(sketch.way(band.component)))


def _feet(sketch: Sketch, band: Band, bands: list[Band]) -> Path:
    """Where the arrows end: on the member or, for a projected load, on a straight line clear of it."""
    points = sketch.point(band.load.member, band.at)
    if not band.load.projected or band.component not in ("qx", "qy"):
        return sketch.seen(points)
    outward = (-1 if _sense(band) > 0 else 1) * (1j if band.component == "qy" else 1)
    members = [band.load.member]
    if not sketch.crowded:
        alike = [b for b in bands if b.load.projected and b.component == band.component]
        members += [b.load.member for b in alike if _sense(b) * _sense(band) > 0]
    joined = [members[i] for i in sketch.groups(members)[0]]
    level = max(float((sketch.point(member, evenly(16)) / outward).real.max()) for member in joined)
    return sketch.seen((level + 1j * (points / outward).imag) * outward)


def _sense(band: Band) -> int:
    """The sign of the whole load, or 0 if its parts cancel."""
    return int(np.sign(grade(band.values.sum() / np.abs(band.values).sum())))


def _arrow_band(scene: StructureScene, feet: Path, lifts: Path, shafts: Path) -> Path:
    tails, pen = lifts + shafts, Pen(LOAD, 0.7)
    shade = Pen(LOAD, 0.7, fill=LOAD, opacity=0.08)
    scene.line(np.concatenate([feet, feet[::-1]]), shade, np.concatenate([tails, lifts[::-1]]))
    arrows = [
        arrow
        for arrow in zip(feet.tolist(), lifts.tolist(), shafts.tolist(), strict=True)
        if exceeds(abs(arrow[2]), 3)
    ]
    for foot, lift, shaft in arrows:
        scene.line(foot, pen, [lift + shaft, lift])
    for foot, lift, shaft in arrows:
        scene.arrowhead(foot, -shaft, LOAD, min(5.0, 0.7 * abs(shaft)), lift)
    return tails


def _axial_arrows(scene: StructureScene, feet: Path, arrows: Path, lifts: Path) -> Path:
    for foot, arrow, lift in list(zip(feet.tolist(), arrows.tolist(), lifts.tolist(), strict=True))[1::2]:
        if exceeds(abs(arrow), 0.02):
            length = 7 + 9 * abs(arrow)
            scene.arrow(foot, arrow, Pen(LOAD, 0.9), length, lift + length / 2 * unit(arrow))
    return 1.4 * lifts


def _band_labels(sketch: Sketch, band: Band) -> Iterator[tuple[slice, str]]:
    """A uniform load is named once, and any other at its ends and its peak."""
    value = getattr(band.load, band.component)
    if not varies(value):
        yield slice(None), sketch.text(value, band.values[0], "F/L")
        return
    low, high = band.load.between
    fine = band.at[0] + (band.at[-1] - band.at[0]) * evenly(FINE)  # the peak may lie between two arrows
    values = sketch.along(value, band.load.member, fine)
    sizes = np.abs(values)
    for i in sorted({0, first_largest(sizes), FINE}):
        if sizes[i] <= 1e-9 * sizes.max():
            continue
        text = value_label(sizes[i], "F/L")
        if sketch.symbolic:
            angle = sp.nsimplify(float(np.angle(sketch.tangent(band.load.member, fine[i]))), [sp.pi], 1e-9)
            there = {position: low + (high - low) * sp.Rational(i, FINE), slope: angle}
            text = sketch.text(value.xreplace(there), values[i])
        arrow = first_largest(-np.abs(band.at - fine[i]))
        yield slice(arrow, arrow + 1), text


def _overlap(first: Band, second: Band) -> bool:
    shared = min(first.at[-1], second.at[-1]) - max(first.at[0], second.at[0])
    return first.load.member == second.load.member and shared > 1e-9

"""Quantities drawn along the walls: bands, arrows for a flow, and the stress through an open wall."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeAlias

import numpy as np
import sympy as sp

from scienza.arithmetic.ties import exceeds, grade, nudged
from scienza.arithmetic.values import Value, evaluate, survey
from scienza.binding.sections.body import DrawnBody
from scienza.binding.sections.sketch import Array
from scienza.drawing.formulas import value_label
from scienza.drawing.scene import Path, Scene
from scienza.drawing.sections.scene import AT, MIDDLE, SectionScene
from scienza.drawing.style import Pen, tinted
from scienza.drawing.traces import Trace, denoised, key_values
from scienza.errors import ModelError
from scienza.sections.network import Network

Caption: TypeAlias = Callable[[int, float, float], str]
"""The text for a wall, a place along it and the value there."""

MOST_LABELS = 40
DENSE = 30  # walls
WIDEST_LABEL = 13.0  # in font sizes
UNWRITTEN = "Drawn at sample values of the symbols. Formulas too long for a label are left out."


def depth_of(scene: SectionScene) -> float:
    """How far the largest value reaches from its wall."""
    size = scene.sketch.size
    widths = [2 * c.area / scene.sketch.length[list(c.senses)].sum() for c in scene.body.circuits]
    return (
        min(0.14 * size, max(0.03 * size, 0.9 * float(np.median(widths)))) if len(widths) > 1 else 0.14 * size
    )


def draw_bands(
    scene: SectionScene, values: Array, peak: float, share: float, colors: tuple[str, str], caption: Caption
) -> None:
    """Positive values outwards in the first colour, negative ones inwards in the second."""
    if not peak:
        return
    values = denoised(values, 1e-9 * peak)
    lifts = scene.outward * (values / peak * share * depth_of(scene))
    curved = abs(np.diff(values, 2)).max(axis=1) > 1e-9 * peak
    mixed = (values.min(axis=1) < 0) & (values.max(axis=1) > 0)
    for sign, color in zip((1, -1), colors, strict=True):
        pen = tinted(color)
        for wall in np.flatnonzero((sign * values).max(axis=1) > 1e-9 * peak).tolist():
            some = scene.stations(wall, curved[wall])
            feet, lift = scene.points[wall, some], lifts[wall, some]
            for lobe in _lobes(feet, lift, sign * values[wall, some]) if mixed[wall] else [(feet, lift)]:
                scene.line(np.concatenate([lobe[0] + lobe[1], lobe[0][::-1]]), pen)
    _label_bands(scene, values, lifts, _notables(values, peak), colors, caption)


def _label_bands(
    scene: SectionScene,
    values: Array,
    lifts: Path,
    worth_writing: list[tuple[int, float, float]],
    colors: tuple[str, str],
    caption: Caption,
) -> None:
    """Every level band has its value written. Varying ones have the largest, and those that stand apart."""
    size, peak = scene.sketch.size, abs(values).max()
    level = np.ptp(values, axis=1).max() < 1e-7 * peak
    room = 4 if scene.crowded else MOST_LABELS if level else 12
    near = 1e-9 * size if level or len(values) <= 6 else 0.15 * size
    written: list[complex] = []
    is_dense = level and len(values) > DENSE
    if is_dense:
        scene.notes.append("A value that has no room beside its wall is left out.")
    places = _clearest(scene, lifts) if level and scene.body.circuits[1:] and not scene.crowded else []
    for wall, at, value in worth_writing:
        station = round(nudged(at * (len(AT) - 1)))
        station, is_behind = places[wall] if places else (station, False)
        foot, lift = complex(scene.points[wall, station]), complex(lifts[wall, station])
        # A jump at a node is written on both sides, but one value shared by two walls only once.
        mark = foot + 1e-3j * size * value / peak
        if len(written) < room and all(exceeds(abs(mark - other), near) for other in written):
            written.append(mark)
            text, color = caption(wall, at, value), colors[value < 0]
            if at in (0, 1) and len(scene.body.circuits) > 1:
                foot, lift = _beside_node(scene, values, lifts, wall, int(at)) or (foot, lift)
            place = foot + lift
            if is_behind:
                lift = -complex(scene.outward[wall, station])
                place = foot + lift * scene.sketch.thickness[wall] / 2
            # Among many cells, a label that has strayed would seem to name another wall.
            scene.label(text, place, lift, color, size=10.5, optional=len(written) > 2, tight=is_dense)


def _clearest(scene: SectionScene, lifts: Path) -> list[tuple[int, bool]]:
    """For each wall, the station where its label is clear of the other bands, and whether behind the wall."""
    size, tips, tried = scene.sketch.size, scene.points + lifts, MIDDLE + np.array([0, -5, 5])
    step = 0.025 * size * scene.outward[:, tried]
    places = np.concatenate([tips[:, tried] + step, scene.points[:, tried] - step], axis=1)
    gaps = np.abs(places[:, :, None, None] - tips[:, ::4]).min(axis=3)
    gaps[np.arange(len(tips)), :, np.arange(len(tips))] = np.inf
    # Behind the wall is a last resort: it counts for half.
    merits = np.minimum(gaps.min(axis=2) / size, 0.06) * np.repeat([1, 0.5], len(tried))
    return [(int(tried[i % len(tried)]), i >= len(tried)) for i in grade(merits).argmax(axis=1).tolist()]


def _beside_node(
    scene: SectionScene, values: Array, lifts: Path, wall: int, end: int
) -> tuple[complex, complex] | None:
    """A value that all the walls at a node share goes on the node's free side, out of the crowded cells."""
    node = scene.sketch.ends[wall][end]
    ends = [(other // 2, -(other % 2)) for other in scene.sketch.fans[node]]
    if np.ptp([values[each] for each in ends]) > 1e-7 * abs(values).max():
        return None
    side = scene.free_side(node)
    reach = max(scene.sketch.thickness[wall], *((lifts[each] / side).real for each in ends))
    return complex(scene.nodes[node]), reach * side


def _lobes(feet: Path, lifts: Path, values: Array) -> list[tuple[Path, Path]]:
    """The stretches on which the values are positive, each closed where it crosses zero."""
    lobes: list[list[tuple[complex, complex]]] = [[]]
    for i, value in enumerate(values.tolist()):
        if i and (value > 0) != (values[i - 1] > 0):
            lobes[-1].append((feet[i] + (feet[i - 1] - feet[i]) * value / (value - values[i - 1]), 0))
            if value <= 0:
                lobes.append([])
        if value > 0:
            lobes[-1].append((feet[i], lifts[i]))
    return [tuple(np.array(lobe).T) for lobe in lobes if lobe]


def _notables(values: Array, peak: float) -> list[tuple[int, float, float]]:
    """The values worth writing, with their walls and places: the largest first, whatever their signs."""
    found = [
        (wall, each.at, each.value)
        for wall, row in enumerate(values)
        for each in key_values(Trace("", AT, row), peak)
    ]
    return sorted(found, key=lambda notable: -grade(abs(notable[2]) / peak))


def draw_flow_arrows(scene: SectionScene, flows: Array, color: str) -> None:
    """Arrowheads on the midline, larger where the flow is."""
    peak, sketch = abs(flows).max(), scene.sketch
    counts = np.clip(
        np.rint(nudged(sketch.length / (0.22 * sketch.size))), 0 if scene.crowded else 1, 6
    ).astype(int)
    for wall, count in enumerate(counts.tolist() if peak else []):
        for station in (round((n + 0.5) / count * (len(AT) - 1)) for n in range(count)):
            if abs(share := flows[wall, station] / peak) > 1e-7:
                along, size = scene.tangents[wall, station] * np.sign(share), 6 + 4 * abs(share) ** 0.5
                scene.arrowhead(scene.points[wall, station], along, color, size, size / 2 * along)


def draw_butterflies(scene: SectionScene, stresses: Array, color: str, caption: Caption) -> None:
    """In each open wall, the stress through a much enlarged thickness: opposite at the two faces."""
    walls = scene.body.open_walls
    peak = max((abs(stresses[wall]) for wall in walls), default=0.0)
    for wall in walls if peak and not scene.crowded else []:
        middle, along, out = (v[wall, MIDDLE] for v in (scene.points, scene.tangents, scene.outward))
        share = stresses[wall] / peak
        face, reach = -1j * along * (5 + 8 * abs(share)), along * share * 24
        scene.line(
            middle, Pen(color, 0.6, fill=color, opacity=0.2), [face, face + reach, -face - reach, -face]
        )
        for side in (1, -1):
            scene.arrow(middle, side * reach, Pen(color, 1.0), abs(reach), side * (face + reach))
        text = caption(wall, 0.5, stresses[wall])
        scene.label(
            text, middle, out, color, offset=out * (abs(face) + 2), size=10.5, optional=len(walls) > 8
        )


def captions(
    scene: Scene,
    network: Network,
    loads: list[Any],
    ask: Callable[[int, Any, float], Value],
    size: str | None = None,
) -> Caption:
    """Numbers, or with symbols the formulas that `ask` gives. With `size` as a prefix, no sign."""
    symbolic = is_symbolic(network, loads)

    def caption(wall: int, at: float, value: float) -> str:
        if not symbolic:
            return value_label(value) if size is None else size + value_label(abs(value))
        with suppress(ModelError):
            if abs(2 * at - round(2 * at)) < 1e-6:
                exact = ask(wall, sp.Rational(round(2 * at), 2), value)
                if sp.count_ops(exact) < 40 and (text := value_label(exact, widest=WIDEST_LABEL)):
                    return (size or "") + text
        if UNWRITTEN not in scene.notes:
            scene.notes.append(UNWRITTEN)
        return ""

    return caption


def is_symbolic(network: Network, loads: list[Any]) -> bool:
    return bool(survey(loads)[0] or (isinstance(network, DrawnBody) and network.layout.sample))


def at_sample(body: DrawnBody, value: Value, usual: float = 1.0) -> float:
    """A load or a coordinate as a float, with this value for symbols that the section does not have."""
    others = {name: -usual if s.is_negative else usual for name, s in survey([value])[0].items()}
    return float(evaluate(value, others | body.layout.sample))

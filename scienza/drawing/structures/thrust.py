"""The thrust line (curva delle pressioni): the point of each section at which N alone would give M."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from scienza.arithmetic.ties import exceeds, grade
from scienza.drawing.lettering import subscript
from scienza.drawing.scales import Scales
from scienza.drawing.scene import Floats, Path, unit
from scienza.drawing.structures.captions import Captions
from scienza.drawing.structures.diagrams import hatch
from scienza.drawing.structures.loads import draw_loads
from scienza.drawing.structures.outcome import Outcome
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.structures.sketch import Sketch
from scienza.drawing.style import PURPLE, Pen
from scienza.drawing.traces import Trace, notables, peak_of

# As shares of the structure's size: a line that stays within FAR of the axis is drawn whole.
# One that runs off, as it does where N passes through zero, is cut at NEAR.
FAR = 0.65
NEAR = 0.3


class ThrustPart(NamedTuple):
    """A part of the line. The values of its trace are the eccentricities e = −M/N, to the member's left."""

    trace: Trace
    feet: Path
    tips: Path
    tension: bool


def thrust_scene(outcome: Outcome, scales: Scales) -> StructureScene:
    sketch = outcome.sketch.view(oblique=False)
    scene = StructureScene(sketch, "Thrust line, at e = −M/N from the axis")
    branches: list[ThrustPart] = []
    lines: list[tuple[Path, bool]] = []
    cut = False
    for (member, at, force), (_, _, shear), (_, _, moment) in zip(*map(outcome.traces, "NTM"), strict=True):
        found = list(_branches(sketch, member, at, force, moment))
        drawn = [(branch.tips, branch.tension) for branch in found]
        extent = sum(np.abs(np.diff(tips)).sum() for tips, _ in drawn)
        if extent < 1e-6 * sketch.size:  # as on a heated semicircle, whose sections all point to its centre
            drawn = list(_line_of_action(sketch, member, at, force, shear, moment))
        elif sum(len(branch.feet) for branch in found) < len(at):
            cut = True
        cut |= not drawn and moment.any()
        branches += found
        lines += drawn
    for branch in branches:
        hatch(scene, branch.feet, branch.tips, PURPLE)
    scene.frame(names=False)
    draw_loads(scene, scales)
    for tips, tension in lines:
        scene.line(tips, Pen(PURPLE, 1.8, dashed=tension))
    if not sketch.crowded:
        _name_eccentricities(outcome, scene, [branch.trace for branch in branches])
    scene.names(optional=True)
    if not lines:
        scene.notes.append("There is no thrust line: N is zero, or tiny, everywhere.")
    if any(tension for _, tension in lines):
        scene.notes.append("Dashed where N is a tension.")
    if lines and cut:
        scene.notes.append("Left out where N is too small to keep it near the axis.")
    return scene


def _branches(sketch: Sketch, member: str, at: Floats, force: Floats, moment: Floats) -> Iterator[ThrustPart]:
    whole = (
        not exceeds(np.abs(moment), FAR * sketch.size * np.abs(force)).any()
        and force.min() * force.max() >= 0
    )
    limit = (FAR if whole else NEAR) * sketch.size
    for sign in (1, -1):
        margin = sign * force * limit - np.abs(moment)
        inside = np.flatnonzero(exceeds(sign * force * limit, np.abs(moment)))
        for run in np.split(inside, np.flatnonzero(np.diff(inside) > 1) + 1) if len(inside) else []:
            where = at[run]
            for i, j in ((run[0], run[0] - 1), (run[-1], run[-1] + 1)):
                if 0 <= j < len(at):  # go on to the very edge of the reach
                    edge = at[i] + 0.999 * (at[j] - at[i]) * margin[i] / (margin[i] - margin[j])
                    where = np.unique(np.append(where, edge))
            eccentricity = np.clip(-np.interp(where, at, moment) / np.interp(where, at, force), -limit, limit)
            feet = sketch.point(member, where)
            tips = feet + 1j * sketch.tangent(member, where) * eccentricity
            yield ThrustPart(Trace(member, where, eccentricity), feet, tips, sign > 0)


def _line_of_action(
    sketch: Sketch, member: str, at: Floats, force: Floats, shear: Floats, moment: Floats
) -> Iterator[tuple[Path, bool]]:
    """Where a piece has one resultant all along, the part of its line that lies beside the piece."""
    resultants = (force - 1j * shear) * sketch.tangent(member, at)
    size, along = abs(resultants[0]), unit(resultants[0])
    if size and force.any() and np.abs(resultants - resultants[0]).max() < 1e-9 * size:
        points = sketch.point(member, at) - 1j * along * moment / size
        order = (points / along).real
        if exceeds(FAR * sketch.size * size, np.abs(moment).min()):
            yield points[[order.argmin(), order.argmax()]], bool(grade(force.sum() / size) > 0)


def _name_eccentricities(outcome: Outcome, scene: StructureScene, traces: list[Trace]) -> None:
    sketch, captions = scene.sketch, Captions(outcome, scene)
    noise, peak = 1e-7 * sketch.size, peak_of(traces)
    written: list[complex] = []
    for (member, *_), where, eccentricity, kind in notables(traces, peak):
        if where not in (0, 1) and (kind in ("start", "end") or (kind == "turn" and sketch.symbolic)):
            continue  # the line is only cut short there, or its peak has no formula
        across = 1j * sketch.tangent(member, where) * eccentricity
        tip = sketch.place(member, where) + across
        worth_it = exceeds(abs(eccentricity), max(noise, 0.02 * peak))
        if worth_it and len(written) < 10 and all(abs(tip - other) > noise for other in written):
            text = captions.along("e", member, where, eccentricity, kind)
            named = not text or subscript("e", "")[:-1] in text
            scene.dot(tip, 1.8, PURPLE)
            scene.label(
                text if named else f"e = {text}", tip, across, PURPLE, size=11, optional=len(written) > 2
            )
            written.append(tip)

"""A released structure with its gap open, and its diagram as the sum M₀ + X₁M₁."""

from cmath import phase
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from scienza.arithmetic.ties import grade
from scienza.drawing import glyphs
from scienza.drawing.formulas import value_label
from scienza.drawing.ideas.pieces import diagram, laid_out, magnification, mixed
from scienza.drawing.lettering import subscript
from scienza.drawing.methods.released import REDUNDANT, Released
from scienza.drawing.picture import Picture
from scienza.drawing.scales import Scales
from scienza.drawing.scene import unit
from scienza.drawing.structures.loads import draw_loads
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.structures.shapes import draw_shape, enlarged, ghost_scene, node_moves
from scienza.drawing.style import GREY, ORANGE, Pen
from scienza.drawing.traces import Trace, peak_of
from scienza.drawing.units import dimension_of, titled
from scienza.mechanics.redundants import SPRINGS

X1 = subscript("X", 1)
GAP = Pen(ORANGE, 4.0)
WEDGE = 46.0  # points: the radius of a gap that is an angle


class Opening(NamedTuple):
    """`loaded` and `unit` are the diagrams of `force` in systems 0 and 1. X₁ is `x`, up to `reach`."""

    released: Released
    x: float
    gap: float
    is_couple: bool
    shape: Sequence[Trace]
    extremes: Sequence[Sequence[Trace]]  # the shapes at the ends of the slider
    force: str
    loaded: Sequence[Trace]
    unit: Sequence[Trace]
    reach: float


def gap_picture(opening: Opening, scales: Scales) -> Picture:
    released, force, sketch = opening.released, opening.force, opening.released.sketch
    first, second = subscript(force, 0), X1 + subscript(force, 1)
    parts = {
        f"{first}: the loads alone": (opening.loaded, GREY),
        f"{second}: the redundant alone" if opening.x else f"{second} = 0, while {X1} = 0": (
            mixed((opening.x, opening.unit)),
            REDUNDANT,
        ),
        f"{force} = {first} + {second}": (mixed((1, opening.loaded), (opening.x, opening.unit)), None),
    }
    peak = max(peak_of(opening.loaded), 0.75 * opening.reach * peak_of(opening.unit))
    share = scales.share(force, peak / sketch.size) / (peak or 1)
    scenes = [_deformed(opening, scales)]
    for title, (traces, color) in parts.items():
        title = titled(title, dimension_of(force))
        scenes.append(diagram(sketch, title, force, traces, share * peak_of(traces), color))
        released.frame(scenes[-1])
        scenes[-1].names(optional=True)
    return laid_out(sketch, scenes)


def _deformed(opening: Opening, scales: Scales) -> StructureScene:
    released, (redundant,) = opening.released, opening.released.redundants
    factor = magnification(released.sketch, scales, max(map(peak_of, opening.extremes)))
    is_gone = redundant.at is None and not opening.is_couple and redundant.key[1] not in SPRINGS
    # A support that was taken away stays in view, since it is what the structure must come back to.
    sketch = released.whole if is_gone else released.sketch
    title = f"{X1} leaves a gap" if opening.gap else f"This {X1} closes the gap"
    moves = node_moves(sketch, opening.shape, factor)
    if is_gone:
        way = _held(opening)
        moves[redundant.key[0]] = moves.get(redundant.key[0], 0) - factor * opening.gap * way / abs(way) ** 2
    scene = ghost_scene(sketch, title + enlarged(factor), moves)
    draw_loads(scene, scales)
    for member, at, extreme in (trace for shape in opening.extremes for trace in shape):
        scene.reserve((sketch.point(member, at) + factor * extreme)[::4])
    _mark_gap(scene, opening, factor)
    draw_shape(scene, opening.shape, factor)
    text = f"{X1} = {value_label(opening.x, 'F L' if opening.is_couple else 'F')}"
    if redundant.at is None and not opening.is_couple:
        point, way = _end(scene, opening, factor)[0], _held(opening)
        # The arrow keeps to the far side of the gap, or beyond the support once that is closed.
        pulls, clear = opening.gap > 0, 3 if opening.gap else 26
        glyphs.force(scene, point, way, text, REDUNDANT, pulls=pulls, gap=clear)
    else:
        released.redundant(scene, redundant, text)
    scene.names()
    return scene


def _held(opening: Opening) -> complex:
    """How a node moves, along its support, for each unit of the gap."""
    (redundant,), assembly = opening.released.redundants, opening.released.assembly
    j, share = next(iter(redundant.row.items()))
    x, y, share = map(assembly.arithmetic.estimate, (*assembly.restraints[j].direction[:2], share))
    return share * complex(x, y)


def _end(scene: StructureScene, opening: Opening, factor: float) -> tuple[complex, complex, int]:
    """Where the member is drawn at the released section, and its direction away from there.

    The last is 1 if that is the face ahead of the section, and -1 if it is the one behind.
    """
    (redundant,), sketch = opening.released.redundants, scene.sketch
    member, at = redundant.key[0], redundant.at
    if at is None:
        member, at = opening.released.assembly.frame.ends[member][0]
    side, i = (-1, -1) if at else (1, 0)
    trace = next(each for each in opening.shape if each.member == member and not grade(each.at[i] - at))
    first, second = (sketch.point(member, trace.at) + factor * trace.values)[[i, i + side]]
    return complex(first), unit(complex(second - first)), side


def _mark_gap(scene: StructureScene, opening: Opening, factor: float) -> None:
    """From the released face to where it should be."""
    if not opening.gap:
        return
    (redundant,), (point, along, side) = opening.released.redundants, _end(scene, opening, factor)
    gap, text = factor * opening.gap, f"gap = {value_label(opening.gap, 'rad' if opening.is_couple else 'L')}"
    back = -1 if redundant.at is None else side  # the sense in which closing the gap moves this face
    if opening.is_couple:
        # A drawn slope is the tangent of the angle, as in any linear picture.
        rest = side * complex(scene.sketch.tangent(*_section(opening)))
        turned = unit(rest * complex(1, np.tan(phase(along / rest)) + back * gap))
        arc = along * np.exp(1j * np.linspace(0, phase(turned / along), 9))
        scene.line(point, Pen(ORANGE, 1.2, fill=ORANGE, opacity=0.45), [0, *(WEDGE * arc)])
        scene.label(text, point, arc[4] * (1 + 0.8j * np.sign(-back * gap)), offset=WEDGE * arc[4])
        return
    if redundant.at is None:
        way = _held(opening) / abs(_held(opening)) ** 2
    else:
        way = complex(scene.sketch.tangent(*_section(opening))) * (1 if redundant.key[1] == "N" else -1j)
    scene.line([point, point + back * gap * way], GAP)
    beside = max(1j * way, -1j * way, key=lambda each: grade(each.imag - 0.1 * each.real))
    scene.label(text, point + back * gap * way / 2, beside, offset=14 * unit(beside) * abs(unit(beside).real))


def _section(opening: Opening) -> tuple[str, float]:
    (redundant,), frame = opening.released.redundants, opening.released.assembly.frame
    if redundant.at is None:
        return frame.ends[redundant.key[0]][0]
    return redundant.key[0], frame.arithmetic.estimate(redundant.at)

"""The pictures of the stresses in a section. With symbols, they are drawn at sample values."""

from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from scienza.arithmetic.ties import exceeds, first_largest
from scienza.arithmetic.values import Value
from scienza.binding.sections.solids import SolidBody
from scienza.drawing import glyphs
from scienza.drawing.formulas import AT_SAMPLES, value_label
from scienza.drawing.lettering import subscript
from scienza.drawing.picture import Picture, check_view
from scienza.drawing.scales import Scales
from scienza.drawing.scene import Scene, unit
from scienza.drawing.sections.diagrams import draw_bands, draw_flow_arrows
from scienza.drawing.sections.mohr import FAINT_LINE, MohrDrawing, mohr_picture
from scienza.drawing.sections.scene import SectionScene
from scienza.drawing.sections.solids import SolidScene, draw_core, draw_point, draw_principal_axes
from scienza.drawing.style import BESIDE, BLUE, GREEN, GREY, INK, PURPLE, RED, SMALL_SIZE, THIN, Pen, tinted
from scienza.drawing.units import titled
from scienza.readings.solid_stresses import SolidStresses
from scienza.readings.stresses import CRITERIA, StressReading
from scienza.readings.thin_stresses import ThinStresses

VIEWS = ("all", "sigma", "tau", "mohr")
DEPTH = 0.3  # of the section's size: how far the largest stress reaches in a diagram
GAP = 0.1
_LEVELS = (1 - np.cos(np.linspace(0, np.pi, 21))) / 2


def stress_picture(reading: StressReading, what: str = "all", scales: Scales | None = None) -> Picture:
    check_view(what, VIEWS)
    scales = scales or Scales()
    if what == "mohr":
        return mohr_picture(_worst_state(reading), sample=reading.sampled)
    has_tau = reading.is_sheared or bool(reading.loads.Mt)
    has_sigma = reading.is_bent or bool(reading.normal.mean) or not has_tau
    scenes = [sigma_scene(reading, scales)] if what == "sigma" or (what == "all" and has_sigma) else []
    if what == "tau" or (what == "all" and has_tau):
        scenes.append(tau_scene(reading, scales, marks_worst=what == "all" and reading.is_numeric))
    if len(scenes) == 2:  # so that the section has one size and one level in both
        first, second = ((list(scene.at), list(scene.offsets)) for scene in scenes)
        scenes[0].reserve(*second)
        scenes[1].reserve(*first)
    if what == "all" and has_tau and reading.is_numeric:
        drawing = MohrDrawing(_worst_state(reading))
        scenes += [drawing.circle_scene(), drawing.turned_scene()]
        scenes[-2].title += " at the worst point W"
    return Picture(
        scenes, columns={3: 3, 4: 2}.get(len(scenes), len(scenes)), width=660 if scenes[1:] else 540
    )


def sigma_picture(reading: StressReading) -> Picture:
    """To stand beside the working."""
    return Picture([sigma_scene(reading, Scales())], width=1.1 * BESIDE, height=280)


def tau_picture(reading: StressReading) -> Picture:
    return Picture([tau_scene(reading, Scales())], width=BESIDE, height=260)


def _worst_state(reading: StressReading) -> tuple[Value, Value, Value]:
    weights = CRITERIA["von Mises"]
    settled = reading.in_floats if reading.is_numeric else reading.settled(weights)
    spots = settled.worst(weights)
    squares = [reading.sampled(settled.equivalent(spot, weights)) for spot in spots]
    return settled.stresses_at(spots[first_largest(squares)])


def _ground(reading: StressReading, title: str) -> Any:
    body, title = reading.in_floats.body, titled(title, "F/L²")
    return SolidScene(body, title) if isinstance(body, SolidBody) else SectionScene(body, title)


def _material(scene: SolidScene | SectionScene) -> None:
    if isinstance(scene, SolidScene):
        scene.material()
    else:
        scene.walls()
        scene.node_names(GREY, optional=True)


def sigma_scene(reading: StressReading, scales: Scales) -> Scene:
    floats: Any = reading.in_floats
    scene, size = _ground(reading, "Normal stress σ"), floats.body.size
    G, outline = scene.centroid, scene.points.ravel()
    _material(scene)
    draw_core(scene, floats.body, outline, G)
    draw_principal_axes(scene, floats.body, outline, G)
    rising = unit(complex(*floats.normal.gradient)) or 1j
    aside = 1j * rising * (1 if ((1j * rising) * (1 - 0.01j)).real > 0 else -1)
    ends = [complex(*floats.extreme_fibres(sign)[0].point) for sign in (1, -1)]
    if not floats.is_bent:
        ends = [outline[first_largest(sign * outline.imag)] - G for sign in (1, -1)]
    values = [floats.value(floats.normal.at(end.real, end.imag)) for end in ends]
    peak = max(map(abs, values))
    per_stress = peak and scales.share("sigma", peak) * DEPTH * size / peak
    spread = ((outline - G) / aside).real
    base = spread.max() + GAP * size - min(0, values[1]) * per_stress
    feet = [G + aside * base + rising * (end / rising).real for end in ends]
    _draw_line_diagram(scene, feet, [aside * value * per_stress for value in values], values)
    for sign, end, foot, value in zip((1, -1), ends, feet, values, strict=True):
        scene.line([G + end, foot], FAINT_LINE._replace(dashed=True))
        name = subscript("σ", "max" if sign > 0 else "min")
        text = value_label(value if reading.is_numeric else partial(reading.extreme_sigma, sign), widest=12)
        if floats.is_bent or sign > 0:
            color = BLUE if value > 0 else RED if value < 0 else GREY
            scene.label(text or name, foot + aside * value * per_stress / 2, sign * rising, color)
    _draw_neutral_axis(scene, floats, aside, (spread.min() - GAP * size, base))
    draw_point(scene, "G", G, GREEN, -1 - 1j)
    _draw_center_of_pressure(scene, floats)
    scene.notes.append("Blue is tension, red compression, and orange the core.")
    if not reading.is_numeric:
        scene.notes.append(AT_SAMPLES)
    return scene


def _draw_line_diagram(scene: Scene, feet: list[complex], lifts: list[complex], values: list[float]) -> None:
    lobes = [([feet[0], feet[0] + lifts[0], feet[1] + lifts[1], feet[1]], sum(values))]
    if values[0] > 0 > values[1]:
        zero = feet[0] + (feet[1] - feet[0]) * values[0] / (values[0] - values[1])
        lobes = [([zero, foot, foot + lift], x) for foot, lift, x in zip(feet, lifts, values, strict=True)]
    for points, value in lobes:
        color = BLUE if value > 0 else RED
        scene.line(points, tinted(color))
    scene.line(feet, THIN)


def _draw_neutral_axis(scene: Any, floats: Any, way: complex, reach: tuple[float, float]) -> None:
    if not floats.is_bent:
        return
    point = complex(*floats.normal.nearest_zero)
    if exceeds(0.9 * floats.body.size, abs(point)):
        ends = [scene.centroid + point + way * x for x in reach]
        scene.line(ends, Pen(PURPLE, 1.3, solid=False))
        scene.label("neutral axis", ends[0], -way, PURPLE, size=SMALL_SIZE)


def _draw_center_of_pressure(scene: Any, floats: Any) -> None:
    N, Mx, My, *_ = floats.loads
    if N and floats.is_bent and abs(offset := complex(-My, Mx) / N) < floats.body.size:
        scene.circle(scene.centroid + offset, 4.5, Pen(PURPLE, 1.2))
        draw_point(scene, "N", scene.centroid + offset, PURPLE)


def tau_scene(reading: StressReading, scales: Scales, marks_worst: bool = False) -> Scene:
    floats: Any = reading.in_floats
    scene, (Vx, Vy, Mt) = _ground(reading, "Shear stress τ"), floats.loads[3:]
    if isinstance(floats, ThinStresses):
        _draw_wall_stresses(scene, floats, scales, reading.is_numeric)
    _material(scene)
    if isinstance(floats, ThinStresses):
        _draw_senses(scene, floats)
    if isinstance(floats, SolidStresses) and floats.is_sheared:
        _draw_chord_stresses(scene, floats, scales, reading.is_numeric)
    if isinstance(floats, SolidStresses) and Mt:
        _draw_shaft_stresses(scene, floats, scales, reading.is_numeric)
    center = complex(*floats.shear_center) + scene.sketch.origin
    if Vx or Vy:
        glyphs.force(scene, center, complex(Vx, Vy), "V", PURPLE, pulls=True, gap=0, length=26)
    if Mt:
        glyphs.couple(scene, center, Mt, subscript("M", "t"), PURPLE, side=-complex(Vx, Vy) or -1j, radius=11)
    if marks_worst:
        point = complex(*floats.worst(CRITERIA["von Mises"])[0].point)
        draw_point(scene, "W", scene.centroid + point, INK, -point or 1)
    if not reading.is_numeric:
        scene.notes.append(AT_SAMPLES)
    return scene


def _draw_wall_stresses(scene: SectionScene, floats: Any, scales: Scales, has_numbers: bool) -> None:
    shear, twist = scene.sampled(floats.of_shear), np.array(floats.of_torque)[:, None]
    is_open = np.array([not cells for cells in floats.body.sides])[:, None]
    values = np.where(is_open, abs(shear) + abs(twist), abs(shear + twist))
    peak = float(values.max())

    def caption(wall: int, at: float, value: float) -> str:
        is_trough = at not in (0, 1) and value < values[wall].max() * (1 - 1e-6)  # of the size, not of τ
        return value_label(value) if has_numbers and not is_trough else ""

    draw_bands(scene, values, peak, scales.share("tau", peak), (GREEN, GREEN), caption)
    if floats.loads.Mt and is_open.any():
        scene.notes.append("In an open wall, the value at the worse face")


def _draw_senses(scene: SectionScene, floats: Any) -> None:
    in_cells = [x if cells else 0.0 for x, cells in zip(floats.of_torque, floats.body.sides, strict=True)]
    stresses = scene.sampled(floats.of_shear) + np.array(in_cells)[:, None]
    draw_flow_arrows(scene, stresses * scene.sketch.thickness[:, None], INK)


def _chord_samples(floats: Any) -> Iterator[tuple[Any, Any]]:
    """The levels and the stresses of each layer, from below."""
    for layer, (low, high) in enumerate(floats.chords.levels):
        levels = low + (high - low) * _LEVELS
        inner = floats.mean_tau(layer, levels[1:-1]) + 0 * levels[1:-1]
        yield levels, np.r_[floats.mean_tau(layer, low), inner, floats.mean_tau(layer, high)]


def _draw_chord_stresses(scene: SolidScene, floats: Any, scales: Scales, has_numbers: bool) -> None:
    up, size = complex(*floats.along), floats.body.size
    layers = list(_chord_samples(floats))
    levels, values = (np.concatenate(each) for each in zip(*layers, strict=True))
    peak = float(abs(values).max())
    per_stress = scales.share("tau", peak) * DEPTH * size / peak
    base = ((scene.points - scene.centroid) / (-1j * up)).real.max() + GAP * size

    def at(level: Any, value: Any) -> Any:
        return scene.centroid + up * (level - 1j * (base + abs(value) * per_stress))

    scene.line(np.r_[at(levels, values), at(levels[[-1, 0]], 0)], tinted(GREEN))
    scene.line(at(levels[[-1, 0]], 0), THIN)
    if not has_numbers:
        return
    top = max(
        (spot for layer in floats.pieces for spot in floats.chord_peaks(layer)),
        key=lambda found: abs(found[1]),
    )
    scene.label(value_label(abs(top[1])), at(*top), -1j * up, GREEN)
    for (levels, below), (_, above) in zip(layers, layers[1:] if len(layers) < 7 else [], strict=False):
        for value in (below[-1], above[0]) if abs(below[-1] - above[0]) > 1e-6 * peak else ():
            if abs(abs(value) - abs(top[1])) > 1e-6 * peak:
                toward = -1j * up + (up if (value == above[0]) else -up) * 0.6
                scene.label(
                    value_label(abs(value)),
                    at(levels[-1], value),
                    toward,
                    GREEN,
                    size=SMALL_SIZE,
                    optional=True,
                )


def _draw_shaft_stresses(scene: SolidScene, floats: Any, scales: Scales, has_numbers: bool) -> None:
    radii = sorted(scene.sketch.radii)
    inner, outer = radii[-2] if radii[1:] else 0.0, radii[-1]
    stress = floats.twist * outer
    lift = -1j * np.sign(stress) * scales.share("tau", abs(stress)) * 0.6
    points = [-inner, -inner + lift * inner, -outer + lift * outer, -outer]
    scene.line([scene.centroid + point for point in points], tinted(GREEN))
    scene.arrowhead(scene.centroid + points[2], lift, GREEN, 6)
    scene.label(value_label(abs(stress)) if has_numbers else "", scene.centroid + points[2], -1, GREEN)
    if floats.is_sheared:
        scene.notes.append("On the radius the stress of the torque, beside it that of the shear")

"""The pictures of a section and of its results. With symbols, they are drawn at sample values."""

from collections.abc import Callable, Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from scienza.arithmetic.floating import NOISE, Floating
from scienza.arithmetic.values import Value, survey
from scienza.binding.sections.body import DrawnBody
from scienza.binding.sections.layout import lay_out
from scienza.binding.sections.models import DrawnSection
from scienza.binding.sections.parts import read_point
from scienza.binding.sections.sketch import WallSketch
from scienza.drawing import glyphs
from scienza.drawing.lettering import power_of_ten, subscript
from scienza.drawing.picture import Picture, check_view
from scienza.drawing.scales import Scales
from scienza.drawing.scene import Scene
from scienza.drawing.sections.charts import bar_chart
from scienza.drawing.sections.diagrams import (
    Caption,
    at_sample,
    captions,
    draw_bands,
    draw_butterflies,
    draw_flow_arrows,
    is_symbolic,
)
from scienza.drawing.sections.measures import draw_measures
from scienza.drawing.sections.oblique import warped_scene
from scienza.drawing.sections.scene import AT, SectionScene, WallScene
from scienza.drawing.style import BESIDE, BLUE, GREY, INK, PURPLE, RED
from scienza.drawing.units import titled, with_unit
from scienza.errors import ModelError
from scienza.readings.shear import ShearReading
from scienza.readings.torsion import TorsionReading
from scienza.sections.network import Network
from scienza.sections.shear import shear_flow

TORSION_VIEWS = ("flow", "stress", "warping", "warping parts", "warped")
DIMENSIONS = {"flow": "F/L", "stress": "F/L²"}


def section_picture(section: DrawnSection, marks: bool = True) -> Picture:
    """`marks` are the centroid G and the shear centre S."""
    layout = lay_out(section.nodes, section.walls)  # in floats at once: a picture needs no exact work
    return body_picture(DrawnBody(Floating(layout.sample), section.nodes, section.walls, layout), marks)


def body_picture(body: DrawnBody, marks: bool = False, beside: bool = False) -> Picture:
    return _alone(section_scene(body.in_floats, marks), body, beside)


def _alone(scene: Scene, network: Network, beside: bool) -> Picture:
    """`beside` the working it is smaller, unless it has many walls."""
    return (
        Picture([scene], width=BESIDE, height=240)
        if beside and len(network.names) <= 12
        else Picture([scene])
    )


def section_scene(body: DrawnBody, marks: bool) -> Scene:
    scene = SectionScene(body)
    center = scene.place(body.shear_center)
    scene.walls()
    draw_measures(scene)
    scene.cell_names([scene.centroid, center] if marks else [])
    # Walls named after their nodes need no names of their own, and numbered walls need no nodes.
    after_nodes = all(name == wall.start + wall.end for name, wall in body.walls.items())
    if after_nodes or len(body.names) <= 20:
        scene.node_names()
    scene.wall_names(BLUE, written=not after_nodes or len(body.names) <= 10)
    if marks:
        scene.centers(scene.centroid, center, -1 - 1j)
        scene.notes.append("G centroid, S shear centre")
    return scene


def torsion_picture(result: TorsionReading, what: str, pole: Any = None, beside: bool = False) -> Picture:
    check_view(what, TORSION_VIEWS)
    if what == "warping parts":
        scales, parts = Scales(), ("sectorial", "shear")
        for part in parts:  # once to find the larger, so that the two share a scale
            warping_scene(result, scales, pole, part)
        scenes = [warping_scene(result, Scales(scales.peaks), pole, part) for part in parts]
        scenes.append(warping_scene(result, Scales(), pole, "sum"))
        outline = result.body.layout.sketch.outline
        return Picture(scenes, columns=1 if np.ptp(outline.real) > 3 * np.ptp(outline.imag) else 3)
    if what in ("flow", "stress"):
        return _alone(torsion_scene(result, Scales(), what), result.network, beside)
    return _alone(warping_scene(result, Scales(), pole, oblique=what == "warped"), result.network, beside)


def shear_picture(result: ShearReading, what: str, beside: bool = False) -> Picture:
    check_view(what, ("flow", "stress"))
    return _alone(shear_scene(result, Scales(), what), result.network, beside)


def torsion_scene(result: TorsionReading, scales: Scales, what: str, *approximate: list[float]) -> Scene:
    """The "flow" or the "stress". `approximate` flows and stresses are drawn instead, if given."""
    network = result.network
    title = "Shear stress τ under torque" if what == "stress" else "Flow under torque"
    title = titled(title, DIMENSIONS[what])
    ask = getattr(result, what)
    if not isinstance(network, DrawnBody):
        if survey(bars := [ask(name) for name in network.names])[0]:
            raise ModelError("A CellTable is plotted as bars, which need numbers. Give its symbols values.")
        return bar_chart(title, dict(zip(network.names, map(float, bars), strict=True)))
    body = network.in_floats
    scene, Mt = SectionScene(body, title), at_sample(network, result.Mt)
    flows, stresses = (np.array(values) * Mt / body.J for values in (body.flows, body.stresses))
    if approximate:
        flows, stresses = map(np.array, approximate)
    values = np.outer(abs(stresses if what == "stress" else flows), np.ones(len(AT)))

    def caption(ask: Callable[[str], Value], signs: Any, name: str = "") -> Caption:
        return captions(
            scene,
            network,
            [result.Mt],
            lambda wall, at, _: ask(body.names[wall]) * int(np.sign(signs[wall])),
            name,
        )

    peak, color = float(values.max()), RED if what == "stress" else BLUE
    draw_bands(scene, values, peak, scales.share(what, peak), (color, color), caption(ask, stresses))
    scene.walls()
    if approximate:
        scene.cell_names()
    draw_flow_arrows(scene, flows[:, None] + 0 * values, INK)
    if what == "flow" and body.open_walls:
        scene.title = title if body.circuits else titled("Shear stress through the thickness", "F/L²")
        draw_butterflies(
            scene, stresses, RED, caption(result.stress, stresses, "τ = " if body.circuits else "")
        )
    elif body.open_walls:
        scene.notes.append("In an open wall, the value at its two faces")
    return scene


def warping_scene(
    result: TorsionReading, scales: Scales, pole: Any = None, part: str = "", oblique: bool = False
) -> Scene:
    exact = result.body
    body, given = exact.in_floats, () if pole is None else read_point(pole, "The pole")
    titles = {
        "sectorial": f"Sectorial part {subscript('w', 'a')}",
        "sum": "Their sum w",
        "shear": f"Shear part {subscript('w', 'b')}",
    }
    scene = SectionScene(body, titles.get(part, "Warping w"))
    numbers = [at_sample(exact, c, 0.3 * body.size) for c in given]
    place = body.point((numbers[0], numbers[1])) if given else body.shear_center
    field = (
        body.slip
        if part == "shear"
        else body.about(body.sectorial if part == "sectorial" else body.omega_at_origin, place)
    )
    omega = scene.sampled(field.walls) * (-1 if part == "shear" else 1)
    omega[abs(omega) < 100 * NOISE * body.size**2] = 0
    values = -omega * at_sample(exact, result.Mt) / (at_sample(exact, result.G) * body.J)
    peak = float(abs(values).max())
    share = scales.share("warping", peak)
    if oblique:
        return warped_scene(scene, values * share / (peak or 1), "The warped section")

    def ask(wall: int, at: Value, _: float) -> Value:
        if part in ("sectorial", "shear"):
            by_part = dict(
                zip(("sectorial", "shear"), result.warping_parts(body.names[wall], pole, at), strict=True)
            )
            return by_part[part] / result.twist_rate
        return result.warping(body.names[wall], pole, at) / result.twist_rate

    loads = [result.Mt, result.G, given]
    if is_symbolic(exact, loads):
        scene.title += " / θ′"
    elif peak and not 1e-2 <= (largest := scales.references.get("warping") or peak) < 1e5:
        unit = 10.0 ** (3 * np.floor(np.log10(largest) / 3))
        values, peak = values / unit, peak / unit
        scene.title += f", in units of {with_unit(power_of_ten(unit), 'L')}"
    else:
        scene.title = titled(scene.title, "L")

    draw_bands(scene, values, peak, share, (RED, BLUE), captions(scene, exact, loads, ask))
    scene.walls()
    if part != "shear":
        scene.point("P" if given else "S", scene.place(place), PURPLE)
    if not part:
        scene.notes.insert(0, "Positive towards the viewer" if peak else "The midline does not warp")
    if len(body.nodes) <= 12:
        scene.node_names(GREY, optional=True)
    return scene


def shear_scene(result: ShearReading, scales: Scales, what: str = "flow") -> Scene:
    body = result.network.in_floats
    title = "Flow under shear" if what == "flow" else "Shear stress τ under shear"
    scene = SectionScene(body, titled(title, DIMENSIONS[what]))
    Vx, Vy = (at_sample(result.network, V) for V in result.force)
    solved = all(isinstance(V, float) for V in result.force)
    flows = scene.sampled(result.terms[0][1] if solved else shear_flow(body, (Vx, Vy)).whole)
    values = flows / (scene.sketch.thickness[:, None] if what == "stress" else 1)
    # The arrows give the sense, so each wall has its larger lobe drawn outwards.
    signs = np.where(values.max(axis=1) + values.min(axis=1) < -1e-9 * abs(values).max(), -1, 1)

    def ask(wall: int, at: Value, value: float) -> Value:
        return getattr(result, what)(body.names[wall], at) * int(signs[wall] * np.sign(value))

    peak, color = float(abs(values).max()), RED if what == "stress" else BLUE
    caption = captions(scene, result.network, [result.force], ask, "")
    draw_bands(
        scene, values * signs[:, None], peak, scales.share(f"shear {what}", peak), (color, color), caption
    )
    scene.walls()
    draw_flow_arrows(scene, flows, INK)
    center = scene.place(body.shear_center)
    if Vx or Vy:
        glyphs.force(scene, center, complex(Vx, Vy), "V", PURPLE, pulls=True, gap=0, length=26)
    scene.point("S", center, PURPLE, -complex(Vx, Vy) or 1)
    return scene


def bare_scene(section: DrawnSection, values: Mapping[str, float]) -> Scene | None:
    """The walls and nodes alone, unchecked."""
    if section.walls and section.survey()[0].keys() <= values.keys():
        with suppress(ModelError):
            scene = WallScene(WallSketch(section.nodes, section.walls, Floating(values).number))
            scene.walls()
            scene.node_names()
            return scene
    return None

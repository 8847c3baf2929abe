"""A section of a structure loaded across its plane: the two lever arms in plan, and the two diagrams."""

from typing import NamedTuple

from scienza.arithmetic.ties import exceeds
from scienza.drawing import glyphs
from scienza.drawing.formulas import value_label
from scienza.drawing.ideas.pieces import diagram, framed, mark_section
from scienza.drawing.lettering import subscript
from scienza.drawing.picture import Picture
from scienza.drawing.scales import Scales
from scienza.drawing.structures.diagrams import DIAGRAMS
from scienza.drawing.structures.loads import draw_loads
from scienza.drawing.structures.outcome import Outcome
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.structures.sketch import Sketch
from scienza.drawing.style import GREY, INK, Pen
from scienza.drawing.traces import peak_of
from scienza.drawing.units import titled

MT, MB = subscript("M", "t"), subscript("M", "b")
FARTHEST = 1.5  # sizes of the structure


class Levers(NamedTuple):
    """The resultant `force` along z stands at `arms` from the section: along the tangent, and to its left."""

    outcome: Outcome
    plan: Sketch
    member: str
    at: float
    force: float
    torque: float
    moment: float
    arms: complex | None


def levers_picture(levers: Levers, scales: Scales) -> Picture:
    sketch = levers.outcome.sketch
    scenes = [_oblique(levers, scales), _plan(levers)]
    peak = max(peak_of(levers.outcome.traces(force)) for force in ("Mb", "Mt"))
    share = scales.share("moment", peak / sketch.size) / (peak or 1)
    for force, name, arm in (("Mb", MB, "bending"), ("Mt", MT, "torsion")):
        traces, title = levers.outcome.traces(force), titled(f"|{name}| = F × the arm of {arm}", "F L")
        scenes.append(framed(diagram(sketch, title, force, traces, share * peak_of(traces))))
        mark_section(scenes[-1], levers.member, levers.at)
    return Picture(scenes, columns=2)


def _is_near(levers: Levers) -> bool:
    return levers.arms is not None and not exceeds(abs(levers.arms), FARTHEST * levers.plan.size)


def _arms(scene: StructureScene, levers: Levers, labelled: bool) -> complex:
    """Draw them, and return where the resultant is seen."""
    assert levers.arms is not None
    sketch = scene.sketch
    section, along = sketch.point(levers.member, levers.at), complex(sketch.tangent(levers.member, levers.at))
    corner, end = section + along * levers.arms.real, section + along * levers.arms
    for force, name, start, stop in (("Mb", "bending", section, corner), ("Mt", "torsion", corner, end)):
        color = DIAGRAMS[force][1]
        if abs(stop - start) > 1e-9 * sketch.size:
            scene.line([sketch.seen(start), sketch.seen(stop)], Pen(color, 3.5))
            if labelled:
                side = 1j * (stop - start) * (-1 if levers.arms.real * levers.arms.imag > 0 else 1)
                scene.label(f"{name}: {value_label(abs(stop - start), 'L')}", (start + stop) / 2, side, color)
    return complex(sketch.seen(end))


def _oblique(levers: Levers, scales: Scales) -> StructureScene:
    scene = StructureScene(levers.outcome.sketch, "The loads, and the section")
    scene.frame(names=False)
    draw_loads(scene, scales)
    if _is_near(levers):
        _arms(scene, levers, labelled=False)
    mark_section(scene, levers.member, levers.at)
    scene.names()
    return scene


def _plan(levers: Levers) -> StructureScene:
    sketch = levers.plan
    scene = StructureScene(sketch, "From above: F is the resultant on one side")
    section, along = sketch.place(levers.member, levers.at), complex(sketch.tangent(levers.member, levers.at))
    scene.members(Pen(GREY, 2.0))
    scene.line(section, Pen(GREY, 0.7, dashed=True), [-40 * along, 40 * along])
    if _is_near(levers):
        point = _arms(scene, levers, labelled=True)
        glyphs.force_end_on(scene, point, levers.force, INK)
        text = f"F = {value_label(abs(levers.force), 'F')}, {'up' if levers.force > 0 else 'down'}"
        scene.label(text, point, sketch.outward(point) or 1j, offset=6 * sketch.outward(point))
    elif levers.arms is not None:
        scene.title = "From above: the resultant F is far off"
    else:
        is_idle = not (levers.torque or levers.moment)
        scene.title = f"From above: {'nothing' if is_idle else 'only a couple'} passes through this section"
    mark_section(scene, levers.member, levers.at)
    scene.names()
    return scene

"""The real diagram, that of a unit load, their product, and the displacement that is its area."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from scienza.drawing import glyphs
from scienza.drawing.formulas import value_label
from scienza.drawing.ideas.pieces import diagram, framed, laid_out, magnification, moves_of
from scienza.drawing.lettering import subscript
from scienza.drawing.methods.released import Released
from scienza.drawing.picture import Picture
from scienza.drawing.scales import Scales
from scienza.drawing.scene import unit
from scienza.drawing.structures.diagrams import draw_diagram
from scienza.drawing.structures.loads import draw_loads
from scienza.drawing.structures.outcome import Outcome
from scienza.drawing.structures.scene import StructureScene
from scienza.drawing.structures.shapes import draw_shape, enlarged, ghost_scene, node_moves
from scienza.drawing.style import BLUE, GREY, INK, ORANGE, PURPLE, Pen
from scienza.drawing.traces import Trace, peak_of
from scienza.drawing.units import dimension_of, titled
from scienza.mechanics.model import PointLoad

MOTION_NAMES = {"ux": subscript("u", "x"), "uy": subscript("u", "y"), "rotation": "φ"}


class WorkDiagrams(NamedTuple):
    """`virtual` is the unit load's diagram of `force`, and `products` that times the real strain."""

    real: Outcome
    released: Released
    unit: PointLoad[Any]
    component: str
    force: str
    virtual: Sequence[Trace]
    products: Sequence[Trace]
    area: float
    motion: float


def product_picture(product: WorkDiagrams, scales: Scales) -> Picture:
    sketch, force = product.real.sketch, product.force
    real = product.real.traces(force)
    title = titled(f"{force}, of the real loads", dimension_of(force))
    first = framed(diagram(sketch, title, force, real, scales.share(force, peak_of(real) / sketch.size)))
    return laid_out(
        sketch, [first, _unit_system(product, scales), _area(product, scales), _moved(product, scales)]
    )


def _unit_system(product: WorkDiagrams, scales: Scales) -> StructureScene:
    released, force, load = product.released, product.force, product.unit
    sketch = released.sketch
    title = f"{subscript(force, 1)}, of a unit {'couple' if load.m else 'force'}"
    is_length = force == "M" and not load.m
    share = scales.share("unit", peak_of(product.virtual) / (sketch.size if is_length else 1))
    scene = diagram(sketch, titled(title, "L" if is_length else ""), force, product.virtual, share, PURPLE)
    released.frame(scene)
    point = sketch.place(load.where, load.at)
    if load.m:
        glyphs.couple(scene, point, 1, "1")
    else:
        glyphs.force(scene, point, complex(load.fx, load.fy), "1", length=28)
    scene.names(optional=True)
    return scene


def _area(product: WorkDiagrams, scales: Scales) -> StructureScene:
    sketch, force = product.real.sketch, product.force
    is_heated = any(
        heat.gradient != 0 if force == "M" else heat.uniform != 0 for heat in sketch.parts.temperatures
    )
    strain = "M/EI" if force == "M" else "N/EA"
    strain = f"({strain} + thermal {'curvature' if force == 'M' else 'strain'})" if is_heated else strain
    area = value_label(product.area, dimension_of(product.component))
    if force == "N":
        terms = [t._replace(values=t.values * sketch.lengths[t.member]) for t in product.products]
        return framed(
            diagram(sketch, f"{subscript(force, 1)} · {strain} · l adds up to {area}", "N", terms, 1.0)
        )
    scene = StructureScene(sketch, f"The area of {subscript(force, 1)} · {strain} is {area}")
    share = scales.share("product", peak_of(product.products))
    draw_diagram(scene, product.products, BLUE, share=share, text=lambda _: "", signs=True)
    return framed(scene)


def _moved(product: WorkDiagrams, scales: Scales) -> StructureScene:
    sketch, load, moves = product.real.sketch, product.unit, moves_of(product.real)
    factor = magnification(sketch, scales, peak_of(moves))
    scene = ghost_scene(sketch, "The real shape" + enlarged(factor), node_moves(sketch, moves, factor), 0.7)
    draw_loads(scene, scales)
    draw_shape(scene, moves, factor)
    member, at = (
        (load.where, load.at) if load.at is not None else product.real.numeric.frame.ends[load.where][0]
    )
    start = sketch.place(member, at)
    end = start + factor * complex(*(product.real.value(name, member, at) for name in ("ux", "uy")))
    if load.m:  # the tangent, before and after
        along = complex(sketch.tangent(member, at))
        for way, pen in (
            (along, Pen(GREY, 0.8)),
            (unit(along * complex(1, factor * product.motion)), Pen(INK, 1.3)),
        ):
            scene.line(end, pen, [-45 * way, 45 * way])
    else:
        way = complex(load.fx, load.fy)
        scene.line([end - factor * product.motion * way, end], Pen(ORANGE, 4.0))
        scene.line([start, end - factor * product.motion * way], Pen(BLUE, 0.7, dashed=True))
    scene.dot(end, 3.2, BLUE)
    text = (
        f"{MOTION_NAMES[product.component]} = {value_label(product.motion, dimension_of(product.component))}"
    )
    scene.label(text, end, end - start or -1j, BLUE, offset=4 * unit(end - start))
    scene.names(optional=True)
    return scene

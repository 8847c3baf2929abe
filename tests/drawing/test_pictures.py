"""Pictures say the right thing. They are read back from the axes, whose coordinates are the model's."""

import base64
import io
import math
from itertools import combinations

import numpy as np
import pytest
import sympy as sp
from drawn_models import (
    EI,
    MODELS,
    L,
    P,
    R,
    a,
    bent_cantilever,
    built,
    crowded_beam,
    h,
    horseshoe,
    point_loaded_beam,
    portal,
    q,
    semicircle,
    simple_beam,
    spans,
    tied_vault,
    truss,
    values_for,
)
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.colors import to_hex
from matplotlib.figure import Figure
from PIL import Image

from scienza import ModelError, Structure, force_method, position
from scienza.api.solution import fields_of
from scienza.drawing import style
from scienza.drawing.figures import figure_of
from scienza.drawing.lettering import plain
from scienza.drawing.picture import Picture
from scienza.drawing.raster import raster_of
from scienza.drawing.scales import Scales
from scienza.drawing.scene import Scene
from scienza.drawing.structures.captions import Captions
from scienza.drawing.structures.curves import Curve
from scienza.drawing.structures.outcome import Outcome
from scienza.drawing.structures.results import SCENES
from scienza.drawing.structures.sketch import Sketch
from scienza.drawing.structures.views import model_scene, overview, results_picture


def axes():
    return Figure(figsize=(7.5, 4.5)).add_axes((0, 0, 1, 1))


def texts(ax):
    return [text.get_text() for text in ax.texts]


def curve(ax, color):
    """The points of the heavier lines of one colour."""
    lines = [line for line in ax.lines if to_hex(line.get_color()) == color and line.get_linewidth() > 1]
    points = np.concatenate([line.get_xydata() @ [1, 1j] for line in lines])
    return points[np.isfinite(points)]


def solved(s, **changes):
    return s.solve(**values_for(s, **changes))


def labels(solution, what):
    scene = SCENES[what](Outcome(fields_of(solution)), Scales())
    return {plain(label.text) for label in scene.labels if not label.bold}, [plain(n) for n in scene.notes]


@pytest.mark.parametrize(("ends", "value"), [("AB", "54"), ("BA", "−54")])
def test_the_moment_hangs_on_the_stretched_side_whichever_way_the_beam_runs(ends, value):
    ax = solved(simple_beam(ends)).plot("M", axes())
    outline = curve(ax, style.RED)
    x, depth = outline.real, -outline.imag.min()
    assert depth > 0.1
    assert -outline.imag == pytest.approx(depth * 4 * x * (6 - x) / 36, abs=1e-9)
    assert value in texts(ax)


def test_on_an_arch_the_moment_is_normal_to_the_axis_and_inside_at_the_crown():
    outline = curve(solved(semicircle()).plot("M", axes()), style.RED)
    inward, angle = 4 - abs(outline), np.angle(outline)
    moment = (1 - abs(np.cos(angle))) / 2 - np.sin(angle) / math.pi
    drawn = abs(inward) > 1e-9
    ratios = inward[drawn] / moment[drawn]
    assert ratios.min() > 0
    assert ratios == pytest.approx(ratios[0])


def test_values_at_extremes_are_worked_out_and_not_sampled():
    b, span = 2.0, 6.0
    deflection = 10 * b * (span**2 - b**2) ** 1.5 / (9 * math.sqrt(3) * span * 2e4)
    assert labels(solved(point_loaded_beam()), "deformed")[0] == {f"u_y = −{deflection:.4g}"}
    haunch = 40 * (math.hypot(0.5, 1 / math.pi) - 0.5)
    assert labels(solved(semicircle()), "M")[0] == {f"−{haunch:.4g}", f"{20 * (1 - 2 / math.pi):.4g}"}


@pytest.mark.parametrize(
    ("model", "what", "expected"),
    [
        (simple_beam, "M", {"qL²/8"}),
        (simple_beam, "T", {"qL/2", "−qL/2"}),
        (simple_beam, "deformed", {"u_y = −5qL⁴/(384EI)"}),
        (point_loaded_beam, "T", {"P(L − a)/L", "−Pa/L"}),
        (semicircle, "M", {"0.1817 PR", "−0.09272 PR"}),
        (semicircle, "reactions", {"P", "P/2", "P/π"}),
        (semicircle, "thrust", {"P", "e = 0.5708 R"}),
        (truss, "N", {"P/2", "−√2 P/2", "0"}),
        (bent_cantilever, "Mb", {"PL", "Pa", *"xyz"}),
        (bent_cantilever, "Mt", {"−Pa", *"xyz"}),
    ],
)
def test_a_symbolic_solution_carries_its_formulas(model, what, expected):
    assert labels(model().solve(), what)[0] == expected


def test_a_long_formula_is_named_and_no_sample_number_appears():
    found, notes = labels(portal().solve(), "M")
    assert "M(A)" in found
    assert all(any(map(str.isalpha, text)) for text in found)
    assert notes


def test_values_given_as_formulas_reach_the_labels():
    assert labels(simple_beam().solve(L=2 * L, q=3), "M")[0] == {"3L²/2"}


def test_round_off_is_not_drawn():
    s = built({"A": (0, 0), "B": (20.0, 0)})
    s.parabola("A", "B", rise=3.1)
    s.pin("A")
    s.pin("B")
    s.load("AB", qy=-10.7, projected=True)
    assert texts(s.solve().plot("M", axes())) == ["Bending moment M = 0", "A", "B"]


def test_the_thrust_line_under_a_crown_force_is_two_straight_lines():
    line = curve(solved(semicircle()).plot("thrust", axes()), style.PURPLE)
    assert line.imag == pytest.approx((4 - abs(line.real)) * math.pi / 2, abs=1e-9)
    assert line.imag.max() == pytest.approx(2 * math.pi)


def test_the_thrust_line_of_a_heated_semicircle_is_its_chord():
    s = built({"A": (-4.0, 0), "B": (4.0, 0)})
    s.arc("A", "B", center=(0, 0))
    s.pin("A")
    s.pin("B")
    s.temperature("AB", 1e-5, uniform=30)
    assert sorted(curve(s.solve().plot("thrust", axes()), style.PURPLE), key=np.real) == pytest.approx(
        [-4, 4]
    )


def test_with_no_axial_force_there_is_no_thrust_line():
    assert "no thrust line" in labels(solved(simple_beam()), "thrust")[1][0]


def test_the_deformed_shape_is_the_elastic_line():
    shape = curve(solved(simple_beam()).plot("deformed", axes()), style.BLUE)
    x = shape.real / 6
    assert shape.imag == pytest.approx(shape.imag.min() * (x - 2 * x**3 + x**4) * 16 / 5, abs=1e-9)
    assert shape.imag.min() < -0.1


@pytest.mark.parametrize("push", [1, -1])
def test_a_mechanism_sways_the_way_that_it_is_pushed(push):
    s = built({"A": (0, 0), "C": (0, 3), "D": (5, 3), "B": (5, 0)}, ["AC", "CD", "DB"])
    for foot, head in ("AC", "BD"):
        s.pin(foot)
        s.hinge(head)
    s.force("C", fx=push)
    shape = curve(s.plot("mechanism", axes()), style.BLUE)
    sway = shape[1].real
    assert push * sway > 0.1
    assert shape == pytest.approx([0, sway + 3j, sway + 3j, 5 + sway + 3j, 5 + sway + 3j, 5])


def test_reaction_arrows_point_the_way_that_the_reactions_act():
    scene = SCENES["reactions"](Outcome(fields_of(solved(semicircle()))), Scales())
    shafts = [mark for mark in spans(scene) if mark.pen.color == style.REACTION and not mark.pen.fill]
    arrows = {(scene.at[i].real, scene.offsets[i + 1] - scene.offsets[i]) for i, _, _ in shafts}
    assert {(x, way / abs(way)) for x, way in arrows} == {(-4, 1), (-4, 1j), (4, -1), (4, 1j)}


@pytest.mark.parametrize("model", MODELS)
def test_labels_never_overlap_or_leave_the_frame(model):
    s = model()
    outcome = Outcome(fields_of(solved(s)))
    pictures = [results_picture(outcome, Scales(), [what]) for what in SCENES]
    pictures += [results_picture(outcome, Scales(), overview(outcome.sketch))]
    pictures += [Picture([model_scene(Sketch(s._parts))], width=width) for width in (240, 540)]
    for page in (picture.page() for picture in pictures):
        boxes = [text.box for text in page.texts]
        for first, second in combinations(boxes, 2):
            apart = first.right <= second.left or second.right <= first.left
            assert apart or first.top <= second.bottom or second.top <= first.bottom
        corners = np.array([complex(*corner) for box in boxes for corner in (box[:2], box[2:])])
        for points in (corners, page.points):
            assert 0 <= points.real.min() <= points.real.max() <= page.width
            assert -page.height <= points.imag.min() <= points.imag.max() <= 0


@pytest.mark.parametrize("what", ["N", "T", "M", "reactions"])
def test_labels_stay_apart_as_matplotlib_really_sets_them(what):
    ax = solved(portal()).plot(what, axes())
    renderer = FigureCanvasAgg(ax.figure).get_renderer()
    boxes = [text.get_window_extent(renderer).padded(-1) for text in ax.texts]
    assert len(boxes) > 6
    assert not any(first.overlaps(second) for first, second in combinations(boxes, 2))
    assert ax.get_aspect() == 1


def test_names_show_as_typed():
    names = ["$a_1$", "x<y&z", "Ètà_β", r"\frac{"]
    s = built({name: (i, 0) for i, name in enumerate(names)})
    ax = s.plot(ax=axes())
    FigureCanvasAgg(ax.figure).draw()
    assert set(names) <= set(texts(ax))
    assert ">x&lt;y&amp;z<" in Picture([model_scene(Sketch(s._parts))]).svg()


@pytest.mark.parametrize("model", MODELS)
def test_sample_values_are_valid_and_the_drawn_axes_are_the_solvers(model):
    s = model()
    sketch = Sketch(s._parts)
    at = np.linspace(0, 1, 7)
    for member in s.solve(**sketch.values)._frame.members.values():
        point, drawn = member.shape.point(at), Curve.of(member.part, sketch.nodes, sketch.number)
        assert drawn.point(at) == pytest.approx(complex(*member.shape.start) + point.x + 1j * point.y)
        assert drawn.tangent(at) == pytest.approx(point.tx + 1j * point.ty + 0 * at)


def test_sample_values_keep_nodes_in_order_and_loads_inside():
    x, y, z = sp.symbols("x y z")
    s = built({"A": (0, 0), "B": (L, 0), "C": (x, 0), "D": (a, 0), "E": (400, h)}, ["AB", "BC", "CD", "DE"])
    s.load("AB", qy=-q, between=(y / L, z / L))
    v = Sketch(s._parts).values
    assert 0 < v["y"] < v["z"] < v["L"] < v["x"] < v["a"]
    assert v["h"] > 40


def test_a_symbolic_model_is_labelled_with_its_symbols():
    assert set(texts(point_loaded_beam().plot(ax=axes()))) == {"A", "B", "P", "a", "L − a"}


def test_a_tapered_member_is_drawn_where_its_rigidity_is_positive():
    s = built({"A": (0, 0), "B": (L, 0)})
    s.beam("A", "B", EI=EI - R * sp.Symbol("position"))
    s.fix("A")
    s.force("B", fy=-P)
    values = Sketch(s._parts).values
    assert values["EI"] > values["R"]


def test_unfinished_models_show_what_they_can():
    assert "empty" in texts(Structure().plot(ax=axes()))[0]
    s = built({"A": (0, 0), "B": (0, h), "lonely": (L, 0)}, ["AB"])
    assert {"A", "B", "lonely"} <= set(texts(s.plot(ax=axes())))


def test_a_solution_shows_typeset_reactions_and_an_opaque_picture():
    data, _ = semicircle().solve()._repr_mimebundle_()
    assert r"\frac{P}{\pi} \approx 0.3183" in data["text/markdown"]
    image = Image.open(io.BytesIO(base64.b64decode(data["image/png"]))).convert("RGBA")
    assert image.getpixel((0, 0)) == (255, 255, 255, 255)
    assert (0xC4, 0x4E, 0, 255) in {color for _, color in image.getcolors()}


@pytest.mark.parametrize("model", [tied_vault, crowded_beam])
def test_a_still_is_what_matplotlib_makes_of_the_same_picture(model):
    """A still is painted without axes. Blurred, the two differ only where a mark or a label is misplaced."""
    outcome = Outcome(solved(model())._fields)
    page, file = results_picture(outcome, Scales(), overview(outcome.sketch)).page(), io.BytesIO()
    page = page._replace(height=math.ceil(page.height))  # whole pixels
    figure_of(page).savefig(file, format="png", dpi=288)
    ours, theirs = (
        np.asarray(Image.open(each).convert("RGB").reduce(16), float)
        for each in (io.BytesIO(raster_of(page, 288).png()), file)
    )
    assert ours.min() < 155 and np.abs(ours - theirs).max() < 40


def test_an_unknown_picture_is_explained():
    with pytest.raises(ModelError, match="Did you mean 'deformed'"):
        solved(simple_beam()).plot("deform")


def test_a_large_frame_keeps_its_extremes_and_drops_other_labels():
    s = built({f"{i} {j}": (4.0 * i, 3.0 * j) for i in range(9) for j in range(9)})
    for i in range(9):
        s.fix(f"{i} 0")
        for j in range(1, 9):
            s.beam(f"{i} {j - 1}", f"{i} {j}")
            if i:
                s.beam(f"{i - 1} {j}", f"{i} {j}")
    s.force("0 8", fx=10.0)
    result = s.solve()
    found = texts(result.plot("M", axes()))
    assert len(found) < 8
    assert f"{result.extremes('M').max.value:.4g}" in found


@pytest.mark.parametrize(
    "model", [model for model in MODELS if model not in (crowded_beam, horseshoe, tied_vault)]
)
def test_each_formula_has_the_value_that_is_drawn_beside_it(model):
    outcome, checked = Outcome(fields_of(model().solve())), 0
    captions = Captions(outcome, Scene())
    for quantity in ("N", "T", "M", "Mt", "Mb", "uy"):
        for notable in outcome.notables(quantity):
            number = outcome.polished(quantity, notable)
            formula = captions._exact(quantity, notable.trace.member, notable.at, notable.kind)
            if formula is not None:
                assert outcome.sketch.number(formula) == pytest.approx(number, rel=1e-5)
                checked += 1
    assert checked >= 2


def model_labels(s):
    return [plain(label.text) for label in model_scene(Sketch(s._parts)).labels if not label.bold]


def test_a_load_that_jumps_is_drawn_as_two_uniform_ones():
    stepped, separate = (built({"A": (0, 0), "B": (L, 0)}, ["AB"]) for _ in range(2))
    third = sp.Rational(1, 3)
    stepped.load("AB", qy=sp.Piecewise((-q, position < third), (-2 * q, True)))
    separate.load("AB", qy=-q, between=(0, third))
    separate.load("AB", qy=-2 * q, between=(third, 1))
    first, second = (model_scene(Sketch(s._parts, {"L": 6.0, "q": 5.0})) for s in (stepped, separate))
    count = max(mark.stop for mark in spans(second) if mark.pen.color == style.LOAD)
    assert first.at[:count] == pytest.approx(second.at[:count])
    assert first.offsets[:count] == pytest.approx(second.offsets[:count])
    assert sorted(model_labels(stepped)) == ["2L/3", "2q", "L/3", "q"]


def test_lengths_beside_an_arc_are_those_of_the_beam():
    s = semicircle()
    s.node("D", -a - h, R)
    s.beam("D", "C")
    s.force("DC", fy=-P, at=a / (a + h))
    assert set(model_labels(s)) == {"P", "R", "a", "h"}


def test_a_load_on_a_parabola_leaves_its_rise_whole():
    s = built({"A": (0, 0), "B": (12, 0)})
    s.parabola("A", "B", rise=5)
    s.force("AB", fy=-7, at=0.25)
    assert sorted(model_labels(s)) == ["3", "5", "7", "9"]


@pytest.mark.parametrize(("warming", "expected"), [(0.0, []), (20.0, ["ΔT = 20"])])
def test_a_temperature_is_named_only_if_there_is_one(warming, expected):
    s = simple_beam()
    s.temperature("AB", 1e-5, uniform=h)
    assert [text for text in labels(solved(s, h=warming), "reactions")[0] if "T" in text] == expected


def test_a_ring_stays_large_among_the_arrows_of_its_primary_structure():
    s = built({"A": (0, 1), "B": (0, -1)})
    for ends, fy in (("AB", -1), ("BA", 1)):
        s.arc(*ends, center=(0, 0))
        s.force(ends[0], fy=fy)
    figure = next(b for step in force_method(s).steps for b in step.blocks if hasattr(b, "draw"))
    assert 2 * figure.draw().page().windows[0].scale > 120


def test_a_note_shows_a_greek_symbol_as_its_letter_and_a_name_as_typed():
    alpha = sp.Symbol("alpha", positive=True)
    s = built({"A": (0, 0), "beta": (a, 0), "C": (L, 0)}, [("A", "beta"), ("beta", "C")])
    s.pin("A")
    s.roller("C", angle=alpha)
    shown = s.solve()._repr_mimebundle_()[0]["text/markdown"]
    assert "angle α is" in shown
    assert "Node beta is" in shown


@pytest.mark.parametrize(
    ("law", "between", "expected"),
    [
        (sp.sin(2 * sp.pi * position) ** 2, (0, 1), {"q"}),
        (position * (1 - position**2), (0, 1), {f"{2 / 27**0.5:.4f} q"}),
        (position, (0.6, 1), {"0.6 q", "q"}),
    ],
)
def test_a_varying_load_is_named_by_its_true_peak(law, between, expected):
    s = built({"A": (0, 0), "B": (L, 0)}, ["AB"])
    s.load("AB", qy=-q * law, between=between)
    assert {text for text in model_labels(s) if "q" in text} == expected


def test_the_rise_of_an_inclined_parabola_is_measured_from_its_chord():
    s = built({"A": (0, 0), "B": (L, h)})
    s.parabola("A", "B", rise=a)
    assert sorted(model_labels(s)) == ["L", "a", "h"]


def test_a_value_in_a_corner_stands_beside_its_own_member():
    s = built({"A": (0, 0), "E": (0, 4), "C": (0, 8), "S": (5, 4)}, ["AE", "EC", "ES"])
    s.fix("A")
    s.force("S", fy=-2)
    s.force("C", fx=-1)
    scene = SCENES["M"](Outcome(fields_of(s.solve())), Scales())
    places = {label.text: label.at for label in scene.labels}
    assert 0.3 < places["−10"].real < 2  # on the cantilever, off the column
    assert 4.3 < places["4"].imag < 6  # on the upper column, off the cantilever


def test_the_value_of_a_tie_stands_clear_of_its_arch():
    scene = SCENES["N"](Outcome(fields_of(solved(tied_vault()))), Scales())
    (label,) = [label for label in scene.labels if label.at == 3 + 4j]
    assert label.toward == -1j


def test_the_rigid_arm_leaves_from_the_face_of_the_member_that_is_cut():
    s = built({"A": (0, 1), "B": (0, -1)})
    for ends, fy in (("AB", -1), ("BA", 1)):
        s.arc(*ends, center=(0, 0))
        s.force(ends[0], fy=fy)
    worked = force_method(s, "elastic center")
    figure = next(b for step in worked.steps for b in step.blocks if hasattr(b, "draw"))
    scene = figure.draw().scenes[-1]
    arm = next(mark for mark in spans(scene) if mark.pen.dashed)
    # BA reaches A from the left, so its face of the cut lies left of A.
    assert scene.at[arm.start] == pytest.approx(1j)
    assert scene.offsets[arm.start].real < -10

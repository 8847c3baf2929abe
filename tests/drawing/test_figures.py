"""What a figure teaches: its scales, its colours, its supports and its arrows, read from its scene."""

from itertools import pairwise

import numpy as np
import pytest
import sympy as sp
from drawn_models import L, P, R, built, q, semicircle, simple_beam, spans

from scienza import (
    Exercise,
    ThinSection,
    equilibrium,
    force_method,
    influence_line,
    internal_forces,
    saviotti,
)
from scienza.api.solution import fields_of
from scienza.api.structure import parts_of
from scienza.drawing import style
from scienza.drawing.lettering import plain
from scienza.drawing.scales import LEAST_ARROW, Scales
from scienza.drawing.structures.outcome import Outcome
from scienza.drawing.structures.results import SCENES
from scienza.drawing.structures.sketch import Sketch
from scienza.drawing.structures.views import model_scene


def scene_of(s, what, scales=None):
    return SCENES[what](Outcome(fields_of(s.solve())), scales or Scales())


def figures(worked):
    return [block for step in worked.steps for block in step.blocks if hasattr(block, "draw")]


def marks(scene, color, filled=False):
    """The places and the offsets of each mark of one colour."""
    return [
        (np.array(scene.at[start:stop]), np.array(scene.offsets[start:stop]))
        for start, stop, pen in spans(scene)
        if (pen.fill if filled else None if pen.fill else pen.color) == color
    ]


def arrows(scene, color):
    """Each straight arrow's point, and its vector from tail to tip."""
    pairs = zip(marks(scene, color), marks(scene, color, filled=True), strict=True)
    return [(at[0], head[0] - shaft[0]) for (at, shaft), (_, head) in pairs if len(shaft) == 2]


def words(scene):
    return [plain(label.text) for label in scene.labels]


def three_hinges(rise):
    s = built({"A": (0, 0), "C": (3.0, rise), "B": (6, 0)}, ["AC", "CB"])
    s.pin("A")
    s.pin("B")
    s.hinge("C")
    s.force("C", fy=-10)
    return s


def test_loads_and_reactions_share_one_scale_that_holds_still():
    steady = Scales({"force": 15.0})
    steep, flat = (scene_of(three_hinges(rise), "reactions", steady) for rise in (1, 0.1))
    ((_, load),) = arrows(steep, style.LOAD)
    thrust, upright = (way for at, way in arrows(steep, style.REACTION) if at == 0)
    assert [thrust, upright] == pytest.approx([1.5 * abs(load), 0.5j * abs(load)])
    assert arrows(flat, style.LOAD)[0][1] == load
    assert abs(arrows(flat, style.REACTION)[0][1]) > 2 * abs(thrust)
    assert abs(arrows(scene_of(three_hinges(0.1), "reactions"), style.REACTION)[1][1]) == LEAST_ARROW


def test_a_roller_and_a_spring_follow_the_beam():
    s = built({"A": (0, 0), "C": (3.0, 0), "B": (6, 0)})
    s.chain("A", "C", "B", EI=2e4, EA=1e3)
    s.pin("A")
    s.roller("C")
    s.spring("B", ky=100)
    s.force("B", fx=1, fy=-1)
    scene = scene_of(s, "deformed")
    middle, tip = (at[-1] for at, _ in marks(scene, style.BLUE))
    assert middle.real > 3.01
    assert any(at[0] == pytest.approx(middle) and len(at) == 3 for at, _ in marks(scene, style.PAPER, True))
    coils = max((at for at, _ in marks(scene, style.INK)), key=lambda at: len(set(at)))
    assert coils[0] == pytest.approx(tip)
    assert coils[-1].imag < tip.imag < 0


def test_tension_is_blue_and_compression_red_along_one_member():
    s = built({"A": (0, 0), "B": (6.0, 0)}, ["AB"], EI=1)
    s.fix("A")
    s.load("AB", qx=1)
    s.force("B", fx=-2)
    scene = scene_of(s, "N")
    for color, stretch, value in ((style.BLUE, [0, 4], "4"), (style.RED, [4, 6], "−2")):
        ((at, _),) = marks(scene, color, filled=True)
        assert [at.real.min(), at.real.max()] == pytest.approx(stretch)
        assert next(label.color for label in scene.labels if label.text == value) == color


def test_equal_axial_forces_lie_on_one_side_of_members_that_run_apart():
    s = built({"A": (-3.0, 0), "O": (0, 0), "B": (3, 0)}, ["OA", "OB"], EI=1)
    s.fix("A")
    s.force("B", fx=1)
    assert all(at.imag.min() == 0 < at.imag.max() for at, _ in marks(scene_of(s, "N"), style.BLUE, True))


def test_a_system_and_its_diagram_share_a_scale_and_a_baseline():
    pages = [figure.draw().page() for figure in figures(force_method(semicircle()))]
    pairs = [page.windows for page in pages if len(page.windows) == 2]
    assert len(pairs) >= 2
    for first, second in pairs:
        assert first.scale == second.scale
        axis = 1 if first.cell.left == second.cell.left else 1j
        assert (first.origin / axis).real == pytest.approx((second.origin / axis).real)


def test_each_redundant_of_a_cut_ring_is_a_pair_of_arrows():
    s = built({"A": (0, 1), "B": (0, -1)})
    for ends, fy in (("AB", -1), ("BA", 1)):
        s.arc(*ends, center=(0, 0))
        s.force(ends[0], fy=fy)
    scene = figures(force_method(s, [("AB", force, 0) for force in "NTM"]))[0].draw().scenes[0]
    assert [words(scene).count(f"X_{i}") for i in (1, 2, 3)] == [2, 2, 2]
    # AB leaves A to the right. On the left face tension pulls to the right, and a positive T points down.
    assert [way / abs(way) for _, way in arrows(scene, style.PURPLE)] == pytest.approx([1, -1j, -1, 1j])


@pytest.mark.parametrize(
    ("quantity", "sinking"),
    [
        (("AB", "M", 0.25), lambda x, beyond: np.where(beyond, 1 - x, 3 * x)),
        (("AB", "T", 0.25), lambda x, beyond: beyond - x),
        (("B", "fy"), lambda x, beyond: x),
    ],
)
def test_the_distorted_beam_sinks_by_the_influence_line(quantity, sinking):
    line = influence_line(simple_beam(), quantity, ["AB"], L=1.0, EI=1.0)
    scene = figures(line)[0].draw().scenes[1]
    pieces = [at for at, _ in marks(scene, style.BLUE) if len(at) > 2]
    drawn = -np.concatenate(pieces).imag
    expected = np.concatenate([sinking(at.real, np.full(len(at), i)) for i, at in enumerate(pieces)])
    assert drawn / drawn.max() == pytest.approx(expected / expected.max(), abs=1e-9)


def test_an_arch_that_is_spread_moves_sideways_too():
    line = influence_line(semicircle(), ("A", "fx"), ["AC", "CB"], R=4.0, EI=1.0)
    left, right = (at for at, _ in marks(figures(line)[0].draw().scenes[0], style.BLUE))
    spread = -4 - left[0].real
    assert spread > 0.1
    assert [left[-1], right[-1]] == pytest.approx([4j - spread * (0.5 + 1j / np.pi), 4])


def test_a_deflection_too_long_for_its_diagram_is_written_under_it():
    a, b = sp.symbols("a b", positive=True)
    s = built({"A": (0, 0), "B": (a, 0), "C": (a + b, 0)}, ["AB", "BC"], EI=1)
    s.fix("A")
    s.load("AB", qy=-q)
    s.force("C", fy=-P)
    spans, *_, diagrams = (figure.draw() for figure in figures(saviotti(s)))
    assert words(spans.scenes[0]).count("x") == 2
    assert "v_2(C)" in words(diagrams.scenes[-1])
    assert any(plain(note).startswith("v_2(C) = −") for note in diagrams.scenes[-1].notes)


def test_the_angles_of_a_model_are_named_in_its_figure():
    alpha, theta = sp.symbols("alpha theta", positive=True)
    end = (R * sp.sin(theta), R * sp.cos(theta))
    s = built({"A": (-L * sp.cos(alpha), R - L * sp.sin(alpha)), "B": (0, R), "C": end}, ["AB"])
    s.arc("B", "C", center=(0, 0))
    sketch = Sketch(parts_of(s))
    places = {label.text: label.at for label in model_scene(sketch).labels}
    assert [places["α"], places["θ"]] == [sketch.place("A"), 0]


@pytest.mark.parametrize("sense", [1, -1])
def test_an_exercise_draws_the_torque_in_its_sense(sense):
    section = ThinSection(nodes={"A": (80, 0), "B": (0, 0), "C": (0, 200)})
    section.chain(*"ABC", thickness=6)
    scene = Exercise(section, ["max_stress"], Mt=sense * 2e5).variant().picture().scenes[0]
    ((_, arc),) = marks(scene, style.LOAD)
    assert np.sign(((arc[2] - arc[1]) / (arc[1] - arc[0])).imag) == sense
    assert "M_t" in words(scene)


def shafts(scene, color):
    """The length of each straight arrow, other than those of a spread load."""
    pairs = pairwise(spans(scene))
    return [
        abs(scene.offsets[head.start] - scene.offsets[shaft.start])
        for shaft, head in pairs
        if shaft.stop - shaft.start == 2 and shaft.pen.width > 1 and head.pen.fill == shaft.pen.color == color
    ]


def overhang():
    """With B released, a unit force there is held by 1/2 at C and 1/2 at A."""
    s = built({"A": (0, 0), "B": (3.0, 0), "C": (6, 0)}, ["AB", "BC"], EI=1)
    s.pin("A")
    s.roller("B")
    s.roller("C")
    s.force("AB", fy=-12, at=0.8)
    return s


def test_the_known_forces_of_a_system_are_to_one_scale():
    _, loaded, unit, _ = (f.draw().scenes[0] for f in figures(force_method(overhang(), [("B", "fy")])))
    (load,), (redundant,) = shafts(loaded, style.LOAD), shafts(unit, style.PURPLE)
    assert shafts(loaded, style.REACTION) == pytest.approx([0.6 * load, LEAST_ARROW])
    assert shafts(unit, style.REACTION) == pytest.approx([redundant / 2] * 2)


def test_a_resultant_and_a_reaction_are_to_the_scale_of_the_loads():
    s = built({"A": (0, 0), "B": (2.0, 0), "C": (4, 0)}, ["AB", "BC"])
    s.pin("A")
    s.roller("C")
    s.force("AB", fy=-12, at=0.5)
    s.load("BC", qy=-3)
    body, _, cut, *_ = (figure.draw().scenes[0] for figure in figures(internal_forces(s)))
    load, resultant = shafts(body, style.LOAD)
    assert resultant == pytest.approx(load * 6 / 12)
    assert shafts(cut, style.REACTION) == pytest.approx([shafts(cut, style.LOAD)[0] * 10.5 / 12])


@pytest.mark.parametrize(
    ("angle", "text"),
    [(sp.pi / 6, "30°"), (2 * np.pi / 3, "60°"), (-sp.Symbol("alpha"), "α"), (sp.pi / 2, None)],
)
@pytest.mark.parametrize("kind", ["roller", "slider", "release"])
def test_the_angle_of_a_slide_is_marked(kind, angle, text):
    s = built({"A": (0, 0), "B": (3, 0), "C": (6, 0)}, ["AB", "BC"])
    getattr(s, kind)(*(("BC", "B") if kind == "release" else "B"), angle=angle)
    scene = model_scene(Sketch(parts_of(s)))
    assert [label.text for label in scene.labels if label.at == 3] == ([text, "B"] if text else ["B"])
    if text:
        line = next(mark for mark in spans(scene) if mark.pen.dashed)
        way, slope = np.diff(scene.offsets[line.start : line.stop])[0], np.tan(scene.sketch.number(angle))
        assert way.imag / way.real == pytest.approx(slope)
        assert slope < 0 or text == "30°"  # α is acute


def test_a_free_body_shows_its_springs_and_its_misfit():
    def body(change):
        s = built({"A": (0, 0), "B": (3, 0), "C": (6, 0)}, ["AB", "BC"], EA=1)
        s.fix("A")
        change(s)
        return figures(equilibrium(s))[0].draw().scenes[0]

    plain_body = body(lambda s: None)
    for change in (lambda s: s.hinge("B", kr=2), lambda s: s.release("BC", "B", "N", k=2)):
        assert len(body(change).marks) > len(plain_body.marks)
    assert "BC: 0.01 too long" in words(body(lambda s: s.misfit("BC", 0.01)))


def test_a_balcony_does_not_fold_over_itself():
    s = built({"A": (-1.0, 0), "B": (1, 0)})
    s.arc("A", "B", center=(0, 0))
    s.load("AB", qz=-1)
    assert np.abs(Sketch(parts_of(s)).outlines["AB"].real).max() < 1.01


def test_figures_beside_the_steps_are_low_and_show_no_empty_diagram():
    s = built({"A": (0, 0), "B": (2 * L, 0), "C": (2 * L, L), "D": (4 * L, L)}, ["AB", "BC", "CD"])
    s.fix("A")
    s.roller("D")
    s.force("A", fy=-P)
    primary, loaded, unit, _ = (figure.draw() for figure in figures(force_method(s, [("D", "fy")])))
    assert [len(loaded.scenes), len(unit.scenes)] == [1, 2]
    assert max(picture.page().height for picture in (primary, loaded, unit)) < 200


def test_a_force_right_above_a_cut_keeps_its_value():
    s = built({"A": (0, 0), "B": (10, 0), "C": (0, 2), "D": (6.5, 2)}, ["AB", "AC", "CD"])
    s.fix("B")
    s.force("D", fy=-7)
    s.force("B", fx=1, fy=-1)
    assert not any("q(x)" in words(figure.draw().scenes[0]) for figure in figures(internal_forces(s)))

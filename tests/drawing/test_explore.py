"""`explore` on structures."""

import math
import re
import subprocess
import sys

import pytest
import sympy as sp
from drawn_models import EI, MODELS, L, P, built, h, point_loaded_beam, semicircle, simple_beam, values_for

from scienza import ModelError, explore, ideas, internal_forces
from scienza.drawing import style
from scienza.text.blocks import Figure


def depth_of_moment(panel):
    path = re.search(f'd="([^"]*)" fill="none" stroke="{style.RED}" stroke-width="13"', panel.picture.value)[
        1
    ]
    ys = [int(number) for number in re.findall(r"-?\d+", path)[1::2]]
    return max(ys) - min(ys)


def test_geometry_and_loads_slide_and_key_values_follow():
    panel = explore(semicircle("fix"), R=(1, 10), P=(0, 50), EI=2e4, show={"H": lambda r: r.reaction("A").fx})
    panel.sliders["R"].value, panel.sliders["P"].value = 4, 10
    assert panel.readings["H"] == pytest.approx(10 * (4 - math.pi) / (math.pi**2 - 8))
    assert panel.readings["M_max"] == pytest.approx(40 * (2 * math.pi - 6) / (math.pi**2 - 8))
    assert ">4.591<" in panel.picture.value


def test_doubling_the_load_doubles_the_diagram_and_a_huge_one_still_shows():
    panel = explore(simple_beam(), q=(0, 1000, 10), L=6, EI=1, view="M")
    depths = []
    for load in (5, 10, 100, 1000):
        panel.sliders["q"].value = load
        depths.append(depth_of_moment(panel))
    assert depths[1] == pytest.approx(2 * depths[0], abs=2)
    assert depths[1] < depths[2] < depths[3] < 3 * depths[1]


def test_a_load_slides_to_the_ends_of_its_member_and_off_it():
    panel = explore(point_loaded_beam(), a=(0, 8, 2), L=6, P=12, EI=1)
    panel.sliders["a"].value = 7
    assert "off member AB" in panel.problem
    for place, reaction in ((6, 12), (0, 0), (1.5, 3)):
        panel.sliders["a"].value = place
        assert panel.readings["V_B"] == pytest.approx(reaction)


def test_hinges_walked_into_line_show_the_mechanism_and_recover():
    s = built({"A": (0, 0), "C": (L, h), "B": (2 * L, 0)}, ["AC", "CB"])
    s.pin("A")
    s.pin("B")
    s.hinge("C")
    s.force("C", fy=-P)
    panel = explore(s, h=(-1, 2, 1), L=3, P=10)
    panel.sliders["h"].value = 0
    assert "mechanism" in panel.problem
    assert "the loads drive it" in panel.picture.value
    panel.sliders["h"].value = 0.5
    assert panel.readings["H_A"] == pytest.approx(30)


def test_notes_show_in_the_panel():
    s = built({"A": (0, 0), "B": (L, 0)}, ["AB"])
    s.roller("A")
    s.roller("B")
    s.load("AB", qy=-1)
    assert "its loads balance" in explore(s, L=(1, 2)).picture.value


@pytest.mark.parametrize("model", MODELS)
def test_every_view_of_every_model_follows_every_slider(model):
    s = model()
    panel = explore(s, **{name: (value / 2, value * 1.4, value) for name, value in values_for(s).items()})
    for view in panel.view.options:
        panel.view.value = view
        for slider in panel.sliders.values():
            before = panel.picture.value
            slider.value = slider.max if slider.value < slider.max else slider.min
            assert panel.picture.value != before
            assert panel.problem is None
        panel.reset()


def test_symbols_may_be_called_like_the_options():
    view, show, model = sp.symbols("view show model")
    s = built({"A": (0, 0), "B": (view, 0)}, ["AB"], EI=model)
    s.fix("A")
    s.force("B", fy=-show)
    assert explore(s, view=(1, 3), show=5, model=1).readings["M_A"] == pytest.approx(10)
    panel = explore(s, {view: (1, 3), "show": 5}, model=1, view="T", show={"one": lambda r: 1})
    assert panel.view.value == "T"
    assert panel.readings["one"] == 1


def test_a_later_change_to_the_model_leaves_the_panel_alone():
    s = simple_beam()
    panel = explore(s, q=(0, 20), L=6, EI=1)
    s.force("AB", fy=-EI, at=0.5)
    panel.sliders["q"].value = 12
    assert panel.readings["M_max"] == pytest.approx(54)


def test_misuse_is_explained():
    s, ranges = simple_beam(), {"q": (0, 1), "L": 1, "EI": 1}
    with pytest.raises(ModelError, match="the model itself"):
        explore(s.solve(), **ranges)
    with pytest.raises(ModelError, match="no view called 'moment'"):
        explore(s, view="moment", **ranges)
    with pytest.raises(ModelError, match="names and functions"):
        explore(s, show={"H": 3}, **ranges)
    assert (
        "There is no node named"
        in explore(s, show={"H": lambda r: r.reaction("Z").fx}, **ranges).picture.value
    )


def test_importing_scienza_loads_no_drawing_library():
    code = "import sys; from scienza import explore; print({'matplotlib', 'ipywidgets'} & set(sys.modules))"
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "set()\n"


def test_a_later_change_to_the_key_values_leaves_the_panel_alone():
    show = {"one": lambda r: 1}
    panel = explore(simple_beam(), q=(0, 20), L=6, EI=1, show=show)
    show["two"] = lambda r: 2
    panel.sliders["q"].value = 12
    assert "two" not in panel.readings


def test_in_a_lecture_the_diagrams_of_a_beam_lie_side_by_side(monkeypatch):
    monkeypatch.setenv("VOILA_REQUEST_URL", "http://localhost/")
    svg = explore(simple_beam(), q=(0, 20), L=6, EI=1).picture.value
    width, height = map(int, re.search(r'viewBox="0 0 (\d+) (\d+)"', svg).groups())
    assert width > 2 * height


def test_in_a_lecture_a_still_fits_a_slide_and_arrows_leave_a_frame_its_size(monkeypatch):
    monkeypatch.setenv("VOILA_REQUEST_URL", "http://localhost/")
    s = built({"A": (0, 0), "B": (6, 0)}, ["AB"])
    s.fix("A")
    s.force("B", fx=2, fy=-3)
    blocks = internal_forces(s).step("diagrams").steps[0].blocks
    page = next(block for block in blocks if isinstance(block, Figure)).draw().page()
    # A slide is 960 by 532 pixels, its prose has 18 and a label 12 points; a heading and a caption take 90.
    assert 12 * min(960 / page.width, (532 - 90) / page.height) >= 18

    s = built({"A": (0, 0), "B": (0, 3), "C": (2, 3)}, ["AB", "BC"])
    s.fix("A")
    s.force("C", fy=-10)
    heights = {"A": [], "B": []}
    for y, name in re.findall(r'<text x="[-\d]+" y="([-\d]+)"[^>]*>([AB])<', ideas.cut(s).picture.value):
        heights[name].append(int(y) / 10)
    assert heights["A"][-1] - heights["B"][-1] > 60


def test_a_support_couple_is_listed_as_a_reaction_apart_from_the_bending_moments():
    s = built({"A": (0, 0), "B": (L, 0)}, ["AB"])
    s.fix("A")
    s.force("B", fy=-3)
    words = explore(s, L=(1, 9, 2))._repr_mimebundle_()[0]["text/plain"]
    assert words.splitlines()[0] == "M_min = −6, Reactions: H_A = 0, V_A = 3, M_A = 6"

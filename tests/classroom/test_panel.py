"""The panel by itself, on a subject that is only a rectangle."""

import gc
import math
import re
import tracemalloc
import warnings
from xml.etree import ElementTree

import ipywidgets
import pytest
import sympy as sp

from scienza import AccuracyWarning, ModelError, exercise
from scienza.classroom.panel import Panel, Subject, open_panels
from scienza.classroom.sliders import read_ranges
from scienza.drawing.picture import Picture
from scienza.drawing.scene import Scene
from scienza.drawing.style import Pen


def solve(values):
    if values["w"] <= 0:
        raise ModelError("The width <w> must be positive.")
    if values["w"] > 90:
        warnings.warn("Very wide.", AccuracyWarning, stacklevel=1)
    return values


def rectangle(values, scales):
    scene = Scene("Rectangle")
    w, h = values["w"], values["h"]
    scene.line([0, w, w + 1j * h, 1j * h], Pen("#123456", fill="#ffffff"))
    return Picture([scene])


def panel_of(whole=(), **ranges):
    subject = Subject(solve, {"one": rectangle, "two": rectangle}, lambda v: {"area": v["w"] * v["h"]})
    return Panel(subject, *read_ranges(["w", "h"], ranges, whole), show={"ratio": lambda v: v["w"] / v["h"]})


def drawn(panel):
    """The left, top, width and height of the rectangle, and the size of the frame."""
    svg = ElementTree.fromstring(re.search("<svg.*</svg>", panel.picture.value)[0])
    path = next(element for element in svg if element.get("stroke") == "#123456")
    left, bottom, right, _, _, top, *_ = map(int, re.findall(r"-?\d+", path.get("d")))
    return left, top, right - left, bottom - top, [int(n) for n in svg.get("viewBox").split()[2:]]


def test_a_move_solves_again_and_reset_goes_back():
    panel = panel_of(w=(1, 9, 4), h=2)
    opening = panel.picture.value
    panel.sliders["w"].value = 7
    assert panel.readings == {"ratio": 3.5, "area": 14}
    assert "area = 14" in panel.picture.value
    panel.reset()
    assert panel.picture.value == opening


def test_the_frame_holds_still_near_the_start():
    panel = panel_of(w=(8, 12), h=1)
    left, _, width, height, frame = drawn(panel)
    panel.sliders["w"].value = 12
    assert drawn(panel)[0] == left
    assert drawn(panel)[2:4] == pytest.approx((1.2 * width, height), abs=2)
    assert drawn(panel)[4] == frame


@pytest.mark.parametrize(("w", "h"), [(1, 1), (1, 80), (80, 1), (80, 80)])
def test_nothing_is_clipped_or_tiny_at_the_corners_of_the_ranges(w, h):
    panel = panel_of(w=(1, 80, 10), h=(1, 80, 5))
    panel.sliders["w"].value, panel.sliders["h"].value = w, h
    left, top, width, height, frame = drawn(panel)
    assert 0 < left < left + width < frame[0]
    assert 0 < top < top + height < frame[1]
    assert max(width / frame[0], height / frame[1]) > 0.4
    assert width * h == pytest.approx(height * w, rel=0.05)


def test_the_picture_depends_on_the_position_alone():
    direct, winding = (panel_of(w=(1, 80, 10), h=(1, 80, 5)) for _ in range(2))
    for w in (80, 1, 30):
        winding.sliders["w"].value = w
    winding.view.value = "two"
    direct.view.value = "two"
    direct.sliders["w"].value = 30
    assert winding.picture.value == direct.picture.value


def test_an_invalid_position_shows_the_reason_and_recovers():
    panel = panel_of(w=(-1, 9), h=2)
    panel.sliders["w"].value = -1
    assert "The width &lt;w&gt; must be positive." in panel.picture.value
    assert panel.readings == {}
    panel.sliders["w"].value = 3
    assert panel.problem is None
    assert panel.readings["area"] == 6


def test_a_panel_may_open_at_an_invalid_position():
    panel = panel_of(w=(-9, 3), h=2)
    assert "positive" in panel._repr_mimebundle_()[0]["text/plain"]
    panel.sliders["w"].value = 3
    assert panel.readings["area"] == 6


def test_a_warning_shows_only_where_it_applies():
    panel = panel_of(w=(1, 100), h=2)
    assert "Very wide." not in panel.picture.value
    panel.sliders["w"].value = 100
    assert "Very wide." in panel.picture.value


def test_a_ratio_with_nothing_below_it_is_undefined():
    assert panel_of(w=(1, 3), h=(0, 2, 0)).readings["ratio"] == "undefined"


def test_one_bundle_holds_the_widget_a_still_and_the_results():
    data, _ = panel_of(w=(1, 9, 4), h=3)._repr_mimebundle_()
    assert set(data) == {"application/vnd.jupyter.widget-view+json", "image/png", "text/plain"}
    assert data["text/plain"] == "ratio = 1.333, area = 12\nw = 4, h = 3"


def test_memory_stays_flat():
    panel = panel_of(w=(1, 80), h=2)

    def used_after(moves):
        for move in moves:
            panel.sliders["w"].value = 1 + move / 20
        gc.collect()
        return tracemalloc.get_traced_memory()[0]

    tracemalloc.start()
    try:
        before, after = used_after(range(300)), used_after(range(300, 600))
    finally:
        tracemalloc.stop()
    assert after - before < 50_000


def test_panels_can_be_found_until_they_close():
    panel = panel_of(w=(1, 9), h=2)
    assert panel in open_panels()
    panel.close()
    assert panel not in open_panels()


@pytest.mark.parametrize(
    ("low", "high", "value"),
    [(1e-5, 2e-5, 1.5e-5), (1e-12, 7e-12, 1.234e-12), (1e-9, 1e3, 2e-7), (0, 50, 1e-6), (0, 1, 0.31)],
)
def test_a_slider_holds_and_takes_true_values(low, high, value):
    panel = panel_of(w=(low, high, low + 0.3141 * (high - low)), h=2)
    slider = panel.sliders["w"]
    slider.value = value
    assert (slider.min, slider.value, slider.max) == (low, value, high)
    assert panel.readings["area"] == 2 * value


def test_the_browser_moves_a_small_slider_in_its_own_units_and_is_not_corrected(monkeypatch):
    panel = panel_of(w=(1e-9, 9e-9, 2e-9), h=2)
    slider, sent = panel.sliders["w"], []
    assert slider.get_state(["min", "value", "max"]) == {"min": 1, "value": 2, "max": 9}
    monkeypatch.setattr(slider, "send_state", lambda key: sent.append(slider.get_state(key)))
    slider.set_state({"value": 3.3000000000000003})
    assert (slider.value, panel.readings["area"], sent) == (3.3e-9, 6.6e-9, [])
    panel.reset()
    assert sent == [{"value": 2}]


def test_a_value_set_between_two_stops_survives_the_browsers_rounding():
    panel = panel_of(w=(0, 50), h=2)
    panel.sliders["w"].value = 0.1
    panel.sliders["w"].set_state({"value": 0})
    assert panel.readings["area"] == 0.2
    panel.sliders["w"].set_state({"value": 0.5})
    assert panel.readings["area"] == 1


@pytest.mark.parametrize("whole", [[], ["w"]])
def test_a_value_beyond_the_ends_is_not_clamped_in_silence(whole):
    panel = panel_of(whole, w=(1, 9), h=2)
    with pytest.warns(AccuracyWarning, match="stands at 9 and not at 20") as caught:
        panel.sliders["w"].value = 20
    assert caught[0].filename == __file__
    assert panel.readings["area"] == 18


def interrupt(*_):
    raise KeyboardInterrupt


def test_an_interrupted_reset_leaves_the_panel_working():
    panel = panel_of(w=(1, 9, 4), h=(1, 9, 2))
    panel.sliders["w"].value = 7
    panel.sliders["w"].observe(interrupt, "value")
    with pytest.raises(KeyboardInterrupt):
        panel.reset()
    assert panel.readings == {}
    panel.sliders["h"].value = 3
    assert panel.readings["area"] == 12


def test_an_interrupted_redraw_takes_the_old_picture_down(monkeypatch):
    panel = panel_of(w=(1, 9, 4), h=2)
    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(Scene, "line", interrupt)
        panel.sliders["w"].value = 7
    assert "interrupted" in panel.picture.value
    assert "area" not in panel.picture.value
    panel.sliders["w"].value = 6
    assert (panel.problem, panel.readings["area"]) == (None, 12)


@pytest.fixture
def run(shell):
    """Run code as the cell with this id, and return the notebook's variables."""
    shell.user_ns.update(panel_of=panel_of, exercise=exercise, ipywidgets=ipywidgets)

    def run_cell(cell, code):
        shell.run_cell(code, cell_id=cell).raise_error()
        return shell.user_ns

    return run_cell


def open_widgets():
    return set(ipywidgets.Widget.get_manager_state()["state"])


@pytest.mark.parametrize("made", ["panel_of(w=(1, 9), h=2)", "exercise('start-here')"])
def test_a_rerun_cell_closes_what_it_made_before(run, made):
    code, before = f"both = [{made}, {made}]; display(*both)", open_widgets()
    old = run("a", code)["both"]
    run("b", "1 + 1")
    first = open_widgets() - before
    assert {box.comm.comm_id for box in old} <= first
    run("a", code)
    assert not first & open_widgets()
    assert len(open_widgets() - before) == len(first)


def test_a_panel_stays_open_while_another_cell_shows_it(run):
    old = run("a", "panel = panel_of(w=(1, 9), h=2)")["panel"]
    run("b", "panel")
    run("a", "panel = panel_of(w=(1, 9), h=2)")
    assert old in open_panels()
    run("b", "panel")
    assert old not in open_panels()


@pytest.mark.parametrize("code", ["old", "ipywidgets.HBox([old])"])
def test_a_panel_that_was_kept_opens_again_when_it_is_shown(run, code):
    before = open_widgets()
    old = run("a", "old = panel_of(w=(1, 9), h=2)")["old"]
    parts = open_widgets() - before
    run("a", "pass")
    old.sliders["w"].value = 3
    assert old.readings["area"] == 6
    run("b", code)
    assert parts <= open_widgets()


def test_cells_with_no_id_close_nothing(run):
    panel = run(None, "panel = panel_of(w=(1, 9), h=2)")["panel"]
    run(None, "panel = None")
    assert panel in open_panels()


def test_whole_numbers_wide_ranges_and_exact_ends():
    panel = panel_of(whole=["w"], w=(1, 8), h=(1e-2, 1e4))
    assert panel.sliders["w"].value == 4
    assert isinstance(panel.sliders["w"].value, int)
    assert panel.sliders["h"].value == pytest.approx(10)
    (angle,), _ = read_ranges(["a"], {"a": (0, sp.pi / 2)})
    assert angle.cleaned(angle.step * 80 + 1e-9) == pytest.approx(math.pi / 3, rel=1e-14)
    (offset,), _ = read_ranges(["a"], {"a": (-0.3, 0.7)})
    assert offset.cleaned(-0.3 + 0.1 + 0.1 + 0.1) == 0


@pytest.mark.parametrize(
    ("ranges", "words"),
    [
        ({"w": (1, 2)}, "No value is given for h"),
        ({"w": 1, "h": 1, "hh": 2}, "no symbol called hh. Its symbols are h, w"),
        ({"w": (2, 1), "h": 1}, "lower end first"),
        ({"w": (1,), "h": 1}, r"\(low, high\)"),
        ({"w": (1, 2, 0.1), "h": 1}, "starts at 0.1"),
        ({"w": (1, math.inf), "h": 1}, "w needs finite numbers"),
        ({"w": (1, 2), "h": "3"}, "h needs finite numbers"),
        ({"w": (1, sp.Symbol("h")), "h": 1}, "w needs finite numbers"),
    ],
)
def test_bad_ranges_are_explained(ranges, words):
    with pytest.raises(ModelError, match=words):
        panel_of(**ranges)

"""The panel by itself, on a subject that is only a rectangle."""

import gc
import math
import re
import tracemalloc
import warnings
from xml.etree import ElementTree

import pytest
import sympy as sp

from scienza import AccuracyWarning, ModelError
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

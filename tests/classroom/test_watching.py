"""Units on a panel, the reading that it watches, and its graph."""

import re

import numpy as np
import pytest
import sympy as sp

from scienza import (
    ModelError,
    SolidSection,
    StressState,
    Structure,
    ThinSection,
    explore,
    influence_line,
    position,
    profiles,
    show,
)
from scienza.drawing import style

L, q, EI, P, a, b, t = sp.symbols("L q EI P a b t", positive=True)
BEAM = {"L": (2, 8, 6), "q": (0, 24, 12), "EI": 2e4}


def beam(span=L, load=q, rigidity=EI):
    s = Structure(EI=rigidity, nodes={"A": (0, 0), "B": (span, 0)})
    s.beam("A", "B")
    s.pin("A")
    s.roller("B")
    s.load("AB", qy=-load)
    return s


def channel():
    section = ThinSection(nodes={"A": (b, 0), "B": (0, 0), "C": (0, 200), "D": (b, 200)})
    section.chain(*"ABCD", thickness=t)
    return section


def curves(panel):
    """The stretches of the graph, in the picture's own coordinates with y up."""
    path = re.search(f'd="([^"]*)" fill="none" stroke="{style.BLUE}" stroke-width="20"', panel.picture.value)[
        1
    ]
    return [np.array(run.split(), float).reshape(-1, 2) * (1, -1) for run in path.split("M")[1:]]


def test_readings_loads_lengths_and_sliders_carry_their_units():
    panel = explore(beam(), **BEAM, units="kN m", watch=("AB", "M", 0.5), view="model")
    assert repr(panel).splitlines() == [
        "M at the middle of AB = 54 kN m",
        "M_max = 54 kN m, Reactions: H_A = 0 kN, V_A = 36 kN, V_B = 36 kN",
        "L = 6 m, q = 12 kN/m, EI = 20000 kN m²",
    ]
    assert ">12 kN/m<" in panel.picture.value
    assert ">6 m<" in panel.picture.value
    assert panel.sliders["q"].description == "q (kN/m)"
    assert "kN" not in explore(beam(), **BEAM).picture.value


def test_a_symbol_has_a_unit_only_where_that_is_certain():
    k, dT2 = sp.symbols("k dT2", positive=True)
    s = beam(rigidity=2e4 * k)
    s.force("AB", fy=-P, at=a / L)
    s.temperature("AB", 1e-5, uniform=dT2, gradient=t / 0.5)
    panel = explore(s, dT2=(0, 60), L=6, q=1, k=2, P=3, a=2, t=4, units="kN m")
    assert repr(panel).endswith("ΔT_2 = 30 °C, L = 6 m, q = 1 kN/m, k = 2, P = 3 kN, a = 2 m, t = 4")
    assert panel.sliders["dT2"].description == "ΔT₂ (°C)"


def test_a_root_or_a_bracket_does_not_hide_a_unit():
    s = beam(span=L / sp.sqrt(2))
    s.load("AB", qy=-P * (1 - position))
    assert repr(explore(s, L=(1, 3), q=1, P=3, EI=1, units="kN m")).endswith(
        "L = 2 m, q = 1 kN/m, P = 3 kN/m, EI = 1 kN m²"
    )


def test_a_bar_has_one_force():
    s = Structure(nodes={"A": (0, 0), "B": (4, 0)}, EA=1)
    s.bar("A", "B")
    s.pin("A")
    s.roller("B")
    s.force("B", fx=P)
    assert explore(s, P=(0, 10), watch=("AB", "N", 0.5)).readings["N in AB"] == pytest.approx(5)


def test_the_stress_of_a_torque_is_told_from_that_of_a_shear():
    panel = explore(profiles.channel(80, 200, 6), Vy=(0, 2e4), Mt=0, G=8e4, units="N mm")
    # V S / (I t), with S = 80·6·100 + 100·6·50 and I = 6·200³/12 + 2·80·6·100².
    assert "τ_max from torque = 0 N/mm², τ_max from shear = 9.559 N/mm²" in repr(panel)
    assert panel.readings["τ_max"] == 0


def test_a_slider_with_untidy_ends_stops_close_to_its_start():
    slider = explore(beam(), L=6, q=1, EI=(35, 1e4, 3564)).sliders["EI"]
    assert 35 + round((3564 - 35) / slider.step) * slider.step == pytest.approx(3564, abs=5)


def test_a_name_on_a_slider_stays_text():
    panel = explore(beam(span=sp.Symbol("<b>")), {"<b>": (1, 2)}, q=1, EI=1)
    slider = panel.sliders["<b>"]
    assert (slider.description, slider.description_allow_html) == ("<b>", False)
    assert "&lt;b&gt; = 1.5" in panel.picture.value


def test_every_kind_of_reading_of_a_structure():
    watch = {
        "sag": ("AB", "uy", "min"),
        "turn": ("B", "rotation"),
        "shear": ("AB", "T", 1 / L),
        "left": ("A", "fy"),
        "rule": (q * L**2 / 8, "kN m"),
        "bare": q / L,
    }
    panel = explore(beam(), **BEAM, watch=watch, units="kN m")
    panel.sliders["L"].value = 4
    expected = [-5 * 12 * 4**4 / (384 * 2e4), 12 * 4**3 / (24 * 2e4), 12, 24, 24, 3]
    assert [panel.readings[label] for label in watch] == pytest.approx(expected)
    assert "turn = 0.0016 rad, shear = 12 kN, left = 24 kN, rule = 24 kN m, bare = 3," in repr(panel)


def test_readings_of_sections_stresses_and_influence_lines():
    watch = {"J": "J", "τ": ("AB", "stress"), "e": ("B", "shear_center_x"), "q": ("AB", "shear_flow", 1)}
    panel = explore(channel(), b=(40, 160, 80), t=6, Mt=2e5, G=8e4, Vy=1e4, watch=watch, units="N mm")
    J, inertia = 360 * 6**3 / 3, 6 * 200**3 / 12 + 2 * 80 * 6 * 100**2
    expected = [J, 2e5 * 6 / J, -3 * 80**2 / (6 * 80 + 200), 1e4 * 80 * 6 * 100 / inertia]
    assert [panel.readings[label] for label in watch] == pytest.approx(expected)
    assert repr(panel).startswith("J = 25920 mm⁴\nτ = 46.3 N/mm²")

    solid = SolidSection()
    solid.polygon([(0, 0), (b, 0), (b, 30), (0, 30)])
    panel = explore(solid, b=(10, 30, 20), Mx=3e5, watch="max_von_mises", units="N mm")
    assert repr(panel).startswith("von Mises = 100 N/mm²\n")
    assert repr(explore(StressState(6, 0, t), t=(0, 8), watch="s1")).startswith("σ_1 = 8\n")

    line = influence_line(beam(), ("AB", "M", 0.5), ["AB"])
    panel = explore(line, L=6, EI=1, travel=(0, 1, 0.25), watch=("A", "fy"), units="kN m")
    assert repr(panel).startswith("V_A = 0.75 kN\nM = 0.75 kN m")


def test_the_graph_follows_the_slider_last_moved():
    panel = explore(beam(), **BEAM, watch=("AB", "M", 0.5), view="graph")
    for slider, law in (("q", lambda share: share), ("L", lambda share: ((2 + 6 * share) ** 2 - 4) / 60)):
        panel.sliders[slider].value = 5
        (points,) = curves(panel)
        x, y = ((points - points[0]) / (points[-1] - points[0])).T
        assert y == pytest.approx(law(x), abs=3e-3)
        assert f"against {slider}" in panel.picture.value


def test_the_axes_of_the_graph_hold_still_and_its_curve_is_worked_out_once():
    solved = []
    panel = explore(beam(), **BEAM, watch=("A", "fy"))
    read = panel._graph._read
    panel._graph._read = lambda values: solved.append(values) or read(values)
    panel.sliders["L"].value = 5
    assert not solved
    panel.view.value = "graph"
    (before,), count = curves(panel), len(solved)
    panel.sliders["L"].value = 7
    assert (curves(panel)[0] == before).all()
    assert len(solved) == count
    panel.sliders["q"].value = 6
    panel.sliders["L"].value = 6
    assert np.ptp(curves(panel)[0][:, 1]) == pytest.approx(np.ptp(before[:, 1]) / 2, abs=2)


@pytest.mark.parametrize("high", [2, 2.1])
def test_the_graph_is_not_joined_across_a_mechanism(high):
    f = sp.Symbol("f", real=True)
    s = Structure(nodes={"A": (0, 0), "C": (3, f), "B": (6, 0)})
    s.chain("A", "C", "B")
    s.pin("A")
    s.pin("B")
    s.hinge("C")
    s.force("C", fy=-10)
    panel = explore(s, f=(-2, high, 1), watch=("A", "fx"), view="graph")
    assert [(np.diff(run[:, 1]) <= 0).all() for run in curves(panel)] == [True, True]


def test_symbols_may_be_called_units_and_watch():
    units, watch = sp.symbols("units watch")
    s = beam(units, watch, 1)
    assert explore(s, units=(1, 3), watch=5).readings["V_A"] == pytest.approx(5)
    panel = explore(s, {"units": (1, 3), "watch": 5}, units="N mm", watch=("B", "fy"))
    assert repr(panel).startswith("V_B = 5 N\n")


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"units": "kN"}, "a force and a length"),
        ({"watch": ("C", "fy")}, "no node 'C'"),
        ({"watch": ("AB", "M")}, "a position from 0 to 1"),
        ({"watch": "J"}, "not a question about a structure"),
        ({"watch": P * L}, "holds P"),
        ({"watch": 3}, "cannot watch 3"),
        ({"view": "graph"}, "needs a slider and a reading"),
    ],
)
def test_misuse_is_explained(options, words):
    with pytest.raises(ModelError, match=words):
        explore(beam(), **BEAM, **options)


def test_show_writes_a_value_with_its_unit():
    shown = show(M=(54.0, "kN m"), R=(P + q, "k$N"), point=(1, 2))
    assert repr(shown).splitlines() == ["M = 54 kN m", "R = (P + q) k$N", "point = (1, 2)"]
    assert r"54\ \text{kN m}" in shown._repr_latex_()
    assert r"\left(P + q\right)\ \text{k}\$\text{N}" in shown._repr_latex_()

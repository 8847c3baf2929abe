"""The worked methods: their quantities, their steps, and what they say when they do not apply."""

import numpy as np
import pytest
import sympy as sp
from section_models import alike, drawn, four_cells, half_deck

from scienza import (
    ModelError,
    bredt,
    flow_equations,
    jourawski,
    maceri,
    open_torsion,
    profiles,
    reduced_system,
    sectorial_areas,
)

b, h, t, Mt, G, V = sp.symbols("b h t Mt G V", positive=True)


def finned_box():
    nodes = {"A": (0, 0), "B": (b, 0), "C": (b, h), "D": (0, h), "E": (2 * b, h)}
    return drawn(nodes, *alike("AB BC CD DA CE", t))


def test_maceri_on_four_cells_as_worked_by_hand():
    worked = maceri(four_cells(), 10_000, 8e6, cycles=4)
    assert worked.distribution_factors == pytest.approx([0.19162, 0.17496, 0.19791, 0.43551], abs=1e-5)
    assert worked.twist_coefficients[0] == pytest.approx([1050 / 288, -300 / 288, 0, -400 / 480])
    assert worked.correction_coefficients[3] == pytest.approx([0.1194, 0.1090, 0.1234, -0.3519], abs=1e-4)
    assert worked.twists[0] == pytest.approx([1534.5, 1334.2, 4556.3, 5024.9], abs=0.06)
    assert worked.torques[1] == pytest.approx([2487.6, 2321.5, 1713.2, 3477.8], abs=0.06)
    assert worked.cell_torques == pytest.approx([2359.6, 2255.0, 1818.3, 3567.2], abs=0.06)
    assert np.sum(worked.torques, axis=1) == pytest.approx([10_000] * 5)


def test_maceri_on_a_table_with_a_symbolic_torque():
    worked = maceri(half_deck(), Mt, G, cycles=3)
    assert [float(M / Mt) for M in worked.cell_torques] == pytest.approx(
        [0.24712, 0.29556, 0.30425, 0.15307], abs=1e-5
    )


def test_maceri_runs_until_the_twists_agree_however_slowly():
    worked = maceri(profiles.multicell_box(7, 1.0, 1.0, 0.1, tw=1e-4), 1, 1)
    assert worked.converged
    assert worked.cycles > 50
    assert worked.errors[-1] < 1e-3
    assert "the first and the last are shown" in repr(worked)


@pytest.mark.parametrize("method", [bredt, flow_equations, reduced_system])
def test_a_cell_with_a_fin_in_symbols(method):
    worked, J = method(finned_box(), Mt, G), 2 * b**2 * h**2 * t / (b + h) + b * t**3 / 3
    assert sp.cancel(worked.J - J) == 0
    assert sp.cancel(worked.stresses["CE"] - Mt * t / J) == 0
    assert "No cell includes CE" in repr(worked) or "open walls" in repr(worked)


def test_the_equations_are_written_out():
    text = repr(flow_equations(four_cells(), 10_000, G))
    assert "4 + 11 = 14 + 1" in text
    assert "200 q_BA + 150 q_AE + 400 q_EF + 300 q_FB = 24 Gθ'" in text
    assert "(3 M_t)/(t^2 (2 b + h))" in repr(open_torsion(profiles.channel(b, h, t), Mt, G))


def test_shear_and_warping_in_symbols():
    shear = jourawski(profiles.slit_tube(b, t), 0, V)
    assert (shear.resultant, shear.shear_center) == ((0, V), (-2 * b, 0))
    warping = sectorial_areas(profiles.box(b, h, t), Mt, G)
    assert sp.cancel(warping.warping["B"] - Mt * (b - h) / (8 * G * b * h * t)) == 0
    assert "Cut the cell" in repr(warping)


@pytest.mark.parametrize(
    "method", [flow_equations, reduced_system, maceri, bredt, sectorial_areas, jourawski]
)
def test_steps_export_with_their_figures_and_odd_names(method, tmp_path):
    nodes = {"$": (0, 0), "_": (2.0, 0), "<": (2, 1), "é": (0, 1), "&": (3, 1)}
    worked = method(drawn(nodes, *alike("$_ _< <é é$ <&", 0.01)), 3.0, 2.0)
    text = worked.save(tmp_path / "steps.md").read_text("utf-8")
    assert "&#60;é" in text
    assert "e-1" not in text and "10^{-1" not in text  # no round-off
    assert len(list(tmp_path.glob("*.png"))) == text.count("![") >= 2
    assert r"\end{document}" in worked.to_latex()


@pytest.mark.parametrize(
    ("attempt", "advice"),
    [
        (lambda: open_torsion(profiles.box(b, h, t), Mt, G), "Use bredt"),
        (lambda: bredt(four_cells(), Mt, G), "has 4.*reduced_system"),
        (lambda: flow_equations(half_deck(), Mt, G), "Use reduced_system"),
        (lambda: maceri(profiles.channel(1, 2, 0.1), Mt, G), "Use open_torsion"),
        (lambda: maceri(profiles.multicell_box(3, b, h, t), Mt, G), "works in numbers"),
        (lambda: maceri(four_cells(), Mt, G, cycles=-1), "whole number"),
        (lambda: sectorial_areas(half_deck(), Mt, G), "ThinSection"),
        (lambda: jourawski("box", 0, V), "needs a ThinSection"),
        (lambda: reduced_system(profiles.multicell_box(200, 1, 1, 0.01), 1, 1), "takes up to 400"),
    ],
)
def test_a_method_that_does_not_apply_names_one_that_does(attempt, advice):
    with pytest.raises(ModelError, match=advice):
        attempt()

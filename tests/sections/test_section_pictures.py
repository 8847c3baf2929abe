"""What the pictures and the live panels of sections say."""

import math

import pytest
import sympy as sp
from matplotlib.figure import Figure
from section_models import alike, drawn, four_cells, half_deck

from scienza import ModelError, explore, maceri, profiles
from scienza.api.cross_section import model_of
from scienza.api.section_results import reading_of
from scienza.drawing.lettering import subscript
from scienza.drawing.sections import views
from scienza.drawing.sections.mohr import MohrDrawing
from scienza.drawing.sections.views import TORSION_VIEWS

b, h, t, R, Mt, G = sp.symbols("b h t R Mt G", positive=True)


def section_picture(section):
    return views.section_picture(model_of(section))


def torsion_picture(torsion, *rest, **keywords):
    return views.torsion_picture(reading_of(torsion), *rest, **keywords)


def shear_picture(shear, what):
    return views.shear_picture(reading_of(shear), what)


def words(picture):
    return [text.text for text in picture.page().texts]


def test_the_section_has_true_thickness_and_numbered_cells():
    (scene,) = section_picture(profiles.strip(1.0, 0.1)).scenes
    size, _ = scene.marks[0]
    assert scene.at[:size] == pytest.approx([0.05j, 1 + 0.05j, 1 - 0.05j, -0.05j])
    assert {"1", "2", "3", "4", "A", "G", "S"} <= set(words(section_picture(four_cells())))


def test_the_number_of_a_ring_shaped_cell_lies_in_the_ring():
    nodes = {"A": (1, 0), "B": (-1, 0), "C": (2, 0), "D": (-2, 0)}
    (scene,) = section_picture(drawn(nodes, *alike("CD DC AB BA", 0.02, (0, 0)), ("AC", 0.02))).scenes
    ring, core = (abs(label.at) for label in scene.labels if label.text in ("1", "2") and not label.toward)
    assert core < 1 < ring < 2


def test_diagrams_carry_the_values():
    box = profiles.box(0.4, 0.2, 0.01, 0.02)
    assert {"1875", "937.5"} <= set(words(torsion_picture(box.torsion(3, 80), "stress")))
    assert {"0.1758", "−0.1758"} <= set(words(torsion_picture(box.torsion(3, 800), "warping")))
    assert f"{subscript('M', 't')}/(2bht)" in [
        w.replace(" ", "") for w in words(torsion_picture(profiles.box(b, h, t).torsion(Mt, G), "stress"))
    ]
    assert "1.592" in words(shear_picture(profiles.slit_tube(0.4, 0.01).shear(0, 1), "flow"))


@pytest.mark.parametrize(
    "section",
    [
        profiles.strip(b, t),
        profiles.tube(1.0, 0.02),
        profiles.slit_tube(R, t),
        four_cells(),
        profiles.multicell_box(40, 1, 1, 0.01),
    ],
)
@pytest.mark.parametrize("torque", [-2.0, 0])
def test_every_view_has_its_labels_inside_the_frame(section, torque):
    result = section.torsion(torque, 1)
    pictures = [torsion_picture(result, what) for what in TORSION_VIEWS]
    for picture in [*pictures, section_picture(section), shear_picture(section.shear(torque, 0), "stress")]:
        page = picture.page()
        assert all(math.isfinite(abs(point)) for point in page.points)
        assert all(text.box.left >= 0 and text.box.right <= page.width for text in page.texts)


def test_plots_go_on_given_axes():
    section = four_cells()
    for plotted in (
        section,
        section.torsion(1, 1),
        section.shear(0, 1),
        half_deck().torsion(1, 1),
        maceri(section, 1, 1),
    ):
        ax = Figure().add_subplot()
        assert plotted.plot(ax=ax) is ax
        assert ax.texts
    with pytest.raises(ModelError, match="Did you mean 'warping'"):
        section.torsion(1, 1).plot("warpin")


def test_a_section_that_makes_no_sense_still_shows_itself():
    crossed = drawn({"A": (0, 0), "B": (1, 0), "C": (1, 1), "D": (0, 1)}, *alike("AB AC BD", 0.01))
    data, _ = crossed._repr_mimebundle_()
    assert "image/png" in data
    assert "'AC' and 'BD' cross" in data["text/plain"]


def test_a_slider_solves_the_section_again():
    panel = explore(
        profiles.box(b, h, t), b=(0, 1, 0.4), h=0.2, t=0.01, Mt=3, show={"A": lambda r: r.section.area}
    )
    for view in panel.view.options:
        panel.view.value = view
        panel.sliders["b"].value = 0
        assert "'AB'" in panel.problem
        panel.sliders["b"].value = 0.8
        assert panel.problem is None
        assert [panel.readings["J"], panel.readings["A"]] == pytest.approx([2 * 0.16**2 * 0.01, 0.02])


def test_the_pole_slides():
    panel = explore(profiles.channel(0.1, 0.2, 0.01), pole_x=(-0.1, 0.1, 0), Mt=4 / 3e7, view="warping")
    assert ">0.01<" in panel.picture.value  # θ' = 1, and w = θ' (b + d) h / 2 at the tip
    panel.sliders["pole_x"].value = 0.1
    assert ">0.02<" in panel.picture.value


@pytest.mark.parametrize(("section", "first"), [(four_cells(), 2487.6), (half_deck(), 2474.5)])
def test_the_cycles_slide(section, first):
    panel = explore(section, cycles=(0, 20, 0), Mt=10_000)
    panel.sliders["cycles"].value = 1
    assert next(iter(panel.readings.values())) == pytest.approx(first, abs=0.06)


def test_the_warping_of_a_deck_is_written_outside_it_at_the_nodes():
    deck = profiles.multicell_box(5, 2.0, 1.0, 0.05)
    (scene,) = torsion_picture(deck.torsion(1.0, 1.0), "warping").scenes
    values = [label.at for label in scene.labels if label.text[-1].isdigit() and not label.bold]
    assert len(values) >= 4
    assert all(not 0 <= at.imag <= 1 for at in values)


def test_a_stress_too_long_for_its_arrow_keeps_only_its_name():
    a, b, c = sp.symbols("a b c", positive=True)
    given = a * b * c + b**2 * c + a * c**2 + a**2 * b + b**3, sp.S.Zero, a
    texts = [label.text for label in MohrDrawing(given).given_scene().labels]
    assert [text for text in texts if "=" in text] == ["τ = a"]

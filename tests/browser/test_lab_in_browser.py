"""JupyterLab. These tests are in one file so that they share a server and a browser."""

import json

import pytest
from playwright.sync_api import expect
from practice import OWN, work_through

PANEL = """\
from IPython.display import display
from ipywidgets import IntSlider

bundle = IntSlider()._repr_mimebundle_() | {"text/plain": "the still picture"}
display(bundle, raw=True)
"""
BEAM = """
from sympy import symbols
from scienza import Structure, explore

L, q, c = symbols("L q c", positive=True)
beam = Structure(EI=1 / c)
beam.node("A", 0, 0)
beam.node("B", L, 0)
beam.beam("A", "B")
beam.pin("A")
beam.roller("B")
beam.load("AB", qy=-q)
"""
BAR = """\
from ipywidgets import HBox
from sympy import symbols
from scienza import Structure, explore
from scienza.classroom.panel import open_panels

s = Structure()
s.node("A", 0, 0); s.node("B", 2, 0); s.beam("A", "B"); s.fix("A")
s.temperature("AB", symbols("x", positive=True), uniform=30)
made = []

def panel(low, high):
    made.append(explore(s, x=(low, high, low), view="model", show={"u": lambda r: r.displacement("B").ux}))
    return made[-1]
"""
HOOK = """\
def sign(model, **_):
    if model["type"] == "notebook":
        model["content"]["metadata"]["signed"] = True

c.ContentsManager.pre_save_hook = sign
"""


@pytest.fixture(scope="module", autouse=True)
def own_hook(tmp_path_factory):
    """The server starts with a save hook of the user's own, which must not displace ours."""
    folder = tmp_path_factory.mktemp("config")
    (folder / "jupyter_server_config.py").write_text(HOOK)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("JUPYTER_CONFIG_PATH", str(folder))
        yield


def test_a_notebook_saved_with_a_live_widget_reopens_with_its_still_picture(lab):
    path = lab.write("mine.ipynb", PANEL)
    lab.open("mine.ipynb")
    lab.run_all()
    expect(lab.page.locator(".noUi-handle")).to_be_visible()
    lab.command("docmanager:save")
    [output] = json.loads(path.read_bytes())["cells"][0]["outputs"]
    assert output["data"] == {"text/plain": ["the still picture"]}

    lab.open("mine.ipynb")
    expect(lab.page.locator(".jp-OutputArea-output")).to_have_text("the still picture")


def test_moving_a_slider_solves_and_redraws(lab):
    panel = 'explore(beam, q=(0, 100, 12), L=(0, 6.1234, 6), c=(1e-9, 9e-9, 2e-9), view="M")'
    lab.write("beam.ipynb", BEAM, panel, 'beam.solve(L=2.0, q=1.0, c=1.0).plot("T")')
    lab.open("beam.ipynb")
    lab.run_all()
    page = lab.page
    load, span, compliance = (page.locator(".noUi-handle").nth(i) for i in range(3))

    def shown(text):
        return page.locator(".widget-html svg").get_by_text(text, exact=True)

    expect(shown("54")).to_be_visible()  # qL²/8
    load.press("ArrowRight")
    expect(shown("58.5")).to_be_visible()
    page.get_by_role("button", name="T", exact=True).click()
    expect(shown("−39")).to_be_visible()  # qL/2
    compliance.press("ArrowRight")
    expect(shown("c = 2.1×10⁻⁹")).to_be_visible()
    span.press("Home")
    expect(page.locator(".widget-html [role=alert]")).to_contain_text("zero length")
    page.get_by_role("button", name="Reset").click()
    expect(shown("−36")).to_be_visible()
    load.press("ArrowLeft")
    expect(shown("−33")).to_be_visible()  # the span is still 6, which lies between two stops of its slider

    outputs = page.evaluate("window.jupyterapp.shell.currentWidget.model.toJSON().cells[2].outputs")
    assert [sorted(output["data"]) for output in outputs] == [["image/png", "text/plain"]]
    assert page.outside == []


def test_answering_in_jupyterlab(lab):
    path = lab.write("practice.ipynb", OWN)
    lab.open("practice.ipynb")
    lab.run_all()
    work_through(lab.page, lab.page.locator(".jp-Cell-outputArea").first)
    lab.command("docmanager:save")
    saved = json.loads(path.read_bytes())
    (output,) = saved["cells"][0]["outputs"]
    assert set(output["data"]) == {"image/png", "text/plain"}
    assert "Answers" not in json.dumps(saved)


def test_reruns_hooks_and_errors(lab):
    path = lab.write(
        "bar.ipynb",
        BAR,
        "row = HBox([panel(1e-5, 2e-5)]); panel(1e-6, 1e-1)",
        "row",
        "made[0].sliders['x'].value = 1.5e-5; print([each in open_panels() for each in made])",
        "made[1]",
        's.pin("b")',
    )
    lab.open("bar.ipynb")
    page = lab.page

    def run(index):
        page.evaluate(
            "index => { window.jupyterapp.shell.currentWidget.content.activeCellIndex = index; }", index
        )
        lab.command("notebook:run-cell")
        return page.locator(f".jp-Cell[data-windowed-list-index='{index}'] .jp-OutputArea")

    run(0)
    expect(run(1)).to_contain_text("u = 6×10⁻⁵")  # 2 × 30 x
    row = run(2)
    expect(row).to_contain_text("u = 6×10⁻⁴")
    expect(run(1)).to_contain_text("u = 6×10⁻⁵")
    expect(run(3)).to_contain_text("[True, False, True, True]")  # the first is still shown, in the old row
    expect(row).to_contain_text("u = 9×10⁻⁴")
    expect(row.locator(".widget-readout")).to_have_text("1.50")
    row.locator(".noUi-handle").press("End")
    expect(row).to_contain_text("u = 0.0012")

    reopened = run(4)
    reopened.locator(".noUi-handle").press("End")
    expect(reopened).to_contain_text("u = 6")
    expect(reopened).to_contain_text("x = 0.1")

    error = run(5)
    expect(error).to_contain_text("ModelError: There is no node")
    assert error.inner_text().split()[:7] == ["Line", "1", "of", "the", "cell:", 's.pin("b")', "ModelError:"]

    lab.command("docmanager:save")
    assert json.loads(path.read_bytes())["metadata"]["signed"]
    assert b"widget-view" not in path.read_bytes()


ACTING = """\
from sympy import symbols
from scienza import Structure, diagram_exercise, force_method, predict, tutor

q, l, EI = symbols("q l EI", positive=True)
s = Structure(EI=EI, nodes={"A": (0, 0), "B": (l, 0)})
s.beam("A", "B"); s.fix("A"); s.roller("B"); s.load("AB", qy=-q)
predict("Does the <b>clamp take more?", "More", {"Less": "It is stiffer."}, why="It takes $5ql/8$.")
"""


def test_predicting_tutoring_drawing_and_unfolding_by_keyboard(lab):
    cells = [
        'tutor(force_method(s, [("B", "fy")]))',
        'diagram_exercise(s, "M")',
        "force_method(s).stepwise()",
    ]
    lab.write("acting.ipynb", ACTING, *cells)
    lab.open("acting.ipynb")
    lab.run_all()
    keys = lab.page.keyboard
    prediction, tutor, diagram, steps = (lab.page.locator(".jp-Cell-outputArea").nth(n) for n in range(4))

    expect(prediction).to_contain_text("Does the <b>clamp take more?")
    prediction.get_by_role("button", name="Less").focus()
    keys.press("Space")
    expect(prediction).to_contain_text("Not so. It is stiffer.")
    expect(prediction).not_to_contain_text("It takes")
    keys.press("Tab")
    keys.press("Space")
    expect(prediction).to_contain_text("Right. It takes")

    expect(tutor).to_contain_text("Line 1 of")
    tutor.get_by_placeholder("Your result").focus()
    keys.type("ql\n")
    expect(tutor).to_contain_text("Line 2 of")
    expect(tutor.get_by_placeholder("Your result")).to_have_value("")
    keys.type("ql^2\n")
    expect(tutor).to_contain_text("is the first line that goes wrong")
    expect(tutor).to_contain_text("not in its middle")
    expect(tutor.locator("img").first).to_be_visible()

    diagram.get_by_role("textbox").first.focus()
    keys.type("-ql^2/8")
    for key in [*["Tab"] * 6, "Space"]:
        keys.press(key)
    expect(diagram).to_contain_text("M is curved")
    for key in [*["Shift+Tab"] * 3, "Space", *["Tab"] * 3, "Space"]:
        keys.press(key)
    expect(diagram).to_contain_text("Right in its side, jumps, kinks, curvature, values.")

    second = steps.get_by_text("Release one constraint")
    steps.locator("summary").nth(1).focus()
    expect(second).to_be_hidden()
    keys.press("Space")
    expect(second).to_be_visible()
    assert steps.locator("img").first.evaluate("image => image.naturalWidth") > 0
    expect(steps.get_by_text("Step 4.")).to_be_hidden()


KNEE = """\
from sympy import symbols
from scienza import Structure, force_method

q, b, EI = symbols("q b EI", positive=True)
s = Structure(EI=EI, nodes={"A": (0, b), "B": (b, 0), "C": (2 * b, 0)})
s.chain("A", "B", "C"); s.pin("A"); s.pin("C"); s.load("AB", qy=-q, projected=True)
force_method(s)
"""


def test_no_equation_is_cut_off_by_the_figure_beside_it(lab):
    lab.write("knee.ipynb", KNEE)
    lab.open("knee.ipynb")
    lab.run_all()
    texts = lab.page.locator(".jp-RenderedMarkdown:has(.scienza-beside)")
    expect(texts.last.locator("mjx-container").first).to_be_attached()
    assert texts.count() == 4
    assert texts.first.bounding_box()["width"] < 700  # a figure does stand beside it
    assert texts.evaluate_all("all => all.filter(text => text.scrollWidth > text.clientWidth).length") == 0

"""A lecture. These tests are in one file so that they share a server and a browser."""

from urllib.parse import urlsplit

import psutil
import pytest
from nbformat.v4 import new_markdown_cell
from playwright.sync_api import expect
from practice import OWN, work_through

TEXT = "# A cantilever\n\nThe moment at the root is $M = -P L$."
SLIDER = """\
from sympy import Symbol
from scienza import Structure, explore

hidden_code = Structure()
hidden_code.node("A", 0, 0)
hidden_code.node("B", 13, 0)
hidden_code.beam("A", "B")
hidden_code.fix("A")
hidden_code.force("B", fy=-Symbol("P"))
explore(hidden_code, P=(1, 21))
"""
STEPS = """\
from scienza import open_torsion, profiles

worked = open_torsion(profiles.channel(80, 200, 6), Mt=1000, G=80000)
display(worked, worked.stepwise(), worked.folded())
"""
PREDICT = """\
from scienza import predict

predict("Which side is stretched?", "The top", wrong={"The bottom": "That is a beam."}, why="It hogs.")
"""
VARIATION = """\
## A variation

**In code.** See the cell above.

Said aloud.

**Try.** Paste this.

```python
pasted = 1
```

The last word."""


@pytest.fixture(scope="module")
def notebook(write_notebook, tmp_path_factory):
    """Lesson 7 of the instructor's own folder."""
    return write_notebook(tmp_path_factory.mktemp("lessons") / "07-my-own.ipynb")


@pytest.fixture(scope="module")
def address(chromium, serve, notebook):
    return serve("lecture", "my-own", cwd=notebook.parent)


@pytest.fixture
def lecture(address, notebook, page, write_notebook):
    """Show cells on a projector. The server reads the notebook again for each page that it loads."""

    def show(*cells):
        write_notebook(notebook, *cells)
        page.set_viewport_size({"width": 1920, "height": 1080})
        page.goto(address)

    return show


def expect_screen(page, shown, hidden=()):
    stage = page.locator("#rendered_cells > div")
    expect(page.locator("[data-shown]").first).to_be_visible()
    expect(stage).to_contain_text(shown, use_inner_text=True)
    for words in hidden:  # an output that has just come is sorted into its slide only at the next frame
        expect(stage).not_to_contain_text(words, use_inner_text=True)
    expect(stage).to_contain_text(shown, use_inner_text=True)


def test_a_lecture_is_live_large_offline_and_local(lecture, page, address, notebook):
    lecture(
        new_markdown_cell(TEXT),
        SLIDER,
        new_markdown_cell("**What to notice.** It hogs.\n\nSo much for that."),
    )
    saved = notebook.read_bytes()
    picture, handle = page.locator(".widget-html svg"), page.locator(".noUi-handle")
    expect(picture).to_contain_text(str(11 * 13))
    expect_screen(page, "The moment at the root", ["$", "hidden_code", "So much"])
    expect(page.locator("mjx-container")).to_be_visible()
    expect(picture).to_be_hidden()
    prose = page.get_by_text("The moment at the root").evaluate(
        "line => parseFloat(getComputedStyle(line).fontSize) * line.currentCSSZoom"
    )
    assert prose > 1080 / 33

    page.keyboard.press("ArrowRight")
    handle.hover()
    track = page.locator(".noUi-base").bounding_box()
    page.mouse.down()
    page.mouse.move(track["x"] + track["width"] + 20, track["y"], steps=4)
    page.mouse.up()
    expect(picture).to_contain_text(str(21 * 13))
    box = picture.bounding_box()
    assert box["width"] > 0.9 * 1920
    assert 0.7 * 1080 < box["height"] < 1080 - box["y"]
    label = picture.get_by_text("A", exact=True).first.evaluate(
        "text => text.getAttribute('font-size') * text.getScreenCTM().a"
    )
    assert label > 0.97 * prose

    # The arrows belong to a slider that has the focus, and a clicker still turns.
    handle.press("ArrowLeft")
    expect(picture).to_contain_text("P = 20.")
    moved = picture.text_content()
    handle.press("PageDown")
    expect_screen(page, "It hogs.", ["So much"])
    expect(picture).to_be_visible()
    page.keyboard.press("ArrowRight")
    expect_screen(page, "So much for that.")
    expect(picture).to_be_hidden()
    page.keyboard.press("ArrowLeft")
    expect(picture).to_be_visible()
    assert picture.text_content() == moved

    assert page.outside == []
    assert notebook.read_bytes() == saved

    port = urlsplit(address).port
    sockets = [each for server in psutil.Process().children() for each in server.net_connections()]
    listening = {each.laddr.ip for each in sockets if each.status == "LISTEN" and each.laddr.port == port}
    assert listening
    assert listening <= {"127.0.0.1", "::1"}


def test_steps_and_answers_wait_for_a_key(lecture, page):
    lecture(STEPS, PREDICT, new_markdown_cell(VARIATION))
    expect(page.locator(".scienza-reveal")).to_be_attached()
    expect(page.locator("#lecture-foot output")).to_have_text(f"1 / {3 * 3 + 2}")
    titles = ["Step 1.", "Step 2.", "Step 3."]
    for key in ("PageDown", "Space", "ArrowDown"):  # plain, stepwise and folded
        for title in titles:
            expect_screen(page, title, [*set(titles) - {title}, "Show the working", "Which side"])
            expect(page.locator("#rendered_cells img:visible")).to_have_count(int(title != "Step 2."))
            page.keyboard.press(key)

    expect_screen(page, "Which side is stretched?", ["It hogs."])
    page.get_by_role("button", name="The bottom").click()
    expect_screen(page, "That is a beam.", ["It hogs."])
    page.keyboard.press("Space")
    expect_screen(page, "It hogs.")
    page.keyboard.press("PageDown")
    expect_screen(page, "Said aloud.\n\nThe last word.", ["cell above", "Paste", "pasted", "It hogs."])
    page.keyboard.press("PageUp")
    expect_screen(page, "It hogs.")
    page.keyboard.press("Home")
    expect_screen(page, "Step 1.")


def test_nothing_of_a_plain_notebook_is_lost_and_a_reload_keeps_the_place(lecture, page):
    paragraphs = [f"Paragraph {n}." for n in range(30)]
    rows = "".join(f"\n| Row {n}. |" for n in range(40))
    failing = "raise ValueError('the arch has no ' + 'support')"
    lecture(new_markdown_cell("\n\n".join([*paragraphs, f"| Table |\n| --- |{rows}"])), failing)
    expect_screen(page, "Paragraph 0.", ["Paragraph 29."])
    in_view = """items => items.filter(item => {
        const box = item.getBoundingClientRect();
        return box.height && box.top >= 0 && box.bottom <= innerHeight;
    }).map(item => item.textContent)"""
    seen = []
    for _ in range(12):
        seen += page.locator("#rendered_cells :is(p, td)").evaluate_all(in_view)
        page.keyboard.press("PageDown")
    assert list(dict.fromkeys(seen)) == [*paragraphs, *(f"Row {n}." for n in range(40))]
    expect_screen(page, "the arch has no support")
    page.reload()
    expect_screen(page, "the arch has no support", ["Paragraph 0."])


def test_answering_in_a_lecture(lecture, page):
    lecture(OWN, new_markdown_cell("The next slide."))
    field = page.get_by_placeholder("Your answer")
    for key in ("P", "l", "ArrowLeft", "Space", "ArrowRight", "ArrowRight"):
        field.press(key)
    expect(field).to_have_value("P l")
    expect_screen(page, "Città", ["The next slide."])
    work_through(page, page.locator("#rendered_cells"))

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


def test_a_lecture_is_live_large_offline_and_local(lecture, page, address, notebook):
    verdict = "from scienza import check\ncheck('1/2', 0.5)"
    lecture(new_markdown_cell(TEXT), SLIDER, verdict)
    saved = notebook.read_bytes()

    picture, handle = page.locator(".widget-html svg"), page.locator(".noUi-handle")
    expect(picture).to_contain_text(str(11 * 13))
    handle.hover()
    track = page.locator(".noUi-base").bounding_box()
    page.mouse.down()
    page.mouse.move(track["x"] + track["width"] + 20, track["y"], steps=4)
    page.mouse.up()
    expect(picture).to_contain_text(str(21 * 13))
    panel = page.locator(".widget-vbox").first.bounding_box()
    assert panel["width"] > 0.9 * 1920
    assert panel["height"] <= 1080

    expect(page.locator("mjx-container")).to_have_count(2)
    assert "$" not in page.inner_text("#rendered_cells")
    assert "hidden_code" not in page.inner_text("body")
    line = page.get_by_text("The moment at the root").bounding_box()
    assert line["height"] > 1080 / 25
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    assert page.outside == []
    assert notebook.read_bytes() == saved

    port = urlsplit(address).port
    sockets = [each for server in psutil.Process().children() for each in server.net_connections()]
    listening = {each.laddr.ip for each in sockets if each.status == "LISTEN" and each.laddr.port == port}
    assert listening
    assert listening <= {"127.0.0.1", "::1"}


def test_a_cell_that_fails_says_why(lecture, page):
    lecture("raise ValueError('the arch has no ' + 'support')")
    expect(page.locator("#rendered_cells")).to_contain_text("the arch has no support")


def test_answering_in_a_lecture(lecture, page):
    lecture(OWN)
    work_through(page, page.locator("#rendered_cells"))

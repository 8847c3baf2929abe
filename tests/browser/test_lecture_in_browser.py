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


@pytest.fixture
def lecture(chromium, serve, page, write_notebook, tmp_path):
    """Show cells as lesson 7 of the instructor's own folder, on a projector; return the address."""

    def show(*cells):
        write_notebook(tmp_path / "07-my-own.ipynb", *cells)
        address = serve("lecture", "my-own", cwd=tmp_path)
        page.set_viewport_size({"width": 1920, "height": 1080})
        page.goto(address)
        return address

    return show


def test_a_lecture_is_live_large_offline_and_local(lecture, page, tmp_path):
    verdict = "from scienza import check\ncheck('1/2', 0.5)"
    address = lecture(new_markdown_cell(TEXT), SLIDER, verdict)
    saved = (tmp_path / "07-my-own.ipynb").read_bytes()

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
    assert (tmp_path / "07-my-own.ipynb").read_bytes() == saved

    port = urlsplit(address).port
    sockets = [each for server in psutil.Process().children() for each in server.net_connections()]
    listening = {each.laddr.ip for each in sockets if each.status == "LISTEN" and each.laddr.port == port}
    assert listening
    assert listening <= {"127.0.0.1", "::1"}


def test_a_cell_that_fails_says_why(lecture, page):
    lecture("raise ValueError('the arch has no ' + 'support')")
    expect(page.locator("#rendered_cells")).to_contain_text("the arch has no support")


def test_answering_in_a_lecture(chromium, serve, page, write_notebook, tmp_path):
    page.goto(serve("lecture", write_notebook(tmp_path / "practice.ipynb", OWN)))
    work_through(page, page.locator("#rendered_cells"))

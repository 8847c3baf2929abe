import json

from playwright.sync_api import expect

PANEL = """\
from IPython.display import display
from ipywidgets import IntSlider

bundle = IntSlider()._repr_mimebundle_() | {"text/plain": "the still picture"}
display(bundle, raw=True)
"""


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

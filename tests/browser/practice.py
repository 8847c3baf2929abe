"""An exercise, and a student's way through it on any page."""

from playwright.sync_api import expect

# A cantilever with one variant: the clamp's couple is P l, and its vertical reaction is P.
OWN = """\
from sympy import symbols
from scienza import Exercise, Structure, exercise

P, l = symbols("P l", positive=True)
s = Structure()
s.node("A", 0, 0); s.node("B_$<b>", l, 0); s.beam("A", "B_$<b>"); s.fix("A"); s.force("B_$<b>", fy=-P)
Exercise(s, [("A", "m")], title="Città & <i>co", hints=["Take moments.", "About the clamp."])
"""


def answer(page, text):
    field = page.get_by_placeholder("Your answer").first
    field.fill(text)
    field.press("Enter")


def work_through(page, area):
    expect(area).to_contain_text("Città & <i>co")
    expect(area).to_contain_text("downwards at B_$<b>")
    answer(page, "-Pl")
    expect(area).to_contain_text("Not correct.")
    expect(area).to_contain_text("sign")
    page.get_by_placeholder("Your answer").fill("M = l·P")
    page.get_by_role("button", name="Check", exact=True).click()
    expect(area).to_contain_text("✓ Correct.")
    page.get_by_role("button", name="Hint", exact=True).click()
    expect(area).to_contain_text("Take moments.")
    expect(area).not_to_contain_text("About the clamp.")
    expect(area).not_to_contain_text("Answers")
    page.get_by_role("button", name="Show the solution").click()
    expect(area).to_contain_text("Answers")
    expect(area.locator("p > mjx-container", has_text="about").first).to_be_visible()
    expect(area.locator("img").first).to_be_visible()
    expect(area).not_to_contain_text("\\")
    assert page.outside == []

"""The chart of the supports shows the reactions that the solver finds."""

import pytest
from sympy import pi

from scienza import Structure, support_symbols


@pytest.mark.parametrize(
    ("title", "call", "keywords"),
    [
        ("roller", "roller", {}),
        ("pin", "pin", {}),
        ("slider support", "slider", {"angle": pi / 2}),
        ("clamp", "fix", {}),
        ("spring", "spring", {"ky": 1}),
    ],
)
def test_a_support_is_drawn_with_the_forces_that_it_exerts(title, call, keywords):
    beam = Structure(EI=1, EA=1, nodes={"A": (0, 0), "B": (3, 0)})
    beam.beam("A", "B")
    beam.fix("B")
    beam.force("AB", fx=1, fy=1, at=0.5)
    getattr(beam, call)("A", **keywords)
    reaction = beam.solve().reaction("A")
    exerted = {
        name for name, value in zip("HVM", (reaction.fx, reaction.fy, reaction.m), strict=True) if value
    }
    (scene,) = (each for each in support_symbols().scenes if each.title == title)
    assert {label.text for label in scene.labels} & set("HVM") == exerted

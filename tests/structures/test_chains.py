"""`nodes=` and `chain`, for structures and for sections."""

import pytest
import sympy as sp

from scienza import ModelError, Structure, ThinSection

L, q, P, EI, EA, t = sp.symbols("L q P EI EA t", positive=True)
SQUARE = {"A": (0, 0), "B": (0, L), "C": (L, L), "D": (L, 0)}


def test_a_chain_of_beams_is_a_portal():
    s = Structure(nodes=SQUARE)
    s.chain("A", "B", "C", "D", EI=EI)
    s.pin("A")
    s.pin("D")
    s.force("B", fx=P)
    assert s.solve().displacement("B").ux == P * L**3 / (4 * EI)


def test_a_chain_of_bars_may_close():
    s = Structure(EA=EA, nodes={"A": (0, 0), "B": (L, L), "C": (2 * L, 0)})
    s.chain("A", "B", "C", "A", bars=True)
    s.pin("A")
    s.roller("C")
    s.force("B", fy=-P)
    assert s.classify().redundancy == 0
    assert s.solve().forces("CA").N == P / 2


def test_a_chain_of_walls_is_a_box():
    box = ThinSection(nodes=SQUARE)
    box.chain("A", "B", "C", "D", "A", thickness=t)
    assert (box.walls, box.J) == (("AB", "BC", "CD", "DA"), L**3 * t)


@pytest.mark.parametrize(("kind", "keywords"), [(Structure, {}), (ThinSection, {"thickness": t})])
def test_a_chain_that_fails_adds_nothing(kind, keywords):
    model = kind(nodes=SQUARE)
    before = repr(model)
    with pytest.raises(ModelError, match=r"no node (named )?'E'"):
        model.chain("A", "B", "E", **keywords)
    with pytest.raises(ModelError, match="each in its own quotes"):
        model.chain("ABC", **keywords)
    assert repr(model) == before
    model.chain("A", "B", **keywords)
    assert repr(model) != before


@pytest.mark.parametrize("kind", [Structure, ThinSection])
@pytest.mark.parametrize(
    ("nodes", "words"),
    [([("A", 0, 0)], "in braces"), ({"A": 3}, "node A must be a pair"), ({"A": ("0", 0)}, "without quotes")],
)
def test_nodes_in_the_wrong_form_are_explained(kind, nodes, words):
    with pytest.raises(ModelError, match=words):
        kind(nodes=nodes)

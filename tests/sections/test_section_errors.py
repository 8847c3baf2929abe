"""Bad input is refused in words that name the culprit."""

import math
import random
from itertools import combinations

import pytest
import sympy as sp
from section_models import alike, drawn

from scienza import AccuracyWarning, CellTable, ModelError, ThinSection, profiles, slope

b, h, t = sp.symbols("b h t", positive=True)
SQUARE = {"A": (0, 0), "B": (2, 0), "C": (2, 2), "D": (0, 2)}
TWO = {"1": (0.1, 6), "2": (0.1, 2), "3": (0.1, 6)}


def area(nodes, names, *more):
    return drawn(nodes, *alike(names, 0.01), *more).area


BAD = [
    (lambda: profiles.channel(b, h, t).shear(0, 1).flow("AB", at=slope), "'AB' cannot depend on slope"),
    (lambda: area(SQUARE, "AB AC BD"), "'AC' and 'BD' cross.*\\(1, 1\\)"),
    (lambda: area(SQUARE | {"E": (1, 0)}, "AB BC CD DE"), "'AB' and 'DE'"),
    (lambda: area({"A": (0, 0), "B": (2, 0), "C": (1, 0)}, "AB BC"), "'AB' and 'BC'"),
    (lambda: area(SQUARE, "AB BA BC CD"), "'AB' and 'BA'"),
    (lambda: area(SQUARE, "AB BC", ("CD", 0.01, (1, 2), True), ("DA", 0.01, (0, 1), True)), "'CD' and 'DA'"),
    (
        lambda: area({"A": (-1, 0), "B": (1, 0), "C": (1, 1), "D": (-1, 1)}, "BC CD", ("BA", 0.01, (0, 0))),
        "'CD' and 'BA'",
    ),
    (
        lambda: area(
            {"A": (1, 0), "B": (-1, 0), "C": (0, 1)}, "", ("AB", 0.01, (0, 0)), ("BC", 0.01, (0, 0))
        ),
        "'AB' and 'BC'",
    ),
    (lambda: area(SQUARE | {"P": (1, 1), "Q": (1, 1)}, "AP PC BQ QD AB"), "cross at the nodes"),
    (
        lambda: drawn({"A": (0, 0), "B": (b, 0), "C": (b, h), "D": (0, h)}, *alike("AB AC BD", t)).J,
        "'AC' and 'BD'",
    ),
    (lambda: area(SQUARE, "AB CD"), "loose pieces.*'AB'.*'CD'"),
    (lambda: area(SQUARE, "AB BC"), "Node 'D' is loose"),
    (lambda: ThinSection().J, "no walls"),
    (lambda: drawn(SQUARE, ("AB", 0)), "thickness of wall 'AB'"),
    (lambda: drawn(SQUARE, ("AB", -sp.Symbol("t"))), "thickness of wall 'AB'"),
    (lambda: drawn(SQUARE, ("AB", math.nan)), "thickness of wall 'AB'"),
    (lambda: drawn(SQUARE, ("AB", "0.1")), "without quotes"),
    (lambda: drawn(SQUARE, ("AZ", 0.1)), "'AZ'.*no node 'Z'"),
    (lambda: drawn(SQUARE, ("AB", 0.1), ("AB", 0.1)), "already a wall 'AB'"),
    (lambda: drawn(SQUARE).node("A", 1, 1), "already a node 'A'"),
    (lambda: drawn(SQUARE, ("AA", 0.1, (1, 1))), "'AA'.*two arcs"),
    (lambda: drawn({"A": (b, 0), "B": (b, 0)}, ("AB", t, (0, 0))), "'AB'.*two arcs"),
    (lambda: drawn(SQUARE, ("AB", 0.1, (0.5, 1))), "'AB' is not a circular arc"),
    (lambda: drawn({"A": (b, 0), "B": (0, h)}, ("AB", t, (0, 0))).J, "'AB' is not a circular arc"),
    (lambda: drawn(SQUARE, ("AB", 0.1, 3)), "center of wall 'AB'"),
    (lambda: drawn(SQUARE).wall("A", "B", 0.1, centre=(1, 1)), "Did you mean 'center'"),
    (lambda: profiles.box(b, h, t).with_values(t=-1), "thickness of wall 'AB'"),
    (lambda: profiles.box(b, h, t).with_values(H=1), "Did you mean 'h'"),
    (lambda: profiles.box(b, h, t).torsion(1, 0), "shear modulus"),
    (lambda: profiles.box(b, h, t).torsion(1, 1).flow("BA"), "ask for 'AB'"),
    (lambda: profiles.box(b, h, t).torsion(1, 1).warping("Z"), "no node or wall 'Z'"),
    (lambda: profiles.box(b, h, t).shear(1, 1).flow("AB", at=1.5), "'AB' is 1.5"),
    (lambda: profiles.box(b, h, t).shear(1, 1).max_stress, "Give them numbers"),
    (lambda: profiles.strip(b, t).shear(1, 1), "strip.*'AB'"),
    (lambda: drawn({"A": (0, 0), "B": (0.3, 0.4)}, ("AB", 0.01)).shear(-4, 3), "strip"),
    (lambda: profiles.channel(-1, 2, 0.1), "dimension b"),
    (lambda: profiles.multicell_box(10**7, 1.0, 1.0, 0.01), "at most 20000 walls"),
    (lambda: CellTable(TWO, {"I": (4, ["1", "7"])}), "wall '7'"),
    (lambda: CellTable(TWO, {"I": (4, ["1", "2"]), "II": (4, ["2", "3"])}), "same way along wall '2'"),
    (lambda: CellTable(TWO, {"I": (4, ["1", "2"]), "II": (4, ["-1", "-2"])}), "no outer wall"),
    (lambda: CellTable(TWO, {"I": (4, ["1", "1"])}), "wall '1' twice"),
    (lambda: CellTable(TWO, {"I": (0, ["1"])}), "area of cell 'I'"),
    (lambda: CellTable(TWO, {"I": (4, "12")}), "must be a list"),
    (lambda: CellTable({"1": (-1, 2)}, {}), "thickness of wall '1'"),
    (lambda: CellTable(TWO, {"I": (4, ["1", "2"])}).torsion(1, 1).warping("1"), "no coordinates"),
]


@pytest.mark.parametrize(("attempt", "message"), BAD)
def test_refusals(attempt, message):
    with pytest.raises(ModelError, match=message):
        attempt()


def test_a_refused_call_changes_nothing():
    section = profiles.angle(10, 20, 1)
    with pytest.raises(ModelError):
        section.wall("C", "A", 1, center=(0, 0))
    assert (section.walls, section.J) == (("AB", "BC"), 10)


def test_an_exact_problem_too_large_asks_for_numbers():
    section = profiles.multicell_box(1, 1, 1, t)
    for n in range(1, 120):
        section.node(f"T{n + 1}", n + 1, 1)
        section.wall(f"T{n}", f"T{n + 1}", sp.Symbol(f"t{n}"))
    with pytest.raises(ModelError, match="with_values"):
        section.torsion(1, 1)


@pytest.mark.parametrize(
    "section",
    [
        profiles.strip(1.0, 0.3),
        profiles.box(4, 100, 2),
        profiles.tube(1.0, 0.5),
        CellTable({"AB": (1, 8)}, {"I": (4, ["AB"])}),
    ],
)
def test_a_thick_wall_gets_a_warning(section):
    with pytest.warns(AccuracyWarning, match="'AB' is too thick") as caught:
        section.torsion(1, 1)
    assert [warning.filename for warning in caught] == [__file__]


@pytest.mark.filterwarnings("error")
def test_a_thin_wall_in_short_pieces_gets_none():
    section = ThinSection()
    for n in range(101):
        section.node(n, n / 100, 0)
    for n in range(100):
        section.wall(n, n + 1, 0.05, name=n)
    assert pytest.approx(0.05**3 / 3) == section.J


def test_crossings_and_cells_agree_with_shapely(run_seed):
    """On a small grid of whole numbers, where walls often just touch or overlap."""
    shapely = pytest.importorskip("shapely")
    generator, outcomes = random.Random(run_seed), set()
    for _ in range(400):
        nodes = dict(
            zip("ABCDE", generator.sample([(x, y) for x in range(4) for y in range(4)], 5), strict=True)
        )
        names = ["AB", "BC", "CD", "DE", *generator.sample(["AC", "BD", "CE", "AE"], generator.randrange(3))]
        lines = [shapely.LineString([nodes[name[0]], nodes[name[1]]]) for name in names]
        valid = all(
            p.intersection(q).difference(p.boundary & q.boundary).is_empty for p, q in combinations(lines, 2)
        )
        outcomes.add(valid)
        section = drawn(nodes, *alike(" ".join(names), 0.001))
        if valid:
            expected = sorted(face.area for face in shapely.polygonize(lines).geoms)
            assert sorted(cell.area for cell in section.cells) == pytest.approx(expected)
        else:
            with pytest.raises(ModelError, match="cross"):
                section.torsion(1, 1)
    assert outcomes == {True, False}


def test_long_decimals_beside_a_symbol_ask_for_numbers_instead_of_hanging():
    section, names = ThinSection(), "ABCDEFG"
    for i, name in enumerate(names):
        section.node(name, math.cos(i * math.tau / 7), math.sin(i * math.tau / 7))
    for i, name in enumerate(names):
        section.wall(names[i - 1], name, t)
    with pytest.raises(ModelError, match="with_values"):
        _ = section.shear_center
    assert section.with_values(t=0.01).shear_center == pytest.approx((0, 0), abs=1e-12)

import pytest
import sympy as sp
from course import CASES, frame, line
from hypothesis import given, settings
from random_structures import QUICK, build, random_plan, seeds

from scienza import ModelError, composition, position, slope

L, R, P, q, EI, EA, GJ, k, a, b, c = sp.symbols("L R P q EI EA GJ k a b c", positive=True)
pi = sp.pi
MOTIONS = ("ux", "uy", "uz", "rx", "ry")


def assert_agrees_with_the_solver(structure, node, values=None):
    def number(x):
        return float(sp.S(x).xreplace(values or {}))

    worked, solution = composition(structure, node), structure.solve()
    wanted = {name: number(getattr(solution.displacement(node), name)) for name in MOTIONS}
    sizes = [number(getattr(part, name)) for part in worked.contributions.values() for name in MOTIONS]
    close = {"rel": 1e-7, "abs": 1e-9 * max(map(abs, sizes)) + 1e-12}
    for name in MOTIONS:
        assert number(getattr(worked, name)) == pytest.approx(wanted[name], **close), name
        for parts in (worked.shares, worked.contributions):
            total = sum(number(getattr(part, name)) for part in parts.values())
            assert total == pytest.approx(wanted[name], **close), name
    for member, rotation in worked.rotations.items():
        at = int(structure._parts.members[member].end == node)
        assert number(rotation) == pytest.approx(number(solution.displacement(member, at).rotation), **close)
    return worked


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize("name", CASES)
def test_the_course_agrees_with_the_solver(name, exact):
    structure, _ = CASES[name].build(exact)
    values = {sp.Symbol(key, positive=True): value for key, value in CASES[name].values.items()}
    nodes = list(structure._parts.nodes)
    for node in nodes[1:2] if exact else nodes:
        worked = assert_agrees_with_the_solver(structure, node, values)
    assert exact or "Result" in repr(worked)


@settings(QUICK, max_examples=15)
@given(seeds)
def test_random_structures_agree_with_the_solver(seed):
    plan = random_plan(seed, out_of_plane=seed % 3 == 0)
    for node in plan.nodes:
        worked = assert_agrees_with_the_solver(build(plan), node)
    assert len(plan.nodes) > 3 or "Result" in repr(worked)


def same(first, second):
    return sp.simplify(first - second) == 0


def quarter_arch(**rigidities):
    return frame({"A": (-R, 0), "B": (0, R)}, arcs="AB", fix="A", EI=EI, **rigidities)


def test_the_shares_of_bending_and_of_axial_strain():
    s = quarter_arch(EA=EA)
    s.load("AB", qy=-q, projected=True)
    worked = composition(s, "B")
    assert same(worked.shares["M"].uy, -q * R**4 / (3 * EI))
    assert same(worked.shares["N"].uy, -2 * q * R**2 / (3 * EA))
    assert same(worked.rotation, -pi * q * R**3 / (8 * EI))
    assert worked.shares["T"].uy == 0
    assert "R/EI ∫_0^(π/2) (- (q R^2 sin^2 ω)/2) dω" in repr(worked.step("Mohr"))


def test_the_share_of_torsion():
    s = quarter_arch(GJ=GJ)
    s.load("AB", qz=-q)
    worked = composition(s, "B")
    assert same(worked.shares["Mb"].uz, -q * R**4 / (2 * EI))
    assert same(worked.shares["Mt"].uz, -q * R**4 * (pi / 2 - 1) ** 2 / (2 * GJ))


def test_a_spring_has_its_share():
    s = line("ACB", L, L, pin="A", EI=EI)
    s.spring("B", ky=k)
    s.force("C", fy=-P)
    worked = composition(s, "C")
    assert same(worked.shares["spring"].uy, -P / (4 * k))
    assert same(worked.contributions["B"].uy, -P / (4 * k))
    assert same(worked.contributions["AC"].uy, -P * L**3 / (12 * EI))


def test_a_gerber_beam_member_by_member_and_its_hinge():
    s = line("ACDEB", L, c, a, b, pin="A", roller="CB", hinge="D", EI=EI)
    s.force("E", fy=-P)
    parts = composition(s, "E").contributions
    assert same(parts["AC"].uy, -P * b**2 * c**2 * L / (3 * EI * (a + b) ** 2))
    assert same(parts["DE"].uy + parts["EB"].uy, -P * a**2 * b**2 / (3 * EI * (a + b)))
    hinge = composition(s, "D")
    assert same(hinge.rotations["CD"], -P * b * c * (2 * L + 3 * c) / (6 * EI * (a + b)))
    with pytest.raises(ModelError, match=r"hinge.*rotations\['CD'\]"):
        _ = hinge.rotation


def test_slices_are_midpoint_sums():
    s = line("AB", L, fix="A", EI=EI * (2 - position) ** 3)
    s.load("AB", qy=-q)
    sliced = composition(s, "B", L=36.0, q=0.2, EI=1e5).slices(6)
    middles = [3 + 6 * i for i in range(6)]  # from the free end
    turns = [-0.1 * x**2 * 6 / (1e5 * (1 + x / 36) ** 3) for x in middles]
    assert sliced.rotation == pytest.approx(sum(turns))
    assert sliced.uy == pytest.approx(sum(turn * x for turn, x in zip(turns, middles, strict=True)))
    in_symbols = composition(s, "B").slices(6)
    assert in_symbols.uy.subs({L: 36, q: 0.2, EI: 1e5}) == pytest.approx(sliced.uy)
    assert same(in_symbols.exact.rotation, -q * L**3 * (sp.log(2) - sp.Rational(5, 8)) / (2 * EI))


@pytest.mark.parametrize("name", ["portal_with_inclined_leg", "bent_tube"])
def test_twice_the_slices_leave_a_quarter_of_the_error(name):
    worked = composition(CASES[name].build(exact=False)[0], "B")
    motion = "uz" if name == "bent_tube" else "ux"
    coarse, fine = (getattr(worked.slices(n), motion) - getattr(worked, motion) for n in (20, 40))
    assert coarse / fine == pytest.approx(4, rel=0.01)
    assert "…" in repr(worked.slices(40))


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda s: composition(s, "b"), "Did you mean 'B'"),
        (lambda s: composition(s, "AB"), "is a member"),
        (lambda s: composition(s, "B", Z=1), "no symbol named 'Z'"),
        (lambda s: composition(s, "B").slices(0), "whole number"),
        (lambda s: composition(s, "B").slices(2.5), "whole number"),
    ],
)
def test_bad_input_is_explained(call, words):
    with pytest.raises(ModelError, match=words):
        call(line("AB", L, fix="A"))


def test_slices_of_a_parabola_whose_crown_the_symbols_do_not_place():
    s = frame({"A": (0, 0), "B": (L, a)}, fix="A", EI=EI / sp.cos(slope))
    s.parabola("A", "B", rise=b)
    s.force("B", fy=-P)
    sliced = composition(s, "B").slices(4)
    # ds/EI is dx over the rigidity at the crown, so the sums are those of a straight cantilever.
    values = {L: 7, a: 1, b: 2, P: 3, EI: 5}
    arms = [7 * (i + 0.5) / 4 for i in range(4)]
    assert sliced.uy.subs(values) == pytest.approx(-sum(3 * arm**2 * 7 / 4 / 5 for arm in arms))
    assert "√" in repr(sliced)
    assert "^0.5" not in repr(sliced)


def test_slices_ask_for_the_place_of_a_load():
    s = line("AB", L, fix="A")
    s.force("AB", fy=-P, at=a / L)
    with pytest.raises(ModelError, match="do not settle in which slice"):
        composition(s, "B").slices(4)
    assert composition(s, "B", a=2, L=4).slices(2).rotation.subs(P, 1) == pytest.approx(-2)


def test_the_bent_tube_reads_as_in_a_book():
    alpha = sp.Symbol("alpha", positive=True)
    x, y = a * sp.cos(alpha), a * sp.sin(alpha)
    s = frame({"A": (0, 0), "C": (x, y), "B": (x + b, y)}, "AC CB", fix="A", EI=EI, GJ=GJ)
    s.force("B", fz=-P)
    worked = composition(s, "B")
    assert "The angle α is taken as acute." in repr(worked)
    assert "a^3" in repr(worked.step("result"))
    assert "a^2 - a b + b^2" not in repr(worked)
    assert r"= \left(" not in worked.step("transport").to_markdown()


def test_the_error_of_slices_is_a_number_wherever_the_symbols_cancel():
    s = line("AB", L + a, fix="A")
    s.force("B", fy=-P - q * L)
    # The midpoint rule misses 1/(4 n²) of the integral of x².
    assert "-0.25 %" in repr(composition(s, "B").slices(10).step("sums"))
    s = line("ACB", L, a, fix="A")
    s.force("B", fy=-P)
    assert "needs numbers" in repr(composition(s, "B").slices(10).step("sums"))


def test_a_node_that_no_strain_moves_has_no_slices():
    s = line("AB", L, fix="A")
    s.force("B", fy=-P)
    assert repr(composition(s, "A").slices(3)).endswith("nothing to cut into slices.")

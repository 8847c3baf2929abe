import re
import subprocess
import sys

import numpy as np
import pytest
import sympy as sp
from course import CASES, frame, line, read
from hypothesis import assume, example, given, settings
from printed import is_work, whole
from random_structures import QUICK, build, random_plan, seeds

from scienza import MechanismError, ModelError, force_method, position

L, R, P, q, EI, EA, k, c, h = sp.symbols("L R P q EI EA k c h", positive=True)
pi = sp.pi
REDUNDANT = [name for name, case in CASES.items() if case.build(exact=False)[0].classify().redundancy]


def same(first, second):
    return sp.simplify(sp.Matrix([first]) - sp.Matrix([second])).is_zero_matrix


def is_a_force(key):
    return (key.split(".")[1] if isinstance(key, str) else key[2])[0] in "fmNTM"


def propped():
    s = line("AB", L, fix="A", roller="B", EI=EI)
    s.load("AB", qy=-q)
    return s


def fixed_arch():
    s = frame({"A": (-R, 0), "C": (0, R), "B": (R, 0)}, arcs="AC CB", fix="AB", EI=EI)
    s.force("C", fy=-P)
    return s


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize("name", REDUNDANT)
def test_the_course_agrees_with_its_closed_forms(name, exact):
    structure, answers = CASES[name].build(exact)
    worked = force_method(structure)
    values = {sp.Symbol(key, positive=True): value for key, value in CASES[name].values.items()}
    for key in filter(is_a_force, answers):
        found, wanted = (float(sp.S(x).xreplace(values)) for x in (read(worked, key), answers[key]))
        assert found == pytest.approx(wanted, rel=1e-8, abs=0), key
    assert len(worked.values) == structure.classify().redundancy
    if not exact:
        assert_every_check_closes(worked)


def assert_every_check_closes(worked):
    for step in (step for step in worked.steps if step.title.startswith("Check")):
        sums = [b for b in step.blocks if hasattr(b, "lines") and is_work(b.lines[0].tex.split("=")[0])]
        assert sums
        # A long sum is shortened to its total, with the number of its terms after it.
        assert all(
            re.search(r"= 0\s*(\\quad)?\s*(\\text\{\(\d+ terms\)\})?$", whole(block)) for block in sums
        )


@settings(QUICK, max_examples=25)
@given(seeds)
@example(97)
@example(115)
@example(482)
def test_random_structures_agree_with_the_solver(seed):
    structure = build(random_plan(seed, nodes=(2, 7), out_of_plane=seed % 3 == 0))
    assume(structure.classify().redundancy)
    worked, solution = force_method(structure), structure.solve()
    for member in structure._parts.members:
        for force in ("N", "T", "M", "Mt", "Mb"):
            found, wanted = (getattr(each.forces(member, 0.4), force) for each in (worked, solution))
            assert found == pytest.approx(wanted, rel=1e-7, abs=1e-7)
    misfit = worked.flexibility @ worked.values + worked.load_terms
    assert np.abs(misfit).max() <= 1e-9 * np.abs(worked.load_terms).max()
    assert force_method(structure, worked.redundants[::-1]).values == pytest.approx(
        worked.values[::-1], abs=1e-8
    )
    if len(worked.values) < 4:
        assert_every_check_closes(worked)


@settings(QUICK, max_examples=6)
@given(seeds)
@example(144074)
def test_random_structures_agree_exactly(seed):
    structure = build(random_plan(seed, nodes=(2, 3), curved=False, varying=False), exact=True)
    assume(structure.classify().redundancy)
    worked, solution = force_method(structure), structure.solve()
    for quantity in ("fx", "fy", "m"):
        assert (
            abs(getattr(worked.reaction("A"), quantity) - getattr(solution.reaction("A"), quantity)).evalf(40)
            < 1e-30
        )
    assert_every_check_closes(worked)


@pytest.mark.parametrize(
    ("redundant", "flexibility", "load_term", "value"),
    [
        (("B", "fy"), L**3 / (3 * EI), -q * L**4 / (8 * EI), 3 * q * L / 8),
        (("A", "m"), L / (3 * EI), -q * L**3 / (24 * EI), q * L**2 / 8),
        (("AB", "M", 0), L / (3 * EI), q * L**3 / (24 * EI), -q * L**2 / 8),
        (("AB", "M", 0.5), 4 * L / (3 * EI), -q * L**3 / (12 * EI), q * L**2 / 16),
        (("AB", "T", 1), L**3 / (3 * EI), q * L**4 / (8 * EI), -3 * q * L / 8),
    ],
)
def test_each_choice_for_a_propped_cantilever(redundant, flexibility, load_term, value):
    worked = force_method(propped(), [redundant])
    assert same(
        [worked.flexibility[0, 0], *worked.load_terms, *worked.values], [flexibility, load_term, value]
    )
    assert force_method(propped(), redundant, L=2.0, q=3, EI=5).values == pytest.approx(
        [value.subs({L: 2, q: 3})]
    )


def test_the_order_of_the_redundants_is_the_students():
    worked = force_method(fixed_arch(), [("B", "m"), ("B", "fx"), ("B", "fy")])
    assert same(worked.flexibility[0, :].tolist()[0], [pi * R / EI, 2 * R**2 / EI, pi * R**2 / EI])
    assert same(worked.values[1:], [-P * (4 - pi) / (pi**2 - 8), P / 2])


def test_a_spring_a_settlement_and_a_temperature_enter_the_equation():
    s = line("AB", L, fix="A", EI=EI)
    s.spring("B", ky=k)
    s.settle("A", rotation=c)
    s.temperature("AB", h, gradient=1)
    worked = force_method(s)
    assert worked.redundants == (("B", "fy"),)
    assert same(
        [worked.flexibility[0, 0], *worked.load_terms], [L**3 / (3 * EI) + 1 / k, c * L + h * L**2 / 2]
    )
    assert "(R_i R_j)/k" in repr(worked.step("flexibility"))
    assert "Σ R_i w" in repr(worked.step("load terms"))  # c is taken


def test_a_settling_redundant_support_is_in_the_load_term():
    s = line("AB", L, fix="A", roller="B", EI=EI)
    s.settle("B", uy=-c)
    worked = force_method(s, [("B", "fy")])
    assert same([*worked.load_terms, *worked.values], [c, -3 * EI * c / L**3])


def test_a_spring_beside_a_support_is_a_redundant_of_its_own():
    s = line("AB", L, pin="A", roller="B", EI=EI)
    s.spring("B", ky=k)
    s.settle("B", uy=-c)
    assert (force_method(s).redundants, force_method(s).values) == ((("B", "ky"),), (k * c,))


def test_the_automatic_choice_is_a_teachers():
    continuous = line("ACDB", L, L, L, pin="A", roller="CDB")
    tied = frame({"A": (-R, 0), "B": (R, 0)}, arcs="AB", pin="A", roller="B")
    tied.bar("A", "B", name="tie", EA=EA)
    assert force_method(continuous).redundants == (("AC", "M", 1), ("CD", "M", 1))
    assert force_method(tied).redundants == (("tie", "N", sp.S.Half),)
    assert force_method(fixed_arch()).redundants == (("B", "fx"), ("B", "fy"), ("B", "m"))
    assert force_method(CASES["vaulted_portal"].build(False)[0]).redundants == (("B", "fx"),)
    assert [key[1] for key in force_method(CASES["closed_frame_with_hinge"].build(False)[0]).redundants] == [
        "N",
        "T",
    ]


@pytest.mark.parametrize("values", [{}, {"L": 3.0, "P": 6, "EI": 7}])
def test_an_axial_redundant_that_strains_nothing_may_be_left_out(values):
    s = line("ACB", L, 2 * L, fix="AB", EI=EI)
    s.force("C", fx=P, fy=-P)
    worked = force_method(s, [("A", "m"), ("B", "m")], **values)
    found = [*worked.values, worked.reaction("B").fx]
    wanted = [x.subs({L: 3, P: 6}) for x in (4 * P * L / 9, -2 * P * L / 9, -P / 3)]
    assert [float(sp.S(x).subs({L: 3, P: 6})) for x in found] == pytest.approx(wanted)
    assert "Give them all the same EA" in repr(worked)


def test_the_elastic_center_uncouples_a_fixed_arch():
    worked = force_method(fixed_arch(), "elastic center")
    assert worked.elastic_center == (0, 2 * R / pi)
    assert same(list(worked.flexibility * EI), list(sp.diag(R**3 * (pi / 2 - 4 / pi), pi * R**3 / 2, pi * R)))
    assert same(worked.values, [-P * (4 - pi) / (pi**2 - 8), P / 2, P * R / pi])
    assert force_method(fixed_arch(), worked.redundants).values == worked.values
    assert "y_G" in repr(force_method(fixed_arch()).step("elastic centre"))


def test_the_elastic_center_of_a_ring_and_of_a_portal():
    ring = force_method(CASES["pinched_ring"].build(exact=False)[0], "elastic centre")
    assert ring.elastic_center == (0, 0)
    assert np.count_nonzero(ring.flexibility) == 3
    portal = frame({"A": (0, 0), "C": (0, h), "D": (L, h), "B": (L, 0)}, "AC CD BD", fix="AB")
    assert same(force_method(portal).elastic_center, [L / 2, h * (h + L) / (2 * h + L)])
    assert force_method(propped()).elastic_center is None


@pytest.mark.parametrize(
    ("structure", "redundants", "words"),
    [
        (
            propped,
            [("A", "fx")],
            r"Equilibrium alone determines \('A', 'fx'\).*mechanism.*works: \[\('A', 'm'\)\]",
        ),
        (propped, [("AB", "M", 1)], "Equilibrium alone"),
        (propped, [("B", "fy"), ("A", "m")], "degree of redundancy is 1"),
        (propped, [], r"Add \('A', 'm'\)"),
        (propped, [("B", "fx")], r"no such reaction. At B there is: \('B', 'fy'\)"),
        (propped, [("Z", "fy")], "no node or member named 'Z'"),
        (propped, [("B", "Fy")], "Did you mean 'fy'"),
        (propped, [("AB", "M")], "at runs from 0 to 1"),
        (propped, [("AB", "M", 2)], "off member AB"),
        (propped, [("AB", "M", position)], "cannot depend on position"),
        (propped, [("B", "fz")], "out of the plane"),
        (propped, [3], "not a redundant"),
        (propped, "B", "must be a list"),
        (propped, "elastic center", "clamped at both ends"),
        (fixed_arch, [("A", "fx"), ("B", "fx"), ("B", "m")], r"determines \('B', 'fx'\) from \('A', 'fx'\)"),
        (fixed_arch, [("B", "fx"), ("B", "fx"), ("B", "m")], "mechanism"),
        (fixed_arch, [("B", "fx"), ("B", "fy")], r"Add \('B', 'm'\)"),
        (lambda: line("AB", L, fix="A"), None, r"determinate.*equilibrium\(s\)"),
        (lambda: propped().solve(), None, "needs the Structure itself"),
    ],
)
def test_a_bad_choice_is_explained(structure, redundants, words):
    with pytest.raises(ModelError, match=words):
        force_method(structure(), redundants)


def test_a_loaded_mechanism_is_refused():
    s = line("ACB", L, L, roller="ACB")
    s.force("C", fx=P)
    with pytest.raises(MechanismError):
        force_method(s)


def test_units_do_not_matter():
    in_metres = force_method(fixed_arch(), R=4.0, P=10, EI=2e4).values
    in_millimetres = force_method(fixed_arch(), R=4e3, P=1e4, EI=2e13).values
    assert np.divide(in_millimetres, [1e3, 1e3, 1e6]) == pytest.approx(in_metres, rel=1e-12)


def test_integrals_are_written_in_the_angle_with_exact_or_decimal_coefficients():
    assert "EI η_10 = R ∫_0^(π/2) R cos ω · (- P R sin ω) dω" in repr(force_method(fixed_arch()))
    assert "EI η_10 = 4 ∫_0^(π/2) 4 cos ω · (- 40 sin ω) dω" in repr(
        force_method(fixed_arch(), R=4.0, P=10, EI=2e4)
    )


def test_working_a_method_loads_no_matplotlib():
    code = (
        "import sys, scienza; s = scienza.Structure(); s.node('A', 0, 0); s.node('B', 1, 0);"
        "s.beam('A', 'B'); s.fix('A'); s.roller('B'); s.load('AB', qy=-1);"
        "scienza.force_method(s).to_latex();"
        "scienza.composition(s, 'B').to_markdown(); sys.exit('matplotlib' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0

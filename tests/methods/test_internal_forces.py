import re

import pytest
import sympy as sp
from course import CASES
from hypothesis import given, settings
from printed import Reader, at, calculate, whole
from random_structures import QUICK, build, random_plan, seeds

from scienza import MechanismError, ModelError, Structure, equilibrium, internal_forces, position
from scienza.api.structure import frame_of
from scienza.text.blocks import Equation, Figure, Sentence
from scienza.text.worked import Worked

L, h, P, q = sp.symbols("L h P q", positive=True)


def redo_by_hand(s, values=None, **keywords):
    """Each printed line follows from those above it, and each cut gives what the solver does."""
    values = {name: float(value) for name, value in (values or {}).items()}
    worked, solution, frame = internal_forces(s, **keywords), s.solve(**values), frame_of(s, values=values)
    reader = Reader(worked, values)
    known, lines = reader.known, reader.checked
    for block in (block for step in worked.steps if step.key == "cuts" for block in step.blocks):
        if isinstance(block, Sentence) and block.parts[0] == "Cut ":
            member, origin, stretch = block.parts[1], block.parts[5], block.parts[7].tex.split(r"\leq")
            low, high = (calculate(limit, known)[0] for limit in stretch[::2])
            place, letter = low + 0.37 * (high - low), stretch[1].strip(" \\")
            slope = {"slope": block.parts[9].tex.split("=")[1]} if "slope" in block.parts[8] else {}
            known = at(known | slope, letter, place)
            shape = frame.members[member].shape
            extent = getattr(shape, "sweep", None) or getattr(shape, "length", None) or shape.chord[0]
            t = place / abs(frame.arithmetic.estimate(extent))
            forces = solution.forces(member, t if origin == frame.members[member].part.start else 1 - t)
        elif isinstance(block, Equation):
            name, *sides = whole(block).split("=")
            for side in sides:
                value, size = calculate(side, known)
                expected = float(getattr(forces, name.strip()[0]))
                assert value == pytest.approx(expected, abs=2e-3 * size + 1e-9), whole(block)
            lines += 1
    assert "would" not in str(worked)  # the steps did not stop early
    return worked, lines


def is_determinate(s):
    return not any(load.fz or load.mx or load.my for load in s._parts.point_loads) and (
        not any(load.qz for load in s._parts.spread_loads) and equilibrium(s).redundancy == 0
    )


DETERMINATE = [name for name, case in CASES.items() if is_determinate(case.build(False)[0])]


@pytest.mark.parametrize("exact", [False, True])
@pytest.mark.parametrize("name", DETERMINATE)
def test_the_course_can_be_redone_by_hand(name, exact):
    s, case = CASES[name].build(exact)[0], CASES[name]
    values = {
        str(symbol): value for symbol, value in case.values.items() if str(symbol) in frame_of(s).symbols
    }
    worked, lines = redo_by_hand(s, values)
    assert lines >= 4
    for figure in (block for step in worked.steps for block in step.blocks if isinstance(block, Figure)):
        assert exact or figure.draw().svg()


@settings(QUICK, max_examples=25)
@given(seeds)
def test_random_structures_can_be_redone_by_hand(seed):
    plans = (random_plan(seed + 10**6 * attempt) for attempt in range(1000))
    s = next(s for s in map(build, plans) if s.classify().redundancy == 0)
    assert redo_by_hand(s)[1] >= 1


@settings(QUICK, max_examples=8)
@given(seeds)
def test_random_structures_in_whole_numbers_can_be_redone_by_hand(seed):
    plans = (random_plan(seed + 10**6 * attempt, curved=False) for attempt in range(1000))
    plan = next(plan for plan in plans if build(plan).classify().redundancy == 0)
    assert redo_by_hand(build(plan, exact=True))[1] >= 1


def warren():
    s = Structure(nodes={"A": (0, 0), "B": (2 * L, 0), "C": (4 * L, 0), "D": (L, L), "E": (3 * L, h)})
    s.chain("A", "B", "C", "E", "D", "A", bars=True)
    s.chain("D", "B", "E", bars=True)
    s.pin("A")
    s.roller("C")
    s.force("B", fy=-P)
    return s


def test_ritter_takes_moments_about_a_point_that_is_no_node():
    worked, lines = redo_by_hand(warren(), {"L": 2, "h": 3, "P": 7}, section=["ED", "DB", "AB"])
    assert lines >= 5
    assert re.findall(r"Σ M about (.)", str(worked.step("ritter"))) == ["B", "(", "D"]
    assert worked.forces("AB", 0).N == P / 2


def test_idle_bars_come_first():
    s = Structure(nodes={"A": (0, 0), "B": (4, 0), "C": (8, 0), "D": (4, 3)})
    s.chain("A", "B", "C", "D", "A", bars=True)
    s.bar("B", "D")
    s.pin("A")
    s.roller("C")
    s.force("D", fy=-P)
    worked, _ = redo_by_hand(s, {"P": 3})
    assert str(worked.step("joints")).splitlines()[3:5] == ["Joint B:", "    Σ F_y: N_BD = 0"]


def test_a_truss_with_no_joint_to_start_from_is_solved_all_together():
    nodes = {"A": (0, 0), "B": (12, 0), "C": (6, 10), "D": (4, 1), "E": (8, 3), "F": (5, 5)}
    s = Structure(nodes=nodes)
    s.chain("A", "B", "C", "A", "D", "E", "F", "D", bars=True)
    s.bar("B", "E")
    s.bar("C", "F")
    s.pin("A")
    s.roller("B")
    s.force("F", fx=2.0, fy=-5.0)
    worked, lines = redo_by_hand(s)
    assert lines > 9
    assert "solved together" in str(worked)


def test_the_moment_is_force_times_arm():
    s = Structure(nodes={"A": (0, 0), "B": (L, 0)})
    s.beam("A", "B")
    s.pin("A")
    s.roller("B")
    s.load("AB", qy=-q)
    text = str(internal_forces(s))
    assert "V_B · L - (q · L) · L/2 = 0" in text
    assert "M = (q L)/2 · x - q x · x/2" in text
    assert "T = 0 at x = L/2, where M = (q L^2)/8" in text


def test_the_calculator_sees_a_false_line():
    class Wrong(Worked):
        def _write(self, page):
            page.step("sum", "A sum")
            page.equation(r"V_{{}} = 2", "A")
            page.equation(r"V_{{}} \cdot \frac{3}{2} = 3.1", "A")

    with pytest.raises(AssertionError):
        Reader(Wrong())


@pytest.mark.parametrize(
    ("section", "words"),
    [
        (["AB"], "two or three"),
        ("AB", "two or three"),
        (["AB", "ED"], "does not part"),
        (["DA", "ED", "DB"], "meet in one point"),
        (["AB", "XY"], "XY"),
    ],
)
def test_a_section_that_is_none(section, words):
    with pytest.raises(ModelError, match=words):
        internal_forces(warren(), section)


def test_what_statics_cannot_do():
    s = warren()
    s.bar("A", "E")
    with pytest.raises(ModelError, match="force_method"):
        internal_forces(s)
    s = Structure(nodes={"A": (0, 0), "B": (L, 0)})
    s.beam("A", "B")
    s.pin("A")
    s.force("B", fy=-P)
    with pytest.raises(MechanismError):
        internal_forces(s)


@pytest.mark.parametrize(
    ("load", "end", "shear"),
    [
        (1000 * sp.exp(-200 * position), 1, lambda x: 20 * (sp.exp(-50 * x) - 1)),
        (sp.sqrt(sp.S.One / 5 - position), 0.2, lambda x: 8 * ((0.2 - x / 4) ** 1.5 - 0.2**1.5) / 3),
    ],
)
def test_a_formula_in_decimals_keeps_a_term_that_counts_only_near_one_end(load, end, shear):
    s = Structure(nodes={"A": (0, 0), "B": (4.0, 0)})
    s.beam("A", "B")
    s.fix("B")
    s.load("AB", qy=-load, between=(0, end))
    found = (each for step in internal_forces(s).steps for each in step.findings)
    formula = sp.S(next(each.value for each in found if each.name.tex == "T"))
    for x in (0.01, 0.05, 0.7):
        assert float(formula.subs(dict.fromkeys(formula.free_symbols, x))) == pytest.approx(float(shear(x)))

"""Every worked method agrees with solve() where joints have springs or slide, and members do not fit."""

import random
import re
from fractions import Fraction
from itertools import pairwise

import pytest
import sympy as sp
from printed import calculate, name_of, whole
from random_structures import Plan, build, random_plan, with_joints

from scienza import (
    ModelError,
    Structure,
    composition,
    equilibrium,
    force_method,
    influence_line,
    internal_forces,
    saviotti,
    unit_load,
)
from scienza.api.structure import frame_of
from scienza.mechanics.planes import IN_PLANE
from scienza.mechanics.solver import solve_plane
from scienza.mechanics.unit_load import UnitSystem
from scienza.text.blocks import Equation

L, P, EI, EA, k, d = sp.symbols("L P EI EA k d", positive=True)
SEEDS = range(30)


def close(expected):
    return pytest.approx(float(expected), rel=1e-6, abs=1e-7)


def jointed(seed, **options):
    return with_joints(random_plan(seed, **options), seed)


def random_beam(seed):
    """Straight, perhaps not level, with members drawn either way."""
    rng = random.Random(seed)
    dx, dy = rng.choice([(1, 0), (1, 0), (Fraction(4, 5), Fraction(3, 5)), (0, 1)])
    names = "ABCD"[: rng.randint(2, 4)]
    plan = Plan(nodes={name: (3 * i * dx, 3 * i * dy) for i, name in enumerate(names)})
    for pair in pairwise(names):
        a, b = rng.sample(pair, 2)
        plan.members[a + b] = "beam", a, b, {"EI": 300, "EA": 2000, "GA": rng.choice([None, 900]), "GJ": 1}
        plan.add("load", a + b, qx=rng.randint(-3, 3), qy=rng.randint(-9, 9))
    plan.add("fix", "A")
    plan.add("settle", "A", ux=Fraction(1, 50), uy=Fraction(-1, 40), rotation=Fraction(1, 200))
    for node in names[1:]:
        plan.add("force", node, fx=rng.randint(-5, 5), fy=rng.randint(-5, 5))
        if kind := rng.choice(["fix", "pin", "roller", "slider", "spring", None, None]):
            keywords = {"spring": {"ky": 80}, "roller": {"angle": sp.pi * rng.randint(0, 2) / 4}}
            plan.add(kind, node, **keywords.get(kind, {}))
    return with_joints(plan, seed)


@pytest.mark.parametrize("seed", SEEDS)
def test_the_force_method(seed):
    plan = jointed(seed)
    s = build(plan)
    solved, statics = s.solve(), equilibrium(s)
    assert (statics.mechanisms, statics.redundancy) == s.classify()
    worked = force_method(s) if statics.redundancy else internal_forces(s)
    for name in plan.members:
        for force in "NTM":
            assert getattr(worked.forces(name, 0.4), force) == close(getattr(solved.forces(name, 0.4), force))


@pytest.mark.parametrize("seed", SEEDS)
def test_statics_alone(seed):
    plans = (jointed(1000 * seed + i, nodes=(2, 4)) for i in range(1000))
    plan = next(
        p for p in plans if not build(p).classify().redundancy and any("angle" in c[2] for c in p.calls)
    )
    s = build(plan)
    solved, worked = s.solve(), internal_forces(s)
    assert equilibrium(s).reaction("A").m == close(solved.reaction("A").m)
    for name in plan.members:
        for force in "NTM":
            assert getattr(worked.forces(name, 0.4), force) == close(getattr(solved.forces(name, 0.4), force))


@pytest.mark.parametrize("seed", SEEDS)
def test_motions_by_virtual_work_and_by_composition(seed):
    plan = jointed(seed, out_of_plane=seed % 5 == 0)
    s = build(plan)
    solved = s.solve()
    for name in plan.members:
        for motion, at in (("ux", 0.4), ("uy", 0), ("rotation", 0), ("rotation", 1)):
            assert unit_load(s, name, motion, at).value == close(
                getattr(solved.displacement(name, at), motion)
            )
    for node in plan.nodes:
        worked, moved = composition(s, node), solved.displacement(node)
        assert (worked.ux, worked.uy, worked.uz) == (close(moved.ux), close(moved.uy), close(moved.uz))
        assert sum(share.uy for share in worked.shares.values()) == close(moved.uy)
        for name, turn in worked.rotations.items():
            assert turn == close(solved.displacement(name, int(plan.members[name][2] == node)).rotation)


@pytest.mark.parametrize("seed", SEEDS)
def test_influence_lines(seed):
    plan = jointed(seed)
    first, *_, last = [*plan.members] * 2
    walked = build(plan.unloaded())
    walked.force(last, fy=-1.0, at=0.7)
    solved = walked.solve()
    assert influence_line(build(plan), ("A", "m")).value(last, 0.7) == close(solved.reaction("A").m)
    for force, at in zip("NTM", (1, 0.3, 0), strict=True):
        line = influence_line(build(plan), (first, force, at))
        assert line.value(last, 0.7) == close(getattr(solved.forces(first, at), force))


@pytest.mark.parametrize("seed", range(60))
def test_saviotti(seed):
    plan = random_beam(seed)
    s = build(plan, exact=seed % 6 == 0)
    solved, worked = s.solve(), saviotti(s)
    x, y = (float(c) / 3 for c in plan.nodes["B"])
    for name, (_, a, b, _) in plan.members.items():
        at = sp.Rational(2, 5)
        moved, sense = solved.displacement(name, at), 1 if a < b else -1
        assert float(worked.value("M", name, at)) == close(sense * solved.forces(name, at).M)
        assert float(worked.value("v", name, at)) == close(moved.uy * x - moved.ux * y)
        assert float(worked.value("rotation", name, at)) == close(moved.rotation)


def bent_at_a_spring():
    s = Structure(EI=EI, nodes={"A": (0, 0), "B": (L, 0), "C": (2 * L, 0)})
    s.chain("A", "B", "C")
    s.fix("A")
    s.hinge("B", kr=k)
    s.force("C", fy=-P)
    return s


def test_virtual_work_names_the_factors_of_each_term():
    s = bent_at_a_spring()
    s.misfit("AB", d)
    frame = frame_of(s)
    solved, result = solve_plane(frame, IN_PLANE), frame.arithmetic.result
    (spring,) = UnitSystem(solved, "C", "uy").work.joints
    assert (*spring[:3], *map(result, spring[3:])) == ("BC", "B", "M", L, -P * L, 1 / k, -P * L**2 / k)
    (misfit,) = UnitSystem(solved, "C", "ux").work.misfits
    assert (misfit.member, *map(result, misfit[1:])) == ("AB", 1, d, d)


def test_the_moment_in_the_spring_is_the_first_redundant():
    s = bent_at_a_spring()
    s.roller("C")
    s.force("B", fy=-P)
    worked = force_method(s)
    assert worked.redundants == (("BC", "M", 0),)
    assert sp.simplify(worked.flexibility[0, 0] - (8 * L / (3 * EI) + 1 / k)) == 0


def test_an_arch_with_a_spring_has_no_elastic_centre():
    s = Structure(nodes={"A": (-1, 0), "B": (1, 0)})
    s.arc("A", "B", center=(0, 0))
    s.fix("A")
    s.fix("B")
    s.release("AB", "A", "M", k=3)
    s.load("AB", qy=-1)
    with pytest.raises(ModelError, match="elastic centre"):
        force_method(s, "elastic center")


def test_shares_and_slices_count_springs_and_misfits():
    s = bent_at_a_spring()
    s.misfit("BC", d)
    worked = composition(s, "C")
    assert worked.shares["spring"].uy == worked.contributions["B"].uy == -P * L**2 / k
    assert worked.shares["misfit"].ux == d
    slices = composition(s, "C", L=2.0, P=3.0, k=5.0, EI=7.0, d=0.01).slices(200)
    assert (slices.ux, slices.uy) == pytest.approx((0.01, -8 * 3 * 8 / 21 - 12 / 5), rel=1e-4)


def test_neither_method_gives_one_rotation_to_an_elastic_hinge():
    with pytest.raises(ModelError, match="own rotation"):
        unit_load(bent_at_a_spring(), "B", "rotation")
    with pytest.raises(ModelError, match="own rotation"):
        _ = composition(bent_at_a_spring(), "B").rotation


MOTION = re.compile(
    r"(\\Delta ?)?(\\varphi|\\theta|\\ell|(?<![a-z\\])[uvwst](?=_))(_[xy]|_\{[^{}]*\})?(\^\{[A-Z]+\})?"
)


def equations_of(worked, *keys):
    """The sides of each displayed equation, but for the laws in letters."""
    blocks = [block for step in worked.step(*keys).steps for block in step.blocks]
    lines = [name_of(whole(block)).split("=") for block in blocks if isinstance(block, Equation)]
    return [sides for sides in lines if not re.search(r"\\int|\\qquad", sides[-1])]


def evaluated(side, known):
    """A motion that was given no value is one that the steps leave out as zero."""
    filled = MOTION.sub(lambda symbol: rf"\left({known.get(symbol[0], 0):.14f}\right)", side)
    return calculate(filled, {})


@pytest.mark.parametrize("seed", SEEDS)
def test_the_printed_walk_can_be_redone_with_a_calculator(seed):
    plan = jointed(seed, varying=False)
    worked = composition(build(plan), list(plan.nodes)[-1])
    lines = equations_of(worked, "mohr-integrals", "rigid-transport", "support-conditions", "result")
    known = {
        rf"\Delta \ell^{{{args[0]}}}": float(args[1]) for call, args, _ in plan.calls if call == "misfit"
    }
    for symbol, value in re.findall(
        r"\$([^$=]*) = ([-\d.]+)\$", worked.step("rigid-transport").to_markdown()
    ):
        known[name_of(symbol)] = float(value)
    named = [(sides[0].strip(), sides) for sides in lines if MOTION.fullmatch(sides[0].strip())]
    for symbol, sides in named:  # the unknowns are solved for after the lines that use them
        if not MOTION.search(sides[-1]):
            known.setdefault(symbol, evaluated(sides[-1], {})[0])
    for symbol, sides in named:
        known.setdefault(symbol, evaluated(sides[-1], known)[0])
    slack = 2e-4 * max(map(abs, known.values()))
    for sides in lines:
        values = [evaluated(side, known) for side in sides if r"\int" not in side]
        for (value, size), (other, other_size) in pairwise(values):
            assert abs(value - other) <= 2e-3 * (size + other_size) + slack, sides


def test_saviotti_writes_the_law_of_a_spring_at_a_settled_clamp():
    s = Structure(EI=EI, nodes={"A": (0, 0), "B": (L, 0)})
    s.beam("A", "B")
    s.fix("A")
    s.settle("A", rotation=d)
    s.release("AB", "A", "M", k=k)
    s.force("B", fy=-P)
    text = str(saviotti(s).step("compatibility"))
    assert "A (clamp, elastic hinge): M(0) - k φ(0) = - d k" in text
    assert "φ_1 = d - (P L)/k" in text


@pytest.mark.parametrize("seed", range(6))
def test_the_steps_and_their_figures_are_written(seed, tmp_path):
    s = build(random_beam(seed))
    methods = [saviotti(s), composition(s, "B"), unit_load(s, "B", "uy"), equilibrium(s)]
    methods.append(force_method(s) if s.classify().redundancy else internal_forces(s))
    for number, worked in enumerate(methods):
        assert "Step 1" in worked.save(tmp_path / f"{number}.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("tie", ["BC", "CB"])
def test_a_loop_closes_across_a_spring(tie):
    """Walking from B, C lies beyond the tie's own end by as much as the spring stretches."""
    s = Structure(EA=EA, nodes={"A": (0, 0), "B": (0, L), "C": (L, L)})
    s.bar("A", "B")
    s.bar("A", "C")
    s.bar(*tie)
    s.pin("A")
    s.roller("B", angle=sp.pi / 2)
    s.release(tie, "C", "N", k=k)
    s.force("C", fy=-P)
    text = str(composition(s, "C"))
    assert f"w_C^{tie} = P/k" in text
    assert f"so u_(x,C)^{tie} + w_C^{tie} = u_(x,C)" in text

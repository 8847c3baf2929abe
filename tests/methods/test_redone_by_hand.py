"""Every printed line is worked out again from its LaTeX alone, on the course and on random structures."""

import random

import pytest
from course import CASES
from hypothesis import example, given, settings
from printed import Reader, calculate, is_work, split, whole
from random_structures import QUICK, build, random_plan, seeds, with_joints

from scienza import ModelError, composition, equilibrium, force_method, internal_forces, saviotti, unit_load
from scienza.api.structure import frame_of
from scienza.text.blocks import Equation, Figure

REACTIONS = {"fx": "H", "fy": "V", "m": "M"}


def methods(s, rng):
    """Each method that applies to a structure."""
    frame = frame_of(s)
    node, member = rng.choice(list(frame.nodes)), rng.choice(list(frame.members))
    motion = rng.choice(frame.planes[-1].motions)
    calls = [
        lambda: equilibrium(s),
        lambda: internal_forces(s),
        lambda: force_method(s),
        lambda: force_method(s, symmetry=True),
        lambda: force_method(s, "elastic center"),
        lambda: composition(s, node),
        lambda: unit_load(s, node, motion),
        lambda: unit_load(
            s, member, motion, at=rng.choice([0, frame.arithmetic.result(frame.arithmetic.one / 3), 1])
        ),
        lambda: saviotti(s),
    ]
    for call in calls:
        try:
            yield call()
        except ModelError:
            continue


def redo(s, seed, values=(), draws=False):
    """How many equalities were checked. The printed reactions must be the solver's."""
    checked, solution = 0, s.solve(**{name: float(x) for name, x in dict(values).items()})
    for worked in methods(s, random.Random(seed)):
        reader = Reader(worked, values)
        checked += reader.checked
        if draws:
            figures = [block for step in worked.steps for block in step.blocks if isinstance(block, Figure)]
            assert all(figure.draw().svg() for figure in figures[:6])
        if "force method" not in worked.title:
            continue
        for node in frame_of(s).supported:
            reactions = {
                f"{letter}_{{{node}}}": getattr(solution.reaction(node), a) for a, letter in REACTIONS.items()
            }
            for name in reactions.keys() & reader.known.keys():
                assert reader.known[name] == pytest.approx(float(reactions[name]), rel=2e-3, abs=1e-9)
    return checked


IN_SYMBOLS = ["three_hinged_frame", "clamped_beam", "settled_and_heated_beam", "quarter_arch_on_spring"]
IN_SYMBOLS += [
    "king_post_truss",
    "bent_tube",
    "hinged_semicircle_with_snow",
    "parabolic_arch",
    "fixed_portal",
]
DRAWN = [*IN_SYMBOLS, "portal_with_inclined_leg", "pinched_ring", "inclined_roller"]


@pytest.mark.parametrize(("name", "exact"), [*((n, False) for n in CASES), *((n, True) for n in IN_SYMBOLS)])
def test_the_course(name, exact):
    s = CASES[name].build(exact)[0]
    values = {name: x for name, x in CASES[name].values.items() if name in frame_of(s).symbols}
    assert redo(s, 0, values, draws=name in DRAWN and not exact) >= 5


@settings(QUICK, max_examples=8)
@given(seeds)
def test_random_structures(seed):
    plan = random_plan(seed, nodes=(2, 4), out_of_plane=seed % 4 == 0)
    assert redo(build(with_joints(plan, seed) if seed % 4 == 1 else plan), seed) >= 1


@settings(QUICK, max_examples=5)
@given(seeds)
def test_random_structures_in_whole_numbers(seed):
    assert redo(build(random_plan(seed, nodes=(2, 3), curved=False, varying=False), exact=True), seed) >= 1


@settings(QUICK, max_examples=10)
@given(seeds)
def test_a_students_own_redundants_inside_members(seed):
    plans = (random_plan(seed + 10**6 * n, nodes=(2, 3), rigid_axes=False) for n in range(1000))
    s = next(s for s in map(build, plans) if 0 < s.classify().redundancy <= 3)
    chosen = list(force_method(s).redundants)
    for member in frame_of(s).members:
        for index, force in enumerate("MTN"[: len(chosen)]):
            trial = [*chosen[:index], (member, force, 0.4), *chosen[index + 1 :]]
            try:
                force_method(s, trial)
            except ModelError:
                continue
            chosen = trial
    assert Reader(force_method(s, chosen)).checked >= 1


def gaps(worked):
    """What each line of the check adds up to, with the size of its terms; and what it says."""
    (step,) = worked.step("check").steps
    lines = [split(whole(block), "=") for block in step.blocks if isinstance(block, Equation)]
    sums = [sides for sides in lines if is_work(sides[0])]
    for sides in sums:
        if "terms" in sides[-1]:  # too many to write, so only their sum is there
            sides[-1:] = [sides[-1].replace(r"\quad", "").split(r"\text")[0].split(r"\approx")[-1]] * 2
    return [(calculate(sides[-2], {}), calculate(sides[-1], {})[0]) for sides in sums if len(sides) > 2]


def fails(found):
    return any(abs(value) > 1e-6 * size and printed != 0 for (value, size), printed in found)


@settings(QUICK, max_examples=5)
@given(seeds)
@example(6533)
def test_the_check_of_the_force_method_fails_when_a_redundant_is_spoilt(seed):
    plans = (random_plan(seed + 10**6 * n, nodes=(2, 3), rigid_axes=False) for n in range(1000))
    s = next(s for s in map(build, plans) if 0 < s.classify().redundancy <= 3)
    assert not fails(gaps(force_method(s)))
    for i, value in enumerate(force_method(s).values):
        if value:
            worked = force_method(s)
            (primary,) = worked._primaries
            primary.values[i] *= 1.5
            del primary.final
            assert fails(gaps(worked))


@pytest.mark.parametrize(("method", "key"), [(equilibrium, "global-check"), (internal_forces, "check")])
@pytest.mark.parametrize("name", ["three_hinged_frame", "simple_beam", "gerber_suspended_span"])
def test_the_check_of_the_reactions_fails_when_they_are_spoilt(method, key, name):
    s = CASES[name].build(False)[0]

    def holds(worked):
        (step,) = worked.step(key).steps
        return all(whole(block).endswith("= 0") for block in step.blocks if isinstance(block, Equation))

    assert holds(method(s))
    worked = method(s)
    values = worked._statics.solved.values
    values.update({j: 1.5 * x for j, x in values.items()})
    assert not holds(worked)

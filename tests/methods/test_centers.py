"""The centres of rotation of mechanisms."""

import random
from collections import defaultdict

import numpy as np
import pytest
import sympy as sp
from random_structures import Plan, build, random_plan, with_joints

from scienza import Structure, equilibrium
from scienza.api.structure import frame_of
from scienza.arithmetic.least_work import kinematics
from scienza.mechanics.assembly import Assembly
from scienza.mechanics.planes import IN_PLANE
from scienza.text.blocks import Figure

a, h, l = sp.symbols("a h l", positive=True)
UPWARDS, SIDEWAYS = (None, None, (0, 1)), (None, None, (1, 0))


def at(x, y):
    return x, y, None


def chain(nodes, hinges="", bars=False, **supports):
    s = Structure(nodes=nodes)
    s.chain(*nodes, bars=bars)
    for node in hinges:
        s.hinge(node)
    for node, kind in supports.items():
        getattr(s, kind)(node)
    return s


def ladder():
    s = chain({"A": (0, h), "B": (l, 0)}, B="roller")
    s.roller("A", angle=sp.pi / 2)
    return s


def portal_on_a_roller():
    nodes = {"A": (0, 0), "B": (0, h), "C": (l, h), "D": (2 * l, h), "E": (2 * l, 0)}
    return chain(nodes, "C", A="pin", E="roller")


def four_hinges(bars=False):
    return chain({"A": (0, 0), "B": (1, 2), "C": (4, 2), "D": (6, 0)}, "BC", bars, A="pin", D="pin")


def sway():
    return chain({"A": (0, 0), "B": (0, h), "C": (l, h), "D": (l, 0)}, "BC", A="pin", D="pin")


def beam_on_links():
    s = chain({"B": (1, 2), "C": (4, 2)})
    s.node("A", 0, 0), s.node("D", 6, 0), s.bar("A", "B"), s.bar("C", "D"), s.pin("A"), s.pin("D")
    return s


def hinges_in_line():
    return chain({"A": (0, 0), "B": (a, 0), "C": (a + l, 0)}, "B", A="pin", C="pin")


def flap_on_a_cantilever():
    return chain({"A": (0, 0), "B": (l, 0), "C": (2 * l, 0)}, "B", A="fix")


def inner_slider():
    s = chain({"A": (0, 0), "B": (2, 0), "C": (5, 0)}, A="pin", C="roller")
    s.release("BC", "B", "T")
    return s


def truss_without_a_diagonal():
    s = Structure(nodes={"A": (0, 0), "B": (1, 0), "C": (2, 0), "D": (4, 0), "E": (1, 1), "F": (2, 1)})
    s.chain(*"ABCDFEA", bars=True), s.bar("B", "E"), s.bar("C", "F"), s.pin("A"), s.roller("D")
    return s


def double_pendulum():
    return chain({"A": (0, 0), "B": (2, 1), "C": (4, 0), "D": (6, 0)}, "BC", A="pin", D="roller")


BY_HAND = {
    ladder: {1: at(l, h)},
    portal_on_a_roller: {1: at(0, 0), 2: at(2 * l, 2 * h), (1, 2): at(l, h)},
    four_hinges: {
        1: at(0, 0),
        2: at(6, 0),
        3: at(2, 4),
        (1, 3): at(1, 2),
        (2, 3): at(4, 2),
        (1, 2): SIDEWAYS,
    },
    sway: {1: at(0, 0), 2: at(l, 0), 3: UPWARDS, (1, 3): at(0, h), (2, 3): at(l, h), (1, 2): SIDEWAYS},
    beam_on_links: {1: at(2, 4)},
    hinges_in_line: {1: at(0, 0), 2: at(a + l, 0), (1, 2): at(a, 0)},
    flap_on_a_cantilever: {2: at(l, 0)},
    inner_slider: {1: at(0, 0), 2: at(5, 0), (1, 2): SIDEWAYS},
    truss_without_a_diagonal: {1: at(0, 0), 2: at(4, 0), (1, 2): SIDEWAYS},
    double_pendulum: {1: at(0, 0), (1, 3): at(2, 1), (2, 3): at(4, 0)},
}


@pytest.mark.parametrize("model", BY_HAND, ids=lambda model: model.__name__)
def test_centres_found_by_hand(model):
    worked = equilibrium(model())
    assert dict(worked.centers) == BY_HAND[model]
    assert worked.steps[-1].key == "centres"
    assert [step.key for step in worked.steps[:5]] == [
        "free-bodies",
        "equations",
        "system",
        "classification",
        "solution",
    ]
    assert "read from the motion" not in repr(worked)
    assert all(block.draw().svg() for block in worked.steps[-1].blocks if isinstance(block, Figure))


def test_bars_that_meet_at_bare_joints_are_bodies():
    worked = equilibrium(four_hinges(bars=True))
    assert (worked.centers[2], worked.centers[1, 3], worked.centers[2, 3]) == (at(2, 4), SIDEWAYS, at(4, 2))
    assert dict(worked.moving_bodies) == {1: ("AB",), 2: ("BC",), 3: ("CD",)}


@pytest.mark.parametrize(
    ("model", "words"),
    [
        (
            portal_on_a_roller,
            "normal to the sliding at E, and it is in line with C_1 and C_12",
        ),
        (beam_on_links, "it lies on the line of link AB, and it lies on the line of link CD"),
        (hinges_in_line, "must if the bodies are to move: C_1, C_12 and C_2."),
        (flap_on_a_cantilever, "What cannot move counts as ground: AB."),
        (double_pendulum, "That is so for C_2 and C_3."),
    ],
)
def test_the_steps_give_a_students_reason(model, words):
    assert words in repr(equilibrium(model()).step("centres"))


def test_a_structure_that_stands_has_no_centres():
    worked = equilibrium(chain({"A": (0, 0), "B": (l, 0)}, A="fix"))
    assert not worked.centers
    assert worked.steps[-1].key == "global-check"


def random_mechanism(seed):
    rng = random.Random(seed)
    plan = random_plan(seed, nodes=(3, 6), varying=False)
    plan = (with_joints(plan, seed) if seed % 2 else plan).unloaded()
    plan = Plan(
        plan.nodes, plan.members, [(rng.choice(["pin", "roller", "fix"]), ("A",), {}), *plan.calls[1:]]
    )
    while not build(plan).classify().mechanisms:
        name = rng.choice(list(plan.members))
        release = "release", (name, rng.choice(plan.members[name][1:3]), rng.choice("MMMMMTN")), {}
        # It takes the place of any spring or slide that it would contradict.
        calls = [
            call for call in plan.calls if call[1] != release[1][1:2] or call[0] != "hinge" or not call[2]
        ]
        plan.calls = [*(call for call in calls if call[1][:2] != release[1][:2] or not call[2]), release]
    return plan


def free_motions(s):
    """Of each member in each of the solver's modes, as the point (-v, u, φ) that it turns about."""
    frame = frame_of(s)
    assembly = Assembly(frame, IN_PLANE)
    constraints, _ = kinematics(frame.arithmetic, assembly.system, range(len(assembly.system.columns)))
    found = defaultdict(list)
    for mode in constraints.null_space(range(len(assembly.system.loads))):
        for name, member in frame.members.items():
            (u, v, turn), (x, y) = assembly.end_motion(name, 0, defaultdict(int, mode)), member.shape.start
            found[name].append([turn * x - v, turn * y + u, turn])
    return {name: np.array(rows, dtype=float) for name, rows in found.items()}


def rank(rows):
    return np.linalg.matrix_rank(np.array(rows, dtype=float), tol=1e-7)


@pytest.mark.filterwarnings("ignore::scienza.errors.ModelWarning")
@pytest.mark.parametrize("seed", range(150))
def test_random_mechanisms_turn_as_the_solver_says(seed):
    plan = random_mechanism(seed)
    worked, motions = equilibrium(build(plan, exact=seed % 5 == 0)), free_motions(build(plan))
    of = {0: 0} | {body: motions[members[0]] for body, members in worked.moving_bodies.items()}
    for body, members in worked.moving_bodies.items():
        assert all(rank(motions[name] - of[body]) == 0 for name in members)
    listed = {name for members in worked.moving_bodies.values() for name in members}
    assert all(rank(motions[name]) == 0 or name in worked._linkage.links for name in motions.keys() - listed)
    origin = plan.nodes["A"]
    for i, j in ((i, j) for i in of for j in of if i < j):
        relative, center = of[j] - of[i], worked.centers.get((i, j) if i else j)
        assert (center is not None) == (rank(relative) == 1)
        if center:
            assert rank([*relative, [*center.direction, 0] if center.direction else [*center[:2], 1]]) == 1
        linkage = worked._linkage
        for clue in [*linkage.constraints.get((i, j), []), *linkage.reasons.get((i, j), [])]:
            spots = [[*map(linkage.arithmetic.estimate, spot)] for spot in clue.spots]
            spots = [[x + w * origin[0], y + w * origin[1], w] for x, y, w in spots]
            assert rank([*relative, *spots]) == len(spots)  # so every reason that is printed is true
    if seed < 30:
        assert all(block.draw().svg() for block in worked.steps[-1].blocks if isinstance(block, Figure))

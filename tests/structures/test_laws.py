"""Laws that every structure obeys, tried on random ones."""

import cmath
import warnings
from fractions import Fraction

import numpy as np
import sympy as sp
from hypothesis import given
from hypothesis import strategies as st
from random_structures import QUICK, Plan, build, random_plan, seeds
from reference_solver import ACTIONS, MOTIONS, Reference

from scienza import ModelError, ModelWarning, position

FORCES = ("N", "T", "M", "Tz", "Mt", "Mb")
AT = 0.6


def values(record, names):
    return np.array([float(getattr(record, name)) for name in names])


def sections(solution, plan, at=AT):
    """Motions and internal forces, a row for each member."""
    motions = [values(solution.displacement(name, at), MOTIONS) for name in plan.members]
    return np.array(motions), np.array([values(solution.forces(name, at), FORCES) for name in plan.members])


def assert_close(found, expected, tolerance=1e-9):
    for ours, theirs in zip(found, expected, strict=True):
        assert abs(ours - theirs).max() <= tolerance * (abs(theirs).max() + 1e-3)


def solve(plan):
    with warnings.catch_warnings():
        warnings.simplefilter("error")
        warnings.simplefilter("ignore", ModelWarning)  # a random node may well fall on a member
        return build(plan).solve()


def changed(plan, node=lambda place: place, member=lambda *given: given, call=lambda *given: given):
    return Plan(
        {name: node(place) for name, place in plan.nodes.items()},
        {name: member(kind, a, b, dict(keywords)) for name, (kind, a, b, keywords) in plan.members.items()},
        [call(method, args, dict(keywords)) for method, args, keywords in plan.calls],
    )


def times(keywords, factors):
    return {
        key: value * factors.get(key, 1) if key in factors and value is not None else value
        for key, value in keywords.items()
    }


@QUICK
@given(seeds)
def test_an_independent_solver_agrees(seed):
    plan = random_plan(seed, out_of_plane=True, rigid_axes=False)
    solution, reference = solve(plan), Reference(plan)
    motions, forces = zip(*(reference.section(name, AT) for name in plan.members), strict=True)
    expected = [
        np.array([[row[n] for n in names] for row in rows])
        for rows, names in ((motions, MOTIONS), (forces, FORCES))
    ]
    assert_close(sections(solution, plan), expected, 1e-6)
    assert_close(
        [values(solution.reaction("A"), ACTIONS)], [np.array(list(reference.reactions["A"].values()))], 1e-6
    )


@QUICK
@given(seeds)
def test_rigid_members_are_the_limit_of_stiff_ones(seed):
    plan = random_plan(seed)
    stiff = changed(plan, member=lambda kind, a, b, k: (kind, a, b, k | {"EA": k["EA"] or 10**12}))
    assert_close(sections(solve(plan), plan), sections(solve(stiff), plan), 1e-4)


@QUICK
@given(seeds)
def test_every_node_is_in_equilibrium(seed):
    plan = random_plan(seed)
    solution = solve(plan)
    force, couple = dict.fromkeys(plan.nodes, 0j), dict.fromkeys(plan.nodes, 0.0)
    for name, (kind, a, b, keywords) in plan.members.items():
        first, last = (complex(*plan.nodes[node]) for node in (a, b))
        for node, place, end, sign in ((a, first, 0, 1), (b, last, 1, -1)):
            tangent = last - first + 4j * sign * keywords.get("rise", 0)
            if kind == "arc":
                tangent = (place - complex(*keywords["center"])) * (-1j if keywords["clockwise"] else 1j)
            internal = solution.forces(name, end)
            force[node] += sign * (internal.N - 1j * internal.T) * tangent / abs(tangent)
            couple[node] += sign * internal.M
    for method, (node, *_), keywords in plan.calls:
        if node in plan.nodes and method in ("fix", "pin", "roller", "slider", "spring"):
            force[node] += complex(solution.reaction(node).fx, solution.reaction(node).fy)
            couple[node] += solution.reaction(node).m
        elif node in plan.nodes and method == "force":
            force[node] += complex(keywords["fx"], keywords["fy"])
    assert max(map(abs, [*force.values(), *couple.values()])) < 1e-8


@QUICK
@given(seeds)
def test_members_fit_their_joints_and_the_joints_their_supports(seed):
    plan = random_plan(seed)
    solution = solve(plan)
    released = {(args[0], args[1]) for method, args, _ in plan.calls if method == "release"}
    hinges = {args[0] for method, args, _ in plan.calls if method == "hinge"}
    for name, (kind, a, b, _) in plan.members.items():
        # Just short of the far end the motion comes from integrating the strains along the member.
        for node, at in ((a, 1e-11), (b, 1 - 1e-11)):
            if (name, node) not in released:
                names = ("ux", "uy") if kind == "bar" or node in hinges else ("ux", "uy", "rotation")
                assert np.allclose(
                    values(solution.displacement(name, at), names),
                    values(solution.displacement(node), names),
                    atol=1e-6,
                )
    settled = next((keywords for method, _, keywords in plan.calls if method == "settle"), {})
    for method, (node, *_), keywords in plan.calls:
        if method in ("fix", "pin", "roller", "slider"):
            motion = complex(solution.displacement(node).ux, solution.displacement(node).uy)
            motion -= complex(settled.get("ux", 0), settled.get("uy", 0)) if node == "A" else 0
            assert (
                abs((motion / cmath.exp(1j * float(keywords["angle"]))).imag if keywords else motion) < 1e-10
            )


@QUICK
@given(seeds, st.sampled_from(range(6)), st.sampled_from(range(6)))
def test_maxwell_and_betti(seed, first, second):
    plan = random_plan(seed).unloaded()
    places = (next(iter(plan.members)), 0.3), (next(reversed(plan.members)), 0.8)

    def work(cause, source, effect, target):
        loaded = changed(plan)
        loaded.add("force" if cause < 3 else "couple", source[0], at=source[1], **{ACTIONS[cause]: 1})
        return getattr(solve(loaded).displacement(*target), MOTIONS[effect])

    assert np.isclose(
        work(first, places[0], second, places[1]), work(second, places[1], first, places[0]), 1e-8, 1e-11
    )


@QUICK
@given(seeds)
def test_superposition(seed):
    plan = random_plan(seed, out_of_plane=True)
    loads = [call for call in plan.calls if call not in plan.unloaded().calls]
    halves = [Plan(plan.nodes, plan.members, plan.unloaded().calls + loads[start::2]) for start in (0, 1)]
    assert_close(np.add(*(sections(solve(half), plan) for half in halves)), sections(solve(plan), plan))


@QUICK
@given(seeds, st.floats(0.1, 6))
def test_moving_and_turning_changes_no_internal_force(seed, angle):
    plan = random_plan(seed, parabolas=False, out_of_plane=True)
    # Springs and projections are tied to the axes.
    plan.calls = [
        (m, a, k | {"kx": k["ky"]} if m == "spring" else k) for m, a, k in plan.calls if "projected" not in k
    ]

    def turned(x, y, shift=0):
        z = complex(x, y) * cmath.exp(1j * angle) + shift
        return z.real, z.imag

    def member(kind, a, b, keywords):
        return (
            kind,
            a,
            b,
            keywords | ({"center": turned(*keywords["center"], 300 - 70j)} if kind == "arc" else {}),
        )

    def call(method, args, k):
        for x, y in (("fx", "fy"), ("qx", "qy"), ("ux", "uy"), ("mx", "my")):
            if x in k:
                (c, s), (u, v) = turned(1, 0), (k[x], k[y])
                k[x], k[y] = c * u - s * v, s * u + c * v
        return method, args, k | ({"angle": float(k["angle"]) + angle} if "angle" in k else {})

    moved = changed(plan, lambda place: turned(*place, 300 - 70j), member, call)
    assert_close(sections(solve(moved), plan)[1:], sections(solve(plan), plan)[1:])


@QUICK
@given(seeds)
def test_a_mirror_image(seed):
    plan = random_plan(seed)

    def member(kind, a, b, k):
        return (
            kind,
            a,
            b,
            k
            | (
                {"center": (-k["center"][0], k["center"][1]), "clockwise": not k["clockwise"]}
                if kind == "arc"
                else {}
            ),
        )

    flipped = dict.fromkeys(("fx", "qx", "ux", "m", "rotation", "angle", "normal", "gradient"), -1)
    mirrored = changed(plan, lambda p: (-p[0], p[1]), member, lambda m, args, k: (m, args, times(k, flipped)))
    motions, forces = sections(solve(plan), plan)
    assert_close(
        sections(solve(mirrored), plan), (motions * [-1, 1, 1, 1, 1, -1], forces * [1, -1, -1, 1, 1, 1])
    )


def rescaled(keywords, formula):
    return {
        key: value.subs(position, formula) if isinstance(value, sp.Expr) else value
        for key, value in keywords.items()
    }


@QUICK
@given(seeds)
def test_drawing_every_member_backwards(seed):
    plan = random_plan(seed, out_of_plane=True)

    def member(kind, a, b, k):
        return (
            kind,
            b,
            a,
            rescaled(k, 1 - position) | ({"clockwise": not k["clockwise"]} if kind == "arc" else {}),
        )

    def call(method, args, k):
        k = times(rescaled(k, 1 - position), {"normal": -1, "gradient": -1})
        k |= {"at": 1 - k["at"]} if "at" in k else {}
        return (
            method,
            args,
            k | ({"between": (1 - k["between"][1], 1 - k["between"][0])} if "between" in k else {}),
        )

    motions, forces = sections(solve(plan), plan)
    backwards = sections(solve(changed(plan, member=member, call=call)), plan, 1 - AT)
    assert_close(backwards, (motions, forces * [1, 1, -1, -1, 1, 1]))


@QUICK
@given(seeds)
def test_splitting_every_beam(seed):
    plan, cut = random_plan(seed, out_of_plane=True), Fraction(7, 8)
    split = Plan(dict(plan.nodes), dict(plan.members))
    beams = [name for name, (kind, *_) in plan.members.items() if kind == "beam"]
    for name in beams:
        _, a, b, keywords = plan.members[name]
        split.nodes[f"{name} cut"] = tuple(
            p + cut * (q - p) for p, q in zip(plan.nodes[a], plan.nodes[b], strict=True)
        )
        split.members[name] = "beam", a, f"{name} cut", rescaled(keywords, cut * position)
        split.members[f"{name} end"] = (
            "beam",
            f"{name} cut",
            b,
            rescaled(keywords, cut + (1 - cut) * position),
        )
    for method, (where, *args), k in plan.calls:
        if where not in beams:
            split.add(method, where, *args, **k)
        elif method == "release":
            split.add(method, where if args[0] == plan.members[where][1] else f"{where} end", *args)
        elif "at" in k:
            split.add(method, where, **k | {"at": k["at"] / cut})
        else:
            stretch = {"between": tuple(min(t / cut, 1) for t in k["between"])} if "between" in k else {}
            split.add(method, where, *args, **rescaled(k, cut * position) | stretch)
            if k.get("between", (0, 1))[1] == 1:
                rest = rescaled(k, cut + (1 - cut) * position) | ({"between": (0, 1)} if stretch else {})
                split.add(method, f"{where} end", *args, **rest)
    assert_close(sections(solve(split), plan, 0), sections(solve(plan), plan, 0))


@QUICK
@given(seeds, st.sampled_from([1e-4, 1e3]), st.sampled_from([1e-6, 1e3, 1e8]))
def test_changing_units(seed, length, force):
    plan = random_plan(seed, out_of_plane=True)
    powers = {
        "EI GJ": (2, 1),
        "EA GA fx fy fz": (0, 1),
        "m mx my kr": (1, 1),
        "qx qy qz normal kx ky": (-1, 1),
        "ux uy rise": (1, 0),
        "gradient": (-1, 0),
    }
    factors = {key: length**i * force**j for keys, (i, j) in powers.items() for key in keys.split()}

    def scaled(place):
        return place[0] * length, place[1] * length

    def member(kind, a, b, k):
        return kind, a, b, times(k, factors) | ({"center": scaled(k["center"])} if kind == "arc" else {})

    motions, forces = sections(
        solve(changed(plan, scaled, member, lambda m, args, k: (m, args, times(k, factors)))), plan
    )
    back = motions / ([length] * 3 + [1] * 3), forces / force / [1, 1, length, 1, length, length]
    assert_close(back, sections(solve(plan), plan))


def test_exact_equals_numeric(run_seed):
    solved = 0
    for seed in range(run_seed + 100, run_seed + 130):
        plan = random_plan(seed, nodes=(2, 3), out_of_plane=seed % 4 == 0)
        name, numeric = next(iter(plan.members)), solve(plan)
        try:
            exact = build(plan, exact=True).solve()
            found = values(exact.forces(name, AT), FORCES), values(exact.displacement(name, AT), ("uy", "uz"))
        except ModelError as error:
            assert "Give numbers" in str(error)
            continue
        assert_close(
            found,
            (values(numeric.forces(name, AT), FORCES), values(numeric.displacement(name, AT), ("uy", "uz"))),
        )
        solved += 1
    # About one structure in fifteen asks for numbers, so by chance another thirty may hold several.
    assert solved >= (27 if run_seed == 0 else 21)

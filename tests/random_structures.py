"""Random structures, as plain data that can be built, transformed and handed to another solver.

`random_plan(seed)` is always supported well enough to carry its loads. Its numbers are small rationals,
so `build(plan, exact=True)` can be solved exactly too. Use it with `@given(seeds)` and `@QUICK`.
"""

import random
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction

import sympy as sp
from hypothesis import Phase, settings
from hypothesis import strategies as st

from scienza import ModelError, Structure, position

seeds = st.integers(0, 10**6)
# Nothing is shrunk: a smaller seed is no simpler a structure.
QUICK = settings(max_examples=25, phases=[Phase.explicit, Phase.generate])


@dataclass
class Plan:
    """`members` maps a name to its kind, nodes and keywords; `calls` holds every other call."""

    nodes: dict = field(default_factory=dict)
    members: dict = field(default_factory=dict)
    calls: list = field(default_factory=list)

    def add(self, method, *args, **keywords):
        self.calls.append((method, args, keywords))

    def unloaded(self):
        loads = ("force", "couple", "load", "temperature", "settle", "misfit")
        return Plan(self.nodes, self.members, [call for call in self.calls if call[0] not in loads])


def build(plan, exact=False):
    def number(value):
        if isinstance(value, tuple):
            return tuple(map(number, value))
        plain = isinstance(value, (int, Fraction, sp.Rational)) and not isinstance(value, bool)
        return float(value) if plain and not exact else value

    s = Structure()
    for name, place in plan.nodes.items():
        s.node(name, *number(place))
    for name, (kind, a, b, keywords) in plan.members.items():
        getattr(s, kind)(a, b, name=name, **{key: number(value) for key, value in keywords.items()})
    for method, args, keywords in plan.calls:
        getattr(s, method)(*number(args), **{key: number(value) for key, value in keywords.items()})
    return s


def random_plan(
    seed, nodes=(2, 5), curved=True, varying=True, out_of_plane=False, rigid_axes=True, parabolas=True
):
    """With `rigid_axes`, some members have no EA. Strains are then imposed only where they can be taken."""
    rng = random.Random(seed)
    while True:
        plan = _geometry(
            rng, rng.randint(*nodes), curved, parabolas, varying, rigid_axes and rng.random() < 0.5
        )
        _supports(rng, plan)
        if build(plan).classify().mechanisms == 0:
            _loads(rng, plan, varying, out_of_plane)
            return plan


def with_joints(plan, seed):
    """The plan with springs in its joints, slides at an angle and misfits. It still carries its loads."""
    rng = random.Random(seed)
    stretchy = all(keywords["EA"] for *_, keywords in plan.members.values())
    plan = Plan(plan.nodes, plan.members, list(plan.calls))

    def attempt(*calls):
        trial = Plan(plan.nodes, plan.members, [*plan.calls, *calls])
        with suppress(ModelError):
            if build(trial).classify().mechanisms == 0:
                plan.calls += calls

    for node in plan.nodes:
        if rng.random() < 0.5:
            attempt(("hinge", (node,), {"kr": rng.choice([60, 400])}))
    for name, (_, a, b, _) in plan.members.items():
        for node in (a, b):
            k, angle = rng.choice([30, 250]), sp.pi * rng.choice([0, 2, 3, 4, 6, 9]) / 12
            slide = "release", (name, node), {"angle": angle, "k": rng.choice([0, 0, k])}
            across = "release", (name, node), {"angle": angle + sp.pi / 2, "k": rng.choice([0, k])}
            spring = "release", (name, node, rng.choice("MMTN")), {"k": k}
            turn = "release", (name, node, "M"), {"k": rng.choice([0, 0, k])}
            if not any(args[:2] == (name, node) for _, args, _ in plan.calls):
                attempt(*rng.choice([[], [], [spring], [spring], [slide], [slide, turn], [slide, across]]))
        if stretchy and rng.random() < 0.5:
            plan.add("misfit", name, Fraction(rng.choice([-7, -2, 3, 5]), 100))
    return plan


def _geometry(rng, count, curved, parabolas, varying, rigid):
    places = rng.sample([(x, y) for x in range(0, 13, 2) for y in range(0, 10, 3)], count)
    plan = Plan(nodes=dict(zip("ABCDEFGHIJKLMNOPQRSTUVWXYZ", places, strict=False)))
    names = list(plan.nodes)
    pairs = {(rng.choice(names[:i]), names[i]) for i in range(1, count)}
    pairs |= {tuple(sorted(rng.sample(names, 2))) for _ in range(rng.randint(0, count // 2))}
    for pair in sorted(pairs):
        a, b = rng.sample(pair, 2)
        (xa, ya), (xb, yb) = plan.nodes[a], plan.nodes[b]
        kind = rng.choice(["beam"] * 4 + ["bar"] + ["arc", "parabola" if parabolas else "arc"] * curved)
        kind = "beam" if kind == "parabola" and xa == xb else kind
        keywords = {"EI": 100 * rng.randint(1, 9), "GJ": 100 * rng.randint(1, 9)}
        keywords["EA"] = None if rigid else 1000 * rng.randint(1, 9)
        keywords["GA"] = rng.choice([None, None, 2000])
        if varying and kind == "beam" and rng.random() < 0.3:
            keywords["EI"] *= (1 + position) ** rng.randint(1, 3)
        if kind == "arc":
            off = Fraction(rng.randint(-2, 2), 2)
            keywords["center"] = (
                Fraction(xa + xb, 2) - off * (yb - ya),
                Fraction(ya + yb, 2) + off * (xb - xa),
            )
            keywords["clockwise"] = rng.random() < 0.5
        if kind == "parabola":
            keywords["rise"] = rng.choice([-2, 1, 3])
        plan.members[a + b] = kind, a, b, keywords
    return plan


def _supports(rng, plan):
    names = list(plan.nodes)
    plan.add("fix", names[0])
    for node in names[1:]:
        kind = rng.choice(["fix", "pin", "roller", "slider", "spring", "hinge", None, None])
        if kind in ("roller", "slider"):
            plan.add(kind, node, angle=sp.pi * rng.choice([0, 0, 2, 1, -1]) / 4)
        elif kind == "spring":
            plan.add(kind, node, kx=rng.choice([0, 50]), ky=80, kr=rng.choice([0, 300]))
        elif kind:
            plan.add(kind, node)
    for name, (_, a, b, _) in plan.members.items():
        if rng.random() < 0.2:
            plan.add("release", name, rng.choice([a, b]), rng.choice("MMTN"))


def _loads(rng, plan, varying, out_of_plane):
    def amount():
        return rng.choice([-1, 1]) * rng.randint(1, 9)

    def across(*names):
        return {name: amount() for name in names if out_of_plane}

    def place():
        return Fraction(rng.randint(1, 3), 4)

    stretchy = all(keywords["EA"] for *_, keywords in plan.members.values())
    plan.add("force", rng.choice(list(plan.nodes)[1:]), fx=amount(), fy=amount(), **across("fz"))
    if stretchy and rng.random() < 0.4:
        plan.add(
            "settle", "A", ux=Fraction(amount(), 100), uy=Fraction(amount(), 100), rotation=Fraction(1, 200)
        )
    for name, (kind, *_) in plan.members.items():
        for load in [] if kind == "bar" else rng.sample(range(7), 2):
            between = rng.choice([(0, 1), (0, 1), (place(), 1), (0, place())])
            shape = rng.choice([1, position]) if varying else 1
            if load == 0:
                plan.add("force", name, fx=amount(), fy=amount(), at=place(), **across("fz"))
            elif load == 1:
                plan.add("couple", name, m=amount(), at=place(), **across("mx", "my"))
            elif load == 2:
                plan.add("load", name, qx=amount(), qy=amount() * shape, between=between, **across("qz"))
            elif load == 3:
                plan.add("load", name, qx=amount(), qy=amount(), projected=True, between=between)
            elif load == 4:
                plan.add("load", name, normal=amount() * shape, between=between)
            elif load == 5 and stretchy:
                plan.add("temperature", name, Fraction(1, 1000), uniform=amount(), gradient=amount())

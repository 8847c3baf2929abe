"""The force method on half of a symmetric structure."""

import random
from dataclasses import fields
from fractions import Fraction

import pytest
import sympy as sp
from random_structures import Plan, _loads, build, random_plan, with_joints

from scienza import ModelError, Structure, force_method, position, slope
from scienza.api.structure import frame_of
from scienza.binding.symmetry.axes import MIRRORED
from scienza.mechanics.model import Parts

a, h, k, l, q, P, R, EA, EI = sp.symbols("a h k l q P R EA EI", positive=True)
HALF = sp.S.Half


def agree(s, worked, **values):
    """The solver never halves anything."""
    solution, parts = s.solve(**values), s._parts
    pairs = [
        (getattr(worked.reaction(node), name), getattr(solution.reaction(node), name))
        for node in [*parts.supports, *(spring.node for spring in parts.springs)]
        for name in ("fx", "fy", "m")
    ]
    pairs += [
        (getattr(worked.forces(member, at), name), getattr(solution.forces(member, at), name))
        for member in parts.members
        for at in (0, 1)
        for name in "NTM"
    ]
    sample = {a: 1.3, h: 2.9, k: 31.0, l: 5.3, q: 1.7, P: 7.1, R: 2.3, EA: 470.0, EI: 61.0}
    ours, theirs = ([float(sp.S(x).xreplace(sample)) for x in side] for side in zip(*pairs, strict=True))
    assert ours == pytest.approx(theirs, abs=1e-7 * max(map(abs, theirs)) + 1e-12)


def symmetric_plan(seed, **kinds):
    """A random side and its image in the y axis, joined in random ways, turned, and loaded at random."""
    rng = random.Random(seed)
    side = random_plan(seed, nodes=(2, 3), rigid_axes=False, **kinds)
    side = (with_joints(side, seed) if seed % 2 else side).unloaded()
    turn = rng.choice([(1, 0), (1, 0), (0, 1), (Fraction(3, 5), Fraction(4, 5))])
    if any(kind == "parabola" for kind, *_ in side.members.values()):
        turn = (1, 0)
    angle, plan = sp.atan2(turn[1], turn[0]), Plan()

    def turned(x, y):
        return turn[0] * x - turn[1] * y + 1, turn[1] * x + turn[0] * y - 2

    for sign, named in ((1, str.upper), (-1, str.lower)):
        plan.nodes |= {named(node): turned(sign * (x + 2), y) for node, (x, y) in side.nodes.items()}
        for name, (kind, start, end, keywords) in side.members.items():
            keywords, backwards = dict(keywords), sign < 0 and rng.random() < 0.5
            if kind == "arc":
                keywords["center"] = turned(sign * (keywords["center"][0] + 2), keywords["center"][1])
                keywords["clockwise"] ^= (sign < 0) ^ backwards
            if backwards:
                start, end, keywords["EI"] = end, start, sp.S(keywords["EI"]).subs(position, 1 - position)
            plan.members[named(name)] = kind, named(start), named(end), keywords
        for method, args, keywords in side.calls:
            if "angle" in keywords:
                keywords = keywords | {"angle": sign * keywords["angle"] + angle}
            if method == "spring" and turn != (1, 0):
                keywords = keywords | {"kx": keywords["ky"]}
            plan.add(method, *map(named, args[:2]), *args[2:], **keywords)
    stiff, nodes = {"EI": 300, "EA": 4000}, list(side.nodes)
    for way in rng.sample(["beam", "bar", "arc", "node", "column", "cross"], rng.randint(1, 3)):
        node, other = rng.sample(nodes, 2)
        if way in ("beam", "bar", "arc") and node + node.lower() not in plan.members:
            center = {"center": turned(0, side.nodes[node][1] - 1)} if way == "arc" else {}
            plan.members[node + node.lower()] = way, node, node.lower(), stiff | center
        elif way == "cross" and side.nodes[node][1] != side.nodes[other][1]:
            plan.members["up"] = "bar", node, other.lower(), stiff
            plan.members["down"] = "bar", other, node.lower(), stiff
        elif way in ("node", "column") and "X" not in plan.nodes:
            plan.nodes["X"] = turned(0, 11)
            plan.members["left"], plan.members["right"] = (
                ("beam", node, "X", stiff),
                ("beam", "X", node.lower(), stiff),
            )
            on_axis = ["X"]
            if way == "column":
                plan.nodes["Y"] = turned(0, 14)
                plan.members["mast"] = rng.choice(["beam", "beam", "bar"]), *rng.sample("XY", 2), stiff
                on_axis.append("Y")
            for each in on_axis:
                kind = rng.choice(["fix", "pin", "roller", "slider", "spring", "hinge", None])
                if kind in ("roller", "slider"):
                    plan.add(kind, each, angle=angle + rng.choice([0, sp.pi / 2]))
                elif kind == "spring":
                    plan.add(kind, each, kx=70, ky=70, kr=200)
                elif kind:
                    plan.add(kind, each)
            if rng.random() < 0.3:
                plan.add("release", "left", "X", "M")
                plan.add("release", "right", "X", "M")
    try:
        mechanisms, redundancy = build(plan).classify()
    except ModelError:  # a third member has come to a hinge with a spring
        mechanisms, redundancy = 0, 0
    if mechanisms or not redundancy:
        return symmetric_plan(seed + 1000, **kinds)
    _loads(rng, plan, kinds.get("varying", True), out_of_plane=False)
    for name in rng.sample(list(plan.members), seed % 3):
        plan.add("misfit", name, Fraction(rng.randint(1, 9), 100))
    return plan


@pytest.mark.filterwarnings("ignore::scienza.errors.ModelWarning")
@pytest.mark.parametrize("seed", range(60))
def test_random_structures_in_floats(seed):
    s = build(symmetric_plan(seed))
    worked = force_method(s, symmetry=True)
    agree(s, worked)
    if not {"X", "Y"} & {spring.node for spring in s._parts.springs}:  # which a slant keeps whole
        assert len(worked.values) <= s.classify().redundancy
    if worked.values:
        misfits = worked.flexibility @ worked.values + worked.load_terms
        assert abs(misfits).max() <= 1e-8 * max(map(abs, worked.load_terms))


@pytest.mark.filterwarnings("ignore::scienza.errors.ModelWarning")
@pytest.mark.parametrize("seed", range(12))
def test_the_steps_of_random_structures_are_written_to_the_end(seed):
    assert force_method(build(symmetric_plan(seed, curved=False)), symmetry=True).steps[-1].key == "whole"


def box_plan(seed):
    """A closed frame with two axes and random things across it, on a pin and a roller, loaded at random."""
    rng = random.Random(seed)
    plan = Plan({"A": (0, 0), "B": (0, 3), "C": (4, 3), "E": (8, 3), "F": (8, 0), "G": (4, 0)})
    stiff = {"EI": 200, "EA": rng.choice([None, 3000])}
    for start, end in ("AB", "BC", "CE", "EF", "FG", "GA"):
        plan.members[start + end] = "beam", *rng.sample([start, end], 2), stiff
    if rng.random() < 0.4:
        for name, x in (("AB", 2), ("EF", 6)):
            plan.members[name] = "arc", *name, stiff | {"center": (x, Fraction(3, 2))}
    stiff = stiff | {"EA": 2000}
    if rng.random() < 0.6:
        plan.members["CG"] = rng.choice(["beam", "bar"]), "C", "G", stiff
    if rng.random() < 0.4:
        plan.members |= {"AE": ("bar", "A", "E", stiff), "FB": ("bar", "F", "B", stiff)}
    if rng.random() < 0.4:
        for node in "ABEF":
            plan.add("hinge", node, kr=90)
    plan.add("pin", "A"), plan.add("roller", rng.choice("FGE"), angle=rng.choice([0, -sp.pi / 4]))
    _loads(rng, plan, True, out_of_plane=False)
    plan.calls = [call for call in plan.calls if call[0] != "settle"]
    return plan


@pytest.mark.filterwarnings("ignore::scienza.errors.ModelWarning")
@pytest.mark.parametrize("seed", range(30))
def test_random_frames_with_two_axes(seed):
    s = build(box_plan(seed))
    worked = force_method(s, symmetry=True)
    agree(s, worked)
    assert {len(half.halvings) for half in worked._halves.halves} == {2}
    assert len(worked.values) <= s.classify().redundancy


def portal(base="fix", *extra, **rigidities):
    nodes = {"A": (0, 0), "C": (0, h), **dict(extra), "D": (l, h), "B": (l, 0)}
    s = Structure(EI=EI, nodes=nodes, **rigidities)
    s.chain(*nodes)
    for node in "AB" if base else ():
        getattr(s, base)(node)
    return s


def ring(*nodes):
    s = Structure(
        EI=EI, nodes={name: (R * sp.cos(t), R * sp.sin(t)) for name, t in zip("ABCD", nodes, strict=False)}
    )
    names = "ABCD"[: len(nodes)]
    for start, end in zip(names, names[1:] + "A", strict=True):
        s.arc(start, end, (0, 0), clockwise=False)
    return s


def same(found, expected):
    return sp.simplify(found - expected) == 0


def test_a_swaying_portal_has_one_redundant():
    s = portal()
    s.force("C", fx=P)
    worked = force_method(s, symmetry=True)
    assert worked.redundants == (("S", "fy"),)
    assert same(worked.flexibility[0, 0], l**2 * (6 * h + l) / (24 * EI))
    assert same(worked.values[0], 3 * P * h**2 / (l * (6 * h + l)))
    assert worked.reaction("A").fx == worked.reaction("B").fx == -P / 2
    assert "without straining anything" in repr(worked.step("symmetric"))


def test_a_pinched_ring_is_worked_on_a_quarter_whichever_way_it_lies():
    for start in (0, sp.pi / 6):
        s = ring(start, start + sp.pi)
        for node, sense in (("A", -1), ("B", 1)):
            s.force(node, sense * P * sp.cos(start), sense * P * sp.sin(start))
        worked = force_method(s, symmetry=True)
        assert len(worked.values) == 1
        assert same(worked.forces("AB", 0).M, -P * R / sp.pi)
        assert same(worked.forces("AB", HALF).M, P * R * (HALF - 1 / sp.pi))


def test_a_pin_and_a_roller_do_not_spoil_a_continuous_beam():
    s = Structure(EI=EI, nodes={"A": (0, 0), "B": (l, 0), "C": (2 * l, 0)})
    s.chain("A", "B", "C"), s.pin("A"), s.roller("B"), s.roller("C")
    s.load("AB", qy=-q), s.force("C", fx=P)
    worked = force_method(s, symmetry=True)
    assert len(worked.values) == 1
    assert (worked.forces("AB", 1).M, worked.reaction("A").fx) == (-q * l**2 / 16, -P)
    assert "H_A = - P" in repr(worked.step("symmetry"))
    assert "It is statically determinate." in repr(worked)


def two_bays(**rigidities):
    s = portal("fix", ("E", (l / 2, h)), **rigidities)
    s.node("F", l / 2, 0), s.beam("F", "E"), s.fix("F")
    s.force("C", fx=P), s.load("CE", qy=-q), s.load("FE", qx=q * position, qy=-q), s.couple("E", P * h)
    return s


def braced_square():
    s = Structure(EA=EA, nodes={"A": (0, 0), "B": (0, 3), "C": (4, 3), "D": (4, 0)})
    s.chain(*"ABCDAC", bars=True), s.bar("B", "D"), s.pin("A"), s.roller("D")
    s.force("B", fx=P), s.temperature("AC", sp.Rational(1, 100), uniform=2)
    return s


def three_bars(**rigidities):
    s = Structure(nodes={"A": (-4, 3), "B": (0, 3), "C": (4, 3), "D": (0, 0)}, **rigidities)
    for node in "ABC":
        s.bar(node, "D"), s.pin(node)
    s.force("D", fx=P, fy=-P)
    return s


def node_at_the_load():
    s = portal("pin", ("E", (a, h)))
    s.force("E", fy=-P)
    return s


def load_at_a_symbol():
    s = portal()
    s.force("CD", fy=-P, at=a / l), s.load("CD", qy=-q, between=(0, a / l))
    return s


def vault():
    s = Structure(nodes={"A": (0, 0), "B": (l, 0)})
    s.parabola("A", "B", h, EI=EI / sp.cos(slope)), s.fix("A"), s.fix("B")
    s.load("AB", qy=-q * position, projected=True)
    s.force("AB", fx=P, at=HALF), s.settle("B", uy=-a, rotation=sp.Rational(1, 100))
    return s


def arch_under_a_law_of_slope():
    s = Structure(EI=EI, nodes={"A": (-R, 0), "B": (R, 0)})
    s.arc("B", "A", (0, 0), clockwise=False), s.pin("A"), s.pin("B")
    s.load("BA", normal=q * sp.sin(slope) + q * sp.cos(slope))
    return s


def segmental_arch():
    s = Structure(EI=EI, nodes={"A": (-3, 4), "B": (3, 4)})
    s.arc("A", "B", (0, 0)), s.fix("A"), s.fix("B"), s.force("AB", fx=P, fy=-P, at=HALF)
    return s


def one_sided(force, stiffness=0):
    s = portal("fix", ("E", (l / 2, h)), EA=100 * EI / l**2)
    s.release("ED", "E", force, k=stiffness), s.load("CE", qy=-q), s.force("C", fx=P)
    return s


def elastic_ridge():
    s = portal("pin", ("E", (l / 2, h)))
    s.hinge("E", kr=k), s.hinge("C", kr=2 * k), s.release("DB", "D", "M", k=2 * k)
    s.load("CE", qy=-q), s.force("E", fx=P, fy=-P), s.misfit("CE", a / 100)
    return s


def sliding_ridge():
    s = Structure(EI=EI, nodes={"A": (0, 0), "E": (4, 3), "B": (8, 0)})
    s.chain(*"AEB"), s.fix("A"), s.fix("B"), s.release("AE", "E", angle=sp.pi / 2), s.load("AE", normal=q)
    return s


def couple_beside_a_release():
    s = portal()
    s.release("CD", "C", "M"), s.release("CD", "D", "M"), s.couple("C", P * h)
    return s


def corner():
    s = Structure(EI=EI, EA=EA, nodes={"A": (0, 0), "B": (0, l), "C": (l, l)})
    s.chain(*"ABC"), s.fix("A"), s.fix("C"), s.load("BC", qy=-q, projected=True)
    s.temperature("AB", a, uniform=1, gradient=position)
    return s


def hung_ring():
    s = ring(0, sp.pi / 2, 7 * sp.pi / 6)
    s.fix("C"), s.force("B", fy=-P)
    return s


def loaded_tie():
    s = portal("pin")
    (
        s.bar("C", "D", name="tie", EA=EA),
        s.load("tie", qy=-q * position),
        s.spring("C", kx=k),
        s.spring("D", kx=k),
    )
    return s


def wavy_load():
    s = Structure(EI=EI, nodes={"A": (0, 0), "B": (l, 0)})
    s.beam("A", "B"), s.fix("A"), s.fix("B"), s.load("AB", qy=-q * sp.sin(sp.pi * position))
    return s


MODELS = {
    "two bays": two_bays,
    "two stretchy bays": lambda: two_bays(EA=100 * EI / l**2),
    "three bars": lambda: three_bars(EA=EA),
    **{f"one side freed of {force}": lambda force=force: one_sided(force) for force in "NTM"},
    **{f"one side sprung in {force}": lambda force=force: one_sided(force, k) for force in "NTM"},
    **{
        model.__name__: model
        for model in (
            *(braced_square, node_at_the_load, load_at_a_symbol, vault, arch_under_a_law_of_slope),
            *(elastic_ridge, sliding_ridge, couple_beside_a_release),
            *(segmental_arch, corner, hung_ring, loaded_tie, wavy_load),
        )
    },
}


@pytest.mark.parametrize("floats", [False, True])
@pytest.mark.parametrize("name", MODELS)
def test_the_halves_give_what_the_solver_does(name, floats):
    s = MODELS[name]()
    given = {"a": 1.3, "h": 3.0, "k": 30.0, "l": 6.0, "q": 2.0, "P": 7.0, "R": 2.0, "EA": 500.0, "EI": 60.0}
    values = {symbol: given[symbol] for symbol in frame_of(s).symbols if floats}
    worked = force_method(s, symmetry=True, **values)
    agree(s, worked, **values)
    assert len(worked.values) <= s.classify().redundancy
    assert not floats or worked.steps[-1].key == "whole"


def test_a_value_that_names_its_own_symbol_is_put_in_once():
    s = portal()
    s.force("C", fx=P)
    worked = force_method(s, symmetry=True, l=h, h=l)
    assert same(worked.reaction("B").fy, 3 * P * l**2 / (h * (6 * l + h)))


def test_redundants_may_be_chosen_on_the_halves():
    s = portal()
    s.load("CD", qy=-q), s.force("C", fx=P)
    usual = force_method(s, symmetry=True)
    assert force_method(s, usual.redundants, symmetry=True).values == usual.values
    chosen = force_method(s, [("A", "m"), ("A", "fx")], symmetry=True)
    assert chosen.redundants == (("A", "m"), ("A", "fx"), ("S", "fy"))
    assert same(chosen.values[1], q * l**3 / (4 * h * (h + 2 * l)))
    with pytest.raises(ModelError, match=r"is not a redundant that the halves need. Theirs could be"):
        force_method(s, [("B", "fx")], symmetry=True)


def spoilt(change):
    s = portal(None)
    s.force("C", fx=P), s.fix("A")
    change(s)
    return s


@pytest.mark.parametrize(
    ("change", "words"),
    [
        (lambda s: s.pin("B"), "vertical, but the support at A has no equal at its image B"),
        (lambda s: (s.fix("B"), s.hinge("C")), "the joints at C and at its image D differ"),
        (lambda s: (s.fix("B"), s.spring("D", kx=k)), "the spring at D has no equal at its image C"),
        (lambda s: (s.fix("B"), s.node("E", 2 * l, h), s.beam("D", "E")), "node E has no mirror image"),
        (lambda s: (s.fix("B"), s.bar("A", "D")), "member AD has no mirror image"),
        (lambda s: (s.fix("B"), s.beam("A", "D"), s.beam("B", "C")), "AD and BC cross on it without a joint"),
        (lambda s: (s.fix("B"), s.bar("A", "D"), s.bar("B", "C", EA=EA)), "AD and its image BC differ in EA"),
        (lambda s: (s.fix("B"), s.beam("A", "B", EI=1 + position)), "EI of AB is not the same on both sides"),
        (lambda s: (s.fix("B"), s.force("C", fz=P)), "loaded out of it"),
    ],
)
def test_a_refusal_says_what_spoils_the_symmetry(change, words):
    s = spoilt(change)
    with pytest.raises(ModelError, match=words):
        force_method(s, symmetry=True)
    assert "symmetry" not in repr(force_method(s, l=6.0, h=4.0).step(1))


def test_a_refusal_names_the_members_as_they_were_typed():
    s = Structure(nodes={"A": (0, 0), "B": (4, 0), "C": (6, 0)})
    s.beam("A", "B", EI=2), s.beam("B", "C"), s.fix("A"), s.fix("C"), s.force("B", fy=-1)
    with pytest.raises(ModelError, match="AB and its image BC differ in EI"):
        force_method(s, symmetry=True)


def test_a_rigid_bar_on_the_axis_cannot_be_shared():
    with pytest.raises(ModelError, match="BD lies along the axis and has no EA"):
        force_method(three_bars(), symmetry=True)


def test_the_plain_method_mentions_an_axis_in_its_first_step():
    s = portal()
    s.force("C", fx=P)
    worked = force_method(s)
    assert "vertical axis of symmetry" in repr(worked.step(1))
    assert [step.key for step in worked.steps[:2]] == ["degree", "primary-structure"]


def test_a_symbol_may_be_named_symmetry():
    s = portal("pin")
    s.force("C", fx=sp.Symbol("symmetry"))
    assert force_method(s, symmetry=4).reaction("B").fx == -2
    assert force_method(s, symmetry=True).reaction("B").fx == -sp.Symbol("symmetry") / 2
    with pytest.raises(ModelError, match="True or False"):
        force_method(two_bays(), symmetry="yes")


def test_every_part_of_a_description_is_mirrored():
    assert {field.name for field in fields(Parts)} == set(MIRRORED)

"""The live pictures of the ideas, against closed forms and the solver."""

from math import atan2, cos, pi, sin

import pytest
from pytest import approx
from random_structures import build, random_plan, with_joints
from slider_sweep import sweep_view
from sympy import symbols

from scienza import ModelError, Structure, composition, force_method, ideas, profiles, saviotti

EI = 2e4
a, L, q, H = symbols("a L q H", positive=True)


def chain(supports, nodes, **rigidities):
    s = Structure(EI=EI, nodes=nodes, **rigidities)
    s.chain(*nodes)
    for node, kind in supports.items():
        getattr(s, kind)(node)
    return s


def beam(load=10, span=6, **supports):
    s = chain(supports or {"A": "pin", "B": "roller"}, {"A": (0, 0), "B": (span, 0)})
    s.load("AB", qy=-load)
    return s


def portal(foot="fix", other=None):
    s = chain({"A": foot, "D": other or foot}, {"A": (0, 0), "B": (0, 4), "C": (6, 4), "D": (6, 0)})
    s.load("BC", qy=-10, between=(0, 0.25))
    s.force("B", fx=20)
    return s


def bracket(**force):
    s = chain({"A": "fix"}, {"A": (0, 0), "B": (0, 4), "C": (3, 4)}, GJ=1e4)
    s.force("C", **force)
    return s


def three_hinges(height=a):
    s = chain({"A": "pin", "B": "pin"}, {"A": (0, 0), "C": (3, height), "B": (7, 1)})
    s.hinge("C")
    return s


def semicircle(hinge=True):
    s = Structure(EI=EI, nodes={"A": (-4, 0), "C": (0, 4), "B": (4, 0)})
    s.arc("A", "C", center=(0, 0))
    s.arc("B", "C", center=(0, 0), clockwise=False)
    s.pin("A")
    s.pin("B")
    s.force("C", fy=-10)
    if hinge:
        s.hinge("C")
    return s


def truss():
    s = Structure(EA=1e5, nodes={"A": (0, 0), "B": (8, 0), "C": (4, 3)})
    s.chain("A", "B", "C", "A", bars=True)
    s.pin("A")
    s.roller("B")
    s.force("C", fy=-12)
    return s


def read(panel, **positions):
    for name, value in positions.items():
        panel.sliders[name].value = value
    assert panel.problem is None
    return panel.readings


PANELS = {
    "centers": lambda: ideas.centers(three_hinges(), a=(-1, 2)),
    "cut": lambda: ideas.cut(portal(), units="kN m"),
    "constants": lambda: ideas.constants(beam(q), q=(0, 20)),
    "slices": lambda: ideas.slices(semicircle(), "C"),
    "virtual_work": lambda: ideas.virtual_work(portal(), "rotation"),
    "gap": lambda: ideas.gap(portal(), units="kN m"),
    "thrust": lambda: ideas.thrust(semicircle()),
    "symmetry": lambda: ideas.symmetry(portal()),
    "lever_arms": lambda: ideas.lever_arms(bracket(fz=-10)),
    "sectorial_area": lambda: ideas.sectorial_area(profiles.i_section(a, 200, 8), a=(50, 150)),
    "shear_center": lambda: ideas.shear_center(profiles.slit_tube(100, 5), V=(-10, 10, 5)),
    "bredt": lambda: ideas.bredt(profiles.tube(100, 5), pole_x=(0, 200)),
}


@pytest.mark.parametrize("name", ideas.__all__)
def test_every_slider_goes_to_both_ends(name):
    sweep_view(PANELS[name](), name)


def test_a_hinge_comes_into_line_though_no_stop_of_the_slider_is_there():
    panel = ideas.centers(three_hinges(), a=(0, 3, 2))
    assert read(panel) == approx({"distance from alignment": 11 / 50**0.5, "mechanisms": 0, "redundancy": 0})
    assert "is off the line through" in panel.picture.value
    assert read(panel, a=0.42) == {"distance from alignment": 0, "mechanisms": 1, "redundancy": 1}
    assert "a = 0.4286" in repr(panel)
    assert read(panel, a=0.5)["mechanisms"] == 0


def test_the_normal_of_a_roller_comes_to_pass_through_the_pin():
    s = chain({"A": "pin"}, {"A": (0, 0), "B": (0, 3), "C": (5, 3)})
    s.roller("C", angle=a)
    panel = ideas.centers(s, a=(0, 3, 0.5))
    assert read(panel)["distance from alignment"] == approx(5 * cos(0.5) + 3 * sin(0.5))
    assert read(panel, a=round(atan2(3, 5) + pi / 2, 2))["mechanisms"] == 1


def test_a_clamped_body_is_part_of_the_ground():
    s = chain({"A": "fix", "C": "roller"}, {"A": (0, 0), "B": (4, 0), "C": (a, 2)})
    s.hinge("B")
    panel = ideas.centers(s, a=(2, 8, 7))
    assert read(panel)["distance from alignment"] == approx(3)
    assert read(panel, a=4)["mechanisms"] == 1


def test_a_cut_reads_the_forces_just_after_a_load():
    s = beam()
    s.force("AB", fx=5, fy=-12, at=1 / 3)
    panel = ideas.cut(s)
    assert read(panel, cut=1) == approx({"M": 33, "N": 5, "T": 28, "member": "AB", "x": 1})
    assert read(panel, cut=2) == approx({"M": 56, "N": 0, "T": 6, "member": "AB", "x": 2})


def test_a_slider_runs_in_shares_of_a_length_that_slides():
    panel = ideas.cut(beam(span=L), L=(2, 10))
    assert read(panel, cut=0.5, L=8)["M"] == approx(10 * 8**2 / 8)


def test_a_symbol_keeps_a_name_that_the_slider_would_have():
    s = semicircle()
    s.force("C", fy=-H)
    assert list(ideas.thrust(s, H=(0, 10)).sliders) == ["H'", "H"]


def test_the_constants_that_meet_the_supports_are_those_of_saviotti():
    s = chain({"B": "pin", "C": "roller"}, {"A": (0, 0), "B": (2, 0), "C": (7, 0)})
    s.force("A", fy=-10)
    panel, true = ideas.constants(s), saviotti(s).constants
    v, turn = float(true["v_1"]), float(true["rotation_1"])
    assert read(panel, v1=v, phi1=0)["miss of v at C"] == approx(-7 * turn)
    assert read(panel, v1=round(v, 6), phi1=round(turn, 6))["largest miss"] == 0


def test_a_slice_moves_the_node_by_its_turn_times_its_arm():
    panel = ideas.slices(bracket(fy=-10), "C")
    turn, first = -30 * (4 / 12) / EI, read(panel, slice=1)
    assert [first[name] for name in ("Δφ", "Δu_y", "Δu_x")] == approx([turn, 3 * turn, -(4 - 1 / 6) * turn])
    last = read(panel, slice=24)
    assert last["exact u_y"] == approx(-(10 * 9 * 4 + 10 * 27 / 3) / EI)
    assert last["u_y so far"] == approx(composition(bracket(fy=-10), "C").slices(12).uy)


def test_the_area_of_the_product_is_the_deflection():
    panel = ideas.virtual_work(beam())
    assert read(panel, load=3) == approx({"u_y": -5 * 10 * 6**4 / (384 * EI)})
    assert read(panel, load=6) == {"u_y": 0}


def test_in_a_truss_the_unit_load_goes_from_joint_to_joint():
    sinking = (2 * 10 * (5 / 6) * 5 + 8 * (2 / 3) * 8) / 1e5
    assert read(ideas.virtual_work(truss())) == approx({"u_y": -sinking, "node": "C"})


def test_a_heated_beam_between_clamps_has_no_product_to_draw():
    s = chain({"A": "fix", "B": "fix"}, {"A": (10, 6), "B": (12, 9), "C": (0, 9)}, EA=7000, GA=2000)
    s.temperature("AB", 1e-3, uniform=-7, gradient=-6)
    s.force("C", fy=6)
    assert read(ideas.virtual_work(s, "rotation"), load=1)["φ"] == approx(0, abs=1e-12)


def test_what_is_not_bending_is_stated_beside_the_area():
    s = beam()
    s.settle("B", uy=-0.01)
    assert read(ideas.virtual_work(s), load=3)["from supports"] == approx(-0.005)


@pytest.mark.parametrize(
    ("redundant", "load_term", "flexibility"),
    [
        (("B", "fy"), -10 * 6**4 / 8, 6**3 / 3),
        (("A", "m"), -10 * 6**3 / 24, 6 / 3),
        (("AB", "M", 0), 10 * 6**3 / 24, 6 / 3),
    ],
)
def test_the_gap_of_a_propped_cantilever(redundant, load_term, flexibility):
    panel, closing = ideas.gap(beam(A="fix", B="roller"), redundant), -load_term / flexibility
    assert read(panel) == approx({"gap": load_term / EI, "η_10": load_term / EI, "η_11": flexibility / EI})
    assert read(panel, X1=closing / 3)["gap"] == approx(2 / 3 * load_term / EI)
    assert read(panel, X1=1.001 * closing)["gap"] == 0


def test_the_gap_of_a_spring_holds_its_own_give():
    s = beam(A="fix")
    s.spring("B", ky=500)
    assert read(ideas.gap(s))["η_11"] == approx(6**3 / (3 * EI) + 1 / 500)


@pytest.mark.parametrize("seed", [1, 2, 3, 5])
def test_random_structures_agree_with_the_solver(seed):
    plan = with_joints(random_plan(seed), seed)
    s, first = build(plan), next(iter(plan.members))
    solved = s.solve()
    assert read(ideas.cut(s, cut=0))["T"] == approx(solved.forces(first, 0).T, abs=1e-9)
    if s.classify().redundancy:
        worked = force_method(s)
        assert read(ideas.gap(s, worked.redundants[0], X1=worked.values[0]))["gap"] == approx(0, abs=1e-10)


def test_the_thrust_line_reaches_the_hinge_at_the_true_thrust():
    panel = ideas.thrust(semicircle())
    assert read(panel, H=5)["largest |M|"] == approx(20 * (2**0.5 - 1), rel=1e-4)
    assert "true thrust" in panel.picture.value
    assert read(panel, H=8)["distance of the line there"] == approx((4 * 89**0.5 - 20) / 8, rel=1e-4)
    assert "misses the hinge C" in panel.picture.value


def test_with_no_hinge_the_true_thrust_is_that_of_compatibility():
    panel = ideas.thrust(semicircle(hinge=False))
    assert read(panel, H=3.18)["largest |M|"] == approx(20 - 40 / pi)


def test_each_part_of_a_load_leaves_its_own_forces_on_the_axis():
    panel, real = ideas.symmetry(portal()), portal().solve().forces("BC", 0.5)

    def on_the_axis(**shares):
        return [read(panel, **shares)[f"{force} just before S"] for force in "NTM"]

    assert on_the_axis() == approx([real.N, real.T, real.M])
    assert on_the_axis(antisymmetric=0) == approx([real.N, 0, real.M])
    assert on_the_axis(symmetric=0, antisymmetric=0.5) == approx([0, real.T / 2, 0])


def test_the_lever_arms_of_a_quarter_circle():
    s = Structure(EI=EI, GJ=1e4, nodes={"A": (0, 0), "B": (4, 4)})
    s.arc("A", "B", center=(4, 0))
    s.fix("A")
    s.force("B", fz=-10)
    panel, angle = ideas.lever_arms(s), pi / 2 - 2 / 4
    readings = read(panel, section=2)
    assert readings["arm of bending"] == approx(4 * sin(angle))
    assert readings["arm of torsion"] == approx(4 * (1 - cos(angle)))
    assert readings["M_t"] == approx(s.solve().forces("AB", 1 / pi).Mt)
    assert "F = 10, down" in panel.picture.value


def test_the_radius_sweeps_the_triangles_of_a_channel():
    panel = ideas.sectorial_area(profiles.channel(100, 200, 8))
    assert read(panel, point=100)["A_s"] == approx(100 * 100 / 2)
    assert read(panel, point=300)["A_s"] == approx(100 * 100 / 2 - 37.5 * 200 / 2)
    assert read(ideas.sectorial_area(profiles.channel(100, 200, 8), pole_x=0), point=300)["A_s"] == approx(
        5000
    )


def test_a_channel_stops_twisting_at_its_shear_centre():
    panel, center = ideas.shear_center(profiles.channel(80, 200, 6), V=1e4), -3 * 80**2 / (6 * 80 + 200)
    assert read(panel, line=0)["M_t"] == approx(1e4 * center)
    assert read(panel, line=round(center))["M_t"] == 0
    assert "does not twist" in panel.picture.value


@pytest.mark.parametrize("pole", [{}, {"pole_x": 900, "pole_y": -50}])
def test_the_triangles_of_bredt_add_up_to_the_torque_about_any_pole(pole):
    panel = ideas.bredt(profiles.box(300, 200, 8), Mt=1e7, **pole)
    assert read(panel, point=1000) == approx(
        {"moment so far": 1e7, "q": 1e7 / 12e4, "swept area": 6e4, "Ω": 6e4}
    )
    assert read(panel, point=300)["swept area"] == approx(300 * pole.get("pole_y", 100) / 2)


def test_a_missing_rigidity_is_told():
    s = Structure(nodes={"A": (0, 0), "B": (2, 0)})
    s.beam("A", "B")
    s.fix("A")
    s.force("B", fy=-1)
    assert "No EI was given" in repr(ideas.slices(s, "B"))
    assert "No EI was given" not in repr(ideas.cut(s))


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda: ideas.cut(beam().solve()), "needs the Structure itself"),
        (lambda: ideas.cut(beam(q)), "No value is given for q"),
        (lambda: ideas.cut(beam(), P=3), "no symbol called P"),
        (lambda: ideas.cut(bracket(fz=1)), "works in the plane"),
        (lambda: ideas.constants(portal()), "needs one straight beam"),
        (lambda: ideas.slices(bracket(fy=1), "A"), "No slice moves A"),
        (lambda: ideas.slices(bracket(fy=1), "Z"), "Z"),
        (lambda: ideas.virtual_work(beam(), "fy"), "no motion named 'fy'"),
        (lambda: ideas.virtual_work(truss(), "rotation"), "take no couple"),
        (lambda: ideas.gap(beam()), "needs a redundant structure"),
        (lambda: ideas.gap(beam(A="pin", B="pin")), "Only rigid members resist"),
        (lambda: ideas.gap(beam(A="fix", B="roller"), ("A", "fx")), "Equilibrium alone determines"),
        (lambda: ideas.gap(portal(), [("D", "fx"), ("D", "m")]), "releases one redundant"),
        (lambda: ideas.thrust(portal()), "one thrust all along"),
        (lambda: ideas.thrust(beam()), "pushes on its supports"),
        (lambda: ideas.thrust(truss()), "one chain of members"),
        (lambda: ideas.symmetry(bracket(fy=1)), "needs a structure with an axis of symmetry"),
        (lambda: ideas.lever_arms(beam()), "needs a load across the plane"),
        (lambda: ideas.bredt(profiles.channel(10, 20, 1)), "one closed cell"),
        (lambda: ideas.shear_center(profiles.rectangle(10, 20)), "needs the midline of a ThinSection"),
    ],
)
def test_an_idea_that_does_not_apply_says_what_it_needs(call, words):
    with pytest.raises(ModelError, match=words):
        call()


def test_a_split_load_looks_the_same_by_whichever_way_the_sliders_came():
    def picture(*moves):
        s = Structure(EI=1e4, nodes={"A": (0, 0), "B": (0, 3), "C": (4, 3), "D": (4, 0)})
        s.chain("A", "B", "C", "D")
        s.fix("A")
        s.fix("D")
        s.force("B", fx=2, fy=-10)
        panel = ideas.symmetry(s)
        for name, value in moves:
            panel.sliders[name].value = value
        return panel.picture.value

    direct = picture(("symmetric", 0.3))
    assert direct == picture(("antisymmetric", 0.0), ("symmetric", 0.3), ("antisymmetric", 1.0))
    assert direct == picture(("symmetric", 0.0), ("symmetric", 0.3))
    assert direct != picture()

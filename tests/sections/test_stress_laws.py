"""The laws of stress, on random solid and thin sections."""

import cmath
import math
import random
from itertools import pairwise

import numpy as np
import pytest
import shapely
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from printed import Reader
from random_sections import plans
from solid_models import chord_stress, integral, linear_stress, random_drawing

from scienza import SolidSection, StressState, stress_check
from scienza.text.blocks import Figure

pytestmark = pytest.mark.filterwarnings("ignore::scienza.AccuracyWarning")
seeded = settings(max_examples=25, phases=[Phase.generate])
seeds = st.integers(0, 10**9)
RUNNING = ("q", r"S\^\*_[xy]", "tau", "tau_V", "sigma", r"sigma_\w+")


def forces(seed, names="N Mx My Vx Vy"):
    rng = random.Random(seed)
    loads = {name: rng.choice([0, 1, 1]) * rng.uniform(-9, 9) * len(name) for name in names.split()}
    return loads | {"Vy": loads["Vy"] or 5.0}


def peaks(t):
    return [t.max_sigma, t.min_sigma, t.max_tau, t.max_tresca, t.max_von_mises]


@seeded
@given(seeds)
def test_polygons_agree_with_sectionproperties(seed):
    from sectionproperties.analysis import Section
    from sectionproperties.pre import Geometry

    drawing, loads = random_drawing(seed, circles=False), forces(seed)
    s, peer = drawing.section(), Section(Geometry(drawing.shape()).create_mesh(0, coarse=True))
    peer.calculate_geometric_properties()
    ours = [s.area, *s.centroid, s.Ix, s.Iy, s.Ixy, s.principal.I1, s.principal.I2, s.Wx, s.Wy]
    z = peer.get_z()
    theirs = [peer.get_area(), *peer.get_c(), *peer.get_ic(), *peer.get_ip(), min(z[:2]), min(z[2:])]
    assert ours == pytest.approx(theirs, rel=1e-7, abs=1e-7)
    if s.principal.I1 > 1.001 * s.principal.I2:
        assert math.sin(s.principal.angle - math.radians(peer.get_phi())) == pytest.approx(0, abs=1e-6)
        z = peer.get_zp()
        assert pytest.approx([min(z[:2]), min(z[2:])]) == [s.principal.W1, s.principal.W2]
    N, Mx, My = (loads[name] for name in ("N", "Mx", "My"))
    sigma, t = peer.calculate_stress(n=N, mxx=Mx, myy=My).get_stress()[0]["sig_zz"], s.stresses(N, Mx, My)
    assert [t.max_sigma, t.min_sigma] == pytest.approx([sigma.max(), sigma.min()], rel=1e-6, abs=1e-9)


@seeded
@given(seeds)
def test_the_stresses_of_a_solid_add_up_to_its_forces(seed):
    drawing, loads = random_drawing(seed, circles=False), forces(seed)
    shape, t = drawing.shape(), drawing.section().stresses(**loads)
    sigma, x0, y0 = np.vectorize(t.sigma), shape.centroid.x, shape.centroid.y
    arms = [lambda x, y: 1, lambda x, y: y - y0, lambda x, y: x0 - x]
    found = [integral(shape, lambda x, y, arm=arm: arm(x, y) * sigma(x, y)) for arm in arms]
    assert found == pytest.approx([loads["N"], loads["Mx"], loads["My"]], abs=1e-7)
    V = complex(loads["Vx"], loads["Vy"])
    up = V / abs(V) * np.sign(V.imag)
    levels = np.unique(((shapely.get_coordinates(shape) @ [1, 1j]) / up).real.round(9))
    total = 0
    for low, high in pairwise(levels):
        for at, weight in zip(*np.polynomial.legendre.leggauss(3), strict=True):
            ends = [up * ((low + high + (high - low) * at) / 2 + side) for side in (99j, -99j)]
            chord = shape.intersection(shapely.LineString([(p.real, p.imag) for p in ends]))
            point = shapely.get_coordinates(chord)[:2].mean(axis=0)
            total += t.state(*point).txy * chord.length * weight * (high - low) / 2
    assert total * up == pytest.approx(V)


@seeded
@given(seeds)
def test_no_point_of_a_solid_is_worse_than_the_one_found(seed):
    drawing, loads = random_drawing(seed), forces(seed)
    shape, t = drawing.shape(), drawing.section().stresses(**loads)
    sigma = linear_stress(shape, loads["N"], loads["Mx"], loads["My"])
    chord, up = chord_stress(shape, loads["Vx"], loads["Vy"]), complex(loads["Vx"], loads["Vy"])
    up /= abs(up)
    levels = ((shapely.get_coordinates(shape) @ [1, 1j]) / up).real

    def worst_at(level):
        tau, ends = chord(up * min(max(level, levels.min() + 1e-7), levels.max() - 1e-7))
        return math.sqrt((sigma(*ends.T) ** 2).max() + 3 * tau**2)

    assert max(map(worst_at, np.linspace(levels.min(), levels.max(), 37) + 1e-6)) <= 1.0005 * t.max_von_mises
    point = t.worst_point()
    assert point.state.von_mises == pytest.approx(t.max_von_mises)
    assert t.state(point.x, point.y).von_mises == pytest.approx(t.max_von_mises, rel=1e-5)
    level = (complex(point.x, point.y) / up).real
    beside = [worst_at(level + step) for step in (-1e-6, 1e-6)]
    is_a_neck = len(drawing.polygons) == 3  # staggered rectangles touch on less than either's width
    assert max(beside) == pytest.approx(t.max_von_mises, rel=2e-3) or (
        is_a_neck and max(beside) < t.max_von_mises
    )


@seeded
@given(seeds, st.floats(0, 6.3), st.sampled_from([0, 3 - 7j, 1e5 + 2e5j]))
def test_turning_or_moving_a_solid_changes_nothing(seed, angle, shift):
    drawing, loads, turn = random_drawing(seed), forces(seed), cmath.rect(1, round(angle, 2))
    first, second = drawing.section(), drawing.moved(turn, shift).section()
    M, V = (turn * complex(loads[name + "x"], loads[name + "y"]) for name in "MV")
    turned = second.stresses(loads["N"], M.real, M.imag, V.real, V.imag)
    assert peaks(turned) == pytest.approx(peaks(first.stresses(**loads)), rel=1e-6, abs=1e-9)
    before, after = (
        [s.principal.I1, s.principal.I2, s.core_radius(a)]
        for s, a in ((first, 1.0), (second, 1 + cmath.phase(turn)))
    )
    assert after == pytest.approx(before)


@seeded
@given(plans(), seeds, st.booleans())
def test_a_force_on_the_edge_of_the_core_leaves_one_fibre_idle(plan, seed, is_solid):
    s, angle = random_drawing(seed).section() if is_solid else plan.section(), seed % 628 / 100
    point = complex(*s.centroid) + cmath.rect(s.core_radius(angle), angle)
    t = s.stresses(N=7.0, through=(point.real, point.imag))
    assert t.min_sigma == pytest.approx(0, abs=1e-7 * t.max_sigma) or s.core_radius(angle) == 0


@seeded
@given(plans(), seeds, st.booleans())
def test_a_thin_section_adds_its_stresses_with_their_signs(plan, seed, is_sheared):
    s, loads = plan.section(), forces(seed, "N Mx My Vx Vy Mt") | ({} if is_sheared else {"Vx": 0, "Vy": 0})
    t, sheared, twisted = s.stresses(**loads), s.shear(loads["Vx"], loads["Vy"]), s.torsion(loads["Mt"], 1.0)
    in_cells, states = {wall for cell in s.cells for wall in cell.walls}, []
    for wall in s.walls:
        for at in np.linspace(0, 1, 9):
            states.append(state := t.state(wall, at=at))
            shear, twist = sheared.stress(wall, at), twisted.stress(wall)
            if wall in in_cells:
                assert state.txy == pytest.approx(shear + twist, abs=1e-9)
            else:
                assert abs(state.txy) == pytest.approx(abs(shear) + abs(twist), abs=1e-9)
    assert max(state.tresca for state in states) <= t.max_tresca * (1 + 1e-9)
    assert t.min_sigma - 1e-9 <= min(state.sx for state in states)
    point = t.worst_point("Tresca")
    assert t.state(point.wall, at=point.at).tresca == pytest.approx(t.max_tresca)
    assert t.sigma(point.x, point.y) == pytest.approx(point.state.sx, abs=1e-9)


@seeded
@given(*[st.integers(-9, 9)] * 3, st.booleans())
def test_a_state_of_stress_has_the_eigenvalues_of_its_tensor(sx, sy, txy, in_floats):
    point = StressState(*(float(x) if in_floats else x for x in (sx, sy, txy)))
    tensor = np.array([[sx, txy, 0], [txy, sy, 0], [0, 0, 0]])
    low, high = np.linalg.eigvalsh(tensor[:2, :2])
    deviator = tensor - np.eye(3) * tensor.trace() / 3
    found = [float(x) for x in (point.s1, point.s2, point.tresca, point.von_mises)]
    assert found == pytest.approx(
        [high, low, np.ptp(np.linalg.eigvalsh(tensor)), (1.5 * (deviator**2).sum()) ** 0.5]
    )
    assert -math.pi / 2 < float(point.angle) <= math.pi / 2
    turned = point.turned(float(point.angle))
    assert [turned.sx, turned.sy, turned.txy] == pytest.approx([high, low, 0], abs=1e-9)


@seeded
@given(plans(), seeds, st.booleans())
def test_every_line_of_a_check_can_be_redone_by_hand(plan, seed, is_solid):
    s = random_drawing(seed).section() if is_solid else plan.section()
    loads = forces(seed, "N Mx My Vx Vy" + ("" if is_solid else " Mt"))
    worked = stress_check(s, **loads, allowable=1.0)
    assert worked.steps[-1].key == "verdict"
    assert Reader(worked, running=RUNNING).checked >= 4
    if seed % 5 == 0:
        assert all(b.draw().svg() for step in worked.steps for b in step.blocks if isinstance(b, Figure))


def test_a_corner_a_hair_above_a_tip_is_no_neck():
    s = SolidSection()
    s.polygon([(0, 0), (1e-5, 1e-5), (3.0, 3), (0, 6), (-3, 3)])
    # A square on its corner: the greatest stress is 9/8 of the mean.
    assert s.stresses(Vy=18.0).max_tau == pytest.approx(9 / 8, rel=1e-3)

"""Laws that hold for every section, tried on random ones: open, closed and mixed, with arcs and slits."""

import cmath
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from printed import Reader
from random_sections import Plan, Wall, plans

import scienza
from scienza import CellTable

seeded = settings(max_examples=30, phases=[Phase.generate])
GAUSS, WEIGHTS = np.polynomial.legendre.leggauss(10)
GAUSS, WEIGHTS = (GAUSS + 1) / 2, WEIGHTS / 2
TORQUE, MODULUS, FORCE = 3.0, 7.0, complex(2, -5)


def close(values, size=0.0):
    values = np.array(values, dtype=complex)
    return pytest.approx(values, rel=0, abs=1e-8 * (size or abs(values).max(initial=0)))


def answers(plan, force=FORCE, torque=TORQUE, number=float):
    section = plan.section(number)
    twisted, sheared = (
        section.torsion(number(torque), number(MODULUS)),
        section.shear(number(force.real), number(force.imag)),
    )
    found = {
        "J": section.J,
        "polar": section.Ix + section.Iy,
        "Cw": section.warping_constant,
        "peak": twisted.max_stress,
        "center": complex(*section.shear_center),
        "torques": sorted(twisted.cell_torques),
        "flows": [twisted.flow(name) for name in sorted(plan.walls)],
        "shear": [sheared.flow(name, at=0.5) for name in sorted(plan.walls)],
        "warping": [twisted.warping(name) for name in sorted(plan.nodes)],
    }
    return {key: np.array(value, dtype=complex) for key, value in found.items()}


def assert_same(found, expected):
    for key, values in expected.items():
        assert found[key] == close(values), key


@seeded
@given(plans())
def test_flows_add_up_to_the_loads(plan):
    section = plan.section()
    twisted, sheared = section.torsion(TORQUE, MODULUS), section.shear(FORCE.real, FORCE.imag)
    center, totals = complex(*section.shear_center), np.zeros((2, 2), complex)
    in_cells = {name for cell in section.cells for name in cell.walls}
    for name, wall in plan.walls.items():
        z, dz = plan.path(name, GAUSS)
        for total, q in zip(
            totals, (twisted.flow(name), [sheared.flow(name, at) for at in GAUSS]), strict=True
        ):
            total += WEIGHTS @ (q * dz), WEIGHTS @ (q * ((z - center).conj() * dz).imag)
        if name not in in_cells:
            totals[0, 1] += twisted.stress(name) * abs(dz[0]) * wall.thickness**2 / 3
    assert totals == close([[0, TORQUE], [FORCE, 0]], 10)
    assert len(section.cells) + len(plan.nodes) == len(plan.walls) + 1


@seeded
@given(plans())
def test_warping_is_continuous_with_no_mean_and_no_tilt(plan):
    section = plan.section()
    twisted = section.torsion(TORQUE, MODULUS)
    size = twisted.twist_rate * 100
    moments = np.zeros(3, complex)
    for name, wall in plan.walls.items():
        assert [twisted.warping(name, (1, 2), at) for at in (0, 1)] == close(
            [twisted.warping(node, (1, 2)) for node in wall[:2]], size
        )
        z, dz = plan.path(name, GAUSS)
        w = np.array([twisted.warping(name, at=at) for at in GAUSS]) / twisted.twist_rate
        moments += np.array([w, w * z, w * w]) @ (WEIGHTS * abs(dz) * wall.thickness)
    assert moments == close([0, 0, section.warping_constant], 100)


@seeded
@given(
    plans(),
    st.floats(0, 6.3),
    st.sampled_from([1e-6, 1e-3, 1.0, 1e3, 1e6]),
    st.integers(-9999, 9999),
    st.booleans(),
)
def test_moving_turning_mirroring_and_changing_units(plan, angle, unit, offset, mirror):
    def turned(z):
        return (np.conj(z) if mirror else z) * cmath.rect(1, angle)

    def moved(z):
        return None if z is None else complex(unit * (turned(z) + offset * (1 + 2j)))

    walls = {
        name: Wall(a, b, unit * t, moved(center), center is not None and clockwise != mirror)
        for name, (a, b, t, center, clockwise) in plan.walls.items()
    }
    sense = -1 if mirror else 1
    found = answers(
        Plan({n: moved(z) for n, z in plan.nodes.items()}, walls), complex(turned(FORCE)), sense * TORQUE
    )
    expected = answers(plan)
    powers = {"J": 4, "polar": 4, "Cw": 6, "peak": -3, "flows": -2, "shear": -1, "warping": -2}
    assert found["center"] == close(moved(expected["center"]), 10 * unit)
    assert np.sort(sense * found["torques"]) == close(expected["torques"])
    assert_same(found, {key: expected[key] * unit**power for key, power in powers.items()})


@seeded
@given(plans(), st.data())
def test_reversing_and_renumbering(plan, data):
    nodes, names = data.draw(st.permutations(list(plan.nodes))), data.draw(st.permutations(list(plan.walls)))
    walls = {
        n: Wall(b, a, t, c, c is not None and not way) for n in names for a, b, t, c, way in [plan.walls[n]]
    }
    expected = answers(plan)
    expected |= {"flows": -expected["flows"], "shear": -expected["shear"]}
    assert_same(answers(Plan({name: plan.nodes[name] for name in nodes}, walls)), expected)


@seeded
@given(plans(), st.integers(1, 9))
def test_splitting_walls(plan, tenths):
    nodes, walls = dict(plan.nodes), {}
    for name, wall in plan.walls.items():
        nodes[f"~{name}"] = complex(plan.path(name, tenths / 10)[0])
        walls |= {name: wall._replace(end=f"~{name}"), f"~{name}": wall._replace(start=f"~{name}")}
    found, expected = answers(Plan(nodes, walls)), answers(plan)
    found |= {key: found[key][: len(expected[key])] for key in ("flows", "warping")}
    del expected["shear"]
    assert_same(found, expected)


@settings(seeded, max_examples=10)
@given(plans(tidy=True))
def test_exact_equals_numeric(plan):
    assert not plan.section(Fraction).J.is_Float
    assert_same(answers(plan, number=Fraction), answers(plan))


@seeded
@given(plans())
def test_every_worked_method_equals_the_direct_solution(plan):
    section = plan.section()
    twisted, sheared = section.torsion(TORQUE, MODULUS), section.shear(FORCE.real, FORCE.imag)
    table = CellTable(
        {name: (wall.thickness, abs(plan.path(name, 0)[1])) for name, wall in plan.walls.items()},
        {
            c.name: (c.area, ["-" * (s < 0) + w for w, s in zip(c.walls, c.senses, strict=True)])
            for c in section.cells
        },
    )
    worked = (
        [scienza.open_torsion(section, TORQUE, MODULUS)]
        if not section.cells
        else [
            scienza.flow_equations(section, TORQUE, MODULUS),
            scienza.reduced_system(table, TORQUE, MODULUS),
            scienza.maceri(section, TORQUE, MODULUS, tolerance=1e-11),
            *([scienza.bredt(section, TORQUE, MODULUS)] if len(section.cells) == 1 else []),
        ]
    )
    for method in worked:
        assert [*method.stresses.values()] == close([twisted.stress(name) for name in plan.walls])
        assert method.twist_rate == pytest.approx(twisted.twist_rate)
    warping = scienza.sectorial_areas(section, TORQUE, MODULUS, pole=(1, -2)).warping
    assert [*warping.values()] == close([twisted.warping(name, pole=(1, -2)) for name in plan.nodes])
    shear = scienza.jourawski(section, FORCE.real, FORCE.imag)
    assert [middle for _, middle, _ in shear.flows.values()] == close(
        [sheared.flow(name, 0.5) for name in plan.walls]
    )
    assert [*shear.resultant, *shear.shear_center] == close([FORCE.real, FORCE.imag, *section.shear_center])


@settings(seeded, max_examples=10)
@given(plans(), st.sampled_from([(0, 7.0), (-3.0, 0), (FORCE.real, FORCE.imag)]))
def test_every_printed_line_can_be_redone_by_hand(plan, force):
    section = plan.section()
    twisting = [scienza.open_torsion, scienza.bredt][len(section.cells) :][:1]
    twisting += [scienza.flow_equations, scienza.reduced_system] * bool(section.cells)
    for method in (*twisting, scienza.sectorial_areas):
        assert Reader(method(section, TORQUE, MODULUS), {"M_t": TORQUE, "G": MODULUS}).checked >= 2
    reader = Reader(scienza.jourawski(section, *force), running=("q", r"S\^\*_[xy]", "tau"))
    assert reader.checked >= 3 or len(plan.walls) > 16
    printed = reader.known["x_S"], reader.known["y_S"]
    assert printed == pytest.approx(section.shear_center, rel=1e-3, abs=1e-9)

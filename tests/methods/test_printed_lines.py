"""What the steps print can be redone by hand, and their checks can fail."""

import re

import numpy as np
import pytest
import sympy as sp

from scienza import Structure, composition, equilibrium, force_method, saviotti
from scienza.text.blocks import Matrices

L, q, EI = sp.symbols("L q EI", positive=True)


def printed_system(step):
    def number(formula):
        return float(formula.tex.replace(r" \times 10^{", "e").rstrip("}").replace(" ", ""))

    A, _, _, b = next(block for block in step.blocks if isinstance(block, Matrices)).parts
    return np.array([[number(x) for x in row] for row in A]), np.array([number(x) for (x,) in b])


def flat_arch(rise):
    s = Structure(EI=2e4, EA=1e6, nodes={"A": (-10.0, 0), "B": (10.0, 0)})
    s.arc("A", "B", center=(0, rise - (100 + rise**2) / (2 * rise)))
    s.fix("A")
    s.fix("B")
    s.load("AB", qy=-10, projected=True)
    return s


@pytest.mark.parametrize("rise", [1.0, 2.0, 3.3, 7.0])
def test_the_printed_compatibility_equations_give_the_printed_redundants(rise):
    worked = force_method(flat_arch(rise))
    (step,) = worked.step("compatibility").steps
    assert np.linalg.solve(*printed_system(step)) == pytest.approx(worked.values, rel=1.1e-3)


def test_the_printed_equations_of_a_nearly_flat_three_hinged_frame_give_its_thrust():
    s = Structure(nodes={"A": (0, 0), "B": (3.14159, 3.16227), "C": (7.12345, 7.07107)})
    s.chain("A", "B", "C")
    s.pin("A")
    s.pin("C")
    s.hinge("B")
    s.load("AB", qy=-1.0)
    (step,) = equilibrium(s).step("system").steps
    thrust = s.solve().reaction("A").fx
    assert min(abs(np.linalg.solve(*printed_system(step)) / thrust - 1)) < 1.1e-3


def test_a_symmetric_load_is_not_checked_by_an_antisymmetric_system():
    s = Structure(EI=EI, nodes={"A": (0, 0), "B": (0, L), "C": (2 * L, L), "D": (2 * L, 0)})
    s.chain("A", "B", "C", "D")
    s.fix("A")
    s.fix("D")
    s.load("BC", qy=-q)
    half = sp.Rational(1, 2)
    worked = force_method(s, [("BC", "T", half), ("BC", "M", half), ("BC", "N", half)])
    assert worked.values[0] == 0
    checked = {int(i) - 1 for i in re.findall(r"M_(\d) M", str(worked.step("check")))}
    # A wrong X_j shows in the check of system i if η_ij is not zero.
    assert all(any(worked.flexibility[i, j] != 0 for i in checked) for j in (1, 2))


def test_one_body_is_checked_by_an_equation_that_was_not_solved():
    s = Structure(nodes={"A": (0, 0), "B": (L, 0)})
    s.beam("A", "B")
    s.pin("A")
    s.roller("B")
    s.load("AB", qy=-q)
    worked = equilibrium(s)
    solved, checked = (re.findall(r"Σ.*?:", str(worked.step(key))) for key in (2, "global-check"))
    assert len(solved) == 3
    assert len(checked) == 1
    assert checked[0] not in solved


def test_a_member_released_at_a_clamp_has_a_rotation_of_its_own():
    s = Structure(EI=EI, nodes={"A": (0, 0), "B": (L, 0)})
    s.beam("A", "B")
    s.fix("A")
    s.roller("B")
    s.release("AB", "A", "M")
    s.load("AB", qy=-q)
    text = str(composition(s, "A"))
    assert set(re.findall(r"φ_A = ([^,\n]*)", text)) == {"0"}
    assert re.search(r"φ_A\^AB = .*- \(q L\^3\)/\(24 EI\)\n", text)


def test_the_moment_falls_by_the_anticlockwise_couple_of_a_clamp():
    s = Structure(EI=EI, nodes={"A": (0, 0), "B": (L, 0)})
    s.beam("A", "B")
    s.fix("A")
    s.load("AB", qy=-q)
    solution = s.solve()
    assert solution.reaction("A").m == q * L**2 / 2 == -solution.forces("AB", 0).M
    assert "M falls by the anticlockwise couples" in str(saviotti(s))

import pytest
import sympy as sp
from course import CASES, read


@pytest.mark.parametrize("name", CASES)
def test_floats_agree_with_the_closed_form(name):
    structure, answers = CASES[name].build(exact=False)
    solution = structure.solve()
    for key, expected in answers.items():
        value = read(solution, key)
        assert type(value) is float
        assert value == pytest.approx(float(expected), rel=1e-9, abs=0), key


@pytest.mark.parametrize("name", CASES)
def test_symbols_agree_with_the_closed_form_and_are_about_as_short(name):
    structure, answers = CASES[name].build(exact=True)
    solution = structure.solve()
    values = {sp.Symbol(key, positive=True): sp.Rational(str(v)) for key, v in CASES[name].values.items()}
    for key, expected in answers.items():
        value = read(solution, key)
        assert not value.has(sp.Float)
        wanted = sp.S(expected).subs(values).evalf(40)
        assert abs(value.subs(values).evalf(40) - wanted) <= 1e-30 * abs(wanted), key
        assert sp.count_ops(value) <= 1.6 * sp.count_ops(expected) + 4, value


@pytest.mark.parametrize("name", CASES)
def test_values_given_to_solve_agree_with_the_closed_form(name):
    structure, answers = CASES[name].build(exact=True)
    values = CASES[name].values
    solution = structure.solve(**values)
    for key, expected in answers.items():
        wanted = sp.S(expected).subs({sp.Symbol(k, positive=True): v for k, v in values.items()})
        assert read(solution, key) == pytest.approx(float(wanted), rel=1e-9, abs=0), key

import math

import pytest
import sympy as sp
from scipy.integrate import quad
from sympy import atan, cos, pi, sin, sqrt

from scienza import ModelError
from scienza.arithmetic.budget import within
from scienza.arithmetic.echelon import CONSTANT
from scienza.arithmetic.exact import Exact
from scienza.arithmetic.floating import Floating
from scienza.arithmetic.linear import solve_square
from scienza.arithmetic.values import position as t

a, b, theta = sp.symbols("a b theta", positive=True)
ROOT = sqrt(a**2 + 16 * b**2 * (1 - 2 * t) ** 2)


def integral(integrand):
    exact = Exact()
    span = exact.interval(0, 1, None, "the span")
    return exact.result(span.total(exact.number(integrand)))


def assert_integrates(integrand):
    values = {a: 1.3, b: 0.7, theta: 0.9}
    expected = quad(sp.lambdify(t, integrand.subs(values), "math"), 0, 1, epsabs=1e-13)[0]
    assert float(integral(integrand).subs(values)) == pytest.approx(expected, rel=1e-9)


@pytest.mark.parametrize(
    "integrand",
    [
        t**2 * sin(pi * t / 2) ** 3 * cos(pi * t),
        t * cos(theta * t + a) ** 2,
        t**3 / (2 - t) ** 3,
        t**2 / (a + (b - a) * t) ** 3,
        t**4 * ROOT,
        t**2 / ROOT**2,
        t / ROOT**3,
        t * ROOT * sp.asinh(4 * b * (1 - 2 * t) / a),
        t**2 * sqrt(1 + t),
        1 / (3 - t**2),
        t * sp.log(1 + t),
    ],
    ids=str,
)
def test_integrals_by_rule(integrand, monkeypatch):
    monkeypatch.delattr(sp, "integrate")
    assert_integrates(integrand)


@pytest.mark.parametrize("integrand", [t * sp.exp(a * t), 1 / (1 + t**3), t ** sp.Rational(1, 3)], ids=str)
def test_integrals_left_to_sympy(integrand):
    assert_integrates(integrand)


def test_a_wrong_primitive_from_sympy_is_not_believed(monkeypatch):
    monkeypatch.setattr(sp, "integrate", lambda integrand, variable: variable)
    with pytest.raises(ModelError, match="no closed form"):
        integral(sp.exp(t))


def test_endless_work_is_cut_short():
    def endless():
        while True:
            sp.Symbol("x")

    assert within(1000, endless) is None
    assert within(10, lambda: 7) == 7


@pytest.mark.parametrize(
    "zero",
    [
        sin(theta) ** 2 + cos(theta) ** 2 - 1,
        sin(theta) - 2 * sin(theta / 2) * cos(theta / 2),
        atan(sp.Rational(1, 2)) + atan(sp.Rational(1, 3)) - pi / 4,
        sqrt(3 + 2 * sqrt(2)) - 1 - sqrt(2),
    ],
    ids=str,
)
def test_hidden_zeros_and_near_misses(zero):
    exact = Exact()
    assert exact.is_zero(exact.number(zero))
    assert not exact.is_zero(exact.number(zero + sp.Rational(1, 10**80)))


def test_signs_that_the_symbols_do_not_settle():
    exact = Exact()
    assert [exact.sign(exact.number(x)) for x in (a + b, a - b, a - 5000, pi - 4, -(a**2))] == [
        1,
        None,
        None,
        -1,
        -1,
    ]
    assert exact.assume_positive(exact.number(a - 2 * b))
    assert exact.sign(exact.number(a - b)) == 1
    assert exact.sign(exact.number(a - 3 * b)) is None
    assert not exact.assume_positive(exact.number(b - a))


@pytest.mark.parametrize(
    ("given", "book"),
    [
        ((1 - cos(theta) ** 2) / sin(theta), sin(theta)),
        (sin(theta) ** 3 * (theta - sin(theta)) / (1 - cos(theta) ** 2), sin(theta) * (theta - sin(theta))),
        ((cos(theta) - cos(theta) ** 3) * a, a * sin(theta) ** 2 * cos(theta)),
        (a / (1 + sqrt(2)), a * (sqrt(2) - 1)),
        (sqrt(4 * a**2 + 4 * b**2) * (a**2 + b**2), 2 * (a**2 + b**2) ** sp.Rational(3, 2)),
    ],
    ids=str,
)
def test_results_are_written_as_in_a_book(given, book):
    exact = Exact()
    assert exact.result(exact.number(given)) == book


@pytest.mark.parametrize("arithmetic", [Exact(), Floating()])
def test_square_systems(arithmetic):
    rows = [{0: 2, 1: 1, CONSTANT: -3}, {0: 1, 1: -1, CONSTANT: -1}]
    assert [arithmetic.estimate(x) for x in solve_square(arithmetic, rows)] == pytest.approx([4 / 3, 1 / 3])
    with pytest.raises(ModelError, match="no single solution"):
        solve_square(arithmetic, [rows[0], rows[0]])


def test_quadrature_finds_a_narrow_peak_and_refuses_a_pole():
    def area(f):
        span = Floating().interval(0.0, 1.0, lambda x: [f(x)], "the span")
        return span.total(f(span.t))

    assert area(lambda x: 1e-4 / (1e-8 + (x - 0.3) ** 2)) == pytest.approx(
        math.atan(7e3) + math.atan(3e3), rel=1e-11
    )
    with pytest.raises(ModelError, match="the span"):
        area(lambda x: 1 / (x - 0.3) ** 2)


@pytest.mark.parametrize(
    "form",
    [
        a**3 + b**3,
        theta * (a**4 - b**4) / b,
        (a**2 - b**2) * (a + 2 * b) / (a**3 + theta**3),
        sin(theta) * (a**3 + b**3) + a * b,
        (a + b) ** 2 * (a - b) / theta,
    ],
)
def test_brackets_that_multiply_out_to_two_terms_are_joined(form):
    exact = Exact()
    shown = exact.result(exact.number(sp.expand(form)))
    assert sp.cancel(shown - form) == 0

    def brackets(expression):
        return {frozenset([part, -part]) for part in expression.atoms(sp.Add)}

    assert brackets(shown) == brackets(form)

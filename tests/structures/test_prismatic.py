"""The closed forms of a straight uniform member, against Mohr's integrals along it."""

import pytest
import sympy as sp

from scienza import Structure
from scienza.api.structure import frame_of
from scienza.mechanics.elements import Element, as_if_flexible
from scienza.mechanics.planes import IN_PLANE, OUT_OF_PLANE


def loaded_member(end, number):
    s = Structure(EI=number(7), EA=number(90), GA=number(40), GJ=number(5), nodes={"A": (0, 0), "B": end})
    s.beam("A", "B")
    s.force("AB", fx=2, fy=-3, fz=5, at=number(1) / 4)
    s.couple("AB", m=4, mx=-6, my=11, at=number(2) / 3)
    s.load("AB", qx=1, qy=-2, qz=3, between=(number(1) / 5, number(7) / 10))
    s.load("AB", qy=4, qz=-1)
    return frame_of(s).members["AB"]


@pytest.mark.parametrize("number", [float, sp.Integer])
@pytest.mark.parametrize("end", [(3, 0), (0, -2), (-2, 5)])
@pytest.mark.parametrize("plane", [IN_PLANE, OUT_OF_PLANE], ids=["in", "out"])
def test_the_closed_forms_equal_the_integrals(plane, end, number):
    member = loaded_member(end, number)
    element, arithmetic = Element(member, plane), member.arithmetic

    def numbers(flexibility, load_terms):
        values = [*(row.get(j, 0) for row in flexibility for j in range(3)), *load_terms]
        assert not (arithmetic.exact and any(isinstance(value, float) for value in values))
        return [arithmetic.estimate(arithmetic.zero + value) for value in values]

    for only in (None, *plane.forces):
        integrals = element.integrals(as_if_flexible(member, only) if only else member.pieces)
        assert numbers(*element.terms(only)[:2]) == pytest.approx(numbers(*integrals), rel=1e-11, abs=1e-11)
    left_at_start = map(member.pieces[-1].interval.at_end, element.load_actions[-1])
    at_end = plane.shift(tuple(left_at_start), *member.shape.chord)
    assert numbers([], element.terms()[2]) == pytest.approx(numbers([], at_end), rel=1e-11)

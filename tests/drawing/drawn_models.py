"""Symbolic models to draw, each with a set of values."""

from itertools import accumulate
from typing import NamedTuple

from sympy import Rational, cos, pi, sin, sqrt, symbols

from scienza import Structure, position
from scienza.arithmetic.values import survey
from scienza.drawing.style import Pen
from scienza.mechanics.model import every_value

L, R, a, h, P, q, EI, theta = symbols("L R a h P q EI theta", positive=True)
VALUES = {"L": 6.0, "R": 4.0, "a": 2.0, "h": 4.0, "P": 10.0, "q": 12.0, "EI": 2e4, "theta": 0.6}


def built(nodes, beams=(), **rigidities):
    s = Structure(**rigidities)
    for name, point in nodes.items():
        s.node(name, *point)
    for ends in beams:
        s.beam(*ends)
    return s


def simple_beam(ends="AB"):
    s = built({"A": (0, 0), "B": (L, 0)}, [ends], EI=EI)
    s.pin("A")
    s.roller("B")
    s.load(ends, qy=-q)
    return s


def point_loaded_beam():
    s = built({"A": (0, 0), "B": (L, 0)}, ["AB"], EI=EI)
    s.pin("A")
    s.roller("B")
    s.force("AB", fy=-P, at=a / L)
    return s


def semicircle(support="pin"):
    s = built({"A": (-R, 0), "C": (0, R), "B": (R, 0)}, EI=EI)
    s.arc("A", "C", center=(0, 0))
    s.arc("C", "B", center=(0, 0))
    for node in "AB":
        getattr(s, support)(node)
    s.force("C", fy=-P)
    return s


def portal():
    s = built({"A": (0, 0), "C": (0, h), "D": (L, h), "B": (L, 0)}, ["AC", "CD", "DB"], EI=EI)
    s.fix("A")
    s.fix("B")
    s.load("CD", qy=-q)
    s.force("C", fx=P)
    return s


def tied_vault():
    s = built({"A": (0, 0), "C": (0, h), "D": (L, h), "B": (L, 0)}, ["AC", "DB"], EI=EI)
    s.parabola("C", "D", rise=a)
    s.bar("C", "D", name="tie", EA=100 * EI)
    s.pin("A")
    s.pin("B")
    s.load("CD", qy=-q, projected=True)
    return s


def crowded_beam():
    s = built({"A": (0, 0), "B": (L, 0), "C": (2 * L, 0), "D": (2 * L + a, 0)}, ["AB", "BC", "CD"], EI=EI)
    s.pin("A")
    s.spring("A", kr=EI)
    s.spring("B", ky=EI / 10)
    s.roller("C", angle=pi / 6)
    s.settle("C", uy=-a / 100)
    s.load("AB", qy=-q)
    s.load("AB", qy=-2 * q * position, between=(Rational(1, 2), 1))
    s.couple("BC", P * L, at=Rational(1, 2))
    s.force("D", fx=-P * cos(theta), fy=-P * sin(theta))
    s.temperature("BC", Rational(1, 10**5), gradient=20)
    return s


def horseshoe():
    s = built({"A": (-R / sqrt(2), -R / sqrt(2)), "B": (R / sqrt(2), -R / sqrt(2))}, EI=EI)
    s.arc("B", "A", center=(0, 0), clockwise=False)
    s.fix("A")
    s.slider("B")
    s.load("BA", normal=q * position)
    return s


def truss():
    s = built({"A": (0, 0), "D": (a, 0), "B": (2 * a, 0), "C": (a, a)}, EA=EI)
    for ends in ("AD", "DB", "AC", "CB", "CD"):
        s.bar(*ends)
    s.pin("A")
    s.roller("B")
    s.force("C", fy=-P)
    return s


def bent_cantilever():
    s = built({"A": (0, 0), "C": (L, 0), "B": (L, a)}, ["AC", "CB"], EI=EI, GJ=EI)
    s.fix("A")
    s.force("B", fz=-P)
    return s


MODELS = [
    simple_beam,
    point_loaded_beam,
    semicircle,
    portal,
    tied_vault,
    crowded_beam,
    horseshoe,
    truss,
    bent_cantilever,
]


def values_for(s, **changes):
    used, _ = survey(every_value(s._parts))
    return {name: value for name, value in (VALUES | changes).items() if name in used}


class Span(NamedTuple):
    start: int
    stop: int
    pen: Pen


def spans(scene):
    """Which of a scene's points each of its marks joins."""
    stops = accumulate(size for size, _ in scene.marks)
    return [Span(stop - size, stop, pen) for stop, (size, pen) in zip(stops, scene.marks, strict=True)]

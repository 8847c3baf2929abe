"""The exercises of the course, each with answers from closed forms.

`CASES[name].build(exact)` gives the structure, in symbols or in floats, and its answers. An answer's key is a
place and a quantity: "A.fx" is a reaction or a node's motion, and ("AB", at, "M") is a section of a member.
"""

import inspect
from dataclasses import dataclass
from itertools import pairwise

import sympy as sp
from sympy import Rational, atan, cos, log, pi, sin, sqrt

from scienza import Structure, position, slope

HALF = Rational(1, 2)
CASES = {}


@dataclass
class Case:
    define: object
    values: dict

    def build(self, exact):
        symbols = {name: sp.Symbol(name, positive=True) for name in self.values}
        return self.define(**(symbols if exact else self.values))


def case(define):
    values = {name: float(p.default) for name, p in inspect.signature(define).parameters.items()}
    CASES[define.__name__] = Case(define, values)
    return define


def read(solution, key):
    if isinstance(key, str):
        node, quantity = key.split(".")
        return getattr((solution.reaction if quantity[0] in "fm" else solution.displacement)(node), quantity)
    member, at, quantity = key
    return getattr((solution.forces if quantity[0] in "NTM" else solution.displacement)(member, at), quantity)


def frame(nodes, beams="", arcs="", fix="", pin="", roller="", hinge="", **rigidities):
    """Nodes have one-letter names; arcs turn clockwise about the origin."""
    s = Structure(**({"EI": 1} | rigidities))
    for name, place in nodes.items():
        s.node(name, *place)
    for ends in beams.split():
        s.beam(*ends)
    for ends in arcs.split():
        s.arc(*ends, center=(0, 0))
    for call, names in ((s.fix, fix), (s.pin, pin), (s.roller, roller), (s.hinge, hinge)):
        for name in names:
            call(name)
    return s


def line(names, *spans, **rest):
    nodes = {name: (sum(spans[:i]), 0) for i, name in enumerate(names)}
    return frame(nodes, " ".join(a + b for a, b in pairwise(names)), **rest)


def portal(l, h, foot=None, girder=None, **rest):
    s = frame({"A": (0, 0), "C": (0, h), "D": (l, h), "B": foot or (l, 0)}, "AC DB", **rest)
    s.beam("C", "D", **({} if girder is None else {"EI": girder}))
    return s


def semicircle(R, **rest):
    return frame({"A": (-R, 0), "C": (0, R), "B": (R, 0)}, arcs="AC CB", **rest)


def quadrant(R, **rest):
    return frame({"A": (-R, 0), "B": (0, R)}, arcs="AB", **rest)


def ring(R, **rest):
    return frame({"A": (-R, 0), "B": (0, R), "C": (R, 0), "D": (0, -R)}, arcs="AB BC CD DA", **rest)


def on_each(call, members, *args, **keywords):
    for member in members.split():
        call(member, *args, **keywords)


# Statics


@case
def lame_portal(l=6, h=4, k=2.5, q=12):
    s = portal(l, h, foot=(l, h - k), roller="A", pin="B")
    s.load("CD", qy=-q)
    return s, {"A.fy": q * l / 2, "B.fx": 0}


@case
def three_hinged_frame(a=3, b=4, h=5, k=3.5, F=10, q=12):
    nodes = {"A": (0, 0), "D": (0, h), "B": (a, h), "E": (a + b, h), "C": (a + b, h - k)}
    s = frame(nodes, "AD DB BE EC", pin="AC", hinge="B")
    s.force("D", fx=F)
    s.load("BE", qy=-q)
    share = (q * b**2 / 2 - F * k) / (h * b + k * a)
    return s, {"A.fx": a * share, "A.fy": h * share, "C.fx": -F - a * share}


@case
def two_bay_frame(l=3, h=2, F=10, P=7):
    grid = {"A": (0, 0), "F": (0, 1), "B": (1, 1), "G": (2, 1), "J": (2, 0), "C": (2, -1), "D": (3, 0)}
    nodes = {name: (x * l, y * h) for name, (x, y) in (grid | {"K": (4, 0), "E": (4, -1)}).items()}
    s = frame(nodes, "AF FB BG GJ JC JD DK KE", pin="AC", hinge="BD", roller="E")
    s.force("F", fx=F)
    s.force("D", fy=-P)
    return s, {"A.fx": -(2 * h * F + l * P) / (3 * h), "C.fy": 2 * (h * F + 2 * l * P) / (3 * l), "E.fy": 0}


@case
def four_hinges_and_a_link(a=0.5, F=10):
    places = zip("AHBEPCGKD", (0, 0, 0, 0, 6, 16, 22, 22, 22), (0, 3, 8, 11, 11, 11, 11, 8, 0), strict=True)
    s = frame({n: (x * a, y * a) for n, x, y in places}, "AH HB BE EP PC CG GK KD", pin="AD", hinge="BC")
    s.bar("H", "K")
    s.force("P", fy=-F)
    return s, {"A.fx": 90 * F / 221, "A.fy": 8 * F / 11, ("HK", 0, "N"): -72 * sqrt(509) * F / 2431}


@case
def hinged_beam_with_link(a=2, b=1.5, c=3, d=1.2, h=1, F=10):
    s, span = line("AEBCD", a, b, c, d, pin="A", hinge="B", roller="C"), a + b + c
    for post, foot, x in (("H", "E", a), ("K", "C", span)):
        s.node(post, x, h)
        s.beam(foot, post)
    s.bar("H", "K")
    s.force("D", fy=-F)
    return s, {"A.fy": -F * d / span, ("HK", 0, "N"): F * (a + b) * d / (h * span)}


@case
def frame_with_two_sliders(a=1.5, b=3, c=2, h=4, k=2.5, F=10, P=7):
    top = {"D": (0, h), "P": (a, h), "B": (a + b, h), "E": (a + b + c, h)}
    s = frame(top | {"A": (0, 0), "C": (a + b + c, h - k)}, "AD DP PB BE EC", pin="C")
    s.slider("A")
    s.release("PB", "B", "T")
    s.force("D", fx=F)
    s.force("P", fy=-P)
    return s, {"A.fy": P, "A.m": F * k + P * a, "C.fx": -F, ("BE", 0, "M"): -F * k}


@case
def portal_with_slider_and_hinge(a=4, b=2.5, h=3, q=12):
    nodes = {"A": (0, 0), "E": (0, h), "B": (a, h), "C": (a + b, h), "D": (a + b, 0)}
    s = frame(nodes, "AE EB BC CD", pin="A", hinge="C", fix="D")
    s.release("EB", "B", "T")
    on_each(s.load, "EB BC", qy=-q)
    return s, {"A.fy": q * a, "D.m": q * (a**2 - b**2) / 2, ("BC", 0, "M"): q * b**2 / 2}


@case
def beam_on_two_rollers(L=6, q=12, EI=2e4):
    s = line("AB", L, roller="AB", EI=EI)
    s.load("AB", qy=-q)
    return s, {("AB", HALF, "uy"): -5 * q * L**4 / (384 * EI)}


# Straight beams


@case
def simple_beam(L=6, q=12, EI=2e4):
    s = line("AB", L, pin="A", roller="B", EI=EI)
    s.load("AB", qy=-q)
    return s, {
        ("AB", 0, "T"): q * L / 2,
        ("AB", HALF, "M"): q * L**2 / 8,
        "A.rotation": -q * L**3 / (24 * EI),
    }


@case
def simple_beam_with_force(a=4, b=2, F=30, EI=2e4):
    s = line("ABC", a, b, pin="A", roller="C", EI=EI)
    s.force("B", fy=-F)
    unit = F * a * b / (6 * EI * (a + b))
    return s, {"A.rotation": -unit * (a + 2 * b), "B.rotation": 2 * unit * (a - b), "B.uy": -2 * unit * a * b}


@case
def guided_beam_with_overhang(a=4, b=2, q=12, EI=2e4):
    s = line("ABC", a, b, roller="B", EI=EI)
    s.slider("A", angle=pi / 2)
    s.load("BC", qy=-q * (1 - position))
    return s, {"A.uy": q * a**2 * b**2 / (12 * EI), "C.uy": -q * b**3 * (5 * a + b) / (30 * EI)}


@case
def gerber_beam_with_force_on_hinge(a=3, b=2, c=5, F=10, q=12, EI=2e4):
    s = line("ABCD", a, b, c, pin="A", hinge="B", roller="CD", EI=EI)
    s.force("B", fy=-F)
    s.load("CD", qy=-q)
    sag = b * (8 * F * b * (b + c) - q * c**3) / (24 * EI)
    return s, {("CD", 0, "M"): -F * b, "B.uy": -sag, ("AB", 1, "rotation"): -sag / a}


@case
def half_loaded_beam(l=500, q=30, EI=8.902e9):
    s = line("AB", l, pin="A", roller="B", EI=EI)
    s.load("AB", qy=-q, between=(HALF, 1))
    return s, {
        ("AB", Rational(5, 8), "M"): 9 * q * l**2 / 128,
        ("AB", HALF, "uy"): -5 * q * l**4 / (768 * EI),
    }


@case
def gerber_suspended_span(l=6, c=1.5, a=2, b=3, P=20, EI=2e4):
    s = line("ACDB", l, c, a + b, pin="A", roller="CB", hinge="D", EI=EI)
    s.force("DB", fy=-P, at=a / (a + b))
    sag = P * b**2 * (a**2 * (a + b) + c**2 * (c + l)) / (3 * EI * (a + b) ** 2)
    return s, {("DB", a / (a + b), "uy"): -sag}


@case
def tapered_cantilever(l=36, q=0.2, EI=1.7e5):
    s = line("AB", l, fix="A", EI=EI * (2 - position) ** 3)
    s.load("AB", qy=-q)
    unit = q * l**3 / (16 * EI)
    return s, {"B.rotation": unit * (5 - 8 * log(2)), "B.uy": unit * l * (24 * log(2) - 17)}


@case
def clamped_beam(a=2, b=3, P=10, F=7, EI=2e4):
    s = line("ACB", a, b, fix="AB", EI=EI)
    s.force("C", fx=F, fy=-P)
    return s, {"A.m": P * a * b**2 / (a + b) ** 2, "A.fx": -F * b / (a + b)}


@case
def beam_on_three_springs(a=5000, q=1, k=1e5, EI=1.9e15, EA=2.3e10):
    s = line("ACB", a, a, EI=EI, EA=EA)
    s.spring("A", kx=k)
    on_each(s.spring, "A C B", ky=k)
    on_each(s.load, "AC CB", qy=-q)
    middle = q * a * (24 * EI + 5 * k * a**3) / (36 * EI + 4 * k * a**3)
    return s, {"C.fy": middle, "C.uy": -middle / k}


@case
def propped_cantilever_drawn_backwards(L=6, q=4, p=1.5, EI=8000):
    s = frame({"A": (0, 0), "B": (L, 0)}, "BA", fix="A", roller="B", EI=EI)
    s.load("BA", qy=-q, normal=p)
    w = q + p
    return s, {"B.fy": 3 * w * L / 8, ("BA", 1, "M"): w * L**2 / 8, ("BA", 1, "T"): 5 * w * L / 8}


@case
def settled_and_heated_beam(L=6, d=0.01, alpha=1.2e-5, g=50, EI=2e4):
    s = line("AB", L, fix="A", roller="B", EI=EI)
    s.settle("B", uy=-d)
    s.temperature("AB", alpha, gradient=g)
    return s, {"B.fy": -3 * EI * d / L**3 - 3 * EI * alpha * g / (2 * L), "B.uy": -d}


@case
def inclined_roller(L=2, H=10, P=4, EA=3.5e5):
    s = line("AB", L, pin="A", EA=EA)
    s.roller("B", angle=pi / 4)
    s.force("B", fx=H, fy=-P)
    return s, {"A.fx": P - H, "B.fx": -P, "B.uy": (H - P) * L / EA}


@case
def deep_cantilever(L=2, P=10, EI=2e4, GA=1e5):
    s = line("AB", L, fix="A", EI=EI, GA=GA)
    s.force("B", fy=-P)
    return s, {"B.uy": -P * L**3 / (3 * EI) - P * L / GA, "B.rotation": -P * L**2 / (2 * EI)}


# Displacements of determinate frames and arches


@case
def quarter_arch(R=400, q=20, EI=4.1118e10, EA=2.037e8):
    s = quadrant(R, fix="A", EI=EI, EA=EA)
    s.load("AB", qy=-q, projected=True)
    return s, {
        "B.rotation": -pi * q * R**3 / (8 * EI),
        "B.uy": -q * R**4 / (3 * EI) - 2 * q * R**2 / (3 * EA),
    }


@case
def quarter_arch_on_spring(R=400, q=20, EI=4.1118e10, k=1e4):
    s = quadrant(R, pin="A", EI=EI)
    s.spring("B", kx=k)
    s.load("AB", qy=-q, projected=True)
    return s, {"B.fx": -q * R / 2, "B.uy": -q * R / (2 * k) - (pi - 3) * q * R**4 / (4 * EI)}


@case
def swaying_portal(l=6, h=4, P=10, EI1=3e4, EI2=2e4):
    s = portal(l, h, girder=EI1, pin="AB", EI=EI2)
    on_each(s.force, "AC DB", fx=P, at=HALF)
    return s, {"C.ux": P * h**2 * (11 * h / (48 * EI2) + l / (12 * EI1)), ("CD", HALF, "M"): 0}


@case
def portal_with_inclined_leg(l=400, e=150, h=300, q=20, EI=1.591e10):
    s = portal(l, h, foot=(l + e, h - e * sqrt(3)), pin="A", roller="B", EI=EI)
    on_each(s.load, "CD DB", qy=-q, projected=True)
    turn = q * (2 * e**3 * (4 * l + e) + l**2 * (l**2 + 4 * l * e + 6 * e**2)) / (24 * EI * (l + e))
    return s, {"A.rotation": -turn, "D.uy": q * l**3 * (l + 2 * e) / (24 * EI) - turn * l}


@case
def king_post_truss(a=3, h=2, P=14, EA=7e4):
    s = frame({"A": (0, 0), "D": (a, 0), "B": (2 * a, 0), "C": (a, h)}, pin="AB", EA=EA)
    for ends in ("AD", "DB", "AC", "CB", "CD"):
        s.bar(*ends)
    s.force("C", fy=-P)
    return s, {"A.fx": P * a / (2 * h), "C.uy": -P * sqrt(a**2 + h**2) ** 3 / (2 * EA * h**2)}


# Out of the plane


@case
def bent_tube(a=200, b=200, alpha=1.047, P=1000, EI=4.677e9, GJ=3.564e9):
    x, y = a * cos(alpha), a * sin(alpha)
    s = frame({"A": (0, 0), "C": (x, y), "B": (x + b, y)}, "AC CB", fix="A", EI=EI, GJ=GJ)
    s.force("B", fz=-P)
    bending = (a**3 + b**3) / 3 + a * b * cos(alpha) * (a + b * cos(alpha))
    return s, {
        "B.uz": -P * (bending / EI + a * b**2 * sin(alpha) ** 2 / GJ),
        ("AC", 0, "Mt"): P * b * sin(alpha),
        ("AC", 0, "Mb"): P * (a + b * cos(alpha)),
    }


@case
def quarter_arch_out_of_plane(R=3, q=5, EI=2e4, GJ=1.5e4):
    s = quadrant(R, fix="A", EI=EI, GJ=GJ)
    s.load("AB", qz=-q)
    return s, {
        "B.uz": -q * R**4 * (1 / EI + (pi / 2 - 1) ** 2 / GJ) / 2,
        "B.ry": (1 - pi / 4) * q * R**3 * (1 / EI + 1 / GJ),
    }


@case
def semicircular_balcony(R=3, q=5, EI=2e4, GJ=1.5e4):
    s = semicircle(R, fix="AB", EI=EI, GJ=GJ)
    on_each(s.load, "AC CB", qz=-q)
    return s, {("AC", 0, "Mb"): q * R**2, ("AC", 1, "Mb"): -(4 / pi - 1) * q * R**2, ("AC", 1, "Mt"): 0}


# Redundant arches


@case
def hinged_semicircle_with_force(R=4, P=10, EI=2e4):
    s = semicircle(R, pin="AB", EI=EI)
    s.force("C", fy=-P)
    return s, {"A.fx": P / pi, "C.uy": -(3 * pi / 8 - 1 - 1 / (2 * pi)) * P * R**3 / EI}


@case
def hinged_semicircle_with_snow(R=4, q=12):
    s = semicircle(R, pin="AB")
    on_each(s.load, "AC CB", qy=-q, projected=True)
    return s, {"A.fx": 4 * q * R / (3 * pi)}


@case
def hinged_semicircle_heated(R=4, alpha=1.2e-5, dT=30, EI=2e4):
    s = semicircle(R, pin="AB", EI=EI)
    on_each(s.temperature, "AC CB", alpha, uniform=dT)
    return s, {"A.fx": 4 * EI * alpha * dT / (pi * R**2)}


@case
def fixed_semicircle_with_force(R=4, P=10):
    s = semicircle(R, fix="AB")
    s.force("C", fy=-P)
    return s, {"A.fx": P * (4 - pi) / (pi**2 - 8), ("AC", 1, "M"): 2 * P * R * (pi - 3) / (pi**2 - 8)}


@case
def fixed_semicircle_with_snow(R=4, q=12):
    s = semicircle(R, fix="AB")
    on_each(s.load, "AC CB", qy=-q, projected=True)
    unit = q * R / (pi**2 - 8)
    return s, {"A.fx": pi * unit / 3, ("AC", 0, "M"): (32 - 3 * pi**2) * unit * R / 12}


@case
def fixed_semicircle_heated(R=4, alpha=1.2e-5, dT=30, EI=2e4):
    s = semicircle(R, fix="AB", EI=EI)
    on_each(s.temperature, "AC CB", alpha, uniform=dT)
    unit = EI * alpha * dT / ((pi**2 - 8) * R)
    return s, {"A.fx": 4 * pi * unit / R, ("AC", 0, "M"): 8 * unit}


@case
def beam_on_the_crown(R=3, a=2, l=7, P=10, EIa=2e4, EIt=3e4):
    s = semicircle(R, pin="AB", EI=EIa)
    s.node("D", -l, R)
    s.beam("D", "C", EI=EIt)
    s.pin("D")
    s.force("DC", fy=-P, at=a / l)
    sink = (3 * pi / 8 - 1 - 1 / (2 * pi)) * R**3 / (EIa * l**2)
    turn = (3 * pi / 8 - 1 - (10 - 3 * pi) ** 2 / (32 * (pi - 3))) * R / EIa
    moment = P * a * (sink - (l**2 - a**2) / (6 * EIt * l)) / (sink + turn + l / (3 * EIt))
    return s, {("DC", 1, "M"): moment}


@case
def fixed_arch_under_pressure(R=1000, theta=1.047, p=100, EI=4.5e10, EA=6e8):
    x, y = R * sin(theta), R * cos(theta)
    s = frame({"A": (-x, y), "C": (0, R), "B": (x, y)}, arcs="AC CB", fix="AB", EI=EI, EA=EA)
    on_each(s.load, "AC CB", normal=-p)
    axial = (theta + sin(theta) * cos(theta)) / 2
    extra = p * x / (axial + EA * R**2 / EI * (axial - sin(theta) ** 2 / theta))
    return s, {"A.fx": p * y - extra, ("AC", 1, "M"): extra * (R - x / theta)}


@case
def arch_on_cantilevers(R=3, l=2, p=12):
    nodes = {"A": (-R - l, 0), "C": (-R, 0), "E": (0, R), "D": (R, 0), "B": (R + l, 0)}
    s = frame(nodes, "AC DB", "CE ED", fix="AB")
    on_each(s.load, "CE ED", normal=p)
    return s, {"A.fx": -4 * p * l**2 / ((pi**2 - 8) * R + 2 * pi * l)}


@case
def parabolic_arch(l=2000, f=300, q=10, EI=1.6e10, EA=1.2e8):
    s = frame({"A": (0, 0), "B": (l, 0)}, pin="AB", EI=EI / cos(slope), EA=EA / cos(slope))
    s.parabola("A", "B", rise=f)
    s.load("AB", qy=-q, projected=True)
    return s, {("AB", HALF, "M"): q * l**2 / 8 / (8 * EA * f**2 / (15 * EI) + l * atan(4 * f / l) / (4 * f))}


@case
def funicular_parabola(l=20, f=3, q=10):
    s = frame({"A": (0, 0), "B": (l, 0)}, pin="AB")
    s.parabola("A", "B", rise=f)
    s.load("AB", qy=-q, projected=True)
    return s, {"A.fx": q * l**2 / (8 * f), ("AB", Rational(1, 4), "M"): 0}


# Closed rings and frames


@case
def pinched_ring(R=2, P=10, EI=2e4):
    s = ring(R, EI=EI)
    s.force("B", fy=-P)
    s.force("D", fy=P)
    return s, {("AB", 1, "M"): P * R / pi, ("AB", 0, "M"): P * R * (1 / pi - HALF)}


def _ring_with_cross(R, EI, EA=None):
    s = ring(R, EI=EI)
    s.node("O", 0, 0)
    for end in "ABCD":
        s.beam("O", end, EA=EA)
    return s


@case
def ring_with_one_arm_heated(R=200, alpha=1.2e-5, dT=200, EI=1.4e8):
    s = _ring_with_cross(R, EI)
    on_each(s.temperature, "OB OD", alpha, uniform=dT)
    unit = -8 * EI * alpha * dT / ((pi - 2) * (pi**2 + 2 * pi - 16) * R**2)
    return s, {("OB", 0, "N"): (pi**2 - 8) * unit, ("OA", 0, "N"): 2 * (4 - pi) * unit}


@case
def ring_with_cross_heated(R=200, alpha=1.2e-5, dT=200, EI=1.4e8, EA=4.2e6):
    s = _ring_with_cross(R, EI, EA)
    on_each(s.temperature, "OA OB OC OD", alpha, uniform=dT)
    return s, {("OB", 0, "N"): -alpha * dT / ((pi**2 + 2 * pi - 16) * R**2 / (8 * pi * EI) + 1 / EA)}


@case
def square_frame(d=2, P=10, Q=6):
    s = frame({"A": (-d, 0), "B": (0, d), "C": (d, 0), "D": (0, -d)}, "AB BC CD DA")
    for node, fx, fy in (("A", -Q, 0), ("B", 0, -P), ("C", Q, 0), ("D", 0, P)):
        s.force(node, fx, fy)
    return s, {("BC", 0, "M"): (P + Q) * d / 4}


@case
def closed_frame_with_hinge(l=5, h=3, q=12):
    s = portal(l, h, pin="A", roller="B", hinge="C")
    s.beam("B", "A")
    s.load("AC", qx=q)
    flexibility = sp.Matrix([[l + 2 * h / 3, l / 2 + h / 6], [l / 2 + h / 6, 2 * (l + h) / 3]])
    at_b, at_d = flexibility.LUsolve(q * h**2 * sp.Matrix([(2 * l + h) / 8, (4 * l + 3 * h) / 24]))
    return s, {("DB", 1, "M"): at_b, ("DB", 0, "M"): -at_d}


@case
def closed_frame_with_arc(R=3, q=12):
    s = frame({"A": (0, 0), "C": (0, R), "B": (R, 0)}, "AC BA", "CB", pin="A", roller="B")
    s.load("AC", qx=q)
    unit = q * R / ((3 * pi - 2) * (3 * pi**2 + 22 * pi - 68))
    return s, {
        ("CB", 0, "T"): (3 * pi**2 - 32 * pi + 7) * unit,
        ("CB", 0, "M"): (18 * pi - 25) * (3 * pi - 8) * unit * R / 6,
    }


# Redundant portals


@case
def fixed_portal(l=6, h=4, q=12, P=10, EIb=3e4, EIc=2e4):
    s = portal(l, h, girder=EIb, fix="AB", EI=EIc)
    s.load("CD", qy=-q)
    s.force("C", fx=P)
    k = EIb * h / (EIc * l)
    return s, {"A.m": P * h * (3 * k + 1) / (12 * k + 2) - q * l**2 / (12 * (k + 2))}


@case
def vaulted_portal(l=12, f=2, h=5, q=10, EIa=3e4, EIp=2e4):
    s = frame({"A": (0, 0), "C": (0, h), "D": (l, h), "B": (l, 0)}, "AC DB", pin="AB", EI=EIp)
    s.parabola("C", "D", rise=f, EI=EIa / cos(slope))
    s.load("CD", qy=-q, projected=True)
    flexibility = l * (h**2 + 4 * h * f / 3 + 8 * f**2 / 15) / EIa + 2 * h**3 / (3 * EIp)
    return s, {"A.fx": q * l**3 * (5 * h + 4 * f) / (60 * EIa * flexibility)}


@case
def two_storey_portal(l=4, e=1, h=3, k=3.5, P=10):
    left = {"A": (-e, 0), "E": (0, k), "C": (0, k + h)}
    s = frame(left | {"B": (l + e, 0), "F": (l, k), "D": (l, k + h)}, "AE EC CD DF FB EF", pin="AB")
    on_each(s.force, "C E", fx=P)
    lift = P * (h + 2 * k) / (l + 2 * e)
    return s, {"B.fy": lift, ("CD", 0, "T"): -(3 * P * h**2 / l + l * lift) / (6 * h + 2 * l)}

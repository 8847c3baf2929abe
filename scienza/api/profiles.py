"""Ready-made sections. Every dimension may be a number or a symbol.

A thin section is measured on its midline, and a solid one (`rectangle`, `circle`, `ring`, `solid_t` and
`solid_i`) on its outside. `t` is the thickness of every wall, unless `tw` gives the webs another.

>>> b, h, t = sp.symbols("b h t", positive=True)
>>> channel(b, h, t).shear_center
(-3*b**2/(6*b + h), h/2)
"""

from collections.abc import Mapping

import sympy as sp

from scienza.api.solid_section import SolidSection
from scienza.api.thin_section import ThinSection
from scienza.arithmetic.values import Value, is_whole
from scienza.binding.sections.parts import Coordinates, mind_size, read_positive
from scienza.errors import ModelError
from scienza.keywords import explains_keywords

__all__ = [
    "angle",
    "box",
    "channel",
    "circle",
    "i_section",
    "multicell_box",
    "rectangle",
    "ring",
    "slit_tube",
    "solid_i",
    "solid_t",
    "strip",
    "t_section",
    "tube",
    "z_section",
]


@explains_keywords
def strip(b: Value, t: Value) -> ThinSection:
    """A flat strip AB of width `b`, along x."""
    b, t = _dimensions(b=b, t=t)
    return _drawn({"A": (0, 0), "B": (b, 0)}, {"AB": t})


@explains_keywords
def angle(b: Value, h: Value, t: Value, tw: Value | None = None) -> ThinSection:
    """An L: the upright leg AB of height `h`, and the leg BC of width `b`. The corner B is at the origin."""
    b, h, t, tw = _dimensions(b=b, h=h, t=t, tw=t if tw is None else tw)
    return _drawn({"A": (0, h), "B": (0, 0), "C": (b, 0)}, {"AB": tw, "BC": t})


@explains_keywords
def channel(b: Value, h: Value, t: Value, tw: Value | None = None) -> ThinSection:
    """A channel open to the right: top flange AB, web BC and bottom flange CD. C is at the origin."""
    b, h, t, tw = _dimensions(b=b, h=h, t=t, tw=t if tw is None else tw)
    return _drawn({"A": (b, h), "B": (0, h), "C": (0, 0), "D": (b, 0)}, {"AB": t, "BC": tw, "CD": t})


@explains_keywords
def z_section(b: Value, h: Value, t: Value, tw: Value | None = None) -> ThinSection:
    """A Z: top flange AB on the left, web BC, and bottom flange CD on the right. C is at the origin."""
    b, h, t, tw = _dimensions(b=b, h=h, t=t, tw=t if tw is None else tw)
    return _drawn({"A": (-b, h), "B": (0, h), "C": (0, 0), "D": (b, 0)}, {"AB": t, "BC": tw, "CD": t})


@explains_keywords
def i_section(b: Value, h: Value, t: Value, tw: Value | None = None) -> ThinSection:
    """An I: top flange AB and BC, web EB, bottom flange DE and EF. E is at the origin."""
    b, h, t, tw = _dimensions(b=b, h=h, t=t, tw=t if tw is None else tw)
    half = _half(b)
    nodes = {"A": (-half, h), "B": (0, h), "C": (half, h), "D": (-half, 0), "E": (0, 0), "F": (half, 0)}
    return _drawn(nodes, {"AB": t, "BC": t, "EB": tw, "DE": t, "EF": t})


@explains_keywords
def t_section(b: Value, h: Value, t: Value, tw: Value | None = None) -> ThinSection:
    """A T: flange AB and BC, and web DB. D is at the origin."""
    b, h, t, tw = _dimensions(b=b, h=h, t=t, tw=t if tw is None else tw)
    nodes = {"A": (-_half(b), h), "B": (0, h), "C": (_half(b), h), "D": (0, 0)}
    return _drawn(nodes, {"AB": t, "BC": t, "DB": tw})


@explains_keywords
def box(b: Value, h: Value, t: Value, tw: Value | None = None) -> ThinSection:
    """A rectangle ABCD, anticlockwise from A at the origin. BC and DA are the webs."""
    b, h, t, tw = _dimensions(b=b, h=h, t=t, tw=t if tw is None else tw)
    nodes = {"A": (0, 0), "B": (b, 0), "C": (b, h), "D": (0, h)}
    return _drawn(nodes, {"AB": t, "BC": tw, "CD": t, "DA": tw})


@explains_keywords
def multicell_box(
    n: int, b: Value, h: Value, t: Value, tw: Value | None = None, tb: Value | None = None
) -> ThinSection:
    """A row of `n` cells, each `b` wide. `tb` gives the bottom slab a thickness of its own.

    The nodes are T0, T1, ... along the top and B0, B1, ... along the bottom, from B0 at the origin. The top
    walls run leftwards (T1T0), the webs downwards (T0B0) and the bottom walls rightwards (B0B1).
    """
    if not is_whole(n) or n < 1:
        raise ModelError(f"The number of cells n must be a whole number from 1 up, not {n!r}.")
    mind_size(3 * n + 1)
    b, h, t, tw, tb = _dimensions(b=b, h=h, t=t, tw=t if tw is None else tw, tb=t if tb is None else tb)
    section = ThinSection()
    for i in range(n + 1):
        section.node(f"T{i}", i * b, h)
        section.node(f"B{i}", i * b, 0)
        section.wall(f"T{i}", f"B{i}", tw)
    for i in range(n):
        section.wall(f"T{i + 1}", f"T{i}", t)
        section.wall(f"B{i}", f"B{i + 1}", tb)
    return section


@explains_keywords
def tube(R: Value, t: Value) -> ThinSection:
    """A round tube about the origin: the arcs AB above and BA below, with A at (R, 0)."""
    R, t = _dimensions(R=R, t=t)
    return _drawn({"A": (R, 0), "B": (-R, 0)}, {"AB": t, "BA": t}, center=(0, 0))


@explains_keywords
def slit_tube(R: Value, t: Value) -> ThinSection:
    """A round tube slit at (R, 0): the arcs AM above and MB below, between the lips A and B."""
    R, t = _dimensions(R=R, t=t)
    return _drawn({"A": (R, 0), "M": (-R, 0), "B": (R, 0)}, {"AM": t, "MB": t}, center=(0, 0))


@explains_keywords
def rectangle(b: Value, h: Value) -> SolidSection:
    """A solid rectangle of width `b` and height `h`, with its centre at the origin."""
    b, h = _dimensions(b=b, h=h)
    return _stacked([(b, -_half(h), _half(h))])


@explains_keywords
def circle(R: Value) -> SolidSection:
    """A solid circle of radius `R`, about the origin."""
    section = SolidSection()
    section.circle((0, 0), read_positive(R, "The dimension R"))
    return section


@explains_keywords
def ring(R: Value, r: Value) -> SolidSection:
    """A hollow circle about the origin, of outer radius `R` and inner radius `r`."""
    R, r = _dimensions(R=R, r=r)
    _check_less(r, R, "The inner radius r must be less than the outer radius R")
    section = circle(R)
    section.circle((0, 0), r, hole=True)
    return section


@explains_keywords
def solid_t(b: Value, h: Value, t: Value, tw: Value | None = None) -> SolidSection:
    """A T of width `b` and whole height `h`. The foot of its web has its middle at the origin."""
    b, h, t, tw = _dimensions(b=b, h=h, t=t, tw=t if tw is None else tw)
    _check_less(t, h, "The flange's thickness t must be less than the whole height h")
    return _stacked([(tw, 0, h - t), (b, h - t, h)])


@explains_keywords
def solid_i(b: Value, h: Value, t: Value, tw: Value | None = None) -> SolidSection:
    """An I of width `b` and whole height `h`, with its centre at the origin."""
    b, h, t, tw = _dimensions(b=b, h=h, t=t, tw=t if tw is None else tw)
    _check_less(2 * t, h, "The two flanges, 2 t, must be less than the whole height h")
    top = _half(h)
    return _stacked([(b, -top, t - top), (tw, t - top, top - t), (b, top - t, top)])


def _stacked(rectangles: list[tuple[Value, Value, Value]]) -> SolidSection:
    """Each has a width, a bottom and a top, and its middle on the y axis."""
    section = SolidSection()
    for width, bottom, top in rectangles:
        right = _half(width)
        section.polygon([(-right, bottom), (right, bottom), (right, top), (-right, top)])
    return section


def _half(length: Value) -> Value:
    return length / 2 if isinstance(length, float) else length * sp.S.Half


def _check_less(small: Value, large: Value, rule: str) -> None:
    if sp.S(large - small).is_positive is False:
        raise ModelError(f"{rule}, but {small} is not less than {large}.")


def _dimensions(**given: Value) -> list[Value]:
    return [read_positive(value, f"The dimension {name}") for name, value in given.items()]


def _drawn(
    nodes: Mapping[str, Coordinates], walls: Mapping[str, Value], center: Coordinates | None = None
) -> ThinSection:
    section = ThinSection(nodes)
    for name, thickness in walls.items():
        section.wall(name[0], name[1], thickness, center)
    return section

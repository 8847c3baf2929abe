"""Shorthand for the bank: models that come in several layouts."""

from collections.abc import Callable, Mapping
from functools import partial
from itertools import pairwise, product
from operator import methodcaller
from typing import Any

import sympy as sp

from scienza.api.structure import Structure
from scienza.api.thin_section import ThinSection
from scienza.arithmetic.values import Value

k, R, t, tw = sp.symbols("k R t t_w", positive=True)
STIFFNESSES = [10_000, 20_000, 25_000, 40_000]  # EI in kN m²
STEEL = {"G": 80_000}  # in N/mm²
ALPHA = sp.Rational(12, 10**6)


class _Calls:
    """`add.pin("A")` is the call `s.pin("A")`, waiting for its structure."""

    def __getattr__(self, method: str) -> Callable[..., Callable[[Structure], None]]:
        getattr(Structure, method)  # a misspelt name fails here
        return partial(methodcaller, method)


add = _Calls()


def either(*options: Any) -> tuple[Any, ...]:
    """Alternatives, each a call or a list of calls."""
    return options


def layouts(bases: Structure | list[Structure], *additions: Any) -> list[Structure]:
    """Every way of completing a structure. An addition is a call, a list of calls, or `either` of several.

    >>> len(layouts(beam(A=0, B=4), add.fix("A"), either(add.force("B", fy=-5), add.load("AB", qy=-2))))
    2
    """
    groups = [addition if isinstance(addition, tuple) else (addition,) for addition in additions]
    models = []
    for base, chosen in product(bases if isinstance(bases, list) else [bases], product(*groups)):
        model = base.copy()
        models.append(model)
        for option in chosen:
            for call in option if isinstance(option, list) else [option]:
                call(model)
    return models


def frame(
    nodes: Mapping[str, tuple[Value, Value]], members: str, stiffer: str = "", **rigidities: Any
) -> Structure:
    """Straight members, named by their nodes. Those that are `stiffer` have k times the EI."""
    s = Structure(nodes=nodes, **rigidities)
    for name in members.split():
        s.beam(name[0], name[1], EI=k * rigidities["EI"] if name in stiffer.split() else ...)
    return s


def beam(EI: Value = 1, **places: Value) -> Structure:
    """A horizontal beam through these nodes."""
    members = " ".join(start + end for start, end in pairwise(places))
    return frame({name: (x, 0) for name, x in places.items()}, members, EI=EI)


def circle(
    nodes: Mapping[str, tuple[int, int]], members: str, clockwise: bool = True, **rigidities: Any
) -> Structure:
    """Arcs about the origin, between nodes that are given in radii."""
    s = frame({name: (x * R, y * R) for name, (x, y) in nodes.items()}, "", **rigidities)
    for name in members.split():
        s.arc(name[0], name[1], (0, 0), clockwise)
    return s


def section(nodes: Mapping[str, tuple[Value, Value]], walls: str, webs: str = "") -> ThinSection:
    """Straight `walls` of thickness t, and `webs` of thickness tw."""
    s = ThinSection(nodes)
    for name in sorted([*walls.split(), *webs.split()]):
        s.wall(name[0], name[1], tw if name in webs.split() else t)
    return s

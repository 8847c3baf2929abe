"""A structure in floating point, ready to draw. Symbols take sample values, and stay symbols in labels."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cached_property, lru_cache
from statistics import median
from typing import Any

import numpy as np
import sympy as sp

from scienza.arithmetic.budget import timed
from scienza.arithmetic.exact import Exact
from scienza.arithmetic.floating import Floating
from scienza.arithmetic.ties import exceeds, grade
from scienza.arithmetic.values import Value, evaluate, is_number, varies
from scienza.binding.structures.frame import bind, frame_in
from scienza.binding.structures.slips import unjoined
from scienza.drawing.box import Box
from scienza.drawing.formulas import value_label
from scienza.drawing.scene import Floats, Path, unit
from scienza.drawing.structures.curves import Curve
from scienza.drawing.structures.samples import load_places, sample_values
from scienza.errors import ModelError
from scienza.mechanics.frame import Frame
from scienza.mechanics.graphs import walk
from scienza.mechanics.model import Parts, PointLoad, SpreadLoad, has_imposed_strains
from scienza.readings.orders import open_pairs

UP = 1j  # the z axis in the oblique view
AWAY = 0.5 + 0.42j  # and the y axis
STEEP = 0.12 + 0.44j  # the y axis beside an arc, which at the usual slant would fold over itself
CROWD = 60  # members, beyond which most labels are left out
CORNERS = tuple(map(unit, (-1 + 1j, 1 + 1j, 1j, -1 - 1j, 1 - 1j, -1, 1, -1j)))


class Sketch:
    """Where everything is. Points of the plane are complex numbers, and `seen` puts them in the view.

    `values` are the symbols' values where the user gave them. A `sample` from another sketch draws this one
    in the same proportions. The view is oblique if a load acts out of the plane, unless `oblique` is given.
    """

    def __init__(
        self,
        parts: Parts,
        values: Mapping[str, float] | None = None,
        oblique: bool | None = None,
        sample: Mapping[str, float] | None = None,
        frame: Frame | None = None,
    ) -> None:
        self.parts, self.given = parts, dict(values or {})
        self.frame = frame  # in floating point, if there is one already: then every symbol has a value
        known = {name: float(value) for name, value in {**(sample or {}), **self.given}.items()}
        self.values = known if frame else sample_values(parts, known)
        self.symbolic = len(self.values) > len(self.given)
        self.number = Floating(self.values).number
        self.oblique = loaded_out_of_plane(parts) if oblique is None else oblique
        self._away = STEEP if any(member.kind == "arc" for member in parts.members.values()) else AWAY
        self.crowded = len(parts.members) > CROWD or len(parts.supports) > CROWD / 4
        self.nodes = {name: complex(self.number(x), self.number(y)) for name, (x, y) in parts.nodes.items()}
        self.curves = {name: Curve.of(part, self.nodes, self.number) for name, part in parts.members.items()}
        axes = {name: curve.point(evenly(curve.chords)) for name, curve in self.curves.items()}
        self.outlines: dict[str, Path] = {name: self.seen(axis) for name, axis in axes.items()}
        self.box = Box.around(np.concatenate([[*self.nodes.values()] or [0j], *axes.values()]))
        self.size = max(self.box.width, self.box.height) or 1.0
        self.flat = exceeds(0.1 * self.box.width, self.box.height)
        self.middle = self.seen(self.box.middle)
        self.lengths = {name: float(np.abs(axis[1:] - axis[:-1]).sum()) for name, axis in axes.items()}
        self._typical = median(self.lengths.values() or [self.size]) / self.size
        self.symbol_size = min(0.6, max(0.25, 9 * self._typical)) if self.crowded else 1.0

    def seen(self, point: Any) -> Any:
        return point.real + self._away * point.imag if self.oblique else point

    def way(self, field: str) -> complex:
        """How the axis of a component such as "fx", "qz" or "my" is seen."""
        return {"x": 1 + 0j, "y": self.seen(1j), "z": UP}[field[-1]]

    def view(self, oblique: bool) -> "Sketch":
        """The same structure, seen from the front or obliquely."""
        return self if self.oblique == oblique else Sketch(self.parts, self.given, oblique, self.values)

    def like(self, parts: Parts) -> "Sketch":
        """Another structure, in the same view and the same proportions."""
        return Sketch(parts, self.given, self.oblique, self.values)

    def under(
        self, point_loads: Sequence[PointLoad] = (), spread_loads: Sequence[SpreadLoad] = ()
    ) -> "Sketch":
        """The same structure, with these loads and no others."""
        return self.like(loaded_only_by(self.parts, point_loads, spread_loads))

    def point(self, member: str, at: Any) -> Any:
        return self.curves[member].point(at)

    def tangent(self, member: str, at: Any) -> Any:
        return self.curves[member].tangent(at)

    def heading(self, member: str, at: float) -> complex:
        """The direction in which a member is seen to run."""
        return unit(complex(self.seen(self.tangent(member, at))))

    def place(self, where: str, at: float | None = None) -> complex:
        """Where a node, or the point `at` of a member, is drawn."""
        return complex(self.seen(self.nodes[where] if at is None else self.point(where, at)))

    def outward(self, point: complex) -> complex:
        """The direction of a point from the middle of the drawing, or 0 if it is the middle."""
        return unit(point - self.middle) if grade((point - self.middle) / self.size) else 0j

    def ends(self, member: str) -> tuple[str, str]:
        return self.parts.members[member].start, self.parts.members[member].end

    def groups(self, members: list[str]) -> list[list[int]]:
        """The indices of the members, in groups joined end to end. The first member's group is first."""
        links: dict[str, list[tuple[int, str]]] = defaultdict(list)
        for index, (start, end) in enumerate(map(self.ends, members)):
            links[start].append((index, end))
            links[end].append((index, start))
        groups: list[list[int]] = []
        grouped: set[int] = set()
        for index, name in enumerate(members):
            if index not in grouped:
                groups.append(sorted(link for link, *_ in walk(self.ends(name), links.__getitem__)))
                grouped.update(groups[-1])
        return groups

    def leaving(self, member: str, node: str) -> complex:
        """The direction in which a member is seen to leave one of its nodes."""
        return self.heading(member, 0.0) if self.ends(member)[0] == node else -self.heading(member, 1.0)

    def along(self, value: Value, member: str, at: Floats) -> Floats:
        """A value that may depend on position and slope."""
        if not varies(value):
            return np.full(len(at), self.number(value))
        known = {**self.values, "position": at, "slope": np.angle(self.tangent(member, at))}
        return np.nan_to_num(evaluate(value, known) + 0 * at, posinf=0, neginf=0)

    def exact(self, value: Value) -> Value:
        """A value with the given values put in, and its other symbols left."""
        if not isinstance(value, sp.Basic):
            return value
        return value.xreplace(
            {s: sp.S(self.given[s.name]) for s in value.free_symbols if s.name in self.given}
        )

    def text(self, value: Value, sense: float = 1, dimension: str = "") -> str:
        """A value as a formula if symbols are left, or else a number; negated if `sense` is negative."""
        sign = -1 if sense < 0 else 1
        return value_label(
            sp.S(sign * self.exact(value)) if self.symbolic else sign * self.number(value), dimension
        )

    @cached_property
    def rays(self) -> dict[str, list[complex]]:
        """The directions of the members at each node."""
        rays: dict[str, list[complex]] = {node: [] for node in self.nodes}
        for member in self.parts.members.values():
            for node in (member.start, member.end):
                rays[node].append(self.leaving(member.name, node))
        return rays

    @cached_property
    def name_sides(self) -> dict[str, list[complex]]:
        """The sides on which each node's name may stand: first those that are outside, and above."""
        sides = {}
        for node in self.nodes:
            best = (self.outward(self.place(node)) + 0.3j).conjugate()
            ranks = {side: -grade((side * best).real) for side in CORNERS}
            sides[node] = sorted(CORNERS, key=ranks.__getitem__)
        return sides

    @cached_property
    def pins(self) -> list[str]:
        """The nodes where every member turns freely."""
        parts = self.parts
        released = {(r.member, r.node) for r in parts.releases if r.force == "M" and not self.number(r.k)}
        held: dict[str, int] = {node: 0 for node, rays in self.rays.items() if rays}
        for member in parts.members.values():
            for node in (member.start, member.end):
                held[node] += member.kind != "bar" and (member.name, node) not in released
        for node, support in parts.supports.items():
            if support.kind in ("fix", "slider") and node in held:
                held[node] += 1
        hinged = {*parts.hinges, *(node for node, count in held.items() if not count)}
        resting = {node for node, support in parts.supports.items() if support.kind in ("pin", "roller")}
        return [
            node for node, rays in self.rays.items() if node in hinged or (node in resting and len(rays) < 2)
        ]

    @cached_property
    def unjoined(self) -> list[tuple[str, str]]:
        """Each node that lies on a member without being joined to it, and that member."""
        with suppress(ModelError):
            return [
                contact[:2] for contact in unjoined(self.frame or frame_in(self.parts, Floating(self.values)))
            ]
        return []

    @cached_property
    def open_pairs(self) -> list[tuple[str, Value, Value]]:
        """A member and two positions on it, wherever the symbols leave their order open."""
        if self.symbolic and not all(is_number(at) for _, at in load_places(self.parts)):
            with suppress(ModelError), timed():
                return [pair[:3] for pair in open_pairs(bind(self.parts, self.given))]
        return []

    @cached_property
    def depth(self) -> float:
        """How far a diagram reaches from the axis: less, the more closely the members are packed."""
        packing = sum(self.lengths.values()) / self.size or 1.0
        usual = 0.075 if self.flat else 0.24 if self.oblique else 0.16
        return self.size * min(usual, 0.6 / packing, max(0.07, 0.4 * self._typical))


@lru_cache(maxsize=128)
def evenly(steps: int) -> Floats:
    """Positions from 0 to 1."""
    return np.linspace(0, 1, steps + 1)


def loaded_only_by(
    parts: Parts, point_loads: Sequence[PointLoad], spread_loads: Sequence[SpreadLoad] = ()
) -> Parts:
    unstrained = replace(parts, temperatures=[], settlements=[], misfits=[])
    return replace(unstrained, point_loads=list(point_loads), spread_loads=list(spread_loads))


def loaded_out_of_plane(parts: Parts) -> bool:
    point_loads = (value for load in parts.point_loads for value in (load.fz, load.mx, load.my))
    return any(value != 0 for value in (*point_loads, *(load.qz for load in parts.spread_loads)))


def loaded_in_plane(parts: Parts) -> bool:
    loads = [value for load in parts.point_loads for value in (load.fx, load.fy, load.m)]
    loads += [value for load in parts.spread_loads for value in (load.qx, load.qy, load.normal)]
    return has_imposed_strains(parts) or any(value != 0 for value in loads)


def sketch_of(frame: Frame) -> Sketch:
    """The sketch of a frame whose symbols may have been given values."""
    arithmetic = frame.arithmetic
    if not isinstance(arithmetic, Exact):
        return Sketch(frame.parts, arithmetic.values, frame=frame)
    parts = frame.parts.converted(
        lambda value: arithmetic.substituted(value) if isinstance(value, sp.Basic) else value
    )
    return Sketch(parts, sample=sample_values(parts, {}, arithmetic.ring.samples.conditions))

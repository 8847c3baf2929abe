"""The redundants that a teacher would choose."""

from collections.abc import Sequence
from typing import Any

import sympy as sp

from scienza.methods.force_method.redundants import SPRINGS, reactions_of
from scienza.structures.assembly import Assembly
from scienza.structures.frame import Frame
from scienza.structures.planes import IN_PLANE
from scienza.structures.shapes import Straight


def candidates(assembly: Assembly) -> list[tuple[Any, ...]]:
    """Every redundant that a teacher would think of, the most usual first."""
    frame, plane = assembly.frame, assembly.plane
    members = list(frame.members.values())[::-1]
    bars = [member.part for member in members if member.part.kind == "bar" and plane is IN_PLANE]
    props = [bar for bar in bars if 1 in (len(frame.ends[bar.start]), len(frame.ends[bar.end]))]
    reactions = list(reactions_of(assembly))
    springs = [key for key in reactions if key[1] in SPRINGS or key[0] not in frame.parts.supports]
    # A loop is opened at a hinge if it has one, where fewer forces cross.
    ends = [(member, end) for member in members for end in (1, 0)]
    ends.sort(key=lambda item: all(end != item[1] for end, _ in item[0].releases))
    cuts = [
        (member.name, force, end)
        for member, end in ends
        for force in plane.forces
        if (end, force) not in member.releases
    ]
    half = sp.S.Half if frame.arithmetic.exact else 0.5
    prop_forces, tie_forces = ([(bar.name, "N", half) for bar in group] for group in (props, bars))
    support_moments = _support_moments(frame, reactions) if plane is IN_PLANE and _is_beam(frame) else []
    return list(dict.fromkeys([*springs, *prop_forces, *support_moments, *reactions, *tie_forces, *cuts]))


def _is_beam(frame: Frame) -> bool:
    shapes = [member.shape for member in frame.members.values() if member.part.kind != "bar"]
    return bool(shapes) and all(isinstance(shape, Straight) for shape in shapes) and in_line(frame, shapes)


def in_line(frame: Frame, shapes: Sequence[Any]) -> bool:
    """Whether straight members are all parallel."""
    ax, ay = shapes[0].tangent
    return all(frame.arithmetic.is_zero(ax * s.tangent[1] - ay * s.tangent[0], 1e-12) for s in shapes)


def _support_moments(frame: Frame, reactions: list[tuple[str, str]]) -> list[tuple[Any, ...]]:
    """A beam is made a row of simply supported spans."""
    moments: list[tuple[Any, ...]] = [
        key for key in reactions[::-1] if key[1] == "m" and len(frame.ends[key[0]]) == 1
    ]
    for node, ends in frame.ends.items():
        if node in frame.parts.supports and len(ends) == 2:
            clamped = (node, "m") in reactions
            moments += [(member, "M", end) for member, end in ends[: 1 + clamped]]
    return moments

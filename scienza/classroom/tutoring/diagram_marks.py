"""A student's diagram, marked on its side, its jumps, its kinks, its curvature and its values."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from scienza.classroom.tutoring.diagrams import (
    AT,
    BULGES,
    NOTHING,
    SAGS,
    STRAIGHT,
    WAVES,
    Junction,
    TrueDiagram,
)
from scienza.drawing.scene import Floats

TOLERANCE = 0.01
_CAUSES = {"M": "couple", "T": "force across the member", "N": "force along the member"}
_STRAIGHT = {
    "M": "no load is spread across it, so M is straight",
    "T": "the load across it does not vary, so T is straight",
    "N": "the load along it does not vary, so N is straight",
}
_CURVED = {
    "M": "a load is spread across it, so M is curved, and bulges the way that the load pushes",
    "T": "the load across it varies, so T is curved, and is steepest where the load is largest",
    "N": "the load along it varies, so N is curved, and is steepest where the load is largest",
}


class Drawn(NamedTuple):
    """One stretch as the student set it. `ends` has each ordinate at each set of the symbols."""

    ends: Floats
    shape: str


def curve_of(truth: TrueDiagram, number: int, drawn: Drawn) -> Floats:
    """Its samples. A curve of the right kind has its true depth, since the student gives none."""
    line = drawn.ends[0, 0] + (drawn.ends[1, 0] - drawn.ends[0, 0]) * AT
    if drawn.shape == truth.shape(number):
        return line + truth.bulge(number)
    depth = abs(truth.bulge(number)).max() or 0.25 * truth.peaks[0]
    arch = 4 * AT * (1 - AT)
    shapes = {STRAIGHT: 0 * AT, BULGES: arch, SAGS: -arch, WAVES: np.sin(2 * np.pi * AT)}
    return line + depth * shapes[drawn.shape]


def marks(truth: TrueDiagram, drawn: Sequence[Drawn]) -> dict[str, list[str]]:
    """What is wrong under each heading, each with its reason."""
    numbers = range(len(drawn))
    found = {
        "Side": [fault for n in numbers for fault in _side(truth, n, drawn[n])],
        "Jumps": [fault for junction in truth.junctions for fault in _jump(truth, junction, drawn)],
        "Kinks": [fault for junction in truth.junctions for fault in _kink(truth, junction, drawn)],
        "Curvature": [fault for n in numbers for fault in _curvature(truth, n, drawn[n])],
        "Values": [fault for n in numbers for fault in _values(truth, n, drawn[n])],
    }
    if truth.force != "M":
        del found["Kinks"]  # they follow from the values and the curvature, with no rule of their own
    return found


def stretch_name(truth: TrueDiagram, number: int) -> str:
    stretch = truth.stretches[number]
    is_whole = stretch.low == 0 and stretch.high == 1
    return stretch.member if is_whole else f"{stretch.member} from {stretch.ends[0]} to {stretch.ends[1]}"


def _ordinates(truth: TrueDiagram, number: int) -> Floats:
    ordinates = truth.stretches[number].values[:, [0, -1]].T
    return np.where(abs(ordinates) > NOTHING * truth.peaks, ordinates, 0.0)


def _side(truth: TrueDiagram, number: int, drawn: Drawn) -> Iterator[str]:
    stretch = truth.stretches[number]
    for name, true, mine in zip(stretch.ends, _ordinates(truth, number), drawn.ends, strict=True):
        if true[0] * mine[0] < 0:
            side = truth.side_name(number, np.sign(true[0]))
            turn, axial = ("clockwise", "pulled") if true[0] > 0 else ("anticlockwise", "pushed")
            reasons = {
                "M": f"the stretched side there is the {side}, and M is drawn on it",
                "T": f"the forces on the two faces of a slice there turn it {turn}",
                "N": f"the member is {axial} there",
            }
            yield f"In {stretch.member} at {name} the sign is wrong: {reasons[truth.force]}."


def _jump(truth: TrueDiagram, junction: Junction, drawn: Sequence[Drawn]) -> Iterator[str]:
    (first, first_end), (second, second_end), force = junction.first, junction.second, truth.force
    if force != "M" and not junction.is_in_line:
        return
    sense = -1 if force == "M" and first_end == second_end else 1  # two members that meet head on
    true = sense * _ordinates(truth, second)[second_end, 0] - _ordinates(truth, first)[first_end, 0]
    mine = sense * drawn[second].ends[second_end, 0] - drawn[first].ends[first_end, 0]
    jumps = abs(true) > NOTHING * truth.peaks[0]
    size = max(abs(drawn[n].ends[end, 0]) for n, end in junction[1:3])
    if abs(mine - true) <= 2 * TOLERANCE * max(size, abs(true)):
        return
    if jumps:
        yield f"At {junction.name} a {_CAUSES[force]} acts, so {force} jumps, and by just that much."
    elif junction.is_in_line:
        yield f"At {junction.name} no {_CAUSES[force]} acts, so {force} does not jump."
    else:
        yield (
            f"At {junction.name} no couple acts, so M goes round the corner with its size, and stays inside "
            f"or outside."
        )


def _kink(truth: TrueDiagram, junction: Junction, drawn: Sequence[Drawn]) -> Iterator[str]:
    if truth.force != "M" or not junction.is_in_line:
        return

    def change(rows: dict[int, Floats]) -> float:
        """Of the slope, which is T whichever way a member runs."""
        slopes = [
            np.gradient(rows[n], AT, edge_order=2)[-end] / truth.stretches[n].length
            for n, end in junction[1:3]
        ]
        return float(
            abs(slopes[1] - slopes[0]) / (max(map(abs, slopes)) + 0.1 * truth.peaks[0] / truth.sketch.size)
        )

    numbers = junction.first[0], junction.second[0]
    true = change({n: truth.stretches[n].values[0] for n in numbers})
    mine = change({n: curve_of(truth, n, drawn[n]) for n in numbers})
    if true > 0.1 and mine < 0.02:
        yield f"At {junction.name} a force acts across the member. T jumps there, so M has a kink."
    elif true < 0.01 and mine > 0.15:
        yield (
            f"At {junction.name} no force acts across the member. T is the same on both sides, so M has no "
            f"kink."
        )


def _curvature(truth: TrueDiagram, number: int, drawn: Drawn) -> Iterator[str]:
    shape, force = truth.shape(number), truth.force
    if drawn.shape == shape:
        return
    if truth.parts.members[truth.stretches[number].member].kind in ("arc", "parabola"):
        reason = (
            "the axis is curved, so the shape is not that of a straight member. Work out the value at its "
            "middle"
        )
    elif shape == WAVES:
        reason = f"the load changes its {'sense' if force == 'M' else 'trend'}, so {force} curves both ways"
    else:
        reason = (_STRAIGHT if shape == STRAIGHT else _CURVED)[force]
    yield f"In {stretch_name(truth, number)} {reason}."


def _values(truth: TrueDiagram, number: int, drawn: Drawn) -> Iterator[str]:
    stretch = truth.stretches[number]
    for end, (true, mine) in enumerate(zip(_ordinates(truth, number), drawn.ends, strict=True)):
        if np.allclose(abs(mine), abs(true), rtol=TOLERANCE, atol=0):
            continue
        node, force = stretch.ends[end], truth.force
        place = f"{stretch.member} at {node}"
        if true[0]:
            actions = "moments" if force == "M" else "forces"
            yield f"In {place} the size is wrong. Cut there, and add up the {actions} on one side."
        elif force == "M" and (node in truth.sketch.pins or _is_alone(truth, node)):
            yield f"In {place}, M is zero: that end turns freely, and no couple acts on it."
        else:
            yield f"In {place}, {force} is zero: on one side of that cut the actions cancel."


def _is_alone(truth: TrueDiagram, node: str) -> bool:
    """Whether a member ends there with nothing to hold it against turning."""
    support, parts = truth.parts.supports.get(node), truth.parts
    has_spring = any(spring.node == node and spring.kr != 0 for spring in parts.springs)
    is_held = has_spring or (support and support.kind in ("fix", "slider"))
    return not is_held and sum(node in each.ends for each in truth.stretches) == 1

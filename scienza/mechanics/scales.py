"""How large the quantities of a frame usually are. Floating point needs that to tell round-off from a value.

Nothing here changes a result, and in exact arithmetic the sizes play no part. A first reading can skip it.
"""

from math import hypot
from statistics import median
from typing import NamedTuple

from scienza.arithmetic.interface import Arithmetic, Scalar
from scienza.mechanics.frame import Frame, LoadedMember
from scienza.mechanics.model import PointLoad
from scienza.mechanics.planes import IN_PLANE, Plane, Triple
from scienza.mechanics.spans import Beam


def usual_length(frame: Frame) -> float:
    """The length that makes couples comparable with forces."""
    return sum(map(chord_length, frame.members.values())) / len(frame.members) or 1.0


def longest_chord(frame: Frame) -> float:
    return max(map(chord_length, frame.members.values())) or 1.0


def chord_length(member: LoadedMember) -> float:
    size, (dx, dy) = member.arithmetic.size, member.shape.chord
    return hypot(size(dx), size(dy))


def action_size(arithmetic: Arithmetic, action: Triple, length: float, plane: Plane = IN_PLANE) -> float:
    """Of a force and a couple together, as a force."""
    sizes = zip(map(arithmetic.size, action), plane.turns, strict=True)
    return sum(size / length if turns else size for size, turns in sizes)


def gross_load(frame: Frame, plane: Plane, length: float) -> float:
    """The most that a node or a member is loaded with, before any of its loads cancel."""
    arithmetic = frame.arithmetic

    def of_point(load: PointLoad[Scalar]) -> float:
        return action_size(arithmetic, plane.action_of(load), length, plane)

    def of_member(member: LoadedMember) -> float:
        spread = [
            q
            for load in member.spread_loads
            for q in ((load.qx, load.qy, load.normal) if plane is IN_PLANE else (load.qz,))
        ]
        per_length = sum(arithmetic.usual_size(q) for q in spread if q != 0)
        return sum(map(of_point, member.point_loads)) + per_length * chord_length(member)

    loaded = (member for member in frame.members.values() if member.point_loads or member.spread_loads)
    return max([*map(of_point, frame.node_loads), *map(of_member, loaded)], default=0.0)


def gross_strain(frame: Frame, length: float) -> float:
    """The most that temperatures or a misfit would move the end of a member, if none of them cancelled."""
    size, moves = frame.arithmetic.usual_size, [0.0]
    for member in frame.members.values():
        if member.misfit:
            moves.append(frame.arithmetic.size(member.misfit))
        if heats := member.temperatures:
            strain = sum(
                size(alpha) * (size(uniform) + size(gradient) * length)
                for _, alpha, uniform, gradient in heats
            )
            moves.append(strain * chord_length(member))
    return max(moves)


class BeamScale(NamedTuple):
    sizes: dict[str, float]  # of each quantity, under a force of 1
    load: float  # the loads, uncancelled
    heat: float  # the force that would move the beam as much as its temperatures and misfits do


def beam_scale(beam: Beam, rigidity: str) -> BeamScale:
    """For a beam that gives by its "EI" or by its "EA"."""
    frame, size = beam.frame, beam.arithmetic.size
    length = usual_length(frame)
    lever = length**3 if rigidity == "EI" else length
    gives = [lever * size(span.piece.compliance.get(rigidity, 0)) for span in beam.spans]
    springs = [size(r.flexibility) * (length**2 if r.direction[2] else 1) for r in frame.restraints()]
    joints = [joint for member in frame.members.values() for joint in member.joints if joint.stiffness]
    springs += [size(1 / joint.stiffness) * (length**2 if joint.force == "M" else 1) for joint in joints]
    give = median([*filter(None, gives)] or [*filter(None, springs)] or [length])
    load = sum(size(span.length) * size(q) for span in beam.spans for q in beam.spread_load(span))
    load += sum(action_size(beam.arithmetic, station.load, length) for station in beam.stations)
    sizes = {"N": 1.0, "T": 1.0, "M": length, "w": give, "v": give, "rotation": give / length}
    return BeamScale(sizes, load, gross_strain(frame, length) / give)

"""What must hold at each end of each span: equilibrium for the forces, compatibility for the motions."""

from collections.abc import Iterator
from typing import NamedTuple

from scienza.arithmetic.interface import Scalar, dot
from scienza.mechanics.frame import Restraint
from scienza.mechanics.planes import AXES, Triple
from scienza.mechanics.spans import Beam, BeamSpan, Station

FORCES = ("N", "T", "M")
MOTIONS = ("w", "v", "rotation")  # along the axis, across it, and anticlockwise
QUANTITIES = ("T", "M", "rotation", "v")  # those of bending
_SENSES = (1, -1, 1)  # of each force, as the part on the right acts on the part on the left


class EndValue(NamedTuple):
    """A quantity at the left (0) or right (1) end of a span; or the motion of a node that no span follows."""

    quantity: str
    place: BeamSpan | Station
    end: int = 0


class EndCondition(NamedTuple):
    """Σ coefficient·value = right."""

    station: Station
    terms: dict[EndValue, Scalar]
    right: Scalar
    axial: bool  # it has to do with N and w alone

    @property
    def is_static(self) -> bool:
        return all(value.quantity in FORCES for value in self.terms)


class EndConditions:
    """All of a beam's conditions. They are `coupled` if a slanting constraint ties bending to stretching."""

    def __init__(self, beam: Beam) -> None:
        self.beam, self.arithmetic = beam, beam.arithmetic
        self.coupled = False
        restraints: dict[str, list[Restraint]] = {}
        for restraint in beam.frame.restraints():
            restraints.setdefault(restraint.node, []).append(restraint)
        self.all = [
            c for station in beam.stations for c in self._at(station, restraints.get(station.name, []))
        ]

    def _local(self, direction: Triple) -> Triple:
        return (*self.beam.local(*direction[:2]), direction[2])

    def _at(self, station: Station, restraints: list[Restraint]) -> Iterator[EndCondition]:
        held, free = self._directions([r for r in restraints if not r.flexibility], restraints)
        springs = [(self._local(r.direction), 1 / r.flexibility) for r in restraints if r.flexibility]
        self.coupled |= any(along and across for (along, across, _), _ in (*held, *springs))
        self.coupled |= any(span.slides(end) for span, end in station.ends)
        carry = [[(span, end) for span, end in station.ends if f not in span.released(end)] for f in FORCES]
        joined = [[(span, end) for span, end in station.ends if span.follows(f, end)] for f in FORCES]
        # Where a support holds the node along an axis, the sense of that hold and its settlement.
        fixed = [
            [(dot(d, axis), s) for d, s in held if sum(map(bool, d)) == 1 and dot(d, axis)] for axis in AXES
        ]
        # The node moves with the first span that is joined to it.
        motion = [
            EndValue(name, *ends[0]) if ends else EndValue(name, station)
            for name, ends in zip(MOTIONS, joined, strict=True)
        ]

        def condition(
            direction: Triple, terms: list[tuple[EndValue, Scalar]], right: Scalar = 0
        ) -> EndCondition:
            sums: dict[EndValue, Scalar] = {}
            for value, coefficient in terms:
                sums[value] = sums.get(value, 0) + coefficient
            sums = {value: c for value, c in sums.items() if not self.arithmetic.is_zero(c)}
            sign = -1 if sums and self.arithmetic.estimate(next(iter(sums.values()))) < 0 else 1
            axial = not (direction[1] or direction[2])
            return EndCondition(station, {value: sign * c for value, c in sums.items()}, sign * right, axial)

        for span, end in station.ends:
            for direction, of_force, of_opening in self._laws(span, end):
                # The opening is the motion on the right of the joint less that on its left.
                terms, right, side = [], 0, -1 if end else 1
                for force, sense, c in zip(FORCES, _SENSES, direction, strict=True):
                    terms.append((EndValue(force, span, end), of_force * sense * c))
                for name, node, holds, c in zip(MOTIONS, motion, fixed, direction, strict=True):
                    terms.append((EndValue(name, span, end), -of_opening * side * c))
                    if holds:
                        right -= of_opening * side * c * holds[0][0] * holds[0][1]
                    else:
                        terms.append((node, of_opening * side * c))
                yield condition(direction, terms, right)
        for direction in free:
            terms = [
                (EndValue(force, span, end), share * sense * (-1 if end else 1))
                for force, sense, share, ends in zip(FORCES, _SENSES, direction, carry, strict=True)
                for span, end in ends
            ]
            for line, stiffness in springs:
                if not self.arithmetic.is_zero(share := dot(direction, line), scale=1.0):
                    terms += [(value, -stiffness * share * c) for value, c in zip(motion, line, strict=True)]
            yield condition(direction, terms, -dot(direction, station.load))
        for direction, settlement in held:
            yield condition(direction, list(zip(motion, direction, strict=True)), settlement)
        for name, axis, first, ends, holds in zip(MOTIONS, AXES, motion, joined, fixed, strict=True):
            for span, end in ends[1:]:
                other = EndValue(name, span, end)
                if holds:
                    yield condition(axis, [(other, holds[0][0])], holds[0][1])
                else:
                    yield condition(axis, [(first, 1), (other, -1)])

    def _laws(self, span: BeamSpan, end: int) -> list[tuple[Triple, Scalar, Scalar]]:
        """For the joint of an end, directions along which a · force = b · opening, each with a and b."""
        joints, slides = span.joints(end), span.slides(end)
        laws: list[tuple[Triple, Scalar, Scalar]] = [
            (self._local(slide.direction), 1, slide.stiffness) for slide in slides
        ]
        if len(slides) == 1:
            laws.append((self._local(slides[0].across), 0, 1))
        for force, axis in zip(FORCES, AXES, strict=True):
            laws += [(axis, 1, joint.stiffness) for joint in joints if joint.force == force]
        return laws

    def _directions(
        self, rigid: list[Restraint], every: list[Restraint]
    ) -> tuple[list[tuple[Triple, Scalar]], list[Triple]]:
        """The directions in which a support holds a node, each with its settlement; and those left free."""
        moves = [r for r in rigid if not r.direction[2]]
        held = [(self._local(r.direction), r.settlement) for r in rigid]
        if len(moves) == 2:
            held[:2] = zip(AXES, self.beam.local(moves[0].settlement, moves[1].settlement), strict=False)
            free: list[Triple] = []
        elif moves:
            along, across, _ = held[0][0]
            free = [(across, -along, 0)]
        else:  # a spring acts along x or y, so that is where equilibrium is written
            sprung = any(not r.direction[2] for r in every)
            free = [self._local(axis) if sprung else axis for axis in AXES[:2]]
        if len(moves) == len(rigid):  # nothing stops it turning
            free.append(AXES[2])
        return held, free

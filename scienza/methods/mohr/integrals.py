"""Mohr's integrals, term by term: the work of virtual forces through real strains."""

from collections.abc import Iterator
from typing import NamedTuple

from scienza.algebra.arithmetic import Scalar, absent
from scienza.methods.mohr.states import Stress
from scienza.methods.round_off import NOISE, cleaned
from scienza.structures.planes import RIGIDITY


class Term(NamedTuple):
    """The integral, along one piece, of one virtual force times the strain of a force or of a temperature."""

    virtual: Stress
    real: Stress
    piece: int
    force: str
    thermal: bool
    value: Scalar

    @property
    def cause(self) -> str:
        return "temperature" if self.thermal else self.force


def integrals(virtual: Stress, real: Stress) -> Iterator[Term]:
    """Every term whose integrand is not zero, bending first."""
    arithmetic, plane = real.element.arithmetic, real.element.plane
    for force in reversed(plane.forces):
        for index, piece in enumerate(real.element.member.pieces):
            unit, actual = virtual.forces[index][force], real.forces[index][force]
            if absent(unit):
                continue
            elastic = piece.compliance.get(RIGIDITY[force], 0) * actual if not absent(actual) else 0
            thermal = piece.thermal.get(force, 0) if real.loaded else 0
            for is_thermal, strain in ((False, elastic), (True, thermal)):
                if not absent(cleaned(arithmetic, strain, 0.0)):
                    integrand = unit * strain * piece.point.speed
                    noise = 0.0 if arithmetic.exact else 100 * NOISE * piece.span.total(abs(integrand))
                    value = cleaned(arithmetic, piece.span.total(integrand), noise)
                    yield Term(virtual, real, index, force, is_thermal, value)

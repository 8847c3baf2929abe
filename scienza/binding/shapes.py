"""The axis of a member or of a wall, once it is seen to be possible."""

from scienza.arithmetic.interface import Arithmetic, Vector
from scienza.arithmetic.plain import plain
from scienza.errors import ModelError
from scienza.mechanics.model import Member
from scienza.mechanics.shapes import Arc, Parabola, Shape, Straight
from scienza.messages import zero_length


def shape_of(arithmetic: Arithmetic, part: Member, start: Vector, end: Vector) -> Shape:
    what, number = f"member {part.name}", arithmetic.number
    if part.kind == "arc":
        center = number(part.center[0]), number(part.center[1])
        return arc_about(arithmetic, start, end, center, part.clockwise, what)
    chord = _chord(arithmetic, start, end, what)
    if part.kind != "parabola" or arithmetic.is_zero(number(part.rise)):
        return Straight(arithmetic, start, chord)
    if arithmetic.is_zero(chord[0]):
        raise ModelError(f"The ends of {what} are one above the other, which no parabola can join. Move one.")
    return Parabola(arithmetic, start, chord, number(part.rise))


def _chord(arithmetic: Arithmetic, start: Vector, end: Vector, what: str) -> Vector:
    dx, dy = arithmetic.offset(start, end)
    if arithmetic.is_zero(dx) and arithmetic.is_zero(dy):
        raise zero_length(what)
    return dx, dy


def arc_about(
    arithmetic: Arithmetic, start: Vector, end: Vector, center: Vector, clockwise: bool, what: str
) -> Arc:
    """Its centre is moved onto the bisector of its chord, if only the rounding of decimals keeps it off."""
    dx, dy = _chord(arithmetic, start, end, what)
    rx, ry = start[0] - center[0], start[1] - center[1]
    misfit = dx * (2 * rx + dx) + dy * (2 * ry + dy)
    if not arithmetic.is_zero(misfit):
        squares = rx * rx + ry * ry, dx * dx + dy * dy
        radius, chord = (arithmetic.estimate(square) ** 0.5 for square in squares)
        if abs(arithmetic.estimate(misfit)) > radius * (2e-6 * chord + 1e-12 * radius):
            first, second = (
                plain(arithmetic.result(arithmetic.sqrt(squares[0] + m)), 9) for m in (0, misfit)
            )
            raise ModelError(
                f"The ends of {what} are not on one circle: they are {first} and {second} from its centre. "
                "Move a node or the centre."
            )
        shift = misfit / (2 * squares[1])
        rx, ry = rx - shift * dx, ry - shift * dy
    return Arc(arithmetic, start, (dx, dy), (rx, ry), clockwise)

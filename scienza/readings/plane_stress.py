"""Principal values, of a stress or of a section's inertia, and the equivalent stresses."""

from collections.abc import Sequence
from functools import cached_property

import sympy as sp

from scienza.arithmetic.choice import choose_arithmetic
from scienza.arithmetic.interface import Scalar
from scienza.arithmetic.values import Value
from scienza.binding.values import exact_for
from scienza.readings.largest import greatest_of, largest, least_of
from scienza.sections.stress import MohrCircle


class Principals:
    def __init__(self, circle: MohrCircle) -> None:
        self.circle, self.arithmetic = circle, circle.arithmetic
        # The axes are principal already, but the symbols do not say which comes first.
        self.is_open = not circle.xy and self.arithmetic.sign(circle.offset) is None

    def value(self, x: Scalar) -> Value:
        return self.arithmetic.result(x, self.circle.scale)

    @property
    def _on_axes(self) -> list[Value]:
        return [self.value(self.circle.xx), self.value(self.circle.yy)]

    @cached_property
    def greatest(self) -> Value:
        return greatest_of(self._on_axes) if self.is_open else self._away(1)

    @cached_property
    def least(self) -> Value:
        return least_of(self._on_axes) if self.is_open else self._away(-1)

    def _away(self, sign: int) -> Value:
        """The centre plus or minus the radius. A root that stays in the radius keeps its own term."""
        circle, radius = self.circle, self.value(self.circle.radius)
        if isinstance(radius, sp.Expr) and any(power.base.is_Add for power in radius.atoms(sp.Pow)):
            return self.value(circle.center) + sign * radius
        return self.value(circle.center + sign * circle.radius)

    @cached_property
    def angle(self) -> Value:
        if self.is_open:
            return self.either(0, sp.pi / 2)
        return self.arithmetic.result(self.circle.angle)

    def either(self, if_x_is_first: Value, otherwise: Value) -> Value:
        xx, yy = self._on_axes
        return sp.Piecewise((if_x_is_first, sp.Ge(xx, yy, evaluate=False)), (otherwise, True))


class PlaneStress(Principals):
    @classmethod
    def of(cls, stresses: Sequence[Value], *others: Value) -> "PlaneStress":
        """In an arithmetic that suits some `others` too."""
        given = [*stresses, *others]
        arithmetic, _ = choose_arithmetic(given, {})
        if arithmetic.exact:
            arithmetic = exact_for(given)
        return cls(MohrCircle(arithmetic, *map(arithmetic.number, stresses)))

    @classmethod
    def turned(cls, stresses: Sequence[Value], angle: Value) -> tuple[Value, Value, Value]:
        """σx, σy and τxy on an element that is turned by this angle."""
        state = cls.of(stresses, angle)
        sigma, tau = state.circle.on_plane(state.arithmetic.number(angle))
        return state.value(sigma), state.value(2 * state.circle.center - sigma), state.value(tau)

    @cached_property
    def tresca(self) -> Value:
        """The largest difference of two principal stresses, of which the third is zero."""
        circle = self.circle
        if not circle.xy:
            differences = [circle.xx, circle.yy, circle.xx - circle.yy]
            return largest(self, [sign * x for x in differences for sign in (1, -1)])
        if self.arithmetic.sign(circle.xx * circle.yy - circle.xy**2) in (-1, 0):
            return self.value(2 * circle.radius)
        return largest(self, [2 * circle.radius, circle.greatest, -circle.least])

    @cached_property
    def von_mises(self) -> Value:
        return self.value(self.circle.von_mises)

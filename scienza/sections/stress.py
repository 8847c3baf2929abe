"""Normal stress by Navier's formula, and the state of stress at a point.

The section stays plane, so that from the centroid σ = N/A + a x + b y. The moments Mx = ∫ σ y dA and
My = -∫ σ x dA give a and b; about principal axes they are -My/Iy and Mx/Ix.

>>> from scienza.arithmetic.exact import Exact
>>> exact = Exact()
>>> circle = MohrCircle(exact, 9 * exact.one, 3 * exact.one, 4 * exact.one)
>>> [exact.result(x) for x in (circle.greatest, circle.least, circle.angle)]
[11, 1, atan(1/2)]
"""

from typing import NamedTuple

from scienza.arithmetic.interface import Arithmetic, Function, Scalar, Vector
from scienza.sections.body import Body
from scienza.sections.solid import Solid

TRESCA, VON_MISES = 4, 3  # in a beam, the square of the equivalent stress is σ² plus so many times τ²


class Resultants(NamedTuple):
    """What the stresses on a section add up to."""

    N: Scalar
    Mx: Scalar
    My: Scalar
    Vx: Scalar
    Vy: Scalar
    Mt: Scalar

    def moved(self, from_centroid: Vector, from_shear_center: Vector) -> "Resultants":
        """With the moments that the force has when it passes through some other point."""
        (ex, ey), (dx, dy) = from_centroid, from_shear_center
        return self._replace(
            Mx=self.Mx + self.N * ey, My=self.My - self.N * ex, Mt=self.Mt + self.Vy * dx - self.Vx * dy
        )


class NormalStress(NamedTuple):
    mean: Scalar
    gradient: Vector

    @classmethod
    def of(cls, body: Body | Solid, N: Scalar, Mx: Scalar, My: Scalar) -> "NormalStress":
        return cls(N / body.area, body.gradient((-My, Mx)))

    def at(self, x: Function, y: Function) -> Function:
        return self.mean + self.gradient[0] * x + self.gradient[1] * y

    @property
    def nearest_zero(self) -> Vector:
        """The point of the neutral axis that is nearest to the centroid."""
        a, b = self.gradient
        steps = -self.mean / (a * a + b * b)
        return steps * a, steps * b


class MohrCircle:
    """Of a stress (σx, σy, τxy), or of the inertias (Ix, Iy, -Ixy), which turn by the same law."""

    def __init__(self, arithmetic: Arithmetic, xx: Scalar, yy: Scalar, xy: Scalar) -> None:
        self.arithmetic, self.xx, self.yy = arithmetic, xx, yy
        self.scale = sum(map(arithmetic.size, (xx, yy, xy)))
        self.center = (xx + yy) / 2
        self.offset, self.xy = (arithmetic.clean(x, self.scale) for x in ((xx - yy) / 2, xy))
        self.radius = arithmetic.sqrt(self.offset**2 + self.xy**2)
        self.greatest, self.least = self.center + self.radius, self.center - self.radius

    @property
    def angle(self) -> Scalar:
        """From x to the direction of the greatest value, above -π/2 and up to π/2."""
        arithmetic = self.arithmetic
        leans_to_y = arithmetic.sign(self.offset) == -1
        if not self.xy:
            return arithmetic.pi / 2 if leans_to_y else arithmetic.zero
        if leans_to_y:
            return arithmetic.atan((self.radius - self.offset) / self.xy)
        return arithmetic.atan(self.xy / (self.radius + self.offset))

    def on_plane(self, angle: Scalar) -> Vector:
        """σ and τ on the face whose normal is turned from x by this angle."""
        cos, sin = self.arithmetic.cos_sin(2 * angle)
        return self.center + self.offset * cos + self.xy * sin, self.xy * cos - self.offset * sin

    @property
    def von_mises(self) -> Scalar:
        return self.arithmetic.sqrt(self.center**2 + 3 * (self.offset**2 + self.xy**2))

"""What every section has, and what solid and thin ones share: area, inertia, core and stresses."""

from collections.abc import Callable
from copy import copy
from typing import Any, Self

from scienza.api.records import Principal
from scienza.api.stresses import Stresses, read_loads
from scienza.arithmetic.floating import NOISE
from scienza.arithmetic.interface import Scalar, Vector
from scienza.arithmetic.values import Value, accept
from scienza.binding.sections.models import SectionModel
from scienza.binding.sections.parts import Coordinates
from scienza.binding.values import in_degrees, warn_of
from scienza.keywords import explains_keywords
from scienza.readings.bending import core_radius, modulus, principal_inertias, principal_modulus
from scienza.readings.places import polar_scale
from scienza.results import Model, reproducible
from scienza.sections.network import working


@explains_keywords
class CrossSection(Model):
    _model: SectionModel

    def copy(self) -> Self:
        """The same section, to be changed by itself."""
        return with_model(self, copy(self._model))

    def with_values(self, /, **values: Value) -> Self:
        """A copy in which these symbols, named as in with_values(b=0.1), have these values."""
        return with_model(self, self._model.with_values(values))

    @property
    def assumptions(self) -> tuple[Value, ...]:
        """What is taken for granted about the symbols, such as b > a for the drawing to make sense."""
        return self._model.analysis().assumptions


@explains_keywords
class ShapedSection(CrossSection):
    """A section whose points have coordinates."""

    @property
    def area(self) -> Value:
        return self._read(lambda body: body.area)

    @property
    def centroid(self) -> Coordinates:
        return self._read_point(lambda body: body.centroid)

    @property
    def Ix(self) -> Value:
        """∫ y² dA about the centroid. A thin section drops the terms in t³."""
        return self._read(lambda body: body.inertia[0], lambda body: NOISE * polar_scale(body))

    @property
    def Iy(self) -> Value:
        """∫ x² dA about the centroid. A thin section drops the terms in t³."""
        return self._read(lambda body: body.inertia[1], lambda body: NOISE * polar_scale(body))

    @property
    def Ixy(self) -> Value:
        """∫ x y dA about the centroid."""
        return self._read(lambda body: body.inertia[2], polar_scale)

    @property
    def principal(self) -> Principal:
        """The inertias `I1` ≥ `I2`, the `angle` from x to the axis of I1, and the moduli `W1` and `W2`."""
        body = self._model.analysis()

        def read(name: str) -> Value:
            with working():
                if name[0] == "W":
                    return principal_modulus(body, is_first=name == "W1")
                return getattr(principal_inertias(body), {"I1": "greatest", "I2": "least"}.get(name, name))

        return Principal(read, ["I1", "I2", "angle"])

    @property
    def Wx(self) -> Value:
        """The section modulus: Ix over the distance of the farthest fibre. Mx/Wx is a stress if Ixy is 0."""
        return self._modulus(0)

    @property
    def Wy(self) -> Value:
        """The section modulus: Iy over the distance of the farthest fibre. My/Wy is a stress if Ixy is 0."""
        return self._modulus(1)

    def _modulus(self, axis: int) -> Value:
        body = self._model.analysis()
        with working():
            return modulus(
                body, body.inertia[axis], (body.arithmetic.one * axis, body.arithmetic.one * (1 - axis))
            )

    def core_radius(self, angle: Value) -> Value:
        """From the centroid to the edge of the core (nocciolo), in the direction at this angle from x.

        An axial force inside the core stresses the whole section with one sign.
        """
        angle = accept(angle, "The angle")
        warn_of(in_degrees(angle, {}, "The angle"))
        body, (angle,) = self._model.loaded_alike([angle])
        with working():
            return core_radius(body, body.arithmetic.number(angle))

    @reproducible
    def stresses(
        self,
        /,
        N: Any = 0,
        Mx: Value = 0,
        My: Value = 0,
        Vx: Value = 0,
        Vy: Value = 0,
        Mt: Value = 0,
        *,
        through: Any = None,
        **values: Value,
    ) -> Stresses:
        """The stresses under these forces, on the face whose outward normal is z.

        N acts at the centroid and the shear at the shear centre, unless they pass `through` a point (x, y).
        In place of N give a member's forces, as in `stresses(result.forces("AB", at=0))`: y is then the
        member's left, which is up on a beam drawn from left to right. `values` are for symbols, by name.
        """
        return Stresses(self._model, read_loads(N, Mx, My, Vx, Vy, Mt, through), values)

    def _repr_mimebundle_(self, **_: object) -> Any:
        from scienza.api.display import section_bundle

        return section_bundle(model_of(self), repr(self))

    def _read(self, get: Callable[[Any], Scalar], scale: Callable[[Any], float] = lambda body: 0.0) -> Value:
        body = self._model.analysis()
        with working():
            return body.result(get(body), scale(body))

    def _read_point(self, get: Callable[[Any], Vector]) -> Coordinates:
        body = self._model.analysis()
        with working():
            return body.as_given(get(body))


def model_of(section: CrossSection) -> Any:
    return section._model  # noqa: SLF001 (this module's own)


def with_model(section: Any, model: SectionModel) -> Any:
    """A section of the same class, with this description."""
    twin = copy(section)
    vars(twin).update(_model=model)
    return twin


def converted(section: Any, convert: Callable[[Value], Value]) -> Any:
    """A copy with every number converted."""
    return with_model(section, model_of(section).converted(convert))

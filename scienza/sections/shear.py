"""What a section does under a shear force."""

from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from scienza.algebra.arithmetic import Function, Scalar
from scienza.algebra.exact import Exact
from scienza.algebra.quadrature import Panels
from scienza.algebra.values import Value, position, survey
from scienza.errors import ModelError
from scienza.keywords import explains_keywords
from scienza.sections.body import Body
from scienza.sections.network import NOISE, working
from scienza.sections.reading import Place
from scienza.sections.result import Result
from scienza.ties import first_largest

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@explains_keywords
class Shear(Result):
    """A section under a shear force through its shear centre. A flow is positive from a wall's first node."""

    def __init__(self, body: Body, Vx: Value, Vy: Value) -> None:
        self._network = self._body = body
        self._force = Vx, Vy
        arithmetic = body.arithmetic
        if body.layout.sketch.is_strip:
            _refuse_force_across(body, Vx, Vy)
        units = (arithmetic.one, arithmetic.zero), (arithmetic.zero, arithmetic.one)
        # Each term is a factor and the flows that it multiplies. Symbols in the force stay outside.
        self._terms: list[tuple[Value, list[Function]]]
        with working():
            if isinstance(Vx, float) and isinstance(Vy, float):
                self._terms = [(1.0, body.shear_flows((Vx, Vy)))]
            else:
                components = zip((Vx, Vy), units, strict=True)
                self._terms = [(V, body.shear_flows(unit)) for V, unit in components if V]

    @cached_property
    def _peaks(self) -> list[float]:
        """The largest flow of each term, beside which a tiny one is round-off."""
        exact = self._body.arithmetic.exact
        return [0.0 if exact else max(np.abs(q).max() for q in flows) for _, flows in self._terms]

    @property
    def _is_numeric(self) -> bool:
        return not (self._body.layout.sample or survey(self._force)[0])

    def flow(self, wall: str, at: Value = position) -> Value:
        """Stress times thickness at a fraction of the wall's length, or as a function of `position`."""
        place = Place.on_wall(self._body, wall, at)
        return self._read(place, self._body.arithmetic.one)

    def stress(self, wall: str, at: Value = position) -> Value:
        place = Place.on_wall(self._body, wall, at)
        return self._read(place, 1 / self._body.thickness[place.number])

    def _read(self, place: Place, scale: Scalar) -> Value:
        arithmetic = self._body.arithmetic
        with working():
            terms = (
                factor * place.value(flows[place.number] * scale, peak and peak * scale)
                for (factor, flows), peak in zip(self._terms, self._peaks, strict=True)
            )
            return sum(terms, arithmetic.result(arithmetic.zero))

    @cached_property
    def max_stress(self) -> float:
        """The largest stress anywhere, without its sign, as a float. It needs numbers."""
        if not self._is_numeric:
            raise ModelError(
                "Where the stress is largest depends on the symbols. Give them values, as in "
                "shear(0, V, V=5.0, b=0.1), or ask for stress(wall, at=0.5)."
            )
        body, peak = self._body.in_floats, 0.0
        flows = body.shear_flows((float(self._force[0]), float(self._force[1])))
        for q, t, midline in zip(flows, body.thickness, body.midlines, strict=True):
            span = midline.span
            assert isinstance(span, Panels)
            if 1.01 * np.abs(q).max() > peak * t:
                peak = max(peak, *(abs(span.at(q, at)) / t for at in (0.0, 1.0, *span.stationary_points(q))))
        return peak

    def plot(self, what: str = "flow", ax: "Axes | None" = None) -> "Axes":
        """Draw the "flow" or the "stress" along the walls."""
        from scienza.drawing.sections.views import shear_picture

        return shear_picture(self, what).plot(ax)

    def _summary(self) -> dict[str, Value]:
        summary = {"Vx": self._force[0], "Vy": self._force[1]}
        return summary | {"max_stress": self.max_stress} if self._is_numeric else summary


def _refuse_force_across(strip: Body, Vx: Value, Vy: Value) -> None:
    farthest = strip.points[first_largest([_distance(strip, point) for point in strip.points])]
    dx, dy = (strip.result(c, strip.size) for c in farthest)
    across = Vx * dy - Vy * dx
    if isinstance(across, float):
        along = abs(across) <= 1000 * NOISE * abs(Vx * dx + Vy * dy)
    else:
        fresh = Exact()
        along = fresh.is_zero(fresh.number(across))
    if not along:
        raise ModelError(
            f"The section is one straight strip, along wall '{strip.names[0]}', and midline theory gives it "
            "no stiffness across itself. Give a shear force along the strip, "
            "or add a wall at an angle to it."
        )


def _distance(body: Body, point: tuple[Scalar, Scalar]) -> float:
    return abs(complex(*map(body.arithmetic.estimate, point)))

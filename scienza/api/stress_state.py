"""The state of plane stress at a point."""

from typing import TYPE_CHECKING, Any

from scienza.api.records import in_words
from scienza.arithmetic.values import Value, accept
from scienza.binding.values import in_degrees, warn_of
from scienza.keywords import explains_keywords
from scienza.readings.plane_stress import PlaneStress
from scienza.sections.network import working

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@explains_keywords
class StressState:
    """`sx` and `sy` are positive in tension, and `txy` if it acts along y on the face whose normal is x.

    >>> point = StressState(sx=90, sy=30, txy=40)
    >>> point.s1, point.s2, point.angle, point.tresca, point.von_mises
    (110, 10, atan(1/2), 110, 10*sqrt(111))
    """

    def __init__(self, sx: Value, sy: Value = 0, txy: Value = 0) -> None:
        self._given = accept(sx, "The stress sx"), accept(sy, "The stress sy"), accept(txy, "The stress txy")
        with working():
            self._reading = PlaneStress.of(self._given)

    def _read(self, name: str) -> Value:
        with working():
            return getattr(self._reading, name)

    @property
    def sx(self) -> Value:
        return self._given[0]

    @property
    def sy(self) -> Value:
        return self._given[1]

    @property
    def txy(self) -> Value:
        return self._given[2]

    @property
    def s1(self) -> Value:
        """The greater principal stress in the plane."""
        return self._read("greatest")

    @property
    def s2(self) -> Value:
        """The lesser principal stress in the plane. The third, across the plane, is zero."""
        return self._read("least")

    @property
    def angle(self) -> Value:
        """From x to the direction of `s1`, anticlockwise, above -π/2 and up to π/2."""
        return self._read("angle")

    @property
    def tresca(self) -> Value:
        """Tresca's equivalent stress: the largest difference between two of the three principal stresses."""
        return self._read("tresca")

    @property
    def von_mises(self) -> Value:
        """Von Mises's equivalent stress, √(s1² - s1 s2 + s2²)."""
        return self._read("von_mises")

    def turned(self, angle: Value) -> "StressState":
        """The same state, on an element that is turned anticlockwise by this angle."""
        angle = accept(angle, "The angle")
        warn_of(in_degrees(angle, {}, "The angle"))
        with working():
            return StressState(*PlaneStress.turned(self._given, angle))

    def plot(self, ax: "Axes | None" = None) -> "Axes":
        """Draw Mohr's circle, beside the element as given and as turned to its principal directions."""
        from scienza.drawing.sections.mohr import mohr_picture

        return mohr_picture(self._given).plot(ax)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, StressState) and self._given == other._given

    def __hash__(self) -> int:
        return hash(self._given)

    def __reduce__(self) -> tuple[Any, ...]:
        return StressState, self._given

    def __repr__(self) -> str:
        return in_words("StressState", {"sx": self.sx, "sy": self.sy, "txy": self.txy})

    def _ipython_display_(self) -> None:
        from scienza.api.display import display_summary
        from scienza.drawing.sections.mohr import mohr_picture

        summary = {name: getattr(self, name) for name in ("s1", "s2", "angle", "tresca", "von_mises")}
        display_summary(summary, (), repr(self), lambda: mohr_picture(self._given))

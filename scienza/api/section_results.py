"""What a section does under a torque and under a shear force, as its user sees it."""

from typing import TYPE_CHECKING, Any, NamedTuple

from scienza.api.records import in_words
from scienza.arithmetic.values import Value, position
from scienza.keywords import explains_keywords
from scienza.readings.shear import ShearReading
from scienza.readings.torsion import TorsionReading
from scienza.results import Result

if TYPE_CHECKING:
    from matplotlib.axes import Axes


class WarpingParts(NamedTuple):
    """The warping of the section cut open, and what the shear strain of the cells' walls adds to it."""

    sectorial: Value
    shear: Value


class SectionResult(Result):
    _reading: TorsionReading | ShearReading

    @property
    def assumptions(self) -> tuple[Value, ...]:
        """What was taken for granted about the symbols, such as b > a."""
        return self._reading.network.assumptions

    def __repr__(self) -> str:
        return in_words(type(self).__name__, self._reading.summary(), self.assumptions)

    def _ipython_display_(self) -> None:
        from scienza.api.display import display_result

        display_result(self._reading, repr(self))


@explains_keywords
class Torsion(SectionResult):
    """A section under a torque, anticlockwise positive. A flow is positive from a wall's first node."""

    _reading: TorsionReading

    def __init__(self, reading: TorsionReading) -> None:
        self._reading = reading

    @property
    def twist_rate(self) -> Value:
        """The angle of twist per unit length, θ' = Mt / (G J)."""
        return self._reading.twist_rate

    def flow(self, wall: str) -> Value:
        """Stress times thickness. It is 0 in an open wall, whose two faces carry opposite stresses."""
        return self._reading.flow(wall)

    def stress(self, wall: str) -> Value:
        """Flow over thickness in the wall of a cell; in an open wall, the value at its surface."""
        return self._reading.stress(wall)

    @property
    def max_stress(self) -> Value:
        """The largest stress in any wall, without its sign. Max(...) where the symbols leave it open."""
        return self._reading.max_stress

    @property
    def cell_torques(self) -> list[Value]:
        """The share of each cell, 2 A q, in the order of `cells`."""
        return self._reading.cell_torques

    @property
    def open_torque(self) -> Value:
        """The share of the walls that belong to no cell."""
        return self._reading.open_torque

    def warping(self, where: str, pole: Any = None, at: Value | None = None) -> Value:
        """The displacement along z of a node, or of a wall at `at`, with zero mean over the area.

        The section turns about `pole`, by default the shear centre. A wall with no `at` gives a
        function of `position`.
        """
        return self._reading.warping(where, pole, at)

    def warping_parts(self, where: str, pole: Any = None, at: Value | None = None) -> WarpingParts:
        """`warping` as a sum of two parts. How it divides depends on where the cells are cut open."""
        return WarpingParts(*self._reading.warping_parts(where, pole, at))

    def plot(self, what: str = "stress", ax: "Axes | None" = None, *, pole: Any = None) -> "Axes":
        """Draw "flow", "stress", "warping", "warping parts" or "warped", an oblique view."""
        from scienza.drawing.sections.views import torsion_picture

        return torsion_picture(self._reading, what, pole).plot(ax)


@explains_keywords
class Shear(SectionResult):
    """A section under a shear force through its shear centre. A flow is positive from a wall's first node."""

    _reading: ShearReading

    def __init__(self, reading: ShearReading) -> None:
        self._reading = reading

    def flow(self, wall: str, at: Value = position) -> Value:
        """Stress times thickness at a fraction of the wall's length, or as a function of `position`."""
        return self._reading.flow(wall, at)

    def stress(self, wall: str, at: Value = position) -> Value:
        return self._reading.stress(wall, at)

    @property
    def max_stress(self) -> Value:
        """The largest stress anywhere, without its sign. Max(...) where the symbols leave it open."""
        return self._reading.max_stress

    def plot(self, what: str = "flow", ax: "Axes | None" = None) -> "Axes":
        """Draw the "flow" or the "stress" along the walls."""
        from scienza.drawing.sections.views import shear_picture

        return shear_picture(self._reading, what).plot(ax)


def reading_of(result: SectionResult) -> Any:
    return result._reading  # noqa: SLF001 (this module's own)

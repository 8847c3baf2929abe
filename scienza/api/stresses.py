"""The stresses in a section, as its user sees them."""

from collections.abc import Mapping
from contextlib import suppress
from copy import copy
from typing import TYPE_CHECKING, Any, NamedTuple

from scienza.api.records import Forces, in_words
from scienza.api.stress_state import StressState
from scienza.arithmetic.choice import suggestion
from scienza.arithmetic.plain import plain
from scienza.arithmetic.values import Value, accept, survey, varies
from scienza.binding.sections.models import SectionModel
from scienza.binding.sections.parts import Coordinates, read_point
from scienza.binding.sections.solids import SolidBody
from scienza.errors import ModelError
from scienza.keywords import explains_keywords
from scienza.readings.largest import UnsettledError
from scienza.readings.solid_stresses import SolidStresses
from scienza.readings.stresses import CRITERIA, LOAD_NAMES, Criterion, StressReading
from scienza.readings.thin_stresses import ThinStresses
from scienza.results import Result
from scienza.sections.network import working
from scienza.streams import printable

if TYPE_CHECKING:
    from matplotlib.axes import Axes

OTHER_NAMES = {"N": "P F Nz", "Mx": "M Mf", "Vx": "Tx", "Vy": "T V Ty", "Mt": "Mz torque"}


class NeutralAxis(NamedTuple):
    """The line on which σ is zero: its `point` nearest to the centroid, and its `angle` from x."""

    point: Coordinates
    angle: Value

    def __repr__(self) -> str:
        return in_words("NeutralAxis", self._asdict())


class WorstPoint(NamedTuple):
    """On a thin section it also has its `wall`, and the share of that wall's length `at` which it lies."""

    x: Value
    y: Value
    state: StressState
    wall: str | None = None
    at: Value | None = None

    def __repr__(self) -> str:
        place = "" if self.wall is None else f", wall={self.wall!r}, at={plain(self.at)}"
        return printable(f"WorstPoint(x={plain(self.x)}, y={plain(self.y)}, state={self.state}{place})")


@explains_keywords
class Stresses(Result):
    """An extreme is `Max(...)` or `Min(...)` where the symbols leave it open."""

    def __init__(self, model: SectionModel, loads: list[Value], values: Mapping[str, Value]) -> None:
        refuse_other_names(values, [*model.values(), *loads])
        model, loads = model.with_loads(loads, values)
        self._model = copy(model)
        body, given = model.loaded_alike(loads)
        with working():
            self._reading: Any = (SolidStresses if isinstance(body, SolidBody) else ThinStresses)(body, given)

    @property
    def assumptions(self) -> tuple[Value, ...]:
        """What was taken for granted about the symbols, such as b > a."""
        return self._reading.body.assumptions

    @working()
    def sigma(self, x: Value, y: Value) -> Value:
        """The normal stress at a point, given in the axes of the drawing. Tension is positive."""
        return self._reading.sigma(accept(x, "The point's x"), accept(y, "The point's y"))

    @property
    @working()
    def max_sigma(self) -> Value:
        return self._reading.extreme_sigma(1)

    @property
    @working()
    def min_sigma(self) -> Value:
        return self._reading.extreme_sigma(-1)

    @property
    @working()
    def neutral_axis(self) -> NeutralAxis | None:
        """None if there is no bending, so that σ is the same everywhere."""
        found = self._reading.neutral_axis
        return found and NeutralAxis(*found)

    @property
    @working()
    def max_tau(self) -> Value:
        """The largest shear stress of shear and torsion together, without its sign."""
        return self._reading.peak(CRITERIA["shear"])

    @property
    @working()
    def max_tresca(self) -> Value:
        """The largest √(σ² + 4τ²) at any point."""
        return self._reading.peak(CRITERIA["Tresca"])

    @property
    @working()
    def max_von_mises(self) -> Value:
        """The largest √(σ² + 3τ²) at any point."""
        return self._reading.peak(CRITERIA["von Mises"])

    @working()
    def worst_point(self, criterion: str = "von Mises") -> WorstPoint:
        """Where the stress of "von Mises", of "Tresca" or of "shear" alone is largest."""
        weights = CRITERIA[criterion_named(criterion, CRITERIA)]
        reading = self._reading.settled(weights)
        spot, *others = reading.worst(weights)
        if others:
            raise UnsettledError
        (x, y), state = reading.place_of(spot), StressState(*reading.stresses_at(spot))
        if isinstance(reading, ThinStresses):
            return WorstPoint(x, y, state, reading.body.names[spot.piece], reading.share(spot))
        return WorstPoint(x, y, state)

    @working()
    def state(self, x: Any = None, y: Any = None, *, wall: Any = None, at: Any = None) -> StressState:
        """The stress at a point, with σ as `sx` and τ as `txy`.

        On a solid section give `state(x, y)`. On a thin one give `state(wall, at=0.5)`: σ is that of the
        midline, and τ that of the worse face, positive from the wall's first node.
        """
        if isinstance(self._reading, ThinStresses):
            where, share = x if wall is None else wall, y if at is None else at
            sigma, tau = self._reading.state(where, share)
        elif isinstance(x, str) or y is None or wall is not None or at is not None:
            raise ModelError(
                "A solid section has no walls. Give a point by its coordinates, as in state(0, 50)."
            )
        else:
            sigma, tau = self._reading.state(accept(x, "The point's x"), accept(y, "The point's y"))
        return StressState(sigma, 0, tau)

    def plot(self, what: str = "all", ax: "Axes | None" = None) -> "Axes":
        """Draw "sigma" with the neutral axis and the core, "tau", "mohr" at the worst point, or "all"."""
        from scienza.drawing.sections.stresses import stress_picture

        if not isinstance(what, str) and ax is None:
            what, ax = "all", what
        return stress_picture(self._reading, what).plot(ax)

    def _summary(self) -> dict[str, Value]:
        names = ["max_sigma", "min_sigma"]
        if self._reading.is_sheared or self._reading.loads.Mt:
            names += ["max_tau", "max_von_mises", "max_tresca"]
        found = {}
        for name in names:
            with suppress(ModelError):  # asked for by name, it says why
                found[name] = getattr(self, name)
        return found

    def __repr__(self) -> str:
        return in_words("Stresses", self._summary(), self.assumptions)

    def _ipython_display_(self) -> None:
        from scienza.api.display import display_summary
        from scienza.drawing.sections.stresses import stress_picture

        display_summary(self._summary(), self.assumptions, repr(self), lambda: stress_picture(self._reading))


def reading_in(stresses: Stresses) -> StressReading:
    return stresses._reading  # noqa: SLF001 (this module's own)


def model_in(stresses: Stresses) -> SectionModel:
    return stresses._model  # noqa: SLF001 (this module's own)


def criterion_named(name: object, known: Mapping[str, Criterion]) -> str:
    letters = "".join(filter(str.isalpha, str(name).lower()))
    for each in known:
        if letters in (each.lower().replace(" ", ""), each.lower().split()[-1]):
            return each
    raise ModelError(f"There is no criterion called {name!r}. {suggestion(name, known)}")


def read_loads(N: Any, Mx: Value, My: Value, Vx: Value, Vy: Value, Mt: Value, through: Any) -> list[Value]:
    """The six forces, and the point that they pass through if there is one."""
    of_member = on_section(N) if isinstance(N, Forces) else [0] * len(LOAD_NAMES)
    given = zip(LOAD_NAMES, (0 if isinstance(N, Forces) else N, Mx, My, Vx, Vy, Mt), of_member, strict=True)
    loads = [accept(value, f"The force {name}") + more for name, value, more in given]
    return loads if through is None else [*loads, *read_point(through, "The point given as through=")]


def on_section(forces: Forces) -> list[Value]:
    """A member's forces in the axes of its section: z along it, y to its left, and x into the drawing."""
    loads = [forces.N, 0 - forces.M, forces.Mb, 0 - forces.Tz, 0 - forces.T, forces.Mt]
    if any(map(varies, loads)):
        raise ModelError(
            'These forces vary along the member. Choose one section of it, as in forces("AB", at=0.5).'
        )
    return [accept(load, "A force of the member") for load in loads]


def refuse_other_names(values: Mapping[str, Value], model: list[Any]) -> None:
    """A force under the name that a book gives it would pass for an unknown symbol."""
    for name in values.keys() - survey(model)[0].keys():
        same_letters = [known for known in LOAD_NAMES if known.lower() == name.lower()]
        if meant := same_letters or [known for known, words in OTHER_NAMES.items() if name in words.split()]:
            raise ModelError(
                f"There is no force or symbol named '{name}'. Did you mean '{meant[0]}'? "
                f"The forces are {', '.join(LOAD_NAMES)}."
            )

"""A section as its user described it, drawn or tabled, and the arithmetic that suits it."""

from collections.abc import Callable, Mapping
from copy import copy
from dataclasses import dataclass, field, fields
from typing import Any, Generic, Self, TypeVar

from scienza.arithmetic.choice import choose_arithmetic
from scienza.arithmetic.exact import Exact
from scienza.arithmetic.floating import Floating
from scienza.arithmetic.interface import Arithmetic
from scienza.arithmetic.values import Value, accept, is_number, survey, without_floats
from scienza.binding.sections.body import DrawnBody
from scienza.binding.sections.layout import lay_out
from scienza.binding.sections.parts import (
    Coordinates,
    Wall,
    known_name,
    mind_size,
    read_name,
    read_point,
    read_positive,
)
from scienza.binding.sections.sketch import no_length, sweep_of
from scienza.binding.sections.thinness import complaint
from scienza.binding.values import doubtful_constants, exact_for, of_type, warn_of, wrong_signs
from scienza.errors import ModelError, warn
from scienza.sections.network import working

Analysis = TypeVar("Analysis")


@dataclass
class SectionModel(Generic[Analysis]):
    def __post_init__(self) -> None:
        self.forget()

    def forget(self) -> None:
        self._analyses: dict[bool, Analysis] = {}  # the exact one and the one in floats
        self._contents: tuple[dict[str, Any], bool] | None = None
        self._complaint: str | None = None

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy works its results out again."""
        return type(self), tuple(copy(getattr(self, each.name)) for each in fields(self))

    def values(self) -> list[Any]:
        """Every number of the model, nested in tuples."""
        raise NotImplementedError

    def converted(self, convert: Callable[[Value], Value]) -> Self:
        """A copy with every number converted."""
        raise NotImplementedError

    def analyse(self, arithmetic: Arithmetic) -> Analysis:
        raise NotImplementedError

    def check_thinness(self, analysis: Analysis) -> str | None:
        """A sentence on a wall that is too thick, or None. A solid has no walls."""
        return None

    def survey(self) -> tuple[dict[str, Any], bool]:
        self._contents = self._contents or survey(self.values())
        return self._contents

    def analysis(self, exact: bool | None = None, remind: bool | None = None) -> Analysis:
        """The section in one arithmetic, by default its own.

        A wall too thick is warned of the first time, unless `remind` says to do so or not to.
        """
        symbols, has_float = self.survey()
        exact = bool(symbols or not has_float) if exact is None else exact
        if exact not in self._analyses:
            arithmetic = Exact() if exact else Floating()
            with working():
                analysis = self.analyse(arithmetic)
            if not self._analyses:
                warn_of(doubtful_constants(self.values(), {}))
            if not symbols and not self._analyses:
                self._complaint, remind = self.check_thinness(analysis), remind is not False
            self._analyses[exact] = analysis
        if remind and self._complaint:
            warn(self._complaint)
        return self._analyses[exact]

    def loaded(
        self, given: list[Value], values: Mapping[str, Value], in_floats: bool = False
    ) -> tuple[Analysis, list[Value]]:
        """The analysis that suits the section and its loads together, and the loads in its arithmetic."""
        section, given = self.with_loads(given, values)
        (symbols, has_float), (load_symbols, load_float) = section.survey(), survey(given)
        if in_floats and not symbols:
            numbers = [float(load) if is_number(load) else load for load in given]
            return section.analysis(False, remind=True), numbers
        if load_symbols and has_float and not symbols and not section.stays_short():
            return section.analysis(False, remind=True), given
        exact = bool(symbols or load_symbols or not (has_float or load_float))
        convert = without_floats if exact else float
        return section.analysis(exact, remind=True), [convert(load) for load in given]

    def loaded_alike(self, given: list[Value]) -> tuple[Analysis, list[Value]]:
        """As `loaded`, for loads that enter the arithmetic itself. An exact one is then theirs alone."""
        (symbols, has_float), (load_symbols, load_float) = self.survey(), survey(given)
        if not symbols:
            in_floats = self.analysis(False, remind=True)
            if (has_float or load_float) and not load_symbols:
                return in_floats, [float(load) for load in given]
        with working():
            return self.analyse(exact_for(given, symbols)), [without_floats(load) for load in given]

    def with_loads(self, given: list[Value], values: Mapping[str, Value]) -> tuple[Self, list[Value]]:
        warn_of(doubtful_constants(given, {}))
        if not values:
            return self, given
        convert = _converter([*self.values(), *given], values)
        return self.converted(convert), [accept(convert(load), "A load") for load in given]

    def stays_short(self) -> bool:
        """Whether a section in floats stays short when read exactly: few walls, digits and square roots.

        If it does not, symbols in its loads get decimal coefficients: with six different square roots
        for lengths, one exact shear flow takes 17,000 characters.
        """
        network: Any = self.analysis(False, remind=False)
        if len(network.names) > 100:
            return False
        if any(len(str(without_floats(number))) > 18 for number in of_type(float, self.values())):
            return False
        roots = {f"{l:.9g}" for l in network.length if abs(float(f"{l:.8g}") - l) > 1e-13 * l}
        return len(roots) <= 3

    def with_values(self, values: Mapping[str, Value]) -> Self:
        return self.converted(_converter(self.values(), values))


@dataclass
class DrawnSection(SectionModel[DrawnBody]):
    nodes: dict[str, Coordinates] = field(default_factory=dict)
    walls: dict[str, Wall] = field(default_factory=dict)

    def node(self, name: str, x: Value, y: Value) -> None:
        name = read_name(name, "node")
        if name in self.nodes:
            raise ModelError(
                f"There is already a node '{name}'. Choose another name, or start a new section."
            )
        self.nodes[name] = accept(x, f"The x of node '{name}'"), accept(y, f"The y of node '{name}'")
        self.forget()

    def wall(self, a: str, b: str, thickness: Value, center: Any, clockwise: bool, name: str | None) -> None:
        a, b = read_name(a, "node"), read_name(b, "node")
        name = a + b if name is None else read_name(name, "wall")
        if name in self.walls:
            raise ModelError(f"There is already a wall '{name}'. Give this one another, with name=\"...\".")
        mind_size(len(self.walls) + 1)
        try:
            start, end = (self.nodes[known_name(node, self.nodes, "node")] for node in (a, b))
        except ModelError as error:
            raise ModelError(f"Wall '{name}' cannot be drawn. {error}") from None
        if clockwise not in (True, False):
            raise ModelError(f"For wall '{name}', clockwise must be True or False, not {clockwise!r}.")
        if center is not None:
            center = read_point(center, f"The center of wall '{name}'")
        elif clockwise:
            raise ModelError(
                f"Wall '{name}' is to turn clockwise, but about which point? Give center=(x, y)."
            )
        thickness = read_positive(thickness, f"The thickness of wall '{name}'")
        wall = Wall(a, b, thickness, center, bool(clockwise))
        if start == end:
            raise no_length(name, wall)
        if all(map(is_number, (*start, *end, *(center or ())))):  # with symbols, the check waits for samples
            sweep_of(name, wall, _complex(start), _complex(end), center and _complex(center))
        self.walls[name] = wall
        self.forget()

    def values(self) -> list[Any]:
        return [*self.nodes.values(), *self.walls.values()]

    def converted(self, convert: Callable[[Value], Value]) -> Self:
        twin = type(self)()
        for name, (x, y) in self.nodes.items():
            twin.node(name, convert(x), convert(y))
        for name, (a, b, thickness, center, clockwise) in self.walls.items():
            twin.wall(a, b, convert(thickness), center and tuple(map(convert, center)), clockwise, name)
        return twin

    def analyse(self, arithmetic: Arithmetic) -> DrawnBody:
        nodes, walls = dict(self.nodes), dict(self.walls)
        return DrawnBody(arithmetic, nodes, walls, lay_out(nodes, walls))

    def check_thinness(self, analysis: DrawnBody) -> str | None:
        return complaint(analysis.in_floats, analysis.size)


def torsion_loads(Mt: Value, G: Value) -> list[Value]:
    return [accept(Mt, "The torque Mt"), read_positive(G, "The shear modulus G")]


def shear_loads(Vx: Value, Vy: Value) -> list[Value]:
    return [accept(Vx, "The shear force Vx"), accept(Vy, "The shear force Vy")]


def _converter(model: list[Any], values: Mapping[str, Value]) -> Callable[[Value], Value]:
    arithmetic, _ = choose_arithmetic(model, values)
    warn_of([*wrong_signs(survey(model)[0], values), *doubtful_constants(model, arithmetic.values)])
    return arithmetic.substituted if isinstance(arithmetic, Exact) else Floating(arithmetic.values).number


def _complex(point: Coordinates) -> complex:
    return complex(float(point[0]), float(point[1]))

"""What a drawn section and a table of cells have in common: symbols, arithmetic and torsion."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import Any, Generic, Self, TypeVar

from scienza.algebra.arithmetic import Arithmetic
from scienza.algebra.choice import choose_arithmetic
from scienza.algebra.exact import Exact
from scienza.algebra.floating import Floating
from scienza.algebra.slips import doubtful_constants, warn_of, wrong_signs
from scienza.algebra.values import Value, accept, is_number, survey, without_floats
from scienza.errors import warn
from scienza.keywords import explains_keywords
from scienza.sections.network import Network, working
from scienza.sections.parts import Cell, read_positive
from scienza.sections.torsion import Torsion

Analysis = TypeVar("Analysis", bound=Network)


@explains_keywords
class Section(Generic[Analysis]):
    def __init__(self) -> None:
        self._forget()

    def _forget(self) -> None:
        self._analyses: dict[bool, Analysis] = {}  # the exact one and the one in floats
        self._contents: tuple[dict[str, Any], bool] | None = None
        self._complaint: str | None = None

    def _values(self) -> list[Any]:
        """Every number of the model, nested in tuples."""
        raise NotImplementedError

    def _converted(self, convert: Callable[[Value], Value]) -> Self:
        """A copy with every number converted."""
        raise NotImplementedError

    def _analyse(self, arithmetic: Arithmetic) -> Analysis:
        raise NotImplementedError

    def _check_thinness(self, analysis: Analysis) -> str | None:
        """A sentence on a wall that is too thick, or None."""
        raise NotImplementedError

    def _survey(self) -> tuple[dict[str, Any], bool]:
        self._contents = self._contents or survey(self._values())
        return self._contents

    def _analysis(self, exact: bool | None = None, remind: bool | None = None) -> Analysis:
        """The section in one arithmetic, by default its own.

        A wall too thick is warned of the first time, unless `remind` says to do so or not to.
        """
        symbols, has_float = self._survey()
        exact = bool(symbols or not has_float) if exact is None else exact
        if exact not in self._analyses:
            arithmetic = Exact() if exact else Floating()
            with working():
                analysis = self._analyse(arithmetic)
            if not self._analyses:
                warn_of(doubtful_constants(self._values(), {}))
            if not symbols and not self._analyses:
                self._complaint, remind = self._check_thinness(analysis), remind is not False
            self._analyses[exact] = analysis
        if remind and self._complaint:
            warn(self._complaint)
        return self._analyses[exact]

    def _loaded(
        self, given: list[Value], values: Mapping[str, Value], in_floats: bool = False
    ) -> tuple[Analysis, list[Value]]:
        """The analysis that suits the section and its loads together, and the loads in its arithmetic."""
        section = self
        warn_of(doubtful_constants(given, {}))
        if values:
            convert = _converter([*self._values(), *given], values)
            section, given = self._converted(convert), [accept(convert(load), "A load") for load in given]
        (symbols, has_float), (load_symbols, load_float) = section._survey(), survey(given)
        if in_floats and not symbols:
            numbers = [float(load) if is_number(load) else load for load in given]
            return section._analysis(False, remind=True), numbers
        if load_symbols and has_float and not symbols and not section._stays_short():
            return section._analysis(False, remind=True), given
        exact = bool(symbols or load_symbols or not (has_float or load_float))
        convert = without_floats if exact else float
        return section._analysis(exact, remind=True), [convert(load) for load in given]

    def _stays_short(self) -> bool:
        """Whether a section in floats stays short when read exactly: few walls, digits and square roots.

        If it does not, symbols in its loads get decimal coefficients: with six different square roots
        for lengths, one exact shear flow takes 17,000 characters.
        """
        network = self._analysis(False, remind=False)
        if len(network.names) > 100:
            return False
        if any(len(str(without_floats(number))) > 18 for number in _floats(self._values())):
            return False
        roots = {f"{l:.9g}" for l in network.length if abs(float(f"{l:.8g}") - l) > 1e-13 * l}
        return len(roots) <= 3

    def __getstate__(self) -> dict[str, Any]:
        return vars(self) | {"_analyses": {}}  # a copy works its results out again

    def copy(self) -> Self:
        """The same section, to be changed by itself."""
        return self._converted(lambda value: value)

    def with_values(self, /, **values: Value) -> Self:
        """A copy in which these symbols, named as in with_values(b=0.1), have these values."""
        return self._converted(_converter(self._values(), values))

    @property
    def assumptions(self) -> tuple[Value, ...]:
        """What is taken for granted about the symbols, such as b > a for the drawing to make sense."""
        return self._analysis().assumptions

    @property
    def cells(self) -> tuple[Cell, ...]:
        """The cells, each with its `name`, `area`, `walls` and their `senses`."""
        return self._analysis().cells

    @property
    def J(self) -> Value:
        """The torsion constant: Bredt's part for the cells, plus l t³/3 for each wall in no cell."""
        analysis = self._analysis()
        return analysis.result(analysis.J)

    def torsion(self, /, Mt: Value, G: Value, **values: Value) -> Torsion:
        """The section under the torque `Mt`, with shear modulus `G`. `values` are for symbols, by name."""
        analysis, (Mt, G) = self._loaded(torsion_loads(Mt, G), values)
        return Torsion(analysis, Mt, G)


def torsion_loads(Mt: Value, G: Value) -> list[Value]:
    return [accept(Mt, "The torque Mt"), read_positive(G, "The shear modulus G")]


def shear_loads(Vx: Value, Vy: Value) -> list[Value]:
    return [accept(Vx, "The shear force Vx"), accept(Vy, "The shear force Vy")]


def _converter(model: list[Any], values: Mapping[str, Value]) -> Callable[[Value], Value]:
    arithmetic, _ = choose_arithmetic(model, values)
    warn_of([*wrong_signs(survey(model)[0], values), *doubtful_constants(model, arithmetic.values)])
    return arithmetic.substituted if isinstance(arithmetic, Exact) else arithmetic.number


def _floats(values: Iterable[Any]) -> Iterator[float]:
    for value in values:
        if isinstance(value, tuple):
            yield from _floats(value)
        elif isinstance(value, float):
            yield value

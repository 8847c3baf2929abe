"""The panel of an idea: the model's sliders, as in `explore`, and the idea's own."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache
from typing import Any, NamedTuple, TypeAlias

from scienza.binding.symmetry.specimen import primed
from scienza.classroom.ideas.idea import Control, Idea, Sight
from scienza.classroom.panel import Panel, Subject
from scienza.classroom.sliders import Slider, read_ranges
from scienza.classroom.watching import Values, Watched
from scienza.drawing.scene import Scene
from scienza.errors import AccuracyWarning, ModelError, ModelWarning

Make: TypeAlias = Callable[[Values], Idea]

SECANTS = 12


class Setting(NamedTuple):
    """What a panel must know of a model: its sympy symbols, their dimensions, and how to draw it unsolved."""

    symbols: Mapping[str, Any]
    dimensions: Mapping[str, str]
    failure: Callable[[Values, ModelError], Scene | None]
    notes: Sequence[str] = ()


class IdeaPanel(Panel):
    """A slider has stops, and what it is meant to find lies between them: the nearest stop stands for it."""

    def __init__(self, setting: Setting, make: Make, ranges: Mapping[str, Any]) -> None:
        ranges = dict(ranges)
        view, units = (
            ranges.pop(word, None)
            if word not in setting.symbols or isinstance(ranges.get(word), str)
            else None
            for word in ("view", "units")
        )
        whole = [name for name, symbol in setting.symbols.items() if symbol.is_integer]
        self._symbols = list(setting.symbols)
        self._given, fixed = read_ranges(setting.symbols, _only(ranges, self._symbols), whole)
        self._make, self._made = make, lru_cache(maxsize=32)(self._make_at)
        opening, *others = self._samples({each.name: each.start for each in self._given} | fixed)
        self._own = [primed(control.name, setting.symbols) for control in opening.controls]
        self._in_shares: set[str] = set()
        controls = {
            name: self._covering(name, alike)
            for name, *alike in zip(self._own, *(idea.controls for idea in (opening, *others)), strict=True)
        }
        whole += [name for name, control in controls.items() if control.whole]
        usual = {name: control[1:4] for name, control in controls.items()}
        # The slider that shows the idea comes first, and is the one that the graph opens with.
        ranges = usual | ranges if opening.miss is None else ranges | usual | ranges
        sliders, fixed = read_ranges([*setting.symbols, *controls], ranges, whole)
        self._by_name = {slider.name: slider for slider in sliders}
        label, dimension = next(iter(opening.dimensions.items()))
        subject = Subject(
            solve=self._sight,
            views={"picture": lambda sight, scales: sight.draw(scales)},
            key_values=lambda sight: sight.readings,
            notes=lambda sight: [*setting.notes, *sight.notes],
            failure=lambda values, error: setting.failure(_only(values, self._symbols), error),
            dimensions=opening.dimensions,
            symbol_dimensions={**setting.dimensions, **{name: c.dimension for name, c in controls.items()}},
            ask=lambda _: Watched(label, lambda sight, _: _reading(sight, label), dimension),
        )
        super().__init__(subject, sliders, fixed, view, units=units, watch=label)

    def _idea(self, values: Values) -> Idea:
        return self._made(tuple(values[name] for name in self._symbols))[0]

    def _make_at(self, values: tuple[float, ...]) -> tuple[Idea, list[str]]:
        """With what it warns of, which must be told for as long as the idea is kept."""
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            idea = self._make(dict(zip(self._symbols, values, strict=True)))
        return idea, [
            str(each.message) for each in caught if each.category in (AccuracyWarning, ModelWarning)
        ]

    def _samples(self, start: Values) -> list[Idea]:
        """At the start, where an idea that does not apply says so, and with each slider at its ends."""
        ideas = [self._idea(start)]
        for slider in self._given:
            for end in (slider.low, slider.high):
                with suppress(ModelError):
                    ideas.append(self._idea(start | {slider.name: end}))
        return ideas

    def _covering(self, name: str, alike: Sequence[Control]) -> Control:
        """One slider that serves at all the sample positions."""
        first = alike[0]
        if first.travels and any(each.high != first.high for each in alike):
            self._in_shares.add(name)
            return first._replace(low=0, high=1, start=round(first.start / first.high, 2), dimension="")
        return first._replace(low=min(each.low for each in alike), high=max(each.high for each in alike))

    def _sight(self, values: Values) -> Sight:
        idea, warned = self._made(tuple(values[name] for name in self._symbols))
        own = zip(self._own, idea.controls, strict=True)
        sight = idea.sight(*(values[name] * (c.high if name in self._in_shares else 1) for name, c in own))
        return sight._replace(notes=[*warned, *sight.notes])

    @property
    def _values(self) -> Values:
        values = super()._values
        with suppress(ModelError):  # drawing will tell of it
            if self._idea(values).miss:
                values |= self._aligned(values)
            for name, control in zip(self._own, self._idea(values).controls, strict=True):
                if control.target is not None and name in self._by_name:
                    low, high = _around(self._by_name[name], values[name])
                    values[name] = control.target if low <= control.target <= high else values[name]
        return values

    def _aligned(self, values: Values) -> Values:
        """The value, within the stop of one of the model's sliders, at which the idea's `miss` is zero."""
        for slider in self._given:

            def miss(x: float, name: str = slider.name) -> float | None:
                return self._idea(values | {name: x}).miss

            with suppress(ModelError):
                if (found := _zero(miss, *_around(slider, values[slider.name]))) is not None:
                    return {slider.name: found}
        return {}


def _only(values: Mapping[str, Any], names: Sequence[str]) -> dict[str, Any]:
    return {name: value for name, value in values.items() if name in names}


def _reading(sight: Sight, label: str) -> Any:
    if label not in sight.readings:
        raise ModelError(f"The {label} has no value at this position.")
    return sight.readings[label]


def _around(slider: Slider, value: float) -> tuple[float, float]:
    """The values that a stop stands for."""
    half = 0.0 if slider.whole else 0.02 * value if slider.logarithmic else slider.step / 2
    return max(value - half, slider.low), min(value + half, slider.high)


def _zero(f: Callable[[float], float | None], low: float, high: float) -> float | None:
    """By secants, between two values at which f has opposite signs."""
    (a, fa), (b, fb) = (low, f(low)), (high, f(high))
    if fa is None or fb is None or fa * fb > 0:
        return None
    for _ in range(SECANTS):
        if fb is None or fb in (0, fa) or not low <= b <= high:
            break
        (a, fa), b = (b, fb), b - fb * (b - a) / (fb - fa)
        fb = f(b)
    return b if fb == 0 and low <= b <= high else None

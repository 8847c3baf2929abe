"""From what a user types, `R=(1, 10)` or `EI=2e4`, to sliders and fixed values."""

from collections.abc import Collection, Mapping
from contextlib import suppress
from html import escape
from math import floor, inf, isclose, isfinite, log10
from typing import Any, NamedTuple

import ipywidgets
from traitlets import CFloat, CInt, Unicode, validate

from scienza.arithmetic.plain import plain
from scienza.drawing.formulas import book_name
from scienza.drawing.lettering import in_unicode, power_of_ten
from scienza.errors import ModelError, warn

WIDE = 1e4  # a positive range whose ends are this many times apart slides by ratios
STEPS = 120  # the fewest, for a range with untidy ends
ON_A_STOP = 1e-3  # of a step


def _to_browser(value: float, widget: "_Real") -> float:
    # Any other number than the one it sent would go back to the browser as a correction, in mid-drag.
    return widget.last_move.get(value, widget.range.in_units(value))


def _from_browser(number: float, widget: "_Real") -> float:
    value: float = min(max(widget.range.cleaned(number), widget.min), widget.max)
    if widget.range.stands_for(number, widget.value):  # the browser's rounding of a value set in code
        value = widget.value
    widget.last_move = {value: number}
    return value


def _end_to_browser(end: float, widget: "_Real") -> float:
    return log10(end) if widget.range.logarithmic else widget.range.in_units(end)


def _step_to_browser(step: float, widget: "_Real") -> float:
    return widget.range.in_units(step)


def _within_ends(widget: Any, proposal: Any) -> float:
    """A slider stops at its ends. Say so, or the readings would pass for those of the value asked for."""
    value = proposal["value"]
    held: float = min(max(value, widget.min), widget.max)
    if not isclose(held, value):
        warn(
            f"The slider runs from {plain(widget.min)} to {plain(widget.max)}, so it stands at "
            f"{plain(held)} and not at {plain(value)}. Give explore a wider range."
        )
    return held


class _Real(ipywidgets.FloatSlider):
    """`value`, `min` and `max` are the symbol's own. Only what the browser is sent is scaled."""

    # The kernel would echo each move back, and the browser would spend a frame on that before the picture.
    value = CFloat().tag(sync=True, echo_update=False, to_json=_to_browser, from_json=_from_browser)
    min = CFloat(-inf).tag(sync=True, to_json=_end_to_browser)
    max = CFloat(inf).tag(sync=True, to_json=_end_to_browser)
    step = CFloat().tag(sync=True, to_json=_step_to_browser)
    _validate_value = validate("value")(_within_ends)

    def __init__(self, slider: "Slider", **look: Any) -> None:
        self.range = slider
        self.last_move: dict[float, float] = {}
        super().__init__(slider.start, min=slider.low, max=slider.high, **look)


class _Logarithmic(_Real):
    """Shown as a FloatLogSlider, whose own `min` and `max` would be exponents. Its `step` is one."""

    _model_name = Unicode("FloatLogSliderModel").tag(sync=True)
    _view_name = Unicode("FloatLogSliderView").tag(sync=True)
    base = CFloat(10.0).tag(sync=True)


class _Whole(ipywidgets.IntSlider):
    value = CInt().tag(sync=True, echo_update=False)
    _validate_value = validate("value")(_within_ends)


class Slider(NamedTuple):
    name: str
    low: float
    high: float
    start: float
    whole: bool = False

    @property
    def logarithmic(self) -> bool:
        return _is_wide(self.low, self.high) and not self.whole

    @property
    def step(self) -> float:
        """A round step that reaches both ends and the start, if there is one.

        >>> Slider("R", 1, 10, 4).step, Slider("P", 0, 50, 25).step
        (0.1, 0.5)
        """
        span = self.high - self.low
        decade = 10.0 ** floor(log10(span) - 2)
        round_steps = [float(f"{factor * decade:.3g}") for factor in (10, 5, 2, 1, 0.5)]
        steps = [step for step in round_steps if 60 <= span / step <= 500 and _divides(step, span)]
        # Untidy ends: twelfths of the range are still reached, and a stop comes near the start.
        counts = range(STEPS, 2 * STEPS + 1, 12)
        steps.append(span / _count_with_stop_at((self.start - self.low) / span, counts))
        return next((step for step in steps if _divides(step, self.start - self.low)), steps[0])

    @property
    def unit(self) -> float:
        """What 1 in the browser stands for. Its slider cannot take steps much below a millionth."""
        tiny = self.step < 1e-6 and not self.logarithmic
        return 10.0 ** floor(log10(self.high - self.low) + 1e-9) if tiny else 1

    def in_units(self, value: float) -> float:
        return value if self.unit == 1 else float(f"{value / self.unit:.15g}")

    @property
    def _ratios(self) -> int:
        """How many steps a slider by ratios has: a number that puts a stop on its start."""
        way = log10(self.start / self.low) / log10(self.high / self.low)
        return _count_with_stop_at(way, range(STEPS, 2 * STEPS))

    def widget(self, unit: str, roomy: bool) -> Any:
        """`roomy` leaves room for a unit, so that sliders with and without one line up."""
        name, unit = in_unicode(book_name(self.name)), f" ({unit})" if unit else ""
        width = f"{max(7.0 if roomy else 3.2, 0.62 * len(name + unit)):.1f}em"
        if not hasattr(ipywidgets.FloatSlider, "description_allow_html"):  # ipywidgets 7 reads it as HTML
            name, unit = escape(name), escape(unit)
        look: dict[str, Any] = {
            "description": name + unit,
            "layout": {"width": "auto", "flex": "1 1 23em", "max_width": "31.5em"},
            "style": {"description_width": width},
        }
        if self.whole:
            return _Whole(self.start, min=self.low, max=self.high, **look)
        if self.logarithmic:
            low, high = log10(self.low), log10(self.high)
            readout = ".3r" if low >= -4 and high <= 8 else ".3g"  # 1000, and not 1.00e+3, where it fits
            look |= {"step": (high - low) / self._ratios, "readout_format": readout}
            return _Logarithmic(self, **look)
        low, high, step = map(self.in_units, (self.low, self.high, self.step))
        if self.unit != 1:
            power = power_of_ten(self.unit)
            look |= {"description": f"{name} / {power}{unit}", "style": {"description_width": "initial"}}
        decimals = max(0, -floor(log10(step) + 1e-9))
        readout = f".{decimals}f" if decimals <= 4 and max(-low, high) < 1e6 else ".3g"
        return _Real(self, step=self.step, readout_format=readout, **look)

    def _steps(self, value: float) -> float:
        """How many steps a value lies from the low end."""
        if self.logarithmic:
            return self._ratios * log10(value / self.low) / log10(self.high / self.low)
        return (value - self.low) / self.step

    def stands_for(self, number: float, value: float) -> bool:
        """Whether a number from the browser is the stop nearest to a value."""
        steps = self._steps(number * self.unit)
        return abs(steps - round(steps)) < ON_A_STOP and round(steps) == round(self._steps(value))

    def cleaned(self, value: float) -> float:
        """A value from the browser without its round-off, so that a position is always the same picture.

        A browser stops only at whole steps, so the nearest stops to the start and to 0 stand for them.

        >>> Slider("a", 0, 1, 0.3141).cleaned(0.31), Slider("a", -0.3, 0.7, 0.5).cleaned(0.1 + 0.2 - 0.3)
        (0.3141, 0.0)
        """
        if self.whole:
            return value
        value *= self.unit
        if isclose(value, self.start, rel_tol=1e-12):
            return self.start
        count = round(self._steps(value))
        if abs(self._steps(value) - count) < ON_A_STOP:
            for mark in (self.low, self.high, self.start, 0.0):
                if self.low <= mark <= self.high and round(self._steps(mark)) == count:
                    return mark
            value = float(f"{value:.5g}") if self.logarithmic else self.low + count * self.step
        return float(f"{value:.15g}")


def read_ranges(
    symbols: Collection[str], ranges: Mapping[str, object], whole: Collection[str] = ()
) -> tuple[list[Slider], dict[str, float]]:
    """A slider for each tuple and a fixed value for each number. Every symbol must have one or the other.

    >>> read_ranges(["R", "EI"], {"R": (1, 9), "EI": 200})
    ([Slider(name='R', low=1.0, high=9.0, start=5.0, whole=False)], {'EI': 200.0})
    """
    for name in ranges:
        if name not in symbols:
            known = f"Its symbols are {', '.join(sorted(symbols))}."
            cure = f"Only a symbol can slide: write {name} = symbols({name!r}) and build the model with it."
            raise ModelError(f"The model has no symbol called {name}. {known if symbols else cure}")
    if missing := sorted(set(symbols) - set(ranges)):
        raise ModelError(
            f"No value is given for {', '.join(missing)}. Give a range for a slider, "
            f"as in {missing[0]}=(1, 10), or a number, as in {missing[0]}=5."
        )
    sliders, fixed = [], {}
    for name, given in ranges.items():
        if isinstance(given, tuple | list):
            sliders.append(_slider(name, [_number(name, value) for value in given], name in whole))
        else:
            fixed[name] = _number(name, given)
    return sliders, fixed


def _slider(name: str, numbers: list[float], whole: bool) -> Slider:
    if len(numbers) not in (2, 3):
        raise ModelError(f"The range of {name} must be (low, high) or (low, high, start).")
    low, high = numbers[:2]
    if not low < high:
        raise ModelError(
            f"The range of {name} runs from {plain(low)} to {plain(high)}. Put the lower end first, "
            f"or fix the symbol with one number, as in {name}={plain(low)}."
        )
    if whole and not all(number.is_integer() for number in numbers):
        raise ModelError(f"{name} is a whole number, so its range must be given in whole numbers.")
    middle = (low * high) ** 0.5 if _is_wide(low, high) else (low + high) / 2
    start = numbers[2] if len(numbers) == 3 else middle
    if not low <= start <= high:
        raise ModelError(
            f"The slider of {name} starts at {plain(start)}, outside its range from {plain(low)} to "
            f"{plain(high)}. The third number of a range is where the slider starts."
        )
    return Slider(name, int(low), int(high), int(start), True) if whole else Slider(name, low, high, start)


def _number(name: str, value: Any) -> float:
    with suppress(TypeError, ValueError, OverflowError):
        if not isinstance(value, str | bytes | bool) and isfinite(float(value)):
            return float(value)
    raise ModelError(
        f"{name} needs finite numbers, as in {name}=(1, 10) or {name}=5, but was given {value!r}."
    )


def _is_wide(low: float, high: float) -> bool:
    return low > 0 and high >= WIDE * low


def _divides(step: float, length: float) -> bool:
    return abs(length / step - round(length / step)) < 1e-7


def _count_with_stop_at(way: float, counts: range) -> int:
    """The first number of steps that best puts a stop at this fraction of the range."""
    return min(counts, key=lambda n: round(abs(n * way - round(n * way)), 6))

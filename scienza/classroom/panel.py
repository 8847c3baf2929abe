"""A live picture: sliders, a choice of views and key values, for any kind of subject."""

import warnings
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property, partial
from html import escape
from math import ceil, nan
from typing import Any, NamedTuple, TypeAlias
from weakref import WeakValueDictionary

import ipywidgets

from scienza.classroom.exercises.units import Units
from scienza.classroom.live_box import LiveBox
from scienza.classroom.live_graph import LiveGraph
from scienza.classroom.sliders import Slider
from scienza.classroom.watching import Ask, Values, no_questions, read_watch
from scienza.drawing.camera import WIDTH, Camera
from scienza.drawing.formulas import book_name
from scienza.drawing.lettering import plain
from scienza.drawing.page import Page, with_footer, with_headline
from scienza.drawing.picture import Picture
from scienza.drawing.projector import SLIDE_HEIGHT, in_lecture
from scienza.drawing.raster import raster_of
from scienza.drawing.scales import Scales
from scienza.drawing.scene import Scene
from scienza.drawing.style import BLUE, GREY, INK, REACTION, RED
from scienza.drawing.svg import to_svg
from scienza.drawing.units import measured_in, titled, unit_of
from scienza.errors import AccuracyWarning, ModelError, ModelWarning, warn
from scienza.streams import printable
from scienza.text.blocks import Bundle
from scienza.text.notation import number_text

View: TypeAlias = Callable[[Any, Scales], Picture]

GRAPH = "graph"
# On a slide, in points: a row of controls, two rows of readings, and the large one above the picture.
CONTROLS, FOOTER, HEADLINE = 23.0, 41.0, 33.0
SLIDERS_IN_A_ROW = 4

_open: "WeakValueDictionary[str, Panel]" = WeakValueDictionary()


@dataclass(frozen=True)
class Subject:
    """What a panel shows. `solve` turns the symbols' values into a result, which the others read."""

    solve: Callable[[Values], Any]
    views: Mapping[str, View]
    key_values: Callable[[Any], Mapping[str, Any]] = lambda result: {}
    # More key values, under their own heading: a support's couple is not the bending moment there.
    reactions: Callable[[Any], Mapping[str, Any]] = lambda result: {}
    notes: Callable[[Any], Sequence[str]] = lambda result: ()
    # What to draw at a position where `solve` raised a ModelError.
    failure: Callable[[Values, ModelError], Scene | None] = lambda values, error: None
    # The part of a result that a user's own key values read.
    answer: Callable[[Any], Any] = lambda result: result
    # Such as "F L", by the label of a key value, and by the name of a symbol.
    dimensions: Mapping[str, str] = field(default_factory=dict)
    symbol_dimensions: Mapping[str, str] = field(default_factory=dict)
    shown_as: Mapping[str, str] = field(default_factory=dict)  # fuller words for the label of a reading
    # How to read a question that a user watches.
    ask: Ask = no_questions


class _Shown(NamedTuple):
    """What a panel shows at one position of its sliders."""

    page: Page
    readings: Mapping[str, Any] = {}
    reactions: Mapping[str, Any] = {}
    notes: Sequence[str] = ()


class Panel(LiveBox):
    """Every move of a slider solves the subject again and redraws it.

    `sliders` maps names to slider widgets, `view` is the choice of views, `readings` holds the key values
    now shown, and `problem` the reason why this position cannot be solved, if there is one.
    """

    def __init__(
        self,
        subject: Subject,
        sliders: Sequence[Slider],
        fixed: Mapping[str, float] | None = None,
        view: str | None = None,
        show: Mapping[str, Callable[[Any], Any]] | None = None,
        *,
        units: str | None = None,
        watch: Any = None,
    ) -> None:
        self._units = None if units is None else Units.read(units)
        symbols = [*(slider.name for slider in sliders), *(fixed or {})]
        watched = [] if watch is None else read_watch(watch, subject.ask, symbols)
        self._watched = {each.label: each for each in watched}
        names = [*subject.views, *([GRAPH] if watched and sliders else [])]
        if view == GRAPH and view not in names:
            raise ModelError('The graph needs a slider and a reading to plot, as in watch=("A", "fy").')
        if view is not None and view not in names:
            raise ModelError(f"There is no view called {view!r}. Choose from {', '.join(map(repr, names))}.")
        self._subject, self._ranges = subject, list(sliders)
        self._fixed, self._show = dict(fixed or {}), dict(show or {})  # a later cell may change the originals
        self._opening = {slider.name: slider.start for slider in sliders} | self._fixed
        self._cameras: dict[str, Camera] = {}
        self._resetting = False
        self.readings: dict[str, Any] = {}
        self.problem: str | None = None
        self._room = _room_on_slide(len(sliders), bool(watched)) if in_lecture() else None
        self._graph = LiveGraph(self._first_watched, self._opening, len(sliders), self._room)
        self._moved = sliders[0] if sliders else None
        with measured_in(self._units):
            self.sliders = {
                each.name: each.widget(unit_of(subject.symbol_dimensions.get(each.name, "")), bool(units))
                for each in sliders
            }
        self._starts = {name: widget.value for name, widget in self.sliders.items()}
        self.view = ipywidgets.ToggleButtons(
            options=names, value=view or names[0], style={"button_width": "auto"}
        )
        self.picture = ipywidgets.HTML(layout={"margin": "4px 0 0 0"})
        reset = ipywidgets.Button(description="Reset", layout={"width": "auto", "margin": "2px 2px 2px auto"})
        reset.on_click(lambda _: self.reset())
        buttons = [self.view] if len(names) > 1 else []
        if sliders:
            buttons.append(reset)
        rows = [
            ipywidgets.HBox(row, layout={"flex_flow": "row wrap"})
            for row in ([*self.sliders.values()], buttons)
        ]
        super().__init__([*rows, self.picture])
        self._redraw()
        for slider in sliders:
            self.sliders[slider.name].observe(partial(self._slid, slider), "value")
        self.view.observe(self._redraw, "value")
        _open[self.model_id] = self

    def reset(self) -> None:
        """Put every slider back at its start, and the graph back on the first."""
        self._moved = next(iter(self._ranges), None)
        try:
            self._resetting = True
            for name, start in self._starts.items():
                self.sliders[name].value = start
        except BaseException as error:
            self._give_up(error)
            raise
        finally:
            self._resetting = False
        self._redraw()

    def _slid(self, slider: Slider, _change: object) -> None:
        if not self._resetting:
            self._moved = slider
        self._redraw()

    def _redraw(self, _change: object = None) -> None:
        if self._resetting:
            return
        try:
            with measured_in(self._units):
                self._draw()
        except BaseException as error:
            self._give_up(error)
            raise

    @property
    def _values(self) -> Values:
        return {name: widget.value for name, widget in self.sliders.items()} | self._fixed

    def _draw(self) -> None:
        values = self._values
        try:
            shown, self.problem = self._solved(values), None
        except ModelError as error:
            shown, self.problem = _unsolved(self._subject.failure(values, error) or Scene()), str(error)
        self._put_up(shown, values)

    def _give_up(self, error: BaseException) -> None:
        """Take down the old picture and readings, which would pass for those of the new position."""
        reason = "It was interrupted" if isinstance(error, KeyboardInterrupt) else f"It failed with {error!r}"
        self.problem = f"This position was not drawn. {reason}. Move a slider, or press Reset."
        self._put_up(_unsolved(Scene()), self._values)

    def _put_up(self, shown: _Shown, values: Values) -> None:
        self.readings = {
            plain(label): value for label, value in {**shown.reactions, **shown.readings}.items()
        }
        self._shown, self._lines, self._headline = shown, self._footer(shown, values), ""
        if self._watched and shown.readings:  # the first reading leaves the footer, to stand above
            self._headline = self._lines[0].pop(0)[0]
            self._shown = shown = shown._replace(page=with_headline(shown.page, self._headline, BLUE))
        alert = _message(self.problem, RED, "alert") if self.problem else ""
        notes = "".join(_message(note, GREY, "note") for note in shown.notes)
        self.picture.value = alert + to_svg(with_footer(shown.page, self._lines)) + notes

    def _footer(self, shown: _Shown, values: Values) -> list[list[tuple[str, str]]]:
        """A row of results and a row of data, each text with its colour."""
        own, subject = {*self._show, *self._watched}, self._subject
        results = [
            (_stated(subject.shown_as.get(k, k), v, self._unit(k)), BLUE if k in own else INK)
            for k, v in shown.readings.items()
        ]
        reactions = [(label, value) for label, value in shown.reactions.items() if label not in self._watched]
        for index, (label, value) in enumerate(reactions):
            text = _stated(label if index else f"Reactions: {label}", value, self._unit(label))
            results.append((text, REACTION))
        data = [
            (_stated(book_name(name), value, unit_of(subject.symbol_dimensions.get(name, ""))), GREY)
            for name, value in values.items()
        ]
        return [results, data]

    def _unit(self, label: str) -> str:
        if watched := self._watched.get(label):
            return watched.unit or unit_of(watched.dimension)
        return "" if label in self._show else unit_of(self._subject.dimensions.get(label, ""))

    def _solved(self, values: Values) -> _Shown:
        subject, name = self._subject, self.view.value
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always", AccuracyWarning)
            warnings.simplefilter("ignore", ModelWarning)  # the subject's notes have them
            result = subject.solve(values)
            own = {label: _reading(each.read, result, values) for label, each in self._watched.items()}
            own |= {
                k: _reading(read, subject.answer(result)) for k, read in self._show.items() if k not in own
            }
            usual = {label: value for label, value in subject.key_values(result).items() if label not in own}
            reactions = subject.reactions(result)
            if name in subject.views:
                page = self._camera(name, result).page(partial(subject.views[name], result))
            else:
                page = self._graph_page(values, next(iter(own.values())))
        notes = [
            *subject.notes(result),
            *(str(warning.message) for warning in caught if warning.category is AccuracyWarning),
        ]
        return _Shown(page, own | usual, reactions, list(dict.fromkeys(notes)))

    def _graph_page(self, values: Values, reading: Any) -> Page:
        assert self._moved is not None
        name, label = self._moved.name, next(iter(self._watched))
        title = f"{label} ({unit})" if (unit := self._unit(label)) else label
        across = titled(book_name(name), self._subject.symbol_dimensions.get(name, ""))
        reading = nan if isinstance(reading, str) else float(reading)
        return self._graph.page(self._moved, values, reading, f"{title} against {book_name(name)}", across)

    def _first_watched(self, values: Values) -> float:
        """Its value at another position, if it has one there."""
        with warnings.catch_warnings(), suppress(ModelError, ZeroDivisionError):
            warnings.simplefilter("ignore", AccuracyWarning)
            return float(next(iter(self._watched.values())).read(self._subject.solve(values), values))
        return nan

    def _camera(self, name: str, result: Any) -> Camera:
        if name not in self._cameras:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore", AccuracyWarning)  # they speak of other positions
                warnings.simplefilter("ignore", ModelWarning)
                draws = [partial(self._subject.views[name], trial) for trial in self._trials or [result]]
                self._cameras[name] = Camera(draws, self._room)
        return self._cameras[name]

    @cached_property
    def _trials(self) -> list[Any]:
        """The results at the start, and with each slider in turn at its ends and its middle."""
        positions = [self._opening]
        for name, low, high, start, whole in self._ranges:
            middle = (low + high) // 2 if whole else (low + high) / 2
            positions += [self._opening | {name: value} for value in (low, middle, high) if value != start]
        results = []
        for values in positions:
            with suppress(ModelError):
                results.append(self._subject.solve(values))
        return results

    @property
    def _caption(self) -> list[list[tuple[str, str]]]:
        """The footer, and under it the messages that the live panel shows as HTML."""
        messages = [(self.problem, RED)] if self.problem else [(note, GREY) for note in self._shown.notes]
        return [*self._lines, *([message] for message in messages)]

    def __repr__(self) -> str:
        lines = (", ".join(plain(text) for text, _ in line) for line in self._caption if line)
        return printable("\n".join(filter(None, [plain(self._headline), *lines])))

    def _still(self) -> Bundle:
        return raster_of(with_footer(self._shown.page, self._caption)).still(repr(self))


def open_panels() -> list[Panel]:
    """Every panel of this kernel that is still open, oldest first."""
    return [panel for panel in _open.values() if panel.comm is not None]


def _room_on_slide(sliders: int, has_headline: bool) -> float:
    rows = 1 + ceil(sliders / SLIDERS_IN_A_ROW)
    return SLIDE_HEIGHT - rows * CONTROLS - FOOTER - has_headline * HEADLINE


def _unsolved(scene: Scene) -> _Shown:
    return _Shown(Picture([scene], width=WIDTH, height=300).page())


def _reading(read: Callable[..., Any], *given: Any) -> Any:
    try:
        return read(*given)
    except ZeroDivisionError:  # a ratio such as M/N, with the load slid to zero
        return "undefined"
    except ModelError as error:
        warn(str(error))  # the panel shows it as a note
        return "undefined"


def _stated(label: str, value: Any, unit: str = "") -> str:
    return f"{label} = {value if isinstance(value, str) else f'{number_text(float(value))} {unit}'.rstrip()}"


def _message(text: str, color: str, role: str) -> str:
    style = f"border-left:4px solid {color};padding:0.3em 0.7em;margin:0.3em 0;line-height:1.4"
    return f'<div role="{role}" style="{style}">{escape(text)}</div>'

"""`explore`: any symbolic model as a live panel."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from scienza.api.cross_section import ShapedSection
from scienza.api.influence import InfluenceLine
from scienza.api.section import Section
from scienza.api.stress_state import StressState
from scienza.api.stresses import Stresses
from scienza.api.structure import Structure
from scienza.errors import ModelError

if TYPE_CHECKING:
    from scienza.classroom.panel import Panel, Subject


def explore(model: Any, named_ranges: Mapping[Any, Any] | None = None, /, **ranges: Any) -> "Panel":
    """A live picture of a model, with a slider for each range.

    Give every symbol, by name, one of:

    - a number, which fixes it: `EI=2e4`;
    - `(low, high)` or `(low, high, start)`, which makes a slider: `R=(1, 10)`.

    Four more keywords are optional:

    - `view="M"` picks the opening view.
    - `units="kN m"` or `units="N mm"` puts units on the readings, the loads and the lengths.
    - `watch=("A", "fx")` shows one reading large, and the view "graph" plots it against the slider last
      moved. A reading is written like a question of an exercise, such as `("AB", "M", 0.5)` or `"J"`; or it
      is a formula in the symbols, alone or with its unit, such as `(q * L**2 / 8, "kN m")`. A dictionary
      gives several readings their labels.
    - `show={"H": lambda r: r.reaction("A").fx}` adds key values of your own, read from the solution.

    A symbol that is itself called like one of these, or whose name is no Python name, can go in a
    dictionary: `explore(s, {"view": (1, 2)}, view="M")`.

    A section also takes its loads `Mt`, `G`, `Vx` and `Vy`, the pole of its warping `pole_x` and `pole_y`,
    and `cycles` of Maceri's method. Its own key values read `r.section`, `r.torsion` and `r.shear`.

    With `N`, `Mx` or `My`, and always if it is solid, a section shows its stresses. `Vx`, `Vy` and `Mt` add
    to them, `through_x` and `through_y` move the force, and key values read `r.section` and `r.stresses`.
    A `StressState` takes the `angle` by which its element is turned.
    """
    # Imported here, so that `import scienza` loads neither matplotlib nor ipywidgets.
    from scienza.classroom.panel import Panel
    from scienza.classroom.sliders import read_ranges
    from scienza.classroom.watching import is_reading

    if not isinstance(named_ranges, Mapping | None):
        raise ModelError("Give each range with the name of its symbol, as in explore(s, L=(1, 10)).")
    named = {str(symbol): given for symbol, given in (named_ranges or {}).items()}
    if isinstance(model, InfluenceLine):
        named = {"travel": (0, 1, 0.3)} | named  # the load's place along the path
    symbols, subject = _subject_of(model, [*named, *ranges], ranges.get("view"))
    view = ranges.pop("view") if isinstance(ranges.get("view"), str) else None
    show, units, watch = (
        ranges.pop(name, None) if name not in symbols or is_reading(ranges.get(name)) else None
        for name in ("show", "units", "watch")
    )
    if show is not None and not (isinstance(show, Mapping) and all(map(callable, show.values()))):
        raise ModelError('show takes names and functions, as in show={"H": lambda r: r.reaction("A").fx}.')
    whole = [name for name, symbol in symbols.items() if symbol.is_integer]
    sliders, fixed = read_ranges(symbols, named | ranges, whole)
    return Panel(subject, sliders, fixed, view, show, units=units, watch=watch)


def _subject_of(model: Any, named: list[str], view: object) -> tuple[Mapping[str, Any], "Subject"]:
    """The model's sympy symbols by name, and what a panel shows of it."""
    if isinstance(model, Structure):
        from scienza.classroom.live_structure import structure_subject

        return structure_subject(model)
    if isinstance(model, ShapedSection | Stresses | StressState):
        from scienza.classroom import live_stresses

        if isinstance(model, StressState):
            return live_stresses.state_subject(model, named)
        if isinstance(model, Stresses):
            return live_stresses.result_subject(model)
        if live_stresses.asks_for_stresses(model, named, view):
            return live_stresses.loaded_subject(model, named)
    if isinstance(model, Section):
        from scienza.classroom.live_section import section_subject

        return section_subject(model, named)
    if isinstance(model, InfluenceLine):
        from scienza.classroom.live_influence import influence_subject

        return influence_subject(model)
    raise ModelError(
        f"explore needs the model itself, a Structure or a section, not a {type(model).__name__}. "
        "Write explore(s, ...), not explore(s.solve(), ...)."
    )

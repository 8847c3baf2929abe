"""`explore`: any symbolic model as a live panel."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from scienza.errors import ModelError
from scienza.structures.model import Structure

if TYPE_CHECKING:
    from scienza.classroom.panel import Panel, Subject


def explore(model: Any, named_ranges: Mapping[Any, Any] | None = None, /, **ranges: Any) -> "Panel":
    """A live picture of a model, with a slider for each range.

    Give every symbol, by name, one of:

    - a number, which fixes it: `EI=2e4`;
    - `(low, high)` or `(low, high, start)`, which makes a slider: `R=(1, 10)`.

    Two more keywords are optional. `view="M"` picks the opening view, and
    `show={"H": lambda r: r.reaction("A").fx}` adds key values of your own, read from the solution.
    A symbol that is itself called view or show, or whose name is no Python name, can go in a dictionary:
    `explore(s, {"view": (1, 2)}, view="M")`.
    """
    # Imported here, so that `import scienza` loads neither matplotlib nor ipywidgets.
    from scienza.classroom.panel import Panel
    from scienza.classroom.sliders import read_ranges

    if not isinstance(named_ranges, Mapping | None):
        raise ModelError("Give each range with the name of its symbol, as in explore(s, L=(1, 10)).")
    named = {str(symbol): given for symbol, given in (named_ranges or {}).items()}
    symbols, subject = _subject_of(model)
    view = ranges.pop("view") if isinstance(ranges.get("view"), str) else None
    show = (
        ranges.pop("show", None) if "show" not in symbols or isinstance(ranges.get("show"), Mapping) else None
    )
    if show is not None and not (isinstance(show, Mapping) and all(map(callable, show.values()))):
        raise ModelError('show takes names and functions, as in show={"H": lambda r: r.reaction("A").fx}.')
    whole = [name for name, symbol in symbols.items() if symbol.is_integer]
    return Panel(subject, *read_ranges(symbols, named | ranges, whole), view=view, show=show)


def _subject_of(model: Any) -> tuple[Mapping[str, Any], "Subject"]:
    """The model's sympy symbols by name, and what a panel shows of it."""
    if isinstance(model, Structure):
        from scienza.classroom.live_structure import structure_subject

        return structure_subject(model)
    raise ModelError(
        f"explore needs the model itself, such as a Structure, but was given a {type(model).__name__}. "
        "Write explore(s, ...), not explore(s.solve(), ...)."
    )

"""What scienza raises and warns about."""

import inspect
import linecache
import sysconfig
import textwrap
import traceback
import warnings
from pathlib import PurePath
from types import FrameType

from scienza.streams import printable

MOST_PLACES = 6


class ModelError(ValueError):
    """A model that makes no sense. The message names the culprit and what to change."""

    def __str__(self) -> str:
        return printable(super().__str__())

    def _render_traceback_(self) -> list[str]:
        """What IPython shows in place of a traceback: the user's own lines, and the message."""
        frames = (frame for frame, _ in traceback.walk_tb(self.__traceback__))
        calls = zip(frames, traceback.extract_tb(self.__traceback__), strict=False)
        places = dict.fromkeys(_place(frame, call) for frame, call in calls if call.line and _is_users(frame))
        message = "\n".join([f"{type(self).__name__}: {self}", *getattr(self, "__notes__", ())])
        # One string, because each front end joins several in its own way.
        return ["\n\n".join([*list(places)[-MOST_PLACES:], message])]


class MechanismError(ModelError):
    """Loads that a mechanism cannot carry."""


class AccuracyWarning(UserWarning):
    """A result was computed, but the theory or the arithmetic behind it is near its limit."""


class ModelWarning(UserWarning):
    """The model is legal and was solved, but is probably not what was meant. The message names the cure."""


# Python shows a warning once for each line, and a cell that is run again would lose it.
warnings.simplefilter("always", ModelWarning, append=True)

_OURS = ("scienza", "functools", "contextlib", "traitlets")


def warn(message: str, category: type[Warning] = AccuracyWarning) -> None:
    """Issue a warning that points at the user's own line."""
    frame, level = inspect.currentframe(), 1
    while frame and _package(frame) in _OURS:
        frame, level = frame.f_back, level + 1
    warnings.warn(printable(message), category, stacklevel=level)


def _package(frame: FrameType) -> str:
    return str(frame.f_globals.get("__name__", "")).partition(".")[0]


def _is_users(frame: FrameType) -> bool:
    if _package(frame) == "__main__":
        return True
    path = PurePath(frame.f_code.co_filename)
    is_installed = "site-packages" in path.parts or "dist-packages" in path.parts
    is_pythons = path.is_relative_to(sysconfig.get_path("stdlib"))
    return not (is_installed or is_pythons or _package(frame) in ("scienza", "IPython"))


def _place(frame: FrameType, call: traceback.FrameSummary) -> str:
    """A call as the user wrote it. A cell's number and its temporary file change from run to run."""
    first = call.lineno or 1
    lines = linecache.getlines(call.filename)[first - 1 : call.end_lineno or first]
    source = "".join(lines).rstrip()
    if len(lines) == 1 and ";" in source and call.colno is not None:  # one of several statements
        before, culprit = source.encode()[: call.colno], source.encode()[call.colno : call.end_colno]
        source += (
            "\n" + " " * len(before.decode(errors="ignore")) + "^" * len(culprit.decode(errors="ignore"))
        )
    is_file = frame.f_globals.get("__file__") == call.filename
    owner = PurePath(call.filename).name if is_file else "the cell"
    if call.name.startswith("<"):  # the top level, a lambda or a comprehension
        heading = f"Line {first} of {owner}"
    else:
        heading = f"In {call.name}(), line {first} of {owner if is_file else 'its cell'}"
    return f"{heading}:\n{textwrap.indent(textwrap.dedent(source), '    ')}"

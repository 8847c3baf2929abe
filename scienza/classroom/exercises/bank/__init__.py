"""The exercises of each lesson. A family's file is read when it is first asked for."""

from importlib import import_module

from scienza.classroom.exercises.definition import Exercise, is_whole
from scienza.classroom.lessons import words_of
from scienza.errors import ModelError

# In the order of the lessons, which are numbered from 0.
FAMILIES = (
    "start-here",
    "statics",
    "saviotti",
    "displacements",
    "out-of-plane",
    "arches",
    "closed-rings",
    "portals",
    "open-sections",
    "closed-sections",
)


def family(name: object) -> list[Exercise]:
    """The exercises of the lesson with this name, number or full name, or with a word of its name.

    >>> family("arches") == family(5) == family("05-arches")
    True
    """
    # Without its sign, -5 would pass for 5.
    is_name = (isinstance(name, str) or is_whole(name)) and not str(name).startswith("-")
    wanted = "-".join(words_of(str(name))) if is_name else ""
    found = [each for n, each in enumerate(FAMILIES) if wanted in _names(n, each)]
    if len(found) != 1:
        known = ", ".join(f"{each} ({n})" for n, each in enumerate(FAMILIES))
        raise ModelError(f"There is no family of exercises {name!r}. Choose from: {known}.")
    return list(import_module(f"{__name__}.{found[0].replace('-', '_')}").EXERCISES)


def _names(number: int, name: str) -> list[str]:
    return [name, f"{number}", f"{number}-{name}", *name.split("-")]

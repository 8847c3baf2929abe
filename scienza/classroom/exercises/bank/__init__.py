"""The exercises of each lesson. A family's file is read when it is first asked for."""

import re
from importlib import import_module

from scienza.classroom.exercises.definition import Exercise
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
    words = re.findall(r"[^\W_]+", str(name).casefold().removesuffix(".ipynb"))
    wanted = "-".join(word.lstrip("0") or "0" for word in words) if not str(name).startswith("-") else ""
    found = [
        each for n, each in enumerate(FAMILIES) if wanted in (each, f"{n}", f"{n}-{each}", *each.split("-"))
    ]
    if len(found) != 1 or not isinstance(name, str | int) or isinstance(name, bool):
        known = ", ".join(f"{each} ({n})" for n, each in enumerate(FAMILIES))
        raise ModelError(f"There is no family of exercises {name!r}. Choose from: {known}.")
    return list(import_module(f"{__name__}.{found[0].replace('-', '_')}").EXERCISES)

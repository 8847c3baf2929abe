"""The modules that pickles of the first release name. Their classes are loaded only if one is opened."""

import sys
from functools import partial
from types import ModuleType

FORMER = (
    "structures",
    "structures.model",
    "structures.parts",
    "sections.section",
    "sections.table",
    "sections.parts",
)


def welcome() -> None:
    for name in (f"scienza.{former}" for former in FORMER):
        module = sys.modules[name] = ModuleType(name)
        vars(module).update(__getattr__=partial(_stand_in, name))


def _stand_in(module: str, name: str) -> type:
    if name[0].isupper():  # tools that inspect every module ask for other names, which must load nothing
        from scienza.api.old_pickles import MOVED

        if isinstance(found := MOVED.get(module, {}).get(name), type):
            return found
    raise AttributeError(f"module {module!r} has no attribute {name!r}")

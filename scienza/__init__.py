"""Structural mechanics, exactly in symbols or fast in numbers.

Each name is loaded when it is first used, so that a program about beams does not wait for the sections.
"""

import sys as _sys
from importlib import import_module as _import_module
from types import ModuleType as _ModuleType
from typing import TYPE_CHECKING as _TYPE_CHECKING
from typing import Any as _Any

from scienza import moved as _moved
from scienza.errors import AccuracyWarning, MechanismError, ModelError, ModelWarning

if _TYPE_CHECKING:
    from scienza.api import profiles
    from scienza.api.cell_table import CellTable
    from scienza.api.composition import composition
    from scienza.api.equilibrium import equilibrium
    from scienza.api.force_method import force_method
    from scienza.api.influence import influence_line
    from scienza.api.internal_forces import internal_forces
    from scienza.api.saviotti import notable_values, saviotti
    from scienza.api.shear_methods import jourawski, sectorial_areas
    from scienza.api.signs import sign_conventions, support_symbols
    from scienza.api.solid_section import SolidSection
    from scienza.api.stress_check import stress_check
    from scienza.api.stress_state import StressState
    from scienza.api.structure import Structure
    from scienza.api.thin_section import ThinSection
    from scienza.api.torsion_methods import bredt, flow_equations, maceri, open_torsion, reduced_system
    from scienza.api.unit_load import unit_load
    from scienza.arithmetic.values import position, slope
    from scienza.classroom import ideas
    from scienza.classroom.answers import Verdict, check
    from scienza.classroom.asking import diagram_exercise, predict, tutor
    from scienza.classroom.exercises import Exercise, Question, exercise
    from scienza.classroom.explore import explore
    from scienza.classroom.sheets import sheet
    from scienza.text.typesetting import show

__all__ = [
    "AccuracyWarning",
    "CellTable",
    "Exercise",
    "MechanismError",
    "ModelError",
    "ModelWarning",
    "Question",
    "SolidSection",
    "StressState",
    "Structure",
    "ThinSection",
    "Verdict",
    "bredt",
    "check",
    "composition",
    "diagram_exercise",
    "equilibrium",
    "exercise",
    "explore",
    "flow_equations",
    "force_method",
    "ideas",
    "influence_line",
    "internal_forces",
    "jourawski",
    "maceri",
    "notable_values",
    "open_torsion",
    "position",
    "predict",
    "profiles",
    "reduced_system",
    "saviotti",
    "sectorial_areas",
    "sheet",
    "show",
    "sign_conventions",
    "slope",
    "stress_check",
    "support_symbols",
    "tutor",
    "unit_load",
]

_MODULES = {"ideas": "classroom.ideas", "profiles": "api.profiles"}
_HOMES = {
    "api.cell_table": "CellTable",
    "api.composition": "composition",
    "api.equilibrium": "equilibrium",
    "api.force_method": "force_method",
    "api.influence": "influence_line",
    "api.internal_forces": "internal_forces",
    "api.saviotti": "notable_values saviotti",
    "api.shear_methods": "jourawski sectorial_areas",
    "api.signs": "sign_conventions support_symbols",
    "api.solid_section": "SolidSection",
    "api.stress_check": "stress_check",
    "api.stress_state": "StressState",
    "api.structure": "Structure",
    "api.thin_section": "ThinSection",
    "api.torsion_methods": "bredt flow_equations maceri open_torsion reduced_system",
    "api.unit_load": "unit_load",
    "arithmetic.values": "position slope",
    "classroom.answers": "Verdict check",
    "classroom.asking": "diagram_exercise predict tutor",
    "classroom.exercises": "Exercise Question exercise",
    "classroom.explore": "explore",
    "classroom.sheets": "sheet",
    "text.typesetting": "show",
}


def _load(name: str) -> object:
    home = _MODULES.get(name) or next((home for home, names in _HOMES.items() if name in names.split()), None)
    if home is None:
        raise AttributeError(f"module 'scienza' has no attribute {name!r}")
    module = _import_module(f"scienza.{home}")
    globals()[name] = module if name in _MODULES else getattr(module, name)
    return globals()[name]


class _Package(_ModuleType):
    """`vars(scienza)` holds every exported name, as it would if all were loaded at once."""

    @property
    def __dict__(self) -> dict[str, _Any]:  # type: ignore[override]
        for name in __all__:
            if name not in globals():
                _load(name)
        return globals()

    def __dir__(self) -> list[str]:
        return sorted({*globals(), *__all__})


if not _TYPE_CHECKING:  # a type checker would take every name for a good one
    __getattr__ = _load

_sys.modules[__name__].__class__ = _Package
_moved.welcome()

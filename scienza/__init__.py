"""Structural mechanics, exactly in symbols or fast in numbers."""

from scienza.api import old_pickles as _old_pickles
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
from scienza.errors import AccuracyWarning, MechanismError, ModelError, ModelWarning
from scienza.text.typesetting import show

_old_pickles.welcome()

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

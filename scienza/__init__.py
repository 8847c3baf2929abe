"""Structural mechanics, exactly in symbols or fast in numbers."""

from scienza.algebra.values import position, slope
from scienza.classroom.answers import Verdict, check
from scienza.classroom.exercises import Exercise, Question, exercise
from scienza.classroom.explore import explore
from scienza.classroom.sheets import sheet
from scienza.classroom.signs import sign_conventions
from scienza.errors import AccuracyWarning, MechanismError, ModelError, ModelWarning
from scienza.methods.composition import composition
from scienza.methods.double_integration import notable_values, saviotti
from scienza.methods.force_method import force_method
from scienza.methods.influence import influence_line
from scienza.methods.rigid_bodies import equilibrium
from scienza.methods.sections.bredt import bredt
from scienza.methods.sections.flow_equations import flow_equations
from scienza.methods.sections.jourawski import jourawski
from scienza.methods.sections.maceri import maceri
from scienza.methods.sections.open_torsion import open_torsion
from scienza.methods.sections.reduced_system import reduced_system
from scienza.methods.sections.sectorial_areas import sectorial_areas
from scienza.notation import show
from scienza.sections import profiles
from scienza.sections.section import ThinSection
from scienza.sections.table import CellTable
from scienza.structures.model import Structure

__all__ = [
    "AccuracyWarning",
    "CellTable",
    "Exercise",
    "MechanismError",
    "ModelError",
    "ModelWarning",
    "Question",
    "Structure",
    "ThinSection",
    "Verdict",
    "bredt",
    "check",
    "composition",
    "equilibrium",
    "exercise",
    "explore",
    "flow_equations",
    "force_method",
    "influence_line",
    "jourawski",
    "maceri",
    "notable_values",
    "open_torsion",
    "position",
    "profiles",
    "reduced_system",
    "saviotti",
    "sectorial_areas",
    "sheet",
    "show",
    "sign_conventions",
    "slope",
]

"""Structural mechanics, exactly in symbols or fast in numbers."""

from scienza.algebra.values import position, slope
from scienza.classroom.answers import Verdict, check
from scienza.classroom.explore import explore
from scienza.errors import AccuracyWarning, MechanismError, ModelError
from scienza.notation import show
from scienza.sections import profiles
from scienza.sections.section import ThinSection
from scienza.sections.table import CellTable
from scienza.structures.model import Structure

__all__ = [
    "AccuracyWarning",
    "CellTable",
    "MechanismError",
    "ModelError",
    "Structure",
    "ThinSection",
    "Verdict",
    "check",
    "explore",
    "position",
    "profiles",
    "show",
    "slope",
]

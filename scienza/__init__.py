"""Structural mechanics, exactly in symbols or fast in numbers."""

from scienza.algebra.values import position, slope
from scienza.classroom.answers import Verdict, check
from scienza.errors import AccuracyWarning, MechanismError, ModelError
from scienza.notation import show
from scienza.structures.model import Structure

__all__ = [
    "AccuracyWarning",
    "MechanismError",
    "ModelError",
    "Structure",
    "Verdict",
    "check",
    "position",
    "show",
    "slope",
]

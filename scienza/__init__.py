"""Structural mechanics, exactly in symbols or fast in numbers."""

from scienza.classroom.answers import Verdict, check
from scienza.errors import AccuracyWarning, MechanismError, ModelError

__all__ = [
    "AccuracyWarning",
    "MechanismError",
    "ModelError",
    "Verdict",
    "check",
]

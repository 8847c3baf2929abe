"""What scienza raises and warns about."""

import inspect
import warnings


class ModelError(ValueError):
    """A model that makes no sense. The message names the culprit and what to change."""


class MechanismError(ModelError):
    """Loads that a mechanism cannot carry."""


class AccuracyWarning(UserWarning):
    """A result was computed, but the theory or the arithmetic behind it is near its limit."""


def warn(message: str) -> None:
    """Issue an AccuracyWarning that points at the user's own line."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").partition(".")[0] in ("scienza", "functools"):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, AccuracyWarning, stacklevel=level)

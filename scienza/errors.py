"""What scienza raises and warns about."""


class ModelError(ValueError):
    """A model that makes no sense. The message names the culprit and what to change."""


class MechanismError(ModelError):
    """Loads that a mechanism cannot carry."""


class AccuracyWarning(UserWarning):
    """A result was computed, but the theory or the arithmetic behind it is near its limit."""

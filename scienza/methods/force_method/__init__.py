"""The force method."""

from scienza.methods.force_method.method import ForceMethod, force_method

__all__ = ["ForceMethod", "force_method"]

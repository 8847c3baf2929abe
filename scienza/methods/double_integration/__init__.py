"""Saviotti's double integration of a straight beam."""

from scienza.methods.double_integration.method import Saviotti, saviotti
from scienza.methods.double_integration.table import notable_values

__all__ = ["Saviotti", "notable_values", "saviotti"]

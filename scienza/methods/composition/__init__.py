"""Kinematic composition."""

from scienza.methods.composition.method import Composition, composition

__all__ = ["Composition", "composition"]

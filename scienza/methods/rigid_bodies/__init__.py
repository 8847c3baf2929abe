"""The equilibrium of rigid bodies."""

from scienza.methods.rigid_bodies.method import Equilibrium, equilibrium

__all__ = ["Equilibrium", "equilibrium"]

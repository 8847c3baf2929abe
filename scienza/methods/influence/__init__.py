"""Influence lines, by Müller-Breslau's principle."""

from scienza.methods.influence.line import InfluenceLine, influence_line

__all__ = ["InfluenceLine", "influence_line"]

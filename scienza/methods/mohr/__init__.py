"""Mohr's integrals, which the force method and composition share: worked out, and written out."""

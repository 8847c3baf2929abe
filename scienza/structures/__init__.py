"""Plane structures: the model, its members, the solver and the solution."""

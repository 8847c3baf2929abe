"""Numbers, integrals and linear systems, exact and in floating point, behind one interface."""

"""Finds a structure's axes of symmetry, splits its loads, and describes the halves as structures."""

"""The pictures of a structure and of its solution."""

"""For each worked method, its words and its figures."""

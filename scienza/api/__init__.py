"""The exported classes and calls: they check what a user types, and show and plot the results."""

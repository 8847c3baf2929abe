"""A section's nodes and walls become a checked drawing, and then a body."""

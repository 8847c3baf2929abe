"""The classical methods, worked step by step."""

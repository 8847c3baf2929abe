"""Exercises on structures: what can be asked, how it is put in words, and how it is worked out."""

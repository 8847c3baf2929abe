"""Exercises on sections: what can be asked, and how it is put and worked out."""

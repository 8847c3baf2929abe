"""Sliders, answer checking, exercises and printed sheets."""

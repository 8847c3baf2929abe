"""Formulas, sentences and the document of steps, with their printers."""

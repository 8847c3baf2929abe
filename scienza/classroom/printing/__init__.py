"""Sentences, formulas and pictures set on paper, with no need for LaTeX."""

"""Formulas: text to an own tree, to sympy, to numpy; units; printing."""

"""Formulas: text to a tree, through sympy to numpy; units; exact arithmetic. Start at `tree`."""

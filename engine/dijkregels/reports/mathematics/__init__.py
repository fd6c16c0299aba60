"""Formulas, names and values as MathML. Start at `formulas`."""

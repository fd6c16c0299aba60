"""Deriving a safety factor: design each member of a test set to just pass, compute its reliability, and fit."""

"""Whole HTML pages, and their templates. Start at `results`."""

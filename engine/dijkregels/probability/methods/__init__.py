"""FORM and sampling, for one year. Start at `choosing`."""

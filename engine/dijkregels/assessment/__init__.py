"""Applying a rule set to cases: verdicts, explanations, reliability and design. Start at `runs`."""

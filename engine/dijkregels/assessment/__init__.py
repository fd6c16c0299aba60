"""Applying a rule set to cases: verdicts, reliability, design, traces and run records."""

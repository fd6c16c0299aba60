"""The one evaluator: every command gets its values from a `Frame`."""

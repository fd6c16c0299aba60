"""The one evaluator: every command gets its values from a `Frame`. Start at `frame`, and `values` for their form."""

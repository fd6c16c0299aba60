"""Probabilities of failure, arrays in and out: `distributions`, `methods` and `years`. Start at `problem`."""

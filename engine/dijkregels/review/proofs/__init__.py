"""What z3 can prove of a rule set's cases and tables. Start at `proving`, and `logic` for the translation."""

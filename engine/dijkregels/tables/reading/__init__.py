"""From raw columns to the checked inputs of a rule set. Start at `reader`."""

"""`diff`: what changed between two versions, and which verdicts turn with it. Start at `difference`."""

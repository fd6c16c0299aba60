"""`new`, edits that keep a file's comments, and `publish`. Start at `rule_text`."""

"""The text of a rule file, and the models that validate it. Start at `model`."""

"""Deriving a safety factor from members that are designed to just pass. Start at `procedure`."""

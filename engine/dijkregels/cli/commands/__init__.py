"""A module for each command. Start at `assess`."""

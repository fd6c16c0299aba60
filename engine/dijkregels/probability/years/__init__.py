"""A structure's life: each year, given survival, and the whole period. Start at `life`."""

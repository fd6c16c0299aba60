"""What a cell means: numbers, categories and signs for no value, as people type them. Start at `numbers`."""

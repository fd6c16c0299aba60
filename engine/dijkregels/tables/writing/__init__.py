"""Results and empty templates as CSV or XLSX. Start at `results`."""

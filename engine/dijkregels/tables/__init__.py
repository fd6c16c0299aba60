"""Reading cases from files and from Python, and writing results."""

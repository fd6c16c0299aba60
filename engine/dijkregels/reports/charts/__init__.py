"""Charts as SVG. Start at `drawing`, which they are all made of."""

"""From a column of measurements to a distribution. Start at `fit`."""

"""The distributions of uncertain inputs, alone and together. Start at `marginal`."""

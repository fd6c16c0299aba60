"""From CSV, XLSX, JSON, YAML and Python objects to raw columns. Start at `sources`."""

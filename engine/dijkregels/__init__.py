"""A declarative rule engine for the safety assessment of flood defences."""

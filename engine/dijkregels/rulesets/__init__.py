"""Rule files: their models, loading, versions and compilation."""

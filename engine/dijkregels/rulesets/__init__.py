"""Rule files, from a name to a compiled `Program`. Start at `program` for what that is, and `loading` for how."""

"""Changing rules safely: drafts, checks, proofs, publishing, and the differences between versions."""

"""Changing rules safely: `checks`, their `proofs`, `diff` and `editing`.

The modules beside them serve all four. Start at `reviewed_rules`.
"""

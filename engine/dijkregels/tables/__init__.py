"""Tables of cases and results: `formats` of files, the notation in `cells`, `reading` and `writing`.

Start at `cases`, which is what the rest of the engine sees of them.
"""

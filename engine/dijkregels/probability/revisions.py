"""What each revision of a method changed. Add a sentence whenever its numbers change: run records hold the count."""

FIRST_REVISION = "As first released."

_TIES = "Ties and the levels of subset simulation no longer depend on the processor."
REVISIONS: dict[str, tuple[str, ...]] = {
    "auto": (FIRST_REVISION, _TIES),
    "form": (FIRST_REVISION, _TIES),
    "monte-carlo": (FIRST_REVISION,),
    "importance-sampling": (FIRST_REVISION, _TIES),
    "subset": (FIRST_REVISION, _TIES),
    "survival by sampling": (FIRST_REVISION,),
    "survival by equivalent-planes": (FIRST_REVISION,),
}
"""By method. One that builds on another, as `auto` does, gets a revision when that one does."""

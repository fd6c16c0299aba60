"""How many cores there are to share work over."""

import os


def available_cores() -> int:
    """Those that this process may use, which in a container are fewer than the machine has."""
    affinity = getattr(os, "sched_getaffinity", None)
    return len(affinity(0)) if affinity else os.cpu_count() or 1

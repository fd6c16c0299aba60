"""How much the server takes and keeps, and its own refusals. docs/web.md states the same figures."""

from dijkregels.errors import DijkregelsError

REQUEST_BYTES = 50_000_000
FILES = 1_000
FIELDS = 20_000
CASES = {"assess": 50_000, "reliability": 2_000}
KEPT_RUNS = 20
KEPT_CASES = 100_000
KEPT_BYTES = 200_000_000


class NotFoundError(DijkregelsError):
    """What an address names is not there, or no longer."""


class ConflictError(DijkregelsError):
    """A file may not be overwritten."""

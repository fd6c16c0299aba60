"""A declarative rule engine for the safety assessment of flood defences.

The names in `__all__` are the public API. Each is imported when it is first used, which keeps a run's start short.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from dijkregels.version import VERSION as __version__

if TYPE_CHECKING:
    from dijkregels.api.auditing import replay, verify
    from dijkregels.api.fitting import fit
    from dijkregels.api.outputs import record, write, write_examples
    from dijkregels.api.rule_sets import RuleSet, library, load
    from dijkregels.errors import CaseError, DijkregelsError, RuleError

__all__ = [
    "CaseError",
    "DijkregelsError",
    "RuleError",
    "RuleSet",
    "__version__",
    "fit",
    "library",
    "load",
    "record",
    "replay",
    "verify",
    "write",
    "write_examples",
]
_MODULES = ("errors", "api.rule_sets", "api.outputs", "api.auditing", "api.fitting", "api.reviewing", "api.calibrating")


def __getattr__(name: str) -> Any:
    for module in _MODULES if name in __all__ else ():
        if found := getattr(import_module(f"dijkregels.{module}"), name, None):
            return found
    raise AttributeError(f"module 'dijkregels' has no attribute '{name}'")


def __dir__() -> list[str]:
    return __all__

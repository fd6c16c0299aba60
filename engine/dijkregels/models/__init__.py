"""Physics too large for a formula. Each sub-package lists its models in `MODELS` and imports nothing heavy."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from importlib import import_module
from pkgutil import iter_modules

from dijkregels.models.interface import Model


@cache
def registry() -> Mapping[str, Model]:
    """Every model that a formula can call, by name."""
    packages = [import_module(f"{__name__}.{found.name}") for found in iter_modules(__path__) if found.ispkg]
    return {model.name: model for package in packages for model in package.MODELS}

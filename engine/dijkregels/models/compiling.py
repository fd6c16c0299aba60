"""How every model turns a function into machine code, and keeps that code between runs.

numba's own cache looks at the function's file alone, although the machine code holds the functions and constants of
other files too. So each module's code is kept in a folder that is named after all the source that the module imports.
"""

from __future__ import annotations

import ast
import hashlib
import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import cache
from importlib.util import resolve_name
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import numpy as np
from numba.core.caching import FunctionCache

from dijkregels.files import cache_folder

_MAX_FOLDERS = 60
_Function = TypeVar("_Function", bound=Callable[..., Any])


def compiled(function: _Function, **options: Any) -> _Function:
    """Machine code that leaves other threads free and divides by zero as numpy does. `options` go to numba.

    Ctrl+C takes effect when the code returns to Python, so give one call no more than about a second of work.
    """
    dispatcher = numba.njit(nogil=True, error_model="numpy", **options)(function)
    with suppress(OSError, RuntimeError):  # nowhere to keep it: then each run compiles anew
        dispatcher._cache = _MachineCode(function)
    return cast("_Function", dispatcher)


def inlined(function: _Function) -> _Function:
    """As `compiled`, for the body of a hot loop, where a call with arrays would cost more than the work."""
    return compiled(function, forceinline=True)


class _MachineCode(FunctionCache):  # type: ignore[misc]
    """numba's cache in the module's folder. A full disk or a damaged file costs time, and never the run."""

    def __init__(self, function: Callable[..., Any]) -> None:
        folder = _folder(function.__module__)
        usual, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
        try:
            super().__init__(function)
        finally:
            numba.config.CACHE_DIR = usual
        if folder not in Path(self.cache_path).parents:
            raise OSError(f"numba took {self.cache_path}, where it would not notice a change")

    def load_overload(self, *arguments: Any) -> Any:
        try:
            return super().load_overload(*arguments)
        except Exception:  # unpickling can raise anything
            with suppress(OSError):
                self.flush()
            return None

    def save_overload(self, *arguments: Any) -> None:
        with suppress(OSError):
            super().save_overload(*arguments)


@cache
def _folder(module: str) -> Path:
    sources = sorted((name, _source(name)) for name in _with_imports(module))
    fingerprint = hashlib.sha256(repr((sys.version, numba.__version__, np.__version__, sources)).encode())
    folder = cache_folder() / "models" / fingerprint.hexdigest()[:20]
    if not folder.is_dir():
        folder.mkdir(parents=True, exist_ok=True)
        for old in sorted(folder.parent.iterdir(), key=lambda entry: entry.stat().st_mtime)[:-_MAX_FOLDERS]:
            shutil.rmtree(old, ignore_errors=True)
    return folder


def _with_imports(module: str) -> set[str]:
    """The module, and those of its own top package that it imports, directly or through others."""
    found, waiting = {module}, [module]
    while waiting:
        new = {name for name in _imports(waiting.pop()) if name.split(".")[0] == module.split(".")[0] and _file(name)}
        waiting += new - found
        found |= new
    return found


def _imports(module: str) -> Iterator[str]:
    """Each name that could be a module which this one imports."""
    package = module if str(_file(module)).endswith("__init__.py") else module.rpartition(".")[0]
    for node in _import_statements(module):
        if isinstance(node, ast.ImportFrom):
            origin = resolve_name("." * node.level + (node.module or ""), package)
            yield from (origin, *(f"{origin}.{alias.name}" for alias in node.names))
        else:
            yield from (alias.name for alias in node.names)


@cache
def _import_statements(module: str) -> list[ast.Import | ast.ImportFrom]:
    """Those at the top level: compiled code cannot import, so it reaches only what these bring."""
    return [node for node in ast.parse(_source(module)).body if isinstance(node, ast.Import | ast.ImportFrom)]


@cache
def _source(module: str) -> bytes:
    if not (file := _file(module)):
        raise FileNotFoundError(module)
    return file.read_bytes()


def _file(module: str) -> Path | None:
    name = getattr(sys.modules.get(module), "__file__", None)
    return Path(name) if name and name.endswith(".py") else None

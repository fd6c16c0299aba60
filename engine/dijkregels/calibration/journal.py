"""Finished work on disk, so that an interrupted run goes on where it was."""

from __future__ import annotations

import hashlib
import json
import os
from pathlib import Path
from typing import Any

from dijkregels.errors import DijkregelsError


class Journal:
    """Results by the hash of all that they depend on, one to a line, each with a checksum.

    Lines are only ever added. One that was cut off or damaged is passed over, and its work is done again.
    """

    def __init__(self, path: Path) -> None:
        self.path = path
        self.results: dict[str, Any] = {}
        try:
            content = path.read_bytes() if path.exists() else b""
        except OSError as cause:
            raise DijkregelsError(f"{path}: cannot be read ({cause.strerror}). Check its rights.") from None
        self._torn = bool(content) and not content.endswith(b"\n")
        for line in content.splitlines():
            try:
                entry = json.loads(line)
                if entry["checksum"] == _checksum(entry["task"], entry["result"]):
                    self.results[entry["task"]] = entry["result"]
            except (ValueError, KeyError, TypeError, RecursionError):
                continue

    def add(self, task: str, result: Any) -> None:
        """Keep a result that JSON can hold; it is on disk when this returns."""
        line = json.dumps({"task": task, "checksum": _checksum(task, result), "result": result}, allow_nan=False)
        try:
            with self.path.open("ab") as file:
                file.write(b"\n" * self._torn + line.encode() + b"\n")
                file.flush()
                os.fsync(file.fileno())
        except OSError as cause:
            raise DijkregelsError(
                f"{self.path}: cannot be written ({cause.strerror}). Make room, and run again to go on from here."
            ) from None
        self._torn = False
        self.results[task] = result


def _checksum(task: str, result: Any) -> str:
    return hashlib.sha256(json.dumps([task, result]).encode()).hexdigest()[:16]

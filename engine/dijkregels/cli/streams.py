"""Standard output and error when they go to a file or a pipe."""

from __future__ import annotations

import errno
import io
import sys
from typing import Any

# Windows reports a pipe without a reader as an invalid argument.
_READER_LEFT = (errno.EPIPE, errno.EINVAL, errno.ECONNRESET)


class Redirected(io.FileIO):
    """Drops what cannot be written, so that the command ends with its own exit status also before `| head`."""

    failure: OSError | None = None
    """Why output was lost that somebody still wanted, as on a full disk."""

    def write(self, data: Any, /) -> int:
        try:
            return super().write(data)
        except OSError as cause:
            if cause.errno not in _READER_LEFT:
                self.failure = cause
            return len(data)


def prepare_streams() -> Redirected | None:
    """Make redirected streams UTF-8, which holds every id, where Windows would take its code page. Gives stdout's."""
    files = {}
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if not isinstance(stream, io.TextIOWrapper):
            continue
        stream.reconfigure(errors="backslashreplace")
        if stream is getattr(sys, f"__{name}__") and not stream.isatty():
            files[name] = Redirected(stream.fileno(), "w", closefd=False)
            by_line = stream.line_buffering or stream.write_through
            buffer = io.BufferedWriter(files[name])
            setattr(sys, name, io.TextIOWrapper(buffer, "utf-8", "backslashreplace", line_buffering=by_line))
    return files.get("stdout")

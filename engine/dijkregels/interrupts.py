"""Ctrl+C, made dependable.

Python's KeyboardInterrupt alone is not: it is dropped when it lands in a finaliser, of which z3 and numba run many,
other libraries turn it into errors of their own, and it does not arrive while machine code runs.
"""

from __future__ import annotations

import atexit
import os
import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from pathlib import Path

INTERRUPTED = 130
_MESSAGE = "Interrupted."
_SECONDS_TO_STOP = 1.5
_SECONDS_TO_FINISH = 10.0

half_written: set[Path] = set()
"""Temporary files that must go when the process is ended by force."""


@dataclass
class Watch:
    """The handler of Ctrl+C. It remembers the key, and lets work finish that has begun to replace files."""

    pressed: bool = False
    finishing: bool = False

    def __call__(self, *_: object) -> None:
        self.pressed = True
        if not self.finishing:
            raise KeyboardInterrupt

    @property
    def stopped(self) -> bool:
        return self.pressed and not self.finishing


@contextmanager
def watching() -> Iterator[None]:
    """A block that ends in KeyboardInterrupt if Ctrl+C is pressed in it, whatever became of the first one."""
    if _handler() is not signal.default_int_handler:
        yield
        return
    signal.signal(signal.SIGINT, watch := Watch())
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, signal.default_int_handler)
        if watch.pressed:
            raise KeyboardInterrupt


def stop_if_pressed() -> None:
    if isinstance(watch := _handler(), Watch) and watch.stopped:
        raise KeyboardInterrupt


def point_of_no_return() -> None:
    """Stop here if Ctrl+C was pressed. After this it waits for the end of the command, or of the `watching` block."""
    stop_if_pressed()
    if isinstance(watch := _handler(), Watch):
        watch.finishing = True


@contextmanager
def watching_command() -> Iterator[None]:
    """A whole command: Ctrl+C ends the process with status 130, by force if need be, unless it comes too late."""
    if _handler() is not signal.default_int_handler:
        yield
        return
    watch, (reading, writing), report = Watch(), os.pipe(), sys.unraisablehook
    if sys.platform != "win32":
        os.set_blocking(writing, False)
    # Python writes to this pipe at once, also while the main thread is in machine code or waits for a lock.
    wakeup = signal.set_wakeup_fd(writing, warn_on_full_buffer=False)
    threading.Thread(target=_end_by_force, args=(reading, watch), daemon=True).start()
    sys.unraisablehook = lambda dropped: None if watch.pressed else report(dropped)
    signal.signal(signal.SIGINT, watch)
    try:
        yield
    finally:
        if watch.stopped:
            signal.signal(signal.SIGINT, signal.SIG_IGN)
            print(_MESSAGE, file=sys.stderr, flush=True)
            sys.exit(INTERRUPTED)
        watch.finishing, sys.unraisablehook = True, report
        signal.set_wakeup_fd(wakeup)
        os.close(writing)
        # Python takes a moment to shut down, in which the status must not change any more.
        atexit.register(signal.signal, signal.SIGINT, signal.SIG_IGN)
        signal.signal(signal.SIGINT, signal.default_int_handler)


def _end_by_force(signals: int, watch: Watch) -> None:
    with open(signals, "rb", buffering=0) as pipe:
        if bytes([signal.SIGINT]) not in iter(lambda: pipe.read(1), b""):
            return
    time.sleep(_SECONDS_TO_STOP)
    if watch.finishing:
        time.sleep(_SECONDS_TO_FINISH)
    for path in list(half_written):
        with suppress(OSError):
            path.unlink()
    with suppress(OSError):
        os.write(2, b"\x1b[?25h\n" if os.isatty(2) and sys.platform != "win32" else b"")  # a bar hides the cursor
        os.write(2, f"{_MESSAGE}\n".encode())
    os._exit(INTERRUPTED)


def _handler() -> object:
    """Only the main thread hears of Ctrl+C."""
    return signal.getsignal(signal.SIGINT) if threading.current_thread() is threading.main_thread() else None

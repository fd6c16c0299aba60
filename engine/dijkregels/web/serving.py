"""Starting the server on this machine's loopback address."""

from __future__ import annotations

import os
import socket
import threading
import webbrowser
from contextlib import suppress

from dijkregels.errors import DijkregelsError

DEFAULT_PORT = 8417
_LOOPBACK = "127.0.0.1"
_STACK_BYTES = 32 * 2**20


def serve(rules_dir: str | os.PathLike[str] | None = None, *, port: int | None = None, browser: bool = True) -> None:
    """Serve the page until Ctrl+C is pressed.

    `rules_dir` is the folder of your own rule sets; without it, `rules` in the working folder. Without `port`, a free
    one is taken if the usual one is in use.
    """
    import uvicorn

    from dijkregels.web.application import application
    from dijkregels.web.folder import RulesFolder

    folder = RulesFolder(rules_dir)
    # Requests are handled in threads, whose stacks are too small for a long formula on Windows and macOS.
    threading.stack_size(_STACK_BYTES)
    config = uvicorn.Config(
        application(folder), log_level="warning", ws="none", proxy_headers=False, timeout_graceful_shutdown=2
    )
    with listen(port) as listener, suppress(KeyboardInterrupt):
        address = f"http://{_LOOPBACK}:{listener.getsockname()[1]}/"
        print(f"dijkregels is at {address}\nYour rules folder is {folder.root}\nPress Ctrl+C to stop.", flush=True)
        if browser:
            # A browser in the terminal would hold up the server that it waits for.
            threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
        uvicorn.Server(config).run([listener])


def listen(port: int | None) -> socket.socket:
    """A socket that accepts connections already, so that the browser cannot be too early."""
    if port is None:
        with suppress(OSError):
            return socket.create_server((_LOOPBACK, DEFAULT_PORT))
    if not 0 <= (port or 0) <= 65535:
        raise DijkregelsError(f"There is no port {port}. Give one from 1024 to 65535, or leave out --port.")
    try:
        return socket.create_server((_LOOPBACK, port or 0))
    except OSError:
        raise DijkregelsError(f"Port {port} is in use or not allowed. Choose another, or leave out --port.") from None

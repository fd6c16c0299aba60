"""Starting the server on this machine's loopback address."""

import os
import socket
import threading
import time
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
    server = uvicorn.Server(uvicorn.Config(application(folder), log_level="warning", ws="none", proxy_headers=False))
    with listen(port) as listener:
        # As a daemon, so that Ctrl+C need not wait for a long run. It also leaves a notebook's event loop alone.
        thread = threading.Thread(target=server.run, args=([listener],), daemon=True)
        thread.start()
        address = f"http://{_LOOPBACK}:{listener.getsockname()[1]}/"
        with suppress(KeyboardInterrupt):
            print(f"dijkregels is at {address}\nYour rules folder is {folder.root}\nPress Ctrl+C to stop.", flush=True)
            if browser:
                webbrowser.open(address)
            while thread.is_alive():
                time.sleep(0.5)  # on Windows Ctrl+C does not interrupt a join
        server.should_exit = True
        thread.join(2)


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

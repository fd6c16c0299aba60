"""Tasks on a Dask cluster."""

from __future__ import annotations

import pickle
import time
from collections.abc import Callable, Generator, Iterator
from contextlib import closing
from itertools import islice
from queue import Empty, Queue
from typing import Any

from dijkregels.errors import DijkregelsError

_CONNECT_SECONDS = 10.0
"""Also how long a cluster may be without workers, which gives one that is restarted the time to return."""
_POLL_SECONDS = 0.5


class ClusterError(DijkregelsError):
    """The cluster cannot be used, or no longer."""


def on_cluster(
    address: str,
    function: Callable[[Any, Any], Any],
    shared: Any,
    tasks: Iterator[tuple[int, Any]],
    unfinished: dict[int, Any],
) -> Generator[tuple[int, Any]]:
    """As `Workers.map`. After a ClusterError, `unfinished` holds the tasks that were taken and gave no result."""
    try:
        import distributed
    except ImportError:
        raise DijkregelsError("A scheduler needs Dask. Install it with: pip install 'dijkregels[cluster]'") from None
    dask: Any = distributed
    with closing(_connect(dask, address)) as client:
        try:
            _check_workers(client, address)
            # As a task rather than scattered data, the scheduler can send it again when a worker is lost.
            work = client.submit(pickle.loads, pickle.dumps((function, shared)), pure=False)
            room = 4 * max(1, sum(client.nthreads().values()))
            ended: Queue[Any] = Queue()
            running: set[Any] = set()  # Dask forgets a task whose future nobody holds
            while True:
                for position, task in islice(tasks, room - len(running)):
                    unfinished[position] = task
                    # Tasks travel as bytes, because Dask would look for keys and calls inside tuples and dataclasses.
                    running.add(future := client.submit(_run, work, position, pickle.dumps(task), pure=False))
                    future.add_done_callback(ended.put)
                if not running:
                    return
                future, (position, result) = _next_result(client, ended, address)
                running.remove(future)
                del unfinished[position]
                yield position, result
        except Exception as cause:
            # A client that has lost its scheduler raises errors of many kinds.
            if client.status == "running" and not isinstance(cause, OSError | dask.KilledWorker | dask.CancelledError):
                raise
            reason = "a task ends each worker that it is given to" if isinstance(cause, dask.KilledWorker) else None
            raise ClusterError(f"{address}: {reason or 'the connection with the cluster is lost'}.") from None


def _next_result(client: Any, ended: Queue[Any], address: str) -> tuple[Any, Any]:
    """A future and its result. Dask itself would wait for ever for a new worker."""
    staffed = time.monotonic()
    while time.monotonic() - staffed < _CONNECT_SECONDS:
        try:
            future = ended.get(timeout=_POLL_SECONDS)
            return future, future.result(timeout=_CONNECT_SECONDS)
        except Empty:
            pass
        except TimeoutError:  # the result still lay with a worker that is lost
            ended.put(future)
        if client.nthreads():
            staffed = time.monotonic()
    raise ClusterError(f"{address}: the cluster has lost its last worker.")


def _run(work: tuple[Callable[[Any, Any], Any], Any], position: int, task: bytes) -> tuple[int, Any]:
    return position, work[0](work[1], pickle.loads(task))


def _connect(dask: Any, address: str) -> Any:
    try:
        _knock(dask, address)
        return dask.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as cause:
        raise ClusterError(
            f"{address}: no Dask scheduler answers there ({cause}). Check the address, as in tcp://HOST:8786."
        ) from None


def _knock(dask: Any, address: str) -> None:
    """Try the address first: a client that fails to start can hang the program's exit, and prints a traceback."""
    import asyncio
    from concurrent.futures import ThreadPoolExecutor

    async def connect() -> None:
        security = dask.Security().get_connection_args("client")
        await (await dask.comm.connect(address, timeout=_CONNECT_SECONDS, **security)).close()

    # In a thread of its own, because a notebook already runs an event loop.
    with ThreadPoolExecutor(1) as thread:
        thread.submit(asyncio.run, connect()).result()


def _check_workers(client: Any, address: str) -> None:
    """Another version could give other numbers."""
    try:
        client.wait_for_workers(1, timeout=_CONNECT_SECONDS)
    except TimeoutError:
        raise ClusterError(f"{address}: the scheduler has no workers. Start one: dask worker {address}") from None
    try:
        versions = set(client.run(_version).values())
    except ImportError:
        versions = set()
    if versions != {_version()}:
        raise ClusterError(f"{address}: not every worker has dijkregels {_version()}. Install it on each of them.")


def _version() -> str:
    from dijkregels.version import VERSION

    return VERSION

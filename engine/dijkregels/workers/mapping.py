"""One map over tasks, whether they run in this process, in processes on this machine, or on a Dask cluster."""

from __future__ import annotations

import os
import signal
import threading
import time
from collections.abc import Callable, Generator, Iterable, Iterator
from contextlib import closing
from dataclasses import dataclass
from itertools import islice
from typing import Any, TypeVar

from dijkregels.cores import available_cores
from dijkregels.errors import DijkregelsError
from dijkregels.models.interface import threads_allowed

Shared = TypeVar("Shared")
Task = TypeVar("Task")
Result = TypeVar("Result")

MOST_JOBS = 256
_WINDOWS_JOBS = 61
_WORTH_PROCESSES = 5.0
"""Seconds of work left from which it pays to start processes, each of which must import the package."""
_CONNECT_SECONDS = 10

_assignment: tuple[Callable[[Any, Any], Any], Any]
"""In a worker process: the function, and what all its tasks share."""


@dataclass(frozen=True)
class Workers:
    """Where tasks run. `jobs` 0 is all cores; None is all cores once the first tasks show that the run is long."""

    jobs: int | None = 1
    scheduler: str | None = None

    def __post_init__(self) -> None:
        if self.jobs is not None and (type(self.jobs) is not int or not 0 <= self.jobs <= MOST_JOBS):
            raise DijkregelsError(f"jobs is {self.jobs!r}. Give a whole number up to {MOST_JOBS}, or 0 for all cores.")
        if self.scheduler is not None and not self.scheduler.strip():
            raise DijkregelsError("The scheduler's address is empty. Give it as tcp://HOST:PORT, or leave it out.")

    def map(
        self, function: Callable[[Shared, Task], Result], shared: Shared, tasks: Iterable[Task], count: int
    ) -> Generator[tuple[int, Result]]:
        """Yield (position, function(shared, task)) for each of `count` tasks, in the order in which they finish.

        Everything must pickle, and `function` must be importable. `shared` is sent to each worker once, and tasks are
        taken from the iterable only as workers come free. Closing the generator stops the workers.
        """
        numbered = enumerate(tasks)
        if self.scheduler:
            yield from _on_cluster(self.scheduler, function, shared, numbered)
            return
        jobs, done = self.jobs or available_cores(), 0
        if self.jobs is None or jobs == 1 or count == 1:
            since = None
            for position, task in numbered:
                yield position, function(shared, task)
                done += 1
                # The first task pays for imports and compilation, so it says nothing about the rest.
                since = since or time.perf_counter()
                left = (time.perf_counter() - since) / max(done - 1, 1) * (count - done)
                if jobs > 1 and count - done > 1 and left > _WORTH_PROCESSES:
                    break
        if done < count:
            yield from _in_processes(min(jobs, count - done), function, shared, numbered)


def _start_worker(function: Callable[[Any, Any], Any], shared: Any) -> None:
    global _assignment
    _assignment = function, shared
    threads_allowed.set(False)
    # Ctrl-C reaches the whole process group; the parent answers it for all.
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    threading.Thread(target=_end_with_parent, daemon=True).start()


def _end_with_parent() -> None:
    from multiprocessing import parent_process

    if parent := parent_process():
        parent.join()
        os._exit(1)


def _run(position: int, task: Any) -> tuple[int, Any]:
    return position, _assignment[0](_assignment[1], task)


def _in_processes(
    jobs: int, function: Callable[[Shared, Task], Result], shared: Shared, tasks: Iterator[tuple[int, Task]]
) -> Iterator[tuple[int, Result]]:
    from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, ProcessPoolExecutor, wait
    from multiprocessing import get_context

    jobs = min(jobs, _WINDOWS_JOBS) if os.name == "nt" else jobs
    # Forking a process with threads, as the progress bar and the web server have, can deadlock.
    pool = ProcessPoolExecutor(jobs, get_context("spawn"), initializer=_start_worker, initargs=(function, shared))
    try:
        running = {pool.submit(_run, *task) for task in islice(tasks, 2 * jobs)}
        while running:
            finished, running = wait(running, return_when=FIRST_COMPLETED)
            running |= {pool.submit(_run, *task) for task in islice(tasks, len(finished))}
            for future in finished:
                yield future.result()
    except BrokenExecutor:
        raise DijkregelsError(
            "A worker process stopped before its work was done. If memory ran out, use fewer jobs. "
            'In a script, start the run under `if __name__ == "__main__":`.'
        ) from None
    finally:
        # The pool has no public way to end a task that is running before Python 3.14.
        for process in list((pool._processes or {}).values()):
            process.terminate()
        pool.shutdown(cancel_futures=True)


def _run_on_cluster(work: tuple[Callable[[Any, Any], Any], Any], position: int, task: bytes) -> tuple[int, Any]:
    import pickle

    return position, work[0](work[1], pickle.loads(task))


def _version() -> str:
    from dijkregels.version import VERSION

    return VERSION


def _on_cluster(
    address: str, function: Callable[[Shared, Task], Result], shared: Shared, tasks: Iterator[tuple[int, Task]]
) -> Iterator[tuple[int, Result]]:
    import pickle

    try:
        import distributed
    except ImportError:
        raise DijkregelsError("A scheduler needs Dask. Install it with: pip install 'dijkregels[cluster]'") from None
    dask: Any = distributed
    try:
        _knock(dask, address)
        client = dask.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError) as cause:
        raise DijkregelsError(
            f"{address}: no Dask scheduler answers there ({cause}). Check the address, as in tcp://HOST:8786."
        ) from None
    with closing(client):
        _check_cluster(client, address)
        # As a task rather than scattered data, the scheduler can send it again when a worker is lost.
        work = client.submit(pickle.loads, pickle.dumps((function, shared)), pure=False)
        # Tasks travel as bytes, because Dask would look for keys and calls inside tuples and dataclasses.
        futures = (client.submit(_run_on_cluster, work, at, pickle.dumps(task), pure=False) for at, task in tasks)
        running = dask.as_completed(list(islice(futures, 4 * sum(client.nthreads().values()))), loop=client.loop)
        try:
            for future in running:
                running.update(list(islice(futures, 1)))
                yield future.result()
        except (OSError, dask.KilledWorker, dask.CancelledError) as cause:
            raise DijkregelsError(f"{address}: the cluster lost the work ({cause}). Check it and run again.") from None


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


def _check_cluster(client: Any, address: str) -> None:
    """Another version could give other numbers."""
    try:
        client.wait_for_workers(1, timeout=_CONNECT_SECONDS)
    except TimeoutError:
        raise DijkregelsError(f"{address}: the scheduler has no workers. Start one: dask worker {address}") from None
    try:
        versions = set(client.run(_version).values())
    except ImportError:
        versions = set()
    if versions != {_version()}:
        raise DijkregelsError(f"{address}: not every worker has dijkregels {_version()}. Install it on each of them.")

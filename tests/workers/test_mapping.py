import operator
import os
import socket

import pytest

from dijkregels.errors import DijkregelsError
from dijkregels.workers import cluster, mapping
from dijkregels.workers.mapping import Workers

CUBES = {position: 3**position for position in range(12)}


def powers(where):
    return dict(where.map(pow, 3, iter(range(12)), 12))


@pytest.mark.parametrize("jobs", [1, None])
def test_every_task_is_done_once(jobs):
    assert powers(Workers(jobs)) == CUBES


def test_a_long_run_moves_to_processes_by_itself(monkeypatch):
    monkeypatch.setattr(mapping, "_WORTH_PROCESSES", 0)
    monkeypatch.setattr(mapping, "available_cores", lambda: 2)
    processes = dict(Workers(None).map(eval, "__import__('os').getpid()", [{}] * 6, 6))
    assert sorted(processes) == list(range(6))
    assert processes[0] == os.getpid() != processes[5]


def test_a_worker_that_dies_is_reported():
    with pytest.raises(DijkregelsError, match="worker process stopped"):
        list(Workers(2).map(operator.call, os._exit, [1, 1], 2))


def test_an_address_without_a_scheduler_is_refused(monkeypatch):
    pytest.importorskip("distributed")
    monkeypatch.setattr(cluster, "_CONNECT_SECONDS", 0.3)
    with socket.socket() as silent:
        silent.bind(("127.0.0.1", 0))
        with pytest.raises(DijkregelsError, match="no Dask scheduler answers"):
            powers(Workers(scheduler=f"tcp://127.0.0.1:{silent.getsockname()[1]}"))


@pytest.mark.parametrize("jobs", [-1, 10**6, 1.5])
def test_an_impossible_number_of_jobs_is_refused(jobs):
    with pytest.raises(DijkregelsError, match="whole number"):
        Workers(jobs)

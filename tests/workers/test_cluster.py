import logging
import threading
from contextlib import closing

import pytest

from dijkregels.errors import DijkregelsError
from dijkregels.workers import cluster
from dijkregels.workers.mapping import Workers

distributed = pytest.importorskip("distributed")


@pytest.fixture
def small_cluster(monkeypatch):
    monkeypatch.setattr(cluster, "_CONNECT_SECONDS", 2)
    loopback = {"host": "127.0.0.1", "protocol": "tcp", "dashboard_address": None, "silence_logs": logging.CRITICAL}
    with (
        pytest.importorskip("dask").config.set({"distributed.comm.timeouts.connect": "2s"}),
        distributed.LocalCluster(n_workers=1, threads_per_worker=1, processes=False, **loopback) as started,
    ):
        yield started


def where_run(_shared, _task):
    return "here" if threading.current_thread() is threading.main_thread() else "cluster"


def lose_after_three(workers, loss):
    done = []
    with closing(workers.map(where_run, None, range(20), 20)) as results:
        for result in results:
            done.append(result)
            if len(done) == 3:
                loss()
    return done


def stop_worker(started):
    started.sync(started.workers[0].close)


def stop_scheduler(started):
    started.sync(started.scheduler.close)


@pytest.mark.parametrize(("loss", "said"), [(stop_worker, "lost its last worker"), (stop_scheduler, "is lost")])
def test_a_run_that_loses_its_cluster_says_so_and_does_the_rest_itself(small_cluster, caplog, loss, said):
    workers = Workers(scheduler=small_cluster.scheduler_address)
    positions, places = zip(*lose_after_three(workers, lambda: loss(small_cluster)), strict=True)
    assert sorted(positions) == list(range(20))
    assert places[:3] == ("cluster",) * 3 and places[-1] == "here"
    assert f"{said}. The finished work is kept" in caplog.text
    assert list(workers.map(where_run, None, [0], 1)) == [(0, "here")]


def test_a_run_that_saves_its_results_stops_instead(small_cluster):
    workers = Workers(scheduler=small_cluster.scheduler_address, resumable=True)
    with pytest.raises(DijkregelsError, match=r"lost its last worker\. The finished work is kept: run again"):
        lose_after_three(workers, lambda: stop_worker(small_cluster))


def test_a_cluster_without_workers_is_refused_at_the_start(small_cluster):
    stop_worker(small_cluster)
    with pytest.raises(DijkregelsError, match="has no workers"):
        list(Workers(scheduler=small_cluster.scheduler_address).map(pow, 2, [1], 1))

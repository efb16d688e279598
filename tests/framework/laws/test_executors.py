import multiprocessing
import os
import threading
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from pathlib import Path

import pytest
from specimens import BrokenWitt, Witt, levi_civita, run_postlie, sl2, sl2_lambda_ad

import postlie as pl
from postlie.framework.laws import distribution

LAWS = ["associator", "star_associative", "isomorphism_product", "x |> x == 0"]


@pytest.fixture(autouse=True)
def _short_tasks(monkeypatch):
    monkeypatch.setattr(distribution, "_WORK_OF_A_TASK", 10_000)


def processes(count=2):
    return ProcessPoolExecutor(count, mp_context=multiprocessing.get_context("spawn"))


@pytest.fixture(scope="module")
def cluster():
    from distributed import LocalCluster

    options = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0", "threads_per_worker": 1}
    with LocalCluster(n_workers=2, **options) as local:
        yield local


@pytest.fixture(scope="module")
def dask(cluster):
    with cluster.get_client() as client:
        yield client.get_executor(pure=False)


@pytest.fixture(scope="module", params=["threads", "processes", "dask"])
def executor(request):
    if request.param == "dask":
        yield request.getfixturevalue("dask")
    else:
        with ThreadPoolExecutor(3) if request.param == "threads" else processes() as pool:
            yield pool


@pl.law
def square_vanishes(x):
    return x @ x


@pytest.mark.parametrize("make", [pl.FreePostLie, levi_civita, sl2_lambda_ad, BrokenWitt])
def test_the_report_is_the_same_as_from_one_process(executor, make):
    g, laws = make(), [*LAWS, square_vanishes]
    assert pl.verify(g, 3, laws, executor=executor) == pl.verify(g, 3, laws)


class Inexact(Witt):
    def product_on_basis(self, m, n):
        return {m + n: 0.5}


def test_an_error_in_the_algebra_is_raised_as_in_one_process(executor):
    with pytest.raises(pl.OperandError, match="floating"):
        pl.verify(Inexact(), 3, "associator", executor=executor)


class Fatal(BrokenWitt):
    """Ends any other process that multiplies in it; with a `marker` file, only the first."""

    def __init__(self, marker=None):
        self.home, self.marker = os.getpid(), marker

    def product_on_basis(self, m, n):
        if os.getpid() != self.home:
            try:
                if self.marker:
                    Path(self.marker).touch(exist_ok=False)
                os._exit(1)
            except FileExistsError:
                pass
        return super().product_on_basis(m, n)


def test_work_lost_with_a_process_is_reported():
    with processes(1) as pool:
        report = pl.verify(Fatal(), 1, ["jacobi", "derivation", "flat"], executor=pool)
    assert (report.ok, report.complete) == (False, False)
    assert [result.status for result in report] == ["checked", "skipped", "skipped"]
    assert "BrokenProcessPool" in report["derivation"].reason


def test_work_lost_with_a_dask_worker_is_redone(dask, tmp_path):
    g = Fatal(tmp_path / "died")
    assert pl.verify(g, 3, LAWS[:2], executor=dask) == pl.verify(g, 3, LAWS[:2])
    assert (tmp_path / "died").exists()


def test_an_algebra_that_cannot_be_sent_is_reported():
    g = Witt()
    g.lock = threading.Lock()
    with processes() as pool:
        report = pl.verify(g, 2, "jacobi", executor=pool)
    assert not report.ok
    assert "pickle" in report["jacobi"].reason


class Recording(ThreadPoolExecutor):
    """Lists the law of each range that is sent."""

    def __init__(self):
        super().__init__(2)
        self.sent = []

    def submit(self, function, run, law, *arguments):
        self.sent.append(law.name)
        return super().submit(function, run, law, *arguments)


def test_only_so_many_ranges_are_in_flight():
    def note(name, done, total):
        if done:
            in_flight.append(len(pool.sent) - len(in_flight))

    in_flight = []
    with Recording() as pool:
        assert pl.verify(sl2(), 5, executor=pool, progress=note).ok
    assert max(in_flight) == distribution._IN_FLIGHT < len(pool.sent)
    assert not distribution._resident


def test_later_laws_are_sent_early_unless_they_may_be_skipped():
    def note(name, done, total):
        if done:
            sent_by.setdefault(name, set(pool.sent))

    sent_by = {}
    with Recording() as pool:
        report = pl.verify(levi_civita(), 3, executor=pool, progress=note)
    assert report == pl.verify(levi_civita(), 3)
    assert sent_by["antisymmetry"] == {"antisymmetry", "jacobi", "derivation", "associator"}
    assert set(pool.sent) == {result.name for result in report if result.status != "skipped"}


def test_the_command_line_uses_processes_or_a_cluster(cluster):
    command = ("verify", "gl2-qr", "--degree", 3, "--json")
    alone = run_postlie(*command)
    for option in (("--jobs", 2), ("--scheduler", cluster.scheduler_address)):
        shared = run_postlie(*command, *option)
        assert (shared.returncode, shared.stdout) == (0, alone.stdout)

"""What `--jobs` and `--scheduler` do when a run is stopped, or has nobody to work for it."""

import os
import signal
import subprocess
import sys
import time
from contextlib import suppress

import pytest

from postlie.interfaces.cli.main import main

psutil = pytest.importorskip("psutil")
VERIFY = [sys.executable, "-m", "postlie", "verify"]


@pytest.fixture
def start():
    def start(*arguments):
        started.append(
            subprocess.Popen(
                [*VERIFY, *arguments],
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                text=True,
                start_new_session=True,
                # A shell that starts the tests in the background makes them ignore the signal.
                preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
            )
        )
        return started[-1]

    started = []
    yield start
    for process in started:
        with suppress(ProcessLookupError):
            os.killpg(process.pid, signal.SIGKILL)
        process.communicate()


def wait_for_workers(process, is_ready):
    while process.poll() is None:
        children = psutil.Process(process.pid).children()
        with suppress(psutil.Error):
            workers = [child for child in children if "serving" in "".join(child.cmdline())]
            if len(workers) == 2 and all(map(is_ready, workers)):
                return
        time.sleep(0.01)
    pytest.fail(process.stderr.read())


def is_importing(worker):
    return worker.cpu_times().user > 0.05


def is_working(worker):
    return worker.num_threads() > 1


@pytest.mark.parametrize(
    ("send", "number", "moment", "code"),
    [
        (os.killpg, signal.SIGINT, is_importing, 130),
        (os.kill, signal.SIGTERM, is_importing, 143),
        (os.kill, signal.SIGTERM, is_working, 143),
        (os.kill, signal.SIGKILL, is_working, -signal.SIGKILL),
    ],
)
def test_no_worker_outlives_a_run(start, send, number, moment, code):
    process = start("gl3-qr", "--degree", "7", "--jobs", "2")
    wait_for_workers(process, moment)
    send(process.pid, number)
    # The pipes close only when the last worker has gone.
    _, complaints = process.communicate(timeout=60)
    assert process.returncode == code
    assert "Traceback" not in complaints
    assert complaints == "" or number == signal.SIGKILL


@pytest.fixture(scope="module")
def empty_cluster():
    distributed = pytest.importorskip("distributed")
    addresses = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with distributed.LocalCluster(n_workers=0, threads_per_worker=1, **addresses) as cluster:
        yield cluster


def test_a_scheduler_without_postlie_is_named(empty_cluster, monkeypatch, capsys):
    monkeypatch.setattr("postlie.interfaces.cli.executors._NEEDED", "a_package_that_is_missing")
    assert main(["verify", "gl2-qr", "--scheduler", empty_cluster.scheduler_address]) == 2
    assert "install postlie for the scheduler too" in capsys.readouterr().err


def test_an_empty_cluster_is_announced_and_waited_for(start, empty_cluster):
    process = start("gl2-qr", "--axioms", "--scheduler", empty_cluster.scheduler_address)
    assert "has no workers" in process.stderr.readline()
    empty_cluster.scale(1)
    assert process.communicate(timeout=120)[1] == ""
    assert process.returncode == 0

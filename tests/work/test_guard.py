"""Time limits, interruption and workers."""

import itertools
import os
import pickle
import signal
import subprocess
import sys
import time

import flint
import gmpy2
import psutil
import pytest

import postlie as pl
from postlie import limits, work

LONG = 600


def endless():
    """One item, and then a single call of FLINT that would take years."""
    yield os.getpid()
    flint.fmpz((2**521 - 1) * (2**607 - 1)).factor()


def gathered(produce, **options):
    with work.running(**options):
        return work.gathered("items", produce, lambda found, obstacle: (found, obstacle))


def in_worker(compute, **options):
    with work.running(LONG, **options):
        return work.call(compute)


def has_ended(process):
    for _ in range(1_000):
        try:
            if psutil.Process(process).status() == psutil.STATUS_ZOMBIE:
                return True
        except psutil.NoSuchProcess:
            return True
        time.sleep(0.02)
    return False


def test_the_limit_holds_within_one_call_and_without_fork(monkeypatch):
    monkeypatch.delattr(os, "fork", raising=False)
    in_worker(endless.__name__.upper)
    (worker,), obstacle = gathered(endless, time_limit=gmpy2.mpq(1, 2))
    assert obstacle == "the time limit was reached"
    assert not psutil.pid_exists(worker)


def test_a_worker_that_ignores_the_clock_and_keeps_yielding_is_stopped(monkeypatch):
    def counting():
        for n in itertools.count():
            yield n
            time.sleep(0.001)

    monkeypatch.setattr("postlie.work.jobs._HANDOVER_SECONDS", 0.1)
    found, obstacle = gathered(counting, time_limit=0.2)
    assert obstacle == "the time limit was reached"
    assert found == list(range(max(len(found), 1)))


def test_without_a_limit_the_work_is_done_here():
    assert gathered(lambda: [os.getpid()]) == ([os.getpid()], None)


def test_an_inner_run_cannot_outlast_the_outer():
    with work.running(1e-9), work.running(LONG), pytest.raises(work.OutOfTime):
        work.tick()
    work.tick()


def test_one_answer_or_an_error():
    assert work.answered(lambda: 2, None) == 2
    with pytest.raises(pl.LimitError, match="time limit"):
        work.answered(work.tick, 1e-9)
    with work.running(1e-9), pytest.raises(work.OutOfTime):
        work.answered(work.tick, LONG)


@pytest.mark.parametrize("limit", [0, -1, float("nan"), "5", True])
def test_bad_limits(limit):
    with pytest.raises(pl.PostLieError, match="positive number"):
        gathered(list, time_limit=limit)


@pytest.mark.parametrize("limit", [float("inf"), 10**400, gmpy2.mpq(10**400, 3), gmpy2.mpz(99)])
def test_any_positive_number_is_a_limit(limit):
    with work.running(limit):
        assert type(work.seconds_left()) is float


def test_a_ration_is_shared_by_its_blocks():
    ration = work.Ration(10)
    with ration:
        work.tick(6)
    work.tick(100)
    with ration, pytest.raises(work.OutOfWork):
        work.tick(6)
    assert not work.is_rationed()


def test_closures_and_polynomials_travel_and_parents_come_back_as_themselves():
    class Local:
        pass

    g, (x, y) = pl.sl(2), flint.fmpq_mpoly_ctx.get(("x", "y"), "lex").gens()
    matrix = flint.fmpq_mat([[1, 2], [3, 4]])
    same, local, square, inverse = in_worker(lambda: (g, Local(), (x / 2 + y) ** 2, matrix.inv()))
    assert same is g
    assert type(local) is Local
    assert (square, inverse) == ((x / 2 + y) ** 2, matrix.inv())


def test_a_worker_has_the_limits_and_the_environment_of_now(monkeypatch):
    monkeypatch.setitem(limits._chosen, "degree", 7)
    monkeypatch.setenv("POSTLIE_GROEBNER", "x")
    assert in_worker(lambda: (limits.current("degree"), os.environ["POSTLIE_GROEBNER"])) == (7, "x")


def test_progress_comes_back():
    seen = []
    in_worker(lambda: [*work.each("ab", "letters")], progress=lambda *step: seen.append(step))
    assert seen[0] == ("letters", 0, 2)


def test_errors_and_the_death_of_the_worker_are_reported():
    with pytest.raises(pl.ParseError):
        in_worker(lambda: pl.QQ("1/"))
    with pytest.raises(pl.PostLieError, match="ended from outside"):
        in_worker(lambda: os._exit(9))
    with pytest.raises(pl.PostLieError, match="cannot be sent"):
        in_worker(endless().__next__)


def test_an_interruption_keeps_what_was_found_and_ends_the_worker():
    def interrupt(title, done, total):
        if done:
            raise KeyboardInterrupt

    with pytest.raises(work.Interrupted) as caught:
        gathered(endless, time_limit=LONG, progress=interrupt)
    (worker,), obstacle = pickle.loads(pickle.dumps(caught.value)).result
    assert "interrupted" in obstacle
    assert not psutil.pid_exists(worker)


SCRIPT = """
import os, flint
from postlie import work

def endless():
    yield os.getpid()
    flint.fmpz((2**521 - 1) * (2**607 - 1)).factor()

print("once", flush=True)
try:
    with work.running(600, progress=lambda title, done, total: done and print(flush=True)):
        work.gathered("", endless, lambda found, obstacle: found)
except work.Interrupted as interruption:
    print(len(interruption.result))
"""


@pytest.mark.skipif(sys.platform == "win32", reason="there are no such signals")
@pytest.mark.parametrize(("name", "last"), [("SIGTERM", "1\n"), ("SIGKILL", "")])
def test_a_script_without_a_main_guard_leaves_no_process(tmp_path, name, last):
    (script := tmp_path / "script.py").write_text(SCRIPT)
    with subprocess.Popen([sys.executable, script], stdout=subprocess.PIPE, text=True) as run:
        assert [run.stdout.readline(), run.stdout.readline()] == ["once\n", "\n"]
        children = psutil.Process(run.pid).children()
        run.send_signal(getattr(signal, name))
        assert run.stdout.read() == last
    assert children
    assert all(has_ended(child.pid) for child in children)

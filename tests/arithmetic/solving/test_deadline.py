"""Time limits, interruptions, executors and Singular."""

import os
import shutil
import signal
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from itertools import count
from multiprocessing import get_context

import flint
import pytest

import postlie as pl
from postlie.arithmetic.solving import branching
from postlie.arithmetic.solving.bases import reduced_basis
from postlie.arithmetic.solving.deadline import Deadline, OutOfTime
from postlie.arithmetic.solving.solutions import solutions

RING = pl.ring("a b c d e", radicals="I")
# Idempotent matrices, with a further branch.
SYSTEM = [
    *map(RING, ["a^2 + b c - a", "a b + b d - b", "(c a + d c - c) (a - I)", "c b + d^2 - d"])
]
SYSTEM.append(RING("(e^3 - 2) (e - a)"))

needs_fork = pytest.mark.skipif(not hasattr(os, "fork"), reason="there is no fork")


def endless():
    """One item, and then a single call of FLINT that would take years."""
    yield os.getpid()
    flint.fmpz((2**521 - 1) * (2**607 - 1)).factor()


@needs_fork
def test_the_limit_holds_within_one_call():
    found = []
    with pytest.raises(OutOfTime):
        found.extend(Deadline(1).guarded(endless))
    with pytest.raises(ProcessLookupError):
        os.kill(found[0], 0)


@needs_fork
def test_an_interruption_ends_the_child():
    items = Deadline(600).guarded(endless)
    child = next(items)
    with pytest.raises(KeyboardInterrupt):
        items.throw(KeyboardInterrupt)
    with pytest.raises(ProcessLookupError):
        os.kill(child, 0)


@needs_fork
def test_errors_and_the_death_of_the_child_are_reported():
    with pytest.raises(pl.PostLieError, match="unknown name"):
        Deadline(600).call(lambda: RING("q"))
    with pytest.raises(pl.PostLieError, match="ended from outside"):
        Deadline(600).call(lambda: os.kill(os.getpid(), signal.SIGKILL))


def test_executors_give_the_same_solutions_in_the_same_order(monkeypatch):
    expected = list(solutions(RING, SYSTEM, (), Deadline()))
    assert len(expected) > 4
    with ProcessPoolExecutor(2, get_context("spawn")) as processes:
        assert list(solutions(RING, SYSTEM, (), Deadline(600, processes))) == expected
    monkeypatch.setattr(branching, "_SECONDS_OF_A_TASK", 0)
    with ThreadPoolExecutor(3) as threads:
        assert list(solutions(RING, SYSTEM, (), Deadline(None, threads))) == expected


def test_an_interruption_keeps_what_the_workers_have_found(monkeypatch):
    calls, found, wait = count(), [], branching.wait
    monkeypatch.setattr(branching, "_SECONDS_OF_A_TASK", 0)
    monkeypatch.setattr(branching, "_IN_FLIGHT", 1)
    monkeypatch.setattr(branching, "wait", lambda *a: (next(calls), wait(*a))[1])
    with ThreadPoolExecutor(1) as thread:
        whole = set(solutions(RING, SYSTEM, (), Deadline(None, thread)))
        left = iter(range(next(calls) - 2, -1, -1))

        def interrupted(*arguments):
            if not next(left):
                raise KeyboardInterrupt
            return wait(*arguments)

        monkeypatch.setattr(branching, "wait", interrupted)
        with pytest.raises(KeyboardInterrupt):
            found.extend(solutions(RING, SYSTEM, (), Deadline(None, thread)))
    assert set() < set(found) <= whole


def test_a_lost_executor_is_an_error():
    (closed := ThreadPoolExecutor(1)).shutdown()
    with pytest.raises(pl.PostLieError, match="lost its work"):
        list(solutions(RING, SYSTEM, (), Deadline(None, closed)))
    with pytest.raises(pl.PostLieError, match="expected an executor"):
        Deadline(None, 4)


x, y, z = flint.fmpz_mpoly_ctx.get(("x", 3), "degrevlex").gens()


@pytest.mark.skipif(not shutil.which("Singular"), reason="Singular is not installed")
@pytest.mark.parametrize(
    "system",
    [[x * x + 3 * y * z - 10**30, x * y - 7 * z, y * y - x + 1], [x * y - 1, x * x], [-x * y]],
)
def test_singular_gives_the_same_basis(system, monkeypatch):
    ours = reduced_basis(system, Deadline())
    monkeypatch.setenv("POSTLIE_GROEBNER", "singular")
    assert reduced_basis(system, Deadline(600)) == ours


@pytest.mark.parametrize(("choice", "message"), [("singular", "not on the PATH"), ("x", "only")])
def test_a_missing_program_is_named(choice, message, monkeypatch):
    monkeypatch.setenv("POSTLIE_GROEBNER", choice)
    monkeypatch.setenv("PATH", "")
    with pytest.raises(pl.PostLieError, match=message):
        reduced_basis([x * y - 1], Deadline())

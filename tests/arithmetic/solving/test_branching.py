"""Interruptions, executors and Singular."""

import shutil
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context

import flint
import pytest

import postlie as pl
from postlie import work
from postlie.arithmetic.solving import branching
from postlie.arithmetic.solving.bases import reduced_basis
from postlie.arithmetic.solving.locus import Locus
from postlie.arithmetic.solving.solver import spread_parts

RING = pl.ring("a b c d e", radicals="I")
# Idempotent matrices, with a further branch.
SYSTEM = [
    *map(RING, ["a^2 + b c - a", "a b + b d - b", "(c a + d c - c) (a - I)", "c b + d^2 - d"])
]
SYSTEM.append(RING("(e^3 - 2) (e - a)"))


def solved(executor=None):
    with work.running(None, executor):
        return list(spread_parts(Locus.of(RING, SYSTEM)))


def test_executors_give_the_same_solutions_in_the_same_order(monkeypatch):
    expected = solved()
    assert len(expected) > 4
    with ProcessPoolExecutor(1, get_context("spawn")) as processes:
        assert solved(processes) == expected
    monkeypatch.setattr(branching, "_SECONDS_OF_A_TASK", 0)
    with ThreadPoolExecutor(3) as threads:
        assert solved(threads) == expected


def test_an_interruption_keeps_what_the_workers_have_found(monkeypatch):
    found, finished = [], work.Tasks.next_finished

    def interrupted(tasks):
        if any(path[-1][1] is None for path, _ in found):
            raise KeyboardInterrupt
        found.extend(nodes := finished(tasks))
        return nodes

    monkeypatch.setattr(branching, "_SECONDS_OF_A_TASK", 0)
    monkeypatch.setattr(work.Tasks, "next_finished", interrupted)
    kept = []
    with (
        ThreadPoolExecutor(1) as thread,
        work.running(None, thread),
        pytest.raises(KeyboardInterrupt),
    ):
        kept.extend(spread_parts(Locus.of(RING, SYSTEM)))
    assert set() < set(kept) < set(solved())


x, y, z = flint.fmpz_mpoly_ctx.get(("x", 3), "degrevlex").gens()


@pytest.mark.skipif(not shutil.which("Singular"), reason="Singular is not installed")
@pytest.mark.parametrize(
    "system",
    [[x * x + 3 * y * z - 10**30, x * y - 7 * z, y * y - x + 1], [x * y - 1, x * x], [-x * y]],
)
def test_singular_gives_the_same_basis(system, monkeypatch):
    ours = reduced_basis(system)
    monkeypatch.setenv("POSTLIE_GROEBNER", "singular")
    assert reduced_basis(system) == ours


@pytest.mark.parametrize(("choice", "message"), [("singular", "not on the PATH"), ("x", "only")])
def test_a_missing_program_is_named(choice, message, monkeypatch):
    monkeypatch.setenv("POSTLIE_GROEBNER", choice)
    monkeypatch.setenv("PATH", "")
    with pytest.raises(pl.PostLieError, match=message):
        reduced_basis([x * y - 1])

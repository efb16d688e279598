"""Parts of a run on an executor."""

import os
import time
from concurrent.futures import ProcessPoolExecutor, ThreadPoolExecutor
from multiprocessing import get_context

import flint
import pytest

import postlie as pl
from postlie import work
from postlie.work.pool import Pool

EXECUTORS = {
    "threads": lambda: ThreadPoolExecutor(2),
    "processes": lambda: ProcessPoolExecutor(1, get_context("spawn")),
    "ours": lambda: Pool(2),
}


def gathered(produce, time_limit, executor):
    with work.running(time_limit, executor):
        return work.gathered("items", produce, lambda found, obstacle: (found, obstacle))


@pytest.mark.parametrize("kind", EXECUTORS)
def test_the_order_is_kept_and_the_limit_holds(kind):
    def squares():
        return work.mapped(lambda n: n * n, range(70))

    def stalling():
        yield "before"
        yield from work.mapped(lambda n: flint.fmpz(n).factor(), [(2**521 - 1) * (2**607 - 1)] * 9)

    # Leaving the block waits for the tasks, so they have stopped too.
    with EXECUTORS[kind]() as executor:
        for limit in None, 600:
            assert gathered(squares, limit, executor) == ([n * n for n in range(70)], None)
        assert gathered(stalling, 0.3, executor) == (["before"], "the time limit was reached")


@pytest.mark.parametrize("limit", [None, 600])
def test_errors_of_tasks_and_of_executors(limit):
    with ThreadPoolExecutor(1) as executor, pytest.raises(pl.ParseError):
        gathered(lambda: work.mapped(pl.QQ, ["1/"]), limit, executor)
    with pytest.raises(pl.PostLieError, match="lost its work"):
        gathered(lambda: work.mapped(str, [1]), limit, executor)
    with pytest.raises(pl.PostLieError, match="expected an executor"):
        gathered(list, limit, 4)


def test_the_pool_replaces_a_dead_worker():
    with Pool(1) as pool:
        with pytest.raises(pl.PostLieError, match="ended from outside"):
            pool.submit(os._exit, 9).result()
        assert pool.submit(os.getpid).result() != os.getpid()


def test_a_worker_is_dead_once_its_pipe_closes():
    """A dying process closes its pipes a moment before the system says that it has ended."""

    def linger():
        os.closerange(3, 100)
        time.sleep(60)

    with Pool(1) as pool:
        with pytest.raises(pl.PostLieError, match="ended from outside"):
            pool.submit(linger).result(timeout=30)
        assert pool.submit(abs, -1).result(timeout=30) == 1

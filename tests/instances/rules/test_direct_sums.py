"""A direct sum is decided summand by summand."""

from specimens import Witt

import postlie as pl


def test_a_sum_of_rules_and_a_table_is_proved():
    inner = pl.direct_sum(pl.example("witt"), pl.example("sl2-triangular"))
    report = pl.verify(pl.direct_sum(pl.example("virasoro"), inner), laws="axioms")
    assert {result.status for result in report} == {"proved"}


def test_a_failure_far_out_in_one_summand_is_found():
    witt = pl.example("witt")
    g = pl.direct_sum(witt, pl.from_splitting(witt, "m >= 1000"))
    x, y, z = pl.verify(g, laws="associator")["associator"].witness.arguments
    assert x.bracket(y) @ z != x @ (y @ z) - (x @ y) @ z - y @ (x @ z) + (y @ x) @ z


def test_a_summand_in_python_is_the_reason_for_a_window():
    (result,) = pl.verify(pl.direct_sum(pl.example("witt"), Witt()), degree=2, laws="jacobi")
    assert (result.status, "not given by rules" in result.reason) == ("checked", True)

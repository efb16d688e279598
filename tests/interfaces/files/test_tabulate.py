import pytest
from file_subjects import Truncated, Window, sl2

import postlie as pl
from postlie.instances.tables.tabulate import table_names, tabulate


def test_the_table_of_the_double_has_the_double_bracket_and_no_product():
    assert tabulate(sl2().double()) == pl.from_table("e f h", {"h,e": "2 e"})


def test_new_names_avoid_the_printed_ones_and_the_parameters():
    assert table_names(Truncated(ring=pl.ring("e3"))) == {1: "e2", 2: "e2_", 3: "e3_"}


def test_an_infinite_algebra_has_no_table():
    with pytest.raises(pl.PostLieError, match="infinite dimension"):
        tabulate(Window())

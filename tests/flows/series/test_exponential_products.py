"""Zassenhaus, logarithms of products, and the Hall basis."""

from functools import reduce
from operator import mul

import pytest
from gmpy2 import mpq

import postlie as pl
from postlie.interfaces.cli.main import main

LYNDON, HALL = pl.FreeLie("x y"), pl.FreeLieHall("x y")
x, y = LYNDON.generators()


def test_zassenhaus_as_published():
    published = "-([[[x, y], x], x] + 3 [[[x, y], x], y] + 3 [[[x, y], y], y])/24"
    assert pl.zassenhaus(x, y, 4)[4] == LYNDON(published)


@pytest.mark.parametrize("double", [False, True])
def test_zassenhaus_multiplies_back(double):
    g, order = (pl.FreePostLie("a b"), 4) if double else (LYNDON, 7)
    u, v = g.generators()
    u, v = pl.Series([0, u, v], order=order), pl.Series([0, v], order=order)
    exp, times = (pl.exp_star, pl.Series.star) if double else (pl.exp, mul)
    terms = enumerate(pl.zassenhaus(u, v, double=double))
    exponents = [u, v, *(pl.Series([*[0] * n, term], order=order) for n, term in terms)]
    assert reduce(times, map(exp, exponents)) == exp(u + v)


@pytest.mark.parametrize("count", [1, 2, 5])
def test_the_logarithm_of_a_product_against_the_enveloping_algebra(count):
    exponents = [x / 2, y, x.bracket(y) - x, 3 * y, x + y][:count]
    product = reduce(mul, (pl.exp(e, 4) for e in exponents))
    assert pl.log_product(exponents, 4) == pl.log(product).map(LYNDON)


def test_zassenhaus_on_the_command_line(capsys):
    assert main(["series", "zassenhaus", "--order", "2"]) == 0
    assert "t^2: -1/2 [x, y]" in capsys.readouterr().out


def test_no_factors_are_refused():
    with pytest.raises(pl.OperandError, match="one or more"):
        pl.log_product([], 3)


def test_bch_in_the_table_of_casas_and_murua():
    table = "1 1 -1/2 1/12 -1/12 0 1/24 0 -1/720 -1/180 1/180 1/720 -1/120 -1/360"
    terms = pl.bch(x, y, 5).map(HALL).partial_sum().terms()
    assert [terms.get(key, 0) for key in HALL.basis(5)] == [*map(mpq, table.split())]


def test_the_two_bases_are_one_algebra():
    series = pl.bch(*HALL.generators(), 8)
    assert series.map(LYNDON) == pl.bch(x, y, 8)
    assert pl.bch(x, y, 8).map(HALL) == series
    assert HALL(str(series[6])) == series[6]
    assert len({series[6], LYNDON(series[6])}) == 1
    assert pl.verify(HALL, 5).ok
    weighted = {"a": 2, "b": 1, "c": 3}
    assert len(pl.FreeLieHall(weighted).basis(9)) == len(pl.FreeLie(weighted).basis(9))
    with pytest.raises(pl.OperandError):
        pl.FreeLieHall("a b")(x)

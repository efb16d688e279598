"""Solving order conditions."""

import json

import pytest

import postlie as pl


@pytest.mark.parametrize(
    ("shape", "order", "dimensions"),
    [
        (pl.RungeKutta.generic(2), 2, [1]),
        (pl.RungeKutta.generic(2), 3, []),
        # Butcher's three cases, and Kutta's family with its three exceptions.
        (pl.RungeKutta.generic(3), 3, [2, 1, 1]),
        (pl.RungeKutta.generic(4), 4, [2, 1, 1, 1]),
        (pl.RungeKutta.generic(4), 5, []),
        (pl.RungeKutta.generic(2, explicit=False), 4, [0]),
        (pl.Splitting.generic(3), 3, [1]),
        (pl.Splitting.generic(3), 4, []),
        (pl.Composition.generic(3, symmetric=True), 4, [0]),
        (pl.AdditiveRungeKutta.generic(2), 2, [1]),
        (pl.collocation(["a", "b"], parameters="a b"), 3, [1]),
        (pl.method("gauss4"), 4, [0]),
        (pl.method("rk4"), 5, []),
    ],
)
def test_families(shape, order, dimensions):
    families = shape.order_conditions(order).solve()
    assert [family.dimension for family in families] == dimensions
    for family in families:
        assert family.method.order() == order
        assert type(family.method) is type(shape)
    assert json.loads(json.dumps(families.as_dict()))["complete"]
    assert pl.latex(families)


def test_the_three_eighths_rule_is_in_kuttas_family():
    family = pl.RungeKutta.generic(4).order_conditions(4).solve()[0]
    rule = pl.RungeKutta([["1/3"], ["-1/3", 1], [1, -1, 1]], ["1/8", "3/8", "3/8", "1/8"])
    assert family.method.specialize(c2="1/3", c3="2/3") == rule
    assert family.values["c4"] == 1


def test_commutator_free_methods_need_two_exponentials_for_order_three():
    def solved(shape):
        return shape.order_conditions(3, lie_group=True).solve()

    assert not solved(pl.CommutatorFree.generic(3, update=1))
    assert {f.method.lie_group_order() for f in solved(pl.CommutatorFree.generic(3))} == {3}
    assert [len(path) for path in pl.CommutatorFree.generic(4, [1, 1, 1, 2]).stages] == [0, 1, 1, 2]


def test_a_search_that_stops_does_not_pass_for_empty():
    stopped = pl.RungeKutta.generic(6).order_conditions(5).solve(time_limit=0.01)
    assert not stopped.complete
    assert "stopped" in repr(stopped)
    with pytest.raises(pl.PostLieError, match="incomplete"):
        len(stopped)

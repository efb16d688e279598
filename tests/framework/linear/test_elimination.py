import sympy
from hypothesis import given, strategies as st

import postlie as pl
from postlie.framework.linear.elimination import Span
from postlie.framework.linear.terms import combination

ROWS = st.lists(st.lists(st.integers(-2, 2), min_size=4, max_size=4), min_size=1, max_size=6)


@given(ROWS)
def test_rank_relations_and_coordinates(rows):
    vectors = [{j: c for j, c in enumerate(row) if c} for row in rows]
    span = Span(pl.QQ, vectors)

    def combined(coordinates):
        return combination(*((c, vectors[i]) for i, c in coordinates.items()))

    assert span.rank == sympy.Matrix(rows).rank() == len(rows) - len(span.relations)
    assert all(relation and not combined(relation) for relation in span.relations)
    target = combined({i: i + 1 for i in range(len(rows))})
    assert combined(span.coordinates(target)) == target

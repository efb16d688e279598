"""A relation passes to every limit, so a degeneration asks about one side only."""

import postlie as pl
from postlie.classification.invariants.multiplication import Multiplication
from postlie.classification.isomorphisms.characteristic import characteristics
from postlie.classification.isomorphisms.identities import differing_identity
from postlie.classification.isomorphisms.traces import differing_relation


def test_sl2_breaks_relations_of_its_limit_but_the_limit_none_of_sl2():
    sl2, limit = characteristics(*(Multiplication.of(pl.lie_algebra(x)) for x in ("sl2", "n3")))
    assert differing_relation(sl2, limit, 2, is_one_sided=True) is None
    assert differing_identity(sl2, limit, is_one_sided=True) is None
    assert "in the first" in differing_relation(limit, sl2, 2, is_one_sided=True)
    assert "in the first" in differing_identity(limit, sl2, is_one_sided=True)

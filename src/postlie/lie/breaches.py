"""The first axiom that a finite-dimensional algebra breaks."""

from collections.abc import Iterable
from functools import partial

from postlie.checking.law import Law, Scope
from postlie.checking.results import LawResult
from postlie.checking.scanning import check
from postlie.lie.lie import LieAlgebra


def first_breach(g: LieAlgebra, axioms: Iterable[Law]) -> LawResult | None:
    """The verdict on the first of `axioms` that fails. Each is checked once for each algebra."""
    for axiom in axioms:
        if not axiom.obstacle(g):
            result = g._derive(("verdict", axiom.name), partial(check, axiom, g, Scope(degree=1)))
            if result.status == "failed":
                return result
    return None

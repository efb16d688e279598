"""The benchmark's tasks on the axioms of dense tables, and on varieties with operators."""

from random import Random

import postlie as pl


def in_a_dense_basis(g):
    random = Random(g.dimension)
    return pl.change_basis(g, [{x: random.randint(-2, 2) for x in g.names} for _ in g.names])


def verdicts(subject):
    report = pl.verify(subject, laws="axioms")
    return lambda: {result.name: result.status for result in report}


def axioms_of_dense_gl(order):
    return verdicts(in_a_dense_basis(pl.gl(order, splitting="lu")))


def axioms_of_a_dense_family(order):
    return verdicts(in_a_dense_basis(pl.lie_algebra(f"r3(k)+gl{order}")))


def axioms_of_heisenberg(dimension):
    return verdicts(pl.lie_algebra(f"heisenberg{dimension}"))


def rota_baxter_dimensions(arity):
    found = pl.variety("rota-baxter-lie").dimensions(arity, operators=3)
    return lambda: {str(n): str(dimension) for n, dimension in enumerate(found, start=1)}


TASKS = {
    "axioms-dense-gl": axioms_of_dense_gl,
    "axioms-dense-family": axioms_of_a_dense_family,
    "axioms-heisenberg": axioms_of_heisenberg,
    "rota-baxter-dimensions": rota_baxter_dimensions,
}
SIZES = {
    "axioms-dense-gl": (5,),
    "axioms-dense-family": (3,),
    "axioms-heisenberg": (31,),
    "rota-baxter-dimensions": (5,),
}

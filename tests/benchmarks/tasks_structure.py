"""The benchmark's tasks on named algebras, cohomology and deformations."""

import postlie as pl


def numbered(values):
    return lambda: {str(n): str(value) for n, value in enumerate(values)}


def axioms_of_e(rank):
    report = pl.verify(pl.lie_algebra(f"E{rank}", splitting="triangular"), laws="axioms")
    assert report.ok, report
    return numbered([result.cases for result in report])


def heisenberg_betti(size):
    g = pl.lie_algebra(f"heisenberg{size}")
    return numbered([pl.cohomology(g, n).dimension for n in range(size + 1)])


def filiform_adjoint(size):
    g = pl.lie_algebra(f"filiform{size}")
    return numbered([pl.cohomology(g, n, "adjoint").dimension for n in range(size + 1)])


def deform_a(rank):
    found = pl.deformations(pl.lie_algebra(f"A{rank}", splitting="triangular"))
    return numbered(found.cocycles)


def describe_e(rank):
    found = pl.describe(pl.lie_algebra(f"E{rank}", splitting="triangular"))
    return numbered(found.double_bracket.nilradical)


TASKS = {
    "axioms-e": axioms_of_e,
    "heisenberg-betti": heisenberg_betti,
    "filiform-adjoint": filiform_adjoint,
    "deform-a": deform_a,
    "describe-e": describe_e,
}
SIZES = {
    "axioms-e": (6,),
    "heisenberg-betti": (13, 17),
    "filiform-adjoint": (12,),
    "deform-a": (3,),
    "describe-e": (6,),
}

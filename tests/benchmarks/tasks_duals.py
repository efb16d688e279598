"""The benchmark's tasks on graded duals and post-groups."""

from contestant import counted

import postlie as pl


class TransposedTrees(pl.DecoratedTrees):
    """A subclass gets the generic dual."""


def dual_coproducts(make):
    def task(size):
        g = make()
        U = pl.enveloping(g)
        letters = [U(g.monomial(key)) for key in g.basis(size) if g.size(key) == size]
        return counted(sum(len(letter.dual_coproduct()) for letter in letters))

    return task


def primitives(size):
    return counted(len(pl.enveloping(pl.FreePreLie()).dual_algebra().primitives(size)))


def post_group(size):
    report = pl.verify(pl.post_group(pl.truncate(pl.FreePostLie(), size)))
    return counted(sum(result.status == "proved" for result in report.results))


TASKS = {
    "decorated-coproducts": dual_coproducts(lambda: pl.DecoratedTrees(1, 1)),
    "transposed-coproducts": dual_coproducts(lambda: TransposedTrees(1, 1)),
    "multi-index-coproducts": dual_coproducts(pl.MultiIndices),
    "connes-kreimer-primitives": primitives,
    "verify-post-group": post_group,
}
SIZES = {
    "decorated-coproducts": (6, 8),
    "transposed-coproducts": (6,),
    "multi-index-coproducts": (10,),
    "connes-kreimer-primitives": (9,),
    "verify-post-group": (5,),
}

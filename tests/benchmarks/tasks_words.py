"""The benchmark's tasks on words, linear maps and elimination."""

from random import Random

from contestant import counted

import postlie as pl


def goncharov(weight):
    U = pl.enveloping(pl.example("ihara"))
    return counted(len(U.monomial(tuple(("xyxxyy" * weight)[:weight])).dual_coproduct()))


def multi_index_kernel(size):
    return counted(len(pl.MultiIndices().from_trees.kernel(size)))


def dense_rank(scalars, **ring):
    def task(size):
        g = pl.from_table([f"e{n}" for n in range(size)]).over(pl.ring(**ring))
        random, values = Random(size), [*map(g.ring, scalars)]

        def image(x):
            return g.sum(random.randint(-2, 2) * c * y for c in values for y in g.generators())

        return counted(pl.linear_map(g, g, image).rank())

    return task


TASKS = {
    "goncharov-coproduct": goncharov,
    "multi-index-kernel": multi_index_kernel,
    "dense-rank": dense_rank([1]),
    "dense-rank-with-a-root": dense_rank([1, "sqrt(2)"], radicals="sqrt(2)"),
    "dense-rank-with-parameters": dense_rank([1, "a", "b"], parameters="a b"),
}
SIZES = {
    "goncharov-coproduct": (8, 10),
    "multi-index-kernel": (11,),
    "dense-rank": (200,),
    "dense-rank-with-a-root": (50,),
    "dense-rank-with-parameters": (12,),
}

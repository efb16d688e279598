"""Invariants and isomorphisms in random bases. Each result must be that of the natural basis."""

from random import Random

from flint import fmpz_mat

import postlie as pl


def dense(g, seed=0):
    """In a random basis with entries from -2 to 2."""
    random, size = Random(seed), g.dimension
    while True:
        rows = [[random.randint(-2, 2) for _ in range(size)] for _ in range(size)]
        if fmpz_mat(rows).det():
            return pl.change_basis(g, [dict(zip(g.names, row, strict=True)) for row in rows])


def diagonal(size):
    bracket = {f"e0,e{i}": f"(a + {i} b + {i * i} c) e{i}" for i in range(1, size)}
    return pl.from_table([f"e{i}" for i in range(size)], bracket, parameters="a b c")


def agreeing(numbers, expected):
    """`expected` is a function, so that its work is not timed."""

    def write():
        assert numbers == expected(), numbers
        return {str(n): str(value) for n, value in enumerate(numbers)}

    return write


def in_a_dense_basis(question, g):
    return agreeing(question(dense(g)), lambda: question(g))


def deformations(g):
    return [len(pl.deformations(g, within=pl.variety("post-lie")).cocycles)]


def dimensions(g):
    found = pl.describe(g).bracket
    return [len(found.derivations), len(found.centre), len(found.nilradical), found.killing_rank]


def isomorphic(g, h):
    return agreeing([int(bool(pl.find_isomorphism(g, h)))], lambda: [1])


def rescaled_filiform(size):
    g = pl.lie_algebra(f"filiform{size}")
    return isomorphic(g, pl.change_basis(g, [n * x for n, x in enumerate(g.generators(), 2)]))


def real_forms(size):
    names = [f"e{i}" for i in range(1, 8)]
    shared = {"e1,e2": "e4", "e1,e3": "e5", "e2,e3": "e6"}
    lasts = {"e2,e5": "e7", "e3,e4": "e7"}, {"e2,e4": "e7", "e3,e5": "e7"}
    return isomorphic(*(dense(pl.from_table(names, shared | last)) for last in lasts))


def heisenberg_group(size):
    found = pl.automorphisms(dense(pl.lie_algebra(f"heisenberg{size}"))).structure
    numbers = [len(found.reductive), len(found.unipotent), len(found.components)]
    return agreeing(numbers, lambda: [size * (size - 1) // 2 + 1, size - 1, 1])


TASKS = {
    "deform-dense-r4": lambda size: in_a_dense_basis(deformations, pl.lie_algebra("r4(a,b)")),
    "deform-dense-gl-qr": lambda n: in_a_dense_basis(deformations, pl.example(f"gl{n}-qr")),
    "describe-dense-family": lambda size: in_a_dense_basis(dimensions, diagonal(size)),
    "describe-diagonal-family": lambda size: agreeing(
        dimensions(diagonal(size)), lambda: [2 * size - 2, 0, size - 1, 1]
    ),
    "describe-e8": lambda rank: agreeing(
        dimensions(pl.lie_algebra("E8")), lambda: [248, 0, 0, 248]
    ),
    "isomorphic-dense-gl-lu": lambda n: isomorphic(g := pl.example(f"gl{n}-lu"), dense(g)),
    "isomorphic-dense-so5-sp4": lambda size: isomorphic(
        dense(pl.lie_algebra("so5")), dense(pl.lie_algebra("sp4"))
    ),
    "isomorphic-rescaled-filiform": rescaled_filiform,
    "isomorphic-real-forms": real_forms,
    "automorphisms-dense-heisenberg": heisenberg_group,
}
SIZES = {
    "deform-dense-r4": (4,),
    "deform-dense-gl-qr": (3,),
    "describe-dense-family": (5,),
    "describe-diagonal-family": (16,),
    "describe-e8": (8,),
    "isomorphic-dense-gl-lu": (3,),
    "isomorphic-dense-so5-sp4": (10,),
    "isomorphic-rescaled-filiform": (24,),
    "isomorphic-real-forms": (7,),
    "automorphisms-dense-heisenberg": (7, 21),
}

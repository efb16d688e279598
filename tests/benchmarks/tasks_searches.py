"""Searches in dense bases, for operators, and in dimension 4. Each result is checked afterwards."""

from itertools import product

from tasks_awkward_bases import agreeing, dense

import postlie as pl


def dense_families(name):
    g = pl.lie_algebra(name)
    return agreeing([pl.classify(dense(g))[0].dimension], lambda: [pl.classify(g)[0].dimension])


def largest_orbit(table, group):
    """The dimension of the set of all answers, from the general members of the entries."""

    def dimension(entry):
        general = {name: 17 + 6 * i for i, name in enumerate(entry.parameters)}
        return entry.dimension - pl.automorphisms(entry.table.specialize(general)).dimension

    return pl.automorphisms(group).dimension + max(map(dimension, table))


def operator_classes(g, weight):
    search = pl.rota_baxter_operators(g, weight)
    table = search.up_to_isomorphism()
    return lambda: agreeing([largest_orbit(table, g)], lambda: [search[0].dimension])()


def matrices(size):
    indices = range(1, size + 1)
    entries = {f"E{i}{j},E{j}{k}": f"E{i}{k}" for i, j, k in product(indices, repeat=3)}
    names = [f"E{i}{j}" for i, j in product(indices, repeat=2)]
    return pl.variety("associative").table(names, {"product": entries})


def classes(name):
    """The two products that every Lie algebra has must be found in the table."""
    g = pl.lie_algebra(name)
    table = pl.classify(g).up_to_isomorphism()
    opposite = pl.from_rota_baxter(g, lambda x: -x)
    return agreeing([True, True], lambda: [g in table, opposite in table])


TASKS = {
    "families-dense-sl2": lambda size: dense_families("sl2"),
    "families-dense-heisenberg": lambda size: dense_families("n3"),
    "operators-sl2": lambda weight: operator_classes(pl.lie_algebra("sl2"), weight),
    "operators-M2": lambda weight: operator_classes(matrices(2), weight),
    **{
        f"classes-{name}": lambda size, name=name: classes(name)
        for name in ("gl2", "r3+C", "r4(2)", "n4")
    },
}
SIZES = {
    name: (3,) if "dense" in name else (0, 1) if "operators" in name else (4,) for name in TASKS
}

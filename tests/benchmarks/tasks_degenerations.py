"""Irreducible components. The result is their dimensions, so with_primes.py is the peer."""

from itertools import product

import postlie as pl
from postlie.framework.algebras.axioms import evaluator_of
from postlie.framework.identities.monomials import relations

SIZES = {
    "components-lie": (3, 4),
    "components-associative": (2, 3),
    "components-pre-lie": (2, 3),
    "components-post-lie": (2,),
    "components-dendriform": (2,),
}


def singular_components(name, size):
    """A script that prints the milliseconds of `minAssGTZ`, and the dimension of each prime."""
    variety, basis = pl.variety(name), [f"e{i}" for i in range(size)]
    unknowns, tables = [], {}
    for operation, arity in variety.operations.items():
        places = product(basis, repeat=arity)
        tables[operation] = {}
        for at in (at for at in places if operation != "bracket" or at[0] < at[1]):
            unknowns += (names := [f"c{len(unknowns) + k}" for k in range(size)])
            tables[operation][",".join(at)] = " + ".join(map("{} {}".format, names, basis))
    g = variety.table(basis, tables, parameters=unknowns)
    values = (evaluator_of(g).values(r.terms, r.variables) for r in relations(variety.presentation))
    equations = {str(c) for each in values for c in each.values()} or {"0"}
    return (
        f'LIB "primdec.lib"; ring R = 0, ({", ".join(unknowns)}), dp;\n'
        f"ideal I = {', '.join(sorted(equations))};\n"
        'system("--ticks-per-sec", 1000); int start = timer; list found = minAssGTZ(I);\n'
        "timer - start; for (int i = 1; i <= size(found); i++) { dim(std(found[i])); } quit;\n"
    )


def as_result(dimensions):
    return {f"component{n}": str(d + 1) for n, d in enumerate(sorted(dimensions))}


def components_of(name):
    def task(size):
        found = pl.components(name, size)
        return lambda: as_result(each.dimension for each in found)

    return task


TASKS = {name: components_of(name.removeprefix("components-")) for name in SIZES}

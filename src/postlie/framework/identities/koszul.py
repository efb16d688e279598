"""The Koszul dual of a binary quadratic presentation, and a test that can refute Koszulness.

The dual's identities are what makes A ⊗ B a Lie algebra, for A in the variety and B in its dual:

    [a ⊗ x, b ⊗ y] = Σ m(a, b) ⊗ m(x, y) − m(b, a) ⊗ m(y, x),   summed over the operations m.

A symmetric or antisymmetric m gives only the first term, and has the other symmetry in the dual.
"""

from collections import defaultdict
from itertools import count, product
from math import factorial
from operator import neg

from flint import fmpq, fmpq_poly
from gmpy2 import mpq

from postlie.arithmetic.scalars.rationals import QQ
from postlie.errors import PostLieError, quoted
from postlie.framework.identities.dimensions import dimensions
from postlie.framework.identities.generators import extended, few_identities, short_solutions
from postlie.framework.identities.monomials import Rational, Sum, relations
from postlie.framework.identities.normal_forms import NormalForms
from postlie.framework.identities.presentation import (
    BRACKET,
    DeclaredOperation,
    Monomial,
    Presentation,
    require_plain,
)
from postlie.framework.identities.writing import Writer, letters
from postlie.framework.linear.span import Span
from postlie.framework.linear.terms import integers

_NEEDS = "the Koszul dual needs a binary quadratic variety, but"


def koszul_dual(presentation: Presentation) -> Presentation:
    """Its operations keep their names, except that only an antisymmetric one is the `bracket`."""
    require_plain(presentation, "the Koszul dual")
    free = NormalForms(presentation, "xyz")
    signs = _symmetry_signs(presentation, free)
    _require_quadratic(presentation)
    dual = _dual_operations(presentation, signs)
    # Each operation in each order in which it differs: its name, the order, and the sign.
    oriented = [(name, step) for name, sign in signs.items() for step in (1, -1)[: 2 - abs(sign)]]
    names = letters(3, dual.values())
    free, cycle = free.on(names), [(names * 2)[i : i + 3] for i in range(3)]
    unknowns: list[Monomial] = []
    jacobi: defaultdict[int, dict[int, Rational]] = defaultdict(dict)
    for (x, y, z), (outer, i), (inner, j) in product(cycle, oriented, oriented):
        ours, theirs = (
            (a, *((b, *(x, y)[::j]), z)[::i])
            for a, b in [(outer, inner), (dual[outer].name, dual[inner].name)]
        )
        for position, c in free.coordinates({ours: i * j}).items():
            jacobi[position][len(unknowns)] = c
        unknowns.append(theirs)
    places = range(len(unknowns))
    solutions = Span(QQ, jacobi.values(), order=neg).solutions(places).values()
    annihilator = [integers([solution.get(i, 0) for i in places]) for solution in solutions]
    symmetries: list[Sum] = [
        {(dual[name].name, *names[:2]): 1, (dual[name].name, *names[1::-1]): sign}
        for name, sign in signs.items()
        if sign
    ]
    bare = Presentation(tuple(dual.values()), ())
    return extended(
        bare, few_identities(bare, [*symmetries, *short_solutions(annihilator, unknowns)])
    )


def _symmetry_signs(presentation: Presentation, free: NormalForms) -> dict[str, int]:
    """1 for a symmetric operation, −1 for an antisymmetric one, and otherwise 0."""
    signs = {}
    for operation in presentation.operations:
        if operation.arity != 2:
            raise PostLieError(f"{_NEEDS} {quoted(operation.name)} has {operation.arity} arguments")
        pair = (operation.name, "x", "y"), (operation.name, "y", "x")
        holding = (s for s in (1, -1) if not free.reduce(zip(pair, (1, -s), strict=True)))
        signs[operation.name] = next(holding, 0)
    if free.dimension((1, 1, 0)) != sum(2 - abs(sign) for sign in signs.values()):
        raise PostLieError(
            f"{_NEEDS} its identities in one or two variables say more than that operations are "
            "symmetric or antisymmetric; leave out each operation that the others express"
        )
    return signs


def _require_quadratic(presentation: Presentation) -> None:
    found, writer = relations(presentation), Writer(presentation.operations)
    low = tuple(writer.identity(r.terms, "") for r in found if len(r.variables) <= 3)
    free = NormalForms(Presentation(presentation.operations, low), ())
    for relation in found:
        if free.on(relation.variables).reduce(relation.terms.items()):
            formula = quoted(presentation.identities[relation.source].formula)
            degree = len(relation.variables)
            raise PostLieError(f"{_NEEDS} {formula} has degree {degree}, so it is not quadratic")


def _dual_operations(
    presentation: Presentation, signs: dict[str, int]
) -> dict[str, DeclaredOperation]:
    dual = {operation.name: operation for operation in presentation.operations}
    if signs.get(BRACKET) == 1:
        return dual
    if signs.get("product") == 1:
        dual["product"] = DeclaredOperation(BRACKET)
    if BRACKET in dual:
        names = {op.name for name, op in dual.items() if name != BRACKET}
        symbols = {op.symbol for op in dual.values()}
        name = next(
            n for i in count() if (n := ("product", "dot", f"dot{i}")[min(i, 2)]) not in names
        )
        dual[BRACKET] = DeclaredOperation(name, symbol=None if "·" in symbols else "·")
    return dual


def series_obstruction(presentation: Presentation, arity: int) -> tuple[int, mpq] | None:
    """The first term of f(g(t)) − t up to this arity, as its exponent and its coefficient.

    Here f and g are Σ dim(n) (−t)ⁿ/n! for the variety and for its dual. Such a term shows that
    the operad is not Koszul. If there is none, that proves nothing.
    """
    f, g = (
        fmpq_poly([fmpq((-1) ** n * d, factorial(n)) for n, d in enumerate([0, *found])])
        for each in (presentation, koszul_dual(presentation))
        for found in [dimensions(each, arity)]
    )
    defect = f(g) - fmpq_poly([0, 1])
    terms = ((n, mpq(int(c.p), int(c.q))) for n in range(arity + 1) if (c := defect[n]))
    return next(terms, None)

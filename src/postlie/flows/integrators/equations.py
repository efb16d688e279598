"""Trees, series and stability functions as SymPy expressions."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import TYPE_CHECKING

from postlie.arithmetic.scalars.factory import join, ring as new_ring
from postlie.errors import OperandError, PostLieError, quoted
from postlie.flows.integrators.tableau import Tableau
from postlie.flows.series.series import Series
from postlie.framework.linear.element import Element, Parent
from postlie.framework.linear.terms import Terms
from postlie.instances.free.forests import UnorderedForests
from postlie.instances.free.free_pre_lie import FreePreLie
from postlie.instances.geometry.differentials import Differentials
from postlie.instances.geometry.symbolic import (
    SymbolicParts,
    read_expression,
    read_parts,
)

if TYPE_CHECKING:
    from sympy import Expr


def elementary_differential(
    trees: str | Element | Series, field: object, variables: object = None, *, step: object = None
) -> list[Expr]:
    """F(τ) = f⁽ᵏ⁾(F(τ₁), …, F(τₖ)) for the tree τ with the branches τᵢ, as SymPy expressions.

    It takes a tree, a sum of trees, or a series of them, whose t becomes the `step`. A series of
    forests, such as a method's, gives the new point. For trees with labels, `field` is a
    dictionary with a field for each label.

    >>> import sympy
    >>> q, p = sympy.symbols("q p")
    >>> elementary_differential("[[][]]", [p, -sympy.sin(q)], [q, p])
    [0, p**2*sin(q)]
    """
    if isinstance(trees, str):
        trees = FreePreLie(list(field) if isinstance(field, Mapping) else None)(trees)
    if not isinstance(trees, Element | Series):
        raise OperandError(f"expected a tree, a sum of trees or a series, not {quoted(trees)}")
    g = tree_algebra_of(trees)
    parts = read_parts(
        g.in_generator_order(field, "a tree with labels") if g.names else [field], variables
    )
    if isinstance(trees, Element):
        return _summed(parts, trees.parent, [(1, trees.raw_terms)])
    h = _read_step(step, parts, g)
    return _summed(parts, trees.parent, [(h**n, terms) for n, terms in enumerate(trees._layers)])


def tree_algebra_of(value: Element | Series) -> FreePreLie:
    """The free pre-Lie algebra whose trees or forests a value has."""
    parent = value.parent
    g = parent.lie_algebra if isinstance(parent, UnorderedForests) else parent
    if not isinstance(g, FreePreLie):
        raise OperandError(
            f"expected trees or forests of FreePreLie, not of {parent}; "
            "forget_order gives them for ordered ones"
        )
    return g


def as_equation(parts: SymbolicParts, series: Series, step: object) -> list[Expr]:
    """The field series/t, at t = step."""
    h = _read_step(step, parts, tree_algebra_of(series))
    layers = [(h ** (n - 1), terms) for n, terms in enumerate(series._layers) if n]
    return _summed(parts, series.parent, layers)


def stability_function(tableau: Tableau, points: Sequence[object]) -> Expr:
    """R at one z for each part. With several, it is that of the tableau Σ zᵥAᵛ at 1."""
    from sympy import Add, Dummy, Poly, Symbol

    ring, names = tableau.ring, [f"z{label.removeprefix('f')}" for label in tableau.b]
    if any(z is None for z in points) and {*names} & {*ring.parameters}:
        raise PostLieError(f"the method has a parameter like {names[0]}, so give another symbol")
    zs = [
        Symbol(x) if z is None else read_expression(z, "z")
        for x, z in zip(names, points, strict=True)
    ]
    if sum(bool(z.is_infinite) for z in zs) > 1:
        raise PostLieError("only one z may be infinite, since the order of two limits can matter")
    x = Dummy("x")
    finite = [x if z.is_infinite else z for z in zs]
    if len(zs) > 1:
        longest = max(map(len, ring.parameters), default=0)
        names = [name.replace("z", "z" * (longest + 1)) for name in names]
        ring = join(ring, new_ring(names))
        total = tableau.combined(ring, [ring.named(name) for name in names])
        at = dict(zip(map(Symbol, names), finite, strict=True))
        above, below = (ring.to_sympy(sum(p)).xreplace(at) for p in total.stability_polynomials())
    else:
        sides = [[ring.to_sympy(c) for c in p] for p in tableau.stability_polynomials()]
        if all(c.is_Rational for side in sides for c in side):
            # A stage that the step does not use leaves a common factor.
            _, *reduced = Poly(sides[0][::-1], x).cofactors(Poly(sides[1][::-1], x))
            sides = [[c / p.eval(0) for c in p.all_coeffs()[::-1]] for p in reduced]
        above, below = (Add(*(c * finite[0] ** n for n, c in enumerate(side))) for side in sides)
    return next(((above / below).limit(x, z) for z in zs if z.is_infinite), above / below)


def _read_step(step: object, parts: SymbolicParts, g: FreePreLie) -> Expr:
    from sympy import Symbol

    if step is None and "h" in {*parts.names(), *g.ring.parameters}:
        raise PostLieError("the name h is taken, so give the symbol of the step as step=...")
    h = Symbol("h") if step is None else read_expression(step, "the step")
    if h.free_symbols & {*parts.variables}:
        raise PostLieError(f"the step {quoted(h)} must not depend on the variables")
    return h


def _summed(
    parts: SymbolicParts, parent: Parent, layers: Sequence[tuple[Expr, Terms]]
) -> list[Expr]:
    """Σ factor · terms. A forest acts on the point, so only 1 and single trees count."""
    is_forests = isinstance(parent, UnorderedForests)
    g = tree_algebra_of(parent.zero())
    if shared := {*g.ring.parameters} & {x.name for x in parts.variables}:
        raise PostLieError(
            f"{quoted(min(shared))} names both a variable and a parameter of the series"
        )
    differentials = Differentials(dict(zip(g.labels, parts.fields, strict=True)), parts.variables)
    if is_forests:
        layers = [
            (h, {"".join(f): c for f, c in terms.items() if len(f) <= 1}) for h, terms in layers
        ]
    return differentials.combined(
        [(h, [(g.ring.to_sympy(c), tree) for tree, c in terms.items()]) for h, terms in layers]
    )

"""The linear relations among vectors."""

from collections.abc import Iterable
from functools import reduce

from postlie.arithmetic.matrices.dense import are_rational
from postlie.arithmetic.scalars.ring import Ring, Scalar, exported
from postlie.errors import OperandError, quoted
from postlie.framework.linear.element import Element
from postlie.framework.linear.matrices import transposed
from postlie.framework.linear.span import Span
from postlie.framework.linear.terms import Terms, converted, integers


def relations_among(ring: Ring, vectors: list[Terms]) -> tuple[list[Terms], Ring]:
    """A basis of the relations, as {position: coefficient}, and the ring that it needs.

    A rational relation is in coprime integers, of which the first is positive.
    """
    rows = transposed(dict(enumerate(vectors))).values()
    if ring.parameters and not are_rational(vectors):
        span = Span.of_equations(ring, rows)
    else:
        span = Span(ring, sorted(rows, key=len), order=int)
    ring = span.needed_ring()
    solutions = span.solutions(range(len(vectors))).values()
    return [_tidy(converted(dict(sorted(x.items())), ring)) for x in solutions], ring


def _tidy(relation: Terms) -> Terms:
    if not are_rational([relation]):
        return relation
    values = integers(list(relation.values()))
    sign = 1 if values[0] > 0 else -1
    return {position: sign * c for position, c in zip(relation, values, strict=True)}


def linear_relations(elements: Iterable[Element]) -> list[tuple[Scalar, ...]]:
    """A basis of the tuples (c₁, c₂, …) with c₁x₁ + c₂x₂ + … = 0, for elements x₁, x₂, ….

    With parameters these are the relations that hold for generic values. To learn at which
    values there may be more, ask a `linear_map` for `nonzero()`.

    >>> import postlie as pl
    >>> g = pl.FreeLie("x y z")
    >>> terms = [g("[x, [y, z]]"), g("[y, [x, z]]"), g("[[x, y], z]")]
    >>> [tuple(map(int, relation)) for relation in linear_relations(terms)]
    [(1, -1, -1)]
    """
    if isinstance(elements, str) or not isinstance(elements, Iterable):
        raise OperandError(f"expected a list of elements, not {quoted(elements)}")
    listed = list(elements)
    if strangers := [x for x in listed if not isinstance(x, Element)]:
        raise OperandError(f"{quoted(strangers[0])} is not an element; read text with g(text)")
    if not listed:
        return []
    # The sum of the zeros lies in the parent that all elements enter, or is refused.
    parent = reduce(Element.__add__, (x.parent.zero() for x in listed)).parent
    relations, _ = relations_among(parent.ring, [parent(x).raw_terms for x in listed])
    return [tuple(exported(x.get(n, 0)) for n in range(len(listed))) for x in relations]

"""The open table behind `M(element)`: source parent × target parent."""

from multipledispatch import Dispatcher

from postlie.errors import OperandError
from postlie.framework.linear.element import Element, Parent
from postlie.framework.linear.terms import Terms, pruned

#: Entries take `(source, target, terms)`, both parents over one ring, and return the terms in
#: the target, or `None` if the parents are unrelated.
conversions = Dispatcher("conversions")


def convert_terms(source: Parent, target: Parent, terms: Terms) -> Terms | None:
    if source.is_same_parent(target):
        return terms
    rule = conversions.dispatch(type(source), type(target))
    return None if rule is None else rule(source, target, terms)


def convert(element: Element, target: Parent) -> Terms:
    """The terms of the same vector in `target`."""
    source, ring = element.parent, target.ring
    terms = None
    if source.ring == ring:
        terms = convert_terms(source, target, element.raw_terms)
    elif source.extends_to(ring):
        terms = convert_terms(source.over(ring), target, element._over(ring).raw_terms)
    elif target.extends_to(source.ring):
        terms = convert_terms(source, target.over(source.ring), element.raw_terms)
        terms = terms and pruned({key: ring.convert(c) for key, c in terms.items()})
    if terms is None:
        raise OperandError(f"an element of {source} is not an element of {target}")
    return terms

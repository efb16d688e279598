"""What constructions share whose result is a plain table on a larger basis."""

from collections.abc import Collection, Iterable

from postlie.arithmetic.scalars.ring import Ring
from postlie.display.boxes import Line
from postlie.errors import PostLieError
from postlie.framework.algebras.algebra import Algebra, require_algebra
from postlie.framework.algebras.interfaces import with_interface
from postlie.framework.algebras.pages import operation_line
from postlie.framework.algebras.table import Table
from postlie.framework.algebras.variety import Variety
from postlie.framework.identities.presentation import DeclaredOperation
from postlie.framework.lie.post_lie import POST_LIE
from postlie.framework.linear.element import Element
from postlie.framework.linear.terms import Key, Terms
from postlie.instances.tables.table import PostLieTable
from postlie.instances.tables.tabulate import table_names


def require_finite(algebra: object, needed_for: str) -> Algebra:
    if (g := require_algebra(algebra)).dimension is None:
        if integers := getattr(g.by_rules(), "integers", ()):
            raise PostLieError(
                f"{g} is a family of algebras; {needed_for} one of them, "
                f"such as g.specialize({integers[0]}=5)"
            )
        raise PostLieError(
            f"{g} has infinite dimension; {needed_for} a finite part of it, such as "
            "truncate(g, degree) if it is graded, or subalgebra(g, basis)"
        )
    return g


def variety_of(g: Algebra) -> Variety:
    if not isinstance(variety := g.variety, Variety):
        raise PostLieError(f"{g} must set `variety` to a result of variety(...)")
    return variety


def named_constants(g: Algebra, operations: Iterable[str]) -> Terms:
    """The coefficients by (operation, arguments, basis element), under the names of its table."""
    names = table_names(g)
    return {
        (operation, *map(names.__getitem__, keys), names[key]): c
        for operation in operations
        for keys, terms in g.nonzero_entries(operation).items()
        for key, c in terms.items()
    }


def table_in(
    variety: Variety, names: Iterable[str], constants: Terms, ring: Ring, name: str | None = None
) -> Table:
    kind = PostLieTable if variety == POST_LIE else with_interface(Table, variety.abstract_class)
    converted = frozenset((place, ring.convert(c)) for place, c in constants.items() if c)
    return kind(tuple(names), converted, ring, name, variety=variety)


def on_keys(g: Algebra, operation: DeclaredOperation, keys: Iterable[Key]) -> Line:
    """The left side of an entry, such as [x, y]."""
    arguments: list[Element] = [g.wrap_terms({key: 1}) for key in keys]
    return operation_line(operation, arguments)


def fresh_names(wanted: Iterable[str], taken: Collection[str]) -> tuple[str, ...]:
    """Each gets primes until it is new.

    >>> fresh_names(["x", "y", "L{1}"], ["x", "x'", "L{1}"])
    ("x''", 'y', "L'{1}")
    """
    chosen: dict[str, None] = {}
    for name in wanted:
        stem, brace, index = name.partition("{")
        while (name := stem + brace + index) in taken or name in chosen:
            stem += "'"
        chosen[name] = None
    return tuple(chosen)

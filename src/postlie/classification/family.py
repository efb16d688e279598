"""One family of post-Lie products."""

from collections.abc import Iterable
from functools import cached_property
from typing import Any

import attrs

from postlie.classification.equations import ProductEquations, require_same_basis
from postlie.classification.polynomials import ONE, Polynomial, text_of, value_of
from postlie.display.text import format_sum
from postlie.errors import PostLieError, quoted
from postlie.instances.table import Table, from_table
from postlie.instances.tabulate import table_names, tabulate
from postlie.lie.post_lie import PostLieAlgebra, require_post_lie_algebra
from postlie.memo import HasCaches
from postlie.scalars.factory import ring
from postlie.scalars.ring import Irrational, Scalar


@attrs.frozen(slots=False, repr=False, kw_only=True)
class Family(HasCaches):
    """The products at the complex parameters where `equations` vanish and `nonzero` do not.

    There is at least one. Each parameter is one of the structure constants, so different
    values give different products, though perhaps isomorphic ones.
    """

    _system: ProductEquations
    #: The unknowns that are its parameters.
    _free: tuple[int, ...]
    #: Every unknown as a numerator and a denominator.
    _constants: tuple[tuple[Polynomial, Polynomial], ...] = attrs.field(hash=False)
    _vanishing: tuple[Polynomial, ...] = attrs.field(hash=False)
    _units: tuple[Polynomial, ...] = attrs.field(hash=False)
    #: Over ℂ, and exact even if equations are left.
    dimension: int
    _description: str | None = attrs.field(default=None, eq=False)

    @property
    def parameters(self) -> tuple[str, ...]:
        return tuple(self._system.unknowns[unknown] for unknown in self._free)

    @cached_property
    def algebra(self) -> Table:
        """The table with parameters, whose ring assumes `equations` and `nonzero`."""
        g = self._system.lie_algebra
        return from_table(
            g.names,
            g._bracket_entries,
            self._product_texts(),
            self.parameters,
            equations=self._texts(self._vanishing),
            nonzero=self._texts(self._units),
            description=self._description,
        )

    @property
    def equations(self) -> tuple[Scalar, ...]:
        """The polynomials in the parameters that must vanish, and were left unsolved."""
        return self._scalars(self._vanishing)

    @property
    def nonzero(self) -> tuple[Scalar, ...]:
        """The polynomials in the parameters that must not vanish."""
        return self._scalars(self._units)

    def contains(self, other: PostLieAlgebra) -> bool:
        """Whether `other`, on a basis with the same names, has this bracket and such a product.

        Its constants may be rational or have square roots, but no parameters.
        """
        g, other = self._system.lie_algebra, require_post_lie_algebra(other)
        require_same_basis(g, table_names(other).values(), str(other))
        brackets, products = other._derive("named constants", lambda: _numbers_of(other))
        if brackets != dict(g._bracket_constants):
            return False
        values = [products.get(place, 0) for place in self._system._places]
        return (
            all(value_of(polynomial, values) for polynomial in self._units)
            and not any(value_of(polynomial, values) for polynomial in self._vanishing)
            and not any(
                value_of(top, values) - value * value_of(bottom, values)
                for value, (top, bottom) in zip(values, self._constants, strict=True)
            )
        )

    __contains__ = contains

    def as_dict(self) -> dict[str, Any]:
        """Plain data for JSON, with every formula as text."""
        return {
            "dimension": self.dimension,
            "parameters": list(self.parameters),
            "product": {f"{a},{b}": text for (a, b), text in self._product_texts().items()},
            "equations": self._texts(self._vanishing),
            "nonzero": self._texts(self._units),
        }

    def _scalars(self, polynomials: Iterable[Polynomial]) -> tuple[Scalar, ...]:
        return tuple(ring(self.parameters)(text) for text in self._texts(polynomials))

    def _texts(self, polynomials: Iterable[Polynomial]) -> list[str]:
        return [text_of(polynomial, self._system.unknowns) for polynomial in polynomials]

    def _product_texts(self) -> dict[tuple[str, str], str]:
        entries: dict[tuple[str, str], list[tuple[str, str]]] = {}
        for (a, b, out), (top, bottom) in zip(self._system._places, self._constants, strict=True):
            if top:
                entries.setdefault((a, b), []).append((self._fraction_text(top, bottom), out))
        return {pair: format_sum(terms) for pair, terms in entries.items()}

    def _fraction_text(self, top: Polynomial, bottom: Polynomial) -> str:
        above, below = self._texts([top, bottom])
        if bottom == ONE:
            return above
        above = f"({above})" if len(top) > 1 else above
        return f"{above}/({below})" if len(bottom) > 1 or "*" in below else f"{above}/{below}"

    def __str__(self) -> str:
        products = [f"{a} ▷ {b} = {text}" for (a, b), text in self._product_texts().items()]
        conditions = [f"{text} = 0" for text in self._texts(self._vanishing)]
        conditions += [f"{text} ≠ 0" for text in self._texts(self._units)]
        lines = [*(products or ["all products are zero"])]
        lines += [f"{'  and' if n else 'where'} {text}" for n, text in enumerate(conditions)]
        return "\n  ".join([self._headline(), *lines])

    def _headline(self) -> str:
        parameters = f", parameters {', '.join(self.parameters)}" if self._free else ""
        return f"dimension {self.dimension}{parameters}"

    def __repr__(self) -> str:
        return f"<family of {self._headline()}>"


def _numbers_of(g: PostLieAlgebra) -> list[dict[Any, Scalar]]:
    given = tabulate(g)
    tables = [dict(given._bracket_constants), dict(given._product_constants)]
    for c in (c for table in tables for c in table.values() if isinstance(c, Irrational)):
        ring: Any = c.ring
        if any(map(ring.space.names_in, ring.lowest_terms(c))):
            raise PostLieError(
                f"the constant {quoted(c)} of {g} has a parameter; give it a value with specialize"
            )
    return tables

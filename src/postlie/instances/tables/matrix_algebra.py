"""A table whose basis elements are matrices."""

from collections.abc import Callable, Mapping
from functools import cached_property, reduce
from itertools import combinations
from typing import Self

import attrs

from postlie.arithmetic.combinatorics.words import Word
from postlie.arithmetic.scalars.ring import Ring, Scalar, exported
from postlie.errors import OperandError, PostLieError
from postlie.framework.algebras.algebra import AlgebraElement
from postlie.framework.algebras.table import Constants, mapped_items
from postlie.framework.hopf.star import StarAlgebra
from postlie.framework.hopf.words import Words
from postlie.framework.lie.lie import LieAlgebra
from postlie.framework.linear.element import Element
from postlie.framework.linear.span import Span
from postlie.framework.linear.terms import Key, Terms, linear
from postlie.instances.tables.matrices import as_rows, commutator, matrix_product, read_matrix
from postlie.instances.tables.table import PostLieTable


@attrs.frozen(slots=False, repr=False, cache_hash=True)
class MatrixAlgebra(PostLieTable):
    """A span of square matrices, as `gl`, `sl`, `so` and `from_matrices` build it."""

    #: The number of rows.
    order: int = attrs.field(kw_only=True)
    #: The non-zero entries of each basis matrix.
    _matrix_entries: tuple[Constants, ...] = attrs.field(kw_only=True)
    #: The weight of `operator`, or `None` if the algebra was built without one.
    weight: Scalar | None = attrs.field(default=None, kw_only=True, eq=False)
    #: The coefficient of b in R(a), at (a, b).
    _operator_entries: Constants = attrs.field(default=frozenset(), kw_only=True, eq=False)

    def operator(self, element: object) -> AlgebraElement:
        """R of an element, where x▷y = [Rx, y]. For a splitting it is −π₊, of weight 1."""
        if self.weight is None:
            raise PostLieError(f"{self} was built without a splitting or an operator on it")
        return self.wrap_terms(linear(self._operator_images.__getitem__, self(element).raw_terms))

    @cached_property
    def _operator_images(self) -> dict[Key, Terms]:
        images: dict[Key, Terms] = {name: {} for name in self.names}
        for (a, b), c in self._operator_entries:
            images[a][b] = c
        return images

    @cached_property
    def has_rota_baxter_operator(self) -> bool:
        """Whether [Rx, Ry] = R⟦x, y⟧. An algebra may be post-Lie without that."""
        R = self._operator_images
        return all(
            self.bracket_terms(R[a], R[b])
            == linear(R.__getitem__, self.double_bracket_terms({a: 1}, {b: 1}))
            for a, b in combinations(self.names, 2)
        )

    def with_operator(self, images: Mapping[str, Terms], weight: Scalar) -> Self:
        """The same algebra, which remembers these images as its Rota–Baxter operator."""
        entries = frozenset(((a, b), c) for a, terms in images.items() for b, c in terms.items())
        return attrs.evolve(self, operator_entries=entries, weight=exported(weight))

    @cached_property
    def _matrices(self) -> dict[str, Terms]:
        pairs = zip(self.names, self._matrix_entries, strict=True)
        return {name: dict(sorted(entries)) for name, entries in pairs}

    @cached_property
    def _span(self) -> Span:
        return Span(self.ring, self._matrices.values())

    def _coordinates(self, matrix: Terms, what: str) -> Terms:
        coordinates = self._span.coordinates(matrix)
        if coordinates is None:
            raise PostLieError(f"{what} is not in the span of the matrices of {self}")
        return {self.names[position]: c for position, c in coordinates.items()}

    def _mapped(self, ring: Ring, homomorphism: Callable[[Scalar], Scalar]) -> Self:
        entries = tuple(mapped_items(matrix, homomorphism) for matrix in self._matrix_entries)
        return attrs.evolve(
            super()._mapped(ring, homomorphism),
            matrix_entries=entries,
            operator_entries=mapped_items(self._operator_entries, homomorphism),
            weight=None if self.weight is None else exported(homomorphism(self.weight)),
        )

    def specialized_at(self, values: Mapping[str, object]) -> Self:
        return super().specialized_at(values)._independent()

    def _independent(self) -> Self:
        """Itself, if its matrices are a basis."""
        if relations := self._span.relations:
            dependent = self.names[max(relations[0])]
            raise PostLieError(f"the matrix {dependent} is a linear combination of those before it")
        return self

    def to_matrix(self, element: object) -> list[list[Scalar]]:
        """The rows of an element, with exact entries. In U(g), a word is a product of matrices.

        >>> import postlie as pl
        >>> print(pl.gl(1).to_matrix(pl.enveloping(pl.gl(1))("3 E11^2 + 1"))[0][0])
        4
        """
        parent = element.parent if isinstance(element, Element) else None
        words = parent.enveloping_algebra if isinstance(parent, StarAlgebra) else parent
        if not isinstance(words, Words) or words.lie_terms(words(element).raw_terms) is not None:
            inside = words.lie_algebra(element) if isinstance(words, Words) else element
            return as_rows(linear(self._matrices.__getitem__, self(inside).raw_terms), self.order)
        letters = self._representation(words.lie_algebra)
        unit = {(i, i): 1 for i in range(self.order)}

        def product(word: Word) -> Terms:
            return reduce(matrix_product, map(letters.__getitem__, word), unit)

        return as_rows(linear(product, words(element).raw_terms), self.order)

    def _representation(self, g: LieAlgebra) -> dict[Key, Terms]:
        """The matrices of the basis of g, which must have their commutator as its bracket."""
        if g.dimension is None:
            raise OperandError(f"an element of U({g}) is no matrix of {self}")
        inside = {key: self(g.wrap_terms({key: 1})).raw_terms for key in g.finite_keys}
        letters = {key: linear(self._matrices.__getitem__, x) for key, x in inside.items()}
        for a, b in combinations(letters, 2):
            if linear(letters.__getitem__, g.bracket_memo[a, b]) != commutator(
                letters[a], letters[b]
            ):
                raise OperandError(
                    f"the bracket of {g} is not the commutator, so its words are no matrices"
                )
        return letters

    def from_matrix(self, rows: object) -> AlgebraElement:
        """The element with these rows. A matrix outside the algebra is refused."""
        _, matrix = read_matrix(rows, self.ring, self.order)
        return self.wrap_terms(self._coordinates(matrix, "the matrix"))

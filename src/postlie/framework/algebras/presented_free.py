"""The free algebra of any variety, on the normal forms that elimination finds."""

from collections.abc import Iterator, Mapping
from functools import cached_property
from random import Random
from typing import ClassVar, Self

import attrs

from postlie import limits
from postlie.arithmetic.combinatorics.words import count_multisets
from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring
from postlie.display.text import format_sum
from postlie.display.typeset import Phrase
from postlie.errors import AxiomError, OperandError, PostLieError, quoted
from postlie.framework.algebras.algebra import Algebra, AlgebraElement
from postlie.framework.algebras.axioms import first_breach, law_of
from postlie.framework.algebras.free_algebra import FreeAlgebra, Generators, Lift
from postlie.framework.algebras.theory import Theory
from postlie.framework.identities.components import Multidegree
from postlie.framework.identities.normal_forms import NormalForms
from postlie.framework.identities.operators import operator_count
from postlie.framework.identities.presentation import Monomial, variables_in
from postlie.framework.identities.writing import Writer
from postlie.framework.linear.basis import listable, ring_suffix
from postlie.framework.linear.element import require_ring
from postlie.framework.linear.naming import Rank
from postlie.framework.linear.terms import Key, Terms, converted


class _Polynomial(AlgebraElement):
    """Printed without the outer parentheses that a monomial needs as a factor."""

    __slots__ = ()

    _parent: "FreeInVariety"

    def __repr__(self) -> str:
        free = self._parent
        return format_sum(
            (free.format_scalar(c), free._writer.text(key)) for key, c in self.terms().items()
        )


@attrs.frozen(slots=False, repr=False, init=False)
class FreeInVariety(FreeAlgebra):
    """What `V.free(names)` builds. A key is a name, or an operation's name followed by keys.

    Each operator in a monomial adds 1 to its size.
    """

    variety: Theory = attrs.field(init=False)
    #: The variety's own, so that all its free algebras share the elimination.
    _shared_forms: NormalForms = attrs.field(init=False, eq=False)

    _element_class: ClassVar[type[AlgebraElement]] = _Polynomial

    def __init__(
        self,
        names: Generators | None,
        *,
        ring: Ring = QQ,
        variety: Theory,
        shared_forms: NormalForms,
    ) -> None:
        if names is None:
            raise OperandError('a free algebra needs the names of its generators, such as "x y"')
        vars(self).update(variety=variety, _shared_forms=shared_forms)
        super().__init__(names, ring=_scalars_for(variety, shared_forms, require_ring(ring)))
        if shared := variety.operations.keys() & {*self.labels, *self.ring.parameters}:
            raise PostLieError(
                f"{quoted(min(shared))} is an operation, and cannot name anything else"
            )

    @cached_property
    def _forms(self) -> NormalForms:
        return self._shared_forms.on(self.labels)

    def with_ring(self, ring: Ring) -> Self:
        forms = self._shared_forms
        return type(self)(self.declaration, ring=ring, variety=self.variety, shared_forms=forms)

    def specialized_at(self, values: Mapping[str, object]) -> Self:
        ring, homomorphism = self.ring.specialize(values)
        variety = self.variety.at(values, homomorphism)
        # The basis may change where an identity does.
        forms = (
            self._shared_forms if variety is self.variety else NormalForms(variety.presentation, ())
        )
        return type(self)(self.declaration, ring=ring, variety=variety, shared_forms=forms)

    def wrap_terms(self, terms: Terms) -> AlgebraElement:
        if self._shared_forms.weight is not None:
            for key, c in terms.items():
                self._forms.require_independent(key, c)
        return super().wrap_terms(terms)

    # The operations, and the universal property.

    def _value_on_keys(self, name: str, keys: tuple[Key, ...]) -> Terms:
        # A pre-Lie algebra also has a bracket, which is zero.
        if self.is_known_zero(name):
            return {}
        terms = self._forms.apply(name, *keys)
        return terms if self.variety.presentation.ring == QQ else converted(terms, self.ring)

    def is_known_zero(self, name: str) -> bool:
        return name not in self.variety.operations

    def generator_key(self, label: str) -> Monomial:
        return label

    def _generator(self, label: str) -> AlgebraElement:
        return self.wrap_terms(self._forms.reduce([(label, 1)]))

    def _lifted(self, key: Key, lift: Lift) -> Terms:
        return lift.codomain.operation_on_terms(key[0])(
            *(lift.image_memo[part] for part in key[1:])
        )

    def require_target(self, target: Algebra) -> None:
        for name, arity in self.variety.operations.items():
            if target.arities.get(name) != arity:
                raise OperandError(f"{target} has no operation {name} of {arity} arguments")
        for name in filter(self.is_known_zero, self.arities):
            if name in target.arities and not target.is_known_zero(name):
                raise OperandError(f"{target} is not known to have a zero {name}, as {self} has")
        # Elsewhere the value of an element would depend on the monomials that it is written in.
        known = target.variety.presentation.identities
        laws = [law_of(each) for each in self.variety.presentation.identities if each not in known]
        if (breach := first_breach(target, laws)) is not None:
            raise AxiomError(f"{target} is no {self.variety.noun}: it breaks {breach.formula}")

    # The basis.

    def basis(self, degree: int) -> list[Monomial]:
        sizes = range(1, listable(self, degree) + 1)
        keys = (key for n in sizes for part in self._degrees(n) for key in self._forms.basis(part))
        return sorted(keys, key=self.sort_key)

    def _degrees(self, size: int) -> list[Multidegree]:
        """The multidegrees of one size. The most even come first: they are refused soonest."""
        # An operator counts as a generator of weight 1.
        weights = (*self.weights, 1) if self.variety.presentation.operators else self.weights
        letters = [weights.count(n) for n in range(size + 1)]
        entries = count_multisets(letters, size)[size] * len(weights)
        limits.enforce("terms", entries, "the length of the list of multidegrees")
        return sorted(_multidegrees(weights, size), key=lambda part: max(part, default=0))

    def counts_by_size(self, degree: int) -> list[int]:
        sizes = range(degree, -1, -1)
        return [sum(map(self._forms.dimension, self._degrees(n))) for n in sizes][::-1]

    def random_key(self, random: Random, size: int, degree: int) -> Monomial:
        parts = [part for part in self._degrees(size) if self._forms.dimension(part)]
        return random.choice(self._forms.basis(random.choice(parts)))

    def size(self, key: Monomial) -> int:
        return sum(map(self.weight_of.__getitem__, variables_in(key))) + operator_count(key)

    def sort_key(self, key: Monomial) -> Rank:
        places = [self.labels.index(name) for name in variables_in(key)]
        return self.size(key), sorted(places), places, self._writer.text(key)

    def has_key(self, key: Key) -> bool:
        return self._is_monomial(key) and self._forms.reduce([(key, 1)]) == {key: 1}

    def _is_monomial(self, key: object) -> bool:
        if not isinstance(key, tuple):
            return isinstance(key, str) and key in self.labels
        is_call = bool(key) and (key[0], len(key) - 1) in [*self.variety.operations.items()]
        return is_call and all(map(self._is_monomial, key[1:]))

    # Text.

    @cached_property
    def _writer(self) -> Writer:
        return Writer(self.variety.presentation.operations)

    def name_of(self, key: Monomial) -> str:
        return self._writer.text(key, enclosed=True)

    def _key_phrase(self, key: Monomial) -> Phrase:
        return self._writer.phrase(key)

    def __repr__(self) -> str:
        return f"free {self.variety.noun} on {self._listed_generators()}{ring_suffix(self.ring)}"


def _scalars_for(variety: Theory, forms: NormalForms, wanted: Ring) -> Ring:
    """With parameters in the identities, elimination is generic, and needs their fractions."""
    own = variety.presentation.ring
    ring = join(wanted, own)
    if not own.parameters or forms.weight is not None:
        return ring
    if ring.equations != own.equations:
        raise PostLieError(
            "the basis may change where the parameters satisfy equations; specialize the variety"
        )
    return ring.fraction_field()


def _multidegrees(weights: tuple[int, ...], size: int) -> Iterator[Multidegree]:
    """How often each generator may occur in a monomial of this size."""
    waiting: list[tuple[Multidegree, int]] = [((), size)]
    while waiting:
        start, rest = waiting.pop()
        if not rest:
            yield start + (0,) * (len(weights) - len(start))
        elif len(start) < len(weights):
            weight = weights[len(start)]
            waiting += (((*start, n), rest - n * weight) for n in range(rest // weight + 1))

"""An algebra of any variety: a module with one operation on its basis for each of the variety's."""

from __future__ import annotations

import re
from collections.abc import Callable, Mapping
from functools import cached_property, partial
from itertools import product
from typing import Any, ClassVar, Self

import attrs

from postlie import limits
from postlie.arithmetic.scalars.factory import join
from postlie.arithmetic.scalars.ring import Ring, Scalar, Values as Point, named_values
from postlie.display.boxes import Page
from postlie.display.notebook import Displayed
from postlie.errors import OperandError, PostLieError, quoted
from postlie.framework.algebras.interfaces import with_interface
from postlie.framework.algebras.pages import table_page
from postlie.framework.algebras.reader import AlgebraReader
from postlie.framework.algebras.theory import Theory
from postlie.framework.identities.evaluation import OperationTable as OperationTable
from postlie.framework.identities.presentation import DeclaredOperation
from postlie.framework.identities.reading import known_operations
from postlie.framework.laws.law import ByRules
from postlie.framework.linear.conversion import conversions
from postlie.framework.linear.element import Element, Parent, WrapsElements, basis_key, spoken
from postlie.framework.linear.module import Module, checked_terms
from postlie.framework.linear.naming import default_key, default_name
from postlie.framework.linear.reader import ElementReader
from postlie.framework.linear.same_basis import SameBasis
from postlie.framework.linear.terms import Key, Terms, bilinear, converted, multilinear
from postlie.memo import Memo
from postlie.syntax.names import NAME, suggestion


class BracketElement(Element):
    """An element of an algebra or of an enveloping algebra."""

    __slots__ = ()

    def bracket(self, other: object) -> Self:
        """The Lie bracket [x, y]; in an enveloping algebra, the commutator."""
        return self._combined("bracket", other)

    def double_bracket(self, other: object) -> Self:
        """⟦x, y⟧ = x ▷ y − y ▷ x + [x, y]; in an enveloping algebra, A∗B − B∗A."""
        return self._combined("double_bracket", other)

    def _combined(self, name: str, other: object) -> Self:
        if isinstance(other, WrapsElements):
            result: Self = getattr(other._operand(self), name)(other)
            return result
        return self._operated(name, other)


class AlgebraElement(BracketElement):
    """An element of an algebra. `x @ y` is the operation named "product", if there is one."""

    __slots__ = ()

    _parent: Algebra

    @property
    def parent(self) -> Algebra:
        return self._parent


class _Unset:
    """Stands for the variety of a subclass that names none."""

    def __get__(self, algebra: object, owner: type) -> None:
        if algebra is None:
            raise AttributeError("variety")
        raise OperandError(f"{owner.__name__} must set `variety` to a result of variety(...)")


class Algebra(Module[AlgebraElement], Displayed):
    """A module with the operations of a variety.

    A subclass sets `variety`, and writes `basis` and, for each operation `m`, a method
    `m_on_basis` that takes keys and returns `{key: coefficient}`. Nothing checks the identities
    until `verify` does.
    """

    variety: Theory = _Unset()  # type: ignore[assignment]

    _element_class = AlgebraElement
    _smallest_size = 1
    #: The abstract class that an algebra built from this one belongs to.
    abstract_class: ClassVar[type]

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        variety = vars(cls).get("variety")
        if isinstance(variety, Theory) and isinstance(cls.ring, Ring):
            cls.ring = join(cls.ring, variety.presentation.ring)

    def operation(self, name: str) -> Callable[..., AlgebraElement]:
        """The operation of this name, as a function of elements or of their texts."""
        if name not in self.operation_memos:
            hint = suggestion(str(name), self.operation_memos)
            raise PostLieError(f"{self} has no operation {quoted(name)}{hint}")
        return partial(self._operation_on_elements, name)

    def generators(self) -> tuple[AlgebraElement, ...]:
        """The basis elements in finite dimension; the free generators of a free algebra."""
        if self.dimension is None:
            raise PostLieError(f"{self} lists no generators; get elements with monomial(key)")
        return tuple(self.wrap_terms({key: 1}) for key in self.finite_keys)

    def specialize(self, values: Point | None = None, /, **named: object) -> Self:
        """The algebra in which some or all parameters take values: `g.specialize(k="1/2")`.

        A dictionary serves for names such as `lambda`. A pole is refused, and so is a value
        that breaks the ring's `equations` or `nonzero`.
        """
        names = (*getattr(self.by_rules(), "integers", ()), *self.ring.parameters)
        special: Self = self.specialized_at(named_values(names, values, named))
        return special

    def scalars_at(self, values: Mapping[str, object]) -> Callable[[Scalar], Scalar]:
        """What `specialize` does to a scalar. Some of the values may be those of integers."""
        return self.ring.specialize({x: values[x] for x in self.ring.parameters if x in values})[1]

    # The operations.

    @property
    def declared_operations(self) -> tuple[DeclaredOperation, ...]:
        """The operations that it has: those of its variety, and for pre-Lie the zero bracket."""
        return self.variety.presentation.operations

    def _value_on_keys(self, name: str, keys: tuple[Key, ...]) -> Terms:
        """A construction overrides this, once for all operations."""
        if (method := getattr(self, source := f"{name}_on_basis", None)) is None:
            raise OperandError(f"{type(self).__name__} lacks the method {source}")
        return checked_terms(self, method(*keys), source)

    @cached_property
    def operation_memos(self) -> dict[str, OperationTable]:
        """For each operation, its values on tuples of keys, each computed when first needed."""
        return {
            op.name: Memo(partial(self._value_on_keys, op.name)) for op in self.declared_operations
        }

    @cached_property
    def arities(self) -> dict[str, int]:
        """The number of arguments of each operation that it has."""
        return {operation.name: operation.arity for operation in self.declared_operations}

    def operation_on_terms(self, name: str) -> Callable[..., Terms]:
        if name not in self.operation_memos:
            raise OperandError(f"{self} has no {spoken(name)}")
        return partial(
            bilinear if self.arities[name] == 2 else multilinear, self.operation_memos[name]
        )

    def _operation_on_elements(self, name: str, *arguments: object) -> AlgebraElement:
        if len(arguments) != (arity := self.arities[name]):
            raise OperandError(f"{name} takes {arity} arguments, not {len(arguments)}")
        return self.wrap_terms(
            self.operation_on_terms(name)(*(self(x).raw_terms for x in arguments))
        )

    def nonzero_entries(self, name: str) -> OperationTable:
        """In finite dimension, the values of an operation that are not zero."""
        table, places = (
            self.operation_memos[name],
            product(self.finite_keys, repeat=self.arities[name]),
        )
        return {keys: table[keys] for keys in places if table[keys]}

    def is_known_zero(self, name: str) -> bool:
        """Whether an operation is known to be zero."""
        return self.dimension is not None and not self.nonzero_entries(name)

    def by_rules(self) -> ByRules | None:
        """A construction hands this on if it has the keys of its base, and never looks at one."""
        return None

    def multiply_terms(self, left: Terms, right: Terms) -> Terms:
        """Refuses `*` between elements, and names the operations that there are."""
        known = known_operations(self.declared_operations, f" of {self}")
        raise OperandError(f"*, powers and factors side by side are for scalars; {known}")

    def text_reader(self, variables: Mapping[str, Element]) -> ElementReader:
        """Reads text in which each operation is known by its name and its symbol."""
        return AlgebraReader(self, self.declared_operations, self.operation, variables)

    def as_page(self) -> Page:
        if self.dimension is None:
            raise OperandError(
                f"{self} has infinite dimension, so it has no table; typeset its elements"
            )
        places = self.dimension ** max(self.arities.values())
        limits.enforce("terms", places, "the number of tuples of basis elements")
        return table_page(
            self, {op: self.nonzero_entries(op.name) for op in self.declared_operations}
        )

    def specialized_at(self, values: Mapping[str, object]) -> Any:
        """Of the same class, or else of the same `abstract_class`."""
        if not values:
            return self
        point = tuple((name, _as_text(values[name])) for name in sorted(values))
        kind = with_interface(Specialized, self.abstract_class)
        special = kind(self, point, self.ring.specialize(values)[0])
        # Meet every pole now.
        for name in special.operation_memos if self.dimension is not None else ():
            special.nonzero_entries(name)
        return special


Algebra.abstract_class = Algebra


@attrs.frozen(slots=False, repr=False)
class SameSpace(SameBasis[AlgebraElement], Algebra):
    """Shares the basis and the names of `base`. Calling either converts the other's elements."""

    base: Algebra

    def __attrs_post_init__(self) -> None:
        vars(self).update(ring=self.base.ring, dimension=self.base.dimension)

    def generators(self) -> tuple[AlgebraElement, ...]:
        return tuple(map(self, self.base.generators()))

    def tree_labels(self) -> frozenset[str]:
        return self.base.tree_labels()

    def key_of_tree(self, tree: str) -> Key:
        return self.base.key_of_tree(tree)

    @property
    def _basis_owner(self) -> Parent:
        return self.base

    def with_ring(self, ring: Ring) -> Self:
        return attrs.evolve(self, base=self.base.over(ring))


class NewOperations(SameSpace):
    """The space of `base` under operations of its own, which text refers to.

    A basis element that `base` prints as [x, y] would read back as the new bracket, so here it is
    named g{[x, y]}.
    """

    def name_of(self, key: Key) -> str:
        name = super().name_of(key)
        if ", " not in name or re.fullmatch(NAME, name):
            return name
        return enclosed if re.fullmatch(NAME, enclosed := f"g{{{name}}}") else default_name(key)

    def key_of(self, name: str) -> Key:
        if name.startswith("g{") and ", " in name and self.base.element_named(name) is None:
            return basis_key(self.base, name[2:-1])
        key = default_key(name)
        return key if key != name and self.has_key(key) else super().key_of(name)


@attrs.frozen(slots=False, repr=False)
class Specialized(NewOperations):
    """Values put in for parameters, one structure constant at a time.

    In infinite dimension a pole shows only when the constant that has it is first needed.
    """

    _values: tuple[tuple[str, object], ...]
    ring: Ring = attrs.field()

    def __attrs_post_init__(self) -> None:
        variety = self.base.variety.at(dict(self._values), self._homomorphism)
        vars(self).update(dimension=self.base.dimension, variety=variety)

    def generators(self) -> tuple[AlgebraElement, ...]:
        return tuple(self.wrap_terms(self._evaluated(x.raw_terms)) for x in self.base.generators())

    @cached_property
    def _homomorphism(self) -> Callable[[Scalar], Scalar]:
        return self.base.ring.specialize(dict(self._values))[1]

    def _evaluated(self, terms: Terms) -> Terms:
        return converted({key: self._homomorphism(c) for key, c in terms.items()}, self.ring)

    def _value_on_keys(self, name: str, keys: tuple[Key, ...]) -> Terms:
        return self._evaluated(self.base.operation_memos[name][keys])

    def is_known_zero(self, name: str) -> bool:
        return self.base.is_known_zero(name) or super().is_known_zero(name)

    @property
    def origin_parent(self) -> Parent:
        return self

    def with_ring(self, ring: Ring) -> Self:
        return attrs.evolve(self, ring=ring)

    def __repr__(self) -> str:
        return f"{self.base} at {', '.join(f'{name} = {value}' for name, value in self._values)}"


def _as_text(value: object) -> object:
    """So that k=2 and k="2" give equal algebras."""
    return value if hasattr(value, "free_symbols") else str(value)


@conversions.register(Algebra, Algebra)
def _same_vector(source: Algebra, target: Algebra, terms: Terms) -> Terms | None:
    return terms if source.origin_parent.is_same_parent(target.origin_parent) else None


def require_algebra(algebra: object) -> Algebra:
    if not isinstance(algebra, Algebra):
        raise OperandError(f"expected a Lie algebra or another algebra, not {described(algebra)}")
    return algebra


def described(value: object) -> str:
    if isinstance(value, type) and issubclass(value, Algebra):
        return f"the class {value.__name__}; call it to make one"
    if isinstance(value, str):
        return f"the text {quoted(value)}; example(name) and load(path) make one from text"
    return quoted(value)

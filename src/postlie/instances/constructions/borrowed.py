"""An algebra that keeps the keys and the names of another one."""

import re
from collections.abc import Mapping
from functools import cached_property

import attrs

from postlie.arithmetic.scalars.ring import Ring
from postlie.errors import PostLieError
from postlie.framework.algebras.algebra import Algebra, NewOperations
from postlie.framework.linear.conversion import conversions
from postlie.framework.linear.element import Parent
from postlie.framework.linear.naming import default_name
from postlie.framework.linear.terms import Key, Terms
from postlie.memo import Memo
from postlie.syntax.names import NAME


@attrs.frozen(slots=False, repr=False)
class BorrowedBasis(NewOperations):
    """A key that `base` prints as a bracket keeps that name if it means the same key here."""

    # A user's own __eq__ on `base` may not know about the ring.
    ring: Ring = attrs.field()

    @property
    def origin_parent(self) -> Parent:
        return self

    def name_of(self, key: Key) -> str:
        return self._names[key]

    @cached_property
    def _names(self) -> Mapping[Key, str]:
        return Memo(self._readable_name)

    def _readable_name(self, key: Key) -> str:
        name = self.base.name_of(key)
        try:
            reads_back = bool(re.fullmatch(NAME, name)) or self(name).raw_terms == {key: 1}
        except PostLieError:
            reads_back = False
        return name if reads_back else default_name(key)


class Restructured(BorrowedBasis):
    """An algebra of its own on the whole space of `base`. Calling either converts elements."""


def _space_of(algebra: Parent) -> Parent:
    origin = algebra.origin_parent
    return _space_of(origin.base) if isinstance(origin, Restructured) else origin


@conversions.register(Algebra, Restructured)
@conversions.register(Restructured, Algebra)
@conversions.register(Restructured, Restructured)
def _same_vector(source: Parent, target: Parent, terms: Terms) -> Terms | None:
    return terms if _space_of(source).is_same_parent(_space_of(target)) else None

"""An algebra that keeps the keys and the names of another one."""

from collections.abc import Mapping
from functools import cached_property

import attrs

from postlie.errors import PostLieError
from postlie.linear.naming import default_name
from postlie.linear.terms import Key
from postlie.memo import Memo
from postlie.scalars.ring import Ring
from postlie.structures.derived import NewBracket


@attrs.frozen(slots=False, repr=False)
class BorrowedBasis(NewBracket):
    """A key that `base` prints as a bracket keeps that name if it means the same key here."""

    # A user's own __eq__ on `base` may not know about the ring.
    ring: Ring = attrs.field()

    def name_of(self, key: Key) -> str:
        return self._names[key]

    @cached_property
    def _names(self) -> Mapping[Key, str]:
        return Memo(self._readable_name)

    def _readable_name(self, key: Key) -> str:
        name: str = self.base.name_of(key)
        try:
            reads_back = ", " not in name or self(name)._terms == {key: 1}
        except PostLieError:
            reads_back = False
        return name if reads_back else default_name(key)

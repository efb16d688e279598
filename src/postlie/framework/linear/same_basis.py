"""A module on the basis of another one."""

from abc import abstractmethod
from collections.abc import Iterable
from random import Random

from postlie.framework.linear.element import E, Parent
from postlie.framework.linear.module import Module
from postlie.framework.linear.naming import Rank
from postlie.framework.linear.terms import Key


class SameBasis(Module[E]):
    """Leaves every question about keys, their sizes and their names to `_basis_owner`."""

    @property
    @abstractmethod
    def _basis_owner(self) -> Parent: ...

    def basis(self, degree: int) -> list[Key]:
        return list(self._basis_owner.basis(degree))

    def size(self, key: Key) -> int:
        return self._basis_owner.size(key)

    def sort_key(self, key: Key) -> Rank:
        return self._basis_owner.sort_key(key)

    def name_of(self, key: Key) -> str:
        return self._basis_owner.name_of(key)

    def key_of(self, name: str) -> Key:
        return self._basis_owner.key_of(name)

    def counts_by_size(self, degree: int) -> list[int]:
        return self._basis_owner.counts_by_size(degree)

    def random_key(self, random: Random, size: int, degree: int) -> Key:
        return self._basis_owner.random_key(random, size, degree)

    def has_key(self, key: Key) -> bool:
        return self._basis_owner.has_key(key)

    def known_names(self) -> Iterable[str]:
        return self._basis_owner.known_names()

    @property
    def origin_parent(self) -> Parent:
        return self._basis_owner.origin_parent

"""A basis of hashable keys, with their sizes, their order and their names."""

from abc import ABC, abstractmethod
from collections.abc import Iterable, Mapping
from functools import cached_property
from random import Random

from postlie import limits
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Ring
from postlie.errors import OperandError, PostLieError, quoted, require_integer
from postlie.framework.linear.naming import Rank, default_key, default_name, default_rank
from postlie.framework.linear.terms import Key
from postlie.memo import HasCaches, Memo

_FEW_KEYS, _FURTHEST = 150, 16


class Basis(HasCaches, ABC):
    """The part of a module that needs no elements."""

    ring: Ring = QQ
    #: `None` if infinite.
    dimension: int | None = None

    _smallest_size = 0

    @abstractmethod
    def basis(self, degree: int) -> Iterable[Key]:
        """The keys used up to a degree; in finite dimension, all of them."""

    def size(self, key: Key) -> int:
        """The degree of a key: a positive integer, 1 unless the algebra is graded."""
        return 1

    def sort_key(self, key: Key) -> Rank:
        """Orders keys in PBW monomials and in printed sums."""
        return default_rank(key)

    def name_of(self, key: Key) -> str:
        """How a key is printed."""
        return default_name(key)

    def key_of(self, name: str) -> Key:
        """The key that `name_of` prints as `name`."""
        if self.dimension is not None and name in self.keys_by_name:
            return self.keys_by_name[name]
        return default_key(name)

    # Keys.

    @cached_property
    def finite_keys(self) -> dict[Key, None]:
        """In finite dimension, all keys in the order of the basis."""
        dimension = require_integer(self.dimension, "dimension")
        keys = _listed_keys(self, max(dimension, 1))
        if len(keys) != dimension:
            raise PostLieError(
                f"{self} has dimension {dimension}, but its basis lists {len(keys)} distinct keys"
            )
        return keys

    @cached_property
    def key_sizes(self) -> Mapping[Key, int]:
        """`size` of each key, checked and remembered."""
        name, smallest = "the size of a key", self._smallest_size
        return Memo(lambda key: require_integer(self.size(key), name, minimum=smallest))

    def counts_by_size(self, degree: int) -> list[int]:
        """The lengths of `keys_by_size`. Override where a formula spares the listing."""
        return [len(layer) for layer in keys_by_size(self, degree)]

    def random_key(self, random: Random, size: int, degree: int) -> Key:
        """Some key of this size among those up to `degree`; there must be one."""
        layers = self.derive_once(("keys", degree), lambda: keys_by_size(self, degree))
        return random.choice(layers[size])

    def has_key(self, key: Key) -> bool:
        """Of an infinite basis only a window is known, so there a key is told by its type."""
        if isinstance(key, float) or not _is_hashable(key):
            return False
        if self.dimension is not None:
            return key in self.finite_keys
        types = self.derive_once("types of keys", lambda: {*map(type, keys_up_to(self, 3))})
        return not types or type(key) in types

    # Names.

    @cached_property
    def keys_by_name(self) -> dict[str, Key]:
        return {self.name_of(key): key for key in self.finite_keys}

    def known_names(self) -> Iterable[str]:
        """The names that can be listed: those of a finite basis, or of generators."""
        return () if self.dimension is None else self.keys_by_name

    def tree_labels(self) -> frozenset[str]:
        return frozenset()

    def key_of_tree(self, tree: str) -> Key:
        raise PostLieError(f"{self} has no trees")


def keys_up_to(module: Basis, degree: int) -> list[Key]:
    """`basis(degree)` without repeats, and whole in finite dimension."""
    return list(_listed_keys(module, degree) if module.dimension is None else module.finite_keys)


def keys_by_size(module: Basis, degree: int) -> list[list[Key]]:
    """The keys of each size from 0 to `degree`."""
    layers: list[list[Key]] = [[] for _ in range(degree + 1)]
    for key in keys_up_to(module, degree):
        if (size := module.key_sizes[key]) <= degree:
            layers[size].append(key)
    return layers


def keys_of_size(module: Basis, size: int | None) -> list[Key]:
    """All keys of exactly this size, in printing order. `None` asks for a whole finite basis."""
    if size is None:
        if module.dimension is None:
            raise PostLieError(f"{module} has infinite dimension, so give a size")
        return list(module.finite_keys)
    counts = require_listable(module, size)
    if module.dimension is None and module.counts_by_size(size + 1)[:-1] != counts:
        raise PostLieError(
            f"{module} has no finite part of each size: basis({size + 1}) has small elements "
            f"that basis({size}) lacks"
        )
    return sorted(keys_by_size(module, size)[size], key=module.sort_key)


def require_listable(module: Basis, size: int) -> list[int]:
    """The counts by size, unless there are too many keys up to this size."""
    limits.enforce("degree", require_integer(size, "the size"), "the size")
    # Lower sizes first: merely counting a user's basis in size 40 may never end.
    for n in range(size + 1):
        counts = module.counts_by_size(n)
        limits.enforce("terms", sum(counts), f"the number of basis elements up to size {n}")
    return counts


def horizon(module: Basis) -> int:
    """The size up to which a grading is tested in advance, since a large key may spoil it."""
    sizes = (n for n in range(2, _FURTHEST) if sum(module.counts_by_size(n)) > _FEW_KEYS)
    return module.derive_once("horizon", lambda: next(sizes, _FURTHEST))


def listable(module: Basis, degree: object) -> int:
    """Check the argument of `basis`, in a module that overrides `counts_by_size`."""
    checked = require_integer(degree, "degree")
    limits.enforce("degree", checked, "the degree")
    limits.enforce("terms", sum(module.counts_by_size(checked)), "the number of basis elements")
    return checked


def refuse_name_clash(module: Basis, ring: Ring) -> None:
    if names := {*ring.parameters}.intersection(module.known_names()):
        raise PostLieError(f"{min(names)!r} names both a parameter and a basis element")


def refuse_float_keys(keys: Iterable[Key], source: str) -> None:
    if float in map(type, keys):
        raise OperandError(f"{source} returned a floating-point key; use // or an exact fraction")


def ring_suffix(ring: Ring) -> str:
    return "" if ring == QQ else f" over {ring}"


def _listed_keys(module: Basis, degree: int) -> dict[Key, None]:
    listed = module.basis(degree)
    if isinstance(listed, Iterable) and _is_hashable(keys := tuple(listed)):
        refuse_float_keys(keys, "basis")
        return dict.fromkeys(keys)
    raise OperandError(f"basis must return hashable keys, not {quoted(listed)}")


def _is_hashable(value: object) -> bool:
    try:
        hash(value)
    except TypeError:
        return False
    return True

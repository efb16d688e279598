"""Chevalley–Eilenberg cohomology.

(dω)(x₀, …, xₙ) = Σ (−1)ⁱ xᵢ·ω(… x̂ᵢ …) + Σ (−1)ⁱ⁺ʲ ω([xᵢ, xⱼ], … x̂ᵢ … x̂ⱼ …), summed over i < j.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations
from math import comb

import attrs

from postlie import limits, work
from postlie.arithmetic.scalars.ring import Scalar
from postlie.classification.invariants.cochains import CochainSpace
from postlie.classification.invariants.cocycles import (
    CochainClasses,
    Computation,
    KernelModulo,
    unchanged,
)
from postlie.classification.invariants.description import assumed_nonzero
from postlie.classification.invariants.good_basis import Rebased, good_basis
from postlie.classification.invariants.lie_theorems import WHITEHEAD, inner_weights, is_semisimple
from postlie.classification.invariants.multiplication import Multiplication
from postlie.classification.invariants.traces import adjoint
from postlie.display.boxes import Page, Prose
from postlie.display.data import data_of
from postlie.errors import OperandError, require_integer
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.axioms import require_identities
from postlie.framework.identities.presentation import BRACKET, DeclaredOperation
from postlie.framework.lie.lie import LIE
from postlie.framework.lie.post_lie import DoubleAlgebra, PostLieAlgebra
from postlie.framework.linear.terms import Key, Terms, collected, linear
from postlie.instances.constructions.representations import (
    Representation,
    module_of,
)
from postlie.instances.constructions.tables import require_finite
from postlie.instances.tables.tabulate import table_names

_NAME = "ω"


@attrs.frozen(slots=False, repr=False, eq=False, kw_only=True)
class Cohomology(CochainClasses):
    """One cohomology space of a Lie algebra."""

    degree: int
    #: The name of the module, or "given".
    module: str

    as_dict = data_of("degree", "module", extends=CochainClasses.as_dict)

    @property
    def title(self) -> str:
        """What it is the cohomology of, in words."""
        module = "the module of ▷" if self.module == "product" else f"the {self.module} module"
        part = "the bracket of " if _other_operations(self._space.algebra) else ""
        return f"The cohomology of {part}{self.subject} with coefficients in {module}"

    def as_page(self) -> Page:
        yield Prose(f"{self.title} has dimension {self.dimension} in degree {self.degree}.")
        yield from self._listing("These alternating cocycles represent a basis:")


def cohomology(
    algebra: Algebra,
    degree: int,
    module: Representation | str = "trivial",
    *,
    time_limit: float | None = None,
    progress: work.Progress | bool | None = None,
) -> Cohomology:
    """Hⁿ(g, V) for a Lie algebra of finite dimension, or for the bracket of a post-Lie algebra.

    For ḡ, or the commutator of a pre-Lie algebra, pass `g.double()`. The second cohomology of an
    algebra in its own variety is given by `deformations` and `central_extensions`.

    The module is "trivial", "adjoint", "coadjoint" or a representation. "product" is g as a
    module over ḡ, which acts by ▷, so that is always a cohomology of ḡ.

    >>> import postlie as pl
    >>> g = pl.lie_algebra("n3")
    >>> [cohomology(g, n).dimension for n in range(4)], cohomology(g, 2).cocycles
    ([1, 2, 2, 1], (ω(e1, e3) = 1, ω(e2, e3) = 1))
    """
    g, n = require_finite(algebra, "take the cohomology of"), require_integer(degree, "the degree")
    return work.answered(lambda: _cohomology(g, n, module), time_limit, progress)


def _cohomology(given: Algebra, n: int, module: Representation | str) -> Cohomology:
    name = module if isinstance(module, str) else "given"
    if name != "product":
        _require_lie_bracket(given)
    V = module_of(given, module)
    g, table = V.algebra if name == "product" else given, V.semidirect_sum
    arguments = good_basis(Multiplication.of(g).only(BRACKET))
    arguments.require_identities(g, LIE.presentation, f"the bracket of {g} is not a Lie bracket")
    if name in ("given", "product"):
        require_identities(table, LIE.presentation, f"the module is no representation of {g}")
    own, both = attrs.evolve(arguments.algebra, minors=[]), Multiplication.of(table).only(BRACKET)
    may_vanish = n in (1, 2) or name in ("adjoint", "coadjoint")
    is_zero = may_vanish and is_semisimple(own)
    if not is_zero:
        count = V.dimension * sum(comb(own.size, k) for k in (n - 1, n) if k >= 0)
        limits.enforce("terms", count, "the number of cochains")
    values = _module_basis(arguments, name, V.dimension)
    complex_ = _Complex(_semidirect(both, _positions(g, table), arguments, values), own.size)
    classes = KernelModulo(table.ring, [], [], []) if is_zero else complex_.classes(n)
    assumed = own.minors if is_zero else classes.nonzero
    return Cohomology(
        subject=str(g),
        degree=n,
        module=name,
        nonzero=assumed_nonzero(table.ring, assumed, both.constants()),
        theorem=WHITEHEAD if is_zero else None,
        space=_cochain_space(g, n, name, table, V.basis),
        ring=table.ring,
        found=Computation(
            classes=classes, differential=complex_.differential, arguments=arguments, values=values
        ),
    )


def _other_operations(g: Algebra) -> list[str]:
    return [name for name in g.variety.operations if name != BRACKET and g.nonzero_entries(name)]


def _require_lie_bracket(g: Algebra) -> None:
    """The answer must not pass for one about operations that it ignores."""
    others, is_post_lie = _other_operations(g), isinstance(g, PostLieAlgebra)
    if g.variety.operations.get(BRACKET) == 2 and (
        not others or (is_post_lie and others == ["product"] and g.nonzero_entries(BRACKET))
    ):
        return
    commutator = "for that of its commutator, take its double; " if is_post_lie else ""
    raise OperandError(
        f"cohomology is that of a Lie bracket, and would ignore the "
        f"{' and the '.join(others or g.variety.operations)} of {g}; {commutator}"
        "deformations and central_extensions give the second cohomology in its own variety"
    )


def _cochain_space(
    g: Algebra, degree: int, name: str, table: Algebra, vectors: tuple[str, ...]
) -> CochainSpace:
    operations = (DeclaredOperation(_NAME, degree),)
    if name == "trivial":
        return CochainSpace(g, operations, None, is_alternating=True)
    if name in ("coadjoint", "given"):
        return CochainSpace(g, operations, table, vectors, is_alternating=True)
    target = g.base if name == "product" and isinstance(g, DoubleAlgebra) else g
    return CochainSpace(g, operations, target, tuple(table_names(g)), is_alternating=True)


def _positions(g: Algebra, table: Algebra) -> list[int]:
    """Where each basis element of g stands in a table that starts with them."""
    names, place = table_names(g), {key: i for i, key in enumerate(table.finite_keys)}
    return [place[names[key]] for key in g.finite_keys]


def _module_basis(arguments: Rebased, name: str, size: int) -> Rebased:
    """A module that is made from the algebra follows it into the good basis."""
    values = unchanged(arguments.algebra.ring, size)
    if name in ("trivial", "given") or arguments.is_given:
        return values
    vectors, back = arguments.vectors, arguments.back
    if name == "coadjoint":
        vectors, back = adjoint(back, size), adjoint(vectors, size)
    return attrs.evolve(values, vectors=vectors, back=back)


def _semidirect(
    m: Multiplication, positions: list[int], arguments: Rebased, values: Rebased
) -> Multiplication:
    """The semidirect product in the basis of the arguments, followed by that of the values."""
    start = len(positions)
    basis = [{positions[i]: c for i, c in x.items()} for x in arguments.vectors]
    basis += [{start + i: c for i, c in x.items()} for x in values.vectors]
    return Rebased.given(m).then(basis).algebra


class _Complex:
    """The cochains, from a semidirect product whose first `size` positions are the algebra's."""

    def __init__(self, m: Multiplication, size: int) -> None:
        self._ring, self._size = m.ring, size
        # For each k, the a < b with the coefficient of k in [a, b]; for each v, those in a·v.
        self._sources: list[list[tuple[int, int, Scalar]]] = [[] for _ in range(size)]
        self._actions: list[list[tuple[int, int, Scalar]]] = [[] for _ in range(size, m.size)]
        for (_, x, y, z), c in m.terms().items():
            if x < size <= y:
                self._actions[y - size].append((x, z - size, c))
            elif x < y < size:
                self._sources[z].append((x, y, c))
        weights = inner_weights(m, size)
        self._own_weights, self._module_weights = weights[:size], weights[size:]

    def classes(self, degree: int) -> KernelModulo:
        places, earlier = self._places(degree), self._places(degree - 1)
        return KernelModulo(self._ring, places, map(self._image, places), map(self._image, earlier))

    def differential(self, cochain: Terms) -> Terms:
        return linear(self._image, cochain)

    def _places(self, degree: int) -> list[Key]:
        """Only those of weight zero, since no other has a class."""
        if not 0 <= degree <= self._size:
            return []
        vectors, weight = defaultdict(list), self._own_weights.__getitem__
        for v, own in enumerate(self._module_weights):
            vectors[own].append(v)
        return [
            (_NAME, *arguments, v)
            for arguments in combinations(range(self._size), degree)
            for v in vectors.get(sum(map(weight, arguments)), ())
        ]

    def _image(self, place: Key) -> Terms:
        return collected(self._summands(place[1:-1], place[-1]))

    def _summands(self, arguments: tuple[int, ...], v: int) -> Iterator[tuple[Key, Scalar]]:
        for a, w, c in self._actions[v]:
            if a not in arguments:
                i = bisect_left(arguments, a)
                yield (_NAME, *arguments[:i], a, *arguments[i:], w), -c if i % 2 else c
        for at, k in enumerate(arguments):
            rest = arguments[:at] + arguments[at + 1 :]
            for a, b, c in self._sources[k]:
                if a not in rest and b not in rest:
                    i, j = bisect_left(rest, a), bisect_left(rest, b)
                    place = _NAME, *rest[:i], a, *rest[i:j], b, *rest[j:], v
                    yield place, c if (at + i + j) % 2 else -c

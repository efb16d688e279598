"""Chevalley–Eilenberg cohomology.

(dω)(x₀, …, xₙ) = Σ (−1)ⁱ xᵢ·ω(… x̂ᵢ …) + Σ (−1)ⁱ⁺ʲ ω([xᵢ, xⱼ], … x̂ᵢ … x̂ⱼ …), summed over i < j.
"""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from itertools import combinations
from math import comb

import attrs

from postlie import limits
from postlie.arithmetic.scalars.ring import Irrational, Scalar
from postlie.classification.invariants.cochains import CochainClasses, Shape
from postlie.classification.invariants.systems import Classes, assumed_nonzero
from postlie.display.boxes import Page, Prose
from postlie.errors import require_integer
from postlie.framework.algebras.algebra import Algebra
from postlie.framework.algebras.contraction import require_identities
from postlie.framework.identities.presentation import BRACKET, Operation
from postlie.framework.lie.lie import LIE, require_lie_algebra
from postlie.framework.lie.post_lie import DoubleAlgebra
from postlie.framework.linear.subspace import generic_scalars
from postlie.framework.linear.terms import Key, Terms, collected
from postlie.instances.constructions.representations import Representation, module_of
from postlie.instances.constructions.tables import require_finite
from postlie.instances.tables.tabulate import table_names

_NAME = "ω"


@attrs.frozen(slots=False, repr=False, eq=False)
class Cohomology(CochainClasses):
    """One cohomology space of a Lie algebra."""

    degree: int
    #: The name of the module, or "given".
    module: str

    def as_dict(self) -> dict[str, object]:
        """Plain data for JSON."""
        return self._data() | {"degree": self.degree, "module": self.module}

    def _title(self) -> str:
        module = "the module of ▷" if self.module == "product" else f"the {self.module} module"
        return f"The cohomology of {self.subject} with coefficients in {module}"

    def as_page(self) -> Page:
        yield Prose(f"{self._title()} has dimension {self.dimension} in degree {self.degree}.")
        yield from self._listing("These alternating cocycles represent a basis:")


def cohomology(
    algebra: Algebra, degree: int, module: Representation | str = "trivial"
) -> Cohomology:
    """Hⁿ(g, V) for the bracket of an algebra of finite dimension. For ḡ, pass `g.double()`.

    The module is "trivial", "adjoint", "coadjoint" or a representation. "product" is g as a
    module over ḡ, which acts by ▷, so that is always a cohomology of ḡ.

    >>> import postlie as pl
    >>> g = pl.lie_algebra("n3")
    >>> [cohomology(g, n).dimension for n in range(4)], cohomology(g, 2).cocycles
    ([1, 2, 2, 1], (ω(e1, e3) = 1, ω(e2, e3) = 1))
    """
    given = require_finite(require_lie_algebra(algebra), "take the cohomology of")
    n = require_integer(degree, "the degree")
    V = module_of(given, module)
    g = V.algebra if module == "product" else given
    count = V.dimension * sum(comb(g.dimension or 0, k) for k in (n - 1, n) if k >= 0)
    limits.enforce("terms", count, "the number of cochains")
    require_identities(g, LIE.presentation, f"the bracket of {g} is not a Lie bracket")
    if module not in ("trivial", "adjoint", "coadjoint"):
        require_identities(V._sum, LIE.presentation, f"the module is no representation of {g}")
    name, ring = module if isinstance(module, str) else "given", V._sum.ring
    complex_ = _Complex(g, V)
    places = complex_.places(n)
    columns = {place: column for column, place in enumerate(places)}
    classes = Classes(
        ring,
        dict(enumerate(map(complex_, places))),
        ({columns[p]: c for p, c in complex_(place).items()} for place in complex_.places(n - 1)),
    )
    target: Algebra | None
    target, keys = (V._sum, V.basis) if name != "trivial" else (None, ())
    if name in ("adjoint", "product"):
        target = g.base if name == "product" and isinstance(g, DoubleAlgebra) else g
        keys = tuple(table_names(g))
    return Cohomology(
        str(g),
        ring.equations,
        assumed_nonzero(ring, classes.minors, (c for _, c in V._sum._constants)),
        Shape(g, (Operation(_NAME, n),), target, keys, is_alternating=True),
        generic_scalars(ring),
        places,
        classes,
        complex_,
        n,
        name,
    )


class _Complex:
    """Calling it gives the differential of the cochain that is 1 at one place."""

    def __init__(self, g: Algebra, V: Representation) -> None:
        names = table_names(g)
        own = {names[key]: position for position, key in enumerate(g.finite_keys)}
        module = {name: position for position, name in enumerate(V.basis)}
        self._size = len(own)
        # For each k, the a < b with the coefficient of k in [a, b]; for each v, those in a·v.
        self._sources: list[list[tuple[int, int, Scalar]]] = [[] for _ in own]
        self._actions: list[list[tuple[int, int, Scalar]]] = [[] for _ in module]
        eigenvalues: dict[str, dict[str, Scalar]] = {x: {} for x in own}
        for (x, y), value in V._sum.nonzero_entries(BRACKET).items():
            for z, c in value.items() if x in own else ():
                if y in module:
                    self._actions[module[y]].append((own[x], module[z], c))
                elif own[x] < own[y]:
                    self._sources[own[z]].append((own[x], own[y], c))
                if y != z or isinstance(c, Irrational):
                    eigenvalues.pop(x, None)
                elif x in eigenvalues:
                    eigenvalues[x][y] = c
        weights = _weights([*eigenvalues.values()], [*own, *module])
        self._own_weights, self._module_weights = weights[: len(own)], weights[len(own) :]

    def places(self, degree: int) -> list[Key]:
        """Only those of weight zero.

        An x acts on the complex as d ιₓ + ιₓ d. If it does so diagonally, every cocycle with a
        non-zero eigenvalue is a coboundary.
        """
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

    def __call__(self, place: Key) -> Terms:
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


def _weights(diagonals: list[dict[str, Scalar]], names: list[str]) -> list[Scalar]:
    """The eigenvalues of one combination of the diagonal elements. Any would be correct."""
    return [sum(101**k * each.get(name, 0) for k, each in enumerate(diagonals)) for name in names]

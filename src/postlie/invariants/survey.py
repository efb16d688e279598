"""What tells Lie algebras apart: centre, series of ideals, derivations, Killing form."""

from collections.abc import Callable, Iterable
from itertools import combinations, product

from postlie import limits
from postlie.errors import AxiomError, PostLieError
from postlie.invariants.description import Description, Invariants
from postlie.lie.axioms import antisymmetry, jacobi
from postlie.lie.lie import LieAlgebra, require_lie_algebra
from postlie.lie.post_lie import PostLieAlgebra
from postlie.linear.element import Element
from postlie.linear.naming import Rank
from postlie.linear.subspace import Subspace, converted, generic_scalars
from postlie.linear.terms import Key, Terms, collected
from postlie.scalars.ring import Scalar, exported
from postlie.structures.algebra import Algebra
from postlie.structures.axioms import first_breach


def describe(algebra: Algebra) -> Description:
    """The invariants of a finite-dimensional algebra, for its bracket and its double bracket.

    For a family this is the generic answer, and `nonzero` says where it surely holds.

    >>> import postlie as pl
    >>> found = describe(pl.example("sl2-triangular"))
    >>> found.bracket.is_semisimple, found.double_bracket.centre
    (True, (f,))
    """
    g = require_lie_algebra(algebra)
    if g.dimension is None:
        raise PostLieError(
            f"{g} has infinite dimension; describe a finite part of it, such as "
            "truncate(g, degree) if it is graded, or subalgebra(g, basis)"
        )
    limits.enforce("work", g.dimension**6, "the work of finding the derivations")
    brackets = {"bracket": g}
    if isinstance(g, PostLieAlgebra):
        brackets["double bracket"] = g.double()
    for name, lie_algebra in brackets.items():
        _require_lie_bracket(lie_algebra, f"the {name} of {g}")
    generic = g.over(generic_scalars(g.ring))
    surveys = [_Survey(lie_algebra, generic) for lie_algebra in brackets.values()]
    bracket, double_bracket, *_ = *(survey.invariants() for survey in surveys), None
    poles = generic.ring.denominators(value for survey in surveys for value in survey.scalars)
    return Description(
        subject=str(g),
        basis=tuple(map(g.name_of, g._finite_keys)),
        bracket=bracket,
        double_bracket=double_bracket,
        is_generic=bool(g.ring.parameters),
        equations=g.ring.equations,
        nonzero=tuple(dict.fromkeys([*g.ring.nonzero, *poles])),
    )


def _require_lie_bracket(g: LieAlgebra, what: str) -> None:
    breach = first_breach(g, (antisymmetry, jacobi))
    if breach is None or breach.witness is None:
        return
    hint = "verify shows all that fails"
    if breach.conditions != (1,):
        hint = f"it needs {', '.join(f'{p} = 0' for p in breach.conditions)}, so specialize first"
    raise AxiomError(
        f"{what} is not a Lie bracket: it breaks '{breach.name}' at "
        f"{breach.witness.assignment}; {hint}"
    )


class _Survey:
    """Computes with the bracket of `g`, and answers with elements of `parent`."""

    def __init__(self, g: LieAlgebra, parent: LieAlgebra) -> None:
        self._g, self._parent = g, parent
        self._keys = list(g._finite_keys)
        self._places = {key: place for place, key in enumerate(self._keys)}
        self._table = {pair: g._bracket_memo[pair] for pair in product(self._keys, repeat=2)}
        #: The answers hold wherever none of these has a pole.
        self.scalars: set[Scalar] = {c for value in self._table.values() for c in value.values()}

    def invariants(self) -> Invariants:
        whole = [{key: 1} for key in self._keys]
        killing = [[self._killing(a, b) for b in self._keys] for a in self._keys]
        rows = ({place: c for place, c in enumerate(row) if c} for row in killing)
        return Invariants(
            centre=self._elements(self._centre()),
            derived_series=self._series(whole, lambda term: combinations(term, 2)),
            lower_central_series=self._series(whole, lambda term: product(whole, term)),
            derivations=tuple(map(self._elements, self._derivations())),
            killing_form=tuple(tuple(map(exported, row)) for row in killing),
            killing_rank=len(self._span(rows, int).independent),
        )

    def _span(self, vectors: Iterable[Terms], order: Callable[[Key], Rank]) -> Subspace:
        span = Subspace(self._g.ring, order, vectors)
        self.scalars.add(self._parent.ring.divide(1, span.minor))
        return span

    def _elements(self, vectors: Iterable[Terms]) -> tuple[Element, ...]:
        elements = tuple(self._parent._element(converted(v, self._parent.ring)) for v in vectors)
        self.scalars.update(c for element in elements for c in element._terms.values())
        return elements

    def _centre(self) -> list[Terms]:
        place = self._places
        columns = (
            {(place[b], place[k]): c for b in self._keys for k, c in self._table[a, b].items()}
            for a in self._keys
        )
        relations = self._span(columns, tuple).relations
        return [{self._keys[n]: c for n, c in relation.items()} for relation in relations]

    def _series(
        self, whole: list[Terms], pairs: Callable[[list[Terms]], Iterable[tuple[Terms, Terms]]]
    ) -> tuple[tuple[Element, ...], ...]:
        """From the whole algebra down to the first term that the next step leaves as it is."""
        term, series = whole, [self._elements(whole)]
        while True:
            values = (self._g._bracket(x, y) for x, y in pairs(term))
            span = self._span(filter(None, values), self._places.__getitem__)
            if len(span.independent) == len(term):
                return tuple(series)
            term = span.independent
            series.append(self._elements(span.echelon_basis()))

    def _derivations(self) -> list[list[Terms]]:
        """Each as the images of the basis. The unknown (a, b) is the coefficient of b in D(a)."""
        unknowns = list(product(self._keys, repeat=2))
        sources: dict[Key, list[tuple[Key, Key, Scalar]]] = {key: [] for key in self._keys}
        for x, y in combinations(self._keys, 2):
            for key, c in self._table[x, y].items():
                sources[key].append((x, y, c))
        defects = (self._defect(a, b, sources[a]) for a, b in unknowns)
        derivations = []
        for relation in self._span(defects, tuple).relations:
            images: dict[Key, Terms] = {key: {} for key in self._keys}
            for position, c in relation.items():
                a, b = unknowns[position]
                images[a][b] = c
            derivations.append(list(images.values()))
        return derivations

    def _defect(self, a: Key, b: Key, sources: list[tuple[Key, Key, Scalar]]) -> Terms:
        """D[x,y] − [Dx,y] − [x,Dy] on all x < y, for the map D with a ↦ b and all else ↦ 0."""
        place = self._places
        summands = [((place[x], place[y], place[b]), c) for x, y, c in sources]
        for other in self._keys:
            if other != a:
                first, second = sorted((place[a], place[other]))
                sign = -1 if first == place[a] else 1
                for key, c in self._table[b, other].items():
                    summands.append(((first, second, place[key]), sign * c))
        return collected(summands)

    def _killing(self, a: Key, b: Key) -> Scalar:
        """The trace of ad(a) ad(b)."""
        table = self._table
        return sum(c * table[a, k].get(x, 0) for x in self._keys for k, c in table[b, x].items())

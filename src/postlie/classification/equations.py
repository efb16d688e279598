"""The equations that the structure constants of a post-Lie product satisfy."""

import json
from collections.abc import Iterable, Iterator, Mapping
from functools import cached_property
from itertools import chain, combinations, product
from math import lcm
from typing import Any

import attrs

from postlie import limits
from postlie.checking.law import Scope
from postlie.checking.scanning import check
from postlie.classification.polynomials import Polynomial, text_of, value_of
from postlie.errors import AxiomError, OperandError, PostLieError, quoted
from postlie.instances.table import Table, from_table
from postlie.instances.tabulate import tabulate
from postlie.lie.axioms import antisymmetry, jacobi
from postlie.lie.lie import LieAlgebra, require_lie_algebra
from postlie.linear.terms import collected
from postlie.memo import HasCaches
from postlie.scalars.rationals import QQ
from postlie.scalars.ring import Irrational, Scalar
from postlie.syntax.names import suggestion

LANGUAGES = ("singular", "sympy")


@attrs.frozen(slots=False, repr=False)
class ProductEquations(HasCaches):
    """What `product_equations` gives: the axioms as polynomials in the structure constants."""

    lie_algebra: Table
    double_bracket: Table | None
    commutative: bool

    @cached_property
    def _places(self) -> dict[tuple[str, str, str], int]:
        """The number of the unknown coefficient of c in a ▷ b, for each (a, b, c)."""
        names = self.lie_algebra.names
        return {place: number for number, place in enumerate(product(names, names, names))}

    @cached_property
    def unknowns(self) -> tuple[str, ...]:
        """The names of the structure constants: c123 is the coefficient of e₃ in e₁ ▷ e₂."""
        basis = self.lie_algebra.names
        joint, numbers = "_" if len(basis) > 9 else "", map(str, range(1, len(basis) + 1))
        indices, prefix = [joint.join(place) for place in product(numbers, repeat=3)], "c"
        while not {*basis}.isdisjoint(prefix + index for index in indices):
            prefix += "c"
        return tuple(prefix + index for index in indices)

    def _linear(self) -> Iterator[Polynomial]:
        return _integral(chain(self._derivation(), self._symmetry()))

    def _quadratic(self) -> Iterator[Polynomial]:
        return _integral(self._associator())

    def _derivation(self) -> Iterator[Iterable[tuple[Any, Scalar]]]:
        """x▷[y,z] − [x▷y,z] − [y,x▷z], one coordinate at a time."""
        names, unknown, bracket = (
            self.lie_algebra.names,
            self._places,
            self.lie_algebra._bracket_memo,
        )
        for x, (y, z), out in product(names, combinations(names, 2), names):
            yield chain(
                (((unknown[x, m, out],), c) for m, c in bracket[y, z].items()),
                (((unknown[x, y, m],), -bracket[m, z].get(out, 0)) for m in names),
                (((unknown[x, z, m],), -bracket[y, m].get(out, 0)) for m in names),
            )

    def _symmetry(self) -> Iterator[Iterable[tuple[Any, Scalar]]]:
        """x▷y − y▷x + [x,y] − ⟦x,y⟧. A product is commutative if the two brackets agree."""
        g, unknown = self.lie_algebra, self._places
        doubles = [] if self.double_bracket is None else [self.double_bracket]
        doubles += [g] if self.commutative else []
        for double, (x, y), out in product(doubles, combinations(g.names, 2), g.names):
            gap = g._bracket_memo[x, y].get(out, 0) - double._bracket_memo[x, y].get(out, 0)
            yield [((unknown[x, y, out],), 1), ((unknown[y, x, out],), -1), ((), gap)]

    def _associator(self) -> Iterator[Iterable[tuple[Any, Scalar]]]:
        """a(x,y,z) − a(y,x,z) − [x,y]▷z, one coordinate at a time."""
        names, unknown, bracket = (
            self.lie_algebra.names,
            self._places,
            self.lie_algebra._bracket_memo,
        )
        for (x, y), z, out in product(combinations(names, 2), names, names):
            terms: list[tuple[Any, Scalar]] = []
            for (a, b, sign), m in product([(x, y, 1), (y, x, -1)], names):
                terms.append((tuple(sorted([unknown[b, z, m], unknown[a, m, out]])), sign))
                terms.append((tuple(sorted([unknown[a, b, m], unknown[m, z, out]])), -sign))
            yield terms + [((unknown[m, z, out],), -c) for m, c in bracket[x, y].items()]

    def _all(self) -> list[Polynomial]:
        return [*self._linear(), *self._quadratic()]

    def to_sympy(self) -> list[Any]:
        """The polynomials that must vanish, with a plain `Symbol` for each of `unknowns`."""
        import sympy

        symbols = [sympy.Symbol(name) for name in self.unknowns]
        return [sympy.S.Zero + value_of(polynomial, symbols) for polynomial in self._all()]

    def script(self, language: str) -> str:
        """A program for "singular" or "sympy" that defines `equations`."""
        if language not in LANGUAGES:
            hint = suggestion(str(language), LANGUAGES)
            raise PostLieError(f"unknown language {quoted(language)}{hint}")
        texts = [text_of(polynomial, self.unknowns) for polynomial in self._all()]
        comment, lines = ("//", _singular) if language == "singular" else ("#", _sympy)
        heading = [f"{comment} {line}" for line in self._heading()]
        return "\n".join([*heading, *lines(self.unknowns, texts), ""])

    def _heading(self) -> list[str]:
        # Python looks for an encoding in the first two lines, so the user's names come later.
        return [
            f"The equations of the {self._subject()} on a Lie algebra.",
            "The unknown with the indices i, j, k is the coefficient of e_k in e_i |> e_j.",
            *(f"e_{i} is {json.dumps(name)}" for i, name in enumerate(self.lie_algebra.names, 1)),
        ]

    def _subject(self) -> str:
        kind = "commutative post-Lie products" if self.commutative else "post-Lie products"
        fixed = (
            "" if self.double_bracket is None else " with the given double bracket in this basis"
        )
        return kind + fixed

    def __repr__(self) -> str:
        return f"<equations of the {self._subject()} on {self.lie_algebra}>"


def _integral(equations: Iterable[Iterable[tuple[Any, Scalar]]]) -> Iterator[Polynomial]:
    """The equations that say something, with their denominators cleared."""
    for terms in filter(None, map(collected, equations)):
        scale = lcm(*(int(c.denominator) for c in terms.values()))
        yield {monomial: int(c * scale) for monomial, c in terms.items()}


def _singular(unknowns: tuple[str, ...], texts: list[str]) -> list[str]:
    listed = ",\n  ".join(texts or ["0"])
    return [f"ring products = 0, ({', '.join(unknowns)}), dp;", f"ideal equations =\n  {listed};"]


def _sympy(unknowns: tuple[str, ...], texts: list[str]) -> list[str]:
    # An equation may be a bare number, which must become one of SymPy's too.
    rows = [
        f"    S.Zero + {text}," if text.lstrip("-").isdigit() else f"    {text}," for text in texts
    ]
    return [
        "from sympy import S, symbols",
        "",
        f'unknowns = [{", ".join(unknowns)}] = symbols("{" ".join(unknowns)}", seq=True)',
        "equations = [",
        *(row.replace("^", "**") for row in rows),
        "]",
    ]


def product_equations(
    g: LieAlgebra,
    *,
    double_bracket: LieAlgebra | Mapping[Any, Any] | None = None,
    commutative: bool = False,
) -> ProductEquations:
    """The equations that `classify` solves, for use elsewhere. They need no extra.

    >>> equations = product_equations(from_table(["x", "y"], bracket={"x,y": "y"}))
    >>> equations.unknowns[:3], equations.to_sympy()[:2]
    (('c111', 'c112', 'c121'), [c121, -c111])
    """
    if not isinstance(commutative, bool):
        raise OperandError(f"commutative must be True or False, not {quoted(commutative)}")
    lie_algebra = _bracket_table(g, "the bracket")
    if double_bracket is None:
        return ProductEquations(lie_algebra, None, commutative)
    if isinstance(double_bracket, Mapping):
        double_bracket = from_table(lie_algebra.names, double_bracket)
    double = _bracket_table(double_bracket, "the double bracket")
    require_same_basis(lie_algebra, double.names, "the double bracket")
    return ProductEquations(lie_algebra, double, commutative)


def require_same_basis(g: Table, names: Iterable[str], what: str) -> None:
    for name in sorted({*names} ^ {*g.names}):
        raise PostLieError(f"{what} must be on the basis of {g}, but only one has {quoted(name)}")


def _bracket_table(algebra: object, what: str) -> Table:
    """The bracket alone, which must be a Lie bracket with rational constants."""
    g = require_lie_algebra(algebra)
    if g.dimension is None:
        raise PostLieError(f"{g} has infinite dimension, and classification needs a finite one")
    if not g.dimension:
        raise PostLieError(f"{g} has dimension 0, so there are no structure constants to find")
    limits.enforce("terms", 2 * g.dimension**5, "the number of terms in the equations")
    given = tabulate(g)
    constants = dict(given._bracket_constants)
    for c in constants.values():
        if isinstance(c, Irrational):
            raise PostLieError(
                f"{what} must have rational constants, but has {quoted(c)}; "
                "parameters get values with specialize"
            )
    items = frozenset((place, QQ.convert(c)) for place, c in constants.items())
    table = Table(given.names, items, name=getattr(g, "name", None))
    for axiom in (antisymmetry, jacobi):
        if witness := check(axiom, table, Scope(degree=1)).witness:
            raise AxiomError(f"{what} breaks the axiom '{axiom.name}' at {witness.assignment}")
    return table

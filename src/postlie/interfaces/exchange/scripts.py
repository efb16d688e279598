"""An algebra as a script for GAP or SageMath. Users' names appear in it only inside strings."""

import re
from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Iterable, Iterator
from math import lcm

from flint import fmpq_poly

from postlie.arithmetic.scalars.algebraic import approximation
from postlie.arithmetic.scalars.number_fields import RATIONALS
from postlie.arithmetic.scalars.ring import Irrational, Scalar
from postlie.arithmetic.scalars.symbolic import FractionRing
from postlie.errors import PostLieError, quoted
from postlie.framework.algebras.algebra import Algebra, OperationTable
from postlie.framework.algebras.axioms import broken_identity
from postlie.framework.identities.presentation import BRACKET
from postlie.framework.lie.lie import LIE
from postlie.framework.lie.post_lie import PostLieAlgebra
from postlie.framework.linear.terms import Terms
from postlie.instances.constructions.tables import require_finite
from postlie.instances.tables.tabulate import table_names
from postlie.interfaces.exchange.cyclotomics import conductor

# GAP writes square roots as sums of up to this many roots of unity. Longer ones are too slow.
_LARGEST_CONDUCTOR = 4_000


def export(algebra: Algebra, program: str) -> str:
    """A script that defines the algebra in `program`, which is "gap" or "sage".

    It sets `L` to the Lie algebra of the bracket, and `operations` to one algebra for each
    operation and for the double bracket. An operator is the matrix whose rows are its images.
    `F` has the scalars, and `t` lists the parameters.

    >>> import postlie as pl
    >>> "SetEntrySCTable(T, 1, 2, [1, 2]);;" in export(pl.lie_algebra("r2"), "gap")
    True
    """
    if (kind := {"gap": _Gap, "sage": _Sage}.get(str(program).lower())) is None:
        raise PostLieError(f"unknown program {quoted(program)}; there are 'gap' and 'sage'")
    g = require_finite(algebra, "export")
    if g.ring.equations:
        raise PostLieError(f"the parameters of {g} are bound by equations; specialize it first")
    for name, arity in g.arities.items():
        if arity > 2:
            raise PostLieError(f"only operators and binary operations are exported, not {name}")
    return "".join(f"{line}\n" for line in kind(g).lines())


class _Script(ABC):
    """What does not depend on the program. Positions count from `_first`."""

    _first: int

    def __init__(self, g: Algebra) -> None:
        self._g, self._ring, self._names = g, g.ring, table_names(g)
        self._field = g.ring.space.field if isinstance(g.ring, FractionRing) else RATIONALS

    def lines(self) -> Iterator[str]:
        g = self._g
        yield "# Written by postlie."
        yield from self._start([*self._names.values()])
        yield from (f"# Assumed not to vanish: {self._scalar(p)}" for p in self._ring.nonzero)
        yield from (f"# Assumed: {' '.join(str(x).split())}" for x in self._ring.restrictions)
        parts = {name: (g, name) for name in g.arities}
        if isinstance(g, PostLieAlgebra):
            parts.setdefault("double_bracket", (g.double(), BRACKET))
        place = {key: position for position, key in enumerate(self._names, start=self._first)}
        for title, (h, name) in parts.items():
            if h.arities[name] == 1:
                yield self._operator(title, self._rows(h.nonzero_entries(name)))
                continue
            # Both programs take the word "Lie" on trust.
            is_lie = name == BRACKET and broken_identity(h, LIE.presentation) is None
            table = {
                (place[a], place[b]): {place[key]: self._scalar(c) for key, c in value.items()}
                for (a, b), value in h.nonzero_entries(name).items()
                if not is_lie or place[a] < place[b]
            }
            yield from self._operation(title, dict(sorted(table.items())), is_lie=is_lie)

    def _rows(self, images: OperationTable) -> str:
        rows = (
            ", ".join(self._scalar(images.get((a,), {}).get(b, 0)) for b in self._names)
            for a in self._names
        )
        return f"[{', '.join(f'[{row}]' for row in rows)}]"

    def _scalar(self, value: Scalar) -> str:
        ring = self._ring
        if not isinstance(value, Irrational) or not isinstance(ring, FractionRing):
            return self._in_scalars(str(value))
        top, bottom = (
            _sum(
                (self._number(c), [(f"t[{i + self._first}]", e) for i, e in enumerate(monomial)])
                for monomial, c in ring.space.coefficients(part).items()
            )
            for part in ring.lowest_terms(value)
        )
        return self._in_scalars(top if bottom == "1" else f"({top})/({bottom})")

    def _number(self, number: fmpq_poly) -> str:
        return _polynomial(number, "r")

    @abstractmethod
    def _in_scalars(self, formula: str) -> str:
        """The element of F that a formula in `r` and `t` stands for."""

    @abstractmethod
    def _start(self, names: list[str]) -> Iterator[str]: ...

    @abstractmethod
    def _operation(self, name: str, table: OperationTable, *, is_lie: bool) -> Iterator[str]: ...

    @abstractmethod
    def _operator(self, name: str, rows: str) -> str: ...


def _sum(terms: Iterable[tuple[str, list[tuple[str, int]]]]) -> str:
    """Of coefficients, each with its powers."""
    summands = []
    for c, powers in terms:
        factors = [x if e == 1 else f"{x}^{e}" for x, e in powers if e]
        if c != "1":
            factors.insert(0, f"({c})" if " " in c else c)
        summands.append("*".join(factors) or "1")
    return " + ".join(summands).replace("+ -", "- ")


def _polynomial(polynomial: fmpq_poly, x: str) -> str:
    return _sum((str(c), [(x, e)]) for e, c in enumerate(polynomial.coeffs()) if c)


class _Gap(_Script):
    _first = 1

    def _is_cyclotomic(self) -> bool:
        radicands = [generator.radicand for generator in self._field.generators]
        conductors = (conductor(d) for d in radicands if d is not None)
        return None not in radicands and lcm(*conductors) <= _LARGEST_CONDUCTOR

    def _number(self, number: fmpq_poly) -> str:
        if not self._is_cyclotomic():
            return super()._number(number)
        spelling = self._field.spelling(number)
        return _sum((str(c), [(f"Sqrt({g.radicand})", e) for g, e in ps]) for c, ps in spelling)

    def _in_scalars(self, formula: str) -> str:
        is_plain = self._is_cyclotomic() and not self._ring.parameters
        return formula if is_plain else f"One(F)*({formula})"

    def _start(self, names: list[str]) -> Iterator[str]:
        roots = ", ".join(f"Sqrt({generator.radicand})" for generator in self._field.generators)
        if self._is_cyclotomic():
            yield f"F := Field([{roots}]);;" if roots else "F := Rationals;;"
        else:
            coefficients = ", ".join(map(str, self._field.modulus.coeffs()))
            yield f"modulus := UnivariatePolynomial(Rationals, [{coefficients}]);;"
            yield 'F := AlgebraicExtension(Rationals, modulus, "r");;'
            yield "r := RootOfDefiningPolynomial(F);;"
        if self._ring.parameters:
            yield f"F := PolynomialRing(F, {_gap_strings(self._ring.parameters)});;"
            yield "t := IndeterminatesOfPolynomialRing(F);;"
        yield f"names := {_gap_strings(names)};;"
        yield "operations := rec();;"

    def _operation(self, name: str, table: OperationTable, *, is_lie: bool) -> Iterator[str]:
        symmetry = ', "antisymmetric"' if is_lie else ""
        yield f"T := EmptySCTable({len(self._names)}, Zero(F){symmetry});;"
        for (i, j), value in table.items():
            listed = ", ".join(f"{c}, {k}" for k, c in sorted(value.items()))
            yield f"SetEntrySCTable(T, {i}, {j}, [{listed}]);;"
        member = f"operations.({_gap_string(name)})"
        names = ", names" if self._names else ""
        yield f"{member} := {'Lie' if is_lie else ''}AlgebraByStructureConstants(F, T{names});;"
        if name == BRACKET:
            yield f"L := {member};;"

    def _operator(self, name: str, rows: str) -> str:
        return f"operations.({_gap_string(name)}) := {rows};;"


def _gap_string(text: str) -> str:
    return '"' + re.sub(r'(["\\])', r"\\\1", text) + '"'


def _gap_strings(texts: Iterable[str]) -> str:
    return f"[{', '.join(map(_gap_string, texts))}]"


class _Sage(_Script):
    """The script is plain Python, so it needs no preparser, and is not harmed by one."""

    _first = 0

    def _in_scalars(self, formula: str) -> str:
        exact = re.sub(r"(?<![\w^])(\d+)/(\d+)", r"QQ(\1)/\2", formula).replace("^", "**")
        return exact if re.fullmatch(r"-?\d+", exact) else f"F({exact})"

    def _start(self, names: list[str]) -> Iterator[str]:
        yield "from sage.algebras.finite_dimensional_algebras.finite_dimensional_algebra import ("
        yield "    FiniteDimensionalAlgebra)"
        yield "from sage.algebras.lie_algebras.lie_algebra import LieAlgebra"
        yield "from sage.matrix.constructor import matrix"
        yield "from sage.rings.rational_field import QQ"
        yield "F = QQ"
        if self._field.generators:
            z = approximation(fmpq_poly([0, 1]), self._field.primitive)
            modulus = [str(c) for c in self._field.modulus.coeffs()]
            yield "from sage.rings.complex_double import CDF"
            yield f"modulus = QQ['x']([QQ(c) for c in {modulus}])"
            yield f"F = QQ.extension(modulus, 'r', embedding=CDF({z.real}, {z.imag}))"
            yield "r = F.gen()"
        if parameters := list(self._ring.parameters):
            numbered = [f"t{i}" for i in range(len(parameters))]
            usable = _are_variables(parameters) and not (
                self._field.generators and "r" in parameters
            )
            yield "from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing"
            yield f"parameters = {parameters!r}"
            yield f"F = PolynomialRing(F, {'parameters' if usable else numbered}).fraction_field()"
            yield "t = F.gens()"
        yield f"names = {tuple(names)!r}"
        yield "operations = {}"

    def _operation(self, name: str, table: OperationTable, *, is_lie: bool) -> Iterator[str]:
        names = [*self._names.values()]
        member, usable = f"operations[{name!r}]", _are_variables(names)
        if is_lie:
            yield f"{member} = LieAlgebra(F, {{"
            for (i, j), value in table.items():
                listed = ", ".join(f"{names[k]!r}: {c}" for k, c in sorted(value.items()))
                yield f"    ({names[i]!r}, {names[j]!r}): {{{listed}}},"
            yield f"}}, {'names' if usable else 'index_set'}=names)"
        else:
            # Sage takes the matrices of the right multiplications, which act on rows.
            right: dict[int, Terms] = defaultdict(dict)
            for (i, j), value in table.items():
                right[j] |= {(i, k): c for k, c in value.items()}
            yield f"{member} = FiniteDimensionalAlgebra(F, ["
            for j in range(size := len(names)):
                listed = ", ".join(f"{place}: {c}" for place, c in right[j].items())
                yield f"    matrix(F, {size}, {size}, {{{listed}}}),"
            yield "], names=names)" if usable else "])"
        if name == BRACKET:
            yield f"L = {member}"

    def _operator(self, name: str, rows: str) -> str:
        return f"operations[{name!r}] = matrix(F, {rows})"


def _are_variables(names: Iterable[str]) -> bool:
    """Whether Sage takes them as names of generators."""
    return all(name[0].isalpha() and name.replace("_", "").isalnum() for name in names)

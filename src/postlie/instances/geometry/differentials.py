"""The elementary differentials of fields whose components are SymPy expressions.

SymPy is slow at long sums. So an expression is kept as a polynomial in its atoms, which are the
symbols and whatever else is no sum or product, and SymPy only differentiates those.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import reduce
from typing import TYPE_CHECKING, TypeAlias

from postlie import limits, work
from postlie.arithmetic.combinatorics.trees import Forest, Tree, branches, root_label
from postlie.arithmetic.scalars.foreign import as_rational, sympy_rational
from postlie.errors import PostLieError
from postlie.framework.linear.terms import Terms, add_into, collected, combination, pruned
from postlie.instances.geometry.symbolic import FieldComponents
from postlie.memo import Memo

if TYPE_CHECKING:
    from sympy import Expr, Symbol

#: The positions of the variables in a partial derivative, sorted.
_Index: TypeAlias = tuple[int, ...]
# One of SymPy's terms takes as long to build as so many of ours.
_WEIGHT_OF_A_TERM = 100
_WEIGHT_OF_A_PRODUCT = 2
_PRODUCTS_OF_A_DERIVATIVE = 700
_EXPANDED_POWER = 8


class Expressions:
    """Polynomials in atoms. A monomial is the sorted numbers of its atoms."""

    def __init__(self, variables: Sequence[Symbol]) -> None:
        self._variables = variables
        self._atoms: list[Expr] = []
        self._numbers = Memo(self._new_atom)
        self._gradients = Memo(self._gradient)
        self._products = 0

    def _new_atom(self, atom: Expr) -> int:
        self._atoms.append(atom)
        return len(self._atoms) - 1

    def read(self, x: Expr) -> Terms:
        if x.is_Rational:
            return pruned({(): as_rational(x)})
        if x.is_Add:
            return combination(*((1, self.read(summand)) for summand in x.args))
        if x.is_Mul:
            return reduce(self.times, map(self.read, x.args))
        if x.is_Pow and x.exp.is_Integer and 1 < abs(x.exp) <= _EXPANDED_POWER:
            factor = self.read(x.base if x.exp > 0 else x.base**-1)
            return reduce(self.times, [factor] * abs(int(x.exp)))
        return {(self._numbers[x],): 1}

    def written(self, polynomials: Sequence[Terms]) -> list[Expr]:
        from sympy import Add, Mul

        length = _WEIGHT_OF_A_TERM * sum(map(len, polynomials))
        limits.enforce("terms", length, "the work to write the result in SymPy")
        atom = self._atoms.__getitem__
        return [
            Add(*(Mul(sympy_rational(c), *map(atom, monomial)) for monomial, c in terms.items()))
            for terms in work.each(polynomials, "components")
        ]

    def _spend(self, products: int) -> None:
        self._products += _WEIGHT_OF_A_PRODUCT * (products + 1)
        if self._products > limits.ALWAYS_AFFORDABLE:
            limits.enforce("terms", self._products, "the length of the elementary differentials")

    def times(self, left: Terms, right: Terms) -> Terms:
        self._spend(len(left) * len(right))
        return collected(
            (tuple(sorted(a + b)), c * d) for a, c in left.items() for b, d in right.items()
        )

    def gradient(self, terms: Terms) -> dict[int, Terms]:
        """The partial derivatives that are not zero, by the positions of their variables."""
        slopes: dict[int, Terms] = defaultdict(dict)
        for monomial, c in terms.items():
            for place, atom in enumerate(monomial):
                rest = {monomial[:place] + monomial[place + 1 :]: c}
                for i, slope in self._gradients[atom].items():
                    add_into(slopes[i], self.times(rest, slope))
        return {i: kept for i, slope in slopes.items() if (kept := pruned(slope))}

    def _gradient(self, number: int) -> dict[int, Terms]:
        from sympy import Derivative, im, re

        atom, found = self._atoms[number], {}
        for i, variable in enumerate(self._variables):
            if variable in atom.free_symbols:
                self._spend(_PRODUCTS_OF_A_DERIVATIVE)
                slope = atom.diff(variable)
                if any(isinstance(d.expr, re | im) for d in slope.atoms(Derivative)):
                    raise PostLieError(
                        f"the field has no derivative in a complex {variable}, which is what "
                        "SymPy takes a plain symbol for; make the symbol with real=True"
                    )
                found[i] = self.read(slope)
        return found


class Differentials:
    """The elementary differential of each tree, given a field for each label."""

    def __init__(self, fields: Mapping[str, FieldComponents], variables: Sequence[Symbol]) -> None:
        self.expressions = Expressions(variables)
        self._fields, self._variables = fields, variables
        self._derivatives, self._operators = Memo(self._derivative), Memo(self._operator)
        self._gradients, self._trees = Memo(self._gradient), Memo(self._differential)

    def combined(self, layers: Sequence[tuple[Expr, Iterable[tuple[Expr, Tree]]]]) -> list[Expr]:
        """Σ factor · (Σ weight · F(tree)), where the empty tree stands for the point."""
        from sympy import Add

        ring, size = self.expressions, len(self._variables)
        point = {i: ring.read(x) for i, x in enumerate(self._variables)}
        totals: list[Terms] = [{} for _ in range(size * len(layers))]
        for n, (_, weighted) in enumerate(layers):
            for weight, tree in work.each(weighted, "trees"):
                for i, component in (self._trees[tree] if tree else point).items():
                    add_into(totals[n * size + i], ring.times(ring.read(weight), component))
        sums = ring.written([*map(pruned, totals)])
        return [
            Add(*(factor * sums[n * size + i] for n, (factor, _) in enumerate(layers)))
            for i in range(size)
        ]

    def _derivative(self, key: tuple[str, _Index]) -> dict[int, Terms]:
        """Like all vectors here, it lists the components that are not zero."""
        label, index = key
        if index:
            return self._gradients[label, index[:-1]].get(index[-1], {})
        components = enumerate(map(self.expressions.read, self._fields[label]))
        return {i: x for i, x in components if x}

    def _gradient(self, key: tuple[str, _Index]) -> dict[int, dict[int, Terms]]:
        vectors: dict[int, dict[int, Terms]] = defaultdict(dict)
        for i, component in self._derivatives[key].items():
            for j, slope in self.expressions.gradient(component).items():
                vectors[j][i] = slope
        return dict(vectors)

    def _operator(self, key: tuple[str, Forest]) -> dict[_Index, Terms]:
        """The factor of each partial derivative of that field in F(τ₁)ⁱ ⋯ F(τₖ)ʲ ∂ᵢ ⋯ ∂ⱼ."""
        label, forest = key
        if not forest:
            return {(): {(): 1}}
        factors: dict[_Index, Terms] = defaultdict(dict)
        vector = self._trees[forest[0]]
        for index, factor in self._operators[label, forest[1:]].items():
            for i in self._gradients[label, index].keys() & vector.keys():
                longer = tuple(sorted((*index, i)))
                add_into(factors[longer], self.expressions.times(factor, vector[i]))
        return {index: pruned(factor) for index, factor in factors.items()}

    def _differential(self, tree: Tree) -> dict[int, Terms]:
        label = root_label(tree)
        vector: dict[int, Terms] = defaultdict(dict)
        for index, factor in self._operators[label, branches(tree)].items():
            for i, component in self._derivatives[label, index].items():
                add_into(vector[i], self.expressions.times(factor, component))
        return {i: kept for i, total in vector.items() if (kept := pruned(total))}

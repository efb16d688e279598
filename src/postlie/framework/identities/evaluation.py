"""The value of an identity in an algebra: at given vectors, or on all basis tuples at once.

On all tuples a monomial is a tensor, with an index for each variable and one for its value. It is
kept as a dictionary of its non-zero entries, whose indices are the digits of one integer. To put a
monomial into an operation is then a product of two matrices, in which those integers add. So a
sparse table costs as much as its non-zero terms, and a dense rational one goes to FLINT.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cache
from itertools import count
from math import lcm, prod
from typing import NamedTuple, TypeAlias

from flint import fmpz_mat
from gmpy2 import mpq

from postlie import limits
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.ring import Scalar
from postlie.framework.identities.presentation import Monomial, operations_in
from postlie.framework.linear.terms import Key, Terms, add_into, collected, pruned

Keys: TypeAlias = tuple[Key, ...]
#: The values of one operation on tuples of keys.
OperationTable: TypeAlias = Mapping[Keys, Terms]
_Tensor: TypeAlias = dict[int, Scalar]
#: The slices of a tensor along one index.
_Slices: TypeAlias = Mapping[int, _Tensor]

#: The limit on work counts machine steps, and one term in Python takes about this many.
STEPS_PER_TERM = 1_000
_STEPS_IN_FLINT = 30
#: FLINT pays if each entry of a product of matrices gathers this many terms.
_DENSE = 3
#: The operation that changes nothing, which stands around a term that is a bare variable.
_IDENTITY = ""


def value_at(
    terms: Iterable[tuple[Monomial, Scalar]],
    operations: Mapping[str, Callable[..., Terms]],
    known: dict[Monomial, Terms],
) -> Terms:
    """A combination of any monomials. `known` has the values of the variables, and gains others."""

    def value(monomial: Monomial) -> Terms:
        if (found := known.get(monomial)) is None:
            found = known[monomial] = operations[str(monomial[0])](*map(value, monomial[1:]))
        return found

    total: Terms = {}
    for monomial, coefficient in terms:
        add_into(total, value(monomial), coefficient)
    return pruned(total)


class _Constant(NamedTuple):
    """An entry of a table, by positions in the basis."""

    arguments: tuple[int, ...]
    result: int
    #: The number of the unknown that multiplies it, counted from 1, or else 0.
    unknown: int
    coefficient: Scalar


class Evaluator:
    """Evaluates multilinear sums on all tuples of basis elements.

    The constants in `tables` may lie in any ring. Those in `unknown` are labels, which can be
    sorted, and each stands for an unknown. An operation that is in both is the sum of the two.

    >>> dual_numbers = {"m": {(1, 1): {1: 1}, (1, "t"): {"t": 1}, ("t", 1): {"t": 1}}}
    >>> Evaluator([1, "t"], dual_numbers).failures({("m", "x", "y"): 1, ("m", "y", "x"): -1}, "xy")
    []
    >>> line = Evaluator(["e"], {}, unknown={"R": {("e",): {"e": "r"}}})
    >>> line.equations({("R", ("R", "x")): 1, "x": -4}, "x")
    {(('e',), 'e'): {('r', 'r'): 1, (): -4}}
    """

    def __init__(
        self,
        basis: Iterable[Key],
        tables: Mapping[str, OperationTable],
        unknown: Mapping[str, OperationTable] | None = None,
    ) -> None:
        self._basis = list(basis)
        self._radix = len(self._basis) or 1
        place = {key: position for position, key in enumerate(self._basis)}
        known = {**tables, _IDENTITY: {(key,): {key: 1} for key in self._basis}}
        unknown = unknown or {}
        self._labels = sorted({u for table in unknown.values() for u in _scalars(table)})
        number = {label: n for n, label in enumerate(self._labels, start=1)}
        self._is_rational = all(_are_rational(_scalars(table)) for table in known.values())
        # Rational constants are kept as integers, times the scale of their operation.
        self._scales: dict[str, int] = {}
        self._constants: dict[str, list[_Constant]] = {}
        for name in {*known, *unknown}:
            table = known.get(name, {})
            scale = self._scales[name] = _denominator(_scalars(table)) if self._is_rational else 1
            self._constants[name] = [
                _Constant(at, place[key], 0, int(c * scale) if self._is_rational else c)
                for at, key, c in _entries(table, place)
            ] + [
                _Constant(at, place[key], number[label], scale)
                for at, key, label in _entries(unknown.get(name, {}), place)
            ]

    def values(self, terms: Mapping[Monomial, Scalar], variables: Sequence[str]) -> Terms:
        """The coefficients that are not zero, by the values of the variables and a key."""
        return {at: polynomial[()] for at, polynomial in self.equations(terms, variables).items()}

    def equations(
        self, terms: Mapping[Monomial, Scalar], variables: Sequence[str]
    ) -> dict[tuple[Keys, Key], Terms]:
        """Like `values`, but each is a polynomial: its coefficients by sorted tuples of labels."""
        factors, denominator = self._cleared(terms)
        span, polynomials = self._radix ** (len(variables) + 1), defaultdict(list)
        word = cache(self._word)
        for code, c in self._total(factors, variables, self._constants).items():
            unknowns, indices = divmod(code, span)
            polynomials[indices].append((word(unknowns), c))
        found = {}
        for indices in sorted(polynomials):
            if polynomial := collected(polynomials[indices]):
                *arguments, key = self._keys(indices, len(variables) + 1)
                found[tuple(arguments), key] = _divided(polynomial, denominator)
        return found

    def failures(self, terms: Mapping[Monomial, Scalar], variables: Sequence[str]) -> list[Keys]:
        """The values of the variables at which the sum is not zero, in the order of the basis."""
        if self._labels:
            return list(dict.fromkeys(at for at, _ in self.equations(terms, variables)))
        factors, outermost = self._cleared(terms)[0], self._constants
        if self._is_rational and _are_rational(factors.values()):
            outermost = self._packed(factors) or outermost
        tuples = {code // self._radix for code in self._total(factors, variables, outermost)}
        return [self._keys(code, len(variables)) for code in sorted(tuples)]

    def _cleared(self, terms: Mapping[Monomial, Scalar]) -> tuple[Terms, int]:
        """The factors of the monomials in the scaled tables, over a common denominator."""
        factors = {
            (_IDENTITY, term) if isinstance(term, str) else term: c
            * QQ.divide(1, prod(self._scales[name] for name in operations_in(term)))
            for term, c in terms.items()
        }
        if not _are_rational(factors.values()):
            return factors, 1
        denominator = _denominator(factors.values())
        return {term: int(c * denominator) for term, c in factors.items()}, denominator

    def _packed(self, factors: Terms) -> dict[str, list[_Constant]] | None:
        """If the tables are dense, the outermost ones with each value as one long integer.

        The coordinates are its digits. No sum overflows a digit, so it is zero only if all are.
        """
        outermost = {term[0]: self._constants[term[0]] for term in factors}
        filled = sum(len({each.arguments for each in listed}) for listed in outermost.values())
        if 8 * sum(map(len, outermost.values())) < filled * self._radix:
            return None
        norms = {
            name: sum(abs(each.coefficient) for each in listed)
            for name, listed in self._constants.items()
        }
        bound = sum(
            abs(c) * prod(map(norms.__getitem__, operations_in(t))) for t, c in factors.items()
        )
        width = int(bound).bit_length() + 1
        packed = {
            name: collected((at, c << width * result) for at, result, _, c in listed)
            for name, listed in outermost.items()
        }
        return {name: [_Constant(at, 0, 0, c) for at, c in v.items()] for name, v in packed.items()}

    def _total(
        self, factors: Terms, variables: Sequence[str], outermost: Mapping[str, list[_Constant]]
    ) -> _Tensor:
        """From the lowest digit up: the value, the variables from the last, and the unknowns."""
        weights = {name: self._radix**i for i, name in enumerate(reversed(variables), start=1)}
        span, radix = self._radix ** (len(variables) + 1), len(self._labels) + 1
        total: _Tensor = {}
        for term, c in factors.items():
            slots = (span * radix**i for i in count())
            add_into(total, self._tensor(term, outermost[term[0]], weights, slots), c)
        return pruned(total)

    def _tensor(
        self,
        monomial: Monomial,
        constants: list[_Constant],
        weights: Mapping[str, int],
        slots: Iterator[int],
    ) -> _Tensor:
        """`weights` has the digit of each variable, and `slots` gives those for unknowns."""
        if not constants:
            return {}
        radix, slot = self._radix, next(slots)
        leaves = [(i, weights[x]) for i, x in enumerate(monomial[1:]) if isinstance(x, str)]
        inner = [(i, x) for i, x in enumerate(monomial[1:]) if not isinstance(x, str)]
        # The arguments that are still open are further digits below all the others.
        shift = radix ** len(inner)
        digits = [(i, weight * shift) for i, weight in leaves]
        digits += [(i, radix**n) for n, (i, _) in enumerate(inner)]
        tensor: _Tensor = {}
        for arguments, result, unknown, c in constants:
            code = (result + unknown * slot) * shift
            for i, weight in digits:
                code += arguments[i] * weight
            tensor[code] = c
        for _, part in inner:
            value = self._tensor(part, self._constants[str(part[0])], weights, slots)
            tensor = self._product(_sliced(tensor, radix, 1), _sliced(value, radix, shift))
            shift //= radix
        return tensor

    def _product(self, left: _Slices, right: _Slices) -> _Tensor:
        pairs = [(left[k], right[k]) for k in left.keys() & right.keys()]
        steps = sum(len(u) * len(v) for u, v in pairs)
        if self._is_rational and steps > limits.ALWAYS_AFFORDABLE:
            rows, columns = (list(set().union(*side)) for side in zip(*pairs, strict=True))
            if steps > _DENSE * len(rows) * len(columns):
                return _dense_product(pairs, rows, columns)
        limits.enforce("work", STEPS_PER_TERM * steps, "the work of evaluating the identities")
        total: _Tensor = {}
        get = total.get
        for u, v in pairs:
            for a, c in u.items():
                for b, d in v.items():
                    total[a + b] = get(a + b, 0) + c * d
        return pruned(total)

    def _keys(self, code: int, length: int) -> Keys:
        radix = self._radix
        return tuple([self._basis[code // radix**i % radix] for i in range(length - 1, -1, -1)])

    def _word(self, code: int) -> Keys:
        numbers = []
        while code:
            code, number = divmod(code, len(self._labels) + 1)
            numbers.append(number)
        return tuple([self._labels[number - 1] for number in sorted(numbers) if number])


def _sliced(tensor: _Tensor, radix: int, factor: int) -> _Slices:
    """Along the lowest digit. What is left of each index is multiplied by `factor`."""
    slices: defaultdict[int, _Tensor] = defaultdict(dict)
    for code, c in tensor.items():
        slices[code % radix][code // radix * factor] = c
    return slices


def _dense_product(
    pairs: Sequence[tuple[_Tensor, _Tensor]], rows: list[int], columns: list[int]
) -> _Tensor:
    size, what = len(rows) * len(columns), "evaluating the identities"
    limits.enforce("terms", size, f"the size of {what}")
    limits.enforce("work", _STEPS_IN_FLINT * size * len(pairs), f"the work of {what}")
    left = fmpz_mat([[u.get(a, 0) for u, _ in pairs] for a in rows])
    right = fmpz_mat([[v.get(b, 0) for b in columns] for _, v in pairs])
    codes = (a + b for a in rows for b in columns)
    return {code: int(c) for code, c in zip(codes, (left * right).entries(), strict=True) if c}


def _entries(
    table: OperationTable, place: Mapping[Key, int]
) -> Iterator[tuple[tuple[int, ...], Key, Scalar]]:
    for arguments, value in table.items():
        positions = tuple([place[key] for key in arguments])
        for key, c in value.items():
            yield positions, key, c


def _scalars(table: OperationTable) -> Iterator[Scalar]:
    return (c for value in table.values() for c in value.values())


def _are_rational(scalars: Iterable[Scalar]) -> bool:
    return {*map(type, scalars)} <= {int, mpq}


def _denominator(rationals: Iterable[Scalar]) -> int:
    return lcm(*map(int, {c.denominator for c in rationals}))


def _divided(terms: Terms, denominator: int) -> Terms:
    if denominator == 1:
        return terms
    return {key: c * mpq(1, denominator) for key, c in terms.items()}

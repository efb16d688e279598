"""Products of long sums or long words of PBW monomials, in a few letters.

Straightening remembers letter × monomial for every monomial. Here a letter instead sweeps
through all monomials at once, past one power at a time, by

    x yᵏ = Σⱼ C(k,j) yᵏ⁻ʲ […[x,y],…,y]    and    yᵏ x = Σⱼ C(k,j) [y,…,[y,x]…] yᵏ⁻ʲ,

in which C(k,j) yᵏ⁻ʲ is the j-th derivative by y, divided by j!. Each bracket leaves a stray
letter in a shorter monomial. Equal strays merge before they move on, and nothing is remembered.
The two routes agree only if the bracket is a Lie bracket.
"""

from collections import defaultdict
from collections.abc import Sequence
from itertools import count, pairwise
from typing import Generic, TypeAlias

from postlie import limits
from postlie.arithmetic.scalars.ring import Scalar
from postlie.framework.hopf.exponents import P, SweptPolynomials
from postlie.framework.lie.lie import LieAlgebra
from postlie.framework.linear.growth import Growth
from postlie.framework.linear.terms import Key, Terms
from postlie.memo import Memo

#: A polynomial for each length of word.
_Layers: TypeAlias = dict[int, P]
#: By length and then by (letter, slot): monomials with that letter astray before that power.
_Strays: TypeAlias = defaultdict[int, dict[tuple[int, int], P]]

_LETTERS_OF_A_TERM = 50


class Sweep(Generic[P]):
    """Multiplies words in `keys`, which are in order and span a subalgebra of g."""

    def __init__(
        self, g: LieAlgebra, keys: Sequence[Key], polynomials: SweptPolynomials[P]
    ) -> None:
        self._g, self._keys = g, keys
        self._polynomials: SweptPolynomials[P] = polynomials
        self._places = {key: place for place, key in enumerate(keys)}
        self._brackets = Memo(self._nested_bracket)

    def product(self, left: Terms, right: Terms) -> Terms:
        """The factor with fewer letters sweeps through the other."""
        from_left = sum(map(len, left)) <= sum(map(len, right))
        moving, resting = (left, right) if from_left else (right, left)
        packed = self._polynomials.pack(resting)
        return self._polynomials.unpack(self.multiply_terms(moving, packed, from_left))

    def power(self, terms: Terms, exponent: int) -> Terms:
        power = self._polynomials.pack(terms)
        growth = Growth(exponent, weight(exponent * max(power)))
        growth.note(1)
        growth.note(len(terms))
        for _ in range(exponent - 1):
            power = self.multiply_terms(terms, power, from_left=True)
            growth.note(sum(map(len, power.values())))
        return self._polynomials.unpack(power)

    def multiply_terms(self, moving: Terms, resting: _Layers[P], from_left: bool) -> _Layers[P]:
        """By Horner's rule: words that begin alike, read towards `resting`, share that part."""
        step, slot = (1, 0) if from_left else (-1, len(self._keys))
        place = self._places.__getitem__
        words: Terms = {tuple(map(place, word[::step])): c for word, c in moving.items()}
        work = sum(map(len, words)) * _size(resting) * len(self._keys)
        limits.enforce("work", work, "the estimated work of a product")
        # The sums so far, for each beginning of the present word.
        path: tuple[int, ...] = ()
        sums: list[tuple[_Layers[P], _Strays[P]]] = [({}, defaultdict(dict))]
        for word, following in pairwise([*sorted(words), ()]):
            sums += [({}, defaultdict(dict)) for _ in word[len(path) :]]
            self._add(sums[-1][0], resting, words[word])
            path = _common_beginning(word, following)
            for letter in reversed(word[len(path) :]):
                for length, layer in self._settled(*sums.pop()).items():
                    sums[-1][1][length][letter, slot] = layer
        return self._settled(*sums.pop())

    def _add(self, total: _Layers[P], layers: _Layers[P], factor: Scalar) -> None:
        for length, layer in layers.items():
            total[length] = self._polynomials.plus(total.get(length), layer, factor)

    def _settled(self, total: _Layers[P], strays: _Strays[P]) -> _Layers[P]:
        """Move each stray letter to its place, the longest monomials first."""
        plus, size = self._polynomials.plus, len(self._keys)
        length = max(strays, default=0) + 1
        while strays:
            waiting = strays.pop(length := length - 1, {})
            for letter in {letter for letter, _ in waiting}:
                for slots in (range(letter + 1), range(size, letter, -1)):
                    moving: P | None = None
                    for slot in slots:
                        if joining := waiting.get((letter, slot)):
                            moving = joining if moving is None else plus(moving, joining)
                        if moving and slot != slots[-1]:
                            self._cross(strays, length, moving, letter, slot)
                    if moving:
                        settled = self._polynomials.times_variable(moving, letter)
                        total[length + 1] = plus(total.get(length + 1), settled)
        limits.enforce("terms", _size(total), "the length of a product, with long words weighted")
        return total

    def _cross(self, strays: _Strays[P], length: int, moving: P, letter: int, slot: int) -> None:
        """Take `letter` past the next power, and leave the brackets behind as new strays."""
        place, arrival = (slot, slot + 1) if slot < letter else (slot - 1, slot - 1)
        for j in count(1):
            if not (bracket := self._brackets[letter, place, j]):
                return
            if not (moving := self._polynomials.derivative(moving, place, j)):
                return
            waiting = strays[length - j]
            for key, coefficient in bracket.items():
                stray = self._places[key], arrival
                waiting[stray] = self._polynomials.plus(waiting.get(stray), moving, coefficient)

    def _nested_bracket(self, request: tuple[int, int, int]) -> Terms:
        letter, place, depth = request
        if not depth:
            return {self._keys[letter]: 1}
        inner, crossed = self._brackets[letter, place, depth - 1], {self._keys[place]: 1}
        pair = (inner, crossed) if place < letter else (crossed, inner)
        return self._g.bracket_terms(*pair)


def weight(length: int) -> int:
    """As how many terms a word of this length counts against the limit."""
    return max(1, length // _LETTERS_OF_A_TERM)


def _size(layers: _Layers[P]) -> int:
    return sum(len(layer) * weight(length) for length, layer in layers.items())


def _common_beginning(first: tuple[int, ...], second: tuple[int, ...]) -> tuple[int, ...]:
    differences = (n for n, (a, b) in enumerate(zip(first, second, strict=False)) if a != b)
    return first[: next(differences, len(second))]

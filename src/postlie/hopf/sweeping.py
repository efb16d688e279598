"""Products with a long sum of PBW monomials, in a small finite dimension.

Straightening remembers letter × monomial for every monomial. Here a letter instead sweeps
through all monomials at once, past one power at a time, by

    x yᵏ = Σⱼ C(k,j) yᵏ⁻ʲ […[x,y],…,y]    and    yᵏ x = Σⱼ C(k,j) [y,…,[y,x]…] yᵏ⁻ʲ.

Each bracket leaves a stray letter in a shorter monomial. Equal strays merge before they move
on, and nothing is remembered. The two routes agree only if the bracket is a Lie bracket.
"""

from collections import defaultdict
from math import comb
from typing import TypeAlias

from postlie.combinatorics.words import Word
from postlie.lie.lie import LieAlgebra
from postlie.linear.terms import Key, Terms, add_into
from postlie.memo import Memo
from postlie.scalars.ring import Scalar

#: By length, the monomials as integers that hold each exponent in a field of bits.
_Packed: TypeAlias = dict[int, Terms]
#: By length and then by (letter, slot): monomials with that letter astray before that power.
_Strays: TypeAlias = defaultdict[int, defaultdict[tuple[int, int], Terms]]


class Sweep:
    """Multiplies in U(g) as long as no word has more than `longest` letters."""

    def __init__(self, g: LieAlgebra, longest: int) -> None:
        self._g = g
        self._keys = sorted(g._finite_keys, key=g.sort_key)
        self._places = {key: place for place, key in enumerate(self._keys)}
        self._bits = longest.bit_length()
        self._brackets = Memo(self._nested_bracket)

    def pack(self, terms: Terms) -> _Packed:
        unit = {key: 1 << self._bits * place for key, place in self._places.items()}.__getitem__
        packed: _Packed = defaultdict(dict)
        for word, coefficient in terms.items():
            packed[len(word)][sum(map(unit, word))] = coefficient
        return packed

    def unpack(self, packed: _Packed) -> Terms:
        # There are far fewer halves of words than words.
        half = self._bits * (len(self._keys) // 2)
        low, words = (1 << half) - 1, Memo(self._word)
        return {
            words[monomial & low] + words[monomial & ~low]: coefficient
            for layer in packed.values()
            for monomial, coefficient in layer.items()
            if coefficient
        }

    def _word(self, monomial: int) -> Word:
        mask = (1 << self._bits) - 1
        exponents = (monomial >> self._bits * place & mask for place in range(len(self._keys)))
        return tuple(key for key, n in zip(self._keys, exponents, strict=True) for _ in range(n))

    def multiply(self, left: Terms, right: _Packed) -> _Packed:
        """By Horner's rule on the first letters of `left`, whose words must be short."""
        tails: dict[Key, Terms] = defaultdict(dict)
        total: _Packed = defaultdict(dict)
        for word, coefficient in left.items():
            if word:
                tails[word[0]][word[1:]] = coefficient
            else:
                for length, layer in right.items():
                    total[length] = {m: coefficient * c for m, c in layer.items() if c}
        strays: _Strays = defaultdict(lambda: defaultdict(dict))
        for key, tail in tails.items():
            for length, layer in self.multiply(tail, right).items():
                strays[length][self._places[key], 0] = layer
        while strays:
            length = max(strays)
            self._settle(strays, length, total[length + 1])
        return total

    def _settle(self, strays: _Strays, length: int, settled: Terms) -> None:
        """Move each stray letter in the monomials of one length to its place."""
        waiting, size, get = strays.pop(length), len(self._keys), settled.get
        for letter in sorted({letter for letter, _ in waiting}):
            for slots in (range(letter + 1), range(size, letter, -1)):
                moving: Terms = {}
                for slot in slots:
                    if joining := waiting.get((letter, slot)):
                        if len(joining) > len(moving):
                            moving, joining = joining, moving
                        add_into(moving, joining)
                    if moving and slot != slots[-1]:
                        self._cross(strays, length, moving, letter, slot)
                unit = 1 << self._bits * letter
                for monomial, coefficient in moving.items():
                    monomial += unit
                    settled[monomial] = get(monomial, 0) + coefficient

    def _cross(self, strays: _Strays, length: int, moving: Terms, letter: int, slot: int) -> None:
        """Take `letter` past the next power, and leave the brackets behind as new strays."""
        place, arrival = (slot, slot + 1) if slot < letter else (slot - 1, slot - 1)
        if not self._brackets[letter, place, 1]:
            return
        shift, mask = self._bits * place, (1 << self._bits) - 1

        def offspring(exponent: int) -> list[tuple[Terms, int, Scalar]]:
            return [
                (strays[length - j][self._places[key], arrival], j << shift, comb(exponent, j) * c)
                for j in range(1, exponent + 1)
                for key, c in self._brackets[letter, place, j].items()
            ]

        by_exponent = Memo(offspring)
        for monomial, coefficient in moving.items():
            for target, used, factor in by_exponent[monomial >> shift & mask]:
                shorter = monomial - used
                target[shorter] = target.get(shorter, 0) + factor * coefficient

    def _nested_bracket(self, request: tuple[int, int, int]) -> Terms:
        letter, place, depth = request
        if not depth:
            return {self._keys[letter]: 1}
        inner, crossed = self._brackets[letter, place, depth - 1], {self._keys[place]: 1}
        pair = (inner, crossed) if place < letter else (crossed, inner)
        return self._g._bracket(*pair)

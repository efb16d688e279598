"""Lie algebras by name."""

import re
from collections.abc import Callable, Mapping, Sequence
from itertools import combinations, combinations_with_replacement
from typing import TypeAlias

import attrs

from postlie import limits
from postlie.arithmetic.scalars.factory import smallest_ring
from postlie.arithmetic.scalars.rationals import QQ
from postlie.arithmetic.scalars.reader import ScalarReader
from postlie.arithmetic.scalars.ring import Ring
from postlie.arithmetic.scalars.survey import names_in
from postlie.errors import OperandError, PostLieError, located, quoted
from postlie.framework.algebras.table import Table, constants_in
from postlie.framework.algebras.table_entries import with_opposites
from postlie.framework.lie.lie import LIE
from postlie.framework.lie.post_lie import POST_LIE
from postlie.framework.linear.terms import Key, Pair, Terms, converted, pruned, scaled
from postlie.instances.catalogue.chevalley import Chevalley, cartan_matrix, has_type
from postlie.instances.constructions.sums import direct_sum
from postlie.instances.tables.matrix_constructions import gl, sl, so
from postlie.instances.tables.table import PostLieTable
from postlie.instances.tables.tabulate import tabulate
from postlie.syntax.names import suggestion
from postlie.syntax.parser import parse
from postlie.syntax.tokens import split_text

#: [eᵢ, eⱼ] as {k: coefficient of eₖ}, by (i, j).
_Brackets: TypeAlias = Mapping[Pair, Terms]
_TRIANGULAR = "triangular"


def _action(*images: Terms) -> dict[Pair, Terms]:
    """e1 acts on e2, e3, … with these images."""
    return {(1, k): image for k, image in enumerate(images, start=2)}


_HEISENBERG = {(2, 3): {4: 1}}
# The indecomposable solvable algebras up to dimension 4, with the names of Andrada, Barberis,
# Dotti and Ovando, by their name and the number of their parameters.
_SMALL: dict[tuple[str, int], Callable[..., _Brackets]] = {
    ("r2", 0): lambda: _action({2: 1}),
    ("n3", 0): lambda: _action({3: 1}),
    ("r3", 0): lambda: _action({2: 1}, {2: 1, 3: 1}),
    ("r3", 1): lambda a: _action({2: 1}, {3: a}),
    ("n4", 0): lambda: _action({3: 1}, {4: 1}),
    ("r4", 0): lambda: _action({2: 1}, {2: 1, 3: 1}, {3: 1, 4: 1}),
    ("r4", 1): lambda a: _action({2: 1}, {3: a}, {3: 1, 4: a}),
    ("r4", 2): lambda a, b: _action({2: 1}, {3: a}, {4: b}),
    ("d4", 0): lambda: _action({2: 1}, {3: -1}) | _HEISENBERG,
    ("d4", 1): lambda a: _action({2: a}, {3: 1 - a}, {4: 1}) | _HEISENBERG,
    ("h4", 0): lambda: _action({2: 1}, {2: 1, 3: 1}, {4: 2}) | _HEISENBERG,
}
_SYNONYMS = {"C": "abelian1", "heisenberg": "heisenberg3", "h3": "n3", "aff": "r2"}

_NAMES = {
    "A2": "the simple algebras An, Bn, Cn, Dn, E6, E7, E8, F4 and G2, in a Chevalley basis",
    "A2-triangular": "the same, with the product of the splitting n₋ ⊕ b₊",
    "sl3": "the matrix algebras gln, sln and son; spn is the algebra of type C",
    "heisenberg5": "[p1, q1] = [p2, q2] = z, in any odd dimension",
    "filiform5": "[e1, ek] = e(k+1), in any dimension from 3",
    "triangular3": "the upper triangular matrices of any order",
    "strictly-triangular4": "the strictly upper triangular matrices of any order",
    "C": "dimension 1; C^n is the abelian algebra of dimension n",
    "C^2": "dimension 2, abelian",
    "r2": "[e1, e2] = e2",
    "C^3": "dimension 3, abelian",
    "n3": "[e1, e2] = e3",
    "r2+C": "a direct sum; any names may be joined by +",
    "r3": "[e1, e2] = e2, [e1, e3] = e2 + e3",
    "r3(lambda)": "[e1, e2] = e2, [e1, e3] = λ e3; put a number or a name for λ",
    "sl2": "[e, f] = h, [h, e] = 2 e, [h, f] = −2 f",
    "C^4": "dimension 4, abelian",
    **dict.fromkeys(
        ["n3+C", "r2+C^2", "r3+C", "r3(lambda)+C", "r2+r2", "sl2+C"], "a direct sum of dimension 4"
    ),
    "n4": "[e1, e2] = e3, [e1, e3] = e4",
    "r4": "[e1, e2] = e2, [e1, e3] = e2 + e3, [e1, e4] = e3 + e4",
    "r4(lambda)": "[e1, e2] = e2, [e1, e3] = λ e3, [e1, e4] = e3 + λ e4",
    "r4(mu,lambda)": "[e1, e2] = e2, [e1, e3] = μ e3, [e1, e4] = λ e4",
    "d4": "[e1, e2] = e2, [e1, e3] = −e3, [e2, e3] = e4",
    "d4(lambda)": "[e1, e2] = λ e2, [e1, e3] = (1 − λ) e3, [e1, e4] = e4, [e2, e3] = e4",
    "h4": "[e1, e2] = e2, [e1, e3] = e2 + e3, [e1, e4] = 2 e4, [e2, e3] = e4",
}


def lie_algebra_names() -> dict[str, str]:
    """Names that `lie_algebra` takes, each with a line about it.

    From "C" on, they are all complex Lie algebras up to dimension 4.

    >>> lie_algebra_names()["n3"]
    '[e1, e2] = e3'
    """
    return dict(_NAMES)


def lie_algebra(name: str, splitting: str | None = None) -> PostLieTable:
    """A Lie algebra by its name, such as "E6", "heisenberg5", "r3(1/2)" or "sl2+C".

    It belongs to the variety of Lie algebras, and its product ▷ is zero. With
    `splitting="triangular"` it is post-Lie, with x▷y = −[x₋, y], where x₋ is the part of x in the
    negative root spaces.

    >>> lie_algebra("G2")("[e1, [e1, e2]]"), lie_algebra("r3(k)")("[e1, e3]")
    (2 e4, k e3)
    >>> lie_algebra("A1", splitting="triangular")("f1 |> e1")
    h1
    """
    if not isinstance(name, str):
        raise OperandError(f'expected the name of a Lie algebra, such as "G2", not {quoted(name)}')
    if splitting not in (None, _TRIANGULAR):
        raise PostLieError(f"unknown splitting {quoted(splitting)}; there is {_TRIANGULAR!r}")
    bare = name.strip().removesuffix(f"-{_TRIANGULAR}")
    is_split = splitting is not None or bare != name.strip()
    parts = split_text(bare, "+⊕")
    limits.enforce("dimension", len(parts), "the number of summands")
    summands = [_summand(part, is_split) for part in parts]
    g = summands[0] if len(summands) == 1 else tabulate(direct_sum(*summands))
    if all(each.names == _numbered(len(each.names)) for each in summands):
        g = _renamed(g, _numbered(len(g.names)))
    title = "+".join(parts) + (f"-{_TRIANGULAR}" if is_split else "")
    return PostLieTable(g.names, g.constants, g.ring, title, variety=POST_LIE if is_split else LIE)


def is_lie_algebra_name(text: str) -> bool:
    """Whether `lie_algebra` is the one to build it, or to say what is wrong with it."""
    parts = split_text(text.removesuffix(f"-{_TRIANGULAR}"), "+⊕")
    return all(_read_name(part) is not None for part in parts)


def _read_name(text: str) -> tuple[str, int, list[str]] | None:
    """The stem, the number and the texts of the parameters."""
    text = re.sub(r"^[Cℂ]\^", "abelian", _SYNONYMS.get(text.replace("ℂ", "C"), text))
    match = re.fullmatch(
        r"([A-Za-z-]*[A-Za-z])(?:[ _-]?|(\())([0-9]{1,9})(?(2)\))(?:\((.*)\))?", text
    )
    if match is None:
        return None
    stem, number = match[1].lower() if len(match[1]) > 1 else match[1], int(match[3])
    is_small = any(name == f"{stem}{number}" for name, _ in _SMALL)
    if is_small or (match[4] is None and stem in (*"ABCDEFG", *_SERIES)):
        return stem, number, [] if match[4] is None else split_text(match[4], ",")
    return None


def _summand(text: str, is_split: bool) -> Table:
    if (read := _read_name(text)) is None:
        hint = suggestion(text, _NAMES).replace("the names are", "some names are")
        if _read_name(text.upper()) is not None:
            hint = f"; did you mean {quoted(text.upper())}?"
        raise PostLieError(f"unknown Lie algebra {quoted(text)}{hint}")
    stem, n, arguments = read
    if stem.isupper():
        return _simple(stem, n, is_split)
    if (stem, n) == ("sl", 2):
        return _renamed(_simple("A", 1, is_split), ("e", "f", "h"))
    if stem == "sp" and n and not n % 2:
        return _simple("C" if n > 2 else "A", n // 2, is_split)
    if is_split and stem in ("gl", "sl"):
        return (gl if stem == "gl" else sl)(n, splitting="lu")
    if is_split and stem != "abelian":
        raise PostLieError(
            f"{text} has no triangular splitting here; the types A to G, sl, gl and sp have one"
        )
    limits.enforce("dimension", n, "the dimension, or a lower bound for it,")
    return _SERIES[stem](n) if stem in _SERIES else _small(f"{stem}{n}", arguments)


def _simple(letter: str, rank: int, is_split: bool) -> Table:
    if not has_type(letter, rank):
        raise PostLieError(
            f"there is no simple Lie algebra {letter}{rank}; the types are An from A1, Bn from B2, "
            "Cn from C2, Dn from D3, E6, E7, E8, F4 and G2"
        )
    limits.enforce("dimension", rank * (rank + 2), "the dimension, or a lower bound for it,")
    basis = Chevalley(cartan_matrix(letter, rank))
    limits.enforce("dimension", len(basis.basis), "the dimension")
    bracket = with_opposites({pair: converted(value, QQ) for pair, value in basis.brackets()})
    acting = basis.negative_part if is_split else frozenset()
    product = {pair: scaled(value, -1) for pair, value in bracket.items() if pair[0] in acting}
    return PostLieTable(basis.basis, constants_in({"bracket": bracket, "product": product}))


def _small(name: str, texts: list[str]) -> Table:
    if (name, len(texts)) not in _SMALL:
        forms = " or ".join(each for each in _NAMES if re.fullmatch(rf"{name}(\(.*\))?", each))
        raise PostLieError(f"{name} has the wrong number of parameters; write {forms}")
    with located(f"in the parameters of {name}"):
        trees = [parse(text) for text in texts]
        free = [x for tree in trees for x in sorted(names_in(tree) - {"I"})]
        ring = smallest_ring(trees, parameters=dict.fromkeys(free))
        values = [ScalarReader(ring).evaluate(tree) for tree in trees]
    return _table(_numbered(int(name[1:])), _SMALL[name, len(texts)](*values), ring)


def _heisenberg(n: int) -> Table:
    if n < 3 or not n % 2:
        raise PostLieError(f"a Heisenberg algebra has an odd dimension from 3 on, and not {n}")
    half = range(1, n // 2 + 1)
    names = (*(f"{letter}{i}" for letter in "pq" for i in half), "z")
    return _table(names, {(i, i + len(half)): {n: 1} for i in half})


def _filiform(n: int) -> Table:
    if n < 3:
        raise PostLieError(f"a filiform algebra has a dimension from 3 on, and not {n}")
    return _table(_numbered(n), _action(*({k: 1} for k in range(3, n + 1))))


def _triangular(n: int, *, is_strict: bool) -> Table:
    limits.enforce("dimension", n * (n - 1) // 2, "the dimension, or a lower bound for it,")
    pairs = (combinations if is_strict else combinations_with_replacement)(range(1, n + 1), 2)
    place = {pair: number for number, pair in enumerate(pairs, start=1)}
    brackets = {
        (place[i, j], place[j, k]): {place[i, k]: 1}
        for i, j in place
        for k in range(j, n + 1)
        if (j, k) in place and i != k
    }
    return _table([f"E{i}{'_' if n > 9 else ''}{j}" for i, j in place], brackets)


def _odd_symplectic(n: int) -> Table:
    raise PostLieError(f"symplectic matrices have an even order from 2 on, and not {n}")


_SERIES: dict[str, Callable[[int], Table]] = {
    "abelian": lambda n: _table(_numbered(n), {}),
    "heisenberg": _heisenberg,
    "filiform": _filiform,
    "triangular": lambda n: _triangular(n, is_strict=False),
    "strictly-triangular": lambda n: _triangular(n, is_strict=True),
    "gl": gl,
    "sl": sl,
    "so": so,
    "sp": _odd_symplectic,
}


def _numbered(n: int) -> tuple[str, ...]:
    return tuple(f"e{i}" for i in range(1, n + 1))


def _table(names: Sequence[str], brackets: _Brackets, ring: Ring = QQ) -> Table:
    named: dict[tuple[Key, ...], Terms] = {
        (names[i - 1], names[j - 1]): pruned({names[k - 1]: c for k, c in value.items()})
        for (i, j), value in brackets.items()
    }
    return PostLieTable(tuple(names), constants_in({"bracket": with_opposites(named)}), ring)


def _renamed(g: Table, names: tuple[str, ...]) -> Table:
    new = dict(zip(g.names, names, strict=True))
    constants = frozenset(((op, *map(new.get, keys)), c) for (op, *keys), c in g.constants)
    return attrs.evolve(g, names=names, constants=constants)

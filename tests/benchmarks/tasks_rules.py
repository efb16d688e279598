"""Tasks on algebras given by rules. Each answer lists the verdicts."""

from itertools import combinations, permutations

import postlie as pl


def verdicts(g, laws="axioms"):
    report = pl.verify(g, laws=laws)
    return lambda: {result.name: result.status for result in report}


def split_torus(rank):
    """A Block-type bracket on ℤ^rank, split by the lexicographic order."""
    a, b = ([f"{letter}{n}" for n in range(rank)] for letter in "ab")
    form = " + ".join(f"({a[n - 1]} {b[n]} - {a[n]} {b[n - 1]})" for n in range(1, rank))
    x, y, total = (f"T{{{','.join(i)}}}" for i in (a, b, map("+".join, zip(a, b, strict=True))))
    positive = " or ".join(
        " and ".join([*(f"{i} == 0" for i in a[:n]), f"{a[n]} > 0"]) for n in range(rank)
    )
    return verdicts(
        pl.from_splitting(pl.from_rules(x, {f"{x},{y}": f"({form}) {total}"}), positive)
    )


def loops_in_gl(order):
    """One name for each matrix unit."""
    units = [(i, j) for i in range(order) for j in range(order)]
    bracket = {
        f"E{i}_{j}{{m}},E{k}_{h}{{n}}": (
            f"{int(j == k)} E{i}_{h}{{m+n}} - {int(h == i)} E{k}_{j}{{m+n}}"
        )
        for i, j in units
        for k, h in units
    }
    g = pl.from_rules([f"E{i}_{j}{{m}}" for i, j in units], bracket)
    return verdicts(pl.from_splitting(g, "m >= 0"))


def standard_identity(degree):
    """The alternating sum of ad x₁ ⋯ ad xₙ vanishes on the Witt algebra from n = 4 on."""
    terms = []
    for order in permutations(range(degree)):
        sign = "+-"[sum(i > j for i, j in combinations(order, 2)) % 2]
        terms.append(sign + "".join(f"[x{i}, " for i in order) + "y" + "]" * degree)
    return verdicts(pl.example("witt"), pl.identity(" ".join(terms) + " == 0", name="standard"))


TASKS = {
    "rules-torus": split_torus,
    "rules-loops": loops_in_gl,
    "rules-standard": standard_identity,
}
SIZES = {"rules-torus": (4, 6), "rules-loops": (3,), "rules-standard": (4, 5)}

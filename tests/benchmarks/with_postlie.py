"""The benchmark's tasks, through the public interface."""

import inspect
import re
import sys

from contestant import DENSE_A, DENSE_B, areas, counted, perform
from flint import arb, arb_mat, ctx, fmpq_poly

import postlie as pl

# Imports are left out of every contestant's time, and the grammar loads on first use.
pl.QQ("1 + 1")

VARIETIES = ["jordan", "alternative", "novikov", "post-lie", "tridendriform", "diassociative"]


def written(*elements):
    return {x.parent.name_of(key): str(c) for x in elements for key, c in x.terms().items()}


def star_power(size):
    power = pl.enveloping(pl.FreePreLie()).star_algebra()("[]") ** size
    return lambda: written(power)


def dual_coproducts(U, keys):
    results = [(key, U.monomial(key).dual_coproduct()) for key in keys]
    return lambda: {
        f"{U.name_of(key)} ⊗ {name}": c
        for key, value in results
        for name, c in written(value).items()
    }


def ordered_coproducts(size):
    U = pl.enveloping(pl.FreePostLie())
    return dual_coproducts(U, [key for key in U.basis(size) if U.size(key) == size])


def unordered_coproducts(size):
    g = pl.FreePreLie()
    return dual_coproducts(pl.enveloping(g), [(t,) for t in g.basis(size) if g.size(t) == size])


def weights(size):
    rows = [[f"{p}/{q}" for p, q in row] for row in [*DENSE_A, DENSE_B]]
    result = pl.RungeKutta(rows[:-1], rows[-1]).elementary_weights(size)
    return lambda: {tree: str(weight) for tree, weight in result.items()}


def modified_field(size):
    field = pl.method("rk4").modified_field(pl.FreePreLie()("[]"), size)
    return lambda: written(field.partial_sum(1))


def pbw_power(size):
    g = pl.gl(3)
    power = pl.enveloping(g)(sum(g.generators())) ** size
    return lambda: written(power)


def long_word(size):
    g = pl.from_table("e f h", {"e,f": "h", "h,e": "2 e", "h,f": "-2 f"})
    product = pl.enveloping(g)(f"f^{size} e")
    return lambda: written(product)


def heisenberg(size):
    pairs = [(f"p{i}", f"q{i}") for i in range(size // 2)]
    names = [*(name for pair in pairs for name in pair), "z"]
    return counted(len(pl.enveloping(pl.from_table(names, dict.fromkeys(pairs, "z"))).basis(1)))


def rounded_gauss(stages):
    """A and b of the Gauss method, from the roots of a Legendre polynomial."""
    roots = fmpq_poly.legendre_p(stages).complex_roots()
    nodes = [(1 + root.real) / 2 for root, _ in roots]
    powers = arb_mat([[c**k for c in nodes] for k in range(stages)])
    integrals = arb_mat([[c**k / k for c in [*nodes, arb(1)]] for k in range(1, stages + 1)])
    return powers.solve(integrals).transpose().tolist()


def rounded_order(size):
    """Equal steps of the Gauss method of order 14 as one tableau, in decimals of 80 digits."""
    steps, ctx.dps = size // 7, 120
    *A, b = [
        [(x / steps).str(80, radius=False).replace("e", "*10^") for x in row]
        for row in rounded_gauss(7)
    ]
    rows = [(b * step + row + ["0"] * size)[:size] for step in range(steps) for row in A]
    order = pl.RungeKutta(rows, b * steps).order(tolerance="1e-60")
    assert order == 14, order
    return lambda: {"order": order}


def bch(size):
    series = pl.bch(*pl.FreeLie(["x", "y"]).generators(), size)
    return lambda: {"".join(word): str(c) for word, c in series.partial_sum(1).terms().items()}


def planar(function):
    return lambda size: counted(len(function(pl.FreePostLie()("[]"), size)[size]))


def cases_of(report):
    assert report.ok, report
    return counted(sum(result.cases for result in report))


def verification(name):
    return lambda size: cases_of(pl.verify(pl.example(name), degree=size))


def classification(basis, bracket):
    return lambda size: counted(len(pl.classify(pl.from_table(basis, bracket))))


def dimensions(name):
    def task(size):
        found = pl.variety(name).dimensions(size)
        return lambda: dict(enumerate(map(str, found), start=1))

    return task


def verify_family(size):
    bracket = {"u,v": "2 w", "v,w": "2 u", "w,u": "-6 v"}
    product = {"u,v": "2 k w", "u,w": "6 k v", "v,u": "w - sqrt(3) v", "v,v": "-sqrt(3)/3 u"}
    product |= {"v,w": "-u", "w,u": "3 v - sqrt(3) w", "w,v": "u", "w,w": "sqrt(3) u"}
    return cases_of(pl.verify(pl.from_table("u v w", bracket, product, "k"), degree=size))


TASKS = {
    "star-power": star_power,
    "ordered-coproducts": ordered_coproducts,
    "unordered-coproducts": unordered_coproducts,
    "weights": weights,
    "modified-field": modified_field,
    "pbw-power": pbw_power,
    "pbw-long-word": long_word,
    "enveloping-heisenberg": heisenberg,
    "rounded-order": rounded_order,
    "bch": bch,
    "exp-star": planar(pl.exp_star),
    "inverse-magnus": planar(pl.inverse_magnus),
    "magnus": planar(pl.magnus),
    "verify-free-post-lie": verification("free-post-lie"),
    "verify-free-pre-lie": verification("free-pre-lie"),
    "verify-gl3-qr": verification("gl3-qr"),
    "verify-family": verify_family,
    "prove-paper": lambda size: cases_of(pl.prove_paper(size)),
    "classify-line": classification("x y", {"x,y": "y"}),
    "classify-sl2": classification("e f h", {"e,f": "h", "h,e": "2 e", "h,f": "-2 f"}),
    "classify-heisenberg": classification("x y z", {"x,y": "z"}),
    **{f"dimensions-{name}": dimensions(name) for name in VARIETIES},
}


def ready(name):
    """The task, with the public names that its file uses imported before the clock starts."""
    task = TASKS.get(name) or next(area.TASKS[name] for area in areas() if name in area.TASKS)
    source = inspect.getsource(inspect.getmodule(getattr(task, "func", task)))
    for public in re.findall(r"\bpl\.(\w+)", source):
        getattr(pl, public, None)
    return task


perform({sys.argv[1]: ready(sys.argv[1])})

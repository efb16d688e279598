"""The benchmark's tasks, through the public interface."""

from contestant import DENSE_A, DENSE_B, perform

import postlie as pl

# Imports are left out of every contestant's time, and the grammar loads on first use.
pl.QQ("1")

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


def bch(size):
    series = pl.bch(*pl.FreeLie(["x", "y"]).generators(), size)
    return lambda: {"".join(word): str(c) for word, c in series.partial_sum(1).terms().items()}


def planar(function):
    return lambda size: counted(len(function(pl.FreePostLie()("[]"), size)[size]))


def counted(number):
    """In place of a result that no peer can give: only its length is shown."""
    return lambda: dict.fromkeys(range(number), "")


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


perform(
    {
        "star-power": star_power,
        "ordered-coproducts": ordered_coproducts,
        "unordered-coproducts": unordered_coproducts,
        "weights": weights,
        "modified-field": modified_field,
        "pbw-power": pbw_power,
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
)

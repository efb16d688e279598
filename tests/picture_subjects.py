"""Algebras and text that the tests of pictures share."""

import postlie as pl

HOSTILE = "50% of $x$ \\input{x} <script>alert(1)</script> & #1 ~^ \x1b[31m \u202e"
ODD_NAMES = ["x_1", "E11", "alpha", "λ", "e{-3}", 'e{"a & b"}', "f''", "é", "中", "q{$\\%#~^<b>}"]
SL2 = {"e,f": "h", "h,e": "2 e", "h,f": "-2 f"}


def sl2(**options):
    return pl.from_table("e f h", SL2, {"f,e": "h", "f,h": "-2 f"}, **options)


def broken_family():
    """Post-Lie only where k = 1."""
    return pl.from_table("e f h", SL2, {"f,e": "k^2 h", "f,h": "-2 f"}, parameters="k")


def named(*names):
    """The sum of the basis of a user's algebra that prints these names."""

    class Named(pl.LieAlgebra):
        def basis(self, degree):
            return range(len(names))

        def bracket_on_basis(self, a, b):
            return {}

        def name_of(self, key):
            return names[key]

    g = Named()
    return g.sum(map(g.monomial, range(len(names))))


def gallery():
    """One object of each kind, by name."""
    trees, odd = pl.FreePostLie(), pl.from_table(ODD_NAMES, parameters="k mu")
    return {
        "series": pl.exp_star(trees("[]"), 5),
        "magnus": pl.magnus(trees("[]"), 4),
        "tensor": pl.enveloping(trees)("[] [[][]]").coproduct(),
        "labels": pl.FreePostLie("a b1 alpha")("[a, b1[a alpha[a]]] - 2/3 a[b1 b1]"),
        "names": odd.sum(odd.generators()) * odd.ring("k^2/2 - mu"),
        "hostile name": named(HOSTILE[:30], HOSTILE[30:]),
        "long word": pl.enveloping(pl.FreeLie("x y"))("x y") ** 100,
        "table": pl.example("gl3-qr"),
        "hostile table": sl2(name="<b>$&%", description=HOSTILE),
        "report": pl.verify(sl2(name="<b>$&%"), 2),
        "failure": pl.verify(broken_family(), 2, laws=["jacobi", "derivation", "associator"]),
        "tableau": pl.RungeKutta([["1/4", "1/4 - sqrt(3)/6"], ["1/4 + sqrt(3)/6", "1/4"]], [1, 0]),
        "stages": pl.RKMK(pl.method("rk4")).then(pl.CrouchGrossman([[], [1]], ["1/2", "1/2"])),
        "proof": pl.prove("x |> y == y |> x"),
        "description": pl.describe(sl2(name="<b>$&%")),
        "classification": pl.classify(pl.from_table("x y", {"x,y": "y"})),
        "morphism": pl.morphism(sl2(), sl2(), ["k e", "f/k", "h"], parameters="k"),
        "conditions": pl.classical_conditions(3),
        "zero": trees.zero(),
    }

"""Each public function of an algebra respects all its operations and identities, or refuses it."""

import inspect
from itertools import product

import pytest
import sympy

import postlie as pl

LINE = {"x,y": "y"}
NOVIKOV = "(x |> y) |> z == (x |> z) |> y"
ALGEBRAS = {
    "lie": pl.variety("lie").table("x y", {"bracket": LINE}),
    "pre-lie": pl.variety("pre-lie").table("x y", {"product": {"x,x": "x"}}),
    "post-lie": pl.from_table("x y", LINE, {"x,x": "y"}),
    "subvariety": pl.variety("commutative-post-lie").table(
        "x y", {"bracket": LINE, "product": {"x,x": "y"}}
    ),
    "where": pl.variety("pre-lie").where(NOVIKOV).table("x y", {"product": {"x,x": "x"}}),
    "no bracket": pl.variety(["m"], ["m(x, y) == m(y, x)", "m(m(x, y), z) == m(x, m(y, z))"]).table(
        "x y", {"m": {"x,x": "x"}}
    ),
    "operator": pl.variety("lie")
    .extended({"D": 1}, ["D([x, y]) == [D(x), y] + [x, D(y)]"])
    .table("x y", {"bracket": LINE, "D": {"x": "y"}}),
    "ternary": pl.variety(
        {"m": 3},
        ["m(x, y, z) == m(y, x, z)", "m(x, y, z) == m(x, z, y)", "m(m(x, y, z), u, v) == 0"],
    ).table("x y", {"m": {"x,x,x": "y"}}),
}
NO_BRACKET = {"pre-lie", "where"}
NOT_POST_LIE = {"no bracket", "operator", "ternary"}


def applications(g):
    for name, arity in g.variety.operations.items():
        for arguments in product(g.generators(), repeat=arity):
            yield name, arguments, g.operation(name)(*arguments)


def is_morphism(f, g, h):
    return all(f(value) == h.operation(name)(*map(f, at)) for name, at, value in applications(g))


def is_like(h, g):
    return h.variety == g.variety and pl.verify(h, laws="axioms").ok


def without_last_operation(g):
    """It differs from g only where a function that looks at the bracket alone would not see."""
    *kept, _ = g.variety.operations
    tables = {name: {} for name in kept}
    for name, at, value in applications(g):
        if name in kept:
            tables[name][",".join(map(str, at))] = str(value)
    return g.variety.table("x y", tables)


def derivations(g):
    """Their dimension, by SymPy's linear algebra."""
    rows = []
    for a, b in product(g.generators(), repeat=2):
        D = lambda v, a=a, b=b: v.coefficient(a) * b  # noqa: E731
        row = []
        for name, at, value in applications(g):
            moved = [g.operation(name)(*at[:i], D(x), *at[i + 1 :]) for i, x in enumerate(at)]
            row += [int((D(value) - g.sum(moved)).coefficient(x)) for x in g.generators()]
        rows.append(row)
    return 4 - sympy.Matrix(rows).rank()


def satisfy(families, g):
    """A pre-Lie algebra may come as a post-Lie algebra whose bracket is zero."""
    algebras = [family.algebra for family in families]
    if g.variety == pl.variety("pre-lie"):
        return algebras and all(
            h("[x, y]") == 0 and pl.verify(h, laws="axioms").ok for h in algebras
        )
    return algebras and all(is_like(h, g) for h in algebras)


def searched(g):
    """The algebra to complete. A Lie algebra has nothing left to find but post-Lie products."""
    return g if g.variety == pl.variety("lie") else without_last_operation(g)


def sought_like(g):
    return ALGEBRAS["post-lie"] if g.variety == pl.variety("lie") else g


#: For each function, a test of its answer, and the algebras that it refuses.
CHECKS = {}


def checks(*names, refuses=frozenset()):
    return lambda test: CHECKS.update(dict.fromkeys(names, (test, refuses)))


@checks("audit")
def _(g):
    return not pl.audit([g], on=searched(g)).invalid


@checks("automorphisms")
def _(g):
    maps = [family.morphism for family in pl.automorphisms(g)]
    keep = all(is_morphism(f, f.domain, f.codomain) for f in maps)
    return keep and pl.automorphisms(g).dimension == derivations(g)


@checks("central_extensions")
def _(g):
    found = pl.central_extensions(g)
    return found.variety == g.variety and all(is_like(found.algebra(c), g) for c in found.cocycles)


@checks("change_basis", "subalgebra")
def _(g):
    made = pl.change_basis(g, ["x + y", "y"]), pl.subalgebra(g, ["x"], generate=True)
    return all(is_like(h, g) and is_morphism(h.inclusion, h, g) for h in made)


@checks("classify")
def _(g):
    return satisfy(pl.classify(searched(g)), sought_like(g))


@checks("classify_pair", refuses=NOT_POST_LIE)
def _(g):
    return satisfy(pl.classify_pair(ALGEBRAS["lie"], searched(g)), sought_like(g))


@checks("cohomology", refuses=NO_BRACKET | NOT_POST_LIE)
def _(g):
    found = pl.cohomology(g, 1)
    return found.dimension == 1 and ("of the bracket" in str(found)) == (g != ALGEBRAS["lie"])


@checks("deformations")
def _(g):
    return pl.deformations(g).variety == g.variety


@checks("degenerations", "find_degeneration")
def _(g):
    poorer = without_last_operation(g)
    is_right = pl.degenerations([g, poorer]).dimensions["1"] == 4 - derivations(g)
    return is_right and not pl.find_degeneration(poorer, g)


@checks("describe")
def _(g):
    return len(pl.describe(g).whole.derivations) == derivations(g)


@checks("direct_sum")
def _(g):
    twice = pl.direct_sum(g, g)
    counts = [sum(bool(value) for *_, value in applications(h)) for h in (g, twice)]
    return is_like(twice, g) and counts[1] == 2 * counts[0]


@checks("enveloping", refuses=NOT_POST_LIE)
def _(g):
    U = pl.enveloping(g)
    operation = {"bracket": lambda a, b: a * b - b * a, "product": lambda a, b: a @ b}
    return all(operation[name](*map(U, at)) == value for name, at, value in applications(g))


@checks("export", refuses={"ternary"})
def _(g):
    return pl.export(g, "gap") != pl.export(without_last_operation(g), "gap")


@checks("find_isomorphism", "morphism")
def _(g):
    poorer = without_last_operation(g)
    same_names = pl.morphism(g, poorer, {"x": "x", "y": "y"})
    return not pl.find_isomorphism(g, poorer) and not pl.verify(same_names).ok


@checks("from_connection", "from_rota_baxter", "from_splitting", refuses=NO_BRACKET | NOT_POST_LIE)
def _(g):
    """These put a new product on the bracket, so they must not claim the variety of g."""
    made = pl.from_connection(g, {}), pl.from_rota_baxter(g, {}), pl.from_splitting(g, ["x"], ["y"])
    return all(h.variety == pl.variety("post-lie") and pl.verify(h, laws="axioms").ok for h in made)


@checks("from_magma", refuses={"post-lie", "subvariety", "operator", "ternary"})
def _(g):
    h = pl.from_magma(g)
    return all(h(str(x)) @ h(str(y)) == h(str(value)) for _, (x, y), value in applications(g))


@checks("identities", refuses={"operator"})
def _(g):
    return all(pl.verify(g, laws=[text]).ok for text in pl.identities(g, 3))


@checks("isomorphism", refuses={"lie"} | NOT_POST_LIE)
def _(g):
    phi, x = pl.isomorphism(g), pl.enveloping(g)("x")
    return phi(phi.domain("x x")) == x * x + x @ x


@checks("operators")
def _(g):
    """The maps that commute with the last operation at its first place."""
    *_, (name, arity) = g.variety.operations.items()
    rest = "".join(f", {variable}" for variable in "vw"[: arity - 1])
    families = pl.operators(g, f"T({name}(u{rest})) == {name}(T(u){rest})")
    return 0 < max(family.dimension for family in families) < 4


@checks("post_group", refuses=ALGEBRAS.keys())
def _(g):
    """None of them is nilpotent as a post-Lie algebra, though some have a nilpotent bracket."""
    return pl.post_group(g)


@checks("product_equations", refuses=NOT_POST_LIE)
def _(g):
    plain = pl.product_equations(searched(g), variety="post-lie")
    is_narrower = g.variety not in map(pl.variety, ("lie", "pre-lie", "post-lie"))
    return (
        len(pl.product_equations(searched(g)).to_sympy()) > len(plain.to_sympy())
    ) == is_narrower


@checks("quotient")
def _(g):
    return is_like(h := pl.quotient(g, ["y"]), g) and is_morphism(h.projection, g, h)


@checks("representation", "semidirect_product")
def _(g):
    return is_like(pl.semidirect_product(g, pl.representation(g, "adjoint")), g)


@checks("rota_baxter_operators")
def _(g):
    """An operator of g commutes with them, and the other operations satisfy the identity."""
    for R in (family.operator for family in pl.rota_baxter_operators(g, 0)):
        for name, at, _ in applications(R.domain):
            m = R.domain.operation(name)
            inner = (m(*(x if i == j else R(x) for j, x in enumerate(at))) for i in range(len(at)))
            if m(*map(R, at)) != R(R.domain.sum(inner)):
                return False
    return True


@checks("solve", "verify")
def _(g):
    """A general last operation satisfies the axioms at some of its values only."""
    *_, (name, arity) = g.variety.operations.items()
    places = [",".join(at) for at in product("xy", repeat=arity)]
    tables = {"bracket": LINE} if g.variety.operations.keys() > {"bracket"} else {}
    tables[name] = {places[0]: "a x + y", places[-1]: "b x + c y"}
    if g.variety == pl.variety("lie"):
        return pl.verify(g, laws="axioms").ok
    ansatz = g.variety.table("x y", tables, parameters="a b c")
    return not pl.verify(ansatz, laws="axioms").ok and satisfy([*pl.solve(ansatz)], g)


@checks("to_structure_constants", refuses=NOT_POST_LIE)
def _(g):
    arrays = (pl.to_structure_constants(h) for h in (g, without_last_operation(g)))
    return len({*map(str, arrays)}) == 2


@checks("truncate")
def _(g):
    return is_like(pl.truncate(g.variety.free("a"), 3), g)


@checks("with_operators")
def _(g):
    h = pl.with_operators(g, g.variety.extended({"T": 1}, []), {"T": {}})
    return all(h.operation(m)(*map(str, at)) == h(str(value)) for m, at, value in applications(g))


@pytest.mark.parametrize("kind", ALGEBRAS)
@pytest.mark.parametrize("name", {test: name for name, (test, _) in CHECKS.items()}.values())
def test_a_function_respects_the_variety_or_refuses(name, kind):
    test, refused = CHECKS[name]
    if kind in refused:
        with pytest.raises(pl.PostLieError):
            test(ALGEBRAS[kind])
    else:
        assert test(ALGEBRAS[kind])


@pytest.mark.parametrize("kind", ALGEBRAS)
def test_a_file_keeps_the_variety(kind, tmp_path):
    pl.save(g := ALGEBRAS[kind], tmp_path / "g.toml")
    loaded = pl.load(tmp_path / "g.toml")
    assert (loaded.variety, pl.text(loaded)) == (g.variety, pl.text(g))


def test_every_function_of_an_algebra_is_tried():
    def takes_an_algebra(function):
        parameters = inspect.signature(function).parameters
        return parameters.keys() & {"g", "algebra", "algebras", "lie_algebra", "ansatz", "magma"}

    functions = {name for name in pl.__all__ if inspect.isfunction(getattr(pl, name))}
    # These take free algebras or Hopf algebras only, and `load` is tried above.
    others = {"character", "convolution", "from_level_sequence", "from_nested_list", "load"}
    assert {name for name in functions if takes_an_algebra(getattr(pl, name))} <= {*CHECKS, *others}

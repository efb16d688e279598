"""One of each thing that a public function returns, under the name that its members are pinned."""

from specimens import sl2, sl2_family

import postlie as pl


def results():
    g, family, free = sl2(), sl2_family(), pl.FreePostLie()
    U, forests, phi = pl.enveloping(g), pl.enveloping(free), pl.isomorphism(g)
    line = pl.from_table("x y", {"x,y": "y"})
    failure = pl.verify(g, laws=["x |> y == y |> x"])
    fields, sphere = pl.vector_fields("x y"), pl.example("sphere-fields")
    operad, rk4 = pl.PostLieOperad(), pl.method("rk4")
    conditions = pl.RungeKutta.generic(2).order_conditions(2)
    return {
        "table": g,
        "element": g("e"),
        "ring": family.ring,
        "scalar": family.ring("k"),
        "double": g.double(),
        "adjoint": g.adjoint(),
        "specialized": _specialized(),
        "enveloping": U,
        "enveloping_element": U("e"),
        "star_algebra": U.star_algebra(),
        "star_element": U.star_algebra()("e"),
        "tensor": U("e").coproduct(),
        "tensor_product": U("e").coproduct().parent,
        "forests": forests,
        "forest": forests("[]"),
        "dual_algebra": forests.dual_algebra(),
        "phi": phi,
        "phi_inverse": phi.inverse,
        "free_algebra": free,
        "lift": free.lift(g("e")),
        "morphism": pl.morphism(g, g, {"e": "e"}),
        "matrices": pl.gl(2),
        "sum": pl.direct_sum(g, g),
        "lie_sum": pl.direct_sum(g.double(), g.double()),
        "subalgebra": pl.subalgebra(g.double(), ["e"]),
        "quotient": pl.quotient(line, ["y"]),
        "truncation": pl.truncate(pl.FreePreLie(), 2),
        "rota_baxter": pl.from_splitting(g, ["e"], ["f", "h"]),
        "connection": pl.from_connection(line, {}),
        "derivations": pl.example("ihara"),
        "witt": pl.example("witt"),
        "vector_fields": fields,
        "group_fields": sphere,
        "functions": fields.functions,
        "function": fields.functions("x"),
        "description": pl.describe(g),
        "invariants": pl.describe(g).bracket,
        "report": failure,
        "law_result": failure.results[0],
        "witness": failure.results[0].witness,
        "identity": pl.identity("x |> y == 0"),
        "law": pl.law(lambda x: x),
        "proof": pl.prove("x |> y == 0"),
        "series": pl.exp(g("e"), 2),
        "component": operad.component(2),
        "operation": operad.unit(),
        "classification": pl.classify(line),
        "family": pl.classify(line)[0],
        "product_equations": pl.product_equations(line),
        "method": rk4,
        "order_conditions": conditions,
        "order_condition": next(iter(conditions)),
        "classical_conditions": pl.classical_conditions(2),
        "classical_condition": next(iter(pl.classical_conditions(2))),
        **findings(),
    }


def findings():
    """The results that have a page and plain data."""
    g, line = sl2(), pl.from_table("x y", {"x,y": "y"})
    heisenberg, novikov = pl.lie_algebra("heisenberg3"), pl.variety("novikov")
    classes, automorphisms = pl.classify(line).up_to_isomorphism(), pl.automorphisms(line)
    operators = pl.rota_baxter_operators(line, 1)
    methods = pl.RungeKutta.generic(2).order_conditions(2).solve()
    return {
        "variety": novikov,
        "dimensions": novikov.dimensions(2),
        "multiplicities": novikov.multiplicities(2),
        "koszul_test": novikov.koszul_test(3),
        "functor": pl.functor("novikov", "lie"),
        "identities": pl.identities(line, 2),
        "certificate": pl.prove("[x, x] == 0").certificate,
        "comparison": pl.find_isomorphism(line, line),
        "automorphisms": automorphisms,
        "automorphism_family": next(iter(automorphisms)),
        "classes": classes,
        "normal_form": classes[0],
        "match": classes.identify(line),
        "audit": pl.audit([line], on=line),
        "operators": operators,
        "operator_family": operators[0],
        "cohomology": pl.cohomology(heisenberg, 1, "trivial"),
        "deformations": pl.deformations(line),
        "central_extensions": pl.central_extensions(line),
        "product_invariants": pl.describe(g).product,
        "methods": methods,
        "method_family": methods[0],
        "property": pl.method("rk4").is_symplectic(),
    }


def _specialized():
    class Line(pl.PostLieAlgebra):
        def basis(self, degree):
            return [0]

        def bracket_on_basis(self, a, b):
            return {}

        product_on_basis = bracket_on_basis

    return Line(ring=pl.ring("k")).specialize(k=1)

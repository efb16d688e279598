"""Ask every feature for ten times its usual size, and see that it answers or refuses in time.

Each request runs in a process of its own. Exits with 1 if one does neither.
"""

import argparse
import multiprocessing
import resource
import sys
import time

import sympy

import postlie as pl
from postlie import lie_algebra as named

MEMORY = 4 * 2**30
Y, Z = STATE = sympy.symbols("y z")
PENDULUM = [Z, -sympy.sin(Y)]
RK4 = pl.method("rk4")


def node():
    return pl.FreePostLie()("[]")


def letters():
    return pl.FreeLie("x y").generators()


def forests():
    return pl.enveloping(pl.FreePostLie())


def split(name):
    return named(name, splitting="triangular")


def nested(arity, factor=""):
    """A left-normed product against a right-normed one."""
    names = [f"x{n}" for n in range(arity)]
    left = "(" * (arity - 1) + names[0] + "".join(f" |> {name})" for name in names[1:])
    return f"{left} == {factor} (" + " |> (".join(names) + ")" * arity


def with_parameter(arity):
    return pl.prove(nested(arity, "k"), assuming="x |> y == y |> x", parameters="k")


def torus(rank):
    a, b = ([f"{letter}{n}" for n in range(rank)] for letter in "ab")
    x, y, total = (f"T{{{','.join(i)}}}" for i in (a, b, map("+".join, zip(a, b, strict=True))))
    return pl.from_rules(x, {f"{x},{y}": f"(a0 b1 - a1 b0) {total}"})


def coupled(size):
    """A quadratic field in which everything depends on everything, and its variables."""
    state = sympy.symbols(f"y:{size}")
    return [sympy.expand(y * (1 - sum(state))) for y in state], state


def long_table(size):
    return "\n".join(f"[e1, e{n}] = e{n + 1}" for n in range(2, size))


def in_other_basis(g):
    first, *others = g.generators()
    return pl.change_basis(g, {f"u{n}": x + first for n, x in enumerate([*others, first])})


def ansatz(size):
    product = {f"e{n},e{n}": f"k{n} e{n}" for n in range(size)}
    names = [[f"{letter}{n}" for n in range(size)] for letter in "ek"]
    return pl.from_table(names[0], {}, product, names[1])


REQUESTS = {
    # Verification and proofs.
    "verify a free algebra, degree 40": lambda: pl.verify(pl.FreePostLie(), degree=40),
    "verify gl3, degree 40": lambda: pl.verify(pl.example("gl3-qr"), degree=40),
    "verify gl30": lambda: pl.verify(pl.gl(30, splitting="qr")),
    "verify the axioms, dimension 501": lambda: pl.verify(named("heisenberg501"), laws="axioms"),
    "verify multi-indices, degree 40": lambda: pl.verify(pl.MultiIndices(), degree=40),
    "verify decorated trees, degree 40": lambda: pl.verify(pl.DecoratedTrees(1, 1), degree=40),
    "verify vector fields, degree 40": lambda: pl.verify(pl.vector_fields("x y"), degree=40),
    "verify an operad, arity 40": lambda: pl.verify(pl.PostLieOperad(), degree=40),
    "verify rules with 20 indices": lambda: pl.verify(torus(20), laws="axioms"),
    "verify Witt, degree 40": lambda: pl.verify(pl.example("witt"), degree=40),
    "prove the paper, degree 40": lambda: pl.prove_paper(40),
    "prove in 30 variables": lambda: pl.prove(nested(30)),
    "prove in 30 variables, Novikov": lambda: pl.prove(nested(30).replace("|>", "∘"), "novikov"),
    "prove under a hypothesis, 30": lambda: pl.prove(nested(30), assuming="x |> y == y |> x"),
    "prove with a parameter, 6": lambda: with_parameter(6),
    "prove with a parameter, 30": lambda: with_parameter(30),
    # Varieties.
    "dimensions, post-Lie 40": lambda: pl.variety("post-lie").dimensions(40),
    "dimensions, Jordan 9": lambda: pl.variety("jordan").dimensions(9),
    "dimensions, alternative 8": lambda: pl.variety("alternative").dimensions(8),
    "multiplicities, 40": lambda: pl.variety("novikov").multiplicities(40),
    "Koszul test, 40": lambda: pl.variety("novikov").koszul_test(40),
    "free Jordan algebra, degree 40": lambda: pl.variety("jordan").free("x y").basis(40),
    "identities of sl2, arity 40": lambda: pl.identities(named("sl2"), 40),
    "identities of sl6, arity 4": lambda: pl.identities(named("sl6"), 4),
    # Tables and their structure.
    "paste 100 relations": lambda: pl.from_relations(long_table(100)),
    "gl30": lambda: pl.gl(30),
    "A20": lambda: named("A20"),
    "describe, dimension 51": lambda: pl.describe(named("heisenberg51")),
    "describe A20": lambda: pl.describe(named("A20")),
    "H² of dimension 51": lambda: pl.cohomology(named("heisenberg51"), 2, "adjoint"),
    "H²⁰ of dimension 51": lambda: pl.cohomology(named("heisenberg51"), 20),
    "deformations, dimension 31": lambda: pl.deformations(named("heisenberg31")),
    "deformations of A5": lambda: pl.deformations(split("A5")),
    "central extensions, dimension 51": lambda: pl.central_extensions(named("heisenberg51")),
    "semidirect product, dimension 80": lambda: pl.semidirect_product(named("A8")),
    "change of basis, dimension 80": lambda: pl.text(in_other_basis(named("A8"))),
    "export, dimension 80": lambda: pl.export(split("A8"), "gap"),
    "LaTeX, dimension 80": lambda: pl.latex(split("A8")),
    "truncate, degree 40": lambda: pl.truncate(pl.FreePostLie(), 40),
    # Searches, which have no estimate and get a time limit.
    "classify, dimension 31": lambda: pl.classify(named("heisenberg31"), time_limit=5),
    "product equations, dimension 31": lambda: pl.product_equations(named("heisenberg31")),
    "isomorphism, dimension 35": lambda: pl.find_isomorphism(
        named("A5"), in_other_basis(named("A5")), time_limit=5
    ),
    "automorphisms, dimension 31": lambda: pl.automorphisms(named("heisenberg31"), time_limit=5),
    "Rota–Baxter, dimension 35": lambda: pl.rota_baxter_operators(named("A5"), time_limit=5),
    "solve for 30 parameters": lambda: pl.solve(ansatz(30), time_limit=5),
    # Series, duals and groups.
    "BCH, order 60": lambda: pl.bch(*letters(), 60),
    "Zassenhaus, order 60": lambda: pl.zassenhaus(*letters(), 60),
    "dexp⁻¹, order 60": lambda: pl.dexp_inverse(*letters(), 60),
    "log of a product, order 60": lambda: pl.log_product([*letters()] * 2, 60),
    "exp∗, order 60": lambda: pl.exp_star(node(), 60),
    "Magnus, order 60": lambda: pl.magnus(node(), 60),
    "inverse Magnus, order 60": lambda: pl.inverse_magnus(node(), 60),
    "factorisation, order 60": lambda: pl.factorization(sum(pl.example("gl2-qr").generators()), 60),
    "φ of 40 letters": lambda: pl.isomorphism(pl.FreePostLie())("[]^40"),
    "∗-power 40": lambda: forests().star_algebra()("[]") ** 40,
    "Δ∗ of a ladder of 40": lambda: forests()("[" * 40 + "]" * 40).dual_coproduct(),
    "dual antipode, ladder of 40": lambda: forests()("[" * 40 + "]" * 40).dual_antipode(),
    "Δ∗ of a multi-index of 40": lambda: pl.enveloping(pl.MultiIndices())(
        "z{20,1,19}"
    ).dual_coproduct(),
    "dual primitives, size 40": lambda: forests().dual_algebra().primitives(40),
    "Eulerian idempotent, 40": lambda: pl.convolution(forests()).eulerian(1)("([] [[]])^20"),
    "Dynkin operator, 40": lambda: pl.convolution(forests()).dynkin()("([] [[]])^20"),
    "post-group, dimension 41": lambda: pl.post_group(
        pl.from_splitting(named("heisenberg41"), lambda name: name.startswith("p"))
    ).formulas(),
    # Integrators.
    "weights, order 40": lambda: RK4.elementary_weights(40),
    "order conditions, order 40": lambda: pl.RungeKutta.generic(4).order_conditions(40),
    "order conditions, 40 stages": lambda: pl.RungeKutta.generic(40).order_conditions(4),
    "classical conditions, order 40": lambda: pl.classical_conditions(40),
    "modified field, order 40": lambda: RK4.modified_field(node(), 40),
    "modified equation, order 40": lambda: RK4.modified_equation(PENDULUM, STATE, 40),
    "modified equation, 20 variables": lambda: RK4.modified_equation(*coupled(20), 6),
    "energy preservation, order 40": lambda: pl.gauss(20).is_energy_preserving(40),
    "Gauss, 30 stages": lambda: pl.gauss(30).order(),
    "stability function, 30 stages": lambda: pl.gauss(30).stability_function(),
    "splitting, order 40": lambda: pl.Splitting.generic(3).order_conditions(40),
    "splitting, 30 stages": lambda: pl.Splitting.generic(30).order_conditions(4),
    "composition, 30 stages": lambda: pl.Composition.generic(30).order_conditions(4),
    "partitioned, 30 stages": lambda: pl.PartitionedRungeKutta.generic(30).order_conditions(3),
    "commutator-free, 30 stages": lambda: pl.CommutatorFree.generic(30).order_conditions(3),
}


def attempt(title, answer):
    resource.setrlimit(resource.RLIMIT_AS, (MEMORY, MEMORY))
    try:
        REQUESTS[title]()
        answer.send("answered")
    except pl.LimitError:
        answer.send("refused")
    except Exception as error:
        answer.send(f"FAILED with {error!r:.200}")


def outcome(title, seconds):
    context = multiprocessing.get_context("fork")
    listener, answer = context.Pipe(duplex=False)
    process = context.Process(target=attempt, args=(title, answer))
    process.start()
    result = listener.recv() if listener.poll(seconds) else "FAILED to end"
    process.kill()
    return result


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("words", nargs="*", help="run the requests whose titles have one of these")
    parser.add_argument("--seconds", type=float, default=60, help="how long each may take")
    options = parser.parse_args()
    has_failed = False
    for title in REQUESTS:
        if not options.words or any(word in title for word in options.words):
            start, result = time.perf_counter(), outcome(title, options.seconds)
            print(f"| {title} | {result} | {time.perf_counter() - start:.1f} s |", flush=True)
            has_failed |= result.startswith("FAILED")
    return int(has_failed)


if __name__ == "__main__":
    sys.exit(main())
